//! What a scene adds to its start: what lies ahead, the details of vehicles, and the names and paints of colours.

use super::format::{ColorStyle, Detail, Road, Scene};
use crate::sorting::model::{Board, Color, Finish};
use crate::sorting::planner::Algorithm;
use crate::support::notation::{Fault, Key, in_range};
use crate::support::{limits, problem::Problem};

/// The board of the scene's start, with all that the scene adds to it.
pub(super) fn board(scene: &Scene) -> Result<Board, Fault> {
    let mut board = scene.start.board(&scene.ahead)?;
    if scene.ahead.is_empty() && !board.fixed().is_empty() {
        return Err(scene.start.fixed_fault());
    }
    if !scene.details.is_empty() {
        board = with_details(&board, &scene.details)
            .map_err(|fault| fault.inside(Key::Field("details")))?;
    }
    let paints = paints(&scene.colors).map_err(|fault| fault.inside(Key::Field("colors")))?;
    let named = scene
        .colors
        .iter()
        .filter(|style| !style.name.trim().is_empty());
    let board = board.surrounded(|own| {
        own.names = named
            .map(|style| (style.color, style.name.clone()))
            .collect();
        own.paints = paints;
    });
    let board = board.with_ahead(scene.ahead.clone());
    let board = board.map_err(|fault| fault.inside(Key::Field("ahead")))?;
    scene.check_goal().map(|()| board)
}

fn with_details(board: &Board, details: &[Detail]) -> Result<Board, Fault> {
    let mut vehicles = board.vehicles().to_vec();
    let mut is_detailed = vec![false; vehicles.len()];
    for (index, detail) in details.iter().enumerate() {
        let (cell, at) = (detail.cell(), [Key::Item(index), Key::Field("at")]);
        let Some(vehicle) = board.vehicle_at(cell) else {
            let there = if board.is_fixed(cell) {
                "the driver there takes no part"
            } else {
                "none starts there"
            };
            let message = format!("a detail names the vehicle at {cell}, but {there}");
            let hint =
                "write a vehicle's starting `(column, row)`; row 1 is the last line of a `Grid`";
            return Err(Fault::hinted(&at, message, hint));
        };
        if std::mem::replace(&mut is_detailed[vehicle], true) {
            let message = format!("the vehicle at {cell} has a detail already");
            return Err(Fault::hinted(&at, message, "write both in one"));
        }
        if let Some(period) = detail.period {
            let periods = 1.0..=limits::PERIOD.into();
            in_range(&at[..1], "period", period.into(), periods)?;
            vehicles[vehicle].period = period;
        }
    }
    let detailed = Board::new(board.columns(), board.rows(), vehicles)
        .map_err(|error| Fault::new(&[], Problem::new(error)))?;
    Ok(detailed.surrounded(|own| own.goal.fixed = board.fixed().to_vec()))
}

fn paints(styles: &[ColorStyle]) -> Result<Vec<(Color, [u8; 3])>, Fault> {
    let mut paints = Vec::new();
    for (index, style) in styles.iter().enumerate() {
        let at = |field: &'static str| [Key::Item(index), Key::Field(field)];
        let mut earlier = styles[..index].iter();
        if earlier.any(|earlier| earlier.color == style.color) {
            let message = format!("{} is listed twice", style.color);
            let hint = "write its `name` and `paint` in one entry";
            return Err(Fault::hinted(&at("color"), message, hint));
        }
        let Some(paint) = &style.paint else { continue };
        let is_hex =
            paint.starts_with('#') && paint[1..].bytes().all(|digit| digit.is_ascii_hexdigit());
        let parsed = ecolor::Color32::from_hex(paint)
            .ok()
            .filter(|parsed| is_hex && parsed.is_opaque());
        let Some(parsed) = parsed else {
            let message = format!("{paint:?} is not a paint");
            let hint = r##"write red, green and blue in hexadecimal, such as "#d95f02""##;
            return Err(Fault::hinted(&at("paint"), message, hint));
        };
        paints.push((style.color, [parsed.r(), parsed.g(), parsed.b()]));
    }
    Ok(paints)
}

impl Scene {
    /// With something ahead, resets each setting that belongs to the paper's goal. Gives each one's place, and why.
    pub fn drop_paper_settings(&mut self) -> Vec<Fault> {
        let mut dropped = Vec::new();
        let mut drop = |path: &[&'static str], setting: &str, hint: &str| {
            let path: Vec<Key> = path.iter().map(|&name| Key::Field(name)).collect();
            let message = format!(
                "{setting} belongs to the paper's goal, and this road has something `ahead`"
            );
            dropped.push(Fault::hinted(&path, message, hint));
        };
        if self.ahead.is_empty() {
            return Vec::new();
        }
        let named = |algorithm: Algorithm| format!("the algorithm `{algorithm}`");
        if self.algorithm.is_closed_form() {
            let algorithm = std::mem::take(&mut self.algorithm);
            drop(&["algorithm"], &named(algorithm), "`auto` takes any road");
        }
        if let Some(algorithm) = self.compare.take_if(|algorithm| algorithm.is_closed_form()) {
            drop(&["compare"], &named(algorithm), "`greedy` takes any road");
        }
        if self.rule.take().is_some() {
            let hint = "a rule's cars know only the left and the right wall";
            drop(&["rule"], "a local rule", hint);
        }
        if std::mem::take(&mut self.finish) == Finish::BottomRow {
            let hint = "on a road only a car's lane matters";
            drop(&["finish"], "finishing on the bottom row", hint);
        }
        if std::mem::replace(&mut self.view.road, Road::Across) == Road::Along {
            let hint = "here the lanes are always the board's columns";
            drop(&["view", "road"], "the Along road", hint);
        }
        dropped
    }

    /// Refuses a setting that belongs to the paper's goal, if something lies ahead.
    pub fn check_goal(&self) -> Result<(), Fault> {
        let dropped = (!self.ahead.is_empty()).then(|| self.clone().drop_paper_settings());
        dropped.into_iter().flatten().next().map_or(Ok(()), Err)
    }
}

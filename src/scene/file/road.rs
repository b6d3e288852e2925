//! What a scene adds to its start: what lies ahead, the details of vehicles, and the names and paints of colours.

use serde::Deserialize;

use super::format::{Road, Scene};
use crate::sorting::model::Finish;
use crate::sorting::model::{Board, Cell, Color, Feature, lanes_in_words};
use crate::sorting::planner::Algorithm;
use crate::support::notation::{Fault, Key, in_range};
use crate::support::{limits, problem::Problem};

/// A period or a name for the vehicle that starts `at` a column and row.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Detail {
    pub at: (u32, u32),
    #[serde(default)]
    pub period: Option<u32>,
    #[serde(default)]
    pub name: String,
}

impl Detail {
    pub fn cell(&self) -> Cell {
        Cell::new(self.at.0, self.at.1)
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ColorStyle {
    pub color: Color,
    #[serde(default)]
    pub name: String,
    /// Red, green and blue in hexadecimal, such as `#d95f02`.
    #[serde(default)]
    pub paint: Option<String>,
}

fn fault(path: &[Key], message: String, hint: &str) -> Fault {
    Fault::new(path, Problem::new(message).hint(hint))
}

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
        own.ahead.clone_from(&scene.ahead);
        own.names = named
            .map(|style| (style.color, style.name.clone()))
            .collect();
        own.paints = paints;
    });
    check_ahead(&board).map_err(|fault| fault.inside(Key::Field("ahead")))?;
    scene.check_goal()?;
    Ok(board)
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
            return Err(fault(
                &at,
                message,
                "write a vehicle's starting `(column, row)`; row 1 is the last line of a `Grid`",
            ));
        };
        if std::mem::replace(&mut is_detailed[vehicle], true) {
            return Err(fault(
                &at,
                format!("the vehicle at {cell} has a detail already"),
                "write both in one",
            ));
        }
        if let Some(period) = detail.period {
            in_range(
                &at[..1],
                "period",
                period.into(),
                1.0..=limits::PERIOD.into(),
            )?;
            vehicles[vehicle].period = period;
        }
    }
    let detailed = Board::new(board.columns(), board.rows(), vehicles)
        .map_err(|error| Fault::new(&[], Problem::new(error)))?;
    Ok(detailed.surrounded(|own| own.fixed = board.fixed().to_vec()))
}

fn paints(styles: &[ColorStyle]) -> Result<Vec<(Color, [u8; 3])>, Fault> {
    let mut paints = Vec::new();
    for (index, style) in styles.iter().enumerate() {
        let at = |field: &'static str| [Key::Item(index), Key::Field(field)];
        if styles[..index]
            .iter()
            .any(|earlier| earlier.color == style.color)
        {
            return Err(fault(
                &at("color"),
                format!("{} is listed twice", style.color),
                "write its `name` and `paint` in one entry",
            ));
        }
        let Some(paint) = &style.paint else { continue };
        let is_hex =
            paint.starts_with('#') && paint[1..].bytes().all(|digit| digit.is_ascii_hexdigit());
        let parsed = ecolor::Color32::from_hex(paint)
            .ok()
            .filter(|parsed| is_hex && parsed.is_opaque());
        let Some(parsed) = parsed else {
            return Err(fault(
                &at("paint"),
                format!("{paint:?} is not a paint"),
                r##"write red, green and blue in hexadecimal, such as "#d95f02""##,
            ));
        };
        paints.push((style.color, [parsed.r(), parsed.g(), parsed.b()]));
    }
    Ok(paints)
}

fn check_ahead(board: &Board) -> Result<(), Fault> {
    let (ahead, columns) = (board.ahead(), board.columns());
    if ahead.len() > limits::AHEAD {
        let message = format!(
            "more lies ahead than the limit of {} entries",
            limits::AHEAD
        );
        return Err(fault(
            &[Key::Item(limits::AHEAD)],
            message,
            "one entry can list several lanes",
        ));
    }
    if board.is_road() && columns > limits::LANES {
        let message = format!(
            "a road with something `ahead` has {} lanes at most, and this one has {columns}",
            limits::LANES
        );
        return Err(fault(&[], message, "lanes are the board's columns"));
    }
    for (index, feature) in ahead.iter().enumerate() {
        check_lanes(feature, columns)
            .map_err(|fault| fault.inside(Key::Field("lanes")).inside(Key::Item(index)))?;
    }
    let present = board.color_counts().into_iter().map(|(color, _)| color);
    for color in present.chain(ahead.iter().filter_map(Feature::color)) {
        let mut lanes: Vec<u32> = (1..=columns).collect();
        for (index, feature) in ahead.iter().enumerate() {
            let before = lanes_in_words(&lanes);
            lanes.retain(|&lane| feature.allows(Some(color), lane));
            if lanes.is_empty() {
                let message = format!(
                    "the {} cars are left no lane: the entries before this one allow them only {before}, and this one does not",
                    board.name(color)
                );
                return Err(fault(
                    &[Key::Item(index)],
                    message,
                    "every colour needs a lane that all entries allow it",
                ));
            }
        }
    }
    Ok(())
}

fn check_lanes(feature: &Feature, columns: u32) -> Result<(), Fault> {
    let lanes = feature.lanes();
    let range = format!("lanes run from 1 at the left to {columns}");
    for (index, lane) in lanes.iter().enumerate() {
        if !(1..=columns).contains(lane) {
            return Err(fault(
                &[Key::Item(index)],
                format!("lane {lane} is off the road"),
                &range,
            ));
        } else if lanes[..index].contains(lane) {
            return Err(fault(
                &[Key::Item(index)],
                format!("lane {lane} is listed twice"),
                &range,
            ));
        }
    }
    let Some((&first, &last)) = lanes.iter().min().zip(lanes.iter().max()) else {
        return Err(fault(&[], "this entry has no lanes".to_owned(), &range));
    };
    let is_at_an_edge = (first == 1 || last == columns) && last - first + 1 == lanes.len() as u32;
    if matches!(feature, Feature::Exit { .. }) && !is_at_an_edge {
        let message = format!(
            "an exit cannot leave from {}: its lanes must lie side by side at an edge",
            lanes_in_words(lanes)
        );
        return Err(fault(
            &[],
            message,
            &format!("begin at lane 1 or {columns}; `Reserved` takes any lanes"),
        ));
    }
    Ok(())
}

impl Scene {
    /// With something ahead, resets each setting that belongs to the paper's goal. Gives each one's place, and why.
    pub fn drop_paper_settings(&mut self) -> Vec<Fault> {
        let mut dropped = Vec::new();
        let mut drop = |path: &[&'static str], setting: String, hint: &str| {
            let path: Vec<Key> = path.iter().map(|&name| Key::Field(name)).collect();
            let message = format!(
                "{setting} belongs to the paper's goal, and this road has something `ahead`"
            );
            dropped.push(fault(&path, message, hint));
        };
        if self.ahead.is_empty() {
            return Vec::new();
        }
        let named = |algorithm: Algorithm| format!("the algorithm `{}`", algorithm.name());
        if self.algorithm.is_the_papers() {
            drop(
                &["algorithm"],
                named(std::mem::take(&mut self.algorithm)),
                "`auto` takes any road",
            );
        }
        if let Some(algorithm) = self.compare.take_if(|algorithm| algorithm.is_the_papers()) {
            drop(&["compare"], named(algorithm), "`greedy` takes any road");
        }
        if self.rule.take().is_some() {
            drop(
                &["rule"],
                "a local rule".to_owned(),
                "a rule's cars know only the left and the right wall",
            );
        }
        if std::mem::take(&mut self.finish) == Finish::BottomRow {
            drop(
                &["finish"],
                "finishing on the bottom row".to_owned(),
                "on a road only a car's lane matters",
            );
        }
        if std::mem::replace(&mut self.view.road, Road::Across) == Road::Along {
            drop(
                &["view", "road"],
                "the Along road".to_owned(),
                "here the lanes are always the board's columns",
            );
        }
        dropped
    }

    /// Refuses a setting that belongs to the paper's goal, if something lies ahead.
    pub fn check_goal(&self) -> Result<(), Fault> {
        let dropped = (!self.ahead.is_empty()).then(|| self.clone().drop_paper_settings());
        dropped.into_iter().flatten().next().map_or(Ok(()), Err)
    }
}

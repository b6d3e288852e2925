//! What a scene adds to its start: what lies ahead, the details of vehicles, and the names and paints of colours.

use rustc_hash::FxHashMap;

use super::format::{ColorStyle, Detail, Road, Scene};
use super::start::{Entry, Start};
use super::vehicle_kind::VehicleKind;
use crate::sorting::model::{Board, Cell, Color, Finish, Vehicle};
use crate::sorting::planner::Algorithm;
use crate::support::notation::{Fault, Key, in_range};
use crate::support::{limits, problem::Problem, words::tame};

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
    let nouns = nouns(scene, &board);
    let named = scene
        .colors
        .iter()
        .filter(|style| !style.name.trim().is_empty());
    let board = board.surrounded(|own| {
        own.names = named
            .map(|style| (style.color, style.name.clone()))
            .collect();
        own.paints = paints;
        own.nouns = nouns;
    });
    let board = board.with_ahead(scene.ahead.clone());
    let board = board.map_err(|fault| fault.inside(Key::Field("ahead")))?;
    scene.check_goal().map(|()| board)
}

/// What sentences about a road call the vehicles that have a name, or are no cars.
fn nouns(scene: &Scene, board: &Board) -> Vec<(Cell, String)> {
    if scene.ahead.is_empty() {
        return Vec::new();
    }
    let descriptions = scene.descriptions(board);
    let noun = |(index, vehicle): (usize, &Vehicle)| {
        let own = descriptions.get(&index);
        let kind = own
            .and_then(|own| own.kind)
            .unwrap_or(VehicleKind::usual(vehicle.period));
        let noun = match own
            .map(|own| tame(&own.name))
            .filter(|name| !name.is_empty())
        {
            Some(name) if name.to_lowercase() != kind.name() => format!("{} “{name}”", kind.name()),
            _ if kind == VehicleKind::Car => return None,
            _ => kind.name(),
        };
        Some((vehicle.cell, noun))
    };
    board
        .vehicles()
        .iter()
        .enumerate()
        .filter_map(noun)
        .collect()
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

/// What a scene says of one vehicle for people's sake.
#[derive(Clone, Debug, Default)]
pub struct Description {
    pub name: String,
    pub kind: Option<VehicleKind>,
}

impl Scene {
    /// The entries of a `Vehicles` start.
    pub(super) fn listed_vehicles(&self) -> &[Entry] {
        match &self.start {
            Start::Vehicles { list, .. } => list,
            Start::Row(_) | Start::Grid(_) | Start::Random { .. } => &[],
        }
    }

    /// The vehicles of its `board` that have a name or a kind, by their index. A detail outranks the start.
    pub fn descriptions(&self, board: &Board) -> FxHashMap<usize, Description> {
        let listed = self
            .listed_vehicles()
            .iter()
            .map(|entry| (entry.cell(), &entry.name, entry.kind));
        let details = self
            .details
            .iter()
            .map(|detail| (detail.cell(), &detail.name, detail.kind));
        let mut descriptions: FxHashMap<usize, Description> = FxHashMap::default();
        for (cell, name, kind) in listed.chain(details) {
            if let Some(vehicle) = board
                .vehicle_at(cell)
                .filter(|_| !name.is_empty() || kind.is_some())
            {
                let own = descriptions.entry(vehicle).or_default();
                own.kind = kind.or(own.kind);
                if !name.is_empty() {
                    own.name.clone_from(name);
                }
            }
        }
        descriptions
    }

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

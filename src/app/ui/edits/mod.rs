//! Changes to a scene, each of which can be undone.

mod board;

pub use board::BoardEdit;
use std::mem::discriminant;

use rustc_hash::FxHashMap;

use crate::scene::file::{
    Caption, Detail, Scene, Shot, Start, Units, VehicleKind, is_built_in_text,
};
use crate::scene::planned::telling::capitalized;
use crate::sorting::model::{Board, Cell, Feature};
use crate::sorting::traffic::Stall;
use crate::support::{notation::Fault, quantity::Length};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Board(BoardEdit),
    Name(Cell, String),
    Period(Cell, u32),
    Kind(Cell, VehicleKind),
    Title(String),
    Description(String),
    /// In place of any at the same tick.
    PutCaption(Caption),
    PutShot(Shot),
    RemoveCaption(usize),
    RemoveShot(usize),
    /// Holds the vehicle that starts on this cell for one more tick, from this one on.
    Stall(Cell, u32),
    RemoveStall(usize),
    Hesitation(f64),
    TrafficSeed(u64),
    /// Takes a lane out of all that lies ahead, and adds it to this entry if there is one.
    Lane(u32, Option<Feature>),
    /// The sign of the entry ahead with this index.
    Sign(usize, String),
    Distance(usize, Option<Length>),
    /// The lanes that leave the freeway at the exit with this index.
    ExitOnly(usize, Vec<u32>),
    RemoveAhead(usize),
    Units(Option<Units>),
}

/// What an edit has done to the vehicles that the scene names by their starting cells.
#[derive(Clone, Debug, Default)]
pub struct Fates {
    /// The new start of each vehicle that has moved, and `None` for each that is gone.
    changes: FxHashMap<Cell, Option<Cell>>,
    /// A sentence on each thing that the edit has taken with it: a named vehicle, a lane ahead, or the car of a shot or a stall.
    pub losses: Vec<String>,
}

impl Fates {
    pub fn of(&self, cell: Cell) -> Option<Cell> {
        self.changes.get(&cell).copied().unwrap_or(Some(cell))
    }

    fn follow(&mut self, scene: &mut Scene) {
        let pair = |cell: Cell| (cell.column, cell.row);
        scene.details.retain_mut(|detail| {
            let fate = self.of(detail.cell());
            if fate.is_none() && !detail.name.is_empty() {
                self.losses.push(format!("“{}” is gone", detail.name));
            }
            fate.map(|cell| detail.at = pair(cell)).is_some()
        });
        for shot in &mut scene.video.shots {
            let Some((column, row)) = shot.follow else {
                continue;
            };
            shot.follow = self.of(Cell::new(column, row)).map(pair);
            if shot.follow.is_none() {
                shot.column = Some(column.into());
                shot.row = Some(row.into());
                self.losses.push(format!(
                    "The car that the shot at tick {} followed is gone",
                    shot.tick
                ));
            }
        }
        scene
            .traffic
            .stalls
            .retain_mut(|stall| match self.of(stall.cell()) {
                Some(cell) => {
                    stall.vehicle = pair(cell);
                    true
                }
                None => {
                    self.losses.push(format!(
                        "The car that stalled at tick {} is gone",
                        stall.tick
                    ));
                    false
                }
            });
    }
}

impl Edit {
    /// Changes `scene`, whose board is `board`.
    pub fn apply(self, scene: &mut Scene, board: &Board) -> Fates {
        // A built-in scene's description and captions tell of its own run, so an edit that changes the run drops them.
        let run_inputs = |scene: &Scene| {
            (
                scene.start.clone(),
                scene.ahead.clone(),
                scene.details.clone(),
            )
        };
        let may_change_the_run = matches!(
            self,
            Self::Board(_)
                | Self::Period(..)
                | Self::Lane(..)
                | Self::ExitOnly(..)
                | Self::RemoveAhead(_)
        );
        let before = may_change_the_run.then(|| run_inputs(scene));
        let removes_a_stall = matches!(self, Self::RemoveStall(_));
        let fates = self.change(scene, board);
        if removes_a_stall || before.is_some_and(|before| before != run_inputs(scene)) {
            scene.drop_built_in_sentences();
            if !scene.title.is_empty() && is_built_in_text(&scene.title) {
                scene.title += " (edited)";
            }
        }
        fates
    }

    fn change(self, scene: &mut Scene, board: &Board) -> Fates {
        match self {
            Self::Board(edit) => {
                let mut fates = edit.apply(scene, board);
                fates.follow(scene);
                return fates;
            }
            Self::Lane(lane, feature) => {
                assign_lane(&mut scene.ahead, lane, feature);
                let dropped = scene.drop_paper_settings().into_iter();
                let loss =
                    |fault: Fault| capitalized(&format!("{}, so it is off", fault.problem.message));
                return Fates {
                    losses: dropped.map(loss).collect(),
                    ..Fates::default()
                };
            }
            Self::Sign(index, text) => {
                if let Some(feature) = scene.ahead.get_mut(index) {
                    *feature.parts_mut().1 = text;
                }
            }
            Self::RemoveAhead(index) => remove(&mut scene.ahead, index),
            Self::Distance(index, distance) => {
                if let Some(feature) = scene.ahead.get_mut(index) {
                    *feature.parts_mut().2 = distance;
                }
            }
            Self::ExitOnly(index, lanes) => {
                if let Some(Feature::Exit { exit_only, .. }) = scene.ahead.get_mut(index) {
                    *exit_only = lanes;
                }
            }
            Self::Units(units) => scene.units = units,
            Self::Kind(cell, kind) => describe(scene, cell, |detail| detail.kind = Some(kind)),
            Self::Name(cell, name) => describe(scene, cell, |detail| detail.name = name),
            Self::Period(cell, period) => {
                describe(scene, cell, |detail| detail.period = Some(period))
            }
            Self::Title(title) => scene.title = title,
            Self::Description(description) => scene.description = description,
            Self::PutCaption(caption) => {
                put(&mut scene.video.captions, caption, |caption| caption.tick)
            }
            Self::PutShot(shot) => put(&mut scene.video.shots, shot, |shot| shot.tick),
            Self::RemoveCaption(index) => remove(&mut scene.video.captions, index),
            Self::RemoveShot(index) => remove(&mut scene.video.shots, index),
            Self::Stall(cell, tick) => stall(&mut scene.traffic.stalls, cell, tick),
            Self::RemoveStall(index) => remove(&mut scene.traffic.stalls, index),
            Self::Hesitation(chance) => scene.traffic.hesitation = chance,
            Self::TrafficSeed(seed) => scene.traffic.seed = seed,
        }
        Fates::default()
    }
}

fn assign_lane(ahead: &mut Vec<Feature>, lane: u32, feature: Option<Feature>) {
    ahead
        .iter_mut()
        .for_each(|entry| entry.renumber(|other| (other != lane).then_some(other)));
    if let Some(new) = feature {
        let is_alike = |entry: &&mut Feature| {
            discriminant(*entry) == discriminant(&new) && entry.color() == new.color()
        };
        match ahead.iter_mut().find(is_alike) {
            Some(entry) => put(entry.parts_mut().0, lane, |&lane| lane),
            None => ahead.push(new),
        }
    }
    ahead.retain(|entry| !entry.lanes().is_empty());
}

/// Changes the name, the kind or the period of the vehicle on `cell`: in its entry of a `Vehicles` start, or else in the scene's `details`.
fn describe(scene: &mut Scene, cell: Cell, change: impl FnOnce(&mut Detail)) {
    let known = scene
        .details
        .iter()
        .position(|detail| detail.cell() == cell);
    let blank = Detail {
        at: (cell.column, cell.row),
        ..Detail::default()
    };
    if let (Start::Vehicles { list, .. }, None) = (&mut scene.start, known)
        && let Some(entry) = list.iter_mut().find(|entry| entry.cell() == cell)
    {
        let mut detail = Detail {
            name: entry.name.clone(),
            ..blank
        };
        change(&mut detail);
        entry.kind = detail.kind.or(entry.kind);
        (entry.name, entry.period) = (detail.name, detail.period.unwrap_or(entry.period));
        return;
    }
    let index = known.unwrap_or(scene.details.len());
    scene.details.extend(known.is_none().then_some(blank));
    change(&mut scene.details[index]);
}

/// Puts `item` among `items` by its tick, in place of any that has the same.
fn put<T>(items: &mut Vec<T>, item: T, tick: impl Fn(&T) -> u32) {
    match items.iter().position(|other| tick(other) == tick(&item)) {
        Some(same) => items[same] = item,
        None => items.insert(
            items
                .iter()
                .take_while(|other| tick(other) < tick(&item))
                .count(),
            item,
        ),
    }
}

fn remove<T>(items: &mut Vec<T>, index: usize) {
    if index < items.len() {
        items.remove(index);
    }
}

/// A stall that the vehicle is in, or has just come out of, gets longer.
fn stall(stalls: &mut Vec<Stall>, cell: Cell, tick: u32) {
    let reaches = |stall: &&mut Stall| {
        stall.cell() == cell && (stall.covers(tick) || stall.covers(tick.saturating_sub(1)))
    };
    match stalls.iter_mut().find(reaches) {
        Some(stall) => stall.ticks += 1,
        None => stalls.push(Stall {
            vehicle: (cell.column, cell.row),
            tick,
            ticks: 1,
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::file::Document;
    use crate::sorting::model::Color;

    /// The colour of the car that the scene's shot follows after `edit`, and what is said of it.
    fn followed(start: &str, edit: BoardEdit) -> (Option<Color>, Vec<String>) {
        let text = format!(
            "(start: {start}, video: (shots: [(tick: 3, follow: (1, 1))]), traffic: (stalls: [(vehicle: (1, 1), tick: 2)]))"
        );
        let document = Document::read("", &text).unwrap();
        let mut scene = document.scene.clone();
        let fates = Edit::Board(edit).apply(&mut scene, &document.board);
        let edited = document.changed_to(scene).unwrap();
        let follow = edited.scene.video.shots[0].follow;
        assert_eq!(
            follow,
            edited
                .scene
                .traffic
                .stalls
                .first()
                .map(|stall| stall.vehicle)
        );
        let vehicle =
            follow.and_then(|(column, row)| edited.board.vehicle_at(Cell::new(column, row)));
        (
            vehicle.map(|vehicle| edited.board.vehicles()[vehicle].color),
            fates.losses,
        )
    }

    #[test]
    fn a_shot_and_a_stall_keep_their_car_or_say_that_it_is_gone() {
        let row = r#"Row("RBBB..")"#;
        let first = Cell::new(1, 1);
        let kept = (Some(Color::RED), Vec::new());
        assert_eq!(followed(row, BoardEdit::Move(Cell::new(2, 1), first)), kept);
        assert_eq!(followed(row, BoardEdit::Move(first, Cell::new(6, 2))), kept);
        let dealt = "Random(columns: 6, red: 2, blue: 4)";
        let own = followed(dealt, BoardEdit::Shuffle(0));
        for seed in 1..20 {
            assert_eq!(followed(row, BoardEdit::Shuffle(seed)), kept);
            assert_eq!(followed(dealt, BoardEdit::Shuffle(seed)), own);
        }
        for edit in [
            BoardEdit::Erase(first),
            BoardEdit::Replace("BBBB".parse().unwrap()),
        ] {
            let (color, losses) = followed(row, edit);
            assert_eq!((color, losses.len()), (None, 2));
            assert!(losses[0].contains("shot at tick 3"));
        }
    }
}

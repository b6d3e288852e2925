//! Changes to the vehicles of a start, and to its size.

use rustc_hash::FxHashMap;

use super::Fates;
use crate::scene::file::{Document, Entry, Scene, Start};
use crate::sorting::model::{
    Board, Cell, Color, Dealer, Feature, Move, Size, Vehicle, lanes_in_words,
};

#[derive(Clone, Debug, PartialEq)]
pub enum BoardEdit {
    Paint(Cell, Color),
    /// Puts a driver who takes no part there.
    Fix(Cell),
    Erase(Cell),
    /// Onto another vehicle, the two trade places.
    Move(Cell, Cell),
    Resize(Size),
    Shuffle(u64),
    Replace(Board),
}

/// A vehicle of the new start, with the cell that it had on the old one.
struct Tracked {
    entry: Entry,
    was: Option<Cell>,
}

impl Tracked {
    fn new(vehicle: &Vehicle) -> Self {
        Self {
            entry: Entry::of(vehicle),
            was: None,
        }
    }

    fn place(&mut self, cell: Cell) {
        self.entry.column = cell.column;
        self.entry.row = cell.row;
    }
}

impl BoardEdit {
    pub(super) fn apply(self, scene: &mut Scene, board: &Board) -> Fates {
        if let (&Self::Shuffle(new), Start::Random { seed, .. }) = (&self, &mut scene.start) {
            *seed = new;
            return redealt(board, scene);
        }
        let before = scene.start.entries(board);
        let mut list: Vec<Tracked> = before
            .iter()
            .map(|entry| Tracked {
                entry: entry.clone(),
                was: Some(entry.cell()),
            })
            .collect();
        let mut fixed = board.fixed().to_vec();
        let size = self.rearrange(&mut list, &mut fixed, board.size());

        let mut changes: FxHashMap<Cell, Option<Cell>> =
            before.iter().map(|entry| (entry.cell(), None)).collect();
        changes.extend(
            list.iter()
                .filter_map(|tracked| Some((tracked.was?, Some(tracked.entry.cell())))),
        );
        let after: Vec<Entry> = list.into_iter().map(|tracked| tracked.entry).collect();
        if size != board.size() || after != before || fixed != board.fixed() {
            scene.start = scene.start.rewritten(size, after, &fixed);
        }
        let mut losses = Vec::new();
        refit_lanes(&mut scene.ahead, board, size.columns, &mut losses);
        Fates { changes, losses }
    }

    /// Gives the board's new size.
    fn rearrange(self, list: &mut Vec<Tracked>, fixed: &mut Vec<Cell>, size: Size) -> Size {
        let find = |list: &[Tracked], cell: Cell| {
            list.iter().position(|tracked| tracked.was == Some(cell))
        };
        if let Self::Paint(cell, _) | Self::Fix(cell) | Self::Erase(cell) = self {
            fixed.retain(|&other| other != cell);
        }
        match self {
            Self::Paint(cell, color) => match find(list, cell) {
                Some(index) => list[index].entry.color = color,
                None => list.push(Tracked::new(&Vehicle::new(color, cell))),
            },
            Self::Erase(cell) => list.retain(|tracked| tracked.was != Some(cell)),
            Self::Fix(cell) => {
                list.retain(|tracked| tracked.was != Some(cell));
                fixed.insert(fixed.partition_point(|&other| other < cell), cell);
            }
            Self::Move(from, to) => {
                for cell in fixed.iter_mut().filter(|cell| [from, to].contains(cell)) {
                    *cell = if *cell == from { to } else { from };
                }
                for (old, new) in [(from, to), (to, from)] {
                    if let Some(index) = find(list, old) {
                        list[index].place(new);
                    }
                }
            }
            Self::Shuffle(seed) => shuffle(list, fixed, size, seed),
            Self::Resize(new) => {
                list.retain(|tracked| new.contains(tracked.entry.cell()));
                fixed.retain(|&cell| new.contains(cell));
                return new;
            }
            Self::Replace(new) => {
                // A vehicle that stays as it was keeps its name and its period.
                let mut old: FxHashMap<(Cell, Color), Tracked> = list
                    .drain(..)
                    .map(|tracked| ((tracked.entry.cell(), tracked.entry.color), tracked))
                    .collect();
                list.extend(new.vehicles().iter().map(|vehicle| {
                    old.remove(&(vehicle.cell, vehicle.color))
                        .unwrap_or_else(|| Tracked::new(vehicle))
                }));
                *fixed = new.fixed().to_vec();
                return new.size();
            }
        }
        size
    }
}

fn shuffle(list: &mut [Tracked], fixed: &[Cell], size: Size, seed: u64) {
    // A bottom-row start stays one, so that f-values still apply to it.
    let rows = if list.iter().all(|tracked| tracked.entry.row == 1) {
        1
    } else {
        size.rows
    };
    let mut cells: Vec<Cell> = Size { rows, ..size }
        .iter()
        .filter(|cell| fixed.binary_search(cell).is_err())
        .collect();
    Dealer::new(seed).shuffle(&mut cells);
    // In an order that does not depend on where they stand, so that a seed always gives one board.
    let mut order: Vec<&mut Tracked> = list.iter_mut().collect();
    order.sort_by_key(|tracked| tracked.entry.color);
    for (tracked, cell) in order.into_iter().zip(cells) {
        tracked.place(cell);
    }
}

/// On a `Random` start with another seed, each vehicle is the one with its colour and its rank.
fn redealt(old: &Board, scene: &Scene) -> Fates {
    let Ok(new) = Document::new(Scene {
        ahead: scene.ahead.clone(),
        ..Scene::new(scene.start.clone())
    }) else {
        return Fates::default();
    };
    let by_color = |board: &Board| {
        let mut vehicles = board.vehicles().to_vec();
        vehicles.sort_by_key(|vehicle| vehicle.color);
        vehicles.into_iter().map(|vehicle| vehicle.cell)
    };
    Fates {
        changes: by_color(old).zip(by_color(&new.board).map(Some)).collect(),
        losses: Vec::new(),
    }
}

/// Keeps what lies ahead on a road that goes from the lanes of the `old` board to `new` ones. An exit on the right stays
/// there, with the closed lanes outside it.
fn refit_lanes(ahead: &mut Vec<Feature>, old: &Board, new: u32, losses: &mut Vec<String>) {
    let columns = old.columns();
    let exits = old
        .goal()
        .exits(columns)
        .into_iter()
        .filter(|exit| exit.side == Move::Right);
    let outermost = exits
        .filter_map(|exit| old.goal().ahead[exit.entry].lanes().iter().copied().max())
        .min();
    ahead.retain_mut(|feature| {
        let is_on_the_right = match feature.is_exit() {
            true => old.goal().side_of(feature.lanes(), columns) == Some(Move::Right),
            false => outermost.is_some_and(|exit| feature.lanes().iter().all(|&lane| lane > exit)),
        };
        let refitted = |lane: u32| {
            let lane = if is_on_the_right {
                lane.saturating_add(new).saturating_sub(columns)
            } else {
                lane
            };
            (1..=new).contains(&lane).then_some(lane)
        };
        let mut lost = feature.lanes().to_vec();
        lost.retain(|&lane| refitted(lane).is_none());
        if !lost.is_empty() {
            losses.push(format!(
                "What lay ahead in {} is gone",
                lanes_in_words(&lost)
            ));
        }
        feature.renumber(refitted);
        !feature.lanes().is_empty()
    });
}

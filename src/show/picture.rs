//! One run at one moment: all that a view needs, and a pure function of the plan and the time.

use std::ops::RangeInclusive;

use super::{Run, Show};
use crate::{
    analysis::FValue,
    model::{Board, Cell, Color},
    planner::{Phase, Plan},
    scene::{Overlay, Road, Theme},
};

/// Ticks that a trail reaches back.
const TRAIL: u32 = 4;

/// The vehicles at a whole tick, in the board's order.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub tick: u32,
    pub phase: Phase,
    pub cells: Vec<Cell>,
    /// Where they are a tick later.
    pub next: Vec<Cell>,
    pub labels: Vec<u32>,
    /// Where they were, latest first; filled only for trails.
    pub earlier: Vec<Vec<Cell>>,
}

impl Snapshot {
    pub fn of(plan: &Plan, tick: u32, overlays: &[Overlay]) -> Self {
        let cells = plan.cells_at(tick);
        let labels = plan.start().labels(&cells);
        let mut snapshot = Self {
            tick,
            phase: plan.phase_at(tick),
            cells,
            next: plan.cells_at(tick.saturating_add(1)),
            labels,
            earlier: Vec::new(),
        };
        snapshot.recall(plan, overlays);
        snapshot
    }

    /// Looks up the earlier ticks, if an overlay needs them.
    pub fn recall(&mut self, plan: &Plan, overlays: &[Overlay]) {
        if overlays.contains(&Overlay::Trails) && self.earlier.is_empty() {
            self.earlier = (self.tick.saturating_sub(TRAIL)..self.tick)
                .rev()
                .map(|tick| plan.cells_at(tick))
                .collect();
        }
    }
}

/// How far the traffic has come, in seconds of driving.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Drive {
    pub odometer: f64,
    /// The reading at which the exits begin; an unsorted board never comes to them.
    pub exits_at: Option<f64>,
}

impl Drive {
    /// A second of driving for each tick.
    pub fn by_ticks(show: &Show, time: f64) -> Self {
        Self {
            odometer: time,
            exits_at: show.sorts().then(|| show.ticks().into()),
        }
    }
}

/// Why a column is lit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tint {
    S,
    /// It is this number in the count of the selected vehicle's front.
    Front(u32),
    Back(u32),
}

/// How many vehicles stand in a block of cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bin {
    pub blue: u32,
    pub through: u32,
    pub red: u32,
}

impl Bin {
    /// Counts the vehicles in `count` equal slices of `columns`.
    pub fn count(
        board: &Board,
        cells: &[Cell],
        columns: &RangeInclusive<u32>,
        count: usize,
    ) -> Vec<Self> {
        let mut bins = vec![Self::default(); count];
        let scale = count as f64 / f64::from(columns.end().saturating_sub(*columns.start()) + 1);
        for (vehicle, cell) in board
            .vehicles()
            .iter()
            .zip(cells)
            .filter(|(_, cell)| columns.contains(&cell.column))
        {
            let bin =
                &mut bins[((f64::from(cell.column - columns.start()) + 0.5) * scale) as usize];
            match vehicle.color {
                Color::BLUE => bin.blue += 1,
                Color::RED => bin.red += 1,
                _ => bin.through += 1,
            }
        }
        bins
    }

    pub fn total(self) -> u32 {
        self.blue + self.through + self.red
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Picture<'a> {
    pub show: &'a Show,
    pub run: &'a Run,
    pub snapshot: &'a Snapshot,
    /// How much of the next tick has passed, from 0 to 1.
    pub fraction: f64,
    pub drive: Drive,
    pub overlays: &'a [Overlay],
    pub selected: Option<usize>,
    pub theme: Theme,
    pub road: Road,
}

/// Eases from 0 to 1 as `x` does.
pub fn ease(x: f64) -> f64 {
    let x = x.clamp(0.0, 1.0);
    x * x * (3.0 - 2.0 * x)
}

impl<'a> Picture<'a> {
    /// The run standing at a whole tick, in the scene's own look.
    pub fn still(show: &'a Show, run: &'a Run, snapshot: &'a Snapshot) -> Self {
        let view = &show.scene.view;
        let (overlays, theme, road) = (&view.overlays[..], view.theme, view.road);
        Self {
            show,
            run,
            snapshot,
            fraction: 0.0,
            drive: Drive::default(),
            overlays,
            selected: None,
            theme,
            road,
        }
    }

    pub fn board(&self) -> &'a Board {
        &self.show.board
    }

    pub fn shows(&self, overlay: Overlay) -> bool {
        self.overlays.contains(&overlay)
    }

    /// The vehicle's column and row, between two cells while it moves.
    pub fn position(&self, vehicle: usize) -> (f64, f64) {
        between(
            self.snapshot.cells[vehicle],
            self.snapshot.next[vehicle],
            self.fraction,
        )
    }

    /// The vehicles in these columns, or about to enter them.
    pub fn vehicles_in(&self, columns: &RangeInclusive<u32>) -> impl Iterator<Item = usize> {
        let near = columns.start().saturating_sub(1)..=columns.end().saturating_add(1);
        self.snapshot
            .cells
            .iter()
            .enumerate()
            .filter(move |(_, cell)| near.contains(&cell.column))
            .map(|pair| pair.0)
    }

    /// The way the vehicle came, from where it is now.
    pub fn trail(&self, vehicle: usize) -> Vec<(f64, f64)> {
        let earlier = self.snapshot.earlier.iter().map(|cells| cells[vehicle]);
        let cells: Vec<Cell> = [self.snapshot.cells[vehicle]]
            .into_iter()
            .chain(earlier)
            .collect();
        let mut points = vec![self.position(vehicle)];
        points.extend(cells.iter().map(|&cell| between(cell, cell, 0.0)));
        if let [.., newer, oldest] = cells[..]
            && cells.len() > TRAIL as usize
        {
            points[cells.len()] = between(oldest, newer, self.fraction);
        }
        points.dedup();
        points
    }

    pub fn value(&self, vehicle: usize) -> Option<FValue> {
        self.run.solution.value(vehicle)
    }

    pub fn is_marked_critical(&self, vehicle: usize) -> bool {
        self.shows(Overlay::Critical)
            && self
                .value(vehicle)
                .is_some_and(|value| value.critical && value.f > 0)
    }

    pub fn is_marked_anchor(&self, vehicle: usize) -> bool {
        let analysis = self.run.solution.analysis();
        self.shows(Overlay::Anchors)
            && analysis.is_some_and(|analysis| analysis.anchors.contains(&Some(vehicle)))
    }

    /// Whether the vehicle has a part in the conflict that has stopped the run.
    pub fn is_in_conflict(&self, vehicle: usize) -> bool {
        let breach = self.run.breach_at(self.snapshot.tick);
        breach.is_some_and(|breach| {
            breach
                .conflict
                .vehicles()
                .any(|involved| involved == vehicle)
        })
    }

    /// The lit columns among `columns`: the selected vehicle's front and back as they were at the start, or S.
    pub fn tints(&self, columns: &RangeInclusive<u32>) -> Vec<(u32, Tint)> {
        let Some(analysis) = self.run.solution.analysis() else {
            return Vec::new();
        };
        let Some(selected) = self.selected else {
            let inside = columns
                .clone()
                .filter(|&column| self.shows(Overlay::S) && analysis.in_s(column));
            return inside.map(|column| (column, Tint::S)).collect();
        };
        let vehicles = self.board().vehicles();
        let own = vehicles[selected];
        let kin: Vec<u32> = vehicles
            .iter()
            .filter(|v| v.color == own.color)
            .map(|v| v.cell.column)
            .collect();
        let rank = kin.partition_point(|&column| column < own.cell.column);
        let tint = |column: u32| {
            let ahead = (column > own.cell.column) == (own.color == Color::RED);
            match kin.binary_search(&column) {
                Ok(other) if !ahead && other != rank => {
                    Some(Tint::Back(other.abs_diff(rank) as u32))
                }
                Err(gap) if ahead => {
                    let kin_between = if gap > rank {
                        gap - rank - 1
                    } else {
                        rank - gap
                    };
                    Some(Tint::Front(
                        column.abs_diff(own.cell.column) - kin_between as u32,
                    ))
                }
                _ => None,
            }
        };
        columns
            .clone()
            .filter_map(|column| Some((column, tint(column)?)))
            .collect()
    }
}

fn between(from: Cell, to: Cell, fraction: f64) -> (f64, f64) {
    let mix =
        |from: u32, to: u32| f64::from(from) + (f64::from(to) - f64::from(from)) * ease(fraction);
    (mix(from.column, to.column), mix(from.row, to.row))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lit_columns_count_up_to_front_and_back() {
        let show = Show::built_in("non-normal");
        let snapshot = Snapshot::of(&show.runs[0].plan, 0, &[]);
        for vehicle in 0..show.board.vehicles().len() {
            let picture = Picture {
                selected: Some(vehicle),
                ..Picture::still(&show, &show.runs[0], &snapshot)
            };
            let (tints, value) = (
                picture.tints(&(1..=show.board.columns())),
                picture.value(vehicle).unwrap(),
            );
            let mut expected = (1..=value.front)
                .map(Tint::Front)
                .chain((1..=value.back).map(Tint::Back));
            assert_eq!(tints.len() as u32, value.front + value.back);
            assert!(
                expected.all(|tint| tints.iter().any(|lit| lit.1 == tint)),
                "{tints:?}"
            );
        }
    }
}

//! One run at one moment: all that a view needs.

use std::ops::RangeInclusive;

use super::{Place, Run, Show, Snapshot, between};
use crate::{
    model::{Board, Cell},
    scene::{Road, Theme},
};

/// Ticks that a trail reaches back.
const TRAIL_TICKS: u32 = 3;

/// How far the traffic has come, in seconds of driving since tick 0. Scenery and the director follow
/// from this alone, so clips of consecutive ticks join.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Drive {
    pub odometer: f64,
    /// The reading at which a whole clip opens, which is zero or less.
    pub opens_at: f64,
    /// The reading at the last tick.
    pub ends_at: f64,
    /// The reading at which the exits begin; an unsorted board never comes to them.
    pub exits_at: Option<f64>,
}

impl Drive {
    /// A second of driving for each tick.
    pub fn by_ticks(show: &Show, time: f64) -> Self {
        let ends_at = f64::from(show.ticks());
        Self {
            odometer: time,
            opens_at: 0.0,
            ends_at,
            exits_at: show.sorts().then_some(ends_at),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Picture<'a> {
    pub show: &'a Show,
    pub run: &'a Run,
    pub snapshot: &'a Snapshot,
    pub drive: Drive,
    pub theme: Theme,
    pub road: Road,
}

impl<'a> Picture<'a> {
    /// The snapshot in the scene's own look.
    pub fn of(show: &'a Show, run: &'a Run, snapshot: &'a Snapshot) -> Self {
        let view = &show.scene.view;
        Self {
            show,
            run,
            snapshot,
            drive: Drive::by_ticks(show, snapshot.time),
            theme: view.theme,
            road: view.road,
        }
    }

    pub fn board(&self) -> &'a Board {
        &self.show.board
    }

    /// How much of the present tick has passed, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        self.snapshot.time.fract()
    }

    pub fn position(&self, vehicle: usize) -> Place {
        self.snapshot.poses[vehicle]
    }

    /// The vehicles in these columns, or about to enter them.
    pub fn vehicles_in(
        &self,
        columns: &RangeInclusive<u32>,
    ) -> impl Iterator<Item = usize> + use<'a> {
        let near = columns.start().saturating_sub(1)..=columns.end().saturating_add(1);
        let cells = self.snapshot.cells.iter().enumerate();
        cells
            .filter(move |(_, cell)| near.contains(&cell.column))
            .map(|(vehicle, _)| vehicle)
    }

    /// The way the vehicle came, from where it is now.
    pub fn trail(&self, vehicle: usize) -> Vec<Place> {
        let tick = self.snapshot.tick();
        let earlier = self.snapshot.earlier.get_or_init(|| {
            let ticks = (tick.saturating_sub(TRAIL_TICKS)..tick).rev();
            ticks.map(|tick| self.run.plan.cells_at(tick)).collect()
        });
        let mut cells: Vec<Cell> = vec![self.snapshot.cells[vehicle]];
        cells.extend(earlier.iter().map(|cells| cells[vehicle]));
        let mut points = vec![self.position(vehicle)];
        points.extend(cells.iter().map(|&cell| between(cell, cell, 0.0)));
        // The far end moves up as the vehicle does.
        if let [.., newer, oldest] = cells[..]
            && cells.len() > TRAIL_TICKS as usize
        {
            points[cells.len()] = between(oldest, newer, self.fraction());
        }
        points.dedup();
        points
    }
}

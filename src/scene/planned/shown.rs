//! One run at one moment: all that a view needs.

use std::ops::RangeInclusive;

use super::{Odometer, Place, PlannedScene, Run, Snapshot, TickTime, between};
use crate::scene::file::{Road, Theme};
use crate::sorting::model::Board;

/// How far the traffic has come. Scenery and the director follow
/// from this alone, so clips of consecutive ticks join.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mileage {
    pub odometer: Odometer,
    /// The reading at which a whole clip opens, which is zero or less.
    pub opens_at: Odometer,
    /// The reading at the last tick.
    pub ends_at: Odometer,
    /// The reading at which the exits begin; an unsorted board never comes to them.
    pub exits_at: Option<Odometer>,
}

impl Mileage {
    /// A second of driving for each tick.
    pub fn by_ticks(planned: &PlannedScene, time: TickTime) -> Self {
        let ends_at = Odometer(planned.ticks().into());
        Self {
            odometer: Odometer(time.0),
            opens_at: Odometer::ZERO,
            ends_at,
            exits_at: planned.sorts().then_some(ends_at),
        }
    }

    /// The brightness of a blinking lamp, from 0 to 1. It is fully lit at each whole second.
    pub fn blink(&self) -> f32 {
        const BLINKS_PER_SECOND: f64 = 2.0;
        const SHARPNESS: f64 = 2.0;
        let wave = (std::f64::consts::TAU * BLINKS_PER_SECOND * self.odometer.0).cos();
        (0.5 + SHARPNESS * wave).clamp(0.0, 1.0) as f32
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ShownRun<'a> {
    pub planned: &'a PlannedScene,
    pub run: &'a Run,
    pub snapshot: &'a Snapshot,
    pub drive: Mileage,
    pub theme: Theme,
    pub road: Road,
}

impl<'a> ShownRun<'a> {
    /// Ticks that a trail reaches back.
    pub const TRAIL_TICKS: u32 = 3;

    /// The snapshot in the scene's own look.
    pub fn of(planned: &'a PlannedScene, run: &'a Run, snapshot: &'a Snapshot) -> Self {
        let view = &planned.scene.view;
        Self {
            planned,
            run,
            snapshot,
            drive: Mileage::by_ticks(planned, snapshot.time),
            theme: view.theme,
            road: view.road,
        }
    }

    pub fn board(&self) -> &'a Board {
        &self.planned.board
    }

    /// How much of the present tick has passed, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        self.snapshot.time.fraction()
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

    /// Where the vehicle was `ago` ticks, up to [`Self::TRAIL_TICKS`].
    pub fn earlier(&self, vehicle: usize, ago: f64) -> Place {
        let snapshot = self.snapshot;
        let tick = snapshot.tick();
        let earlier = snapshot.earlier.get_or_init(|| {
            let ticks = (tick.saturating_sub(Self::TRAIL_TICKS)..tick).rev();
            ticks.map(|tick| self.run.moves().cells_at(tick)).collect()
        });
        let then = (snapshot.time.0 - ago.min(Self::TRAIL_TICKS.into())).max(0.0);
        let cell_at = |at: u32| match tick.checked_sub(at) {
            None => snapshot.next[vehicle],
            Some(0) => snapshot.cells[vehicle],
            Some(back) => earlier[back as usize - 1][vehicle],
        };
        between(cell_at(then as u32), cell_at(then as u32 + 1), then.fract())
    }

    /// The corners of the way that the vehicle came, from where it is now.
    pub fn trail(&self, vehicle: usize) -> Vec<Place> {
        let whole_ticks = (0..Self::TRAIL_TICKS).map(|back| f64::from(back) + self.fraction());
        let ages = [0.0]
            .into_iter()
            .chain(whole_ticks)
            .chain([Self::TRAIL_TICKS.into()]);
        let mut places: Vec<Place> = ages.map(|ago| self.earlier(vehicle, ago)).collect();
        places.dedup();
        places
    }
}

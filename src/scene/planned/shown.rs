//! One run at one moment: all that a view needs.

use std::ops::RangeInclusive;

use super::{Mileage, Place, PlannedScene, Run, Snapshot, between};
use crate::scene::file::{Road, Theme};
use crate::scene::world::{EarlyEnd, RoadLayout, World};
use crate::sorting::model::{Board, Cell};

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

    /// Where a vehicle is. The drivers who take no part count after the vehicles.
    pub fn position(&self, vehicle: usize) -> Place {
        let fixed = || {
            self.fixed_cell(vehicle)
                .map(|cell| (cell.column.into(), cell.row.into()))
        };
        self.snapshot
            .poses
            .get(vehicle)
            .copied()
            .or_else(fixed)
            .unwrap_or_default()
    }

    /// The cell of the driver who takes no part that has this index, if it is one's.
    pub fn fixed_cell(&self, index: usize) -> Option<Cell> {
        let board = self.board();
        board
            .fixed()
            .get(index.checked_sub(board.vehicles().len())?)
            .copied()
    }

    pub fn world(&self) -> &'a World {
        self.planned.world(self.run)
    }

    /// The road as it is now.
    pub fn layout(&self) -> RoadLayout {
        let world = self.world();
        let [now, at_the_exits] = self
            .drive
            .road_seconds(world)
            .map(|seconds| seconds * world.layout.scale.speed);
        let layout = match self.drive.exits_at {
            Some(_) => world.layout.advanced(now - at_the_exits),
            None => RoadLayout::straight(&self.planned.scene, self.board()),
        };
        RoadLayout {
            driven: now,
            ..layout
        }
    }

    /// The vehicle of this run at which the picture has stopped, or will.
    pub fn early_end(&self) -> Option<EarlyEnd> {
        let (run, end) = self.planned.early_end()?;
        std::ptr::eq(run, self.run).then_some(end)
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

//! A whole run at a glance, for charts. Large runs are sampled, so the size is bounded.

use std::ops::RangeInclusive;

use crate::{
    model::{Board, Cell, Color},
    planner::Plan,
};

/// The largest run that is kept vehicle by vehicle and tick by tick.
const EXACT_VEHICLES: usize = 250;
const EXACT_TICKS: u32 = 400;
const SAMPLES: u32 = 48;
const BINS: u32 = 96;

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

#[derive(Clone, Debug)]
pub struct History {
    /// The ticks that were looked at, rising.
    pub ticks: Vec<u32>,
    /// At each of them, the columns that all vehicles together still are from their last.
    pub work: Vec<u64>,
    pub traces: Traces,
}

/// One list for each tick looked at.
#[derive(Clone, Debug)]
pub enum Traces {
    Cells(Vec<Vec<Cell>>),
    Bins(Vec<Vec<Bin>>),
}

impl History {
    /// The ticks from `first` to `last`.
    pub fn of(plan: &Plan, first: u32, last: u32) -> Self {
        let board = plan.start();
        let span = last - first;
        let exact = board.vehicles().len() <= EXACT_VEHICLES && span <= EXACT_TICKS;
        let steps = if exact { span } else { span.min(SAMPLES) };
        let sample = |step: u32| {
            first + (u64::from(step) * u64::from(span) / u64::from(steps.max(1))) as u32
        };
        let ticks: Vec<u32> = (0..=steps).map(sample).collect();
        let end = plan.cells_at(plan.ticks());
        let mut traces = if exact {
            Traces::Cells(Vec::new())
        } else {
            Traces::Bins(Vec::new())
        };
        let mut work = Vec::new();
        for &tick in &ticks {
            let cells = plan.cells_at(tick);
            work.push(
                cells
                    .iter()
                    .zip(&end)
                    .map(|(cell, end)| u64::from(cell.column.abs_diff(end.column)))
                    .sum(),
            );
            match &mut traces {
                Traces::Cells(all) => all.push(cells),
                Traces::Bins(all) => {
                    all.push(Bin::count(
                        board,
                        &cells,
                        &(1..=board.columns()),
                        board.columns().min(BINS) as usize,
                    ));
                }
            }
        }
        Self {
            ticks,
            work,
            traces,
        }
    }
}

//! A run written down as it happens: half a byte for each vehicle and tick, and any tick in O(n).

use serde::{Deserialize, Serialize};

use super::Phase;
use crate::sorting::model::Cell;

const TICKS_PER_PAGE: u32 = u64::BITS;

/// One vehicle's moves in 64 consecutive ticks: its cell before them, and for each direction a bit for each tick.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct MoveBlock {
    start: Cell,
    left: u64,
    right: u64,
    up: u64,
    down: u64,
}

impl MoveBlock {
    fn standing_on(start: Cell) -> Self {
        Self {
            start,
            left: 0,
            right: 0,
            up: 0,
            down: 0,
        }
    }

    /// The vehicle's cell after the moves of those ticks whose bits are set in `mask`.
    fn after(&self, mask: u64) -> Cell {
        let count = |moves: u64| (moves & mask).count_ones();
        let column = self.start.column + count(self.right) - count(self.left);
        let row = self.start.row + count(self.up) - count(self.down);
        Cell::new(column, row)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MoveLog {
    /// For each block of 64 ticks, one [`MoveBlock`] for each vehicle.
    pages: Vec<Vec<MoveBlock>>,
    ticks: u32,
    /// Each phase with the tick at which it begins.
    phases: Vec<(u32, Phase)>,
}

impl MoveLog {
    pub fn new(start: &[Cell]) -> Self {
        let first_page = start.iter().copied().map(MoveBlock::standing_on).collect();
        Self {
            pages: vec![first_page],
            ticks: 0,
            phases: Vec::new(),
        }
    }

    /// Records the phase of the coming tick. After the last tick, records whether the run has ended sorted or stopped.
    pub fn note_phase(&mut self, phase: Phase) {
        if self.phases.last().is_none_or(|&(_, last)| last != phase) {
            self.phases.push((self.ticks, phase));
        }
    }

    /// Returns a function that records one vehicle's move in the coming tick, given its index, its cell and its target.
    pub fn tick_writer(&mut self) -> impl FnMut(usize, Cell, Cell) {
        let bit = 1 << (self.ticks % TICKS_PER_PAGE);
        let page = &mut self.pages[(self.ticks / TICKS_PER_PAGE) as usize];
        move |vehicle, from, to| {
            let block = &mut page[vehicle];
            if to.column < from.column {
                block.left |= bit;
            } else if to.column > from.column {
                block.right |= bit;
            } else if to.row > from.row {
                block.up |= bit;
            } else if to.row < from.row {
                block.down |= bit;
            }
        }
    }

    pub fn end_tick(&mut self) {
        let page = &self.pages[(self.ticks / TICKS_PER_PAGE) as usize];
        self.ticks += 1;
        if self.ticks.is_multiple_of(TICKS_PER_PAGE) {
            let next = page
                .iter()
                .map(|block| MoveBlock::standing_on(block.after(u64::MAX)))
                .collect();
            self.pages.push(next);
        }
    }

    pub fn ticks(&self) -> u32 {
        self.ticks
    }

    pub(super) fn lane_changes(&self) -> u64 {
        let blocks = self.pages.iter().flatten();
        blocks
            .map(|block| u64::from((block.left | block.right).count_ones()))
            .sum()
    }

    pub(super) fn phase_at(&self, tick: u32) -> Phase {
        let begun = self.phases.iter().rfind(|&&(first, _)| first <= tick);
        begun.map_or(Phase::Stopped, |&(_, phase)| phase)
    }

    /// Overwrites `cells` with every vehicle's cell at `tick`.
    pub(super) fn place(&self, tick: u32, cells: &mut [Cell]) {
        let tick = tick.min(self.ticks);
        let earlier_ticks = (1 << (tick % TICKS_PER_PAGE)) - 1;
        for (cell, block) in cells
            .iter_mut()
            .zip(&self.pages[(tick / TICKS_PER_PAGE) as usize])
        {
            *cell = block.after(earlier_ticks);
        }
    }
}

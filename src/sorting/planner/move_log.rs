//! A run written down as it happens: half a byte for each vehicle and tick, and any tick in O(n).

use super::Phase;
use crate::sorting::model::Cell;

const TICKS_PER_PAGE: u32 = u64::BITS;

/// One vehicle's moves in the ticks of one page, a bit for each tick.
#[derive(Clone, Copy, Debug)]
struct Line {
    start: Cell,
    left: u64,
    right: u64,
    up: u64,
    down: u64,
}

impl Line {
    fn standing_on(start: Cell) -> Self {
        Self {
            start,
            left: 0,
            right: 0,
            up: 0,
            down: 0,
        }
    }

    /// Where the moves of the ticks in `mask` lead.
    fn after(&self, mask: u64) -> Cell {
        let count = |moves: u64| (moves & mask).count_ones();
        let column = self.start.column + count(self.right) - count(self.left);
        let row = self.start.row + count(self.up) - count(self.down);
        Cell::new(column, row)
    }
}

#[derive(Clone, Debug)]
pub struct MoveLog {
    /// A line for each vehicle on each page.
    pages: Vec<Vec<Line>>,
    ticks: u32,
    /// Each phase with the tick at which it begins.
    phases: Vec<(u32, Phase)>,
}

impl MoveLog {
    pub fn new(start: &[Cell]) -> Self {
        let first_page = start.iter().copied().map(Line::standing_on).collect();
        Self {
            pages: vec![first_page],
            ticks: 0,
            phases: Vec::new(),
        }
    }

    /// Notes the phase of the tick that comes next, or how the run has ended.
    pub fn note_phase(&mut self, phase: Phase) {
        if self.phases.last().is_none_or(|&(_, last)| last != phase) {
            self.phases.push((self.ticks, phase));
        }
    }

    /// Notes that in the coming tick a vehicle goes from one cell to a neighbour, or stays.
    pub fn tick_writer(&mut self) -> impl FnMut(usize, Cell, Cell) {
        let bit = 1 << (self.ticks % TICKS_PER_PAGE);
        let page = &mut self.pages[(self.ticks / TICKS_PER_PAGE) as usize];
        move |vehicle, from, to| {
            let line = &mut page[vehicle];
            if to.column < from.column {
                line.left |= bit;
            } else if to.column > from.column {
                line.right |= bit;
            } else if to.row > from.row {
                line.up |= bit;
            } else if to.row < from.row {
                line.down |= bit;
            }
        }
    }

    pub fn end_tick(&mut self) {
        let page = &self.pages[(self.ticks / TICKS_PER_PAGE) as usize];
        self.ticks += 1;
        if self.ticks.is_multiple_of(TICKS_PER_PAGE) {
            let next = page
                .iter()
                .map(|line| Line::standing_on(line.after(u64::MAX)))
                .collect();
            self.pages.push(next);
        }
    }

    pub fn ticks(&self) -> u32 {
        self.ticks
    }

    pub(super) fn phase_at(&self, tick: u32) -> Phase {
        let begun = self.phases.iter().rfind(|&&(first, _)| first <= tick);
        begun.map_or(Phase::Stopped, |&(_, phase)| phase)
    }

    /// Sets `cells` to those of `tick`.
    pub(super) fn place(&self, tick: u32, cells: &mut [Cell]) {
        let tick = tick.min(self.ticks);
        let earlier_ticks = (1 << (tick % TICKS_PER_PAGE)) - 1;
        for (cell, line) in cells
            .iter_mut()
            .zip(&self.pages[(tick / TICKS_PER_PAGE) as usize])
        {
            *cell = line.after(earlier_ticks);
        }
    }
}

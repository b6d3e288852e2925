//! A run that can be asked about any tick.

use std::{ops::Range, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{MoveLog, Phase, Script, Sweep};
use crate::sorting::model::{Board, Cell, Move};

/// A legal run from a start. Any tick can be read directly, and ticks past the end repeat the last.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) start: Arc<Board>,
    pub(super) storage: Storage,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Storage {
    Sweep(Sweep),
    Script { script: Script, sorts: bool },
    MoveLog(MoveLog),
}

impl Plan {
    pub(super) fn swept(start: &Arc<Board>, sweep: Sweep) -> Self {
        Self {
            start: start.clone(),
            storage: Storage::Sweep(sweep),
        }
    }

    /// Makes a plan from a list of each vehicle's moves. `sorts` says whether the board is sorted after the last of them.
    pub(crate) fn scripted(start: &Arc<Board>, script: Script, sorts: bool) -> Self {
        Self {
            start: start.clone(),
            storage: Storage::Script { script, sorts },
        }
    }

    /// Makes a plan from the log of a simulated run, such as one that traffic disturbed or that a local rule drove.
    pub(crate) fn recorded(start: &Arc<Board>, move_log: MoveLog) -> Self {
        Self {
            start: start.clone(),
            storage: Storage::MoveLog(move_log),
        }
    }

    /// A run of no ticks that leaves the board unsorted.
    pub(crate) fn standing(start: &Arc<Board>) -> Self {
        Self::scripted(start, Script::new(start.size(), 0), false)
    }

    /// The board at tick 0.
    pub fn start(&self) -> &Board {
        &self.start
    }

    /// How many ticks the plan takes.
    pub fn ticks(&self) -> u32 {
        match &self.storage {
            Storage::Sweep(sweep) => sweep.ticks(),
            Storage::Script { script, .. } => script.ticks(),
            Storage::MoveLog(move_log) => move_log.ticks(),
        }
    }

    /// Each vehicle's cell at `tick`, in the order in which the starting board lists the vehicles.
    pub fn cells_at(&self, tick: u32) -> Vec<Cell> {
        let mut cells = self.start.cells();
        match &self.storage {
            Storage::Sweep(sweep) => sweep.place(tick, &mut cells),
            Storage::Script { script, .. } => script.place(tick, &mut cells),
            Storage::MoveLog(move_log) => move_log.place(tick, &mut cells),
        }
        cells
    }

    /// The board at `tick`.
    pub fn board_at(&self, tick: u32) -> Board {
        self.start.moved_to(&self.cells_at(tick))
    }

    /// Each vehicle's move between `tick` and the next, in the order in which the starting board lists the vehicles.
    pub fn moves_at(&self, tick: u32) -> Vec<Move> {
        moves_between(&self.cells_at(tick), &self.cells_at(tick.saturating_add(1))).collect()
    }

    /// Which stage of the run, such as splitting into rows or driving sideways, the vehicles are in between `tick` and
    /// the next.
    pub fn phase_at(&self, tick: u32) -> Phase {
        match &self.storage {
            Storage::Sweep(sweep) => sweep.phase_at(tick),
            Storage::MoveLog(move_log) => move_log.phase_at(tick),
            Storage::Script { .. } if tick < self.ticks() => Phase::Sweep,
            Storage::Script { sorts: true, .. } => Phase::Sorted,
            Storage::Script { sorts: false, .. } => Phase::Stopped,
        }
    }

    /// The phases that the run goes through, each with its range of ticks. No phase recurs, so bisection finds where each ends.
    pub(crate) fn phases(&self) -> Vec<(Phase, Range<u32>)> {
        let mut phases = Vec::new();
        let mut start = 0;
        while start < self.ticks() {
            let phase = self.phase_at(start);
            let mut inside = start;
            let mut end = self.ticks();
            while inside + 1 < end {
                let middle = inside.midpoint(end);
                if self.phase_at(middle) == phase {
                    inside = middle;
                } else {
                    end = middle;
                }
            }
            phases.push((phase, start..end));
            start = end;
        }
        phases
    }

    /// How many moves go to another column, over all vehicles and ticks.
    pub fn lane_changes(&self) -> u64 {
        let vehicles = self.start.vehicles();
        match &self.storage {
            Storage::Sweep(sweep) => sweep.lane_changes(),
            Storage::MoveLog(move_log) => move_log.lane_changes(),
            Storage::Script { script, .. } => {
                let of_vehicle = |index: usize| {
                    let mut column = vehicles[index].cell.column;
                    let arrivals = script.arrivals(index);
                    arrivals
                        .filter(|(_, cell)| {
                            std::mem::replace(&mut column, cell.column) != cell.column
                        })
                        .count() as u64
                };
                (0..vehicles.len()).map(of_vehicle).sum()
            }
        }
    }

    /// Each vehicle's moves as a string of `< > ^ v .`.
    pub(crate) fn move_strings(&self) -> Vec<String> {
        let mut strings = vec![String::new(); self.start.vehicles().len()];
        let mut before = self.cells_at(0);
        for tick in 1..=self.ticks() {
            let after = self.cells_at(tick);
            strings
                .iter_mut()
                .zip(moves_between(&before, &after))
                .for_each(|(text, step)| text.push(step.symbol()));
            before = after;
        }
        strings
    }

    /// This plan's list of moves, if it is stored move by move, as searched and imported plans are.
    pub(crate) fn script(&self) -> Option<&Script> {
        match &self.storage {
            Storage::Script { script, .. } => Some(script),
            _ => None,
        }
    }

    /// The closed form of this plan, if `abreast` or one of the paper's algorithms made it.
    pub(crate) fn sweep(&self) -> Option<&Sweep> {
        match &self.storage {
            Storage::Sweep(sweep) => Some(sweep),
            _ => None,
        }
    }
}

fn moves_between(before: &[Cell], after: &[Cell]) -> impl Iterator<Item = Move> {
    before
        .iter()
        .zip(after)
        .map(|(from, &to)| from.move_to(to).unwrap_or(Move::Wait))
}

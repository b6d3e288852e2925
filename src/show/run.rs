//! One algorithm's work on a board, or someone else's plan.

use std::sync::{Arc, OnceLock};

use crate::{
    model::{Cell, Color, Conflict},
    planner::{Phase, Plan, Script, Solution},
};

/// A run that can always be played: without a plan, it stands at its start.
#[derive(Clone, Debug)]
pub struct Run {
    pub name: &'static str,
    pub solution: Arc<Solution>,
    pub plan: Arc<Plan>,
    pub breach: Option<Breach>,
    ending: Arc<OnceLock<Ending>>,
}

/// Where a run leaves its vehicles.
#[derive(Debug)]
pub struct Ending {
    pub cells: Vec<Cell>,
    /// The columns from the left wall to the last blue vehicle, and from the right wall to the last red one.
    pub blue_columns: u32,
    pub red_columns: u32,
}

/// An illegal tick, which follows the plan's last.
#[derive(Clone, Debug)]
pub struct Breach {
    pub conflict: Conflict,
    /// Where each vehicle tried to go.
    pub attempt: Vec<Cell>,
}

impl Run {
    pub fn of(solution: Solution) -> Self {
        let board = &solution.board;
        let standing = || Arc::new(Plan::scripted(board, Script::new(board.size(), 0), false));
        let plan = solution.shared_plan().cloned().unwrap_or_else(standing);
        Self::new(solution.algorithm, solution, plan, None)
    }

    pub fn new(
        name: &'static str,
        solution: Solution,
        plan: Arc<Plan>,
        breach: Option<Breach>,
    ) -> Self {
        Self {
            name,
            solution: Arc::new(solution),
            plan,
            breach,
            ending: Arc::default(),
        }
    }

    pub fn ending(&self) -> &Ending {
        self.ending.get_or_init(|| {
            let (board, cells) = (self.plan.start(), self.plan.cells_at(self.plan.ticks()));
            let columns = |color: Color| {
                board
                    .vehicles()
                    .iter()
                    .zip(&cells)
                    .filter(move |(vehicle, _)| vehicle.color == color)
                    .map(|(_, cell)| cell.column)
            };
            let blue_columns = columns(Color::BLUE).max().unwrap_or(0);
            let red_columns = columns(Color::RED)
                .min()
                .map_or(0, |first| board.columns() + 1 - first);
            Ending {
                cells,
                blue_columns,
                red_columns,
            }
        })
    }

    pub fn sorts(&self) -> bool {
        self.plan.phase_at(self.plan.ticks()) == Phase::Sorted
    }

    /// The breach, once the run has come to it.
    pub fn breach_at(&self, tick: u32) -> Option<&Breach> {
        self.breach.as_ref().filter(|_| tick >= self.plan.ticks())
    }
}

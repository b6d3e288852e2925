//! One algorithm's work on a board, or someone else's plan.

use std::sync::Arc;

use crate::{
    model::{Cell, Conflict},
    planner::{Phase, Plan, Script, Solution},
};

/// A run that can always be played: without a plan, it stands at its start.
#[derive(Clone, Debug)]
pub struct Run {
    pub name: &'static str,
    pub solution: Arc<Solution>,
    pub plan: Arc<Plan>,
    pub breach: Option<Breach>,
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
        Self { name: solution.algorithm, solution: Arc::new(solution), plan, breach: None }
    }

    pub fn sorts(&self) -> bool {
        self.plan.phase_at(self.plan.ticks()) == Phase::Sorted
    }

    /// The breach, once the run has come to it.
    pub fn breach_at(&self, tick: u32) -> Option<&Breach> {
        self.breach.as_ref().filter(|_| tick >= self.plan.ticks())
    }
}

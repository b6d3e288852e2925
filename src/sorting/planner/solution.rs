//! A planner's answer.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Algorithm, Plan, budget::Budget};
use crate::sorting::analysis::{self, Analysis, Bound, BoundKind, FValue, MoreRows};
use crate::sorting::model::{Board, Finish};

/// How planning ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// There is a plan.
    Solved,
    /// No plan can sort the board, and that is proven.
    Unsolvable,
    /// No plan was found within the limits of time and memory, though one may exist.
    GaveUp,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Finding {
    Solved(Arc<Plan>),
    Unsolvable(String),
    GaveUp(String),
}

/// What made a solution's plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Planner {
    /// This algorithm. `Auto` gives way to the algorithm that it chooses, unless the board is unsolvable from the start.
    Algorithm(Algorithm),
    /// The board has one row, so the vehicles simply drive whenever they can.
    SingleRow,
}

impl Planner {
    /// The planner's name in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Algorithm(algorithm) => algorithm.name(),
            Self::SingleRow => "jam",
        }
    }
}

/// A plan, or the reason for having none, with what is proven about the board.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) board: Arc<Board>,
    pub(crate) finish: Finish,
    pub(crate) planner: Planner,
    pub(crate) bound: Bound,
    pub(super) analysis: Option<Analysis>,
    pub(crate) more_rows: Option<MoreRows>,
    pub(super) outcome: Finding,
}

impl Solution {
    /// A solution with no plan yet. It holds what is known without searching: a lower bound, or why the board is
    /// unsolvable.
    pub(crate) fn unplanned(
        board: Arc<Board>,
        finish: Finish,
        algorithm: Algorithm,
        analysis: Option<Analysis>,
    ) -> Self {
        let more_rows = MoreRows::of(&board);
        // The algorithms in closed form sort every board that either analysis covers.
        let obstacle = if analysis.is_some() || more_rows.is_some() {
            None
        } else {
            analysis::obstacle(&board, finish)
        };
        let (bound, outcome) = match obstacle {
            Some(reason) => (
                Bound {
                    ticks: 0,
                    kind: BoundKind::Travel,
                },
                Finding::Unsolvable(reason),
            ),
            None => (
                match &more_rows {
                    Some(more_rows) => analysis::more_rows_bound(&board, finish, more_rows),
                    None => analysis::lower_bound(&board, finish, analysis.as_ref()),
                },
                Finding::GaveUp("no plan was found within the time and memory limits".to_owned()),
            ),
        };
        Self {
            board,
            finish,
            planner: Planner::Algorithm(algorithm),
            bound,
            analysis,
            more_rows,
            outcome,
        }
    }

    /// Whether there is a plan.
    pub fn status(&self) -> Status {
        match self.outcome {
            Finding::Solved(_) => Status::Solved,
            Finding::Unsolvable(_) => Status::Unsolvable,
            Finding::GaveUp(_) => Status::GaveUp,
        }
    }

    /// The best plan found.
    pub fn plan(&self) -> Option<&Plan> {
        self.shared_plan().map(Arc::as_ref)
    }

    /// Why there is no plan.
    pub fn reason(&self) -> Option<&str> {
        match &self.outcome {
            Finding::Solved(_) => None,
            Finding::Unsolvable(reason) | Finding::GaveUp(reason) => Some(reason),
        }
    }

    /// The first tick at which the plan has the board sorted.
    pub fn makespan(&self) -> Option<u32> {
        self.plan().map(Plan::ticks)
    }

    /// A number of ticks that no plan can beat. An unsolvable board has none.
    pub fn lower_bound(&self) -> Option<u32> {
        (self.status() != Status::Unsolvable).then_some(self.bound.ticks)
    }

    /// Whether the plan is proven to be as short as any.
    pub fn is_optimal(&self) -> bool {
        self.makespan() == Some(self.bound.ticks)
    }

    /// The f-values and the rest of the paper's analysis, for a red and blue start on the bottom of one or two rows.
    pub fn analysis(&self) -> Option<&Analysis> {
        self.analysis.as_ref()
    }

    /// The front, back and f of the vehicle with this index, if the board is one that the paper analyses.
    pub(crate) fn value(&self, vehicle: usize) -> Option<FValue> {
        self.analysis().map(|analysis| analysis.values()[vehicle])
    }

    pub(crate) fn shared_plan(&self) -> Option<&Arc<Plan>> {
        match &self.outcome {
            Finding::Solved(plan) => Some(plan),
            _ => None,
        }
    }

    /// Whether more search could still help: the board is neither proven unsolvable nor solved optimally.
    pub(super) fn is_open(&self) -> bool {
        self.status() != Status::Unsolvable && !self.is_optimal()
    }

    /// Keeps `plan`, which must sort the board, as the solution's best plan, unless it has a shorter one already.
    pub(crate) fn offer(&mut self, plan: Plan) {
        if self.makespan().is_none_or(|best| plan.ticks() <= best) {
            self.outcome = Finding::Solved(Arc::new(plan));
        }
    }

    /// Publishes the best makespan and the lower bound so far, for a progress display.
    pub(super) fn report(&self, budget: &Budget) {
        budget.control.report(self.makespan(), self.bound.ticks);
    }

    /// Records that a search has ruled out every plan shorter than `ticks`.
    pub(super) fn raise_bound(&mut self, ticks: u32) {
        if ticks > self.bound.ticks {
            self.bound = Bound {
                ticks,
                kind: BoundKind::Search,
            };
        }
    }
}

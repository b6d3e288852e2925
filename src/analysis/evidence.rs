//! The argument behind a bound, in a form that can be said and pictured.

use super::{Bound, BoundKind};
use crate::{
    model::{Board, Cell, Finish},
    words::grouped,
};

/// What to point at on the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhibit {
    /// This vehicle, and a cell that it has to get at least as far as.
    Trip {
        vehicle: usize,
        to: Cell,
    },
    /// The line between this column and the next, which so many vehicles must cross.
    Boundary {
        column: u32,
        crossings: u32,
    },
    EmptyCells,
}

/// Why no plan is shorter than a bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Evidence {
    /// One or two short sentences, true of this board and in its numbers.
    pub text: String,
    pub exhibits: Vec<Exhibit>,
}

impl Bound {
    pub fn evidence(self, _board: &Board, _finish: Finish) -> Evidence {
        let (text, exhibits) = match self.kind {
            BoundKind::Paper => (
                "The bound is the paper's f*max + V*.".to_owned(),
                Vec::new(),
            ),
            BoundKind::Travel => (
                "The bound is the time the vehicles need to drive to any sorted arrangement."
                    .to_owned(),
                Vec::new(),
            ),
            BoundKind::Crossing(column) => (
                format!(
                    "The bound is the time the rows need to carry the traffic between columns {} and {}.",
                    grouped(column),
                    grouped(column + 1)
                ),
                Vec::new(),
            ),
            BoundKind::EmptyCells => (
                "The bound counts moves: a tick has one at most for each empty cell.".to_owned(),
                vec![Exhibit::EmptyCells],
            ),
            BoundKind::Search => (
                "An exhaustive search ruled out every plan shorter than the bound.".to_owned(),
                Vec::new(),
            ),
        };
        Evidence { text, exhibits }
    }
}

//! Lower bounds that hold for every board. `docs/theory/proofs.md` has the proofs.
//!
//! Each bound is a test that a number of ticks must pass. The tests only get easier with more ticks, so the bound is
//! found by bisection.

use super::{
    Analysis, MoreRows, ReturnDelay,
    crossing::{Boundaries, Load},
    passing::row_changes,
    road,
    travel::{Shortfall, Travel},
};
use crate::sorting::model::{Board, Finish, Vehicle};
use crate::support::limits;
use serde::{Deserialize, Serialize};

/// The argument that proves a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BoundKind {
    /// The paper's f*max + V*.
    Paper,
    /// The paper's f*max + V*, and one tick to come back to the bottom row.
    Return,
    /// The largest of the minima for a bottom-row start on three rows or more.
    MoreRows,
    /// Vehicles cannot reach any sorted arrangement sooner.
    Travel,
    /// The rows cannot carry the traffic out of this column and into the next any sooner.
    Crossing(u32),
    /// Each tick has at most one move for each empty cell.
    EmptyCells,
    /// An exhaustive search or a SAT solver ruled out every shorter plan.
    Search,
    /// Under the best lane assignment, the vehicles that start in the rows from the first number to the second need
    /// that long alone.
    Band(u32, u32),
    /// On a road, the vehicles that start in these rows cannot reach enough cells in their lanes any sooner.
    Room(u32, u32),
}

/// No plan is shorter than `ticks`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bound {
    pub ticks: u32,
    pub kind: BoundKind,
}

/// Why some number of ticks cannot be enough.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Objection {
    Travel(Shortfall),
    /// This boundary is overloaded in every final layout.
    Crossing(Load),
    /// Every final layout overloads some boundary, and this is the worst one of the best final layout.
    SomeCrossing(Load),
    /// The vehicles need more moves, along the rows and between them, than the empty cells allow.
    EmptyCells {
        along: u64,
        between: u64,
    },
}

impl Objection {
    fn kind(&self) -> BoundKind {
        match *self {
            Self::Travel(_) => BoundKind::Travel,
            Self::Crossing(load) | Self::SomeCrossing(load) => BoundKind::Crossing(load.column),
            Self::EmptyCells { .. } => BoundKind::EmptyCells,
        }
    }
}

/// The best bound known without a search, for a board that has no [`super::obstacle`].
pub fn lower_bound(board: &Board, finish: Finish, analysis: Option<&Analysis>) -> Bound {
    if let Some(analysis) = analysis {
        return paper_bound(board, finish, analysis);
    }
    if board.goal().is_road() {
        return Bound {
            ticks: road::longest_journey(board).map_or(0, |journey| journey.ticks),
            kind: BoundKind::Travel,
        };
    }
    let least = Bound {
        ticks: u32::from(!board.is_sorted(finish)),
        kind: BoundKind::Travel,
    };
    let bound = raised(least, board, finish);
    unslowed_analysis(board)
        .map(|analysis| paper_bound(board, finish, &analysis))
        .filter(|paper| paper.ticks > bound.ticks)
        .unwrap_or(bound)
}

/// The best bound known without a search, for the board that `more_rows` analyses.
pub fn more_rows_bound(board: &Board, finish: Finish, more_rows: &MoreRows) -> Bound {
    let bound = Bound {
        ticks: more_rows.ticks(),
        kind: BoundKind::MoreRows,
    };
    // The tests for any board take far longer than planning does, so a board that is too large to search goes without them.
    if board.size().cells() > limits::HEURISTIC_CELLS {
        return bound;
    }
    raised(bound, board, finish)
}

/// The least number of ticks, from the bound `least` on, to which there is no [`objection`].
fn raised(least: Bound, board: &Board, finish: Finish) -> Bound {
    if least.ticks == 0 {
        return least;
    }
    let travel = Travel::new(board, finish);
    let mut bound = least;
    let mut enough: Option<u32> = None;
    while enough != Some(bound.ticks) && bound.ticks < u32::MAX {
        let trial = match enough {
            Some(enough) => bound.ticks.midpoint(enough),
            None => bound.ticks.saturating_mul(2) - least.ticks,
        };
        match objection(&travel, trial) {
            Some(objection) => {
                bound.ticks = trial + 1;
                bound.kind = objection.kind();
            }
            None => enough = Some(trial),
        }
    }
    bound
}

fn paper_bound(board: &Board, finish: Finish, analysis: &Analysis) -> Bound {
    let ticks = analysis.f_max() + analysis.v();
    if finish == Finish::BottomRow && ReturnDelay::of(board, analysis).is_some() {
        return Bound {
            ticks: ticks + 1,
            kind: BoundKind::Return,
        };
    }
    Bound {
        ticks,
        kind: BoundKind::Paper,
    }
}

/// Periods only slow vehicles down, so the paper's bound for the same start without them still holds.
pub fn unslowed_analysis(board: &Board) -> Option<Analysis> {
    let unslowed = |vehicle: &Vehicle| vehicle.with_period(1);
    let vehicles = board.vehicles().iter().map(unslowed).collect();
    Analysis::of(&Board::new(board.columns(), board.rows(), vehicles).ok()?)
}

/// Why `ticks` ticks cannot be enough.
pub fn objection(travel: &Travel<'_>, ticks: u32) -> Option<Objection> {
    let board = travel.board;
    let final_columns = match travel.final_columns(ticks) {
        Ok(final_columns) => final_columns,
        Err(shortfall) => return Some(Objection::Travel(shortfall)),
    };
    let boundaries = Boundaries::new(travel, &final_columns, ticks);
    let (busiest, mut along) = boundaries.each_at_best();
    if let Some(load) = busiest.filter(|load| load.excess > 0) {
        return Some(Objection::Crossing(load));
    }
    if boundaries.can_agree() {
        match boundaries.fewest_crossings() {
            Some(crossings) => along = crossings,
            None => return boundaries.busiest_at_best().map(Objection::SomeCrossing),
        }
    }
    let between = row_changes(board, travel.finish);
    let most_moves = board.empty_cells() * u64::from(ticks);
    (along + between > most_moves).then_some(Objection::EmptyCells { along, between })
}

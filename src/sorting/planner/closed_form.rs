//! The choice among the algorithms that need no search, for red and blue starts on the bottom row.

use super::{Algorithm, Plan, Solution, abreast, distributed, normal, optimal, solution::Planner};
use crate::sorting::analysis::{self, Analysis};
use crate::sorting::model::Board;
use crate::support::words::counted;

/// The shortest plan in closed form, if the solution's board has one.
pub fn best(solution: &Solution) -> Option<Plan> {
    let (board, finish) = (&solution.board, solution.finish);
    match (&solution.analysis, &solution.more_rows) {
        (Some(analysis), _) => Some(optimal::plan(board, analysis, finish)),
        (None, Some(more_rows)) => Some(abreast::plan(board, more_rows, finish)),
        (None, None) => None,
    }
}

/// Gives the solution the plan in closed form that `algorithm` stands for or starts from, if its board has one.
pub fn plan(solution: &mut Solution, algorithm: Algorithm) {
    let (board, finish) = (&solution.board, solution.finish);
    let analysis = solution.analysis.as_ref();
    let plan = match algorithm {
        Algorithm::Normal => analysis.map(|analysis| normal::plan(board, analysis, finish)),
        Algorithm::Distributed => {
            analysis.map(|analysis| distributed::plan(board, analysis, finish))
        }
        Algorithm::Auto | Algorithm::Optimal | Algorithm::Abreast | Algorithm::Exact => {
            best(solution)
        }
        Algorithm::Heuristic | Algorithm::Greedy => None,
    };
    let Some(plan) = plan else { return };
    if algorithm == Algorithm::Auto {
        solution.planner = match board.rows() {
            1 => Planner::SingleRow,
            2 => Planner::Algorithm(Algorithm::Optimal),
            _ => Planner::Algorithm(Algorithm::Abreast),
        };
    }
    solution.offer(plan);
}

/// Checks that `board` suits `algorithm`, which must be one in closed form. The error says what is wrong.
pub fn check(
    algorithm: Algorithm,
    board: &Board,
    analysis: Option<&Analysis>,
) -> Result<(), String> {
    let (height, has_height) = match algorithm {
        Algorithm::Abreast => ("three rows or more", board.rows() > 2),
        _ => ("two rows", board.rows() == 2),
    };
    let wrong_height =
        (!has_height).then(|| format!("the board has {}", counted(board.rows(), "row")));
    if let Some(problem) = wrong_height.or_else(|| analysis::outside_the_paper(board)) {
        return Err(format!(
            "it needs a red and blue bottom-row start on {height}, but {problem}; `auto` takes any board"
        ));
    }
    match analysis {
        Some(analysis) if algorithm == Algorithm::Normal && !analysis.is_normal() => {
            Err(normal::objection(board))
        }
        _ => Ok(()),
    }
}

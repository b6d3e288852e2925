//! The algorithms, one to a file, and the choice between them.

mod abreast;
mod bands;
mod bottom_row;
mod budget;
mod closed_form;
pub mod distributed;
mod exact;
mod heuristic;
mod jam;
mod move_log;
mod normal;
mod optimal;
mod options;
mod outlook;
mod phase;
mod plan;
mod road;
mod schedule;
mod script;
mod solution;
mod stored;
mod sweep;

use std::{sync::Arc, time::Duration};

pub use heuristic::tune_preset;
pub use move_log::MoveLog;
pub use options::{Algorithm, Options};
pub use outlook::{Outlook, Standing};
pub use phase::Phase;
pub use plan::Plan;
pub use script::Script;
pub use solution::{Solution, Status};
pub use sweep::{Member, Queue, RowSplit, Sweep};

use self::{
    budget::Budget,
    exact::Effort,
    solution::{Finding, Planner},
};
use crate::sorting::analysis::{Analysis, BoundKind};
use crate::sorting::model::{Board, Finish};
use crate::support::words::grouped;
use crate::support::{control::Control, limits};

/// How long `exact` searches when the user sets no time limit.
const EXACT_TIME_LIMIT: Duration = Duration::from_secs(30);

/// The error for a board that the chosen algorithm is not defined on, or that is too large for it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{algorithm}` cannot plan this board: {reason}")]
pub struct Refusal {
    algorithm: Algorithm,
    reason: String,
}

/// Plans a board. A board that cannot be sorted is an answer, not an error: see [`Solution::status`].
pub fn solve(board: &Board, options: &Options) -> Result<Solution, Refusal> {
    solve_watched(Arc::new(board.clone()), options, &Control::default())
}

/// Plans a board like [`solve`], while publishing its progress to `control`, through which the search can be stopped.
pub fn solve_watched(
    board: Arc<Board>,
    options: &Options,
    control: &Control,
) -> Result<Solution, Refusal> {
    let (algorithm, finish) = (options.algorithm, options.finish);
    let analysis = Analysis::of(&board);
    check_setting(options, &board, analysis.as_ref())
        .map_err(|reason| Refusal { algorithm, reason })?;
    let mut solution = Solution::unplanned(board.clone(), finish, algorithm, analysis);
    if matches!(solution.outcome, Finding::Unsolvable(_)) {
        return Ok(solution);
    }

    let searchable = board.size().cells() <= limits::HEURISTIC_CELLS;
    let time_limit = options
        .time_limit
        .or((algorithm == Algorithm::Exact).then_some(EXACT_TIME_LIMIT));
    let budget = Budget::new(control, time_limit, options.memory_limit);
    if board.goal().is_road() && searchable {
        road::plan(&mut solution, options, &budget);
        return Ok(solution);
    }
    closed_form::plan(&mut solution, algorithm);
    if searchable && !algorithm.is_closed_form() && solution.is_open() {
        search(&mut solution, options, &budget);
    } else if solution.plan().is_none() {
        let reason = format!(
            "it has {} cells, past the limit of {} for `heuristic`; larger boards must be red and blue \
             bottom-row starts, planned by `auto`",
            grouped(board.size().cells()),
            grouped(limits::HEURISTIC_CELLS),
        );
        return Err(Refusal { algorithm, reason });
    }
    solution.report(&budget);
    Ok(solution)
}

/// Searches for a plan of a board with the paper's goal, or for a shorter one than the solution's plan in closed form.
fn search(solution: &mut Solution, options: &Options, budget: &Budget) {
    let algorithm = options.algorithm;
    let is_freeway = bands::is_freeway(&solution.board);
    let closed_form = (solution.planner, solution.shared_plan().cloned());
    if algorithm == Algorithm::Greedy {
        heuristic::plan_greedily(solution, budget);
    } else if algorithm != Algorithm::Heuristic && is_freeway {
        plan_freeway(solution, budget);
    } else {
        heuristic::plan(solution, budget);
    }
    if solution.plan().is_none() {
        // The heuristic can miss a plan where there is one empty cell, or no room for a 2×3 window.
        exact::search_small(solution, budget);
    }
    if algorithm == Algorithm::Auto {
        let is_by_bands =
            solution.is_optimal() && matches!(solution.bound.kind, BoundKind::Band(..));
        solution.planner = Planner::Algorithm(if is_by_bands {
            Algorithm::Exact
        } else {
            Algorithm::Heuristic
        });
    }
    close_the_gap(solution, options, budget);
    // A plan in closed form is easier to follow than a searched one of the same length.
    if let (planner, Some(plan)) = closed_form
        && solution.makespan() == Some(plan.ticks())
    {
        (solution.planner, solution.outcome) = (planner, Finding::Solved(plan));
    }
    if is_freeway && matches!(algorithm, Algorithm::Auto | Algorithm::Exact) {
        heuristic::reduce_lane_changes(solution, budget);
    }
}

/// Plans a long, narrow board band by band, and runs the general heuristic only if that ends over a tick above the bound.
fn plan_freeway(solution: &mut Solution, budget: &Budget) {
    heuristic::plan_greedily(solution, budget);
    bands::improve(solution, bands::WORK, budget);
    if solution
        .makespan()
        .is_none_or(|ticks| ticks > solution.bound.ticks + 1)
    {
        heuristic::plan(solution, budget);
    }
}

/// Searches for a shorter plan and a higher lower bound, for as long as the algorithm and the time limit allow.
fn close_the_gap(solution: &mut Solution, options: &Options, budget: &Budget) {
    let has_limit = options.time_limit.is_some();
    let is_heuristic_of_use = |solution: &Solution| has_limit && !exact::can_beat(solution, budget);
    match options.algorithm {
        Algorithm::Heuristic if has_limit => heuristic::keep_improving(solution, budget),
        Algorithm::Exact => {
            search_assignments(solution, budget, Effort::UntilTimeLimit);
            if is_heuristic_of_use(solution) {
                heuristic::keep_improving(solution, budget);
            }
            exact::improve(solution, budget, Effort::UntilTimeLimit);
        }
        Algorithm::Auto => {
            search_for_auto(solution, budget, Effort::FixedWork);
            if has_limit {
                search_assignments(solution, budget, Effort::UntilTimeLimit);
            }
            if is_heuristic_of_use(solution) {
                heuristic::keep_improving(solution, budget);
            }
            if has_limit {
                search_for_auto(solution, budget, Effort::UntilTimeLimit);
            }
        }
        Algorithm::Heuristic | Algorithm::Greedy => {}
        Algorithm::Normal | Algorithm::Optimal | Algorithm::Distributed | Algorithm::Abreast => {}
    }
}

/// Raises the lower bound by examining each way to divide the columns among the colours. With no time limit it skips
/// freeways, on which [`plan_freeway`] has done that already.
fn search_assignments(solution: &mut Solution, budget: &Budget, effort: Effort) {
    match (bands::is_freeway(&solution.board), effort) {
        (true, Effort::FixedWork) => {}
        (true, Effort::UntilTimeLimit) => {
            bands::improve(solution, bands::TIME_LIMIT_FACTOR * bands::WORK, budget)
        }
        (false, Effort::FixedWork) => bands::raise_bound(solution, bands::LAGRANGIAN_WORK, budget),
        (false, Effort::UntilTimeLimit) => bands::raise_bound(
            solution,
            bands::TIME_LIMIT_FACTOR * bands::LAGRANGIAN_WORK,
            budget,
        ),
    }
}

/// Runs the exact planner, and reports `exact` as the algorithm if it shortens the plan or proves the heuristic's plan optimal.
fn search_for_auto(solution: &mut Solution, budget: &Budget, effort: Effort) {
    let makespan = solution.makespan();
    let was_open = solution.is_open();
    if effort == Effort::FixedWork {
        search_assignments(solution, budget, effort);
    }
    exact::improve(solution, budget, effort);
    let has_settled = was_open && !solution.is_open();
    if has_settled || solution.makespan() != makespan {
        solution.planner = Planner::Algorithm(Algorithm::Exact);
    }
}

/// Checks that the `options` are defined on `board`. The error says what is wrong.
fn check_setting(
    options: &Options,
    board: &Board,
    analysis: Option<&Analysis>,
) -> Result<(), String> {
    let algorithm = options.algorithm;
    if !algorithm.suits(board.goal()) {
        Err("it is for the paper's goal, and this road has something `ahead`; `auto` takes any board".to_owned())
    } else if options.finish == Finish::BottomRow && board.goal().is_road() {
        Err("finishing on the bottom row belongs to the paper's goal, and on a road only a car's lane matters".to_owned())
    } else if algorithm.is_closed_form() {
        closed_form::check(algorithm, board, analysis)
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests;

//! The algorithms, one to a file, and the choice between them.

mod bands;
mod bottom_row;
mod control;
pub mod distributed;
mod errand;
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
mod schedule;
mod script;
mod solution;
mod sweep;

use std::{sync::Arc, time::Duration};

pub use control::Control;
#[cfg(target_family = "wasm")]
pub use errand::Found;
pub use heuristic::tune_preset;
pub use move_log::MoveLog;
pub use options::{Algorithm, Options};
pub use outlook::{Outlook, Standing};
pub use phase::Phase;
pub use plan::Plan;
pub use script::Script;
pub use solution::{Solution, Status};
pub use sweep::{Member, Queue, Sweep};

use self::{control::Budget, exact::Effort, solution::Outcome};
use crate::sorting::analysis::{self, Analysis, BoundKind};
use crate::sorting::model::Board;
use crate::support::limits;
use crate::support::platform::{self, Delegated};
use crate::support::words::{counted, grouped};

const EXACT_TIME_LIMIT: Duration = Duration::from_secs(30);

/// The chosen algorithm does not take this board.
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

/// [`solve`], reporting to `control` and stopping when it is cancelled.
pub fn solve_watched(
    board: Arc<Board>,
    options: &Options,
    control: &Control,
) -> Result<Solution, Refusal> {
    let Options {
        algorithm, finish, ..
    } = *options;
    let analysis = Analysis::of(&board);
    check_setting(algorithm, &board, analysis.as_ref())
        .map_err(|reason| Refusal { algorithm, reason })?;
    let mut solution = Solution::unplanned(board.clone(), finish, algorithm.name(), analysis);
    if matches!(solution.outcome, Outcome::Unsolvable(_)) {
        return Ok(solution);
    }

    let searchable = board.size().cells() <= limits::HEURISTIC_CELLS;
    let time_limit = options
        .time_limit
        .or((algorithm == Algorithm::Exact).then_some(EXACT_TIME_LIMIT));
    let budget = Budget::new(control, time_limit, options.memory_limit);
    let by_paper = solution
        .analysis
        .as_ref()
        .filter(|_| !matches!(algorithm, Algorithm::Heuristic | Algorithm::Greedy));
    if let Some(analysis) = by_paper {
        let (name, plan) = match algorithm {
            Algorithm::Normal => ("normal", normal::plan(&board, analysis, finish)),
            Algorithm::Distributed => ("distributed", distributed::plan(&board, finish)),
            _ if board.rows() == 1 => ("jam", jam::plan(&board, analysis)),
            _ => ("optimal", optimal::plan(&board, analysis, finish)),
        };
        solution.offer(plan);
        if algorithm != Algorithm::Exact {
            solution.algorithm = name;
        }
    }
    if searchable
        && solution.is_open()
        && algorithm != Algorithm::Distributed
        && !control.is_cancelled()
    {
        match platform::delegate(errand::Found::ERRAND, || {
            (errand::Task::of(&board, finish), algorithm.name())
        }) {
            Delegated::Here => {}
            Delegated::NotYet => return Ok(solution),
            Delegated::Answered(found) => {
                errand::Found::complete(found, &mut solution);
                return Ok(solution);
            }
        }
    }
    if solution.plan().is_none() && searchable {
        if algorithm == Algorithm::Greedy {
            heuristic::drive_once(&mut solution, &budget);
        } else if algorithm != Algorithm::Heuristic && bands::is_freeway(&board) {
            plan_freeway(&mut solution, &budget);
        } else {
            heuristic::plan(&mut solution, &budget);
        }
        if solution.plan().is_none() {
            // The heuristic can miss a plan where there is one empty cell, or no room for a 2×3 window.
            exact::search_small(&mut solution, &budget);
        }
        if algorithm == Algorithm::Auto {
            let is_by_bands =
                solution.is_optimal() && matches!(solution.bound.kind, BoundKind::Band(..));
            solution.algorithm = if is_by_bands {
                Algorithm::Exact
            } else {
                Algorithm::Heuristic
            }
            .name();
        }
    } else if solution.plan().is_none() {
        let reason = format!(
            "it has {} cells, past the limit of {} for `heuristic`; larger boards must be red and blue \
             bottom-row starts on one or two rows, planned by `auto`",
            grouped(board.size().cells()),
            grouped(limits::HEURISTIC_CELLS),
        );
        return Err(Refusal { algorithm, reason });
    }
    if searchable {
        close_the_gap(&mut solution, options, &budget);
    }
    solution.report(&budget);
    Ok(solution)
}

/// The bands do better here than the heuristic's own search, which is left for where they fail.
fn plan_freeway(solution: &mut Solution, budget: &Budget) {
    heuristic::drive_once(solution, budget);
    bands::improve(solution, bands::WORK, budget);
    if solution
        .makespan()
        .is_none_or(|ticks| ticks > solution.bound.ticks + 1)
    {
        heuristic::plan(solution, budget);
    }
}

/// Works on the gap between the first plan and its bound, as far as the algorithm and the time limit ask.
fn close_the_gap(solution: &mut Solution, options: &Options, budget: &Budget) {
    let has_limit = options.time_limit.is_some();
    // The paper's plans are within a tick of the bound, where only a proof can help.
    let is_heuristic_of_use = |solution: &Solution| {
        has_limit && solution.analysis.is_none() && !exact::can_beat(solution, budget)
    };
    match options.algorithm {
        Algorithm::Heuristic if has_limit => heuristic::keep_improving(solution, budget),
        Algorithm::Exact => {
            try_endings(solution, budget, Effort::UntilTimeLimit);
            if is_heuristic_of_use(solution) {
                heuristic::keep_improving(solution, budget);
            }
            exact::improve(solution, budget, Effort::UntilTimeLimit);
        }
        Algorithm::Auto => {
            search_for_auto(solution, budget, Effort::ShortWhile);
            if has_limit {
                try_endings(solution, budget, Effort::UntilTimeLimit);
            }
            if is_heuristic_of_use(solution) {
                heuristic::keep_improving(solution, budget);
            }
            if has_limit {
                search_for_auto(solution, budget, Effort::UntilTimeLimit);
            }
        }
        _ => {}
    }
}

/// Takes the endings one by one. A freeway has had its short while of that already.
fn try_endings(solution: &mut Solution, budget: &Budget, effort: Effort) {
    match (bands::is_freeway(&solution.board), effort) {
        _ if solution.analysis.is_some() => {}
        (true, Effort::ShortWhile) => {}
        (true, Effort::UntilTimeLimit) => {
            bands::improve(solution, bands::PATIENCE * bands::WORK, budget)
        }
        (false, Effort::ShortWhile) => bands::raise_bound(solution, bands::PRICING_WORK, budget),
        (false, Effort::UntilTimeLimit) => {
            bands::raise_bound(solution, bands::PATIENCE * bands::PRICING_WORK, budget)
        }
    }
}

/// Runs the exact planner, and names it as the algorithm if it shortens the plan or proves the heuristic's.
fn search_for_auto(solution: &mut Solution, budget: &Budget, effort: Effort) {
    let makespan = solution.makespan();
    let was_open = solution.is_open();
    if effort == Effort::ShortWhile {
        try_endings(solution, budget, effort);
    }
    exact::improve(solution, budget, effort);
    let has_settled = was_open && !solution.is_open() && solution.analysis.is_none();
    if has_settled || solution.makespan() != makespan {
        solution.algorithm = Algorithm::Exact.name();
    }
}

/// Checks that one of the paper's algorithms gets a board that it is defined on.
fn check_setting(
    algorithm: Algorithm,
    board: &Board,
    analysis: Option<&Analysis>,
) -> Result<(), String> {
    if !matches!(
        algorithm,
        Algorithm::Normal | Algorithm::Optimal | Algorithm::Distributed
    ) {
        return Ok(());
    }
    let height =
        (board.rows() != 2).then(|| format!("the board has {}", counted(board.rows(), "row")));
    if let Some(problem) = height.or_else(|| analysis::outside_the_paper(board)) {
        return Err(format!(
            "it needs a red and blue bottom-row start on two rows, but {problem}; `auto` takes any board"
        ));
    }
    match analysis {
        Some(analysis) if algorithm == Algorithm::Normal && !analysis.is_normal() => {
            Err(normal::objection(board))
        }
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests;

//! Closing the gap between a plan and its bound: by direct search where states are few, else with a SAT solver.

pub mod encoding;
mod search;

use std::{collections::BTreeMap, sync::Arc};

use self::{
    encoding::{Formula, SatResult},
    search::{BreadthFirstSearch, SearchResult},
};
use super::{
    Solution,
    budget::Budget,
    heuristic,
    schedule::{Hop, drop_detours, schedule},
    solution::Finding,
};

/// How many joint moves the breadth-first search tries in about a second. Boards that need more go to the SAT solver.
const QUICK_SEARCH: f64 = 2e7;
/// With at most this many empty cells, breadth-first search is faster than the SAT solver.
pub const DENSE: u64 = 3;
/// The SAT solver's first limit of conflicts for one call. It doubles whenever no formula gets an answer.
const FIRST_CONFLICTS: i32 = 1_000;
/// What the SAT solver may spend under [`Effort::FixedWork`], in conflicts times variables.
const FIXED_SAT_WORK: i64 = 100_000_000;
/// Multiplies [`FIXED_SAT_WORK`] when the plan is one tick above its bound, since one answer then proves the optimum.
const ONE_TICK_GAP_FACTOR: i64 = 6;
/// The most variables in a formula that is tried when the user has set no time limit.
pub const FIXED_WORK_VARIABLES: u64 = 60_000;

/// How long the exact planner may search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Search for a fixed amount of work, not of time, so that the same board always gets the same plan.
    FixedWork,
    UntilTimeLimit,
}

pub fn improve(solution: &mut Solution, budget: &Budget, effort: Effort) {
    if !solution.is_open() {
        return;
    }
    let board = Arc::clone(&solution.board);
    let is_dense = effort == Effort::UntilTimeLimit && board.empty_cells() <= DENSE;
    // With a gap of one tick a single SAT call proves the optimum, which is quicker on all but dense boards.
    let is_close =
        board.empty_cells() > DENSE && solution.makespan() == Some(solution.bound.ticks + 1);
    if let Some(search) = BreadthFirstSearch::new(&board)
        .filter(|search| is_dense || (search.work() <= QUICK_SEARCH && !is_close))
    {
        run_search(&search, solution, budget);
    }
    ask_solver(solution, budget, effort);
}

/// Whether the SAT formula for a plan one tick shorter than the present one fits within the memory limit.
pub fn can_beat(solution: &Solution, budget: &Budget) -> bool {
    let ticks = solution.makespan().unwrap_or(solution.bound.ticks);
    Formula::variables(&solution.board, ticks.saturating_sub(1)) <= most_variables(budget)
}

/// The most variables that a formula may have, so that two formulas fit within the memory limit at once.
fn most_variables(budget: &Budget) -> u64 {
    budget.memory_bytes / 2 / encoding::BYTES_PER_VARIABLE
}

/// Solves the board by breadth-first search if it has few enough arrangements, and otherwise does nothing.
pub fn search_small(solution: &mut Solution, budget: &Budget) {
    let board = Arc::clone(&solution.board);
    if let Some(search) =
        BreadthFirstSearch::new(&board).filter(|search| search.work() <= QUICK_SEARCH)
    {
        run_search(&search, solution, budget);
    }
}

fn run_search(search: &BreadthFirstSearch, solution: &mut Solution, budget: &Budget) {
    match search.run(
        solution.finish,
        solution.bound.ticks,
        solution.makespan(),
        budget,
    ) {
        SearchResult::Shortest(hops, ticks) => {
            solution.raise_bound(ticks);
            accept(solution, hops, budget);
        }
        SearchResult::NoneShorterThan(ticks) => solution.raise_bound(ticks),
        SearchResult::Unsolvable(states) => {
            let states = crate::support::words::counted(states as u64, "arrangement");
            solution.outcome = Finding::Unsolvable(format!(
                "the vehicles can reach only {states}, and none is sorted"
            ));
        }
    }
}

/// Asks the SAT solver in turn for a plan that meets the lower bound and for one a tick shorter than the best, with a growing limit of
/// conflicts.
fn ask_solver(solution: &mut Solution, budget: &Budget, effort: Effort) {
    let board = Arc::clone(&solution.board);
    let mut formulas: BTreeMap<u32, Formula> = BTreeMap::new();
    let mut conflicts = FIRST_CONFLICTS;
    let is_close = solution.makespan() == Some(solution.bound.ticks + 1);
    let mut work_left = FIXED_SAT_WORK * if is_close { ONE_TICK_GAP_FACTOR } else { 1 };
    let most_variables = match effort {
        Effort::FixedWork => FIXED_WORK_VARIABLES.min(most_variables(budget)),
        Effort::UntilTimeLimit => most_variables(budget),
    };
    while solution.is_open() {
        let low = solution.bound.ticks;
        let high = solution.makespan().map_or(low, |best| best - 1);
        formulas.retain(|&ticks, _| ticks == low || ticks == high);
        let mut trials = vec![low, high];
        trials.dedup();
        trials.retain(|&ticks| Formula::variables(&board, ticks) <= most_variables);
        if trials.is_empty() {
            return;
        }
        let mut answered = false;
        for ticks in trials {
            solution.report(budget);
            work_left -= i64::from(conflicts) * Formula::variables(&board, ticks) as i64;
            if budget.is_spent() || (effort == Effort::FixedWork && work_left < 0) {
                return;
            }
            let formula = formulas
                .entry(ticks)
                .or_insert_with(|| Formula::new(&board, solution.finish, ticks, budget));
            match formula.solve(conflicts) {
                SatResult::Sat(hops) => accept(solution, hops, budget),
                SatResult::Unsat => solution.raise_bound(ticks + 1),
                SatResult::Unknown => continue,
            }
            answered = true;
            break;
        }
        if !answered {
            conflicts = conflicts.saturating_mul(2);
        }
    }
}

fn accept(solution: &mut Solution, mut hops: Vec<Hop>, budget: &Budget) {
    drop_detours(&solution.board, &mut hops, 0);
    let plan = schedule(
        &solution.board,
        solution.finish,
        &hops,
        solution.bound.ticks,
    );
    solution.offer(plan);
    solution.report(budget);
    heuristic::smooth(solution, budget);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Finish;
    use crate::support::control::Control;
    use crate::testing::{ANY_STARTS, replay, table};

    /// Each engine alone, from a bound of zero, so that neither the heuristic nor the other can cover for it.
    #[test]
    fn search_and_sat_each_find_the_tabled_optimum() {
        let budget = Budget::new(&Control::default(), None, 1 << 30);
        let mut checked = 0;
        for (board, optima) in table(ANY_STARTS).into_iter().step_by(5) {
            let Some(optimum) = optima[0].filter(|&ticks| (1..=10).contains(&ticks)) else {
                continue;
            };
            let board = Arc::new(board);
            let replayed =
                |hops: &[Hop]| replay(&schedule(&board, Finish::AnyRow, hops, 0), Finish::AnyRow);
            let ask = |ticks| Formula::new(&board, Finish::AnyRow, ticks, &budget).solve(i32::MAX);
            assert!(matches!(ask(optimum - 1), SatResult::Unsat), "{board}");
            let SatResult::Sat(hops) = ask(optimum) else {
                panic!("{board}")
            };
            assert_eq!(replayed(&hops), optimum);
            if let Some(search) =
                BreadthFirstSearch::new(&board).filter(|search| search.work() < QUICK_SEARCH)
            {
                let SearchResult::Shortest(hops, _) = search.run(Finish::AnyRow, 0, None, &budget)
                else {
                    panic!("{board}")
                };
                assert_eq!(replayed(&hops), optimum);
                checked += 1;
            }
        }
        assert!(checked > 50);
    }
}

//! Closing the gap between a plan and its bound: by direct search where states are few, else with a SAT solver.

pub mod encoding;
mod search;

use std::{collections::BTreeMap, sync::Arc};

use self::{
    encoding::{Answer, Question},
    search::{Found, Search},
};
use super::{
    Solution,
    control::Budget,
    heuristic,
    schedule::{Hop, drop_detours, schedule},
    solution::Outcome,
};

/// Joint moves that a search tries in about a second.
const QUICK_SEARCH: f64 = 2e7;
/// The most empty cells with which a long search still beats SAT.
pub const DENSE: u64 = 3;
const FIRST_CONFLICTS: i32 = 1_000;
/// A short while for the SAT solver, as conflicts times variables.
const SHORT_WHILE: i64 = 100_000_000;
/// It gets this many for a gap of one tick, which one answer settles.
const LAST_TICK_WHILES: i64 = 6;
/// The largest formula worth a short while.
pub const SHORT_WHILE_VARIABLES: u64 = 60_000;

/// How long to try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// A fixed amount of work, so that the result repeats.
    ShortWhile,
    UntilTimeLimit,
}

pub fn improve(solution: &mut Solution, budget: &Budget, effort: Effort) {
    if !solution.is_open() {
        return;
    }
    let board = Arc::clone(&solution.board);
    let is_dense = effort == Effort::UntilTimeLimit && board.empty_cells() <= DENSE;
    // With a gap of one tick a single SAT question settles it, which is quicker on all but dense boards.
    let is_close =
        board.empty_cells() > DENSE && solution.makespan() == Some(solution.bound.ticks + 1);
    if let Some(search) = Search::new(&board)
        .filter(|search| is_dense || (search.work() <= QUICK_SEARCH && !is_close))
    {
        run_search(&search, solution, budget);
    }
    ask_solver(solution, budget, effort);
}

/// Whether the question of a shorter plan fits in memory.
pub fn can_beat(solution: &Solution, budget: &Budget) -> bool {
    let ticks = solution.makespan().unwrap_or(solution.bound.ticks);
    Question::variables(&solution.board, ticks.saturating_sub(1)) <= most_variables(budget)
}

/// The largest formula of which two fit in memory.
fn most_variables(budget: &Budget) -> u64 {
    budget.memory_bytes / 2 / encoding::BYTES_PER_VARIABLE
}

/// Settles a board that has few enough states, and leaves any other alone.
pub fn search_small(solution: &mut Solution, budget: &Budget) {
    let board = Arc::clone(&solution.board);
    if let Some(search) = Search::new(&board).filter(|search| search.work() <= QUICK_SEARCH) {
        run_search(&search, solution, budget);
    }
}

fn run_search(search: &Search, solution: &mut Solution, budget: &Budget) {
    match search.run(
        solution.finish,
        solution.bound.ticks,
        solution.makespan(),
        budget,
    ) {
        Found::Shortest(hops, ticks) => {
            solution.raise_bound(ticks);
            accept(solution, hops, budget);
        }
        Found::NoneShorterThan(ticks) => solution.raise_bound(ticks),
        Found::Nothing(states) => {
            let states = crate::support::words::counted(states as u64, "arrangement");
            solution.outcome = Outcome::Unsolvable(format!(
                "the vehicles can reach only {states}, and none is sorted"
            ));
        }
    }
}

/// Asks in turn whether the bound can be met and whether the plan can be beaten, with ever more patience.
fn ask_solver(solution: &mut Solution, budget: &Budget, effort: Effort) {
    let board = Arc::clone(&solution.board);
    let mut questions: BTreeMap<u32, Question> = BTreeMap::new();
    let mut conflicts = FIRST_CONFLICTS;
    let is_close = solution.makespan() == Some(solution.bound.ticks + 1);
    let mut work_left = SHORT_WHILE * if is_close { LAST_TICK_WHILES } else { 1 };
    let most_variables = match effort {
        Effort::ShortWhile => SHORT_WHILE_VARIABLES.min(most_variables(budget)),
        Effort::UntilTimeLimit => most_variables(budget),
    };
    while solution.is_open() {
        let low = solution.bound.ticks;
        let high = solution.makespan().map_or(low, |best| best - 1);
        questions.retain(|&ticks, _| ticks == low || ticks == high);
        let mut trials = vec![low, high];
        trials.dedup();
        trials.retain(|&ticks| Question::variables(&board, ticks) <= most_variables);
        if trials.is_empty() {
            return;
        }
        let mut answered = false;
        for ticks in trials {
            solution.report(budget);
            work_left -= i64::from(conflicts) * Question::variables(&board, ticks) as i64;
            if budget.is_spent() || (effort == Effort::ShortWhile && work_left < 0) {
                return;
            }
            let question = questions
                .entry(ticks)
                .or_insert_with(|| Question::new(&board, solution.finish, ticks, budget));
            match question.answer(conflicts) {
                Answer::Yes(hops) => accept(solution, hops, budget),
                Answer::No => solution.raise_bound(ticks + 1),
                Answer::NotYet => continue,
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
    heuristic::calm(solution, budget);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Finish;
    use crate::sorting::planner::Control;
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
            let ask =
                |ticks| Question::new(&board, Finish::AnyRow, ticks, &budget).answer(i32::MAX);
            assert!(matches!(ask(optimum - 1), Answer::No), "{board}");
            let Answer::Yes(hops) = ask(optimum) else {
                panic!("{board}")
            };
            assert_eq!(
                replay(&schedule(&board, Finish::AnyRow, &hops, 0), Finish::AnyRow),
                optimum
            );
            if let Some(search) = Search::new(&board).filter(|search| search.work() < QUICK_SEARCH)
            {
                let Found::Shortest(hops, _) = search.run(Finish::AnyRow, 0, None, &budget) else {
                    panic!("{board}")
                };
                assert_eq!(
                    replay(&schedule(&board, Finish::AnyRow, &hops, 0), Finish::AnyRow),
                    optimum
                );
                checked += 1;
            }
        }
        assert!(checked > 50);
    }
}

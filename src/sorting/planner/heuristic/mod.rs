//! Finds a good plan for any board, with no proof that it is optimal. `docs/theory/planners.md` has the method.
//!
//! `local_search` tunes the weights of a greedy `policy` by rollouts, and `pebbles`, which is complete, finishes what
//! the best rollout leaves. `negotiate` then looks for shorter plans, and `smooth` removes needless moves.
//!
//! Effort is counted in work units of about a nanosecond, and never read from a clock, so that results repeat.

mod assignment;
mod congestion;
mod crossings;
mod demand;
mod grid;
mod layout;
mod local_search;
mod negotiate;
mod paths;
mod pebbles;
mod policy;
mod presets;
mod rollout;
mod route;
mod scoring;
mod smooth;
#[cfg(test)]
mod tests;
mod tuner;
mod weights;

use std::sync::Arc;

pub use assignment::{LaneAssignment, Region};
pub use crossings::Crossings;
pub use negotiate::{CostSchedule, Negotiation};
pub use paths::Paths;
pub use smooth::{reduce_lane_changes, smooth};
pub use tuner::tune_preset;

use self::{local_search::LocalSearch, pebbles::FallbackError, route::Router};
use super::{
    Solution,
    budget::Budget,
    closed_form,
    schedule::{Hop, drop_detours, schedule},
    solution::Finding,
};
use crate::sorting::model::Board;
use crate::support::{limits, random::Rng, words::grouped};

/// The most work units that the heuristic spends on a board when the user sets no time limit.
const MOST_WORK: u64 = 1_200_000_000;
/// The most work units for each vehicle, so that a board with few vehicles is planned quickly.
const VEHICLE_WORK: u64 = 8_000_000;
/// The most work units for each pair of vehicles, so that a tiny board is planned at once.
const PAIR_WORK: u64 = 400_000;
/// [`keep_improving`] stops early after this many passes in a row that find no shorter plan.
const FRUITLESS_PASSES: u32 = 6;
/// Routing from scratch starts with a deadline of this multiple of the lower bound, plus [`FIRST_DEADLINE_TICKS`].
const FIRST_DEADLINE_FACTOR: f32 = 1.5;
/// Ticks added to the first deadline of routing from scratch, which matter when the lower bound is small.
const FIRST_DEADLINE_TICKS: u32 = 2;
/// When it plans from scratch, the router gives each colour columns that all its vehicles can reach within this
/// multiple of the lower bound.
const ASSIGNMENT_TICKS_FACTOR: f32 = 1.1;
/// If the best plan takes more than this multiple of the lower bound, the slow but complete sliding-puzzle planner is
/// tried from the start too.
const POOR_PLAN_FACTOR: u32 = 4;
/// Routing from scratch is skipped unless the work allows this many reroutes per vehicle.
const ROUNDS_AFRESH: u64 = 400;
/// Routing from an existing plan is skipped unless the work allows this many reroutes per vehicle.
const ROUNDS_RESUMED: u64 = 10;

/// Runs the heuristic planner once, and stores its plan in `solution`. It does a fixed amount of work, unless `budget` runs out first.
pub fn plan(solution: &mut Solution, budget: &Budget) {
    let board = Arc::clone(&solution.board);
    let finish = solution.finish;
    solution.report(budget);
    if board.is_sorted(finish) {
        return solution.offer(schedule(&board, finish, &[], 0));
    }
    // Where a plan in closed form exists, it is hard to beat.
    if let Some(plan) = closed_form::best(solution) {
        solution.offer(plan);
        solution.report(budget);
    }
    pass(solution, usual_work(&board), &mut Rng::new(0), budget);
}

/// Plans with a single run of the greedy policy, using the tuned weights that suit the board best, and does not search
/// for a better plan.
pub fn plan_greedily(solution: &mut Solution, budget: &Budget) {
    if solution.board.is_sorted(solution.finish) {
        return plan(solution, budget);
    }
    roll_out_and_finish(solution, 0, &mut Rng::new(0), budget);
}

/// Repeats the heuristic with new random choices and growing work, until `budget` is spent or several passes in a row fail.
pub fn keep_improving(solution: &mut Solution, budget: &Budget) {
    let mut work = usual_work(&solution.board);
    let mut rng = Rng::new(1);
    let mut fruitless = 0;
    while solution.is_open() && fruitless < FRUITLESS_PASSES && !budget.is_spent() {
        let Some(before) = solution.makespan() else {
            return;
        };
        pass(solution, work, &mut rng, budget);
        if solution.makespan() == Some(before) {
            fruitless += 1;
            work *= 2;
        } else {
            fruitless = 0;
        }
    }
}

fn usual_work(board: &Board) -> u64 {
    let vehicles = board.vehicles().len() as u64;
    MOST_WORK.min(vehicles * VEHICLE_WORK.min(vehicles * PAIR_WORK))
}

/// One attempt at a better plan: tries the greedy policy with varied weights, then reroutes vehicles to shorten the
/// result. Each stage gets an equal share of `work`.
fn pass(solution: &mut Solution, work: u64, rng: &mut Rng, budget: &Budget) {
    if !solution.is_open() {
        return;
    }
    let board = Arc::clone(&solution.board);
    let finish = solution.finish;
    let bound = solution.bound.ticks;
    let first_deadline =
        ((bound as f32 * FIRST_DEADLINE_FACTOR) as u32).saturating_add(FIRST_DEADLINE_TICKS);
    let is_afresh = can_negotiate(&board, first_deadline, work / ROUNDS_AFRESH);
    let is_resumed = can_negotiate(&board, first_deadline, work / ROUNDS_RESUMED);
    let share = work / (1 + u64::from(is_afresh) + u64::from(is_resumed));

    let lanes = roll_out_and_finish(solution, share, rng, budget);
    let to_beat = |solution: &Solution| {
        let is_worth_it = solution.is_open() && !budget.is_spent();
        solution.shared_plan().filter(|_| is_worth_it).cloned()
    };
    if let Some(plan) = to_beat(solution).filter(|_| is_afresh) {
        let assignment = LaneAssignment::within_reach(
            &board,
            finish,
            bound.max((bound as f32 * ASSIGNMENT_TICKS_FACTOR) as u32),
        );
        let paths = Paths::straight(
            &board,
            finish,
            &assignment,
            first_deadline.min(plan.ticks() - 1),
        );
        let seed = rng.below(u64::MAX);
        let costs = CostSchedule::FROM_SCRATCH;
        Negotiation::new(solution, assignment, &lanes, paths, costs, seed)
            .shorten(solution, share, budget);
    }
    if let Some(plan) = to_beat(solution)
        && can_negotiate(&board, plan.ticks(), work / ROUNDS_RESUMED)
    {
        let paths = Paths::of(&plan);
        let assignment = LaneAssignment::of_sorted(&board, finish, &paths.ends());
        let seed = rng.below(u64::MAX);
        let costs = CostSchedule::FROM_PLAN;
        Negotiation::new(solution, assignment, &lanes, paths, costs, seed)
            .shorten(solution, share, budget);
    }
    smooth(solution, budget);
}

/// Whether routing with a deadline of `ticks` fits in memory, and `work` pays for rerouting every vehicle once.
fn can_negotiate(board: &Board, ticks: u32, work: u64) -> bool {
    Paths::fit(board, ticks)
        && Router::work(board.size(), ticks) * board.vehicles().len() as u64 <= work
}

/// Searches for the best run of the greedy policy within `work` units, has the sliding-puzzle planner finish it if need
/// be, and offers it as a plan. Returns each row's direction of travel in that run.
fn roll_out_and_finish(
    solution: &mut Solution,
    work: u64,
    rng: &mut Rng,
    budget: &Budget,
) -> Vec<f32> {
    let mut lanes = vec![0.0; solution.board.rows() as usize];
    if rollout::is_worthwhile(solution) {
        let (rollout, weights) = LocalSearch::run(solution, work, rng, budget);
        lanes = weights.lanes(solution.board.rows());
        fall_back(solution, &rollout.assignment, rollout.hops, budget);
        if rollout.to_go == 0 && solution.plan().is_some() {
            return lanes;
        }
    }
    // A rollout that got stuck may have left the board harder for the fallback than the start was.
    let is_poor = solution
        .makespan()
        .is_none_or(|ticks| ticks / POOR_PLAN_FACTOR > solution.bound.ticks);
    if is_poor && (solution.plan().is_none() || !budget.is_spent()) {
        let assignment =
            LaneAssignment::within_reach(&solution.board, solution.finish, solution.bound.ticks);
        fall_back(solution, &assignment, Vec::new(), budget);
    }
    lanes
}

/// Continues the moves in `opening` with the sliding-puzzle fallback until the board is sorted, and offers that plan.
pub fn fall_back(
    solution: &mut Solution,
    assignment: &LaneAssignment,
    opening: Vec<Hop>,
    budget: &Budget,
) {
    let board = Arc::clone(&solution.board);
    let opened = opening.len();
    match pebbles::finish(&board, solution.finish, assignment, opening, budget) {
        Ok(mut hops) => {
            // On a huge board, removing detours from the rollout would take longer than the rollout did.
            let first = if rollout::is_huge(solution) {
                opened
            } else {
                0
            };
            drop_detours(&board, &mut hops, first);
            solution.offer(schedule(
                &board,
                solution.finish,
                &hops,
                solution.bound.ticks,
            ));
            solution.report(budget);
        }
        Err(FallbackError::TooLong) if solution.plan().is_none() => {
            let limit = grouped(limits::PLAN_MOVES as u64);
            let reason = format!("the plan would pass the limit of {limit} moves");
            solution.outcome = Finding::GaveUp(reason);
        }
        Err(_) => {}
    }
}

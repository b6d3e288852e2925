//! A good plan for any board. `docs/theory/planners.md` has the method.
//!
//! A traffic rule drives the board in several styles, and `pebbles`, which cannot get stuck, does whatever is left.
//! `negotiate` then looks for shorter plans, and `calm` takes out needless moves.
//!
//! Work is counted in units of about a nanosecond, and never read from a clock, so that results repeat.

mod allotment;
mod calls;
mod calm;
mod drive;
mod lanes;
mod negotiate;
mod paths;
mod pebbles;
mod presets;
mod rehearsal;
mod road;
mod route;
mod style;
#[cfg(test)]
mod tests;
mod tolls;
mod tuner;
mod wishes;

use std::sync::Arc;

pub use allotment::{Allotment, Region};
pub use calm::calm;
pub use negotiate::{Negotiation, Temper};
pub use paths::Paths;
pub use tuner::tune_preset;

use self::{pebbles::Stop, rehearsal::Rehearsal, route::Router};
use super::{
    Solution,
    control::Budget,
    optimal,
    schedule::{Hop, drop_detours, schedule},
    solution::Outcome,
};
use crate::sorting::analysis::{Analysis, outside_the_paper};
use crate::sorting::model::Board;
use crate::support::{limits, random::Rng, words::grouped};

/// The work for a board is the least of these: in all, for each vehicle, and for each pair of vehicles.
const MOST_WORK: u64 = 1_200_000_000;
const VEHICLE_WORK: u64 = 8_000_000;
const PAIR_WORK: u64 = 400_000;
/// Passes without a shorter plan, each with twice the work of the last, after which more time is not worth taking.
const FRUITLESS_PASSES: u32 = 6;
/// The first deadline of a negotiation that starts afresh, as a multiple of the bound and some ticks more.
const HOPE: f32 = 1.5;
const HOPE_TICKS: u32 = 2;
/// That negotiation gives the colours their columns as if this multiple of the bound were all the time there is.
const REACH: f32 = 1.1;
/// A plan of more than this multiple of the bound is worth comparing with the fallback's own.
const POOR: u32 = 4;
/// The times that every vehicle must be able to reroute for a negotiation to have a chance: afresh, and from a plan.
const ROUNDS_AFRESH: u64 = 400;
const ROUNDS_RESUMED: u64 = 10;

/// Plans by a fixed amount of work, unless `budget` is spent sooner.
pub fn plan(solution: &mut Solution, budget: &Budget) {
    let board = Arc::clone(&solution.board);
    let finish = solution.finish;
    solution.report(budget);
    if board.is_sorted(finish) {
        return solution.offer(schedule(&board, finish, &[], 0));
    }
    // The paper's sweep is legal on any taller board too, and hard to beat.
    if board.rows() >= 2 && outside_the_paper(&board).is_none() {
        let analysis = Analysis::of_bottom_row(&board);
        solution.offer(optimal::plan(&board, &analysis, finish));
        solution.report(budget);
    }
    pass(solution, usual_work(&board), &mut Rng::new(0), budget);
}

/// One drive in the likeliest style.
pub fn drive_once(solution: &mut Solution, budget: &Budget) {
    if solution.board.is_sorted(solution.finish) {
        return plan(solution, budget);
    }
    drive_and_finish(solution, 0, &mut Rng::new(0), budget);
}

/// Looks for shorter plans with ever more work, until `budget` is spent or that has long been in vain.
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

/// Runs each stage that has a chance, with equal shares of `work`.
fn pass(solution: &mut Solution, work: u64, rng: &mut Rng, budget: &Budget) {
    if !solution.is_open() {
        return;
    }
    let board = Arc::clone(&solution.board);
    let finish = solution.finish;
    let bound = solution.bound.ticks;
    let hoped = ((bound as f32 * HOPE) as u32).saturating_add(HOPE_TICKS);
    let is_afresh = can_negotiate(&board, hoped, work / ROUNDS_AFRESH);
    let is_resumed = can_negotiate(&board, hoped, work / ROUNDS_RESUMED);
    let share = work / (1 + u64::from(is_afresh) + u64::from(is_resumed));

    let lanes = drive_and_finish(solution, share, rng, budget);
    let to_beat = |solution: &Solution| {
        let is_worth_it = solution.is_open() && !budget.is_spent();
        solution.shared_plan().filter(|_| is_worth_it).cloned()
    };
    if let Some(plan) = to_beat(solution).filter(|_| is_afresh) {
        let allotment =
            Allotment::within_reach(&board, finish, bound.max((bound as f32 * REACH) as u32));
        let paths = Paths::straight(&board, finish, &allotment, hoped.min(plan.ticks() - 1));
        let seed = rng.below(u64::MAX);
        Negotiation::new(solution, allotment, &lanes, paths, Temper::BOLD, seed)
            .press_on(solution, share, budget);
    }
    if let Some(plan) = to_beat(solution)
        && can_negotiate(&board, plan.ticks(), work / ROUNDS_RESUMED)
    {
        let paths = Paths::of(&plan);
        let allotment = Allotment::of_sorted(&board, finish, &paths.ends());
        let seed = rng.below(u64::MAX);
        Negotiation::new(solution, allotment, &lanes, paths, Temper::CAREFUL, seed)
            .press_on(solution, share, budget);
    }
    calm(solution, budget);
}

/// Whether a negotiation of paths of `ticks` ticks fits in memory, and `work` is enough for everyone to reroute.
fn can_negotiate(board: &Board, ticks: u32, work: u64) -> bool {
    Paths::fit(board, ticks)
        && Router::work(board.size(), ticks) * board.vehicles().len() as u64 <= work
}

/// Offers the best drive that `work` finds, finished by the fallback. Returns the directions of its lanes.
fn drive_and_finish(
    solution: &mut Solution,
    work: u64,
    rng: &mut Rng,
    budget: &Budget,
) -> Vec<f32> {
    let mut lanes = vec![0.0; solution.board.rows() as usize];
    if drive::is_worthwhile(solution) {
        let (drive, style) = Rehearsal::run(solution, work, rng, budget);
        lanes = style.lanes(solution.board.rows());
        fall_back(solution, &drive.allotment, drive.hops, budget);
        if drive.to_go == 0 && solution.plan().is_some() {
            return lanes;
        }
    }
    // A drive that got stuck may have done more harm than good.
    let is_poor = solution
        .makespan()
        .is_none_or(|ticks| ticks / POOR > solution.bound.ticks);
    if is_poor && (solution.plan().is_none() || !budget.is_spent()) {
        let allotment =
            Allotment::within_reach(&solution.board, solution.finish, solution.bound.ticks);
        fall_back(solution, &allotment, Vec::new(), budget);
    }
    lanes
}

/// Offers `opening`, continued by the fallback until the board is sorted.
fn fall_back(solution: &mut Solution, allotment: &Allotment, opening: Vec<Hop>, budget: &Budget) {
    let board = Arc::clone(&solution.board);
    let opened = opening.len();
    match pebbles::finish(&board, solution.finish, allotment, opening, budget) {
        Ok(mut hops) => {
            // On a huge drive the search for detours would take longer than the drive did.
            let first = if drive::is_huge(solution) { opened } else { 0 };
            drop_detours(&board, &mut hops, first);
            solution.offer(schedule(
                &board,
                solution.finish,
                &hops,
                solution.bound.ticks,
            ));
            solution.report(budget);
        }
        Err(Stop::TooLong) if solution.plan().is_none() => {
            let limit = grouped(limits::PLAN_MOVES as u64);
            let reason = format!("the plan would pass the limit of {limit} moves");
            solution.outcome = Outcome::GaveUp(reason);
        }
        Err(_) => {}
    }
}

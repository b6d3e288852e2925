//! Plans a crowded road by routing its holes, which are its empty cells. `docs/theory/planners.md` has the method.
//!
//! To bring a hole five cells, five vehicles must move in turn. A search that reroutes one vehicle at a time seldom finds that.
//! The holes' paths ignore periods, and scheduling then makes slow vehicles wait.

mod holes;
mod road;
mod route;
mod search;
#[cfg(test)]
mod tests;

use self::{holes::Holes, route::HoleMoveCosts, search::Search};
use super::heuristic::{self, LaneAssignment, Paths};
use super::{Plan, Solution, budget::Budget};
use crate::sorting::model::Board;

/// A road is a jam if it has at least this many cells for each hole.
const CELLS_PER_HOLE: u64 = 4;
/// What the search for a first plan may spend, in work units of about a nanosecond, and again the search for shorter ones.
pub const WORK: u64 = 800_000_000;
/// The most work units for each cell, so that a small road is planned at once.
const CELL_WORK: u64 = 3_000_000;
/// The search for a first plan takes a later deadline once this share of its work, as a divisor, has brought no progress.
const PATIENCE_DIVISOR: u64 = 80;
/// The search for fewer lane changes gets this share of [`WORK`], as a divisor.
const CALMING_DIVISOR: u64 = 5;
/// A deadline that was missed grows by itself divided by this number, and by one tick more.
const GROWTH_DIVISOR: u32 = 4;
/// After each success, the deadline is brought forward by its gap to the lower bound divided by this number.
const STEPS_TO_BOUND: u32 = 8;
/// Moves are about free while a plan is sought, since a hole that wanders may come to be of use to another.
const EXPLORING: HoleMoveCosts = HoleMoveCosts {
    along_the_lane: -0.01,
    lane_change: -0.01,
    noise: 0.05,
};
/// While a plan is calmed, a lane change outweighs several moves along a lane.
const CALMING: HoleMoveCosts = HoleMoveCosts {
    along_the_lane: 0.01,
    lane_change: 0.06,
    noise: 0.01,
};

pub fn is_jam(board: &Board) -> bool {
    board.empty_cells() * CELLS_PER_HOLE <= board.size().cells()
}

fn usual_work(board: &Board) -> u64 {
    WORK.min(CELL_WORK * board.size().cells())
}

/// Routes the holes under ever later deadlines. If that does not sort the road, the sliding-puzzle method finishes.
pub fn find_a_plan(solution: &mut Solution, budget: &Budget) {
    let board = solution.board.clone();
    let mut search = Search::new(&board, Holes::standing(&board), EXPLORING);
    let mut ticks = solution.bound.ticks;
    let patience = usual_work(&board) / PATIENCE_DIVISOR;
    while search.work() < WORK && Paths::fit(&board, ticks) && !budget.is_spent() {
        search.set_deadline(ticks);
        if search.settle(patience, WORK, budget) {
            break;
        }
        ticks += 1 + ticks / GROWTH_DIVISOR;
    }
    offer(solution, &search, budget);
}

/// Brings the plan's deadline forward for as long as the holes can be routed to meet it, within `factor` times the usual work.
pub fn shorten(solution: &mut Solution, factor: u64, budget: &Budget) {
    let Some(mut search) = solution
        .is_open()
        .then(|| resume(solution, EXPLORING))
        .flatten()
    else {
        return;
    };
    let work = factor * usual_work(&solution.board);
    let mut ticks = search.holes.deadline() as u32;
    while ticks > solution.bound.ticks && search.work() < work {
        ticks -= ((ticks - solution.bound.ticks) / STEPS_TO_BOUND).max(1);
        search.set_deadline(ticks);
        if !search.settle(work, work, budget) {
            return;
        }
        offer(solution, &search, budget);
        ticks = solution.makespan().map_or(ticks, |best| best.min(ticks));
    }
}

/// Takes needless lane changes and moves out of the plan, without making it longer.
pub fn calm(solution: &mut Solution, budget: &Budget) {
    if let Some(mut search) = resume(solution, CALMING) {
        search.calm(usual_work(&solution.board) / CALMING_DIVISOR, budget);
        offer(solution, &search, budget);
    }
}

/// A search that starts from the solution's plan, if it has one that is small enough.
fn resume(solution: &Solution, costs: HoleMoveCosts) -> Option<Search> {
    let fits = |plan: &&Plan| plan.ticks() > 0 && Paths::fit(&solution.board, plan.ticks());
    let plan = solution.plan().filter(fits)?;
    Some(Search::new(&solution.board, Holes::of(plan), costs))
}

/// Offers the holes' paths as a plan, finished by the sliding-puzzle method if they do not sort the road.
fn offer(solution: &mut Solution, search: &Search, budget: &Budget) {
    let assignment = LaneAssignment::of_road(&solution.board);
    heuristic::fall_back(solution, &assignment, search.holes.hops(), budget);
}

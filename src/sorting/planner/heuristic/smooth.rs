//! Removes needless moves from a plan, without making it longer.

use super::{
    assignment::LaneAssignment,
    congestion::CongestionCosts,
    paths::Paths,
    route::{MoveCosts, Router},
};
use crate::sorting::model::{Cell, Color};
use crate::sorting::planner::{Plan, Solution, budget::Budget};

/// The work units that may be spent on removing needless moves from one plan. Every vehicle is rerouted once in any case.
const WORK: u64 = 150_000_000;
/// The most times that every vehicle is rerouted in order to remove needless moves from a plan.
const MOST_ROUNDS: u64 = 12;
/// The cost of a collision or of a wrong final cell, in moves. It is so large that the router never accepts either.
const PROHIBITIVE: f32 = 1e9;

/// Gives each vehicle in turn the path with the fewest moves that avoids all others, and repeats that while the total falls.
pub fn smooth(solution: &mut Solution, budget: &Budget) {
    let board = &solution.board;
    let Some(ticks) = solution
        .makespan()
        .filter(|&ticks| ticks > 0 && Paths::fit(board, ticks))
    else {
        return;
    };
    let vehicles = board.vehicles().len() as u64;
    let round = vehicles * Router::work(board.size(), ticks) + Paths::work(board, ticks);
    let moves = |plan: &Plan| plan.script().map(|script| script.move_count());
    for _ in 0..(WORK / round).clamp(1, MOST_ROUNDS) {
        let Some(plan) = solution.plan().filter(|plan| moves(plan).is_some()) else {
            return;
        };
        let smoother = smoothed(solution, plan);
        if moves(&smoother) >= moves(plan) {
            return;
        }
        solution.offer(smoother);
        solution.report(budget);
        if budget.is_spent() {
            return;
        }
    }
}

fn smoothed(solution: &Solution, plan: &Plan) -> Plan {
    let board = &solution.board;
    let mut paths = Paths::of(plan);
    let assignment = LaneAssignment::of_sorted(board, solution.finish, &paths.ends());
    let mut congestion = CongestionCosts::new(board.size(), paths.ticks(), PROHIBITIVE);
    let mut in_conflict = vec![false; paths.0.len()];
    // How many vehicles end in each column, the walls included.
    let mut final_counts = vec![0; board.columns() as usize + 2];
    for (vehicle, path) in paths.0.iter().enumerate() {
        congestion.claim(vehicle, path, &mut in_conflict);
        final_counts[paths.end_of(vehicle).column as usize] += 1;
    }
    let move_cost = MoveCosts {
        left: 1.0,
        right: 1.0,
    };
    let mut router = Router::new(vec![move_cost; board.rows() as usize]);
    for (index, vehicle) in board.vehicles().iter().enumerate() {
        let region = &assignment.regions[assignment.index_of(vehicle.color)];
        let old_column = paths.end_of(index).column;
        final_counts[old_column as usize] -= 1;
        // Red and blue may neither leave a gap nor end beyond one.
        let is_filled = |column: u32| final_counts[column as usize] > 0;
        let further_in = if vehicle.color == Color::BLUE {
            old_column + 1
        } else {
            old_column - 1
        };
        let is_innermost = !region.columns.contains(&further_in) || !is_filled(further_in);
        let leaves_no_gap = |column: u32| {
            vehicle.color.heading().is_none()
                || column == old_column
                || ((is_filled(old_column) || is_innermost) && is_filled(column))
        };
        let final_cost = |cell: Cell| {
            let is_allowed =
                region.distance_to_goal(solution.finish, cell) == 0 && leaves_no_gap(cell.column);
            if is_allowed { 0.0 } else { PROHIBITIVE }
        };
        let path = &mut paths.0[index];
        congestion.release(index, path, 0);
        router.reroute(path, vehicle.period, &congestion, final_cost);
        congestion.claim(index, path, &mut in_conflict);
        final_counts[paths.end_of(index).column as usize] += 1;
    }
    paths.plan(board, solution.finish, solution.bound.ticks)
}

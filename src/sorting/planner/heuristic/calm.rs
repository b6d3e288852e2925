//! Takes needless moves out of a plan, so that nobody fidgets.

use super::{
    allotment::Allotment,
    paths::Paths,
    route::{Fare, Router},
    tolls::Tolls,
};
use crate::sorting::model::{Cell, Color};
use crate::sorting::planner::{Plan, Solution, control::Budget};

const WORK: u64 = 150_000_000;
const MOST_ROUNDS: u64 = 12;
/// A price that no saving in moves can pay.
const PROHIBITIVE: f32 = 1e9;

/// Lets each vehicle in turn take the way with the fewest moves that the others leave open, while that helps.
pub fn calm(solution: &mut Solution, budget: &Budget) {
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
        let calmer = calmed(solution, plan);
        if moves(&calmer) >= moves(plan) {
            return;
        }
        solution.offer(calmer);
        solution.report(budget);
        if budget.is_spent() {
            return;
        }
    }
}

fn calmed(solution: &Solution, plan: &Plan) -> Plan {
    let board = &solution.board;
    let mut paths = Paths::of(plan);
    let allotment = Allotment::of_sorted(board, solution.finish, &paths.ends());
    let mut tolls = Tolls::new(board.size(), paths.ticks(), PROHIBITIVE);
    let mut troubled = vec![false; paths.0.len()];
    // How many vehicles end in each column, the walls included.
    let mut ending_in = vec![0; board.columns() as usize + 2];
    for (vehicle, path) in paths.0.iter().enumerate() {
        tolls.claim(vehicle, path, &mut troubled);
        ending_in[paths.end_of(vehicle).column as usize] += 1;
    }
    let fare = Fare {
        left: 1.0,
        right: 1.0,
    };
    let mut router = Router::new(vec![fare; board.rows() as usize]);
    for (index, vehicle) in board.vehicles().iter().enumerate() {
        let region = &allotment.regions[allotment.index_of(vehicle.color)];
        let old_column = paths.end_of(index).column;
        ending_in[old_column as usize] -= 1;
        // Red and blue may neither leave a gap nor end beyond one.
        let is_filled = |column: u32| ending_in[column as usize] > 0;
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
        let ending = |cell: Cell| {
            let is_allowed =
                region.shortfall(solution.finish, cell) == 0 && leaves_no_gap(cell.column);
            if is_allowed { 0.0 } else { PROHIBITIVE }
        };
        let path = &mut paths.0[index];
        tolls.release(index, path, 0);
        router.reroute(path, vehicle.period, &tolls, ending);
        tolls.claim(index, path, &mut troubled);
        ending_in[paths.end_of(index).column as usize] += 1;
    }
    paths.plan(board, solution.finish, solution.bound.ticks)
}

//! Removes needless moves from a plan, without making it longer.

use super::{
    assignment::LaneAssignment,
    congestion::CongestionCosts,
    crossings::Crossings,
    paths::Paths,
    route::{MoveCosts, Router},
};
use crate::sorting::model::{Cell, Color};
use crate::sorting::planner::{Plan, Solution, budget::Budget};
use crate::support::random::Rng;

/// The work units that may be spent on removing needless moves from one plan. Every vehicle is rerouted once in any case.
const WORK: u64 = 150_000_000;
/// The most times that every vehicle is rerouted in order to remove needless moves from a plan.
const MOST_ROUNDS: u64 = 12;
/// The cost of a collision or of a wrong final cell, in moves. It is so large that the router never accepts either.
const PROHIBITIVE: f32 = 1e9;
/// What the router charges for a lane change while it avoids weaving, where a move along a lane costs 1.
const LANE_CHANGE_COST: f32 = 16.0;
/// What the router charges for each vehicle that ends between another and its ramp, which outweighs several lane changes.
const CROSSING_COST: f32 = 8.0 * LANE_CHANGE_COST;
/// The search for fewer lane changes ends after this many passes in a row that improve nothing.
const FRUITLESS_PASSES: u32 = 150;
/// The most vehicles that are rerouted together with one that moves more than it must.
const MOST_NEIGHBOURS: u64 = 7;
/// Vehicles that are rerouted together start at most this many rows from the one that moves more than it must.
const NEIGHBOURHOOD_ROWS: u32 = 3;
/// The cost of taking a vehicle's path off the road and putting one back, in work units for each tick.
const CLAIMING_WORK: u64 = 40;

/// Gives each vehicle in turn the path with the fewest moves that avoids all others, and repeats that while the total falls.
pub fn smooth(solution: &mut Solution, budget: &Budget) {
    let board = &solution.board;
    let Some(ticks) = reroutable(solution).map(Plan::ticks) else {
        return;
    };
    let vehicles = board.vehicles().len();
    let round = vehicles as u64 * Router::work(board.size(), ticks) + Paths::work(board, ticks);
    let moves = |plan: &Plan| plan.script().map(|script| script.move_count());
    for _ in 0..(WORK / round).clamp(1, MOST_ROUNDS) {
        let Some(plan) = reroutable(solution) else {
            return;
        };
        let mut routes = Routes::of(solution, plan, 1.0);
        (0..vehicles).for_each(|vehicle| _ = routes.reroute_together(&[vehicle]));
        let smoother = routes.plan();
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

/// Clears the way to the ramps, and then lowers the plan's lane changes and its moves, by large neighbourhood search: a few nearby vehicles
/// are taken off the road and routed again in a random order, and their new paths are kept unless they are worse.
pub fn reduce_lane_changes(solution: &mut Solution, budget: &Budget) {
    let Some(plan) = reroutable(solution) else {
        return;
    };
    let mut routes = Routes::of(solution, plan, LANE_CHANGE_COST);
    let row_of = |vehicle: usize| solution.board.vehicles()[vehicle].cell.row;
    let mut by_row: Vec<usize> = (0..solution.board.vehicles().len()).collect();
    by_row.sort_by_key(|&vehicle| row_of(vehicle));
    let mut rng = Rng::new(0);
    let mut fruitless = 0;
    while fruitless < FRUITLESS_PASSES && routes.work < WORK && !budget.control.is_search_stopped()
    {
        fruitless += 1;
        let mut wasteful = by_row.clone();
        wasteful.retain(|&vehicle| routes.is_wasteful(vehicle));
        routes.work += by_row.len() as u64 * u64::from(plan.ticks());
        for &vehicle in &wasteful {
            let [first, end] = [
                row_of(vehicle).saturating_sub(NEIGHBOURHOOD_ROWS),
                row_of(vehicle) + NEIGHBOURHOOD_ROWS + 1,
            ]
            .map(|row| by_row.partition_point(|&other| row_of(other) < row));
            let count = rng.below(MOST_NEIGHBOURS + 1);
            let neighbours =
                (0..count).map(|_| by_row[first + rng.below((end - first) as u64) as usize]);
            let mut group: Vec<usize> = neighbours.chain([vehicle]).collect();
            group.sort_unstable();
            group.dedup();
            rng.shuffle(&mut group);
            if routes.try_rerouting(&group) {
                fruitless = 0;
            }
        }
    }
    // The last pass leaves no vehicle a move that it alone could do without.
    by_row
        .iter()
        .for_each(|&vehicle| _ = routes.try_rerouting(&[vehicle]));
    let calmer = routes.plan();
    solution.offer(calmer);
}

/// The solution's plan, if it is stored move by move and is small enough to be rerouted.
fn reroutable(solution: &Solution) -> Option<&Plan> {
    let fits = |plan: &&Plan| plan.ticks() > 0 && Paths::fit(&solution.board, plan.ticks());
    solution
        .plan()
        .filter(|plan| plan.script().is_some())
        .filter(fits)
}

/// The lane changes and all moves of a path.
fn effort(path: &[Cell]) -> (usize, usize) {
    let moves = || path.array_windows().filter(|[from, to]| from != to);
    (
        moves()
            .filter(|[from, to]| from.column != to.column)
            .count(),
        moves().count(),
    )
}

/// The paths of a legal plan, which stay legal while vehicles are rerouted.
struct Routes<'a> {
    solution: &'a Solution,
    paths: Paths,
    assignment: LaneAssignment,
    congestion: CongestionCosts,
    router: Router,
    in_conflict: Vec<bool>,
    /// How many vehicles end in each column, the walls included.
    final_counts: Vec<u32>,
    crossings: Option<Crossings>,
    /// The work units spent so far.
    work: u64,
}

impl<'a> Routes<'a> {
    fn of(solution: &'a Solution, plan: &Plan, lane_change_cost: f32) -> Self {
        let board = &solution.board;
        let paths = Paths::of(plan);
        let move_costs = MoveCosts {
            left: lane_change_cost,
            right: lane_change_cost,
        };
        let mut routes = Self {
            solution,
            assignment: LaneAssignment::of_sorted(board, solution.finish, &paths.ends()),
            congestion: CongestionCosts::new(board, paths.ticks(), PROHIBITIVE),
            router: Router::new(vec![move_costs; board.rows() as usize]),
            in_conflict: vec![false; paths.0.len()],
            final_counts: vec![0; board.columns() as usize + 2],
            crossings: Crossings::new(board),
            work: 0,
            paths,
        };
        (0..board.vehicles().len()).for_each(|vehicle| routes.put_on(vehicle));
        routes
    }

    fn plan(&self) -> Plan {
        let Solution {
            board,
            finish,
            bound,
            ..
        } = self.solution;
        self.paths.plan(board, *finish, bound.ticks)
    }

    fn put_on(&mut self, vehicle: usize) {
        self.congestion
            .claim(vehicle, &self.paths.0[vehicle], &mut self.in_conflict);
        self.final_counts[self.paths.end_of(vehicle).column as usize] += 1;
        if let Some(crossings) = &mut self.crossings {
            crossings.add(vehicle, self.paths.end_of(vehicle));
        }
    }

    fn uncross(&mut self, vehicle: usize) {
        if let Some(crossings) = &mut self.crossings {
            crossings.remove(vehicle, self.paths.end_of(vehicle));
        }
    }

    /// How many vehicles are in this one's way to its ramp, or have it in theirs, if it ends on `cell`.
    fn crossings_at(&self, vehicle: usize, cell: Cell) -> usize {
        self.crossings
            .as_ref()
            .map_or(0, |crossings| crossings.at(vehicle, cell))
    }

    /// Whether the vehicle makes more moves than its distance from its lanes asks for, or is part of a crossing.
    fn is_wasteful(&self, vehicle: usize) -> bool {
        let start = self.solution.board.vehicles()[vehicle];
        let distance = self
            .assignment
            .of(start.color)
            .distance_to_goal(self.solution.finish, start.cell);
        effort(&self.paths.0[vehicle]).1 > distance as usize
            || self.crossings_at(vehicle, self.paths.end_of(vehicle)) > 0
    }

    /// Reroutes `group`, and undoes that if the new paths are illegal or worse. Returns whether they are better.
    fn try_rerouting(&mut self, group: &[usize]) -> bool {
        let paths_of = |routes: &Self| {
            Vec::from_iter(group.iter().map(|&vehicle| routes.paths.0[vehicle].clone()))
        };
        let total = |paths: &[Vec<Cell>]| {
            let efforts = paths.iter().map(|path| effort(path));
            efforts.fold((0, 0), |sum, own| (sum.0 + own.0, sum.1 + own.1))
        };
        let crossings = |routes: &Self| {
            routes
                .crossings
                .as_ref()
                .map_or(0, |crossings| crossings.count)
        };
        let old = paths_of(self);
        let before = (crossings(self), total(&old));
        let is_legal = self.reroute_together(group);
        let change = (crossings(self), total(&paths_of(self))).cmp(&before);
        if is_legal && change.is_le() {
            return change.is_lt();
        }
        for &vehicle in group {
            self.congestion.release(vehicle, &self.paths.0[vehicle], 0);
            self.uncross(vehicle);
            self.final_counts[self.paths.end_of(vehicle).column as usize] -= 1;
        }
        for (&vehicle, path) in group.iter().zip(old) {
            self.paths.0[vehicle] = path;
            self.put_on(vehicle);
        }
        self.congestion.forget_collisions();
        false
    }

    /// Takes the paths of `group` away, and gives its vehicles their cheapest ones in this order. Returns whether all are legal.
    fn reroute_together(&mut self, group: &[usize]) -> bool {
        for &vehicle in group {
            self.congestion.release(vehicle, &self.paths.0[vehicle], 1);
            self.uncross(vehicle);
        }
        let mut is_legal = true;
        for &vehicle in group {
            self.congestion
                .release(vehicle, &self.paths.0[vehicle][..1], 0);
            self.in_conflict[vehicle] = false;
            is_legal &= self.reroute(vehicle);
            self.put_on(vehicle);
            is_legal &= !self.in_conflict[vehicle];
        }
        is_legal
    }

    /// Gives a vehicle that claims no cell its cheapest path. Returns whether that ends where it may.
    fn reroute(&mut self, index: usize) -> bool {
        let vehicle = self.solution.board.vehicles()[index];
        let region = self.assignment.of(vehicle.color);
        let old_column = self.paths.end_of(index).column;
        self.final_counts[old_column as usize] -= 1;
        // Under the paper's goal, red and blue may neither leave a column empty nor end beyond an empty one.
        let is_filled = |column: u32| self.final_counts[column as usize] > 0;
        let further_in = if vehicle.color == Color::BLUE {
            old_column + 1
        } else {
            old_column - 1
        };
        let is_innermost = !region.columns.contains(&further_in) || !is_filled(further_in);
        let leaves_no_gap = |column: u32| {
            region.packing_side().is_none()
                || column == old_column
                || ((is_filled(old_column) || is_innermost) && is_filled(column))
        };
        let may_end_on = |cell: Cell| {
            region.distance_to_goal(self.solution.finish, cell) == 0 && leaves_no_gap(cell.column)
        };
        let crossings = |cell: Cell| self.crossings.as_ref().map_or(0, |all| all.at(index, cell));
        let final_cost = |cell: Cell| match may_end_on(cell) {
            true => CROSSING_COST * crossings(cell) as f32,
            false => PROHIBITIVE,
        };
        let path = &mut self.paths.0[index];
        self.work += self
            .router
            .reroute(path, vehicle.period, &self.congestion, final_cost);
        self.work += CLAIMING_WORK * path.len() as u64;
        may_end_on(path[path.len() - 1])
    }
}

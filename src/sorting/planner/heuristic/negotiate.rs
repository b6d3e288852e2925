//! Finds shorter plans by negotiated congestion, the method of the PathFinder circuit router (McMurchie and Ebeling).
//!
//! Every vehicle takes its cheapest path within a deadline, collisions allowed. Each iteration raises the cost of the
//! cells with collisions, until vehicles route round them. Paths without any collision are kept as a plan, and the
//! deadline is then brought forward. All costs are in moves.

use std::{ops::RangeInclusive, sync::Arc};

use super::{
    assignment::LaneAssignment,
    congestion::CongestionCosts,
    paths::Paths,
    route::{MoveCosts, Router},
};
use crate::sorting::model::{Board, Cell, Finish};
use crate::sorting::planner::{Solution, budget::Budget};
use crate::support::random::Rng;

// Prices are in moves.
/// After each success, the deadline is brought forward by its gap to the lower bound divided by this number.
const STEPS_TO_BOUND: u32 = 12;
/// Red and blue must leave no column empty between them and their wall. A vehicle that ends in such an empty column
/// starts with this reward, in moves.
const FIRST_FILLING_REWARD: f32 = 3.0;
/// How much, in moves, each routing iteration raises the penalty on a vehicle that ends outside its colour's columns.
/// The reward for filling a column that must not stay empty rises as fast.
const PENALTY_STEP: f32 = 1.0;
/// An iteration also reroutes one random vehicle for every so many that are in conflict, so that it can make room.
const CONFLICTS_PER_RANDOM_REROUTE: usize = 3;
/// Routing iterations between two reductions of the penalties that past collisions have left on cells.
const DECAY_EVERY: u32 = 16;
/// The factor by which the penalties that past collisions have left on cells are multiplied now and then, so that old ones fade.
const HISTORY_DECAY: f32 = 0.98;
/// The fixed cost of one iteration, in work units for each vehicle, whether it is rerouted or not.
const ITERATION_WORK: u64 = 8;
/// The work units that it takes to reduce one cell's penalty for past collisions.
const DECAY_WORK: u64 = 5;

/// The penalties, in moves, that make vehicles reroute round each other and end in their colour's columns.
#[derive(Clone, Copy)]
pub struct CostSchedule {
    /// The cost of claiming a cell that one other vehicle claims in the same tick, before any penalties for past collisions.
    present_cost: f32,
    /// What each iteration with a collision on a cell adds to that cell's lasting penalty, in moves and on average.
    history_step: f32,
    /// The initial penalty for each cell of distance between a vehicle's last cell and its colour's columns.
    goal_penalty: f32,
    /// The extra cost of a move against its row's direction of travel, which keeps opposing streams in separate rows.
    wrong_way: f32,
}

impl CostSchedule {
    /// The routing penalties for starting from straight paths. Collisions are cheap, so that vehicles can still change
    /// their order.
    pub const FROM_SCRATCH: Self = Self {
        present_cost: 1.0,
        history_step: 0.25,
        goal_penalty: 4.0,
        wrong_way: 0.3,
    };
    /// The routing penalties for a long, narrow board. The penalty for past collisions grows fast, so that it soon
    /// shows which rows are congested.
    pub const FREEWAY: Self = Self {
        present_cost: 3.0,
        history_step: 1.0,
        goal_penalty: 4.0,
        wrong_way: 0.0,
    };
    /// The routing penalties for shortening a good plan. Collisions are expensive, so that a rerouted vehicle seldom
    /// displaces others.
    pub const FROM_PLAN: Self = Self {
        present_cost: 3.0,
        history_step: 0.5,
        goal_penalty: 2.0,
        wrong_way: 0.0,
    };
}

/// How many red or blue vehicles end in one column of their region, which must not stay empty.
#[derive(Clone, Copy)]
struct ColumnFill {
    vehicles: i32,
    /// What a vehicle gains, in moves, by ending in the column while no other does.
    reward: f32,
}

pub struct Negotiation {
    board: Arc<Board>,
    finish: Finish,
    assignment: LaneAssignment,
    /// For each vehicle, the index in `assignment` of the run of columns that its colour must end in.
    regions: Vec<usize>,
    paths: Paths,
    congestion: CongestionCosts,
    router: Router,
    /// For each vehicle, whether it needs a new path: it collides, ends outside its colour's columns, or ends beside a
    /// column that must not stay empty.
    in_conflict: Vec<bool>,
    /// For each vehicle, its present penalty for each cell of distance between its last cell and its colour's columns.
    goal_penalty: Vec<f32>,
    /// Indexed by column; entry 0 is unused.
    column_fills: Vec<ColumnFill>,
    history_step: f32,
    rng: Rng,
    iterations: u32,
}

impl Negotiation {
    /// Starts from `paths`, whose length is the first deadline. `lanes` has each row's direction of travel, from -1 to 1.
    pub fn new(
        solution: &Solution,
        assignment: LaneAssignment,
        lanes: &[f32],
        paths: Paths,
        costs: CostSchedule,
        seed: u64,
    ) -> Self {
        let board = &solution.board;
        let move_cost = |lane: &f32| MoveCosts {
            left: 1.0 + costs.wrong_way * (1.0 + lane) / 2.0,
            right: 1.0 + costs.wrong_way * (1.0 - lane) / 2.0,
        };
        let unfilled = ColumnFill {
            vehicles: 0,
            reward: FIRST_FILLING_REWARD,
        };
        let colors = board.vehicles().iter().map(|vehicle| vehicle.color);
        let mut negotiation = Self {
            board: Arc::clone(board),
            finish: solution.finish,
            regions: colors.map(|color| assignment.index_of(color)).collect(),
            assignment,
            congestion: CongestionCosts::new(board, paths.ticks(), costs.present_cost),
            router: Router::new(lanes.iter().map(move_cost).collect()),
            in_conflict: vec![false; paths.0.len()],
            goal_penalty: vec![costs.goal_penalty; paths.0.len()],
            column_fills: vec![unfilled; board.columns() as usize + 1],
            paths,
            history_step: costs.history_step,
            rng: Rng::new(seed),
            iterations: 0,
        };
        for vehicle in 0..negotiation.regions.len() {
            negotiation.claim(vehicle);
        }
        negotiation
    }

    /// Offers `solution` ever shorter plans, until `work` units are spent or the plan is optimal.
    pub fn shorten(mut self, solution: &mut Solution, mut work: u64, budget: &Budget) {
        let bound = solution.bound.ticks;
        while self.settle(&mut work, budget) {
            work = work.saturating_sub(self.offer(solution));
            solution.report(budget);
            let Some(ticks) = solution.makespan().filter(|_| solution.is_open()) else {
                return;
            };
            self.set_deadline(ticks - ((ticks - bound) / STEPS_TO_BOUND).max(1));
        }
    }

    /// Offers `solution` the present paths, which must be free of collisions, as a plan. Returns the work units spent.
    pub fn offer(&self, solution: &mut Solution) -> u64 {
        let plan = self
            .paths
            .plan(&self.board, self.finish, solution.bound.ticks);
        let work = Paths::work(&self.board, plan.ticks());
        solution.offer(plan);
        work
    }

    pub fn deadline(&self) -> u32 {
        self.paths.ticks()
    }

    /// An estimate of the work units needed to reroute every vehicle once.
    pub fn round_work(&self) -> u64 {
        self.regions.len() as u64 * Router::work(self.board.size(), self.deadline())
    }

    /// The index and the path of each vehicle that has no collision and ends in its colour's columns.
    pub fn settled_paths(&self) -> impl Iterator<Item = (usize, &[Cell])> {
        self.paths
            .0
            .iter()
            .map(Vec::as_slice)
            .enumerate()
            .filter(|&(vehicle, _)| !self.in_conflict[vehicle])
    }

    /// Of the rows near a colliding vehicle, the one with the most past collisions within `reach` rows of it.
    pub fn most_contested_row(&self, reach: u32) -> u32 {
        let history = self.congestion.history_by_row();
        let heat = |row: &u32| {
            history
                .iter()
                .take((row + reach) as usize)
                .skip(row.saturating_sub(reach + 1) as usize)
                .sum::<f32>()
        };
        let in_conflict = self
            .board
            .vehicles()
            .iter()
            .zip(&self.in_conflict)
            .filter(|&(_, &is_in_conflict)| is_in_conflict);
        let near = in_conflict.flat_map(|(vehicle, _)| {
            vehicle.cell.row.saturating_sub(reach / 2).max(1)
                ..=(vehicle.cell.row + reach / 2).min(self.board.rows())
        });
        near.map(|row| (heat(&row), row))
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(1, |(_, row)| row)
    }

    /// Replaces some vehicles' paths with repaired ones. It clears the penalties for past collisions in `rows`, which would drive vehicles
    /// off them again.
    pub fn adopt(&mut self, paths: Vec<(usize, Vec<Cell>)>, rows: &RangeInclusive<u32>) {
        for &(vehicle, _) in &paths {
            self.congestion.release(vehicle, &self.paths.0[vehicle], 0);
            self.count_fill(vehicle, -1);
            self.in_conflict[vehicle] = false;
        }
        for (vehicle, path) in paths {
            self.paths.0[vehicle] = path;
            self.claim(vehicle);
        }
        self.congestion.clear_history(rows);
    }

    pub fn set_deadline(&mut self, ticks: u32) {
        let length = ticks as usize + 1;
        for vehicle in 0..self.regions.len() {
            self.count_fill(vehicle, -1);
            self.congestion
                .release(vehicle, &self.paths.0[vehicle], length);
            self.paths.0[vehicle].truncate(length);
            self.count_fill(vehicle, 1);
        }
    }

    /// Iterates until the paths make a legal plan that sorts the board, and returns true; or until `work` is used up.
    pub fn settle(&mut self, work: &mut u64, budget: &Budget) -> bool {
        loop {
            let collisions = self.congestion.raise(self.history_step, &mut self.rng);
            let late = self.raise_goal_penalties();
            if collisions + late == 0 && self.board.is_sorted_on(&self.paths.ends(), self.finish) {
                return true;
            }
            if *work == 0 || budget.is_spent() {
                return false;
            }
            *work = work.saturating_sub(self.iterate());
        }
    }

    /// Reroutes the vehicles that are in conflict and a few random others. Returns the work units spent.
    fn iterate(&mut self) -> u64 {
        let vehicles = self.regions.len();
        let mut work = vehicles as u64 * ITERATION_WORK;
        self.iterations += 1;
        if self.iterations.is_multiple_of(DECAY_EVERY) {
            work += self.congestion.decay(HISTORY_DECAY) as u64 * DECAY_WORK;
        }
        let mut order: Vec<usize> = (0..vehicles)
            .filter(|&index| self.in_conflict[index])
            .collect();
        for _ in 0..=order.len() / CONFLICTS_PER_RANDOM_REROUTE {
            let other_vehicle = self.rng.below(vehicles as u64) as usize;
            if !self.in_conflict[other_vehicle] {
                order.push(other_vehicle);
            }
        }
        self.rng.shuffle(&mut order);
        for vehicle in order {
            work += self.reroute(vehicle);
        }
        work
    }

    /// Raises the penalty on each vehicle that ends outside its colour's columns, and the reward for each column that
    /// is wrongly left empty. Returns how many such faults there are.
    fn raise_goal_penalties(&mut self) -> usize {
        let mut involved = 0;
        for vehicle in 0..self.regions.len() {
            let region = &self.assignment.regions[self.regions[vehicle]];
            let end = self.paths.end_of(vehicle);
            if region.distance_to_goal(self.finish, end) > 0 {
                involved += 1;
                self.in_conflict[vehicle] = true;
                self.goal_penalty[vehicle] += PENALTY_STEP;
            }
            // An empty column between a vehicle and its wall is a gap, and this vehicle may be the one to close it.
            let Some(heading) = region.packing_side() else {
                continue;
            };
            let column = end.after(heading).column;
            if region.columns.contains(&column) && self.column_fills[column as usize].vehicles == 0
            {
                involved += 1;
                self.in_conflict[vehicle] = true;
                self.column_fills[column as usize].reward += PENALTY_STEP;
            }
        }
        involved
    }

    /// Gives `vehicle` its cheapest path under the present costs, and returns the work units spent.
    fn reroute(&mut self, vehicle: usize) -> u64 {
        self.congestion.release(vehicle, &self.paths.0[vehicle], 0);
        self.count_fill(vehicle, -1);
        let region = &self.assignment.regions[self.regions[vehicle]];
        let final_cost = |cell: Cell| {
            let fill = self.column_fills[cell.column as usize];
            match region.distance_to_goal(self.finish, cell) {
                0 if fill.vehicles == 0 && region.packing_side().is_some() => -fill.reward,
                cells => self.goal_penalty[vehicle] * cells as f32,
            }
        };
        let period = self.board.vehicles()[vehicle].period;
        let path = &mut self.paths.0[vehicle];
        let work = self
            .router
            .reroute(path, period, &self.congestion, final_cost);
        self.in_conflict[vehicle] = false;
        self.claim(vehicle);
        work
    }

    fn claim(&mut self, vehicle: usize) {
        let path = &self.paths.0[vehicle];
        self.congestion.claim(vehicle, path, &mut self.in_conflict);
        self.count_fill(vehicle, 1);
    }

    /// Adds `change` to the count of vehicles that end in the same column as `vehicle`. The counts reveal gaps among red's or blue's
    /// columns.
    fn count_fill(&mut self, vehicle: usize, change: i32) {
        let region = &self.assignment.regions[self.regions[vehicle]];
        let column = self.paths.end_of(vehicle).column;
        if region.packing_side().is_some() && region.columns.contains(&column) {
            self.column_fills[column as usize].vehicles += change;
        }
    }
}

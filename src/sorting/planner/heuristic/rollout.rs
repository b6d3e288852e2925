//! A rollout runs the greedy policy tick after tick, until the board is sorted or stops getting nearer to that.

use super::{
    assignment::{LaneAssignment, Targets},
    grid::RolloutGrid,
    policy::{CELL_WORK, Policy},
    presets::{flows_freely, presets},
    weights::Weights,
};
use crate::sorting::planner::{Solution, budget::Budget, schedule::Hop};
use crate::support::limits;

/// Ticks without progress after which a simulation of the greedy policy switches to another preset. It is multiplied by the longest period.
const STALL_TICKS: u32 = 30;
/// A run counts as stuck after [`STALL_TICKS`] plus the lower bound divided by this number, since progress starts late
/// on a large, dense board.
const STALL_BOUND_DIVISOR: u32 = 8;
/// A board counts as huge when its cells times its lower bound exceed this. The greedy policy then scores only some
/// vehicles.
const HUGE: u64 = 8_000_000;
/// The cost of starting a simulation of the greedy policy, in work units for each vehicle.
const SETUP_WORK: u64 = 400;
/// The most work units that one simulation of the greedy policy may spend.
const MOST_WORK: u64 = 10_000_000_000;
/// The most moves in a simulation of the greedy policy: nine tenths of the limit for a plan, which leaves the rest to the fallback.
const MOST_HOPS: usize = limits::PLAN_MOVES / 10 * 9;
/// Work units between two checks of the time limit.
const CHECK_EVERY: u64 = 50_000_000;

/// The result of simulating the greedy policy, cut off at the tick at which the board was nearest to sorted.
pub struct Rollout {
    pub assignment: LaneAssignment,
    /// The vehicles' moves, in order, from the start up to the tick at which the board was nearest to sorted.
    pub hops: Vec<Hop>,
    /// The columns that all vehicles together still have to go. Zero if the board is sorted but for a return to the bottom row.
    pub to_go: u64,
    pub ticks: u32,
    pub work: u64,
}

fn cell_ticks(solution: &Solution) -> u64 {
    solution.board.size().cells() * u64::from(solution.bound.ticks)
}

pub fn is_huge(solution: &Solution) -> bool {
    cell_ticks(solution) > HUGE
}

/// Whether the policy should save time by scoring only the vehicles near a blockage: on a huge board with two colours and room to drive.
fn is_selective(solution: &Solution) -> bool {
    is_huge(solution) && flows_freely(&solution.board)
}

/// Whether a simulation of the greedy policy can succeed: the board needs a second row for passing, and must be small enough for
/// [`MOST_WORK`].
pub fn is_worthwhile(solution: &Solution) -> bool {
    solution.board.rows() > 1 && cell_ticks(solution) * CELL_WORK <= MOST_WORK
}

/// A simulation of the greedy policy that is under way: the board as it is now, and the tick so far at which it was nearest to sorted.
pub struct RunningRollout<'a> {
    solution: &'a Solution,
    grid: RolloutGrid,
    policy: Policy,
    targets: Targets,
    /// The tick so far at which the board was nearest to sorted. Its moves are the grid's first `best_hops`.
    best: Rollout,
    best_hops: usize,
    stall_limit: u32,
    /// How many other sets of weights the greedy policy has switched to, because it was stuck, since the board last got nearer to sorted.
    presets_tried: usize,
}

impl<'a> RunningRollout<'a> {
    pub fn new(solution: &'a Solution, grid: RolloutGrid, weights: Weights) -> Self {
        let Solution { board, finish, .. } = solution;
        let bound = solution.bound.ticks;
        let ticks = (bound as f32 * (1.0 + weights.slack)) as u32;
        let assignment = LaneAssignment::within_reach(board, *finish, ticks);
        let periods = board.vehicles().iter().map(|vehicle| vehicle.period);
        let mut running = Self {
            solution,
            policy: Policy::new(&grid, weights, is_selective(solution)),
            targets: assignment.targets(board, *finish, weights.packing),
            grid,
            best: Rollout {
                assignment,
                hops: Vec::new(),
                to_go: u64::MAX,
                ticks: 0,
                work: board.vehicles().len() as u64 * SETUP_WORK,
            },
            best_hops: 0,
            stall_limit: STALL_TICKS * periods.max().unwrap_or(1) + bound / STALL_BOUND_DIVISOR,
            presets_tried: 0,
        };
        running.retarget();
        running
    }

    /// Runs the policy until the board is sorted, every preset has got stuck, or `last_tick` is reached.
    pub fn finish(mut self, last_tick: u32, budget: &Budget) -> Rollout {
        let mut next_check = self.best.work + CHECK_EVERY;
        while self.grid.now < last_tick && self.tick() {
            if self.best.work > next_check {
                next_check = self.best.work + CHECK_EVERY;
                if budget.is_spent() {
                    break;
                }
            }
        }
        self.grid.hops.truncate(self.best_hops);
        self.best.hops = self.grid.hops;
        self.best
    }

    /// Runs the policy up to `tick` and returns the grid, from which a simulation of the greedy policy with other weights can continue.
    pub fn grid_at(mut self, tick: u32) -> RolloutGrid {
        while self.grid.now < tick && self.tick() {}
        self.grid
    }

    /// Runs the policy for one tick. Returns false, and does nothing, if the simulation of the greedy policy is over.
    fn tick(&mut self) -> bool {
        let is_too_long = self.grid.hops.len() > MOST_HOPS || self.best.work > MOST_WORK;
        let is_stuck =
            (self.grid.now - self.best.ticks) / self.stall_limit > self.presets_tried as u32;
        if self.best.to_go == 0 || is_too_long || (is_stuck && !self.switch_preset()) {
            return false;
        }
        self.best.work += self.policy.tick(&mut self.grid);
        self.retarget();
        true
    }

    /// Continues the stuck greedy policy with the next tuned set of weights, which may get further. False if none is left.
    fn switch_preset(&mut self) -> bool {
        let Solution { board, finish, .. } = self.solution;
        let Some(&preset) = presets(board).iter().rev().nth(self.presets_tried) else {
            return false;
        };
        self.presets_tried += 1;
        self.policy = Policy::new(&self.grid, preset, is_selective(self.solution));
        self.targets = self.best.assignment.targets(board, *finish, preset.packing);
        true
    }

    fn retarget(&mut self) {
        let Solution { board, finish, .. } = self.solution;
        let remaining = self.grid.retarget(&self.targets);
        let is_sorted = remaining.is_in_order && board.is_sorted_on(&self.grid.cells(), *finish);
        let to_go = if is_sorted { 0 } else { remaining.to_go };
        if to_go < self.best.to_go {
            self.best.to_go = to_go;
            self.best.ticks = self.grid.now;
            self.best_hops = self.grid.hops.len();
            self.presets_tried = 0;
        }
    }
}

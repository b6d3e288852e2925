//! Local search over the greedy policy's weights, for one board.
//!
//! It varies the weights at random, and keeps each variation whose rollout is no worse. Later stages keep ever more of
//! the best rollout's first ticks and vary only the rest, so a plan may end with other weights than it began with.

use super::{
    grid::RolloutGrid,
    presets::presets,
    rollout::{Rollout, RunningRollout},
    weights::{MOST_TURNING_ROWS, Weights},
};
use crate::sorting::model::Finish;
use crate::sorting::planner::{Solution, budget::Budget};
use crate::support::random::Rng;

/// The search for a better plan runs in stages. The first varies the whole plan; this many later ones each keep its
/// beginning and vary the rest.
const LATER_STAGES: u32 = 7;
/// The first stage of the search gets this many times the work of each later stage.
const FIRST_STAGE_SHARES: u32 = 4;
/// While no simulation of the greedy policy has sorted the board, a new one may run this many times as long as the one
/// that came nearest.
const UNSORTED_TICKS_FACTOR: u32 = 2;

pub struct LocalSearch<'a> {
    solution: &'a Solution,
    budget: &'a Budget,
    /// The best simulation of the greedy policy so far. From the grid `start` on, it was made with `weights`.
    rollout: Rollout,
    weights: Weights,
    start: RolloutGrid,
    /// The work units spent so far.
    done: u64,
    /// The work units of the last simulation of the greedy policy, as an estimate for the next.
    last_work: u64,
}

impl<'a> LocalSearch<'a> {
    /// Simulates the greedy policy with varied weights, at least once and then until `work` units are spent. Returns
    /// the best run with its weights.
    pub fn run(
        solution: &'a Solution,
        work: u64,
        rng: &mut Rng,
        budget: &'a Budget,
    ) -> (Rollout, Weights) {
        let weights = presets(&solution.board)[0];
        let start = RolloutGrid::new(&solution.board, weights.lanes(solution.board.rows()));
        let rollout =
            RunningRollout::new(solution, start.clone(), weights).finish(u32::MAX, budget);
        let mut search = Self {
            solution,
            budget,
            weights,
            start,
            done: rollout.work,
            last_work: rollout.work,
            rollout,
        };
        search.report();
        search.try_presets(work);
        search.vary(work, rng);
        (search.rollout, search.weights)
    }

    /// Tries each other preset, and then the best weights with each pattern of row directions.
    fn try_presets(&mut self, work: u64) {
        let board = &self.solution.board;
        for &weights in &presets(board)[1..] {
            if self.goes_on(work / 2) {
                self.attempt(
                    &RolloutGrid::new(board, weights.lanes(board.rows())),
                    weights,
                );
            }
        }
        let mut tried = vec![self.weights.lanes(board.rows())];
        for turning_rows in 1..=MOST_TURNING_ROWS {
            let weights = Weights {
                turning_rows,
                ..self.weights
            };
            let lanes = weights.lanes(board.rows());
            if !tried.contains(&lanes) && self.goes_on(work / 2) {
                self.attempt(&RolloutGrid::new(board, lanes.clone()), weights);
                tried.push(lanes);
            }
        }
    }

    fn vary(&mut self, work: u64, rng: &mut Rng) {
        let share = work / u64::from(FIRST_STAGE_SHARES + LATER_STAGES);
        for stage in 0..=LATER_STAGES {
            let limit = share * u64::from(FIRST_STAGE_SHARES + stage);
            if !self.goes_on(limit) {
                continue;
            }
            let tick = self.rollout.ticks / (LATER_STAGES + 1) * stage;
            let grid =
                RunningRollout::new(self.solution, self.start.clone(), self.weights).grid_at(tick);
            self.done += self.last_work / u64::from(LATER_STAGES);
            while self.goes_on(limit) {
                self.attempt(&grid, self.weights.varied(rng));
            }
        }
    }

    fn goes_on(&self, work: u64) -> bool {
        let is_optimal = self.rollout.to_go == 0 && self.rollout.ticks <= self.solution.bound.ticks;
        !is_optimal && self.done + self.last_work <= work && !self.budget.is_spent()
    }

    /// Simulates the greedy policy from `start` with `weights`, and keeps the run as the best so far unless it is
    /// worse.
    fn attempt(&mut self, start: &RolloutGrid, weights: Weights) {
        let ticks = self.rollout.ticks.max(self.solution.bound.ticks);
        let last_tick = match self.rollout.to_go {
            0 => ticks,
            _ => ticks.saturating_mul(UNSORTED_TICKS_FACTOR),
        };
        let rollout = RunningRollout::new(self.solution, start.clone(), weights)
            .finish(last_tick, self.budget);
        self.done += rollout.work;
        self.last_work = rollout.work;
        if (rollout.to_go, rollout.ticks) <= (self.rollout.to_go, self.rollout.ticks) {
            self.rollout = rollout;
            self.weights = weights;
            self.start = start.clone();
            self.report();
        }
    }

    /// Publishes the length of the best simulated run for the progress display, if that run sorts the board.
    fn report(&self) {
        let Rollout { to_go, ticks, .. } = self.rollout;
        let is_plan = to_go == 0 && self.solution.finish == Finish::AnyRow;
        if is_plan && self.solution.makespan().is_none_or(|best| ticks < best) {
            self.budget
                .control
                .report(Some(ticks), self.solution.bound.ticks);
        }
    }
}

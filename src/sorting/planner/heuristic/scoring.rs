//! Scores every vehicle's moves for the greedy policy.
//!
//! A move's value is its own score, plus a discounted share of the best move that could then enter the cell it leaves.
//! So the vehicles in the way of an urgent one are rewarded for making room.

use super::{
    demand::Demand,
    grid::{Agent, DOWN, EMPTY, LEFT, RIGHT, RolloutGrid, SIGHT, UP, WALL},
    weights::Weights,
};
use crate::support::random::Rng;

/// The look-ahead of a move's value: how many further moves, each into the cell vacated by the last, are counted.
const CHAIN: usize = 5;
/// Within this many columns of its target, a vehicle's desired speed falls linearly to zero.
const BRAKING: f32 = 5.0;
/// The desired speed of a vehicle with little distance left, as a share of that of the vehicle with furthest to go.
const IDLE_PACE: f32 = 0.4;
/// The factor by which a vehicle's effect on a row's congestion and oncoming traffic falls with each column of distance.
const DECAY: f32 = 0.88;
/// The expected delay, in ticks, at which a row's congestion is rated 0.5 on its scale from 0 to 1.
const HALF_JAM: f32 = 4.0;
/// The most ticks of standing still that count towards [`Weights::waiting_reward`].
const LONGEST_WAIT: u32 = 20;
/// For this many ticks after a move, moving back incurs [`Weights::reversal_cost`].
const REVERSAL_TICKS: u32 = 2;
/// A blocked vehicle attracts empty cells from a distance that grows as it waits. This many cells are subtracted from
/// that distance, so that a short wait has no effect.
const DEMAND_THRESHOLD: f32 = 2.0;
/// The largest random amount that is added to a move's value, to break ties.
const NOISE: f32 = 0.1;
/// The score of a move off the board.
const IMPOSSIBLE: f32 = -1e9;

/// A move into an empty cell whose value is above zero, so that the policy would like to make it.
pub struct ScoredMove {
    pub value: f32,
    pub vehicle: u16,
    pub step: u8,
}

/// What the scoring knows about one cell and the traffic along its row.
#[derive(Clone, Copy, Default)]
struct RowView {
    /// The desired speed of the vehicle on this cell, from -1 for leftwards to 1 for rightwards.
    pace: f32,
    /// 1 if a vehicle stands on this cell, and 0 if it is empty.
    filled: f32,
    /// How congested the row is to the right and to the left of this cell, each from 0 to 1.
    jams: [f32; 2],
    /// The summed speeds of the vehicles that drive along the row towards this cell, with nearer ones counting more.
    oncoming: f32,
}

/// Computes the values of moves, in buffers that it reuses from tick to tick.
pub struct Scorer {
    weights: Weights,
    rng: Rng,
    views: Vec<RowView>,
    demand: Demand,
    /// For each place of the grid, the value of the move that enters it from each of its four sides.
    entries: Vec<[f32; 4]>,
    urgencies: Vec<f32>,
    scores: Vec<[f32; 4]>,
    values: Vec<[f32; 4]>,
}

impl Scorer {
    pub fn new(grid: &RolloutGrid, weights: Weights) -> Self {
        Self {
            weights,
            rng: Rng::new(weights.seed),
            views: vec![RowView::default(); grid.holders.len()],
            demand: Demand::new(grid),
            entries: vec![[0.0; 4]; grid.holders.len()],
            urgencies: Vec::new(),
            scores: Vec::new(),
            values: Vec::new(),
        }
    }

    /// Fills `moves` with the moves that `scored_vehicles` would like to make, best first. Other vehicles only block cells.
    pub fn rank_moves(
        &mut self,
        grid: &RolloutGrid,
        scored_vehicles: &[u16],
        moves: &mut Vec<ScoredMove>,
    ) {
        let cars = || {
            scored_vehicles
                .iter()
                .map(|&driver| &grid.cars[usize::from(driver)])
        };
        let ticks_to_go = |car: &Agent| {
            let outside_urgency =
                f32::from(u8::from(car.is_outside_region)) * self.weights.outside_urgency;
            (car.to_go.unsigned_abs() as f32 + outside_urgency) * f32::from(car.period)
        };
        let longest = grid.cars.iter().map(ticks_to_go).fold(1.0, larger);
        self.urgencies.clear();
        self.demand.clear();
        for car in cars() {
            let urgency = ticks_to_go(car) / longest;
            let speed = (car.to_go as f32 / BRAKING).clamp(-1.0, 1.0);
            let view = &mut self.views[car.place as usize];
            view.pace = speed * (IDLE_PACE + (1.0 - IDLE_PACE) * urgency);
            view.filled = 1.0;
            self.urgencies.push(urgency);
            let overdue =
                grid.now
                    .saturating_sub(car.advanced_at + u32::from(car.period)) as f32;
            let wanted = grid.around(car.place)[car.heading()];
            if car.is_outside_region {
                self.demand.add_source(
                    wanted,
                    self.weights.demand_rate * urgency * urgency * overdue - DEMAND_THRESHOLD,
                );
            }
        }
        self.demand.spread(grid);
        if scored_vehicles.len() == grid.cars.len() {
            self.look_along_rows(grid);
        }
        self.scores.clear();
        for (index, car) in cars().enumerate() {
            let scores = self.score(grid, car, self.urgencies[index]);
            self.scores.push(scores);
        }
        self.look_along_chains(grid, scored_vehicles);

        moves.clear();
        for ((car, &vehicle), values) in cars().zip(scored_vehicles).zip(&self.values) {
            let view = &mut self.views[car.place as usize];
            view.pace = 0.0;
            view.filled = 0.0;
            // A vehicle on its target does not change row for no reason.
            let move_reward = match car.to_go {
                0 => self.weights.move_reward.min(self.weights.row_change_cost),
                _ => self.weights.move_reward,
            };
            for (step, target) in grid.around(car.place).into_iter().enumerate() {
                self.entries[target][step ^ 1] = 0.0;
                let value = values[step] + move_reward;
                if value > 0.0 && grid.holders[target] == EMPTY {
                    moves.push(ScoredMove {
                        value: value + NOISE * self.rng.unit(),
                        vehicle,
                        step: step as u8,
                    });
                }
            }
        }
        // Positive floats are in the order of their bits. The rest of the key makes the order the same everywhere.
        moves.sort_unstable_by_key(|scored| {
            let tie = u64::from(scored.vehicle) << u8::BITS | u64::from(scored.step);
            u64::from(!scored.value.to_bits()) << u32::BITS | tie
        });
    }

    fn look_along_rows(&mut self, grid: &RolloutGrid) {
        for row in 1..=grid.size.rows {
            let views = &mut self.views[grid.places(row)];
            views.iter_mut().for_each(|view| view.oncoming = 0.0);
            look_along(views.iter_mut(), LEFT);
            look_along(views.iter_mut().rev(), RIGHT);
        }
    }

    /// The scores of the four moves of `car`, without any look-ahead. `urgency` is from 0 to 1.
    fn score(&self, grid: &RolloutGrid, car: &Agent, urgency: f32) -> [f32; 4] {
        let weights = &self.weights;
        let here = self.views[car.place as usize];
        let lane = grid.lane(car.cell.row);
        let closing_here = self.closing_speed(car.place as usize, here.pace);
        let waited = car.waited(grid.now);
        let waiting_reward = weights.waiting_reward * urgency * waited.min(LONGEST_WAIT) as f32;
        let mut scores = [IMPOSSIBLE; 4];
        for (step, target) in grid.around(car.place).into_iter().enumerate() {
            if grid.holders[target] == WALL {
                continue;
            }
            let relief = || closing_here - self.closing_speed(target, here.pace);
            let mut score = waiting_reward
                + weights.demand_reward * self.demand.pull(car.place as usize, target);
            if step == UP || step == DOWN {
                let there = self.views[target];
                let row = if step == UP {
                    car.cell.row + 1
                } else {
                    car.cell.row - 1
                };
                let haste = here.pace.abs();
                let jam = here.jams[car.heading()] - there.jams[car.heading()];
                let parking_reward = weights.parking_reward * (lane.abs() - grid.lane(row).abs());
                let oncoming_cost = weights.oncoming_cost * (here.oncoming - there.oncoming);
                score += weights.lane_reward * here.pace * (grid.lane(row) - lane)
                    - weights.row_change_cost;
                score += weights.closing_cost * relief() + haste * weights.jam_cost * jam;
                score += (1.0 - haste) * (parking_reward + oncoming_cost);
            } else {
                let flow = if step == RIGHT { lane } else { -lane };
                score += weights.flow_reward * flow.max(0.0);
                score += if car.to_go != 0 && step == car.heading() {
                    urgency - weights.forward_cost
                } else {
                    -urgency - weights.backward_cost
                };
                if grid.holders[target] == EMPTY {
                    score += weights.closing_cost * relief();
                }
            }
            if target == car.came_from as usize && waited < REVERSAL_TICKS {
                score -= weights.reversal_cost;
            }
            scores[step] = score;
        }
        scores
    }

    /// The summed speeds at which a vehicle in `place`, driving at `pace`, would close in on the vehicles near it in that row.
    #[inline]
    fn closing_speed(&self, place: usize, pace: f32) -> f32 {
        let near = &self.views[place - SIGHT..=place + SIGHT];
        let mut closing = 0.0;
        for (left, right) in near[..SIGHT].iter().zip(&near[SIGHT + 1..]) {
            closing += left.filled * positive(left.pace - pace);
            closing += right.filled * positive(pace - right.pace);
        }
        closing
    }

    /// Computes each move's value: its score plus the discounted value of the best chain of moves that it makes room for.
    fn look_along_chains(&mut self, grid: &RolloutGrid, scored_vehicles: &[u16]) {
        let places = || {
            scored_vehicles
                .iter()
                .map(|&driver| grid.cars[usize::from(driver)].place)
        };
        self.values.clone_from(&self.scores);
        for _ in 0..CHAIN {
            for (place, values) in places().zip(&self.values) {
                for (step, target) in grid.around(place).into_iter().enumerate() {
                    self.entries[target][step ^ 1] = values[step];
                }
            }
            for ((place, values), scores) in places().zip(&mut self.values).zip(&self.scores) {
                // A move's target is empty, so nobody can enter from that side.
                let [right, left, up, down] = self.entries[place as usize].map(positive);
                let sideways = larger(right, left);
                let vertical = larger(up, down);
                let followers = [
                    larger(vertical, left),
                    larger(vertical, right),
                    larger(sideways, down),
                    larger(sideways, up),
                ];
                for step in 0..4 {
                    values[step] = scores[step] + self.weights.discount * followers[step];
                }
            }
        }
    }
}

/// Scans one row's `views`, starting at the end on `side`, and records in each the congestion and oncoming traffic on that side.
fn look_along<'a>(views: impl Iterator<Item = &'a mut RowView>, side: usize) {
    let approach = if side == LEFT { 1.0 } else { -1.0 };
    let mut delay = 0.0;
    let mut traffic = 0.0;
    for view in views {
        view.jams[side] = delay / (delay + HALF_JAM);
        view.oncoming += positive(traffic);
        // Nobody follows, so each vehicle ahead costs a tick and each empty cell gives one back.
        delay = positive((delay + 2.0 * view.filled - 1.0) * DECAY);
        traffic = traffic * DECAY + approach * view.pace;
        // Without this a long empty row would fade into subnormal numbers, which are slow.
        if traffic.abs() < f32::EPSILON {
            traffic = 0.0;
        }
    }
}

/// The larger of two numbers. It is quicker than `f32::max`, because it does not handle NaN.
#[inline]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline]
fn positive(value: f32) -> f32 {
    larger(value, 0.0)
}

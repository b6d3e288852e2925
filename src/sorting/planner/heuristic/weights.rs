//! The weights of the greedy policy. No one choice suits every board, so the planner tries several.

use crate::support::random::Rng;

/// The probability with which [`Weights::varied`] changes each single weight.
const CHANGED_SHARE: f32 = 0.3;
/// The largest relative change that [`Weights::varied`] makes to a weight.
const WEIGHT_STEP: f32 = 0.6;
/// The largest absolute change that [`Weights::varied`] makes to a parameter that lies between 0 and 1.
const SHARE_STEP: f32 = 0.25;
/// The most rows over which the preferred direction of travel may swing from rightwards to leftwards.
pub const MOST_TURNING_ROWS: u32 = 4;

/// The greedy policy's parameters. A reward or cost of 1 equals a step towards its target by the vehicle that has furthest to go.
#[derive(Clone, Copy, Debug)]
pub struct Weights {
    /// Each row has a preferred direction of travel, which swings between rightwards and leftwards like a wave. This is
    /// the number of rows from one extreme to the other, so with 1 the rows alternate.
    pub turning_rows: u32,
    /// By what share of the lower bound a vehicle's drive to its colour's columns may exceed that bound, when those
    /// columns are chosen.
    pub slack: f32,
    /// The share, from 0 to 1, of their spare columns that red and blue leave empty.
    pub packing: f32,
    /// A vehicle outside the columns assigned to its colour gets priority as if it had this many more columns to go.
    pub outside_urgency: f32,
    /// The reward for making any move, which keeps the empty cells circulating.
    pub move_reward: f32,
    /// The cost of a step towards the target column. It is up to 1 less for a vehicle with far to go.
    pub forward_cost: f32,
    /// The cost of a step away from the target column. It is up to 1 more for a vehicle with far to go.
    pub backward_cost: f32,
    /// What is subtracted from the score of a move up or down to another row.
    pub row_change_cost: f32,
    /// The cost of moving straight back to the cell that the vehicle has just left.
    pub reversal_cost: f32,
    /// The reward for a step in the direction of travel of the vehicle's row.
    pub flow_reward: f32,
    /// The reward for changing to a row whose direction of travel is towards the vehicle's target.
    pub lane_reward: f32,
    /// The reward for a vehicle near its target that changes to a row with less through traffic.
    pub parking_reward: f32,
    /// The cost of being in a row with nearby vehicles that this one is closing in on, for each unit of closing speed.
    pub closing_cost: f32,
    /// The cost of changing to a row that is more congested ahead than the vehicle's own.
    pub jam_cost: f32,
    /// The cost, for a vehicle near its target, of changing to a row in which other vehicles are driving towards it.
    pub oncoming_cost: f32,
    /// The bonus for moving that a vehicle gains with each tick that it has stood still, which breaks up jams. It is
    /// larger for a vehicle with further to go.
    pub waiting_reward: f32,
    /// A blocked vehicle attracts empty cells. This is by how many cells that attraction's reach can grow with each
    /// tick that it waits.
    pub demand_rate: f32,
    /// The reward for a move that brings an empty cell one step nearer to a vehicle that has long been blocked.
    pub demand_reward: f32,
    /// The share, from 0 to 1, of a following move's value that is credited to the move which vacates the cell for it.
    pub discount: f32,
    /// The seed of the noise that breaks ties between equally good moves.
    pub seed: u64,
}

impl Weights {
    /// A copy of these weights, with some of them changed a little at random.
    pub fn varied(mut self, rng: &mut Rng) -> Self {
        let mut nudge = |most: f32| {
            let is_changed = rng.unit() < CHANGED_SHARE;
            if is_changed {
                most * (2.0 * rng.unit() - 1.0)
            } else {
                0.0
            }
        };
        for weight in [
            &mut self.move_reward,
            &mut self.forward_cost,
            &mut self.backward_cost,
            &mut self.row_change_cost,
            &mut self.reversal_cost,
            &mut self.flow_reward,
            &mut self.lane_reward,
            &mut self.parking_reward,
            &mut self.closing_cost,
            &mut self.jam_cost,
            &mut self.oncoming_cost,
            &mut self.waiting_reward,
            &mut self.outside_urgency,
            &mut self.demand_rate,
            &mut self.demand_reward,
        ] {
            *weight *= 1.0 + nudge(WEIGHT_STEP);
        }
        for share in [&mut self.slack, &mut self.packing, &mut self.discount] {
            *share = (*share + nudge(SHARE_STEP)).clamp(0.0, 1.0);
        }
        self.seed = rng.below(u64::MAX);
        self
    }

    /// Each row's direction of travel, from the bottom: 1 is rightwards, -1 leftwards, and values between are weaker preferences.
    pub fn lanes(&self, rows: u32) -> Vec<f32> {
        let bands = (rows / self.turning_rows).max(1);
        let mut lanes = Vec::new();
        for band in 0..bands {
            let height = (band + 1) * rows / bands - band * rows / bands;
            // Each band mirrors the one below, so that neighbouring rows of two bands agree.
            let bottom = if band % 2 == 0 { 1.0 } else { -1.0 };
            let step = 2.0 * bottom / (height - 1).max(1) as f32;
            lanes.extend((0..height).map(|row| bottom - step * row as f32));
        }
        lanes
    }
}

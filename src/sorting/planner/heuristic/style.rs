//! The numbers in the traffic rule. No one choice suits every board, so the planner tries several.

use crate::support::random::Rng;

/// The chance that a variation changes any one number.
const CHANGED_SHARE: f32 = 0.3;
/// The most that it changes a weight by, as a share of the weight.
const WEIGHT_STEP: f32 = 0.6;
/// The same for a number that is itself a share.
const SHARE_STEP: f32 = 0.25;
/// The tallest band of rows that runs from rightwards to leftwards.
pub const TALLEST_BAND: u32 = 4;

/// A way to drive. Weights are in units of a step forward by the most urgent vehicle.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// Rows from a rightward lane to the next leftward one, both included; 1 makes single rows alternate.
    pub band: u32,
    /// Colours get their final columns as if the time were this share longer than the bound.
    pub slack: f32,
    /// The share of their spare columns that red and blue leave empty.
    pub packing: f32,
    /// The columns to go that count towards the urgency of a vehicle outside its region.
    pub astray: f32,
    /// The reward for any move, which keeps the empty cells going round.
    pub restlessness: f32,
    /// The cost of a step towards the target, before its urgency pays it back.
    pub forward: f32,
    /// The cost of a step away from the target, to which its urgency adds.
    pub backward: f32,
    /// The cost of changing row.
    pub swerve: f32,
    /// The cost of taking back the last move.
    pub dither: f32,
    /// The reward for a step in the lane's direction.
    pub with_the_flow: f32,
    /// The reward for changing to a lane that runs towards the target.
    pub own_lane: f32,
    /// The reward for a vehicle near its target that leaves the fast lanes.
    pub parking: f32,
    /// The cost of each close vehicle in the row that would have to be passed.
    pub friction: f32,
    /// The cost of a row with a jam ahead.
    pub jam: f32,
    /// The cost, to a vehicle near its target, of a row with traffic coming.
    pub courtesy: f32,
    /// The reward that each tick of waiting adds to an urgent vehicle's moves.
    pub impatience: f32,
    /// The cells that an urgent vehicle's call carries for each tick that it has waited.
    pub loudness: f32,
    /// The reward for bringing an empty cell one step nearer to a call.
    pub heeding: f32,
    /// The share of the next move's worth that goes to the move which makes room for it.
    pub foresight: f32,
    /// Decides ties.
    pub seed: u64,
}

impl Style {
    /// This style with some of its numbers changed a little.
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
            &mut self.restlessness,
            &mut self.forward,
            &mut self.backward,
            &mut self.swerve,
            &mut self.dither,
            &mut self.with_the_flow,
            &mut self.own_lane,
            &mut self.parking,
            &mut self.friction,
            &mut self.jam,
            &mut self.courtesy,
            &mut self.impatience,
            &mut self.astray,
            &mut self.loudness,
            &mut self.heeding,
        ] {
            *weight *= 1.0 + nudge(WEIGHT_STEP);
        }
        for share in [&mut self.slack, &mut self.packing, &mut self.foresight] {
            *share = (*share + nudge(SHARE_STEP)).clamp(0.0, 1.0);
        }
        self.seed = rng.below(u64::MAX);
        self
    }

    /// Each row's direction from the bottom: 1 is rightwards, -1 leftwards, and between them lie slow lanes.
    pub fn lanes(&self, rows: u32) -> Vec<f32> {
        let bands = (rows / self.band).max(1);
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

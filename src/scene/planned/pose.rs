//! Where a vehicle is on the road, and how it holds itself.

use std::f64::consts::{PI, TAU};

use super::{ShownRun, along};
use crate::scene::file::Motion;
use crate::scene::world::{RoadLayout, Spot};
use crate::sorting::model::Cell;

/// The most that a lane change turns a body, its front wheels, and leans it, in radians.
const YAW: f64 = 0.19;
const STEERING: f64 = 0.3;
const ROLL: f64 = 0.05;
/// The most that speeding up or braking lifts the nose.
const PITCH: f64 = 0.018;
/// The share of that steering, lean and lift that a vehicle has on a road to scale.
const REAL_SWAY: f64 = 0.15;
/// A tick shorter than this many seconds turns a body less, which would otherwise flutter.
const LEISURELY_TICK: f64 = 0.5;
/// The metres over which a ramp's bend is felt, and how much of it goes to the wheels and to the lean.
const BEND_FEEL: f64 = 3.0;
const RAMP_STEERING: f64 = 2.5;
const RAMP_ROLL: f64 = 0.4;

#[derive(Clone, Copy, Debug, Default)]
pub struct CarPose {
    pub spot: Spot,
    /// Radians to the right: of the body from straight ahead, and of the front wheels from the body.
    pub heading: f64,
    pub steering: f64,
    /// Radians by which the body leans to the left, and by which its nose is up.
    pub roll: f64,
    pub pitch: f64,
    /// -1 to signal left, 1 to signal right, else 0.
    pub signal: f64,
    pub is_braking: bool,
}

impl CarPose {
    /// The drivers who take no part count after the vehicles.
    pub fn of(layout: &RoadLayout, shown: &ShownRun<'_>, vehicle: usize) -> Self {
        let board = shown.board();
        let (mut pose, ramp) = match shown.fixed_cell(vehicle) {
            Some(cell) => {
                let spot = layout.spot(shown.position(vehicle));
                (
                    Self {
                        spot,
                        ..Self::default()
                    },
                    layout.ramp_for(board, None, cell.column),
                )
            }
            None => {
                let own = board.vehicles()[vehicle];
                (
                    Self::on_the_board(layout, shown, vehicle),
                    layout.ramp_for(board, Some(own.color), own.cell.column),
                )
            }
        };
        let ahead = pose.spot.1;
        if let Some(ramp) = ramp.filter(|ramp| ahead + BEND_FEEL > ramp.starts) {
            let bend = ramp.heading(ahead + BEND_FEEL) - ramp.heading(ahead - BEND_FEEL);
            pose.spot.0 += ramp.shift(ahead);
            pose.heading += ramp.heading(ahead);
            pose.steering += RAMP_STEERING * bend;
            pose.roll += RAMP_ROLL * bend;
            pose.signal = ramp.side;
        }
        pose
    }

    /// The pose that the vehicle would have without any ramp.
    fn on_the_board(layout: &RoadLayout, shown: &ShownRun<'_>, vehicle: usize) -> Self {
        let scale = layout.scale;
        let (from, to) = (shown.snapshot.cells[vehicle], shown.snapshot.next[vehicle]);
        let [start, end] =
            [from, to].map(|cell: Cell| layout.spot((cell.column.into(), cell.row.into())));
        let lanes = ((end.0 - start.0) / scale.lane).round();
        let slots = ((end.1 - start.1) / scale.cell).round();
        let fraction = shown.fraction();
        let (spot, yaw, sway) = if scale.is_real() {
            let (share, rate) = Motion::progress(fraction);
            let body = scale.body(shown.planned.kind_of(vehicle));
            let forward = scale.speed * scale.tick_seconds() + slots * rate * scale.cell;
            // A long body turns no further than keeps its ends within the two lanes.
            let room = (scale.lane - body.width) / 2.0 + share.min(1.0 - share) * scale.lane;
            let yaw = (rate * scale.lane)
                .atan2(forward)
                .min(2.0 * room / body.length)
                .min(YAW);
            (layout.spot(along(from, to, share)), yaw, REAL_SWAY)
        } else {
            let leisure = (shown.drive.seconds_per_tick / LEISURELY_TICK).min(1.0);
            (
                layout.spot(shown.position(vehicle)),
                YAW * leisure * (PI * fraction).sin().powi(2),
                leisure,
            )
        };
        // The body follows the sideways speed, and the wheels and the lean follow its change.
        let push = sway * (TAU * fraction).sin();
        let is_blocked = from == to && from.column != shown.run.final_cells()[vehicle].column;
        let has_begun = shown.snapshot.time.0 > 0.0;
        Self {
            spot,
            heading: lanes * yaw,
            steering: lanes * STEERING * push,
            roll: lanes * ROLL * push,
            pitch: slots * PITCH * push,
            signal: if has_begun { lanes } else { 0.0 },
            is_braking: has_begun && (is_blocked && !scale.is_real() || slots < 0.0),
        }
    }
}

//! Where a vehicle is on the road, and how it holds itself.

use std::f64::consts::{PI, TAU};

use super::layout::{LANE, RoadLayout, SLOT, Spot};
use crate::scene::planned::ShownRun;
use crate::sorting::model::Cell;

/// The most that a lane change turns a body, its front wheels, and leans it, in radians.
const YAW: f64 = 0.19;
const STEERING: f64 = 0.3;
const ROLL: f64 = 0.05;
/// The most that speeding up or braking lifts the nose.
const PITCH: f64 = 0.018;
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
    pub fn of(layout: &RoadLayout, shown: &ShownRun<'_>, vehicle: usize) -> Self {
        let from = shown.snapshot.cells[vehicle];
        let to = shown.snapshot.next[vehicle];
        let [start, end] =
            [from, to].map(|cell: Cell| layout.spot((cell.column.into(), cell.row.into())));
        let lanes = (end.0 - start.0) / LANE;
        let slots = (end.1 - start.1) / SLOT;
        let tick_seconds = shown.drive.ends_at.0 / f64::from(shown.planned.ticks().max(1));
        let leisure = (tick_seconds / LEISURELY_TICK).min(1.0);
        // The body follows the sideways speed, and the wheels and the lean follow its change.
        let speed = leisure * (PI * shown.fraction()).sin().powi(2);
        let push = leisure * (TAU * shown.fraction()).sin();
        let is_blocked =
            from == to && from.column != shown.run.final_positions().cells[vehicle].column;
        let has_begun = shown.snapshot.time.0 > 0.0;
        let mut pose = Self {
            spot: layout.spot(shown.position(vehicle)),
            heading: lanes * YAW * speed,
            steering: lanes * STEERING * push,
            roll: lanes * ROLL * push,
            pitch: slots * PITCH * push,
            signal: if has_begun { lanes } else { 0.0 },
            is_braking: has_begun && (is_blocked || slots < 0.0),
        };
        let ahead = pose.spot.1;
        let ramp = layout.ramp_for(shown.board(), shown.board().vehicles()[vehicle].color);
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
}

#[cfg(test)]
mod tests {
    use glam::DVec2;

    use super::*;
    use crate::render::freeway::models::{HALF_LENGTH, HALF_WIDTH};
    use crate::scene::file::{BUILT_IN, Road};
    use crate::scene::planned::{PlannedScene, Snapshot};

    /// Whether some side of either body has the whole of the other beyond it.
    fn are_apart(a: &CarPose, b: &CarPose) -> bool {
        let axes = |pose: &CarPose| {
            let across = DVec2::from_angle(-pose.heading);
            [across, across.perp()]
        };
        let reach = |pose: &CarPose, along: DVec2| {
            let [across, ahead] = axes(pose);
            f64::from(HALF_WIDTH) * across.dot(along).abs()
                + f64::from(HALF_LENGTH) * ahead.dot(along).abs()
        };
        let between = DVec2::from(a.spot) - DVec2::from(b.spot);
        let mut sides = axes(a).into_iter().chain(axes(b));
        sides.any(|along| between.dot(along).abs() > reach(a, along) + reach(b, along))
    }

    #[test]
    fn bodies_never_overlap_while_sorting_or_leaving() {
        for planned in BUILT_IN
            .iter()
            .map(|scene| PlannedScene::built_in(scene.name))
        {
            for step in 0..(planned.ticks() + 10) * 16 {
                let time = f64::from(step) / 16.0;
                let snapshot =
                    Snapshot::of(&planned.runs[0], crate::scene::planned::TickTime(time));
                let roads = [Road::Across, Road::Along].into_iter();
                for road in
                    roads.filter(|&road| road == Road::Across || !planned.board.goal().is_road())
                {
                    let shown = ShownRun {
                        road,
                        ..ShownRun::of(&planned, &planned.runs[0], &snapshot)
                    };
                    let layout = RoadLayout::of(&shown);
                    let poses: Vec<CarPose> = (0..snapshot.cells.len())
                        .map(|vehicle| CarPose::of(&layout, &shown, vehicle))
                        .collect();
                    for (index, pose) in poses.iter().enumerate() {
                        let is_clear = poses[..index].iter().all(|other| are_apart(pose, other));
                        assert!(is_clear, "{} {road:?} {time}", planned.board);
                    }
                }
            }
        }
    }
}

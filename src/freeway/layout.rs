//! From cells to metres: lanes, the ramps, and each vehicle's pose.
//!
//! A spot on the road is (across, ahead) from the middle of the board, which travels with the traffic. Spots are `f64`,
//! since a board can be thousands of kilometres wide.

use std::f64::consts::PI;

use crate::{
    model::{Color, Size},
    scene::Road,
    show::Picture,
};

pub const LANE: f64 = 3.0;
/// The length of road that one vehicle has to itself.
pub const SLOT: f64 = 5.2;
/// Metres a second.
pub const SPEED: f64 = 16.0;
/// The most that a lane change turns a body, in radians; any more and it would leave its cell.
const STEER: f64 = 0.2;
/// A ramp bends away over `BEND` metres to this slope, and straightens again after `RAMP` metres.
const SLOPE: f64 = 0.27;
const BEND: f64 = 24.0;
const RAMP: f64 = 150.0;
/// No ramp carries its lanes further sideways than this.
pub const RAMP_REACH: f64 = SLOPE * RAMP + 2.0;

pub type Spot = (f64, f64);

/// Lanes that leave the freeway together.
#[derive(Clone, Copy, Debug)]
pub struct Ramp {
    /// -1 for left, 1 for right.
    pub side: f64,
    pub left: f64,
    pub right: f64,
    pub starts: f64,
    /// How far ahead its foremost vehicles are.
    pub leader: f64,
}

impl Ramp {
    /// How far the ramp has moved sideways by `ahead`.
    pub fn shift(&self, ahead: f64) -> f64 {
        let bent =
            |along: f64| along.clamp(0.0, BEND).powi(2) / (2.0 * BEND) + (along - BEND).max(0.0);
        self.side * SLOPE * (bent(ahead - self.starts) - bent(ahead - self.starts - RAMP))
    }

    /// The places between which the ramp is straight enough to draw as one piece.
    pub fn joints(&self) -> impl Iterator<Item = f64> + use<> {
        let starts = self.starts;
        [0.0, RAMP].into_iter().flat_map(move |bend| {
            (0..=8).map(move |step| starts + bend + BEND * f64::from(step) / 8.0)
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pose {
    pub spot: Spot,
    /// Radians to the right of straight ahead.
    pub heading: f64,
    /// -1 to signal left, 1 to signal right, else 0.
    pub signal: f64,
    pub is_braking: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub road: Road,
    pub size: Size,
    /// Metres driven, by which everything that stands still has moved back.
    pub driven: f64,
    /// The left and the right exit, if anyone takes them.
    pub ramps: [Option<Ramp>; 2],
}

impl Layout {
    pub fn of(picture: &Picture<'_>) -> Self {
        let (road, size, drive) = (picture.road, picture.board().size(), picture.drive);
        let straight = Self {
            road,
            size,
            driven: drive.odometer * SPEED,
            ramps: [None; 2],
        };
        let Some(exits_at) = drive.exits_at else {
            return straight;
        };
        let (ending, (half_width, half_length)) = (picture.run.ending(), straight.half());
        let distance = (exits_at - drive.odometer) * SPEED + 2.0;
        let ramp = |side: f64, columns: u32| {
            let (wide, long) = (f64::from(columns) * LANE, f64::from(columns) * SLOT);
            let whole = Ramp {
                side,
                left: -half_width,
                right: half_width,
                starts: half_length + distance,
                leader: half_length,
            };
            (columns > 0).then_some(match (road, side < 0.0) {
                (Road::Across, true) => Ramp {
                    right: wide - half_width,
                    ..whole
                },
                (Road::Across, false) => Ramp {
                    left: half_width - wide,
                    ..whole
                },
                (Road::Along, true) => Ramp {
                    starts: long - half_length + distance,
                    leader: long - half_length,
                    ..whole
                },
                (Road::Along, false) => whole,
            })
        };
        Self {
            ramps: [
                ramp(-1.0, ending.blue_columns),
                ramp(1.0, ending.red_columns),
            ],
            ..straight
        }
    }

    /// Half the board's width and length.
    pub fn half(&self) -> Spot {
        let (across, ahead) = self.spot((0.5, 0.5));
        (across.abs(), ahead.abs())
    }

    pub fn spot(&self, (column, row): (f64, f64)) -> Spot {
        let (column, row) = (
            column - f64::from(self.size.columns + 1) / 2.0,
            row - f64::from(self.size.rows + 1) / 2.0,
        );
        match self.road {
            Road::Across => (column * LANE, row * SLOT),
            Road::Along => (-row * LANE, column * SLOT),
        }
    }

    /// The inverse of [`Self::spot`].
    pub fn position(&self, (across, ahead): Spot) -> (f64, f64) {
        let (column, row) = match self.road {
            Road::Across => (across / LANE, ahead / SLOT),
            Road::Along => (ahead / SLOT, -across / LANE),
        };
        (
            column + f64::from(self.size.columns + 1) / 2.0,
            row + f64::from(self.size.rows + 1) / 2.0,
        )
    }

    /// The outermost edge of any lane on the left (-1) or the right (1).
    pub fn edge(&self, side: f64, ahead: f64) -> f64 {
        side * self.half().0
            + self.ramps[usize::from(side > 0.0)].map_or(0.0, |ramp| ramp.shift(ahead))
    }

    /// How much larger than life the roadside is, so that it keeps up with a large board.
    pub fn grandeur(&self) -> f64 {
        let (half_width, half_length) = self.half();
        (half_width / 17.0).max(half_length / 45.0).clamp(1.0, 4.0)
    }

    pub fn pose(&self, picture: &Picture<'_>, vehicle: usize) -> Pose {
        let (from, to) = (
            picture.snapshot.cells[vehicle],
            picture.snapshot.next[vehicle],
        );
        let [start, end] = [from, to].map(|cell| self.spot((cell.column.into(), cell.row.into())));
        let (across, ahead) = self.spot(picture.position(vehicle));
        let change = (end.0 - start.0) / LANE;
        let is_blocked = from == to && from.column != picture.run.ending().cells[vehicle].column;
        let mut pose = Pose {
            spot: (across, ahead),
            heading: change * STEER * (PI * picture.fraction()).sin(),
            signal: change,
            is_braking: is_blocked || end.1 < start.1,
        };
        let ramp = match picture.board().vehicles()[vehicle].color {
            Color::BLUE => self.ramps[0],
            Color::RED => self.ramps[1],
            _ => None,
        };
        if let Some(ramp) = ramp.filter(|ramp| ahead > ramp.starts) {
            pose.spot.0 += ramp.shift(ahead);
            pose.heading = (ramp.shift(ahead + 0.5) - ramp.shift(ahead - 0.5)).atan();
            pose.signal = ramp.side;
        }
        pose
    }
}

#[cfg(test)]
mod tests {
    use bevy::math::DVec2;

    use super::*;
    use crate::{
        freeway::car::{HALF_LENGTH, HALF_WIDTH},
        scene::BUILT_IN,
        show::{Drive, Show, Snapshot},
    };

    /// Whether some side of either body has the whole of the other beyond it.
    fn are_apart(a: &Pose, b: &Pose) -> bool {
        let axes = |pose: &Pose| {
            [
                DVec2::from_angle(-pose.heading),
                DVec2::from_angle(-pose.heading).perp(),
            ]
        };
        let reach = |pose: &Pose, along: DVec2| {
            let [across, ahead] = axes(pose);
            f64::from(HALF_WIDTH) * across.dot(along).abs()
                + f64::from(HALF_LENGTH) * ahead.dot(along).abs()
        };
        let between = DVec2::from(a.spot) - DVec2::from(b.spot);
        [axes(a), axes(b)]
            .concat()
            .into_iter()
            .any(|along| between.dot(along).abs() > reach(a, along) + reach(b, along))
    }

    #[test]
    fn bodies_never_overlap_while_sorting_or_leaving() {
        for show in BUILT_IN.iter().map(|scene| Show::built_in(scene.name)) {
            for (road, step) in [Road::Across, Road::Along]
                .into_iter()
                .flat_map(|road| (0..(show.ticks() + 14) * 16).map(move |step| (road, step)))
            {
                let (time, run) = (f64::from(step) / 16.0, &show.runs[0]);
                let snapshot = Snapshot::of(run, time);
                let drive = Drive::by_ticks(&show, time);
                let picture = Picture {
                    drive,
                    road,
                    ..Picture::of(&show, run, &snapshot)
                };
                let layout = Layout::of(&picture);
                let poses: Vec<Pose> = (0..snapshot.cells.len())
                    .map(|vehicle| layout.pose(&picture, vehicle))
                    .collect();
                for (index, pose) in poses.iter().enumerate() {
                    assert!(
                        poses[..index].iter().all(|other| are_apart(pose, other)),
                        "{} {road:?} {time}",
                        show.board
                    );
                }
            }
        }
    }
}

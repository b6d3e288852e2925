//! From cells to metres: the lanes and the ramps.
//!
//! A spot on the road is (across, ahead) from the middle of the board, which travels with the traffic. Spots are `f64`,
//! since a board can be thousands of kilometres wide.

use crate::scene::file::Road;
use crate::scene::planned::{Place, ShownRun, signs};
use crate::sorting::model::{Board, Color, Move, Size};

pub const LANE: f64 = 3.0;
/// The length of road that one vehicle has to itself.
pub const SLOT: f64 = 5.2;
pub const SHOULDER: f64 = 1.5;
/// Metres a second.
pub const SPEED: f64 = 14.0;
/// The left and the right.
pub const SIDES: [f64; 2] = [-1.0, 1.0];

/// A ramp bends away over `BEND` metres to this slope, and straightens again after `RAMP` metres.
const SLOPE: f64 = 0.26;
const BEND: f64 = 18.0;
const RAMP: f64 = 160.0;
const PIECES_PER_BEND: u8 = 8;
/// A ramp begins this far ahead of its first vehicles when the exits come.
const RAMP_LEAD: f64 = 1.0;
/// On a road along the columns each ramp takes every lane, and wider ramps than this would not part in time.
const MOST_LANES_ON_BOTH_RAMPS: u32 = 6;
/// No ramp carries its lanes further sideways than this.
pub const RAMP_REACH: f64 = SLOPE * RAMP;

pub type Spot = (f64, f64);

/// -1 for the left, and 1 for the right.
pub fn side_of(heading: Move) -> f64 {
    if heading == Move::Left { -1.0 } else { 1.0 }
}

/// Lanes that leave the freeway together.
#[derive(Clone, Copy, Debug)]
pub struct Ramp {
    /// -1 for left, 1 for right.
    pub side: f64,
    pub left: f64,
    pub right: f64,
    pub starts: f64,
    /// How many metres ahead of the board's middle the ramp's foremost vehicles are.
    pub leader: f64,
}

impl Ramp {
    /// How far the ramp has moved sideways by `ahead`.
    pub fn shift(&self, ahead: f64) -> f64 {
        let bent =
            |along: f64| along.clamp(0.0, BEND).powi(2) / (2.0 * BEND) + (along - BEND).max(0.0);
        self.side * SLOPE * (bent(ahead - self.starts) - bent(ahead - self.starts - RAMP))
    }

    /// Radians to the right of straight ahead.
    pub fn heading(&self, ahead: f64) -> f64 {
        (self.shift(ahead + 0.5) - self.shift(ahead - 0.5)).atan()
    }

    /// The places between which the ramp is straight enough to draw as one piece.
    pub fn joints(&self) -> impl Iterator<Item = f64> + use<> {
        let piece = BEND / f64::from(PIECES_PER_BEND);
        let bends = [self.starts, self.starts + RAMP].into_iter();
        bends.flat_map(move |bend| {
            (0..=PIECES_PER_BEND).map(move |step| bend + piece * f64::from(step))
        })
    }
}

/// How the ramps part from the freeway.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Junction {
    /// Each ramp takes its lanes with it, as for the paper's goal with the columns as lanes.
    Fork,
    /// Each ramp begins on every lane, as for the paper's goal with the rows as lanes.
    FullWidth,
    /// A ramp begins on lanes that also go straight on, as for the exits of a road.
    OffRamps,
}

#[derive(Clone, Copy, Debug)]
pub struct RoadLayout {
    pub road: Road,
    pub size: Size,
    pub junction: Junction,
    /// Metres driven, by which everything that stands still has moved back.
    pub driven: f64,
    /// The left and the right exit, if anyone takes them.
    pub ramps: [Option<Ramp>; 2],
    /// How far ahead the closed lanes end, if the board gets there.
    pub works: Option<f64>,
}

impl RoadLayout {
    /// The road without its exits.
    pub fn straight(shown: &ShownRun<'_>) -> Self {
        Self {
            road: shown.road,
            size: shown.board().size(),
            junction: match shown.road {
                _ if shown.board().goal().is_road() => Junction::OffRamps,
                Road::Across => Junction::Fork,
                Road::Along => Junction::FullWidth,
            },
            driven: shown.drive.odometer.0 * SPEED,
            ramps: [None; 2],
            works: None,
        }
    }

    pub fn of(shown: &ShownRun<'_>) -> Self {
        let straight = Self::straight(shown);
        let can_fork =
            straight.road == Road::Across || straight.size.rows <= MOST_LANES_ON_BOTH_RAMPS;
        let Some(exits_at) = shown.drive.exits_at.filter(|_| can_fork) else {
            return straight;
        };
        let final_positions = shown.run.final_positions();
        let distance = (exits_at - shown.drive.odometer).0 * SPEED + RAMP_LEAD;
        if straight.junction == Junction::OffRamps {
            // No car is in a closed lane from the last tick on, so that is when the board's front passes the first cone.
            let works = straight.half().1
                + (shown.drive.ends_at - shown.drive.odometer).0 * SPEED
                + RAMP_LEAD;
            let mut ahead = shown.board().goal().ahead.iter();
            let has_works = ahead.any(|feature| feature.color().is_none());
            return Self {
                ramps: [Move::Left, Move::Right]
                    .map(|side| straight.off_ramp(shown, side, distance)),
                works: has_works.then_some(works),
                ..straight
            };
        }
        Self {
            ramps: [
                straight.ramp(-1.0, final_positions.blue_columns, distance),
                straight.ramp(1.0, final_positions.red_columns, distance),
            ],
            ..straight
        }
    }

    /// The ramp for so many `columns` at one end of the board, which begins `distance` ahead of them.
    fn ramp(&self, side: f64, columns: u32, distance: f64) -> Option<Ramp> {
        let (half_width, half_length) = self.half();
        let mut ramp = Ramp {
            side,
            left: -half_width,
            right: half_width,
            starts: 0.0,
            leader: half_length,
        };
        match (self.road, side < 0.0) {
            (Road::Across, true) => ramp.right = f64::from(columns) * LANE - half_width,
            (Road::Across, false) => ramp.left = half_width - f64::from(columns) * LANE,
            (Road::Along, true) => ramp.leader = f64::from(columns) * SLOT - half_length,
            (Road::Along, false) => {}
        }
        ramp.starts = ramp.leader + distance;
        (columns > 0).then_some(ramp)
    }

    /// The ramp of a road's exits on one side, which begins `distance` ahead of the first car that takes it. The lanes go on beside it.
    fn off_ramp(&self, shown: &ShownRun<'_>, side: Move, distance: f64) -> Option<Ramp> {
        let board = shown.board();
        let exits = signs(board)
            .into_iter()
            .filter(|sign| sign.exit == Some(side));
        let lanes = exits.map(|sign| sign.lanes.count() as u32).max()?;
        let ends = shown.run.final_positions();
        let mut ramp = self.ramp(side_of(side), lanes, 0.0)?;
        let front = ends.first_leavers[usize::from(side == Move::Right)];
        ramp.leader = front.map_or(ramp.leader, |row| self.spot((1.0, f64::from(row) + 0.5)).1);
        // The plan does not say how a car gets past another that drives on outside it, so then the ramp stays ahead.
        ramp.starts = ramp.leader
            + if ends.is_exit_crossed {
                distance.max(RAMP_LEAD)
            } else {
                distance
            };
        Some(ramp)
    }

    pub fn ramp_on(&self, side: f64) -> Option<Ramp> {
        self.ramps[usize::from(side > 0.0)]
    }

    pub fn ramp_for(&self, board: &Board, color: Color) -> Option<Ramp> {
        self.ramp_on(side_of(board.exit_side(color)?))
    }

    /// Half the board's width and length.
    pub fn half(&self) -> Spot {
        let (across, ahead) = self.spot((0.5, 0.5));
        (across.abs(), ahead.abs())
    }

    pub fn spot(&self, (column, row): Place) -> Spot {
        let column = column - f64::from(self.size.columns + 1) / 2.0;
        let row = row - f64::from(self.size.rows + 1) / 2.0;
        match self.road {
            Road::Across => (column * LANE, row * SLOT),
            Road::Along => (-row * LANE, column * SLOT),
        }
    }

    /// The inverse of [`Self::spot`].
    pub fn position(&self, (across, ahead): Spot) -> Place {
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
        side * self.half().0 + self.ramp_on(side).map_or(0.0, |ramp| ramp.shift(ahead))
    }

    /// The corners of the ground that the vehicles are on, whether or not they have taken their ramps.
    pub fn corners(&self) -> impl Iterator<Item = Spot> {
        let half_length = self.half().1;
        SIDES.into_iter().flat_map(move |side| {
            let leader = self.ramp_on(side).map_or(half_length, |ramp| ramp.leader);
            [
                (self.edge(side, -half_length), -half_length),
                (self.edge(side, leader), leader),
                (side * self.half().0, half_length),
            ]
        })
    }

    /// The places, a `period` apart on the ground, that are now between two distances ahead; each with its number.
    pub fn passing(
        &self,
        period: f64,
        from: f64,
        to: f64,
    ) -> impl Iterator<Item = (i64, f64)> + use<> {
        let driven = self.driven;
        let number = |ahead: f64| ((ahead + driven) / period).floor() as i64;
        (number(from)..=number(to)).map(move |number| (number, number as f64 * period - driven))
    }
}

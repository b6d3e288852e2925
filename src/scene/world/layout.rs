//! The road at one moment: its cells, its asphalt, its cones and its barriers.
//!
//! A spot on the road is (across, ahead) in metres from the middle of the board, which travels with the traffic. Spots
//! are `f64`, since a board can be thousands of kilometres wide.

use super::{proportions::Proportions, ramp::Ramp};
use crate::scene::file::{Road, Scene};
use crate::sorting::model::{Board, Color, Move, Size};

/// The left and the right.
pub const SIDES: [f64; 2] = [-1.0, 1.0];
/// The metres between a shoulder and its barrier.
const BARRIER_SETBACK: f64 = 0.4;
/// The freeway's own barrier ends this many metres before a ramp.
const BARRIER_GAP: f64 = 12.0;
/// The metres that cones stand inside the closed lanes.
const CONE_INSET: f64 = 0.45;
/// The metres that cones keep from a ramp's lanes.
const CONE_CLEARANCE: f64 = 0.7;
/// Past the taper, only one in so many cones stands.
const THINNING: i64 = 2;

/// A column and a row, with their fractions.
pub type Place = (f64, f64);
pub type Spot = (f64, f64);

/// -1 for the left, and 1 for the right.
pub fn side_of(heading: Move) -> f64 {
    if heading == Move::Left { -1.0 } else { 1.0 }
}

/// How the ramps part from the freeway.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Junction {
    /// Each ramp takes its lanes with it, as for the paper's goal with the columns as lanes.
    Fork,
    /// Each ramp begins on every lane, as for the paper's goal with the rows as lanes.
    FullWidth,
    /// A ramp begins on lanes that may also go straight on, as for the exits of a road.
    OffRamps,
}

/// Neighbouring lanes that are closed or reserved, from where they start.
#[derive(Clone, Copy, Debug)]
pub struct Zone {
    /// The index in `ahead`.
    pub entry: usize,
    /// The colour that the lanes are reserved for. Closed lanes are for none.
    pub color: Option<Color>,
    /// The left and the right edge.
    pub lanes: [f64; 2],
    pub starts: f64,
}

/// Lanes that run together from where they start to where they end.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The left and the right edge, before any bend.
    pub lanes: [f64; 2],
    pub starts: f64,
    pub ends: f64,
    /// The ramp whose course the lanes follow, unless they go straight on.
    pub ramp: Option<Ramp>,
}

impl Stretch {
    fn of(ramp: Ramp) -> Self {
        Self {
            lanes: ramp.lanes,
            starts: ramp.starts,
            ends: f64::MAX,
            ramp: Some(ramp),
        }
    }

    pub fn shift(&self, ahead: f64) -> f64 {
        self.ramp.map_or(0.0, |ramp| ramp.shift(ahead))
    }

    /// Whether a spot is on the lanes, or within `margin` metres of their sides.
    pub fn covers(&self, (across, ahead): Spot, margin: f64) -> bool {
        let across = across - self.shift(ahead);
        (self.starts..self.ends).contains(&ahead)
            && self.lanes[0] - margin < across
            && across < self.lanes[1] + margin
    }
}

#[derive(Clone, Debug)]
pub struct RoadLayout {
    pub road: Road,
    pub size: Size,
    pub junction: Junction,
    pub scale: Proportions,
    /// Metres driven since tick 0, by which the scenery has moved back.
    pub driven: f64,
    /// In the order in which the traffic comes to them.
    pub ramps: Vec<Ramp>,
    pub zones: Vec<Zone>,
}

impl RoadLayout {
    /// The road without what lies ahead.
    pub fn straight(scene: &Scene, board: &Board) -> Self {
        Self {
            road: scene.view.road,
            size: board.size(),
            junction: match scene.view.road {
                _ if board.goal().is_road() => Junction::OffRamps,
                Road::Across => Junction::Fork,
                Road::Along => Junction::FullWidth,
            },
            scale: Proportions::of(scene),
            driven: 0.0,
            ramps: Vec::new(),
            zones: Vec::new(),
        }
    }

    /// The road when the board has come so many `metres` further.
    pub fn advanced(&self, metres: f64) -> Self {
        let mut later = self.clone();
        later
            .ramps
            .iter_mut()
            .for_each(|ramp| ramp.starts -= metres);
        later
            .zones
            .iter_mut()
            .for_each(|zone| zone.starts -= metres);
        later
    }

    /// Whether this is the schematic picture of the paper's goal, whose exits come at once and together.
    pub fn is_papers(&self) -> bool {
        self.junction != Junction::OffRamps && !self.scale.is_real()
    }

    /// Where each ramp and each run of closed or reserved lanes begins, with its entry.
    pub fn starts(&self) -> impl Iterator<Item = (usize, f64)> {
        let ramps = self.ramps.iter().map(|ramp| (ramp.entry, ramp.starts));
        ramps.chain(self.zones.iter().map(|zone| (zone.entry, zone.starts)))
    }

    /// The first ramp on the left (-1) or the right (1).
    pub fn ramp_on(&self, side: f64) -> Option<Ramp> {
        self.ramps.iter().copied().find(|ramp| ramp.side == side)
    }

    /// The ramp that a vehicle of `color` takes. With None, that of a driver who takes no part and is in `lane`.
    pub fn ramp_for(&self, board: &Board, color: Option<Color>, lane: u32) -> Option<Ramp> {
        let entry = match board.goal().exit_taken(color, lane, board.columns()) {
            Some(exit) => exit.entry,
            None => usize::from(board.goal().wall(color?)? == Move::Right),
        };
        self.ramps.iter().copied().find(|ramp| ramp.entry == entry)
    }

    /// Half the board's width and length.
    pub fn half(&self) -> Spot {
        let (across, ahead) = self.spot((0.5, 0.5));
        (across.abs(), ahead.abs())
    }

    pub fn spot(&self, (column, row): Place) -> Spot {
        let Proportions { lane, cell, .. } = self.scale;
        let column = column - f64::from(self.size.columns + 1) / 2.0;
        let row = row - f64::from(self.size.rows + 1) / 2.0;
        match self.road {
            Road::Across => (column * lane, row * cell),
            Road::Along => (-row * lane, column * cell),
        }
    }

    /// The inverse of [`Self::spot`].
    pub fn position(&self, (across, ahead): Spot) -> Place {
        let Proportions { lane, cell, .. } = self.scale;
        let (column, row) = match self.road {
            Road::Across => (across / lane, ahead / cell),
            Road::Along => (ahead / cell, -across / lane),
        };
        (
            column + f64::from(self.size.columns + 1) / 2.0,
            row + f64::from(self.size.rows + 1) / 2.0,
        )
    }

    /// The left edge of column `first` and the right edge of column `last`, where the columns are the lanes.
    pub fn edges_of(&self, first: u32, last: u32) -> [f64; 2] {
        [f64::from(first) - 0.5, f64::from(last) + 0.5].map(|column| self.spot((column, 1.0)).0)
    }

    /// The outermost edge of any lane on the left (-1) or the right (1).
    pub fn edge(&self, side: f64, ahead: f64) -> f64 {
        let own = self.ramps.iter().filter(|ramp| ramp.side == side);
        side * own
            .map(|ramp| side * ramp.edges(ahead)[1])
            .fold(self.half().0, f64::max)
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

    /// All lanes: the freeway up to the first lane that it loses, the ramps, and then what is left of the freeway.
    pub fn stretches(&self) -> Vec<Stretch> {
        let half = self.half().0;
        let mut freeway = vec![Stretch {
            lanes: [-half, half],
            starts: f64::MIN,
            ends: f64::MAX,
            ramp: None,
        }];
        for ramp in &self.ramps {
            let Some([from, to]) = ramp.dropped else {
                continue;
            };
            let mut onward = Vec::new();
            for stretch in freeway
                .iter_mut()
                .filter(|stretch| stretch.ends == f64::MAX)
            {
                let [left, right] = stretch.lanes;
                let parts = [[left, right.min(from)], [left.max(to), right]].into_iter();
                let kept = parts.filter(|[left, right]| right - left > self.scale.lane / 2.0);
                onward.extend(kept.map(|lanes| Stretch {
                    lanes,
                    starts: ramp.starts,
                    ..*stretch
                }));
                stretch.ends = ramp.starts;
            }
            freeway.extend(onward);
        }
        freeway.retain(|stretch| stretch.starts < stretch.ends);
        freeway.splice(1..1, self.ramps.iter().copied().map(Stretch::of));
        freeway
    }

    /// Where the barriers of one side are across the road: outside all lanes, and between the freeway and its ramps
    /// where those have left room for one.
    pub fn barriers(&self, side: f64, ahead: f64) -> [Option<f64>; 2] {
        let setback = side * (self.scale.shoulder + BARRIER_SETBACK);
        let inner = side * self.half().0 + setback;
        let mut near = self
            .ramps
            .iter()
            .filter(|ramp| ramp.side == side && ahead + BARRIER_GAP > ramp.starts)
            .peekable();
        let has_room = near.peek().is_some()
            && near.all(|ramp| side * (ramp.edges(ahead)[0] - setback - inner) > 0.0);
        [
            Some(self.edge(side, ahead) + setback),
            (has_room && self.junction == Junction::OffRamps).then_some(inner),
        ]
    }

    /// The cones between two distances ahead, from the farthest. They leave a way for each ramp.
    pub fn cones(&self, from: f64, to: f64) -> Vec<Spot> {
        let Proportions {
            lane,
            taper,
            cone_spacing,
            ..
        } = self.scale;
        let inset = CONE_INSET.min(lane / 2.0);
        let mut cones = Vec::new();
        for zone in self.zones.iter().filter(|zone| zone.color.is_none()) {
            let [left, right] = [zone.lanes[0] + inset, zone.lanes[1] - inset];
            // A taper runs from the road's edge towards the traffic, or in a middle lane to both sides.
            let (apex, ends) = match zone
                .lanes
                .map(|edge| edge.abs() + lane / 2.0 > self.half().0)
            {
                [true, _] => (left, vec![right]),
                [false, true] => (right, vec![left]),
                [false, false] => (left.midpoint(right), vec![left, right]),
            };
            let number_at = |ahead: f64| ((ahead - zone.starts) / cone_spacing).floor() as i64;
            for number in (number_at(from).max(0)..=number_at(to)).rev() {
                let along = number as f64 * cone_spacing;
                let standing = ends
                    .iter()
                    .filter(|_| along <= taper || number % THINNING == 1);
                cones.extend(standing.map(|end| {
                    (
                        apex + (end - apex) * (along / taper).min(1.0),
                        zone.starts + along,
                    )
                }));
            }
        }
        cones.retain(|&cone| {
            !self
                .ramps
                .iter()
                .any(|&ramp| Stretch::of(ramp).covers(cone, CONE_CLEARANCE))
        });
        cones
    }
}

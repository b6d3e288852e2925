//! The size of a sign, and where those of the exits stand.

use crate::scene::file::Road;
use crate::scene::world::{EXIT_TICKS, Proportions, Ramp, RoadLayout, Spot};

/// A sign's width and height, in sizes of its lettering.
pub const SIGN_WIDTH: f32 = 7.9;
pub const SIGN_HEIGHT: f32 = 1.9;
/// The metres under a sign that spans lanes, and under one beside the road.
pub const PORTAL_CLEARANCE: f32 = 3.9;
pub const BOARD_CLEARANCE: f32 = 1.3;
/// A sign over a ramp is this far ahead of its first vehicles when a clip ends.
const PORTAL_LEAD: f64 = 3.5;
/// The metres under a sign that spans the lanes of a road to scale.
const REAL_CLEARANCE: f32 = 5.5;
/// The metres from a shoulder to the post of a gantry.
pub const GANTRY_SETBACK: f64 = 1.1;
/// A sign hides this many times its height of the ground behind it.
const SIGN_COVER: f64 = 1.05;
/// The metres from a shoulder to a sign beside the road.
const SETBACK: f64 = 1.5;

/// The sign of one exit.
#[derive(Clone, Copy, Debug)]
pub struct SignPost {
    /// The exit's index among the signs' entries.
    pub entry: usize,
    pub side: f64,
    /// The ground under its middle.
    pub spot: Spot,
    /// Half the width of the lanes that it spans; one beside the road spans none.
    pub half_span: Option<f64>,
}

impl SignPost {
    /// A sign spans a ramp where that has room for its posts. On the paper's schematic road it does so only from behind,
    /// and else stands clear of the vehicles.
    fn of(ramp: Ramp, layout: &RoadLayout, is_sideways: bool, letters: f32) -> Self {
        let Ramp {
            entry,
            side,
            lanes: [left, right],
            ..
        } = ramp;
        let scale = layout.scale;
        let leader = ramp.starts + EXIT_TICKS * scale.speed;
        let half_width = f64::from(SIGN_WIDTH * letters) / 2.0;
        let beside = |out: f64, ahead: f64| Self {
            entry,
            side,
            spot: (layout.edge(side, leader) + side * out, ahead),
            half_span: None,
        };
        let over = |ahead: f64| Self {
            entry,
            side,
            spot: (left.midpoint(right) + ramp.shift(ahead), ahead),
            half_span: Some((right - left) / 2.0),
        };
        match layout.road {
            _ if !layout.is_papers() => over(
                ramp.gore(2.0 * scale.shoulder + GANTRY_SETBACK)
                    .unwrap_or(leader),
            ),
            _ if is_sideways => beside(setback(&scale, letters, side > 0.0), leader - half_width),
            Road::Along => beside(setback(&scale, letters, false) + half_width, leader),
            Road::Across => over(leader + PORTAL_LEAD),
        }
    }
}

/// The metres under a sign that spans lanes.
pub fn portal_clearance(scale: &Proportions) -> f32 {
    if scale.is_real() {
        REAL_CLEARANCE
    } else {
        PORTAL_CLEARANCE
    }
}

/// The metres from the road to a sign beside it, which is further if it `is_in_front` of the vehicles.
pub fn setback(scale: &Proportions, letters: f32, is_in_front: bool) -> f64 {
    let height = f64::from(BOARD_CLEARANCE + SIGN_HEIGHT * letters);
    // The camera of a road to scale stands lower, so a sign hides more.
    let cover = if scale.is_real() {
        2.0 * SIGN_COVER
    } else {
        SIGN_COVER
    };
    scale.shoulder + SETBACK + if is_in_front { cover * height } else { 0.0 }
}

pub fn sign_posts(
    layout: &RoadLayout,
    is_sideways: bool,
    letters: f32,
) -> impl Iterator<Item = SignPost> {
    layout
        .ramps
        .iter()
        .map(move |&ramp| SignPost::of(ramp, layout, is_sideways, letters))
}

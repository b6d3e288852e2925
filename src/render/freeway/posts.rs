//! The size of a sign, and where those of the exits stand.

use super::layout::{Junction, LANE, Ramp, RoadLayout, SHOULDER, SPEED, Spot};
use crate::scene::file::Road;
use crate::scene::planned::EXIT_TICKS;

/// A sign's width and height, in sizes of its lettering.
pub const SIGN_WIDTH: f32 = 7.9;
pub const SIGN_HEIGHT: f32 = 1.9;
/// The metres under a sign that spans lanes, and under one beside the road.
pub const PORTAL_CLEARANCE: f32 = 3.9;
pub const BOARD_CLEARANCE: f32 = 1.3;
/// A sign over a ramp is this far ahead of its first vehicles when a clip ends.
const PORTAL_LEAD: f64 = 3.5;
/// Seen from the side, that would be out of the frame, so there the sign is this many metres down the ramp.
const SIDEWAYS_PORTAL: f64 = 35.0;
/// A sign hides this many times its height of the ground behind it.
const SIGN_COVER: f64 = 1.05;
const SETBACK: f64 = SHOULDER + LANE / 2.0;

/// The sign of one exit.
#[derive(Clone, Copy, Debug)]
pub struct SignPost {
    pub side: f64,
    /// The ground under its middle.
    pub spot: Spot,
    /// Half the width of the lanes that it spans; one beside the road spans none.
    pub half_span: Option<f64>,
}

impl SignPost {
    /// A sign spans a ramp that has its lanes to itself, but on the paper's board only from behind. Any other stands clear of the vehicles.
    fn of(ramp: Ramp, layout: &RoadLayout, is_sideways: bool, letters: f32) -> Self {
        let side = ramp.side;
        let leader = ramp.starts + EXIT_TICKS * SPEED;
        let half_width = f64::from(SIGN_WIDTH * letters) / 2.0;

        let beside = |out: f64, ahead: f64| Self {
            side,
            spot: (layout.edge(side, leader) + side * out, ahead),
            half_span: None,
        };
        match (is_sideways, layout.road) {
            (true, _) if layout.junction != Junction::OffRamps => {
                beside(setback(letters, side > 0.0), leader - half_width)
            }
            (_, Road::Along) => beside(SETBACK + half_width, leader),
            (_, Road::Across) => {
                let ahead = if is_sideways {
                    ramp.starts + SIDEWAYS_PORTAL
                } else {
                    leader + PORTAL_LEAD
                };
                Self {
                    side,
                    spot: (ramp.left.midpoint(ramp.right) + ramp.shift(ahead), ahead),
                    half_span: Some((ramp.right - ramp.left) / 2.0),
                }
            }
        }
    }
}

/// The metres from the road to a sign beside it, which is further if it `is_in_front` of the vehicles.
pub fn setback(letters: f32, is_in_front: bool) -> f64 {
    let height = f64::from(BOARD_CLEARANCE + SIGN_HEIGHT * letters);
    if is_in_front {
        SETBACK + SIGN_COVER * height
    } else {
        SETBACK
    }
}

pub fn sign_posts(
    layout: &RoadLayout,
    is_sideways: bool,
    letters: f32,
) -> impl Iterator<Item = SignPost> {
    let ramps = layout.ramps.into_iter().flatten();
    ramps.map(move |ramp| SignPost::of(ramp, layout, is_sideways, letters))
}

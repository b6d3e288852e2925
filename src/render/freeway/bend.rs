//! Beyond the board the land tips away and runs on downhill to a crest, so that even a steep camera sees the road
//! narrow into the distance under a sky.
//!
//! Depths are level metres from the camera, in the direction in which it looks.

use glam::{Quat, Vec3};

use super::stance::Stance;
use crate::render::drawing::Rect;

/// Where on the pane the crest should be, as a share of its height.
const SKYLINE: f32 = 0.17;
/// The land stays flat this far beyond the board, but for no more than so many of the camera's distances.
const FLAT_MARGIN: f32 = 1.0;
const FLATTEST_REACH: f32 = 2.5;
/// The gap is the flat land that would fill the screen from there up to the crest. Its least and its most, each
/// in metres and in distances of the camera.
const LEAST_GAP: (f32, f32) = (5.0, 0.05);
const MOST_GAP: (f32, f32) = (60.0, 0.8);
/// In gaps: the curve, and the least and the most from its start to the crest. That is so many metres if it can be.
/// The curve takes nearly all the way, since a short one would put a kink in the road's edges.
const CURVE: f32 = 2.0;
const LENGTHS: [f32; 2] = [2.0, 2.4];
const USUAL_LENGTH: f32 = 130.0;
/// The radians below the level between which the camera can look at the crest.
const PITCHES: [f32; 2] = [0.02, 1.5];
/// Behind the crest the land falls this much faster than the line of sight, until it hides the tallest things.
const FAR_FALL: f32 = 0.3;
const TALLEST: f32 = 7.5;
/// The curve is drawn in so many straight slices.
const SLICES: u8 = 8;

#[derive(Clone, Copy, Debug)]
pub struct Bend {
    eye: Vec3,
    forward: Vec3,
    /// The depths at which the curve begins, at which the land has its crest, and beyond which nothing shows.
    pub starts: f32,
    pub crest: f32,
    pub reach: f32,
    /// The length of the curve, the slope after it, and how much steeper that is behind the crest.
    curve: f32,
    slope: f32,
    steepening: f32,
    /// The crest's height on the screen.
    pub skyline: f32,
}

impl Bend {
    /// The land beyond the corners of the `board`. What stands on it is `growth` times its usual size.
    pub fn new(
        stance: &Stance,
        frame: Rect,
        board: impl Iterator<Item = Vec3>,
        growth: f32,
    ) -> Self {
        let (sin, cos) = (stance.turn.to_radians() as f32).sin_cos();
        let flat = Self {
            eye: stance.rotation() * Vec3::Z * stance.distance,
            forward: Vec3::new(-sin, 0.0, -cos),
            starts: f32::MAX,
            crest: f32::MAX,
            reach: f32::MAX,
            curve: 1.0,
            slope: 0.0,
            steepening: 0.0,
            skyline: f32::MIN,
        };
        if stance.is_overhead {
            return flat;
        }
        let focus = flat.depth(Vec3::ZERO);
        let farthest = board.map(|corner| flat.depth(corner)).fold(focus, f32::max);
        let starts = farthest.min(focus + FLATTEST_REACH * stance.distance) + FLAT_MARGIN;

        let height = flat.eye.y;
        let rise = (stance.center.y - frame.y - SKYLINE * frame.height) / stance.focal;
        let pitch = (stance.pitch() - rise.atan()).clamp(PITCHES[0], PITCHES[1]);
        let limit = |(metres, distances): (f32, f32)| metres.max(distances * stance.distance);
        let gap = (height / pitch.tan() - starts).clamp(limit(LEAST_GAP), limit(MOST_GAP));
        let sight = height / (starts + gap);
        let length = USUAL_LENGTH.clamp(LENGTHS[0] * gap, LENGTHS[1] * gap);
        let curve = CURVE * gap;
        // This is the slope that meets the line of sight just at the crest.
        let slope = sight * (length - gap) / (length - curve / 2.0);
        Self {
            starts,
            crest: starts + length,
            reach: starts + length + growth * TALLEST / FAR_FALL,
            curve,
            slope,
            steepening: sight - slope + FAR_FALL,
            skyline: stance.center.y - stance.focal * (stance.pitch() - sight.atan()).tan(),
            ..flat
        }
    }

    pub fn depth(&self, point: Vec3) -> f32 {
        (point - self.eye).dot(self.forward)
    }

    /// Where a point of the flat world comes to lie.
    pub fn applied(&self, point: Vec3) -> Vec3 {
        let depth = self.depth(point);
        let into = (depth - self.starts).max(0.0);
        let curved = into.min(self.curve);
        let downhill = self.slope * (curved * curved / (2.0 * self.curve) + into - curved);
        point - Vec3::Y * (downhill + self.steepening * (depth - self.crest).max(0.0))
    }

    /// The turn that stands a thing upright on the land at a point of the flat world.
    pub fn lean(&self, point: Vec3) -> Quat {
        let curved = ((self.depth(point) - self.starts) / self.curve).clamp(0.0, 1.0);
        Quat::from_axis_angle(Vec3::Y.cross(self.forward), (self.slope * curved).atan())
    }

    /// The depths between `near` and `far` at which the ground has to be cut to follow the curve.
    pub fn cuts(&self, near: f32, far: f32) -> impl Iterator<Item = f32> + use<> {
        let starts = self.starts;
        let slice = self.curve / f32::from(SLICES);
        let is_long = far - near > 2.0 * slice;
        let cuts = (0..=SLICES).map(move |step| starts + slice * f32::from(step));
        cuts.filter(move |&cut| is_long && near < cut && cut < far)
    }

    /// How far a point is on the way from the board to the crest, from 0 to 1.
    pub fn remoteness(&self, point: Vec3) -> f32 {
        let length = (self.crest - self.starts).max(1.0);
        ((self.depth(point) - self.starts) / length).clamp(0.0, 1.0)
    }

    /// The point of the flat world that is straight ahead of the camera at `depth`.
    pub fn ahead(&self, depth: f32) -> Vec3 {
        self.eye.with_y(0.0) + self.forward * depth
    }
}

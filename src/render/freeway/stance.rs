//! How a camera stands to the spot that it looks at.
//!
//! The world is in metres from that spot: x to the right, y up, and ahead along -z.

use glam::{Quat, Vec2, Vec3};

use crate::render::drawing::{Pane, Point, Rect};
use crate::scene::file::Road;
use crate::scene::world::{RoadLayout, SIDES, Spot};

/// The degrees between which a camera can look down.
const FLATTEST: f64 = 6.0;
const STEEPEST: f64 = 89.0;
/// Points nearer than this share of the distance are behind the camera.
pub const NEAR_PLANE: f32 = 0.02;

#[derive(Clone, Copy, Debug)]
pub struct Stance {
    /// Straight down, and without perspective.
    pub is_overhead: bool,
    /// Degrees from behind the traffic towards its right, and above the road.
    pub turn: f64,
    pub tilt: f64,
    pub distance: f32,
    /// The least distance that zooming can reach.
    pub nearest: f32,
    /// The focal length, and the place of the focus, in the pane's own units.
    pub focal: f32,
    pub center: Vec2,
}

/// The world's point at `height` over a spot, when the camera looks at `focus`.
pub fn relative((across, ahead): Spot, height: f32, focus: Spot) -> Vec3 {
    Vec3::new((across - focus.0) as f32, height, (focus.1 - ahead) as f32)
}

impl Stance {
    /// Radians below the level.
    pub fn pitch(&self) -> f32 {
        let degrees = if self.is_overhead {
            90.0
        } else {
            self.tilt.clamp(FLATTEST, STEEPEST)
        };
        degrees.to_radians() as f32
    }

    pub fn rotation(&self) -> Quat {
        Quat::from_rotation_y(self.turn.to_radians() as f32) * Quat::from_rotation_x(-self.pitch())
    }

    /// How large a metre looks at the focus.
    pub fn scale(&self) -> f32 {
        self.focal / self.distance
    }

    /// Whether the road runs across the picture.
    pub fn is_sideways(&self) -> bool {
        let (sin, cos) = self.turn.to_radians().sin_cos();
        sin.abs() > cos.abs()
    }

    /// A point as right, up, and nearer than the focus. From overhead, nothing counts as nearer.
    fn seen(&self, point: Vec3) -> Vec3 {
        let seen = self.rotation().inverse() * point;
        if self.is_overhead {
            seen.with_z(0.0)
        } else {
            seen
        }
    }

    /// What the points cover on the screen, unless one is behind the camera.
    pub fn bounds(&self, points: &[Vec3]) -> Option<Rect> {
        let project = |&point: &Vec3| {
            let seen = self.seen(point);
            let depth = self.distance - seen.z;
            let at = self.center + Vec2::new(seen.x, -seen.y) * self.focal / depth;
            (depth > NEAR_PLANE * self.distance).then_some(Point::new(at.x, at.y))
        };
        Rect::bounding(points.iter().map(project).collect::<Option<Vec<_>>>()?)
    }

    /// The least distance at which all points are inside `room`.
    pub fn distance_for(&self, points: &[Vec3], room: Rect) -> f32 {
        let needed = |&point: &Vec3| {
            let seen = self.seen(point);
            let beside = if seen.x < 0.0 {
                self.center.x - room.x
            } else {
                room.right() - self.center.x
            };
            let above = if seen.y > 0.0 {
                self.center.y - room.y
            } else {
                room.bottom() - self.center.y
            };
            let slope = (seen.x.abs() / beside.max(1.0)).max(seen.y.abs() / above.max(1.0));
            seen.z + self.focal * slope
        };
        points.iter().map(needed).fold(f32::MIN_POSITIVE, f32::max)
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        let ratio = |from: f32, to: f32| from * (to / from).powf(share as f32);
        Self {
            is_overhead: self.is_overhead,
            turn: self.turn + (other.turn - self.turn) * share,
            tilt: self.tilt + (other.tilt - self.tilt) * share,
            distance: ratio(self.distance, other.distance),
            nearest: ratio(self.nearest, other.nearest),
            focal: ratio(self.focal, other.focal),
            center: self.center.lerp(other.center, share as f32),
        }
    }

    /// The plain view of the whole board. Shots in saved scenes count from it, so none of its numbers may change.
    pub fn plain(layout: &RoadLayout, is_overhead: bool, pane: &Pane) -> Self {
        const NEAREST: f32 = 9.0;
        /// The focal length in heights of the pane, and its least in widths.
        const FOCAL: f32 = 1.14;
        const LEAST_FOCAL: f32 = 0.62;
        /// A narrow pane counts as this much as high as it is wide.
        const NARROW: f32 = 0.9;
        /// In sizes of small text: the room above and below, and the height that the board has first call on.
        const ABOVE: f32 = 2.2;
        const BELOW: f32 = 1.8;
        const BOARD: f32 = 9.0;
        let Pane { rect, safe, text } = *pane;
        let (turn, tilt) = plain_angles(layout);
        let stance = Self {
            is_overhead,
            turn,
            tilt,
            distance: 1.0,
            nearest: NEAREST,
            focal: (FOCAL * rect.height.min(NARROW * rect.width)).max(LEAST_FOCAL * rect.width),
            center: Vec2::ZERO,
        };
        let above = (ABOVE * text).min((safe.height - BOARD * text).max(0.0) / 3.0);
        let room = safe.inset(text / 2.0, above, text / 2.0, BELOW * text);
        stance.plainly_fitted(&plain_corners(layout), room)
    }

    fn plainly_fitted(mut self, corners: &[Vec3], room: Rect) -> Self {
        const CLOSEST: f32 = 23.0;
        const FARTHEST: f32 = 1e10;
        const HALVINGS: u32 = 32;
        /// In 3D this share of the spare height lies above the board.
        const HEADROOM: f32 = 0.86;
        let mut near = CLOSEST;
        let mut far = FARTHEST;
        for _ in 0..HALVINGS {
            self.distance = (near * far).sqrt();
            match self.bounds(corners) {
                Some(seen) if seen.width <= room.width && seen.height <= room.height => {
                    far = self.distance;
                }
                _ => near = self.distance,
            }
        }
        self.distance = far;
        let seen = self.bounds(corners).unwrap_or_default();
        let headroom = if self.is_overhead { 0.5 } else { HEADROOM };
        self.center = Vec2::new(
            room.center().x - seen.center().x,
            room.y + headroom * (room.height - seen.height) - seen.y,
        );
        self
    }
}

/// The turn and the tilt. A deep or a wide board is seen from higher up.
fn plain_angles(layout: &RoadLayout) -> (f64, f64) {
    /// The tilt for a small board, the most that is added, and the degrees added for each metre past a half size.
    const ACROSS: f64 = 32.0;
    const MOST_ACROSS: f64 = 10.0;
    const BY_LENGTH: (f64, f64) = (1.0, 5.2);
    const BY_WIDTH: (f64, f64) = (0.3, 24.0);
    const ALONG: f64 = 35.0;
    const MOST_ALONG: f64 = 20.0;
    const BY_LANES: (f64, f64) = (1.5, 3.0);
    let (half_width, half_length) = layout.half();
    let added = |(rate, past): (f64, f64), half: f64| rate * (half - past);
    match layout.road {
        Road::Across => {
            let more = added(BY_LENGTH, half_length).max(added(BY_WIDTH, half_width));
            (0.0, ACROSS + more.min(MOST_ACROSS))
        }
        Road::Along => {
            let more = added(BY_LANES, half_width);
            (90.0, ALONG + more.clamp(0.0, MOST_ALONG))
        }
    }
}

fn plain_corners(layout: &RoadLayout) -> Vec<Vec3> {
    const HEIGHT: f32 = 2.0;
    const MARGIN: f64 = 0.8;
    /// Along the road, the column numbers stand beyond the near rail.
    const NUMBERS_MARGIN: f64 = 2.1;
    let half_length = layout.half().1;
    let mut corners = Vec::new();
    for side in SIDES {
        let has_numbers = layout.road == Road::Along && side > 0.0;
        let margin = if has_numbers { NUMBERS_MARGIN } else { MARGIN };
        let leader = layout.ramp_on(side).map_or(half_length, |ramp| ramp.leader);
        for ahead in [-half_length, half_length] {
            let across = layout.edge(side, ahead.min(leader)) + side * margin;
            corners
                .extend([0.0, HEIGHT].map(|height| relative((across, ahead), height, (0.0, 0.0))));
        }
    }
    corners
}

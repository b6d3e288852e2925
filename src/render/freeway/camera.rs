//! Between the road and the screen.

use std::ops::RangeInclusive;

use glam::Vec3;

use super::{
    bend::Bend,
    fit::BoardFit,
    stance::{NEAR_PLANE, Stance, relative},
};
use crate::render::drawing::{Pane, Point, Rect};
use crate::scene::planned::{CarPose, Framing, Place, ShownRun, ease};
use crate::scene::world::{RAMP_REACH, RoadLayout, Spot};

/// Things this many metres outside the view can still lean or cast a shadow into it.
const OVERSPILL: f32 = 9.0;
/// The height of a car's windows, at which the pointer meets it.
const PICKING_HEIGHT: f32 = 0.8;
/// A point in the sky counts as one on the ground, so many of the camera's distances away.
const FARTHEST_PICK: f32 = 6.0;
/// With fewer units than this to a metre, vehicles are too small to see one by one.
const FAR_OUT: f32 = 0.8;
/// Beside a road to scale, trees, houses and fields are this many times larger, which is about their true size.
const REAL_GROWTH: f32 = 2.2;

#[derive(Clone, Debug)]
pub struct Camera {
    pub(super) layout: RoadLayout,
    pub(super) stance: Stance,
    pub(super) bend: Bend,
    pub(super) frame: Rect,
    pane: Pane,
    /// How many times larger the scenery is than beside a schematic road.
    pub(super) growth: f32,
    /// The size of the lettering on the exit signs, in metres.
    pub(super) sign_letters: f32,
    /// The screen's right and up, and the way back to the camera, in the world.
    pub(super) right: Vec3,
    pub(super) up: Vec3,
    back: Vec3,
    focus: Spot,
    /// The least and the greatest spot that may be in view.
    pub(super) footprint: (Spot, Spot),
}

impl Camera {
    pub fn new(shown: &ShownRun<'_>, fit: &BoardFit, framing: &Framing) -> Self {
        let layout = shown.layout();
        let stance = stance(&layout, fit, framing);
        let focus = match framing.follows {
            Some(vehicle) => CarPose::of(&layout, shown, vehicle).spot,
            None => layout.spot((framing.column, framing.row)),
        };
        // What lies far to the side of a close view need not stay flat.
        let extent = Vec3::splat(fit.pane.rect.width.max(fit.pane.rect.height) / stance.scale());
        let board = layout
            .corners()
            .map(|spot| relative(spot, 0.0, focus).clamp(-extent, extent));
        let rotation = stance.rotation();
        let growth = if layout.scale.is_real() {
            REAL_GROWTH
        } else {
            1.0
        };
        let camera = Self {
            bend: Bend::new(&stance, fit.pane.rect, board, growth),
            layout,
            stance,
            growth,
            frame: fit.pane.rect,
            pane: fit.pane,
            sign_letters: fit.sign_letters(),
            right: rotation * Vec3::X,
            up: rotation * Vec3::Y,
            back: rotation * Vec3::Z,
            focus,
            footprint: (focus, focus),
        };
        Self {
            footprint: camera.find_footprint(),
            ..camera
        }
    }

    fn find_footprint(&self) -> (Spot, Spot) {
        let corners = self.frame.corners().map(|corner| {
            let point = self.ground(corner, 0.0);
            if self.bend.depth(point) <= self.bend.starts {
                return point;
            }
            let farthest = self.bend.ahead(self.bend.reach);
            let depth = self.depth(self.bend.applied(farthest));
            farthest + self.right * (corner.x - self.stance.center.x) * depth / self.stance.focal
        });
        let low = corners.into_iter().fold(Vec3::MAX, Vec3::min) - OVERSPILL * self.growth;
        let high = corners.into_iter().fold(Vec3::MIN, Vec3::max) + OVERSPILL * self.growth;
        (self.spot(low.with_z(high.z)), self.spot(high.with_z(low.z)))
    }

    /// The ground at a spot, as if the land were flat.
    pub(super) fn flat(&self, spot: Spot) -> Vec3 {
        relative(spot, 0.0, self.focus)
    }

    pub(super) fn world(&self, spot: Spot, height: f32) -> Vec3 {
        self.bend.applied(relative(spot, height, self.focus))
    }

    pub(super) fn spot(&self, world: Vec3) -> Spot {
        (
            self.focus.0 + f64::from(world.x),
            self.focus.1 - f64::from(world.z),
        )
    }

    pub(super) fn eye(&self) -> Vec3 {
        self.back * self.stance.distance
    }

    /// The length of a metre at the focus, in pixels of a video or points of the window.
    pub(super) fn scale(&self) -> f32 {
        self.stance.scale()
    }

    pub(super) fn is_far_out(&self) -> bool {
        self.scale() < FAR_OUT
    }

    /// Whether the camera stands off that side of the road, so that things there come before the vehicles.
    pub(super) fn is_beside(&self, side: f64) -> bool {
        let (across, _) = self.spot(self.eye());
        !self.stance.is_overhead && side * across > self.layout.half().0
    }

    pub(super) fn faces(&self, point: Vec3, normal: Vec3) -> bool {
        const EDGE_ON: f32 = 1e-4;
        let to_camera = if self.stance.is_overhead {
            Vec3::Y
        } else {
            self.eye() - point
        };
        normal.dot(to_camera) > EDGE_ON
    }

    #[inline(always)]
    fn depth(&self, point: Vec3) -> f32 {
        if self.stance.is_overhead {
            self.stance.distance
        } else {
            self.stance.distance - self.back.dot(point)
        }
    }

    /// How far a point is in front of the nearest that the camera shows.
    pub(super) fn clearance(&self, point: Vec3) -> f32 {
        self.depth(point) - NEAR_PLANE * self.stance.distance
    }

    /// How large a metre looks at `point`, in the pane's units; zero behind the camera.
    pub(super) fn size_at(&self, point: Vec3) -> f32 {
        if self.clearance(point) > 0.0 {
            self.stance.focal / self.depth(point)
        } else {
            0.0
        }
    }

    /// Where a point in front of the camera is on the screen.
    #[inline(always)]
    pub(super) fn screen(&self, point: Vec3) -> Point {
        let size = self.stance.focal / self.depth(point);
        Point::new(
            self.stance.center.x + self.right.dot(point) * size,
            self.stance.center.y - self.up.dot(point) * size,
        )
    }

    pub(super) fn project(&self, point: Vec3) -> Option<Point> {
        (self.clearance(point) > 0.0).then(|| self.screen(point))
    }

    /// Whether any of a ball around `point` may be in view.
    pub(super) fn sees(&self, point: Vec3, radius: f32) -> bool {
        self.frames(point, radius) && self.bend.depth(point) < self.bend.reach
    }

    /// Whether any of a ball around `point` may be inside the frame, even if `point` is too far behind the crest to be seen.
    pub(super) fn frames(&self, point: Vec3, radius: f32) -> bool {
        /// Perspective stretches a ball near the edge of the view.
        const STRETCH: f32 = 1.3;
        let margin = STRETCH * radius * self.size_at(point);
        match self.project(point) {
            Some(at) => self.frame.grown(margin).contains(at),
            None => point.distance(self.eye()) < 2.0 * radius,
        }
    }

    /// From 1 to 0 as something of a size in metres around `center` goes out of the pane, or behind its words or the crest.
    pub(super) fn legibility(&self, center: Vec3, [width, height]: [f32; 2]) -> f32 {
        /// In sizes of small text: a pane whose header leaves no room for signs, and the distance of the fade.
        const NARROW: f32 = 48.0;
        const FADE: f32 = 0.8;
        /// How far the cards in the upper corners reach, in sizes of small text.
        const CORNER_CARD: f32 = 16.0;
        /// The metres over which a thing appears once it is over the crest.
        const CREST_FADE: f32 = 5.0;
        let Pane { rect, safe, text } = self.pane;
        let Some(at) = self.project(center) else {
            return 0.0;
        };
        let size = self.size_at(center);
        let seen = Rect::around(at, width * size, height * size);
        let from_sides = (seen.x - rect.x).min(rect.right() - seen.right());
        let is_narrow = rect.width < NARROW * text;
        let below_header = seen.y - safe.y;
        let between_cards = (seen.y - rect.y).min(from_sides - CORNER_CARD * text);
        let from_words = if is_narrow {
            below_header
        } else {
            below_header.max(between_cards)
        };
        let margins = [from_sides, from_words, safe.bottom() - seen.bottom()];
        let margin = margins.into_iter().fold(f32::MAX, f32::min);
        let past_crest = (self.bend.crest - self.bend.depth(center)) / CREST_FADE;
        ease(f64::from(past_crest.min(1.0 + margin / (FADE * text)))) as f32
    }

    /// The point at `height` over flat land under a point of the screen.
    fn ground(&self, at: Point, height: f32) -> Vec3 {
        let Stance {
            center,
            focal,
            distance,
            ..
        } = self.stance;
        let ray =
            (self.right * (at.x - center.x) + self.up * (center.y - at.y)) / focal - self.back;
        let depth = if self.stance.is_overhead {
            distance
        } else {
            ((self.eye().y - height) / (-ray.y).max(f32::EPSILON)).min(FARTHEST_PICK * distance)
        };
        self.eye() + ray * depth
    }

    /// The column and row under a point of the screen.
    pub fn position(&self, at: Point) -> Place {
        self.layout
            .position(self.spot(self.ground(at, PICKING_HEIGHT)))
    }

    /// The column and row that a vehicle is over, which on a ramp is not its own.
    pub fn position_of(&self, shown: &ShownRun<'_>, vehicle: usize) -> Place {
        self.layout
            .position(CarPose::of(&self.layout, shown, vehicle).spot)
    }

    /// Where a column and row are on the screen, at road level.
    pub fn point(&self, position: Place) -> Option<Point> {
        self.project(self.flat(self.layout.spot(position)))
    }

    /// The columns and rows that may be in view.
    pub fn cells_in_view(&self) -> (RangeInclusive<u32>, RangeInclusive<u32>) {
        let (low, high) = self.footprint;
        let from = self.layout.position((low.0 - RAMP_REACH, low.1));
        let to = self.layout.position((high.0 + RAMP_REACH, high.1));
        let span = |a: f64, b: f64, most: u32| {
            (a.min(b) as u32).max(1)..=(a.max(b).ceil() as u32).min(most)
        };
        (
            span(from.0, to.0, self.layout.size.columns),
            span(from.1, to.1, self.layout.size.rows),
        )
    }
}

/// The view of the whole board that the framing counts from, turned, tilted and zoomed as it says.
fn stance(layout: &RoadLayout, fit: &BoardFit, framing: &Framing) -> Stance {
    let mut stance = fit.stance;
    if framing.directed < 1.0 {
        let plain = Stance::plain(layout, stance.is_overhead, &fit.pane);
        stance = plain.towards(stance, framing.directed);
    }
    if !stance.is_overhead {
        stance.turn += framing.turn;
        stance.tilt += framing.tilt;
    }
    stance.distance = (stance.distance / framing.zoom as f32).max(stance.nearest);
    stance
}

//! Builds a frame out of paint on the ground, lit solids, shadows and soft light.
//!
//! There is no depth buffer: on the ground and among standing things alike, what comes later covers what came before.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use super::{
    camera::Camera,
    look::{Look, Paint, SUN, Tint, body_paint, veil},
    mesh::{Corner, Edge, Mesh, Polygon},
    outline::{circle, hull},
};
use crate::render::drawing::Point;
use crate::scene::planned::{ShownRun, Sign, signs};
use crate::scene::world::{Spot, side_of};
use crate::sorting::model::Board;

/// Polygons are cut off this many pixels outside the canvas, where their smooth edges do not show.
const GUARD_BAND: f32 = 16.0;
/// How much haze there is over things on the crest.
const HAZE: f32 = 0.42;
/// The metres over which a shadow's edge fades.
const PENUMBRA: f32 = 0.14;
/// A glow has this share of its strength at this share of its radius.
const GLOW_FALLOFF: (f32, f32) = (0.34, 0.45);
const GLOW_CORNERS: usize = 10;
/// The pixels under which lettering counts as small.
const SMALL_LETTERS: f32 = 26.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layer {
    Ground,
    Standing,
}

pub struct MeshBuilder<'a> {
    pub camera: &'a Camera,
    pub look: &'static Look,
    pub board: &'a Board,
    /// What lies ahead, from the left.
    pub signs: Vec<Sign>,
    /// The opacity, from 0 to 1, of the standing things that are added next.
    pub opacity: f32,
    /// Whether the picture stands alone, so that a thing is either there or not.
    is_still: bool,
    /// The ground, and what stands on it.
    pub meshes: [Mesh; 2],
    /// The size of the canvas, and the pixels in a unit of the pane.
    size: Vec2,
    pixels: Vec2,
    /// Standing things are cut off below this row of pixels.
    floor: f32,
    /// The share of their colour that the standing things which are added next lose to the haze.
    haze: f32,
    polygon: Polygon,
    uncut: Vec<Corner>,
}

fn corner((at, color): (Vec3, Tint)) -> Corner {
    Corner { at, color }
}

impl<'a> MeshBuilder<'a> {
    pub fn new(camera: &'a Camera, shown: &ShownRun<'a>, size: Vec2) -> Self {
        Self {
            camera,
            look: Look::of(shown.theme),
            board: shown.board(),
            signs: signs(shown.board()),
            opacity: 1.0,
            is_still: shown.drive.is_still,
            meshes: [Mesh::new(size), Mesh::new(size)],
            size,
            pixels: size / Vec2::new(camera.frame.width, camera.frame.height),
            floor: f32::MAX,
            haze: 0.0,
            polygon: Polygon::default(),
            uncut: Vec::new(),
        }
    }

    /// Leaves the standing things that are added next only `share` of their opacity.
    pub fn fade(&mut self, share: f32) {
        self.opacity *= if self.is_still { share.round() } else { share };
    }

    /// The sign of the entry with this index, or its first if it has several.
    pub fn sign_of(&self, entry: usize) -> Option<&Sign> {
        self.signs.iter().find(|sign| sign.entry == entry)
    }

    /// The colour of the first exit on the left (-1) or the right (1), if there is one.
    pub fn exit_paint(&self, side: f64) -> Option<Paint> {
        let mut exits = self
            .signs
            .iter()
            .filter(|sign| sign.exit.map(side_of) == Some(side));
        exits.next().map(|sign| body_paint(self.board, sign.color))
    }

    /// What follows stands at `foot`. If that is beyond the crest, only what rises over the crest shows.
    pub fn stand_at(&mut self, foot: Vec3) {
        let bend = &self.camera.bend;
        self.haze = HAZE * bend.remoteness(foot);
        self.floor = if bend.depth(foot) > bend.crest {
            (bend.skyline - self.camera.frame.y) * self.pixels.y
        } else {
            f32::MAX
        };
    }

    fn pixel(&self, at: Point) -> Vec3 {
        let frame = self.camera.frame;
        (Vec2::new(at.x - frame.x, at.y - frame.y) * self.pixels).extend(0.0)
    }

    /// Projects the polygon in hand, and adds it.
    fn project(&mut self, layer: Layer, edge: Edge) {
        self.polygon.clip(|at| self.camera.clearance(at));
        for index in 0..self.polygon.corners.len() {
            let at = self.camera.screen(self.polygon.corners[index].at);
            self.polygon.corners[index].at = self.pixel(at);
        }
        self.add(layer, edge);
    }

    fn add(&mut self, layer: Layer, edge: Edge) {
        let mut most = self.size + GUARD_BAND;
        if layer == Layer::Standing {
            most.y = most.y.min(self.floor);
        }
        let is_inside = |&Corner { at, .. }: &Corner| {
            at.x >= -GUARD_BAND && at.y >= -GUARD_BAND && at.x <= most.x && at.y <= most.y
        };
        if !self.polygon.corners.iter().all(is_inside) {
            self.polygon.clip(|at| at.x + GUARD_BAND);
            self.polygon.clip(|at| at.y + GUARD_BAND);
            self.polygon.clip(|at| most.x - at.x);
            self.polygon.clip(|at| most.y - at.y);
        }
        self.meshes[layer as usize].add(&mut self.polygon.corners, edge);
    }

    /// A polygon in the pane's own units, behind all that stands.
    pub fn backdrop(&mut self, corners: impl IntoIterator<Item = (Point, Tint)>, edge: Edge) {
        self.polygon.corners.clear();
        for (at, color) in corners {
            let at = self.pixel(at);
            self.polygon.corners.push(Corner { at, color });
        }
        self.add(Layer::Ground, edge);
    }

    /// A polygon of the flat world, laid on the land as far as the crest.
    pub fn lay(&mut self, corners: impl IntoIterator<Item = (Vec3, Tint)>, edge: Edge) {
        let bend = self.camera.bend;
        self.polygon.set(corners.into_iter().map(corner));
        self.polygon.clip(|at| bend.crest - bend.depth(at));
        let depths = self
            .polygon
            .corners
            .iter()
            .map(|corner| bend.depth(corner.at));
        let near = depths.clone().fold(f32::MAX, f32::min);
        let far = depths.fold(f32::MIN, f32::max);
        // A soft edge would show at every cut.
        let mut cuts = bend.cuts(near, far).peekable();
        if cuts.peek().is_none() || matches!(edge, Edge::Soft(_)) {
            return self.lay_piece(edge);
        }
        self.uncut.clone_from(&self.polygon.corners);
        let mut from = near - 1.0;
        for to in cuts.chain([far + 1.0]) {
            self.polygon.set(self.uncut.iter().copied());
            self.polygon.clip(|at| bend.depth(at) - from);
            self.polygon.clip(|at| to - bend.depth(at));
            self.lay_piece(edge);
            from = to;
        }
    }

    fn lay_piece(&mut self, edge: Edge) {
        for corner in &mut self.polygon.corners {
            corner.at = self.camera.bend.applied(corner.at);
        }
        self.project(Layer::Ground, edge);
    }

    /// Opaque ground.
    pub fn pave<const N: usize>(&mut self, spots: [Spot; N], color: Paint) {
        let corners = spots.map(|spot| (self.camera.flat(spot), veil(color, 1.0)));
        self.lay(corners, Edge::Sealed);
    }

    /// Paint or light on the ground.
    pub fn stain<const N: usize>(&mut self, spots: [Spot; N], color: Tint) {
        self.lay(
            spots.map(|spot| (self.camera.flat(spot), color)),
            Edge::Crisp,
        );
    }

    /// The shadow of a convex thing, given by points from the spot that it stands on.
    pub fn shadow(&mut self, spot: Spot, points: impl IntoIterator<Item = Vec3>) {
        let foot = self.camera.flat(spot);
        let size = self.camera.size_at(self.camera.world(spot, 0.0));
        let cast = points
            .into_iter()
            .map(|point| point - SUN * point.y / SUN.y);
        let color = self.look.shadow * self.opacity;
        let outline = hull(cast.collect()).into_iter();
        let blur = PENUMBRA * size * (1.0 - self.camera.bend.remoteness(foot)) * self.pixels.x;
        self.lay(outline.map(|point| (foot + point, color)), Edge::Soft(blur));
    }

    /// An unlit polygon with a colour at each corner.
    pub fn shaded(&mut self, corners: impl IntoIterator<Item = (Vec3, Paint)>) {
        self.stand(corners, Edge::Sealed);
    }

    /// A piece of lettering whose font size is so many metres.
    pub fn letter_piece(&mut self, points: [Vec3; 4], size: f32, color: Paint) {
        let pixels = size * self.camera.size_at(points[0]) * self.pixels.x;
        let edge = if pixels < SMALL_LETTERS {
            Edge::Snug
        } else {
            Edge::Sealed
        };
        self.stand(points.map(|point| (point, color)), edge);
    }

    fn stand(&mut self, corners: impl IntoIterator<Item = (Vec3, Paint)>, edge: Edge) {
        if self.opacity == 0.0 {
            return;
        }
        let veiled = |(at, color): (Vec3, Paint)| Corner {
            at,
            color: veil(color.lerp(self.look.haze, self.haze), self.opacity),
        };
        self.polygon.set(corners.into_iter().map(veiled));
        // Translucent neighbours would show where they overlap.
        let edge = if self.opacity < 1.0 {
            Edge::Crisp
        } else {
            edge
        };
        self.project(Layer::Standing, edge);
    }

    pub fn flat(&mut self, points: &[Vec3], color: Paint) {
        self.shaded(points.iter().map(|&point| (point, color)));
    }

    /// The light on a polygon, if the camera sees the side from which its points run anticlockwise.
    pub fn light_on(&self, points: &[Vec3]) -> Option<Paint> {
        let half = points.len() / 2;
        let normal = match *points {
            [a, b, c] => (b - a).cross(c - a),
            _ => (points[half] - points[0]).cross(points[half + half / 2] - points[half / 2]),
        };
        let normal = normal.normalize_or_zero();
        let is_seen = self.camera.faces(points[0], normal);
        is_seen.then(|| self.look.light(normal))
    }

    pub fn face(&mut self, points: &[Vec3], color: Paint) {
        if let Some(light) = self.light_on(points) {
            self.flat(points, color * light);
        }
    }

    /// The faces between two rings, where `from` runs anticlockwise as seen from `to`.
    pub fn band<const N: usize>(&mut self, from: &[Vec3; N], to: &[Vec3; N], color: Paint) {
        for side in 0..N {
            let next = (side + 1) % N;
            self.face(&[from[side], from[next], to[next], to[side]], color);
        }
    }

    /// A solid through these rings, from the bottom up, with a lid.
    pub fn solid<const N: usize>(&mut self, rings: &[[Vec3; N]], color: Paint) {
        for [from, to] in rings.array_windows() {
            self.band(from, to, color);
        }
        self.face(&rings[rings.len() - 1], color);
    }

    /// A square bar.
    pub fn bar(&mut self, from: Vec3, to: Vec3, thickness: f32, color: Paint) {
        let along = (to - from).normalize_or(Vec3::Y);
        let is_lengthwise = along.z.abs() > along.truncate().length();
        let other = if is_lengthwise { Vec3::X } else { Vec3::Z };
        let u = along.cross(other).normalize() * thickness * std::f32::consts::FRAC_1_SQRT_2;
        let ends = [from, to].map(|end| circle::<4>(end, u, along.cross(u), TAU / 8.0));
        self.solid(&ends, color);
    }

    /// An ellipse of the flat world that fades from `color` in its middle to nothing.
    pub fn pool(&mut self, center: Vec3, u: Vec3, v: Vec3, color: Tint) {
        for piece in glow(center, u, v, color) {
            self.lay(piece, Edge::Bare);
        }
    }

    /// A glow that faces the camera.
    pub fn halo(&mut self, lamp: Vec3, radius: f32, color: Tint) {
        for piece in glow(
            lamp,
            self.camera.right * radius,
            self.camera.up * radius,
            color,
        ) {
            self.polygon.set(piece.map(corner));
            self.project(Layer::Standing, Edge::Bare);
        }
    }
}

fn glow(center: Vec3, u: Vec3, v: Vec3, color: Tint) -> impl Iterator<Item = [(Vec3, Tint); 4]> {
    let (strength, radius) = GLOW_FALLOFF;
    let outer = circle::<GLOW_CORNERS>(center, u, v, 0.0).map(|point| (point, Tint::ZERO));
    let inner = outer.map(|(point, _)| (center.lerp(point, radius), color * strength));
    (0..GLOW_CORNERS).flat_map(move |side| {
        let next = (side + 1) % GLOW_CORNERS;
        [
            [(center, color), inner[side], inner[next], (center, color)],
            [inner[side], outer[side], outer[next], inner[next]],
        ]
    })
}

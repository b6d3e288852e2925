//! Builds a frame's meshes out of lit faces, solids and soft light.

use std::f32::consts::TAU;

use bevy::math::{Vec3, Vec4};

use super::{
    Camera,
    layout::Spot,
    look::{Look, Paint, SUN, encoded},
};

#[derive(Default)]
pub struct Triangles {
    /// A position, and an sRGB colour with its alpha.
    pub vertices: Vec<[f32; 7]>,
    pub indices: Vec<u32>,
}

impl Triangles {
    /// Adds a convex polygon, with a colour at each corner.
    fn fan(&mut self, corners: impl IntoIterator<Item = (Vec3, Vec4)>, scale: f32) {
        let first = self.vertices.len() as u32;
        for (position, color) in corners {
            let ([x, y, z], [r, g, b, a]) = ((position / scale).to_array(), color.to_array());
            self.vertices.push([x, y, z, r, g, b, a]);
        }
        self.indices.extend(
            (first + 2..self.vertices.len() as u32).flat_map(|last| [first, last - 1, last]),
        );
    }
}

/// Flat things lie in layers a hair apart, so that they never fight for depth.
#[derive(Clone, Copy)]
pub enum Layer {
    Light,
    RampPaint,
    Ramp,
    Paint,
    Asphalt,
    Verge,
    Field,
    Grass,
}

pub struct Sculptor<'a> {
    pub camera: &'a Camera,
    pub look: Look,
    pub opaque: Triangles,
    /// With premultiplied alpha, drawn in order over the opaque ones.
    pub translucent: Triangles,
    /// Below 1, faces go to the translucent mesh.
    pub opacity: f32,
}

/// A colour that covers what is behind it by `opacity`.
pub fn veil(color: Paint, opacity: f32) -> Vec4 {
    encoded(color).extend(1.0) * opacity
}

/// A colour that adds to what is behind it.
pub fn shine(color: Paint, strength: f32) -> Vec4 {
    encoded(color).extend(0.0) * strength
}

/// `N` points around `center`, anticlockwise when `u` points right and `v` up.
pub fn circle<const N: usize>(center: Vec3, u: Vec3, v: Vec3, phase: f32) -> [Vec3; N] {
    std::array::from_fn(|corner| {
        let (sin, cos) = (phase + TAU * corner as f32 / N as f32).sin_cos();
        center + u * cos + v * sin
    })
}

/// A level rectangle with cut corners, anticlockwise from above. Its sides alternate: back, corner, right, corner...
pub fn chamfered(height: f32, half_width: f32, front: f32, back: f32, cut: f32) -> [Vec3; 8] {
    let (w, c) = (half_width, cut);
    [
        (c - w, back),
        (w - c, back),
        (w, back - c),
        (w, front + c),
        (w - c, front),
        (c - w, front),
        (-w, front + c),
        (-w, back - c),
    ]
    .map(|(x, z)| Vec3::new(x, height, z))
}

impl<'a> Sculptor<'a> {
    pub fn new(camera: &'a Camera, look: Look) -> Self {
        Self {
            camera,
            look,
            opaque: Triangles::default(),
            translucent: Triangles::default(),
            opacity: 1.0,
        }
    }

    pub fn ground(&self, spot: Spot, layer: Layer) -> Vec3 {
        self.camera
            .world(spot, -3e-4 * self.camera.scale() * f32::from(layer as u8))
    }

    fn polygon(&mut self, corners: impl IntoIterator<Item = (Vec3, Vec4)>) {
        let mesh = if self.opacity < 1.0 {
            &mut self.translucent
        } else {
            &mut self.opaque
        };
        mesh.fan(corners, self.camera.scale());
    }

    /// An unlit polygon with a colour at each corner.
    pub fn gradient(&mut self, corners: [(Vec3, Paint); 4]) {
        self.polygon(corners.map(|(point, color)| (point, veil(color, self.opacity))));
    }

    /// A polygon that is so far away that its colour is all there is to it.
    pub fn backdrop(&mut self, corners: impl IntoIterator<Item = (Vec3, Paint)>) {
        self.opaque.fan(
            corners
                .into_iter()
                .map(|(point, color)| (point, shine(color, 1.0))),
            self.camera.scale(),
        );
    }

    pub fn flat(&mut self, points: &[Vec3], color: Paint) {
        let color = veil(color, self.opacity);
        self.polygon(points.iter().map(|&point| (point, color)));
    }

    /// A rectangle of ground between two opposite spots.
    pub fn patch(&mut self, low: Spot, high: Spot, layer: Layer, color: Paint) {
        if low.0 < high.0 && low.1 < high.1 {
            self.flat(
                &[low, (high.0, low.1), high, (low.0, high.1)].map(|spot| self.ground(spot, layer)),
                color,
            );
        }
    }

    /// A lit polygon, which shows from the side on which its points run anticlockwise.
    pub fn face(&mut self, points: &[Vec3], color: Paint) {
        let normal = (points[2] - points[0]).cross(points[points.len() - 1] - points[1]);
        let normal = if points.len() == 3 {
            (points[1] - points[0]).cross(points[2] - points[0])
        } else {
            normal
        };
        let normal = normal.normalize_or_zero();
        if self.camera.faces(points[0], normal) {
            let light = self.look.ambient * (0.85 + 0.15 * normal.y)
                + self.look.sun * normal.dot(SUN).max(0.0);
            self.flat(points, color * light);
        }
    }

    /// The faces between two rings, where `from` runs anticlockwise as seen from `to`.
    pub fn band<const N: usize>(
        &mut self,
        from: &[Vec3; N],
        to: &[Vec3; N],
        color: impl Fn(usize) -> Paint,
    ) {
        for side in 0..N {
            let next = (side + 1) % N;
            self.face(&[from[side], from[next], to[next], to[side]], color(side));
        }
    }

    /// A solid through these rings, from the bottom up, with a lid.
    pub fn solid<const N: usize>(&mut self, rings: &[[Vec3; N]], color: Paint) {
        self.face(&rings[rings.len() - 1], color);
        rings
            .windows(2)
            .rev()
            .for_each(|pair| self.band(&pair[0], &pair[1], |_| color));
    }

    /// A square bar.
    pub fn bar(&mut self, from: Vec3, to: Vec3, thickness: f32, color: Paint) {
        let along = (to - from).normalize_or(Vec3::Y);
        let u = along
            .cross(if along.z.abs() > 0.9 {
                Vec3::X
            } else {
                Vec3::Z
            })
            .normalize()
            * thickness
            * 0.707;
        self.solid(
            &[from, to].map(|end| circle::<4>(end, u, along.cross(u), TAU / 8.0)),
            color,
        );
    }

    pub fn wash(&mut self, corners: impl IntoIterator<Item = (Vec3, Vec4)>) {
        self.translucent.fan(corners, self.camera.scale());
    }

    /// A translucent strip between two rings.
    pub fn rim<const N: usize>(
        &mut self,
        inner: &[Vec3; N],
        outer: &[Vec3; N],
        inside: Vec4,
        outside: Vec4,
    ) {
        for side in 0..N {
            let next = (side + 1) % N;
            self.wash([
                (inner[side], inside),
                (outer[side], outside),
                (outer[next], outside),
                (inner[next], inside),
            ]);
        }
    }

    /// An ellipse that fades from `color` in its middle to nothing.
    pub fn glow(&mut self, center: Vec3, u: Vec3, v: Vec3, color: Vec4) {
        let (inner, outer) = (
            circle::<10>(center, u * 0.45, v * 0.45, 0.0),
            circle::<10>(center, u, v, 0.0),
        );
        let around = inner
            .iter()
            .chain(&inner[..1])
            .map(|&point| (point, color * 0.32));
        self.wash([(center, color)].into_iter().chain(around));
        self.rim(&inner, &outer, color * 0.32, Vec4::ZERO);
    }

    /// A glow that faces the camera, a little in front of its lamp.
    pub fn halo(&mut self, lamp: Vec3, radius: f32, color: Vec4) {
        let (right, up) = self.camera.axes();
        self.glow(
            lamp + right.cross(up) * 0.3,
            right * radius,
            up * radius,
            color,
        );
    }
}

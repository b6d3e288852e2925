//! The things that stand beside the road.

use glam::{Affine3A, Vec3};

use super::{
    builder::MeshBuilder,
    look::{
        LAMPLIGHT, LEAVES, NEEDLES, Paint, ROOFS, STEEL, STONE, STRAW, SUN, TRIM, TRUNK, WALL,
        shine,
    },
    mesh::Edge,
    outline::{level_circle, oblong},
};
use crate::scene::world::Spot;

/// Round things as rings from the ground up: the height and the radius of each, in metres.
type Profile = &'static [(f32, f32)];
const BROADLEAF: Profile = &[
    (1.1, 1.0),
    (1.9, 1.75),
    (3.0, 1.75),
    (3.8, 1.15),
    (4.15, 0.45),
];
const CONIFER: [Profile; 3] = [
    &[(0.8, 1.7), (2.7, 0.6)],
    &[(2.0, 1.35), (3.9, 0.35)],
    &[(3.2, 0.95), (5.2, 0.0)],
];
const BUSH: Profile = &[(0.0, 0.85), (0.5, 1.0), (1.0, 0.55)];
const ROCK: Profile = &[(0.0, 0.7), (0.35, 0.6), (0.55, 0.3)];
const HAYSTACK: Profile = &[(0.0, 0.95), (0.9, 0.9), (1.6, 0.2)];
const CORNERS: usize = 7;
/// Each tier of a conifer is this much lighter than the one below.
const TIER_LIGHT: f32 = 0.07;
const TRUNK_HEIGHT: f32 = 1.3;
const TRUNK_WIDTH: f32 = 0.4;
/// With fewer units than this to a metre, a thing has only its main shape.
const DETAILED: f32 = 6.0;
/// No prop of size 1 reaches further from its foot, with its shadow.
const REACH: f32 = 7.0;
/// With fewer units than this to a metre, a round thing is one flat shape that faces the camera. There are many hundreds then.
const SOLID: f32 = 5.0;
/// The corners of such a shape, anticlockwise, in shares of its half width and half height.
const ROUNDED: [(f32, f32); 6] = [
    (0.5, 0.95),
    (-0.5, 0.95),
    (-1.0, 0.0),
    (-0.55, -0.9),
    (0.55, -0.9),
    (1.0, 0.0),
];
const POINTED: [(f32, f32); 4] = [(0.0, 1.1), (-0.95, -0.6), (0.0, -1.0), (0.95, -0.6)];
/// Lower things than this many metres have no shadow then.
const SHADOWED: f32 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PropKind {
    Broadleaf,
    Conifer,
    Bush,
    Rock,
    Haystack,
    House,
    /// A street lamp, whose arm reaches towards the road.
    Lamp,
}

#[derive(Clone, Copy, Debug)]
pub struct Prop {
    pub kind: PropKind,
    pub spot: Spot,
    pub size: f32,
    /// From 0 to 1: what makes it differ from others of its kind.
    pub whim: f32,
}

impl Prop {
    pub fn draw(&self, builder: &mut MeshBuilder<'_>) {
        let foot = builder.camera.world(self.spot, 0.0);
        if !builder.camera.sees(foot, REACH * self.size) {
            return;
        }
        builder.stand_at(foot);
        let lean = builder.camera.bend.lean(foot);
        let place = &Affine3A::from_rotation_translation(lean, foot);
        let dusk = builder.look.dusk;
        let pick = |paints: &[Paint]| paints[(self.whim * paints.len() as f32) as usize] * dusk;
        match self.kind {
            PropKind::Broadleaf => self.tree(builder, place, &[BROADLEAF], pick(&LEAVES)),
            PropKind::Conifer => self.tree(builder, place, &CONIFER, pick(&NEEDLES)),
            PropKind::Bush => self.lathed(builder, place, &[BUSH], pick(&LEAVES[..3])),
            PropKind::Rock => self.lathed(builder, place, &[ROCK], STONE * dusk),
            PropKind::Haystack => self.lathed(builder, place, &[HAYSTACK], STRAW * dusk),
            PropKind::House => self.house(builder, place, pick(&ROOFS)),
            PropKind::Lamp => self.lamp(builder, place),
        }
    }

    fn tree(
        &self,
        builder: &mut MeshBuilder<'_>,
        place: &Affine3A,
        tiers: &[Profile],
        color: Paint,
    ) {
        if builder.camera.size_at(place.translation.into()) >= DETAILED {
            let [foot, top] = [0.0, TRUNK_HEIGHT]
                .map(|height| place.transform_point3(Vec3::Y * height * self.size));
            let bark = TRUNK * builder.look.dusk;
            builder.bar(foot, top, TRUNK_WIDTH * self.size, bark);
        }
        self.lathed(builder, place, tiers, color);
    }

    fn lathed(
        &self,
        builder: &mut MeshBuilder<'_>,
        place: &Affine3A,
        tiers: &[Profile],
        color: Paint,
    ) {
        /// Turns the whim into an angle that has nothing to do with the colour.
        const TWIST: f32 = 100.0;
        let size = builder.camera.size_at(place.translation.into());
        if size < SOLID {
            return match self.kind {
                PropKind::Conifer => self.silhouette(builder, place, tiers, POINTED, color),
                _ => self.silhouette(builder, place, tiers, ROUNDED, color),
            };
        }
        let unit = level_circle::<CORNERS>(Vec3::ZERO, self.size, TWIST * self.whim);
        let ring = |&(height, radius): &(f32, f32)| {
            unit.map(|out| out * radius + Vec3::Y * height * self.size)
        };
        let stride = if size < DETAILED { 2 } else { 1 };
        let mut outline = Vec::new();
        for (tier, profile) in tiers.iter().enumerate().step_by(stride) {
            let skipped = if profile.len() > 3 { stride } else { 1 };
            let mut rings: Vec<[Vec3; CORNERS]> =
                profile.iter().step_by(skipped).map(ring).collect();
            outline.extend(rings.as_flattened());
            for point in rings.as_flattened_mut() {
                *point = place.transform_point3(*point);
            }
            builder.solid(&rings, color * (1.0 + TIER_LIGHT * tier as f32));
        }
        builder.shadow(self.spot, outline);
    }

    fn silhouette<const N: usize>(
        &self,
        builder: &mut MeshBuilder<'_>,
        place: &Affine3A,
        tiers: &[Profile],
        shape: [(f32, f32); N],
        color: Paint,
    ) {
        let camera = builder.camera;
        let crown = tiers[tiers.len() - 1];
        let [low, high] =
            [tiers[0][0].0, crown[crown.len() - 1].0].map(|height| height * self.size);
        let radius = tiers[0][0].1.max(tiers[0][1].1) * self.size;
        let (middle, half_height) = (low.midpoint(high), (high - low) / 2.0);
        // From the side it shows its height, and from above its width.
        let upwards = (half_height * camera.up.y).hypot(radius * camera.up.with_y(0.0).length());
        let center = place.transform_point3(Vec3::Y * middle);
        let towards_camera = camera.right.cross(camera.up);
        let light = builder.look;
        builder.shaded(shape.map(|(x, y)| {
            let normal = (camera.right * x + camera.up * y + towards_camera).normalize();
            (
                center + camera.right * (x * radius) + camera.up * (y * upwards),
                color * light.light(normal),
            )
        }));
        if high >= SHADOWED {
            let cast = |height: f32| (Vec3::Y - SUN / SUN.y) * height;
            let along = cast(half_height).normalize_or(Vec3::X);
            let (foot, length) = (
                camera.flat(self.spot) + cast(middle),
                cast(half_height).length().max(radius),
            );
            let shadow = builder.look.shadow * builder.opacity;
            builder.lay(
                shape.map(|(x, y)| {
                    (
                        foot + along.cross(Vec3::Y) * (x * radius) + along * (y * length),
                        shadow,
                    )
                }),
                Edge::Soft(1.0),
            );
        }
    }

    fn house(&self, builder: &mut MeshBuilder<'_>, place: &Affine3A, roof: Paint) {
        const HALF_WIDTH: f32 = 2.0;
        const HALF_LENGTH: f32 = 3.0;
        const EAVES: f32 = 2.4;
        const OVERHANG: f32 = 0.35;
        const RIDGE: f32 = 3.9;
        /// Where the windows are along a wall, their half width likewise, and their foot and top.
        const WINDOWS: [f32; 2] = [0.28, 0.72];
        const WINDOW: f32 = 0.09;
        const GLAZING: [f32; 2] = [0.3, 0.68];
        const WINDOW_LIGHT: f32 = 0.7;
        let ring = |height: f32, half_width: f32, half_length: f32| {
            oblong(height, half_width, [-half_length, half_length]).map(|point| point * self.size)
        };
        let rings = [
            ring(0.0, HALF_WIDTH, HALF_LENGTH),
            ring(EAVES, HALF_WIDTH, HALF_LENGTH),
            ring(EAVES, HALF_WIDTH + OVERHANG, HALF_LENGTH + OVERHANG),
            ring(RIDGE, 0.0, HALF_LENGTH - HALF_WIDTH / 2.0),
        ];
        builder.shadow(self.spot, rings.concat());
        let [ground, top, eaves, ridge] =
            rings.map(|ring| ring.map(|point| place.transform_point3(point)));
        builder.band(&ground, &top, WALL * builder.look.dusk);
        let glass = if builder.look.is_night {
            LAMPLIGHT * WINDOW_LIGHT
        } else {
            TRIM
        };
        for side in 0..ground.len() {
            let next = (side + 1) % ground.len();
            let at = |(along, up): (f32, f32)| {
                ground[side].lerp(ground[next], along) + (top[side] - ground[side]) * up
            };
            for middle in WINDOWS {
                let [low, high] = GLAZING;
                let [from, to] = [middle - WINDOW, middle + WINDOW];
                let corners = [(from, low), (to, low), (to, high), (from, high)];
                builder.face(&corners.map(at), glass);
            }
        }
        builder.band(&eaves, &ridge, roof);
    }

    fn lamp(&self, builder: &mut MeshBuilder<'_>, place: &Affine3A) {
        const HEIGHT: f32 = 5.6;
        const ARM: Vec3 = Vec3::new(1.1, 0.3, 0.0);
        const POLE: f32 = 0.15;
        const HEAD: (f32, f32) = (0.7, 0.26);
        /// The radius and the strength of the light on the ground, and of the glow around the head.
        const POOL: (f32, f32) = (7.5, 0.24);
        const HALO: (f32, f32) = (1.2, 0.42);
        let look = builder.look;
        let inwards = Vec3::new(-self.spot.0.signum() as f32, 1.0, 1.0);
        let top = Vec3::Y * HEIGHT * self.size;
        let neck = top + ARM * inwards * self.size;
        let tip = neck + Vec3::X * inwards * HEAD.0 * self.size;
        let steel = STEEL * look.dusk;
        let joints = [Vec3::ZERO, top, neck, tip].map(|point| place.transform_point3(point));
        for (&[from, to], thickness) in joints.array_windows().zip([POLE, POLE, HEAD.1]) {
            builder.bar(from, to, thickness * self.size, steel);
        }
        if look.is_night {
            let center = builder.camera.flat(self.spot) + tip.with_y(0.0);
            let radius = POOL.0 * self.size;
            let light = shine(LAMPLIGHT, POOL.1);
            builder.pool(center, Vec3::X * radius, Vec3::Z * radius, light);
            let head = joints[2].midpoint(joints[3]);
            builder.halo(head, HALO.0 * self.size, shine(LAMPLIGHT, HALO.1));
        } else {
            let half = Vec3::Z * POLE / 2.0;
            builder.shadow(self.spot, [-half, half, top - half, top + half]);
        }
    }
}

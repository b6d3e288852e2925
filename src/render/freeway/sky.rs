//! The sky and the hills above the crest, which are so far away that they only turn with the camera.

use std::f32::consts::{PI, TAU};

use super::{
    builder::MeshBuilder,
    look::{HEADLIGHT, Tint, WHITE, veil},
    mesh::Edge,
};
use crate::render::drawing::Point;
use crate::support::random::Rng;

/// Lengths are in heights of the pane, or its widths if that is narrower. The sky comes round after this many.
const PANORAMA: f32 = 7.0;
/// The height at which the sky has its full colour, and the depth and strength of the haze under the crest.
const ZENITH: f32 = 0.24;
const HAZE: (f32, f32) = (0.075, 0.4);
/// The far and the near hills.
const HILL_HEIGHTS: [f32; 2] = [0.085, 0.042];
const FOOTHILLS: f32 = 0.022;
const HILL_STEP: f32 = 0.035;
/// How many times each wave of a ridge comes round, and its share of the height.
const RIDGE: [(f32, f32); 3] = [(5.0, 0.24), (13.0, 0.16), (31.0, 0.07)];
const CLOUDS: u32 = 13;
const CLOUD_RISE: [f32; 2] = [0.085, 0.2];
const CLOUD_SIZE: [f32; 2] = [0.018, 0.034];
/// The place and the radius of each puff, in sizes of its cloud, and how flat it is.
const PUFFS: [(f32, f32); 4] = [(-1.3, 0.75), (0.0, 1.25), (1.2, 0.9), (2.1, 0.5)];
const PUFF_SHAPE: f32 = 0.85;
const PUFF_CORNERS: u8 = 9;
const STARS: u32 = 420;
const STAR_RISE: [f32; 2] = [0.04, 0.6];
const STAR_SIZE: [f32; 2] = [0.0009, 0.002];
const STARLIGHT: f32 = 0.6;
const SEED: u64 = 11;

struct Sky<'a, 'b> {
    builder: &'a mut MeshBuilder<'b>,
    unit: f32,
    skyline: f32,
    /// The place in the panorama of the pane's left edge.
    scroll: f32,
}

/// Without scenery, the road only fades into the plain ground at the crest.
pub fn sky(builder: &mut MeshBuilder<'_>, has_scenery: bool) {
    let camera = builder.camera;
    let frame = camera.frame;
    let unit = frame.height.min(frame.width);
    if camera.bend.skyline + HAZE.0 * unit < frame.y {
        return;
    }
    let mut sky = Sky {
        builder,
        unit,
        skyline: camera.bend.skyline,
        scroll: -PANORAMA * camera.stance.turn.to_radians() as f32 / TAU,
    };
    let look = sky.builder.look;
    if !has_scenery {
        return sky.band([-HAZE.0, 0.0], [Tint::ZERO, veil(look.plain, 1.0)]);
    }
    let top = (sky.skyline - frame.y) / unit;
    let [low, high] = [look.haze, look.sky].map(|color| veil(color, 1.0));
    sky.band([0.0, ZENITH], [low, high]);
    sky.band([ZENITH, top.max(ZENITH)], [high; 2]);
    if look.is_night {
        sky.stars();
    } else {
        sky.clouds();
    }
    for range in 0..HILL_HEIGHTS.len() {
        sky.hills(range);
    }
    sky.band([-HAZE.0, 0.0], [Tint::ZERO, veil(look.haze, HAZE.1)]);
    // The land's last stretch takes the colour of the hills, so that the road runs into them.
    let hills = look.hills[1].lerp(look.haze, HAZE.1);
    sky.band([-FOOTHILLS, 0.0], [Tint::ZERO, veil(hills, 1.0)]);
}

fn between(dice: &mut Rng, [least, most]: [f32; 2]) -> f32 {
    least + (most - least) * dice.unit()
}

impl Sky<'_, '_> {
    /// A point by its distance from the pane's left edge and its rise over the crest.
    fn point(&self, along: f32, rise: f32) -> Point {
        let left = self.builder.camera.frame.x;
        Point::new(left + along * self.unit, self.skyline - rise * self.unit)
    }

    fn width(&self) -> f32 {
        self.builder.camera.frame.width / self.unit
    }

    /// How far from the pane's left edge a place in the panorama is. What is just left of the edge stays there.
    fn along(&self, place: f32) -> f32 {
        (place - self.scroll + 0.5).rem_euclid(PANORAMA) - 0.5
    }

    fn band(&mut self, [low, high]: [f32; 2], [below, above]: [Tint; 2]) {
        let corners = [
            (self.point(-1.0, low), below),
            (self.point(self.width() + 1.0, low), below),
            (self.point(self.width() + 1.0, high), above),
            (self.point(-1.0, high), above),
        ];
        self.builder.backdrop(corners, Edge::Bare);
    }

    fn hills(&mut self, range: usize) {
        let look = self.builder.look;
        let ridge = |place: f32| {
            let wave = |&(count, share): &(f32, f32)| {
                share * (count * (TAU * place / PANORAMA + 1.0 + range as f32)).sin()
            };
            HILL_HEIGHTS[range] * (0.5 + RIDGE.iter().map(wave).sum::<f32>())
        };
        let peak = veil(look.hills[range], 1.0);
        let foot = veil(look.hills[range].lerp(look.haze, HAZE.1), 1.0);
        let first = (self.scroll / HILL_STEP).floor() as i32;
        for step in first..=first + (self.width() / HILL_STEP) as i32 + 1 {
            let [left, right] = [step, step + 1].map(|step| step as f32 * HILL_STEP);
            let corners = [
                (self.point(left - self.scroll, 0.0), foot),
                (self.point(right - self.scroll, 0.0), foot),
                (self.point(right - self.scroll, ridge(right)), peak),
                (self.point(left - self.scroll, ridge(left)), peak),
            ];
            self.builder.backdrop(corners, Edge::Sealed);
        }
    }

    fn clouds(&mut self) {
        let mut dice = Rng::new(SEED);
        let color = veil(WHITE.midpoint(self.builder.look.haze), 1.0);
        for cloud in 0..CLOUDS {
            let along = self.along(PANORAMA * (cloud as f32 + dice.unit()) / CLOUDS as f32);
            let rise = between(&mut dice, CLOUD_RISE);
            let size = between(&mut dice, CLOUD_SIZE);
            for (offset, radius) in PUFFS {
                let corner = |corner: u8| {
                    let (sin, cos) = (PI * f32::from(corner) / f32::from(PUFF_CORNERS)).sin_cos();
                    let up = PUFF_SHAPE * size * radius * sin;
                    let at = self.point(along + size * (offset + radius * cos), rise + up);
                    (at, color)
                };
                let puff: Vec<(Point, Tint)> = (0..=PUFF_CORNERS).map(corner).collect();
                self.builder.backdrop(puff, Edge::Crisp);
            }
        }
    }

    fn stars(&mut self) {
        let mut dice = Rng::new(SEED);
        let color = veil(HEADLIGHT, STARLIGHT);
        for _ in 0..STARS {
            let along = self.along(PANORAMA * dice.unit());
            let rise = between(&mut dice, STAR_RISE);
            let size = between(&mut dice, STAR_SIZE);
            let star = [(size, 0.0), (0.0, size), (-size, 0.0), (0.0, -size)];
            let corners = star.map(|(x, y)| (self.point(along + x, rise + y), color));
            self.builder.backdrop(corners, Edge::Crisp);
        }
    }
}

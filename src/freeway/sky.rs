//! The sky and the hills, which are so far away that they only turn with the camera.

use std::f32::consts::TAU;

use bevy::math::Vec3;

use super::sculptor::{Sculptor, circle};
use crate::random::Rng;

pub fn sky(sculptor: &mut Sculptor<'_>) {
    let (camera, look) = (sculptor.camera, sculptor.look);
    // A point by its bearing and its rise; a larger `depth` is farther.
    let radius = 1.25 * camera.scale() * camera.horizon;
    let at = |bearing: f32, rise: f32, depth: f32| {
        camera.eye().with_y(0.0) + Vec3::new(bearing.sin(), rise, -bearing.cos()) * radius * depth
    };
    let around = |steps: u16| {
        (0..steps)
            .map(move |step| [step, step + 1].map(|step| TAU * f32::from(step) / f32::from(steps)))
    };
    let is_in_view = |point: Vec3| camera.sees(point, 0.2 * radius);

    for (range, height, depth) in [(1, 0.035, 0.9), (0, 0.07, 0.92)] {
        let ridge = |bearing: f32| {
            let wave = |count: f32| (count * bearing + 2.0 * range as f32 + count).sin();
            height * (0.55 + 0.22 * wave(5.0) + 0.16 * wave(13.0) + 0.09 * wave(29.0))
        };
        for [from, to] in around(120).filter(|&[from, _]| is_in_view(at(from, 0.0, depth))) {
            let foot = |bearing: f32| (at(bearing, -0.001, depth), look.haze);
            let peak = |bearing: f32| (at(bearing, ridge(bearing), depth), look.hills[range]);
            sculptor.backdrop([foot(from), foot(to), peak(to), peak(from)]);
        }
    }

    let mut dice = Rng::new(11);
    let disc = |sculptor: &mut Sculptor<'_>,
                bearing: f32,
                rise: f32,
                radius: f32,
                depth: f32,
                color: Vec3,
                is_flat_below: bool| {
        let center = at(bearing, rise, depth);
        let (u, v) = (
            at(bearing + radius, rise, depth) - center,
            at(bearing, rise + radius, depth) - center,
        );
        let squash = |point: Vec3| {
            if is_flat_below {
                point.with_y(center.y + (point.y - center.y).max(0.0) * 0.62)
            } else {
                point
            }
        };
        if is_in_view(center) {
            sculptor.backdrop(circle::<14>(center, u, v, 0.0).map(|point| (squash(point), color)));
        }
    };
    if look.is_night {
        disc(sculptor, 0.5, 0.11, 0.018, 0.94, look.headlight, false);
        for _ in 0..420 {
            let (bearing, rise, size) = (
                dice.unit() * TAU,
                0.05 + dice.unit().powi(2) * 0.7,
                0.0007 + 0.0009 * dice.unit(),
            );
            let star = [(size, 0.0), (0.0, size), (-size, 0.0), (0.0, -size)]
                .map(|(x, y)| at(bearing + x, rise + y, 0.95));
            sculptor.backdrop(star.map(|point| (point, look.cloud * 0.7)));
        }
    } else {
        // None straight ahead, where it would merge with a caption.
        for cloud in 1..21 {
            let (bearing, rise) = (
                TAU * (cloud as f32 + dice.unit()) / 22.0,
                0.06 + dice.unit().powi(2) * 0.2,
            );
            let size = 0.016 + 0.02 * dice.unit();
            for (offset, radius) in [(-1.2, 0.75), (0.0, 1.2), (1.15, 0.9), (2.0, 0.5)] {
                disc(
                    sculptor,
                    bearing + offset * size,
                    rise,
                    radius * size,
                    0.94,
                    look.cloud.lerp(look.haze, 0.55),
                    true,
                );
            }
        }
    }

    let shades = [(-0.01, 0.0), (0.09, 0.5), (0.3, 0.9), (3.0, 1.0)]
        .map(|(rise, share)| (rise, look.haze.lerp(look.sky, share)));
    for ([from, to], pair) in
        around(16).flat_map(|bearings| shades.windows(2).map(move |pair| (bearings, pair)))
    {
        let corner = |bearing: f32, (rise, color): (f32, Vec3)| (at(bearing, rise, 0.98), color);
        sculptor.backdrop([
            corner(from, pair[0]),
            corner(to, pair[0]),
            corner(to, pair[1]),
            corner(from, pair[1]),
        ]);
    }
}

//! The plane figures that things are built from.

use std::f32::consts::TAU;

use glam::Vec3;

/// `N` points around `center`, anticlockwise when `u` points right and `v` up.
pub fn circle<const N: usize>(center: Vec3, u: Vec3, v: Vec3, phase: f32) -> [Vec3; N] {
    let (step_sin, step_cos) = (TAU / N as f32).sin_cos();
    let (mut sin, mut cos) = phase.sin_cos();
    std::array::from_fn(|_| {
        let point = center + u * cos + v * sin;
        (sin, cos) = (
            sin * step_cos + cos * step_sin,
            cos * step_cos - sin * step_sin,
        );
        point
    })
}

/// A level circle, anticlockwise from above.
pub fn level_circle<const N: usize>(center: Vec3, radius: f32, phase: f32) -> [Vec3; N] {
    circle(center, Vec3::X * radius, Vec3::NEG_Z * radius, phase)
}

/// A level rectangle, anticlockwise from above. Its sides are: back, right, front, left.
pub fn oblong(height: f32, half_width: f32, [front, back]: [f32; 2]) -> [Vec3; 4] {
    [
        (-half_width, back),
        (half_width, back),
        (half_width, front),
        (-half_width, front),
    ]
    .map(|(x, z)| Vec3::new(x, height, z))
}

/// A level rectangle with cut corners, anticlockwise from above. Its sides alternate: back, corner, right, corner...
pub fn chamfered(height: f32, half_width: f32, [front, back]: [f32; 2], cut: f32) -> [Vec3; 8] {
    [
        (cut - half_width, back),
        (half_width - cut, back),
        (half_width, back - cut),
        (half_width, front + cut),
        (half_width - cut, front),
        (cut - half_width, front),
        (-half_width, front + cut),
        (-half_width, back - cut),
    ]
    .map(|(x, z)| Vec3::new(x, height, z))
}

/// The head and the shaft of an arrow that reaches `forward` and `side` from its `center`.
pub fn arrow(center: Vec3, forward: Vec3, side: Vec3) -> ([Vec3; 3], [Vec3; 4]) {
    const NECK: f32 = -0.08;
    const SHAFT: f32 = 0.38;
    const TAIL: f32 = -0.95;
    let point = |(x, y): (f32, f32)| center + forward * x + side * y;
    (
        [(1.0, 0.0), (NECK, 1.0), (NECK, -1.0)].map(point),
        [(0.0, SHAFT), (TAIL, SHAFT), (TAIL, -SHAFT), (0.0, -SHAFT)].map(point),
    )
}

/// The convex outline of level points, by Andrew's monotone chain.
pub fn hull(mut points: Vec<Vec3>) -> Vec<Vec3> {
    /// Twice the area, in square metres, of a corner that is too slight to keep.
    const SLIGHT: f32 = 0.01;
    points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.z.total_cmp(&b.z)));
    let mut outline: Vec<Vec3> = Vec::with_capacity(points.len() + 1);
    for _ in 0..2 {
        let start = outline.len();
        for &point in &points {
            while let [.., a, b] = outline[start..]
                && (b - a).cross(point - a).y < SLIGHT
            {
                outline.pop();
            }
            outline.push(point);
        }
        outline.pop();
        points.reverse();
    }
    outline
}

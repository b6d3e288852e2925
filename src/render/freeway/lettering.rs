//! Text as flat geometry, which stays sharp at any size and needs no texture.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use glam::{Vec2, Vec3};
use tiny_skia::PathSegment;

use super::{builder::MeshBuilder, look::Paint};
use crate::render::drawing::{Rgba, TextStyle, font};

/// Trapezoids that fill some text, centred on the origin with y up, at a font size of 1.
pub struct Lettering(Vec<[Vec2; 4]>);

/// How many texts keep their trapezoids. Typing a sign makes a new text with each key.
const MOST_KEPT: usize = 200;

impl Lettering {
    /// The lettering of `text`, which is worked out once.
    pub fn of(text: &str) -> Arc<Self> {
        static KEPT: Mutex<BTreeMap<String, Arc<Lettering>>> = Mutex::new(BTreeMap::new());
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = kept.get(text) {
            return known.clone();
        }
        if kept.len() >= MOST_KEPT {
            kept.clear();
        }
        kept.entry(text.to_owned())
            .or_insert(Arc::new(Self::new(text)))
            .clone()
    }

    fn new(text: &str) -> Self {
        const SIZE: f32 = 256.0;
        let style = TextStyle::new(SIZE, Rgba::WHITE).bold();
        let point =
            |point: tiny_skia::Point| Vec2::new(point.x, -point.y - style.baseline(0.0)) / SIZE;
        let mut contours: Vec<Vec<Vec2>> = Vec::new();
        for segment in font::outline(text, style)
            .iter()
            .flat_map(tiny_skia::Path::segments)
        {
            match (segment, contours.last_mut()) {
                (PathSegment::MoveTo(to), _) => contours.push(vec![point(to)]),
                (PathSegment::LineTo(to), Some(contour)) => contour.push(point(to)),
                (PathSegment::CubicTo(first, second, to), Some(contour)) => {
                    extend_along(contour, &[first, second, to].map(point));
                }
                (PathSegment::QuadTo(via, to), Some(contour)) => {
                    extend_along(contour, &[via, to].map(point));
                }
                _ => {}
            }
        }
        let edges = contours.iter().flat_map(|contour| {
            contour
                .iter()
                .copied()
                .zip(contour.iter().copied().cycle().skip(1))
        });
        Self(trapezoids(&edges.collect::<Vec<_>>()))
    }

    /// Draws the text around `center`, where `right` and `up` are as long as the font size.
    pub fn draw(
        &self,
        builder: &mut MeshBuilder<'_>,
        center: Vec3,
        right: Vec3,
        up: Vec3,
        color: Paint,
    ) {
        for piece in &self.0 {
            let points = piece.map(|at| center + right * at.x + up * at.y);
            builder.letter_piece(points, up.length(), color);
        }
    }
}

/// Carries a contour on along a Bézier curve through these further `controls`, in a straight piece for each.
fn extend_along(contour: &mut Vec<Vec2>, controls: &[Vec2]) {
    let curve = [&contour[contour.len() - 1..], controls].concat();
    for piece in 1..controls.len() {
        let share = piece as f32 / controls.len() as f32;
        let mut points = curve.clone();
        while points.len() > 1 {
            points = points
                .array_windows()
                .map(|&[from, to]| from.lerp(to, share))
                .collect();
        }
        contour.extend(points);
    }
    contour.extend(controls.last());
}

/// What lies between two edges of an outline, from one height to another.
struct Piece {
    edges: [usize; 2],
    low: f32,
    high: f32,
}

/// Cuts an outline at the height of every corner, fills each slice by winding, and joins pieces between the same edges.
fn trapezoids(edges: &[(Vec2, Vec2)]) -> Vec<[Vec2; 4]> {
    let at = |edge: usize, y: f32| {
        let (from, to) = edges[edge];
        from.lerp(to, (y - from.y) / (to.y - from.y))
    };
    let mut heights: Vec<f32> = edges.iter().map(|(from, _)| from.y).collect();
    heights.sort_by(f32::total_cmp);
    heights.dedup();
    let mut pieces: Vec<Piece> = Vec::new();
    for &[low, high] in heights.array_windows() {
        let middle = low.midpoint(high);
        let starts_below = |edge: usize| edges[edge].0.y < middle;
        let crosses = |&edge: &usize| starts_below(edge) != (edges[edge].1.y < middle);
        let mut crossing: Vec<usize> = (0..edges.len()).filter(crosses).collect();
        crossing.sort_by(|&a, &b| at(a, middle).x.total_cmp(&at(b, middle).x));
        let mut winding = 0;
        for &pair in crossing.array_windows() {
            let [left, _] = pair;
            winding += if starts_below(left) { 1 } else { -1 };
            if winding == 0 {
                continue;
            }
            match pieces
                .iter_mut()
                .find(|piece| piece.edges == pair && piece.high == low)
            {
                Some(below) => below.high = high,
                None => pieces.push(Piece {
                    edges: pair,
                    low,
                    high,
                }),
            }
        }
    }
    let corners = |Piece {
                       edges: [left, right],
                       low,
                       high,
                   }| {
        [
            at(left, low),
            at(right, low),
            at(right, high),
            at(left, high),
        ]
    };
    pieces.into_iter().map(corners).collect()
}

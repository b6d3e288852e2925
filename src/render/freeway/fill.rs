//! Fills the road's triangles on the processor, with the arithmetic of `assets/flat.wgsl`.
//!
//! Most of a triangle is wholly covered and of one colour, so each row is cut into its two smooth ends and a plain
//! middle. That is what makes this quicker than a software graphics driver, which shades every pixel.

use std::ops::Range;

use glam::{Vec2, Vec4};
use rayon::prelude::*;

use super::mesh::{RoadMesh, Vertex};

/// Rows that one thread fills at a time, few enough to stay in its cache.
const BAND_ROWS: usize = 32;
/// Rounding can leave a wholly covered pixel this far short of 1.
const WHOLLY: f32 = 0.999;
/// A shorter row is quicker to shade than to cut.
const SHORTEST_CUT: usize = 6;

type Pixel = [u8; 4];

/// Four values that change linearly over the picture.
#[derive(Clone, Copy)]
struct Gradient {
    at_origin: Vec4,
    rightwards: Vec4,
    downwards: Vec4,
}

struct Triangle {
    /// From the top down. The first is the origin of the gradients.
    corners: [Vec2; 3],
    /// Premultiplied, from 0 to 255.
    color: Gradient,
    /// How far inside four of its polygon's edges a point is, where 1 is wholly.
    inside: Gradient,
}

impl RoadMesh {
    /// Fills `pixels`, which are RGBA of the mesh's size.
    pub fn fill(&self, pixels: &mut [u8]) {
        let width = self.size.x as usize;
        let height = self.size.y as usize;
        let triangles: Vec<Triangle> = self.triangles().collect();
        let mut bands = vec![Vec::new(); height.div_ceil(BAND_ROWS)];
        for triangle in &triangles {
            let rows = triangle.rows(0..height);
            if !rows.is_empty() {
                for band in &mut bands[rows.start / BAND_ROWS..=(rows.end - 1) / BAND_ROWS] {
                    band.push(triangle);
                }
            }
        }
        let background = to_pixel(self.background.extend(1.0) * 255.0);
        let parts = pixels.as_chunks_mut().0.par_chunks_mut(BAND_ROWS * width);
        let parts = parts.zip(bands).enumerate();
        parts.for_each(|(index, (part, band))| {
            part.fill(background);
            let top = index * BAND_ROWS;
            for triangle in band {
                for y in triangle.rows(top..top + part.len() / width) {
                    triangle.fill_row(y, &mut part[(y - top) * width..][..width]);
                }
            }
        });
    }

    fn triangles(&self) -> impl Iterator<Item = Triangle> {
        self.layers.iter().flat_map(|layer| {
            let (triples, _) = layer.indices.as_chunks::<3>();
            triples.iter().filter_map(|indices| {
                let vertices = indices.map(|index| &layer.vertices[index as usize]);
                Triangle::new(vertices, self.size.as_vec2())
            })
        })
    }
}

impl Gradient {
    fn at(&self, offset: Vec2) -> Vec4 {
        self.at_origin + self.rightwards * offset.x + self.downwards * offset.y
    }
}

impl Triangle {
    /// None if the triangle has no area.
    fn new(mut vertices: [&Vertex; 3], size: Vec2) -> Option<Self> {
        vertices.sort_unstable_by(|a, b| b[1].total_cmp(&a[1]));
        let corners = vertices.map(|vertex| (Vec2::new(vertex[0], -vertex[1]) + 1.0) / 2.0 * size);
        let second = corners[1] - corners[0];
        let third = corners[2] - corners[0];
        let per_area = second.perp_dot(third).recip();
        let gradient = |field: usize, scale: f32| {
            let [a, b, c] = vertices.map(|vertex| Vec4::from_slice(&vertex[field..]) * scale);
            Gradient {
                at_origin: a,
                rightwards: ((b - a) * third.y - (c - a) * second.y) * per_area,
                downwards: ((c - a) * second.x - (b - a) * third.x) * per_area,
            }
        };
        per_area.is_finite().then(|| Self {
            corners,
            color: gradient(2, 255.0),
            inside: gradient(6, 1.0),
        })
    }

    fn rows(&self, within: Range<usize>) -> Range<usize> {
        centres(self.corners[0].y, self.corners[2].y, within)
    }

    fn fill_row(&self, y: usize, row: &mut [Pixel]) {
        let [top, middle, bottom] = self.corners;
        let level = y as f32 + 0.5;
        // Two triangles work a shared edge out alike, so no pixel is missed or filled twice.
        let crossing =
            |from: Vec2, to: Vec2| from.x + (to.x - from.x) * (level - from.y) / (to.y - from.y);
        let long = crossing(top, bottom);
        let short = if level < middle.y {
            crossing(top, middle)
        } else {
            crossing(middle, bottom)
        };
        let span = centres(long.min(short), long.max(short), 0..row.len());
        let offset = Vec2::new(span.start as f32 + 0.5, level) - top;
        let Some(pixels) = row.get_mut(span) else {
            return;
        };
        let color = self.color.at(offset);
        let inside = self.inside.at(offset);
        let plain = self.plain_part(inside, pixels.len());
        for x in (0..plain.start).chain(plain.end..pixels.len()) {
            let inside = (inside + self.inside.rightwards * x as f32).min(Vec4::ONE);
            let coverage = least(inside.x + inside.y - 1.0, least(inside.z, inside.w));
            if coverage > 0.0 {
                let shade = color + self.color.rightwards * x as f32;
                blend(&mut pixels[x], shade * coverage);
            }
        }
        if !plain.is_empty() {
            let even = color + self.color.rightwards * plain.start as f32;
            blend_evenly(&mut pixels[plain], to_pixel(even));
        }
    }

    /// Of `length` pixels whose first is so far `inside`, those that are wholly covered and of one colour.
    fn plain_part(&self, inside: Vec4, length: usize) -> Range<usize> {
        if length < SHORTEST_CUT || self.color.rightwards.abs().max_element() * length as f32 > 0.5
        {
            return 0..0;
        }
        let mut from = 0.0f32;
        let mut to = length as f32;
        let slopes = self.inside.rightwards.to_array();
        for (inside, slope) in inside.to_array().into_iter().zip(slopes) {
            let covered_at = (WHOLLY - inside) / slope;
            if slope > 0.0 {
                from = from.max(covered_at + 1.0);
            } else if slope < 0.0 {
                to = to.min(covered_at);
            } else if inside < WHOLLY {
                return 0..0;
            }
        }
        if from < to {
            from as usize..to as usize
        } else {
            0..0
        }
    }
}

/// The pixels `within` a line whose centres lie after `from`, and not after `to`.
fn centres(from: f32, to: f32, within: Range<usize>) -> Range<usize> {
    let after = |edge: f32| (edge + 0.5) as i32;
    let clamped = |pixel: i32| (pixel.max(0) as usize).clamp(within.start, within.end);
    clamped(after(from))..clamped(after(to))
}

/// Unlike `f32::min`, this spends no time on NaN.
fn least(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

fn to_pixel(color: Vec4) -> Pixel {
    // Adding 2^23 leaves the rounded value in the lowest bits, which is much quicker than a cast.
    const ROUNDER: f32 = 8_388_608.0;
    let rounded = color.clamp(Vec4::ZERO, Vec4::splat(255.0)) + ROUNDER;
    rounded.to_array().map(|channel| channel.to_bits() as u8)
}

fn blend(pixel: &mut Pixel, color: Vec4) {
    let under = Vec4::from_array(pixel.map(f32::from));
    *pixel = to_pixel(color + under * (1.0 - color.w / 255.0));
}

fn blend_evenly(pixels: &mut [Pixel], color: Pixel) {
    let kept = u16::from(u8::MAX - color[3]);
    if kept == 0 {
        return pixels.fill(color);
    }
    for pixel in pixels {
        for (under, over) in pixel.iter_mut().zip(color) {
            *under = over.saturating_add(((u16::from(*under) * kept + 127) / 255) as u8);
        }
    }
}

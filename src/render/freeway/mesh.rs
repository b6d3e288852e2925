//! Convex polygons on the screen, as triangles that carry what the shader needs to smooth their edges.

use glam::{UVec2, Vec2, Vec3, Vec4};

/// Polygons and edges smaller than these, in pixels, are left out.
const LEAST_AREA: f32 = 0.03;
const LEAST_EDGE: f32 = 0.02;
/// Keeps a sharp corner from growing into a spike.
const BLUNTEST_MITRE: f32 = 0.25;

/// A layer seldom has more, so its lists seldom have to be copied to grow.
const USUAL_VERTICES: usize = 1 << 15;

/// A place in clip space, a colour, and how far it lies inside each of four edges.
pub type Vertex = [f32; 10];

#[derive(Clone, Copy, Debug)]
pub struct Corner {
    /// In the world, or on the screen with z unused.
    pub at: Vec3,
    /// sRGB, with premultiplied alpha.
    pub color: Vec4,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge {
    /// Covers each pixel exactly as much as the polygon does.
    Crisp,
    /// A little larger, so that nothing shows through between neighbours.
    Sealed,
    /// Between the two, for the pieces of small lettering, which sealing would blot.
    Snug,
    /// Fades over so many pixels.
    Soft(f32),
    /// Not smoothed, for colours that fade to nothing by themselves.
    Bare,
}

impl Edge {
    /// The coverage right on the edge, and the pixels over which it goes from 0 to 1.
    fn ramp(self) -> (f32, f32) {
        const SEALED: f32 = 0.86;
        const SNUG: f32 = 0.58;
        match self {
            Self::Crisp => (0.5, 1.0),
            Self::Sealed => (SEALED, 1.0),
            Self::Snug => (SNUG, 1.0),
            Self::Soft(width) => (0.5, width.max(1.0)),
            Self::Bare => (2.0, f32::INFINITY),
        }
    }
}

/// A convex polygon that is being cut to size.
#[derive(Debug, Default)]
pub struct Polygon {
    pub corners: Vec<Corner>,
    spare: Vec<Corner>,
}

impl Polygon {
    pub fn set(&mut self, corners: impl IntoIterator<Item = Corner>) {
        self.corners.clear();
        self.corners.extend(corners);
    }

    /// Keeps the part in which `inside`, a linear function, is not negative.
    pub fn clip(&mut self, inside: impl Fn(Vec3) -> f32) {
        if self.corners.iter().all(|corner| inside(corner.at) >= 0.0) {
            return;
        }
        self.spare.clear();
        let mut from = self.corners[self.corners.len() - 1];
        for &to in &self.corners {
            let [before, after] = [from.at, to.at].map(&inside);
            if (before >= 0.0) != (after >= 0.0) {
                let share = before / (before - after);
                self.spare.push(Corner {
                    at: from.at.lerp(to.at, share),
                    color: from.color.lerp(to.color, share),
                });
            }
            if after >= 0.0 {
                self.spare.push(to);
            }
            from = to;
        }
        std::mem::swap(&mut self.corners, &mut self.spare);
    }
}

/// One picture of the road, ready to be filled by a graphics adapter or by the processor.
#[derive(Debug)]
pub struct RoadMesh {
    /// In pixels.
    pub size: UVec2,
    pub background: Vec3,
    /// From back to front.
    pub layers: [Mesh; 2],
}

#[derive(Debug)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
    /// The size of the canvas, in pixels.
    size: Vec2,
    /// The sides of the polygon that is being added, each from its corner to the next.
    sides: Vec<Side>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Side {
    start: Vec2,
    /// The side's normal, which has length 1 and points inwards.
    normal: Vec2,
}

impl Mesh {
    pub fn new(size: Vec2) -> Self {
        Self {
            vertices: Vec::with_capacity(USUAL_VERTICES),
            indices: Vec::with_capacity(2 * USUAL_VERTICES),
            size,
            sides: Vec::new(),
        }
    }

    /// Adds a polygon in pixels, grown by the width of its smooth edge, as a strip of quadrilaterals.
    ///
    /// This is the hottest code of a frame. A browser build inlines little, so it keeps to plain loops.
    pub fn add(&mut self, corners: &mut Vec<Corner>, edge: Edge) {
        if !self.find_sides(corners) {
            return;
        }
        let count = corners.len();
        let (on_edge, width) = edge.ramp();
        let reach = if edge == Edge::Bare {
            0.0
        } else {
            on_edge * width
        };
        let (sides, steepness, to_clip) = (&self.sides[..count], 1.0 / width, 2.0 / self.size);
        let previous = |index: usize| if index == 0 { count - 1 } else { index - 1 };
        for near in 0..(count - 1) / 2 {
            let far = count - 2 - near;
            let [a, b, c, d] = [
                sides[near],
                sides[far],
                sides[previous(near)],
                sides[near + 1],
            ];
            let first = self.vertices.len() as u32;
            for &index in &[near, near + 1, far, far + 1] {
                let (before, after) = (sides[previous(index)].normal, sides[index].normal);
                let sharpness = 1.0 + before.dot(after);
                let bluntness = if sharpness > BLUNTEST_MITRE {
                    sharpness
                } else {
                    BLUNTEST_MITRE
                };
                let at = sides[index].start - (before + after) * (reach / bluntness);
                let depth = |side: Side| on_edge + side.normal.dot(at - side.start) * steepness;
                let (clip, color) = (at * to_clip - 1.0, corners[index].color);
                self.vertices.push([
                    clip.x,
                    -clip.y,
                    color.x,
                    color.y,
                    color.z,
                    color.w,
                    depth(a),
                    depth(b),
                    depth(c),
                    depth(d),
                ]);
            }
            let triangles = [first, first + 2, first + 3, first, first + 1, first + 2];
            self.indices.extend_from_slice(if near + 1 < far {
                &triangles
            } else {
                &triangles[..3]
            });
        }
    }

    /// Tidies the corners and finds the sides, or says that there is nothing to draw.
    fn find_sides(&mut self, corners: &mut Vec<Corner>) -> bool {
        let is_same = |a: Vec3, b: Vec3| a.distance_squared(b) < LEAST_EDGE * LEAST_EDGE;
        corners.dedup_by(|a, b| is_same(a.at, b.at));
        while corners.len() > 1 && is_same(corners[0].at, corners[corners.len() - 1].at) {
            corners.pop();
        }
        if corners.len() < 3 {
            return false;
        }
        // The first edge and the one that faces it should be the long ones.
        if let [a, b, c, d] = corners[..]
            && a.at.distance_squared(b.at) < b.at.distance_squared(c.at)
        {
            corners.copy_from_slice(&[b, c, d, a]);
        }
        let origin = corners[0].at.truncate();
        let mut area = 0.0;
        self.sides.clear();
        for index in 0..corners.len() {
            let start = corners[index].at.truncate();
            let end = corners
                .get(index + 1)
                .map_or(origin, |next| next.at.truncate());
            area += (start - origin).perp_dot(end - origin) / 2.0;
            self.sides.push(Side {
                start,
                normal: (end - start).perp().normalize_or_zero(),
            });
        }
        if area < 0.0 {
            self.sides
                .iter_mut()
                .for_each(|side| side.normal = -side.normal);
        }
        area.abs() >= LEAST_AREA
    }
}

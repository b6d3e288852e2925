//! The shapes that every back end can draw. Lengths are pixels, and y points down.

use super::{Rgba, image::ImageFile};
use std::sync::Arc;

use emath::vec2;
pub use emath::{Pos2 as Point, Vec2 as Offset};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

impl Rect {
    pub const fn new(x: f32, y: f32, width: f32, height: f32) -> Self {
        Self {
            x,
            y,
            width,
            height,
        }
    }

    pub fn around(center: Point, width: f32, height: f32) -> Self {
        Self::new(
            center.x - width / 2.0,
            center.y - height / 2.0,
            width,
            height,
        )
    }

    /// The least that holds all `points`.
    pub fn bounding(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let specks = points.into_iter().map(|at| Self::around(at, 0.0, 0.0));
        specks.reduce(|all, next| {
            let x = all.x.min(next.x);
            let y = all.y.min(next.y);
            Self::new(
                x,
                y,
                all.right().max(next.x) - x,
                all.bottom().max(next.y) - y,
            )
        })
    }

    pub fn corners(self) -> [Point; 4] {
        [
            Point::new(self.x, self.y),
            Point::new(self.right(), self.y),
            Point::new(self.right(), self.bottom()),
            Point::new(self.x, self.bottom()),
        ]
    }

    pub fn contains(self, at: Point) -> bool {
        (self.x..=self.right()).contains(&at.x) && (self.y..=self.bottom()).contains(&at.y)
    }

    pub fn encloses(self, other: Self) -> bool {
        other.corners().into_iter().all(|at| self.contains(at))
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.x < other.right()
            && other.x < self.right()
            && self.y < other.bottom()
            && other.y < self.bottom()
    }

    /// What the two share, which is empty if they lie apart.
    pub fn within(self, other: Self) -> Self {
        let x = self.x.max(other.x);
        let y = self.y.max(other.y);
        let width = self.right().min(other.right()) - x;
        let height = self.bottom().min(other.bottom()) - y;
        Self::new(x, y, width.max(0.0), height.max(0.0))
    }

    /// Moved no further than it takes to lie inside `other`.
    pub fn pushed_into(self, other: Self) -> Self {
        Self {
            x: self.x.min(other.right() - self.width).max(other.x),
            y: self.y.min(other.bottom() - self.height).max(other.y),
            ..self
        }
    }

    /// The largest in its middle whose width over its height is `aspect`.
    pub fn fitting(self, aspect: f32) -> Self {
        let width = self.width.min(self.height * aspect);
        Self::around(self.center(), width, width / aspect)
    }

    /// A quarter turn clockwise about the origin.
    pub fn turned(self) -> Self {
        Self::new(-self.bottom(), self.x, self.height, self.width)
    }

    pub fn turned_back(self) -> Self {
        Self::new(self.y, -self.right(), self.height, self.width)
    }

    pub fn grown(self, margin: f32) -> Self {
        self.inset(-margin, -margin, -margin, -margin)
    }

    pub fn right(self) -> f32 {
        self.x + self.width
    }

    pub fn bottom(self) -> f32 {
        self.y + self.height
    }

    pub fn center(self) -> Point {
        Point::new(self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// Smaller by these margins, but never inside out.
    pub fn inset(self, left: f32, top: f32, right: f32, bottom: f32) -> Self {
        Self::new(
            self.x + left,
            self.y + top,
            (self.width - left - right).max(1.0),
            (self.height - top - bottom).max(1.0),
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Start,
    Middle,
    End,
}

impl Align {
    /// The share of the text's width that lies left of its anchor.
    pub fn share(self) -> f32 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextStyle {
    pub size: f32,
    pub color: Rgba,
    pub bold: bool,
    pub align: Align,
}

impl TextStyle {
    /// Regular and centred.
    pub fn new(size: f32, color: Rgba) -> Self {
        Self {
            size,
            color,
            bold: false,
            align: Align::Middle,
        }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// The baseline of text whose capitals are centred on `y`.
    pub fn baseline(self, y: f32) -> f32 {
        const HALF_CAPITAL: f32 = 0.364;
        y + HALF_CAPITAL * self.size
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Filled, or with a `stroke` width outlined.
    Box {
        rect: Rect,
        radius: f32,
        color: Rgba,
        stroke: Option<f32>,
    },
    /// Convex and filled.
    Polygon {
        points: Vec<Point>,
        color: Rgba,
    },
    Line {
        points: Vec<Point>,
        width: f32,
        color: Rgba,
    },
    Text {
        at: Point,
        text: String,
        style: TextStyle,
    },
    Image {
        rect: Rect,
        image: Arc<ImageFile>,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    pub width: f32,
    pub height: f32,
    pub shapes: Vec<Shape>,
    /// On a slide of text, the index of the first shape of the title, and of each paragraph after it.
    pub paragraph_starts: Vec<usize>,
}

impl Drawing {
    /// A sheet of one colour.
    pub fn sheet(width: f32, height: f32, color: Rgba) -> Self {
        let mut drawing = Self {
            width,
            height,
            ..Self::default()
        };
        drawing.fill(Rect::new(0.0, 0.0, width, height), 0.0, color);
        drawing
    }

    pub fn fill(&mut self, rect: Rect, radius: f32, color: Rgba) {
        self.boxed(rect, radius, color, None);
    }

    pub fn outline(&mut self, rect: Rect, radius: f32, width: f32, color: Rgba) {
        self.boxed(rect, radius, color, Some(width));
    }

    fn boxed(&mut self, rect: Rect, radius: f32, color: Rgba, stroke: Option<f32>) {
        if rect.width > 0.0 && rect.height > 0.0 && color.alpha() > 0 {
            let radius = radius.min(rect.width / 2.0).min(rect.height / 2.0);
            self.shapes.push(Shape::Box {
                rect,
                radius,
                color,
                stroke,
            });
        }
    }

    /// Moves every shape.
    pub fn shift(&mut self, x: f32, y: f32) {
        for shape in &mut self.shapes {
            match shape {
                Shape::Box { rect, .. } | Shape::Image { rect, .. } => {
                    *rect = Rect {
                        x: rect.x + x,
                        y: rect.y + y,
                        ..*rect
                    }
                }
                Shape::Polygon { points, .. } | Shape::Line { points, .. } => {
                    points.iter_mut().for_each(|point| *point += vec2(x, y))
                }
                Shape::Text { at, .. } => *at += vec2(x, y),
            }
        }
    }

    /// Turns every shape as [`Rect::turned`] does, but leaves text upright.
    pub fn turn(&mut self) {
        let turn = |point: &mut Point| *point = Point::new(-point.y, point.x);
        for shape in &mut self.shapes {
            match shape {
                Shape::Box { rect, .. } | Shape::Image { rect, .. } => *rect = rect.turned(),
                Shape::Polygon { points, .. } | Shape::Line { points, .. } => {
                    points.iter_mut().for_each(turn)
                }
                Shape::Text { at, .. } => turn(at),
            }
        }
    }

    pub fn image(&mut self, rect: Rect, image: &Arc<ImageFile>) {
        self.shapes.push(Shape::Image {
            rect,
            image: image.clone(),
        });
    }

    pub fn disc(&mut self, center: Point, radius: f32, color: Rgba) {
        self.fill(
            Rect::around(center, 2.0 * radius, 2.0 * radius),
            radius,
            color,
        );
    }

    pub fn polygon(&mut self, points: Vec<Point>, color: Rgba) {
        self.shapes.push(Shape::Polygon { points, color });
    }

    pub fn line(&mut self, points: impl Into<Vec<Point>>, width: f32, color: Rgba) {
        /// Radians of a bend that is too slight to keep.
        const STRAIGHT: f32 = 1e-3;
        let mut points = points.into();
        let direction = |from: Point, to: Point| (to.y - from.y).atan2(to.x - from.x);
        let is_corner =
            |[a, b, c]: &[Point; 3]| (direction(*a, *b) - direction(*b, *c)).abs() > STRAIGHT;
        let mut kept = [true]
            .into_iter()
            .chain(points.array_windows().map(is_corner).collect::<Vec<_>>());
        points.retain(|_| kept.next().unwrap_or(true));
        if points.len() > 1 {
            self.shapes.push(Shape::Line {
                points,
                width,
                color,
            });
        }
    }

    /// A line whose dashes and gaps have these lengths.
    pub fn dashed(&mut self, points: &[Point], width: f32, color: Rgba, [dash, gap]: [f32; 2]) {
        let mut along = 0.0;
        for &[from, to] in points.array_windows() {
            let length = from.distance(to);
            let period = dash + gap;
            for index in (along / period) as u32..=((along + length) / period) as u32 {
                let start = index as f32 * period - along;
                let ends = [start.max(0.0), (start + dash).min(length)];
                if ends[0] < ends[1] {
                    self.line(ends.map(|end| from.lerp(to, end / length)), width, color);
                }
            }
            along += length;
        }
    }

    /// One line of text, centred vertically on `at`.
    pub fn text(&mut self, at: Point, text: impl AsRef<str>, style: TextStyle) {
        // XML cannot hold these characters even escaped, and they mean nothing on one line.
        let text = text.as_ref().replace(
            |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
            " ",
        );
        if !text.is_empty() && style.color.alpha() > 0 {
            self.shapes.push(Shape::Text { at, text, style });
        }
    }
}

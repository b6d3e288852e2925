//! Boxes, polygons and lines as paths, for the back ends that draw nothing else.

use emath::vec2;
use tiny_skia::{Path, PathBuilder};

use crate::render::drawing::{
    palette::Rgba,
    shapes::{Point, Rect, Shape},
};

/// A cubic with its handles this many radii from the corner is a quarter circle.
const HANDLE: f32 = 0.4477;

pub struct PaintedPath {
    pub path: Path,
    pub color: Rgba,
    /// The width of its line, unless it is filled.
    pub stroke: Option<f32>,
}

impl PaintedPath {
    /// Text is no path, nor is a shape without extent.
    pub fn of(shape: &Shape) -> Option<Self> {
        Some(match *shape {
            Shape::Box {
                rect,
                radius,
                color,
                stroke,
            } => Self {
                path: rounded(rect, radius)?,
                color,
                stroke,
            },
            Shape::Polygon { ref points, color } => Self {
                path: through(points)?,
                color,
                stroke: None,
            },
            Shape::Line {
                ref points,
                width,
                color,
            } => Self {
                path: through(points)?,
                color,
                stroke: Some(width),
            },
            Shape::Text { .. } | Shape::Image { .. } => return None,
        })
    }
}

fn through(points: &[Point]) -> Option<Path> {
    let (first, rest) = points.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(first.x, first.y);
    for point in rest {
        path.line_to(point.x, point.y);
    }
    path.finish()
}

fn rounded(rect: Rect, radius: f32) -> Option<Path> {
    let edges = tiny_skia::Rect::from_xywh(rect.x, rect.y, rect.width, rect.height)?;
    if radius == 0.0 {
        return Some(PathBuilder::from_rect(edges));
    }
    // Clockwise: each corner, with the directions in which the path arrives and leaves.
    let [right, down, left, up] = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];
    let corners = [
        (Point::new(edges.right(), edges.top()), right, down),
        (Point::new(edges.right(), edges.bottom()), down, left),
        (Point::new(edges.left(), edges.bottom()), left, up),
        (Point::new(edges.left(), edges.top()), up, right),
    ];
    let mut path = PathBuilder::new();
    path.move_to(edges.left() + radius, edges.top());
    for (corner, arriving, leaving) in corners {
        let along =
            |(x, y): (f32, f32), radii: f32| corner + vec2(x * radii * radius, y * radii * radius);
        let start = along(arriving, -1.0);
        let first = along(arriving, -HANDLE);
        let second = along(leaving, HANDLE);
        let end = along(leaving, 1.0);
        path.line_to(start.x, start.y);
        path.cubic_to(first.x, first.y, second.x, second.y, end.x, end.y);
    }
    path.close();
    path.finish()
}

//! The on-screen back end, which paints with egui.

mod fonts;
mod image;
#[cfg(test)]
mod tests;
mod text;

use egui::{Color32, Painter, Stroke, StrokeKind, pos2, vec2};

pub use self::fonts::{bold, cover, fonts};
use super::{
    palette::Rgba,
    shapes::{Drawing, Rect, Shape, TextStyle},
};

impl From<Rgba> for Color32 {
    fn from(Rgba([r, g, b, a]): Rgba) -> Self {
        Self::from_rgba_unmultiplied(r, g, b, a)
    }
}

impl From<Rect> for egui::Rect {
    fn from(rect: Rect) -> Self {
        Self::from_min_size(pos2(rect.x, rect.y), vec2(rect.width, rect.height))
    }
}

impl From<egui::Rect> for Rect {
    fn from(rect: egui::Rect) -> Self {
        Self::new(rect.left(), rect.top(), rect.width(), rect.height())
    }
}

/// The size below which no text is painted, as kept in an egui context.
#[derive(Clone, Copy, Default)]
struct LeastText(f32);

pub fn set_least_text(context: &egui::Context, size: f32) {
    context.data_mut(|data| data.insert_temp(egui::Id::NULL, LeastText(size)));
}

pub fn paint(painter: &Painter, drawing: &Drawing) {
    let LeastText(least) = painter
        .ctx()
        .data(|data| data.get_temp(egui::Id::NULL))
        .unwrap_or_default();
    for shape in &drawing.shapes {
        match shape {
            &Shape::Box {
                rect,
                radius,
                color,
                stroke,
            } => paint_box(painter, rect, radius, color, stroke),
            Shape::Polygon { points, color } => {
                let polygon = egui::Shape::convex_polygon(points.clone(), *color, Stroke::NONE);
                painter.add(polygon);
            }
            Shape::Line {
                points,
                width,
                color,
            } => {
                painter.line(points.clone(), Stroke::new(*width, *color));
            }
            Shape::Image { rect, image } => image::paint(painter, (*rect).into(), image),
            Shape::Text { at, text, style } => text::paint(
                painter,
                *at,
                text,
                TextStyle {
                    size: style.size.max(least),
                    ..*style
                },
            ),
        }
    }
}

fn paint_box(painter: &Painter, rect: Rect, radius: f32, color: Rgba, stroke: Option<f32>) {
    let is_disc = 2.0 * radius == rect.width.max(rect.height);
    match stroke {
        Some(width) => {
            let stroke = Stroke::new(width, color);
            painter.rect_stroke(rect.into(), radius, stroke, StrokeKind::Middle)
        }
        None if is_disc => painter.circle_filled(rect.center(), radius, color),
        None => painter.rect_filled(rect.into(), radius, color),
    };
}

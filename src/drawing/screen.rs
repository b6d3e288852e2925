//! The on-screen back end, which paints with egui.

use std::sync::Arc;

use egui::{
    Color32, FontData, FontDefinitions, FontFamily, FontId, FontTweak, Painter, Pos2, Stroke,
    StrokeKind, epaint::text::VariationCoords, pos2, vec2,
};

use super::{Drawing, Point, Rect, Rgba, font, shapes::Shape};

pub fn bold() -> FontFamily {
    FontFamily::Name("bold".into())
}

/// The font of the exports, in front of egui's own.
pub fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    for (family, weight) in [FontFamily::Proportional, bold()]
        .into_iter()
        .zip(font::WEIGHTS)
    {
        let name = format!("Inter {weight}");
        let tweak = FontTweak {
            coords: VariationCoords::new([(b"wght", weight)]),
            ..FontTweak::default()
        };
        fonts.font_data.insert(
            name.clone(),
            Arc::new(FontData::from_static(damascene_fonts_inter::INTER_VARIABLE).tweak(tweak)),
        );
        fonts
            .families
            .insert(family, [vec![name], fallbacks.clone()].concat());
    }
    fonts
}

impl From<Rgba> for Color32 {
    fn from(Rgba([r, g, b, a]): Rgba) -> Self {
        Self::from_rgba_unmultiplied(r, g, b, a)
    }
}

impl From<Point> for Pos2 {
    fn from(point: Point) -> Self {
        pos2(point.x, point.y)
    }
}

impl From<Pos2> for Point {
    fn from(position: Pos2) -> Self {
        Self::new(position.x, position.y)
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

pub fn paint(painter: &Painter, drawing: &Drawing) {
    let positions = |points: &[Point]| {
        points
            .iter()
            .map(|&point| point.into())
            .collect::<Vec<Pos2>>()
    };
    for shape in &drawing.shapes {
        match shape {
            &Shape::Box {
                rect,
                radius,
                color,
                stroke: None,
            } if 2.0 * radius == rect.width.max(rect.height) => {
                painter.circle_filled(rect.center().into(), radius, color);
            }
            &Shape::Box {
                rect,
                radius,
                color,
                stroke: None,
            } => _ = painter.rect_filled(rect.into(), radius, color),
            &Shape::Box {
                rect,
                radius,
                color,
                stroke: Some(width),
            } => {
                painter.rect_stroke(
                    rect.into(),
                    radius,
                    Stroke::new(width, color),
                    StrokeKind::Middle,
                );
            }
            Shape::Polygon { points, color } => {
                painter.add(egui::Shape::convex_polygon(
                    positions(points),
                    *color,
                    Stroke::NONE,
                ));
            }
            Shape::Line {
                points,
                width,
                color,
            } => _ = painter.line(positions(points), Stroke::new(*width, *color)),
            Shape::Text { at, text, style } => {
                // Whole sizes only: each new size costs room in egui's glyph atlas.
                let family = if style.bold {
                    bold()
                } else {
                    FontFamily::Proportional
                };
                let galley = painter.layout_no_wrap(
                    text.clone(),
                    FontId::new(style.size.floor().max(1.0), family),
                    style.color.into(),
                );
                let corner = pos2(
                    at.x - galley.size().x * style.align.share(),
                    at.y - galley.size().y / 2.0,
                );
                painter.galley(corner, galley, style.color.into());
            }
        }
    }
}

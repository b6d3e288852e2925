//! A slide of text, and how it is set.

use crate::{
    drawing::{Align, Drawing, Palette, Point, Rect, TextStyle, font},
    story::{self, Line},
};

/// Lengths are in hundredths of the height of a frame of the usual shape.
const MARGIN: f32 = 11.0;
const TITLE_SIZE: f32 = 7.4;
const COVER_TITLE_SIZE: f32 = 9.5;
const LINE_SIZE: f32 = 4.7;
const ACCENT_SIZE: (f32, f32) = (16.0, 0.9);
/// These are in font sizes.
const LEADING: f32 = 1.28;
const PARAGRAPH_GAP: f32 = 0.75;
const BULLET_INDENT: f32 = 1.1;
const BULLET_RADIUS: f32 = 0.16;
/// A crowded slide is set smaller by this factor, so many times at most.
const SHRINKING: f32 = 0.9;
const MOST_SHRINKINGS: i32 = 9;
/// No paragraph is broken into more lines.
const MOST_LINES: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub struct TextSlide {
    pub title: String,
    pub lines: Vec<String>,
    pub is_cover: bool,
}

impl TextSlide {
    /// How long it takes to read.
    pub fn seconds(&self) -> f64 {
        const LEAST: f64 = 3.0;
        story::reading_seconds(&(self.title.clone() + &self.lines.concat())).max(LEAST)
    }

    /// The slide over the whole `frame`, and whether all of it found room.
    pub fn drawing(&self, frame: Rect, palette: &Palette) -> (Drawing, bool) {
        let margin = MARGIN * story::unit(frame);
        let area = frame.inset(margin, margin, margin, margin);
        let set = |shrinkings: i32| {
            self.set(
                area,
                story::unit(frame) * SHRINKING.powi(shrinkings),
                palette,
            )
        };
        let fitting = (0..=MOST_SHRINKINGS)
            .map(set)
            .find(|(_, height)| *height <= area.height);
        let is_whole = fitting.is_some();
        let (mut text, height) = fitting.unwrap_or_else(|| set(MOST_SHRINKINGS));
        if self.is_cover {
            text.shift(0.0, ((area.height - height) / 2.0).max(0.0));
        }
        let mut drawing = Drawing::sheet(frame.width, frame.height, palette.paper);
        drawing.shapes.append(&mut text.shapes);
        (drawing, is_whole)
    }

    /// The text from the top of `area`, and the height that it takes.
    fn set(&self, area: Rect, unit: f32, palette: &Palette) -> (Drawing, f32) {
        let mut setter = Setter {
            drawing: Drawing::default(),
            area,
            y: area.y,
            is_centred: self.is_cover,
        };
        let title_size = if self.is_cover {
            COVER_TITLE_SIZE
        } else {
            TITLE_SIZE
        };
        setter.paragraph(
            &self.title,
            TextStyle::new(title_size * unit, palette.ink).bold(),
            0.0,
        );
        setter.accent(unit, palette);
        let style = TextStyle::new(
            LINE_SIZE * unit,
            if self.is_cover {
                palette.muted
            } else {
                palette.ink
            },
        );
        for line in &self.lines {
            setter.y += PARAGRAPH_GAP * style.size;
            if self.is_cover {
                setter.paragraph(line, style, 0.0);
                continue;
            }
            let radius = BULLET_RADIUS * style.size;
            let x = if font::is_right_to_left(line) {
                area.right() - radius
            } else {
                area.x + radius
            };
            if !line.trim().is_empty() {
                setter.drawing.disc(
                    Point::new(x, setter.y + LEADING * style.size / 2.0),
                    radius,
                    palette.blue,
                );
            }
            setter.paragraph(line, style, BULLET_INDENT * style.size);
        }
        (setter.drawing, setter.y - area.y)
    }
}

struct Setter {
    drawing: Drawing,
    area: Rect,
    /// The top of the next line.
    y: f32,
    is_centred: bool,
}

impl Setter {
    fn paragraph(&mut self, text: &str, style: TextStyle, indent: f32) {
        let (x, align) = match font::is_right_to_left(text) {
            _ if self.is_centred => (self.area.center().x, Align::Middle),
            true => (self.area.right() - indent, Align::End),
            false => (self.area.x + indent, Align::Start),
        };
        for line in font::wrap(text, style, self.area.width - indent, MOST_LINES) {
            Line::of(&line, style).draw(
                &mut self.drawing,
                Point::new(x, self.y + LEADING * style.size / 2.0),
                align,
            );
            self.y += LEADING * style.size;
        }
    }

    /// A short bar in the two colours of the exits.
    fn accent(&mut self, unit: f32, palette: &Palette) {
        let (width, height) = (ACCENT_SIZE.0 * unit, ACCENT_SIZE.1 * unit);
        let left = if self.is_centred {
            self.area.center().x - width / 2.0
        } else {
            self.area.x
        };
        self.y += 2.0 * height;
        for (x, color) in [(left, palette.blue), (left + width / 2.0, palette.red)] {
            self.drawing
                .fill(Rect::new(x, self.y, width / 2.0, height), 0.0, color);
        }
        self.y += 4.0 * height;
    }
}

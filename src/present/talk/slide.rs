//! A slide of text, and how it is set.

use crate::present::timeline::{self, Line};
use crate::render::deck::{
    TextPage,
    setting::{INDENT, LEADING, LINE_GAP, Setting, logo_place},
};
use crate::render::drawing::{Align, Drawing, Palette, Point, Rect, TextStyle, font};
use crate::scene::planned::Seconds;

/// In font sizes.
const BULLET_RADIUS: f32 = 0.16;
/// No paragraph is broken into more lines.
const MOST_LINES: usize = 200;

impl TextPage {
    /// How long the slide takes to read.
    pub fn seconds(&self) -> Seconds {
        const LEAST: f64 = 3.0;
        let words = self.title.clone() + &self.lines.concat();
        Seconds(timeline::reading_seconds(&words).max(LEAST))
    }

    /// The slide over the whole `frame`, set as the decks set it, and whether all of it found room.
    pub fn drawing(&self, frame: Rect, palette: &Palette) -> (Drawing, bool) {
        let setting = Setting::fitted((frame.width as u32, frame.height as u32), self);
        let mut drawing = Drawing::sheet(frame.width, frame.height, palette.paper);

        let style = TextStyle::new(setting.title_size, palette.ink).bold();
        let title = font::wrap(&self.title, style, setting.title.width, MOST_LINES);
        let top = setting.title.bottom() - title.len() as f32 * LEADING * style.size;
        let mut area = setting.title;
        area.y = top;
        self.paragraph(&mut drawing, &title, style, area);
        let mut half = setting.bar;
        half.width /= 2.0;
        for color in [palette.blue, palette.red] {
            drawing.fill(half, 0.0, color);
            half.x = half.right();
        }

        if let Some(picture) = &self.picture {
            drawing.image(setting.picture, picture);
        }
        if let Some(logo) = &self.logo {
            drawing.image(
                logo_place(Rect::new(0.0, 0.0, frame.width, frame.height), logo),
                logo,
            );
        }
        let bottom = self.body(&mut drawing, &setting, palette);
        drawing.shift(frame.x, frame.y);
        (drawing, top >= 0.0 && bottom <= frame.height)
    }

    /// Gives the bottom of the last line.
    fn body(&self, drawing: &mut Drawing, setting: &Setting, palette: &Palette) -> f32 {
        let (color, indent) = if self.is_cover {
            (palette.muted, 0.0)
        } else {
            (palette.ink, INDENT * setting.line_size)
        };
        let style = TextStyle::new(setting.line_size, color);
        let radius = BULLET_RADIUS * style.size;
        let mut area = setting.lines;
        for text in &self.lines {
            let (bullet, room) = if font::is_right_to_left(text) {
                (area.right() - radius, area.inset(0.0, 0.0, indent, 0.0))
            } else {
                (area.x + radius, area.inset(indent, 0.0, 0.0, 0.0))
            };
            let lines = font::wrap(text, style, room.width, MOST_LINES);
            if !self.is_cover && !lines.is_empty() {
                let middle = area.y + LEADING * style.size / 2.0;
                drawing.disc(Point::new(bullet, middle), radius, palette.blue);
            }
            self.paragraph(drawing, &lines, style, room);
            area.y += (lines.len().max(1) as f32 * LEADING + LINE_GAP) * style.size;
        }
        area.y - LINE_GAP * style.size
    }

    /// Draws `lines` from the top of `area`.
    fn paragraph(&self, drawing: &mut Drawing, lines: &[String], style: TextStyle, area: Rect) {
        drawing.paragraph_starts.push(drawing.shapes.len());
        for (index, line) in lines.iter().enumerate() {
            let align = if self.is_cover {
                Align::Middle
            } else if font::is_right_to_left(line) {
                Align::End
            } else {
                Align::Start
            };
            let at = Point::new(
                area.x + align.share() * area.width,
                area.y + (index as f32 + 0.5) * LEADING * style.size,
            );
            Line::of(line, style).draw(drawing, at, align);
        }
    }
}

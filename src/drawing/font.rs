//! Shapes, measures and outlines text in the embedded font.

use std::sync::LazyLock;

use damascene_fonts_inter::INTER_VARIABLE;
use harfrust::{ShapeOptions, ShaperData, ShaperInstance, UnicodeBuffer};
use skrifa::{
    FontRef, GlyphId, MetadataProvider,
    instance::{Location, Size},
    outline::{DrawSettings, OutlinePen},
};
use tiny_skia::{Path, PathBuilder};

use super::shapes::TextStyle;

/// The weights of regular and bold text.
pub const WEIGHTS: [f32; 2] = [440.0, 660.0];
const UNITS_PER_EM: f32 = 2048.0;
/// No line can show more characters than this, so longer text is cut before it is shaped.
const LONGEST_LINE: usize = 400;

struct Font {
    outlines: FontRef<'static>,
    locations: [Location; 2],
    shapes: harfrust::FontRef<'static>,
    data: ShaperData,
    instances: [ShaperInstance; 2],
}

static FONT: LazyLock<Font> = LazyLock::new(|| {
    let outlines = FontRef::new(INTER_VARIABLE).expect("the embedded font is valid");
    let shapes = harfrust::FontRef::new(INTER_VARIABLE).expect("the embedded font is valid");
    let variation = |value: f32| harfrust::Variation {
        tag: harfrust::Tag::new(b"wght"),
        value,
    };
    Font {
        locations: WEIGHTS.map(|weight| outlines.axes().location([("wght", weight)])),
        instances: WEIGHTS
            .map(|weight| ShaperInstance::from_variations(&shapes, [variation(weight)])),
        data: ShaperData::new(&shapes),
        outlines,
        shapes,
    }
});

/// Each glyph with its offset from the start of the baseline, and the width of them all; in units of the font size.
fn shape(text: &str, bold: bool) -> (Vec<(u32, f32, f32)>, f32) {
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(text);
    buffer.guess_segment_properties();
    let shaper = FONT
        .data
        .shaper(&FONT.shapes)
        .instance(Some(&FONT.instances[usize::from(bold)]))
        .build();
    let shaped = shaper.shape(buffer, ShapeOptions::new());
    let (mut glyphs, mut pen) = (Vec::new(), 0.0);
    for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
        let offset = (
            position.x_offset as f32 / UNITS_PER_EM,
            position.y_offset as f32 / UNITS_PER_EM,
        );
        glyphs.push((info.glyph_id, pen + offset.0, -offset.1));
        pen += position.x_advance as f32 / UNITS_PER_EM;
    }
    (glyphs, pen)
}

/// The first character of `text` that the font has no glyph for.
pub fn lacks(text: &str) -> Option<char> {
    text.chars()
        .find(|&symbol| !symbol.is_control() && FONT.outlines.charmap().map(symbol).is_none())
}

pub fn width(text: &str, style: TextStyle) -> f32 {
    shape(text, style.bold).1 * style.size
}

/// The text's outline, with its anchor on the baseline at the origin. Blank text has none.
pub fn outline(text: &str, style: TextStyle) -> Option<Path> {
    let (glyphs, width) = shape(text, style.bold);
    let mut pen = Pen {
        path: PathBuilder::new(),
        x: 0.0,
        y: 0.0,
    };
    let outlines = FONT.outlines.outline_glyphs();
    for (glyph, x, y) in glyphs {
        (pen.x, pen.y) = (
            (x - width * style.align.share()) * style.size,
            y * style.size,
        );
        let settings = DrawSettings::unhinted(
            Size::new(style.size),
            &FONT.locations[usize::from(style.bold)],
        );
        outlines
            .get(GlyphId::new(glyph))?
            .draw(settings, &mut pen)
            .ok()?;
    }
    pen.path.finish()
}

/// Breaks text into at most `most` lines of at most `room`; what does not fit ends in an ellipsis.
pub fn wrap(text: &str, style: TextStyle, room: f32, most: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() && lines.len() < most {
        let is_last = lines.len() + 1 == most;
        let paragraph = if is_last {
            rest
        } else {
            rest.lines().next().unwrap_or(rest)
        };
        let ends: Vec<usize> = paragraph
            .char_indices()
            .take(LONGEST_LINE)
            .map(|(at, c)| at + c.len_utf8())
            .collect();
        let fits = |line: &str| width(line, style) <= room;
        let end = if ends.last() == Some(&paragraph.len()) && fits(paragraph) {
            paragraph.len()
        } else {
            let fitting = ends.partition_point(|&end| fits(&format!("{}…", &paragraph[..end])));
            let end = ends[fitting.max(1) - 1];
            paragraph[..end]
                .rfind(' ')
                .filter(|_| !is_last)
                .unwrap_or(end)
        };
        let line = rest[..end].trim_end();
        rest = rest[end..].trim_start();
        lines.push(if is_last && !rest.is_empty() {
            format!("{line}…")
        } else {
            line.to_owned()
        });
    }
    lines
}

struct Pen {
    path: PathBuilder,
    x: f32,
    y: f32,
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.x + x, self.y - y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.x + x, self.y - y);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.path
            .quad_to(self.x + cx, self.y - cy, self.x + x, self.y - y);
    }

    fn curve_to(&mut self, ax: f32, ay: f32, bx: f32, by: f32, x: f32, y: f32) {
        self.path.cubic_to(
            self.x + ax,
            self.y - ay,
            self.x + bx,
            self.y - by,
            self.x + x,
            self.y - y,
        );
    }

    fn close(&mut self) {
        self.path.close();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drawing::Rgba;

    #[test]
    fn wrapped_lines_fit_and_lose_nothing_unmarked() {
        let style = TextStyle::new(20.0, Rgba::WHITE);
        let text = "Crème brûlée keeps every accent on its way round the bend";
        let lines = wrap(text, style, 200.0, 9);
        assert!(lines.len() > 2 && lines.iter().all(|line| width(line, style) <= 200.0));
        assert_eq!(lines.join(" "), text);
        assert!(wrap(&"x".repeat(100_000), style, 200.0, 2)[1].ends_with('…'));
        assert_eq!(wrap("one\ntwo", style, 200.0, 2), ["one", "two"]);
    }

    #[test]
    fn a_combining_accent_looks_like_the_composed_letter() {
        let style = TextStyle::new(20.0, Rgba::WHITE);
        assert_eq!(outline("e\u{301}", style), outline("é", style));
        assert_ne!(outline("e", style), outline("é", style));
    }
}

//! The SVG back end.
//!
//! Letters are drawn as outlines, which look the same in every program and need no font. The same words lie over them
//! as clear text, which can be searched, selected and read aloud.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};
use tiny_skia::{Path, PathSegment};

use super::{
    font::{self, Face},
    palette::Rgba,
    shapes::{Drawing, Point, Shape, TextStyle},
};

/// Glyphs are defined in this many units to the font size.
const GLYPH_UNITS: f32 = 1000.0;

/// With `points` for each pixel, the file has a size in print.
pub fn write(drawing: &Drawing, points: Option<f32>) -> String {
    let length = |pixels: f32| {
        points.map_or(format!("{pixels:.0}"), |points| {
            format!("{:.2}pt", pixels * points)
        })
    };
    let [outer_width, outer_height] = [drawing.width, drawing.height].map(length);
    let mut glyphs = Glyphs::default();
    let shapes: String = drawing
        .shapes
        .iter()
        .map(|shape| element(shape, &mut glyphs))
        .collect();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{outer_width}" height="{outer_height}" viewBox="0 0 {width:.0} {height:.0}" font-family="'{family}', Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">
<defs>
{definitions}</defs>
{shapes}</svg>
"#,
        width = drawing.width,
        height = drawing.height,
        family = escaped(&font::primary().family.replace('\'', "")),
        definitions = glyphs.definitions,
    )
}

/// Text as it can stand in XML or HTML, in an element or between double quotes.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for symbol in text.chars() {
        match symbol {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            // XML cannot hold these even escaped.
            '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ if symbol.is_control() => escaped.push(' '),
            _ => escaped.push(symbol),
        }
    }
    escaped
}

fn element(shape: &Shape, glyphs: &mut Glyphs) -> String {
    match shape {
        Shape::Box {
            rect,
            radius,
            color,
            stroke,
        } => format!(
            "<rect x=\"{:.2}\" y=\"{:.2}\" width=\"{:.2}\" height=\"{:.2}\" rx=\"{radius:.2}\" {}/>\n",
            rect.x,
            rect.y,
            rect.width,
            rect.height,
            paint(*color, *stroke)
        ),
        Shape::Polygon { points, color } => {
            let paint = paint(*color, None);
            format!("<polygon points=\"{}\" {paint}/>\n", list(points))
        }
        Shape::Line {
            points,
            width,
            color,
        } => {
            let paint = paint(*color, Some(*width));
            format!("<polyline points=\"{}\" {paint}/>\n", list(points))
        }
        Shape::Image { rect, image } => {
            let (x, y, width, height) = (rect.x, rect.y, rect.width, rect.height);
            let address = image.address();
            format!(
                r#"<image x="{x}" y="{y}" width="{width}" height="{height}" href="{address}"/>"#
            )
        }
        Shape::Text { at, text, style } => {
            let width = font::width(text, *style);
            let start = Point::new(at.x - width * style.align.share(), style.baseline(at.y));
            glyphs.lettering(start, text, *style) + &words(start, width, text, *style)
        }
    }
}

/// Clear text, stretched over its lettering whatever font the reader has.
fn words(start: Point, width: f32, text: &str, style: TextStyle) -> String {
    let direction = if font::is_right_to_left(text) {
        r#" direction="rtl""#
    } else {
        ""
    };
    format!(
        "<text x=\"{:.2}\" y=\"{:.2}\" font-size=\"{:.2}\" font-weight=\"{}\" text-anchor=\"middle\"{direction} \
         textLength=\"{width:.2}\" lengthAdjust=\"spacingAndGlyphs\" {} fill-opacity=\"0\">{}</text>\n",
        start.x + width / 2.0,
        start.y,
        style.size,
        if style.bold { "bold" } else { "normal" },
        paint(style.color, None),
        escaped(text)
    )
}

/// The outlines that the file has defined so far.
#[derive(Default)]
struct Glyphs {
    /// By face and glyph. A blank glyph has no id.
    ids: FxHashMap<(usize, u32), Option<String>>,
    definitions: String,
}

impl Glyphs {
    fn lettering(&mut self, start: Point, text: &str, style: TextStyle) -> String {
        let mut uses = String::new();
        for run in &font::layout(text, style.bold).runs {
            for glyph in &run.glyphs {
                if let Some(id) = self.id(run.typeface.face(style.bold), glyph.id) {
                    let [x, y] =
                        [glyph.x, glyph.y].map(|length| (length * GLYPH_UNITS).round() as i64);
                    uses += &format!(r##"<use xlink:href="#{id}" x="{x}" y="{y}"/>"##);
                }
            }
        }
        format!(
            "<g class=\"lettering\" aria-hidden=\"true\" transform=\"translate({:.2} {:.2}) scale({:.6})\" {}>{uses}</g>\n",
            start.x,
            start.y,
            style.size / GLYPH_UNITS,
            paint(style.color, None)
        )
    }

    /// Ids come from the outline itself, so that figures on one web page cannot take each other's letters.
    fn id(&mut self, face: &'static Face, glyph: u32) -> Option<&str> {
        let define = || {
            let data = path_data(&*face.outline(glyph)?, GLYPH_UNITS / face.units_per_em);
            let id = format!("g{:08x}", fingerprint(&data));
            let definition = format!("<path id=\"{id}\" d=\"{data}\"/>\n");
            if !self.definitions.contains(&definition) {
                self.definitions += &definition;
            }
            Some(id)
        };
        let key = (face.key(), glyph);
        self.ids.entry(key).or_insert_with(define).as_deref()
    }
}

fn fingerprint(text: &str) -> u64 {
    /// Enough to tell apart all the glyphs of all the figures on a page.
    const BITS: u32 = 40;
    FxBuildHasher.hash_one(text) % (1 << BITS)
}

fn path_data(path: &Path, scale: f32) -> String {
    let command = |letter: char, points: &[tiny_skia::Point]| {
        let numbers = points.iter().flat_map(|point| [point.x, point.y]);
        let numbers: Vec<String> = numbers
            .map(|number| ((number * scale).round() as i32).to_string())
            .collect();
        format!("{letter}{}", numbers.join(" "))
    };
    path.segments()
        .map(|segment| match segment {
            PathSegment::MoveTo(to) => command('M', &[to]),
            PathSegment::LineTo(to) => command('L', &[to]),
            PathSegment::QuadTo(via, to) => command('Q', &[via, to]),
            PathSegment::CubicTo(first, second, to) => command('C', &[first, second, to]),
            PathSegment::Close => command('Z', &[]),
        })
        .collect()
}

fn list(points: &[Point]) -> String {
    let pair = |point: &Point| format!("{:.2},{:.2}", point.x, point.y);
    points.iter().map(pair).collect::<Vec<_>>().join(" ")
}

fn paint(Rgba([r, g, b, a]): Rgba, stroke: Option<f32>) -> String {
    let hex = format!("#{r:02x}{g:02x}{b:02x}");
    let opacity = if a < u8::MAX {
        format!(" opacity=\"{:.3}\"", f32::from(a) / 255.0)
    } else {
        String::new()
    };
    match stroke {
        Some(width) => {
            format!("fill=\"none\" stroke=\"{hex}\" stroke-width=\"{width:.2}\"{opacity}")
        }
        None => format!("fill=\"{hex}\"{opacity}"),
    }
}

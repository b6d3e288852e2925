//! The PDF back end. Shapes are vectors, and text is set in embedded fonts, so that it can be selected.

use std::collections::hash_map::Entry;

use krilla::{
    Document,
    color::rgb,
    geom::{self, Path, PathBuilder, Size},
    image::Image,
    metadata::Metadata,
    num::NormalizedF32,
    page::PageSettings,
    paint::{Fill, FillRule, LineCap, LineJoin, Paint, Stroke},
    surface::Surface,
    text::{Font, GlyphId, KrillaGlyph, Tag},
};
use rustc_hash::FxHashMap;
use tiny_skia::PathSegment;

use super::{
    font::{self, Face, Run},
    palette::Rgba,
    raster::PaintedPath,
    shapes::{Drawing, Point, Shape, TextStyle},
};
use crate::render::video::encode_jpeg;
use crate::support::problem::Problem;

/// Acrobat shows no more points of a page's side than this.
const LONGEST_SIDE: f32 = 14_400.0;

pub struct Pdf {
    document: Document,
    fonts: Fonts,
}

/// By the key of their face.
#[derive(Default)]
struct Fonts(FxHashMap<usize, Font>);

impl Pdf {
    pub fn new(title: &str) -> Self {
        let mut document = Document::new();
        let metadata = Metadata::new()
            .title(title.replace(char::is_control, " "))
            .creator("lanesort".to_owned());
        document.set_metadata(metadata);
        Self {
            document,
            fonts: Fonts::default(),
        }
    }

    /// Adds a page of the drawing's size. `backdrop` is opaque RGBA of that size, and lies under the shapes.
    pub fn add(&mut self, drawing: &Drawing, backdrop: Option<&[u8]>) -> Result<(), Problem> {
        let scale = (LONGEST_SIDE / drawing.width.max(drawing.height)).min(1.0);
        let size = Size::from_wh(drawing.width, drawing.height);
        let settings = PageSettings::from_wh(drawing.width * scale, drawing.height * scale);
        let (size, settings) = size
            .zip(settings)
            .ok_or_else(|| Problem::new("a page of a PDF needs a width and a height"))?;
        let backdrop = backdrop.map(|pixels| image(pixels, size)).transpose()?;

        let mut page = self.document.start_page_with(settings);
        let mut surface = page.surface();
        surface.push_transform(&geom::Transform::from_scale(scale, scale));
        if let Some(backdrop) = backdrop {
            surface.draw_image(backdrop, size);
        }
        let drawn = drawing.shapes.iter().try_for_each(|shape| {
            if let Shape::Text { at, text, style } = shape {
                return draw_text(&mut surface, &mut self.fonts, *at, text, *style);
            }
            if let Some(painted) = PaintedPath::of(shape) {
                draw_path(&mut surface, &painted);
            }
            Ok(())
        });
        // A surface must be left as it was found, even after a failure.
        surface.pop();
        drawn
    }

    pub fn finish(self) -> Result<Vec<u8>, Problem> {
        self.document.finish().map_err(failure)
    }
}

fn failure(error: impl std::fmt::Display) -> Problem {
    Problem::new(format!("cannot make the PDF: {error}"))
}

fn image(pixels: &[u8], size: Size) -> Result<Image, Problem> {
    let jpeg = encode_jpeg(
        pixels,
        size.width().round() as u32,
        size.height().round() as u32,
    )?;
    Image::from_jpeg(jpeg.into(), true).map_err(failure)
}

impl Fonts {
    fn of(&mut self, face: &'static Face, family: &str) -> Result<Font, Problem> {
        let font = match self.0.entry(face.key()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let weight = face.weight.map(|weight| (Tag::new(b"wght"), weight));
                let font = Font::new_variable(face.data.into(), face.index, weight.as_slice());
                place.insert(
                    font.ok_or_else(|| failure(format!("the font `{family}` cannot be embedded")))?,
                )
            }
        };
        Ok(font.clone())
    }
}

/// Fills with a colour from now on, or with a width draws lines in it.
fn set_paint(surface: &mut Surface<'_>, Rgba([r, g, b, a]): Rgba, stroke: Option<f32>) {
    let paint: Paint = rgb::Color::new(r, g, b).into();
    let opacity = NormalizedF32::new(f32::from(a) / 255.0).unwrap_or(NormalizedF32::ONE);
    surface.set_stroke(stroke.map(|width| Stroke {
        paint: paint.clone(),
        width,
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        opacity,
        ..Stroke::default()
    }));
    let fill = Fill {
        paint,
        opacity,
        rule: FillRule::NonZero,
    };
    surface.set_fill(stroke.is_none().then_some(fill));
}

fn draw_path(surface: &mut Surface<'_>, painted: &PaintedPath) {
    if let Some(path) = converted(&painted.path) {
        set_paint(surface, painted.color, painted.stroke);
        surface.draw_path(&path);
    }
}

fn converted(path: &tiny_skia::Path) -> Option<Path> {
    let mut builder = PathBuilder::new();
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(to) => builder.move_to(to.x, to.y),
            PathSegment::LineTo(to) => builder.line_to(to.x, to.y),
            PathSegment::QuadTo(via, to) => builder.quad_to(via.x, via.y, to.x, to.y),
            PathSegment::CubicTo(a, b, to) => builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            PathSegment::Close => builder.close(),
        }
    }
    builder.finish()
}

fn draw_text(
    surface: &mut Surface<'_>,
    fonts: &mut Fonts,
    at: Point,
    text: &str,
    style: TextStyle,
) -> Result<(), Problem> {
    let layout = font::layout(text, style.bold);
    let left = at.x - layout.width * style.size * style.align.share();
    set_paint(surface, style.color, None);
    for run in &layout.runs {
        let Some(first) = run.glyphs.first() else {
            continue;
        };
        let font = fonts.of(run.typeface.face(style.bold), run.typeface.family)?;
        let start = geom::Point::from_xy(left + first.x * style.size, style.baseline(at.y));
        surface.draw_glyphs(start, &glyphs(run, first.x), font, text, style.size, false);
    }
    Ok(())
}

/// The run's glyphs as steps of a pen that starts at `pen`.
fn glyphs(run: &Run, mut pen: f32) -> Vec<KrillaGlyph> {
    let mut glyphs = Vec::with_capacity(run.glyphs.len());
    for glyph in &run.glyphs {
        glyphs.push(KrillaGlyph {
            glyph_id: GlyphId::new(glyph.id),
            text_range: glyph.bytes.clone(),
            x_advance: glyph.advance,
            x_offset: glyph.x - pen,
            y_offset: -glyph.y,
            y_advance: 0.0,
            location: None,
        });
        pen += glyph.advance;
    }
    glyphs
}

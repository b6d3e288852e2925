//! The PDF back end. Shapes are vectors, and text is set in embedded fonts, so that it can be selected.

mod structure;

use std::{collections::hash_map::Entry, ops::Range};

use krilla::{
    Document, SerializeSettings,
    action::LinkAction,
    annotation::{Annotation, LinkAnnotation, Target},
    color::rgb,
    configure::{ConfigurationBuilder, PdfVersion},
    destination::XyzDestination,
    geom::{self, Path, PathBuilder, Size},
    image::Image,
    metadata::Metadata,
    num::NormalizedF32,
    outline::{Outline, OutlineNode},
    page::PageSettings,
    paint::{Fill, FillRule, LineCap, LineJoin, Paint, Stroke},
    surface::Surface,
    tagging::{Artifact, ArtifactType, ContentTag, Tag, TagGroup, TagTree},
    text::{Font, GlyphId, KrillaGlyph},
};
use rustc_hash::FxHashMap;
use tiny_skia::PathSegment;

use self::structure::Structure;
use super::{
    Rect,
    font::{self, Face, Glyph, GlyphRun},
    links::{self, DrawnLink},
    palette::Rgba,
    raster::PaintedPath,
    shapes::{Drawing, Point, Shape, TextStyle},
};
use crate::render::drawing::image::ImageFile;
use crate::support::problem::Problem;

/// Acrobat shows no more points of a page's side than this.
const LONGEST_SIDE: f32 = 14_400.0;

pub struct Pdf {
    document: Document,
    fonts: Fonts,
    outline: Outline,
    tags: TagTree,
    pages: usize,
    /// For each pixel.
    points: f32,
}

/// What a page shows.
pub struct Sheet {
    pub frame: Rect,
    /// Opaque RGBA of the frame's size, under the shapes.
    pub backdrop: Option<Vec<u8>>,
    /// From back to front, each with the part of the frame that it keeps to. The last has the words.
    pub layers: Vec<(Rect, Drawing)>,
}

/// What a page says, for its outline, its links and a screen reader.
#[derive(Default)]
pub struct PageText<'a> {
    /// On the first page of a slide.
    pub heading: Option<&'a str>,
    /// What the page's picture shows, if the page has one.
    pub description: &'a str,
    /// The words as they were written, before they were broken into lines.
    pub paragraphs: Vec<&'a str>,
    /// The page's number, which a screen reader passes over.
    pub number: Drawing,
}

/// By the key of their face.
#[derive(Default)]
struct Fonts(FxHashMap<usize, Font>);

impl Pdf {
    pub fn new(title: &str, language: Option<&str>, points: f32) -> Self {
        // pdflatex warns of any later version in a figure.
        let configuration = ConfigurationBuilder::new()
            .with_version(PdfVersion::Pdf15)
            .finish()
            .unwrap_or_default();
        let mut document = Document::new_with(SerializeSettings {
            configuration,
            ..SerializeSettings::default()
        });
        let metadata = Metadata::new()
            .title(title.replace(char::is_control, " "))
            .creator("lanesort".to_owned());
        document.set_metadata(match language {
            Some(tag) => metadata.language(tag.to_owned()),
            None => metadata,
        });
        Self {
            document,
            fonts: Fonts::default(),
            outline: Outline::new(),
            tags: TagTree::new(),
            pages: 0,
            points,
        }
    }

    pub fn add(&mut self, sheet: &Sheet, text: &PageText<'_>) -> Result<(), Problem> {
        let Rect { width, height, .. } = sheet.frame;
        let scale = (LONGEST_SIDE / width.max(height)).min(self.points);
        let settings = PageSettings::from_wh(width * scale, height * scale);
        let settings =
            settings.ok_or_else(|| Problem::new("a page of a PDF needs a width and a height"))?;
        let size = (width.round() as u32, height.round() as u32);
        let pixels = sheet.backdrop.as_ref();
        let backdrop = pixels.map(|pixels| ImageFile::jpeg(pixels, size));
        let backdrop = backdrop.transpose()?;
        let mut page = self.document.start_page_with(settings);
        let mut surface = page.surface();
        surface.push_transform(&geom::Transform::from_scale(scale, scale));
        // A screen reader hears a picture's description, and the words of a page that has none.
        let is_picture = !text.description.is_empty();
        let mut section = TagGroup::new(Tag::Section);
        let layers = sheet.layers.iter();
        let links: Vec<DrawnLink<'_>> = layers
            .flat_map(|(_, layer)| links::find(layer, &text.paragraphs))
            .collect();
        let mut structure = Structure::new(&links, &text.paragraphs);
        let figure = is_picture.then(|| surface.start_tagged(ContentTag::Other));
        let backed = backdrop.map_or(Ok(()), |backdrop| {
            draw_image(&mut surface, sheet.frame, &backdrop)
        });
        let drawn = sheet.layers.iter().try_for_each(|(clip, drawing)| {
            draw_layer(
                &mut surface,
                &mut self.fonts,
                *clip,
                drawing,
                (!is_picture).then_some(&mut structure),
            )
        });
        // A surface must be left as it was found, even after a failure.
        if let Some(figure) = figure {
            surface.end_tagged();
            let tag = Tag::Figure(Some(text.description.to_owned()));
            section.push(TagGroup::with_children(tag, vec![figure.into()]));
        }
        _ = surface.start_tagged(ContentTag::Artifact(Artifact::with_kind(
            ArtifactType::PageNumber,
        )));
        let numbered = text
            .number
            .shapes
            .iter()
            .try_for_each(|shape| draw_shape(&mut surface, &mut self.fonts, shape));
        surface.end_tagged();
        surface.pop();
        surface.finish();
        let annotate = |link: &DrawnLink<'_>| {
            let DrawnLink { place, address, .. } = *link;
            let [x, y, width, height] =
                [place.x, place.y, place.width, place.height].map(|length| length * scale);
            let target = Target::Action(LinkAction::new(link.uri()).into());
            let link = LinkAnnotation::new(geom::Rect::from_xywh(x, y, width, height)?, target);
            let annotation =
                page.add_tagged_annotation(Annotation::new_link(link, Some(address.to_owned())));
            Some(TagGroup::with_children(Tag::Link, vec![annotation.into()]))
        };
        let annotations = links.iter().map(annotate).collect();
        structure.add_to(
            &mut section,
            annotations,
            text.paragraphs.first().copied().unwrap_or_default(),
        );
        if let Some(heading) = text.heading {
            let top = XyzDestination::new(self.pages, geom::Point::from_xy(0.0, 0.0));
            let node = OutlineNode::new(heading.replace(char::is_control, " "), top);
            self.outline.push_child(node);
        }
        self.tags.push(section);
        self.pages += 1;
        backed.and(drawn).and(numbered)
    }

    pub fn finish(mut self) -> Result<Vec<u8>, Problem> {
        self.document.set_outline(self.outline);
        self.document.set_tag_tree(self.tags);
        self.document.finish().map_err(failure)
    }
}

fn draw_layer(
    surface: &mut Surface<'_>,
    fonts: &mut Fonts,
    clip: Rect,
    drawing: &Drawing,
    mut structure: Option<&mut Structure<'_>>,
) -> Result<(), Problem> {
    let edges = tiny_skia::Rect::from_xywh(clip.x, clip.y, clip.width, clip.height);
    let Some(clip) = edges.and_then(|edges| converted(&tiny_skia::PathBuilder::from_rect(edges)))
    else {
        return Ok(());
    };
    surface.push_clip_path(&clip, &FillRule::NonZero);
    let drawn = (0..drawing.shapes.len()).try_for_each(|index| match &mut structure {
        Some(structure) => structure.draw(surface, fonts, drawing, index),
        None => draw_shape(surface, fonts, &drawing.shapes[index]),
    });
    surface.pop();
    drawn
}

fn draw_shape(surface: &mut Surface<'_>, fonts: &mut Fonts, shape: &Shape) -> Result<(), Problem> {
    if let Shape::Text { at, text, style } = shape {
        return draw_text(surface, fonts, *at, (text, 0..text.len()), *style);
    }
    if let Shape::Image { rect, image } = shape {
        return draw_image(surface, *rect, image);
    }
    if let Some(painted) = PaintedPath::of(shape) {
        draw_path(surface, &painted);
    }
    Ok(())
}

fn failure(error: impl std::fmt::Display) -> Problem {
    Problem::new(format!("cannot make the PDF: {error}"))
}

fn draw_image(surface: &mut Surface<'_>, rect: Rect, file: &ImageFile) -> Result<(), Problem> {
    let read = if file.kind == "png" {
        Image::from_png
    } else {
        Image::from_jpeg
    };
    let image = read(file.bytes.clone().into(), true).map_err(failure)?;
    if let Some(size) = Size::from_wh(rect.width, rect.height) {
        surface.push_transform(&geom::Transform::from_translate(rect.x, rect.y));
        surface.draw_image(image, size);
        surface.pop();
    }
    Ok(())
}

impl Fonts {
    fn of(&mut self, face: &'static Face, family: &str) -> Result<Font, Problem> {
        let font = match self.0.entry(face.key()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let axis = krilla::text::Tag::new(b"wght");
                let weight = face.weight.map(|weight| (axis, weight));
                let font = Font::new_variable(face.data.into(), face.index, weight.as_slice());
                let refusal = || failure(format!("the font `{family}` cannot be embedded"));
                place.insert(font.ok_or_else(refusal)?)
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

/// Draws the given `bytes` of a line, at the place that they have in the whole line.
fn draw_text(
    surface: &mut Surface<'_>,
    fonts: &mut Fonts,
    at: Point,
    (text, bytes): (&str, Range<usize>),
    style: TextStyle,
) -> Result<(), Problem> {
    let layout = font::layout(text, style.bold);
    let left = at.x - layout.width * style.size * style.align.share();
    set_paint(surface, style.color, None);
    let mut runs = Vec::from_iter(
        layout
            .runs
            .iter()
            .map(|run| (run, in_reading_order(run, &bytes))),
    );
    runs.sort_by_key(|(_, glyphs)| glyphs.first().map(|first| first.bytes.start));
    for (run, glyphs) in runs {
        let Some(first) = glyphs.first() else {
            continue;
        };
        let font = fonts.of(run.typeface.face(style.bold), run.typeface.family)?;
        let start = geom::Point::from_xy(left + first.x * style.size, style.baseline(at.y));
        surface.draw_glyphs(
            start,
            &pen_steps(&glyphs, first.x),
            font,
            text,
            style.size,
            false,
        );
    }
    Ok(())
}

/// The run's glyphs for these `bytes`, in the order of the text. A screen reader takes them in the order in which they are drawn.
fn in_reading_order<'a>(run: &'a GlyphRun, bytes: &Range<usize>) -> Vec<&'a Glyph> {
    let mut glyphs = Vec::from_iter(
        run.glyphs
            .iter()
            .filter(|glyph| bytes.contains(&glyph.bytes.start)),
    );
    glyphs.sort_by_key(|glyph| glyph.bytes.start);
    glyphs
}

/// The glyphs as steps of a pen that starts at `pen`.
fn pen_steps(placed: &[&Glyph], mut pen: f32) -> Vec<KrillaGlyph> {
    let mut glyphs = Vec::with_capacity(placed.len());
    for glyph in placed {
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

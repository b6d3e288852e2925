//! The tags of a text slide in a PDF, from which a screen reader takes its heading, paragraphs and links.

use std::{collections::BTreeMap, num::NonZeroU16};

use krilla::surface::Surface;
use krilla::tagging::{Artifact, ArtifactType, ContentTag, Identifier, SpanTag, Tag, TagGroup};

use super::{Fonts, draw_shape, draw_text};
use crate::render::drawing::{
    font,
    links::DrawnLink,
    shapes::{Align, Drawing, Point, Shape},
};
use crate::support::problem::Problem;

/// A tagged part of a slide of text.
enum Part {
    Picture,
    /// Words of one paragraph, where paragraph 0 is the title. If they are a link, `link` is its index in `Structure::links`.
    Text {
        paragraph: usize,
        link: Option<usize>,
    },
}

/// Collects a text slide's parts as they are drawn, so that they can be tagged as its heading, paragraphs and links.
pub struct Structure<'a> {
    links: &'a [DrawnLink<'a>],
    /// The text of each paragraph that is yet to be drawn.
    undrawn: Vec<&'a str>,
    parts: Vec<(Part, Identifier)>,
}

impl<'a> Structure<'a> {
    pub fn new(links: &'a [DrawnLink<'a>], paragraphs: &[&'a str]) -> Self {
        Self {
            links,
            undrawn: paragraphs.to_vec(),
            parts: Vec::new(),
        }
    }

    /// Adds the drawn parts to `section` as a heading, paragraphs and figures, with each of the `links` around its words.
    pub fn add_to(self, section: &mut TagGroup, mut links: Vec<Option<TagGroup>>, title: &str) {
        let mut paragraphs: BTreeMap<usize, TagGroup> = BTreeMap::new();
        let mut figures = Vec::new();
        for (part, content) in self.parts {
            let Part::Text { paragraph, link } = part else {
                let description = if title.is_empty() {
                    "A picture".to_owned()
                } else {
                    format!("A picture for “{title}”")
                };
                figures.push(TagGroup::with_children(
                    Tag::Figure(Some(description)),
                    vec![content.into()],
                ));
                continue;
            };
            let group = paragraphs
                .entry(paragraph)
                .or_insert_with(|| match paragraph {
                    0 => TagGroup::new(Tag::Hn(NonZeroU16::MIN, Some(title.to_owned()))),
                    _ => TagGroup::new(Tag::P),
                });
            match link.and_then(|link| links[link].take()) {
                Some(mut link) => {
                    link.push(content);
                    group.push(link);
                }
                None => group.push(content),
            }
        }
        let groups = paragraphs
            .into_values()
            .chain(figures)
            .chain(links.into_iter().flatten());
        groups.for_each(|group| section.push(group));
    }

    /// Draws the shape of `drawing` at `index` inside its tags. What is neither text nor a picture is decoration.
    pub fn draw(
        &mut self,
        surface: &mut Surface<'_>,
        fonts: &mut Fonts,
        drawing: &Drawing,
        index: usize,
    ) -> Result<(), Problem> {
        let shape = &drawing.shapes[index];
        let Shape::Text { at, text, style } = shape else {
            if matches!(shape, Shape::Image { .. }) {
                self.parts
                    .push((Part::Picture, surface.start_tagged(ContentTag::Other)));
            } else {
                _ = surface.start_tagged(ContentTag::Artifact(Artifact::with_kind(
                    ArtifactType::Layout,
                )));
            }
            let drawn = draw_shape(surface, fonts, shape);
            surface.end_tagged();
            return drawn;
        };
        let paragraph = drawing
            .paragraph_starts
            .partition_point(|&start| start <= index)
            .saturating_sub(1);
        let mut spans = Vec::new();
        let mut done = 0;
        for (number, link) in self
            .links
            .iter()
            .enumerate()
            .filter(|(_, link)| link.shape == index)
        {
            spans.extend([
                (done..link.bytes.start, None),
                (link.bytes.clone(), Some(number)),
            ]);
            done = link.bytes.end;
        }
        spans.push((done..text.len(), None));
        spans
            .into_iter()
            .filter(|(bytes, _)| !bytes.is_empty())
            .try_for_each(|(bytes, link)| {
                self.parts.push((
                    Part::Text { paragraph, link },
                    surface.start_tagged(ContentTag::Span(SpanTag::empty())),
                ));
                let drawn = draw_text(surface, fonts, *at, (text, bytes), *style);
                surface.end_tagged();
                drawn
            })?;
        if !self.take_line(paragraph, text) {
            return Ok(());
        }
        // The space at which a line was broken shows nothing, and keeps a reader from joining two words.
        let width = font::width(text, *style);
        let end = Point::new(at.x + width * (1.0 - style.align.share()), at.y);
        let span = surface.start_tagged(ContentTag::Span(SpanTag::empty()));
        self.parts.push((
            Part::Text {
                paragraph,
                link: None,
            },
            span,
        ));
        let drawn = draw_text(
            surface,
            fonts,
            end,
            (" ", 0..1),
            style.aligned(Align::Start),
        );
        surface.end_tagged();
        drawn
    }

    /// Notes that `line` of a paragraph has been drawn. Returns whether a space and more words follow it.
    fn take_line(&mut self, paragraph: usize, line: &str) -> bool {
        let Some(undrawn) = self.undrawn.get_mut(paragraph) else {
            return false;
        };
        let line = line.trim_start_matches(font::DIRECTION_MARKS);
        *undrawn = undrawn
            .split_once(line)
            .map_or("", |(_, rest)| rest.trim_end());
        undrawn.starts_with(char::is_whitespace)
    }
}

//! Finds where the web addresses of a text have been drawn, even across a line's end.

use std::ops::Range;

use linkify::{LinkFinder, LinkKind};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::{Drawing, Rect, font, shapes::Shape};

const SCHEMES: [&str; 2] = ["https://", "http://"];
/// The ASCII characters that a URI may not hold.
const ESCAPED: &AsciiSet = &CONTROLS
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// A piece of an address that has been drawn.
pub struct DrawnLink<'a> {
    pub address: &'a str,
    pub place: Rect,
    /// The index of its shape, and its part of that shape's text.
    pub shape: usize,
    pub bytes: Range<usize>,
}

impl DrawnLink<'_> {
    /// The address in ASCII, as a PDF must hold it.
    pub fn uri(&self) -> String {
        utf8_percent_encode(self.address, ESCAPED).to_string()
    }
}

/// Each drawn piece of an address in `paragraphs`.
pub fn find<'a>(drawing: &Drawing, paragraphs: &[&'a str]) -> Vec<DrawnLink<'a>> {
    let mut addresses: Vec<&str> = paragraphs
        .iter()
        .flat_map(|text| addresses_in(text))
        .collect();
    let mut found = Vec::new();
    // An address whose first bytes have been drawn, and the rest of it.
    let mut open: Option<(&str, &str)> = None;
    for (index, shape) in drawing.shapes.iter().enumerate() {
        let Shape::Text { at, text, style } = shape else {
            continue;
        };
        for word in text.split(' ') {
            let goes_on = |(address, rest)| Some((address, rest, drawn_part(rest, word)?));
            let begins = || {
                let tail = &word[SCHEMES.iter().find_map(|scheme| word.find(scheme))?..];
                let whole = addresses_in(tail).next();
                let is_meant =
                    |address: &&str| whole == Some(*address) || address.starts_with(tail);
                let index = addresses.iter().position(is_meant)?;
                // Addresses are mostly drawn in their order, which tells apart two that a line's end leaves looking alike.
                let address = addresses[index];
                addresses.rotate_left(index + 1);
                Some((address, address, drawn_part(address, tail)?))
            };
            let Some((address, rest, piece)) = open.take().and_then(goes_on).or_else(begins) else {
                continue;
            };
            open = Some((address, &rest[piece.len()..]));
            let before = &text[..piece.as_ptr().addr() - text.as_ptr().addr()];
            let left = at.x - font::width(text, *style) * style.align.share()
                + font::width(before, *style);
            let (top, width) = (at.y - style.size / 2.0, font::width(piece, *style));
            found.push(DrawnLink {
                address,
                place: Rect::new(left, top, width, style.size),
                shape: index,
                bytes: before.len()..before.len() + piece.len(),
            });
        }
    }
    found
}

/// The start of `word` that shows all of `rest`, or all of `word` if the line ends within `rest`.
fn drawn_part<'w>(rest: &str, word: &'w str) -> Option<&'w str> {
    // A line may begin with an invisible mark of its direction.
    let word = word.trim_start_matches(font::DIRECTION_MARKS);
    let piece = word.get(..rest.len().min(word.len()))?;
    (!piece.is_empty() && rest.starts_with(piece)).then_some(piece)
}

/// The web addresses in `text`, without the brackets and the punctuation around them.
fn addresses_in(text: &str) -> impl Iterator<Item = &str> {
    let links = LinkFinder::new().kinds(&[LinkKind::Url]).links(text);
    let addresses = links.map(|link| link.as_str().split(['”', '»']).next().unwrap_or_default());
    addresses.filter(|address| SCHEMES.iter().any(|scheme| address.starts_with(scheme)))
}

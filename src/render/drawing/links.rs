//! Finds where the web addresses of a text have been drawn, even across a line's end.

use std::ops::Range;

use super::{Drawing, Rect, font, shapes::Shape};

const SCHEMES: [&str; 2] = ["https://", "http://"];

/// A piece of an address that has been drawn.
pub struct DrawnLink<'a> {
    pub address: &'a str,
    pub place: Rect,
    /// The index of its shape, and its part of that shape's text.
    pub shape: usize,
    pub bytes: Range<usize>,
}

/// Each drawn piece of an address in `paragraphs`.
pub fn find<'a>(drawing: &Drawing, paragraphs: &[&'a str]) -> Vec<DrawnLink<'a>> {
    let words = paragraphs.iter().flat_map(|text| text.split_whitespace());
    let addresses: Vec<&str> = words.filter_map(address_in).collect();
    let mut found = Vec::new();
    // An address whose first bytes have been drawn, and the rest of it.
    let mut open: Option<(&str, &str)> = None;
    for (index, shape) in drawing.shapes.iter().enumerate() {
        let Shape::Text { at, text, style } = shape else {
            continue;
        };
        for word in text.split(' ') {
            let piece = address_in(word).unwrap_or(word.trim_end_matches(CLOSERS));
            let goes_on = open.take().filter(|(_, rest)| rest.starts_with(piece));
            let begins = || {
                let fitting = addresses
                    .iter()
                    .filter(|address| address.starts_with(piece) && piece.contains("://"));
                fitting
                    .min_by_key(|address| address.len())
                    .map(|&address| (address, address))
            };
            let Some((address, rest)) = goes_on.or_else(begins).filter(|_| !piece.is_empty())
            else {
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

/// What ends a sentence or a bracket, and not an address.
const CLOSERS: [char; 6] = ['.', ',', ';', ')', '”', '"'];

fn address_in(word: &str) -> Option<&str> {
    let start = SCHEMES.iter().find_map(|scheme| word.find(scheme))?;
    Some(word[start..].trim_end_matches(CLOSERS))
}

//! Lines in several colours, with the paper's symbols set as it sets them.

use crate::render::drawing::{Align, Drawing, Point, TextStyle, font};
use crate::support::words::with_subscripts;
use emath::vec2;

const SUBSCRIPT_SCALE: f32 = 0.6;
/// How far the subscript's middle lies under the line's, in font sizes.
const SUBSCRIPT_DROP: f32 = 0.3;

/// Text in one style, at a place from the middle of the line's left end.
struct Piece {
    text: String,
    style: TextStyle,
    offset: Point,
}

/// One line, laid out from left to right.
#[derive(Default)]
pub struct Line {
    pieces: Vec<Piece>,
    pub width: f32,
}

impl Line {
    pub fn of(text: &str, style: TextStyle) -> Self {
        let mut line = Self::default();
        line.add(text, style);
        line
    }

    pub fn add(&mut self, text: &str, style: TextStyle) {
        let style = style.aligned(Align::Start);
        // Pieces are laid from the left, which would scramble a line that reads from the right.
        if font::is_right_to_left(text) {
            return self.place(text, style, 0.0);
        }
        for (plain, subscript) in with_subscripts(text) {
            self.place(plain, style, 0.0);
            if let Some(subscript) = subscript {
                // The subscript stands under the star.
                self.width -= font::width("*", style);
                let small = TextStyle {
                    size: style.size * SUBSCRIPT_SCALE,
                    ..style
                };
                self.place(subscript, small, SUBSCRIPT_DROP * style.size);
            }
        }
    }

    /// Spaces at the ends only move the pen, since some back ends would drop them.
    fn place(&mut self, text: &str, style: TextStyle, drop: f32) {
        let space = font::width("i i", style) - font::width("ii", style);
        let inked = text.trim_matches(' ');
        let leading = (text.len() - text.trim_start_matches(' ').len()) as f32;
        let offset = Point::new(self.width + leading * space, drop);
        self.width += font::width(inked, style) + (text.len() - inked.len()) as f32 * space;
        self.pieces.push(Piece {
            text: inked.to_owned(),
            style,
            offset,
        });
    }

    pub fn draw(&self, drawing: &mut Drawing, anchor: Point, align: Align) {
        // A line of one piece is aligned by the back end, whose own font may be a little wider.
        if let [only] = &self.pieces[..] {
            return drawing.text(anchor, &only.text, only.style.aligned(align));
        }
        for piece in &self.pieces {
            let at = anchor + vec2(piece.offset.x - self.width * align.share(), piece.offset.y);
            drawing.text(at, &piece.text, piece.style);
        }
    }
}

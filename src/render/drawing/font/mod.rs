//! Text in any script: the fonts that have it, its glyphs, its lines and its outline.

mod catalog;
mod face;
mod layout;
mod library;
mod stamp;
#[cfg(test)]
mod tests;
mod wrap;

pub use self::{
    face::{Face, Typeface},
    layout::{Glyph, GlyphRun, borrowed, is_right_to_left, layout, missing, outline, width},
    library::{at_hand, choose, chosen, is_at_hand, primary},
    stamp::{Stamp, StampKey},
    wrap::{DIRECTION_MARKS, wrap},
};

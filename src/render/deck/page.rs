//! What a deck is made of.

use std::path::Path;

use crate::support::problem::Problem;

/// One step of a talk.
#[derive(Clone, Copy)]
pub struct Page<'a> {
    /// Shown on a text page. It names the others in outlines and to screen readers.
    pub title: &'a str,
    pub notes: &'a str,
    pub content: Content<'a>,
}

/// Pixels are opaque RGBA of the deck's size, and `alt` tells in words what they show.
#[derive(Clone, Copy)]
pub enum Content<'a> {
    /// Bulleted lines under the title; on a cover, centred and without bullets.
    Text {
        lines: &'a [String],
        is_cover: bool,
    },
    Still {
        pixels: &'a [u8],
        alt: &'a str,
    },
    Clip {
        mp4: &'a Path,
        seconds: f64,
        /// The first frame, which stands in until the clip plays.
        first: &'a [u8],
        /// The frame that tells the step best, for wherever the clip cannot play.
        poster: &'a [u8],
        alt: &'a str,
    },
}

/// Writes each page as it comes. Dropped before `finish`, it leaves no file and keeps any earlier one.
pub trait Writer {
    fn add(&mut self, page: Page<'_>) -> Result<(), Problem>;

    fn finish(self: Box<Self>) -> Result<(), Problem>;
}

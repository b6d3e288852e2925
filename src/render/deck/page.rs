//! What a deck is made of.

use std::{path::Path, sync::Arc};

use crate::render::drawing::{Palette, image::ImageFile};
use crate::support::problem::Problem;

/// A slide of text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TextPage {
    pub title: String,
    pub lines: Vec<String>,
    /// Centred, and without bullets.
    pub is_cover: bool,
    pub picture: Option<Arc<ImageFile>>,
    pub logo: Option<Arc<ImageFile>>,
}

/// What holds for a whole deck.
#[derive(Clone, Copy)]
pub struct DeckSettings<'a> {
    pub title: &'a str,
    pub language: Option<&'a str>,
    /// The width and the height of the pages, in pixels.
    pub size: (u32, u32),
    pub palette: &'a Palette,
}

/// One step of a talk.
#[derive(Clone, Copy)]
pub struct DeckPage<'a> {
    /// Shown on a text page. It names the others in outlines and to screen readers.
    pub title: &'a str,
    pub notes: &'a str,
    /// The number of the slide that it is a step of.
    pub slide: usize,
    pub content: PageContent<'a>,
}

/// Pixels are opaque RGBA of the deck's size, and `alt` tells in words what they show.
#[derive(Clone, Copy)]
pub enum PageContent<'a> {
    Text(&'a TextPage),
    Still {
        pixels: &'a [u8],
        alt: &'a str,
    },
    Clip {
        mp4: &'a Path,
        seconds: f64,
        /// Whether the cars drive in it, so that a press should finish it before it is left.
        is_run: bool,
        /// The first frame, which stands in until the clip plays.
        first: &'a [u8],
        /// The frame that tells the step best, for wherever the clip cannot play.
        poster: &'a [u8],
        alt: &'a str,
    },
}

/// Writes each page as it comes. Dropped before `finish`, it leaves no file and keeps any earlier one.
pub trait Writer {
    fn add(&mut self, page: DeckPage<'_>) -> Result<(), Problem>;

    fn finish(self: Box<Self>) -> Result<(), Problem>;
}

//! A line of text as pixels.

use tiny_skia::{FillRule, Mask, Transform};

use super::layout::outline;
use crate::render::drawing::shapes::TextStyle;

/// How much of each pixel the text covers, and where that lies from its anchor on the baseline.
pub struct Stamp {
    mask: Mask,
    pub left: i32,
    pub top: i32,
}

impl Stamp {
    /// Blank text has none.
    pub fn of(text: &str, style: TextStyle) -> Option<Self> {
        let path = outline(text, style)?;
        let bounds = path.bounds().round_out()?;
        let mut mask = Mask::new(bounds.width() + 1, bounds.height() + 1)?;
        let into_mask = Transform::from_translate(-bounds.left() as f32, -bounds.top() as f32);
        mask.fill_path(&path, FillRule::Winding, true, into_mask);
        Some(Self {
            mask,
            left: bounds.left(),
            top: bounds.top(),
        })
    }

    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        self.mask.data().chunks(self.mask.width() as usize)
    }

    pub fn pixels(&self) -> usize {
        self.mask.data().len()
    }
}

/// All that a stamp depends on.
#[derive(PartialEq, Eq, Hash)]
pub struct StampKey {
    text: String,
    size_bits: u32,
    is_bold: bool,
    align: u8,
}

impl StampKey {
    pub fn of(text: &str, style: TextStyle) -> Self {
        Self {
            text: text.to_owned(),
            size_bits: style.size.to_bits(),
            is_bold: style.bold,
            align: style.align as u8,
        }
    }
}

//! A frame as the image file that suits it.

use crate::render::drawing::image::{encode_jpeg, encode_png};
use crate::support::problem::Problem;

/// A PNG keeps lines and letters sharp, which is worth this many times the bytes of a JPEG.
const SHARPNESS_WORTH: usize = 2;

pub struct ImageFile {
    pub bytes: Vec<u8>,
    /// Both the extension and the media subtype.
    pub kind: &'static str,
}

impl ImageFile {
    pub fn of(pixels: &[u8], (width, height): (u32, u32)) -> Result<Self, Problem> {
        let jpeg = encode_jpeg(pixels, width, height)?;
        let png = encode_png(pixels, width, height)?;
        Ok(if png.len() <= SHARPNESS_WORTH * jpeg.len() {
            Self {
                bytes: png,
                kind: "png",
            }
        } else {
            Self {
                bytes: jpeg,
                kind: "jpeg",
            }
        })
    }
}

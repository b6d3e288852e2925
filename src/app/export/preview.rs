//! Single frames that are drawn on the spot: the steps in the presenter's window, and a page's stills.

use super::{frames::FrameRenderer, slides::key_moment};
use crate::present::stage::Aim;
use crate::present::talk::{Presentation, Step};
use crate::present::timeline::Moment;
use crate::render::drawing::{
    Rect,
    image::{ImageFile, encode_png},
};
use crate::support::problem::Problem;

/// The step's poster.
pub fn preview(
    presentation: &Presentation,
    step: &Step,
    size: (u32, u32),
) -> Result<ImageFile, Problem> {
    let frame = Rect::new(0.0, 0.0, size.0 as f32, size.1 as f32);
    let mut renderer = FrameRenderer::new(presentation, frame, Aim::Scripted).on_the_processor();
    ImageFile::jpeg(&renderer.picture(&key_moment(presentation, step)), size)
}

/// One moment of a presentation's only scene, as a PNG.
pub fn still(
    presentation: &Presentation,
    moment: Moment,
    aim: Aim,
    (width, height): (u32, u32),
) -> Result<Vec<u8>, Problem> {
    let frame = Rect::new(0.0, 0.0, width as f32, height as f32);
    let mut renderer = FrameRenderer::new(presentation, frame, aim).on_the_processor();
    encode_png(&renderer.picture(&(0, Some(moment))), width, height, None)
}

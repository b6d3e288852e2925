//! Small pictures of steps, for the presenter's window.

use super::{frames::FrameRenderer, slides::key_moment};
use crate::present::stage::Aim;
use crate::present::talk::{Presentation, Step};
use crate::render::drawing::{Rect, image::ImageFile};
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

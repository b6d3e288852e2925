//! Renders a presentation as one video, or a scene as a still, on a fixed clock.

use super::job::Export;
use crate::present::talk::{Content, Presentation};
use crate::present::timeline::Moment;
use crate::render::video::{self, Chapter, Format, Pipeline, Spec};
use crate::scene::planned::Seconds;
use crate::sorting::planner::Control;
use crate::support::{problem::Problem, words::counted};

/// Frames that a GIF's palette is chosen from.
const PALETTE_SAMPLES: u32 = 7;

pub fn frames(presentation: &Presentation, spec: &Spec) -> u32 {
    match spec.format {
        Format::Still => 1,
        _ => presentation
            .slides
            .iter()
            .map(|slide| slide.frames(spec.fps))
            .sum(),
    }
}

/// A chapter for each slide.
fn chapters(presentation: &Presentation, fps: u32) -> Vec<Chapter> {
    let mut first_frame = 0;
    let mut chapters = Vec::new();
    for (index, slide) in presentation.slides.iter().enumerate() {
        chapters.push(Chapter {
            title: presentation.name_of(index),
            first_frame,
        });
        first_frame += slide.frames(fps);
    }
    chapters
}

impl Export<'_> {
    /// Renders, and says what was written.
    pub(super) fn write_clip(&mut self, control: &Control) -> Result<String, Problem> {
        let Self {
            presentation,
            request,
            spec,
            at,
            ..
        } = *self;
        let chapters = chapters(presentation, spec.fps);
        let moment_of = |frame: u32| {
            let slide = chapters.partition_point(|chapter| chapter.first_frame <= frame) - 1;
            let seconds = Seconds::of_frames(frame - chapters[slide].first_frame, spec.fps);
            let moment = match &presentation.slides[slide].content {
                Content::Text(_) => None,
                Content::Scene { planned, .. }
                    if spec.format == Format::Still && !planned.scene.video.explain =>
                {
                    Some(Moment::still(planned, at))
                }
                Content::Scene { timeline, .. } if spec.format == Format::Still => {
                    Some(timeline.moment_of_tick(at))
                }
                Content::Scene { timeline, .. } => Some(timeline.moment(seconds)),
            };
            (slide, moment)
        };
        let listed = if presentation.is_talk {
            &chapters[..]
        } else {
            &[]
        };
        let mut sink = video::open(&request.path, spec, request.encoder, listed)?;
        for sample in (0..PALETTE_SAMPLES).filter(|_| spec.format == Format::Gif) {
            let frame = (spec.frames - 1) * sample / (PALETTE_SAMPLES - 1);
            sink.sample(&self.renderer.picture(&moment_of(frame)));
        }
        let encoder = sink.name();
        self.film(
            (0..spec.frames).map(moment_of),
            Pipeline::start(sink),
            control,
        )?;

        let Spec {
            width,
            height,
            fps,
            frames,
            ..
        } = spec;
        let wrote = format!("Wrote {}: {width}×{height}", request.path.display());
        if spec.format == Format::Still {
            return Ok(wrote);
        }
        let seconds = f64::from(frames) / f64::from(fps);
        Ok(format!(
            "{wrote}, {} at {fps} frames/s ({seconds:.1} s), with {encoder}",
            counted(frames, "frame")
        ))
    }
}

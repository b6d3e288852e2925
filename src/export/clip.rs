//! Renders a programme as one video, or a scene as a still, on a fixed clock.

use super::{
    projector::{Instant, Progress, Projector},
    request::Request,
};
use crate::{
    problem::Problem,
    story::Moment,
    talk::{Content, Programme},
    video::{self, Chapter, Format, Pipeline, Spec},
    words::counted,
};

/// Frames that a GIF's palette is chosen from.
const PALETTE_SAMPLES: u32 = 7;

pub fn frames(programme: &Programme, spec: &Spec) -> u32 {
    match spec.format {
        Format::Still => 1,
        _ => programme.acts.iter().map(|act| act.frames(spec.fps)).sum(),
    }
}

/// A chapter for each slide.
fn chapters(programme: &Programme, fps: u32) -> Vec<Chapter> {
    let mut first_frame = 0;
    let mut chapters = Vec::new();
    for (act, number) in programme.acts.iter().zip(1..) {
        let title = if act.title().trim().is_empty() {
            format!("Slide {number}")
        } else {
            act.title().to_owned()
        };
        chapters.push(Chapter { title, first_frame });
        first_frame += act.frames(fps);
    }
    chapters
}

/// Renders, and says what was written. `at` is the tick of a still.
pub fn render(
    projector: &mut Projector<'_>,
    request: &Request,
    spec: Spec,
    at: f64,
    progress: Progress<'_>,
) -> Result<String, Problem> {
    let programme = projector.programme;
    let chapters = chapters(programme, spec.fps);
    let instant = |frame: u32| {
        let act = chapters.partition_point(|chapter| chapter.first_frame <= frame) - 1;
        let seconds = f64::from(frame - chapters[act].first_frame) / f64::from(spec.fps);
        let moment = match &programme.acts[act].content {
            Content::Text(_) => None,
            Content::Scene { show, .. }
                if spec.format == Format::Still && !show.scene.video.explain =>
            {
                Some(Moment::still(show, at))
            }
            Content::Scene { story, .. } if spec.format == Format::Still => {
                Some(story.moment_of_tick(at))
            }
            Content::Scene { story, .. } => Some(story.moment(seconds)),
        };
        Instant { act, moment }
    };
    let listed = if programme.is_talk {
        &chapters[..]
    } else {
        &[]
    };
    let mut sink = video::open_with_chapters(&request.path, spec, request.encoder, listed)?;
    for sample in (0..PALETTE_SAMPLES).filter(|_| spec.format == Format::Gif) {
        sink.sample(
            &projector.picture(&instant((spec.frames - 1) * sample / (PALETTE_SAMPLES - 1)))?,
        );
    }
    let encoder = sink.name();
    projector.film(
        (0..spec.frames).map(instant),
        Pipeline::start(sink),
        &request.path,
        progress,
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

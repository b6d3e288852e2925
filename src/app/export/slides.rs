//! Renders a presentation as a deck, with a page for each step.

use std::path::Path;

use super::frames::SlideMoment;
use super::job::Export;
use crate::present::talk::{Content, Presentation, Step};
use crate::present::timeline::{Moment, Timeline, Words};
use crate::render::deck::{self, Page, Writer};
use crate::render::drawing::{Palette, pdf::Pdf};
use crate::render::video::{self, Pipeline, Spec};
use crate::scene::file::Mode;
use crate::scene::planned::{Seconds, telling};
use crate::sorting::planner::Control;
use crate::support::{files, problem::Problem, words::counted};

/// A step's clip ends once nothing moves any more, so a still step has one frame.
fn step_frames(step: &Step, fps: u32) -> u32 {
    (step.settles_at - step.seconds.start).in_frames(fps).ceil() as u32 + 1
}

pub fn frames(presentation: &Presentation, format: deck::Format, fps: u32) -> u32 {
    match format {
        deck::Format::Pdf => presentation.steps.len() as u32,
        _ => presentation
            .steps
            .iter()
            .map(|step| step_frames(step, fps))
            .sum(),
    }
}

/// The moment that stands for the step on a page or a poster.
fn key_moment(presentation: &Presentation, step: &Step) -> SlideMoment {
    let moment = match &presentation.slides[step.slide].content {
        Content::Text(_) => None,
        Content::Scene { timeline, .. } => Some(timeline.key_moment(step.seconds.end)),
    };
    (step.slide, moment)
}

impl Export<'_> {
    /// Renders, and says what was written.
    pub(super) fn write_deck(
        &mut self,
        format: deck::Format,
        control: &Control,
    ) -> Result<String, Problem> {
        let presentation = self.presentation;
        let path = &self.request.path;
        let Spec { width, height, .. } = self.spec;
        let unit = if format == deck::Format::Pdf {
            let mut pdf = Pdf::new(&presentation.title);
            for step in &presentation.steps {
                let (drawing, backdrop) = self.renderer.page(&key_moment(presentation, step));
                pdf.add(&drawing, backdrop.as_deref())?;
                self.count_frame(control)?;
            }
            files::write_whole(path, &pdf.finish()?)?;
            "page"
        } else {
            let folder = tempfile::Builder::new()
                .prefix(".lanesort-")
                .tempdir_in(files::beside(path));
            let folder = folder.map_err(|error| Problem::io("write", path, &error))?;
            let palette = Palette::of(presentation.theme);
            let mut writer =
                deck::open(path, format, &presentation.title, (width, height), palette)?;
            for step in &presentation.steps {
                self.add_step(&mut *writer, step, &folder.path().join("step.mp4"), control)?;
            }
            writer.finish()?;
            "step"
        };
        let steps = counted(presentation.steps.len() as u64, unit);
        Ok(format!(
            "Wrote {}: {steps}, {width}×{height}",
            path.display()
        ))
    }

    /// The step's clip, if it has one, waits for the writer in the file `mp4`.
    fn add_step(
        &mut self,
        writer: &mut dyn Writer,
        step: &Step,
        mp4: &Path,
        control: &Control,
    ) -> Result<(), Problem> {
        let slide = &self.presentation.slides[step.slide];
        let page = |content| Page {
            title: slide.title(),
            notes: &slide.notes,
            content,
        };
        let (planned, timeline) = match &slide.content {
            Content::Scene { planned, timeline } => (planned, timeline),
            Content::Text(text) => {
                self.count_frame(control)?;
                return writer.add(page(deck::Content::Text {
                    lines: &text.lines,
                    is_cover: text.is_cover,
                }));
            }
        };
        let key = key_moment(self.presentation, step);
        let alt = &match &key.1 {
            Some(Moment {
                words: Words::Lesson { text, .. },
                ..
            }) => text.clone(),
            Some(moment) if moment.time < planned.ticks().into() => {
                format!("The cars up to tick {}", moment.time.0)
            }
            _ => telling::outcome(&planned.runs[0]),
        };
        let poster = &self.renderer.picture(&key);
        let frames = step_frames(step, self.spec.fps);
        if frames == 1 {
            self.count_frame(control)?;
            return writer.add(page(deck::Content::Still {
                pixels: poster,
                alt,
            }));
        }
        let spec = Spec {
            frames,
            is_quick: planned.scene.view.mode == Mode::Diagram,
            ..self.spec
        };
        let pipeline = Pipeline::start(video::open(mp4, spec, self.request.encoder, &[])?);
        let first = &self.film(moments(step, timeline, spec), pipeline, control)?;
        let seconds = Seconds::of_frames(frames, spec.fps).0;
        writer.add(page(deck::Content::Clip {
            mp4,
            seconds,
            first,
            poster,
            alt,
        }))
    }
}

/// A step's clip ends on the very moment that the next step begins with.
fn moments(step: &Step, timeline: &Timeline, spec: Spec) -> impl Iterator<Item = SlideMoment> {
    let moving = (1..spec.frames).map(move |frame| {
        timeline.moment(step.seconds.start + Seconds::of_frames(frame - 1, spec.fps))
    });
    let all = moving.chain([timeline.moment_at_stop(step.seconds.end)]);
    all.map(|moment| (step.slide, Some(moment)))
}

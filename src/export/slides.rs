//! Renders a programme as a deck, with a page for each step.

use std::path::Path;

use super::{
    projector::{Instant, Progress, Projector},
    request::Request,
};
use crate::{
    deck::{self, Page, Writer},
    drawing::{Palette, pdf::Pdf},
    files,
    problem::Problem,
    scene::Mode,
    show::telling,
    story::{Moment, Story, Words},
    talk::{Content, Programme, Step},
    video::{self, Pipeline, Spec},
    words::counted,
};

/// A step's clip ends once nothing moves any more, so a still step has one frame.
fn step_frames(step: &Step, fps: u32) -> u32 {
    ((step.settles_at - step.seconds.start) * f64::from(fps)).ceil() as u32 + 1
}

pub fn frames(programme: &Programme, format: deck::Format, fps: u32) -> u32 {
    let frames = |step: &Step| {
        if format == deck::Format::Pdf {
            1
        } else {
            step_frames(step, fps)
        }
    };
    programme.steps.iter().map(frames).sum()
}

/// The instant that stands for the step on a page or a poster.
fn key_instant(programme: &Programme, step: &Step) -> Instant {
    let moment = match &programme.acts[step.act].content {
        Content::Text(_) => None,
        Content::Scene { story, .. } => Some(story.key_moment(step.seconds.end)),
    };
    Instant {
        act: step.act,
        moment,
    }
}

/// Renders, and says what was written.
pub fn render(
    projector: &mut Projector<'_>,
    request: &Request,
    format: deck::Format,
    spec: Spec,
    progress: Progress<'_>,
) -> Result<String, Problem> {
    let programme = projector.programme;
    let path = &request.path;
    if format == deck::Format::Pdf {
        let mut pdf = Pdf::new(&programme.title);
        for step in &programme.steps {
            let sheet = projector.sheet(&key_instant(programme, step))?;
            pdf.add(&sheet.drawing, sheet.backdrop.as_deref())?;
            projector.count_frame(path, progress)?;
        }
        files::write_whole(path, &pdf.finish()?)?;
    } else {
        let folder = tempfile::Builder::new()
            .prefix(".lanesort-")
            .tempdir_in(files::beside(path));
        let folder = folder.map_err(|error| Problem::io("write", path, &error))?;
        let writer = deck::open(
            path,
            format,
            &programme.title,
            (spec.width, spec.height),
            Palette::of(programme.theme),
        )?;
        let mut dealer = Dealer {
            projector,
            request,
            spec,
            writer,
            clip: &folder.path().join("step.mp4"),
        };
        for step in &programme.steps {
            dealer.add(step, progress)?;
        }
        dealer.writer.finish()?;
    }
    let steps = counted(
        programme.steps.len() as u64,
        if format == deck::Format::Pdf {
            "page"
        } else {
            "step"
        },
    );
    Ok(format!(
        "Wrote {}: {steps}, {}×{}",
        path.display(),
        spec.width,
        spec.height
    ))
}

/// Hands steps to a deck's writer.
struct Dealer<'a, 'p> {
    projector: &'a mut Projector<'p>,
    request: &'a Request,
    spec: Spec,
    writer: Box<dyn Writer>,
    /// Where each step's clip waits for the writer.
    clip: &'a Path,
}

impl Dealer<'_, '_> {
    fn add(&mut self, step: &Step, progress: Progress<'_>) -> Result<(), Problem> {
        let programme = self.projector.programme;
        let act = &programme.acts[step.act];
        let page = |content| Page {
            title: act.title(),
            notes: &act.notes,
            content,
        };
        let (show, story) = match &act.content {
            Content::Scene { show, story } => (show, story),
            Content::Text(slide) => {
                self.projector.count_frame(&self.request.path, progress)?;
                return self.writer.add(page(deck::Content::Text {
                    lines: &slide.lines,
                    is_cover: slide.is_cover,
                }));
            }
        };
        let key = key_instant(programme, step);
        let alt = match &key.moment {
            Some(Moment {
                words: Words::Lesson { text, .. },
                ..
            }) => text.clone(),
            Some(moment) if moment.time < show.ticks().into() => {
                format!("The cars up to tick {}", moment.time)
            }
            _ => telling::outcome(&show.runs[0]),
        };
        let poster = self.projector.picture(&key)?;
        let frames = step_frames(step, self.spec.fps);
        if frames == 1 {
            self.projector.count_frame(&self.request.path, progress)?;
            return self.writer.add(page(deck::Content::Still {
                pixels: &poster,
                alt: &alt,
            }));
        }
        let spec = Spec {
            frames,
            is_quick: show.scene.view.mode == Mode::Diagram,
            ..self.spec
        };
        let first = self.film(step, story, spec, progress)?;
        let seconds = f64::from(frames) / f64::from(spec.fps);
        self.writer.add(page(deck::Content::Clip {
            mp4: self.clip,
            seconds,
            first: &first,
            poster: &poster,
            alt: &alt,
        }))
    }

    /// The clip ends on the very moment that the next step begins with.
    fn film(
        &mut self,
        step: &Step,
        story: &Story,
        spec: Spec,
        progress: Progress<'_>,
    ) -> Result<Vec<u8>, Problem> {
        let instants = (0..spec.frames).map(|frame| {
            let seconds = step.seconds.start + f64::from(frame) / f64::from(spec.fps);
            let is_last = frame + 1 == spec.frames;
            let moment = if is_last {
                story.moment_at_stop(step.seconds.end)
            } else {
                story.moment(seconds)
            };
            Instant {
                act: step.act,
                moment: Some(moment),
            }
        });
        let pipeline = Pipeline::start(video::open(self.clip, spec, self.request.encoder)?);
        self.projector
            .film(instants, pipeline, &self.request.path, progress)
    }
}

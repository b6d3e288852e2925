//! Renders a presentation as a deck, with a page for each step.

use std::path::Path;

use super::frames::SlideMoment;
use super::job::Export;
use crate::present::talk::{Content, Presentation, Step};
use crate::present::timeline::Timeline;
use crate::render::deck::{self, DeckPage, Writer};
use crate::render::drawing::{
    Drawing, Palette, Plate, Point, Rect,
    pdf::{PageText, Pdf},
};
use crate::render::video::{self, Pipeline, Spec};
use crate::scene::file::Mode;
use crate::scene::planned::Seconds;
use crate::support::control::Control;
use crate::support::{files, problem::Problem, words::counted};

/// A step's clip ends once nothing moves any more, so a still step has one frame.
fn step_frames(step: &Step, fps: u32) -> u32 {
    (step.settles_at - step.seconds.start).in_frames(fps).ceil() as u32 + 1
}

fn frames(presentation: &Presentation, format: deck::Format, fps: u32) -> u32 {
    if format == deck::Format::Pdf {
        return pages(presentation).len() as u32;
    }
    let steps = presentation.steps.iter();
    steps.map(|step| step_frames(step, fps)).sum()
}

/// The moment that stands for the step on a page or a poster.
pub fn key_moment(presentation: &Presentation, step: &Step) -> SlideMoment {
    let moment = match &presentation.slides[step.slide].content {
        Content::Text(_) => None,
        Content::Scene { timeline, .. } => Some(timeline.key_moment(step.seconds.end)),
    };
    (step.slide, moment)
}

/// On paper a step needs a page for each of its captions.
fn pages(presentation: &Presentation) -> Vec<SlideMoment> {
    let of_step = |step: &Step| match &presentation.slides[step.slide].content {
        Content::Text(_) => vec![(step.slide, None)],
        Content::Scene { planned, timeline } => timeline
            .pages(planned, &step.seconds)
            .into_iter()
            .map(|moment| (step.slide, Some(moment)))
            .collect(),
    };
    presentation.steps.iter().flat_map(of_step).collect()
}

/// In the bottom right corner, on a plate, since it may lie over the road.
fn page_number(number: usize, frame: Rect, palette: &Palette) -> Drawing {
    /// The size of the number, as a share of the page's shorter side.
    const SIZE: f32 = 0.022;
    let size = SIZE * frame.width.min(frame.height);
    let plate = Plate::colored(number.to_string(), size, palette.paper, palette.muted);
    let corner = plate.around(Point::new(frame.right(), frame.bottom()));
    let mut drawing = Drawing::default();
    plate.draw(&mut drawing, corner.pushed_into(frame.grown(-size / 2.0)));
    drawing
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
        control.begin(frames(presentation, format, self.spec.fps).into());
        let count = if format == deck::Format::Pdf {
            counted(self.write_pdf(control)? as u64, "page")
        } else {
            let folder = tempfile::Builder::new()
                .prefix(".lanesort-")
                .tempdir_in(files::beside(path));
            let folder = folder.map_err(|error| Problem::io("write", path, &error))?;
            let palette = Palette::of(presentation.theme);
            let settings = deck::DeckSettings {
                title: &presentation.title,
                language: presentation.language.as_deref(),
                size: (width, height),
                palette,
            };
            let mut writer = deck::open(path, format, settings)?;
            for step in &presentation.steps {
                self.add_step(&mut *writer, step, &folder.path().join("step.mp4"), control)?;
            }
            writer.finish()?;
            counted(presentation.steps.len() as u64, "step")
        };

        let mut slides = presentation.slides.iter();
        let has_notes =
            format != deck::Format::Pdf && slides.any(|slide| !slide.speech.notes.is_empty());
        let notes = if has_notes {
            ". It contains the speaker's notes; `--notes off` leaves them out"
        } else {
            ""
        };
        let path = path.display();
        Ok(format!("Wrote {path}: {count}, {width}×{height}{notes}"))
    }

    /// Gives the number of pages.
    fn write_pdf(&mut self, control: &Control) -> Result<usize, Problem> {
        let presentation = self.presentation;
        let mut pdf = Pdf::new(&presentation.title, presentation.language.as_deref(), 1.0);
        let pages = pages(presentation);
        for (number, at) in pages.iter().enumerate() {
            let slide = &presentation.slides[at.0];
            let is_first = pages[..number].last().is_none_or(|before| before.0 != at.0);
            let heading = presentation.name_of(at.0);
            let description = slide
                .planned()
                .zip(at.1.as_ref())
                .map(|(planned, moment)| moment.description(planned))
                .unwrap_or_default();
            let sheet = self.renderer.page(at);
            let text = PageText {
                heading: is_first.then_some(&heading),
                description: &description,
                paragraphs: slide.texts(),
                number: page_number(number + 1, sheet.frame, Palette::of(presentation.theme)),
            };
            pdf.add(&sheet, &text)?;
            self.count_frame(control)?;
        }
        files::write_whole(&self.request.path, &pdf.finish()?)?;
        Ok(pages.len())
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
        let page = |content| DeckPage {
            title: slide.title(),
            notes: &slide.speech.notes,
            slide: slide.number,
            content,
        };
        let (planned, timeline) = match &slide.content {
            Content::Scene { planned, timeline } => (planned, timeline),
            Content::Text(text) => {
                self.count_frame(control)?;
                return writer.add(page(deck::PageContent::Text(text)));
            }
        };
        let key = key_moment(self.presentation, step);
        let pages = timeline.pages(planned, &step.seconds).into_iter();
        let descriptions = pages.map(|moment| moment.description(planned));
        let alt = &descriptions.collect::<Vec<_>>().join(" ");
        let poster = &self.renderer.picture(&key);
        let frames = step_frames(step, self.spec.fps);
        if frames == 1 {
            self.count_frame(control)?;
            return writer.add(page(deck::PageContent::Still {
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
        writer.add(page(deck::PageContent::Clip {
            mp4,
            seconds,
            is_run: step.is_run,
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

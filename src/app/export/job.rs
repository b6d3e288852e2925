//! A render of any kind, checked and ready to start.

use super::{
    frames::{FrameRenderer, SlideMoment},
    notes,
    request::{self, ExportRequest, Output},
};
use crate::present::talk::Presentation;
use crate::render::deck;
use crate::render::drawing::Rect;
use crate::render::video::{Format, Pipeline, Spec};
use crate::scene::file::Mode;
use crate::scene::planned::TickTime;
use crate::support::control::Control;
use crate::support::words::{counted, grouped};
use crate::support::{limits, problem::Problem};

pub struct Export<'a> {
    pub(super) presentation: &'a Presentation,
    pub(super) request: &'a ExportRequest,
    pub(super) spec: Spec,
    pub(super) renderer: FrameRenderer<'a>,
    output: Output,
    pub(super) has_sound: bool,
    /// The tick of a still.
    pub(super) at: TickTime,
    /// Where the request had to be adjusted, and what cannot be shown as it was written.
    pub notes: Vec<String>,
}

impl<'a> Export<'a> {
    pub fn prepare(
        presentation: &'a Presentation,
        request: &'a ExportRequest,
    ) -> Result<Self, Problem> {
        let video = &presentation.video;
        let output = request.check(video)?;
        check_size(presentation, output)?;
        let mut slides = presentation.slides.iter();
        let has_recordings = slides.any(|slide| slide.speech.audio.is_some());
        let has_sound = output.heeds_sound() && (has_recordings || request.voice.is_some());
        if has_sound {
            request.check_sound(output)?;
        }
        let format = match output {
            Output::Frames(format) => format,
            Output::Deck(deck::Format::Pdf) => Format::Frames,
            Output::Deck(deck::Format::Html | deck::Format::Pptx) | Output::Subtitles(_) => {
                Format::Mp4
            }
        };
        let mut notes = Vec::new();
        let mut spec = request::spec(video, format, &mut notes);
        spec.is_quick = presentation
            .scenes()
            .all(|planned| planned.scene.view.mode == Mode::Diagram);

        let frame = Rect::new(0.0, 0.0, spec.width as f32, spec.height as f32);
        notes.extend(notes::of_presentation(
            presentation,
            frame,
            output,
            request.voice.is_some(),
        ));
        let first_tick = video.ticks.map_or(0.0, |(first, _)| f64::from(first));
        let at = request.at.unwrap_or(first_tick);
        let mut ends = presentation
            .scenes()
            .map(|planned| planned.last_picture().0);
        if let Some(end) = ends.find(|&end| format == Format::Still && at > end) {
            let end = if end.fract() == 0.0 {
                grouped(end as u64)
            } else {
                format!("{end:.1}")
            };
            let note = format!("the picture ends at tick {end}, so that is the tick shown");
            notes.push(note);
        }
        Ok(Self {
            presentation,
            request,
            output,
            has_sound,
            spec,
            at: TickTime(at),
            renderer: FrameRenderer::new(presentation, frame, request.aim),
            notes,
        })
    }

    /// Renders, and says what was written.
    pub fn render(mut self, control: &Control) -> Result<String, Problem> {
        match self.output {
            Output::Frames(_) => self.write_clip(control),
            Output::Subtitles(kind) => self.write_subtitles(kind, control),
            Output::Deck(format) => self.write_deck(format, control),
        }
    }

    /// Encodes `moments`, and gives the first one's pixels.
    pub(super) fn film(
        &mut self,
        mut moments: impl Iterator<Item = SlideMoment>,
        mut pipeline: Pipeline,
        control: &Control,
    ) -> Result<Vec<u8>, Problem> {
        let first = moments.next().map(|at| self.renderer.picture(&at));
        let first = first.unwrap_or_default();
        pipeline.push(Some(first.clone()))?;
        self.count_frame(control)?;
        let mut pixels = Vec::new();
        for at in moments {
            if self.renderer.draw_if_changed(&at, &mut pixels) {
                pipeline.push(Some(pixels))?;
                pixels = pipeline.buffer();
            } else {
                pipeline.push(None)?;
            }
            self.count_frame(control)?;
        }
        pipeline.finish()?;
        Ok(first)
    }

    /// Reports one more frame, and fails if that cancels the render.
    pub(super) fn count_frame(&self, control: &Control) -> Result<(), Problem> {
        control.advance(1);
        if !control.is_cancelled() {
            return Ok(());
        }
        let path = self.request.path.display();
        let message = format!("the render was cancelled, and {path} is untouched");
        Err(Problem::new(message))
    }
}

fn check_size(presentation: &Presentation, output: Output) -> Result<(), Problem> {
    if presentation.is_talk && output == Output::Frames(Format::Still) {
        Err(Problem::new("a talk is more than one still").hint("a .pdf has a page for each step"))
    } else if output.has_motion() && presentation.seconds().0 > limits::VIDEO_SECONDS {
        let seconds = counted(presentation.seconds().0 as u64, "second");
        let message = format!("the video would last {seconds}, past the limit of one hour");
        let hint = "lower `seconds_per_tick`, or choose fewer ticks with `--ticks A..B`";
        Err(Problem::new(message).hint(hint))
    } else if matches!(output, Output::Deck(_)) && presentation.steps.len() > limits::STEPS {
        let steps = counted(presentation.steps.len() as u64, "step");
        let limit = grouped(limits::STEPS as u64);
        let message = format!("the deck would have {steps}, past the limit of {limit}");
        Err(Problem::new(message).hint("split the talk, or use fewer pauses"))
    } else {
        Ok(())
    }
}

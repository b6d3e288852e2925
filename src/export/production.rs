//! A render of any kind, checked and ready to start.

use super::{
    clip, notes,
    projector::{Progress, Projector},
    request::{self, Output, Request},
    slides,
};
use crate::{
    deck,
    drawing::Rect,
    limits,
    problem::Problem,
    scene::Mode,
    talk::Programme,
    video::{Format, Spec},
    words::{counted, grouped},
};

pub struct Production<'a> {
    programme: &'a Programme,
    request: &'a Request,
    output: Output,
    spec: Spec,
    /// The tick of a still.
    at: f64,
    /// Where the request had to be adjusted, and what cannot be shown as it was written.
    pub notes: Vec<String>,
}

impl<'a> Production<'a> {
    pub fn prepare(programme: &'a Programme, request: &'a Request) -> Result<Self, Problem> {
        let video = &programme.video;
        let output = request.check(video)?;
        check_size(programme, output)?;
        let format = match output {
            Output::Frames(format) => format,
            Output::Deck(deck::Format::Pdf) => Format::Frames,
            Output::Deck(deck::Format::Html | deck::Format::Pptx) => Format::Mp4,
        };
        let mut notes = Vec::new();
        let mut spec = request::spec(video, format, &mut notes);
        spec.is_quick = programme
            .shows()
            .all(|show| show.scene.view.mode == Mode::Diagram);
        spec.frames = match output {
            Output::Frames(_) => clip::frames(programme, &spec),
            Output::Deck(format) => slides::frames(programme, format, spec.fps),
        };
        notes.extend(notes::of_programme(
            programme,
            Rect::new(0.0, 0.0, spec.width as f32, spec.height as f32),
        ));
        let at = request
            .at
            .or(video.ticks.map(|(first, _)| first.into()))
            .unwrap_or(0.0);
        if let Some(show) = programme
            .shows()
            .find(|show| format == Format::Still && at > show.ticks().into())
        {
            notes.push(format!(
                "the run ends at tick {}, so that is the tick shown",
                grouped(show.ticks())
            ));
        }
        Ok(Self {
            programme,
            request,
            output,
            spec,
            at,
            notes,
        })
    }

    pub fn frames(&self) -> u32 {
        self.spec.frames
    }

    /// Renders, and says what was written.
    pub fn render(self, progress: Progress<'_>) -> Result<String, Problem> {
        let mut projector = Projector::new(self.programme, &self.spec, self.request.aim)?;
        match self.output {
            Output::Frames(_) => {
                clip::render(&mut projector, self.request, self.spec, self.at, progress)
            }
            Output::Deck(format) => {
                slides::render(&mut projector, self.request, format, self.spec, progress)
            }
        }
    }
}

fn check_size(programme: &Programme, output: Output) -> Result<(), Problem> {
    let has_motion = !matches!(
        output,
        Output::Frames(Format::Still) | Output::Deck(deck::Format::Pdf)
    );
    if programme.is_talk && output == Output::Frames(Format::Still) {
        Err(Problem::new("a talk is more than one still").hint("a .pdf has a page for each step"))
    } else if has_motion && programme.seconds() > limits::VIDEO_SECONDS {
        let seconds = counted(programme.seconds() as u64, "second");
        let problem = Problem::new(format!(
            "the video would last {seconds}, past the limit of one hour"
        ));
        Err(problem.hint("lower `seconds_per_tick`, or choose fewer ticks with `--ticks A..B`"))
    } else if matches!(output, Output::Deck(_)) && programme.steps.len() > limits::STEPS {
        let steps = counted(programme.steps.len() as u64, "step");
        let message = format!(
            "the deck would have {steps}, past the limit of {}",
            grouped(limits::STEPS as u64)
        );
        Err(Problem::new(message).hint("split the talk, or use fewer pauses"))
    } else {
        Ok(())
    }
}

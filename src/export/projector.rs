//! Turns the instants of a programme into pixels, and feeds them to an encoder.

use std::{ops::ControlFlow, path::Path};

use super::frames::{Composer, Sheet};
use crate::{
    drawing::{Palette, Rect},
    problem::Problem,
    stage::Aim,
    story::Moment,
    talk::{Content, Programme},
    video::{Pipeline, Spec},
};

/// An act, and the moment within it if it is a scene.
#[derive(Clone, Debug)]
pub struct Instant {
    pub act: usize,
    pub moment: Option<Moment>,
}

/// Hears the number of frames done, and can cancel.
pub type Progress<'a> = &'a mut dyn FnMut(u32) -> ControlFlow<()>;

pub struct Projector<'a> {
    pub programme: &'a Programme,
    composer: Composer,
    frame: Rect,
    aim: Aim,
    /// The text slide that was drawn last, if nothing has been since.
    shown_text: Option<usize>,
    frames_done: u32,
}

impl<'a> Projector<'a> {
    /// Fails at once if a scene cannot be drawn here.
    pub fn new(programme: &'a Programme, spec: &Spec, aim: Aim) -> Result<Self, Problem> {
        let mut composer = Composer::new(spec.width, spec.height);
        programme
            .shows()
            .try_for_each(|show| composer.prepare(show))?;
        let frame = Rect::new(0.0, 0.0, spec.width as f32, spec.height as f32);
        Ok(Self {
            programme,
            composer,
            frame,
            aim,
            shown_text: None,
            frames_done: 0,
        })
    }

    /// Draws into `pixels`, or returns false if the instant looks like the one before.
    fn draw(&mut self, instant: &Instant, pixels: &mut Vec<u8>) -> Result<bool, Problem> {
        match (&self.programme.acts[instant.act].content, &instant.moment) {
            (Content::Scene { show, .. }, Some(moment)) => {
                self.shown_text = None;
                self.composer.compose(show, moment, self.aim, pixels)
            }
            _ if self.shown_text == Some(instant.act) => Ok(false),
            _ => {
                let sheet = self.sheet(instant)?;
                self.composer.draw(&sheet.drawing, pixels);
                self.shown_text = Some(instant.act);
                Ok(true)
            }
        }
    }

    fn forget(&mut self) {
        self.composer.forget();
        self.shown_text = None;
    }

    pub fn picture(&mut self, instant: &Instant) -> Result<Vec<u8>, Problem> {
        let mut pixels = Vec::new();
        self.forget();
        self.draw(instant, &mut pixels)?;
        Ok(pixels)
    }

    pub fn sheet(&mut self, instant: &Instant) -> Result<Sheet, Problem> {
        match &self.programme.acts[instant.act].content {
            Content::Text(slide) => {
                let (drawing, _) = slide.drawing(self.frame, Palette::of(self.programme.theme));
                Ok(Sheet {
                    backdrop: None,
                    drawing,
                })
            }
            Content::Scene { show, story } => {
                let moment = instant.moment.clone().unwrap_or_else(|| story.moment(0.0));
                self.composer.sheet(show, &moment)
            }
        }
    }

    /// Encodes `instants`, and gives the first one's pixels.
    pub fn film(
        &mut self,
        instants: impl Iterator<Item = Instant>,
        mut pipeline: Pipeline,
        path: &Path,
        progress: Progress<'_>,
    ) -> Result<Vec<u8>, Problem> {
        let mut first = None;
        let mut pixels = Vec::new();
        self.forget();
        for instant in instants {
            if self.draw(&instant, &mut pixels)? {
                first.get_or_insert_with(|| pixels.clone());
                pipeline.push(Some(pixels))?;
                pixels = pipeline.buffer();
            } else {
                pipeline.push(None)?;
            }
            self.count_frame(path, progress)?;
        }
        pipeline.finish()?;
        Ok(first.unwrap_or_default())
    }

    /// Reports one more frame of the file at `path`, and fails if that cancels the render.
    pub fn count_frame(&mut self, path: &Path, progress: Progress<'_>) -> Result<(), Problem> {
        self.frames_done += 1;
        match progress(self.frames_done) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Problem::new(format!(
                "the render was cancelled, and {} is untouched",
                path.display()
            ))),
        }
    }
}

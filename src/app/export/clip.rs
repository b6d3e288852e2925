//! Renders a presentation as one video or its subtitles, or a scene as a still, on a fixed clock.

use super::{
    job::Export,
    narration::{Narration, Sound},
};
use crate::present::talk::Content;
use crate::present::timeline::Moment;
use crate::render::video::{self, Format, Pipeline, Spec, Subtitles, Track};
use crate::scene::planned::Seconds;
use crate::support::control::Control;
use crate::support::{files, problem::Problem, words::counted};

/// Frames that a GIF's palette is chosen from.
const PALETTE_SAMPLES: u32 = 7;

impl Export<'_> {
    /// Has all the speech made first, since it decides how long each step lasts.
    fn narrate<'c>(&self, control: &'c Control) -> Result<(Narration, Option<Track<'c>>), Problem> {
        let new_track = || Track::new(&self.request.path, self.spec.fps, control);
        let track = self.has_sound.then(new_track).transpose()?;
        let sound = track.as_ref().map(|track| Sound {
            track,
            voice: self.request.voice.as_ref(),
        });
        let (presentation, fps) = (self.presentation, self.spec.fps);
        let narration = match (presentation.video.duration, sound) {
            // A still has one frame, however long its clip would be.
            _ if self.spec.format == Format::Still => Narration::default(),
            (Some(duration), Some(sound)) => {
                Narration::lasting(Seconds(duration), presentation, fps, sound)?
            }
            _ => Narration::of(presentation, fps, sound)?,
        };
        Ok((narration, track))
    }

    pub(super) fn write_subtitles(
        &self,
        kind: Subtitles,
        control: &Control,
    ) -> Result<String, Problem> {
        let cues = self.narrate(control)?.0.cues;
        files::write_whole(&self.request.path, kind.write(&cues).as_bytes())?;
        let count = counted(cues.len() as u64, "subtitle");
        Ok(format!("Wrote {}: {count}", self.request.path.display()))
    }

    /// Renders, and says what was written.
    pub(super) fn write_clip(&mut self, control: &Control) -> Result<String, Problem> {
        let Self {
            presentation,
            request,
            mut spec,
            at,
            ..
        } = *self;
        let (narration, track) = self.narrate(control)?;
        let is_still = spec.format == Format::Still;
        spec.frames = if is_still { 1 } else { narration.now() };
        control.begin(spec.frames.into());
        let moment_of = |frame: u32| {
            let place = narration.frames.get(frame as usize);
            let (slide, frame) = place.copied().unwrap_or_default();
            let (slide, seconds) = (slide as usize, Seconds::of_frames(frame, spec.fps));
            let moment = match &presentation.slides[slide].content {
                Content::Text(_) => None,
                Content::Scene { planned, .. }
                    if is_still
                        && (!planned.scene.video.explain || at > planned.ticks().into()) =>
                {
                    Some(Moment::still(planned, at))
                }
                Content::Scene { timeline, .. } if is_still => {
                    Some(timeline.moment_of_tick(at).standing_alone())
                }
                Content::Scene { timeline, .. } => Some(
                    narration
                        .retimed
                        .as_ref()
                        .unwrap_or(timeline)
                        .moment(seconds),
                ),
            };
            (slide, moment)
        };
        let listed = if presentation.is_talk {
            &narration.chapters[..]
        } else {
            &[]
        };
        let mut sink = match &track {
            Some(track) => video::open_with_sound(&request.path, spec, listed, track)?,
            None => video::open(&request.path, spec, request.encoder, listed)?,
        };
        for sample in (0..PALETTE_SAMPLES).filter(|_| spec.format == Format::Gif) {
            let frame = (spec.frames - 1) * sample / (PALETTE_SAMPLES - 1);
            sink.sample(&self.renderer.picture(&moment_of(frame)));
        }
        let encoder = sink.name();
        let moments = (0..spec.frames).map(moment_of);
        self.film(moments, Pipeline::start(sink), control)?;

        let Spec { width, height, .. } = spec;
        let Spec { fps, frames, .. } = spec;
        let wrote = format!("Wrote {}: {width}×{height}", request.path.display());
        if is_still {
            return Ok(wrote);
        }
        let seconds = f64::from(frames) / f64::from(fps);
        let sound = if track.is_some() { " and sound" } else { "" };
        Ok(format!(
            "{wrote}, {} at {fps} frames/s ({seconds:.1} s){sound}, with {encoder}",
            counted(frames, "frame")
        ))
    }
}

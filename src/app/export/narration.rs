//! Times a video by its speech: where a passage outlasts its stretch of a slide, the picture waits for it.

use super::{cues, speech::spoken};
use crate::present::talk::{Content, PlannedSlide, Presentation};
use crate::present::timeline::{Pacing, Timeline};
use crate::render::video::{Chapter, Cue, Track, Voice};
use crate::scene::planned::Seconds;
use crate::support::{limits, problem::Problem};

/// The silence after a passage, before the picture goes on.
const BREATH: Seconds = Seconds(0.4);

#[derive(Default)]
pub struct Narration {
    /// For each frame of the video, the index of its slide and the frame within that.
    pub frames: Vec<(u32, u32)>,
    pub chapters: Vec<Chapter>,
    pub cues: Vec<Cue>,
    /// The timeline that its frames count in, if that is not the scene's own.
    pub retimed: Option<Timeline>,
    fps: u32,
}

/// Where the sound goes and comes from, if there is any.
#[derive(Clone, Copy)]
pub struct Sound<'a> {
    pub track: &'a Track<'a>,
    pub voice: Option<&'a Voice>,
}

impl Narration {
    pub fn of(
        presentation: &Presentation,
        fps: u32,
        sound: Option<Sound<'_>>,
    ) -> Result<Self, Problem> {
        let mut narration = Self {
            fps,
            ..Self::default()
        };
        for (index, slide) in presentation.slides.iter().enumerate() {
            narration.chapters.push(Chapter {
                title: presentation.name_of(index),
                first_frame: narration.now(),
            });
            let added = narration.add(index as u32, slide, sound, presentation.language.as_deref());
            added.map_err(|problem| problem.about(&format!("slide {}", slide.number)))?;
        }
        sound.map_or(Ok(()), |sound| sound.track.end_at(narration.now()))?;
        Ok(narration)
    }

    /// For a scene alone whose clip must last `duration`: its ticks get only the time that the speech leaves.
    pub fn lasting(
        duration: Seconds,
        presentation: &Presentation,
        fps: u32,
        sound: Sound<'_>,
    ) -> Result<Self, Problem> {
        let Some(planned) = presentation.scenes().next() else {
            return Self::of(presentation, fps, Some(sound));
        };
        let narrated = |timeline: &Timeline| {
            let mut retimed = presentation.clone();
            retimed.slides[0].content = Content::Scene {
                planned: planned.clone(),
                timeline: Box::new(timeline.clone()),
            };
            sound.track.end_at(0)?;
            Self::of(&retimed, fps, Some(sound))
        };
        let frames = duration.in_frames(fps).round() as u32;
        let length = |timeline: &Timeline| Ok(Seconds::of_frames(narrated(timeline)?.now(), fps));
        let timeline = Pacing::of(planned)?.slowest_within(duration, length)?;
        let mut narration = narrated(&timeline)?;
        narration.wait(0, timeline.frames(fps) - 1, frames);
        sound.track.end_at(frames)?;
        Ok(Self {
            retimed: Some(timeline),
            ..narration
        })
    }

    /// The frame that comes next.
    pub fn now(&self) -> u32 {
        self.frames.len() as u32
    }

    fn add(
        &mut self,
        index: u32,
        slide: &PlannedSlide,
        sound: Option<Sound<'_>>,
        language: Option<&str>,
    ) -> Result<(), Problem> {
        let (fps, all) = (self.fps, slide.frames(self.fps));
        let frame_at = |seconds: Seconds| (seconds.in_frames(fps).round() as u32).min(all);
        let recording = sound.zip(slide.speech.audio.as_deref());
        let recording_ends = recording
            .map(|(sound, path)| self.end_of(sound.track.play(path, self.now())?))
            .transpose()?;
        let speaker = sound
            .filter(|_| recording.is_none())
            .and_then(|sound| Some((sound.track, sound.voice?)));
        let last = all.saturating_sub(1);
        let mut shown = 0;
        let passages = slide.passages().into_iter().enumerate();
        for (number, (seconds, text)) in passages.filter(|(_, (_, text))| !text.trim().is_empty()) {
            let is_say = number == 0 && slide.speech.say.is_some();
            let texts = cues::texts(&text);
            self.show(index, &mut shown, frame_at(seconds.start));
            let (start, first) = (self.now(), shown);
            let speech_ends = speaker
                .map(|(track, voice)| {
                    self.end_of(track.speak(voice, &spoken(&text, language), start)?)
                })
                .transpose()?;
            self.show(index, &mut shown, frame_at(seconds.end));
            // A recording is one piece, so the slide waits for it only at its own end.
            let ends = speech_ends.or(recording_ends.filter(|_| shown == all));
            let held = shown.saturating_sub(1).max(first).min(last);
            // A `say` is not on the picture, so its subtitles are all that a viewer has to read it by.
            let reading = Seconds(if is_say {
                cues::LEAST_SECONDS * texts.len() as f64
            } else {
                0.0
            });
            let read_at = start + reading.in_frames(fps).ceil() as u32;
            self.wait(index, held, ends.unwrap_or(0).max(read_at));
            let end = speech_ends
                .or(recording_ends.filter(|_| is_say))
                .unwrap_or(self.now())
                .max(read_at);
            let [start, end] = [start, end].map(|frame| Seconds::of_frames(frame, fps).0);
            // A recording's words may run on over captions, which the picture shows anyway.
            let is_free = self
                .cues
                .last()
                .is_none_or(|cue| cue.seconds.end < start + Seconds::of_frames(1, fps).0);
            if is_free && start < end {
                self.cues.extend(cues::timed(texts, start..end));
            }
        }
        self.show(index, &mut shown, all);
        self.wait(index, last, recording_ends.unwrap_or(0));
        Ok(())
    }

    /// The frame at which the picture may go on, after sound of this length that starts now.
    fn end_of(&self, frames: u32) -> Result<u32, Problem> {
        let end = self.now() + frames + BREATH.in_frames(self.fps).ceil() as u32;
        if Seconds::of_frames(end, self.fps).0 > limits::VIDEO_SECONDS {
            let message = "with its sound, the video would pass the limit of one hour";
            return Err(Problem::new(message).hint("render fewer slides with `--slides A..B`"));
        }
        Ok(end)
    }

    /// Plays the slide on from the frames that are `shown`.
    fn show(&mut self, slide: u32, shown: &mut u32, until: u32) {
        self.frames
            .extend((*shown..until).map(|frame| (slide, frame)));
        *shown = until.max(*shown);
    }

    fn wait(&mut self, slide: u32, frame: u32, until: u32) {
        self.frames
            .resize(self.frames.len().max(until as usize), (slide, frame));
    }
}

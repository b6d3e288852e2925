//! Times a video by its speech: where a passage outlasts its stretch of a slide, the picture waits for it.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::present::talk::{PlannedSlide, Presentation};
use crate::render::video::{Chapter, Cue, Track, Voice};
use crate::scene::planned::Seconds;
use crate::support::{limits, problem::Problem};

/// The silence after a passage, before the picture goes on.
const BREATH: Seconds = Seconds(0.4);
/// Voices skip these signs, or call them by their names as type.
const ENGLISH: [(&str, &str); 10] = [
    ("f*max", "f star max"),
    ("V*", "V star"),
    ("f*", "f star"),
    ("+", " plus "),
    ("=", " equals "),
    ("−", " minus "),
    ("×", " times "),
    ("≥", " is at least "),
    ("≤", " is at most "),
    ("→", " to "),
];
/// A voice has its own words for the signs of a sum.
const ANY_LANGUAGE: [(&str, &str); 3] = [("f*max", "f max"), ("V*", "V"), ("f*", "f")];

#[derive(Default)]
pub struct Narration {
    /// For each frame of the video, the index of its slide and the frame within that.
    pub frames: Vec<(u32, u32)>,
    pub chapters: Vec<Chapter>,
    pub cues: Vec<Cue>,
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
        let passages = slide.passages().into_iter();
        for (seconds, text) in passages.filter(|(_, text)| !text.trim().is_empty()) {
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
            self.wait(index, held, ends.unwrap_or(0));
            self.subtitle(&text, start..speech_ends.unwrap_or(self.now()));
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

    /// A cue for each sentence, which gets its share of the time.
    fn subtitle(&mut self, text: &str, frames: Range<u32>) {
        let sentences: Vec<&str> = text
            .split_sentence_bounds()
            .map(str::trim)
            .filter(|sentence| !sentence.is_empty())
            .collect();
        let letters = |sentence: &&str| sentence.chars().count() as f64;
        let pace = Seconds::of_frames(frames.len() as u32, self.fps).0
            / sentences.iter().map(letters).sum::<f64>();
        let mut start = Seconds::of_frames(frames.start, self.fps).0;
        for sentence in sentences.iter().filter(|_| !frames.is_empty()) {
            let end = start + pace * letters(sentence);
            self.cues.push(Cue {
                seconds: start..end,
                text: (*sentence).to_owned(),
            });
            start = end;
        }
    }
}

/// With its formulas as words, and a full stop after each line, so that the voice pauses there.
fn spoken(text: &str, language: Option<&str>) -> String {
    let is_english = language
        .and_then(|tag| tag.split('-').next())
        .is_none_or(|code| code.eq_ignore_ascii_case("en"));
    let words: &[(&str, &str)] = if is_english { &ENGLISH } else { &ANY_LANGUAGE };
    let text = words.iter().fold(text.to_owned(), |text, (sign, word)| {
        text.replace(sign, word)
    });
    let sentence = |line: &str| {
        let is_open = line.ends_with(char::is_alphanumeric);
        let words: Vec<&str> = line.split_whitespace().collect();
        words.join(" ") + if is_open { "." } else { "" }
    };
    text.lines().map(sentence).collect::<Vec<_>>().join(" ")
}

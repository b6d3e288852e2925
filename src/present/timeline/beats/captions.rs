//! Where a timeline's words fall: on paper, in speech and in subtitles.

use std::ops::Range;

use super::{Section, Timeline};
use crate::present::timeline::{Moment, lesson, moment::question};
use crate::scene::file::Topic;
use crate::scene::planned::{Odometer, PlannedScene, Seconds};

impl Timeline {
    /// The last tick that its clock shows, counting those of the exits.
    pub fn last_tick(&self) -> u32 {
        self.moment(self.seconds()).time.whole()
    }

    /// After the sorting, a tick takes one second.
    fn reading_at(&self, planned: &PlannedScene, tick: u32) -> Odometer {
        let sorting = tick.min(planned.ticks());
        self.reading(sorting.into()) + Odometer((tick - sorting).into())
    }

    /// Whether the timeline has a step of an explanation on `topic`.
    pub fn teaches(&self, topic: Topic) -> bool {
        self.lessons.iter().any(|step| step.topic == topic)
    }

    /// Each question, sentence and caption, with the stretch in which it is up.
    pub fn passages(&self, planned: &PlannedScene) -> Vec<(Range<Seconds>, String)> {
        let mut passages = Vec::new();
        for beat in &self.beats {
            match beat.section {
                Section::Question(ask) => {
                    passages.push((beat.seconds.clone(), question(ask).to_owned()))
                }
                Section::Lesson(index) => {
                    passages.push((beat.seconds.clone(), self.lessons[index].text.clone()))
                }
                Section::Sorting => {
                    let [first, last] = [beat.odometer.start, beat.odometer.end]
                        .map(|reading| self.time_at(reading).whole());
                    let horizon = self.last_tick();
                    let changes = planned
                        .scene
                        .video
                        .captions
                        .iter()
                        .map(|caption| caption.tick.max(first));
                    let changes = changes.filter(|&tick| tick <= horizon);
                    let mut ticks: Vec<u32> = changes.chain([last]).collect();
                    ticks.sort_unstable();
                    ticks.dedup_by_key(|tick| planned.caption_at(*tick));
                    let starts = ticks
                        .iter()
                        .map(|&tick| beat.reaches(self.reading_at(planned, tick)));
                    let ends = starts.clone().skip(1).chain([self.seconds()]);
                    let timed = ticks.iter().zip(starts.zip(ends));
                    passages.extend(timed.filter_map(|(&tick, (start, end))| {
                        Some((start..end, planned.caption_at(tick)?.to_owned()))
                    }));
                }
                Section::Title | Section::Start | Section::Closing => {}
            }
        }
        passages
    }

    /// The moments that tell a step on paper: one for each caption that comes and goes within it, and its key moment.
    pub fn pages(&self, planned: &PlannedScene, step: &Range<Seconds>) -> Vec<Moment> {
        let key = self.key_moment(step.end);
        // The step before has ended on this one's first tick, and shown its caption, unless it was a question.
        let is_shown =
            step.start > Seconds::ZERO && self.moment_at_stop(step.start).ask().is_none();
        let ticks = self.moment(step.start).time.whole() + u32::from(is_shown)..key.time.whole();
        let captions = planned.scene.video.captions.iter();
        let mut ticks: Vec<u32> = captions
            .filter(|caption| !caption.text.is_empty())
            .map(|caption| caption.tick)
            .filter(|tick| ticks.contains(tick) && !key.is_lesson())
            .collect();
        ticks.sort_unstable();
        ticks.dedup();
        // The key moment has the last one's words, unless the run's result has taken their place.
        ticks.pop_if(|&mut last| planned.caption_at(last) == planned.caption_at(key.time.whole()));
        let closing = self
            .beats
            .iter()
            .find(|beat| beat.section == Section::Closing && beat.seconds.end <= step.end);
        let has_caption = |tick: &u32| {
            planned
                .scene
                .video
                .captions
                .iter()
                .any(|caption| caption.tick == *tick && !caption.text.is_empty())
        };
        let late = (planned.ticks() + 1..=self.last_tick()).filter(has_caption);
        let exits = late
            .filter_map(|tick| Some(self.moment(closing?.reaches(self.reading_at(planned, tick)))));
        ticks
            .into_iter()
            .map(|tick| self.moment_of_tick(tick.into()))
            .chain([key])
            .chain(exits)
            .map(Moment::standing_alone)
            .collect()
    }

    /// Each caption that is up for less time than it takes to read, with both times.
    pub fn hurried_captions<'a>(
        &self,
        planned: &'a PlannedScene,
    ) -> Vec<(&'a str, Seconds, Seconds)> {
        let captions = &planned.scene.video.captions;
        let mut hurried = Vec::new();
        for caption in captions {
            if caption.tick > self.last_tick() || caption.text.is_empty() {
                continue;
            }
            let is_late = caption.tick >= planned.ticks();
            let end = if is_late {
                self.closing().end
            } else {
                self.drive.ends_at
            };
            let later = captions.iter().filter(|other| other.tick > caption.tick);
            let until = later
                .map(|other| self.reading_at(planned, other.tick))
                .fold(end, Odometer::min);
            let shown = Seconds((until - self.reading_at(planned, caption.tick)).0);
            let needed = Seconds(lesson::skimming_seconds(&caption.text));
            if shown < needed && self.lessons.is_empty() {
                hurried.push((&caption.text[..], shown, needed));
            }
        }
        hurried
    }
}

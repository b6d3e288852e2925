//! A scene as a list of timed beats: its title, start, sorting, result and exit, or its explanation.

use std::ops::{Range, RangeInclusive};

use super::{Moment, Words, lesson};
use crate::{
    explain::{Action, Blackboard, Explanation, Step},
    problem::Problem,
    scene::{Mode, Overlay},
    show::{Drive, Highlight, Show, ease},
    words::grouped,
};

/// Seconds that a card takes to come or go.
const FADE: f64 = 0.5;
/// Unless the scene sets a pace, a tick takes a second, or less to keep the sorting within this many.
const LONGEST_SORTING: f64 = 60.0;
/// Keeps a frame that falls on a whole tick from rounding to the tick before.
const NUDGE: f64 = 1e-9;
/// A presenter who steps through a long run does so in at most this many steps.
const MOST_TICK_STOPS: u32 = 1_000;

/// The asked ticks, cut to the end of the run; by default all of them.
pub fn tick_range(show: &Show, asked: Option<(u32, u32)>) -> Result<RangeInclusive<u32>, Problem> {
    let (first, last) = asked.unwrap_or((0, u32::MAX));
    if first > show.ticks() {
        let message = format!(
            "the ticks start at {}, but the run ends at {}",
            grouped(first),
            grouped(show.ticks())
        );
        return Err(Problem::new(message).hint(format!("choose ticks within 0..{}", show.ticks())));
    }
    Ok(first..=last.min(show.ticks()))
}

/// Where a presenter stops within the run.
#[derive(Clone, Copy, Debug)]
pub enum Stops<'a> {
    At(&'a [u32]),
    EveryTick,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Part {
    Title,
    Start,
    Sorting,
    /// The result, and then the exits.
    Closing,
    /// The explanation's step with this index.
    Lesson(usize),
}

#[derive(Clone, Debug)]
struct Beat {
    part: Part,
    seconds: Range<f64>,
    /// The odometer stands at the start of this for `wait` seconds, then runs to its end, and stands again.
    odometer: Range<f64>,
    wait: f64,
}

#[derive(Clone, Debug)]
pub struct Story {
    beats: Vec<Beat>,
    /// The seconds at which a presenter waits, rising; the last is the end.
    stops: Vec<f64>,
    lessons: Vec<Step>,
    overlays: Vec<Overlay>,
    seconds_per_tick: f64,
    /// The readings that hold for the whole story.
    drive: Drive,
    /// Where the clock stops, in ticks.
    end: f64,
}

impl Story {
    pub fn of(show: &Show, stops: Stops<'_>) -> Result<Self, Problem> {
        let video = &show.scene.video;
        let ticks = tick_range(show, video.ticks)?;
        let usual_pace = (LONGEST_SORTING / f64::from(ticks.end() - ticks.start())).min(1.0);
        let seconds_per_tick = video.seconds_per_tick.unwrap_or(usual_pace);
        let ends_at = f64::from(show.ticks()) * seconds_per_tick;
        let has_exits = show.sorts() && show.scene.view.mode != Mode::Diagram;
        let mut story = Self {
            beats: Vec::new(),
            stops: Vec::new(),
            lessons: Vec::new(),
            overlays: show.scene.video_overlays().to_vec(),
            seconds_per_tick,
            drive: Drive {
                odometer: 0.0,
                opens_at: 0.0,
                ends_at,
                exits_at: has_exits.then_some(ends_at + video.holds.result),
            },
            end: show.end(),
        };
        if video.explain {
            story.explain(show, &ticks);
        }
        // An explanation may have nothing to say of the asked ticks.
        if story.beats.is_empty() {
            story.tell(show, &ticks);
        }
        story.pause(&ticks, stops);
        Ok(story)
    }

    /// A part of the run keeps only the holds that belong to it.
    fn tell(&mut self, show: &Show, ticks: &RangeInclusive<u32>) {
        let scene = &show.scene;
        let holds = scene.video.holds;
        let is_untitled = scene.title.trim().is_empty() && scene.description.trim().is_empty();
        self.drive.opens_at = -holds.start - if is_untitled { 0.0 } else { holds.title };
        if *ticks.start() == 0 {
            self.drive_through(Part::Title, self.drive.opens_at..-holds.start);
            self.drive_through(Part::Start, -holds.start..0.0);
        }
        self.push(Part::Sorting, self.readings(ticks), 0.0, 0.0);
        if *ticks.end() == show.ticks() {
            let ends_at = self.drive.ends_at;
            self.drive_through(Part::Closing, ends_at..ends_at + holds.result + holds.exit);
        }
    }

    fn explain(&mut self, show: &Show, ticks: &RangeInclusive<u32>) {
        let holds = show.scene.video.holds;
        let asked = self.readings(ticks);
        let ends_at = self.drive.ends_at;
        self.lessons = Explanation::of(show).steps;
        for index in 0..self.lessons.len() {
            let step = &self.lessons[index];
            let reading = lesson::reading_seconds(&step.text);
            let (odometer, wait) = match &step.action {
                Action::Run(own) if own.end() < ticks.start() || own.start() > ticks.end() => {
                    continue;
                }
                Action::Run(own) => (
                    self.readings(&(*own.start().max(ticks.start())..=*own.end().min(ticks.end()))),
                    lesson::LEAD_SECONDS,
                ),
                Action::Leave if asked.end < ends_at => continue,
                Action::Leave if self.drive.exits_at.is_some() => (
                    ends_at..ends_at + holds.result + holds.exit,
                    lesson::LEAD_SECONDS,
                ),
                Action::Leave => (ends_at..ends_at, 0.0),
                _ if *ticks.start() > 0 => continue,
                _ => (0.0..0.0, 0.0),
            };
            let least = reading.max(2.0 * lesson::LEAD_SECONDS + lesson::action_seconds(step));
            self.push(Part::Lesson(index), odometer, wait, least);
            self.stops.push(self.seconds());
        }
    }

    fn readings(&self, ticks: &RangeInclusive<u32>) -> Range<f64> {
        f64::from(*ticks.start()) * self.seconds_per_tick
            ..f64::from(*ticks.end()) * self.seconds_per_tick
    }

    fn drive_through(&mut self, part: Part, odometer: Range<f64>) {
        if !odometer.is_empty() {
            self.push(part, odometer, 0.0, 0.0);
        }
    }

    fn push(&mut self, part: Part, odometer: Range<f64>, wait: f64, least_seconds: f64) {
        let start = self.seconds();
        let length = (wait + odometer.end - odometer.start).max(least_seconds);
        self.beats.push(Beat {
            part,
            seconds: start..start + length,
            odometer,
            wait,
        });
    }

    fn pause(&mut self, ticks: &RangeInclusive<u32>, stops: Stops<'_>) {
        let pauses: Vec<u32> = match stops {
            Stops::At(pauses) => pauses.to_vec(),
            Stops::EveryTick if !self.lessons.is_empty() => Vec::new(),
            Stops::EveryTick => {
                let stride = (ticks.end() - ticks.start())
                    .div_ceil(MOST_TICK_STOPS)
                    .max(1);
                ticks
                    .clone()
                    .step_by(stride as usize)
                    .chain([*ticks.end()])
                    .collect()
            }
        };
        for tick in pauses.into_iter().filter(|tick| ticks.contains(tick)) {
            let reading = f64::from(tick) * self.seconds_per_tick;
            // A lesson stops at both ends of its ticks anyway.
            let passes = |beat: &&Beat| match beat.part {
                Part::Lesson(_) => beat.odometer.start < reading && reading < beat.odometer.end,
                part => part == Part::Sorting,
            };
            let beat = self.beats.iter().find(passes);
            self.stops.extend(
                beat.map(|beat| beat.seconds.start + beat.wait + reading - beat.odometer.start),
            );
        }
        self.stops.push(self.seconds());
        self.stops.sort_by(f64::total_cmp);
        self.stops
            .dedup_by(|later, earlier| *later - *earlier < NUDGE);
    }

    pub fn seconds(&self) -> f64 {
        self.beats.last().map_or(0.0, |beat| beat.seconds.end)
    }

    /// The stretches between a presenter's stops.
    pub fn steps(&self) -> impl Iterator<Item = Range<f64>> {
        let starts = [0.0].into_iter().chain(self.stops.iter().copied());
        starts.zip(&self.stops).map(|(start, &end)| start..end)
    }

    /// A clip without a closing hold gets one more frame, so that it ends on its last tick.
    pub fn frames(&self, fps: u32) -> u32 {
        const SLACK: f64 = 1e-6;
        let fps = f64::from(fps);
        let sorting = self.beats.iter().find(|beat| beat.part == Part::Sorting);
        let through_last_tick =
            sorting.map_or(0.0, |beat| (beat.seconds.end * fps - SLACK).ceil()) + 1.0;
        (self.seconds() * fps).round().max(through_last_tick) as u32
    }

    /// The moment `seconds` in. Where two beats meet it is the later one's.
    pub fn moment(&self, seconds: f64) -> Moment {
        let begun = self
            .beats
            .partition_point(|beat| beat.seconds.start <= seconds);
        self.moment_of(begun.saturating_sub(1), seconds)
    }

    /// The moment that a step ends on, with its own words still up.
    pub fn moment_at_stop(&self, seconds: f64) -> Moment {
        let ending = self.beats.iter().position(|beat| {
            matches!(beat.part, Part::Lesson(_)) && beat.seconds.end + NUDGE >= seconds
        });
        ending.map_or_else(
            || self.moment(seconds),
            |beat| self.moment_of(beat, seconds),
        )
    }

    /// The moment that stands for the step that ends at `seconds` on paper: the exits are left out.
    pub fn key_moment(&self, seconds: f64) -> Moment {
        let mut moment = self.moment_at_stop(seconds);
        // It is after the first tick that a queue shows who has had to wait.
        if let Words::Lesson {
            blackboard: Blackboard::Queue { ticks },
            ..
        } = &mut moment.words
        {
            *ticks = 1.0;
        }
        if moment.drive.odometer > self.drive.ends_at {
            moment.drive.odometer = self.drive.ends_at;
            moment.time = self.time_at(self.drive.ends_at);
        }
        moment
    }

    /// The last moment at which the run stands at `time`, short of the exits.
    pub fn moment_of_tick(&self, time: f64) -> Moment {
        let reading = (time * self.seconds_per_tick).min(self.drive.ends_at);
        let index = self
            .beats
            .iter()
            .rposition(|beat| beat.odometer.start <= reading)
            .unwrap_or(0);
        let beat = &self.beats[index];
        self.moment_of(
            index,
            beat.seconds.start + beat.wait + reading - beat.odometer.start,
        )
    }

    fn time_at(&self, odometer: f64) -> f64 {
        let beyond = (odometer - self.drive.ends_at).max(0.0);
        let ticks = odometer.clamp(0.0, self.drive.ends_at) / self.seconds_per_tick + beyond;
        if (ticks - ticks.round()).abs() < NUDGE * ticks.max(1.0) {
            ticks.round()
        } else {
            ticks
        }
        .min(self.end)
    }

    fn moment_of(&self, beat: usize, seconds: f64) -> Moment {
        let beat = &self.beats[beat];
        let elapsed = (seconds - beat.seconds.start).max(0.0);
        let odometer =
            (beat.odometer.start + (elapsed - beat.wait).max(0.0)).min(beat.odometer.end);
        let mut subject = None;
        let (highlights, words) = match beat.part {
            Part::Lesson(index) => {
                subject = self.lessons[index].vehicle;
                lesson::shown(&self.lessons[index], elapsed)
            }
            _ => self.cards(beat, elapsed),
        };
        Moment {
            time: self.time_at(odometer),
            drive: Drive {
                odometer,
                ..self.drive
            },
            highlights,
            subject,
            words,
        }
    }

    fn cards(&self, beat: &Beat, elapsed: f64) -> (Vec<Highlight>, Words) {
        let length = beat.seconds.end - beat.seconds.start;
        let leaving = ease((length - elapsed) / FADE.min(length)) as f32;
        let has_start = self.beats.iter().any(|beat| beat.part == Part::Start);
        let (title, start, result) = match beat.part {
            Part::Title => (leaving, if has_start { 1.0 - leaving } else { 0.0 }, 0.0),
            Part::Start => (0.0, leaving, 0.0),
            Part::Closing => (0.0, 0.0, ease(elapsed / FADE.min(length / 2.0)) as f32),
            Part::Sorting | Part::Lesson(_) => (0.0, 0.0, 0.0),
        };
        let mut highlights: Vec<Highlight> = Highlight::overlays(&self.overlays).collect();
        // The card on the start speaks of the critical vehicles.
        highlights.extend((start > 0.0).then_some(Highlight::Overlay(Overlay::Critical)));
        (
            highlights,
            Words::Clip {
                title,
                start,
                result,
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn story_of(show: &Show) -> Story {
        Story::of(show, Stops::At(&[])).unwrap()
    }

    #[test]
    fn the_story_runs_title_start_sorting_result_exit() {
        let story = story_of(&Show::built_in("typical"));
        assert_eq!(story.frames(30), (2 + 2 + 8 + 3) * 30 + 45);
        for (seconds, tick, [title, start, result]) in [
            (0.0, 0, [1.0, 0.0, 0.0]),
            (3.0, 0, [0.0, 1.0, 0.0]),
            (7.0, 3, [0.0; 3]),
            (12.9, 8, [0.0, 0.0, 1.0]),
        ] {
            let moment = story.moment(seconds);
            assert_eq!(
                (moment.time as u32, moment.words),
                (
                    tick,
                    Words::Clip {
                        title,
                        start,
                        result
                    }
                )
            );
        }
    }

    #[test]
    fn consecutive_tick_ranges_show_both_their_ends_and_meet_in_one_moment() {
        let mut show = Show::built_in("typical");
        show.scene.video.ticks = Some((2, 5));
        let middle = story_of(&show);
        assert_eq!(middle.frames(10), 31);
        assert_eq!(
            [middle.moment(0.0).time, middle.moment(3.0).time],
            [2.0, 5.0]
        );
        show.scene.video.ticks = Some((0, 2));
        let opening = story_of(&show);
        assert_eq!(opening.moment(opening.seconds()), middle.moment(0.0));
    }

    #[test]
    fn pauses_cut_the_run_into_steps() {
        let story = Story::of(&Show::built_in("typical"), Stops::At(&[6, 3, 3])).unwrap();
        let ends: Vec<f64> = story
            .steps()
            .map(|step| story.key_moment(step.end).time)
            .collect();
        assert_eq!(ends, [3.0, 6.0, 8.0]);
    }

    #[test]
    fn each_sentence_stays_long_enough_to_read_and_is_still_up_at_its_stop() {
        let mut show = Show::built_in("typical");
        show.scene.video.explain = true;
        let story = story_of(&show);
        let lessons = Explanation::of(&show).steps;
        assert_eq!(story.steps().count(), lessons.len());
        for (step, lesson) in story.steps().zip(lessons) {
            let words_a_minute =
                lesson.text.split(' ').count() as f64 * 60.0 / (step.end - step.start);
            assert!(words_a_minute < 220.0, "{}", lesson.text);
            for moment in [story.moment(step.start), story.moment_at_stop(step.end)] {
                assert!(matches!(moment.words, Words::Lesson { text, .. } if text == lesson.text));
            }
        }
    }
}

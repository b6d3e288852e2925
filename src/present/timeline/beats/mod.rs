//! A scene as a list of timed beats: its title, start, sorting, result and exit, or its explanation.

mod captions;
mod pacing;
#[cfg(test)]
mod tests;

use std::ops::{Range, RangeInclusive};

pub use self::pacing::Pacing;
use crate::present::timeline::{Moment, Words, lesson};
use crate::scene::explain::{Animation, Banner, ExplanationStep};
use crate::scene::file::{Ask, Overlay};
use crate::scene::planned::{Highlight, Mileage, Odometer, PlannedScene, Seconds, TickTime, ease};
use crate::scene::world::EXIT_TICKS;
use crate::support::{problem::Problem, words::grouped};

/// Seconds that a card takes to come or go.
const FADE: Seconds = Seconds(0.5);
/// Keeps a frame that falls on a whole tick from rounding to the tick before.
const NUDGE: f64 = 1e-9;
/// How long a video stays on a question.
const THINKING: Seconds = Seconds(5.0);
/// A presenter who steps through a long run does so in at most this many steps.
const MOST_TICK_STOPS: u32 = 1_000;

/// The asked ticks, cut to the end of the run; by default all of them.
pub fn tick_range(
    planned: &PlannedScene,
    asked: Option<(u32, u32)>,
) -> Result<RangeInclusive<u32>, Problem> {
    let (first, last) = asked.unwrap_or((0, u32::MAX));
    if first > planned.ticks() {
        let [start, end] = [first, planned.ticks()].map(grouped);
        let message = format!("the ticks start at {start}, but the run ends at {end}");
        let hint = format!("choose ticks within 0..{}", planned.ticks());
        return Err(Problem::new(message).hint(hint));
    }
    Ok(first..=last.min(planned.ticks()))
}

/// Where a presenter stops within the run.
#[derive(Clone, Copy, Debug)]
pub enum Stops<'a> {
    At(&'a [u32]),
    EveryTick,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Section {
    Question(Ask),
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
    section: Section,
    seconds: Range<Seconds>,
    /// The odometer stands at the start of this for `wait` seconds, then runs to its end, and stands again.
    odometer: Range<Odometer>,
    wait: Seconds,
}

impl Beat {
    /// When the odometer gets to `reading`. While it runs, it keeps pace with the audience's watch.
    fn reaches(&self, reading: Odometer) -> Seconds {
        self.seconds.start + self.wait + Seconds((reading - self.odometer.start).0)
    }

    fn reading_after(&self, elapsed: Seconds) -> Odometer {
        let driven = Odometer((elapsed - self.wait).0.max(0.0));
        (self.odometer.start + driven).min(self.odometer.end)
    }
}

#[derive(Clone, Debug)]
pub struct Timeline {
    beats: Vec<Beat>,
    /// The seconds at which a presenter waits, rising; the last is the end.
    stops: Vec<Seconds>,
    lessons: Vec<ExplanationStep>,
    overlays: Vec<Overlay>,
    /// How long the result and the exits take.
    closing: Odometer,
    /// The readings that hold for the whole timeline.
    drive: Mileage,
    /// Where the run's clock stops.
    end: TickTime,
    /// Whether the timeline's length was asked for, and so holds to the frame.
    is_exact: bool,
}

impl Timeline {
    pub fn of(planned: &PlannedScene, stops: Stops<'_>) -> Result<Self, Problem> {
        let pacing = Pacing::of(planned)?;
        let mut timeline = match planned.scene.video.duration {
            Some(duration) => pacing.lasting(Seconds(duration))?,
            None => pacing.usual(),
        };
        timeline.pause(&pacing.ticks, stops);
        Ok(timeline)
    }

    /// The beats of `ticks` at this pace, with the `lessons` of an explanation if there are any.
    fn paced(
        planned: &PlannedScene,
        ticks: &RangeInclusive<u32>,
        lessons: &[ExplanationStep],
        seconds_per_tick: f64,
    ) -> Self {
        let video = &planned.scene.video;
        let drive = Mileage::paced(planned, seconds_per_tick, video.holds.result);
        // The hold on the exits is given for the paper's, and grows for a road whose own take longer.
        let exits = video.holds.exit * planned.exit_seconds() / (EXIT_TICKS * drive.exit_rate);
        let mut timeline = Self {
            beats: Vec::new(),
            stops: Vec::new(),
            lessons: lessons.to_vec(),
            is_exact: false,
            overlays: planned.scene.video_overlays().to_vec(),
            closing: Odometer(video.holds.result + exits),
            drive,
            end: planned.end(),
        };
        let ask = planned.scene.ask.filter(|_| *ticks.start() == 0);
        if let Some(ask) = ask {
            // The question takes the place of the title and the start, which would give the answer away.
            let standing = Odometer::ZERO..Odometer::ZERO;
            timeline.push(Section::Question(ask), standing, Seconds::ZERO, THINKING);
            timeline.stops.push(THINKING);
        }
        timeline.explain(ticks);
        // An explanation may have nothing to say of the asked ticks.
        if timeline.beats.len() == usize::from(ask.is_some()) {
            timeline.tell(planned, ticks);
        }
        timeline
    }

    /// A part of the run keeps only the holds that belong to it.
    fn tell(&mut self, planned: &PlannedScene, ticks: &RangeInclusive<u32>) {
        let scene = &planned.scene;
        let holds = scene.video.holds;
        let is_untitled = scene.title.trim().is_empty() && scene.description.trim().is_empty();
        let start = Odometer(-holds.start);
        if planned.scene.ask.is_none() {
            self.drive.opens_at = start - Odometer(if is_untitled { 0.0 } else { holds.title });
        }
        if *ticks.start() == 0 && planned.scene.ask.is_none() {
            self.drive_through(Section::Title, self.drive.opens_at..start);
            self.drive_through(Section::Start, start..Odometer::ZERO);
        }
        let sorting = self.readings(ticks);
        self.push(Section::Sorting, sorting, Seconds::ZERO, Seconds::ZERO);
        if *ticks.end() == planned.ticks() {
            self.drive_through(Section::Closing, self.closing());
        }
    }

    /// The readings of the result and the exits.
    fn closing(&self) -> Range<Odometer> {
        let start = self.drive.at(self.drive.ends_at).odometer;
        start..start + self.closing
    }

    fn explain(&mut self, ticks: &RangeInclusive<u32>) {
        let asked = self.readings(ticks);
        let ends_at = self.closing().start;
        for index in 0..self.lessons.len() {
            let step = &self.lessons[index];
            let reading = lesson::reading_seconds(&step.text);
            let odometer = match &step.animation {
                Animation::Run(own) if own.end() < ticks.start() || own.start() > ticks.end() => {
                    continue;
                }
                Animation::Run(own) => {
                    self.readings(&(*own.start().max(ticks.start())..=*own.end().min(ticks.end())))
                }
                Animation::Leave if asked.end < ends_at => continue,
                Animation::Leave if self.drive.exits_at.is_some() => self.closing(),
                Animation::Leave => ends_at..ends_at,
                _ if *ticks.start() > 0 => continue,
                _ => Odometer::ZERO..Odometer::ZERO,
            };
            let least = reading.max(2.0 * lesson::LEAD_SECONDS + lesson::animation_seconds(step));
            let lead = Seconds(lesson::LEAD_SECONDS);
            self.push(Section::Lesson(index), odometer, lead, Seconds(least));
            self.stops.push(self.seconds());
        }
    }

    fn reading(&self, time: TickTime) -> Odometer {
        self.drive
            .at(Odometer(time.0 * self.drive.seconds_per_tick))
            .odometer
    }

    fn readings(&self, ticks: &RangeInclusive<u32>) -> Range<Odometer> {
        self.reading((*ticks.start()).into())..self.reading((*ticks.end()).into())
    }

    fn drive_through(&mut self, section: Section, odometer: Range<Odometer>) {
        if !odometer.is_empty() {
            self.push(section, odometer, Seconds::ZERO, Seconds::ZERO);
        }
    }

    fn push(&mut self, section: Section, odometer: Range<Odometer>, wait: Seconds, least: Seconds) {
        let start = self.seconds();
        let length = (wait + Seconds((odometer.end - odometer.start).0)).max(least);
        self.beats.push(Beat {
            section,
            seconds: start..start + length,
            odometer,
            wait,
        });
    }

    fn pause(&mut self, ticks: &RangeInclusive<u32>, stops: Stops<'_>) {
        let pauses: Vec<u32> = match stops {
            // The run waits on its start.
            Stops::At(pauses) => [pauses, &[*ticks.start()]].concat(),
            Stops::EveryTick if !self.lessons.is_empty() => Vec::new(),
            Stops::EveryTick => {
                let length = ticks.end() - ticks.start();
                let stride = length.div_ceil(MOST_TICK_STOPS).max(1);
                let strides = ticks.clone().step_by(stride as usize);
                strides.chain([*ticks.end()]).collect()
            }
        };
        for tick in pauses.into_iter().filter(|tick| ticks.contains(tick)) {
            let reading = self.reading(tick.into());
            // A lesson stops at both ends of its ticks anyway.
            let passes = |beat: &&Beat| match beat.section {
                Section::Lesson(_) => beat.odometer.start < reading && reading < beat.odometer.end,
                section => section == Section::Sorting,
            };
            let beat = self.beats.iter().find(passes);
            self.stops.extend(beat.map(|beat| beat.reaches(reading)));
        }
        self.stops.push(self.seconds());
        self.stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.stops
            .dedup_by(|later, earlier| later.0 - earlier.0 < NUDGE);
    }

    pub fn seconds(&self) -> Seconds {
        let last = self.beats.last();
        last.map_or(Seconds::ZERO, |beat| beat.seconds.end)
    }

    /// The stretches between a presenter's stops.
    pub fn steps(&self) -> impl Iterator<Item = Range<Seconds>> {
        let starts = std::iter::once(Seconds::ZERO).chain(self.stops.iter().copied());
        starts.zip(&self.stops).map(|(start, &end)| start..end)
    }

    /// A clip without a closing hold gets one more frame, so that it ends on its last tick.
    pub fn frames(&self, fps: u32) -> u32 {
        const SLACK: f64 = 1e-6;
        if self.is_exact {
            return (self.seconds().in_frames(fps).round() as u32).max(1);
        }
        let mut beats = self.beats.iter();
        let sorting = beats.find(|beat| beat.section == Section::Sorting);
        let through_last_tick =
            sorting.map_or(0.0, |beat| (beat.seconds.end.in_frames(fps) - SLACK).ceil()) + 1.0;
        self.seconds().in_frames(fps).round().max(through_last_tick) as u32
    }

    /// The moment `seconds` in. Where two beats meet it is the later one's.
    pub fn moment(&self, seconds: Seconds) -> Moment {
        let has_begun = |beat: &Beat| beat.seconds.start <= seconds;
        let begun = self.beats.partition_point(has_begun);
        self.moment_of(begun.saturating_sub(1), seconds)
    }

    /// The moment that a step ends on, with its own words still up.
    pub fn moment_at_stop(&self, seconds: Seconds) -> Moment {
        let first_closing_beat = self.beats.iter().position(|beat| {
            matches!(beat.section, Section::Lesson(_) | Section::Question(_))
                && beat.seconds.end + Seconds(NUDGE) >= seconds
        });
        first_closing_beat.map_or_else(
            || self.moment(seconds),
            |beat| self.moment_of(beat, seconds),
        )
    }

    /// The moment that stands for the step that ends at `seconds` on paper: the exits are left out.
    pub fn key_moment(&self, seconds: Seconds) -> Moment {
        let mut moment = self.moment_at_stop(seconds);
        match &mut moment.words {
            // After the first tick, a queue shows who has had to wait.
            Words::Lesson {
                banner: Banner::Queue { ticks },
                ..
            } => *ticks = 1.0,
            // After the third tick, one queue is two abreast and the other is strung out.
            Words::Lesson {
                banner: Banner::Passing { ticks, .. },
                ..
            } => *ticks = 3.0,
            _ => {}
        }
        if moment.drive.odometer > self.drive.ends_at {
            moment.drive.odometer = self.drive.ends_at;
            moment.time = self.time_at(self.drive.ends_at);
        }
        moment.standing_alone()
    }

    /// The last moment at which the run stands at `time`, short of the exits.
    pub fn moment_of_tick(&self, time: TickTime) -> Moment {
        let reading = self.reading(time).min(self.drive.ends_at);
        let has_begun = |beat: &Beat| beat.odometer.start <= reading;
        let index = self.beats.iter().rposition(has_begun).unwrap_or(0);
        let beat = &self.beats[index];
        self.moment_of(index, beat.reaches(reading))
    }

    fn time_at(&self, odometer: Odometer) -> TickTime {
        let beyond = (odometer - self.drive.ends_at).0.max(0.0);
        let ticks =
            odometer.0.clamp(0.0, self.drive.ends_at.0) / self.drive.seconds_per_tick + beyond;
        let is_whole = (ticks - ticks.round()).abs() < NUDGE * ticks.max(1.0);
        TickTime(if is_whole { ticks.round() } else { ticks }).min(self.end)
    }

    fn moment_of(&self, beat: usize, seconds: Seconds) -> Moment {
        let beat = &self.beats[beat];
        let elapsed = (seconds - beat.seconds.start).max(Seconds::ZERO);
        let odometer = beat.reading_after(elapsed);
        let mut subject = None;
        let (highlights, words) = match beat.section {
            Section::Lesson(index) => {
                subject = self.lessons[index].vehicle;
                lesson::shown(&self.lessons[index], elapsed.0)
            }
            Section::Question(ask) => {
                let typed = String::new();
                (Vec::new(), Words::Question { ask, typed })
            }
            _ => self.cards(beat, elapsed),
        };
        Moment {
            time: self.time_at(odometer),
            drive: self.drive.at(odometer),
            highlights,
            subject,
            words,
        }
    }

    fn cards(&self, beat: &Beat, elapsed: Seconds) -> (Vec<Highlight>, Words) {
        let length = beat.seconds.end - beat.seconds.start;
        let leaving = ease((length - elapsed) / FADE.min(length)) as f32;
        let has_start = self.beats.iter().any(|beat| beat.section == Section::Start);
        let (title, start, result) = match beat.section {
            Section::Title => (leaving, if has_start { 1.0 - leaving } else { 0.0 }, 0.0),
            Section::Start => (0.0, leaving, 0.0),
            Section::Closing => {
                let fade = FADE.min(Seconds(length.0 / 2.0));
                (0.0, 0.0, ease(elapsed / fade) as f32)
            }
            Section::Question(_) | Section::Sorting | Section::Lesson(_) => (0.0, 0.0, 0.0),
        };
        let mut highlights: Vec<Highlight> = Highlight::overlays(&self.overlays).collect();
        // The card on the start speaks of the critical vehicles.
        highlights.extend((start > 0.0).then_some(Highlight::Overlay(Overlay::Critical)));
        let words = Words::Clip {
            title,
            start,
            result,
        };
        (highlights, words)
    }
}

//! Chooses the seconds that a tick takes: the scene's own, or those that give a clip of the wanted length.

use std::ops::RangeInclusive;

use super::{Timeline, tick_range};
use crate::scene::explain::{Explanation, ExplanationStep};
use crate::scene::planned::{PlannedScene, Seconds};
use crate::support::problem::Problem;

/// Unless the scene sets a pace, a tick takes a second, or on a road to scale its real time, or less to keep the sorting within this many seconds.
const LONGEST_SORTING: f64 = 60.0;
/// The sorting gets at least this many seconds, and the least length of a clip is given in steps of this size.
const SHORTEST_SORTING: f64 = 0.1;
/// Halvings of the range of paces, which bring a clip's length to well within a frame.
const BISECTIONS: u32 = 40;

/// What a scene's timeline has at every pace.
pub struct Pacing<'a> {
    planned: &'a PlannedScene,
    pub(super) ticks: RangeInclusive<u32>,
    lessons: Vec<ExplanationStep>,
}

impl<'a> Pacing<'a> {
    pub fn of(planned: &'a PlannedScene) -> Result<Self, Problem> {
        let video = &planned.scene.video;
        let explanation = video.explain.then(|| Explanation::of(planned).steps);
        Ok(Self {
            planned,
            ticks: tick_range(planned, video.ticks)?,
            lessons: explanation.unwrap_or_default(),
        })
    }

    /// The timeline in which all its ticks together take `seconds`.
    fn sorting_for(&self, seconds: f64) -> Timeline {
        let ticks = (self.ticks.end() - self.ticks.start()).max(1);
        Timeline::paced(
            self.planned,
            &self.ticks,
            &self.lessons,
            seconds / f64::from(ticks),
        )
    }

    pub fn usual(&self) -> Timeline {
        let fitting = LONGEST_SORTING / f64::from(self.ticks.end() - self.ticks.start());
        let natural = self.planned.scale().tick_seconds();
        let asked = self.planned.scene.video.seconds_per_tick;
        let timeline = Timeline::paced(
            self.planned,
            &self.ticks,
            &self.lessons,
            asked.unwrap_or(fitting.min(natural)),
        );
        // A road to scale plays in real time only if the whole clip then stays within that limit.
        let limit = Seconds(LONGEST_SORTING);
        let is_free = asked.is_none() && self.lessons.is_empty() && self.planned.scale().is_real();
        let shortened = (is_free && timeline.seconds() > limit)
            .then(|| self.slowest_within(limit, |own| Ok(own.seconds())));
        shortened.and_then(Result::ok).unwrap_or(timeline)
    }

    /// The least duration that can be asked for.
    pub fn least(&self) -> Seconds {
        rounded_up(self.sorting_for(SHORTEST_SORTING).seconds())
    }

    pub fn lasting(&self, duration: Seconds) -> Result<Timeline, Problem> {
        let mut timeline = self.slowest_within(duration, |timeline| Ok(timeline.seconds()))?;
        // Where no tick passes, no pace fills the time, so the last picture stays.
        if let Some(last) = timeline.beats.last_mut() {
            last.seconds.end = duration;
        }
        timeline.is_exact = true;
        Ok(timeline)
    }

    /// The timeline at the slowest pace at which its `length`, as the caller measures that, is at most `duration`.
    pub fn slowest_within(
        &self,
        duration: Seconds,
        length: impl Fn(&Timeline) -> Result<Seconds, Problem>,
    ) -> Result<Timeline, Problem> {
        let least = length(&self.sorting_for(SHORTEST_SORTING))?;
        if least > duration + Seconds(super::NUDGE) {
            let [duration, least] = [duration, rounded_up(least)].map(|seconds| seconds.0);
            let message = format!(
                "the clip's holds and sentences do not fit in {duration} s; it needs at least {least:.1} s"
            );
            return Err(Problem::new(message).hint(
                "choose a longer duration, or shorten `holds` or `wording` in the scene's `video`",
            ));
        }
        let (mut fits, mut too_slow) = (SHORTEST_SORTING, 2.0 * duration.0);
        for _ in 0..BISECTIONS {
            let middle = fits.midpoint(too_slow);
            if length(&self.sorting_for(middle))? <= duration {
                fits = middle;
            } else {
                too_slow = middle;
            }
        }
        Ok(self.sorting_for(fits))
    }
}

fn rounded_up(seconds: Seconds) -> Seconds {
    Seconds((seconds.0 / SHORTEST_SORTING - super::NUDGE).ceil() * SHORTEST_SORTING)
}

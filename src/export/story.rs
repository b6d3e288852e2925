//! What a video shows when: the title, the start, the sorting, the result and the exit.

use crate::{
    problem::Problem,
    scene::{Holds, Mode},
    show::{Drive, Show, ease},
};

/// Seconds that a card takes to come or go.
const FADE: f64 = 0.5;
/// Unless the scene sets a pace, a tick takes a second, or less to keep the sorting within this many.
const LONGEST_SORTING: f64 = 60.0;

#[derive(Clone, Copy, Debug)]
pub struct Story {
    holds: Holds,
    first: u32,
    last: u32,
    seconds_per_tick: f64,
    /// Whether the clip gets as far as the exits.
    exits: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moment {
    /// In ticks.
    pub time: f64,
    pub drive: Drive,
    pub title_card: f32,
    pub start_card: f32,
    pub result_card: f32,
}

impl Moment {
    pub fn still(show: &Show, time: f64) -> Self {
        let time = time.min(show.ticks().into());
        let result_card = f32::from(u8::from(!show.sorts() && time >= show.ticks().into()));
        Self {
            time,
            drive: Drive::by_ticks(show, time),
            result_card,
            ..Self::default()
        }
    }
}

impl Story {
    /// A part of the run keeps only the holds that belong to it.
    pub fn of(show: &Show) -> Result<Self, Problem> {
        let (scene, mut holds) = (&show.scene, show.scene.video.holds);
        let (first, last) = super::tick_range(show, scene.video.ticks)?.into_inner();
        if first > 0 || (scene.title.trim().is_empty() && scene.description.trim().is_empty()) {
            holds.title = 0.0;
        }
        if first > 0 {
            holds.start = 0.0;
        }
        if last < show.ticks() {
            (holds.result, holds.exit) = (0.0, 0.0);
        }
        let usual = (LONGEST_SORTING / f64::from(last - first)).min(1.0);
        let exits = show.sorts() && last == show.ticks() && scene.view.mode != Mode::Diagram;
        Ok(Self {
            holds,
            first,
            last,
            seconds_per_tick: scene.video.seconds_per_tick.unwrap_or(usual),
            exits,
        })
    }

    fn sorting_starts(&self) -> f64 {
        self.holds.title + self.holds.start
    }

    fn sorting_ends(&self) -> f64 {
        self.sorting_starts() + f64::from(self.last - self.first) * self.seconds_per_tick
    }

    pub fn seconds(&self) -> f64 {
        self.sorting_ends() + self.holds.result + self.holds.exit
    }

    /// A clip without a closing hold gets one more frame, so that it ends on its last tick.
    pub fn frames(&self, fps: u32) -> u32 {
        let through_last_tick = (self.sorting_ends() * f64::from(fps) - 1e-6).ceil() + 1.0;
        (self.seconds() * f64::from(fps))
            .round()
            .max(through_last_tick) as u32
    }

    pub fn moment(&self, seconds: f64) -> Moment {
        // The nudge keeps a frame that falls on a whole tick from rounding to the tick before.
        let ticks = (seconds - self.sorting_starts()) / self.seconds_per_tick + 1e-9;
        let leaving = |end: f64, hold: f64| {
            if hold > 0.0 {
                ease((end - seconds) / FADE.min(hold)) as f32
            } else {
                0.0
            }
        };
        let title_card = leaving(self.holds.title, self.holds.title);
        let closing = self.holds.result + self.holds.exit;
        Moment {
            time: (f64::from(self.first) + ticks.max(0.0)).min(self.last.into()),
            drive: Drive {
                odometer: seconds,
                exits_at: self.exits.then(|| self.sorting_ends() + self.holds.result),
            },
            title_card,
            start_card: if self.holds.start > 0.0 {
                leaving(self.sorting_starts(), self.holds.start) - title_card
            } else {
                0.0
            },
            result_card: if closing > 0.0 {
                ease((seconds - self.sorting_ends()) / FADE.min(closing / 2.0)) as f32
            } else {
                0.0
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_story_runs_title_start_sorting_result_exit() {
        let story = Story::of(&Show::built_in("typical")).unwrap();
        assert_eq!(story.frames(30), (2 + 2 + 8 + 3) * 30 + 45);
        let cards = |seconds: f64| {
            let moment = story.moment(seconds);
            (
                moment.time as u32,
                moment.title_card,
                moment.start_card,
                moment.result_card,
            )
        };
        assert_eq!(cards(0.0), (0, 1.0, 0.0, 0.0));
        assert_eq!(cards(3.0), (0, 0.0, 1.0, 0.0));
        assert_eq!(cards(7.0), (3, 0.0, 0.0, 0.0));
        assert_eq!(cards(13.0), (8, 0.0, 0.0, 1.0));
    }

    #[test]
    fn a_tick_range_shows_both_its_ends_and_nothing_else() {
        let mut show = Show::built_in("typical");
        show.scene.video.ticks = Some((2, 5));
        let story = Story::of(&show).unwrap();
        assert_eq!(story.frames(10), 31);
        assert_eq!(
            (story.moment(0.0).time as u32, story.moment(3.0).time),
            (2, 5.0)
        );
    }
}

//! One instant of a story.

use crate::{
    explain::Blackboard,
    show::{Drive, Highlight, Show},
};

/// With the vehicles at `time`, all that a frame depends on: equal moments look the same.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    /// In ticks.
    pub time: f64,
    pub drive: Drive,
    pub highlights: Vec<Highlight>,
    /// A vehicle that is being talked about, and so should be in view.
    pub subject: Option<usize>,
    pub words: Words,
}

/// What is written over the view.
#[derive(Clone, Debug, PartialEq)]
pub enum Words {
    /// The title, the tick counter and the captions, with each card's strength from 0 to 1.
    Clip { title: f32, start: f32, result: f32 },
    /// A sentence of the explanation, with its blackboard.
    Lesson {
        text: String,
        blackboard: Blackboard,
        counts_ticks: bool,
    },
}

impl Moment {
    /// A single picture of the run at `time`.
    pub fn still(show: &Show, time: f64) -> Self {
        let last = f64::from(show.ticks());
        let time = time.min(last);
        let has_failed = !show.sorts() && time >= last;
        Self {
            time,
            drive: Drive::by_ticks(show, time),
            highlights: Highlight::overlays(show.scene.video_overlays()).collect(),
            subject: None,
            words: Words::Clip {
                title: 0.0,
                start: 0.0,
                result: if has_failed { 1.0 } else { 0.0 },
            },
        }
    }

    pub fn is_lesson(&self) -> bool {
        matches!(self.words, Words::Lesson { .. })
    }
}

//! One moment of a timeline.

use crate::scene::explain::Banner;
use crate::scene::file::Ask;
use crate::scene::planned::{Highlight, Mileage, PlannedScene, TickTime, telling};

/// With the vehicles at `time`, all that a frame depends on: equal moments look the same.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    pub time: TickTime,
    pub drive: Mileage,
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
    /// The start as a question, with the number that has been typed so far.
    Question { ask: Ask, typed: String },
    /// A sentence of the explanation, with its banner.
    Lesson {
        text: String,
        banner: Banner,
        counts_ticks: bool,
    },
}

pub fn question(ask: Ask) -> &'static str {
    match ask {
        Ask::Guess => "How few ticks can it take? Make a guess.",
        Ask::Predict => "Predict how few ticks it takes, and then sort the cars.",
        Ask::Try => "Sort the cars in as few ticks as you can.",
    }
}

impl Moment {
    pub fn ask(&self) -> Option<Ask> {
        if let Words::Question { ask, .. } = self.words {
            Some(ask)
        } else {
            None
        }
    }

    /// A single picture of the run at `time`.
    pub fn still(planned: &PlannedScene, time: TickTime) -> Self {
        let time = time.min(planned.last_picture());
        let has_failed = !planned.sorts() && time >= planned.ticks().into();
        Self {
            time,
            drive: Mileage::by_ticks(planned, time),
            highlights: Highlight::overlays(planned.scene.video_overlays()).collect(),
            subject: None,
            words: Words::Clip {
                title: 0.0,
                start: 0.0,
                result: if has_failed { 1.0 } else { 0.0 },
            },
        }
        .standing_alone()
    }

    /// This moment as a picture that no other follows.
    pub fn standing_alone(mut self) -> Self {
        self.drive.is_still = true;
        self
    }

    /// What the frame shows and says, for people who cannot see it.
    pub fn description(&self, planned: &PlannedScene) -> String {
        match &self.words {
            Words::Lesson { text, .. } => return text.clone(),
            Words::Question { ask, .. } => return question(*ask).to_owned(),
            Words::Clip { .. } => {}
        }
        let tick = self.time.whole();
        let stop = telling::early_end(planned).filter(|_| self.drive.has_stopped());
        let state = if let Some((headline, sentence)) = stop {
            format!("{headline}. {sentence}")
        } else if tick < planned.ticks() {
            format!("The cars at tick {tick}.")
        } else {
            let outcomes: Vec<String> = planned.runs.iter().map(telling::outcome).collect();
            outcomes.join(" ")
        };
        planned
            .caption_at(tick)
            .map_or(state.clone(), |caption| format!("{state} {caption}"))
    }

    pub fn is_lesson(&self) -> bool {
        matches!(self.words, Words::Lesson { .. })
    }
}

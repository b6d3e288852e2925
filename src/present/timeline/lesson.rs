//! The pace of an explanation, and what moves within each of its steps.

use super::Words;
use crate::scene::explain::{Animation, Banner, ExplanationStep};
use crate::scene::planned::Highlight;
use crate::support::words::grouped;

/// A slow reader's pace, after a moment to find the words.
const GLANCE_SECONDS: f64 = 1.2;
const CHARACTERS_PER_SECOND: f64 = 18.0;
/// A character of Chinese, Japanese or Korean takes as long to read as this many letters.
const LETTERS_PER_IDEOGRAPH: f64 = 3.0;
const FIRST_IDEOGRAPH: char = '\u{2e80}';

/// Nothing moves until the sentence has been begun.
pub const LEAD_SECONDS: f64 = 1.5;
const SECONDS_PER_COLUMN: f64 = 0.7;
const LONGEST_COUNT_SECONDS: f64 = 5.0;
/// The ticks that the queue on the banner runs for, and the pace of each.
pub const QUEUE_TICKS: f64 = 3.0;
const SECONDS_PER_QUEUE_TICK: f64 = 1.6;

/// The ticks that the slower of the banner's two boards on passing takes.
pub const PASSING_TICKS: f64 = 8.0;
const SECONDS_PER_PASSING_TICK: f64 = 0.9;

pub fn reading_seconds(text: &str) -> f64 {
    let weight = |symbol: char| {
        if symbol >= FIRST_IDEOGRAPH {
            LETTERS_PER_IDEOGRAPH
        } else {
            1.0
        }
    };
    GLANCE_SECONDS + text.chars().map(weight).sum::<f64>() / CHARACTERS_PER_SECOND
}

/// The least time in which a quick reader gets through `text`.
pub fn skimming_seconds(text: &str) -> f64 {
    const HASTE: f64 = 1.4;
    (reading_seconds(text) - GLANCE_SECONDS) / HASTE
}

/// How long the step's own animation takes, not counting the run's.
pub fn animation_seconds(step: &ExplanationStep) -> f64 {
    match step.animation {
        Animation::Queue => QUEUE_TICKS * SECONDS_PER_QUEUE_TICK,
        Animation::Passing => PASSING_TICKS * SECONDS_PER_PASSING_TICK,
        Animation::CountFront | Animation::CountBack => {
            (f64::from(step.value.unwrap_or(0)) * SECONDS_PER_COLUMN).min(LONGEST_COUNT_SECONDS)
        }
        Animation::Still | Animation::Run(_) | Animation::Leave => 0.0,
    }
}

/// What is lit and written, `seconds` into the step.
pub fn shown(step: &ExplanationStep, seconds: f64) -> (Vec<Highlight>, Words) {
    let mut highlights = step.highlights.clone();
    let mut banner = step.banner.clone();
    let length = animation_seconds(step);
    let share = if length > 0.0 {
        ((seconds - LEAD_SECONDS) / length).clamp(0.0, 1.0)
    } else {
        1.0
    };
    match (&step.animation, &mut banner, highlights.first_mut()) {
        (Animation::Passing, Banner::Passing { ticks, .. }, _) => *ticks = share * PASSING_TICKS,
        (Animation::Queue, Banner::Queue { ticks }, _) => *ticks = share * QUEUE_TICKS,
        (
            Animation::CountFront | Animation::CountBack,
            Banner::Formula { terms, .. },
            Some(Highlight::Counting { front, back, .. }),
        ) => {
            let counted = if step.animation == Animation::CountFront {
                front
            } else {
                back
            };
            *counted = (share * f64::from(*counted)).ceil() as u32;
            if let Some(number) = terms.last_mut() {
                number.text = grouped(*counted);
            }
        }
        _ => {}
    }
    let counts_ticks = matches!(step.animation, Animation::Run(_) | Animation::Leave);
    (
        highlights,
        Words::Lesson {
            text: step.text.clone(),
            banner,
            counts_ticks,
        },
    )
}

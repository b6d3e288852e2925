//! One step of an explanation: a sentence, and what to show while it is said.

use std::ops::RangeInclusive;

use crate::scene::file::Topic;
use crate::scene::planned::{Highlight, Ink, Terms};
use crate::sorting::model::Color;
use crate::support::words::grouped;

/// A piece of a formula.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub text: String,
    pub ink: Ink,
}

impl Term {
    pub fn new(text: impl Into<String>, ink: Ink) -> Self {
        Self {
            text: text.into(),
            ink,
        }
    }

    pub fn plain(text: impl Into<String>) -> Self {
        Self::new(text, Ink::Plain)
    }
}

/// What stands above the road.
#[derive(Clone, Debug, PartialEq)]
pub enum Banner {
    Blank,
    Title(String),
    /// A small queue that has been draining for so many ticks.
    Queue {
        ticks: f64,
    },
    /// Two small boards at this time: a queue of this colour alone, and with one car to pass.
    Passing {
        color: Color,
        ticks: f64,
    },
    /// The largest live f, which falls as the run plays.
    Countdown(Terms),
    /// A formula, with smaller lines under it.
    Formula {
        terms: Vec<Term>,
        notes: Vec<Vec<Term>>,
    },
}

impl Banner {
    /// A countdown as the formula that it is when so many ticks are `left`.
    pub fn with_ticks_left(&self, left: u32) -> Self {
        let Self::Countdown(terms) = self else {
            return self.clone();
        };
        let name = terms.pick("slowest car", "largest live f");
        let terms = vec![
            Term::new(format!("{name} = {}", grouped(left)), Ink::Critical),
            Term::plain(" = ticks left"),
        ];
        Self::Formula {
            terms,
            notes: Vec::new(),
        }
    }
}

/// What moves during a step.
#[derive(Clone, Debug, PartialEq)]
pub enum Animation {
    Still,
    /// The queue on the banner drains.
    Queue,
    /// The two boards on the banner play.
    Passing,
    /// The columns of the step's vehicle light up one by one, and the formula's last term counts them.
    CountFront,
    CountBack,
    /// The run plays.
    Run(RangeInclusive<u32>),
    /// The cars take their exits.
    Leave,
}

#[derive(Clone, Debug)]
pub struct ExplanationStep {
    pub topic: Topic,
    pub text: String,
    /// The vehicle that it is about.
    pub vehicle: Option<usize>,
    /// The number that it arrives at.
    pub value: Option<u32>,
    pub highlights: Vec<Highlight>,
    pub banner: Banner,
    pub animation: Animation,
}

impl ExplanationStep {
    pub fn new(topic: Topic, text: impl Into<String>) -> Self {
        Self {
            topic,
            text: text.into(),
            vehicle: None,
            value: None,
            highlights: Vec::new(),
            banner: Banner::Blank,
            animation: Animation::Still,
        }
    }

    /// The step's name in JSON.
    pub fn name(&self) -> String {
        format!("{:?}", self.topic).to_lowercase()
    }

    pub fn about(self, vehicle: usize) -> Self {
        Self {
            vehicle: Some(vehicle),
            ..self
        }
    }

    pub fn worth(self, value: u32) -> Self {
        Self {
            value: Some(value),
            ..self
        }
    }

    pub fn showing(self, highlights: impl Into<Vec<Highlight>>) -> Self {
        Self {
            highlights: highlights.into(),
            ..self
        }
    }

    pub fn on(self, banner: Banner) -> Self {
        Self { banner, ..self }
    }

    pub fn writing(self, terms: Vec<Term>) -> Self {
        self.noting(terms, Vec::new())
    }

    pub fn noting(self, terms: Vec<Term>, notes: Vec<Vec<Term>>) -> Self {
        self.on(Banner::Formula { terms, notes })
    }

    pub fn doing(self, animation: Animation) -> Self {
        Self { animation, ..self }
    }
}

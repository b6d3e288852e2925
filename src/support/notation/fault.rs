//! A problem with one value of a file, which can be pointed at in its text.

use std::ops::{Range, RangeInclusive};

use super::outline::{Key, Node};
use crate::support::problem::Problem;

/// A problem with the value at `path`.
#[derive(Debug)]
pub struct Fault {
    pub path: Vec<Key>,
    /// The bytes at fault, where the value is a string.
    pub within: Option<Range<usize>>,
    pub problem: Problem,
}

impl Fault {
    pub fn new(path: &[Key], problem: Problem) -> Self {
        Self {
            path: path.to_vec(),
            within: None,
            problem,
        }
    }

    /// A fault with a `message` and a `hint` at how to mend it.
    pub fn hinted(path: &[Key], message: impl std::fmt::Display, hint: &str) -> Self {
        Self::new(path, Problem::new(message).hint(hint))
    }

    /// The fault as seen from the value that holds the faulty one under `key`.
    pub fn inside(mut self, key: Key) -> Self {
        self.path.insert(0, key);
        self
    }

    /// The problem, pointing at its value in the file's text.
    pub fn located(self, file: &str, text: &str) -> Problem {
        let span = Node::parse(text).map_or(0..0, |root| root.find(text, &self.path).span.clone());
        let written = &text[span.clone()];
        // An escape would shift the bytes, and then the whole string is underlined.
        let within = self
            .within
            .filter(|within| !within.is_empty() && !written.contains('\\'));
        let span = match (within, written.find('"')) {
            (Some(within), Some(quote)) => {
                let content = span.start + quote + 1;
                content + within.start..content + within.end
            }
            _ => span,
        };
        self.problem.at(file, text, span)
    }
}

/// Checks the number in the field `name` of the value at `path`.
pub fn in_range(
    path: &[Key],
    name: &'static str,
    value: f64,
    range: RangeInclusive<f64>,
) -> Result<(), Fault> {
    if range.contains(&value) {
        return Ok(());
    }
    let kind = if !value.is_finite() {
        "a finite number"
    } else if value > *range.end() {
        "smaller"
    } else if *range.start() > 0.0 && value <= 0.0 {
        "above zero"
    } else {
        "larger"
    };
    let hint = format!("write a number from {} to {}", range.start(), range.end());
    let problem = Problem::new(format!("`{name}` must be {kind}, but is {value:?}")).hint(hint);
    Err(Fault::new(&[path, &[Key::Field(name)]].concat(), problem))
}

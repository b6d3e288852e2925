//! A checked rule's clauses, in a form that is quick to consult.

use super::{
    format::{Clause, Condition, Written},
    local::Action,
    view::{Seen, View},
};
use crate::model::Color;

/// A condition whose names and places are resolved.
#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    Color(Color),
    Row(u32),
    InLane,
    State(u8),
    EvenColumn,
    Chance(f64),
    /// Any of these cells shows this.
    Sees(Seen, u64),
    Not(Box<Test>),
    Any(Vec<Test>),
    All(Vec<Test>),
}

impl Test {
    fn of(condition: &Condition, rule: &Written) -> Self {
        let parts = || {
            let parts = condition.parts().iter();
            parts.map(|part| Self::of(part, rule)).collect()
        };
        match *condition {
            Condition::Red => Self::Color(Color::RED),
            Condition::Blue => Self::Color(Color::BLUE),
            Condition::Row(row) => Self::Row(row),
            Condition::InLane => Self::InLane,
            Condition::State(ref name) => Self::State(rule.state_number(name).unwrap_or(0)),
            Condition::EvenColumn => Self::EvenColumn,
            Condition::OddColumn => Self::Not(Box::new(Self::EvenColumn)),
            Condition::Chance(probability) => Self::Chance(probability),
            Condition::Empty(place) => Self::Sees(Seen::Empty, place.cells(rule.sight)),
            Condition::Wall(place) => Self::Sees(Seen::Wall, place.cells(rule.sight)),
            Condition::Own(place) => Self::Sees(Seen::Own, place.cells(rule.sight)),
            Condition::Other(place) => Self::Sees(Seen::Other, place.cells(rule.sight)),
            Condition::Car(place) => Self::Any(vec![
                Self::Sees(Seen::Own, place.cells(rule.sight)),
                Self::Sees(Seen::Other, place.cells(rule.sight)),
            ]),
            Condition::Not(ref inner) => Self::Not(Box::new(Self::of(inner, rule))),
            Condition::Any(_) => Self::Any(parts()),
            Condition::All(_) => Self::All(parts()),
        }
    }

    fn holds(&self, view: &View<'_>) -> bool {
        match *self {
            Self::Color(color) => view.color() == color,
            Self::Row(row) => view.row() == row,
            Self::InLane => (view.color() == Color::BLUE) != (view.row() == 1),
            Self::State(state) => view.memory() == state,
            Self::EvenColumn => view.is_column_even() == Some(true),
            Self::Chance(probability) => view.chance(probability),
            Self::Sees(seen, cells) => view.sees(seen, cells),
            Self::Not(ref inner) => !inner.holds(view),
            Self::Any(ref parts) => parts.iter().any(|part| part.holds(view)),
            Self::All(ref parts) => parts.iter().all(|part| part.holds(view)),
        }
    }
}

/// One clause: it fires if all its tests hold.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// The clause's conditions, and that the cell to which it goes is empty.
    pub tests: Vec<Test>,
    pub action: Action,
}

impl Entry {
    fn of(clause: &Clause, rule: &Written) -> Self {
        let has_room = clause.go.target().map(|cell| Test::Sees(Seen::Empty, cell));
        let conditions = clause.when.iter().map(|when| Test::of(when, rule));
        Self {
            tests: has_room.into_iter().chain(conditions).collect(),
            action: Action {
                go: clause.go,
                memory: clause
                    .then
                    .as_ref()
                    .and_then(|name| rule.state_number(name)),
            },
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Manual {
    pub entries: Vec<Entry>,
}

impl Manual {
    /// `rule` must have passed its check.
    pub fn of(rule: &Written) -> Self {
        let entries = rule.clauses.iter().map(|clause| Entry::of(clause, rule));
        Self {
            entries: entries.collect(),
        }
    }

    /// The index of the first clause that fires.
    pub fn consult(&self, view: &View<'_>) -> Option<usize> {
        let fires = |entry: &Entry| entry.tests.iter().all(|test| test.holds(view));
        self.entries.iter().position(fires)
    }
}

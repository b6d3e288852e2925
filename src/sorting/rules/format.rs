//! A rule as it is written in RON. `docs/using/rules.md` describes each part.

use serde::Deserialize;

use super::{
    local::{Go, Priority},
    view::{Seen, ViewRow, reach},
};
use crate::support::notation::FileKind;

pub const KIND: FileKind = FileKind {
    noun: "rule",
    smallest: "(sight: 1, clauses: [(go: Ahead)])",
    version: 1,
};

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename = "Rule", deny_unknown_fields)]
pub struct Written {
    #[serde(default = "first_version")]
    pub version: u32,
    #[serde(default)]
    pub name: Option<String>,
    #[serde(default)]
    pub description: String,
    pub sight: u32,
    /// Every vehicle starts in the first.
    #[serde(default)]
    pub states: Vec<String>,
    #[serde(default)]
    pub uses: Vec<Faculty>,
    #[serde(default)]
    pub priority: Vec<Priority>,
    pub clauses: Vec<Clause>,
}

fn first_version() -> u32 {
    1
}

impl Written {
    pub fn state_number(&self, name: &str) -> Option<u8> {
        let position = self.states.iter().position(|state| state == name)?;
        position.try_into().ok()
    }
}

/// What a rule must declare before it may use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Faculty {
    Chance,
    Parity,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Clause {
    pub when: Vec<Condition>,
    pub go: Go,
    /// The next state.
    pub then: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub enum Condition {
    Red,
    Blue,
    Row(u32),
    /// Blue above the bottom row, or any other colour on it.
    InLane,
    State(String),
    EvenColumn,
    OddColumn,
    Chance(f64),
    Empty(ViewPlace),
    Wall(ViewPlace),
    Own(ViewPlace),
    Other(ViewPlace),
    /// The place holds a car of any colour.
    Car(ViewPlace),
    Not(Box<Condition>),
    Any(Vec<Condition>),
    All(Vec<Condition>),
}

impl Condition {
    /// Where the condition looks and what it looks for, if it is about cells.
    pub fn look(&self) -> Option<(ViewPlace, &'static [Seen])> {
        match *self {
            Self::Empty(place) => Some((place, &[Seen::Empty])),
            Self::Wall(place) => Some((place, &[Seen::Wall])),
            Self::Own(place) => Some((place, &[Seen::Own])),
            Self::Other(place) => Some((place, &[Seen::Other])),
            Self::Car(place) => Some((place, &[Seen::Own, Seen::Other])),
            _ => None,
        }
    }

    /// The conditions right inside it.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Not(inner) => std::slice::from_ref(inner),
            Self::Any(parts) | Self::All(parts) => parts,
            _ => &[],
        }
    }
}

/// One cell, by its row and its distance ahead, or some cell of several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename = "Place")]
pub enum ViewPlace {
    Ahead(i32),
    Behind(i32),
    Above(i32),
    Below(i32),
    Beside(i32),
    Column(i32),
    Anywhere,
    AnywhereAhead,
    AnywhereBehind,
}

impl ViewPlace {
    /// The place's line and its distance ahead, if the place is one cell.
    pub fn cell(self) -> Option<(ViewRow, i32)> {
        match self {
            Self::Ahead(columns) => Some((ViewRow::Level, columns)),
            Self::Behind(columns) => Some((ViewRow::Level, columns.saturating_neg())),
            Self::Above(ahead) => Some((ViewRow::Above, ahead)),
            Self::Below(ahead) => Some((ViewRow::Below, ahead)),
            Self::Beside(ahead) => Some((ViewRow::Beside, ahead)),
            Self::Column(_) | Self::Anywhere | Self::AnywhereAhead | Self::AnywhereBehind => None,
        }
    }

    /// The bits of the place's cells in a view. The place must lie within `sight`.
    pub fn cells(self, sight: u32) -> u64 {
        if let Some((line, ahead)) = self.cell() {
            return line.bit(ahead);
        }
        let columns = reach(sight).filter(|&ahead| match self {
            Self::Column(wanted) => ahead == wanted,
            Self::AnywhereAhead => ahead > 0,
            Self::AnywhereBehind => ahead < 0,
            _ => true,
        });
        let cells = columns.flat_map(|ahead| ViewRow::REAL.map(|line| line.bit(ahead)));
        cells.sum::<u64>() & !ViewRow::Level.bit(0)
    }
}

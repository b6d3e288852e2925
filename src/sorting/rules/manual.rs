//! A checked rule's clauses, in a form that is quick to consult.

use super::{
    format::{Clause, Condition, Written},
    local::Action,
    view::{Seen, View},
};
use crate::sorting::model::Color;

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

    fn throws(&self) -> bool {
        match self {
            Self::Chance(_) => true,
            Self::Not(inner) => inner.throws(),
            Self::Any(parts) | Self::All(parts) => parts.iter().any(Self::throws),
            _ => false,
        }
    }

    fn hindrances(&self, view: &View<'_>) -> bool {
        match *self {
            Self::Color(color) => view.color() == color,
            Self::Row(row) => view.row() == row,
            Self::InLane => view.is_in_lane(),
            Self::State(state) => view.memory() == state,
            Self::EvenColumn => view.is_column_even() == Some(true),
            Self::Chance(probability) => view.chance(probability),
            Self::Sees(seen, cells) => view.sees(seen, cells),
            Self::Not(ref inner) => !inner.hindrances(view),
            Self::Any(ref parts) => parts.iter().any(|part| part.hindrances(view)),
            Self::All(ref parts) => parts.iter().all(|part| part.hindrances(view)),
        }
    }
}

/// The simplest tests of a clause, folded into masks that are all tried at once.
#[derive(Clone, Debug, Default, PartialEq)]
struct Sieve {
    /// For each kind of [`Seen`], the cells that must not show it.
    barred_cells: [u64; Seen::ALL.len()],
    /// A bit for each state.
    barred_states: u32,
    /// Whether being out of lane is barred, and whether being in it is.
    barred_lanes: [bool; 2],
}

impl Sieve {
    /// Lets through only views for which `test` gives `wanted`, and says whether it can.
    fn absorb(&mut self, test: &Test, wanted: bool) -> bool {
        match *test {
            Test::Not(ref inner) => return self.absorb(inner, !wanted),
            Test::InLane => self.barred_lanes[usize::from(!wanted)] = true,
            Test::State(state) if wanted => self.barred_states |= !(1 << state),
            Test::State(state) => self.barred_states |= 1 << state,
            Test::Sees(seen, cells) if !wanted => self.barred_cells[seen as usize] |= cells,
            Test::Sees(seen, cell) if cell.is_power_of_two() => {
                for other in Seen::ALL.into_iter().filter(|&other| other != seen) {
                    self.barred_cells[other as usize] |= cell;
                }
            }
            _ => return false,
        }
        true
    }

    fn passes(&self, view: &View<'_>) -> bool {
        let mut is_barred = self.barred_states >> view.memory() & 1 == 1;
        is_barred |= self.barred_lanes[usize::from(view.is_in_lane())];
        for seen in Seen::ALL {
            is_barred |= view.sees(seen, self.barred_cells[seen as usize]);
        }
        !is_barred
    }
}

/// One clause: it fires if all its tests hold.
#[derive(Clone, Debug, PartialEq)]
pub struct CompiledClause {
    /// The clause's conditions, and that the cell to which it goes is empty.
    pub tests: Vec<Test>,
    pub action: Action,
    /// Most of the `tests`, as bit masks that are checked at once.
    sieve: Sieve,
    /// The `tests` that the sieve cannot hold.
    rest: Vec<Test>,
}

impl CompiledClause {
    fn of(clause: &Clause, rule: &Written) -> Self {
        let has_room = clause.go.target().map(|cell| Test::Sees(Seen::Empty, cell));
        let conditions = clause.when.iter().map(|when| Test::of(when, rule));
        let tests: Vec<Test> = has_room.into_iter().chain(conditions).collect();
        let mut sieve = Sieve::default();
        let mut rest: Vec<Test> = Vec::new();
        for test in &tests {
            // No test may pass a chance, or the dice would be thrown in other cases, and a seed give another run.
            if rest.iter().any(Test::throws) || !sieve.absorb(test, true) {
                rest.push(test.clone());
            }
        }
        let next_state = clause.then.as_ref();
        Self {
            tests,
            sieve,
            rest,
            action: Action {
                go: clause.go,
                memory: next_state.and_then(|name| rule.state_number(name)),
            },
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Manual {
    pub entries: Vec<CompiledClause>,
}

impl Manual {
    /// `rule` must have passed its check.
    pub fn of(rule: &Written) -> Self {
        let entries = rule
            .clauses
            .iter()
            .map(|clause| CompiledClause::of(clause, rule));
        Self {
            entries: entries.collect(),
        }
    }

    /// The index of the first clause that fires.
    pub fn consult(&self, view: &View<'_>) -> Option<usize> {
        let fires = |entry: &CompiledClause| {
            entry.sieve.passes(view) && entry.rest.iter().all(|test| test.hindrances(view))
        };
        self.entries.iter().position(fires)
    }
}

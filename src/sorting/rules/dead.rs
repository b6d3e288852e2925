//! Finds the clauses that can never fire, by asking a SAT solver for a view in which each does.

use std::collections::BTreeMap;

use super::{
    manual::{Manual, Test},
    view::{Seen, ViewRow, reach},
};
use crate::sorting::model::Color;
use crate::support::{platform::Solver, problem::Problem};

/// A variable's number, negative for its opposite.
type Literal = i32;

/// Every view that a vehicle could have, as a formula.
struct Views {
    solver: Solver,
    variables: Literal,
    /// For each cell's bit, whether it shows each kind of [`Seen`].
    cells: BTreeMap<u64, [Literal; Seen::ALL.len()]>,
    /// For each colour, whether the vehicle has it. One colour holds at most, as does one row and one state.
    colors: BTreeMap<u32, Literal>,
    rows: BTreeMap<u32, Literal>,
    states: BTreeMap<u32, Literal>,
    is_column_even: Literal,
}

impl Views {
    fn new(sight: u32) -> Self {
        let mut views = Self {
            solver: Solver::new(Box::new(|| false)),
            variables: 0,
            cells: BTreeMap::new(),
            colors: BTreeMap::new(),
            rows: BTreeMap::new(),
            states: BTreeMap::new(),
            is_column_even: 0,
        };
        views.is_column_even = views.fresh();
        let on_bottom = views.row(1);
        let on_top = views.fresh();
        for ahead in reach(sight) {
            for line in ViewRow::REAL {
                views.add_cell(line.bit(ahead));
            }
            views.add_beside(ahead, on_bottom);
        }
        views.add_walls(sight, on_bottom, on_top);
        views
    }

    fn fresh(&mut self) -> Literal {
        self.variables += 1;
        self.variables
    }

    fn require<const N: usize>(&mut self, one_of: [Literal; N]) {
        self.solver.add_clause(one_of);
    }

    fn add_cell(&mut self, bit: u64) {
        let kinds = Seen::ALL.map(|_| self.fresh());
        self.require(kinds);
        for (index, &kind) in kinds.iter().enumerate() {
            for &earlier in &kinds[..index] {
                self.require([-kind, -earlier]);
            }
        }
        self.cells.insert(bit, kinds);
    }

    fn add_beside(&mut self, ahead: i32, on_bottom: Literal) {
        let kinds = Seen::ALL.map(|seen| {
            let above = self.all(&[on_bottom, self.scenes(ViewRow::Above, ahead, seen)]);
            let below = self.all(&[-on_bottom, self.scenes(ViewRow::Below, ahead, seen)]);
            self.any(&[above, below])
        });
        self.cells.insert(ViewRow::Beside.bit(ahead), kinds);
    }

    /// The board is a rectangle with the vehicle on it.
    fn add_walls(&mut self, sight: u32, on_bottom: Literal, on_top: Literal) {
        self.require([self.scenes(ViewRow::Level, 0, Seen::Own)]);
        for ahead in reach(sight) {
            let past_the_end = self.scenes(ViewRow::Level, ahead, Seen::Wall);
            let nearer = self.scenes(ViewRow::Level, ahead - ahead.signum(), Seen::Wall);
            self.require([-nearer, past_the_end]);
            for (line, past_the_edge) in [(ViewRow::Below, on_bottom), (ViewRow::Above, on_top)] {
                let wall = self.scenes(line, ahead, Seen::Wall);
                let off_the_board = self.any(&[past_the_end, past_the_edge]);
                self.require([-wall, off_the_board]);
                self.require([wall, -off_the_board]);
            }
        }
    }

    fn scenes(&self, line: ViewRow, ahead: i32, seen: Seen) -> Literal {
        self.cells[&line.bit(ahead)][seen as usize]
    }

    fn all(&mut self, parts: &[Literal]) -> Literal {
        let whole = self.fresh();
        for &part in parts {
            self.require([-whole, part]);
        }
        let failures = parts.iter().map(|part| -part);
        self.solver.add_clause(failures.chain([whole]));
        whole
    }

    fn any(&mut self, parts: &[Literal]) -> Literal {
        let opposites: Vec<Literal> = parts.iter().map(|part| -part).collect();
        -self.all(&opposites)
    }

    /// The literal which says that `value` is the one that holds in its `family`.
    fn choice(
        &mut self,
        family: fn(&mut Self) -> &mut BTreeMap<u32, Literal>,
        value: u32,
    ) -> Literal {
        if let Some(&known) = family(self).get(&value) {
            return known;
        }
        let chosen = self.fresh();
        for rival in family(self).clone().into_values() {
            self.require([-chosen, -rival]);
        }
        family(self).insert(value, chosen);
        chosen
    }

    fn row(&mut self, row: u32) -> Literal {
        self.choice(|views| &mut views.rows, row)
    }

    fn state(&mut self, state: u8) -> Literal {
        self.choice(|views| &mut views.states, state.into())
    }

    fn color(&mut self, color: Color) -> Literal {
        self.choice(|views| &mut views.colors, color.index() as u32)
    }

    fn each(&mut self, tests: &[Test]) -> Vec<Literal> {
        tests.iter().map(|test| self.hindrances(test)).collect()
    }

    fn hindrances(&mut self, test: &Test) -> Literal {
        match *test {
            Test::Color(color) => self.color(color),
            Test::Row(row) => self.row(row),
            Test::InLane => {
                let is_blue = self.color(Color::BLUE);
                let on_bottom = self.row(1);
                let blue_above = self.all(&[is_blue, -on_bottom]);
                let other_below = self.all(&[-is_blue, on_bottom]);
                self.any(&[blue_above, other_below])
            }
            Test::State(state) => self.state(state),
            Test::EvenColumn => self.is_column_even,
            Test::Chance(_) => self.fresh(),
            Test::Sees(seen, cells) => {
                let inside = self.cells.iter().filter(|&(bit, _)| bit & cells != 0);
                let parts: Vec<Literal> = inside.map(|(_, kinds)| kinds[seen as usize]).collect();
                self.any(&parts)
            }
            Test::Not(ref inner) => -self.hindrances(inner),
            Test::Any(ref tests) => {
                let parts = self.each(tests);
                self.any(&parts)
            }
            Test::All(ref tests) => {
                let parts = self.each(tests);
                self.all(&parts)
            }
        }
    }

    fn allow(&mut self, facts: &[Literal]) -> bool {
        self.solver.solve(facts, i32::MAX) != Some(false)
    }

    /// Whether the last of `clauses` applies in some view with this `memory`, and no earlier one does.
    fn lets_fire(&mut self, clauses: &[Literal], memory: Literal) -> bool {
        let mut facts: Vec<Literal> = clauses.iter().map(|clause| -clause).collect();
        facts[clauses.len() - 1] *= -1;
        facts.push(memory);
        self.allow(&facts)
    }

    /// The literal which says that a vehicle is in a state that it can get into. `clauses` say that each entry applies.
    fn reachable_state(&mut self, manual: &Manual, clauses: &[Literal]) -> Literal {
        let mut reached = vec![self.state(0)];
        loop {
            let is_reached = self.any(&reached);
            let count = reached.len();
            for (index, entry) in manual.entries.iter().enumerate() {
                if let Some(next) = entry.action.memory.map(|state| self.state(state))
                    && !reached.contains(&next)
                    && self.lets_fire(&clauses[..=index], is_reached)
                {
                    reached.push(next);
                }
            }
            if reached.len() == count {
                return is_reached;
            }
        }
    }

    /// Why the last of `clauses`, which never fires, does not.
    fn cause(&mut self, clauses: &[Literal], memory: Literal) -> String {
        let last = clauses.len() - 1;
        let applies = clauses[last];
        if !self.allow(&[applies]) {
            return "its conditions cannot all hold, with room for its move".to_owned();
        }
        if !self.allow(&[applies, memory]) {
            return "no vehicle ever gets into the state that it asks for".to_owned();
        }
        match (0..last).find(|&earlier| !self.allow(&[applies, memory, -clauses[earlier]])) {
            Some(earlier) => format!("clause {} comes first whenever it applies", earlier + 1),
            None => "one of the earlier clauses comes first whenever it applies".to_owned(),
        }
    }
}

/// The index of each clause that fires in no view at all, with a warning that says why.
pub fn dead_clauses(manual: &Manual, sight: u32) -> Vec<(usize, Problem)> {
    let mut views = Views::new(sight);
    let mut clauses = Vec::new();
    for entry in &manual.entries {
        let parts = views.each(&entry.tests);
        clauses.push(views.all(&parts));
    }
    let memory = views.reachable_state(manual, &clauses);
    let mut dead = Vec::new();
    for index in 0..clauses.len() {
        if !views.lets_fire(&clauses[..=index], memory) {
            let cause = views.cause(&clauses[..=index], memory);
            let problem = Problem::new(format!("clause {} can never fire: {cause}", index + 1));
            dead.push((index, problem.hint("mend it, move it up or remove it")));
        }
    }
    dead
}

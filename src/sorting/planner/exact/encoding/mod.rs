//! "Can this board be sorted in so many ticks?" as a formula for a SAT solver.
//!
//! Vehicles of one colour and period are not told apart, which removes their symmetry.

mod sorted;

use std::collections::BTreeSet;

use crate::sorting::model::{Board, Cell, Color, Finish, Size};
use crate::sorting::planner::{control::Budget, schedule::Hop};
use crate::support::platform::Solver;

/// The solver's memory for a variable, its share of the clauses and of those learnt.
pub const BYTES_PER_VARIABLE: u64 = 4_000;

/// A cell's four moves, and whether it is full.
const CELL_VARIABLES: usize = 5;

type Literal = i32;
const TRUE: Literal = 1;
const FALSE: Literal = -1;

/// A colour and a period.
type VehicleClass = (Color, u32);
/// For each kind and cell, whether such a vehicle is there.
type Layer = Vec<Vec<Literal>>;

type Shortfall<'a> = &'a dyn Fn(Color, Cell) -> u32;

#[derive(serde::Serialize, serde::Deserialize)]
pub enum Answer {
    Yes(Vec<Hop>),
    No,
    NotYet,
}

pub struct Question {
    solver: Solver,
    variables: Literal,
    /// Every possible move, by tick.
    moves: Vec<Vec<(Literal, Hop)>>,
    /// Whether each cell is full, by tick.
    full: Vec<Vec<Literal>>,
    /// Taken for true in each answer, while other vehicles are in the way.
    others: Literal,
    /// False if time ran out while the formula was being written.
    complete: bool,
}

fn kinds(board: &Board) -> Vec<VehicleClass> {
    board
        .vehicles()
        .iter()
        .map(|vehicle| (vehicle.color, vehicle.period))
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

impl Question {
    /// About how many variables the formula has.
    pub fn variables(board: &Board, ticks: u32) -> u64 {
        let per_cell = CELL_VARIABLES + kinds(board).len() + board.vehicles().len() / 2;
        board.size().cells() * (u64::from(ticks) + 1) * per_cell as u64
    }

    pub fn new(board: &Board, finish: Finish, ticks: u32, budget: &Budget) -> Self {
        Self::resuming(board, &[], finish, ticks, budget)
    }

    /// In mid-run, slow vehicles may still have to stand for so many ticks: `rests`, in the board's order.
    pub fn resuming(
        board: &Board,
        rests: &[u32],
        finish: Finish,
        ticks: u32,
        budget: &Budget,
    ) -> Self {
        let mut question = Self::blank(budget);
        let kinds = kinds(board);
        let Some(layers) = question.drive(board, &kinds, ticks, &|_, _| 0, budget) else {
            return question;
        };
        for (vehicle, &rest) in board.vehicles().iter().zip(rests) {
            let kind = kinds.partition_point(|&kind| kind < (vehicle.color, vehicle.period));
            for layer in layers.iter().take(rest as usize + 1) {
                question.require([layer[kind][board.size().index(vehicle.cell)]]);
            }
        }
        question.end_sorted(board.size(), finish, &kinds, &layers[ticks as usize]);
        question.follow_labels(board, finish, &kinds, &layers);
        question.complete = true;
        question
    }

    /// Whether every vehicle can get to a cell where its colour has no `shortfall`, which is the moves still to make.
    pub fn of_arriving(
        board: &Board,
        ticks: u32,
        shortfall: Shortfall<'_>,
        budget: &Budget,
    ) -> Self {
        let mut question = Self::blank(budget);
        question.complete = question
            .drive(board, &kinds(board), ticks, shortfall, budget)
            .is_some();
        question
    }

    fn blank(budget: &Budget) -> Self {
        let budget = budget.clone();
        let mut solver = Solver::new(Box::new(move || budget.is_spent()));
        solver.add_clause([TRUE]);

        Self {
            solver,
            variables: TRUE,
            moves: Vec::new(),
            full: Vec::new(),
            others: TRUE,
            complete: false,
        }
    }

    /// Writes the rules of so many ticks, unless time runs out.
    fn drive(
        &mut self,
        board: &Board,
        kinds: &[VehicleClass],
        ticks: u32,
        shortfall: Shortfall<'_>,
        budget: &Budget,
    ) -> Option<Vec<Layer>> {
        let mut layers: Vec<Layer> = Vec::new();
        for tick in 0..=ticks {
            let is_in_time = |color, cell| tick == 0 || shortfall(color, cell) <= ticks - tick;
            let layer = self.layer(board, kinds, tick, is_in_time);
            if let Some(before) = layers.last() {
                self.step(board.size(), before, &layer);
            }
            let full = (0..board.size().cells() as usize)
                .map(|cell| self.any(layer.iter().map(|kind| kind[cell])))
                .collect();
            self.full.push(full);
            layers.push(layer);
            if budget.is_spent() {
                return None;
            }
        }
        self.respect_periods(kinds, &layers);
        Some(layers)
    }

    /// Other vehicles stand on these cells at these ticks, until [`Self::clear_the_road`].
    pub fn keep_clear_of(&mut self, places: impl Iterator<Item = (usize, usize)>) {
        self.others = self.fresh();
        for (cell, tick) in places {
            // Nobody follows another, so a cell is empty for a tick between two visits.
            for tick in tick.saturating_sub(1)..(tick + 2).min(self.full.len()) {
                self.require([-self.others, -self.full[tick][cell]]);
            }
        }
    }

    pub fn clear_the_road(&mut self) {
        let others = std::mem::replace(&mut self.others, TRUE);
        self.require([-others]);
    }

    /// After the answer "yes", the moves.
    pub fn hops_by_tick(&self) -> Vec<Vec<Hop>> {
        let is_made = |(literal, _): &&(Literal, Hop)| self.solver.is_true(*literal);
        self.moves
            .iter()
            .map(|moves| moves.iter().filter(is_made).map(|&(_, hop)| hop).collect())
            .collect()
    }

    /// Thinks for up to `conflicts` more conflicts.
    pub fn answer(&mut self, conflicts: i32) -> Answer {
        if !self.complete {
            return Answer::NotYet;
        }
        let assumed: &[Literal] = if self.others == TRUE {
            &[]
        } else {
            &[self.others]
        };
        match self.solver.solve(assumed, conflicts) {
            Some(true) => Answer::Yes(self.hops_by_tick().concat()),
            Some(false) => Answer::No,
            None => Answer::NotYet,
        }
    }

    /// After the answer "yes", the first tick of a plan. It grants as many `wishes` as it can, the earlier first. A
    /// wish for a hop to its own cell is one to wait.
    pub fn first_tick(&mut self, wishes: &[Hop], conflicts: i32) -> Vec<Hop> {
        let first = self.moves.first().cloned().unwrap_or_default();
        let made = |question: &Self| {
            question
                .hops_by_tick()
                .into_iter()
                .next()
                .unwrap_or_default()
        };
        let mut hops = made(self);
        let mut granted: Vec<Literal> = Vec::new();
        for wish in wishes {
            let own = first.iter().filter(|(_, hop)| hop.from() == wish.from());
            let literals = own.map(|&(literal, hop)| {
                if hop.to() == wish.to() {
                    literal
                } else {
                    -literal
                }
            });
            let asked: Vec<Literal> = granted.iter().copied().chain(literals).collect();
            let goes_to = hops
                .iter()
                .find(|hop| hop.from() == wish.from())
                .map_or(wish.from(), |hop| hop.to());
            if goes_to == wish.to() {
                granted = asked;
            } else if self.solver.solve(&asked, conflicts) == Some(true) {
                hops = made(self);
                granted = asked;
            }
        }
        hops
    }

    fn fresh(&mut self) -> Literal {
        self.variables += 1;
        self.variables
    }

    fn require(&mut self, clause: impl IntoIterator<Item = Literal>) {
        let clause: Vec<Literal> = clause
            .into_iter()
            .filter(|&literal| literal != FALSE)
            .collect();
        if !clause.contains(&TRUE) {
            self.solver.add_clause(clause);
        }
    }

    /// A literal that is true exactly when one of `literals` is.
    fn any(&mut self, literals: impl IntoIterator<Item = Literal>) -> Literal {
        let literals: Vec<Literal> = literals
            .into_iter()
            .filter(|&literal| literal != FALSE)
            .collect();
        match literals[..] {
            [] => FALSE,
            [only] => only,
            _ if literals.contains(&TRUE) => TRUE,
            _ => {
                let any = self.fresh();
                literals
                    .iter()
                    .for_each(|&literal| self.require([-literal, any]));
                self.require(literals.into_iter().chain([-any]));
                any
            }
        }
    }

    fn at_most_one(&mut self, literals: &[Literal]) {
        for (index, &first) in literals.iter().enumerate() {
            literals[..index]
                .iter()
                .for_each(|&second| self.require([-first, -second]));
        }
    }

    fn layer(
        &mut self,
        board: &Board,
        kinds: &[VehicleClass],
        tick: u32,
        is_in_time: impl Fn(Color, Cell) -> bool,
    ) -> Layer {
        let mut presence = |kind: VehicleClass, cell: Cell| {
            let mut alike = board
                .vehicles()
                .iter()
                .filter(|vehicle| (vehicle.color, vehicle.period) == kind);
            match is_in_time(kind.0, cell)
                && alike.any(|vehicle| vehicle.cell.distance(cell) <= tick.div_ceil(vehicle.period))
            {
                false => FALSE,
                true if tick == 0 => TRUE,
                true => self.fresh(),
            }
        };
        kinds
            .iter()
            .map(|&kind| {
                board
                    .size()
                    .iter()
                    .map(|cell| presence(kind, cell))
                    .collect()
            })
            .collect()
    }

    /// The collision rule between two ticks.
    fn step(&mut self, size: Size, before: &Layer, after: &Layer) {
        let cells = size.cells() as usize;
        let full = self.full[self.moves.len()].clone();
        let mut moves = Vec::new();
        let mut leaving = vec![Vec::new(); cells];
        let mut entering = vec![Vec::new(); cells];
        let around = |cell: usize| {
            size.neighbours(size.cell(cell))
                .map(move |next| size.index(next))
        };
        for from in (0..cells).filter(|&from| full[from] != FALSE) {
            for to in around(from).filter(|&to| {
                full[to] != TRUE
                    && before
                        .iter()
                        .zip(after)
                        .any(|(was, is)| was[from] != FALSE && is[to] != FALSE)
            }) {
                let moved = self.fresh();
                moves.push((moved, Hop::new(from, to)));
                leaving[from].push(moved);
                entering[to].push(moved);
                self.require([-moved, full[from]]);
                self.require([-moved, -full[to]]);
                for (was, is) in before.iter().zip(after) {
                    self.require([-moved, -was[from], is[to]]);
                    self.require([-moved, was[from], -is[to]]);
                    self.require([-moved, -is[from]]);
                }
            }
        }
        self.moves.push(moves);
        for cell in 0..cells {
            self.at_most_one(&leaving[cell]);
            self.at_most_one(&entering[cell]);
            self.at_most_one(&after.iter().map(|kind| kind[cell]).collect::<Vec<_>>());
            for (was, is) in before.iter().zip(after) {
                self.require(
                    [-was[cell], is[cell]]
                        .into_iter()
                        .chain(leaving[cell].iter().copied()),
                );
                self.require(
                    [was[cell], -is[cell]]
                        .into_iter()
                        .chain(entering[cell].iter().copied()),
                );
                // These follow from the rest, and let the solver see it without guessing moves.
                self.require([-is[cell], -full[cell], was[cell]]);
                self.require(
                    [-was[cell], is[cell]]
                        .into_iter()
                        .chain(around(cell).map(|next| is[next])),
                );
                self.require(
                    [was[cell], -is[cell]]
                        .into_iter()
                        .chain(around(cell).map(|next| was[next])),
                );
            }
        }
    }

    /// Nobody follows, so a cell that fills has seen an arrival, and a slow vehicle must then stay.
    fn respect_periods(&mut self, kinds: &[VehicleClass], layers: &[Layer]) {
        for (kind, &(_, period)) in kinds.iter().enumerate() {
            for (tick, [before, after]) in layers.array_windows().enumerate() {
                for later in layers.iter().skip(tick + 2).take(period as usize - 1) {
                    for cell in 0..later[kind].len() {
                        self.require([before[kind][cell], -after[kind][cell], later[kind][cell]]);
                    }
                }
            }
        }
    }
}

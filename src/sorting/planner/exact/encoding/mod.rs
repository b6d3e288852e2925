//! "Can this board be sorted in so many ticks?" as a formula for a SAT solver.
//!
//! Vehicles of one colour and period are not told apart, which removes their symmetry.

mod sorted;

use std::collections::BTreeSet;

use crate::sorting::model::{Board, Cell, Color, Finish, Passage, Size, is_in_the_way};
use crate::sorting::planner::{budget::Budget, heuristic::LaneAssignment, schedule::Hop};
use crate::support::platform::Solver;

/// An estimate of the SAT solver's memory for each variable, with its share of the original and learnt clauses.
pub const BYTES_PER_VARIABLE: u64 = 4_000;

/// SAT variables for each cell and tick, besides those for vehicles: four for moves, and one for being occupied.
const CELL_VARIABLES: usize = 5;

type Literal = i32;
const TRUE: Literal = 1;
const FALSE: Literal = -1;

/// A colour and a period, which is the fewest ticks between two moves. Vehicles that share both are interchangeable, so
/// the SAT formula does not tell them apart.
type VehicleClass = (Color, u32);
/// One tick of the formula: for each vehicle class and cell, the literal for "such a vehicle stands here".
type Layer = Vec<Vec<Literal>>;

/// Gives the moves that a vehicle of a colour needs from a cell to the nearest cell where it may end.
type DistanceToGoal<'a> = &'a dyn Fn(Color, Cell) -> u32;

pub enum SatResult {
    Sat(Vec<Hop>),
    Unsat,
    Unknown,
}

pub struct Formula {
    solver: Solver,
    variables: Literal,
    /// For each tick, every possible move with the literal that says that it is made.
    moves: Vec<Vec<(Literal, Hop)>>,
    /// For each tick and cell, the SAT literal that is true when a vehicle stands on the cell.
    full: Vec<Vec<Literal>>,
    /// A literal that the solver assumes while the vehicles must keep out of other vehicles' paths. It is `TRUE` if there are no such
    /// paths.
    avoidance: Literal,
    /// False if the time limit passed while the clauses were being added, so that the formula must not be solved.
    is_complete: bool,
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

impl Formula {
    /// An estimate of how many variables the formula for sorting `board` in `ticks` ticks has.
    pub fn variables(board: &Board, ticks: u32) -> u64 {
        let counters = if board.goal().is_road() {
            0
        } else {
            board.vehicles().len() / 2
        };
        let per_cell = CELL_VARIABLES + kinds(board).len() + counters;
        board.size().cells() * (u64::from(ticks) + 1) * per_cell as u64
    }

    pub fn new(board: &Board, finish: Finish, ticks: u32, budget: &Budget) -> Self {
        Self::resuming(board, &[], finish, ticks, budget)
    }

    /// The formula for a board in mid-run. `rests` has the ticks for which each vehicle's period still keeps it from moving.
    pub fn resuming(
        board: &Board,
        rests: &[u32],
        finish: Finish,
        ticks: u32,
        budget: &Budget,
    ) -> Self {
        let mut formula = Self::blank(budget);
        let kinds = kinds(board);
        let lanes = board
            .goal()
            .is_road()
            .then(|| LaneAssignment::of_road(board));
        let distance = |color: Color, cell: Cell| {
            lanes
                .as_ref()
                .map_or(0, |lanes| lanes.of(color).distance_to_goal(finish, cell))
        };
        let Some(layers) = formula.encode_ticks(board, &kinds, ticks, &distance, budget) else {
            return formula;
        };
        for (vehicle, &rest) in board.vehicles().iter().zip(rests) {
            let kind = kinds.partition_point(|&kind| kind < (vehicle.color, vehicle.period));
            for layer in layers.iter().take(rest as usize + 1) {
                formula.require([layer[kind][board.size().index(vehicle.cell)]]);
            }
        }
        if lanes.is_none() {
            formula.end_sorted(board.size(), finish, &kinds, &layers[ticks as usize]);
            formula.follow_labels(board, finish, &kinds, &layers);
        }
        formula.is_complete = true;
        formula
    }

    /// The formula for sorting a road in `ticks` ticks, so that no vehicle ends between another and that one's ramp.
    pub fn with_clear_way(board: &Board, ticks: u32, budget: &Budget) -> Self {
        let mut formula = Self::blank(budget);
        let (kinds, lanes) = (kinds(board), LaneAssignment::of_road(board));
        let distance =
            |color: Color, cell: Cell| lanes.of(color).distance_to_goal(Finish::AnyRow, cell);
        let Some(layers) = formula.encode_ticks(board, &kinds, ticks, &distance, budget) else {
            return formula;
        };
        let passage = |color: Option<Color>, lane: u32| {
            (lane, board.goal().exit_taken(color, lane, board.columns()))
        };
        for row in 1..=board.rows() {
            let mut ends: Vec<(Literal, Passage)> = Vec::new();
            for cell in (1..=board.columns()).map(|lane| Cell::new(lane, row)) {
                ends.extend(
                    board
                        .is_fixed(cell)
                        .then(|| (TRUE, passage(None, cell.column))),
                );
                for (&(color, _), layer) in kinds.iter().zip(&layers[ticks as usize]) {
                    ends.push((
                        layer[board.size().index(cell)],
                        passage(Some(color), cell.column),
                    ));
                }
            }
            for &(leaves, leaver) in &ends {
                for &(blocks, _) in ends
                    .iter()
                    .filter(|(_, other)| is_in_the_way(leaver, *other))
                {
                    formula.require([-leaves, -blocks]);
                }
            }
        }
        formula.is_complete = true;
        formula
    }

    /// The formula for "every vehicle gets to a cell where its `distance_to_goal` is zero within `ticks`".
    pub fn reaching_goals(
        board: &Board,
        ticks: u32,
        distance_to_goal: DistanceToGoal<'_>,
        budget: &Budget,
    ) -> Self {
        let mut formula = Self::blank(budget);
        formula.is_complete = formula
            .encode_ticks(board, &kinds(board), ticks, distance_to_goal, budget)
            .is_some();
        formula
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
            avoidance: TRUE,
            is_complete: false,
        }
    }

    /// Adds the variables and the movement rules for `ticks` ticks. None if the time limit passes first.
    fn encode_ticks(
        &mut self,
        board: &Board,
        kinds: &[VehicleClass],
        ticks: u32,
        distance_to_goal: DistanceToGoal<'_>,
        budget: &Budget,
    ) -> Option<Vec<Layer>> {
        let mut layers: Vec<Layer> = Vec::new();
        for tick in 0..=ticks {
            let is_in_time =
                |color, cell| tick == 0 || distance_to_goal(color, cell) <= ticks - tick;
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

    /// Forbids the vehicles of this formula to use `places`, the cells and ticks that vehicles outside it occupy, until
    /// [`Self::stop_avoiding`].
    pub fn avoid(&mut self, places: impl Iterator<Item = (usize, usize)>) {
        self.avoidance = self.fresh();
        for (cell, tick) in places {
            // Nobody follows another, so a cell is empty for a tick between two visits.
            for tick in tick.saturating_sub(1)..(tick + 2).min(self.full.len()) {
                self.require([-self.avoidance, -self.full[tick][cell]]);
            }
        }
    }

    pub fn stop_avoiding(&mut self) {
        let avoidance = std::mem::replace(&mut self.avoidance, TRUE);
        self.require([-avoidance]);
    }

    /// The moves of each tick in the model that the solver has last found.
    pub fn hops_by_tick(&self) -> Vec<Vec<Hop>> {
        let is_made = |(literal, _): &&(Literal, Hop)| self.solver.is_true(*literal);
        self.moves
            .iter()
            .map(|moves| moves.iter().filter(is_made).map(|&(_, hop)| hop).collect())
            .collect()
    }

    /// Runs the SAT solver for up to `conflicts` more conflicts. It keeps what it has learnt in earlier calls.
    pub fn solve(&mut self, conflicts: i32) -> SatResult {
        if !self.is_complete {
            return SatResult::Unknown;
        }
        let assumed: &[Literal] = if self.avoidance == TRUE {
            &[]
        } else {
            &[self.avoidance]
        };
        match self.solver.solve(assumed, conflicts) {
            Some(true) => SatResult::Sat(self.hops_by_tick().concat()),
            Some(false) => SatResult::Unsat,
            None => SatResult::Unknown,
        }
    }

    /// The first tick of a satisfying plan that makes as many of the preferred moves in `wishes` as it can, earlier ones first. A move to
    /// its own cell means waiting. The formula must have been found satisfiable.
    pub fn first_tick(&mut self, wishes: &[Hop], conflicts: i32) -> Vec<Hop> {
        let first = self.moves.first().cloned().unwrap_or_default();
        let made = |formula: &Self| {
            formula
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
                && !board.is_fixed(cell)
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

    /// Adds the clauses that allow only legal moves between two consecutive ticks.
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
                // These three clauses are redundant, but let the solver propagate without branching on moves.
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

    /// Adds clauses that keep a slow vehicle on a cell for its period after it arrives there.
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

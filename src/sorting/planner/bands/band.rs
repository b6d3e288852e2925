//! A band is the vehicles that start in a run of rows. This tests whether they can reach their lanes by a deadline.

use std::ops::RangeInclusive;

use super::lagrangian::Relaxation;
use crate::sorting::model::{Board, Cell, Color, Finish, Vehicle};
use crate::sorting::planner::{
    budget::Budget,
    exact::encoding::{BYTES_PER_VARIABLE, Formula, SatResult},
    heuristic::{LaneAssignment, Negotiation},
};

/// The largest group of neighbouring rows that the SAT solver is given to plan, as its cells times the deadline's
/// ticks.
const LARGEST_FORMULA: u64 = 5_000;
/// About how many SAT variables a band's formula has for each cell and tick, to estimate its memory.
const VARIABLES_PER_CELL: u64 = 8;
/// How many conflicts the SAT solver may run into while it plans one group of rows. The limit doubles with each earlier
/// failure near the same rows.
const CONFLICTS: i32 = 1_500;
/// The SAT solver is called for this many conflicts at a time, and the work left is checked in between.
const CONFLICTS_PER_CALL: i32 = 250;
/// How many times the limit [`CONFLICTS`] can double.
const MOST_DOUBLINGS: u32 = 3;
/// The cost of building a band's formula, in work units for each cell and tick.
const WRITING_WORK: u64 = 8_000;
/// The fixed cost of one conflict in the SAT solver, in work units.
const CONFLICT_WORK: u64 = 10_000;
/// What each cell and tick of the formula adds to the cost of one conflict, in work units.
const CONFLICT_WORK_PER_CELL: u64 = 15;
/// The most iterations that one attempt at proving a deadline infeasible by Lagrangian relaxation may take.
const MOST_ITERATIONS: u64 = 600;
/// The cost of one iteration of the Lagrangian lower bound, in work units for each cell and tick.
const ITERATION_WORK: u64 = 18;

/// The cost of one subgradient iteration on `board` with a deadline of `ticks`, in work units.
pub fn iteration_work(board: &Board, ticks: u32) -> u64 {
    ITERATION_WORK * board.size().cells() * u64::from(ticks.max(1))
}

pub enum BandResult {
    /// The band's vehicles cannot meet the deadline, even with all other vehicles taken away.
    Infeasible,
    /// New paths for the band's vehicles that avoid all others, each with the vehicle's index on the whole board.
    Repaired(Vec<(usize, Vec<Cell>)>),
    Unknown,
}

pub struct Band<'a> {
    /// The band's vehicles alone, on their rows and all rows that they can reach by the deadline.
    board: Board,
    /// How many rows of the whole board lie below the rows that were cut out of it for this smaller problem.
    below: u32,
    members: Vec<usize>,
    finish: Finish,
    assignment: &'a LaneAssignment,
    ticks: u32,
}

impl<'a> Band<'a> {
    pub fn new(
        whole: &Board,
        finish: Finish,
        assignment: &'a LaneAssignment,
        rows: &RangeInclusive<u32>,
        ticks: u32,
    ) -> Self {
        let below = rows.start().saturating_sub(ticks + 1);
        let top = (rows.end() + ticks).min(whole.rows());
        let members: Vec<usize> = (0..whole.vehicles().len())
            .filter(|&index| rows.contains(&whole.vehicles()[index].cell.row))
            .collect();
        let lowered = |&index: &usize| {
            let vehicle = whole.vehicles()[index];
            Vehicle {
                cell: Cell::new(vehicle.cell.column, vehicle.cell.row - below),
                ..vehicle
            }
        };
        let board = Board::new(
            whole.columns(),
            top - below,
            members.iter().map(lowered).collect(),
        )
        .expect("a part of a board is a board");
        let fixed = whole
            .fixed()
            .iter()
            .filter(|cell| (below + 1..=top).contains(&cell.row));
        let fixed = fixed.map(|cell| Cell::new(cell.column, cell.row - below));
        let board = board.surrounded(|own| own.goal.fixed = fixed.collect());
        Self {
            board,
            below,
            members,
            finish,
            assignment,
            ticks,
        }
    }

    fn raised(&self, cell: Cell) -> Cell {
        Cell::new(cell.column, cell.row + self.below)
    }

    /// Whether the Lagrangian relaxation proves that the band misses its deadline. Subtracts its cost from `work`.
    pub fn is_refuted_by_relaxation(&self, work: &mut u64) -> bool {
        let relaxation = Relaxation::new(&self.board, self.ticks, |color, cell| {
            self.distance_to_goal(color, cell) == 0
        });
        let each = iteration_work(&self.board, self.ticks);
        let (is_refuted, rounds) = relaxation.refutes((*work / each).min(MOST_ITERATIONS) as u32);
        *work = work.saturating_sub(u64::from(rounds + 1) * each);
        is_refuted
    }

    fn distance_to_goal(&self, color: Color, cell: Cell) -> u32 {
        self.assignment
            .of(color)
            .distance_to_goal(self.finish, self.raised(cell))
    }

    pub fn formula(&self, budget: &Budget) -> Formula {
        Formula::reaching_goals(
            &self.board,
            self.ticks,
            &|color, cell| self.distance_to_goal(color, cell),
            budget,
        )
    }

    /// Whether the SAT solver shows within a few conflicts that the band alone misses its deadline.
    pub fn is_plainly_infeasible(&self, budget: &Budget) -> bool {
        let size = self.board.size().cells() * u64::from(self.ticks);
        size <= LARGEST_FORMULA
            && matches!(
                self.formula(budget).solve(CONFLICTS_PER_CALL),
                SatResult::Unsat
            )
    }

    /// Asks the SAT solver for paths that avoid the other vehicles' paths, and failing that, whether the band alone has any. `failures`
    /// counts earlier calls near these rows. Subtracts its cost from `work`.
    pub fn ask(
        &self,
        negotiation: &Negotiation,
        failures: u32,
        work: &mut u64,
        budget: &Budget,
    ) -> BandResult {
        let size = self.board.size().cells() * u64::from(self.ticks);
        if size > LARGEST_FORMULA.min(budget.memory_bytes / BYTES_PER_VARIABLE / VARIABLES_PER_CELL)
        {
            return BandResult::Unknown;
        }
        *work = work.saturating_sub(WRITING_WORK * size);
        let mut formula = self.formula(budget);
        let others = negotiation
            .settled_paths()
            .filter(|(vehicle, _)| self.members.binary_search(vehicle).is_err());
        let places = others.flat_map(|(_, path)| path.iter().zip(0..));
        let lowered = places.map(|(cell, tick)| {
            (
                Cell::new(cell.column, cell.row.saturating_sub(self.below)),
                tick,
            )
        });
        formula.avoid(
            lowered
                .filter(|&(cell, _)| self.board.size().contains(cell))
                .map(|(cell, tick)| (self.board.size().index(cell), tick)),
        );
        let mut solve_within_limits = |formula: &mut Formula| {
            for _ in 0..(CONFLICTS << failures.min(MOST_DOUBLINGS)) / CONFLICTS_PER_CALL {
                *work = work.saturating_sub(
                    CONFLICTS_PER_CALL as u64 * (CONFLICT_WORK + CONFLICT_WORK_PER_CELL * size),
                );
                match formula.solve(CONFLICTS_PER_CALL) {
                    SatResult::Unknown if *work > 0 && !budget.is_spent() => {}
                    answer => return answer,
                }
            }
            SatResult::Unknown
        };
        if let SatResult::Sat(_) = solve_within_limits(&mut formula) {
            return BandResult::Repaired(self.paths(&formula));
        }
        formula.stop_avoiding();
        if let SatResult::Unsat = solve_within_limits(&mut formula) {
            BandResult::Infeasible
        } else {
            BandResult::Unknown
        }
    }

    fn paths(&self, formula: &Formula) -> Vec<(usize, Vec<Cell>)> {
        let size = self.board.size();
        let hops = formula.hops_by_tick();
        let path = |start: Cell| {
            let mut index = size.index(start);
            let later = hops.iter().map(|hops| {
                index = hops
                    .iter()
                    .find(|hop| hop.from() == index)
                    .map_or(index, |hop| hop.to());
                size.cell(index)
            });
            [start]
                .into_iter()
                .chain(later)
                .map(|cell| self.raised(cell))
                .collect()
        };
        self.members
            .iter()
            .copied()
            .zip(self.board.cells().into_iter().map(path))
            .collect()
    }
}

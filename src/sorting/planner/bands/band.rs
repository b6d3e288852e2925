//! The vehicles that start in a few rows, as a question to the SAT solver.

use std::ops::RangeInclusive;

use super::prices::Market;
use crate::sorting::model::{Board, Cell, Color, Finish, Vehicle};
use crate::sorting::planner::{
    control::Budget,
    exact::encoding::{Answer, BYTES_PER_VARIABLE, Question},
    heuristic::{Allotment, Negotiation},
};

/// The most cells times ticks in a formula, and about the variables of each.
const LARGEST: u64 = 5_000;
const VARIABLES_PER_CELL: u64 = 8;
/// The solver's first patience, which doubles with each failure near the band, and the portions that it is given in.
const CONFLICTS: i32 = 1_500;
const PORTION: i32 = 250;
const MOST_DOUBLINGS: u32 = 3;
/// The work of writing the formula, for each cell and tick, and of a conflict, in all and for each of those.
const WRITING_WORK: u64 = 8_000;
const CONFLICT_WORK: [u64; 2] = [10_000, 15];
/// The most rounds of a search for prices, and the work of one for each cell and tick.
const ROUNDS: u64 = 600;
const ROUND_WORK: u64 = 18;

/// Of one round of the search for prices.
pub fn pricing_work(board: &Board, ticks: u32) -> u64 {
    ROUND_WORK * board.size().cells() * u64::from(ticks.max(1))
}

pub enum Verdict {
    /// Even alone, they cannot end in time.
    Late,
    /// Paths for them, by their indices on the whole board, that keep clear of the others.
    Mended(Vec<(usize, Vec<Cell>)>),

    Open,
}

pub struct Band<'a> {
    /// The vehicles, with all the empty rows that they can reach.
    board: Board,
    /// The rows of the whole board that lie under it.
    below: u32,
    members: Vec<usize>,
    finish: Finish,
    allotment: &'a Allotment,
    ticks: u32,
}

impl<'a> Band<'a> {
    pub fn new(
        whole: &Board,
        finish: Finish,
        allotment: &'a Allotment,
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
        Self {
            board,
            below,
            members,
            finish,
            allotment,
            ticks,
        }
    }

    fn raised(&self, cell: Cell) -> Cell {
        Cell::new(cell.column, cell.row + self.below)
    }

    /// Whether prices prove them late. Takes what it costs from `work`.
    pub fn is_priced_out(&self, work: &mut u64) -> bool {
        let market = Market::new(&self.board, self.ticks, |color, cell| {
            self.shortfall(color, cell) == 0
        });
        let each = pricing_work(&self.board, self.ticks);
        let (is_refuted, rounds) = market.refutes((*work / each).min(ROUNDS) as u32);
        *work = work.saturating_sub(u64::from(rounds + 1) * each);
        is_refuted
    }

    fn shortfall(&self, color: Color, cell: Cell) -> u32 {
        self.allotment.regions[self.allotment.index_of(color)]
            .shortfall(self.finish, self.raised(cell))
    }

    pub fn question(&self, budget: &Budget) -> Question {
        Question::of_arriving(
            &self.board,
            self.ticks,
            &|color, cell| self.shortfall(color, cell),
            budget,
        )
    }

    /// First among the other vehicles' paths, and if that fails, alone. Takes what it costs from `work`.
    pub fn ask(
        &self,
        talks: &Negotiation,
        failures: u32,
        work: &mut u64,
        budget: &Budget,
    ) -> Verdict {
        let size = self.board.size().cells() * u64::from(self.ticks);
        if size > LARGEST.min(budget.memory_bytes / BYTES_PER_VARIABLE / VARIABLES_PER_CELL) {
            return Verdict::Open;
        }
        *work = work.saturating_sub(WRITING_WORK * size);
        let mut question = self.question(budget);
        let others = talks
            .settled_paths()
            .filter(|(vehicle, _)| self.members.binary_search(vehicle).is_err());
        let places = others.flat_map(|(_, path)| path.iter().zip(0..));
        let lowered = places.map(|(cell, tick)| {
            (
                Cell::new(cell.column, cell.row.saturating_sub(self.below)),
                tick,
            )
        });
        question.keep_clear_of(
            lowered
                .filter(|&(cell, _)| self.board.size().contains(cell))
                .map(|(cell, tick)| (self.board.size().index(cell), tick)),
        );
        let mut think = |question: &mut Question| {
            for _ in 0..(CONFLICTS << failures.min(MOST_DOUBLINGS)) / PORTION {
                *work = work
                    .saturating_sub(PORTION as u64 * (CONFLICT_WORK[0] + CONFLICT_WORK[1] * size));
                match question.answer(PORTION) {
                    Answer::NotYet if *work > 0 && !budget.is_spent() => {}
                    answer => return answer,
                }
            }
            Answer::NotYet
        };
        if let Answer::Yes(_) = think(&mut question) {
            return Verdict::Mended(self.paths(&question));
        }
        question.clear_the_road();
        if let Answer::No = think(&mut question) {
            Verdict::Late
        } else {
            Verdict::Open
        }
    }

    fn paths(&self, question: &Question) -> Vec<(usize, Vec<Cell>)> {
        let size = self.board.size();
        let hops = question.hops_by_tick();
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

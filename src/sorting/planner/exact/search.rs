//! Breadth-first search over whole arrangements, for boards with few of them.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::sorting::model::{Board, Cell, Color, Finish};
use crate::sorting::planner::{budget::Budget, schedule::Hop};

/// The memory for one visited arrangement: its hash table entry, the table's spare capacity, and its place in the frontier.
const BYTES_PER_STATE: u64 = 130;

/// Arrangements that are expanded between two checks of the time limit.
const CHECK_EVERY: usize = 1024;
/// About how many neighbours could move into an empty cell in one tick, counting none. It estimates the search's
/// branching factor.
const CHOICES: f64 = 3.0;

/// A whole board packed into one integer, with a few bits for each cell: 0 if it is empty, else the number of a [`Code`].
type Arrangement = u128;

pub enum SearchResult {
    /// An optimal plan and its makespan.
    Shortest(Vec<Hop>, u32),
    NoneShorterThan(u32),
    /// The vehicles can reach this many arrangements, and none of them is sorted.
    Unsolvable(usize),
}

/// What stands on a cell. Vehicles with the same colour, period and ticks left to wait are interchangeable.
#[derive(Clone, Copy, PartialEq)]
struct Code {
    color: Color,
    period: u32,
    wait: u32,
}

pub struct BreadthFirstSearch {
    board: Board,
    /// What each cell value from 1 up stands for. The codes of one colour and period are consecutive, by rising wait.
    codes: Vec<Code>,
    bits: usize,
    start: Arrangement,
    neighbours: Vec<Vec<usize>>,
    work: f64,
}

impl BreadthFirstSearch {
    /// Prepares a breadth-first search of `board`. None if the board has too many cells to be packed into one integer.
    pub fn new(board: &Board) -> Option<Self> {
        let size =
            Some(board.size()).filter(|size| size.cells() <= u64::from(Arrangement::BITS))?;
        let mut codes: Vec<Code> = Vec::new();
        let mut starts = Vec::new();
        let mut states = 1.0;
        for (vehicle, cells_left) in board
            .vehicles()
            .iter()
            .zip((1..=size.cells() - board.fixed().len() as u64).rev())
        {
            let rested = Code {
                color: vehicle.color,
                period: vehicle.period,
                wait: 0,
            };
            let code = codes
                .iter()
                .position(|&code| code == rested)
                .unwrap_or_else(|| {
                    codes.extend((0..rested.period).map(|wait| Code { wait, ..rested }));
                    codes.len() - rested.period as usize
                });
            starts.push((size.index(vehicle.cell), code as Arrangement + 1));
            let alike = starts
                .iter()
                .filter(|&&(_, other)| other == code as Arrangement + 1)
                .count();
            states *= cells_left as f64 * f64::from(vehicle.period) / alike as f64;
        }
        let neighbours = |cell: Cell| {
            let open = size
                .neighbours(cell)
                .filter(|&next| !board.is_fixed(cell) && !board.is_fixed(next));
            open.map(|next| size.index(next)).collect()
        };
        let bits = (usize::BITS - codes.len().leading_zeros()) as usize;
        (bits * size.cells() as usize <= Arrangement::BITS as usize).then(|| Self {
            board: board.clone(),
            codes,
            bits,
            start: starts
                .iter()
                .map(|&(cell, code)| code << (cell * bits))
                .sum(),
            neighbours: size.iter().map(neighbours).collect(),
            work: states
                * CHOICES.powi(board.empty_cells().min(board.vehicles().len() as u64) as i32),
        })
    }

    /// An estimate of how many joint moves an exhaustive search of this board would try.
    pub fn work(&self) -> f64 {
        self.work
    }

    /// Looks for a plan shorter than `to_beat`, on a board that is not sorted yet and has this `bound`.
    pub fn run(
        &self,
        finish: Finish,
        bound: u32,
        to_beat: Option<u32>,
        budget: &Budget,
    ) -> SearchResult {
        let mut parents: FxHashMap<Arrangement, Arrangement> =
            FxHashMap::from_iter([(self.start, self.start)]);
        let mut frontier = vec![self.start];
        let mut successors = Vec::new();
        for ticks in 1.. {
            if to_beat == Some(ticks) {
                return SearchResult::NoneShorterThan(ticks);
            }
            budget.control.report(to_beat, ticks.max(bound));
            for (count, state) in std::mem::take(&mut frontier).into_iter().enumerate() {
                let full = parents.len() as u64 * BYTES_PER_STATE > budget.memory_bytes;
                if full || ((count + 1).is_multiple_of(CHECK_EVERY) && budget.is_spent()) {
                    return SearchResult::NoneShorterThan(ticks);
                }
                self.expand(state, &mut successors);
                for &next in &successors {
                    let Entry::Vacant(entry) = parents.entry(next) else {
                        continue;
                    };
                    entry.insert(state);
                    if self.is_sorted(next, finish) {
                        return SearchResult::Shortest(self.hops_to(next, &parents), ticks);
                    }
                    frontier.push(next);
                }
            }
            if frontier.is_empty() {
                break;
            }
        }
        SearchResult::Unsolvable(parents.len())
    }

    fn code_at(&self, state: Arrangement, cell: usize) -> usize {
        (state >> (cell * self.bits)) as usize & ((1 << self.bits) - 1)
    }

    fn vehicle_at(&self, state: Arrangement, cell: usize) -> Option<Code> {
        self.code_at(state, cell)
            .checked_sub(1)
            .map(|code| self.codes[code])
    }

    fn is_sorted(&self, state: Arrangement, finish: Finish) -> bool {
        let cells = self.board.size().iter().enumerate();
        let placed = cells.filter_map(|(i, cell)| Some((self.vehicle_at(state, i)?.color, cell)));
        self.board
            .goal()
            .is_reached(self.board.columns(), finish, placed)
    }

    /// Lists every arrangement that can follow `state` in one tick: each empty cell is entered by one neighbour or by none.
    fn expand(&self, state: Arrangement, successors: &mut Vec<Arrangement>) {
        let cells = 0..self.neighbours.len();
        let waiting = cells.clone().filter(|&cell| {
            self.vehicle_at(state, cell)
                .is_some_and(|code| code.wait > 0)
        });
        successors.clear();
        successors.push(
            state
                - waiting
                    .map(|cell| 1 << (cell * self.bits))
                    .sum::<Arrangement>(),
        );
        for target in cells.filter(|&cell| self.code_at(state, cell) == 0) {
            let without_target = successors.len();
            for &source in &self.neighbours[target] {
                let Some(vehicle) = self.vehicle_at(state, source).filter(|code| code.wait == 0)
                else {
                    continue;
                };
                let code = self.code_at(state, source) as Arrangement;
                let arrived =
                    (code + Arrangement::from(vehicle.period) - 1) << (target * self.bits);
                for index in 0..without_target {
                    if self.code_at(successors[index], source) != 0 {
                        successors
                            .push(successors[index] - (code << (source * self.bits)) + arrived);
                    }
                }
            }
        }
    }

    fn hops_to(
        &self,
        mut state: Arrangement,
        parents: &FxHashMap<Arrangement, Arrangement>,
    ) -> Vec<Hop> {
        let mut hops = Vec::new();
        while state != self.start {
            let before = parents[&state];
            let emptied =
                |cell: &usize| self.code_at(before, *cell) != 0 && self.code_at(state, *cell) == 0;
            let sources: Vec<usize> = (0..self.neighbours.len()).filter(emptied).collect();
            let mut tick = Vec::new();
            self.pair_up(before, state, &sources, &mut tick);
            hops.extend(tick);
            state = before;
        }
        hops.reverse();
        hops
    }

    /// Recovers one tick's moves by backtracking: matches each cell in `sources`, which was vacated, to a newly filled neighbour.
    fn pair_up(
        &self,
        before: Arrangement,
        after: Arrangement,
        sources: &[usize],
        hops: &mut Vec<Hop>,
    ) -> bool {
        let Some((&source, others)) = sources.split_first() else {
            return true;
        };
        let kind = |state: Arrangement, cell: usize| {
            self.vehicle_at(state, cell)
                .map(|code| (code.color, code.period))
        };
        for &target in &self.neighbours[source] {
            let fits =
                kind(before, target).is_none() && kind(after, target) == kind(before, source);
            if fits && hops.iter().all(|hop| hop.to() != target) {
                hops.push(Hop::new(source, target));
                if self.pair_up(before, after, others, hops) {
                    return true;
                }
                hops.pop();
            }
        }
        false
    }
}

//! Breadth-first search over whole arrangements, for boards with few of them.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::sorting::model::{Board, Color, Finish, Size};
use crate::sorting::planner::{control::Budget, schedule::Hop};

/// A table entry, with the slack of a hash table while it grows, and a place in the frontier.
const BYTES_PER_STATE: u64 = 130;

/// States between two looks at the time.
const CHECK_EVERY: usize = 1024;
/// About how many things an empty cell can do in a tick.
const CHOICES: f64 = 3.0;

/// One code a cell, packed. Code 0 is an empty cell.
type State = u128;

pub enum Found {
    /// An optimal plan and its makespan.
    Shortest(Vec<Hop>, u32),
    NoneShorterThan(u32),
    /// None of this many reachable arrangements is sorted.
    Nothing(usize),
}

/// Vehicles of one colour and period are alike, apart from how long they must still wait.
#[derive(Clone, Copy, PartialEq)]
struct Code {
    color: Color,
    period: u32,
    wait: u32,
}

pub struct Search {
    size: Size,
    /// The meaning of codes 1 and up. A vehicle's codes are consecutive, by rising wait.
    codes: Vec<Code>,
    bits: usize,
    start: State,
    neighbours: Vec<Vec<usize>>,
    work: f64,
}

impl Search {
    /// `None` if an arrangement does not fit in a [`State`].
    pub fn new(board: &Board) -> Option<Self> {
        let size = Some(board.size()).filter(|size| size.cells() <= u64::from(State::BITS))?;
        let mut codes: Vec<Code> = Vec::new();
        let mut starts = Vec::new();
        let mut states = 1.0;
        for (vehicle, cells_left) in board.vehicles().iter().zip((1..=size.cells()).rev()) {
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
            starts.push((size.index(vehicle.cell), code as State + 1));
            let alike = starts
                .iter()
                .filter(|&&(_, other)| other == code as State + 1)
                .count();
            states *= cells_left as f64 * f64::from(vehicle.period) / alike as f64;
        }
        let bits = (usize::BITS - codes.len().leading_zeros()) as usize;
        (bits * size.cells() as usize <= State::BITS as usize).then(|| Self {
            size,
            codes,
            bits,
            start: starts
                .iter()
                .map(|&(cell, code)| code << (cell * bits))
                .sum(),
            neighbours: size
                .iter()
                .map(|cell| size.neighbours(cell).map(|next| size.index(next)).collect())
                .collect(),
            work: states
                * CHOICES.powi(board.empty_cells().min(board.vehicles().len() as u64) as i32),
        })
    }

    /// About how many joint moves a full search tries.
    pub fn work(&self) -> f64 {
        self.work
    }

    /// Looks for a plan shorter than `to_beat`, on a board that is not sorted yet and has this `bound`.
    pub fn run(&self, finish: Finish, bound: u32, to_beat: Option<u32>, budget: &Budget) -> Found {
        let mut parents: FxHashMap<State, State> = FxHashMap::from_iter([(self.start, self.start)]);
        let mut frontier = vec![self.start];
        let mut successors = Vec::new();
        for ticks in 1.. {
            if to_beat == Some(ticks) {
                return Found::NoneShorterThan(ticks);
            }
            budget.report(to_beat, ticks.max(bound));
            for (count, state) in std::mem::take(&mut frontier).into_iter().enumerate() {
                let full = parents.len() as u64 * BYTES_PER_STATE > budget.memory_bytes;
                if full || ((count + 1).is_multiple_of(CHECK_EVERY) && budget.is_spent()) {
                    return Found::NoneShorterThan(ticks);
                }
                self.expand(state, &mut successors);
                for &next in &successors {
                    let Entry::Vacant(entry) = parents.entry(next) else {
                        continue;
                    };
                    entry.insert(state);
                    if self.is_sorted(next, finish) {
                        return Found::Shortest(self.hops_to(next, &parents), ticks);
                    }
                    frontier.push(next);
                }
            }
            if frontier.is_empty() {
                break;
            }
        }
        Found::Nothing(parents.len())
    }

    fn code_at(&self, state: State, cell: usize) -> usize {
        (state >> (cell * self.bits)) as usize & ((1 << self.bits) - 1)
    }

    fn vehicle_at(&self, state: State, cell: usize) -> Option<Code> {
        self.code_at(state, cell)
            .checked_sub(1)
            .map(|code| self.codes[code])
    }

    fn is_sorted(&self, state: State, finish: Finish) -> bool {
        let cells = self.size.iter().enumerate();
        finish.is_reached(
            self.size.columns,
            cells.filter_map(|(i, cell)| Some((self.vehicle_at(state, i)?.color, cell))),
        )
    }

    /// Lists every state one tick on. Each empty cell takes in one of its rested neighbours, or none.
    fn expand(&self, state: State, successors: &mut Vec<State>) {
        let cells = 0..self.neighbours.len();
        let waiting = cells.clone().filter(|&cell| {
            self.vehicle_at(state, cell)
                .is_some_and(|code| code.wait > 0)
        });
        successors.clear();
        successors.push(state - waiting.map(|cell| 1 << (cell * self.bits)).sum::<State>());
        for target in cells.filter(|&cell| self.code_at(state, cell) == 0) {
            let without_target = successors.len();
            for &source in &self.neighbours[target] {
                let Some(vehicle) = self.vehicle_at(state, source).filter(|code| code.wait == 0)
                else {
                    continue;
                };
                let code = self.code_at(state, source) as State;
                let arrived = (code + State::from(vehicle.period) - 1) << (target * self.bits);
                for index in 0..without_target {
                    if self.code_at(successors[index], source) != 0 {
                        successors
                            .push(successors[index] - (code << (source * self.bits)) + arrived);
                    }
                }
            }
        }
    }

    fn hops_to(&self, mut state: State, parents: &FxHashMap<State, State>) -> Vec<Hop> {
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

    /// Finds for each of `sources` the newly filled cell that its vehicle went to.
    fn pair_up(&self, before: State, after: State, sources: &[usize], hops: &mut Vec<Hop>) -> bool {
        let Some((&source, others)) = sources.split_first() else {
            return true;
        };
        let kind = |state: State, cell: usize| {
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

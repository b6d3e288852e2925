//! The congestion costs of negotiated routing: how many vehicles claim each cell in each tick, and what one more claim
//! costs.
//!
//! A vehicle claims the cell it stands on and, while moving, the cell it enters. The collision rule then says only that
//! no cell is claimed twice in one tick.

use crate::sorting::model::{Board, Cell, Size};
use crate::support::random::Rng;

/// How many entries of padding separate the rows of the cost table, so that the path search may read past the end of a
/// row.
pub const MARGIN: usize = 8;
/// The cost of a cell that no path may use.
pub const FORBIDDEN: f32 = 1e18;
/// A cell's penalty for past collisions is set to zero once it has decayed below this many moves.
const LEAST_HISTORY: f32 = 0.01;

#[derive(Clone, Copy, Default)]
struct Slot {
    claims: u16,
    /// The exclusive or of the indices of all vehicles whose paths use this cell in this tick. If only one does, it is
    /// that vehicle's index.
    claimants: u16,
    /// The penalty, in moves, that has built up on this cell and tick because vehicles collided there in earlier iterations.
    history: f32,
}

pub struct CongestionCosts {
    pub size: Size,
    /// The cost of one more claim on each cell in each tick, in moves, at the position that [`Self::index`] gives.
    pub costs: Vec<f32>,
    slots: Vec<Slot>,
    /// The table index of every cell and tick that several vehicles claim. It may also list some that have since been cleared.
    contested: Vec<u32>,
    /// The table index of every cell and tick that has a penalty for past collisions.
    with_history: Vec<u32>,
    /// The cost of claiming a cell that one other vehicle claims in the same tick, before any penalties for past collisions.
    present_cost: f32,
}

impl CongestionCosts {
    pub fn new(board: &Board, ticks: u32, present_cost: f32) -> Self {
        let size = board.size();
        let mut row = vec![FORBIDDEN; MARGIN];
        row.resize(MARGIN + size.columns as usize, 0.0);
        let mut costs = row.repeat((ticks as usize + 1) * size.rows as usize);
        costs.extend([FORBIDDEN; MARGIN]);
        let mut congestion = Self {
            size,
            slots: vec![Slot::default(); costs.len()],
            costs,
            contested: Vec::new(),
            with_history: Vec::new(),
            present_cost,
        };
        for &cell in board.fixed() {
            for tick in 0..=ticks as usize {
                let index = congestion.index(tick, cell);
                congestion.costs[index] = FORBIDDEN;
            }
        }
        congestion
    }

    /// How many entries the cost table has on a board of `size` with a deadline of `ticks`.
    pub fn entries(size: Size, ticks: u32) -> u64 {
        (u64::from(size.columns) + MARGIN as u64) * u64::from(size.rows) * (u64::from(ticks) + 1)
    }

    /// The difference in table index between a cell and the one above it.
    #[inline]
    pub fn stride(&self) -> usize {
        self.size.columns as usize + MARGIN
    }

    #[inline]
    pub fn index(&self, tick: usize, cell: Cell) -> usize {
        let row = tick * self.size.rows as usize + cell.row as usize - 1;
        row * self.stride() + MARGIN + cell.column as usize - 1
    }

    #[inline]
    pub fn cost(&self, tick: usize, cell: Cell) -> f32 {
        self.costs[self.index(tick, cell)]
    }

    /// Reserves the cells and ticks of `path` for `vehicle`. Where another vehicle has reserved them too, sets
    /// `in_conflict` for both.
    pub fn claim(&mut self, vehicle: usize, path: &[Cell], in_conflict: &mut [bool]) {
        self.for_each_claim(path, 0, |congestion, index| {
            let slot = &mut congestion.slots[index];
            if slot.claims == 1 {
                in_conflict[usize::from(slot.claimants)] = true;
                congestion.contested.push(index as u32);
            }
            if slot.claims > 0 {
                in_conflict[vehicle] = true;
            }
            slot.claims += 1;
            slot.claimants ^= vehicle as u16;
            congestion.update_cost(index);
        });
    }

    /// Removes the claims that `vehicle` has on the cells of `path` from `first_tick` on, so that they get cheaper for other vehicles.
    pub fn release(&mut self, vehicle: usize, path: &[Cell], first_tick: usize) {
        self.for_each_claim(path, first_tick, |congestion, index| {
            let slot = &mut congestion.slots[index];
            slot.claims -= 1;
            slot.claimants ^= vehicle as u16;
            congestion.update_cost(index);
        });
    }

    /// Adds about `history_step` moves to the lasting penalty of every cell and tick with a collision, and returns how many there are.
    pub fn raise(&mut self, history_step: f32, rng: &mut Rng) -> usize {
        self.contested
            .retain(|&index| self.slots[index as usize].claims > 1);
        self.contested.sort_unstable();
        self.contested.dedup();
        for position in 0..self.contested.len() {
            let index = self.contested[position];
            let slot = &mut self.slots[index as usize];
            if slot.history == 0.0 {
                self.with_history.push(index);
            }
            slot.history += history_step * (0.5 + rng.unit());
            self.update_cost(index as usize);
        }
        self.contested.len()
    }

    /// Multiplies by `share` every penalty that past collisions have left on a cell and tick. Returns how many such penalties there were.
    pub fn decay(&mut self, share: f32) -> usize {
        let mut with_history = std::mem::take(&mut self.with_history);
        let count = with_history.len();
        with_history.retain(|&index| {
            let history = &mut self.slots[index as usize].history;
            *history *= share;
            let is_kept = *history >= LEAST_HISTORY;
            if !is_kept {
                *history = 0.0;
            }
            self.update_cost(index as usize);
            is_kept
        });
        self.with_history = with_history;
        count
    }

    /// Empties the list of contested cells, for a caller that has just undone all collisions.
    pub fn forget_collisions(&mut self) {
        self.contested.clear();
    }

    fn row_of(&self, index: usize) -> u32 {
        (index / self.stride()) as u32 % self.size.rows + 1
    }

    /// For each row from the bottom up, the sum of the penalties that past collisions have left on its cells.
    pub fn history_by_row(&self) -> Vec<f32> {
        let mut history = vec![0.0; self.size.rows as usize];
        for &index in &self.with_history {
            history[self.row_of(index as usize) as usize - 1] += self.slots[index as usize].history;
        }
        history
    }

    pub fn clear_history(&mut self, rows: &std::ops::RangeInclusive<u32>) {
        let with_history = std::mem::take(&mut self.with_history);
        let cleared: Vec<u32>;
        (cleared, self.with_history) = with_history
            .into_iter()
            .partition(|&index| rows.contains(&self.row_of(index as usize)));
        for index in cleared {
            self.slots[index as usize].history = 0.0;
            self.update_cost(index as usize);
        }
    }

    #[inline]
    fn update_cost(&mut self, index: usize) {
        let Slot {
            claims, history, ..
        } = self.slots[index];
        self.costs[index] = history + f32::from(claims) * (self.present_cost + history);
    }

    #[inline]
    fn for_each_claim(
        &mut self,
        path: &[Cell],
        first_tick: usize,
        mut visit: impl FnMut(&mut Self, usize),
    ) {
        let layer = self.size.rows as usize * self.stride();
        let mut before = path[first_tick.saturating_sub(1)];
        for (tick, &cell) in (first_tick..).zip(&path[first_tick..]) {
            let index = self.index(tick, cell);
            if cell != before {
                visit(self, index - layer);
            }
            visit(self, index);
            before = cell;
        }
    }
}

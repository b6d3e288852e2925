//! Who claims each cell in each tick, and what it costs to join them.
//!
//! A vehicle claims the cell it stands on and, while moving, the cell it enters. The collision rule then says only
//! that no cell is claimed twice in one tick.

use crate::sorting::model::{Cell, Size};
use crate::support::random::Rng;

/// Walls between the rows, so that a window of prices may reach past either end of one.
pub const MARGIN: usize = 8;
pub const FORBIDDEN: f32 = 1e18;
/// The history below which a cell forgets it.
const FORGOTTEN: f32 = 0.01;

#[derive(Clone, Copy, Default)]
struct Slot {
    claims: u16,
    /// The claimants' indices joined by exclusive or, which names a lone one.
    claimants: u16,
    /// How much it has been fought over.
    history: f32,
}

pub struct Tolls {
    pub size: Size,
    /// By [`Self::index`].
    pub prices: Vec<f32>,
    slots: Vec<Slot>,
    /// Every slot with several claims, and some that had them.
    contested: Vec<u32>,
    /// Every slot with a history.
    remembered: Vec<u32>,
    /// The price of sharing a cell with one other vehicle, before any history.
    sharing: f32,
}

impl Tolls {
    pub fn new(size: Size, ticks: u32, sharing: f32) -> Self {
        let mut row = vec![FORBIDDEN; MARGIN];
        row.resize(MARGIN + size.columns as usize, 0.0);
        let mut prices = row.repeat((ticks as usize + 1) * size.rows as usize);
        prices.extend([FORBIDDEN; MARGIN]);
        Self {
            size,
            slots: vec![Slot::default(); prices.len()],
            prices,
            contested: Vec::new(),
            remembered: Vec::new(),
            sharing,
        }
    }

    /// The entries in the tables for a plan of `ticks` ticks.
    pub fn entries(size: Size, ticks: u32) -> u64 {
        (u64::from(size.columns) + MARGIN as u64) * u64::from(size.rows) * (u64::from(ticks) + 1)
    }

    /// From one row's entries to the next one's.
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
    pub fn price(&self, tick: usize, cell: Cell) -> f32 {
        self.prices[self.index(tick, cell)]
    }

    /// Adds the claims of `vehicle` on `path`, and marks whoever then collides in `troubled`.
    pub fn claim(&mut self, vehicle: usize, path: &[Cell], troubled: &mut [bool]) {
        self.for_each_claim(path, 0, |tolls, index| {
            let slot = &mut tolls.slots[index];
            if slot.claims == 1 {
                troubled[usize::from(slot.claimants)] = true;
                tolls.contested.push(index as u32);
            }
            if slot.claims > 0 {
                troubled[vehicle] = true;
            }
            slot.claims += 1;
            slot.claimants ^= vehicle as u16;
            tolls.reprice(index);
        });
    }

    /// Takes back the claims for standing on `path` from `first_tick` on, and for the moves that lead there.
    pub fn release(&mut self, vehicle: usize, path: &[Cell], first_tick: usize) {
        self.for_each_claim(path, first_tick, |tolls, index| {
            let slot = &mut tolls.slots[index];
            slot.claims -= 1;
            slot.claimants ^= vehicle as u16;
            tolls.reprice(index);
        });
    }

    /// Adds about `grudge` to the history of every contested cell, and returns how many there are.
    pub fn raise(&mut self, grudge: f32, rng: &mut Rng) -> usize {
        self.contested
            .retain(|&index| self.slots[index as usize].claims > 1);
        self.contested.sort_unstable();
        self.contested.dedup();
        for position in 0..self.contested.len() {
            let index = self.contested[position];
            let slot = &mut self.slots[index as usize];
            if slot.history == 0.0 {
                self.remembered.push(index);
            }
            slot.history += grudge * (0.5 + rng.unit());
            self.reprice(index as usize);
        }
        self.contested.len()
    }

    /// Lets all history fade to `share` of itself. Returns how many cells had any.
    pub fn fade(&mut self, share: f32) -> usize {
        let mut remembered = std::mem::take(&mut self.remembered);
        let count = remembered.len();
        remembered.retain(|&index| {
            let history = &mut self.slots[index as usize].history;
            *history *= share;
            let is_kept = *history >= FORGOTTEN;
            if !is_kept {
                *history = 0.0;
            }
            self.reprice(index as usize);
            is_kept
        });
        self.remembered = remembered;
        count
    }

    fn row_of(&self, index: usize) -> u32 {
        (index / self.stride()) as u32 % self.size.rows + 1
    }

    /// From the bottom row up.
    pub fn history_by_row(&self) -> Vec<f32> {
        let mut history = vec![0.0; self.size.rows as usize];
        for &index in &self.remembered {
            history[self.row_of(index as usize) as usize - 1] += self.slots[index as usize].history;
        }
        history
    }

    pub fn forget(&mut self, rows: &std::ops::RangeInclusive<u32>) {
        let remembered = std::mem::take(&mut self.remembered);
        let forgotten: Vec<u32>;
        (forgotten, self.remembered) = remembered
            .into_iter()
            .partition(|&index| rows.contains(&self.row_of(index as usize)));
        for index in forgotten {
            self.slots[index as usize].history = 0.0;
            self.reprice(index as usize);
        }
    }

    #[inline]
    fn reprice(&mut self, index: usize) {
        let Slot {
            claims, history, ..
        } = self.slots[index];
        self.prices[index] = history + f32::from(claims) * (self.sharing + history);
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

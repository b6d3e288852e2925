//! A plan stored move by move, for runs that have no closed form.

use crate::model::{Cell, Size};

/// For each vehicle, when it arrives in which cell. Waiting takes no room, since dense boards mostly wait.
#[derive(Clone, Debug)]
pub struct Script {
    size: Size,
    arrivals: Vec<Vec<(u32, u32)>>,
    ticks: u32,
}

impl Script {
    pub fn new(size: Size, vehicles: usize) -> Self {
        Self {
            size,
            arrivals: vec![Vec::new(); vehicles],
            ticks: 0,
        }
    }

    /// Adds that `vehicle` is on `cell` from `tick` on. Each vehicle's arrivals must come in order.
    pub fn arrive(&mut self, vehicle: usize, tick: u32, cell: Cell) {
        self.arrivals[vehicle].push((tick, self.size.index(cell) as u32));
        self.ticks = self.ticks.max(tick);
    }

    /// Makes the script exactly `ticks` long, by dropping moves or by waiting.
    pub fn end_at(&mut self, ticks: u32) {
        for arrivals in &mut self.arrivals {
            arrivals.truncate(arrivals.partition_point(|&(tick, _)| tick <= ticks));
        }
        self.ticks = ticks;
    }

    pub fn ticks(&self) -> u32 {
        self.ticks
    }

    pub fn move_count(&self) -> usize {
        self.arrivals.iter().map(Vec::len).sum()
    }

    /// When and where each step of `vehicle` arrives.
    pub fn arrivals(&self, vehicle: usize) -> impl Iterator<Item = (u32, Cell)> {
        (0..).map_while(move |step| self.arrival(vehicle, step))
    }

    /// When and where one step arrives, counting steps from zero.
    pub fn arrival(&self, vehicle: usize, step: usize) -> Option<(u32, Cell)> {
        let &(tick, index) = self.arrivals.get(vehicle)?.get(step)?;
        Some((tick, self.size.cell(index as usize)))
    }

    /// How many steps `vehicle` has made by `tick`.
    pub fn steps_made(&self, vehicle: usize, tick: u32) -> usize {
        let arrivals = self.arrivals.get(vehicle).map_or(&[][..], Vec::as_slice);
        arrivals.partition_point(|&(at, _)| at <= tick)
    }

    /// Moves `cells` from the start to `tick`.
    pub(super) fn place(&self, tick: u32, cells: &mut [Cell]) {
        for (cell, arrivals) in cells.iter_mut().zip(&self.arrivals) {
            if let Some(last) = arrivals
                .partition_point(|&(at, _)| at <= tick)
                .checked_sub(1)
            {
                *cell = self.size.cell(arrivals[last].1 as usize);
            }
        }
    }
}

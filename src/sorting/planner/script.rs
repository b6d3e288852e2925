//! A plan stored move by move, for runs that have no closed form.

use serde::{Deserialize, Serialize};

use crate::sorting::model::{Cell, Size};

/// For each vehicle, when it arrives in which cell. It is run-length encoded: waiting and driving straight on take no memory.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Script {
    size: Size,
    legs: Vec<Vec<Leg>>,
    ticks: u32,
}

/// A run of one vehicle's steps in one direction in consecutive ticks. `tick` and `cell` are those of its last arrival.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Leg {
    /// How many steps the vehicle has made from the start up to the end of this leg.
    steps: u32,
    tick: u32,
    cell: u32,
    /// What each step of the leg adds to the index of the vehicle's cell.
    stride: i32,
}

impl Leg {
    /// This run of consecutive moves without its last `steps` moves.
    fn shortened(self, steps: u32) -> Self {
        Self {
            steps: self.steps - steps,
            tick: self.tick - steps,
            cell: self.cell.wrapping_add_signed(-self.stride * steps as i32),
            stride: self.stride,
        }
    }
}

/// How many of `legs` are finished by `tick`, and the part of the next leg that is driven by then, if any.
fn driven(legs: &[Leg], tick: u32) -> (usize, Option<Leg>) {
    let over = legs.partition_point(|leg| leg.tick <= tick);
    let steps_before = legs[..over].last().map_or(0, |leg| leg.steps);
    let begun = legs
        .get(over)
        .filter(|leg| leg.tick - tick < leg.steps - steps_before);
    (over, begun.map(|leg| leg.shortened(leg.tick - tick)))
}

/// The run of consecutive moves that holds a vehicle's last move up to `tick`, cut off after that move.
fn latest(legs: &[Leg], tick: u32) -> Option<Leg> {
    let (over, begun) = driven(legs, tick);
    begun.or(legs[..over].last().copied())
}

impl Script {
    pub fn new(size: Size, vehicles: usize) -> Self {
        Self {
            size,
            legs: vec![Vec::new(); vehicles],
            ticks: 0,
        }
    }

    /// Records a move that puts `vehicle` on `cell` at `tick`. Each vehicle's moves must be recorded in the order of time.
    pub fn arrive(&mut self, vehicle: usize, tick: u32, cell: Cell) {
        self.arrive_by_index(vehicle, tick, self.size.index(cell) as u32);
    }

    /// Records a move that puts `vehicle` at `tick` on the cell with this index. Its moves must be recorded in the order of time.
    #[inline]
    pub(super) fn arrive_by_index(&mut self, vehicle: usize, tick: u32, cell: u32) {
        let legs = &mut self.legs[vehicle];
        let leg = Leg {
            steps: legs.last().map_or(0, |last| last.steps) + 1,
            tick,
            cell,
            stride: legs.last().map_or(0, |last| cell as i32 - last.cell as i32),
        };
        match legs.last_mut() {
            Some(last) if last.stride == leg.stride && tick - last.tick == 1 => *last = leg,
            _ => legs.push(leg),
        }
        self.ticks = self.ticks.max(tick);
    }

    /// Makes the script exactly `ticks` long, by dropping moves or by waiting.
    pub fn end_at(&mut self, ticks: u32) {
        for legs in &mut self.legs {
            let (over, begun) = driven(legs, ticks);
            legs.truncate(over);
            legs.extend(begun);
        }
        self.ticks = ticks;
    }

    pub fn ticks(&self) -> u32 {
        self.ticks
    }

    pub fn move_count(&self) -> usize {
        let last_legs = self.legs.iter().filter_map(|legs| legs.last());
        last_legs.map(|leg| leg.steps as usize).sum()
    }

    /// For each move of `vehicle`, the tick at which it arrives and the cell that it arrives in.
    pub fn arrivals(&self, vehicle: usize) -> impl Iterator<Item = (u32, Cell)> {
        self.arrivals_after(vehicle, 0)
    }

    /// For each move of `vehicle` that ends after `tick`, the tick at which it arrives and the cell that it arrives in.
    pub(super) fn arrivals_after(
        &self,
        vehicle: usize,
        tick: u32,
    ) -> impl Iterator<Item = (u32, Cell)> {
        let legs = self.legs_of(vehicle);
        let mut made = self.steps_made(vehicle, tick) as u32;
        legs[driven(legs, tick).0..].iter().flat_map(move |leg| {
            let steps = leg.steps - std::mem::replace(&mut made, leg.steps);
            (0..steps)
                .rev()
                .map(|left| self.end_of(leg.shortened(left)))
        })
    }

    /// The tick at which `vehicle` finishes its move number `step`, counted from zero, and the cell that it is then in.
    pub fn arrival(&self, vehicle: usize, step: usize) -> Option<(u32, Cell)> {
        let legs = self.legs_of(vehicle);
        let leg = legs.get(legs.partition_point(|leg| leg.steps as usize <= step))?;
        Some(self.end_of(leg.shortened(leg.steps - 1 - step as u32)))
    }

    /// How many moves `vehicle` has made up to `tick`.
    pub fn steps_made(&self, vehicle: usize, tick: u32) -> usize {
        latest(self.legs_of(vehicle), tick).map_or(0, |leg| leg.steps as usize)
    }

    /// Changes `cells`, which must hold the vehicles' starting cells, to their cells at `tick`.
    pub(super) fn place(&self, tick: u32, cells: &mut [Cell]) {
        for (cell, legs) in cells.iter_mut().zip(&self.legs) {
            if let Some(leg) = latest(legs, tick) {
                *cell = self.end_of(leg).1;
            }
        }
    }

    fn legs_of(&self, vehicle: usize) -> &[Leg] {
        self.legs.get(vehicle).map_or(&[], Vec::as_slice)
    }

    fn end_of(&self, leg: Leg) -> (u32, Cell) {
        (leg.tick, self.size.cell(leg.cell as usize))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sorting::model::Move;
    use crate::support::random::Rng;

    #[test]
    fn a_script_gives_back_a_plain_list_of_arrivals() {
        let size = Size::new(30, 3);
        let mut rng = Rng::new(1);
        for _ in 0..200 {
            let mut script = Script::new(size, 1);
            let mut list: Vec<(u32, Cell)> = Vec::new();
            let mut cell = Cell::new(15, 2);
            let mut step = Move::Right;
            for tick in 1..40 {
                if rng.below(3) == 0 {
                    step = Move::ALL[rng.below(5) as usize];
                }
                if step != Move::Wait && size.contains(cell.after(step)) {
                    cell = cell.after(step);
                    script.arrive(0, tick, cell);
                    list.push((tick, cell));
                }
            }
            let end = rng.below(45) as u32;
            script.end_at(end);
            list.retain(|&(tick, _)| tick <= end);
            assert_eq!(script.move_count(), list.len());
            for index in 0..45 {
                let made = list.iter().filter(|&&(tick, _)| tick <= index).count();
                assert_eq!(script.steps_made(0, index), made);
                assert!(
                    script
                        .arrivals_after(0, index)
                        .eq(list[made..].iter().copied())
                );
                assert_eq!(
                    script.arrival(0, index as usize),
                    list.get(index as usize).copied()
                );
            }
        }
    }
}

//! Traffic rules that sort most of a board quickly: odd rows run right, even rows run left.
//!
//! As in PIBT (Okumura, Machida, Défago and Tamura), an urgent vehicle lends its priority to those in its way. Since
//! nobody may follow, only the far end of such a chain moves in each tick, and the gap travels back along it.

use std::cmp::Reverse;

use super::layout::Layout;
use crate::{
    model::{Board, Cell, Finish, Move, Size},
    planner::{control::Budget, schedule::Hop},
};

/// Vehicle-ticks to simulate at most.
const WORK: u64 = 300_000_000;
/// Ticks without progress after which the traffic counts as stuck.
const PATIENCE: u32 = 40;
/// Vehicles to look through for a gap.
const CHAIN: usize = 48;

/// Hops that bring the vehicles as near to `layout` as the rules get them.
pub fn drive(board: &Board, finish: Finish, layout: &Layout, budget: &Budget) -> Vec<Hop> {
    let mut traffic = Traffic::new(board);
    let (mut least_work, mut kept, mut idle) = (u64::MAX, 0, 0);
    for tick in 0..WORK / board.vehicles().len() as u64 {
        if board.is_sorted_on(&traffic.cells, finish) {
            return traffic.hops;
        }
        traffic.targets = layout.targets(board, &traffic.cells);
        let work = (0..traffic.cells.len())
            .map(|vehicle| u64::from(traffic.distance(vehicle)))
            .sum();
        idle += 1;
        if work < least_work {
            (least_work, kept, idle) = (work, traffic.hops.len(), 0);
        }
        let stuck = work == 0 || idle > PATIENCE || board.rows() == 1;
        if stuck
            || traffic.hops.len() > crate::limits::PLAN_MOVES / 10 * 9
            || (tick % 256 == 255 && budget.is_spent())
        {
            break;
        }
        traffic.tick();
    }
    traffic.hops.truncate(kept);
    traffic.hops
}

struct Traffic {
    size: Size,
    cells: Vec<Cell>,
    targets: Vec<u32>,
    occupants: Vec<Option<u32>>,
    /// The last tick in which each cell was entered, left or spoken for.
    busy_in: Vec<u32>,
    now: u32,
    hops: Vec<Hop>,
}

fn flow(row: u32) -> Move {
    if row % 2 == 1 {
        Move::Right
    } else {
        Move::Left
    }
}

impl Traffic {
    fn new(board: &Board) -> Self {
        let (size, cells) = (board.size(), board.cells());
        let mut occupants = vec![None; size.cells() as usize];
        cells
            .iter()
            .zip(0..)
            .for_each(|(&cell, vehicle)| occupants[size.index(cell)] = Some(vehicle));
        Self {
            size,
            cells,
            targets: Vec::new(),
            busy_in: vec![0; occupants.len()],
            occupants,
            now: 0,
            hops: Vec::new(),
        }
    }

    fn distance(&self, vehicle: usize) -> u32 {
        self.cells[vehicle].column.abs_diff(self.targets[vehicle])
    }

    /// Whether the vehicle's row runs towards its target.
    fn is_flowing(&self, vehicle: usize) -> bool {
        let (cell, target) = (self.cells[vehicle], self.targets[vehicle]);
        cell.column != target && (flow(cell.row) == Move::Right) == (cell.column < target)
    }

    fn is_busy(&self, cell: Cell) -> bool {
        self.busy_in[self.size.index(cell)] == self.now
    }

    fn occupant(&self, cell: Cell) -> Option<usize> {
        self.occupants[self.size.index(cell)].map(|vehicle| vehicle as usize)
    }

    fn tick(&mut self) {
        self.now += 1;
        let mut order: Vec<usize> = (0..self.cells.len())
            .filter(|&vehicle| self.distance(vehicle) > 0)
            .collect();
        // A vehicle in the wrong row holds up that whole row, so it goes first.
        order.sort_by_cached_key(|&vehicle| {
            (self.is_flowing(vehicle), Reverse(self.distance(vehicle)))
        });
        for vehicle in order {
            let cell = self.cells[vehicle];
            if self.is_busy(cell) {
                continue;
            }
            let wishes: &[Move] = if self.is_flowing(vehicle) {
                &[flow(cell.row)]
            } else {
                &[Move::Down, Move::Up]
            };
            let open = || {
                wishes
                    .iter()
                    .map(|&step| cell.after(step))
                    .filter(|&next| self.size.contains(next) && !self.is_busy(next))
            };
            if let Some(free) = open().find(|&next| self.occupant(next).is_none()) {
                self.hop(cell, free);
            } else if let Some(blocked) =
                open().find(|&next| self.occupant(next).is_some_and(|v| !self.is_flowing(v)))
            {
                // A vehicle that is pushed out of its flow comes straight back, so that is the last resort.
                _ = self.push(cell, blocked, false) || self.push(cell, blocked, true);
            }
        }
    }

    /// Starts to clear `blocked` for the vehicle on `pusher`, without sending anyone against their row. Returns whether
    /// it found a gap.
    fn push(&mut self, pusher: Cell, blocked: Cell, may_divert: bool) -> bool {
        // Cells reached, each with the place in this list of the cell before it.
        let mut reached = vec![(pusher, 0), (blocked, 0)];
        for mut link in 1..CHAIN {
            let Some(&(cell, _)) = reached.get(link) else {
                break;
            };
            let stays_in_row = !may_divert
                && self
                    .occupant(cell)
                    .is_some_and(|vehicle| self.is_flowing(vehicle));
            let steps = [Move::Down, Move::Up, flow(cell.row)];
            for next in steps[if stays_in_row { 2 } else { 0 }..]
                .iter()
                .map(|&step| cell.after(step))
            {
                if !self.size.contains(next)
                    || self.is_busy(next)
                    || reached.iter().any(|&(seen, _)| seen == next)
                {
                    continue;
                }
                if self.occupant(next).is_some() {
                    reached.push((next, link));
                    continue;
                }
                self.hop(cell, next);
                while link > 0 {
                    link = reached[link].1;
                    self.busy_in[self.size.index(reached[link].0)] = self.now;
                }
                return true;
            }
        }
        false
    }

    fn hop(&mut self, from: Cell, to: Cell) {
        let (source, target) = (self.size.index(from), self.size.index(to));
        self.occupants.swap(source, target);
        if let Some(vehicle) = self.occupant(to) {
            self.cells[vehicle] = to;
        }
        (self.busy_in[source], self.busy_in[target]) = (self.now, self.now);
        self.hops.push(Hop::new(source, target));
    }
}

//! The closed form behind all of the paper's algorithms.
//!
//! After the first tick nobody changes row, so each colour in each row is a queue that drains towards its wall. A
//! vehicle is as far as the least that those within `t - 1` places ahead allow: a sliding-window minimum.

use std::collections::VecDeque;

use super::Phase;
use crate::sorting::model::{Board, Cell, Color, Move};

/// A first tick, then a sweep, then perhaps a return to the bottom row.
#[derive(Clone, Debug)]
pub struct Sweep {
    columns: u32,
    queues: Vec<Queue>,
    /// The first tick with everyone in their final column.
    swept_at: u32,
    /// The tick from which the lifted vehicles are back on the bottom row.
    returned_at: Option<u32>,
}

#[derive(Clone, Debug)]
pub struct Queue {
    color: Color,
    pub row: u32,
    /// Head first.
    pub members: Vec<Member>,
}

/// Distances count columns from the wall behind the vehicle.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub vehicle: u32,
    after_first_tick: u32,
    pub stop: u32,
}

impl Sweep {
    /// The sweep that follows when each vehicle of a red and blue bottom-row start opens with `first_move`.
    /// No sweep of this board may be shorter than `at_least`; a good value saves time.
    pub fn new(board: &Board, first_move: impl Fn(usize) -> Move, at_least: u32) -> Self {
        let columns = board.columns();
        let vehicles = board.vehicles();
        let mut queues = Vec::new();
        for color in [Color::BLUE, Color::RED] {
            let mut rows = [1, 2].map(|row| Queue {
                color,
                row,
                members: Vec::new(),
            });
            let head_first = (0..vehicles.len()).map(|i| {
                if color == Color::RED {
                    vehicles.len() - 1 - i
                } else {
                    i
                }
            });
            for (vehicle, label) in head_first.filter(|&i| vehicles[i].color == color).zip(1..) {
                let cell = vehicles[vehicle].cell.after(first_move(vehicle));
                let after_first_tick = if color == Color::RED {
                    cell.column - 1
                } else {
                    columns - cell.column
                };
                let member = Member {
                    vehicle: vehicle as u32,
                    after_first_tick,
                    stop: columns - label,
                };
                rows[cell.row as usize - 1].members.push(member);
            }
            queues.extend(rows.into_iter().filter(|queue| !queue.members.is_empty()));
        }
        let mut sweep = Self {
            columns,
            queues,
            swept_at: 0,
            returned_at: None,
        };
        if at_least > 0 {
            sweep.swept_at = first_tick_with(at_least, |tick| {
                sweep.queues.iter().all(|queue| queue.is_done(tick))
            });
        }
        sweep
    }

    /// Brings the lifted vehicles down in a tick of their own.
    pub fn then_return(self) -> Self {
        let returned_at = (self.swept_at > 0 && self.lifts()).then_some(self.swept_at + 1);
        Self {
            returned_at,
            ..self
        }
    }

    /// Brings the lifted vehicles down during the sweep's last tick where the way is clear, else after it.
    pub fn returning_early(self, board: &Board) -> Self {
        let Some(tick) = self
            .swept_at
            .checked_sub(1)
            .filter(|&tick| tick > 0 && self.lifts())
        else {
            return self.then_return();
        };
        let mut cells = board.cells();
        self.place(tick, &mut cells);
        let mut taken = vec![false; self.columns as usize + 1];
        cells
            .iter()
            .filter(|cell| cell.row == 1)
            .for_each(|cell| taken[cell.column as usize] = true);
        // Final columns are all different, so nobody else can be heading for a cell under a finished vehicle.
        let clear = self
            .queues
            .iter()
            .all(|queue| queue.row == 1 || queue.is_done(tick))
            && cells
                .iter()
                .all(|cell| cell.row == 1 || !taken[cell.column as usize]);
        if clear {
            Self {
                returned_at: Some(self.swept_at),
                ..self
            }
        } else {
            self.then_return()
        }
    }

    pub fn ticks(&self) -> u32 {
        self.returned_at.unwrap_or(self.swept_at)
    }

    pub fn phase_at(&self, tick: u32) -> Phase {
        if tick >= self.ticks() {
            Phase::Sorted
        } else if Some(tick + 1) == self.returned_at {
            Phase::Return
        } else if tick == 0 && self.lifts() {
            Phase::RowSplit
        } else {
            Phase::Sweep
        }
    }

    /// Moves `cells` from the start to `tick`.
    pub fn place(&self, tick: u32, cells: &mut [Cell]) {
        let tick = tick.min(self.ticks());
        if tick == 0 {
            return;
        }
        for queue in &self.queues {
            let row = if Some(tick) == self.returned_at {
                1
            } else {
                queue.row
            };
            for (member, distance) in queue.distances(tick) {
                cells[member.vehicle as usize] = Cell::new(self.column(queue, distance), row);
            }
        }
    }

    pub fn queues(&self) -> &[Queue] {
        &self.queues
    }

    pub fn returned_at(&self) -> Option<u32> {
        self.returned_at
    }

    /// The column that lies `distance` from the wall behind `queue`.
    #[inline]
    pub fn column(&self, queue: &Queue, distance: u32) -> u32 {
        if queue.color == Color::RED {
            distance + 1
        } else {
            self.columns - distance
        }
    }

    /// The inverse of [`Self::column`].
    #[inline]
    pub fn distance(&self, queue: &Queue, column: u32) -> u32 {
        if queue.color == Color::RED {
            column - 1
        } else {
            self.columns - column
        }
    }

    fn lifts(&self) -> bool {
        self.queues.iter().any(|queue| queue.row == 2)
    }
}

impl Queue {
    /// How far each member has come at `tick`, which is at least 1.
    fn distances(&self, tick: u32) -> impl Iterator<Item = (Member, u32)> {
        // Candidates for the minimum as (place, distance + 2 × place), rising from front to back.
        let mut window: VecDeque<(u32, u32)> = VecDeque::new();
        self.members
            .iter()
            .zip(0u32..)
            .map(move |(&member, place)| {
                let key = member.after_first_tick + 2 * place;
                while window.back().is_some_and(|&(_, other)| other >= key) {
                    window.pop_back();
                }
                window.push_back((place, key));
                if place - window[0].0 >= tick {
                    window.pop_front();
                }
                (
                    member,
                    member.stop.min(window[0].1 + (tick - 1) - 2 * place),
                )
            })
    }

    fn is_done(&self, tick: u32) -> bool {
        self.distances(tick)
            .all(|(member, distance)| distance == member.stop)
    }
}

/// The first tick from `start` on at which `holds`, which stays true from then on.
fn first_tick_with(start: u32, holds: impl Fn(u32) -> bool) -> u32 {
    let mut low = start;
    let mut high = start;
    while !holds(high) {
        low = high + 1;
        high = low + (high - start);
    }
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) {
            high = middle
        } else {
            low = middle + 1
        }
    }
    high
}

/// A vehicle's move towards its exit in the first tick, if the cell there is free.
pub fn advance(board: &Board, vehicle: usize) -> Move {
    let heading = board.vehicles()[vehicle].color.heading();
    heading
        .filter(|_| !crate::sorting::analysis::starts_blocked(board, vehicle))
        .unwrap_or(Move::Wait)
}

//! The closed form behind all of the paper's algorithms. It gives any tick at once; `sim/paper.rs` drives the same runs
//! tick by tick.
//!
//! After the first tick nobody changes row, so each colour in each row is a queue that drains towards its wall. At tick
//! `t` a vehicle is held back only by the `t - 1` vehicles ahead of it, so its column is a sliding-window minimum.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::Phase;
use crate::sorting::analysis::{Analysis, starts_blocked};
use crate::sorting::model::{Board, Cell, Color, Move};

/// Which vehicles move up to the empty passing row in the first tick. This is all that the paper's algorithms differ in.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum RowSplit {
    Nobody,
    /// All vehicles of this colour move up to the empty passing row in the first tick.
    Color(Color),
    /// The first tick of the `optimal` algorithm. Where red and blue must pass each other, one colour moves up a row;
    /// elsewhere, every second vehicle does.
    Alternating,
    /// Says for each vehicle, in the board's order, whether it moves up to the empty passing row in the first tick.
    Listed(Vec<bool>),
}

impl RowSplit {
    /// The first move of a vehicle of the start: to the passing row, or else towards its exit if the cell there is empty.
    fn first_move(&self, board: &Board, analysis: &Analysis, vehicle: usize) -> Move {
        let color = board.vehicles()[vehicle].color;
        let is_lifted = match self {
            Self::Nobody => false,
            Self::Color(lifted) => color == *lifted,
            Self::Alternating => analysis.lifts(board, vehicle),
            Self::Listed(lifted) => lifted[vehicle],
        };
        match color.heading() {
            _ if is_lifted => Move::Up,
            Some(heading) if !starts_blocked(board, vehicle) => heading,
            _ => Move::Wait,
        }
    }
}

/// A two-row plan in closed form: some vehicles move up in the first tick, all then drive to their final columns, and the passing row may
/// come back down.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sweep {
    pub split: RowSplit,
    /// Whether the vehicles in the passing row may come down during the sweep's last tick, and not only after it.
    pub may_return_early: bool,
    columns: u32,
    queues: Vec<Queue>,
    /// The first tick with everyone in their final column.
    swept_at: u32,
    /// The tick at which the vehicles that moved up to the passing row are back on the bottom row. None if they stay in row 2.
    returned_at: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Queue {
    color: Color,
    pub row: u32,
    /// The vehicles of one colour that drive behind each other in one row, from the foremost to the last.
    pub members: Vec<Member>,
}

/// One vehicle of a queue. Its positions are counted in columns from the wall that it drives away from.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Member {
    pub vehicle: u32,
    after_first_tick: u32,
    pub stop: u32,
}

impl Sweep {
    /// The two-row plan for red and blue vehicles on the bottom row, in which `split` says which of them move up in the
    /// first tick.
    pub fn new(board: &Board, analysis: &Analysis, split: RowSplit) -> Self {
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
                let first_move = split.first_move(board, analysis, vehicle);
                let cell = vehicles[vehicle].cell.after(first_move);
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
            split,
            may_return_early: false,
            columns,
            queues,
            swept_at: 0,
            returned_at: None,
        };
        let at_least = analysis.f_max() + analysis.v();
        if at_least > 0 {
            sweep.swept_at = first_tick_with(at_least, |tick| {
                sweep.queues.iter().all(|queue| queue.is_done(tick))
            });
        }
        sweep
    }

    /// Adds one last tick to the plan, in which the vehicles in the passing row move back down to the bottom row.
    pub fn then_return(self) -> Self {
        let returned_at = (self.swept_at > 0 && self.lifts()).then_some(self.swept_at + 1);
        Self {
            returned_at,
            ..self
        }
    }

    /// Has the vehicles in the passing row move down during the plan's last tick if the cells below them are free, and else in an extra
    /// tick.
    pub fn returning_early(mut self, board: &Board) -> Self {
        self.may_return_early = true;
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

    /// Changes `cells`, which must hold the vehicles' starting cells, to their cells at `tick`.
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

    /// How many sideways moves the vehicles of `start` make. None ever turns back.
    pub fn lane_changes(&self, start: &Board) -> u64 {
        let of_queue = |queue: &Queue| -> u64 {
            let from = |member: &Member| {
                self.distance(queue, start.vehicles()[member.vehicle as usize].cell.column)
            };
            queue
                .members
                .iter()
                .map(|member| u64::from(member.stop - from(member)))
                .sum()
        };
        self.queues.iter().map(of_queue).sum()
    }

    pub fn queues(&self) -> &[Queue] {
        &self.queues
    }

    pub fn returned_at(&self) -> Option<u32> {
        self.returned_at
    }

    /// Converts `distance`, counted in columns from the wall that the vehicles of `queue` drive away from, into a column of the board.
    #[inline]
    pub fn column(&self, queue: &Queue, distance: u32) -> u32 {
        if queue.color == Color::RED {
            distance + 1
        } else {
            self.columns - distance
        }
    }

    /// Converts a column of the board into its distance from the wall that the vehicles of `queue` drive away from.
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
    /// Each member with its position at `tick`, in columns from the wall behind it. `tick` must be at least 1.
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

/// The first tick from `start` on for which `holds` is true, by exponential search. Once true, `holds` must stay true.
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

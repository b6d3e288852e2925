//! The closed form behind `abreast` and all of the paper's algorithms. It gives any tick at once; `sim/paper.rs` drives the
//! paper's runs tick by tick.
//!
//! Each vehicle climbs to its row and stays there, so each colour in each row is a queue that drains towards its wall. After `t`
//! ticks of driving, a vehicle is held back only by the `t - 1` vehicles ahead of it, so its column is a sliding-window minimum.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::Phase;
use crate::sorting::analysis::{Analysis, blocker, from_the_rear};
use crate::sorting::model::{Board, Cell, Color};

/// Which vehicles leave the bottom row in the first tick. This is all that the paper's algorithms differ in.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum RowSplit {
    Nobody,
    /// All vehicles of this colour move up to the empty passing row in the first tick.
    Color(Color),
    /// The first tick of the `optimal` algorithm. Where red and blue must pass each other, one colour moves up a row;
    /// elsewhere, every second vehicle does.
    Alternating,
    /// The row in which each vehicle drives, in the board's order.
    Listed(Vec<u8>),
}

impl RowSplit {
    /// The row in which a vehicle of the start drives.
    fn row(&self, board: &Board, analysis: &Analysis, vehicle: usize) -> u32 {
        match self {
            Self::Nobody => 1,
            Self::Color(lifted) => 1 + u32::from(board.vehicles()[vehicle].color == *lifted),
            Self::Alternating => 1 + u32::from(analysis.lifts(board, vehicle)),
            Self::Listed(rows) => rows[vehicle].into(),
        }
    }
}

/// A plan in closed form: some vehicles climb from the bottom row, all drive to their final columns whenever the next cell is
/// empty, and those that climbed may come back down.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sweep {
    pub split: RowSplit,
    /// Whether the vehicles in the passing row may come down during the sweep's last tick, and not only after it.
    pub may_return_early: bool,
    columns: u32,
    queues: Vec<Queue>,
    /// The first tick with everyone in their final column.
    swept_at: u32,
    /// The tick at which the vehicles that climbed are all back on the bottom row. None if they stay in their rows.
    returned_at: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Queue {
    pub color: Color,
    pub row: u32,
    /// The vehicles of one colour that drive behind each other in one row, from the foremost to the last.
    pub members: Vec<Member>,
}

/// One vehicle of a queue. Its positions are counted in columns from the wall that it drives away from.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Member {
    pub vehicle: u32,
    start: u32,
    /// Whether the next cell is taken in the first tick that the vehicle spends in its row.
    is_held: bool,
    pub stop: u32,
}

impl Sweep {
    /// The two-row plan for red and blue vehicles on the bottom row, in which `split` says which of them move up in the
    /// first tick.
    pub fn new(board: &Board, analysis: &Analysis, split: RowSplit) -> Self {
        let at_least = analysis.f_max() + analysis.v();
        let front = |vehicle: usize| analysis.values()[vehicle].front;
        Self::with_drives(board, analysis, split, at_least, front)
    }

    /// The plan in which each vehicle goes `drive(vehicle)` columns ahead, in the row that `split` gives it. `at_least` is a lower
    /// bound on its ticks.
    pub fn with_drives(
        board: &Board,
        analysis: &Analysis,
        split: RowSplit,
        at_least: u32,
        drive: impl Fn(usize) -> u32,
    ) -> Self {
        let columns = board.columns();
        let row_of = |vehicle: usize| split.row(board, analysis, vehicle);
        let mut queues = Vec::new();
        for color in [Color::BLUE, Color::RED] {
            let mut rows: Vec<Vec<Member>> = Vec::new();
            for vehicle in from_the_rear(board, color).rev() {
                let row = row_of(vehicle);
                let start = distance(color, columns, board.vehicles()[vehicle].cell.column);
                rows.resize_with(rows.len().max(row as usize), Vec::new);
                rows[row as usize - 1].push(Member {
                    vehicle: vehicle as u32,
                    start,
                    // A vehicle that climbs further passes through this row at that very moment.
                    is_held: blocker(board, vehicle).is_some_and(|ahead| row_of(ahead) >= row),
                    stop: start + drive(vehicle),
                });
            }
            let used = rows
                .into_iter()
                .zip(1..)
                .filter(|(members, _)| !members.is_empty());
            queues.extend(used.map(|(members, row)| Queue {
                color,
                row,
                members,
            }));
        }
        let is_swept = |tick: u32| queues.iter().all(|queue: &Queue| queue.is_done(tick));
        Self {
            swept_at: first_tick_with(at_least, is_swept),
            split,
            may_return_early: false,
            columns,
            queues,
            returned_at: None,
        }
    }

    /// Adds ticks to the end of the plan, in which the vehicles that climbed move back down to the bottom row.
    pub fn then_return(self) -> Self {
        let returned_at = self.must_return().then(|| self.swept_at + self.climb());
        Self {
            returned_at,
            ..self
        }
    }

    /// Has the vehicles that climbed come back down as early as they can, which may be while the lower rows still drive.
    pub fn returning_early(self) -> Self {
        let earliest = || first_tick_with(self.swept_at, |tick| self.can_return_by(tick));
        Self {
            returned_at: self.must_return().then(earliest),
            may_return_early: true,
            ..self
        }
    }

    fn must_return(&self) -> bool {
        self.swept_at > 0 && self.climb() > 0
    }

    /// Whether everyone can be on the bottom row at `tick`, if each comes down in its final column at the last moment.
    fn can_return_by(&self, tick: u32) -> bool {
        let has_time = |queue: &Queue| queue.is_done(tick + 1 - queue.row);
        if tick < 2 * self.climb() || !self.queues.iter().all(has_time) {
            return false;
        }
        // For each column, the row of the vehicle that ends there. Final columns are all different.
        let mut ending_rows = vec![0_u8; self.columns as usize + 1];
        for queue in &self.queues {
            for member in &queue.members {
                ending_rows[self.column(queue, member.stop) as usize] = queue.row as u8;
            }
        }
        let mut lower_queues = self.queues.iter().filter(|queue| queue.row <= self.climb());
        lower_queues.all(|queue| {
            queue.distances(tick - queue.row).all(|(_, distance)| {
                u32::from(ending_rows[self.column(queue, distance) as usize]) <= queue.row
            })
        })
    }

    pub fn ticks(&self) -> u32 {
        self.returned_at.unwrap_or(self.swept_at)
    }

    pub fn phase_at(&self, tick: u32) -> Phase {
        if tick >= self.ticks() {
            Phase::Sorted
        } else if self.is_return_due(self.climb() + 1, tick) {
            Phase::Return
        } else if tick < self.climb() {
            Phase::RowSplit
        } else {
            Phase::Sweep
        }
    }

    /// Changes `cells`, which must hold the vehicles' starting cells, to their cells at `tick`.
    pub fn place(&self, tick: u32, cells: &mut [Cell]) {
        let tick = tick.min(self.ticks());
        let ticks_left = self.returned_at.map(|returned| returned - tick);
        let highest = 1 + ticks_left.map_or(tick, |left| left.min(tick));
        for queue in &self.queues {
            let row = queue.row.min(highest);
            for (member, distance) in queue.distances(tick) {
                cells[member.vehicle as usize] = Cell::new(self.column(queue, distance), row);
            }
        }
    }

    /// How many sideways moves the vehicles make. None ever turns back.
    pub fn lane_changes(&self) -> u64 {
        let members = self.queues.iter().flat_map(|queue| &queue.members);
        members
            .map(|member| u64::from(member.stop - member.start))
            .sum()
    }

    pub fn queues(&self) -> &[Queue] {
        &self.queues
    }

    /// Whether the plan has the vehicles of `row` come down between `tick` and the next, or has done so before.
    pub fn is_return_due(&self, row: u32, tick: u32) -> bool {
        self.returned_at
            .is_some_and(|returned| tick + row > returned)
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
        distance(queue.color, self.columns, column)
    }

    /// How many rows the highest vehicles climb, which is also how many ticks that takes.
    pub fn climb(&self) -> u32 {
        self.queues
            .iter()
            .map(|queue| queue.row - 1)
            .max()
            .unwrap_or(0)
    }
}

/// How many columns lie behind a vehicle of `color` that stands in `column`, on a board of that many `columns`.
#[inline]
fn distance(color: Color, columns: u32, column: u32) -> u32 {
    if color == Color::RED {
        column - 1
    } else {
        columns - column
    }
}

impl Queue {
    /// Each member with its position at `tick`, in columns from the wall behind it.
    fn distances(&self, tick: u32) -> impl Iterator<Item = (Member, u32)> {
        let ticks_in_row = (tick + 1).saturating_sub(self.row);
        // Candidates for the minimum as (place, distance + 2 × place), rising from front to back.
        let mut window: VecDeque<(u32, u32)> = VecDeque::new();
        self.members
            .iter()
            .zip(0u32..)
            .map(move |(&member, place)| {
                if ticks_in_row == 0 {
                    return (member, member.start);
                }
                let key = member.start + u32::from(!member.is_held) + 2 * place;
                while window.back().is_some_and(|&(_, other)| other >= key) {
                    window.pop_back();
                }
                window.push_back((place, key));
                if place - window[0].0 >= ticks_in_row {
                    window.pop_front();
                }
                (
                    member,
                    member
                        .stop
                        .min(window[0].1 + (ticks_in_row - 1) - 2 * place),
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

//! Lower bounds that hold for every board. `docs/theory.md` has the proofs.
//!
//! Each bound is a test that a number of ticks must pass. The tests only get easier with more ticks, so the bound is
//! found by bisection.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::Analysis;
use crate::model::{Board, Color, Finish, Vehicle};

/// The argument that proves a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundKind {
    /// The paper's f*max + V*.
    Paper,
    /// Vehicles cannot reach any sorted arrangement sooner.
    Travel,
    /// The rows cannot carry the traffic out of this column and into the next any sooner.
    Crossing(u32),
    /// Each tick has at most one move for each empty cell.
    EmptyCells,
    /// An exhaustive search or a SAT solver ruled out every shorter plan.
    Search,
}

/// No plan is shorter than `ticks`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    pub ticks: u32,
    pub kind: BoundKind,
}

/// The best bound known without a search, for a board that has no [`super::obstacle`].
pub fn lower_bound(board: &Board, finish: Finish, analysis: Option<&Analysis>) -> Bound {
    if let Some(analysis) = analysis {
        return Bound {
            ticks: analysis.f_max() + analysis.v(),
            kind: BoundKind::Paper,
        };
    }
    let mut bound = Bound {
        ticks: u32::from(!board.is_sorted(finish)),
        kind: BoundKind::Travel,
    };
    if bound.ticks == 0 {
        return bound;
    }
    let relaxation = Relaxation::new(board, finish);
    let mut enough = None;
    while enough != Some(bound.ticks) && bound.ticks < u32::MAX {
        let trial = enough.map_or(bound.ticks.saturating_mul(2) - 1, |enough| {
            bound.ticks.midpoint(enough)
        });
        match relaxation.objection(trial) {
            Some(kind) => {
                bound = Bound {
                    ticks: trial + 1,
                    kind,
                }
            }
            None => enough = Some(trial),
        }
    }
    // Periods only slow vehicles down, so the paper's bound for the same start without them still holds.
    let unslowed = board
        .vehicles()
        .iter()
        .map(|vehicle| vehicle.with_period(1))
        .collect();
    let paper = Board::new(board.columns(), board.rows(), unslowed)
        .ok()
        .and_then(|board| Analysis::of(&board));
    paper
        .map(|paper| lower_bound(board, finish, Some(&paper)))
        .filter(|paper| paper.ticks > bound.ticks)
        .unwrap_or(bound)
}

/// The columns between which each vehicle of the sorted board stands, counting vehicles from the left.
pub struct Endings {
    pub leftmost: Vec<u32>,
    pub rightmost: Vec<u32>,
}

/// Where a plan of `ticks` ticks can end, or `None` if travel alone takes longer.
pub fn endings(board: &Board, finish: Finish, ticks: u32) -> Option<Endings> {
    Relaxation::new(board, finish).endings(ticks)
}

/// The board without collisions: vehicles only have to end somewhere sorted.
struct Relaxation<'a> {
    board: &'a Board,
    finish: Finish,
    /// The vehicles of each colour, colours in sorted order.
    groups: Vec<Vec<Vehicle>>,
}

impl<'a> Relaxation<'a> {
    fn new(board: &'a Board, finish: Finish) -> Self {
        let of_color = |color: Color| {
            board
                .vehicles()
                .iter()
                .filter(|v| v.color == color)
                .copied()
                .collect()
        };
        Self {
            board,
            finish,
            groups: board
                .color_counts()
                .into_iter()
                .map(|(color, _)| of_color(color))
                .collect(),
        }
    }

    /// Why `ticks` ticks cannot be enough.
    fn objection(&self, ticks: u32) -> Option<BoundKind> {
        match self.endings(ticks) {
            Some(endings) => self.traffic_objection(ticks, &endings),
            None => Some(BoundKind::Travel),
        }
    }

    fn endings(&self, ticks: u32) -> Option<Endings> {
        let (mut leftmost, mut rightmost) = (self.packed(ticks, false)?, self.packed(ticks, true)?);
        rightmost.reverse();
        rightmost
            .iter_mut()
            .for_each(|column| *column = self.board.columns() + 1 - *column);
        self.keep_walls_gapless(&mut rightmost, Color::BLUE);
        self.keep_walls_gapless(&mut leftmost, Color::RED);
        leftmost
            .iter()
            .zip(&rightmost)
            .all(|(left, right)| left <= right)
            .then_some(Endings {
                leftmost,
                rightmost,
            })
    }

    /// The final column of each vehicle, in sorted order, with everyone as near one wall as `ticks` ticks allow.
    /// Columns count from that wall. `None` if some vehicle finds no place.
    fn packed(&self, ticks: u32, from_right: bool) -> Option<Vec<u32>> {
        let columns = self.board.columns();
        let capacity = self.finish.column_capacity(self.board.rows());
        let mut ends = Vec::with_capacity(self.board.vehicles().len());
        let mut column = 0;
        for index in 0..self.groups.len() {
            let group = &self.groups[if from_right {
                self.groups.len() - 1 - index
            } else {
                index
            }];
            let mut reaches = Vec::with_capacity(group.len());
            for vehicle in group {
                let descent = if self.finish == Finish::BottomRow {
                    vehicle.cell.row - 1
                } else {
                    0
                };
                let range = ticks.div_ceil(vehicle.period).checked_sub(descent)?;
                let at = if from_right {
                    columns + 1 - vehicle.cell.column
                } else {
                    vehicle.cell.column
                };
                reaches.push((
                    at.saturating_sub(range),
                    at.saturating_add(range).min(columns),
                ));
            }
            reaches.sort_unstable();
            // Earliest deadline first fills each column as full as any assignment can.
            let mut reaches = reaches.into_iter().peekable();
            let mut waiting = BinaryHeap::new();
            while reaches.peek().is_some() || !waiting.is_empty() {
                column += 1;
                while let Some((_, last)) = reaches.next_if(|&(first, _)| first <= column) {
                    waiting.push(Reverse(last));
                }
                for Reverse(last) in std::iter::from_fn(|| waiting.pop()).take(capacity as usize) {
                    if last < column {
                        return None;
                    }
                    ends.push(column);
                }
            }
        }
        Some(ends)
    }

    /// Label `i` of an exit colour ends within `i` columns of its wall.
    fn keep_walls_gapless(&self, ends: &mut [u32], color: Color) {
        let count = self
            .groups
            .iter()
            .find(|group| group[0].color == color)
            .map_or(0, Vec::len);
        if color == Color::BLUE {
            ends.iter_mut()
                .zip(1..)
                .take(count)
                .for_each(|(end, limit)| *end = limit.min(*end));
        } else {
            let limits = (1..=self.board.columns()).rev();
            ends.iter_mut()
                .rev()
                .zip(limits)
                .take(count)
                .for_each(|(end, limit)| *end = limit.max(*end));
        }
    }

    fn traffic_objection(&self, ticks: u32, endings: &Endings) -> Option<BoundKind> {
        let Endings {
            leftmost,
            rightmost,
        } = endings;
        let per_boundary = u64::from(self.board.rows()) * u64::from(ticks.div_ceil(2));
        let mut started_left = vec![0; self.groups.len()];
        let (mut fewest, mut most) = (0, 0);
        let mut moves: u64 = match self.finish {
            Finish::BottomRow => self
                .board
                .vehicles()
                .iter()
                .map(|vehicle| u64::from(vehicle.cell.row - 1))
                .sum(),
            Finish::AnyRow => 0,
        };
        for column in 1..self.board.columns() {
            for (count, group) in started_left.iter_mut().zip(&self.groups) {
                *count += group[*count..]
                    .iter()
                    .take_while(|vehicle| vehicle.cell.column == column)
                    .count();
            }
            fewest += rightmost[fewest..]
                .iter()
                .take_while(|&&end| end == column)
                .count();
            most += leftmost[most..]
                .iter()
                .take_while(|&&end| end == column)
                .count();
            let crossings = self.fewest_crossings(&started_left, fewest, most) as u64;
            if crossings > per_boundary {
                return Some(BoundKind::Crossing(column));
            }
            moves += crossings;
        }
        (moves > self.board.empty_cells() * u64::from(ticks)).then_some(BoundKind::EmptyCells)
    }

    /// How many vehicles must cross a boundary that has from `fewest` to `most` vehicles on its left at the end.
    fn fewest_crossings(&self, started_left: &[usize], fewest: usize, most: usize) -> usize {
        // One colour may straddle the boundary; those before it end wholly left, and those after it wholly right.
        let mut later_on_left: usize = started_left.iter().sum();
        let (mut earlier, mut earlier_on_right, mut best) = (0, 0, usize::MAX);
        for (group, &on_left) in self.groups.iter().zip(started_left) {
            later_on_left -= on_left;
            let (low, high) = (fewest.max(earlier), most.min(earlier + group.len()));
            if low <= high {
                let own = (earlier + on_left)
                    .clamp(low, high)
                    .abs_diff(earlier + on_left);
                best = best.min(earlier_on_right + own + later_on_left);
            }
            earlier += group.len();
            earlier_on_right += group.len() - on_left;
        }
        best
    }
}

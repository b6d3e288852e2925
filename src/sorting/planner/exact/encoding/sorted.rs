//! The clauses that require a sorted board at the last tick, with any lane assignment.
//!
//! They also count each colour's vehicles from the left, in every tick. That lets the solver use the fact that the k-th
//! vehicle of a colour moves one column a tick at most, which it is slow to derive by itself.

use std::collections::BTreeSet;

use super::{FALSE, Formula, Layer, Literal, TRUE, VehicleClass};
use crate::sorting::analysis;
use crate::sorting::model::{Board, Cell, Color, Finish, Size};

impl Formula {
    /// For each cell of one tick's `layer`, the literal that says that a vehicle of `color` stands there.
    fn holding(&mut self, color: Color, kinds: &[VehicleClass], layer: &Layer) -> Vec<Literal> {
        let alike = || {
            kinds
                .iter()
                .zip(layer)
                .filter(|(kind, _)| kind.0 == color)
                .map(|(_, cells)| cells)
        };
        (0..layer[0].len())
            .map(|cell| self.any(alike().map(|cells| cells[cell])))
            .collect()
    }

    pub(super) fn end_sorted(
        &mut self,
        size: Size,
        finish: Finish,
        kinds: &[VehicleClass],
        last: &Layer,
    ) {
        // Whether an earlier colour stands in each column or right of it.
        let mut earlier = vec![FALSE; size.columns as usize + 1];
        for color in kinds.iter().map(|kind| kind.0).collect::<BTreeSet<_>>() {
            let holding = self.holding(color, kinds, last);
            let mut columns = Vec::new();
            for cells in holding.chunks(size.rows as usize) {
                cells[finish.column_capacity(size.rows) as usize..]
                    .iter()
                    .for_each(|&high| self.require([-high]));
                columns.push(self.any(cells.iter().copied()));
            }
            for &[left, right] in columns.array_windows() {
                match color {
                    Color::BLUE => self.require([left, -right]),
                    Color::RED => self.require([-left, right]),
                    _ => {}
                }
            }
            for (column, &held) in columns.iter().enumerate().rev() {
                self.require([-held, -earlier[column]]);
                earlier[column] = self.any([earlier[column], earlier[column + 1], held]);
            }
        }
    }

    pub(super) fn follow_labels(
        &mut self,
        board: &Board,
        finish: Finish,
        kinds: &[VehicleClass],
        layers: &[Layer],
    ) {
        let ticks = layers.len() as u32 - 1;
        let Some(final_columns) = analysis::final_columns(board, finish, ticks) else {
            return self.require([]);
        };
        let mut placed = 0;
        for (color, count) in board.color_counts() {
            let starts: Vec<u32> = board
                .vehicles()
                .iter()
                .filter(|v| v.color == color)
                .map(|v| v.cell.column)
                .collect();
            let mut previous: Vec<Vec<Literal>> = Vec::new();
            for (layer, tick) in layers.iter().zip(0..) {
                // The columns that each label can have reached and can still finish from.
                let spans = starts.iter().zip(placed..).map(|(&start, rank)| {
                    let first = start
                        .saturating_sub(tick)
                        .max(final_columns.leftmost[rank].saturating_sub(ticks - tick));
                    (
                        first,
                        (start + tick)
                            .min(final_columns.rightmost[rank] + ticks - tick)
                            .min(board.columns()),
                    )
                });
                let holding = self.holding(color, kinds, layer);
                let passed = self.count(board.size(), &holding, &spans.collect::<Vec<_>>());
                for (earlier, later) in [(&previous, &passed), (&passed, &previous)] {
                    for (here, one_right) in earlier.iter().zip(later.iter().skip(1)) {
                        here.iter()
                            .zip(one_right)
                            .for_each(|(&here, &one_right)| self.require([-here, one_right]));
                    }
                }
                previous = passed;
            }
            placed += count as usize;
        }
    }

    /// A sequential counter. For each column and each k, gives the literal for "the colour's k-th vehicle from the left is in this column
    /// or left of it". `spans` has the first and last column in which each can be.
    fn count(
        &mut self,
        size: Size,
        holding: &[Literal],
        spans: &[(u32, u32)],
    ) -> Vec<Vec<Literal>> {
        // `at_least[k]`: the cells so far hold k vehicles or more.
        let mut at_least = vec![FALSE; spans.len() + 2];
        at_least[0] = TRUE;
        let mut by_column = Vec::new();
        for (cell, &held) in size.iter().zip(holding) {
            let mut next = at_least.clone();
            for (label, &(first, last)) in spans.iter().enumerate() {
                let passed = cell >= Cell::new(last, size.rows);
                next[label + 1] = if passed {
                    TRUE
                } else if cell.column < first {
                    FALSE
                } else {
                    self.fresh()
                };
            }
            for k in 1..next.len() {
                self.require([-at_least[k], next[k]]);
                self.require([-at_least[k - 1], -held, next[k]]);
                self.require([-next[k], at_least[k - 1]]);
                self.require([-next[k], at_least[k], held]);
            }
            at_least = next;
            if cell.row == size.rows {
                by_column.push(at_least[1..=spans.len()].to_vec());
            }
        }
        by_column
    }
}

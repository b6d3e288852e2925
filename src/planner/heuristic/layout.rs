//! Which columns each colour is to end in.

use std::ops::RangeInclusive;

use crate::{
    analysis,
    model::{Board, Cell, Color, Finish},
};

/// One colour's share of the sorted board.
#[derive(Clone, Debug)]
pub struct Region {
    pub color: Color,
    pub count: u32,
    pub columns: RangeInclusive<u32>,
}

impl Region {
    /// The column of this colour's `rank`th vehicle from the left, when they spread evenly.
    pub fn column_of(&self, rank: u32) -> u32 {
        let width = u64::from(self.columns.end() - self.columns.start() + 1);
        self.columns.start()
            + ((2 * u64::from(rank) + 1) * width / (2 * u64::from(self.count))) as u32
    }
}

/// Regions in sorted order, each wide enough for its colour, and for blue and red narrow enough to be filled.
#[derive(Clone, Debug)]
pub struct Layout {
    pub regions: Vec<Region>,
}

impl Layout {
    /// Shares the columns out by the number of vehicles, so that the board ends evenly full.
    pub fn proportional(board: &Board, finish: Finish) -> Self {
        let (columns, vehicles) = (u64::from(board.columns()), board.vehicles().len() as u64);
        Self::near(board, finish, |so_far| {
            ((2 * so_far as u64 * columns + vehicles) / (2 * vehicles)) as u32
        })
    }

    /// The proportional layout, shifted until every vehicle is within `ticks` ticks of its region.
    pub fn within_reach(board: &Board, finish: Finish, ticks: u32) -> Self {
        let even = Self::proportional(board, finish);
        let Some(endings) = analysis::endings(board, finish, ticks) else {
            return even;
        };
        let mut ends = even.regions.iter().map(|region| *region.columns.end());
        Self::near(board, finish, |so_far| {
            let latest = endings
                .rightmost
                .get(so_far)
                .map_or(board.columns(), |next| next - 1);
            ends.next()
                .unwrap_or(latest)
                .min(latest)
                .max(endings.leftmost[so_far - 1])
        })
    }

    /// The layout of a board that is sorted with its vehicles on `cells`.
    pub fn of_sorted(board: &Board, finish: Finish, cells: &[Cell]) -> Self {
        let mut columns: Vec<u32> = cells.iter().map(|cell| cell.column).collect();
        columns.sort_unstable();
        let blues = board
            .vehicles()
            .iter()
            .filter(|vehicle| vehicle.color == Color::BLUE)
            .count();
        let reds = board
            .vehicles()
            .iter()
            .filter(|vehicle| vehicle.color == Color::RED)
            .count();
        Self::near(board, finish, |so_far| match columns.get(so_far) {
            None => board.columns(),
            Some(_) if so_far == blues => columns[so_far - 1],
            Some(next) if so_far + reds == columns.len() => next - 1,
            Some(&next) => columns[so_far - 1].midpoint(next - 1),
        })
    }

    /// The valid layout whose regions end nearest to `wished`, a function of the vehicles placed so far.
    fn near(board: &Board, finish: Finish, mut wished: impl FnMut(usize) -> u32) -> Self {
        let capacity = finish.column_capacity(board.rows());
        let counts = board.color_counts();
        let mut reserved: u32 = counts
            .iter()
            .map(|&(_, count)| count.div_ceil(capacity))
            .sum();
        let red_wall = counts
            .last()
            .filter(|(color, _)| *color == Color::RED)
            .map_or(0, |&(_, count)| count);
        let (mut regions, mut end, mut so_far) = (Vec::new(), 0, 0);
        for (color, count) in counts {
            let needed = count.div_ceil(capacity);
            reserved -= needed;
            so_far += count as usize;
            let mut start = end + 1;
            end = wished(so_far).clamp(end + needed, board.columns() - reserved);
            if color == Color::BLUE {
                end = end.min(count);
            } else if color == Color::RED {
                (start, end) = (
                    start.max((board.columns() + 1).saturating_sub(count)),
                    board.columns(),
                );
            } else if so_far + red_wall as usize == board.vehicles().len() {
                // The last group may as well have the columns that red cannot fill.
                end = end.max(board.columns().saturating_sub(red_wall));
            }
            regions.push(Region {
                color,
                count,
                columns: start..=end,
            });
        }
        Self { regions }
    }

    /// Each vehicle's final column if those of one colour keep the order they have on `cells`.
    pub fn targets(&self, board: &Board, cells: &[Cell]) -> Vec<u32> {
        let mut regions = [0; Color::COUNT];
        self.regions
            .iter()
            .enumerate()
            .for_each(|(index, region)| regions[region.color.index()] = index);
        let labels = board.vehicles().iter().zip(board.labels(cells));
        labels
            .map(|(vehicle, label)| {
                let region = &self.regions[regions[vehicle.color.index()]];
                region.column_of(if vehicle.color == Color::RED {
                    region.count - label
                } else {
                    label - 1
                })
            })
            .collect()
    }
}

//! Which columns each colour is to end in.

use std::ops::RangeInclusive;

use crate::sorting::analysis;
use crate::sorting::model::{Board, Cell, Color, Finish};

/// One colour's share of the sorted board.
#[derive(Clone, Debug)]
pub struct Region {
    pub color: Color,
    pub count: u32,
    pub columns: RangeInclusive<u32>,
}

impl Region {
    fn width(&self) -> u32 {
        self.columns.end() + 1 - self.columns.start()
    }

    /// How many moves `cell` is from the places where a vehicle of this region may end.
    pub fn shortfall(&self, finish: Finish, cell: Cell) -> u32 {
        let column = cell
            .column
            .clamp(*self.columns.start(), *self.columns.end());
        let row = match finish {
            Finish::BottomRow => 1,
            Finish::AnyRow => cell.row,
        };
        cell.distance(Cell::new(column, row))
    }

    /// The column of this colour's `rank`th vehicle from the left, when they spread evenly.
    pub fn column_of(&self, rank: u32) -> u32 {
        let width = u64::from(self.width());
        self.columns.start()
            + ((2 * u64::from(rank) + 1) * width / (2 * u64::from(self.count))) as u32
    }
}

/// Regions in sorted order, each wide enough for its colour, and for blue and red narrow enough to be filled.
#[derive(Clone, Debug)]
pub struct Allotment {
    pub regions: Vec<Region>,
}

impl Allotment {
    /// Shares the columns out by the number of vehicles, so that the board ends evenly full.
    pub fn proportional(board: &Board, finish: Finish) -> Self {
        let columns = u64::from(board.columns());
        let vehicles = board.vehicles().len() as u64;
        Self::near(board, finish, |so_far| {
            ((2 * so_far as u64 * columns + vehicles) / (2 * vehicles)) as u32
        })
    }

    /// The proportional allotment, shifted until every vehicle is within `ticks` ticks of its region.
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

    /// The allotment of a board that is sorted with its vehicles on `cells`.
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

    /// The valid allotment whose regions end nearest to `wished`, a function of the vehicles placed so far.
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
        let mut regions = Vec::new();
        let mut end = 0;
        let mut so_far = 0;
        for (color, count) in counts {
            let needed = count.div_ceil(capacity);
            reserved -= needed;
            so_far += count as usize;
            let mut start = end + 1;
            end = wished(so_far).clamp(end + needed, board.columns() - reserved);
            if color == Color::BLUE {
                end = end.min(count);
            } else if color == Color::RED {
                start = start.max((board.columns() + 1).saturating_sub(count));
                end = board.columns();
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

    /// The index of the region of `color`, which is on the board.
    pub fn index_of(&self, color: Color) -> usize {
        self.regions.partition_point(|region| region.color < color)
    }

    /// The targets when red and blue give up `packing` of the columns that they can do without.
    pub fn targets(&self, board: &Board, finish: Finish, packing: f32) -> Targets {
        let capacity = finish.column_capacity(board.rows());
        let mut targets = Targets::default();
        for region in &self.regions {
            let spare = region.width() - region.count.div_ceil(capacity);
            let given_up = (spare as f32 * packing).round() as u32;
            let (first, last) = region.columns.clone().into_inner();
            let columns = match region.color {
                Color::BLUE => first..=last - given_up,
                Color::RED => first + given_up..=last,
                _ => first..=last,
            };
            let packed = Region { columns, ..*region };
            targets.regions.push(first..=last);
            targets.first_ranks.push(targets.columns.len());
            let columns = (0..region.count).map(|rank| packed.column_of(rank));
            targets.columns.extend(columns);
        }
        targets
    }
}

/// Where the vehicles are to end, each colour evenly spread.
#[derive(Default)]
pub struct Targets {
    /// The column of each vehicle of the sorted board, from the left.
    pub columns: Vec<u32>,
    /// Where each colour begins in `columns`.
    pub first_ranks: Vec<usize>,
    /// The columns that each colour may have.
    pub regions: Vec<RangeInclusive<u32>>,
}

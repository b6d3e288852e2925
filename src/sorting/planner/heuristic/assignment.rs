//! Lane assignments: which columns each colour is to end in.

use std::{ops::RangeInclusive, sync::Arc};

use crate::sorting::analysis;
use crate::sorting::model::{Board, Cell, Color, Finish, Move};

/// The run of columns in which the `count` vehicles of one colour are to end.
#[derive(Clone, Debug)]
pub struct Region {
    pub color: Color,
    pub count: u32,
    pub columns: RangeInclusive<u32>,
    /// On a road with something ahead, each column's distance from the nearest allowed lane. `columns` is then the whole road.
    pub lane_distances: Option<Arc<[u32]>>,
}

impl Region {
    pub fn new(color: Color, count: u32, columns: RangeInclusive<u32>) -> Self {
        Self {
            color,
            count,
            columns,
            lane_distances: None,
        }
    }

    /// The move towards the wall from which this colour must fill its columns without a gap, if it must.
    pub fn packing_side(&self) -> Option<Move> {
        self.color
            .heading()
            .filter(|_| self.lane_distances.is_none())
    }

    fn width(&self) -> u32 {
        self.columns.end() + 1 - self.columns.start()
    }

    /// How many moves `cell` is from the places where a vehicle of this region may end.
    pub fn distance_to_goal(&self, finish: Finish, cell: Cell) -> u32 {
        if let Some(distances) = &self.lane_distances {
            return distances[cell.column as usize - 1];
        }
        let column = cell
            .column
            .clamp(*self.columns.start(), *self.columns.end());
        let row = match finish {
            Finish::BottomRow => 1,
            Finish::AnyRow => cell.row,
        };
        cell.distance(Cell::new(column, row))
    }

    /// The column for the vehicle that is number `rank` from the left, from zero, if the colour spreads evenly over its columns.
    pub fn column_of(&self, rank: u32) -> u32 {
        let width = u64::from(self.width());
        self.columns.start()
            + ((2 * u64::from(rank) + 1) * width / (2 * u64::from(self.count))) as u32
    }
}

/// One region for each colour, from left to right. Each has room for its vehicles, and blue's and red's are narrow enough to be filled
/// without a gap.
#[derive(Clone, Debug)]
pub struct LaneAssignment {
    pub regions: Vec<Region>,
}

impl LaneAssignment {
    /// The only assignment of a road with something ahead: each colour has its allowed lanes, which others may share.
    pub fn of_road(board: &Board) -> Self {
        let region = |(color, count): (Color, u32)| {
            let lanes = board.allowed_lanes(color);
            let distance = |column: u32| {
                let next = lanes.partition_point(|&lane| lane < column);
                let around = lanes[next.saturating_sub(1)..].iter().take(2);
                around.map(|lane| lane.abs_diff(column)).min().unwrap_or(0)
            };
            Region {
                lane_distances: Some((1..=board.columns()).map(distance).collect()),
                ..Region::new(color, count, 1..=board.columns())
            }
        };
        Self {
            regions: board.color_counts().into_iter().map(region).collect(),
        }
    }

    /// Divides the board's columns among the colours, in proportion to each colour's number of vehicles.
    pub fn proportional(board: &Board, finish: Finish) -> Self {
        let columns = u64::from(board.columns());
        let vehicles = board.vehicles().len() as u64;
        Self::near(board, finish, |so_far| {
            ((2 * so_far as u64 * columns + vehicles) / (2 * vehicles)) as u32
        })
    }

    /// Divides the columns among the colours in proportion to their numbers of vehicles, then shifts the boundaries
    /// until every vehicle can reach its colour's columns within `ticks`.
    pub fn within_reach(board: &Board, finish: Finish, ticks: u32) -> Self {
        let even = Self::proportional(board, finish);
        let Some(final_columns) = analysis::final_columns(board, finish, ticks) else {
            return even;
        };
        let mut ends = even.regions.iter().map(|region| *region.columns.end());
        Self::near(board, finish, |so_far| {
            let latest = final_columns
                .rightmost
                .get(so_far)
                .map_or(board.columns(), |next| next - 1);
            ends.next()
                .unwrap_or(latest)
                .min(latest)
                .max(final_columns.leftmost[so_far - 1])
        })
    }

    /// Reads off which columns each colour holds, on a board that is sorted with its vehicles on `cells`.
    pub fn of_sorted(board: &Board, finish: Finish, cells: &[Cell]) -> Self {
        if board.goal().is_road() {
            return Self::of_road(board);
        }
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

    /// Divides the columns among the colours so that each has room, with each boundary as near as possible to where it
    /// is wished. `wished` maps the number of vehicles left of a boundary to that boundary's column.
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
            regions.push(Region::new(color, count, start..=end));
        }
        Self { regions }
    }

    /// Whether each vehicle of `board` is in its colour's columns when they stand on `cells`.
    pub fn fits(&self, board: &Board, cells: &[Cell]) -> bool {
        let mut placed = board.vehicles().iter().zip(cells);
        placed.all(|(vehicle, &cell)| {
            self.of(vehicle.color)
                .distance_to_goal(Finish::AnyRow, cell)
                == 0
        })
    }

    pub fn of(&self, color: Color) -> &Region {
        &self.regions[self.index_of(color)]
    }

    /// The index in `regions` of the region of `color`, which must be a colour on the board.
    pub fn index_of(&self, color: Color) -> usize {
        self.regions.partition_point(|region| region.color < color)
    }

    /// A target column for each vehicle. `packing`, from 0 to 1, is the share of their spare columns that red and blue leave empty.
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
            let packed = Region::new(region.color, region.count, columns);
            targets.regions.push(first..=last);
            targets.first_ranks.push(targets.columns.len());
            let columns = (0..region.count).map(|rank| packed.column_of(rank));
            targets.columns.extend(columns);
        }
        targets
    }
}

/// The column in which each vehicle is to end, with each colour spread evenly over the columns assigned to it.
#[derive(Default)]
pub struct Targets {
    /// The target column of each vehicle, ordered from the leftmost vehicle of the sorted board to the rightmost.
    pub columns: Vec<u32>,
    /// For each colour, the index in `columns` of its leftmost vehicle.
    pub first_ranks: Vec<usize>,
    /// For each colour, the first and last column that is assigned to it.
    pub regions: Vec<RangeInclusive<u32>>,
}

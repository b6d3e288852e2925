//! The board as the greedy policy changes it, laid out for quick access to neighbouring cells.

use std::ops::Range;

use super::assignment::Targets;
use crate::sorting::model::{Board, Cell, Size};
use crate::sorting::planner::schedule::Hop;

/// How many columns ahead a vehicle looks along its row. The grid pads each row with as many wall cells, so that no
/// index needs a bounds test.
pub const SIGHT: usize = 3;
pub const EMPTY: u16 = u16::MAX - 1;
pub const WALL: u16 = u16::MAX;

/// The extra distance, in columns, that a vehicle counts as having left to go while it stands outside the columns
/// assigned to its colour.
const OUTSIDE_PENALTY: u64 = 8;

/// The four moves, as indices into tables. Opposite moves differ in the lowest bit.
pub const RIGHT: usize = 0;
pub const LEFT: usize = 1;
pub const UP: usize = 2;
pub const DOWN: usize = 3;

#[derive(Clone, Copy)]
pub struct Agent {
    pub cell: Cell,
    /// The index of the vehicle's cell in [`RolloutGrid::holders`].
    pub place: u32,
    pub came_from: u32,
    /// The columns from the vehicle to its target column; negative if the target is to the left.
    pub to_go: i32,
    /// The first tick in which the vehicle's period lets it move again.
    pub rests_until: u32,
    /// The tick that followed the vehicle's last step towards its target column.
    pub advanced_at: u32,
    /// Whether the vehicle stands outside the columns that are assigned to its colour.
    pub is_outside_region: bool,
    pub period: u16,
    /// The index of the vehicle's colour among the board's colours, from left to right.
    region: u16,
}

impl Agent {
    /// For how many ticks the vehicle has stood still when tick `now` begins.
    pub fn waited(&self, now: u32) -> u32 {
        let moved_in = self.rests_until.checked_sub(self.period.into());
        moved_in.map_or(now, |tick| now - tick - 1)
    }

    /// The move that takes the vehicle towards its target column. It is `LEFT` for one that is already there.
    pub fn heading(&self) -> usize {
        if self.to_go > 0 { RIGHT } else { LEFT }
    }
}

/// How far a board is from being sorted.
pub struct Remaining {
    /// The columns that all vehicles together have yet to go, plus [`OUTSIDE_PENALTY`] for each one outside its colour's columns.
    pub to_go: u64,
    /// Whether no vehicle stands right of one whose colour belongs further right. Two colours may still share a column.
    pub is_in_order: bool,
}

#[derive(Clone)]
pub struct RolloutGrid {
    pub size: Size,
    pub cars: Vec<Agent>,
    /// For each place, row by row with walls all round: the index of its vehicle, `EMPTY` or `WALL`.
    pub holders: Vec<u16>,
    /// Each row's direction of travel, from the bottom: 1 is rightwards, -1 leftwards.
    pub lanes: Vec<f32>,
    pub now: u32,
    pub hops: Vec<Hop>,
    stride: usize,
    /// The index in `holders` of each row's first cell, with the rows that run leftwards first.
    row_starts: Vec<usize>,
}

impl RolloutGrid {
    pub fn new(board: &Board, lanes: Vec<f32>) -> Self {
        let size = board.size();
        let stride = size.columns as usize + SIGHT;
        let mut grid = Self {
            size,
            cars: Vec::new(),
            holders: vec![WALL; (size.rows as usize + 2) * stride + SIGHT],
            lanes,
            now: 0,
            hops: Vec::new(),
            stride,
            row_starts: Vec::new(),
        };
        let mut rows: Vec<u32> = (1..=size.rows).collect();
        rows.sort_by(|&a, &b| grid.lane(a).total_cmp(&grid.lane(b)));
        for row in rows {
            let places = grid.places(row);
            grid.row_starts.push(places.start);
            grid.holders[places].fill(EMPTY);
        }
        let colors = board.color_counts();
        for (vehicle, index) in board.vehicles().iter().zip(0..) {
            let place = grid.places(vehicle.cell.row).start + vehicle.cell.column as usize - 1;
            grid.holders[place] = index;
            grid.cars.push(Agent {
                cell: vehicle.cell,
                place: place as u32,
                came_from: place as u32,
                to_go: 0,
                rests_until: 0,
                advanced_at: 0,
                is_outside_region: false,
                period: vehicle.period as u16,
                region: colors.partition_point(|&(color, _)| color < vehicle.color) as u16,
            });
        }
        grid
    }

    /// The indices in `holders` of the cells of `row`, from the left.
    pub fn places(&self, row: u32) -> Range<usize> {
        let first = row as usize * self.stride + SIGHT;
        first..first + self.size.columns as usize
    }

    pub fn lane(&self, row: u32) -> f32 {
        self.lanes[row as usize - 1]
    }

    /// The indices in `holders` of the four neighbours of `place`: right, left, up and down.
    #[inline]
    pub fn around(&self, place: u32) -> [usize; 4] {
        let place = place as usize;
        [
            place + 1,
            place - 1,
            place + self.stride,
            place - self.stride,
        ]
    }

    pub fn cells(&self) -> Vec<Cell> {
        self.cars.iter().map(|car| car.cell).collect()
    }

    /// Hands out each colour's target columns in its vehicles' present order, so that they never have to pass each other.
    pub fn retarget(&mut self, targets: &Targets) -> Remaining {
        let mut ranks = targets.first_ranks.clone();
        let mut to_go = 0;
        let mut is_in_order = true;
        let mut last_region = 0;
        for offset in 0..self.size.columns as usize {
            for start in &self.row_starts {
                let holder = usize::from(self.holders[start + offset]);
                let Some(car) = self.cars.get_mut(holder) else {
                    continue;
                };
                let rank = &mut ranks[usize::from(car.region)];
                car.to_go = targets.columns[*rank] as i32 - car.cell.column as i32;
                *rank += 1;
                let region = &targets.regions[usize::from(car.region)];
                car.is_outside_region =
                    car.cell.column < *region.start() || car.cell.column > *region.end();
                to_go += OUTSIDE_PENALTY * u64::from(car.is_outside_region);
                to_go += u64::from(car.to_go.unsigned_abs());
                is_in_order &= last_region <= car.region;
                last_region = car.region;
            }
        }
        Remaining { to_go, is_in_order }
    }

    /// Moves `vehicle` one cell in the direction `step`, unless its period makes it wait or another has just taken that cell. The cell must
    /// have been empty when the tick began.
    #[inline]
    pub fn try_move(&mut self, vehicle: usize, step: usize) {
        let target = self.around(self.cars[vehicle].place)[step];
        let car = &mut self.cars[vehicle];
        if car.rests_until > self.now || self.holders[target] != EMPTY {
            return;
        }
        let from = self.size.index(car.cell);
        car.cell.column = car.cell.column.wrapping_add_signed([1, -1, 0, 0][step]);
        car.cell.row = car.cell.row.wrapping_add_signed([0, 0, 1, -1][step]);
        car.came_from = std::mem::replace(&mut car.place, target as u32);
        car.rests_until = self.now + u32::from(car.period);
        if step == car.heading() {
            car.advanced_at = self.now + 1;
        }
        self.holders[car.came_from as usize] = EMPTY;
        self.holders[target] = vehicle as u16;
        self.hops.push(Hop::new(from, self.size.index(car.cell)));
    }
}

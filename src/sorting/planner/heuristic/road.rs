//! The board while the traffic rule drives on it.

use std::ops::Range;

use super::allotment::Targets;
use crate::sorting::model::{Board, Cell, Size};
use crate::sorting::planner::schedule::Hop;

/// The columns that a driver looks along a row. The road has that many walls between its rows.
pub const SIGHT: usize = 3;
pub const EMPTY: u16 = u16::MAX - 1;
pub const WALL: u16 = u16::MAX;

/// The columns to go that a survey adds for a vehicle outside its region.
const ASTRAY: u64 = 8;

/// The moves, as indices into tables. Opposite moves differ in the lowest bit.
pub const RIGHT: usize = 0;
pub const LEFT: usize = 1;
pub const UP: usize = 2;
pub const DOWN: usize = 3;

#[derive(Clone, Copy)]
pub struct Car {
    pub cell: Cell,
    /// Its index in [`Road::holders`].
    pub place: u32,
    pub came_from: u32,
    /// The columns from here to its target; negative to the left.
    pub to_go: i32,
    /// The first tick in which it may move again.
    pub rests_until: u32,
    /// The tick after its last step towards its target.
    pub advanced_at: u32,
    /// Whether it is outside its colour's region.
    pub is_astray: bool,
    pub period: u16,
    /// Its colour's place in sorted order.
    region: u16,
}

impl Car {
    /// The ticks that it has stood still when tick `now` begins.
    pub fn waited(&self, now: u32) -> u32 {
        let moved_in = self.rests_until.checked_sub(self.period.into());
        moved_in.map_or(now, |tick| now - tick - 1)
    }

    /// The move towards its target, if it has not arrived.
    pub fn heading(&self) -> usize {
        if self.to_go > 0 { RIGHT } else { LEFT }
    }
}

/// How far a board is from sorted.
pub struct Survey {
    /// The columns that all vehicles together have yet to go, and more for those astray.
    pub to_go: u64,
    /// Whether the colours are in order, though some may share a column.
    pub is_in_order: bool,
}

#[derive(Clone)]
pub struct Road {
    pub size: Size,
    pub cars: Vec<Car>,
    /// The vehicle in each place, row by row with walls all round.
    pub holders: Vec<u16>,
    /// See [`super::style::Style::lanes`].
    pub lanes: Vec<f32>,
    pub now: u32,
    pub hops: Vec<Hop>,
    stride: usize,
    /// The first place of each row, with leftward lanes first.
    row_starts: Vec<usize>,
}

impl Road {
    pub fn new(board: &Board, lanes: Vec<f32>) -> Self {
        let size = board.size();
        let stride = size.columns as usize + SIGHT;
        let mut road = Self {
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
        rows.sort_by(|&a, &b| road.lane(a).total_cmp(&road.lane(b)));
        for row in rows {
            let places = road.places(row);
            road.row_starts.push(places.start);
            road.holders[places].fill(EMPTY);
        }
        let colors = board.color_counts();
        for (vehicle, index) in board.vehicles().iter().zip(0..) {
            let place = road.places(vehicle.cell.row).start + vehicle.cell.column as usize - 1;
            road.holders[place] = index;
            road.cars.push(Car {
                cell: vehicle.cell,
                place: place as u32,
                came_from: place as u32,
                to_go: 0,
                rests_until: 0,
                advanced_at: 0,
                is_astray: false,
                period: vehicle.period as u16,
                region: colors.partition_point(|&(color, _)| color < vehicle.color) as u16,
            });
        }
        road
    }

    /// The places in `row`, from the left.
    pub fn places(&self, row: u32) -> Range<usize> {
        let first = row as usize * self.stride + SIGHT;
        first..first + self.size.columns as usize
    }

    pub fn lane(&self, row: u32) -> f32 {
        self.lanes[row as usize - 1]
    }

    /// Where each move leads from `place`.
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

    /// Gives out the targets anew, so that vehicles of one colour never have to pass each other.
    pub fn survey(&mut self, targets: &Targets) -> Survey {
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
                car.is_astray =
                    car.cell.column < *region.start() || car.cell.column > *region.end();
                to_go += ASTRAY * u64::from(car.is_astray);
                to_go += u64::from(car.to_go.unsigned_abs());
                is_in_order &= last_region <= car.region;
                last_region = car.region;
            }
        }
        Survey { to_go, is_in_order }
    }

    /// Makes a move in this tick, unless its vehicle must rest or its target is taken. The target must have been
    /// empty when the tick began.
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

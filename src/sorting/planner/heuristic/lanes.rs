//! One tick of the traffic rule: rows have directions, and the empty cells go to the moves that are worth most.

use super::{
    road::{EMPTY, RIGHT, Road},
    style::Style,
    wishes::{Weigher, Wish},
};

/// In a hurry, only vehicles within this many columns of some trouble weigh their moves.
const ALERT: usize = 4;
/// The work of weighing one vehicle's moves, and of passing over one cell.
const WEIGHING_WORK: u64 = 130;
pub const CELL_WORK: u64 = 12;

/// What a tick needs beside the road.
pub struct LaneRule {
    weigher: Weigher,
    is_hurried: bool,
    /// The vehicles that weigh their moves.
    drivers: Vec<u16>,
    wishes: Vec<Wish>,
    /// The vehicles that just drive on.
    cruisers: Vec<u16>,
    /// By column plus [`ALERT`], the last tick plus one with some trouble near it.
    alerts: Vec<u32>,
}

impl LaneRule {
    pub fn new(road: &Road, style: Style, is_hurried: bool) -> Self {
        Self {
            weigher: Weigher::new(road, style),
            is_hurried,
            drivers: (0..road.cars.len() as u16).collect(),
            wishes: Vec::new(),
            cruisers: Vec::new(),
            alerts: vec![0; road.size.columns as usize + 1 + 2 * ALERT],
        }
    }

    /// Makes one tick, and returns its work.
    pub fn tick(&mut self, road: &mut Road) -> u64 {
        if self.is_hurried {
            self.find_drivers(road);
        }
        self.weigher.weigh(road, &self.drivers, &mut self.wishes);
        for wish in &self.wishes {
            road.try_move(wish.vehicle.into(), wish.step.into());
        }
        for &vehicle in &self.cruisers {
            let vehicle = usize::from(vehicle);
            road.try_move(vehicle, road.cars[vehicle].heading());
        }
        road.now += 1;
        self.drivers.len() as u64 * WEIGHING_WORK + road.size.cells() * CELL_WORK
    }

    /// Makes drivers of those near a vehicle that is in the wrong lane, or behind one that is not going its way.
    fn find_drivers(&mut self, road: &Road) {
        let stamp = road.now + 1;
        self.cruisers.clear();
        for (car, vehicle) in road.cars.iter().zip(0..).filter(|(car, _)| car.to_go != 0) {
            let lane = road.lane(car.cell.row);
            let is_in_lane = if car.heading() == RIGHT {
                lane >= 0.0
            } else {
                lane <= 0.0
            };
            let holder = road.holders[road.around(car.place)[car.heading()]];
            let leader = road.cars.get(usize::from(holder));
            if !is_in_lane || leader.is_some_and(|other| other.to_go.signum() != car.to_go.signum())
            {
                self.alerts[car.cell.column as usize..][..=2 * ALERT].fill(stamp);
            } else if holder == EMPTY {
                self.cruisers.push(vehicle);
            }
        }
        self.drivers.clear();
        for column in 1..=road.size.columns as usize {
            if self.alerts[column + ALERT] == stamp {
                let places = (1..=road.size.rows).map(|row| road.places(row).start + column - 1);
                let holders = places.map(|place| road.holders[place]);
                self.drivers
                    .extend(holders.filter(|&holder| holder < EMPTY));
            }
        }
        self.cruisers.retain(|&vehicle| {
            let column = road.cars[usize::from(vehicle)].cell.column as usize;
            self.alerts[column + ALERT] != stamp
        });
    }
}

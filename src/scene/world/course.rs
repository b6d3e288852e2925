//! Follows the vehicles along the road, to find the first that cannot get to where it must.

use rustc_hash::FxHashSet;

use super::{Junction, Proportions, RoadLayout};
use crate::scene::file::Motion;
use crate::sorting::model::{Cell, RoadExit, is_in_the_way};
use crate::sorting::planner::Plan;

/// Halvings of a tick, which find a moment to well within a frame.
const BISECTIONS: u32 = 30;

/// A vehicle that comes to an entry of `ahead` and cannot do what it asks. Drivers who take no part count after the vehicles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EarlyEnd {
    /// When the front of its cell gets to the entry, in ticks.
    pub time: f64,
    pub vehicle: usize,
    /// The index in `ahead`.
    pub entry: usize,
    /// The vehicle that is between it and its ramp. Without one, it is not in its lane in time.
    pub blocker: Option<usize>,
}

/// A plan on a road. Its distances are metres from the board's front edge at tick 0.
pub struct Course<'a> {
    pub plan: &'a Plan,
    /// The vehicles' cells when the plan is over.
    pub ends: &'a [Cell],
    /// The tick at which the exits begin.
    pub last_tick: u32,
    pub scale: Proportions,
}

impl Course<'_> {
    fn metres_per_tick(&self) -> f64 {
        self.scale.speed * self.scale.tick_seconds()
    }

    /// Where the front of a cell in `row` is at `time`, in ticks.
    fn front(&self, time: f64, row: f64) -> f64 {
        time * self.metres_per_tick()
            - (f64::from(self.plan.start().rows()) - row) * self.scale.cell
    }

    /// The cells of the vehicles at `tick`, and then those of the drivers who take no part.
    fn cells(&self, tick: u32) -> Vec<Cell> {
        [
            &self.plan.cells_at(tick.min(self.plan.ticks()))[..],
            self.plan.start().fixed(),
        ]
        .concat()
    }

    /// Calls `visit` for each tick, entry and vehicle in a lane that the entry does not allow it, with its front a tick later.
    pub fn each_misplaced(&self, mut visit: impl FnMut(usize, usize, f64)) {
        let board = self.plan.start();
        if board.goal().ahead.is_empty() {
            return;
        }
        let mut cells = board.cells();
        for tick in 1..=self.plan.ticks() {
            let next = self.plan.cells_at(tick);
            for (entry, feature) in board.goal().ahead.iter().enumerate() {
                for (index, vehicle) in board.vehicles().iter().enumerate() {
                    if !feature.allows(Some(vehicle.color), cells[index].column) {
                        visit(
                            entry,
                            index,
                            self.front(tick.into(), next[index].row.into()),
                        );
                    }
                }
            }
            cells = next;
        }
    }

    /// The first vehicle to reach an entry before it is in one of that entry's lanes for good.
    pub fn first_late(&self) -> Option<EarlyEnd> {
        let ahead = &self.plan.start().goal().ahead;
        let mut seen = FxHashSet::default();
        let mut late = Vec::new();
        self.each_misplaced(|entry, vehicle, front| {
            let distance = ahead[entry].distance().map(|length| length.amount());
            if let Some(distance) =
                distance.filter(|&distance| front > distance && seen.insert((entry, vehicle)))
            {
                late.push((
                    EarlyEnd {
                        time: 0.0,
                        vehicle,
                        entry,
                        blocker: None,
                    },
                    distance,
                ));
            }
        });
        self.first_to_arrive(&late)
    }

    /// The first vehicle to reach its ramp while another is, or will be, in its way.
    pub fn first_blocked(&self, layout: &RoadLayout) -> Option<EarlyEnd> {
        let board = self.plan.start();
        if layout.junction != Junction::OffRamps || layout.ramps.is_empty() {
            return None;
        }
        let colors = board
            .vehicles()
            .iter()
            .map(|vehicle| (Some(vehicle.color), vehicle.cell));
        let everyone = colors.chain(board.fixed().iter().map(|&cell| (None, cell)));
        let exits: Vec<Option<RoadExit>> = everyone
            .map(|(color, cell)| board.goal().exit_taken(color, cell.column, board.columns()))
            .collect();
        let origin = self.front(self.last_tick.into(), board.rows().into()) - layout.half().1;
        let first_start = origin + layout.ramps[0].starts;
        let first_tick = ((first_start / self.metres_per_tick()) as u32).min(self.last_tick);
        let mut is_found = vec![false; exits.len()];
        let mut blocked = Vec::new();
        for tick in first_tick..=self.last_tick {
            let [cells, next] = [tick, tick + 1].map(|tick| self.cells(tick));
            let mut rows = vec![Vec::new(); board.rows() as usize + 1];
            for (vehicle, cell) in cells.iter().enumerate().chain(next.iter().enumerate()) {
                rows[cell.row as usize].push((vehicle, cell.column));
            }
            for (vehicle, exit) in exits.iter().enumerate() {
                let Some(ramp) = layout
                    .ramps
                    .iter()
                    .find(|ramp| exit.is_some_and(|exit| exit.entry == ramp.entry))
                else {
                    continue;
                };
                let (from, to) = (cells[vehicle], next[vehicle]);
                let has_begun = tick == self.last_tick
                    || self.front((tick + 1).into(), to.row.into()) > origin + ramp.starts;
                if !has_begun || is_found[vehicle] {
                    continue;
                }
                let rear = self.front(tick.into(), f64::from(from.row) - 1.0);
                let is_off_the_freeway = ramp.gore(0.0).is_some_and(|gore| rear > origin + gore);
                let blocks = |&&(other, lane): &&(usize, u32)| {
                    // Ramps on one side come side by side again, so an order that is wrong there stays wrong.
                    let is_near = !is_off_the_freeway
                        || exits[other].map(|exit| exit.side) == exit.map(|exit| exit.side);
                    is_near
                        && [from, to]
                            .iter()
                            .any(|cell| is_in_the_way((cell.column, *exit), (lane, exits[other])))
                };
                let mut beside = rows[from.row as usize].iter().chain(&rows[to.row as usize]);
                if let Some(&(other, _)) = beside.find(blocks) {
                    is_found[vehicle] = true;
                    let end = EarlyEnd {
                        time: 0.0,
                        vehicle,
                        entry: ramp.entry,
                        blocker: Some(other),
                    };
                    blocked.push((end, origin + ramp.starts));
                }
            }
        }
        self.first_to_arrive(&blocked)
    }

    /// Of some vehicles, each with a distance, the one whose front gets there first, with that time.
    fn first_to_arrive(&self, all: &[(EarlyEnd, f64)]) -> Option<EarlyEnd> {
        let nearest = all.iter().map(|(_, distance)| *distance).reduce(f64::min)?;
        let earliest = |a: &EarlyEnd, b: &EarlyEnd| a.time.total_cmp(&b.time);
        let first_tick = (nearest / self.metres_per_tick()) as u32;
        for tick in first_tick..self.last_tick {
            let [cells, next] = [tick, tick + 1].map(|tick| self.cells(tick));
            let arrival = |&(end, distance): &(EarlyEnd, f64)| {
                let [from, to] =
                    [cells[end.vehicle], next[end.vehicle]].map(|cell| f64::from(cell.row));
                let is_past = |fraction: f64| {
                    let row = from + (to - from) * Motion::progress(fraction).0;
                    self.front(f64::from(tick) + fraction, row) > distance
                };
                let halve = |[before, after]: [f64; 2], _| match before.midpoint(after) {
                    middle if is_past(middle) => [before, middle],
                    middle => [middle, after],
                };
                let fraction = is_past(1.0).then(|| (0..BISECTIONS).fold([0.0, 1.0], halve)[0])?;
                Some(EarlyEnd {
                    time: f64::from(tick) + fraction,
                    ..end
                })
            };
            if let Some(first) = all.iter().filter_map(arrival).min_by(earliest) {
                return Some(first);
            }
        }
        let cells = self.cells(self.last_tick);
        let cruising = |&(end, distance): &(EarlyEnd, f64)| EarlyEnd {
            time: (distance - self.front(0.0, cells[end.vehicle].row.into()))
                / self.metres_per_tick(),
            ..end
        };
        all.iter().map(cruising).min_by(earliest)
    }
}

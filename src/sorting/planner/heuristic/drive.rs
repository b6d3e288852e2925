//! The traffic rule, tick after tick, until the board is sorted or nothing gets better.

use super::{
    allotment::{Allotment, Targets},
    lanes::{CELL_WORK, LaneRule},
    presets::{flows_freely, presets},
    road::Road,
    style::Style,
};
use crate::sorting::planner::{Solution, control::Budget, schedule::Hop};
use crate::support::limits;

/// Ticks without progress, in periods of the slowest vehicle, after which another style takes over.
const PATIENCE: u32 = 30;
/// A long drive may also lose this part of the bound, since lanes take that long to form on a dense board.
const PATIENT_PART: u32 = 8;
/// Cells times the bound, past which a drive has to save time where it can.
const HUGE: u64 = 8_000_000;
/// The work for each vehicle before a drive begins.
const SETUP_WORK: u64 = 400;
/// The most work for one drive.
const MOST_WORK: u64 = 10_000_000_000;
/// The most hops in a drive, which leaves some for the fallback.
const MOST_HOPS: usize = limits::PLAN_MOVES / 10 * 9;
/// The work between two looks at the time.
const CHECK_EVERY: u64 = 50_000_000;

/// How a drive went.
pub struct Drive {
    pub allotment: Allotment,
    /// They bring the vehicles as near to the allotment as the rule got them.
    pub hops: Vec<Hop>,
    /// How far from it that is: zero if the board is sorted, or only needs to come down to the bottom row.
    pub to_go: u64,
    pub ticks: u32,
    pub work: u64,
}

fn cell_ticks(solution: &Solution) -> u64 {
    solution.board.size().cells() * u64::from(solution.bound.ticks)
}

pub fn is_huge(solution: &Solution) -> bool {
    cell_ticks(solution) > HUGE
}

/// A huge board with two free-flowing streams needs thought only where they mix.
fn is_hurried(solution: &Solution) -> bool {
    is_huge(solution) && flows_freely(&solution.board)
}

/// Whether the rule has rows to work with, and a chance to finish.
pub fn is_worthwhile(solution: &Solution) -> bool {
    solution.board.rows() > 1 && cell_ticks(solution) * CELL_WORK <= MOST_WORK
}

/// A drive under way.
pub struct Trip<'a> {
    solution: &'a Solution,
    road: Road,
    traffic: LaneRule,
    targets: Targets,
    /// The best point so far, without its hops, and how many those are.
    best: Drive,
    best_hops: usize,
    patience: u32,
    /// The styles that have taken over since the best point.
    relays: usize,
}

impl<'a> Trip<'a> {
    pub fn new(solution: &'a Solution, road: Road, style: Style) -> Self {
        let Solution { board, finish, .. } = solution;
        let bound = solution.bound.ticks;
        let ticks = (bound as f32 * (1.0 + style.slack)) as u32;
        let allotment = Allotment::within_reach(board, *finish, ticks);
        let periods = board.vehicles().iter().map(|vehicle| vehicle.period);
        let mut trip = Self {
            solution,
            traffic: LaneRule::new(&road, style, is_hurried(solution)),
            targets: allotment.targets(board, *finish, style.packing),
            road,
            best: Drive {
                allotment,
                hops: Vec::new(),
                to_go: u64::MAX,
                ticks: 0,
                work: board.vehicles().len() as u64 * SETUP_WORK,
            },
            best_hops: 0,
            patience: PATIENCE * periods.max().unwrap_or(1) + bound / PATIENT_PART,
            relays: 0,
        };
        trip.survey();
        trip
    }

    /// Drives on until the board is sorted, the traffic is stuck, or it is `last_tick`.
    pub fn finish(mut self, last_tick: u32, budget: &Budget) -> Drive {
        let mut next_check = self.best.work + CHECK_EVERY;
        while self.road.now < last_tick && self.tick() {
            if self.best.work > next_check {
                next_check = self.best.work + CHECK_EVERY;
                if budget.is_spent() {
                    break;
                }
            }
        }
        self.road.hops.truncate(self.best_hops);
        self.best.hops = self.road.hops;
        self.best
    }

    /// The road at `tick`, for another style to go on from.
    pub fn road_at(mut self, tick: u32) -> Road {
        while self.road.now < tick && self.tick() {}
        self.road
    }

    /// Makes one tick, unless the drive is over.
    fn tick(&mut self) -> bool {
        let is_too_long = self.road.hops.len() > MOST_HOPS || self.best.work > MOST_WORK;
        let is_stuck = (self.road.now - self.best.ticks) / self.patience > self.relays as u32;
        if self.best.to_go == 0 || is_too_long || (is_stuck && !self.relay()) {
            return false;
        }
        self.best.work += self.traffic.tick(&mut self.road);
        self.survey();
        true
    }

    /// Hands over to the next style, if one is left. Each gets stuck in its own way.
    fn relay(&mut self) -> bool {
        let Solution { board, finish, .. } = self.solution;
        let Some(&preset) = presets(board).iter().rev().nth(self.relays) else {
            return false;
        };
        self.relays += 1;
        self.traffic = LaneRule::new(&self.road, preset, is_hurried(self.solution));
        self.targets = self.best.allotment.targets(board, *finish, preset.packing);
        true
    }

    fn survey(&mut self) {
        let Solution { board, finish, .. } = self.solution;
        let survey = self.road.survey(&self.targets);
        let is_sorted = survey.is_in_order && board.is_sorted_on(&self.road.cells(), *finish);
        let to_go = if is_sorted { 0 } else { survey.to_go };
        if to_go < self.best.to_go {
            self.best.to_go = to_go;
            self.best.ticks = self.road.now;
            self.best_hops = self.road.hops.len();
            self.relays = 0;
        }
    }
}

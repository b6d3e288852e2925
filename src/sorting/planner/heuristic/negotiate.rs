//! Shorter plans by negotiated congestion, the method of the PathFinder circuit router (McMurchie and Ebeling).
//!
//! Every vehicle takes its cheapest path within a fixed number of ticks, collisions allowed. Contested cells grow
//! dearer round by round until someone finds another way. When nobody collides the plan is kept, the deadline moves
//! up, and the vehicles that it makes late negotiate again.

use std::{ops::RangeInclusive, sync::Arc};

use super::{
    allotment::Allotment,
    paths::Paths,
    route::{Fare, Router},
    tolls::Tolls,
};
use crate::sorting::model::{Board, Cell, Finish};
use crate::sorting::planner::{Solution, control::Budget};
use crate::support::random::Rng;

// Prices are in moves.
/// Each new deadline takes this part of the gap to the bound away.
const STEPS_TO_BOUND: u32 = 12;
const FIRST_FILLING_REWARD: f32 = 3.0;
/// What a round adds to the price of ending late, and to the reward for filling a gap.
const INSISTENCE: f32 = 1.0;
/// For so many troubled vehicles, one other reroutes too.
const TROUBLED_PER_BYSTANDER: usize = 3;
/// Every so many rounds, history fades to this share.
const FADE_EVERY: u32 = 16;
const MEMORY: f32 = 0.98;
/// The work in a round for each vehicle, whether it reroutes or not.
const ROUND_WORK: u64 = 8;
/// The work of fading one cell's history.
const FADING_WORK: u64 = 5;

/// How readily vehicles collide.
#[derive(Clone, Copy)]
pub struct Temper {
    /// The price of sharing a cell with one other vehicle, before any history.
    sharing: f32,
    /// What a collision adds to its cell's history, on average.
    grudge: f32,
    /// The first price of each cell by which a vehicle ends short of its region.
    lateness: f32,
    /// The extra fare for driving against a lane, which keeps opposing streams apart.
    wrong_way: f32,
}

impl Temper {
    /// For paths that have yet to find their order.
    pub const BOLD: Self = Self {
        sharing: 1.0,
        grudge: 0.25,
        lateness: 4.0,
        wrong_way: 0.3,
    };
    /// For short paths on a freeway, where a fight is over a few cells and should show soon.
    pub const STUBBORN: Self = Self {
        sharing: 3.0,
        grudge: 1.0,
        lateness: 4.0,
        wrong_way: 0.0,
    };
    /// For the paths of a good plan, which cheap collisions would break up faster than they can be mended.
    pub const CAREFUL: Self = Self {
        sharing: 3.0,
        grudge: 0.5,
        lateness: 2.0,
        wrong_way: 0.0,
    };
}

/// The red or blue vehicles that end in one column of their region.
#[derive(Clone, Copy)]
struct Filling {
    vehicles: i32,
    /// The reward for being the only one.
    reward: f32,
}

pub struct Negotiation {
    board: Arc<Board>,
    finish: Finish,
    allotment: Allotment,
    /// Each vehicle's index in the allotment.
    regions: Vec<usize>,
    paths: Paths,
    tolls: Tolls,
    router: Router,
    /// Who collides or ends badly, and some who did.
    troubled: Vec<bool>,
    /// What each vehicle pays for each cell by which it ends short of its region.
    lateness: Vec<f32>,
    /// By column.
    fillings: Vec<Filling>,
    grudge: f32,
    rng: Rng,
    rounds: u32,
}

impl Negotiation {
    /// Talks that start from `paths`, on rows with the directions in `lanes`.
    pub fn new(
        solution: &Solution,
        allotment: Allotment,
        lanes: &[f32],
        paths: Paths,
        temper: Temper,
        seed: u64,
    ) -> Self {
        let board = &solution.board;
        let fare = |lane: &f32| Fare {
            left: 1.0 + temper.wrong_way * (1.0 + lane) / 2.0,
            right: 1.0 + temper.wrong_way * (1.0 - lane) / 2.0,
        };
        let unfilled = Filling {
            vehicles: 0,
            reward: FIRST_FILLING_REWARD,
        };
        let colors = board.vehicles().iter().map(|vehicle| vehicle.color);
        let mut negotiation = Self {
            board: Arc::clone(board),
            finish: solution.finish,
            regions: colors.map(|color| allotment.index_of(color)).collect(),
            allotment,
            tolls: Tolls::new(board.size(), paths.ticks(), temper.sharing),
            router: Router::new(lanes.iter().map(fare).collect()),
            troubled: vec![false; paths.0.len()],
            lateness: vec![temper.lateness; paths.0.len()],
            fillings: vec![unfilled; board.columns() as usize + 1],
            paths,
            grudge: temper.grudge,
            rng: Rng::new(seed),
            rounds: 0,
        };
        for vehicle in 0..negotiation.regions.len() {
            negotiation.claim(vehicle);
        }
        negotiation
    }

    /// Offers ever shorter plans until `work` is done.
    pub fn press_on(mut self, solution: &mut Solution, mut work: u64, budget: &Budget) {
        let bound = solution.bound.ticks;
        while self.settle(&mut work, budget) {
            work = work.saturating_sub(self.offer(solution));
            solution.report(budget);
            let Some(ticks) = solution.makespan().filter(|_| solution.is_open()) else {
                return;
            };
            self.set_deadline(ticks - ((ticks - bound) / STEPS_TO_BOUND).max(1));
        }
    }

    /// Offers the settled paths as a plan, and returns the work.
    pub fn offer(&self, solution: &mut Solution) -> u64 {
        let plan = self
            .paths
            .plan(&self.board, self.finish, solution.bound.ticks);
        let work = Paths::work(&self.board, plan.ticks());
        solution.offer(plan);
        work
    }

    pub fn deadline(&self) -> u32 {
        self.paths.ticks()
    }

    /// About the work of rerouting everyone once.
    pub fn round_work(&self) -> u64 {
        self.regions.len() as u64 * Router::work(self.board.size(), self.deadline())
    }

    /// Those who neither collide nor end badly, with their paths.
    pub fn settled_paths(&self) -> impl Iterator<Item = (usize, &[Cell])> {
        self.paths
            .0
            .iter()
            .map(Vec::as_slice)
            .enumerate()
            .filter(|&(vehicle, _)| !self.troubled[vehicle])
    }

    /// A row near a troubled vehicle, around which the most has been fought over within `reach` rows.
    pub fn most_contested_row(&self, reach: u32) -> u32 {
        let history = self.tolls.history_by_row();
        let heat = |row: &u32| {
            history
                .iter()
                .take((row + reach) as usize)
                .skip(row.saturating_sub(reach + 1) as usize)
                .sum::<f32>()
        };
        let troubled = self
            .board
            .vehicles()
            .iter()
            .zip(&self.troubled)
            .filter(|&(_, &is_troubled)| is_troubled);
        let near = troubled.flat_map(|(vehicle, _)| {
            vehicle.cell.row.saturating_sub(reach / 2).max(1)
                ..=(vehicle.cell.row + reach / 2).min(self.board.rows())
        });
        near.map(|row| (heat(&row), row))
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(1, |(_, row)| row)
    }

    /// Takes paths that end a fight in these `rows`, and forgets the fight, so that nobody swerves from them.
    pub fn adopt(&mut self, paths: Vec<(usize, Vec<Cell>)>, rows: &RangeInclusive<u32>) {
        for &(vehicle, _) in &paths {
            self.tolls.release(vehicle, &self.paths.0[vehicle], 0);
            self.count_filling(vehicle, -1);
            self.troubled[vehicle] = false;
        }
        for (vehicle, path) in paths {
            self.paths.0[vehicle] = path;
            self.claim(vehicle);
        }
        self.tolls.forget(rows);
    }

    pub fn set_deadline(&mut self, ticks: u32) {
        let length = ticks as usize + 1;
        for vehicle in 0..self.regions.len() {
            self.count_filling(vehicle, -1);
            self.tolls.release(vehicle, &self.paths.0[vehicle], length);
            self.paths.0[vehicle].truncate(length);
            self.count_filling(vehicle, 1);
        }
    }

    /// Negotiates until the paths make a legal plan that sorts the board, or `work` is done.
    pub fn settle(&mut self, work: &mut u64, budget: &Budget) -> bool {
        loop {
            let collisions = self.tolls.raise(self.grudge, &mut self.rng);
            let late = self.insist_on_endings();
            if collisions + late == 0 && self.board.is_sorted_on(&self.paths.ends(), self.finish) {
                return true;
            }
            if *work == 0 || budget.is_spent() {
                return false;
            }
            *work = work.saturating_sub(self.round());
        }
    }

    /// Reroutes the troubled vehicles and a few others. Returns the work.
    fn round(&mut self) -> u64 {
        let vehicles = self.regions.len();
        let mut work = vehicles as u64 * ROUND_WORK;
        self.rounds += 1;
        if self.rounds.is_multiple_of(FADE_EVERY) {
            work += self.tolls.fade(MEMORY) as u64 * FADING_WORK;
        }
        let mut order: Vec<usize> = (0..vehicles)
            .filter(|&index| self.troubled[index])
            .collect();
        for _ in 0..=order.len() / TROUBLED_PER_BYSTANDER {
            let bystander = self.rng.below(vehicles as u64) as usize;
            if !self.troubled[bystander] {
                order.push(bystander);
            }
        }
        self.rng.shuffle(&mut order);
        for vehicle in order {
            work += self.reroute(vehicle);
        }
        work
    }

    /// Makes bad endings dearer, and returns how many vehicles are involved.
    fn insist_on_endings(&mut self) -> usize {
        let mut involved = 0;
        for vehicle in 0..self.regions.len() {
            let region = &self.allotment.regions[self.regions[vehicle]];
            let end = self.paths.end_of(vehicle);
            if region.shortfall(self.finish, end) > 0 {
                involved += 1;
                self.troubled[vehicle] = true;
                self.lateness[vehicle] += INSISTENCE;
            }
            // An empty column between a vehicle and its wall is a gap, and this vehicle may be the one to close it.
            let Some(heading) = region.color.heading() else {
                continue;
            };
            let column = end.after(heading).column;
            if region.columns.contains(&column) && self.fillings[column as usize].vehicles == 0 {
                involved += 1;
                self.troubled[vehicle] = true;
                self.fillings[column as usize].reward += INSISTENCE;
            }
        }
        involved
    }

    /// Gives `vehicle` its cheapest path, and returns the work.
    fn reroute(&mut self, vehicle: usize) -> u64 {
        self.tolls.release(vehicle, &self.paths.0[vehicle], 0);
        self.count_filling(vehicle, -1);
        let region = &self.allotment.regions[self.regions[vehicle]];
        let ending = |cell: Cell| {
            let filling = self.fillings[cell.column as usize];
            match region.shortfall(self.finish, cell) {
                0 if filling.vehicles == 0 && region.color.heading().is_some() => -filling.reward,
                cells => self.lateness[vehicle] * cells as f32,
            }
        };
        let period = self.board.vehicles()[vehicle].period;
        let path = &mut self.paths.0[vehicle];
        let work = self.router.reroute(path, period, &self.tolls, ending);
        self.troubled[vehicle] = false;
        self.claim(vehicle);
        work
    }

    fn claim(&mut self, vehicle: usize) {
        let path = &self.paths.0[vehicle];
        self.tolls.claim(vehicle, path, &mut self.troubled);
        self.count_filling(vehicle, 1);
    }

    /// Counts `vehicle` into or out of its last column, if it is red or blue and ends in its region.
    fn count_filling(&mut self, vehicle: usize, change: i32) {
        let region = &self.allotment.regions[self.regions[vehicle]];
        let column = self.paths.end_of(vehicle).column;
        if region.color.heading().is_some() && region.columns.contains(&column) {
            self.fillings[column as usize].vehicles += change;
        }
    }
}

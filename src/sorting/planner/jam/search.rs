//! Large neighbourhood search over the holes' paths: a few holes that are near each other are routed again.

use super::holes::{Holes, Path};
use super::road::{Content, Road};
use super::route::{HoleMoveCosts, HoleRouter};
use crate::sorting::model::Board;
use crate::sorting::planner::budget::Budget;
use crate::support::random::Rng;

/// The most holes that are routed again together.
const MOST_HOLES: u64 = 3;
/// The holes come from rows as far from a misplaced vehicle as this share of the deadline's ticks.
const REACH: f32 = 0.7;
/// The most rows that are added at random to a hole's distance, so that the nearest holes are not always chosen.
const DISTANCE_NOISE: f32 = 4.0;
/// New paths that cost this many lane changes more than the old are kept one time in e, as in simulated annealing.
const TEMPERATURE: f32 = 0.2;
/// What each try at a row adds to the price of ending misplaced in it, so that holes leave easier work to help there.
const PRICE_STEP: f32 = 0.1;
/// The share of its surcharge that a price keeps from one try to the next.
const PRICE_DECAY: f32 = 0.99;
/// The cost of one try beside its routing, in work units for each cell.
const CELL_WORK: u64 = 6;

pub struct Search {
    road: Road,
    pub holes: Holes,
    router: HoleRouter,
    /// For each cell, the price of each lane change that a vehicle which ends there has left to make.
    prices: Vec<f32>,
    rng: Rng,
}

impl Search {
    pub fn new(board: &Board, holes: Holes, costs: HoleMoveCosts) -> Self {
        let road = Road::of(board);
        let mut rng = Rng::new(0);
        Self {
            prices: vec![1.0; road.cells()],
            router: HoleRouter::new(costs, &mut rng),
            road,
            holes,
            rng,
        }
    }

    /// The work units spent so far.
    pub fn work(&self) -> u64 {
        self.router.work
    }

    pub fn set_deadline(&mut self, ticks: u32) {
        self.holes.set_deadline(ticks as usize, self.road.cells());
        self.prices.fill(1.0);
    }

    /// Searches until every vehicle ends in an allowed lane, and returns true. Gives up once `patience` work units in a row have brought
    /// no progress, or [`Self::work`] has passed `most_work`.
    pub fn settle(&mut self, patience: u64, most_work: u64, budget: &Budget) -> bool {
        let mut ends = self.holes.ends(&self.road);
        let (mut fewest, mut improved_at) = (u32::MAX, self.work());
        loop {
            let to_go = |cell: usize| u32::from(self.road.lanes_to_go(ends[cell], cell));
            let misplaced = Vec::from_iter((0..ends.len()).filter(|&cell| to_go(cell) > 0));
            let total = misplaced.iter().map(|&cell| to_go(cell)).sum();
            if total < fewest {
                (fewest, improved_at) = (total, self.work());
            }
            if total == 0
                || self.work() > most_work.min(improved_at + patience)
                || budget.is_spent()
            {
                return total == 0;
            }
            let row = self
                .road
                .row_of(misplaced[self.rng.below(misplaced.len() as u64) as usize]);
            self.raise_prices(row);
            let tolerated = self.cost(&ends) - TEMPERATURE * self.rng.unit().ln();
            if let Some(new) =
                self.reroute_near(row, |search, ends, _| search.cost(ends) <= tolerated)
            {
                ends = new;
            }
        }
    }

    /// Spends `work` units on fewer lane changes, and then on fewer moves, while the paths keep sorting the road.
    pub fn calm(&mut self, work: u64, budget: &Budget) {
        while self.work() < work && !budget.control.is_search_stopped() {
            let row = self.rng.below(self.road.rows as u64) as usize;
            self.reroute_near(row, |search, ends, is_busier| {
                !is_busier && search.cost(ends) == 0.0
            });
        }
    }

    fn raise_prices(&mut self, row: usize) {
        for price in &mut self.prices {
            *price = 1.0 + (*price - 1.0) * PRICE_DECAY;
        }
        for price in self.prices[row..].iter_mut().step_by(self.road.rows) {
            *price += PRICE_STEP;
        }
    }

    /// The price of all lane changes that are left to make, if the cells end with the contents `ends`.
    fn cost(&self, ends: &[Content]) -> f32 {
        let to_go =
            |(cell, &content)| f32::from(self.road.lanes_to_go(content, cell)) * self.prices[cell];
        ends.iter().enumerate().map(to_go).sum()
    }

    /// The lane changes and all moves of `paths`.
    fn effort<'a>(&self, paths: impl Iterator<Item = &'a Path>) -> (usize, usize) {
        let steps = paths.flat_map(|path| path.array_windows());
        steps.fold((0, 0), |(lane_changes, moves), &[from, to]| {
            let is_lane_change = self.road.is_lane_change(from, to);
            (
                lane_changes + usize::from(is_lane_change),
                moves + usize::from(from != to),
            )
        })
    }

    /// A few holes that pass a random row near `row`, in a random order.
    fn holes_near(&mut self, row: usize) -> Vec<usize> {
        let ticks = self.holes.deadline();
        let middle = row as f32 + REACH * ticks as f32 * (self.rng.unit() - self.rng.unit());
        let tick = self.rng.below(ticks as u64 + 1) as usize;
        let mut by_distance: Vec<(f32, usize)> = Vec::new();
        for (hole, path) in self.holes.paths.iter().enumerate() {
            let distance = (self.road.row_of(path[tick].into()) as f32 - middle).abs();
            by_distance.push((distance + DISTANCE_NOISE * self.rng.unit(), hole));
        }
        by_distance.sort_by(|a, b| a.0.total_cmp(&b.0));
        by_distance.truncate(1 + self.rng.below(MOST_HOLES) as usize);
        self.rng.shuffle(&mut by_distance);
        by_distance.into_iter().map(|(_, hole)| hole).collect()
    }

    /// Gives a few holes near `row` new paths, and returns what then ends on each cell. Puts the old paths back and returns None unless
    /// `is_kept` agrees, which is told those ends and whether the new paths take more [`Self::effort`].
    fn reroute_near(
        &mut self,
        row: usize,
        is_kept: impl Fn(&Self, &[Content], bool) -> bool,
    ) -> Option<Vec<Content>> {
        self.router.work += CELL_WORK * self.road.cells() as u64;
        let group = self.holes_near(row);
        let old: Vec<Path> = group.iter().map(|&hole| self.holes.lift(hole)).collect();
        let is_routed = group.iter().zip(&old).all(|(&hole, old)| {
            let path =
                self.router
                    .route(&self.road, &self.holes, &self.prices, old[0], &mut self.rng);
            path.map(|path| self.holes.put(hole, path)).is_some()
        });
        let ends = self.holes.ends(&self.road);
        let new = group.iter().map(|&hole| &self.holes.paths[hole]);
        if is_routed && is_kept(self, &ends, self.effort(new) > self.effort(old.iter())) {
            return Some(ends);
        }
        for &hole in &group {
            self.holes.lift(hole);
        }
        for (&hole, path) in group.iter().zip(old) {
            self.holes.put(hole, path);
        }
        None
    }
}

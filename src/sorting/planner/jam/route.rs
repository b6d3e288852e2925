//! Finds a good path for one hole among the paths of the others, by dynamic programming over ticks and cells.
//!
//! The other holes carry whatever stands on a cell at some tick to a cell at the deadline: its *destination*. When this hole moves, a
//! vehicle gets the hole's destination in place of its own. So each move's gain is known at once, with all that the others make of it.

use super::holes::{Holes, Path};
use super::road::{Content, Road};
use crate::support::random::Rng;

/// How many random costs are drawn, once, to break ties between paths.
const TIE_BREAKERS: usize = 1 << 12;
/// The cost of trying one cell in one tick, in work units.
const STEP_WORK: u64 = 50;
/// How many entries of the table of destinations are written in one work unit.
const ENTRIES_PER_WORK: usize = 4;
/// Ends a list of steps or of changes.
const NONE: u32 = u32::MAX;

/// The last step of the cheapest path that is known to one cell at one tick.
#[derive(Clone, Copy)]
struct Step {
    cell: u16,
    /// The content that was last recorded for the hole's destination.
    recorded: Content,
    cost: f32,
    /// The index of the step before.
    earlier: u32,
    /// The index of the path's latest change.
    changes: u32,
}

/// A destination that a path has given another content.
struct Change {
    destination: u16,
    content: Content,
    /// The index of the path's change before this one.
    earlier: u32,
}

/// What the router charges for a move. A lane change that a vehicle has left to make at the deadline costs 1 or more.
#[derive(Clone, Copy)]
pub struct HoleMoveCosts {
    pub along_the_lane: f32,
    pub lane_change: f32,
    /// The most that is added to a move at random, so that each try finds another path.
    pub noise: f32,
}

pub struct HoleRouter {
    costs: HoleMoveCosts,
    /// For each tick and cell, the destination.
    destinations: Vec<u16>,
    /// The content that ends on each destination if the hole makes no move.
    contents: Vec<Content>,
    steps: Vec<Step>,
    changes: Vec<Change>,
    /// For each cell, the index of the latest step that reached it.
    latest: Vec<u32>,
    tie_breakers: Vec<f32>,
    /// The work units spent so far.
    pub work: u64,
}

impl HoleRouter {
    pub fn new(costs: HoleMoveCosts, rng: &mut Rng) -> Self {
        Self {
            costs,
            destinations: Vec::new(),
            contents: Vec::new(),
            steps: Vec::new(),
            changes: Vec::new(),
            latest: Vec::new(),
            tie_breakers: (0..TIE_BREAKERS)
                .map(|_| costs.noise * rng.unit())
                .collect(),
            work: 0,
        }
    }

    /// A path from `start` that leaves the vehicles few lane changes to make, each at the price of its last cell in `prices`. None if the other
    /// holes leave it no way.
    pub fn route(
        &mut self,
        road: &Road,
        holes: &Holes,
        prices: &[f32],
        start: u16,
        rng: &mut Rng,
    ) -> Option<Path> {
        self.follow_the_others(road, holes);
        let price = |content, end: u16| {
            f32::from(road.lanes_to_go(content, end.into())) * prices[usize::from(end)]
        };
        self.changes.clear();
        self.steps.clear();
        self.steps.push(Step {
            cell: start,
            recorded: None,
            cost: 0.0,
            earlier: NONE,
            changes: NONE,
        });
        self.latest.clear();
        self.latest.resize(road.cells(), 0);
        let mut layer = 0..1;
        for tick in 0..holes.deadline() {
            let claimed = holes.claimed(tick);
            let first_destination = tick * road.cells();
            let mut next_tie_breaker = rng.below(TIE_BREAKERS as u64) as usize;
            for index in layer.clone() {
                let before = self.steps[index];
                let here = usize::from(before.cell);
                if claimed[here] {
                    continue;
                }
                let stay = Step {
                    earlier: index as u32,
                    ..before
                };
                self.keep_if_cheaper(stay, layer.end);
                let own = self.destinations[first_destination + here];
                for &cell in &road.neighbours[here] {
                    if claimed[usize::from(cell)] {
                        continue;
                    }
                    let other = self.destinations[first_destination + usize::from(cell)];
                    let content = self.content(other, before.changes);
                    let tie_breaker = self.tie_breakers[next_tie_breaker % TIE_BREAKERS];
                    next_tie_breaker += 1;
                    let move_cost = match road.is_lane_change(before.cell, cell) {
                        true => self.costs.lane_change,
                        false => self.costs.along_the_lane,
                    };
                    let gain = price(content, other) - price(content, own);
                    let cost = before.cost + move_cost + tie_breaker - gain;
                    let is_change = content != before.recorded;
                    let changes = if is_change {
                        self.changes.len() as u32
                    } else {
                        before.changes
                    };
                    let step = Step {
                        cell,
                        recorded: content,
                        cost,
                        changes,
                        ..stay
                    };
                    if self.keep_if_cheaper(step, layer.end) && is_change {
                        self.changes.push(Change {
                            destination: own,
                            content,
                            earlier: before.changes,
                        });
                    }
                }
            }
            layer = layer.end..self.steps.len();
        }
        self.work += self.steps.len() as u64 * STEP_WORK;
        let last = self.steps[layer]
            .iter()
            .min_by(|a, b| a.cost.total_cmp(&b.cost))?;
        let backwards =
            std::iter::successors(Some(last), |step| self.steps.get(step.earlier as usize));
        let mut path: Path = backwards.map(|step| step.cell).collect();
        path.reverse();
        Some(path)
    }

    /// Works out the destinations, and what ends on each.
    fn follow_the_others(&mut self, road: &Road, holes: &Holes) {
        let cells = road.cells();
        self.destinations.resize((holes.deadline() + 1) * cells, 0);
        let last = &mut self.destinations[holes.deadline() * cells..];
        last.iter_mut()
            .zip(0..)
            .for_each(|(destination, cell)| *destination = cell);
        for tick in (0..holes.deadline()).rev() {
            let first = tick * cells;
            self.destinations
                .copy_within(first + cells..first + 2 * cells, first);
            for (a, b) in holes.swaps(tick) {
                self.destinations.swap(first + a, first + b);
            }
        }
        self.contents.resize(cells, None);
        for (&destination, &content) in self.destinations.iter().zip(&road.start) {
            self.contents[usize::from(destination)] = content;
        }
        self.work += (self.destinations.len() / ENTRIES_PER_WORK
            + holes.paths.len() * holes.deadline()) as u64;
    }

    /// What ends on `destination` after the path whose latest change has the index `changes`.
    #[inline]
    fn content(&self, destination: u16, mut changes: u32) -> Content {
        while let Some(change) = self.changes.get(changes as usize) {
            if change.destination == destination {
                return change.content;
            }
            changes = change.earlier;
        }
        self.contents[usize::from(destination)]
    }

    /// Stores `step`, unless this tick has a cheaper one to its cell. This tick's steps begin at the index `first`.
    #[inline]
    fn keep_if_cheaper(&mut self, step: Step, first: usize) -> bool {
        let latest = &mut self.latest[usize::from(step.cell)];
        if (*latest as usize) < first {
            *latest = self.steps.len() as u32;
            self.steps.push(step);
            return true;
        }
        let rival = &mut self.steps[*latest as usize];
        let is_cheaper = step.cost < rival.cost;
        if is_cheaper {
            *rival = step;
        }
        is_cheaper
    }
}

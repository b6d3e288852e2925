//! A plan, stored as the paths of its holes. A hole's move is a vehicle's move the other way.

use crate::sorting::model::Board;
use crate::sorting::planner::{Plan, schedule::Hop};

use super::road::{Content, Road};

/// A hole's cell index at each tick, from tick 0.
pub type Path = Vec<u16>;

pub struct Holes {
    /// Empty for a hole that has been lifted off the road.
    pub paths: Vec<Path>,
    /// For each tick and cell, whether a hole stands there or moves there in that tick. A plan is legal if no two holes ever do.
    claimed: Vec<Vec<bool>>,
}

impl Holes {
    /// The holes of `board` before the first tick.
    pub fn standing(board: &Board) -> Self {
        let size = board.size();
        let empty = size
            .iter()
            .filter(|&cell| board.vehicle_at(cell).is_none() && !board.is_fixed(cell));
        Self {
            paths: empty.map(|cell| vec![size.index(cell) as u16]).collect(),
            claimed: Vec::new(),
        }
    }

    /// The holes' paths in `plan`.
    pub fn of(plan: &Plan) -> Self {
        let size = plan.start().size();
        let mut holes = Self::standing(plan.start());
        let mut before = plan.cells_at(0);
        for tick in 1..=plan.ticks() {
            let after = plan.cells_at(tick);
            let mut came_from = Vec::from_iter(0..size.cells() as u16);
            for (&from, &to) in before.iter().zip(&after) {
                came_from[size.index(to)] = size.index(from) as u16;
            }
            for path in &mut holes.paths {
                path.push(came_from[usize::from(path[path.len() - 1])]);
            }
            before = after;
        }
        holes.set_deadline(plan.ticks() as usize, size.cells() as usize);
        holes
    }

    pub fn deadline(&self) -> usize {
        self.claimed.len()
    }

    /// Cuts the paths off at `ticks`, or lets the holes stand until then, on a road of so many `cells`.
    pub fn set_deadline(&mut self, ticks: usize, cells: usize) {
        self.claimed = vec![vec![false; cells]; ticks];
        for hole in 0..self.paths.len() {
            let mut path = std::mem::take(&mut self.paths[hole]);
            path.resize(ticks + 1, path[path.len() - 1]);
            self.put(hole, path);
        }
    }

    /// For each cell, whether a hole uses it in `tick`.
    pub fn claimed(&self, tick: usize) -> &[bool] {
        &self.claimed[tick]
    }

    /// Takes a hole's path away. Until it has a new one, other holes may move through it as through a vehicle.
    pub fn lift(&mut self, hole: usize) -> Path {
        let path = std::mem::take(&mut self.paths[hole]);
        self.claim(&path, false);
        path
    }

    pub fn put(&mut self, hole: usize, path: Path) {
        self.claim(&path, true);
        self.paths[hole] = path;
    }

    fn claim(&mut self, path: &[u16], is_claimed: bool) {
        for (cells, &[from, to]) in self.claimed.iter_mut().zip(path.array_windows()) {
            cells[usize::from(from)] = is_claimed;
            cells[usize::from(to)] = is_claimed;
        }
    }

    /// The pairs of cells whose contents change places in `tick`: a hole's, and then a vehicle's. A hole that stands gives one cell twice.
    pub fn swaps(&self, tick: usize) -> impl Iterator<Item = (usize, usize)> {
        let placed = self.paths.iter().filter(|path| !path.is_empty());
        placed.map(move |path| (path[tick].into(), path[tick + 1].into()))
    }

    /// The content of each cell at the deadline.
    pub fn ends(&self, road: &Road) -> Vec<Content> {
        let mut contents = road.start.clone();
        for tick in 0..self.deadline() {
            self.swaps(tick).for_each(|(a, b)| contents.swap(a, b));
        }
        contents
    }

    /// The vehicles' moves, tick by tick.
    pub fn hops(&self) -> Vec<Hop> {
        let swaps = (0..self.deadline()).flat_map(|tick| self.swaps(tick));
        let moves = swaps.filter(|(hole, vehicle)| hole != vehicle);
        moves
            .map(|(hole, vehicle)| Hop::new(vehicle, hole))
            .collect()
    }
}

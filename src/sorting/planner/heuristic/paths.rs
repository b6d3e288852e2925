//! Every vehicle's cell in every tick up to a deadline. Paths may collide.

use std::sync::Arc;

use super::{allotment::Allotment, tolls::Tolls};
use crate::sorting::model::{Board, Cell, Finish};
use crate::sorting::planner::{
    Plan,
    schedule::{Hop, drop_detours, schedule},
};

/// The most entries in the tolls, which with the paths take about 20 bytes each.
const MOST_ENTRIES: u64 = 8_000_000;
/// The work of turning one tick of one path into a plan.
const PLANNING_WORK: u64 = 60;

pub struct Paths(pub Vec<Vec<Cell>>);

impl Paths {
    /// Whether paths of `ticks` ticks and their tolls fit in memory.
    pub fn fit(board: &Board, ticks: u32) -> bool {
        Tolls::entries(board.size(), ticks) <= MOST_ENTRIES
    }

    pub fn of(plan: &Plan) -> Self {
        let mut paths = vec![Vec::new(); plan.start().vehicles().len()];
        for tick in 0..=plan.ticks() {
            for (path, cell) in paths.iter_mut().zip(plan.cells_at(tick)) {
                path.push(cell);
            }
        }
        Self(paths)
    }

    /// Everyone drives straight to their column, through whatever is in the way.
    pub fn straight(board: &Board, finish: Finish, allotment: &Allotment, ticks: u32) -> Self {
        let targets = allotment.targets(board, finish, 0.0);
        let mut ranks = targets.first_ranks;
        let paths = board.vehicles().iter().map(|vehicle| {
            let rank = &mut ranks[allotment.index_of(vehicle.color)];
            let target = targets.columns[*rank];
            *rank += 1;
            let Cell { column, row } = vehicle.cell;
            let cell_at = |tick: u32| {
                let reach = tick.div_ceil(vehicle.period);
                Cell::new(
                    target.clamp(column.saturating_sub(reach), column + reach),
                    row,
                )
            };
            (0..=ticks).map(cell_at).collect()
        });
        Self(paths.collect())
    }

    pub fn ticks(&self) -> u32 {
        self.0[0].len() as u32 - 1
    }

    pub fn end_of(&self, vehicle: usize) -> Cell {
        self.0[vehicle][self.0[vehicle].len() - 1]
    }

    pub fn ends(&self) -> Vec<Cell> {
        (0..self.0.len())
            .map(|vehicle| self.end_of(vehicle))
            .collect()
    }

    /// The work in [`Self::plan`].
    pub fn work(board: &Board, ticks: u32) -> u64 {
        board.vehicles().len() as u64 * u64::from(ticks) * PLANNING_WORK
    }

    /// The plan for paths that do not collide, and that sort a board with this `bound`.
    pub fn plan(&self, board: &Arc<Board>, finish: Finish, bound: u32) -> Plan {
        let size = board.size();
        let mut hops = Vec::new();
        for tick in 0..self.ticks() as usize {
            for path in self.0.iter().filter(|path| path[tick] != path[tick + 1]) {
                hops.push(Hop::new(size.index(path[tick]), size.index(path[tick + 1])));
            }
        }
        drop_detours(board, &mut hops, 0);
        schedule(board, finish, &hops, bound)
    }
}

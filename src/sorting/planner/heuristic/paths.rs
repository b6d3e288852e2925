//! Every vehicle's cell in every tick up to a deadline. Paths may collide.

use std::sync::Arc;

use super::{assignment::LaneAssignment, congestion::CongestionCosts};
use crate::sorting::model::{Board, Cell, Finish};
use crate::sorting::planner::{
    Plan,
    schedule::{Hop, drop_detours, schedule},
};

/// The most entries, one for each cell and tick, in a table of congestion costs. With the paths, each takes about 20 bytes.
const MOST_ENTRIES: u64 = 8_000_000;
/// The cost of converting paths into a plan, in work units for each vehicle and tick.
const PLANNING_WORK: u64 = 60;

pub struct Paths(pub Vec<Vec<Cell>>);

impl Paths {
    /// Whether routing on `board` with a deadline of `ticks` stays within [`MOST_ENTRIES`], and so fits in memory.
    pub fn fit(board: &Board, ticks: u32) -> bool {
        CongestionCosts::entries(board.size(), ticks) <= MOST_ENTRIES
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

    /// Paths on which each vehicle drives along its row to its target column, ignoring collisions.
    pub fn straight(
        board: &Board,
        finish: Finish,
        assignment: &LaneAssignment,
        ticks: u32,
    ) -> Self {
        if board.goal().is_road() {
            // A straight line could cross a driver who takes no part, so everyone begins by standing still.
            let standing = |cell: Cell| vec![cell; ticks as usize + 1];
            return Self(board.cells().into_iter().map(standing).collect());
        }
        let targets = assignment.targets(board, finish, 0.0);
        let mut ranks = targets.first_ranks;
        let paths = board.vehicles().iter().map(|vehicle| {
            let rank = &mut ranks[assignment.index_of(vehicle.color)];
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

    /// The work units that [`Self::plan`] spends on paths of `ticks` ticks.
    pub fn work(board: &Board, ticks: u32) -> u64 {
        board.vehicles().len() as u64 * u64::from(ticks) * PLANNING_WORK
    }

    /// Converts paths that sort the board without a collision into a plan. `bound` is the board's lower bound, in ticks.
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

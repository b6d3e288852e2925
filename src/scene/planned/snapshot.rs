//! The vehicles of one run at one moment: what the simulation hands to the views.

use std::sync::OnceLock;

use super::{Place, Run, TickTime};
use crate::sorting::model::{Cell, Conflict};
use crate::sorting::planner::Phase;

/// Lists are in the board's order.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    /// The shared clock, in ticks. It goes on after this run has ended.
    pub time: TickTime,
    pub phase: Phase,
    /// The tick at which the run has been stopped, and by what.
    pub conflict: Option<(u32, Conflict)>,
    /// Where the vehicles were at the last whole tick, and will be at the next.
    pub cells: Vec<Cell>,
    pub next: Vec<Cell>,
    /// Where the vehicles are now, which may be between two cells.
    pub poses: Vec<Place>,
    pub labels: Vec<u32>,
    pub memories: Vec<u32>,
    /// The vehicles that are stalled in this tick.
    pub stalled: Vec<usize>,
    /// Where the vehicles were in the ticks before, latest first. Only a trail looks that up.
    pub earlier: OnceLock<Vec<Vec<Cell>>>,
}

impl Snapshot {
    /// Each run's vehicles at `time`, from the records. With the viewer, the ECS gives the same.
    #[cfg(any(test, not(feature = "viewer")))]
    pub fn of_all(planned: &super::PlannedScene, time: TickTime) -> Vec<Self> {
        planned.runs.iter().map(|run| Self::of(run, time)).collect()
    }

    /// Reads the moment off the run's record, for figures and for builds without the ECS.
    pub fn of(run: &Run, time: TickTime) -> Self {
        let tick = time.whole();
        let is_over = tick >= run.ticks();
        let states = run.record.states_at(tick);
        let cells: Vec<Cell> = states.iter().map(|state| state.cell).collect();
        let next = run.moves().cells_at(tick.saturating_add(1));
        let mut stalled: Vec<usize> = run
            .record
            .traffic
            .stalled_at(tick)
            .filter(|_| !is_over)
            .collect();
        stalled.sort_unstable();
        stalled.dedup();
        Self {
            time,
            phase: run.moves().phase_at(tick),
            conflict: run
                .breach
                .as_ref()
                .filter(|_| is_over)
                .map(|breach| (run.ticks(), breach.conflict)),
            poses: cells
                .iter()
                .zip(&next)
                .map(|(&from, &to)| between(from, to, time.fraction()))
                .collect(),
            labels: run.board().labels(&cells),
            memories: states.iter().map(|state| state.memory).collect(),
            stalled,
            earlier: OnceLock::new(),
            cells,
            next,
        }
    }

    /// Room for so many `vehicles`, for the simulation to fill in.
    pub fn blank(vehicles: usize) -> Self {
        let nowhere = Cell::new(0, 0);
        Self {
            time: TickTime::ZERO,
            phase: Phase::Stopped,
            conflict: None,
            cells: vec![nowhere; vehicles],
            next: vec![nowhere; vehicles],
            poses: vec![(0.0, 0.0); vehicles],
            labels: vec![0; vehicles],
            memories: vec![0; vehicles],
            stalled: Vec::new(),
            earlier: OnceLock::new(),
        }
    }

    /// The clock's last whole tick.
    pub fn tick(&self) -> u32 {
        self.time.whole()
    }
}

/// Eases from 0 to 1 as `x` does.
pub fn ease(x: f64) -> f64 {
    let x = x.clamp(0.0, 1.0);
    x * x * (3.0 - 2.0 * x)
}

/// The number that is `share` of the way between two others.
pub fn mix(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// Where a vehicle is when `fraction` of the tick that takes it between two cells has passed.
#[inline]
pub fn between(from: Cell, to: Cell, fraction: f64) -> Place {
    along(from, to, ease(fraction))
}

/// The place that is `share` of the way from one cell to another.
#[inline]
pub fn along(from: Cell, to: Cell, share: f64) -> Place {
    (
        mix(from.column.into(), to.column.into(), share),
        mix(from.row.into(), to.row.into(), share),
    )
}

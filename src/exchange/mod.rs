//! Results and plans in the formats of other tools.

pub mod csv;
mod details;
mod import;
pub mod json;
pub mod mapf;
#[cfg(test)]
mod tests;
mod verify;

pub use details::Details;
pub use import::ForeignPlan;

use crate::{limits, planner::Plan, problem::Problem, words::grouped};

/// Refuses output that lists every vehicle at every tick when there would be too much of it.
pub fn check_every_tick(plan: &Plan) -> Result<(), Problem> {
    check_vehicle_ticks(plan.start().vehicles().len(), u64::from(plan.ticks())).map_err(|problem| {
        problem.hint("`trace --at TICK` gives any one tick of a run of any size")
    })
}

fn check_vehicle_ticks(vehicles: usize, ticks: u64) -> Result<(), Problem> {
    match vehicles as u64 * ticks {
        total if total > limits::VEHICLE_TICKS => Err(Problem::new(format!(
            "the run has {} vehicle-ticks, past the limit of {} for per-tick data",
            grouped(total),
            grouped(limits::VEHICLE_TICKS)
        ))),
        _ => Ok(()),
    }
}

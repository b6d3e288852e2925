//! Results and plans in the formats of other tools.

pub mod audit;

pub mod csv;
mod details;

pub mod json;
pub mod mapf;
#[cfg(test)]
mod tests;

pub use details::Details;

use crate::scene::import::check_vehicle_ticks;
use crate::sorting::planner::Plan;
use crate::support::problem::Problem;

/// Refuses output that lists every vehicle at every tick when there would be too much of it.
pub fn check_every_tick(plan: &Plan) -> Result<(), Problem> {
    check_vehicle_ticks(plan.start().vehicles().len(), plan.ticks()).map_err(|problem| {
        problem.hint("`trace --at TICK` gives any one tick of a run of any size")
    })
}

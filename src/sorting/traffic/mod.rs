//! Runs as they are driven, tick by tick: who wants to go where, who is held up, and what is allowed.
//!
//! [`Simulation`] drives a list of vehicles and [`Record`] keeps the result, so a command needs no Bevy. The ECS asks the
//! same drivers and the same referee.

mod distributed;
mod driver;
mod hindrance;
mod itinerary;
mod on_time;
mod queues;
mod record;
mod simulation;
mod stepper;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use distributed::Distributed;
pub use driver::{Driver, DriverIntent, Situation, VehicleState};
pub use hindrance::{BoardTraffic, Hindrance, Stall, Traffic};
use on_time::OnTime;
pub use record::{Record, check_size};
pub use simulation::Simulation;
pub use stepper::Stepper;

use crate::sorting::planner::Plan;

/// The driver that keeps to the paths of `plan` when traffic makes vehicles late.
pub fn follower(plan: &Arc<Plan>) -> Arc<dyn Driver> {
    match queues::Queues::of(plan) {
        Some(queues) => Arc::new(queues),
        None => Arc::new(itinerary::Itinerary::new(plan)),
    }
}

//! Runs as they are driven, tick by tick: who wants to go where, who is held up, and what is allowed.
//!
//! A tick exists once, as the plain functions here. The ECS systems call them on entities, and
//! [`Simulation`] calls them on a list, so a command without Bevy gives what the window shows.

mod distributed;
mod driver;
mod hindrance;
mod itinerary;
mod queues;
mod record;
mod simulation;
#[cfg(test)]
mod tests;
mod tick;

use std::sync::Arc;

pub use distributed::Distributed;
pub use driver::{Driver, Intent, Situation, State};
pub use hindrance::{BoardTraffic, Hindrance, Stall, Traffic};
pub use itinerary::Itinerary;
pub use record::{Record, check_size};
pub use simulation::Simulation;
pub use tick::{check, choose_phase, commit};

use crate::sorting::planner::Plan;

/// The driver that keeps to `plan` whatever the `traffic`.
pub fn follower(plan: &Arc<Plan>, traffic: &BoardTraffic) -> Arc<dyn Driver> {
    match queues::Queues::of(plan) {
        Some(queues) => Arc::new(queues),
        None if traffic.is_undisturbed() => Arc::new(Itinerary::on_time(plan)),
        None => Arc::new(Itinerary::with_turns(plan)),
    }
}

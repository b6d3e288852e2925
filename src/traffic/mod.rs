//! Runs as they are driven, tick by tick: who wants to go where, who is held up, and what is allowed.
//!
//! A tick exists once, as the plain functions here. The ECS systems call them on entities, and
//! [`Simulation`] calls them on a list, so a command without Bevy gives what the window shows.

mod delays;
mod distributed;
mod driver;
mod itinerary;
mod journey;
mod queues;
mod simulation;
#[cfg(test)]
mod tests;
mod tick;

use std::sync::Arc;

pub use delays::{Delays, Hold, Stall, Traffic};
pub use distributed::Distributed;
pub use driver::{Driver, Intent, Situation, State};
pub use itinerary::Itinerary;
pub use journey::{Journey, check_size};
pub use simulation::Simulation;
pub use tick::{check, choose_phase, commit};

use crate::planner::Plan;

/// The driver that keeps to `plan` whatever the `delays`.
pub fn follower(plan: &Arc<Plan>, delays: &Delays) -> Arc<dyn Driver> {
    match queues::Queues::of(plan) {
        Some(queues) => Arc::new(queues),
        None if delays.is_calm() => Arc::new(Itinerary::on_time(plan)),
        None => Arc::new(Itinerary::with_turns(plan)),
    }
}

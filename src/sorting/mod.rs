//! The problem and its mathematics: boards, bounds, planners, traffic and local rules.
//!
//! It may use `support`.

pub mod analysis;
pub mod audit;
pub mod model;
pub mod planner;
pub mod rules;
pub mod traffic;

//! Lays a moment out in a frame: a view of each run, and the words over them. The window and every
//! export draw what this gives them.

mod director;
mod geometry;
mod projection;
mod road_cache;
mod staging;
#[cfg(test)]
mod tests;

pub use projection::Projection;
pub use road_cache::RoadCache;
pub use staging::{Aim, PaneView, Staging, divider};

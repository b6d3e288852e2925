//! A planned scene, and what it looks like at any moment. Every view and export starts from here.

mod clocks;
mod distances;
mod framing;
mod goal;
mod highlight;
mod history;
mod mark;
mod mileage;
mod pose;
mod replay;
mod run;
mod scene;
mod shown;
mod snapshot;
mod stored;
pub mod telling;
mod terms;
#[cfg(test)]
mod tests;

pub use clocks::{Odometer, Seconds, TickTime};
pub use framing::Framing;
pub use goal::{Sign, signs};
pub use highlight::{Highlight, marks, overlay_name};
pub use history::{Bin, History, Traces};
pub use mark::{Badge, Ink, Mark};
pub use mileage::Mileage;
pub use pose::CarPose;
pub use run::{Breach, Method, Run};
pub use scene::{PlannedScene, Substitute};
pub use shown::ShownRun;
pub use snapshot::{Snapshot, along, between, ease, mix};
pub use terms::Terms;

pub use crate::scene::world::Place;

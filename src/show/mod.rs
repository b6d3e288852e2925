//! A planned scene, and what it looks like at any moment. Every view and export starts from here.

mod framing;
mod highlight;
mod history;
mod mark;
mod picture;
mod place;
mod run;
mod runs;
mod snapshot;
pub mod telling;

pub use framing::Framing;
pub use highlight::{Highlight, marks, overlay_name};
pub use history::{Bin, History, Traces};
pub use mark::{Badge, Ink, Mark};
pub use picture::{Drive, Picture};
pub use place::Place;
pub use run::{Breach, Method, Run};
pub use runs::{EXIT_TICKS, Show};
pub use snapshot::{Snapshot, between, ease};

//! Lays a moment out in a frame: a view of each run, and the words over them. The window and every
//! export draw what this gives them.

mod director;
mod lens;
mod set;
mod staging;
#[cfg(test)]
mod tests;

pub use lens::Lens;
pub use staging::{Aim, Staging, View};

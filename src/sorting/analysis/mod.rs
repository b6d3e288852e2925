//! What can be said about a board without planning: the paper's f-values, lower bounds, and dead ends.

mod bounds;
mod crossing;
mod evidence;
mod obstacles;
mod paper;
mod passing;
pub mod road;
#[cfg(test)]
mod tests;
mod travel;

pub use bounds::{Bound, BoundKind, lower_bound};
pub use evidence::Exhibit;
pub use obstacles::obstacle;
pub use paper::{Analysis, Delay, FValue, live_f, outside_the_paper, starts_blocked};
pub use travel::final_columns;

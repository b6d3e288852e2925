//! What can be said about a board without planning: the paper's f-values, lower bounds, and dead ends.

mod bottom_row;
mod bounds;
mod crossing;
mod evidence;
mod more_rows;
mod obstacles;
mod paper;
mod passing;
pub mod road;
#[cfg(test)]
mod tests;
mod travel;

pub use bottom_row::{ROUND_TRIP, ReturnDelay, largest_f_in_s};
pub use bounds::{Bound, BoundKind, lower_bound, more_rows_bound};
pub use evidence::{Evidence, Exhibit};
pub use more_rows::{Minimum, MoreRows, ROWS_FOR_TWO_ABREAST};
pub use obstacles::obstacle;
pub use paper::{
    Analysis, Delay, FValue, blocker, from_the_rear, live_f, outside_the_paper, starts_blocked,
};
pub use travel::final_columns;

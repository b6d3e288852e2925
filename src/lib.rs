//! Sorts vehicles on a freeway in the proven minimum time.
//!
//! Blue vehicles need the left side of a grid and red ones the right. In each tick every vehicle waits, or moves to a
//! neighbouring cell that was empty when the tick began. [`solve`] plans such a board, after Rabinovich, Amir and
//! Bruckstein, [*Optimal Physical Sorting of Mobile Agents*](https://arxiv.org/abs/2111.06284).
//!
//! ```
//! use lanesort::{Board, Options, solve};
//!
//! let board: Board = "RR..RBR.B".parse()?;
//! let solution = solve(&board, &Options::default())?;
//! assert_eq!(solution.makespan(), Some(7));
//! assert!(solution.is_optimal());
//!
//! let plan = solution.plan().expect("a start on the bottom row can always be sorted");
//! for tick in 0..=plan.ticks() {
//!     println!("{tick}: {}", plan.board_at(tick));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Goal`] turns a board into a road, with exits, closures and reserved lanes.
//!
//! None of this needs Bevy: depend on the crate with `default-features = false` to leave the viewer out.

#![warn(missing_docs)]
// The full desktop build is the one that finds dead code.
#![cfg_attr(
    any(not(feature = "viewer"), target_family = "wasm"),
    allow(dead_code, unused_imports)
)]

mod app;
mod present;
mod render;
mod scene;
#[cfg(feature = "viewer")]
mod sim;
mod sorting;
mod support;
#[cfg(test)]
mod testing;

/// The binary's entry point, which is no part of the library's interface.
#[doc(hidden)]
#[cfg(not(target_family = "wasm"))]
pub use app::cli::run as run_command_line;
#[doc(hidden)]
#[cfg(all(target_family = "wasm", feature = "viewer"))]
pub use app::ui::page::run as run_command_line;
pub use sorting::analysis::{Analysis, FValue};
pub use sorting::model::{
    Board, BoardError, Cell, Color, Finish, Goal, GoalError, Move, ParseBoardError, Vehicle,
};
/// For `examples/tune.rs`, and no part of the library's interface.
#[doc(hidden)]
pub use sorting::planner::tune_preset;
pub use sorting::planner::{Algorithm, Options, Phase, Plan, Refusal, Solution, Status, solve};
pub use sorting::rules::{Action, Go, LocalRule, Priority, RuleError, RuleRun, Seen, View, drive};

//! Boards, moves, the collision rule and "sorted": the only copy of the rules.

mod board;
mod color;
mod grid;
mod rules;
mod sorted;
mod text;

pub use board::{Board, BoardError, Vehicle};
pub use color::Color;
pub use grid::{Cell, Move, Size};
#[cfg(test)]
pub use rules::Rule;
pub use rules::{Conflict, Referee, Step};
pub use sorted::Finish;
pub use text::ParseBoardError;

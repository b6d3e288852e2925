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
pub use rules::{Conflict, Referee, Rule, Step};
pub use sorted::Finish;
pub use text::ParseBoardError;

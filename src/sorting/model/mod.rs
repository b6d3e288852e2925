//! Boards, moves, the collision rule and "sorted": the only copy of the rules.

mod board;
mod color;
mod dealer;
mod grid;
mod referee;
mod road;
mod sorted;
mod stored;
mod text;
mod watch;

pub use board::{Board, BoardError, Vehicle, labels};
pub use color::Color;
pub use dealer::Dealer;
pub use grid::{Cell, Move, Size};
#[cfg(test)]
pub use referee::MovementRule;
pub use referee::{Attempt, Conflict, Referee};
pub use road::{Feature, lanes_in_words};
pub use sorted::Finish;
pub use text::ParseBoardError;
pub use watch::SortWatch;

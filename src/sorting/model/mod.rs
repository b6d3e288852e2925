//! Boards, moves, the collision rule and "sorted": the only copy of the rules.

mod board;
mod color;
mod dealer;
mod exits;
mod feature;
mod goal;
mod goal_check;
mod grid;
mod referee;
mod rest;
mod sorted;
mod stored;
mod surroundings;
mod text;
mod watch;

pub use board::{Board, BoardError, Vehicle, labels};
pub use color::Color;
pub use dealer::Dealer;
pub use exits::{Passage, RoadExit, is_in_the_way};
pub use feature::{Feature, lanes_in_words};
pub use goal::Goal;
pub use goal_check::GoalError;
pub use grid::{Cell, Move, Size};
#[cfg(test)]
pub use referee::MovementRule;
pub use referee::{Attempt, Conflict, Referee};
pub use rest::Rest;
pub use sorted::Finish;
pub use text::ParseBoardError;
pub use watch::SortWatch;

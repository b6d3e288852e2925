#![allow(dead_code)]
mod analysis;
mod limits;
mod model;
mod planner;
mod random;
#[cfg(test)]
mod testing;
mod words;

pub use analysis::{Analysis, FValue};
pub use model::{Board, BoardError, Cell, Color, Finish, Move, ParseBoardError, Vehicle};
pub use planner::{Algorithm, Options, Phase, Plan, Refusal, Solution, Status, solve};

//! Reads someone else's plan, and matches its vehicles to a board's by their starting cells.

mod budget;
mod json;
mod solver;
mod starts;

use std::path::Path;

pub use self::budget::check_vehicle_ticks;
use serde::{Deserialize, Serialize};

use crate::sorting::model::{Board, Cell, Move};
use crate::support::{files, problem::Problem};

/// A plan that fits a board's start, but may break any rule.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ForeignPlan {
    pub ticks: u32,
    steps: Steps,
}

/// By the board's vehicle, then by tick. A vehicle waits once its own run out.
#[derive(Clone, Debug, Serialize, Deserialize)]
enum Steps {
    Moves(Vec<Vec<Move>>),
    /// From the start on.
    Cells(Vec<Vec<Cell>>),
}

impl ForeignPlan {
    pub fn open(path: &Path, board: &Board) -> Result<Self, Problem> {
        Self::read(&path.display().to_string(), &files::read_text(path)?, board)
    }

    pub fn read(file: &str, text: &str, board: &Board) -> Result<Self, Problem> {
        let plan = if text.trim_start().starts_with(['{', '[']) {
            let moves = json::read(file, text, board)?;
            Self {
                ticks: moves.iter().map(Vec::len).max().unwrap_or(0) as u32,
                steps: Steps::Moves(moves),
            }
        } else {
            let solution = solver::read(file, text, board)?;
            Self {
                ticks: solution.ticks,
                steps: Steps::Cells(solution.paths),
            }
        };
        check_vehicle_ticks(board.vehicles().len(), plan.ticks)?;
        Ok(plan)
    }

    /// Where `vehicle`, which is on `cell` at `tick`, wants to be a tick later.
    pub fn target(&self, vehicle: usize, tick: u32, cell: Cell) -> Cell {
        let tick = tick as usize;
        let target = match &self.steps {
            Steps::Moves(moves) => moves[vehicle].get(tick).map(|&step| cell.after(step)),
            Steps::Cells(cells) => cells[vehicle].get(tick + 1).copied(),
        };
        target.unwrap_or(cell)
    }
}

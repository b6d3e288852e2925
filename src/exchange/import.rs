//! Reads someone else's plan, and matches its vehicles to a board's by their starting cells.

use std::{ops::Range, path::Path};

use serde::Deserialize;

use super::{check_vehicle_ticks, mapf};
use crate::{
    files,
    model::{Board, Cell, Color, Move},
    problem::{Problem, offset_of},
    words::counted,
};

/// A plan that fits a board's start, but may break any rule.
#[derive(Clone, Debug)]
pub struct ForeignPlan {
    pub ticks: u32,
    /// For each vehicle of the board, its number in the file.
    order: Vec<usize>,
    steps: Steps,
}

#[derive(Clone, Debug)]
enum Steps {
    /// By vehicle, then tick. A vehicle waits once its moves run out.
    Moves(Vec<Vec<Move>>),
    /// By tick, then vehicle.
    Cells(Vec<Vec<Cell>>),
}

#[derive(Deserialize)]
struct JsonPlan {
    columns: Option<Whole>,
    rows: Option<Whole>,
    vehicles: Vec<JsonVehicle>,
}

#[derive(Deserialize)]
struct JsonVehicle {
    color: Option<String>,
    column: Whole,
    row: Option<Whole>,
    #[serde(deserialize_with = "read_moves")]
    moves: Vec<Move>,
}

/// A count, which numpy and pandas may write as `3.0`.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
struct Whole(u32);

impl TryFrom<f64> for Whole {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        let is_whole = f64::from(number as u32) == number;
        is_whole
            .then_some(Self(number as u32))
            .ok_or_else(|| format!("{number} is not a column or a row"))
    }
}

fn read_moves<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Vec<Move>, D::Error> {
    let not_a_move = |symbol: char| {
        serde::de::Error::custom(format!("{symbol:?} is not one of the moves < > ^ v ."))
    };
    let text = String::deserialize(deserializer)?;
    text.chars()
        .map(|symbol| Move::from_symbol(symbol).ok_or_else(|| not_a_move(symbol)))
        .collect()
}

impl ForeignPlan {
    pub fn open(path: &Path, board: &Board) -> Result<Self, Problem> {
        Self::read(&path.display().to_string(), &files::read_text(path)?, board)
    }

    pub fn read(file: &str, text: &str, board: &Board) -> Result<Self, Problem> {
        let plan = if text.trim_start().starts_with(['{', '[']) {
            Self::of_json(file, text, board)?
        } else {
            let mapf::Solution { ticks, starts } = mapf::read(file, text, board.size())?;
            let order = match_starts(board, &ticks[0]).map_err(|(problem, agent)| {
                let span: Range<usize> = starts.get(agent).cloned().unwrap_or_default();
                problem
                    .hint("positions are (x, y) from 0, with y pointing down from the top row")
                    .at(file, text, span)
            })?;
            Self {
                ticks: ticks.len() as u32 - 1,
                order,
                steps: Steps::Cells(ticks),
            }
        };
        check_vehicle_ticks(board.vehicles().len(), u64::from(plan.ticks))?;
        Ok(plan)
    }

    fn of_json(file: &str, text: &str, board: &Board) -> Result<Self, Problem> {
        let plan: JsonPlan = serde_json::from_str(text).map_err(|error| {
            let message = error.to_string();
            // serde_json counts columns in bytes.
            let at = offset_of(text, error.line(), 1) + error.column().saturating_sub(1);
            Problem::new(
                message
                    .rsplit_once(" at line ")
                    .map_or(&message[..], |parts| parts.0),
            )
            .hint("a JSON plan is what `lanesort solve --json --moves` writes")
            .at(file, text, at..at + 1)
        })?;
        let mismatch = |message: String| {
            Problem::new(format!("{file}: {message}"))
                .hint("give the scene or board that the plan was made for")
        };
        let (columns, rows) = (
            plan.columns.map_or(board.columns(), |n| n.0),
            plan.rows.map_or(board.rows(), |n| n.0),
        );
        if (columns, rows) != (board.columns(), board.rows()) {
            let size = |columns: u32, rows: u32| {
                format!(
                    "{} and {}",
                    counted(columns, "column"),
                    counted(rows, "row")
                )
            };
            let (theirs, ours) = (size(columns, rows), size(board.columns(), board.rows()));
            return Err(mismatch(format!(
                "the plan is for {theirs}, but the board has {ours}"
            )));
        }
        let starts: Vec<Cell> = plan
            .vehicles
            .iter()
            .map(|v| Cell::new(v.column.0, v.row.map_or(1, |row| row.0)))
            .collect();
        let order =
            match_starts(board, &starts).map_err(|(problem, _)| mismatch(problem.message))?;
        for (vehicle, &number) in board.vehicles().iter().zip(&order) {
            let written = plan.vehicles[number].color.as_deref();
            if let Some(written) = written.filter(|written| !names(written, vehicle.color)) {
                let (cell, color) = (vehicle.cell, vehicle.color);
                return Err(mismatch(format!(
                    "the vehicle at {cell} is {written:?} in the plan, but {color} on the board"
                )));
            }
        }
        let moves: Vec<Vec<Move>> = plan
            .vehicles
            .into_iter()
            .map(|vehicle| vehicle.moves)
            .collect();
        Ok(Self {
            ticks: moves.iter().map(Vec::len).max().unwrap_or(0) as u32,
            order,
            steps: Steps::Moves(moves),
        })
    }

    /// Where `vehicle`, which is on `cell` at `tick`, wants to be a tick later.
    pub fn target(&self, vehicle: usize, tick: u32, cell: Cell) -> Cell {
        let number = self.order[vehicle];
        match &self.steps {
            Steps::Moves(moves) => moves[number]
                .get(tick as usize)
                .map_or(cell, |&step| cell.after(step)),
            Steps::Cells(cells) => cells[tick as usize + 1][number],
        }
    }
}

fn names(written: &str, color: Color) -> bool {
    [color.letter().to_string(), color.to_string()]
        .iter()
        .any(|name| name.eq_ignore_ascii_case(written))
}

/// For each vehicle of the board, its place in `starts`; or a problem, and the place that it is about.
fn match_starts(board: &Board, starts: &[Cell]) -> Result<Vec<usize>, (Problem, usize)> {
    let mut order = vec![None; board.vehicles().len()];
    for (number, &cell) in starts.iter().enumerate() {
        let message = match board
            .vehicle_at(cell)
            .map(|vehicle| order[vehicle].replace(number))
        {
            None => format!("the plan starts a vehicle at {cell}, where the board has none"),
            Some(Some(_)) => format!("the plan starts two vehicles at {cell}"),
            Some(None) => continue,
        };
        return Err((Problem::new(message), number));
    }
    let missing = |cell: Cell| {
        (
            Problem::new(format!("the plan leaves out the vehicle at {cell}")),
            0,
        )
    };
    order
        .into_iter()
        .zip(board.vehicles())
        .map(|(number, vehicle)| number.ok_or_else(|| missing(vehicle.cell)))
        .collect()
}

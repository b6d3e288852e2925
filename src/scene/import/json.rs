//! Plans in our own JSON.

use std::mem;

use serde::Deserialize;

use super::starts::match_starts;
use crate::sorting::model::{Board, Cell, Color, Move};
use crate::support::problem::{Problem, offset_of};
use crate::support::words::{counted, invisible};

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

/// What `solve` says of a board, with or without a plan.
#[derive(Deserialize)]
struct Verdict {
    status: String,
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
        let name = invisible(symbol).unwrap_or_else(|| format!("{symbol:?}"));
        serde::de::Error::custom(format!("{name} is not one of the moves < > ^ v ."))
    };
    let text = String::deserialize(deserializer)?;
    text.chars()
        .map(|symbol| Move::from_symbol(symbol).ok_or_else(|| not_a_move(symbol)))
        .collect()
}

/// The moves of each of the board's vehicles.
pub fn read(file: &str, text: &str, board: &Board) -> Result<Vec<Vec<Move>>, Problem> {
    let plan: JsonPlan = serde_json::from_str(text).map_err(|error| unread(&error, file, text))?;
    plan.moves_on(board).map_err(|message| {
        Problem::new(format!("{file}: {message}"))
            .hint("give the scene or board that the plan was made for")
    })
}

fn unread(error: &serde_json::Error, file: &str, text: &str) -> Problem {
    if let Ok(Verdict { status }) = serde_json::from_str(text)
        && matches!(status.as_str(), "unsolvable" | "gave_up")
    {
        return Problem::new(format!("{file}: the solver found no plan"))
            .hint(format!("its `status` is `{status}`"));
    }
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map(|(cause, _)| cause);
    // serde_json counts columns in bytes.
    let at = offset_of(text, error.line(), 1) + error.column().saturating_sub(1);
    let span = text.floor_char_boundary(at)..text.ceil_char_boundary(at + 1);
    Problem::new(cause.unwrap_or(&message))
        .naming_invisible(&text[span.clone()])
        .hint("a JSON plan is what `lanesort solve --json --moves` writes")
        .at(file, text, span)
}

impl JsonPlan {
    fn moves_on(mut self, board: &Board) -> Result<Vec<Vec<Move>>, String> {
        let columns = self.columns.map_or(board.columns(), |columns| columns.0);
        let rows = self.rows.map_or(board.rows(), |rows| rows.0);
        if columns != board.columns() || rows != board.rows() {
            return Err(format!(
                "the plan is for {}, but the board has {}",
                size_in_words(columns, rows),
                size_in_words(board.columns(), board.rows())
            ));
        }
        let starts: Vec<Cell> = self.vehicles.iter().map(JsonVehicle::start).collect();
        let order = match_starts(board, &starts).map_err(|mismatch| mismatch.message)?;
        let mut moves = Vec::new();
        for (vehicle, number) in board.vehicles().iter().zip(order) {
            let written = &mut self.vehicles[number];
            if let Some(name) = &written.color
                && !names(name, vehicle.color)
            {
                return Err(format!(
                    "the vehicle at {} is {name:?} in the plan, but {} on the board",
                    vehicle.cell, vehicle.color
                ));
            }
            moves.push(mem::take(&mut written.moves));
        }
        Ok(moves)
    }
}

impl JsonVehicle {
    fn start(&self) -> Cell {
        Cell::new(self.column.0, self.row.map_or(1, |row| row.0))
    }
}

fn size_in_words(columns: u32, rows: u32) -> String {
    let (columns, rows) = (counted(columns, "column"), counted(rows, "row"));
    format!("{columns} and {rows}")
}

fn names(written: &str, color: Color) -> bool {
    [color.letter().to_string(), color.to_string()]
        .iter()
        .any(|name| name.eq_ignore_ascii_case(written))
}

//! The paper's algorithm for normal starts: one colour moves to row 2, then everyone drives.

use std::sync::Arc;

use super::{Plan, RowSplit, Sweep};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::{Board, Color, Finish};

pub fn plan(board: &Arc<Board>, analysis: &Analysis, finish: Finish) -> Plan {
    let sweep = Sweep::new(board, analysis, RowSplit::Color(analysis.lifted));
    match finish {
        Finish::AnyRow => Plan::swept(board, sweep),
        Finish::BottomRow => Plan::swept(board, sweep.returning_early()),
    }
}

/// Says why `normal` cannot plan this start: its leftmost vehicle must be red, and its rightmost blue.
pub fn objection(board: &Board) -> String {
    let fault = match (board.vehicles().first(), board.vehicles().last()) {
        (Some(first), _) if first.color != Color::RED => {
            format!("the leftmost, in column {}, is blue", first.cell.column)
        }
        (_, Some(last)) => format!("the rightmost, in column {}, is red", last.cell.column),
        _ => "the board is empty".to_owned(),
    };
    format!(
        "a normal start has a red vehicle leftmost and a blue one rightmost, but {fault}; `optimal` takes this start"
    )
}

//! The paper's algorithm for normal starts: one colour moves to row 2, then everyone drives.

use std::sync::Arc;

use super::{
    Plan,
    sweep::{Sweep, advance},
};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::{Board, Color, Finish, Move};

pub fn plan(board: &Arc<Board>, analysis: &Analysis, finish: Finish) -> Plan {
    let first_move = |i: usize| {
        if board.vehicles()[i].color == analysis.lifted {
            Move::Up
        } else {
            advance(board, i)
        }
    };
    let sweep = Sweep::new(board, first_move, analysis.f_max() + analysis.v());
    Plan::swept(
        board,
        if finish == Finish::BottomRow {
            sweep.returning_early(board)
        } else {
            sweep
        },
    )
}

/// Why a red and blue bottom-row start is not normal.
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

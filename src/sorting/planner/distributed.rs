//! The paper's local rule: blue moves to row 2 once, and then everyone drives when they can.

use std::sync::Arc;

use super::{Plan, RowSplit, Sweep};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::{Board, Color, Finish, Move};

/// One vehicle's move under the `distributed` algorithm: a blue one first moves up a row, and then every vehicle drives towards its exit
/// when it can. `started` is true once it has made its first move.
pub fn decide(color: Color, started: bool, next_cell_is_empty: bool) -> Move {
    if color == Color::BLUE && !started {
        return Move::Up;
    }
    color
        .heading()
        .filter(|_| next_cell_is_empty)
        .unwrap_or(Move::Wait)
}

/// The plan that results when every vehicle obeys [`decide`], computed in closed form so that any tick can be read at once.
pub(super) fn plan(board: &Arc<Board>, analysis: &Analysis, finish: Finish) -> Plan {
    let sweep = Sweep::new(board, analysis, RowSplit::Color(Color::BLUE));
    match finish {
        Finish::AnyRow => Plan::swept(board, sweep),
        Finish::BottomRow => Plan::swept(board, sweep.then_return()),
    }
}

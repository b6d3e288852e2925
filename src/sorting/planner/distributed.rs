//! The paper's local rule: blue moves to row 2 once, and then everyone drives when they can.

use std::sync::Arc;

use super::{Plan, sweep::Sweep};
use crate::sorting::analysis::starts_blocked;
use crate::sorting::model::{Board, Color, Finish, Move};

/// The whole algorithm. `started` is the memory bit, which is set after the first tick.
pub fn decide(color: Color, started: bool, next_cell_is_empty: bool) -> Move {
    if color == Color::BLUE && !started {
        return Move::Up;
    }
    color
        .heading()
        .filter(|_| next_cell_is_empty)
        .unwrap_or(Move::Wait)
}

/// The run that [`decide`] produces, in a form that can seek.
pub(super) fn plan(board: &Arc<Board>, finish: Finish) -> Plan {
    let first_move = |i: usize| decide(board.vehicles()[i].color, false, !starts_blocked(board, i));
    let sweep = Sweep::new(board, first_move, u32::from(!board.is_sorted(finish)));
    Plan::swept(
        board,
        if finish == Finish::BottomRow {
            sweep.then_return()
        } else {
            sweep
        },
    )
}

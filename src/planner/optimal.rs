//! The paper's general algorithm: inside S one colour moves to row 2; outside it, every second vehicle does.

use std::sync::Arc;

use super::{
    Plan, bottom_row,
    sweep::{Sweep, advance},
};
use crate::{
    analysis::Analysis,
    model::{Board, Finish, Move},
};

pub fn plan(board: &Arc<Board>, analysis: &Analysis, finish: Finish) -> Plan {
    if finish == Finish::BottomRow {
        return Plan::swept(board, bottom_row::sweep(board, analysis));
    }
    let first_move = |i: usize| {
        if is_lifted(board, analysis, i) {
            Move::Up
        } else {
            advance(board, i)
        }
    };
    Plan::swept(
        board,
        Sweep::new(board, first_move, analysis.f_max() + analysis.v()),
    )
}

pub fn is_lifted(board: &Board, analysis: &Analysis, index: usize) -> bool {
    let vehicle = board.vehicles()[index];
    if analysis.in_s(vehicle.cell.column) {
        return vehicle.color == analysis.lifted;
    }
    // Outside S a colour stands alone, so the distance in the list is the difference in labels.
    let mut anchors = analysis.anchors.into_iter().flatten();
    anchors.any(|anchor| {
        board.vehicles()[anchor].color == vehicle.color && anchor.abs_diff(index) % 2 == 1
    })
}

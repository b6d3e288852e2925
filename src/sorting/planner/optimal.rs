//! The paper's general algorithm: inside S one colour moves to row 2; outside it, every second vehicle does.

use std::sync::Arc;

use super::{
    Plan, bottom_row,
    sweep::{Sweep, advance},
};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::{Board, Finish, Move};

pub fn plan(board: &Arc<Board>, analysis: &Analysis, finish: Finish) -> Plan {
    if finish == Finish::BottomRow {
        return Plan::swept(board, bottom_row::sweep(board, analysis));
    }
    let first_move = |i: usize| {
        if analysis.lifts(board, i) {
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

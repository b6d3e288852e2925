//! The paper's general algorithm: inside S one colour moves to row 2; outside it, every second vehicle does.

use std::sync::Arc;

use super::{Plan, RowSplit, Sweep, bottom_row};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::{Board, Finish};

pub fn plan(board: &Arc<Board>, analysis: &Analysis, finish: Finish) -> Plan {
    let sweep = match finish {
        // On a single row nobody can pass, and everyone drives whenever the next cell is empty.
        _ if board.rows() == 1 => Sweep::new(board, analysis, RowSplit::Nobody),
        Finish::AnyRow => Sweep::new(board, analysis, RowSplit::Alternating),
        Finish::BottomRow => bottom_row::sweep(board, analysis),
    };
    Plan::swept(board, sweep)
}

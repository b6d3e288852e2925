//! The single-row jam: everyone drives towards their exit whenever the next cell is free.

use std::sync::Arc;

use super::{
    Plan,
    sweep::{Sweep, advance},
};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::Board;

pub fn plan(board: &Arc<Board>, analysis: &Analysis) -> Plan {
    Plan::swept(
        board,
        Sweep::new(board, |vehicle| advance(board, vehicle), analysis.f_max()),
    )
}

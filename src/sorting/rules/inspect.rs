//! One vehicle's part in one tick of a rule's run.

use std::sync::Arc;

use super::{driver::RuleDriver, local::Go, rule::Rule, view::cells_in_sight, wording};
use crate::sorting::model::{Cell, Finish};
use crate::sorting::planner::Phase;
use crate::sorting::traffic::{Hindrance, Record, Simulation, Stepper};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Insight {
    /// The cells of the board that it sees, besides its own.
    pub seen: Vec<Cell>,
    /// The name of its state.
    pub memory: String,
    /// The index of the clause that fired.
    pub clause: Option<usize>,
    /// What the vehicle did in the tick, in a few words.
    pub outcome: String,
}

/// What `vehicle` knows and does between `tick` and the next, in a `record` that `rule` drove.
pub fn inspect(rule: &Arc<Rule>, record: &Record, tick: u32, vehicle: usize) -> Insight {
    let tick = tick.min(record.moves.ticks());
    let board = record.moves.start();
    let traffic = &record.traffic;
    let driver = RuleDriver::new(rule.clone(), traffic.seed());
    let states = record.states_at(tick);
    let state = states[vehicle];
    let stepper = Stepper::resume(board, tick, states);
    let mut simulation = Simulation::resume(stepper, Finish::AnyRow, &driver, traffic);
    let is_allowed = simulation.intend().is_ok();
    let situation = simulation.situation();
    let mut intents = simulation.intents().iter();
    let acts = is_allowed && intents.any(|intent| intent.vehicle as usize == vehicle);

    let is_sorted = record.moves.phase_at(tick) == Phase::Sorted;
    let hindrance = situation.hindrances[vehicle];
    let dice = driver.luck(&situation).dice(vehicle);
    let clause = rule
        .consult(&driver.view(&situation, vehicle, &dice))
        .filter(|_| !is_sorted && hindrance != Hindrance::Stalled);
    let outcome = match rule.action(clause).go {
        _ if is_sorted => "the board is sorted".to_owned(),
        _ if hindrance == Hindrance::Stalled => "stalled".to_owned(),
        _ if clause.is_none() => "waits, as no clause applies".to_owned(),
        Go::Wait => "waits".to_owned(),
        go if acts => format!("moves {}", wording::direction(go)),
        _ if !situation.is_rested(vehicle) => "rests for its period".to_owned(),
        _ if hindrance == Hindrance::Hesitant => "hesitates".to_owned(),
        _ => "loses the cell to another car".to_owned(),
    };
    let mut seen: Vec<Cell> = cells_in_sight(state.cell, rule.sight()).collect();
    seen.retain(|&cell| board.size().contains(cell));
    Insight {
        seen,
        memory: rule.state_name(state.memory).to_owned(),
        clause,
        outcome,
    }
}

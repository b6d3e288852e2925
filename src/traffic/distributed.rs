//! The paper's local rule as a driver. No plan is consulted: each vehicle decides from what it sees.

use super::{Driver, Intent, Situation, State};
use crate::{
    model::{Board, Cell, Color, Finish, Move},
    planner::{Phase, distributed},
};

/// A blue vehicle's one bit of memory is set by its move to the spare row.
const STARTED: u32 = 1;

#[derive(Clone, Debug)]
pub struct Distributed {
    /// For a finish on the bottom row, the column in which each vehicle ends; else empty.
    final_columns: Vec<u32>,
    blue_vehicles: Vec<u32>,
}

impl Distributed {
    pub fn new(board: &Board, finish: Finish) -> Self {
        let blues = board
            .vehicles()
            .iter()
            .zip(0..)
            .filter(|(vehicle, _)| vehicle.color == Color::BLUE);
        let blue_vehicles = blues.map(|(_, index)| index).collect();
        if finish == Finish::AnyRow {
            return Self {
                final_columns: Vec::new(),
                blue_vehicles,
            };
        }
        let labelled = board.vehicles().iter().zip(board.labels(&board.cells()));
        let final_columns = labelled.map(|(vehicle, label)| match vehicle.color {
            Color::RED => board.columns() + 1 - label,
            _ => label,
        });
        Self {
            final_columns: final_columns.collect(),
            blue_vehicles,
        }
    }

    /// The return to the bottom row is no part of the local rule: it is called when the sweep is over.
    fn is_return_called(&self, states: &[State]) -> bool {
        let mut pairs = states.iter().zip(&self.final_columns);
        !self.final_columns.is_empty() && pairs.all(|(state, &column)| state.cell.column == column)
    }
}

/// The cell ahead must be empty. A blue vehicle also stays behind one that has yet to change row, or
/// it could park on top of it for good. That happens only after a stall, and is our addition.
fn is_clear(situation: &Situation<'_>, color: Color, ahead: Cell) -> bool {
    let is_blue = |vehicle: usize| situation.board.vehicles()[vehicle].color == Color::BLUE;
    situation.referee.is_empty(ahead)
        && !(color == Color::BLUE
            && situation
                .referee
                .holder(ahead.after(Move::Down))
                .is_some_and(is_blue))
}

impl Driver for Distributed {
    fn intend(&self, situation: &Situation<'_>, intents: &mut Vec<Intent>) {
        let returns = self.is_return_called(situation.states);
        for (index, (vehicle, state)) in situation
            .board
            .vehicles()
            .iter()
            .zip(situation.states)
            .enumerate()
        {
            let color = vehicle.color;
            let step = match color.heading() {
                _ if returns && state.cell.row > 1 => Move::Down,
                Some(heading) if !returns => {
                    let is_clear = is_clear(situation, color, state.cell.after(heading));
                    distributed::decide(color, state.memory == STARTED, is_clear)
                }
                _ => Move::Wait,
            };
            if step != Move::Wait && situation.may_move(index) {
                let memory = if step == Move::Up {
                    STARTED
                } else {
                    state.memory
                };
                intents.push(Intent::new(index, state.cell.after(step), memory));
            }
        }
    }

    fn phase(&self, before: Phase, situation: &Situation<'_>, _: &[Intent]) -> Phase {
        let is_waiting = |&vehicle: &u32| situation.states[vehicle as usize].memory != STARTED;
        if self.is_return_called(situation.states) {
            Phase::Return
        } else if before == Phase::RowSplit && self.blue_vehicles.iter().any(is_waiting) {
            Phase::RowSplit
        } else {
            Phase::Sweep
        }
    }

    fn recall(&self, tick: u32, states: &mut [State]) {
        for &vehicle in self.blue_vehicles.iter().filter(|_| tick > 0) {
            states[vehicle as usize].memory = STARTED;
        }
    }
}

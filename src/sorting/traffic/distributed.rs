//! The paper's local rule as a driver. No plan is consulted: each vehicle decides from what it sees.

use super::{Driver, DriverIntent, Situation, VehicleState};
use crate::sorting::model::{Board, Cell, Color, Finish, Move};
use crate::sorting::planner::{Phase, distributed};

/// A blue vehicle's one bit of memory is set by its move to the spare row.
const STARTED: u32 = 1;

#[derive(Clone, Debug)]
pub struct Distributed {
    /// For a finish on the bottom row, the column in which each vehicle ends; else empty.
    final_columns: Vec<u32>,
    blue_vehicles: Vec<u32>,
    red_vehicles: Vec<u32>,
}

impl Distributed {
    pub fn new(board: &Board, finish: Finish) -> Self {
        let vehicles_of = |color: Color| {
            let numbered = board.vehicles().iter().zip(0..);
            let matching = numbered.filter(|(vehicle, _)| vehicle.color == color);
            matching.map(|(_, index)| index).collect()
        };
        Self {
            final_columns: match finish {
                Finish::AnyRow => Vec::new(),
                Finish::BottomRow => final_columns(board),
            },
            blue_vehicles: vehicles_of(Color::BLUE),
            red_vehicles: vehicles_of(Color::RED),
        }
    }

    fn has_late_starter(&self, states: &[VehicleState]) -> bool {
        let is_waiting = |&vehicle: &u32| states[vehicle as usize].memory != STARTED;
        self.blue_vehicles.iter().any(is_waiting)
    }

    /// The return to the bottom row is no part of the local rule: it is called when the sweep is over.
    fn is_return_called(&self, states: &[VehicleState]) -> bool {
        let mut pairs = states.iter().zip(&self.final_columns);
        !self.final_columns.is_empty() && pairs.all(|(state, &column)| state.cell.column == column)
    }
}

fn final_columns(board: &Board) -> Vec<u32> {
    let labelled = board.vehicles().iter().zip(board.labels(&board.cells()));
    let columns = labelled.map(|(vehicle, label)| match vehicle.color {
        Color::RED => board.columns() + 1 - label,
        _ => label,
    });
    columns.collect()
}

/// Whether a blue vehicle that has yet to change row stands under `cell`. Another blue one stays behind
/// it, or it could park on top of it for good. That happens only after a stall, and is our addition.
fn is_over_late_starter(situation: &Situation<'_>, cell: Cell) -> bool {
    let is_blue = |vehicle: usize| situation.board.vehicles()[vehicle].color == Color::BLUE;
    let below = situation.referee.holder(cell.after(Move::Down));
    below.is_some_and(is_blue)
}

/// Lets the `vehicles` of one colour decide. With the colour fixed, the loop hardly branches.
#[inline(always)]
fn drive(
    color: Color,
    vehicles: &[u32],
    situation: &Situation<'_>,
    is_clear: impl Fn(Cell) -> bool,
    intents: &mut Vec<DriverIntent>,
) {
    let Some(heading) = color.heading() else {
        return;
    };
    for &vehicle in vehicles {
        let vehicle = vehicle as usize;
        let VehicleState { cell, memory, .. } = situation.states[vehicle];
        let step = distributed::decide(color, memory == STARTED, is_clear(cell.after(heading)));
        if step != Move::Wait && situation.may_move(vehicle) {
            let memory = if step == Move::Up { STARTED } else { memory };
            intents.push(DriverIntent::new(vehicle, cell.after(step), memory));
        }
    }
}

impl Driver for Distributed {
    fn intend(&self, situation: &Situation<'_>, intents: &mut Vec<DriverIntent>) {
        if self.is_return_called(situation.states) {
            for (vehicle, state) in situation.states.iter().enumerate() {
                if state.cell.row > 1 && situation.may_move(vehicle) {
                    let below = state.cell.after(Move::Down);
                    intents.push(DriverIntent::new(vehicle, below, state.memory));
                }
            }
            return;
        }
        let has_late_starter = self.has_late_starter(situation.states);
        let is_empty = |cell: Cell| situation.referee.is_empty(cell);
        let is_clear_for_blue = |cell: Cell| {
            is_empty(cell) && !(has_late_starter && is_over_late_starter(situation, cell))
        };
        drive(
            Color::BLUE,
            &self.blue_vehicles,
            situation,
            is_clear_for_blue,
            intents,
        );
        drive(Color::RED, &self.red_vehicles, situation, is_empty, intents);
    }

    fn phase(&self, before: Phase, situation: &Situation<'_>, _: &[DriverIntent]) -> Phase {
        if self.is_return_called(situation.states) {
            Phase::Return
        } else if before == Phase::RowSplit && self.has_late_starter(situation.states) {
            Phase::RowSplit
        } else {
            Phase::Sweep
        }
    }
}

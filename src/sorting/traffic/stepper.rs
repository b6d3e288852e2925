//! The one place outside the ECS where a tick is checked and carried out.

use super::{DriverIntent, VehicleState};
use crate::sorting::model::{Attempt, Board, Cell, Conflict, Referee, Rest};

/// A board's vehicles at one tick, in the board's order.
#[derive(Debug)]
pub struct Stepper<'a> {
    pub(super) board: &'a Board,
    pub(super) referee: Referee,
    pub tick: u32,
    pub states: Vec<VehicleState>,
}

impl<'a> Stepper<'a> {
    pub fn new(board: &'a Board) -> Self {
        Self::resume(board, 0, VehicleState::at_start(board))
    }

    /// Goes on from the `states` of `tick`.
    pub fn resume(board: &'a Board, tick: u32, states: Vec<VehicleState>) -> Self {
        Self {
            board,
            referee: Referee::new(board, states.iter().map(|state| state.cell)),
            tick,
            states,
        }
    }

    /// Asks the referee whether all of `intents` can happen together.
    pub fn check(&mut self, intents: &[DriverIntent]) -> Result<(), Conflict> {
        self.referee.check(intents.iter().map(|intent| {
            let vehicle = intent.vehicle as usize;
            let state = self.states[vehicle];
            Attempt {
                vehicle,
                from: state.cell,
                to: intent.to,
                rested: state.rest.is_over(self.tick),
            }
        }))
    }

    /// Carries out `intents` that have passed [`Self::check`], and tells `note` of each one's vehicle, cell and target.
    pub fn advance(&mut self, intents: &[DriverIntent], mut note: impl FnMut(usize, Cell, Cell)) {
        for intent in intents {
            let vehicle = intent.vehicle as usize;
            let state = &mut self.states[vehicle];
            note(vehicle, state.cell, intent.to);
            if intent.to != state.cell {
                self.referee.shift(state.cell, intent.to);
                state.cell = intent.to;
                state.rest = Rest::after_move(self.tick, self.board.vehicles()[vehicle].period);
            }
            state.memory = intent.memory;
        }
        self.tick += 1;
    }

    /// Makes a tick in which each vehicle goes to its one of `targets`, unless the referee objects. Gives the moves made.
    pub fn step(&mut self, targets: &[Cell]) -> Result<Vec<DriverIntent>, Conflict> {
        let movers = (0..targets.len()).filter(|&index| targets[index] != self.states[index].cell);
        let intents =
            Vec::from_iter(movers.map(|index| DriverIntent::new(index, targets[index], 0)));
        self.check(&intents)?;
        self.advance(&intents, |_, _, _| {});
        Ok(intents)
    }
}

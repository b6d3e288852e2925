//! What a driver is told, and what it answers.

use std::fmt::Debug;

use serde::{Deserialize, Serialize};

use super::Hindrance;
use crate::sorting::model::{Board, Cell, Referee, Rest};
use crate::sorting::planner::Phase;

/// All that a vehicle carries from one tick to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct VehicleState {
    pub cell: Cell,
    /// The driver's own note on this vehicle, which starts at zero.
    pub memory: u32,
    pub rest: Rest,
}

impl VehicleState {
    pub fn fresh(cell: Cell) -> Self {
        Self {
            cell,
            memory: 0,
            rest: Rest::default(),
        }
    }

    /// The vehicles of `board` at tick 0.
    pub fn at_start(board: &Board) -> Vec<Self> {
        board.cells().into_iter().map(Self::fresh).collect()
    }
}

/// What one vehicle wants after the tick. A vehicle without an intent stays as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DriverIntent {
    pub vehicle: u32,
    /// The vehicle's target, which is its own cell if only the memory is to change.
    pub to: Cell,
    pub memory: u32,
}

impl DriverIntent {
    pub fn new(vehicle: usize, to: Cell, memory: u32) -> Self {
        Self {
            vehicle: vehicle as u32,
            to,
            memory,
        }
    }
}

/// The road at the start of a tick. Lists are in the board's order.
#[derive(Clone, Copy, Debug)]
pub struct Situation<'a> {
    pub tick: u32,
    pub board: &'a Board,
    pub states: &'a [VehicleState],
    pub hindrances: &'a [Hindrance],
    /// Knows who stands where.
    pub referee: &'a Referee,
}

impl Situation<'_> {
    pub fn is_rested(&self, vehicle: usize) -> bool {
        self.states[vehicle].rest.is_over(self.tick)
    }

    /// Whether neither the traffic nor its period keeps the vehicle from moving.
    pub fn may_move(&self, vehicle: usize) -> bool {
        self.hindrances[vehicle] == Hindrance::None && self.is_rested(vehicle)
    }
}

/// Decides what the vehicles of one run try to do. It keeps nothing between ticks but each vehicle's
/// memory, so a run can go on from any tick. The referee, not the driver, makes sure of the rules.
pub trait Driver: Debug + Send + Sync {
    /// Adds an intent for each vehicle that wants to move or to change its memory.
    fn intend(&self, situation: &Situation<'_>, intents: &mut Vec<DriverIntent>);

    /// The phase of a tick with these `intents`, after one in the phase `before`.
    fn phase(
        &self,
        _before: Phase,
        _situation: &Situation<'_>,
        _intents: &[DriverIntent],
    ) -> Phase {
        Phase::Sweep
    }
}

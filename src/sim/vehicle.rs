//! The components of a vehicle.

use bevy::prelude::*;

use crate::scene::planned::Place;
use crate::sorting::model::{self, Cell};
use crate::sorting::traffic::{Hindrance, State};

/// Which run it belongs to, and its number on that run's board.
#[derive(Component, Clone, Copy, Debug)]
pub struct VehicleId {
    pub run: usize,
    pub vehicle: usize,
}

#[derive(Component, Clone, Copy, Debug)]
pub struct Color(pub model::Color);

/// Its cell at the last whole tick. Only the movement system and a seek change it.
#[derive(Component, Clone, Copy, Debug)]
pub struct Position(pub Cell);

/// The rank within the colour, counted from its destination side.
#[derive(Component, Clone, Copy, Debug)]
pub struct Label(pub u32);

/// Where it wants to be after the tick, and what it wants to remember.
#[derive(Component, Clone, Copy, Debug)]
pub struct Intent {
    pub to: Cell,
    pub memory: u32,
}

/// The rest of what it carries from tick to tick.
#[derive(Component, Clone, Copy, Debug, Default)]
pub struct Memory {
    /// The driver's own.
    pub note: u32,
    pub rests_until: u32,
}

/// What the traffic does to it in this tick.
#[derive(Component, Clone, Copy, Debug)]
pub struct Hindered(pub Hindrance);

/// Where it is at the clock's fractional time.
#[derive(Component, Clone, Copy, Debug, Default)]
pub struct Pose(pub Place);

pub fn bundle(
    id: VehicleId,
    vehicle: &model::Vehicle,
) -> impl Bundle<Effect: bevy::ecs::bundle::NoBundleEffect> + use<> {
    let cell = vehicle.cell;
    (
        id,
        Color(vehicle.color),
        Position(cell),
        Label(0),
        Intent {
            to: cell,
            memory: 0,
        },
        Memory::default(),
        Hindered(Hindrance::None),
        Pose::default(),
    )
}

impl Intent {
    pub fn to_stay(position: &Position, memory: &Memory) -> Self {
        Self {
            to: position.0,
            memory: memory.note,
        }
    }

    /// In the form that the plain tick takes, unless it changes nothing.
    pub fn listed(self, id: &VehicleId, state: &State) -> Option<crate::sorting::traffic::Intent> {
        let changes = self.to != state.cell || self.memory != state.memory;
        changes.then(|| crate::sorting::traffic::Intent::new(id.vehicle, self.to, self.memory))
    }
}

impl Memory {
    pub fn of(state: &State) -> Self {
        Self {
            note: state.memory,
            rests_until: state.rests_until,
        }
    }

    pub fn state(&self, position: &Position) -> State {
        State {
            cell: position.0,
            memory: self.note,
            rests_until: self.rests_until,
        }
    }
}

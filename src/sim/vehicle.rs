//! The components of a vehicle.

use bevy::prelude::*;

use crate::{
    model::{self, Cell},
    show::Place,
    traffic::{Hold, State},
};

/// Which run it belongs to, and its number on that run's board.
#[derive(Component, Clone, Copy, Debug)]
pub struct Seat {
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
pub struct Mind {
    pub memory: u32,
    pub rests_until: u32,
}

/// What the traffic does to it in this tick.
#[derive(Component, Clone, Copy, Debug)]
pub struct Held(pub Hold);

/// Where it is at the clock's fractional time.
#[derive(Component, Clone, Copy, Debug, Default)]
pub struct Pose(pub Place);

pub fn bundle(
    seat: Seat,
    vehicle: &model::Vehicle,
) -> impl Bundle<Effect: bevy::ecs::bundle::NoBundleEffect> + use<> {
    let cell = vehicle.cell;
    (
        seat,
        Color(vehicle.color),
        Position(cell),
        Label(0),
        Intent {
            to: cell,
            memory: 0,
        },
        Mind::default(),
        Held(Hold::Free),
        Pose::default(),
    )
}

impl Intent {
    pub fn to_stay(position: &Position, mind: &Mind) -> Self {
        Self {
            to: position.0,
            memory: mind.memory,
        }
    }

    /// In the form that the plain tick takes, unless it changes nothing.
    pub fn listed(self, seat: &Seat, state: &State) -> Option<crate::traffic::Intent> {
        let changes = self.to != state.cell || self.memory != state.memory;
        changes.then(|| crate::traffic::Intent::new(seat.vehicle, self.to, self.memory))
    }
}

impl Mind {
    pub fn of(state: &State) -> Self {
        Self {
            memory: state.memory,
            rests_until: state.rests_until,
        }
    }

    pub fn state(&self, position: &Position) -> State {
        State {
            cell: position.0,
            memory: self.memory,
            rests_until: self.rests_until,
        }
    }
}

//! The components of a vehicle.

use bevy::prelude::*;

use crate::scene::planned::Place;
use crate::sorting::model::{self, Cell, Rest};
use crate::sorting::traffic::Hindrance;

/// The vehicle's place among those of its run's board.
#[derive(Component, Clone, Copy, Debug)]
pub struct Index(pub usize);

#[derive(Component, Clone, Copy, Debug, PartialEq)]
pub struct Color(pub model::Color);

/// The vehicle's cell at tick 0.
#[derive(Component, Clone, Copy, Debug)]
pub struct StartCell(pub Cell);

/// The vehicle waits at least this many ticks less one between two moves.
#[derive(Component, Clone, Copy, Debug)]
pub struct Period(pub u32);

/// The vehicle's cell at the last whole tick. Only the movement system and a seek change it.
#[derive(Component, Clone, Copy, Debug)]
pub struct Position(pub Cell);

/// The rank within the colour, counted from its destination side.
#[derive(Component, Clone, Copy, Debug)]
pub struct Label(pub u32);

/// The cell in which the vehicle wants to be after this tick, and what its driver wants to remember.
#[derive(Component, Clone, Copy, Debug)]
pub struct Intent {
    pub to: Cell,
    pub memory: u32,
}

/// What a vehicle carries from tick to tick, besides its position.
#[derive(Component, Clone, Copy, Debug, Default)]
pub struct Memory {
    /// The driver's note on this vehicle, such as the state of a local rule.
    pub note: u32,
    pub rest: Rest,
}

/// What the traffic does to the vehicle in this tick.
#[derive(Component, Clone, Copy, Debug)]
pub struct Hindered(pub Hindrance);

/// Where the vehicle is at the clock's time, which may be between two ticks.
#[derive(Component, Clone, Copy, Debug, Default)]
pub struct Pose(pub Place);

pub fn bundle(
    index: usize,
    vehicle: &model::Vehicle,
) -> impl Bundle<Effect: bevy::ecs::bundle::NoBundleEffect> + use<> {
    let cell = vehicle.cell;
    (
        Index(index),
        Color(vehicle.color),
        StartCell(cell),
        Period(vehicle.period),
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
}

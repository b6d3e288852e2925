//! The simulation as an ECS. It needs no window.
//!
//! Each tick is one chained set of systems: the planner picks the phase and gives each vehicle an intent, movement
//! checks the intents with the collision rule and commits them, and labels follow. Seeking sets positions directly.

mod clock;
mod movement;
mod planning;
mod scheduler;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};
pub use clock::{Clock, EXIT_TICKS, SPEEDS, Transport};
pub use scheduler::snapshots;

use crate::{
    model::{self, Cell, Conflict, Referee},
    planner::Phase,
    show::{Run, Show},
};

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub model::Color);

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position(pub Cell);

/// The rank within the colour, counted from its destination side.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub u32);

/// The cell that a vehicle wants to be in after the tick.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
struct Intent(Cell);

/// The distributed algorithm's one bit: whether the vehicle has had its first tick.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
struct Memory(bool);

/// The first tick at which the vehicle's period lets it move again.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
struct RestsUntil(u32);

/// One run, with its vehicles in the board's order. Compared runs are two roads.
#[derive(Component)]
pub struct Roadway {
    run: Run,
    vehicles: Vec<Entity>,
    referee: Referee,
    pub tick: u32,
    pub phase: Phase,
    /// What stopped the run.
    pub conflict: Option<Conflict>,
    /// Whether a tick has begun and not yet ended.
    in_tick: bool,
}

/// The roadways, in the order of the show's runs.
#[derive(Resource, Default)]
struct Roadways(Vec<Entity>);

/// Replaces everything on the road.
#[derive(Message)]
pub struct Load(pub Arc<Show>);

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Tick;

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct SimSystems;

pub fn plugin(app: &mut App) {
    let tick = (
        scheduler::begin_tick,
        planning::choose_intents,
        movement::commit,
        movement::relabel,
        planning::choose_phase,
    );
    let frame = (load, clock::obey, clock::advance, scheduler::catch_up);
    app.init_resource::<Clock>()
        .init_resource::<Roadways>()
        .init_resource::<Time>()
        .add_message::<Load>()
        .add_message::<Transport>()
        .add_systems(Tick, tick.chain())
        .add_systems(Update, frame.chain().in_set(SimSystems));
}

fn load(world: &mut World) {
    let Some(Load(show)) = world.resource_mut::<Messages<Load>>().drain().last() else {
        return;
    };
    for entity in std::mem::take(&mut world.resource_mut::<Roadways>().0) {
        for vehicle in world
            .entity_mut(entity)
            .take::<Roadway>()
            .into_iter()
            .flat_map(|roadway| roadway.vehicles)
        {
            world.despawn(vehicle);
        }
        world.despawn(entity);
    }
    let labels = show.board.labels(&show.board.cells());
    for run in &show.runs {
        let bundles = show
            .board
            .vehicles()
            .iter()
            .zip(&labels)
            .map(|(vehicle, &label)| {
                (
                    Color(vehicle.color),
                    Position(vehicle.cell),
                    Label(label),
                    Intent(vehicle.cell),
                    Memory(false),
                    RestsUntil(0),
                )
            });
        let vehicles = world.spawn_batch(bundles).collect();
        let (referee, phase) = (Referee::new(show.board.size()), run.plan.phase_at(0));
        let roadway = Roadway {
            run: run.clone(),
            vehicles,
            referee,
            tick: 0,
            phase,
            conflict: None,
            in_tick: false,
        };
        let entity = world.spawn(roadway).id();
        world.resource_mut::<Roadways>().0.push(entity);
    }
    world.resource_mut::<Clock>().fit(&show);
}

//! One entity for each run, and the messages that its systems send.

use std::sync::Arc;

use bevy::prelude::*;

use super::vehicle::{self, VehicleId};
use crate::scene::planned::{PlannedScene, Run};
use crate::sorting::model::{Conflict, Referee};
use crate::sorting::planner::Phase;
use crate::sorting::traffic::{Hindrance, Intent, Situation, State};

/// The planned scene on the road. Replacing it replaces the entities.
#[derive(Resource, Clone)]
pub struct Loaded(pub Arc<PlannedScene>);

impl PartialEq for Loaded {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// A run's vehicles stand at a new tick.
#[derive(Message, Clone, Copy, Debug)]
pub struct TickReached {
    pub run: usize,
}

#[derive(Message, Clone, Copy, Debug)]
pub struct PhaseChosen {
    pub run: usize,
    pub phase: Phase,
}

/// The referee has refused the moves that would follow `tick`.
#[derive(Message, Clone, Copy, Debug)]
pub struct Conflicted {
    pub run: usize,
    pub tick: u32,
    pub conflict: Conflict,
}

/// Compared runs are two roadways.
#[derive(Component)]
pub struct Roadway {
    /// Its place among the planned scene's runs.
    pub index: usize,
    pub run: Run,
    /// In the board's order.
    pub vehicles: Vec<Entity>,
    pub referee: Referee,
    pub tick: u32,
    /// None until the vehicles have been placed.
    pub phase: Option<Phase>,
    pub is_blocked: bool,
    /// Whether the scheduler has it take part in the systems that are running.
    pub is_due: bool,
    /// The components of this tick as lists, which is how the plain functions of a tick take them.
    pub states: Vec<State>,
    pub hindrances: Vec<Hindrance>,
    pub intents: Vec<Intent>,
}

impl Roadway {
    pub fn situation(&self) -> Situation<'_> {
        Situation {
            tick: self.tick,
            board: self.run.board(),
            states: &self.states,
            hindrances: &self.hindrances,
            referee: &self.referee,
        }
    }
}

pub fn spawn(world: &mut World) {
    let planned = world.resource::<Loaded>().0.clone();
    let old: Vec<Entity> = world
        .query_filtered::<Entity, With<Roadway>>()
        .iter(world)
        .collect();
    let mut spare = Vec::new();
    for entity in old {
        spare.extend(world.entity_mut(entity).take::<Roadway>());
        world.despawn(entity);
    }
    for (index, run) in planned.runs.iter().enumerate() {
        // A change of view or of words leaves the runs, and so the entities, as they are.
        let is_same =
            |old: &Roadway| old.index == index && Arc::ptr_eq(old.run.moves(), run.moves());
        let roadway = match spare.iter().position(is_same) {
            Some(kept) => spare.swap_remove(kept),
            None => populated(world, index, run),
        };
        world.spawn(roadway);
    }
    for vehicle in spare.into_iter().flat_map(|roadway| roadway.vehicles) {
        world.despawn(vehicle);
    }
}

fn populated(world: &mut World, index: usize, run: &Run) -> Roadway {
    let board = run.board();
    let numbered = board.vehicles().iter().enumerate();
    let bundles = numbered.map(|(vehicle, start)| {
        vehicle::bundle(
            VehicleId {
                run: index,
                vehicle,
            },
            start,
        )
    });
    Roadway {
        index,
        run: run.clone(),
        vehicles: world.spawn_batch(bundles).collect(),
        referee: Referee::new(board.size(), board.cells().into_iter()),
        tick: 0,
        phase: None,
        is_blocked: false,
        is_due: false,
        states: board.cells().into_iter().map(State::fresh).collect(),
        hindrances: vec![Hindrance::None; board.vehicles().len()],
        intents: Vec::new(),
    }
}

//! One entity for each run, and the relationship that joins vehicles to it.

use bevy::ecs::query::{IterQueryData, QueryItem, ROQueryItem};
use bevy::{ecs::system::SystemParam, prelude::*};

use crate::scene::planned::Run;
use crate::sorting::model::{Cell, Conflict, Referee};
use crate::sorting::planner::Phase;

/// One run and its progress. Two compared runs are two roadways.
#[derive(Component)]
#[require(Fleet)]
pub struct Roadway {
    /// The run's place among those of the planned scene.
    pub index: usize,
    pub run: Run,
    pub referee: Referee,
    pub tick: u32,
    /// The phase between `tick` and the next. None makes the scheduler place the vehicles anew.
    pub phase: Option<Phase>,
    /// The rule that the latest intents have broken.
    pub conflict: Option<Conflict>,
    /// In a try, the targets that the player has just given the vehicles.
    pub orders: Option<Vec<Cell>>,
}

impl Roadway {
    pub fn is_over(&self) -> bool {
        matches!(self.phase, Some(Phase::Sorted | Phase::Stopped))
    }

    pub fn vehicle_count(&self) -> usize {
        self.run.board().vehicles().len()
    }
}

/// Marks a roadway that takes part in the tick which the scheduler is running.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub struct Due;

/// Adds or removes a roadway's [`Due`].
pub fn set_due(commands: &mut Commands, roadway: Entity, is_due: bool) {
    match is_due {
        true => commands.entity(roadway).insert(Due),
        false => commands.entity(roadway).remove::<Due>(),
    };
}

/// The roadway on which a vehicle drives.
#[derive(Component, Clone, Copy, PartialEq)]
#[relationship(relationship_target = Fleet)]
pub struct OnRoadway(pub Entity);

/// A roadway's vehicles, which are despawned with it.
#[derive(Component, Default)]
#[relationship_target(relationship = OnRoadway, linked_spawn)]
pub struct Fleet(Vec<Entity>);

impl Fleet {
    /// The vehicles' entities, in the board's order.
    pub fn entities(&self) -> &[Entity] {
        &self.0
    }
}

/// A query for the vehicles of one roadway at a time, in no particular order.
///
/// It scans the tables of all vehicles, of which there are two runs' at most. Looking up each entity of a [`Fleet`]
/// takes about five times as long.
#[derive(SystemParam)]
pub struct Vehicles<'w, 's, D: IterQueryData + 'static>(Query<'w, 's, (&'static OnRoadway, D)>);

impl<'s, D: IterQueryData> Vehicles<'_, 's, D> {
    pub fn on(&self, roadway: Entity) -> impl Iterator<Item = ROQueryItem<'_, 's, D>> {
        let all = self.0.iter();
        all.filter_map(move |(on, vehicle)| (on.0 == roadway).then_some(vehicle))
    }

    pub fn on_mut(&mut self, roadway: Entity) -> impl Iterator<Item = QueryItem<'_, 's, D>> {
        let all = self.0.iter_mut();
        all.filter_map(move |(on, vehicle)| (on.0 == roadway).then_some(vehicle))
    }
}

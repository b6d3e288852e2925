//! One entity for each run.

use std::sync::Arc;

use bevy::prelude::*;

use super::vehicle::{self, Intent, VehicleId};
use super::{f_values, paper::PaperAlgorithm};
use crate::scene::planned::{Method, PlannedScene, Run};
use crate::sorting::model::{Cell, Conflict, Referee};
use crate::sorting::planner::Phase;

/// The planned scene on the road. Replacing it replaces the entities of each run that has changed.
#[derive(Resource, Clone)]
pub struct Loaded(pub Arc<PlannedScene>);

impl PartialEq for Loaded {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// One run and its progress. Two compared runs are two roadways.
#[derive(Component)]
pub struct Roadway {
    /// The run's place among those of the planned scene.
    pub index: usize,
    pub run: Run,
    /// The vehicles' entities, in the board's order.
    pub vehicles: Vec<Entity>,
    pub referee: Referee,
    pub tick: u32,
    /// The phase between `tick` and the next. None makes the scheduler place the vehicles anew.
    pub phase: Option<Phase>,
    /// The rule that the latest intents have broken.
    pub conflict: Option<Conflict>,
    /// In a try, the targets that the player has just given the vehicles.
    pub orders: Option<Vec<Cell>>,
    /// Whether the roadway takes part in the tick that the scheduler is running.
    pub is_due: bool,
}

impl Roadway {
    pub fn has(&self, id: &VehicleId) -> bool {
        id.run == self.index
    }

    pub fn is_due_in(&self, phase: Phase) -> bool {
        self.is_due && self.phase == Some(phase)
    }

    pub fn is_over(&self) -> bool {
        matches!(self.phase, Some(Phase::Sorted | Phase::Stopped))
    }

    /// Whether these entities can show `run` too: it is the same run, or the same try with other ticks.
    fn can_show(&self, run: &Run) -> bool {
        let are_tries = matches!((&self.run.method, &run.method), (Method::Try, Method::Try));
        Arc::ptr_eq(self.run.moves(), run.moves()) || (are_tries && self.run.board() == run.board())
    }
}

pub fn load(world: &mut World) -> Result {
    let kept = world.run_system_cached(keep_or_despawn)?;
    let planned = world.resource::<Loaded>().0.clone();
    for (index, run) in planned.runs.iter().enumerate() {
        if !kept.contains(&index) {
            spawn(world, index, run);
        }
    }
    Ok(())
}

/// Returns the indices of the roadways that stay.
fn keep_or_despawn(
    loaded: Res<Loaded>,
    mut roadways: Query<(Entity, &mut Roadway)>,
    intents: Query<&Intent>,
    mut commands: Commands,
) -> Vec<usize> {
    let mut kept = Vec::new();
    for (entity, mut roadway) in &mut roadways {
        let run = loaded.0.runs.get(roadway.index);
        let Some(run) = run.filter(|run| roadway.can_show(run)) else {
            for &entity in roadway.vehicles.iter().chain([&entity]) {
                commands.entity(entity).despawn();
            }
            continue;
        };
        // When a try gains the tick that was just allowed, the vehicles hold its checked intents already.
        let intended = intents.iter_many(&roadway.vehicles).map(|intent| intent.to);
        let goes_on =
            || run.ticks() == roadway.tick + 1 && intended.eq(run.moves().cells_at(run.ticks()));
        if !Arc::ptr_eq(roadway.run.moves(), run.moves()) && !goes_on() {
            roadway.phase = None;
        }
        roadway.run = run.clone();
        kept.push(roadway.index);
    }
    kept
}

fn spawn(world: &mut World, index: usize, run: &Run) {
    let board = run.board();
    let id = |vehicle: usize| VehicleId {
        run: index,
        vehicle,
    };
    let numbered = board.vehicles().iter().enumerate();
    let bundles = numbered.map(|(vehicle, start)| vehicle::bundle(id(vehicle), start));
    let vehicles: Vec<Entity> = world.spawn_batch(bundles).collect();
    f_values::insert(world, run, &vehicles);
    let mut roadway = world.spawn(Roadway {
        index,
        run: run.clone(),
        vehicles,
        referee: Referee::new(board, board.cells().into_iter()),
        tick: 0,
        phase: None,
        conflict: None,
        orders: None,
        is_due: false,
    });
    if let Some(algorithm) = PaperAlgorithm::of(run) {
        roadway.insert(algorithm);
    }
}

//! Gives each run of the loaded scene a roadway, and each of its vehicles an entity.

use std::sync::Arc;

use bevy::prelude::*;

use super::roadway::{Fleet, OnRoadway, Roadway};
use super::vehicle::{self, Intent};
use super::{f_values, paper::PaperAlgorithm};
use crate::scene::planned::{Method, PlannedScene, Run};
use crate::sorting::model::Referee;

/// The planned scene on the road. Replacing it replaces the entities of each run that has changed.
#[derive(Resource, Clone)]
pub struct Loaded(pub Arc<PlannedScene>);

impl PartialEq for Loaded {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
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
    mut roadways: Query<(Entity, &mut Roadway, &Fleet)>,
    intents: Query<&Intent>,
    mut commands: Commands,
) -> Vec<usize> {
    let mut kept = Vec::new();
    for (entity, mut roadway, fleet) in &mut roadways {
        let run = loaded.0.runs.get(roadway.index);
        let Some(run) = run.filter(|run| can_show(&roadway.run, run)) else {
            commands.entity(entity).despawn();
            continue;
        };
        // When a try gains the tick that was just allowed, the vehicles hold its checked intents already.
        let intended = intents.iter_many(fleet.entities()).map(|intent| intent.to);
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
    let mut roadway = world.spawn(Roadway {
        index,
        run: run.clone(),
        referee: Referee::new(board, board.cells().into_iter()),
        tick: 0,
        phase: None,
        conflict: None,
        orders: None,
    });
    if let Some(algorithm) = PaperAlgorithm::of(run) {
        roadway.insert(algorithm);
    }
    let on_roadway = OnRoadway(roadway.id());
    let numbered = board.vehicles().iter().enumerate();
    let bundles = numbered.map(|(index, start)| (on_roadway, vehicle::bundle(index, start)));
    let vehicles: Vec<Entity> = world.spawn_batch(bundles).collect();
    f_values::insert(world, run, &vehicles);
}

/// Whether the entities of the `shown` run can show `run` too: it is the same run, or the same try with other ticks.
fn can_show(shown: &Run, run: &Run) -> bool {
    let are_tries = matches!((&shown.method, &run.method), (Method::Try, Method::Try));
    Arc::ptr_eq(shown.moves(), run.moves()) || (are_tries && shown.board() == run.board())
}

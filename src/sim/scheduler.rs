//! Brings each roadway to the clock's tick: by running ticks when it is near, else by seeking.

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

use super::{
    clock::Clock,
    movement,
    roadway::{Roadway, Vehicles, set_due},
    vehicle::{Index, Intent, Memory, Position},
};

/// Carries out the checked intents of the roadways that are due.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Advance;

/// Chooses the phase of the roadways that are due, and then writes and checks their next intents.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decide;

/// Vehicle moves that one frame may simulate; a longer way is quicker to seek.
const MOVES_PER_FRAME: usize = 2_000;
/// A tick costs at least as much as this many vehicles' moves.
const LEAST_MOVES_PER_TICK: usize = 20;

/// The clock's tick, or this run's last.
fn target(roadway: &Roadway, clock: &Clock) -> u32 {
    (clock.time().whole()).min(roadway.run.ticks())
}

pub fn catch_up(world: &mut World) -> Result {
    if world.run_system_cached(seek_if_far)? {
        world.run_system_cached(movement::relabel)?;
        world.run_schedule(Decide);
    }
    while world.run_system_cached(choose_due)? {
        world.run_schedule(Advance);
        world.run_schedule(Decide);
    }
    Ok(())
}

/// Makes the roadways that are behind the clock due, and returns whether there are any.
fn choose_due(
    clock: Res<Clock>,
    roadways: Query<(Entity, &Roadway)>,
    mut commands: Commands,
) -> bool {
    let mut is_any_due = false;
    for (entity, roadway) in &roadways {
        let is_due = roadway.conflict.is_none() && roadway.tick < target(roadway, &clock);
        set_due(&mut commands, entity, is_due);
        is_any_due |= is_due;
    }
    is_any_due
}

/// Returns whether any roadway has been set to another tick.
fn seek_if_far(
    clock: Res<Clock>,
    mut roadways: Query<(Entity, &mut Roadway)>,
    mut vehicles: Vehicles<(&Index, &mut Position, &mut Memory, &mut Intent)>,
    mut commands: Commands,
) -> bool {
    let mut is_any_due = false;
    for (entity, mut roadway) in &mut roadways {
        let target = target(&roadway, &clock);
        let reach =
            (MOVES_PER_FRAME / roadway.vehicle_count().max(LEAST_MOVES_PER_TICK)).max(1) as u32;
        let is_near = (roadway.tick..=roadway.tick + reach).contains(&target);
        let is_due = !is_near || roadway.phase.is_none();
        set_due(&mut commands, entity, is_due);
        is_any_due |= is_due;
        if !is_due {
            continue;
        }
        // A new roadway near its start drives there like any other.
        if !is_near {
            roadway.tick = target;
        }
        let sought = roadway.run.record.states_at(roadway.tick);
        let old_cells = vehicles.on(entity).map(|(_, position, ..)| position.0);
        let new_cells = sought.iter().map(|state| state.cell);
        roadway.referee.replace(old_cells, new_cells);
        for (index, mut position, mut memory, mut intent) in vehicles.on_mut(entity) {
            let state = sought[index.0];
            position.0 = state.cell;
            memory.note = state.memory;
            memory.rest = state.rest;
            *intent = Intent::to_stay(&position, &memory);
        }
    }
    is_any_due
}

//! Brings each roadway to the clock's tick: by running ticks when it is near, else by seeking.

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

use super::{
    clock::Clock,
    movement,
    roadway::Roadway,
    vehicle::{Intent, Memory, Position, VehicleId},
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

/// Returns whether any roadway is behind the clock.
fn choose_due(clock: Res<Clock>, mut roadways: Query<&mut Roadway>) -> bool {
    for mut roadway in &mut roadways {
        roadway.is_due = roadway.conflict.is_none() && roadway.tick < target(&roadway, &clock);
    }
    roadways.iter().any(|roadway| roadway.is_due)
}

/// Returns whether any roadway has been set to another tick.
fn seek_if_far(
    clock: Res<Clock>,
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&VehicleId, &mut Position, &mut Memory, &mut Intent)>,
) -> bool {
    for mut roadway in &mut roadways {
        let target = target(&roadway, &clock);
        let reach =
            (MOVES_PER_FRAME / roadway.vehicles.len().max(LEAST_MOVES_PER_TICK)).max(1) as u32;
        let is_near = (roadway.tick..=roadway.tick + reach).contains(&target);
        roadway.is_due = !is_near || roadway.phase.is_none();
        if !roadway.is_due {
            continue;
        }
        // A new roadway near its start drives there like any other.
        if !is_near {
            roadway.tick = target;
        }
        let index = roadway.index;
        let sought = roadway.run.record.states_at(roadway.tick);
        let own = vehicles.iter().filter(|(id, ..)| id.run == index);
        let old_cells = own.map(|(_, position, ..)| position.0);
        let new_cells = sought.iter().map(|state| state.cell);
        roadway.referee.replace(old_cells, new_cells);
        for (id, mut position, mut memory, mut intent) in
            vehicles.iter_mut().filter(|(id, ..)| id.run == index)
        {
            let state = sought[id.vehicle];
            position.0 = state.cell;
            memory.note = state.memory;
            memory.rests_until = state.rests_until;
            *intent = Intent::to_stay(&position, &memory);
        }
    }
    roadways.iter().any(|roadway| roadway.is_due)
}

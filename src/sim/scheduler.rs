//! Brings each roadway to the clock's tick: by running ticks when it is near, else by seeking.

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

use super::{
    clock::Clock,
    movement,
    roadway::{Roadway, TickReached},
    vehicle::{Memory, Position, VehicleId},
};

/// Carries out the checked intents of the roadways that are due.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Advance;

/// Finds and checks their next intents.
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
        roadway.is_due = !roadway.is_blocked && roadway.tick < target(&roadway, &clock);
    }
    roadways.iter().any(|roadway| roadway.is_due)
}

/// Returns whether any roadway has been set to another tick.
fn seek_if_far(
    clock: Res<Clock>,
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&VehicleId, &mut Position, &mut Memory)>,
    mut ticks: MessageWriter<TickReached>,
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
        let Roadway {
            index,
            run,
            referee,
            tick,
            phase,
            states,
            ..
        } = &mut *roadway;
        // A new roadway near its start drives there like any other.
        *tick = if is_near { *tick } else { target };
        *phase = tick
            .checked_sub(1)
            .map(|before| run.moves().phase_at(before));
        let sought = run.record.states_at(*tick);
        referee.replace(
            states.iter().map(|state| state.cell),
            sought.iter().map(|state| state.cell),
        );
        for (id, mut position, mut memory) in
            vehicles.iter_mut().filter(|(id, ..)| id.run == *index)
        {
            position.0 = sought[id.vehicle].cell;
            *memory = Memory::of(&sought[id.vehicle]);
        }
        ticks.write(TickReached { run: *index });
    }
    roadways.iter().any(|roadway| roadway.is_due)
}

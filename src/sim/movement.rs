//! Movement under the collision rule: all intents are carried out, or none.

use bevy::prelude::*;

use super::{
    roadway::{Conflicted, Roadway, TickReached},
    vehicle::{Color, Intent, Label, Memory, Position, VehicleId},
};
use crate::sorting::model::{self, Cell};
use crate::sorting::traffic;

pub fn check(
    mut roadways: Query<&mut Roadway>,
    vehicles: Query<(&VehicleId, &Intent)>,
    mut conflicts: MessageWriter<Conflicted>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        let verdict = ask_referee(&mut roadway, vehicles.iter());
        roadway.is_blocked = verdict.is_err();
        if let Err(conflict) = verdict {
            conflicts.write(Conflicted {
                run: roadway.index,
                tick: roadway.tick,
                conflict,
            });
        }
    }
}

pub fn ask_referee<'a>(
    roadway: &mut Roadway,
    vehicles: impl Iterator<Item = (&'a VehicleId, &'a Intent)>,
) -> Result<(), model::Conflict> {
    let Roadway {
        index,
        referee,
        tick,
        states,
        intents,
        ..
    } = roadway;
    let own = vehicles.filter(|(id, _)| id.run == *index);
    intents.clear();
    intents.extend(own.filter_map(|(id, intent)| intent.listed(id, &states[id.vehicle])));
    // Which of two vehicles gets the blame must not depend on how entities are stored.
    intents.sort_unstable_by_key(|intent| intent.vehicle);
    traffic::check(referee, *tick, states, intents)
}

pub fn commit(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&VehicleId, &Intent, &mut Position, &mut Memory)>,
    mut ticks: MessageWriter<TickReached>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        let Roadway {
            index,
            run,
            referee,
            tick,
            ..
        } = &mut *roadway;
        for (id, intent, mut position, mut memory) in
            vehicles.iter_mut().filter(|(id, ..)| id.run == *index)
        {
            let mut state = memory.state(&position);
            if let Some(intent) = intent.listed(id, &state) {
                traffic::commit(referee, run.board(), *tick, &mut state, intent);
                position.0 = state.cell;
                *memory = Memory::of(&state);
            }
        }
        *tick += 1;
        ticks.write(TickReached { run: *index });
    }
}

/// Labels follow when vehicles of one colour pass each other.
pub fn relabel(
    roadways: Query<&Roadway>,
    mut vehicles: Query<(&VehicleId, &Color, &Position, &mut Label)>,
) {
    for roadway in roadways.iter().filter(|roadway| roadway.is_due) {
        let mut placed = vec![(model::Color::BLUE, Cell::new(0, 0)); roadway.vehicles.len()];
        for (id, color, position, _) in vehicles.iter().filter(|(id, ..)| id.run == roadway.index) {
            placed[id.vehicle] = (color.0, position.0);
        }
        let labels = model::labels(placed.len(), |vehicle| placed[vehicle]);
        for (id, _, _, mut label) in vehicles
            .iter_mut()
            .filter(|(id, ..)| id.run == roadway.index)
        {
            label.0 = labels[id.vehicle];
        }
    }
}

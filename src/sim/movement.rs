//! Movement under the collision rule: all intents are carried out, or none.

use bevy::prelude::*;

use super::{
    roadway::{Conflicted, Roadway, TickReached},
    vehicle::{Color, Intent, Label, Mind, Position, Seat},
};
use crate::{
    model::{self, Cell},
    traffic,
};

pub fn check(
    mut roadways: Query<&mut Roadway>,
    vehicles: Query<(&Seat, &Intent)>,
    mut conflicts: MessageWriter<Conflicted>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        let Roadway {
            index,
            referee,
            tick,
            states,
            intents,
            is_blocked,
            ..
        } = &mut *roadway;
        let own = vehicles.iter().filter(|(seat, _)| seat.run == *index);
        intents.clear();
        intents.extend(own.filter_map(|(seat, intent)| intent.listed(seat, &states[seat.vehicle])));
        // Which of two vehicles gets the blame must not depend on how entities are stored.
        intents.sort_unstable_by_key(|intent| intent.vehicle);
        let verdict = traffic::check(referee, *tick, states, intents);
        *is_blocked = verdict.is_err();
        if let Err(conflict) = verdict {
            conflicts.write(Conflicted {
                run: *index,
                tick: *tick,
                conflict,
            });
        }
    }
}

pub fn commit(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&Seat, &Intent, &mut Position, &mut Mind)>,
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
        for (seat, intent, mut position, mut mind) in
            vehicles.iter_mut().filter(|(seat, ..)| seat.run == *index)
        {
            let mut state = mind.state(&position);
            if let Some(intent) = intent.listed(seat, &state) {
                traffic::commit(referee, run.plan.start(), *tick, &mut state, intent);
                position.0 = state.cell;
                *mind = Mind::of(&state);
            }
        }
        *tick += 1;
        ticks.write(TickReached { run: *index });
    }
}

/// Labels follow when vehicles of one colour pass each other.
pub fn relabel(
    roadways: Query<&Roadway>,
    mut vehicles: Query<(&Seat, &Color, &Position, &mut Label)>,
) {
    for roadway in roadways.iter().filter(|roadway| roadway.is_due) {
        let mut placed = vec![(model::Color::BLUE, Cell::new(0, 0)); roadway.vehicles.len()];
        for (seat, color, position, _) in vehicles
            .iter()
            .filter(|(seat, ..)| seat.run == roadway.index)
        {
            placed[seat.vehicle] = (color.0, position.0);
        }
        let labels = model::labels(placed.len(), |vehicle| placed[vehicle]);
        for (seat, _, _, mut label) in vehicles
            .iter_mut()
            .filter(|(seat, ..)| seat.run == roadway.index)
        {
            label.0 = labels[seat.vehicle];
        }
    }
}

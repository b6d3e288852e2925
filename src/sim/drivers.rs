//! Who is held up in this tick, and what each driver wants.

use bevy::prelude::*;

use super::{
    roadway::Roadway,
    vehicle::{Held, Intent, Mind, Position, Seat},
};

pub fn apply_traffic(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&Seat, &mut Held)>,
    mut random_words: Local<Vec<u32>>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        let Roadway {
            index,
            run,
            tick,
            holds,
            ..
        } = &mut *roadway;
        if run.journey.delays.is_calm() {
            continue;
        }
        run.journey.delays.hold(*tick, holds, &mut random_words);
        for (seat, mut held) in vehicles.iter_mut().filter(|(seat, _)| seat.run == *index) {
            held.0 = holds[seat.vehicle];
        }
    }
}

pub fn choose_intents(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&Seat, &Position, &Mind, &mut Intent)>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        let index = roadway.index;
        for (seat, position, mind, _) in vehicles.iter().filter(|(seat, ..)| seat.run == index) {
            roadway.states[seat.vehicle] = mind.state(position);
        }
        let mut chosen = Vec::new();
        roadway
            .run
            .journey
            .driver
            .intend(&roadway.situation(), &mut chosen);
        let mut by_vehicle = vec![None; roadway.vehicles.len()];
        for intent in chosen {
            by_vehicle[intent.vehicle as usize] = Some(Intent {
                to: intent.to,
                memory: intent.memory,
            });
        }
        for (seat, position, mind, mut intent) in
            vehicles.iter_mut().filter(|(seat, ..)| seat.run == index)
        {
            *intent = by_vehicle[seat.vehicle].unwrap_or(Intent::to_stay(position, mind));
        }
    }
}

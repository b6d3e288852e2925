//! Who is held up in this tick, and what each driver wants.

use bevy::prelude::*;

use super::{
    roadway::Roadway,
    vehicle::{Hindered, Intent, Memory, Position, VehicleId},
};

pub fn apply_traffic(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&VehicleId, &mut Hindered)>,
    mut random_words: Local<Vec<u32>>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        let Roadway {
            index,
            run,
            tick,
            hindrances,
            ..
        } = &mut *roadway;
        if run.record.traffic.is_undisturbed() {
            continue;
        }
        run.record
            .traffic
            .hinder(*tick, hindrances, &mut random_words);
        for (id, mut hindered) in vehicles.iter_mut().filter(|(id, _)| id.run == *index) {
            hindered.0 = hindrances[id.vehicle];
        }
    }
}

pub fn choose_intents(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&VehicleId, &Position, &Memory, &mut Intent)>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        let index = roadway.index;
        for (id, position, memory, _) in vehicles.iter().filter(|(id, ..)| id.run == index) {
            roadway.states[id.vehicle] = memory.state(position);
        }
        let mut chosen = Vec::new();
        roadway
            .run
            .record
            .driver
            .intend(&roadway.situation(), &mut chosen);
        let mut by_vehicle = vec![None; roadway.vehicles.len()];
        for intent in chosen {
            by_vehicle[intent.vehicle as usize] = Some(Intent {
                to: intent.to,
                memory: intent.memory,
            });
        }
        for (id, position, memory, mut intent) in
            vehicles.iter_mut().filter(|(id, ..)| id.run == index)
        {
            *intent = by_vehicle[id.vehicle].unwrap_or(Intent::to_stay(position, memory));
        }
    }
}

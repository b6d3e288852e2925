//! Movement under the collision rule: all intents are carried out, or none.

use bevy::prelude::*;

use super::{Intent, Label, Memory, Position, RestsUntil, Roadway};
use crate::model::{Cell, Step};

pub fn commit(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&mut Position, &Intent, &mut Memory, &mut RestsUntil)>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.in_tick) {
        let tick = roadway.tick;
        let step = |(position, intent, _, rest): (&Position, &Intent, &Memory, &RestsUntil)| Step {
            from: position.0,
            to: intent.0,
            rested: tick >= rest.0,
        };
        let steps: Vec<Step> = vehicles.iter_many(&roadway.vehicles).map(step).collect();
        // After a seek the vehicles' rests are unknown, so a breach that was found on import stands in any case.
        let known = roadway.run.breach_at(tick).map(|breach| breach.conflict);
        roadway.conflict = roadway.referee.check(&steps).err().or(known);
        if roadway.conflict.is_some() {
            continue;
        }
        for (&entity, vehicle) in roadway
            .vehicles
            .iter()
            .zip(roadway.run.plan.start().vehicles())
        {
            let Ok((mut position, intent, mut memory, mut rest)) = vehicles.get_mut(entity) else {
                continue;
            };
            if position.0 != intent.0 {
                (position.0, rest.0) = (intent.0, tick + vehicle.period);
            }
            memory.0 = true;
        }
        roadway.tick += 1;
    }
}

/// Labels follow when vehicles of one colour pass each other.
pub fn relabel(
    roadways: Query<&Roadway>,
    positions: Query<&Position>,
    mut labels: Query<&mut Label>,
) {
    for roadway in roadways.iter().filter(|roadway| roadway.in_tick) {
        let cells: Vec<Cell> = positions
            .iter_many(&roadway.vehicles)
            .map(|position| position.0)
            .collect();
        for (&entity, rank) in roadway
            .vehicles
            .iter()
            .zip(roadway.run.plan.start().labels(&cells))
        {
            if let Ok(mut label) = labels.get_mut(entity) {
                label.0 = rank;
            }
        }
    }
}

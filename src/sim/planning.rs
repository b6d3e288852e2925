//! The planner's systems: what each vehicle wants to do, and which phase the run is in.

use bevy::prelude::*;

use super::{Color, Intent, Memory, Position, Roadway};
use crate::planner::{Algorithm, Phase, distributed};

pub fn choose_intents(
    roadways: Query<&Roadway>,
    mut vehicles: Query<(&Color, &Position, &Memory, &mut Intent)>,
) {
    for roadway in roadways.iter().filter(|roadway| roadway.in_tick) {
        let (run, size) = (&roadway.run, roadway.run.plan.start().size());
        let targets = if let Some(breach) = run.breach_at(roadway.tick) {
            breach.attempt.clone()
        } else if run.name == Algorithm::Distributed.name() && roadway.phase != Phase::Return {
            // No plan is consulted: each vehicle decides from what it can see.
            let mut taken = vec![false; size.cells() as usize];
            vehicles
                .iter_many(&roadway.vehicles)
                .for_each(|(_, position, ..)| taken[size.index(position.0)] = true);
            let decide = |(color, position, memory, _): (&Color, &Position, &Memory, &Intent)| {
                let ahead = color.0.heading().map(|heading| position.0.after(heading));
                let is_empty =
                    ahead.is_some_and(|cell| size.contains(cell) && !taken[size.index(cell)]);
                position
                    .0
                    .after(distributed::decide(color.0, memory.0, is_empty))
            };
            vehicles.iter_many(&roadway.vehicles).map(decide).collect()
        } else {
            run.plan.cells_at(roadway.tick + 1)
        };
        for (&entity, target) in roadway.vehicles.iter().zip(targets) {
            if let Ok((.., mut intent)) = vehicles.get_mut(entity) {
                intent.0 = target;
            }
        }
    }
}

/// Ends the tick, with the phase of the next.
pub fn choose_phase(mut roadways: Query<&mut Roadway>) {
    for mut roadway in &mut roadways {
        roadway.phase = if roadway.conflict.is_some() {
            Phase::Stopped
        } else {
            roadway.run.plan.phase_at(roadway.tick)
        };
        roadway.in_tick = false;
    }
}

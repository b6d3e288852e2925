//! The runs that are not the paper's own: searched and imported plans, local rules, and anything in traffic.

use bevy::prelude::*;

use super::paper::PaperAlgorithm;
use super::roadway::{Due, Fleet, Roadway, Vehicles};
use super::vehicle::{Hindered, Index, Intent, Memory, Position};
use crate::sorting::model::Cell;
use crate::sorting::traffic::{Hindrance, Situation, VehicleState};

type DueWithDriver = (With<Due>, Without<PaperAlgorithm>);

/// Reads the phase of a run that was recorded in advance from its record.
pub fn recall_phase(mut roadways: Query<&mut Roadway, DueWithDriver>) {
    for mut roadway in &mut roadways {
        roadway.phase = Some(roadway.run.moves().phase_at(roadway.tick));
    }
}

pub fn apply_traffic(
    roadways: Query<(Entity, &Roadway), With<Due>>,
    mut vehicles: Vehicles<(&Index, &mut Hindered)>,
    mut random_words: Local<Vec<u32>>,
) {
    for (entity, roadway) in &roadways {
        let traffic = &roadway.run.record.traffic;
        if traffic.is_undisturbed() {
            continue;
        }
        let mut hindrances = vec![Hindrance::None; roadway.vehicle_count()];
        traffic.hinder(roadway.tick, &mut hindrances, &mut random_words);
        for (index, mut hindered) in vehicles.on_mut(entity) {
            hindered.0 = hindrances[index.0];
        }
    }
}

/// Drivers also work without Bevy, so they take the components as lists.
pub fn ask_driver(
    roadways: Query<(Entity, &Roadway, &Fleet), DueWithDriver>,
    vehicles: Vehicles<(&Index, &Position, &Memory, &Hindered)>,
    mut intents: Query<&mut Intent>,
) -> Result {
    for (entity, roadway, fleet) in &roadways {
        if roadway.orders.is_some() {
            continue;
        }
        let mut states = vec![VehicleState::fresh(Cell::new(0, 0)); roadway.vehicle_count()];
        let mut hindrances = vec![Hindrance::None; states.len()];
        for (index, position, memory, hindered) in vehicles.on(entity) {
            states[index.0] = VehicleState {
                cell: position.0,
                memory: memory.note,
                rest: memory.rest,
            };
            hindrances[index.0] = hindered.0;
        }
        let situation = Situation {
            tick: roadway.tick,
            board: roadway.run.board(),
            states: &states,
            hindrances: &hindrances,
            referee: &roadway.referee,
        };
        let mut chosen = Vec::new();
        roadway.run.record.driver.intend(&situation, &mut chosen);
        for chosen in chosen {
            let mut intent = intents.get_mut(fleet.entities()[chosen.vehicle as usize])?;
            intent.to = chosen.to;
            intent.memory = chosen.memory;
        }
    }
    Ok(())
}

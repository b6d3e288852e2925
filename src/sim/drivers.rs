//! The runs that are not the paper's own: searched and imported plans, local rules, and anything in traffic.

use bevy::prelude::*;

use super::paper::PaperAlgorithm;
use super::roadway::Roadway;
use super::vehicle::{Hindered, Intent, Memory, Position, VehicleId};
use crate::sorting::model::Cell;
use crate::sorting::traffic::{Hindrance, Situation, VehicleState};

/// Reads the phase of a run that was recorded in advance from its record.
pub fn recall_phase(mut roadways: Query<&mut Roadway, Without<PaperAlgorithm>>) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        roadway.phase = Some(roadway.run.moves().phase_at(roadway.tick));
    }
}

pub fn apply_traffic(
    roadways: Query<&Roadway>,
    mut vehicles: Query<(&VehicleId, &mut Hindered)>,
    mut random_words: Local<Vec<u32>>,
) {
    for roadway in roadways.iter().filter(|roadway| roadway.is_due) {
        let traffic = &roadway.run.record.traffic;
        if traffic.is_undisturbed() {
            continue;
        }
        let mut hindrances = vec![Hindrance::None; roadway.vehicles.len()];
        traffic.hinder(roadway.tick, &mut hindrances, &mut random_words);
        for (id, mut hindered) in vehicles.iter_mut().filter(|(id, _)| roadway.has(id)) {
            hindered.0 = hindrances[id.vehicle];
        }
    }
}

/// Drivers also work without Bevy, so they take the components as lists.
pub fn ask_driver(
    roadways: Query<&Roadway, Without<PaperAlgorithm>>,
    vehicles: Query<(&VehicleId, &Position, &Memory, &Hindered)>,
    mut intents: Query<&mut Intent>,
) -> Result {
    for roadway in roadways
        .iter()
        .filter(|roadway| roadway.is_due && roadway.orders.is_none())
    {
        let mut states = vec![VehicleState::fresh(Cell::new(0, 0)); roadway.vehicles.len()];
        let mut hindrances = vec![Hindrance::None; states.len()];
        for (id, position, memory, hindered) in vehicles.iter().filter(|(id, ..)| roadway.has(id)) {
            states[id.vehicle] = VehicleState {
                cell: position.0,
                memory: memory.note,
                rests_until: memory.rests_until,
            };
            hindrances[id.vehicle] = hindered.0;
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
            let mut intent = intents.get_mut(roadway.vehicles[chosen.vehicle as usize])?;
            intent.to = chosen.to;
            intent.memory = chosen.memory;
        }
    }
    Ok(())
}

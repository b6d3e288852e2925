//! Movement under the collision rule: all intents are carried out, or none.

use bevy::prelude::*;

use super::roadway::Roadway;
use super::vehicle::{Color, Intent, Label, Memory, Period, Position, VehicleId};
use crate::sorting::model::{self, Attempt, Cell};
use crate::sorting::planner::Phase;

/// The referee has checked new intents for the vehicles of this run.
#[derive(Message, Clone, Copy, Debug)]
pub struct Checked {
    pub run: usize,
}

pub fn check(
    mut roadways: Query<&mut Roadway>,
    vehicles: Query<(&VehicleId, &Position, &Memory, &Intent)>,
    mut checks: MessageWriter<Checked>,
    mut attempts: Local<Vec<Attempt>>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        attempts.clear();
        for (id, position, memory, intent) in vehicles.iter().filter(|(id, ..)| roadway.has(id)) {
            attempts.extend((intent.to != position.0).then_some(Attempt {
                vehicle: id.vehicle,
                from: position.0,
                to: intent.to,
                rested: roadway.tick >= memory.rests_until,
            }));
        }
        // Which of two vehicles gets the blame must not depend on how entities are stored.
        attempts.sort_by_key(|attempt| attempt.vehicle);
        roadway.conflict = roadway.referee.check(attempts.iter().copied()).err();
        checks.write(Checked { run: roadway.index });
    }
}

/// Takes back the intents of a run that is over, or that has broken a rule.
pub fn stop(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&VehicleId, &Position, &Memory, &mut Intent)>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        if roadway.conflict.is_some() {
            roadway.phase = Some(Phase::Stopped);
        }
        if roadway.is_over() {
            for (_, position, memory, mut intent) in
                vehicles.iter_mut().filter(|(id, ..)| roadway.has(id))
            {
                *intent = Intent::to_stay(position, memory);
            }
        }
    }
}

/// Carries out the checked intents. Each is then one to stay, until a system writes another.
pub fn commit(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&VehicleId, &Intent, &Period, &mut Position, &mut Memory)>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        for (id, intent, period, mut position, mut memory) in &mut vehicles {
            if !roadway.has(id) {
                continue;
            }
            if intent.to != position.0 {
                roadway.referee.shift(position.0, intent.to);
                position.0 = intent.to;
                memory.rests_until = roadway.tick + period.0;
            }
            memory.note = intent.memory;
        }
        roadway.tick += 1;
    }
}

/// Labels follow when vehicles of one colour pass each other.
pub fn relabel(
    roadways: Query<&Roadway>,
    mut vehicles: Query<(&VehicleId, &Color, &Position, &mut Label)>,
) {
    for roadway in roadways.iter().filter(|roadway| roadway.is_due) {
        let mut placed = vec![(model::Color::BLUE, Cell::new(0, 0)); roadway.vehicles.len()];
        for (id, color, position, _) in vehicles.iter().filter(|(id, ..)| roadway.has(id)) {
            placed[id.vehicle] = (color.0, position.0);
        }
        let labels = model::labels(roadway.run.board(), |vehicle| placed[vehicle]);
        for (id, _, _, mut label) in vehicles.iter_mut().filter(|(id, ..)| roadway.has(id)) {
            label.0 = labels[id.vehicle];
        }
    }
}

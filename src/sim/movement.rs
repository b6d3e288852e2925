//! Movement under the collision rule: all intents are carried out, or none.

use bevy::prelude::*;

use super::roadway::{Due, Roadway, Vehicles};
use super::vehicle::{Color, Index, Intent, Label, Memory, Period, Position};
use crate::sorting::model::{self, Attempt, Cell, Rest};
use crate::sorting::planner::Phase;

/// The referee has checked new intents for the vehicles of this roadway.
#[derive(Message, Clone, Copy, Debug)]
pub struct Checked(pub Entity);

pub fn check(
    mut roadways: Query<(Entity, &mut Roadway), With<Due>>,
    vehicles: Vehicles<(&Index, &Position, &Memory, &Intent)>,
    mut checks: MessageWriter<Checked>,
    mut attempts: Local<Vec<Attempt>>,
) {
    for (entity, mut roadway) in &mut roadways {
        attempts.clear();
        for (index, position, memory, intent) in vehicles.on(entity) {
            attempts.extend((intent.to != position.0).then_some(Attempt {
                vehicle: index.0,
                from: position.0,
                to: intent.to,
                rested: memory.rest.is_over(roadway.tick),
            }));
        }
        // Which of two vehicles gets the blame must not depend on how entities are stored.
        attempts.sort_by_key(|attempt| attempt.vehicle);
        roadway.conflict = roadway.referee.check(attempts.iter().copied()).err();
        checks.write(Checked(entity));
    }
}

/// Takes back the intents of a run that is over, or that has broken a rule.
pub fn stop(
    mut roadways: Query<(Entity, &mut Roadway), With<Due>>,
    mut vehicles: Vehicles<(&Position, &Memory, &mut Intent)>,
) {
    for (entity, mut roadway) in &mut roadways {
        if roadway.conflict.is_some() {
            roadway.phase = Some(Phase::Stopped);
        }
        if roadway.is_over() {
            for (position, memory, mut intent) in vehicles.on_mut(entity) {
                *intent = Intent::to_stay(position, memory);
            }
        }
    }
}

/// Carries out the checked intents. Each is then one to stay, until a system writes another.
pub fn commit(
    mut roadways: Query<(Entity, &mut Roadway), With<Due>>,
    mut vehicles: Vehicles<(&Intent, &Period, &mut Position, &mut Memory)>,
) {
    for (entity, mut roadway) in &mut roadways {
        for (intent, period, mut position, mut memory) in vehicles.on_mut(entity) {
            if intent.to != position.0 {
                roadway.referee.shift(position.0, intent.to);
                position.0 = intent.to;
                memory.rest = Rest::after_move(roadway.tick, period.0);
            }
            memory.note = intent.memory;
        }
        roadway.tick += 1;
    }
}

/// Labels follow when vehicles of one colour pass each other.
pub fn relabel(
    roadways: Query<(Entity, &Roadway), With<Due>>,
    mut vehicles: Vehicles<(&Index, &Color, &Position, &mut Label)>,
) {
    for (entity, roadway) in &roadways {
        let mut placed = vec![(model::Color::BLUE, Cell::new(0, 0)); roadway.vehicle_count()];
        for (index, color, position, _) in vehicles.on(entity) {
            placed[index.0] = (color.0, position.0);
        }
        let labels = model::labels(roadway.run.board(), |vehicle| placed[vehicle]);
        for (index, _, _, mut label) in vehicles.on_mut(entity) {
            label.0 = labels[index.0];
        }
    }
}

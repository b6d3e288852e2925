//! A player's tick. No record lies ahead of it: its targets become the vehicles' intents, and the referee judges them.

use bevy::prelude::*;

use super::movement;
use super::roadway::Roadway;
use super::vehicle::{Intent, Memory, Position, VehicleId};
use crate::sorting::model::{Cell, Conflict};

/// Where the player sends each vehicle of the first run, from its last tick.
#[derive(Message, Clone, Debug)]
pub struct Attempted(pub Vec<Cell>);

/// The same targets, if they are legal. Whoever keeps the player's run then adds them to it.
#[derive(Message, Clone, Debug)]
pub struct Judged(pub Result<Vec<Cell>, Conflict>);

pub fn judge(
    mut attempts: MessageReader<Attempted>,
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&VehicleId, &Position, &Memory, &mut Intent)>,
    mut verdicts: MessageWriter<Judged>,
) {
    let Some(Attempted(targets)) = attempts.read().last() else {
        return;
    };
    let Some(mut roadway) = roadways.iter_mut().find(|roadway| roadway.index == 0) else {
        return;
    };
    for (id, _, _, mut intent) in vehicles.iter_mut().filter(|(id, ..)| id.run == 0) {
        intent.to = targets[id.vehicle];
    }
    let verdict = movement::ask_referee(
        &mut roadway,
        vehicles.iter().map(|(id, _, _, intent)| (id, intent)),
    );
    if verdict.is_err() {
        for (_, position, memory, mut intent) in &mut vehicles {
            *intent = Intent::to_stay(position, memory);
        }
    }
    verdicts.write(Judged(verdict.map(|()| targets.clone())));
}

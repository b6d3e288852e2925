//! A tick of a try. No record lies ahead of it: the player's orders become the intents, and are checked like any others.

use std::sync::Arc;

use bevy::prelude::*;

use super::roadway::{Roadway, Vehicles, set_due};
use super::scheduler::Decide;
use super::vehicle::{Index, Intent};
use crate::sorting::model::{Cell, Conflict};
use crate::sorting::planner::{Phase, Plan};

/// The cell to which the player sends each vehicle of the first run, from that run's last tick.
#[derive(Message, Clone, Debug)]
pub struct Attempted(pub Vec<Cell>);

/// The referee's answer to [`Attempted`].
#[derive(Message, Clone, Debug)]
pub struct Judged {
    /// The ticks that the attempt follows.
    pub after: Arc<Plan>,
    /// The attempt's targets, if they are legal. They are carried out once a run that includes them is loaded.
    pub targets: Result<Vec<Cell>, Conflict>,
}

pub fn attempt(world: &mut World) -> Result {
    if world.run_system_cached(take_orders)? {
        world.run_schedule(Decide);
        world.run_system_cached(report)?;
    }
    Ok(())
}

/// Returns whether there are new orders.
fn take_orders(
    mut attempts: MessageReader<Attempted>,
    mut roadways: Query<(Entity, &mut Roadway)>,
    mut commands: Commands,
) -> bool {
    let Some(Attempted(targets)) = attempts.read().last() else {
        return false;
    };
    for (entity, mut roadway) in &mut roadways {
        let is_due = roadway.index == 0 && roadway.tick == roadway.run.ticks();
        set_due(&mut commands, entity, is_due);
        roadway.orders = is_due.then(|| targets.clone());
    }
    true
}

pub fn obey_orders(
    mut roadways: Query<(Entity, &mut Roadway)>,
    mut vehicles: Vehicles<(&Index, &mut Intent)>,
) {
    for (entity, mut roadway) in &mut roadways {
        let Some(orders) = &roadway.orders else {
            continue;
        };
        for (index, mut intent) in vehicles.on_mut(entity) {
            intent.to = orders[index.0];
        }
        roadway.phase = Some(Phase::Sweep);
    }
}

/// A conflict goes to the player, who may try again, and does not end the run.
fn report(mut roadways: Query<&mut Roadway>, mut verdicts: MessageWriter<Judged>) {
    for mut roadway in &mut roadways {
        if let Some(orders) = roadway.orders.take() {
            verdicts.write(Judged {
                after: roadway.run.moves().clone(),
                targets: roadway.conflict.take().map_or(Ok(orders), Err),
            });
        }
    }
}

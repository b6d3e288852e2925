//! Brings each roadway to the clock's tick: by running ticks when it is near, else by seeking in the plan.

use bevy::prelude::*;

use super::{Clock, Intent, Label, Memory, Position, RestsUntil, Roadway, Roadways, Tick};
use crate::show::Snapshot;

/// Vehicle moves that one frame may simulate; a longer way is quicker to seek.
const MOVES_PER_FRAME: usize = 2_000;

impl Roadway {
    /// The clock's tick, or this run's last. A breach is one more tick to try.
    fn target(&self, clock: &Clock) -> u32 {
        (clock.time as u32).min(self.run.plan.ticks())
    }

    fn wants_tick(&self, clock: &Clock) -> bool {
        let meets_breach = self.run.breach_at(self.tick).is_some();
        self.conflict.is_none() && (self.tick < self.target(clock) || meets_breach)
    }
}

pub fn begin_tick(clock: Res<Clock>, mut roadways: Query<&mut Roadway>) {
    for mut roadway in &mut roadways {
        roadway.in_tick = roadway.wants_tick(&clock);
    }
}

pub fn catch_up(world: &mut World) {
    let clock = *world.resource::<Clock>();
    _ = world.run_system_cached(seek_if_far);
    let mut roadways = world.query::<&Roadway>();
    while roadways
        .iter(world)
        .any(|roadway| roadway.wants_tick(&clock))
    {
        world.run_schedule(Tick);
    }
}

type Placed<'a> = (
    &'a mut Position,
    &'a mut Label,
    &'a mut Intent,
    &'a mut Memory,
    &'a mut RestsUntil,
);

fn seek_if_far(clock: Res<Clock>, mut roadways: Query<&mut Roadway>, mut vehicles: Query<Placed>) {
    for mut roadway in &mut roadways {
        let target = roadway.target(&clock);
        let reach = (MOVES_PER_FRAME / roadway.vehicles.len().max(20)).max(1) as u32;
        if (roadway.tick..=roadway.tick + reach).contains(&target) {
            continue;
        }
        let cells = roadway.run.plan.cells_at(target);
        let labels = roadway.run.plan.start().labels(&cells);
        for ((&entity, cell), rank) in roadway.vehicles.iter().zip(cells).zip(labels) {
            if let Ok((mut position, mut label, mut intent, mut memory, mut rest)) =
                vehicles.get_mut(entity)
            {
                // A rest that began before the seek was checked when the plan was made.
                (position.0, label.0, intent.0, memory.0, rest.0) =
                    (cell, rank, cell, target > 0, 0);
            }
        }
        (roadway.tick, roadway.phase, roadway.conflict) =
            (target, roadway.run.plan.phase_at(target), None);
    }
}

/// Brings `snapshots` up to date with the entities, one for each run.
pub fn snapshots(world: &mut World, snapshots: &mut Vec<Snapshot>) {
    let mut vehicles = world.query::<(&Position, &Label)>();
    let roadways = world
        .resource::<Roadways>()
        .0
        .iter()
        .filter_map(|&entity| world.get::<Roadway>(entity));
    for (index, roadway) in roadways.enumerate() {
        if snapshots
            .get(index)
            .is_some_and(|snapshot| snapshot.tick == roadway.tick)
        {
            continue;
        }
        let placed = vehicles.iter_many(world, &roadway.vehicles);
        let (cells, labels) = placed
            .map(|(position, label)| (position.0, label.0))
            .unzip();
        let next = roadway.run.plan.cells_at(roadway.tick + 1);
        let snapshot = Snapshot {
            tick: roadway.tick,
            phase: roadway.phase,
            cells,
            next,
            labels,
            earlier: Vec::new(),
        };
        match snapshots.get_mut(index) {
            Some(stale) => *stale = snapshot,
            None => snapshots.push(snapshot),
        }
    }
}

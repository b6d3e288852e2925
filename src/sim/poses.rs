//! Where the vehicles are between two ticks, and the copy of them that views draw.

use std::sync::OnceLock;

use bevy::prelude::*;

use super::{
    clock::Clock,
    movement::Checked,
    roadway::{Roadway, Vehicles},
    vehicle::{Hindered, Index, Intent, Label, Memory, Pose, Position},
};
use crate::scene::planned::{Snapshot, between};
use crate::sorting::traffic::Hindrance;

/// The entities as lists, one for each run.
#[derive(Resource, Default)]
pub struct Snapshots(pub Vec<Snapshot>);

pub fn interpolate(clock: Res<Clock>, mut vehicles: Query<(&Position, &Intent, &mut Pose)>) {
    let fraction = clock.time().fraction();
    for (position, intent, mut pose) in &mut vehicles {
        pose.0 = between(position.0, intent.to, fraction);
    }
}

type Drawn<'a> = (
    &'a Index,
    &'a Position,
    &'a Intent,
    &'a Label,
    &'a Memory,
    &'a Hindered,
);

pub fn hand_to_views(
    clock: Res<Clock>,
    roadways: Query<(Entity, &Roadway)>,
    vehicles: Vehicles<Drawn>,
    poses: Vehicles<(&Index, &Pose)>,
    mut checks: MessageReader<Checked>,
    mut snapshots: ResMut<Snapshots>,
) {
    let snapshots = &mut snapshots.0;
    snapshots.resize_with(roadways.iter().len(), || Snapshot::blank(0));
    let moved: Vec<Entity> = checks.read().map(|checked| checked.0).collect();
    for (entity, roadway) in &roadways {
        let snapshot = &mut snapshots[roadway.index];
        if moved.contains(&entity) {
            *snapshot = at_whole_tick(roadway, vehicles.on(entity));
        }
        if snapshot.tick() != clock.time().whole() {
            snapshot.earlier = OnceLock::new();
        }
        snapshot.time = clock.time();
        for (index, pose) in poses.on(entity) {
            snapshot.poses[index.0] = pose.0;
        }
    }
}

fn at_whole_tick<'a>(roadway: &Roadway, vehicles: impl Iterator<Item = Drawn<'a>>) -> Snapshot {
    let mut snapshot = Snapshot::blank(roadway.vehicle_count());
    snapshot.phase = roadway.phase.unwrap_or(snapshot.phase);
    snapshot.conflict = roadway.conflict.map(|conflict| (roadway.tick, conflict));
    for (index, position, intent, label, memory, hindered) in vehicles {
        snapshot.cells[index.0] = position.0;
        snapshot.next[index.0] = intent.to;
        snapshot.labels[index.0] = label.0;
        snapshot.memories[index.0] = memory.note;
        if hindered.0 == Hindrance::Stalled && !roadway.is_over() {
            snapshot.stalled.push(index.0);
        }
    }
    snapshot.stalled.sort_unstable();
    snapshot
}

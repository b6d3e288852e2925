//! Where the vehicles are between two ticks, and the copy of them that views draw.

use std::sync::OnceLock;

use bevy::prelude::*;

use super::{
    clock::Clock,
    movement::Checked,
    roadway::Roadway,
    vehicle::{Hindered, Intent, Label, Memory, Pose, Position, VehicleId},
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
    &'a VehicleId,
    &'a Position,
    &'a Intent,
    &'a Label,
    &'a Memory,
    &'a Hindered,
);

pub fn hand_to_views(
    clock: Res<Clock>,
    roadways: Query<&Roadway>,
    vehicles: Query<Drawn>,
    poses: Query<(&VehicleId, &Pose)>,
    mut checks: MessageReader<Checked>,
    mut snapshots: ResMut<Snapshots>,
) {
    let snapshots = &mut snapshots.0;
    snapshots.resize_with(roadways.iter().len(), || Snapshot::blank(0));
    let moved: Vec<usize> = checks.read().map(|checked| checked.run).collect();
    for roadway in roadways
        .iter()
        .filter(|roadway| moved.contains(&roadway.index))
    {
        snapshots[roadway.index] = at_whole_tick(roadway, &vehicles);
    }
    for snapshot in snapshots.iter_mut() {
        if snapshot.tick() != clock.time().whole() {
            snapshot.earlier = OnceLock::new();
        }
        snapshot.time = clock.time();
    }
    for (id, pose) in &poses {
        snapshots[id.run].poses[id.vehicle] = pose.0;
    }
}

fn at_whole_tick(roadway: &Roadway, vehicles: &Query<Drawn>) -> Snapshot {
    let mut snapshot = Snapshot::blank(roadway.vehicles.len());
    snapshot.phase = roadway.phase.unwrap_or(snapshot.phase);
    snapshot.conflict = roadway.conflict.map(|conflict| (roadway.tick, conflict));
    for (id, position, intent, label, memory, hindered) in
        vehicles.iter().filter(|(id, ..)| roadway.has(id))
    {
        snapshot.cells[id.vehicle] = position.0;
        snapshot.next[id.vehicle] = intent.to;
        snapshot.labels[id.vehicle] = label.0;
        snapshot.memories[id.vehicle] = memory.note;
        if hindered.0 == Hindrance::Stalled && !roadway.is_over() {
            snapshot.stalled.push(id.vehicle);
        }
    }
    snapshot.stalled.sort_unstable();
    snapshot
}

//! Where the vehicles are between two ticks, and the copy of them that views draw.

use std::sync::OnceLock;

use bevy::prelude::*;

use super::{
    clock::Clock,
    roadway::{Conflicted, PhaseChosen, Roadway, TickReached},
    vehicle::{Held, Intent, Label, Mind, Pose, Position, Seat},
};
use crate::{
    planner::Phase,
    show::{Snapshot, between},
    traffic::Hold,
};

/// The entities and their messages as lists, one for each run.
#[derive(Resource, Default)]
pub struct Snapshots(pub Vec<Snapshot>);

pub fn interpolate(clock: Res<Clock>, mut vehicles: Query<(&Position, &Intent, &mut Pose)>) {
    let fraction = clock.time.fract();
    for (position, intent, mut pose) in &mut vehicles {
        pose.0 = between(position.0, intent.to, fraction);
    }
}

type Drawn<'a> = (
    &'a Seat,
    &'a Position,
    &'a Intent,
    &'a Label,
    &'a Mind,
    &'a Held,
);

#[derive(bevy::ecs::system::SystemParam)]
pub struct News<'w, 's> {
    ticks: MessageReader<'w, 's, TickReached>,
    phases: MessageReader<'w, 's, PhaseChosen>,
    conflicts: MessageReader<'w, 's, Conflicted>,
}

pub fn hand_to_views(
    clock: Res<Clock>,
    roadways: Query<&Roadway>,
    vehicles: Query<Drawn>,
    poses: Query<(&Seat, &Pose)>,
    mut news: News,
    mut snapshots: ResMut<Snapshots>,
) {
    let snapshots = &mut snapshots.0;
    snapshots.resize_with(roadways.iter().len(), || Snapshot::blank(0));
    let moved: Vec<usize> = news.ticks.read().map(|reached| reached.run).collect();
    for roadway in roadways
        .iter()
        .filter(|roadway| moved.contains(&roadway.index))
    {
        snapshots[roadway.index] = at_whole_tick(roadway, &vehicles);
    }
    for &PhaseChosen { run, phase } in news.phases.read() {
        snapshots[run].phase = phase;
    }
    for &Conflicted {
        run,
        tick,
        conflict,
    } in news.conflicts.read()
    {
        snapshots[run].conflict = Some((tick, conflict));
    }
    for snapshot in snapshots.iter_mut() {
        if snapshot.tick() != clock.time as u32 {
            snapshot.earlier = OnceLock::new();
        }
        snapshot.time = clock.time;
    }
    for (seat, pose) in &poses {
        snapshots[seat.run].poses[seat.vehicle] = pose.0;
    }
}

fn at_whole_tick(roadway: &Roadway, vehicles: &Query<Drawn>) -> Snapshot {
    let mut snapshot = Snapshot::blank(roadway.vehicles.len());
    let is_over = matches!(roadway.phase, Some(Phase::Sorted | Phase::Stopped));
    for (seat, position, intent, label, mind, held) in vehicles
        .iter()
        .filter(|(seat, ..)| seat.run == roadway.index)
    {
        snapshot.cells[seat.vehicle] = position.0;
        snapshot.next[seat.vehicle] = intent.to;
        snapshot.labels[seat.vehicle] = label.0;
        snapshot.memories[seat.vehicle] = mind.memory;
        if held.0 == Hold::Stalled && !is_over {
            snapshot.stalled.push(seat.vehicle);
        }
    }
    snapshot.stalled.sort_unstable();
    snapshot
}

//! The paper's numbers as components. Only vehicles on a board that the paper covers have them.

use bevy::{ecs::query::QueryData, prelude::*};

use super::roadway::{Due, Roadway, Vehicles};
use super::vehicle::{Color, Index, Label, Period, Position, StartCell};
use crate::scene::planned::Run;
use crate::sorting::{analysis::live_f, model};

/// The columns ahead of the vehicle's start that do not hold its colour. It has to drive that many.
#[derive(Component)]
pub struct Front(pub u32);

/// The columns behind the vehicle's start that hold its colour.
#[derive(Component)]
pub struct Back(pub u32);

/// The paper's f*: front plus back inside S, and front alone outside it.
#[derive(Component)]
pub struct FStar(pub u32);

/// The columns still to go plus the back, on a run that this counts down. None before the first tick.
#[derive(Component)]
pub struct LiveF(pub Option<u32>);

/// The column in which the vehicle ends: its start, plus its front towards its exit.
#[derive(Component)]
pub struct Destination(pub u32);

/// The vehicle has the largest f*, and has to move.
#[derive(Component)]
pub struct Critical;

/// The vehicle starts in S, the columns in which red and blue must pass each other.
#[derive(Component)]
pub struct InS;

/// The vehicle is the nearest one outside S on its side.
#[derive(Component)]
pub struct Anchor;

/// What the panel's table shows of a vehicle.
#[derive(QueryData)]
pub struct TableRow {
    pub index: &'static Index,
    pub color: &'static Color,
    pub start: &'static StartCell,
    pub label: &'static Label,
    pub period: &'static Period,
    pub f_values: Option<(&'static Front, &'static Back, &'static FStar)>,
    pub live_f: Option<&'static LiveF>,
    pub is_critical: Has<Critical>,
}

/// Gives the `entities` of a run's vehicles their f-values, if the paper covers its board.
pub fn insert(world: &mut World, run: &Run, entities: &[Entity]) {
    let Some(analysis) = run.solution.analysis() else {
        return;
    };
    let vehicles = run.board().vehicles().iter().zip(analysis.values());
    for (index, (vehicle, value)) in vehicles.enumerate() {
        let destination = match vehicle.color {
            model::Color::RED => vehicle.cell.column + value.front,
            _ => vehicle.cell.column - value.front,
        };
        let mut entity = world.entity_mut(entities[index]);
        entity.insert((
            Front(value.front),
            Back(value.back),
            FStar(value.f),
            Destination(destination),
        ));
        if value.critical && value.f > 0 {
            entity.insert(Critical);
        }
        if analysis.in_s(vehicle.cell.column) {
            entity.insert(InS);
        }
        if analysis.anchors.contains(&Some(index)) {
            entity.insert(Anchor);
        }
        if run.counts_down() {
            entity.insert(LiveF(None));
        }
    }
}

pub fn count_down(
    roadways: Query<(Entity, &Roadway), With<Due>>,
    mut vehicles: Vehicles<(&Position, &Destination, &Back, &mut LiveF)>,
) {
    for (entity, roadway) in &roadways {
        for (position, destination, back, mut live) in vehicles.on_mut(entity) {
            let to_go = position.0.column.abs_diff(destination.0);
            live.0 = (roadway.tick > 0).then(|| live_f(to_go, back.0));
        }
    }
}

//! The selected vehicle.

use bevy::prelude::*;

use super::{document::Arrived, planning::LatestPlan};
use crate::app::ui::action::{SelectAction, UiAction};
use crate::app::ui::modes::Work;
use crate::scene::planned::PlannedScene;
use crate::sorting::model::Cell;

/// The selected vehicle, by its starting cell, which stays the same through replanning.
#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub struct Selection(pub Option<Cell>);

impl Selection {
    pub fn vehicle(self, planned: &PlannedScene) -> Option<usize> {
        planned.board.vehicle_at(self.0?)
    }

    pub fn of(planned: &PlannedScene, vehicle: usize) -> Self {
        Self(
            planned
                .board
                .vehicles()
                .get(vehicle)
                .map(|vehicle| vehicle.cell),
        )
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Selection>()
        .add_systems(Update, select.in_set(Work::Edit));
}

fn select(
    mut actions: MessageReader<UiAction>,
    mut arrivals: MessageReader<Arrived>,
    latest: Res<LatestPlan>,
    mut selection: ResMut<Selection>,
) {
    if arrivals
        .read()
        .filter(|&&arrived| arrived == Arrived::Opened)
        .count()
        > 0
    {
        selection.set_if_neq(Selection(None));
    }
    let planned = &latest.planned;
    for action in actions.read() {
        let next = match *action {
            UiAction::Escape => Selection(None),
            UiAction::Select(SelectAction::Vehicle(cell)) => Selection(cell),
            UiAction::Select(SelectAction::Step(step)) => {
                let count = planned.board.vehicles().len();
                Selection::of(
                    planned,
                    selection.vehicle(planned).map_or(0, |vehicle| {
                        (vehicle + count).wrapping_add_signed(step) % count
                    }),
                )
            }
            _ => continue,
        };
        selection.set_if_neq(next);
    }
}

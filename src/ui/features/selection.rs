//! The selected vehicle.

use bevy::prelude::*;

use super::{document::Arrived, planning::Planned};
use crate::{
    model::Cell,
    show::Show,
    ui::{
        action::{Action, SelectAction},
        modes::Work,
    },
};

/// By its starting cell, which names it through replanning.
#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub struct Selection(pub Option<Cell>);

impl Selection {
    pub fn vehicle(self, show: &Show) -> Option<usize> {
        show.board.vehicle_at(self.0?)
    }

    pub fn of(show: &Show, vehicle: usize) -> Self {
        Self(
            show.board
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
    mut actions: MessageReader<Action>,
    mut arrivals: MessageReader<Arrived>,
    planned: Res<Planned>,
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
    let show = &planned.show;
    for action in actions.read() {
        let next = match *action {
            Action::Escape => Selection(None),
            Action::Select(SelectAction::Vehicle(cell)) => Selection(cell),
            Action::Select(SelectAction::Step(step)) => {
                let count = show.board.vehicles().len();
                Selection::of(
                    show,
                    selection.vehicle(show).map_or(0, |vehicle| {
                        (vehicle + count).wrapping_add_signed(step) % count
                    }),
                )
            }
            _ => continue,
        };
        selection.set_if_neq(next);
    }
}

//! Puts the studio's planned scene on the road, and works its clock.

use bevy::prelude::*;

use super::{
    document::{Arrived, SceneFile},
    planning::{LatestPlan, Planning},
    selection::Selection,
};
use crate::app::ui::action::{TimeAction, UiAction};
use crate::app::ui::launch::Origin;
use crate::app::ui::modes::{Screen, SidePage, Work};
use crate::scene::planned::TickTime;
use crate::sim::{Clock, Loaded, SPEEDS, Transport};
use crate::support::platform;

pub fn plugin(app: &mut App) {
    let studio = (
        load,
        play_new_scenes,
        obey,
        rest_on_the_start.run_if(|| platform::IS_BROWSER),
        return_from_the_exits.run_if(resource_changed::<Selection>),
    );
    let first = Loaded(app.world().resource::<LatestPlan>().planned.clone());
    app.insert_resource(first)
        .add_systems(
            Update,
            studio
                .chain()
                .run_if(in_state(Screen::Studio))
                .in_set(Work::Follow),
        )
        .add_systems(OnEnter(SidePage::Edit), rewind)
        .add_systems(
            OnTransition {
                exited: Screen::Try,
                entered: Screen::Studio,
            },
            rewind,
        );
}

/// Edits are to the start.
fn rewind(mut orders: MessageWriter<Transport>) {
    orders.write(Transport::Seek(0.into()));
}

fn load(latest: Res<LatestPlan>, mut loaded: ResMut<Loaded>, mut orders: MessageWriter<Transport>) {
    if loaded.0.board != latest.planned.board {
        orders.write(Transport::Seek(0.into()));
    }
    loaded.set_if_neq(Loaded(latest.planned.clone()));
}

/// A scene that has just been opened or reloaded plays by itself, as soon as it has a plan.
fn play_new_scenes(
    mut arrivals: MessageReader<Arrived>,
    planning: Res<Planning>,
    page: Res<State<SidePage>>,
    mut orders: MessageWriter<Transport>,
    mut is_due: Local<bool>,
) {
    if arrivals.read().count() > 0 {
        orders.write(Transport::Seek(0.into()));
        *is_due = true;
    }
    *is_due &= *page != SidePage::Edit && !platform::prefers_reduced_motion();
    if planning.job().is_none() && platform::is_visible() && std::mem::take(&mut *is_due) {
        orders.write(Transport::Restart);
    }
}

/// The panel speaks of the start, so for a visitor who has left the clock alone the demo goes back there once it has played.
fn rest_on_the_start(
    mut actions: MessageReader<UiAction>,
    file: Res<SceneFile>,
    clock: Res<Clock>,
    latest: Res<LatestPlan>,
    mut orders: MessageWriter<Transport>,
    mut is_touched: Local<bool>,
) {
    *is_touched |= actions
        .read()
        .any(|action| matches!(action, UiAction::Time(_)));
    if !*is_touched
        && matches!(file.origin, Origin::BuiltIn(0))
        && clock.time() >= latest.planned.end()
    {
        orders.write(Transport::Seek(0.into()));
    }
}

fn obey(
    mut actions: MessageReader<UiAction>,
    clock: Res<Clock>,
    latest: Res<LatestPlan>,
    mut orders: MessageWriter<Transport>,
) {
    for action in actions.read() {
        let &UiAction::Time(action) = action else {
            continue;
        };
        let speed = clock.speed;
        orders.write(match action {
            TimeAction::Play => Transport::Toggle,
            TimeAction::PlayBackward => Transport::ToggleBackward,
            TimeAction::StepForward => Transport::StepForward,
            TimeAction::StepBack => Transport::StepBack,
            TimeAction::ToStart => Transport::Seek(0.into()),
            TimeAction::ToEnd => Transport::Seek(latest.planned.ticks().into()),
            TimeAction::Seek(time) => Transport::Seek(time),
            TimeAction::Faster => Transport::Speed(
                SPEEDS
                    .into_iter()
                    .find(|&next| next > speed)
                    .unwrap_or(speed),
            ),
            TimeAction::Slower => Transport::Speed(
                SPEEDS
                    .into_iter()
                    .rfind(|&next| next < speed)
                    .unwrap_or(speed),
            ),
            TimeAction::Speed(speed) => Transport::Speed(speed),
            TimeAction::Loop => Transport::Loop(!clock.looping),
        });
    }
}

/// The columns that a selection lights are left behind at the exits.
fn return_from_the_exits(
    selection: Res<Selection>,
    clock: Res<Clock>,
    latest: Res<LatestPlan>,
    mut orders: MessageWriter<Transport>,
) {
    let last = TickTime::from(latest.planned.ticks());
    if selection.0.is_some() && clock.time() > last && !clock.is_moving() {
        orders.write(Transport::Seek(last));
    }
}

//! One plugin for each feature of the window. A feature uses only those above it in [`add`].

pub mod auditing;
pub mod authoring;
pub mod camera;
pub mod console;
pub mod document;
pub mod editing;
pub mod exporting;
pub mod files;
pub mod memory;
pub mod notices;
pub mod opening;
pub mod planning;
pub mod playback;
pub mod presenting;
pub mod recent;
pub mod recovery;
pub mod rule_file;
pub mod selection;

pub mod spread;
pub mod talks;
pub mod trying;

use bevy::prelude::*;

use super::{
    action::UiAction,
    job::Waker,
    launch::Launch,
    modes::{Dialog, Screen, SidePage, Work},
};
use crate::sim::{self, SimSystems};

/// Everything but the operating system's window and the drawing.
pub fn add(app: &mut App, launch: Launch, waker: Waker) {
    app.init_state::<Screen>()
        .init_state::<SidePage>()
        .init_state::<Dialog>()
        .add_message::<UiAction>()
        .insert_resource(waker)
        .configure_sets(
            Update,
            (Work::Edit, Work::Plan, Work::Follow, SimSystems, Work::Draw).chain(),
        )
        // A dialog that a feature opens must outlast the menu that closes in the same frame.
        .add_systems(Update, switch_modes.before(Work::Edit))
        .add_plugins((sim::plugin, notices::plugin));
    document::add(app, &launch);
    planning::add(app, &launch);
    talks::add(app, &launch);
    recent::add(app, &launch);
    memory::add(app, &launch);
    recovery::add(app, &launch);
    app.add_plugins((
        selection::plugin,
        camera::plugin,
        playback::plugin,
        editing::plugin,
        spread::plugin,
        auditing::plugin,
    ));
    presenting::add(app, &launch);
    trying::plugin(app);
    app.add_plugins((
        console::plugin,
        authoring::plugin,
        exporting::plugin,
        opening::plugin,
        files::plugin,
    ));
}

fn switch_modes(
    mut actions: MessageReader<UiAction>,
    mut page: ResMut<NextState<SidePage>>,
    mut dialog: ResMut<NextState<Dialog>>,
) {
    for action in actions.read() {
        match *action {
            UiAction::Page(next) => (*page).set_if_neq(next),
            UiAction::Dialog(next) => (*dialog).set_if_neq(next),
            _ => {}
        }
    }
}

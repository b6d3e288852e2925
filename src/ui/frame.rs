//! One frame of the window: the keys, the panels and the stage, and the actions that come of them.

use bevy::prelude::*;
use egui::Ui;
use egui_file_dialog::DialogState;

use super::{
    action::{Action, EditAction, FileAction, Leave},
    features::{document::Editor, files::Picker},
    job::Waker,
    keys,
    launch::Origin,
    modes::{Dialog, Screen},
    panels::{self, Desk, Roads},
    style,
};
use crate::{scene::Theme, sim::Clock};

/// An action is carried out in the next frame, and a change of mode shows in the one after.
const FRAMES_TO_SETTLE: u8 = 3;

#[derive(Resource, Default)]
struct Memory {
    theme: Option<Theme>,
    was_typing: bool,
    frames_to_settle: u8,
    roads: Roads,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Memory>();
    let context = app.world().resource::<Waker>().0.clone();
    style::install_fonts(&context);
}

pub fn draw(ui: &mut Ui, world: &mut World) {
    world.resource_scope(|world, mut memory: Mut<Memory>| {
        let context = ui.ctx().clone();
        let mut desk = Desk::new(world);
        let theme = desk.theme();
        if memory.theme.replace(theme) != Some(theme) {
            style::install(&context, theme);
            ui.set_style(context.global_style());
        }
        read_input(&context, &mut desk, memory.was_typing);
        let sight = panels::show(ui, &mut desk, &mut memory.roads);
        let mut actions = desk.actions;

        actions.extend(pick_file(&context, world));
        memory.was_typing = context.egui_wants_keyboard_input();
        let is_between_gestures =
            !memory.was_typing && !context.input(|input| input.pointer.any_down());
        if is_between_gestures && world.resource::<Editor>().is_in_gesture() {
            actions.push(EditAction::EndGesture.into());
        }
        memory.frames_to_settle = if actions.is_empty() {
            memory.frames_to_settle.saturating_sub(1)
        } else {
            FRAMES_TO_SETTLE
        };
        if memory.frames_to_settle > 0 || world.resource::<Clock>().is_moving() {
            context.request_repaint();
        }
        world.write_message_batch(actions);
        world.insert_resource(memory.roads.take_backdrops());
        if let Some(sight) = sight {
            world.insert_resource(sight);
        }
    });
}

fn read_input(context: &egui::Context, desk: &mut Desk<'_>, was_typing: bool) {
    let screen: Screen = desk.mode();
    let dialog: Dialog = desk.mode();
    let is_typing = was_typing || context.egui_wants_keyboard_input();
    for action in keys::pressed(context, screen) {
        match dialog {
            Dialog::Help if action == Dialog::Help.into() => desk.send(Dialog::None),
            Dialog::None if !is_typing || action == FileAction::Save.into() => desk.send(action),
            _ => {}
        }
    }
    if let Some(path) = context.input(|input| {
        input
            .raw
            .dropped_files
            .first()
            .map(|file| file.path().to_owned())
    }) {
        desk.send(Leave::Open(Origin::File(path)));
    }
}

/// The file dialog keeps state of its own, so it alone is drawn with a hand on the world.
fn pick_file(context: &egui::Context, world: &mut World) -> Option<Action> {
    let mut picker = world.get_resource_mut::<Picker>()?;
    // The dialog's search and path fields are always black.
    style::in_the_dark(context, || _ = picker.dialog.update(context));
    let path = picker.dialog.take_picked();
    (*picker.dialog.state() != DialogState::Open)
        .then(|| FileAction::Picked(picker.purpose.clone(), path).into())
}

//! One frame of the window: the keys, the panels and the stage, and the actions that come of them.

use bevy::prelude::*;
use egui::Ui;
use egui_file_dialog::DialogState;

use super::{
    action::{EditAction, FileAction, Leave, PresentAction, TryAction, UiAction},
    features::{document::Editor, files::Picker},
    focus,
    form::Form,
    job::Waker,
    keys,
    launch::Origin,
    modes::{Dialog, Screen},
    panels::{self, PanelContext, Roads},
    style,
};
use crate::app::ui::features::{presenting::Presenter, trying::Trying};
use crate::scene::file::{Ask, Theme};
use crate::sim::Clock;

/// An action is carried out in the next frame, and a change of mode shows in the one after.
const FRAMES_TO_SETTLE: u8 = 3;

#[derive(Resource, Default)]
struct FrameState {
    /// The theme that is installed, and whether it is for a phone.
    style: Option<(Theme, bool)>,
    size: Option<egui::Vec2>,
    was_typing: bool,
    frames_to_settle: u8,
    roads: Roads,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<FrameState>();
    let context = app.world().resource::<Waker>().0.clone();
    style::install_fonts(&context);
}

pub fn draw(ui: &mut Ui, world: &mut World) {
    world.resource_scope(|world, mut memory: Mut<FrameState>| {
        let context = ui.ctx().clone();
        let mut panel = PanelContext::new(world);
        let look = (panel.theme(), Form::of(&context).is_phone());
        if memory.style.replace(look) != Some(look) {
            style::install(&context, look.0, look.1);
            ui.set_style(context.global_style());
        }
        focus::pass_over_a_popup(&context);
        read_input(&context, &mut panel, memory.was_typing);
        let stage_view = panels::show(ui, &mut panel, &mut memory.roads);
        let mut actions = panel.actions;

        actions.extend(pick_file(&context, world));
        focus::ring(&context, look.0);
        memory.was_typing = context.text_edit_focused();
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
        // A new size takes a few frames to reach the road's picture.
        if memory.size.replace(context.content_rect().size()) != memory.size {
            memory.frames_to_settle = FRAMES_TO_SETTLE;
        }
        if memory.frames_to_settle > 0
            || (world.resource::<Clock>().is_moving() && !is_minimised(world))
        {
            context.request_repaint();
        }
        world.write_message_batch(actions);
        world.insert_resource(std::mem::take(&mut memory.roads.backdrops));
        if let Some(stage_view) = stage_view {
            world.insert_resource(stage_view);
        }
    });
}

/// Whether every window has no area, as Windows reports of a minimised one. Nothing then waits for the screen, so frames have no limit.
fn is_minimised(world: &mut World) -> bool {
    let areas = Vec::from_iter(
        world
            .query::<&Window>()
            .iter(world)
            .map(|window| window.physical_size().element_product()),
    );
    areas.into_iter().max() == Some(0)
}

/// One frame of the presenter's window, whose keys work as in the other.
pub fn draw_console(ui: &mut Ui, world: &mut World) {
    let context = ui.ctx().clone();
    let mut panel = PanelContext::new(world);
    let theme = panel.theme();
    if ui.data_mut(|data| {
        data.get_temp_mut_or_default::<Option<Theme>>(egui::Id::NULL)
            .replace(theme)
    }) != Some(theme)
    {
        style::install(&context, theme, false);
        ui.set_style(context.global_style());
    }
    read_input(&context, &mut panel, false);
    panels::console::show(ui, &mut panel);
    focus::ring(&context, theme);
    let actions = panel.actions;
    if !actions.is_empty() {
        world.resource_mut::<FrameState>().frames_to_settle = FRAMES_TO_SETTLE;
        context.request_repaint();
    }
    world.write_message_batch(actions);
}

fn read_input(context: &egui::Context, panel: &mut PanelContext<'_>, was_typing: bool) {
    let screen: Screen = panel.mode();
    let dialog: Dialog = panel.mode();
    let is_typing = was_typing || context.text_edit_focused();
    let actions = typed_number(context, panel).unwrap_or_else(|| keys::pressed(context, screen));
    // After a shortcut, Space and Enter must do what they always do, and not press a button that Tab once reached.
    if screen != Screen::Studio && dialog == Dialog::None && !is_typing && !actions.is_empty() {
        context.memory_mut(egui::Memory::stop_text_input);
    }
    for action in actions {
        match dialog {
            Dialog::Help if action == Dialog::Help.into() => panel.send(Dialog::None),
            Dialog::None if !is_typing || action == FileAction::Save.into() => panel.send(action),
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
        panel.send(Leave::Open(Origin::File(path)));
    }
}

/// While a guess or a prediction is asked for, the actions of the keys that belong to it, if any was pressed.
fn typed_number(context: &egui::Context, panel: &PanelContext<'_>) -> Option<Vec<UiAction>> {
    let presenter: &Presenter = panel.get();
    let actions: Vec<UiAction> = match panel.mode() {
        Screen::Presenter if presenter.asks() == Some(Ask::Guess) => {
            let digits = keys::typed_digits(context, !presenter.guess.is_empty()).into_iter();
            let is_entered = context.memory(|memory| memory.focused().is_none())
                && context.input(|input| input.key_pressed(egui::Key::Enter));
            digits
                .map(PresentAction::Guess)
                .chain(is_entered.then_some(PresentAction::Next))
                .map(UiAction::from)
                .collect()
        }
        Screen::Try if panel.get::<Trying>().is_asking() => {
            let digits = keys::typed_digits(context, true).into_iter();
            digits.map(|digit| TryAction::Digit(digit).into()).collect()
        }
        _ => Vec::new(),
    };
    (!actions.is_empty()).then_some(actions)
}

/// The file dialog keeps state of its own, so unlike the panels it needs to change the world.
fn pick_file(context: &egui::Context, world: &mut World) -> Option<UiAction> {
    let mut picker = world.get_resource_mut::<Picker>()?;
    picker.dialog.update(context);
    style::lighten_black_fields(context);
    let path = picker.dialog.take_picked();
    (*picker.dialog.state() != DialogState::Open)
        .then(|| FileAction::Picked(picker.purpose.clone(), path).into())
}

//! Corrections to the input that bevy_egui gives egui.

use bevy::{
    input::keyboard::Key,
    prelude::*,
    time::{TimeSystems, TimeUpdateStrategy},
};
use bevy_egui::{EguiInput, EguiInputSet, input::ModifierKeysState};
use web_time::Instant;

pub fn plugin(app: &mut App) {
    let before_keys = hold_released_modifiers
        .after(EguiInputSet::InitReading)
        .before(EguiInputSet::FocusContext);
    let after_keys = (let_go_of_modifiers, drop_repeated_modifiers, name_the_paste)
        .after(EguiInputSet::WriteEguiEvents);
    app.add_systems(First, read_the_time.before(TimeSystems))
        .add_systems(PreUpdate, (before_keys, after_keys));
}

/// Bevy dates a frame by the end of the one before. A sleep would then seem to pass between the press that
/// ends it and the release, and egui would take the click for a long press.
fn read_the_time(mut strategy: ResMut<TimeUpdateStrategy>) {
    *strategy = TimeUpdateStrategy::ManualInstant(Instant::now());
}

fn modifiers(state: &mut ModifierKeysState) -> [(&mut bool, Key); 4] {
    [
        (&mut state.shift, Key::Shift),
        (&mut state.ctrl, Key::Control),
        (&mut state.alt, Key::Alt),
        (&mut state.win, Key::Super),
    ]
}

/// Every key of a frame gets the modifiers as they are at its end, so on a slow frame a quick Ctrl+Z would be a Z.
fn hold_released_modifiers(keys: Res<ButtonInput<Key>>, mut state: ResMut<ModifierKeysState>) {
    modifiers(&mut state)
        .into_iter()
        .for_each(|(is_down, key)| *is_down |= keys.just_released(key));
}

fn let_go_of_modifiers(keys: Res<ButtonInput<Key>>, mut state: ResMut<ModifierKeysState>) {
    for (is_down, key) in modifiers(&mut state) {
        if keys.just_released(key.clone()) {
            *is_down = keys.pressed(key);
        }
    }
}

/// The modifiers are reported as changed in every frame, and any event makes egui ask for another: it would never idle.
fn drop_repeated_modifiers(
    mut inputs: Query<(&mut EguiInput, Has<bevy_egui::PrimaryEguiContext>)>,
    mut known: Local<[egui::Modifiers; 2]>,
) {
    for (mut input, is_main) in &mut inputs {
        let known = &mut known[usize::from(is_main)];
        input.events.retain(|event| match event {
            egui::Event::ModifiersChanged(now) => std::mem::replace(&mut *known, *now) != *now,
            _ => true,
        });
    }
}

/// The clipboard arrives as typed text, right after the key that pastes.
fn name_the_paste(mut inputs: Query<&mut EguiInput>) {
    for mut input in &mut inputs {
        let mut follows_the_key = false;
        for event in &mut input.events {
            if let (true, egui::Event::Text(text)) = (follows_the_key, &mut *event) {
                *event = egui::Event::Paste(std::mem::take(text));
            }
            follows_the_key = matches!(event, egui::Event::Key { key: egui::Key::V, pressed: true, modifiers, .. } if modifiers.command);
        }
    }
}

//! The one table of keys, which feeds the shortcuts, the tooltips and the help.

use std::sync::LazyLock;

use clap::ValueEnum;
use egui::{Context, Event, Key, KeyboardShortcut, Modifiers};

use super::{
    action::{
        CameraAction, EditAction, ExportAction, FileAction, Leave, PlanAction, PresentAction,
        Purpose, SelectAction, TimeAction, UiAction, ViewAction,
    },
    modes::{Dialog, Screen, SidePage},
};
use crate::app::ui::action::{ConsoleAction, TryAction};
use crate::scene::file::{Mode, Overlay};

/// Ctrl, or on a Mac the Command key.
const COMMAND: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;
const STUDIO: &[Screen] = &[Screen::Studio];
const PRESENTER: &[Screen] = &[Screen::Presenter];
const TRY: &[Screen] = &[Screen::Try];
const ALL: &[Screen] = &[Screen::Studio, Screen::Presenter, Screen::Try];

const ZOOM_STEP: f64 = 1.4;
/// A share of the view.
const PAN_STEP: f64 = 0.1;
const TURN_DEGREES: f64 = 10.0;
const TILT_DEGREES: f64 = 6.0;
const OVERLAY_KEYS: [Key; 7] = [
    Key::Num4,
    Key::Num5,
    Key::Num6,
    Key::Num7,
    Key::Num8,
    Key::Num9,
    Key::Num0,
];

pub struct Binding {
    pub action: UiAction,
    pub name: &'static str,
    modifiers: Modifiers,
    keys: Vec<Key>,
}

/// Keys that belong together, and the screens on which they are safe.
pub struct Group {
    pub title: &'static str,
    pub screens: &'static [Screen],
    pub bindings: Vec<Binding>,
}

fn key(action: impl Into<UiAction>, name: &'static str, keys: &[Key]) -> Binding {
    chord(Modifiers::NONE, action, name, keys)
}

fn chord(
    modifiers: Modifiers,
    action: impl Into<UiAction>,
    name: &'static str,
    keys: &[Key],
) -> Binding {
    Binding {
        action: action.into(),
        name,
        modifiers,
        keys: keys.to_vec(),
    }
}

pub static GROUPS: LazyLock<Vec<Group>> = LazyLock::new(|| {
    let group = |title, screens, mut bindings: Vec<Binding>| {
        bindings.retain(|binding| binding.action.is_offered());
        Group {
            title,
            screens,
            bindings,
        }
    };
    vec![
        group("Time", STUDIO, time()),
        group("Planning", STUDIO, planning()),
        group("Pages", STUDIO, pages()),
        group("Presenting", PRESENTER, presenting()),
        group("Driving", TRY, driving()),
        group("View", ALL, view()),
        group("Overlays", &[Screen::Studio, Screen::Presenter], overlays()),
        group("Camera", ALL, camera()),
        group("Vehicles", STUDIO, vehicles()),
        group("Editing", STUDIO, editing()),
        group("Files", STUDIO, files()),
        group("Window", ALL, window()),
    ]
});

fn time() -> Vec<Binding> {
    vec![
        key(TimeAction::Play, "Play or pause", &[Key::Space, Key::Enter]),
        key(TimeAction::PlayBackward, "Play backwards", &[Key::B]),
        key(
            TimeAction::StepForward,
            "Step forward",
            &[Key::ArrowRight, Key::PageDown],
        ),
        key(
            TimeAction::StepBack,
            "Step back",
            &[Key::ArrowLeft, Key::PageUp],
        ),
        key(TimeAction::ToStart, "Go to the start", &[Key::Home]),
        key(TimeAction::ToEnd, "Go to the last tick", &[Key::End]),
        key(
            TimeAction::Faster,
            "Faster",
            &[Key::CloseBracket, Key::ArrowUp],
        ),
        key(
            TimeAction::Slower,
            "Slower",
            &[Key::OpenBracket, Key::ArrowDown],
        ),
        key(TimeAction::Loop, "Loop", &[Key::L]),
    ]
}

fn planning() -> Vec<Binding> {
    vec![
        key(PlanAction::NextAlgorithm, "Next algorithm", &[Key::A]),
        key(PlanAction::SwitchCompare, "Compare", &[Key::C]),
        key(
            PlanAction::SwitchFinish,
            "Finish on the bottom row",
            &[Key::O],
        ),
        key(PlanAction::Stop, "Stop planning", &[Key::X]),
    ]
}

fn pages() -> Vec<Binding> {
    vec![
        key(PresentAction::Explain, "Explain", &[Key::I]),
        key(TryAction::Start, "Try it", &[Key::V]),
        key(PresentAction::Start, "Present", &[Key::P, Key::F5]),
        key(SidePage::Why, "Why", &[Key::W]),
        key(SidePage::Charts, "Charts", &[Key::D]),
        key(SidePage::Rules, "Rules", &[Key::Y]),
        key(SidePage::Edit, "Edit", &[Key::E]),
    ]
}

/// A clicker sends Page Up and Page Down or the arrows, a full stop or B to blank, and F5 and Escape.
fn presenting() -> Vec<Binding> {
    vec![
        key(
            PresentAction::Next,
            "Next",
            &[Key::Space, Key::ArrowRight, Key::ArrowDown, Key::PageDown],
        ),
        key(
            PresentAction::Back,
            "Back",
            &[Key::ArrowLeft, Key::ArrowUp, Key::PageUp, Key::Backspace],
        ),
        key(PresentAction::First, "First step", &[Key::Home]),
        key(PresentAction::Last, "Last step", &[Key::End]),
        key(PresentAction::RunOn, "Play on, or pause", &[Key::Enter]),
        key(
            PresentAction::Blank,
            "Blank the screen",
            &[Key::B, Key::Period],
        ),
        key(ConsoleAction::Switch, "Presenter's window", &[Key::S]),
        key(ConsoleAction::SwapScreens, "Swap screens", &[Key::X]),
        key(ConsoleAction::Spot, "Spot", &[Key::L]),
        key(
            PresentAction::FullScreen,
            "Full screen",
            &[Key::F5, Key::F11],
        ),
        key(PresentAction::Stop, "Close", &[Key::Escape, Key::P]),
    ]
}

fn driving() -> Vec<Binding> {
    vec![
        key(TryAction::Go, "Go", &[Key::Space, Key::Enter]),
        key(TryAction::Choose(1), "Next car", &[Key::Period, Key::Tab]),
        key(TryAction::Choose(-1), "Previous car", &[Key::Comma]),
        key(TryAction::Steer(-1, 0), "Send it left", &[Key::ArrowLeft]),
        key(TryAction::Steer(1, 0), "Send it right", &[Key::ArrowRight]),
        key(TryAction::Steer(0, 1), "Send it up", &[Key::ArrowUp]),
        key(TryAction::Steer(0, -1), "Send it down", &[Key::ArrowDown]),
        key(TryAction::Steer(0, 0), "Make it wait", &[Key::W]),
        key(TryAction::Undo, "Undo", &[Key::U, Key::Backspace]),
        key(TryAction::Restart, "Start again", &[Key::Home]),
        key(TryAction::Hint, "Hint", &[Key::T]),
        key(TryAction::Explain, "Explain", &[Key::I]),
        key(PresentAction::Next, "Go on with the talk", &[Key::PageDown]),
        key(PresentAction::Back, "Go back in the talk", &[Key::PageUp]),
        key(TryAction::Stop, "Close", &[Key::Escape]),
    ]
}

fn view() -> Vec<Binding> {
    vec![
        key(ViewAction::Mode(Mode::Freeway), "Freeway", &[Key::Num1]),
        key(ViewAction::Mode(Mode::Top), "Top", &[Key::Num2]),
        key(ViewAction::Mode(Mode::Diagram), "Diagram", &[Key::Num3]),
        key(ViewAction::SwitchRoad, "Across or along", &[Key::R]),
        key(ViewAction::SwitchTheme, "Day or night", &[Key::N]),
    ]
}

fn overlays() -> Vec<Binding> {
    let mut keys = OVERLAY_KEYS.chunks(1);
    let bind = |&overlay: &Overlay| {
        key(
            ViewAction::Overlay(overlay),
            crate::scene::planned::overlay_name(overlay),
            keys.next().unwrap_or(&[]),
        )
    };
    Overlay::value_variants().iter().map(bind).collect()
}

fn camera() -> Vec<Binding> {
    let pan = |across, up, name, key| chord(SHIFT, CameraAction::Nudge(across, up), name, &[key]);
    let orbit =
        |turn, tilt, name, key| chord(COMMAND, CameraAction::Orbit(turn, tilt), name, &[key]);
    vec![
        key(CameraAction::Fit, "Fit", &[Key::F]),
        key(
            CameraAction::Zoom(ZOOM_STEP),
            "Zoom in",
            &[Key::Plus, Key::Equals],
        ),
        key(
            CameraAction::Zoom(1.0 / ZOOM_STEP),
            "Zoom out",
            &[Key::Minus],
        ),
        pan(-PAN_STEP, 0.0, "Pan left", Key::ArrowLeft),
        pan(PAN_STEP, 0.0, "Pan right", Key::ArrowRight),
        pan(0.0, PAN_STEP, "Pan up", Key::ArrowUp),
        pan(0.0, -PAN_STEP, "Pan down", Key::ArrowDown),
        orbit(-TURN_DEGREES, 0.0, "Orbit left", Key::ArrowLeft),
        orbit(TURN_DEGREES, 0.0, "Orbit right", Key::ArrowRight),
        orbit(0.0, TILT_DEGREES, "Orbit up", Key::ArrowUp),
        orbit(0.0, -TILT_DEGREES, "Orbit down", Key::ArrowDown),
    ]
}

fn vehicles() -> Vec<Binding> {
    vec![
        key(SelectAction::Step(1), "Next vehicle", &[Key::Period]),
        key(SelectAction::Step(-1), "Previous vehicle", &[Key::Comma]),
        key(CameraAction::Follow, "Follow", &[Key::G]),
        key(EditAction::StallSelected, "Stall", &[Key::S]),
        key(UiAction::Escape, "Deselect", &[Key::Escape]),
    ]
}

fn editing() -> Vec<Binding> {
    vec![
        key(EditAction::NextTool, "Next tool", &[Key::T]),
        // A Mac's "delete" key is Backspace.
        key(
            EditAction::EraseSelected,
            "Erase",
            &[Key::Delete, Key::Backspace],
        ),
        key(EditAction::Shuffle, "Shuffle", &[Key::U]),
        key(EditAction::TakeShot, "Take shot", &[Key::K]),
        key(Dialog::Caption, "Add caption", &[Key::M]),
        chord(COMMAND, EditAction::Undo, "Undo", &[Key::Z]),
        chord(COMMAND.plus(SHIFT), EditAction::Redo, "Redo", &[Key::Z]),
        chord(COMMAND, EditAction::Redo, "Redo", &[Key::Y]),
    ]
}

fn files() -> Vec<Binding> {
    vec![
        key(Leave::Neighbour(1), "Next scene", &[Key::J]),
        chord(SHIFT, Leave::Neighbour(-1), "Previous scene", &[Key::J]),
        chord(COMMAND, Leave::New, "New", &[Key::N]),
        chord(COMMAND, FileAction::Pick(Purpose::Open), "Open…", &[Key::O]),
        chord(COMMAND, FileAction::Save, "Save", &[Key::S]),
        chord(
            COMMAND.plus(SHIFT),
            FileAction::Pick(Purpose::Save(None)),
            "Save as…",
            &[Key::S],
        ),
    ]
}

fn window() -> Vec<Binding> {
    vec![
        chord(COMMAND, ExportAction::Open, "Export…", &[Key::E]),
        key(FileAction::CopyLink, "Copy link", &[]),
        key(Dialog::Help, "Help", &[Key::H, Key::F1, Key::Questionmark]),
        chord(COMMAND, Leave::Quit, "Quit", &[Key::Q]),
    ]
}

fn bindings_on(screen: Screen) -> impl Iterator<Item = &'static Binding> {
    GROUPS
        .iter()
        .filter(move |group| group.screens.contains(&screen))
        .flat_map(|group| &group.bindings)
}

pub fn binding(action: &UiAction) -> Option<&'static Binding> {
    GROUPS
        .iter()
        .flat_map(|group| &group.bindings)
        .find(|binding| binding.action == *action)
}

impl Binding {
    pub fn has_keys(&self) -> bool {
        !self.keys.is_empty()
    }

    /// Its first keys, as this system writes them.
    pub fn keys(&self, context: &Context) -> String {
        const MOST_LISTED: usize = 2;
        let name = |&key: &Key| {
            let name = context.format_shortcut(&KeyboardShortcut::new(self.modifiers, key));
            let symbol = match key {
                Key::ArrowLeft => "←",
                Key::ArrowRight => "→",
                Key::ArrowUp => "↑",
                Key::ArrowDown => "↓",
                Key::Period | Key::Comma => key.name(),
                Key::PageDown => "PgDn",
                Key::PageUp => "PgUp",
                _ => key.symbol_or_name(),
            };
            name.strip_suffix(key.name())
                .map_or(name.clone(), |modifiers| format!("{modifiers}{symbol}"))
        };
        self.keys
            .iter()
            .take(MOST_LISTED)
            .map(name)
            .collect::<Vec<_>>()
            .join("  ")
    }
}

/// While a guess is wanted, digits belong to it.
pub fn typed_guess(context: &Context, has_digits: bool) -> Vec<UiAction> {
    let action = |event: &Event| match event {
        Event::Text(text) => text
            .parse()
            .ok()
            .filter(char::is_ascii_digit)
            .map(|digit| PresentAction::Guess(Some(digit))),
        Event::Key {
            key: Key::Backspace,
            pressed: true,
            ..
        } if has_digits => Some(PresentAction::Guess(None)),
        Event::Key {
            key: Key::Enter,
            pressed: true,
            ..
        } => Some(PresentAction::Next),
        _ => None,
    };
    context.input(|input| {
        input
            .events
            .iter()
            .filter_map(action)
            .map(UiAction::from)
            .collect()
    })
}

/// The actions of the keys that went down in this frame, and of a pasted board.
pub fn pressed(context: &Context, screen: Screen) -> Vec<UiAction> {
    let has_focus =
        context.memory(|memory| memory.focused().is_some()) && !context.text_edit_focused();
    let action = |event: &Event| match event {
        // These work the control that Tab has reached.
        Event::Key {
            key:
                Key::Space
                | Key::Enter
                | Key::ArrowLeft
                | Key::ArrowRight
                | Key::ArrowUp
                | Key::ArrowDown,
            ..
        } if has_focus => None,
        Event::Paste(text) if screen == Screen::Studio => {
            Some(EditAction::Paste(text.clone()).into())
        }
        &Event::Key {
            key,
            pressed: true,
            modifiers,
            ..
        } => {
            let mut candidates = bindings_on(screen).filter(|binding| binding.keys.contains(&key));
            // Many layouts need Shift for digits and signs.
            let takes_shift = bindings_on(screen)
                .any(|binding| binding.keys.contains(&key) && binding.modifiers.shift);
            let modifiers = Modifiers {
                shift: modifiers.shift && takes_shift,
                ..modifiers
            };
            candidates
                .find(|binding| modifiers.matches_exact(binding.modifiers))
                .map(|binding| binding.action.clone())
        }
        _ => None,
    };
    context.input(|input| input.events.iter().filter_map(action).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_has_two_meanings_on_one_screen() {
        for &screen in ALL {
            let chords = bindings_on(screen)
                .flat_map(|binding| binding.keys.iter().map(|&key| (binding.modifiers, key)));
            let all: Vec<_> = chords.collect();
            assert!(
                all.iter()
                    .enumerate()
                    .all(|(index, chord)| !all[..index].contains(chord))
            );
        }
    }

    #[test]
    fn no_key_edits_or_replans_while_presenting() {
        for binding in bindings_on(Screen::Presenter) {
            let is_unsafe = matches!(
                binding.action,
                UiAction::Edit(_) | UiAction::Plan(_) | UiAction::Dialog(Dialog::Caption)
            );
            assert!(!is_unsafe, "{}", binding.name);
        }
    }
}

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
use crate::app::export::FigureKind;
use crate::app::ui::action::{ConsoleAction, ExportKind, TryAction};
use crate::scene::file::{Mode, Overlay};
use crate::scene::planned::overlay_name;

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

/// An action with its name, and as yet no keys.
fn bind(action: impl Into<UiAction>, name: &'static str) -> Binding {
    Binding {
        action: action.into(),
        name,
        modifiers: Modifiers::NONE,
        keys: Vec::new(),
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
        bind(TimeAction::Play, "Play or pause").to(&[Key::Space, Key::Enter]),
        bind(TimeAction::PlayBackward, "Play backwards").to(&[Key::B]),
        bind(TimeAction::StepForward, "Step forward").to(&[Key::ArrowRight, Key::PageDown]),
        bind(TimeAction::StepBack, "Step back").to(&[Key::ArrowLeft, Key::PageUp]),
        bind(TimeAction::ToStart, "Go to the start").to(&[Key::Home]),
        bind(TimeAction::ToEnd, "Go to the last tick").to(&[Key::End]),
        bind(TimeAction::Faster, "Faster").to(&[Key::CloseBracket, Key::ArrowUp]),
        bind(TimeAction::Slower, "Slower").to(&[Key::OpenBracket, Key::ArrowDown]),
        bind(TimeAction::Loop, "Loop").to(&[Key::L]),
    ]
}

fn planning() -> Vec<Binding> {
    vec![
        bind(PlanAction::NextAlgorithm, "Next algorithm").to(&[Key::A]),
        bind(PlanAction::SwitchCompare, "Compare").to(&[Key::C]),
        bind(PlanAction::SwitchFinish, "Finish on the bottom row").to(&[Key::O]),
        bind(PlanAction::Stop, "Stop planning").to(&[Key::X]),
    ]
}

fn pages() -> Vec<Binding> {
    vec![
        bind(PresentAction::Explain, "Explain").to(&[Key::I]),
        bind(TryAction::Start, "Try it").to(&[Key::V]),
        bind(PresentAction::Start, "Present").to(&[Key::P, Key::F5]),
        bind(Leave::BuiltInTalk("puzzles"), "Puzzles"),
        bind(Leave::BuiltInTalk("paper"), "The paper"),
        bind(SidePage::Why, "Why").to(&[Key::W]),
        bind(SidePage::Charts, "Charts").to(&[Key::D]),
        bind(SidePage::Rules, "Rules").to(&[Key::Y]),
        bind(SidePage::Edit, "Edit").to(&[Key::E]),
    ]
}

/// A clicker sends Page Up and Page Down or the arrows, a full stop or B to blank, and F5 and Escape.
fn presenting() -> Vec<Binding> {
    vec![
        bind(PresentAction::Next, "Next").to(&[
            Key::Space,
            Key::ArrowRight,
            Key::ArrowDown,
            Key::PageDown,
        ]),
        bind(PresentAction::Back, "Back").to(&[
            Key::ArrowLeft,
            Key::ArrowUp,
            Key::PageUp,
            Key::Backspace,
        ]),
        bind(PresentAction::First, "First step").to(&[Key::Home]),
        bind(PresentAction::Last, "Last step").to(&[Key::End]),
        bind(PresentAction::RunOn, "Play on, or pause").to(&[Key::Enter]),
        bind(PresentAction::Blank, "Blank the screen").to(&[Key::B, Key::Period]),
        bind(ConsoleAction::Switch, "Presenter's window").to(&[Key::S]),
        bind(ConsoleAction::SwapScreens, "Swap screens").to(&[Key::X]),
        bind(ConsoleAction::Spot, "Spot").to(&[Key::L]),
        bind(PresentAction::FullScreen, "Full screen").to(&[Key::F5, Key::F11]),
        bind(PresentAction::Stop, "Close").to(&[Key::Escape, Key::P]),
    ]
}

fn driving() -> Vec<Binding> {
    vec![
        bind(TryAction::Go, "Go").to(&[Key::Space]),
        bind(TryAction::GoOn, "Go, or next puzzle").to(&[Key::Enter]),
        bind(TryAction::Choose(1), "Next car").to(&[Key::Period]),
        bind(TryAction::Choose(-1), "Previous car").to(&[Key::Comma]),
        bind(TryAction::Steer(-1, 0), "Send it left").to(&[Key::ArrowLeft]),
        bind(TryAction::Steer(1, 0), "Send it right").to(&[Key::ArrowRight]),
        bind(TryAction::Steer(0, 1), "Send it up").to(&[Key::ArrowUp]),
        bind(TryAction::Steer(0, -1), "Send it down").to(&[Key::ArrowDown]),
        bind(TryAction::Steer(0, 0), "Make it wait").to(&[Key::W]),
        bind(TryAction::Undo, "Undo").to(&[Key::U, Key::Backspace]),
        bind(TryAction::Undo, "Undo").with(COMMAND, Key::Z),
        bind(TryAction::Restart, "Start again").to(&[Key::Home]),
        bind(TryAction::Hint, "Hint").to(&[Key::T]),
        bind(TryAction::ShowSolution, "Show the solution"),
        bind(TryAction::Race, "Race the planner"),
        bind(FileAction::Pick(Purpose::Plan), "Save as a plan…"),
        bind(Dialog::Results, "Results"),
        bind(TryAction::Explain, "Explain").to(&[Key::I]),
        bind(PresentAction::Next, "Go on with the talk").to(&[Key::PageDown]),
        bind(PresentAction::Back, "Go back in the talk").to(&[Key::PageUp]),
        bind(TryAction::Stop, "Close").to(&[Key::Escape]),
    ]
}

fn view() -> Vec<Binding> {
    vec![
        bind(ViewAction::Mode(Mode::Freeway), "Freeway").to(&[Key::Num1]),
        bind(ViewAction::Mode(Mode::Top), "Top").to(&[Key::Num2]),
        bind(ViewAction::Mode(Mode::Diagram), "Diagram").to(&[Key::Num3]),
        bind(ViewAction::SwitchRoad, "Across or along").to(&[Key::R]),
        bind(ViewAction::SwitchTheme, "Day or night").to(&[Key::N]),
        bind(ViewAction::SwitchSymbols, "Symbols").to(&[Key::Z]),
        bind(ViewAction::SwitchScale, "To scale"),
        bind(ViewAction::SwitchScenery, "Scenery"),
    ]
}

fn overlays() -> Vec<Binding> {
    let mut keys = OVERLAY_KEYS.chunks(1);
    let binding = |&overlay: &Overlay| {
        bind(ViewAction::Overlay(overlay), overlay_name(overlay)).to(keys.next().unwrap_or(&[]))
    };
    Overlay::value_variants().iter().map(binding).collect()
}

fn camera() -> Vec<Binding> {
    let pan = |across, up, name, key| bind(CameraAction::Nudge(across, up), name).with(SHIFT, key);
    let orbit =
        |turn, tilt, name, key| bind(CameraAction::Orbit(turn, tilt), name).with(COMMAND, key);
    vec![
        bind(CameraAction::Fit, "Fit").to(&[Key::F]),
        bind(CameraAction::Zoom(ZOOM_STEP), "Zoom in").to(&[Key::Plus, Key::Equals]),
        bind(CameraAction::Zoom(1.0 / ZOOM_STEP), "Zoom out").to(&[Key::Minus]),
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
        bind(SelectAction::Step(1), "Next vehicle").to(&[Key::Period]),
        bind(SelectAction::Step(-1), "Previous vehicle").to(&[Key::Comma]),
        bind(CameraAction::Follow, "Follow").to(&[Key::G]),
        bind(EditAction::StallSelected, "Stall car").to(&[Key::S]),
        bind(UiAction::Escape, "Deselect").to(&[Key::Escape]),
    ]
}

fn editing() -> Vec<Binding> {
    vec![
        bind(EditAction::NextTool, "Next tool").to(&[Key::T]),
        // A Mac's "delete" key is Backspace.
        bind(EditAction::EraseSelected, "Erase").to(&[Key::Delete, Key::Backspace]),
        bind(EditAction::Shuffle, "Shuffle").to(&[Key::U]),
        bind(EditAction::TakeShot, "Take shot").to(&[Key::K]),
        bind(Dialog::Caption, "Add caption").to(&[Key::M]),
        bind(EditAction::Undo, "Undo").with(COMMAND, Key::Z),
        bind(EditAction::Redo, "Redo").with(COMMAND.plus(SHIFT), Key::Z),
        bind(EditAction::Redo, "Redo").with(COMMAND, Key::Y),
    ]
}

fn files() -> Vec<Binding> {
    vec![
        bind(Leave::Neighbour(1), "Next scene").to(&[Key::J]),
        bind(Leave::Neighbour(-1), "Previous scene").with(SHIFT, Key::J),
        bind(Leave::New, "New").with(COMMAND, Key::N),
        bind(FileAction::Pick(Purpose::Open), "Open…").with(COMMAND, Key::O),
        bind(FileAction::Save, "Save").with(COMMAND, Key::S),
        bind(FileAction::Pick(Purpose::Save(None)), "Save as…").with(COMMAND.plus(SHIFT), Key::S),
    ]
}

fn window() -> Vec<Binding> {
    vec![
        bind(ExportAction::Open, "Export…").with(COMMAND, Key::E),
        bind(
            ExportAction::Download(ExportKind::Still),
            "Save this view as PNG",
        ),
        bind(
            ExportAction::Download(ExportKind::Figure(FigureKind::Strip)),
            "Save a figure as SVG",
        ),
        bind(FileAction::CopyLink, "Copy link"),
        bind(Dialog::Help, "Help").to(&[Key::H, Key::F1, Key::Questionmark]),
        bind(Leave::Quit, "Quit").with(COMMAND, Key::Q),
    ]
}

fn bindings_on(screen: Screen) -> impl Iterator<Item = &'static Binding> {
    GROUPS
        .iter()
        .filter(move |group| group.screens.contains(&screen))
        .flat_map(|group| &group.bindings)
}

pub fn binding(action: &UiAction) -> Option<&'static Binding> {
    let mut bindings = GROUPS.iter().flat_map(|group| &group.bindings);
    bindings.find(|binding| binding.action == *action)
}

impl Binding {
    fn to(mut self, keys: &[Key]) -> Self {
        self.keys = keys.to_vec();
        self
    }

    fn with(self, modifiers: Modifiers, key: Key) -> Self {
        Self { modifiers, ..self }.to(&[key])
    }

    pub fn has_keys(&self) -> bool {
        !self.keys.is_empty()
    }

    /// The binding's first keys, as this system writes them.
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
        let names: Vec<String> = self.keys.iter().take(MOST_LISTED).map(name).collect();
        names.join("  ")
    }
}

/// While a number is wanted, the digits that were typed in this frame, with `None` for each that was taken back.
pub fn typed_digits(context: &Context, has_digits: bool) -> Vec<Option<char>> {
    let digit = |event: &Event| match event {
        Event::Text(text) => text.parse().ok().filter(char::is_ascii_digit).map(Some),
        Event::Key {
            key: Key::Backspace,
            pressed: true,
            ..
        } if has_digits => Some(None),
        _ => None,
    };
    context.input(|input| input.events.iter().filter_map(digit).collect())
}

/// The actions of the keys that went down in this frame, and of a pasted board.
pub fn pressed(context: &Context, screen: Screen) -> Vec<UiAction> {
    let has_focus =
        context.memory(|memory| memory.focused().is_some()) && !context.text_edit_focused();
    let action = |event: &Event| match event {
        // A control that Tab has reached needs these keys for itself. A clicker and a player need the arrows more.
        Event::Key {
            key: Key::Space | Key::Enter,
            ..
        } if has_focus => None,
        Event::Key {
            key: Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown,
            ..
        } if has_focus && screen == Screen::Studio => None,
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
            let is_first = |(index, chord): (usize, _)| !all[..index].contains(chord);
            assert!(all.iter().enumerate().all(is_first));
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

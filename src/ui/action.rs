//! Everything that a user can ask for, with its name and its keys.

use egui::{Context, Event, Key, KeyboardShortcut, Modifiers};

use crate::scene::{Mode, Overlay};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Play,
    PlayBackward,
    StepForward,
    StepBack,
    ToStart,
    ToEnd,
    Faster,
    Slower,
    Loop,
    View(Mode),
    SwitchRoad,
    SwitchTheme,
    Overlay(Overlay),
    Tab(Tab),
    Present,
    Help,
    Escape,
    Fit,
    Follow,
    Zoom(f64),
    /// By a share of the view, across and up.
    Pan(f64, f64),
    /// By degrees around and up.
    Orbit(f64, f64),
    /// Selects the next vehicle or the one before.
    Select(isize),
    /// Opens the next built-in scene or the one before.
    Scene(isize),
    NextAlgorithm,
    Compare,
    SwitchFinish,
    StopPlanning,
    NextTool,
    EraseSelected,
    Shuffle,
    TakeShot,
    AddCaption,
    Undo,
    Redo,
    New,
    Open,
    Save,
    SaveAs,
    Export,
    Quit,
}

/// The pages of the side panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Why,
    Charts,
    Edit,
}

pub struct Binding {
    pub action: Action,
    pub name: &'static str,
    modifiers: Modifiers,
    keys: &'static [Key],
}

const fn plain(action: Action, name: &'static str, keys: &'static [Key]) -> Binding {
    Binding {
        action,
        name,
        modifiers: Modifiers::NONE,
        keys,
    }
}

const fn with(
    modifiers: Modifiers,
    action: Action,
    name: &'static str,
    keys: &'static [Key],
) -> Binding {
    Binding {
        action,
        name,
        modifiers,
        keys,
    }
}

const CTRL: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;

pub const BINDINGS: &[(&str, &[Binding])] = &[
    (
        "Time",
        &[
            plain(Action::Play, "Play or pause", &[Key::Space, Key::Enter]),
            plain(Action::PlayBackward, "Play backwards", &[Key::B]),
            plain(
                Action::StepForward,
                "Step forward",
                &[Key::ArrowRight, Key::PageDown],
            ),
            plain(
                Action::StepBack,
                "Step back",
                &[Key::ArrowLeft, Key::PageUp],
            ),
            plain(Action::ToStart, "Go to the start", &[Key::Home]),
            plain(Action::ToEnd, "Go to the last tick", &[Key::End]),
            plain(Action::Faster, "Faster", &[Key::CloseBracket, Key::ArrowUp]),
            plain(
                Action::Slower,
                "Slower",
                &[Key::OpenBracket, Key::ArrowDown],
            ),
            plain(Action::Loop, "Loop", &[Key::L]),
        ],
    ),
    (
        "Planning",
        &[
            plain(Action::NextAlgorithm, "Next algorithm", &[Key::A]),
            plain(Action::Compare, "Compare", &[Key::C]),
            plain(Action::SwitchFinish, "Finish on the bottom row", &[Key::O]),
            plain(Action::StopPlanning, "Stop planning", &[Key::X]),
        ],
    ),
    (
        "View",
        &[
            plain(Action::View(Mode::Freeway), "Freeway", &[Key::Num1]),
            plain(Action::View(Mode::Top), "Top", &[Key::Num2]),
            plain(Action::View(Mode::Diagram), "Diagram", &[Key::Num3]),
            plain(Action::SwitchRoad, "Across or along", &[Key::R]),
            plain(Action::SwitchTheme, "Day or night", &[Key::N]),
            plain(Action::Tab(Tab::Why), "Why", &[Key::W]),
            plain(Action::Tab(Tab::Charts), "Charts", &[Key::D]),
            plain(Action::Present, "Present", &[Key::P, Key::F5]),
            plain(Action::Help, "Help", &[Key::H, Key::F1]),
            plain(Action::Escape, "Close or deselect", &[Key::Escape]),
        ],
    ),
    (
        "Overlays",
        &[
            plain(Action::Overlay(Overlay::FValues), "f-values", &[Key::Num4]),
            plain(Action::Overlay(Overlay::Labels), "Labels", &[Key::Num5]),
            plain(Action::Overlay(Overlay::Critical), "Critical", &[Key::Num6]),
            plain(Action::Overlay(Overlay::Anchors), "Anchors", &[Key::Num7]),
            plain(Action::Overlay(Overlay::S), "S", &[Key::Num8]),
            plain(Action::Overlay(Overlay::Trails), "Trails", &[Key::Num9]),
        ],
    ),
    (
        "Camera",
        &[
            plain(Action::Fit, "Fit", &[Key::F]),
            plain(Action::Follow, "Follow", &[Key::G]),
            plain(Action::Zoom(1.4), "Zoom in", &[Key::Plus, Key::Equals]),
            plain(Action::Zoom(1.0 / 1.4), "Zoom out", &[Key::Minus]),
            with(SHIFT, Action::Pan(-0.1, 0.0), "Pan left", &[Key::ArrowLeft]),
            with(
                SHIFT,
                Action::Pan(0.1, 0.0),
                "Pan right",
                &[Key::ArrowRight],
            ),
            with(SHIFT, Action::Pan(0.0, 0.1), "Pan up", &[Key::ArrowUp]),
            with(SHIFT, Action::Pan(0.0, -0.1), "Pan down", &[Key::ArrowDown]),
            with(
                CTRL,
                Action::Orbit(-10.0, 0.0),
                "Orbit left",
                &[Key::ArrowLeft],
            ),
            with(
                CTRL,
                Action::Orbit(10.0, 0.0),
                "Orbit right",
                &[Key::ArrowRight],
            ),
            with(CTRL, Action::Orbit(0.0, 6.0), "Orbit up", &[Key::ArrowUp]),
            with(
                CTRL,
                Action::Orbit(0.0, -6.0),
                "Orbit down",
                &[Key::ArrowDown],
            ),
            plain(Action::Select(1), "Next vehicle", &[Key::Period]),
            plain(Action::Select(-1), "Previous vehicle", &[Key::Comma]),
        ],
    ),
    (
        "Editing",
        &[
            plain(Action::Tab(Tab::Edit), "Edit", &[Key::E]),
            plain(Action::NextTool, "Next tool", &[Key::T]),
            plain(Action::EraseSelected, "Erase vehicle", &[Key::Delete]),
            plain(Action::Shuffle, "Shuffle", &[Key::U]),
            plain(Action::TakeShot, "Take shot", &[Key::K]),
            plain(Action::AddCaption, "Add caption", &[Key::M]),
            with(CTRL, Action::Undo, "Undo", &[Key::Z]),
            with(CTRL, Action::Redo, "Redo", &[Key::Y]),
            with(CTRL.plus(SHIFT), Action::Redo, "Redo", &[Key::Z]),
        ],
    ),
    (
        "Files",
        &[
            plain(Action::Scene(1), "Next scene", &[Key::J]),
            with(SHIFT, Action::Scene(-1), "Previous scene", &[Key::J]),
            with(CTRL, Action::New, "New", &[Key::N]),
            with(CTRL, Action::Open, "Open…", &[Key::O]),
            with(CTRL, Action::Save, "Save", &[Key::S]),
            with(CTRL.plus(SHIFT), Action::SaveAs, "Save as…", &[Key::S]),
            with(CTRL, Action::Export, "Export…", &[Key::E]),
            with(CTRL, Action::Quit, "Quit", &[Key::Q]),
        ],
    ),
];

fn bindings() -> impl Iterator<Item = &'static Binding> {
    BINDINGS.iter().flat_map(|(_, bindings)| *bindings)
}

impl Binding {
    pub fn keys(&self, context: &Context) -> String {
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
        self.keys.iter().map(name).collect::<Vec<_>>().join("  ")
    }
}

impl Action {
    fn binding(self) -> Option<&'static Binding> {
        bindings().find(|binding| binding.action == self)
    }

    pub fn name(self) -> &'static str {
        self.binding().map_or("", |binding| binding.name)
    }

    pub fn keys(self, context: &Context) -> String {
        self.binding()
            .map(|binding| binding.keys(context))
            .unwrap_or_default()
    }

    /// The actions of the keys that went down in this frame. To a presenter, Space steps as a clicker does.
    pub fn pressed(context: &Context, is_presenting: bool) -> Vec<Self> {
        let action = |event: &Event| match *event {
            Event::Key {
                key: Key::Space,
                pressed: true,
                ..
            } if is_presenting => Some(Self::StepForward),
            Event::Key {
                key: Key::Questionmark,
                pressed: true,
                ..
            } => Some(Self::Help),
            Event::Key {
                key,
                pressed: true,
                modifiers,
                ..
            } => {
                // Many layouts need Shift for digits and signs.
                let takes_shift = bindings()
                    .any(|binding| binding.modifiers.shift && binding.keys.contains(&key));
                let modifiers = Modifiers {
                    shift: modifiers.shift && takes_shift,
                    ..modifiers
                };
                let is_pressed = |binding: &&Binding| {
                    binding.keys.contains(&key) && modifiers.matches_exact(binding.modifiers)
                };
                bindings().find(is_pressed).map(|binding| binding.action)
            }
            _ => None,
        };
        context.input(|input| input.events.iter().filter_map(action).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_has_two_meanings() {
        let all: Vec<_> = bindings()
            .flat_map(|binding| binding.keys.iter().map(|&key| (binding.modifiers, key)))
            .collect();
        assert!(
            all.iter()
                .enumerate()
                .all(|(index, keys)| !all[..index].contains(keys))
        );
    }
}

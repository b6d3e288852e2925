//! The window's modes, and the order of its work within a frame.

use bevy::prelude::*;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Screen {
    /// The stage among its panels.
    #[default]
    Studio,
    /// A presentation, step by step. Nothing here edits.
    Presenter,
    /// The player makes the moves.
    Try,
}

/// The pages of the side panel.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SidePage {
    #[default]
    Why,
    Charts,
    Rules,
    Edit,
}

/// What covers the window, and takes its keys.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialog {
    #[default]
    None,
    Help,
    Export,
    Caption,
    Picker,
    Question,
    /// All menus, on a phone.
    Menu,
    /// The results of a talk's puzzles.
    Results,
}

/// In this order, and all before the simulation; the frame is drawn after it.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub enum Work {
    /// Files are opened and saved, and actions edit the scene.
    Edit,
    /// The scene becomes a planned scene.
    Plan,
    /// What follows from the planned scene: the selection, the camera, the clock.
    Follow,
    Draw,
}

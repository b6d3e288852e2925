//! The window. Panels read the world and ask for [`action::Action`]s, which the [`studio::Studio`] carries out.

mod action;
mod compositing;
mod dialogs;
mod editor;
mod edits;
mod export;
mod input;
mod measure;
mod panels;
mod perform;
mod planning;
mod pointer;
mod stage;
mod studio;
mod style;
#[cfg(test)]
mod tests;
mod watch;
mod widgets;
mod window;

use std::path::PathBuf;

pub use measure::Measure;
pub use window::run;

use crate::{
    exchange::ForeignPlan,
    planner::Options,
    scene::{Document, Overrides},
};

/// What the window opens on.
pub struct Launch {
    /// The scene as it is written.
    pub document: Document,
    pub path: Option<PathBuf>,
    pub overrides: Overrides,
    pub options: Options,
    pub foreign: Option<ForeignPlan>,
    pub present: bool,
}

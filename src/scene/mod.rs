//! Scenes: RON in and out, validation, diagnostics, and the built-in ones.

mod builtin;
mod check;
mod explain;
mod format;
mod outline;
mod overrides;
mod patch;
mod start;
#[cfg(test)]
mod tests;
mod value;

use std::{path::Path, sync::Arc};

pub use builtin::{BUILT_IN, DEMO};
pub use check::{check_fps, check_video_size};
pub use format::{
    Caption, Holds, Mode, Overlay, Quality, Road, Scene, Shot, Theme, VERSION, Video, View,
};
pub use overrides::Overrides;
pub use start::{Entry, Start};

use crate::{files, limits, model::Board, problem::Problem};

/// A valid scene with its board.
#[derive(Clone, Debug)]
pub struct Document {
    pub scene: Scene,
    pub board: Arc<Board>,
    /// The text that the scene was read from, whose comments and layout a save keeps. It may be empty.
    pub source: Arc<str>,
}

impl Document {
    /// A scene that was not read from text.
    pub fn new(scene: Scene) -> Result<Self, Problem> {
        let board = check::check(&scene).map_err(|fault| fault.problem)?;
        Ok(Self {
            scene,
            board: Arc::new(board),
            source: Arc::from(""),
        })
    }

    /// A scene of nothing but a board in the one-line notation; `origin` says where the text is from.
    pub fn of_board(text: &str, origin: &str, rows: u32) -> Result<Self, Problem> {
        let board =
            Board::parse(text, rows).map_err(|error| Problem::of_board(error, origin, text))?;
        let scene = Scene::new(Start::of_board(&board));
        Ok(Self {
            scene,
            board: Arc::new(board),
            source: Arc::from(""),
        })
    }

    pub fn open(path: &Path) -> Result<Self, Problem> {
        Self::read(&path.display().to_string(), &files::read_text(path)?)
    }

    pub fn read(file: &str, text: &str) -> Result<Self, Problem> {
        let scene = parse(file, text)?;
        let board = check::check(&scene).map_err(|fault| fault.located(file, text))?;
        Ok(Self {
            scene,
            board: Arc::new(board),
            source: Arc::from(text),
        })
    }

    /// This document with another scene in it.
    pub fn changed_to(&self, scene: Scene) -> Result<Self, Problem> {
        Ok(Self {
            source: self.source.clone(),
            ..Self::new(scene)?
        })
    }

    /// The scene as RON: the source with only the changes made, or tidy new text.
    pub fn text(&self) -> String {
        let new = value::of_scene(&self.scene);
        let Ok(old) = parse("", &self.source) else {
            return format!("{}\n", new.text(0));
        };
        patch::patch(&self.source, &value::of_scene(&old), &new)
            .filter(|text| parse("", text).is_ok_and(|scene| scene == self.scene))
            .unwrap_or_else(|| format!("{}{}\n", patch::comments(&self.source, ""), new.text(0)))
    }
}

fn parse(file: &str, text: &str) -> Result<Scene, Problem> {
    if let Some(span) = outline::too_deep(text, limits::NESTING) {
        let message = format!(
            "brackets are nested past the limit of {} deep",
            limits::NESTING
        );
        return Err(Problem::new(message)
            .hint("a scene needs four or five at most")
            .at(file, text, span));
    }
    let options =
        ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    options
        .from_str(text)
        .map_err(|error| explain::explain(&error, file, text))
}

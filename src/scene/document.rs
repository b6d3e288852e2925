//! A checked scene, with the text and the folder that it came from.

use std::{path::Path, sync::Arc};

use super::{KIND, Scene, Start, check, patch, value};
use crate::{files, model::Board, notation, problem::Problem};

/// A valid scene with its board.
#[derive(Clone, Debug)]
pub struct Document {
    pub scene: Scene,
    pub board: Arc<Board>,
    /// The text that the scene was read from, whose comments and layout a save keeps. It may be empty.
    pub source: Arc<str>,
    /// What paths in the scene start from; empty for the current folder.
    pub folder: Arc<Path>,
}

impl Document {
    /// A scene that was not read from text.
    pub fn new(scene: Scene) -> Result<Self, Problem> {
        let board = check::check(&scene).map_err(|fault| fault.problem)?;
        Ok(Self {
            scene,
            board: Arc::new(board),
            source: Arc::from(""),
            folder: Path::new("").into(),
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
            folder: Path::new("").into(),
        })
    }

    pub fn open(path: &Path) -> Result<Self, Problem> {
        let document = Self::read(&path.display().to_string(), &files::read_text(path)?)?;
        Ok(Self {
            folder: path.parent().unwrap_or(Path::new("")).into(),
            ..document
        })
    }

    pub fn read(file: &str, text: &str) -> Result<Self, Problem> {
        let scene = parse(file, text)?;
        let board = check::check(&scene).map_err(|fault| fault.located(file, text))?;
        Ok(Self {
            scene,
            board: Arc::new(board),
            source: Arc::from(text),
            folder: Path::new("").into(),
        })
    }

    /// This document with another scene in it.
    pub fn changed_to(&self, scene: Scene) -> Result<Self, Problem> {
        Ok(Self {
            source: self.source.clone(),
            folder: self.folder.clone(),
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
    notation::parse(&KIND, file, text)
}

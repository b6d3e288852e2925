//! A checked scene, with the text and the folder that it came from.

use std::{path::Path, sync::Arc};

use super::{KIND, Scene, Start, check, patch, value};
use crate::{
    files::{self, Style},
    model::Board,
    notation,
    problem::Problem,
};

/// A valid scene with its board.
#[derive(Clone, Debug)]
pub struct Document {
    pub scene: Scene,
    pub board: Arc<Board>,
    /// The text that the scene was read from, whose comments and layout a save keeps. It has LF
    /// line ends, as from [`files::read_text`], and may be empty.
    pub source: Arc<str>,
    /// The encoding and line ends that a save keeps.
    pub style: Arc<Style>,
    /// What paths in the scene start from; empty for the current folder.
    pub folder: Arc<Path>,
}

impl Document {
    /// A scene that was not read from text.
    pub fn new(scene: Scene) -> Result<Self, Problem> {
        let board = check::check(&scene).map_err(|fault| fault.problem)?;
        Ok(Self::checked(scene, board))
    }

    fn checked(scene: Scene, board: Board) -> Self {
        Self {
            scene,
            board: Arc::new(board),
            source: Arc::default(),
            style: Arc::default(),
            folder: Path::new("").into(),
        }
    }

    /// A scene of nothing but a board in the one-line notation; `origin` says where the text is from.
    pub fn of_board(text: &str, origin: &str, rows: u32) -> Result<Self, Problem> {
        let board =
            Board::parse(text, rows).map_err(|error| Problem::of_board(error, origin, text))?;
        Ok(Self::checked(Scene::new(Start::of_board(&board)), board))
    }

    pub fn open(path: &Path) -> Result<Self, Problem> {
        Self::of_file(path, files::read_styled(path)?)
    }

    fn of_file(path: &Path, (text, style): (String, Style)) -> Result<Self, Problem> {
        Ok(Self {
            style: Arc::new(style),
            folder: path.parent().unwrap_or(Path::new("")).into(),
            ..Self::read(&path.display().to_string(), &text)?
        })
    }

    pub fn read(file: &str, text: &str) -> Result<Self, Problem> {
        let scene = parse(file, text)?;
        let board = check::check(&scene).map_err(|fault| fault.located(file, text))?;
        Ok(Self {
            source: Arc::from(text),
            ..Self::checked(scene, board)
        })
    }

    /// This document with another scene in it.
    pub fn changed_to(&self, scene: Scene) -> Result<Self, Problem> {
        let Self { scene, board, .. } = Self::new(scene)?;
        Ok(Self {
            scene,
            board,
            ..self.clone()
        })
    }

    /// Writes the scene to `path`, and returns it as [`Self::open`] would now. The file is left
    /// alone unless the new bytes read back as the same scene.
    pub fn save(&self, path: &Path) -> Result<Self, Problem> {
        let refusal = |cause: &str| {
            Problem::new(format!("cannot save {}: {cause}", path.display()))
                .hint("the file was not changed")
        };
        let bytes = self.style.encode(&self.text());
        let saved = Self::of_file(path, files::decode(bytes.clone()))
            .map_err(|problem| refusal(&problem.message))?;
        if saved.scene != self.scene {
            return Err(refusal("it would read back as another scene"));
        }
        files::write_whole(path, &bytes)?;
        Ok(saved)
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

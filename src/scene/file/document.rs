//! A checked scene, with the text and the folder that it came from.

use std::{path::Path, sync::Arc};

use super::{
    check,
    format::{KIND, Scene},
    start::Start,
};
use crate::sorting::model::{Board, Feature, ParseBoardError};
use crate::support::files::{self, Style};
use crate::support::notation::{self, ToValue};
use crate::support::{limits, problem::Problem, stored::stored_as};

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

    /// A scene of nothing but a board in the one-line notation and what lies `ahead`; `origin` says where the text is from.
    pub fn of_board(
        text: &str,
        origin: &str,
        rows: u32,
        ahead: &[Feature],
    ) -> Result<Self, Problem> {
        let located = |error: ParseBoardError| Problem::of_board(error, origin, text);
        let board = Board::parse(text, rows).map_err(located)?;
        let mut scene = Scene::new(Start::of_board(&board));
        scene.ahead = ahead.to_vec();
        match ParseBoardError::of_fixed_in(text) {
            _ if !ahead.is_empty() => Self::new(scene),
            Some(error) => Err(located(error)),
            None => Ok(Self::checked(scene, board)),
        }
    }

    pub fn open(path: &Path) -> Result<Self, Problem> {
        Self::of_file(path, files::read_styled(path)?)
    }

    pub(super) fn of_file(path: &Path, (text, style): (String, Style)) -> Result<Self, Problem> {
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
    /// alone unless the new bytes read back as the same scene. The paths of a rule and a logo are kept
    /// pointing at the same files.
    pub fn save(&self, path: &Path) -> Result<Self, Problem> {
        let (bytes, saved) = self.for_folder(files::beside(path)).encoded(path)?;
        files::write_whole(path, &bytes)?;
        Ok(saved)
    }

    /// The bytes to store at `path`, and what they read as.
    pub(super) fn encoded(&self, path: &Path) -> Result<(Vec<u8>, Self), Problem> {
        let refusal = |cause: &str| {
            Problem::new(format!("cannot save {}: {cause}", path.display()))
                .hint("the file was not changed")
        };
        let bytes = self.style.encode(&self.escaped(&self.text()));
        if bytes.len() > limits::INPUT_BYTES {
            return Err(refusal("it would be too large to open"));
        }
        let saved = Self::of_file(path, files::decode(bytes.clone()))
            .map_err(|problem| refusal(&problem.message))?;
        if saved.scene != self.scene {
            return Err(refusal("it would read back as another scene"));
        }
        Ok((bytes, saved))
    }

    /// What the file's encoding lacks can only be in a new string, where an escape serves.
    fn escaped(&self, text: &str) -> String {
        let mut escaped = String::with_capacity(text.len());
        for symbol in text.chars() {
            if self.style.can_hold(symbol) {
                escaped.push(symbol);
            } else {
                escaped.extend(symbol.escape_unicode());
            }
        }
        escaped
    }

    fn for_folder(&self, folder: &Path) -> Self {
        let mut moved = self.clone();
        // Without an extension, it may be the name of a built-in rule.
        let rule = self.scene.rule.as_deref().map(Path::new);
        let file = rule.filter(|rule| rule.extension().is_some());
        if let Some(path) = file.and_then(|file| files::rebased(file, &self.folder, folder)) {
            moved.scene.rule = Some(path);
        }
        let logo = self.scene.video.logo.as_deref().map(Path::new);
        if let Some(path) = logo.and_then(|file| files::rebased(file, &self.folder, folder)) {
            moved.scene.video.logo = Some(path);
        }
        moved
    }

    /// The scene as RON: the source with only the changes made, or tidy new text.
    pub fn text(&self) -> String {
        let new = self.scene.to_value();
        let Ok(old) = parse("", &self.source) else {
            return notation::rewrite("", &new);
        };
        notation::patch(&self.source, &old.to_value(), &new)
            .filter(|text| parse("", text).is_ok_and(|scene| scene == self.scene))
            .unwrap_or_else(|| notation::rewrite(&self.source, &new))
    }
}

stored_as!(
    Document,
    String,
    |document| notation::rewrite("", &document.scene.to_value()),
    |text| Document::read("", &text).ok()
);

/// What a file of the MovingAI benchmarks is, by its first two words.
fn foreign_kind(text: &str) -> Option<&'static str> {
    let mut words = text.split_whitespace();
    match (words.next()?, words.next()?) {
        ("type", "octile") => Some("map"),
        ("version", "1" | "1.0") if text.contains(".map") => Some("scenario"),
        _ => None,
    }
}

fn parse(file: &str, text: &str) -> Result<Scene, Problem> {
    notation::parse(&KIND, file, text).map_err(|problem| {
        let is_board = |line: &str| line.contains('.') && Board::parse(line, 2).is_ok();
        let is_comment = |line: &str| line.starts_with('#');
        let mut lines = text.lines().filter(|line| !is_comment(line));
        if let Some(kind) = foreign_kind(text) {
 Problem::new(format!("{file} is a MovingAI {kind}, which lanesort writes but cannot read"))
  .hint("a board is coloured vehicles, and not starts with goals; write it as `Grid([…])` in a scene")
} else if !text.contains('(') && (is_comment(text) || lines.any(is_board)) {
            problem.hint("for a list of boards, use `solve --batch`")
        } else {
            problem
        }
    })
}

//! What the window opens on.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::present::talk::{SceneSource, TalkFile};
use crate::scene::file::{Document, Overrides};
use crate::scene::import::ForeignPlan;
use crate::sorting::planner::Options;

/// Where a scene is from, which is how scenes are told apart.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// The built-in scene with this index.
    BuiltIn(usize),
    File(PathBuf),
    Unsaved,
}

impl Origin {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::BuiltIn(_) | Self::Unsaved => None,
        }
    }
}

impl From<&SceneSource> for Origin {
    fn from(source: &SceneSource) -> Self {
        match source {
            &SceneSource::BuiltIn(index) => Self::BuiltIn(index),
            SceneSource::File(path) => Self::File(path.clone()),
        }
    }
}

pub struct Launch {
    /// The scene as it is written.
    pub document: Document,
    pub origin: Origin,
    pub talk: Option<TalkFile>,
    pub overrides: Overrides,
    pub options: Options,
    pub foreign: Option<Arc<ForeignPlan>>,
    pub present: bool,
    pub explain: bool,
    /// Where recent files and recovery copies are kept, if anywhere.
    pub state_folder: Option<PathBuf>,
}

/// The folder that this system has for a program's own notes.
pub fn state_folder() -> Option<PathBuf> {
    Some(
        dirs::state_dir()
            .or_else(dirs::data_local_dir)?
            .join("lanesort"),
    )
}

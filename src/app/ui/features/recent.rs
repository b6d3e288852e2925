//! The files that were opened or saved last, which the File menu offers again.

use std::{
    fs,
    path::{Path, PathBuf},
};

use bevy::prelude::*;

use super::{document::SceneFile, talks::OpenTalk};
use crate::app::ui::launch::Launch;
use crate::app::ui::modes::Work;
use crate::support::files;

const MOST: usize = 8;

#[derive(Resource)]
pub struct Recent {
    /// Newest first.
    pub paths: Vec<PathBuf>,
    list: Option<PathBuf>,
}

fn read(list: Option<&Path>) -> Vec<PathBuf> {
    let listed: Option<Vec<PathBuf>> =
        list.and_then(|list| serde_json::from_slice(&fs::read(list).ok()?).ok());
    let paths = listed.into_iter().flatten();
    paths.filter(|path| path.is_file()).collect()
}

impl Recent {
    /// The list is a convenience, so a failure to keep it bothers nobody.
    fn remember(&mut self, path: &Path) {
        let Ok(path) = std::path::absolute(path) else {
            return;
        };
        // Another window may have added to it.
        let earlier = if self.list.is_some() {
            read(self.list.as_deref())
        } else {
            self.paths.clone()
        };
        let others = earlier.into_iter().filter(|other| *other != path);
        let newest_first = std::iter::once(path.clone()).chain(others);
        self.paths = newest_first.take(MOST).collect();
        if let (Some(list), Ok(bytes)) = (&self.list, serde_json::to_vec(&self.paths)) {
            _ = fs::create_dir_all(files::beside(list));
            _ = files::write_whole(list, &bytes);
        }
    }
}

pub fn add(app: &mut App, launch: &Launch) {
    let folder = launch.state_folder.as_ref();
    let list = folder.map(|folder| folder.join("recent.json"));
    app.insert_resource(Recent {
        paths: read(list.as_deref()),
        list,
    })
    .add_systems(Update, remember.in_set(Work::Follow));
}

fn remember(
    file: Res<SceneFile>,
    talk: Option<Res<OpenTalk>>,
    mut recent: ResMut<Recent>,
    mut known: Local<Option<PathBuf>>,
) {
    let open = talk
        .as_ref()
        .map_or(file.origin.path(), |talk| talk.file.path.as_deref());
    if let Some(path) = open.filter(|&path| known.as_deref() != Some(path)) {
        recent.remember(path);
        *known = Some(path.to_owned());
    }
}

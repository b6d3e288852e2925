//! A copy of unsaved edits, which outlives a window that is killed and is offered by the next.
//!
//! Each window has a folder of its own, and holds a lock in it. The system lets go of the lock however
//! the process ends, so a folder that can be locked has been left behind.

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
    sync::mpsc::{self, Sender},
    thread::{self, JoinHandle},
};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    document::{Editor, SceneFile},
    notices::Notices,
};
use crate::app::ui::action::{FileAction, UiAction};
use crate::app::ui::launch::Launch;
use crate::app::ui::modes::Work;
use crate::scene::file::Document;
use crate::support::{files, platform, problem::Problem};

const LOCK: &str = "lock";
const COPY: &str = "edits.json";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Edits {
    /// The file that they are to, if there is one.
    pub path: Option<PathBuf>,
    pub title: String,
    /// The whole scene, as a save would have written it.
    pub text: String,
}

/// A folder that this process has to itself.
struct Claim {
    folder: PathBuf,
    lock: File,
}

impl Claim {
    fn of(folder: PathBuf) -> Option<Self> {
        let lock = File::create(folder.join(LOCK)).ok()?;
        lock.try_lock().ok()?;
        Some(Self { folder, lock })
    }

    fn remove(self) {
        // Windows cannot remove a file that is open.
        #[allow(clippy::drop_non_drop, reason = "a file is an empty type in a browser")]
        drop(self.lock);
        _ = fs::remove_dir_all(self.folder);
    }
}

/// Edits that an earlier window has left. They stay on disk until they are restored or discarded.
#[derive(Resource, Default)]
pub struct Recovered(Vec<(Edits, Claim)>);

impl Recovered {
    pub fn offer(&self) -> Option<&Edits> {
        self.0.last().map(|(edits, _)| edits)
    }

    pub fn discard(&mut self) {
        if let Some((_, claim)) = self.0.pop() {
            claim.remove();
        }
    }

    fn find(root: &Path) -> Self {
        let entries = fs::read_dir(root).into_iter().flatten().flatten();
        let mut found = Vec::new();
        for claim in entries.filter_map(|entry| Claim::of(entry.path())) {
            let bytes = fs::read(claim.folder.join(COPY)).ok();
            let edits = bytes.and_then(|bytes| serde_json::from_slice(&bytes).ok());
            match edits {
                Some(edits) => found.push((edits, claim)),
                None => claim.remove(),
            }
        }
        Self(found)
    }
}

/// The scene with its unsaved edits and its file, or `None` once there are none.
type Order = Option<(Document, Option<PathBuf>)>;

type Writer = JoinHandle<Result<(), Problem>>;

/// Writes on a thread of its own, since a large scene takes a while to set down.
#[derive(Resource, Default)]
pub struct RecoveryCopy {
    root: Option<PathBuf>,
    writer: Option<(Sender<Order>, Writer)>,
}

impl RecoveryCopy {
    fn send(&mut self, order: Order) -> Result<(), Problem> {
        if self.writer.is_none()
            && order.is_some()
            && let Some(root) = self.root.take()
        {
            let (sender, orders) = mpsc::channel();
            self.writer = Some((sender, thread::spawn(move || keep(&root, &orders))));
        }
        let writer = self.writer.as_ref();
        let has_failed = writer.is_some_and(|(sender, _)| sender.send(order).is_err());
        if has_failed { self.flush() } else { Ok(()) }
    }

    /// Waits until the last edits are on disk. No more are kept after that.
    pub fn flush(&mut self) -> Result<(), Problem> {
        let Some((sender, thread)) = self.writer.take() else {
            return Ok(());
        };
        drop(sender);
        thread.join().unwrap_or(Ok(()))
    }

    /// The user has chosen to leave the edits behind.
    pub fn forget(&mut self) {
        _ = self.send(None);
    }
}

fn keep(root: &Path, orders: &mpsc::Receiver<Order>) -> Result<(), Problem> {
    let made = fs::create_dir_all(root)
        .and_then(|()| tempfile::Builder::new().prefix("window-").tempdir_in(root));
    let folder = made
        .map_err(|error| Problem::io("keep a recovery copy in", root, &error))?
        .keep();
    let claim = Claim::of(folder)
        .ok_or_else(|| Problem::new(format!("cannot lock a folder in {}", root.display())))?;
    let copy = claim.folder.join(COPY);
    while let Ok(first) = orders.recv() {
        let Some((document, path)) = orders.try_iter().last().unwrap_or(first) else {
            _ = fs::remove_file(&copy);
            continue;
        };
        let path = path
            .and_then(|path| std::path::absolute(path).ok())
            .filter(|path| path.to_str().is_some());
        let edits = Edits {
            path,
            title: document.scene.title.clone(),
            text: document.text(),
        };
        files::write_whole(&copy, &serde_json::to_vec(&edits).map_err(Problem::new)?)?;
    }
    if !copy.exists() {
        claim.remove();
    }
    Ok(())
}

pub fn add(app: &mut App, launch: &Launch) {
    // A page keeps its edits in its own way.
    let folder = launch.state_folder.as_ref();
    let folder = folder.filter(|_| !platform::IS_BROWSER);
    let root = folder.map(|folder| folder.join("recovery"));
    app.insert_resource(root.as_deref().map(Recovered::find).unwrap_or_default())
        .insert_resource(RecoveryCopy { root, writer: None })
        .add_systems(
            Update,
            (copy_edits.run_if(resource_changed::<Editor>), discard).in_set(Work::Follow),
        );
}

fn copy_edits(
    editor: Res<Editor>,
    file: Res<SceneFile>,
    mut recovery: ResMut<RecoveryCopy>,
    mut notices: ResMut<Notices>,
) {
    let order = editor
        .is_dirty()
        .then(|| (editor.to_save(), file.origin.path().map(Path::to_owned)));
    let hint = "a crash would lose your edits, so save often";
    notices.check(recovery.send(order).map_err(|problem| problem.hint(hint)));
}

fn discard(mut actions: MessageReader<UiAction>, mut recovered: ResMut<Recovered>) {
    for action in actions.read() {
        if *action == FileAction::DiscardRecovered.into() {
            recovered.discard();
        }
    }
}

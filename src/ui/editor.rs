//! The open scene: its history, its file, and the settings that lie over it.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::watch::Watch;
use crate::{
    files,
    problem::Problem,
    scene::{Document, Overrides, Scene},
};

const HISTORY: usize = 200;

pub struct Editor {
    document: Document,
    /// The view and the algorithm as chosen in the window or by flags. They are no edits, but a save writes them.
    pub overrides: Overrides,
    saved: Scene,
    undo: Vec<Scene>,
    redo: Vec<Scene>,
    /// The gesture that made the last edit; all edits of one gesture are undone together.
    gesture: Option<egui::Id>,
    file: Option<(PathBuf, Watch)>,
    /// A newer version of the file, which waits because there are unsaved edits.
    pub incoming: Option<Document>,
    /// Why the file, as it is now, cannot be loaded.
    pub broken: Option<Problem>,
}

impl Editor {
    pub fn new(
        document: Document,
        path: Option<&Path>,
        overrides: Overrides,
        context: &egui::Context,
    ) -> Self {
        let document = with_rows(document.clone(), &overrides).unwrap_or(document);
        let (saved, file) = (
            document.scene.clone(),
            path.map(|path| (path.to_owned(), Watch::new(path, context))),
        );
        Self {
            document,
            overrides,
            saved,
            undo: Vec::new(),
            redo: Vec::new(),
            gesture: None,
            file,
            incoming: None,
            broken: None,
        }
    }

    /// The scene without the overrides.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The scene as it is shown.
    pub fn effective(&self) -> Document {
        let mut document = self.document.clone();
        self.overrides.adjust(&mut document.scene);
        document
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|(path, _)| path.as_path())
    }

    pub fn is_dirty(&self) -> bool {
        self.document.scene != self.saved
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// Changes the scene, unless that would make it invalid. Returns whether anything changed.
    pub fn edit(
        &mut self,
        gesture: Option<egui::Id>,
        change: impl FnOnce(&mut Scene),
    ) -> Result<bool, Problem> {
        let mut scene = self.document.scene.clone();
        change(&mut scene);
        if scene == self.document.scene {
            return Ok(false);
        }
        let edited = self.document.changed_to(scene)?;
        self.replace(edited, gesture);
        Ok(true)
    }

    fn replace(&mut self, document: Document, gesture: Option<egui::Id>) {
        let before = std::mem::replace(&mut self.document, document).scene;
        if gesture.is_none() || gesture != self.gesture {
            self.undo.drain(..self.undo.len().saturating_sub(HISTORY));
            self.undo.push(before);
        }
        self.gesture = gesture;
        self.redo.clear();
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    /// Undoes an edit, or with `forwards` does it again.
    pub fn travel(&mut self, forwards: bool) {
        let (from, to) = if forwards {
            (&mut self.redo, &mut self.undo)
        } else {
            (&mut self.undo, &mut self.redo)
        };
        if let Some(Ok(document)) = from.pop().map(|scene| self.document.changed_to(scene)) {
            to.push(std::mem::replace(&mut self.document, document).scene);
        }
        self.gesture = None;
    }

    /// Whether saving would write over text that this window has not loaded.
    pub fn would_overwrite(&self) -> bool {
        self.path().is_some_and(|path| {
            files::read_text(path).is_ok_and(|text| *text != *self.document.source)
        })
    }

    pub fn save(&mut self, path: &Path, context: &egui::Context) -> Result<(), Problem> {
        let mut document = self.effective();
        // Overlays chosen by a flag hold for its videos too, but that is not for the file to keep.
        document
            .scene
            .video
            .overlays
            .clone_from(&self.document.scene.video.overlays);
        let text = document.text();
        files::write_whole(path, text.as_bytes())?;
        self.saved = document.scene.clone();
        self.document = Document {
            source: Arc::from(text),
            ..document
        };
        (self.overrides, self.incoming, self.broken) = (Overrides::default(), None, None);
        self.file = Some((path.to_owned(), Watch::new(path, context)));
        Ok(())
    }

    /// Looks at the file if it has changed. Returns whether the scene was reloaded.
    pub fn poll(&mut self) -> bool {
        let Some((path, _)) = self.file.as_ref().filter(|(_, watch)| watch.take_change()) else {
            return false;
        };
        let read = Document::open(path).and_then(|document| with_rows(document, &self.overrides));
        (self.incoming, self.broken) = (None, None);
        match read {
            Err(problem) => {
                problem.print();
                self.broken = Some(problem);
            }
            Ok(document) if document.source == self.document.source => {}
            Ok(document) => self.incoming = Some(document),
        }
        !self.is_dirty() && self.take_incoming()
    }

    /// Loads the newer file; undo brings back what was here.
    pub fn take_incoming(&mut self) -> bool {
        let Some(document) = self.incoming.take() else {
            return false;
        };
        self.overrides
            .yield_to_changes(&self.saved, &document.scene);
        self.saved = document.scene.clone();
        self.replace(document, None);
        true
    }
}

fn with_rows(document: Document, overrides: &Overrides) -> Result<Document, Problem> {
    Overrides {
        rows: overrides.rows,
        ..Overrides::default()
    }
    .apply(document)
}

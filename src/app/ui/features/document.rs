//! The open scene: its history, its file, and the choices that lie over it.

use std::path::Path;

use bevy::prelude::*;

use super::notices::Notices;
use crate::app::ui::action::{FileAction, PlanAction, UiAction, ViewAction};
use crate::app::ui::edits::{Edit, Fates};
use crate::app::ui::job::Waker;
use crate::app::ui::launch::{Launch, Origin};
use crate::app::ui::modes::Work;
use crate::app::ui::watch::Watch;
use crate::scene::file::{Document, Overrides, Road, Scale, Scene, Theme};
use crate::sorting::model::Finish;
use crate::support::{files, problem::Problem};

const HISTORY: usize = 200;

/// Another scene, or another version of it, has taken the place of the open one.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum Arrived {
    Opened,
    Reloaded,
}

#[derive(Resource)]
pub struct Editor {
    document: Document,
    /// The view and the algorithm as chosen in the window or by flags. They are no edits, and so
    /// undo never touches them, but a save writes them.
    pub choices: Overrides,
    /// The edited scene when it was last saved or loaded.
    saved: Scene,
    undo: Vec<Scene>,
    redo: Vec<Scene>,
    /// The gesture that made the last edit.
    gesture: Option<egui::Id>,
}

/// The editor's file, and what has become of it.
#[derive(Resource)]
pub struct SceneFile {
    pub origin: Origin,
    /// The scene as the file has it.
    on_disk: Scene,
    watch: Watch,
    /// A newer version, which waits because there are unsaved edits.
    pub incoming: Option<Document>,
    /// Why the file, as it is now, cannot be loaded.
    pub broken: Option<Problem>,
}

impl Editor {
    pub fn new(document: Document, mut choices: Overrides) -> Self {
        let mut document = choices.reshape(document.clone()).unwrap_or(document);
        // The window has controls for these, so the flags only give their first values.
        let traffic = &mut document.scene.traffic;
        traffic.hesitation = choices.hesitation.take().unwrap_or(traffic.hesitation);
        traffic.seed = choices.seed.take().unwrap_or(traffic.seed);
        Self {
            saved: document.scene.clone(),
            document,
            choices,
            undo: Vec::new(),
            redo: Vec::new(),
            gesture: None,
        }
    }

    /// The scene without the choices.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The scene as it is shown.
    pub fn effective(&self) -> Document {
        let mut document = self.document.clone();
        self.choices.adjust(&mut document.scene);
        document.scene.drop_paper_settings();
        document
    }

    /// The scene as a save would write it.
    pub fn to_save(&self) -> Document {
        let mut document = self.effective();
        // Overlays chosen by a flag hold for its videos too, but that is not for the file to keep.
        document
            .scene
            .video
            .overlays
            .clone_from(&self.document.scene.video.overlays);
        document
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

    /// Changes the scene, unless that would make it invalid.
    pub fn edit(&mut self, edit: Edit, gesture: Option<egui::Id>) -> Result<Fates, Problem> {
        let mut scene = self.document.scene.clone();
        let fates = edit.apply(&mut scene, &self.document.board);
        self.rewrite(scene, gesture)?;
        Ok(fates)
    }

    pub fn rewrite(&mut self, scene: Scene, gesture: Option<egui::Id>) -> Result<(), Problem> {
        if scene != self.document.scene {
            self.replace(self.document.changed_to(scene)?, gesture);
        }
        Ok(())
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

    pub fn is_in_gesture(&self) -> bool {
        self.gesture.is_some()
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    pub fn undo(&mut self) {
        travel(&mut self.document, &mut self.undo, &mut self.redo);
        self.end_gesture();
    }

    pub fn redo(&mut self) {
        travel(&mut self.document, &mut self.redo, &mut self.undo);
        self.end_gesture();
    }

    pub fn save(
        &mut self,
        path: &Path,
        file: &mut SceneFile,
        waker: &Waker,
    ) -> Result<(), Problem> {
        let written = self.to_save().save(path)?;
        // The choice now has to find the same rule from the new folder.
        if self.choices.rule.is_some() || written.scene.rule != self.document.scene.rule {
            self.choices.rule = Some(written.scene.rule.clone());
        }
        *file = SceneFile::new(Origin::File(path.to_owned()), &written, waker);
        self.saved = self.document.scene.clone();
        self.document = Document {
            scene: self.saved.clone(),
            ..written
        };
        Ok(())
    }
}

fn travel(document: &mut Document, from: &mut Vec<Scene>, to: &mut Vec<Scene>) {
    if let Some(Ok(changed)) = from.pop().map(|scene| document.changed_to(scene)) {
        to.push(std::mem::replace(document, changed).scene);
    }
}

impl SceneFile {
    pub fn new(origin: Origin, document: &Document, waker: &Waker) -> Self {
        let watch = Watch::new(
            origin.path().map(Path::to_owned).into_iter().collect(),
            waker,
        );
        Self {
            origin,
            on_disk: document.scene.clone(),
            watch,
            incoming: None,
            broken: None,
        }
    }

    pub fn holds(&self, scene: &Scene) -> bool {
        self.on_disk == *scene
    }

    /// Whether saving would write over text that this window has not loaded.
    pub fn has_unseen_text(&self, editor: &Editor) -> bool {
        self.origin.path().is_some_and(|path| {
            files::read_text(path).is_ok_and(|text| *text != *editor.document.source)
        })
    }

    /// The file's name without its extension, or one made from the scene's title.
    pub fn stem(&self, editor: &Editor) -> String {
        let stem = self.origin.path().and_then(Path::file_stem);
        stem.map_or_else(
            || stem_of_title(&editor.document.scene.title),
            |stem| stem.to_string_lossy().into_owned(),
        )
    }

    /// Loads the newer file; undo brings back what was here.
    fn hand_over(&mut self, editor: &mut Editor) -> Option<Arrived> {
        let document = self.incoming.take()?;
        editor
            .choices
            .yield_to_changes(&self.on_disk, &document.scene);
        self.on_disk = document.scene.clone();
        editor.saved = document.scene.clone();
        editor.replace(document, None);
        Some(Arrived::Reloaded)
    }
}

pub fn stem_of_title(title: &str) -> String {
    const MOST_WORDS: usize = 6;
    let title = title.to_lowercase();
    let words = title
        .split(|symbol: char| !symbol.is_alphanumeric())
        .filter(|word| !word.is_empty());
    let words: Vec<&str> = words.take(MOST_WORDS).collect();
    if words.is_empty() {
        "scene".to_owned()
    } else {
        words.join("-")
    }
}

pub fn add(app: &mut App, launch: &Launch) {
    let file = SceneFile::new(
        launch.origin.clone(),
        &launch.document,
        app.world().resource(),
    );
    app.insert_resource(Editor::new(
        launch.document.clone(),
        launch.overrides.clone(),
    ))
    .insert_resource(file)
    .add_message::<Arrived>()
    .add_systems(Update, (reload, choose).in_set(Work::Edit));
    app.world_mut().write_message(Arrived::Opened);
}

fn reload(
    mut actions: MessageReader<UiAction>,
    mut file: ResMut<SceneFile>,
    mut editor: ResMut<Editor>,
    mut notices: ResMut<Notices>,
    mut arrivals: MessageWriter<Arrived>,
) {
    let mut is_wanted = false;
    if let Some(path) = file.origin.path().filter(|_| file.watch.take_change()) {
        let read = Document::open(path).and_then(|document| editor.choices.reshape(document));
        file.broken = read.as_ref().err().cloned().inspect(Problem::print);
        file.incoming = read
            .ok()
            .filter(|document| document.source != editor.document.source);
        is_wanted = !editor.is_dirty();
    }
    for action in actions.read() {
        match action {
            UiAction::File(FileAction::LoadIncoming) => is_wanted = true,
            UiAction::File(FileAction::KeepMine) => file.incoming = None,
            UiAction::Escape => file.broken = None,
            _ => {}
        }
    }
    if is_wanted && let Some(arrived) = file.hand_over(&mut editor) {
        arrivals.write(arrived);
        notices.say("Reloaded");
    }
}

/// Takes back each choice that belongs to the paper's goal while something lies ahead, and says why.
pub fn refuse_paper_choices(mut editor: ResMut<Editor>, mut notices: ResMut<Notices>) {
    if !editor.is_changed() {
        return;
    }
    let mut asked = editor.document.scene.clone();
    editor.choices.adjust(&mut asked);
    if let Err(fault) = asked.check_goal() {
        notices.problem = Some(fault.problem);
        let allowed = editor.effective().scene;
        editor.choices.yield_to_changes(&asked, &allowed);
    }
}

/// Carries out the choices of view and of finish.
fn choose(mut actions: MessageReader<UiAction>, mut editor: ResMut<Editor>) {
    for action in actions
        .read()
        .filter(|action| matches!(action, UiAction::View(_) | UiAction::Plan(_)))
    {
        let scene = editor.effective().scene;
        let is_to_scale = scene.drawn_units().is_some();
        let Scene { view, finish, .. } = scene;
        let choices = &mut editor.choices;
        match *action {
            UiAction::View(ViewAction::Mode(mode)) => choices.mode = Some(mode),
            UiAction::View(ViewAction::SwitchRoad) => {
                choices.road = Some(other(view.road, [Road::Across, Road::Along]))
            }
            UiAction::View(ViewAction::SwitchTheme) => {
                choices.theme = Some(other(view.theme, [Theme::Day, Theme::Night]))
            }
            UiAction::View(ViewAction::SwitchScale) => {
                choices.scale = Some(if is_to_scale {
                    Scale::Schematic
                } else {
                    Scale::Real
                })
            }
            UiAction::View(ViewAction::SwitchScenery) => choices.scenery = Some(!view.scenery),
            UiAction::View(ViewAction::Overlay(overlay)) => {
                let was_on = view.overlays.contains(&overlay);
                let others = view.overlays.into_iter().filter(|&other| other != overlay);
                choices.overlays = Some(others.chain((!was_on).then_some(overlay)).collect());
            }
            UiAction::Plan(PlanAction::SwitchFinish) => {
                choices.finish = Some(other(finish, [Finish::AnyRow, Finish::BottomRow]))
            }
            UiAction::Plan(PlanAction::Compare(algorithm)) => choices.compare = Some(algorithm),
            _ => {}
        }
    }
}

fn other<T: PartialEq>(current: T, [first, second]: [T; 2]) -> T {
    if current == first { second } else { first }
}

//! Puts another scene or talk in the place of the open one.

use std::{
    fs,
    path::{Path, PathBuf},
};

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    document::{Arrived, Editor, SceneFile},
    notices::Notices,
    presenting::{Presenter, Subject},
    recovery::{Recovered, RecoveryCopy},
    talks::OpenTalk,
};
use crate::app::ui::action::{EditAction, Leave, PresentAction, Tool, UiAction};
use crate::app::ui::job::Waker;
use crate::app::ui::launch::Origin;
use crate::app::ui::modes::{Screen, SidePage, Work};
use crate::present::talk::{self, SceneSource, TalkFile};
use crate::scene::file::{BUILT_IN, Document, Overrides, Scene, Start, listed};
use crate::sorting::model::Color;
use crate::sorting::planner::Algorithm;
use crate::support::files::{self, beside};
use crate::support::problem::Problem;

const NEW_COLUMNS: usize = 10;

/// The open scene is to be left, and nothing is left to ask about it.
#[derive(Message)]
pub struct Leaving(pub Leave);

pub fn plugin(app: &mut App) {
    let systems = (take_up_the_slide, replace_scene).chain();
    app.add_message::<Leaving>()
        .add_systems(Update, systems.in_set(Work::Edit));
}

/// After a talk, the studio shows the scene that was last presented, or else the next.
fn take_up_the_slide(
    mut actions: MessageReader<UiAction>,
    talk: Option<Res<OpenTalk>>,
    presenter: Res<Presenter>,
    editor: Res<Editor>,
    file: Res<SceneFile>,
    mut commands: Commands,
) {
    let has_stopped = actions
        .read()
        .any(|action| *action == PresentAction::Stop.into());
    let (true, Some(talk), Some(slide)) = (has_stopped, talk, presenter.slide_index()) else {
        return;
    };
    let scenes = || talk.file.sources().map(|(index, _)| index);
    let nearest = scenes().find(|&index| index >= slide).or(scenes().last());
    let Some((index, (source, _))) =
        nearest.and_then(|index| Some((index, talk.file.scene_of(index)?)))
    else {
        return;
    };
    let is_being_edited = editor.is_dirty() && Origin::from(source) == file.origin;
    if !is_being_edited {
        commands.write_message(UiAction::from(Leave::Slide(index)));
    }
}

/// All that goes with the open scene.
#[derive(SystemParam)]
pub struct OpenScene<'w, 's> {
    editor: ResMut<'w, Editor>,
    file: ResMut<'w, SceneFile>,
    talk: Option<Res<'w, OpenTalk>>,
    presenter: ResMut<'w, Presenter>,
    screen: ResMut<'w, NextState<Screen>>,
    waker: Res<'w, Waker>,
    commands: Commands<'w, 's>,
}

pub fn replace_scene(
    mut leavings: MessageReader<Leaving>,
    mut open: OpenScene,
    mut recovered: ResMut<Recovered>,
    mut recovery: ResMut<RecoveryCopy>,
    mut notices: ResMut<Notices>,
) {
    for Leaving(leave) in leavings.read() {
        if *leave == Leave::Quit {
            recovery.forget();
        }
        notices.problem = open.go(leave.clone(), &mut recovered).err();
    }
}

impl OpenScene<'_, '_> {
    fn go(&mut self, leave: Leave, recovered: &mut Recovered) -> Result<(), Problem> {
        match leave {
            Leave::Quit => {
                self.commands.write_message(AppExit::Success);
                Ok(())
            }
            Leave::New => self.start_anew(),
            Leave::Open(origin) => self.open(origin),
            Leave::Neighbour(step) => self.go(self.neighbour(step), recovered),
            Leave::BuiltInTalk(name) => TalkFile::built_in(name, &Overrides::default())
                .map_or(Ok(()), |talk| self.open_talk(talk?)),
            Leave::Slide(index) => self.open_slide(index),
            Leave::Counterexample(board, seed) => self.show_counterexample(&board, seed),
            Leave::Recover => self.recover(recovered),
        }
    }

    /// The scene `step` places on: in the talk, in the file's folder, or among the built-in ones.
    fn neighbour(&self, step: isize) -> Leave {
        let origin = &self.file.origin;
        let slides: Vec<(Origin, Leave)> = self
            .talk
            .iter()
            .flat_map(|talk| talk.file.sources())
            .map(|(index, source)| (source.into(), Leave::Slide(index)))
            .collect();
        let opening = |origin: Origin| (origin.clone(), Leave::Open(origin));
        let mut all = match origin {
            _ if !slides.is_empty() => slides,
            Origin::File(path) => scenes_beside(path)
                .into_iter()
                .map(Origin::File)
                .map(opening)
                .collect(),
            Origin::BuiltIn(_) | Origin::Unsaved => (0..listed().len())
                .map(Origin::BuiltIn)
                .map(opening)
                .collect(),
        };
        // A talk may show one scene twice, and browsing must get past it.
        let mut seen = std::collections::HashSet::new();
        all.retain(|(origin, _)| seen.insert(origin.clone()));
        let next = all
            .iter()
            .position(|(other, _)| other == origin)
            .map_or(0, |index| {
                (index + all.len()).wrapping_add_signed(step) % all.len()
            });
        all.swap_remove(next).1
    }

    fn edit(&mut self, document: Document, origin: Origin, choices: Overrides) {
        *self.file = SceneFile::new(origin, &document, &self.waker);
        *self.editor = Editor::new(document, choices);
        self.commands.write_message(Arrived::Opened);
    }

    /// Browsing the built-in scenes keeps the chosen view; a file has its own.
    fn kept_view(&self) -> Overrides {
        Overrides {
            mode: self.editor.choices.mode,
            theme: self.editor.choices.theme,
            scenery: self.editor.choices.scenery,
            ..Overrides::default()
        }
    }

    fn close_talk(&mut self) {
        self.commands.remove_resource::<OpenTalk>();
        (*self.screen).set_if_neq(Screen::Studio);
    }

    fn start_anew(&mut self) -> Result<(), Problem> {
        let document = Document::new(Scene::new(Start::Row(".".repeat(NEW_COLUMNS))))?;
        self.edit(document, Origin::Unsaved, self.kept_view());
        self.close_talk();
        let brush = EditAction::Tool(Tool::Paint(Color::RED));
        self.commands.write_message(UiAction::Edit(brush));
        self.commands.write_message(UiAction::Page(SidePage::Edit));
        Ok(())
    }

    fn open(&mut self, origin: Origin) -> Result<(), Problem> {
        if let Some(path) = origin.path()
            && talk::is_talk(&files::read_text(path)?)
        {
            return self.open_talk(TalkFile::open(path, &Overrides::default())?);
        }
        self.open_scene(origin)?;
        self.close_talk();
        Ok(())
    }

    fn open_scene(&mut self, origin: Origin) -> Result<(), Problem> {
        match &origin {
            &Origin::BuiltIn(index) => {
                self.edit(BUILT_IN[index].document(), origin, self.kept_view())
            }
            Origin::File(path) => self.edit(Document::open(path)?, origin, Overrides::default()),
            Origin::Unsaved => {}
        }
        Ok(())
    }

    /// Opens a slide's scene as it was on show.
    fn open_slide(&mut self, slide: usize) -> Result<(), Problem> {
        let Some((source, shown)) = self
            .talk
            .as_ref()
            .and_then(|talk| talk.file.scene_of(slide))
        else {
            return Ok(());
        };
        let written = match source {
            &SceneSource::BuiltIn(index) => BUILT_IN[index].document(),
            SceneSource::File(path) => Document::open(path)?,
        };
        let mut choices = Overrides::between(&written.scene, &shown.scene);
        if let Some(talk) = &self.talk {
            // Only flags can change these, and anything else is an edit that has just been given up.
            let Overrides {
                rows,
                hesitation,
                seed,
                ..
            } = talk.file.overrides;
            choices = Overrides {
                rows,
                hesitation,
                seed,
                ..choices
            };
        }
        self.edit(written, source.into(), choices);
        Ok(())
    }

    fn open_talk(&mut self, talk: TalkFile) -> Result<(), Problem> {
        self.open_scene(
            talk.sources()
                .next()
                .map_or(Origin::BuiltIn(0), |(_, source)| source.into()),
        )?;
        self.commands.insert_resource(OpenTalk::new(talk));
        self.presenter.begin(Subject::Talk);
        self.screen.set(Screen::Presenter);
        Ok(())
    }

    fn show_counterexample(&mut self, board: &str, seed: u64) -> Result<(), Problem> {
        let current = self.editor.effective();
        let mut document = Document {
            folder: current.folder,
            ..Document::of_board(board, "the audit", 2, &[])?
        };
        document.scene.title = format!("The counterexample {board}");
        document.scene.rule = current.scene.rule;
        document.scene.compare = Some(Algorithm::Optimal);
        document.scene.traffic.seed = seed;
        document.scene.view = current.scene.view;
        self.edit(document, Origin::Unsaved, Overrides::default());
        Ok(())
    }

    /// The edits come back as unsaved ones, over their file as it is now.
    fn recover(&mut self, left_behind: &mut Recovered) -> Result<(), Problem> {
        let Some(edits) = left_behind.offer().cloned() else {
            return Ok(());
        };
        let recovered = Document::read("the recovery copy", &edits.text)?;
        if edits
            .path
            .is_none_or(|path| self.open_scene(Origin::File(path)).is_err())
        {
            let blank = recovered.changed_to(Scene::new(Start::Row(".".to_owned())))?;
            self.edit(blank, Origin::Unsaved, Overrides::default());
        }
        self.editor.rewrite(recovered.scene, None)?;
        self.close_talk();
        left_behind.discard();
        Ok(())
    }
}

/// `path` and the other scenes in its folder, by name.
fn scenes_beside(path: &Path) -> Vec<PathBuf> {
    let names = fs::read_dir(beside(path))
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.file_name());
    let others = names.map(|name| path.with_file_name(name)).filter(|other| {
        other != path
            && other
                .extension()
                .is_some_and(|extension| extension == "ron")
    });
    let is_scene = |other: &PathBuf| {
        files::read_text(other)
            .is_ok_and(|text| crate::support::notation::has_root_field(&text, "start"))
    };
    let mut scenes: Vec<PathBuf> = others.filter(is_scene).chain([path.to_owned()]).collect();
    scenes.sort();
    scenes
}

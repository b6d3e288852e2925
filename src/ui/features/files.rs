//! Opening, saving and leaving, and the questions that they ask so that no work is lost.

use std::{
    fs,
    path::{Path, PathBuf},
};

use bevy::{ecs::system::SystemParam, prelude::*};
use egui::Align2;
use egui_file_dialog::FileDialog;

use super::{
    document::{Arrived, Editor, SceneFile},
    editing::Toolbox,
    exporting::Exporting,
    notices::Notices,
    presenting::{Presenter, Subject},
    recovery::{Keeper, Recovered},
    talks::OpenTalk,
};
use crate::{
    files::{self, beside},
    model::Color,
    planner::Algorithm,
    problem::Problem,
    scene::{BUILT_IN, Document, Overrides, Scene, Start},
    talk::{self, TalkFile},
    ui::{
        action::{Action, Answer, FileAction, Leave, PresentAction, Purpose, Tool},
        job::Waker,
        launch::Origin,
        modes::{Dialog, Page, Screen, Work},
    },
};

const NEW_COLUMNS: usize = 10;

#[derive(Resource, Clone, Debug)]
pub enum Question {
    Unsaved(Leave),
    /// Another program has changed the file; and then perhaps to leave.
    Overwrite(Option<Leave>),
    /// Quitting would end an export.
    Exporting,
}

/// The open file dialog.
#[derive(Resource)]
pub struct Picker {
    pub dialog: FileDialog,
    pub purpose: Purpose,
}

pub fn plugin(app: &mut App) {
    app.add_systems(Update, obey.in_set(Work::Edit));
}

#[derive(SystemParam)]
struct Modes<'w> {
    dialog: ResMut<'w, NextState<Dialog>>,
    page: ResMut<'w, NextState<Page>>,
    screen: ResMut<'w, NextState<Screen>>,
}

#[derive(SystemParam)]
struct Office<'w, 's> {
    editor: ResMut<'w, Editor>,
    file: ResMut<'w, SceneFile>,
    talk: Option<Res<'w, OpenTalk>>,
    question: Option<Res<'w, Question>>,
    presenter: ResMut<'w, Presenter>,
    exporting: ResMut<'w, Exporting>,
    toolbox: ResMut<'w, Toolbox>,
    recovered: ResMut<'w, Recovered>,
    keeper: ResMut<'w, Keeper>,
    notices: ResMut<'w, Notices>,
    waker: Res<'w, Waker>,
    modes: Modes<'w>,
    arrivals: MessageWriter<'w, Arrived>,
    exits: MessageWriter<'w, AppExit>,
    commands: Commands<'w, 's>,
}

fn obey(mut actions: MessageReader<Action>, mut office: Office) {
    for action in actions.read() {
        match action {
            Action::File(FileAction::Leave(Leave::Quit)) if office.exporting.job.is_some() => {
                office.ask(Question::Exporting)
            }
            Action::File(FileAction::Leave(leave)) => office.leave(leave.clone()),
            &Action::File(FileAction::Browse(step)) => office.leave(office.neighbour(step)),
            Action::File(FileAction::Pick(purpose)) => office.pick(purpose.clone()),
            Action::File(FileAction::Picked(purpose, path)) => {
                office.picked(purpose.clone(), path.clone())
            }
            Action::File(FileAction::Save) => office.save(None),
            &Action::File(FileAction::Answer(answer)) => office.answer(answer),
            Action::Present(PresentAction::Stop) => office.take_up_the_slide(),
            _ => {}
        }
    }
}

impl Office<'_, '_> {
    fn ask(&mut self, question: Question) {
        self.commands.insert_resource(question);
        self.modes.dialog.set(Dialog::Question);
    }

    fn answer(&mut self, answer: Answer) {
        let Some(question) = self.question.as_deref().cloned() else {
            return;
        };
        self.modes.dialog.set(Dialog::None);
        match (question, answer) {
            (Question::Unsaved(leave), Answer::Save) => self.save(Some(leave)),
            (Question::Unsaved(leave), Answer::Proceed) => self.go(leave),
            (Question::Overwrite(then), Answer::SaveCopy) => self.pick(Purpose::Save(then)),
            (Question::Overwrite(then), Answer::Proceed) => {
                if let Origin::File(path) = self.file.origin.clone() {
                    self.write(&path, then);
                }
            }
            (Question::Exporting, Answer::Proceed) => self.leave(Leave::Quit),
            _ => {}
        }
    }

    /// Leaves at once, or asks first if there are unsaved edits.
    fn leave(&mut self, leave: Leave) {
        if self.editor.is_dirty() {
            self.ask(Question::Unsaved(leave))
        } else {
            self.go(leave)
        }
    }

    /// After a talk, the studio shows the scene that was last presented, or else the next.
    fn take_up_the_slide(&mut self) {
        let (Some(talk), Some(slide)) = (&self.talk, self.presenter.slide()) else {
            return;
        };
        let scenes = || talk.file.sources().map(|(index, _)| index);
        let nearest = scenes().find(|&index| index >= slide).or(scenes().last());
        if let Some(index) = nearest.filter(|_| !self.editor.is_dirty()) {
            self.go(Leave::Slide(index));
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
            Origin::BuiltIn(_) | Origin::Unsaved => (0..BUILT_IN.len())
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

    fn go(&mut self, leave: Leave) {
        let outcome = match leave {
            Leave::Quit => {
                self.keeper.forget();
                self.exits.write(AppExit::Success);
                Ok(())
            }
            Leave::New => self.start_anew(),
            Leave::Open(origin) => self.open(origin),
            Leave::BuiltInTalk(name) => TalkFile::built_in(name, &Overrides::default())
                .map_or(Ok(()), |talk| self.give(talk?)),
            Leave::Slide(index) => self.open_slide(index),
            Leave::Counterexample(board, seed) => self.show_counterexample(&board, seed),
            Leave::Recover => self.recover(),
        };
        self.notices.check(outcome);
    }

    fn edit(&mut self, document: Document, origin: Origin, choices: Overrides) {
        *self.file = SceneFile::new(origin, &document, &self.waker);
        *self.editor = Editor::new(document, choices);
        self.notices.problem = None;
        self.arrivals.write(Arrived::Opened);
    }

    /// Browsing the built-in scenes keeps the chosen view; a file has its own.
    fn kept_view(&self) -> Overrides {
        Overrides {
            mode: self.editor.choices.mode,
            theme: self.editor.choices.theme,
            ..Overrides::default()
        }
    }

    fn close_talk(&mut self) {
        self.commands.remove_resource::<OpenTalk>();
        (*self.modes.screen).set_if_neq(Screen::Studio);
    }

    fn start_anew(&mut self) -> Result<(), Problem> {
        let document = Document::new(Scene::new(Start::Row(".".repeat(NEW_COLUMNS))))?;
        self.edit(document, Origin::Unsaved, self.kept_view());
        self.close_talk();
        self.toolbox.tool = Tool::Paint(Color::RED);
        self.modes.page.set(Page::Edit);
        Ok(())
    }

    fn open(&mut self, origin: Origin) -> Result<(), Problem> {
        if let Some(path) = origin.path()
            && talk::is_talk(&files::read_text(path)?)
        {
            return self.give(TalkFile::open(path, &Overrides::default())?);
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

    fn open_slide(&mut self, slide: usize) -> Result<(), Problem> {
        let mut sources = self.talk.iter().flat_map(|talk| talk.file.sources());
        let origin = sources
            .find(|&(index, _)| index == slide)
            .map(|(_, source)| source.into());
        drop(sources);
        origin.map_or(Ok(()), |origin| self.open_scene(origin))
    }

    fn give(&mut self, talk: TalkFile) -> Result<(), Problem> {
        self.open_scene(
            talk.sources()
                .next()
                .map_or(Origin::BuiltIn(0), |(_, source)| source.into()),
        )?;
        self.commands
            .insert_resource(OpenTalk::new(talk, Overrides::default()));
        self.presenter.begin(Subject::Talk);
        self.modes.screen.set(Screen::Presenter);
        Ok(())
    }

    fn show_counterexample(&mut self, board: &str, seed: u64) -> Result<(), Problem> {
        let current = self.editor.effective();
        let mut document = Document {
            folder: current.folder,
            ..Document::of_board(board, "the audit", 2)?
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
    fn recover(&mut self) -> Result<(), Problem> {
        let Some(edits) = self.recovered.offer().cloned() else {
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
        self.recovered.discard();
        Ok(())
    }

    fn save(&mut self, then: Option<Leave>) {
        match self.file.origin.clone() {
            Origin::File(_) if self.file.has_unseen_text(&self.editor) => {
                self.ask(Question::Overwrite(then))
            }
            Origin::File(path) => self.write(&path, then),
            Origin::BuiltIn(_) | Origin::Unsaved => self.pick(Purpose::Save(then)),
        }
    }

    fn write(&mut self, path: &Path, then: Option<Leave>) {
        let saved = self.editor.save(path, &mut self.file, &self.waker);
        self.notices.problem = saved
            .err()
            .map(|problem| problem.hint("your edits are still here"));
        if self.notices.problem.is_none() {
            self.notices.say(format!("Saved {}", path.display()));
            if let Some(leave) = then {
                self.go(leave);
            }
        }
    }

    fn pick(&mut self, purpose: Purpose) {
        let folder = self
            .file
            .origin
            .path()
            .and_then(Path::parent)
            .unwrap_or(Path::new(""));
        let proposal = match purpose {
            Purpose::Export => PathBuf::from(&self.exporting.form.path),
            _ => folder.join(format!("{}.ron", self.file.stem(&self.editor))),
        };
        self.pick_near(purpose, &proposal);
    }

    fn pick_near(&mut self, purpose: Purpose, proposal: &Path) {
        let dialog = FileDialog::new()
            .initial_directory(std::path::absolute(beside(proposal)).unwrap_or_default())
            .default_file_name(&proposal.file_name().unwrap_or_default().to_string_lossy())
            .anchor(Align2::CENTER_CENTER, [0.0, 0.0]);
        let mut dialog = match purpose {
            Purpose::Open | Purpose::Rule => dialog
                .add_file_filter_extensions("RON files", vec!["ron"])
                .default_file_filter("RON files"),
            Purpose::Save(_) => dialog
                .add_save_extension("Scene", "ron")
                .default_save_extension("Scene"),
            Purpose::Export => dialog,
        };
        match purpose {
            Purpose::Open | Purpose::Rule => dialog.pick_file(),
            Purpose::Save(_) | Purpose::Export => dialog.save_file(),
        }
        self.commands.insert_resource(Picker { dialog, purpose });
        self.modes.dialog.set(Dialog::Picker);
    }

    fn picked(&mut self, purpose: Purpose, path: Option<PathBuf>) {
        self.commands.remove_resource::<Picker>();
        self.modes.dialog.set(if purpose == Purpose::Export {
            Dialog::Export
        } else {
            Dialog::None
        });
        let Some(path) = path else { return };
        match purpose {
            Purpose::Open => self.leave(Leave::Open(Origin::File(path))),
            Purpose::Rule => self.editor.choices.rule = Some(Some(path.display().to_string())),
            Purpose::Export => self.exporting.form.path = path.display().to_string(),
            Purpose::Save(then) if path.extension().is_some() => self.write(&path, then),
            Purpose::Save(then) => match path.with_extension("ron") {
                // The dialog has not asked about replacing this one.
                taken if taken.exists() => self.pick_near(Purpose::Save(then), &taken),
                free => self.write(&free, then),
            },
        }
    }
}

/// `path` and the other scenes in its folder, by name.
fn scenes_beside(path: &Path) -> Vec<PathBuf> {
    let names = fs::read_dir(beside(path))
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.file_name());
    let others = names
        .map(|name| path.with_file_name(name))
        .filter(|other| other != path && other.extension().is_some_and(|ending| ending == "ron"));
    let is_scene = |other: &PathBuf| {
        files::read_text(other).is_ok_and(|text| crate::notation::has_root_field(&text, "start"))
    };
    let mut scenes: Vec<PathBuf> = others.filter(is_scene).chain([path.to_owned()]).collect();
    scenes.sort();
    scenes
}

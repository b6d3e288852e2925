//! Saving and choosing files, and the questions that come before leaving a scene, so that no work is lost.

use std::path::{Path, PathBuf};

use bevy::{ecs::system::SystemParam, prelude::*};
use egui::Align2;
use egui_file_dialog::FileDialog;

use super::{
    document::{Editor, SceneFile},
    exporting::Exporting,
    memory::Remembered,
    notices::Notices,
    opening::{Leaving, replace_scene},
    presenting::Presenter,
    trying::Trying,
};
use crate::app::ui::action::{Answer, FileAction, Leave, Purpose, UiAction};
use crate::app::ui::job::Waker;
use crate::app::ui::launch::Origin;
use crate::app::ui::modes::{Dialog, Work};
use crate::app::{export, ui::results};
use crate::render::drawing::Palette;
use crate::scene::file::Theme;
use crate::support::files::{beside, write_whole};
use crate::support::platform;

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
    app.add_systems(Update, obey.before(replace_scene).in_set(Work::Edit));
}

#[derive(SystemParam)]
struct Files<'w, 's> {
    editor: ResMut<'w, Editor>,
    file: ResMut<'w, SceneFile>,
    question: Option<Res<'w, Question>>,
    trying: Option<Res<'w, Trying>>,
    presenter: Res<'w, Presenter>,
    memory: Res<'w, Remembered>,
    exporting: ResMut<'w, Exporting>,
    notices: ResMut<'w, Notices>,
    waker: Res<'w, Waker>,
    dialog: ResMut<'w, NextState<Dialog>>,
    commands: Commands<'w, 's>,
}

fn obey(mut actions: MessageReader<UiAction>, mut files: Files) {
    for action in actions.read() {
        match action {
            UiAction::File(FileAction::Leave(Leave::Quit)) if files.exporting.job.is_some() => {
                files.ask(Question::Exporting)
            }
            UiAction::File(FileAction::Leave(leave)) => files.leave(leave.clone()),
            UiAction::File(FileAction::Pick(purpose)) => files.pick(purpose.clone()),
            UiAction::File(FileAction::Picked(purpose, path)) => {
                files.picked(purpose.clone(), path.clone())
            }
            UiAction::File(FileAction::Save) => files.save(None),
            &UiAction::File(FileAction::Answer(answer)) => files.answer(answer),
            _ => {}
        }
    }
}

impl Files<'_, '_> {
    fn ask(&mut self, question: Question) {
        self.commands.insert_resource(question);
        self.dialog.set(Dialog::Question);
    }

    fn answer(&mut self, answer: Answer) {
        let Some(question) = self.question.as_deref().cloned() else {
            return;
        };
        self.dialog.set(Dialog::None);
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

    fn go(&mut self, leave: Leave) {
        self.commands.write_message(Leaving(leave));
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
        let problem = saved.err();
        self.notices.problem = problem.map(|problem| problem.hint("your edits are still here"));
        if self.notices.problem.is_none() {
            self.notices.say(format!("Saved {}", path.display()));
            if let Some(leave) = then {
                self.go(leave);
            }
        }
    }

    fn pick(&mut self, purpose: Purpose) {
        let own = self.file.origin.path();
        let folder = own.and_then(Path::parent).unwrap_or(Path::new(""));
        let proposal = match purpose {
            Purpose::Export => PathBuf::from(&self.exporting.form.path),
            Purpose::Plan => folder.join("my-run.json"),
            Purpose::Results => folder.join("my-puzzles.png"),
            Purpose::TalkCopy | Purpose::NewTalk => folder.join("talk.ron"),
            Purpose::Open | Purpose::Save(_) | Purpose::Rule => {
                folder.join(format!("{}.ron", self.file.stem(&self.editor)))
            }
        };
        self.pick_near(purpose, &proposal);
    }

    fn pick_near(&mut self, purpose: Purpose, proposal: &Path) {
        if matches!(purpose, Purpose::Open | Purpose::Rule)
            && platform::choose_file(&format!("{purpose:?}"))
        {
            return;
        } else if platform::IS_BROWSER {
            // The browser decides where a download goes.
            let picked = FileAction::Picked(purpose, Some(proposal.to_owned()));
            self.commands.write_message(UiAction::File(picked));
            return;
        }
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
            Purpose::TalkCopy | Purpose::NewTalk => dialog
                .add_save_extension("Talk", "ron")
                .default_save_extension("Talk"),
            Purpose::Export | Purpose::Plan | Purpose::Results => dialog,
        };
        match purpose {
            Purpose::Open | Purpose::Rule => dialog.pick_file(),
            _ => dialog.save_file(),
        }
        self.commands.insert_resource(Picker { dialog, purpose });
        self.dialog.set(Dialog::Picker);
    }

    fn picked(&mut self, purpose: Purpose, path: Option<PathBuf>) {
        self.commands.remove_resource::<Picker>();
        self.dialog.set(if purpose == Purpose::Export {
            Dialog::Export
        } else {
            Dialog::None
        });
        let Some(path) = path else { return };
        match purpose {
            Purpose::Open => self.leave(Leave::Open(Origin::File(path))),
            Purpose::Plan | Purpose::Results => {
                let plan = self.trying.as_ref().map(|trying| trying.current.to_json());
                let card = || {
                    results::card(
                        &self.presenter,
                        &self.memory,
                        results::WIDTH,
                        Palette::of(Theme::Day),
                    )
                };
                let written = match purpose {
                    Purpose::Plan => write_whole(&path, plan.unwrap_or_default().as_bytes()),
                    _ => export::write_drawing(&path, &card()),
                };
                if self.notices.check(written).is_some() {
                    self.notices.say(format!("Saved {}", path.display()));
                }
            }
            // The feature `authoring` writes talks.
            Purpose::TalkCopy | Purpose::NewTalk => {}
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

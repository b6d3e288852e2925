//! Opening, saving and leaving, and the questions that they ask so that no work is lost.

use std::path::{Path, PathBuf};

use egui::{
    Align2, Ui,
    text::{CCursor, CCursorRange},
};
use egui_file_dialog::{DialogState, FileDialog};

use super::{
    action::{Action, Tab},
    editor::Editor,
    panels,
    perform::put,
    pointer::Tool,
    studio::Studio,
    style, widgets,
};
use crate::{
    files::beside,
    model::Color,
    problem::Problem,
    scene::{BUILT_IN, Caption, Document, Overrides, Scene, Start},
};

/// Something that ends the work on the open scene.
#[derive(Clone, Debug)]
pub enum Leave {
    New,
    BuiltIn(usize),
    Open(PathBuf),
    Quit,
}

/// What a file is being chosen for.
pub enum Purpose {
    Open,
    /// And then perhaps to leave.
    Save(Option<Leave>),
    Export,
}

enum Question {
    Unsaved(Leave),
    Overwrite(Option<Leave>),
}

#[derive(Default)]
pub struct Dialogs {
    picker: Option<(FileDialog, Purpose)>,
    question: Option<Question>,
    pub caption: Option<Caption>,
    pub shows_help: bool,
}

impl Dialogs {
    pub fn is_modal(&self) -> bool {
        self.picker.is_some() || self.question.is_some() || self.caption.is_some()
    }
}

impl Studio {
    /// Leaves at once, or asks first if there are unsaved edits.
    pub fn leave(&mut self, leave: Leave) {
        if self.editor.is_dirty() {
            self.dialogs.question = Some(Question::Unsaved(leave))
        } else {
            self.go(leave)
        }
    }

    fn go(&mut self, leave: Leave) {
        let (document, path) = match &leave {
            Leave::Quit => return self.is_closing = true,
            Leave::New => (Document::new(Scene::new(Start::Row(".".repeat(10)))), None),
            Leave::BuiltIn(index) => (Ok(BUILT_IN[*index].document()), None),
            Leave::Open(path) => (Document::open(path), Some(path.as_path())),
        };
        let document = match document {
            Ok(document) => document,
            Err(problem) => return self.problem = Some(problem),
        };
        // Browsing the built-in scenes keeps the chosen view; a file has its own.
        let Overrides { mode, theme, .. } = if path.is_some() {
            Overrides::default()
        } else {
            self.editor.overrides.clone()
        };
        self.editor = Editor::new(
            document,
            path,
            Overrides {
                mode,
                theme,
                ..Overrides::default()
            },
            &self.context,
        );
        (self.foreign, self.selected, self.problem) = (None, None, None);
        (self.is_stale, self.is_camera_held, self.is_following) = (true, false, false);
        self.forget_plan();
        if matches!(leave, Leave::New) {
            self.tool = Tool::Paint(Color::RED);
            self.actions.push(Action::Tab(Tab::Edit));
        }
        self.plays_when_planned =
            !matches!(leave, Leave::New) && !self.is_presenting && self.tab != Tab::Edit;
    }

    pub fn pick(&mut self, purpose: Purpose, near: Option<&Path>, name: &str) {
        let folder = std::path::absolute(near.map_or(Path::new("."), beside)).unwrap_or_default();
        let dialog = FileDialog::new()
            .initial_directory(folder)
            .default_file_name(name)
            .anchor(Align2::CENTER_CENTER, [0.0, 0.0]);
        let mut dialog = match purpose {
            Purpose::Open => dialog
                .add_file_filter_extensions("Scenes", vec!["ron"])
                .default_file_filter("Scenes"),
            Purpose::Save(_) => dialog
                .add_save_extension("Scene", "ron")
                .default_save_extension("Scene"),
            Purpose::Export => dialog,
        };
        if matches!(purpose, Purpose::Open) {
            dialog.pick_file()
        } else {
            dialog.save_file()
        }
        self.dialogs.picker = Some((dialog, purpose));
    }

    pub fn pick_scene(&mut self) {
        self.pick(
            Purpose::Open,
            self.editor.path().map(Path::to_owned).as_deref(),
            "",
        );
    }

    /// The scene's file name without its ending, or one made from its title.
    pub fn file_stem(&self) -> String {
        let title = self.planned.show.scene.title.to_lowercase();
        let words: Vec<&str> = title
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .take(6)
            .collect();
        let from_title = if words.is_empty() {
            "scene".to_owned()
        } else {
            words.join("-")
        };
        self.editor
            .path()
            .and_then(Path::file_stem)
            .map_or(from_title, |stem| stem.to_string_lossy().into_owned())
    }

    pub fn save_as(&mut self, then: Option<Leave>) {
        self.pick(
            Purpose::Save(then),
            self.editor.path().map(Path::to_owned).as_deref(),
            &format!("{}.ron", self.file_stem()),
        );
    }

    pub fn save(&mut self, then: Option<Leave>) {
        match self.editor.path().map(Path::to_owned) {
            None => self.save_as(then),
            Some(_) if self.editor.would_overwrite() => {
                self.dialogs.question = Some(Question::Overwrite(then))
            }
            Some(path) => self.write(&path, then),
        }
    }

    fn write(&mut self, path: &Path, then: Option<Leave>) {
        self.problem = self
            .editor
            .save(path, &self.context)
            .err()
            .map(|problem: Problem| problem.hint("your edits are still here"));
        if self.problem.is_none() {
            self.say(format!("Saved {}", path.display()));
            then.into_iter().for_each(|leave| self.go(leave));
        }
    }
}

pub fn show(studio: &mut Studio) {
    let context = studio.context.clone();
    if let Some(path) = context.input(|input| {
        input
            .raw
            .dropped_files
            .first()
            .map(|file| file.path().to_owned())
    }) {
        studio.leave(Leave::Open(path));
    }
    if let Some((mut dialog, purpose)) = studio.dialogs.picker.take() {
        // The dialog's search and path fields are always black.
        style::in_the_dark(&context, || _ = dialog.update(&context));
        match (dialog.take_picked(), purpose) {
            (Some(path), Purpose::Open) => studio.leave(Leave::Open(path)),
            (Some(path), Purpose::Save(then)) if path.extension().is_some() => {
                studio.write(&path, then)
            }
            (Some(path), Purpose::Save(then)) => match path.with_extension("ron") {
                // The dialog has not asked about replacing this one.
                taken if taken.exists() => studio.pick(
                    Purpose::Save(then),
                    Some(&taken),
                    &taken.file_name().unwrap_or_default().to_string_lossy(),
                ),
                free => studio.write(&free, then),
            },
            (Some(path), Purpose::Export) => studio.export.path = path.display().to_string(),
            (None, purpose) if *dialog.state() == DialogState::Open => {
                studio.dialogs.picker = Some((dialog, purpose))
            }
            (None, _) => {}
        }
    }
    if let Some(question) = studio.dialogs.question.take() {
        ask(studio, question);
    }
    if let Some(caption) = studio.dialogs.caption.take() {
        write_caption(studio, caption);
    }
    if studio.dialogs.shows_help {
        let modal = widgets::modal("help", &context)
            .show(&context, |ui| panels::help(ui, studio.palette()));
        studio.dialogs.shows_help = !modal.backdrop_response.clicked();
    }
}

/// A modal box with a heading and a row of buttons. Gives the number of the one pressed; Escape gives the last.
fn choose(
    studio: &Studio,
    heading: &str,
    buttons: &[&str],
    body: impl FnOnce(&mut Ui) -> Option<usize>,
) -> Option<usize> {
    let modal = widgets::modal("question", &studio.context).show(&studio.context, |ui| {
        ui.set_width(400.0);
        ui.heading(heading);
        let mut chosen = body(ui);
        ui.add_space(8.0);
        ui.horizontal(|ui| {
            for (index, &name) in buttons.iter().enumerate() {
                let button = if index == 0 {
                    widgets::primary(ui, name, studio.palette())
                } else {
                    ui.button(name)
                };
                chosen = chosen.or(button.clicked().then_some(index));
            }
        });
        chosen
    });
    modal
        .inner
        .or(modal.should_close().then_some(buttons.len() - 1))
}

fn ask(studio: &mut Studio, question: Question) {
    let (heading, text, buttons) = match question {
        Question::Unsaved(_) => (
            "Save your edits?",
            "This scene has edits that are not saved.",
            ["Save", "Discard", "Cancel"],
        ),
        Question::Overwrite(_) => (
            "The file has changed",
            "Another program changed it after it was loaded here, and saving would replace those changes.",
            ["Save a copy…", "Replace", "Cancel"],
        ),
    };
    let explain = |ui: &mut Ui| {
        ui.label(text);
        None
    };
    match (choose(studio, heading, &buttons, explain), question) {
        (None, question) => studio.dialogs.question = Some(question),
        (Some(0), Question::Unsaved(leave)) => studio.save(Some(leave)),
        (Some(1), Question::Unsaved(leave)) => studio.go(leave),
        (Some(0), Question::Overwrite(then)) => studio.save_as(then),
        (Some(1), Question::Overwrite(then)) => {
            studio
                .editor
                .path()
                .map(Path::to_owned)
                .into_iter()
                .for_each(|path| studio.write(&path, then.clone()));
        }
        (Some(_), _) => {}
    }
}

fn write_caption(studio: &mut Studio, mut caption: Caption) {
    let chosen = choose(
        studio,
        &format!("Caption from tick {}", caption.tick),
        &["Set caption", "Cancel"],
        |ui| {
            let field = egui::TextEdit::singleline(&mut caption.text)
                .hint_text("Leave it empty to end the caption before");
            let field = ui.add(field.desired_width(f32::INFINITY));
            let is_entered =
                field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
            if !field.has_focus() && !is_entered {
                field.request_focus();
                // Typing replaces a caption that is already there.
                let mut state = egui::TextEdit::load_state(ui.ctx(), field.id).unwrap_or_default();
                state.cursor.set_char_range(Some(CCursorRange::two(
                    CCursor::new(0),
                    CCursor::new(caption.text.chars().count()),
                )));
                state.store(ui.ctx(), field.id);
            }
            is_entered.then_some(0)
        },
    );
    match chosen {
        None => studio.dialogs.caption = Some(caption),
        Some(0) => studio.change(None, |scene| {
            put(&mut scene.video.captions, caption, |caption| caption.tick)
        }),
        Some(_) => {}
    }
}

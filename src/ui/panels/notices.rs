//! What needs the user's eye: errors, a file that changed under unsaved edits, recovered edits, and a running export.

use std::sync::atomic::Ordering::Relaxed;

use egui::{Label, ProgressBar, RichText, ScrollArea, Ui};

use super::{desk::Desk, widgets};
use crate::{
    drawing::screen,
    problem::Problem,
    show::telling,
    ui::{
        action::{Action, ExportAction, FileAction, Leave},
        features::{
            document::SceneFile, exporting::Exporting, notices::Notices, planning::Planned,
            presenting::Presenter, recovery::Recovered,
        },
        modes::Screen,
        style,
    },
};

/// An export's time left is guessed from this many frames on.
const FRAMES_TO_GUESS: f32 = 3.0;

fn problems<'w>(desk: &Desk<'w>) -> impl Iterator<Item = &'w Problem> + use<'w> {
    desk.get::<Notices>()
        .problem
        .iter()
        .chain(&desk.get::<SceneFile>().broken)
}

/// An audience is shown none of it.
pub fn are_due(desk: &Desk<'_>) -> bool {
    let is_studio = desk.mode::<Screen>() == Screen::Studio;
    let presenter: &Presenter = desk.get();
    let is_private = is_studio || !presenter.is_full_screen || presenter.programme.is_none();
    let about_the_scene = desk.get::<Planned>().refusal.is_some()
        || desk.get::<SceneFile>().incoming.is_some()
        || desk.get::<Recovered>().offer().is_some();
    is_private
        && (problems(desk).next().is_some()
            || desk.get::<Exporting>().job.is_some()
            || about_the_scene)
}

pub fn show(ui: &mut Ui, desk: &mut Desk<'_>) {
    export(ui, desk);
    if let Some(edits) = desk.get::<Recovered>().offer() {
        let file = edits
            .path
            .as_ref()
            .and_then(|path| path.file_name())
            .map(|name| name.to_string_lossy().into_owned());
        let name = file
            .or((!edits.title.is_empty()).then(|| format!("“{}”", edits.title)))
            .unwrap_or("a new scene".to_owned());
        let choices = [
            ("Restore them", Leave::Recover.into()),
            ("Discard them", FileAction::DiscardRecovered.into()),
        ];
        choice(
            ui,
            desk,
            &format!("An earlier window left unsaved edits to {name}."),
            choices,
        );
    }
    if desk.get::<SceneFile>().incoming.is_some() {
        let choices = [
            ("Load the file", FileAction::LoadIncoming.into()),
            ("Keep my edits", FileAction::KeepMine.into()),
        ];
        choice(
            ui,
            desk,
            "The file has changed on disk, and you have unsaved edits here.",
            choices,
        );
    }
    if let Some(refusal) = &desk.get::<Planned>().refusal {
        let text = telling::sentence(&refusal.to_string().replace('`', ""));
        ui.label(RichText::new(text).color(desk.palette().back));
    }
    for (index, problem) in problems(desk).enumerate() {
        ui.push_id(index, |ui| ui.horizontal_top(|ui| error(ui, desk, problem)));
    }
}

fn choice(ui: &mut Ui, desk: &mut Desk<'_>, text: &str, [first, second]: [(&str, Action); 2]) {
    screen::cover(ui.ctx(), text);
    ui.horizontal_wrapped(|ui| {
        ui.label(text);
        widgets::offer(
            desk,
            ui.add(widgets::primary(first.0, desk.palette())),
            first.1,
        );
        widgets::offer(desk, ui.button(second.0), second.1);
    });
}

fn export(ui: &mut Ui, desk: &mut Desk<'_>) {
    let Exporting {
        job: Some(job),
        progress,
        ..
    } = desk.get()
    else {
        return;
    };
    let done = progress.done.load(Relaxed) as f32;
    let frames = progress.frames.load(Relaxed).max(1) as f32;
    let left = job.started.elapsed().as_secs_f32() * (frames - done) / done;
    ui.horizontal(|ui| {
        widgets::offer(desk, ui.button("Cancel export"), ExportAction::Cancel);
        ui.label(if done < FRAMES_TO_GUESS {
            "Starting…".to_owned()
        } else {
            format!("{done} of {frames} frames, {left:.0} s left")
        });
        ui.add(ProgressBar::new(done / frames).desired_height(8.0));
    });
}

fn error(ui: &mut Ui, desk: &mut Desk<'_>, problem: &Problem) {
    let report = problem.report(false);
    screen::cover(ui.ctx(), &report);
    let (first, rest) = report.split_once('\n').unwrap_or((&report, ""));
    if ui.button("Dismiss").clicked() {
        desk.send(Action::Escape);
    }
    ui.vertical(|ui| {
        ui.label(
            RichText::new(first)
                .font(style::bold(style::BODY))
                .color(desk.palette().red),
        );
        if !rest.is_empty() {
            ScrollArea::horizontal().show(ui, |ui| {
                ui.add(Label::new(RichText::new(rest).monospace()).extend())
            });
        }
    });
}

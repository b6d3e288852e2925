//! What needs the user's eye: errors, a file that changed under unsaved edits, recovered edits, and a running export.

use egui::{Label, ProgressBar, RichText, ScrollArea, Ui};

use super::{context::PanelContext, widgets};
use crate::app::ui::action::{ExportAction, FileAction, Leave, UiAction};
use crate::app::ui::features::{
    document::SceneFile, exporting::Exporting, notices::Notices, planning::LatestPlan,
    presenting::Presenter, recovery::Recovered,
};
use crate::app::ui::modes::Screen;
use crate::app::ui::style;
use crate::render::drawing::screen;
use crate::scene::planned::telling;
use crate::support::problem::Problem;

/// An export's time left is guessed once this share of it is done.
const SHARE_TO_GUESS: f32 = 0.01;

fn problems<'w>(panel: &PanelContext<'w>) -> impl Iterator<Item = &'w Problem> + use<'w> {
    let notices: &Notices = panel.get();
    let file: &SceneFile = panel.get();
    notices.problem.iter().chain(&file.broken)
}

/// An audience is shown none of it.
pub fn are_due(panel: &PanelContext<'_>) -> bool {
    let is_studio = panel.mode::<Screen>() == Screen::Studio;
    let presenter: &Presenter = panel.get();
    let is_private = is_studio || !presenter.is_full_screen || presenter.presentation.is_none();
    let about_the_scene = panel.get::<LatestPlan>().refusal.is_some()
        || panel.get::<SceneFile>().incoming.is_some()
        || panel.get::<Recovered>().offer().is_some();
    is_private
        && (problems(panel).next().is_some()
            || panel.get::<Exporting>().job.is_some()
            || about_the_scene)
}

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    export(ui, panel);
    if let Some(edits) = panel.get::<Recovered>().offer() {
        let name = match edits.path.as_ref().and_then(|path| path.file_name()) {
            Some(file) => file.to_string_lossy().into_owned(),
            None if edits.title.is_empty() => "a new scene".to_owned(),
            None => format!("“{}”", edits.title),
        };
        let choices = [
            ("Restore them", Leave::Recover.into()),
            ("Discard them", FileAction::DiscardRecovered.into()),
        ];
        let text = format!("An earlier window left unsaved edits to {name}.");
        choice(ui, panel, &text, choices);
    }
    if panel.get::<SceneFile>().incoming.is_some() {
        let choices = [
            ("Load the file", FileAction::LoadIncoming.into()),
            ("Keep my edits", FileAction::KeepMine.into()),
        ];
        let text = "The file has changed on disk, and you have unsaved edits here.";
        choice(ui, panel, text, choices);
    }
    if let Some(refusal) = &panel.get::<LatestPlan>().refusal {
        let text = telling::sentence(&refusal.to_string().replace('`', ""));
        ui.label(RichText::new(text).color(panel.palette().back));
    }
    for (index, problem) in problems(panel).enumerate() {
        ui.push_id(index, |ui| {
            ui.horizontal_top(|ui| error(ui, panel, problem))
        });
    }
}

fn choice(
    ui: &mut Ui,
    panel: &mut PanelContext<'_>,
    text: &str,
    [first, second]: [(&str, UiAction); 2],
) {
    screen::cover(ui.ctx(), text);
    ui.horizontal_wrapped(|ui| {
        ui.label(text);
        let preferred = ui.add(widgets::primary(first.0, panel.palette()));
        widgets::offer(panel, preferred, first.1);
        widgets::offer(panel, ui.button(second.0), second.1);
    });
}

fn export(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let Some(job) = &panel.get::<Exporting>().job else {
        return;
    };
    let done = job.control.share();
    let left = job.started.elapsed().as_secs_f32() * (1.0 - done) / done;
    ui.horizontal(|ui| {
        widgets::offer(panel, ui.button("Cancel export"), ExportAction::Cancel);
        ui.label(if done < SHARE_TO_GUESS {
            "Starting…".to_owned()
        } else {
            format!("{left:.0} s left")
        });
        ui.add(ProgressBar::new(done).desired_height(8.0));
    });
}

fn error(ui: &mut Ui, panel: &mut PanelContext<'_>, problem: &Problem) {
    let report = problem.report(false);
    screen::cover(ui.ctx(), &report);
    let (first, rest) = report.split_once('\n').unwrap_or((&report, ""));
    if ui.button("Dismiss").clicked() {
        panel.send(UiAction::Escape);
    }
    ui.vertical(|ui| {
        ui.label(widgets::bold(first, style::BODY).color(panel.palette().red));
        if !rest.is_empty() {
            ScrollArea::horizontal().show(ui, |ui| {
                ui.add(Label::new(RichText::new(rest).monospace()).extend())
            });
        }
    });
}

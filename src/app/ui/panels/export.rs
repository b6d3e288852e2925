//! The Export dialog.

use std::path::{Path, PathBuf};

use egui::{DragValue, Grid, TextEdit, Ui};

use super::{context::PanelContext, widgets};
use crate::app::export::FigureKind;
use crate::app::ui::action::{ExportAction, ExportForm, ExportKind, FileAction, Purpose};
use crate::app::ui::features::{exporting::Exporting, planning::LatestPlan, talks::OpenTalk};
use crate::app::ui::modes::Dialog;
use crate::render::drawing::{Palette, screen};
use crate::scene::{file::Quality, planned::Seconds};
use crate::support::limits;

const WIDTH: f32 = 480.0;
const PATH_WIDTH: f32 = 280.0;
/// A talk can be the first two.
const KINDS: [(ExportKind, &str); 5] = [
    (ExportKind::Video, "Video"),
    (ExportKind::Slides, "Slides"),
    (ExportKind::Still, "Still"),
    (ExportKind::Figure(FigureKind::Strip), "Strip"),
    (ExportKind::Figure(FigureKind::SpaceTime), "Space-time"),
];
const TALK_KINDS: usize = 2;
const SIZES: [(Option<Quality>, &str); 5] = [
    (None, "As written"),
    (Some(Quality::Draft), "480p"),
    (Some(Quality::Medium), "720p"),
    (Some(Quality::High), "1080p"),
    (Some(Quality::Ultra), "4K"),
];

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let exporting: &Exporting = panel.get();
    let mut form = exporting.form.clone();
    ui.set_width(WIDTH);
    ui.heading(if form.is_talk {
        "Export the talk"
    } else {
        "Export"
    });
    if !form.is_talk {
        ui.weak("In the view and theme that you see now.");
    }
    ui.add_space(6.0);
    Grid::new("export").spacing([14.0, 10.0]).show(ui, |ui| {
        if panel.find::<OpenTalk>().is_some() {
            ui.label("What");
            let choices = [(true, "The talk"), (false, "This scene")];
            widgets::switch(ui, panel, form.is_talk, &choices, |of_talk| {
                ExportAction::OfTalk(of_talk).into()
            });
            ui.end_row();
        }
        format(ui, &mut form, panel.palette());
        contents(ui, &mut form, panel);
        length(ui, &mut form, exporting);
        file(ui, &mut form, panel);
    });
    let is_planned = match panel.find::<OpenTalk>() {
        Some(talk) if form.is_talk => talk.presentation.is_some() && !talk.is_planning(),
        _ => panel.get::<LatestPlan>().is_final,
    };
    let is_ready = is_planned && exporting.job.is_none() && !form.path.trim().is_empty();
    let verb = if Path::new(&form.path).is_file() {
        "Replace file"
    } else {
        "Write file"
    };
    if form != exporting.form {
        panel.send(ExportAction::Fill(form));
    }
    ui.add_space(8.0);
    ui.horizontal(|ui| {
        let button = ui.add_enabled(is_ready, widgets::primary(verb, panel.palette()));
        widgets::offer(panel, button, ExportAction::Start);
        widgets::offer(panel, ui.button("Close"), Dialog::None);
    });
}

fn format(ui: &mut Ui, form: &mut ExportForm, palette: &Palette) {
    ui.label("Kind");
    let kinds = if form.is_talk {
        &KINDS[..TALK_KINDS]
    } else {
        &KINDS
    };
    let kind = widgets::segments(ui, palette, form.kind, kinds, |_| None);
    form.kind = kind.unwrap_or(form.kind);
    ui.end_row();

    ui.label("Format");
    let path = PathBuf::from(&form.path);
    let formats = form.kind.formats();
    let current = path.extension().and_then(|extension| extension.to_str());
    let clicked = widgets::segments(ui, palette, current.unwrap_or(""), formats, |_| None);
    if let Some(extension) = clicked.or(kind.map(|_| formats[0].0)) {
        form.path = path.with_extension(extension).display().to_string();
    }
    ui.end_row();
}

fn contents(ui: &mut Ui, form: &mut ExportForm, panel: &PanelContext<'_>) {
    if !matches!(form.kind, ExportKind::Figure(_)) {
        ui.label("Size");
        form.quality = widgets::segments(ui, panel.palette(), form.quality, &SIZES, |_| None)
            .unwrap_or(form.quality);
        ui.end_row();
    }
    let has_steps = matches!(form.kind, ExportKind::Video | ExportKind::Slides);
    if let Some(talk) = panel.find::<OpenTalk>().filter(|_| form.is_talk) {
        let is_deck = form.kind == ExportKind::Slides && !form.path.ends_with(".pdf");
        let choice = is_deck.then_some((&mut form.hides_notes, "Leave out the notes"));
        let all = 1..=talk.file.slides.len() as u32;
        range(ui, "Slides", &mut form.slides, all, choice);
    } else if form.kind != ExportKind::Still {
        let choice = has_steps.then_some((&mut form.explains, "With the explanation"));
        let all = 0..=panel.get::<LatestPlan>().planned.ticks();
        range(ui, "Ticks", &mut form.ticks, all, choice);
    }
}

fn length(ui: &mut Ui, form: &mut ExportForm, exporting: &Exporting) {
    /// Seconds for each point that the number is dragged.
    const DRAG_SPEED: f64 = 0.1;
    let Some((Seconds(mut seconds), least)) = exporting.length else {
        return;
    };
    let label = ui.label("Length");
    ui.horizontal(|ui| {
        let Some(Seconds(least)) = least else {
            let seconds = seconds.round() as u32;
            ui.label(format!("{} min {} s", seconds / 60, seconds % 60));
            return;
        };
        let shown = format!("{seconds:.1}");
        let number = DragValue::new(&mut seconds)
            .range(least..=limits::VIDEO_SECONDS)
            .clamp_existing_to_range(form.duration.is_some());
        let number = number
            .speed(DRAG_SPEED)
            .fixed_decimals(1)
            .suffix(" s")
            .update_while_editing(false);
        // Leaving the field sets it to the number that it shows, which is rounded to a tenth.
        if ui.add(number).labelled_by(label.id).changed() && format!("{seconds:.1}") != shown {
            form.duration = Some(seconds);
        }
        ui.weak(format!("At least {least:.1} s"));
    });
    ui.end_row();
}

/// A row with a first and a last number, and perhaps a box to tick.
fn range(
    ui: &mut Ui,
    name: &str,
    (first, last): &mut (u32, u32),
    all: std::ops::RangeInclusive<u32>,
    choice: Option<(&mut bool, &str)>,
) {
    ui.label(name);
    ui.horizontal(|ui| {
        ui.add(DragValue::new(first).range(*all.start()..=*last));
        ui.label("to");
        ui.add(DragValue::new(last).range(*first..=*all.end()));
        if let Some((is_on, name)) = choice {
            ui.add_space(14.0);
            ui.checkbox(is_on, name);
        }
    });
    ui.end_row();
}

fn file(ui: &mut Ui, form: &mut ExportForm, panel: &mut PanelContext<'_>) {
    screen::cover(ui.ctx(), &form.path);
    let label = ui.label("File name");
    ui.horizontal(|ui| {
        ui.add(TextEdit::singleline(&mut form.path).desired_width(PATH_WIDTH))
            .labelled_by(label.id);
        let browse = ui.button("Browse…");
        widgets::offer(panel, browse, FileAction::Pick(Purpose::Export));
    });
    ui.end_row();
}

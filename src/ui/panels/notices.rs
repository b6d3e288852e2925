//! What needs the user's eye: errors, a file that changed under unsaved edits, and a running export.

use egui::{RichText, ScrollArea, Ui};

use crate::{
    problem::Problem,
    show::telling,
    ui::{studio::Studio, widgets},
};

pub fn are_due(studio: &Studio) -> bool {
    let problems = [
        &studio.problem,
        &studio.editor.broken,
        &studio.planned.refusal,
    ];
    problems.iter().any(|problem| problem.is_some())
        || studio.editor.incoming.is_some()
        || studio.export.is_running()
}

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    studio.export.progress(ui);
    if studio.editor.incoming.is_some() {
        ui.horizontal_wrapped(|ui| {
            ui.label("The file has changed on disk, and you have unsaved edits here.");
            if widgets::primary(ui, "Load the file", studio.palette())
                .on_hover_text("Undo brings your edits back")
                .clicked()
            {
                studio.is_stale |= studio.editor.take_incoming();
            }
            if ui.button("Keep my edits").clicked() {
                studio.editor.incoming = None;
            }
        });
    }
    if let Some(refusal) = studio
        .planned
        .refusal
        .as_ref()
        .filter(|_| studio.planned.is_final)
    {
        ui.label(
            RichText::new(telling::capitalized(
                &format!("{refusal}.").replace('`', ""),
            ))
            .color(studio.palette().back),
        );
    }
    let color = studio.palette().red;
    let has_no_plan = !studio.planned.is_final;
    let problems = [
        &mut studio.problem,
        &mut studio.editor.broken,
        &mut studio.planned.refusal,
    ];
    for (index, slot) in problems
        .into_iter()
        .enumerate()
        .take(2 + usize::from(has_no_plan))
    {
        slot.take_if(|problem| {
            ui.push_id(index, |ui| is_dismissed(ui, problem, color.into()))
                .inner
        });
    }
}

fn is_dismissed(ui: &mut Ui, problem: &Problem, color: egui::Color32) -> bool {
    let report = problem.report(false);
    let (first, rest) = report.split_once('\n').unwrap_or((&report, ""));
    let row = |ui: &mut Ui| {
        let clicked = ui.button("Dismiss").clicked();
        ui.vertical(|ui| {
            ui.label(
                RichText::new(first)
                    .font(crate::ui::style::bold(13.5))
                    .color(color),
            );
            if !rest.is_empty() {
                ScrollArea::horizontal().show(ui, |ui| {
                    ui.add(egui::Label::new(RichText::new(rest).monospace()).extend())
                });
            }
        });
        clicked
    };
    ui.horizontal_top(row).inner
}

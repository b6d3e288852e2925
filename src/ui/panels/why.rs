//! The page that says why the run takes as long as it does.

use clap::ValueEnum;
use egui::{Align, ComboBox, Label, Layout, RichText, Ui};

use super::table;
use crate::{
    analysis::Analysis,
    model::Finish,
    planner::Algorithm,
    scene::Overlay,
    show::{Run, telling},
    ui::{action::Action, studio::Studio, style, widgets},
    words::{counted, grouped},
};

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let show = studio.show();
    if !show.scene.title.is_empty() {
        ui.add(Label::new(RichText::new(&show.scene.title).heading()).truncate());
    }
    if !show.scene.description.is_empty() {
        let (font, color) = (
            egui::FontId::proportional(12.5),
            studio.palette().muted.into(),
        );
        let mut description = egui::text::LayoutJob::simple(
            show.scene.description.clone(),
            font,
            color,
            ui.available_width(),
        );
        description.wrap.max_rows = 3;
        ui.label(description);
    }
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 18.0),
        Layout::left_to_right(Align::Center),
        |ui| {
            let longest = studio.snapshots.iter().max_by_key(|snapshot| snapshot.tick);
            ui.label(
                RichText::new(format!(
                    "Tick {} of {}",
                    grouped(studio.tick()),
                    grouped(show.ticks())
                ))
                .font(style::bold(14.0)),
            );
            if let Some(snapshot) = longest.filter(|_| studio.planned.is_final) {
                ui.weak(snapshot.phase.to_string());
            }
        },
    );
    summary(studio, ui, true);
    choices(studio, ui);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 6.0;
        ui.style_mut().override_font_id = Some(egui::FontId::proportional(12.0));
        let has_analysis = show.runs[0].solution.analysis().is_some();
        for &overlay in Overlay::value_variants() {
            let applies = has_analysis || matches!(overlay, Overlay::Labels | Overlay::Trails);
            ui.add_enabled_ui(applies, |ui| {
                studio.toggle(
                    ui,
                    Action::Overlay(overlay),
                    applies && studio.view().overlays.contains(&overlay),
                )
            });
        }
    });
    selection(studio, ui, &show.runs[0]);
    table::show(studio, ui);
}

/// The theorem or the bound in this scene's numbers, and each run's result against it.
pub fn summary(studio: &mut Studio, ui: &mut Ui, with_reasons: bool) {
    let (show, palette) = (studio.show(), studio.palette());
    let first = &show.runs[0];
    widgets::card(ui, palette, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.set_min_height(78.0);
        match (first.solution.analysis(), first.solution.lower_bound()) {
            (Some(analysis), _) => theorem(ui, analysis, first),
            (None, Some(bound)) => {
                let ticks = first.sorts().then(|| first.plan.ticks());
                let (names, numbers) = ticks.map_or_else(
                    || ("lower bound", grouped(bound)),
                    |ticks| {
                        (
                            "lower bound + gap = makespan",
                            format!(
                                "{} + {} = {}",
                                grouped(bound),
                                grouped(ticks - bound),
                                grouped(ticks)
                            ),
                        )
                    },
                );
                equation(ui, names, numbers);
            }
            (None, None) => {}
        }
        if studio.planning.is_some() {
            return progress(studio, ui);
        }
        for run in show.runs.iter().filter(|_| studio.planned.is_final) {
            let is_optimal = run.sorts() && run.plan.ticks() == run.solution.bound.ticks;
            let color = if is_optimal {
                palette.good
            } else if run.sorts() {
                palette.ink
            } else {
                palette.conflict
            };
            let text = match run.plan.ticks().saturating_sub(run.solution.bound.ticks) {
                _ if !run.sorts() => telling::outcome(run),
                0 => {
                    format!(
                        "{}: {}, the proven minimum",
                        telling::capitalized(run.name),
                        counted(run.plan.ticks(), "tick")
                    )
                }
                gap => format!(
                    "{}: {}, {} above the bound",
                    telling::capitalized(run.name),
                    counted(run.plan.ticks(), "tick"),
                    grouped(gap)
                ),
            };
            ui.label(RichText::new(text).font(style::bold(13.0)).color(color));
        }
        if with_reasons && let Some(why) = &studio.planned.why {
            ui.label(RichText::new(why).size(12.5));
        }
    });
}

fn theorem(ui: &mut Ui, analysis: &Analysis, run: &Run) {
    let (f_max, v) = (analysis.f_max(), analysis.v());
    // The sum is the least time to sort; a run that takes longer must not seem to claim it.
    let meaning = if run.sorts() && run.plan.ticks() == f_max + v {
        "makespan"
    } else {
        "minimum makespan"
    };
    equation(
        ui,
        &format!("f*max + V* = {meaning}"),
        format!("{} + {v} = {}", grouped(f_max), grouped(f_max + v)),
    );
}

fn equation(ui: &mut Ui, names: &str, numbers: String) {
    ui.weak(names);
    let size = if numbers.len() > 21 { 19.0 } else { 26.0 };
    ui.label(RichText::new(numbers).font(style::bold(size)));
}

fn progress(studio: &mut Studio, ui: &mut Ui) {
    let Some(planning) = &studio.planning else {
        return;
    };
    let best = match planning.control.progress() {
        (Some(best), bound) => format!("best {}, bound {}", grouped(best), grouped(bound)),
        (None, _) => "no plan yet".to_owned(),
    };
    let text = format!(
        "Planning for {} s: {best}",
        planning.started.elapsed().as_secs()
    );
    ui.label(text);
    studio.button(ui, Action::StopPlanning);
}

fn choices(studio: &mut Studio, ui: &mut Ui) {
    let scene = &studio.show().scene;
    let (mut algorithm, mut compare) = (scene.algorithm, scene.compare);
    let name = |algorithm: Algorithm| telling::capitalized(algorithm.name());
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 6.0;
        let first = ComboBox::from_id_salt("algorithm")
            .width(60.0)
            .height(300.0)
            .selected_text(if studio.foreign.is_some() {
                "Imported".to_owned()
            } else {
                name(algorithm)
            })
            .show_ui(ui, |ui| {
                Algorithm::ALL.into_iter().for_each(|choice| {
                    _ = ui.selectable_value(&mut algorithm, choice, name(choice))
                });
            });
        widgets::with_keys(first.response, Action::NextAlgorithm);
        let second = ComboBox::from_id_salt("compare")
            .width(60.0)
            .height(300.0)
            .selected_text(compare.map_or("Compare".to_owned(), name))
            .show_ui(ui, |ui| {
                ui.selectable_value(&mut compare, None, "No comparison");
                Algorithm::ALL.into_iter().for_each(|choice| {
                    _ = ui.selectable_value(&mut compare, Some(choice), name(choice))
                });
            });
        widgets::with_keys(second.response, Action::Compare);
        studio.offer(
            ui.add(egui::Button::new("Bottom row").selected(scene.finish == Finish::BottomRow)),
            Action::SwitchFinish,
        );
    });
    if (algorithm, compare) != (scene.algorithm, scene.compare) {
        (
            studio.editor.overrides.algorithm,
            studio.editor.overrides.compare,
        ) = (Some(algorithm), Some(compare));
        studio.is_stale = true;
    }
}

/// Adds up the selected vehicle's f, in the colours of its lit columns.
fn selection(studio: &Studio, ui: &mut Ui, run: &Run) {
    let (Some(analysis), palette) = (run.solution.analysis(), studio.palette()) else {
        return;
    };
    let size = egui::vec2(ui.available_width(), 22.0);
    ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_height(size.y);
        let Some(value) = studio
            .selected_vehicle()
            .map(|vehicle| analysis.values()[vehicle])
        else {
            ui.label(
                RichText::new("Select a vehicle to see where its f comes from.")
                    .size(12.5)
                    .weak(),
            );
            return;
        };
        ui.spacing_mut().item_spacing.x = 4.0;
        let mut part = |text: String, color| {
            _ = ui.label(
                RichText::new(text)
                    .font(style::bold(if value.f > 999 { 12.0 } else { 15.0 }))
                    .color(color),
            )
        };
        part(format!("front {}", grouped(value.front)), palette.front);
        let counts_back = value.f == value.front + value.back;
        if counts_back {
            part(format!("+ back {}", grouped(value.back)), palette.back);
        }
        part(format!("= f {}", grouped(value.f)), palette.ink);
        if !counts_back {
            ui.label(
                RichText::new(if run.plan.start().rows() == 1 {
                    "it never moves"
                } else {
                    "outside S, back does not count"
                })
                .size(12.0)
                .weak(),
            );
        }
    });
}

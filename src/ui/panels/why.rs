//! The page that says why the run takes as long as it does.

use clap::ValueEnum;
use egui::{Align, Button, ComboBox, FontId, Layout, RichText, ScrollArea, Ui, vec2};

use super::{desk::Desk, glossary, summary, table, widgets};
use crate::{
    drawing::{Rgba, TextStyle, screen},
    model::Finish,
    planner::Algorithm,
    rules,
    scene::Overlay,
    show::{Method, overlay_name, telling},
    sim::Clock,
    ui::{
        action::{EditAction, Lead, PlanAction, PresentAction, TimeAction, ViewAction},
        edits::Edit,
        features::{
            planning::{Imported, Planned},
            spread::StallCosts,
        },
        style,
    },
    words::{counted, grouped},
};

const EXPLAIN_HEIGHT: f32 = 32.0;
const LINE_HEIGHT: f32 = 26.0;
const STALLS_HEIGHT: f32 = 62.0;
const MENU_HEIGHT: f32 = 400.0;
const NARROWEST_MENU: f32 = 60.0;
const TITLE_LINES: usize = 2;
const DESCRIPTION_LINES: usize = 3;

pub fn show(ui: &mut Ui, desk: &mut Desk<'_>) {
    let scene = &desk.show().scene;
    let palette = desk.palette();
    widgets::paragraph(
        ui,
        &scene.title,
        TextStyle::new(style::HEADING, palette.ink).bold(),
        TITLE_LINES,
    );
    widgets::paragraph(
        ui,
        &scene.description,
        TextStyle::new(style::NOTE, palette.muted),
        DESCRIPTION_LINES,
    );
    let explain = ui.add_sized(
        vec2(ui.available_width(), EXPLAIN_HEIGHT),
        widgets::primary("Explain", palette),
    );
    widgets::offer(
        desk,
        explain.on_hover_text("Step by step, why this takes as long as it does."),
        PresentAction::Explain,
    );
    summary::show(ui, desk, true);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 6.0;
        lead(ui, desk);
        comparison(ui, desk);
        let finish = ui.add(Button::new("Bottom row").selected(scene.finish == Finish::BottomRow));
        widgets::offer(
            desk,
            finish.on_hover_text(glossary::BOTTOM_ROW),
            PlanAction::SwitchFinish,
        );
    });
    overlays(ui, desk);
    line(ui, |ui| tick(ui, desk));
    stalls(ui, desk);
    line(ui, |ui| selection(ui, desk));
    table::show(ui, desk);
}

fn line(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), LINE_HEIGHT),
        Layout::left_to_right(Align::Center),
        contents,
    );
}

fn algorithm_name(algorithm: Algorithm) -> String {
    telling::capitalized(algorithm.name())
}

fn menu(name: &str, current: String) -> ComboBox {
    ComboBox::from_id_salt(name)
        .width(NARROWEST_MENU)
        .height(MENU_HEIGHT)
        .selected_text(current)
}

/// What drives the first run: an algorithm, a rule or the imported plan.
fn lead(ui: &mut Ui, desk: &mut Desk<'_>) {
    const LONGEST_NAME: usize = 10;
    let show = desk.show();
    let (current, name) = match (&show.runs[0].method, &show.scene.rule) {
        (Method::Imported, _) => (Lead::Imported, "Imported".to_owned()),
        (Method::Rule(rule), Some(name)) => (
            Lead::Rule(name.clone()),
            rule.name().chars().take(LONGEST_NAME).collect(),
        ),
        _ => (
            Lead::Algorithm(show.scene.algorithm),
            algorithm_name(show.scene.algorithm),
        ),
    };
    let mut choices = Vec::new();
    if desk
        .find::<Imported>()
        .is_some_and(|imported| imported.fits(&show.board))
    {
        choices.push((
            Lead::Imported,
            "Imported".to_owned(),
            "The plan that the window was opened with.",
        ));
    }
    choices.extend(Algorithm::ALL.map(|algorithm| {
        (
            Lead::Algorithm(algorithm),
            algorithm_name(algorithm),
            glossary::algorithm(algorithm),
        )
    }));
    choices.extend(rules::BUILT_IN.iter().map(|rule| {
        (
            Lead::Rule(rule.name.to_owned()),
            format!("Rule: {}", rule.name),
            glossary::RULE,
        )
    }));
    screen::cover(ui.ctx(), &name);
    let menu = menu("lead", name).show_ui(ui, |ui| {
        for (lead, name, definition) in choices {
            if ui
                .selectable_label(lead == current, name)
                .on_hover_text(definition)
                .clicked()
            {
                desk.send(PlanAction::Lead(lead));
            }
        }
    });
    menu.response
        .widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::ComboBox, true, "Algorithm"));
    widgets::with_keys(menu.response, &PlanAction::NextAlgorithm.into());
}

fn comparison(ui: &mut Ui, desk: &mut Desk<'_>) {
    let current = desk.show().scene.compare;
    let menu = menu(
        "compare",
        current.map_or("Compare".to_owned(), algorithm_name),
    )
    .show_ui(ui, |ui| {
        for choice in [None].into_iter().chain(Algorithm::ALL.map(Some)) {
            if ui
                .selectable_label(
                    choice == current,
                    choice.map_or("No comparison".to_owned(), algorithm_name),
                )
                .clicked()
            {
                desk.send(PlanAction::Compare(choice));
            }
        }
    });
    widgets::with_keys(
        menu.response.on_hover_text(glossary::COMPARE),
        &PlanAction::SwitchCompare.into(),
    );
}

fn overlays(ui: &mut Ui, desk: &mut Desk<'_>) {
    let show = desk.show();
    let has_analysis = show.runs[0].solution.analysis().is_some();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 6.0;
        ui.style_mut().override_font_id = Some(FontId::proportional(style::SMALL));
        for &overlay in Overlay::value_variants() {
            let applies = has_analysis
                || !matches!(
                    overlay,
                    Overlay::FValues | Overlay::Critical | Overlay::Anchors | Overlay::S
                );
            let button = Button::new(overlay_name(overlay))
                .selected(applies && show.scene.view.overlays.contains(&overlay));
            let mut response = ui.add_enabled(applies, button);
            if let Some(definition) = glossary::overlay(overlay) {
                response = response
                    .on_hover_text(definition)
                    .on_disabled_hover_text(definition);
            }
            widgets::offer(desk, response, ViewAction::Overlay(overlay));
        }
    });
}

/// The tick and the phase, and the button that stalls a car in that tick.
fn tick(ui: &mut Ui, desk: &mut Desk<'_>) {
    let show = desk.show();
    let counter = format!(
        "Tick {} of {}",
        grouped(desk.get::<Clock>().tick()),
        grouped(show.ticks())
    );
    ui.label(RichText::new(counter).font(style::bold(style::BODY)))
        .on_hover_text(glossary::TICK);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        widgets::offer(
            desk,
            ui.button("Stall car").on_hover_text(glossary::STALL),
            EditAction::StallSelected,
        );
        if desk.get::<Planned>().is_final {
            let phase = desk.snapshots()[show.longest_index()].phase;
            let name =
                egui::Label::new(RichText::new(show.longest().phase_name(phase)).weak()).truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(name).on_hover_text(glossary::phase(phase))
            });
        }
    });
}

/// Each stall with what it alone has cost.
fn stalls(ui: &mut Ui, desk: &mut Desk<'_>) {
    let show = desk.show();
    let stalls = &show.scene.traffic.stalls;
    if stalls.is_empty() {
        return;
    }
    let without = &desk.get::<StallCosts>().without;
    ScrollArea::vertical()
        .id_salt("stalls")
        .max_height(STALLS_HEIGHT)
        .stick_to_bottom(true)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for (index, stall) in stalls.iter().enumerate() {
                let Some(vehicle) = show.board.vehicle_at(stall.cell()) else {
                    continue;
                };
                let cost = show.runs[0]
                    .makespan()
                    .zip(without.get(index).copied().flatten());
                let cost = cost
                    .map(|(makespan, otherwise)| {
                        format!(": {}", telling::delay(makespan, otherwise))
                    })
                    .unwrap_or_default();
                let text = format!(
                    "{}, {} at {}{cost}",
                    telling::car(show, vehicle),
                    counted(stall.ticks, "tick"),
                    grouped(stall.tick)
                );
                let line = widgets::removable(ui, desk, &text, Edit::RemoveStall(index));
                widgets::offer(
                    desk,
                    line.on_hover_text(glossary::STALL),
                    TimeAction::Seek(stall.tick.into()),
                );
            }
        });
}

/// Adds up the selected vehicle's f, in the colours of its lit columns.
fn selection(ui: &mut Ui, desk: &Desk<'_>) {
    const TERM_SIZE: f32 = 15.0;
    /// From this f on, the terms are set smaller.
    const LONG_VALUE: u32 = 1_000;
    let palette = desk.palette();
    let run = &desk.show().runs[0];
    let Some(vehicle) = desk.selected() else {
        let has_values = run.solution.analysis().is_some();
        widgets::note(
            ui,
            if has_values {
                "Click a car to see its f, or to stall it."
            } else {
                "Click a car to follow or to stall it."
            },
        );
        return;
    };
    let Some(value) = run.solution.value(vehicle) else {
        widgets::note(ui, telling::car(desk.show(), vehicle));
        return;
    };
    ui.spacing_mut().item_spacing.x = 4.0;
    let font = style::bold(if value.f >= LONG_VALUE {
        style::SMALL
    } else {
        TERM_SIZE
    });
    let mut term = |text: String, color: Rgba, definition: &str| {
        ui.label(RichText::new(text).font(font.clone()).color(color))
            .on_hover_text(definition);
    };
    term(
        format!("front {}", grouped(value.front)),
        palette.front,
        glossary::FRONT,
    );
    let counts_back = value.f == value.front + value.back;
    if counts_back {
        term(
            format!("+ back {}", grouped(value.back)),
            palette.back,
            glossary::BACK,
        );
    }
    term(
        format!("= f {}", grouped(value.f)),
        palette.ink,
        glossary::F,
    );
    if !counts_back {
        widgets::note(
            ui,
            if run.plan.start().rows() == 1 {
                "it never moves"
            } else {
                "outside S, back does not count"
            },
        );
    }
}

//! The page that says why the run takes as long as it does.

use clap::ValueEnum;
use egui::{Align, Button, ComboBox, FontId, Layout, RichText, ScrollArea, Ui, vec2};

use super::{context::PanelContext, glossary, summary, table, widgets};
use crate::app::ui::action::{
    EditAction, FirstRun, PlanAction, PresentAction, TimeAction, TryAction, UiAction, ViewAction,
};
use crate::app::ui::edits::Edit;
use crate::app::ui::features::{
    planning::{Imported, LatestPlan},
    spread::StallCosts,
};
use crate::app::ui::style;
use crate::render::drawing::{Rgba, TextStyle, screen};
use crate::scene::file::Overlay;
use crate::scene::planned::{Method, overlay_name, telling};
use crate::sim::Clock;
use crate::sorting::model::Finish;
use crate::sorting::planner::Algorithm;
use crate::sorting::rules;
use crate::support::words::{counted, grouped};

const EXPLAIN_HEIGHT: f32 = 32.0;
const LINE_HEIGHT: f32 = 26.0;
const STALLS_HEIGHT: f32 = 62.0;
const MENU_HEIGHT: f32 = 400.0;
const NARROWEST_MENU: f32 = 60.0;
const TITLE_LINES: usize = 2;
const DESCRIPTION_LINES: usize = 3;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let scene = &panel.planned().scene;
    let palette = panel.palette();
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
    ui.columns_const(|[left, right]| {
        let mut large = |ui: &mut Ui, action: UiAction, tip: &str| {
            let button = ui.add_sized(
                vec2(ui.available_width(), EXPLAIN_HEIGHT),
                widgets::primary(widgets::name_of(&action), palette),
            );
            widgets::offer(panel, button.on_hover_text(tip), action);
        };
        large(
            left,
            PresentAction::Explain.into(),
            "Step by step, why this takes as long as it does.",
        );
        large(
            right,
            TryAction::Start.into(),
            "Drive the cars yourself, and see if you can match the optimum.",
        );
    });
    summary::show(ui, panel, true);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 6.0;
        first_run(ui, panel);
        comparison(ui, panel);
        let finish = ui.add(Button::new("Bottom row").selected(scene.finish == Finish::BottomRow));
        widgets::offer(
            panel,
            finish.on_hover_text(glossary::BOTTOM_ROW),
            PlanAction::SwitchFinish,
        );
    });
    overlays(ui, panel);
    line(ui, |ui| tick(ui, panel));
    stalls(ui, panel);
    line(ui, |ui| selection(ui, panel));
    table::show(ui, panel);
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
fn first_run(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    const LONGEST_NAME: usize = 10;
    let planned = panel.planned();
    let (current, name) = match (&planned.runs[0].method, &planned.scene.rule) {
        (Method::Imported, _) => (FirstRun::Imported, "Imported".to_owned()),
        (Method::Rule(rule), Some(name)) => (
            FirstRun::Rule(name.clone()),
            rule.name().chars().take(LONGEST_NAME).collect(),
        ),
        _ => (
            FirstRun::Algorithm(planned.scene.algorithm),
            algorithm_name(planned.scene.algorithm),
        ),
    };
    let mut choices = Vec::new();
    if panel
        .find::<Imported>()
        .is_some_and(|imported| imported.fits(&planned.board))
    {
        choices.push((
            FirstRun::Imported,
            "Imported".to_owned(),
            "The plan that the window was opened with.",
        ));
    }
    choices.extend(Algorithm::ALL.map(|algorithm| {
        (
            FirstRun::Algorithm(algorithm),
            algorithm_name(algorithm),
            glossary::algorithm(algorithm),
        )
    }));
    choices.extend(rules::BUILT_IN.iter().map(|rule| {
        (
            FirstRun::Rule(rule.name.to_owned()),
            format!("Rule: {}", rule.name),
            glossary::RULE,
        )
    }));
    screen::cover(ui.ctx(), &name);
    let menu = menu("lead", name).show_ui(ui, |ui| {
        for (first_run, name, definition) in choices {
            if ui
                .selectable_label(first_run == current, name)
                .on_hover_text(definition)
                .clicked()
            {
                panel.send(PlanAction::FirstRun(first_run));
            }
        }
    });
    menu.response
        .widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::ComboBox, true, "Algorithm"));
    widgets::with_keys(menu.response, &PlanAction::NextAlgorithm.into());
}

fn comparison(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let current = panel.planned().scene.compare;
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
                panel.send(PlanAction::Compare(choice));
            }
        }
    });
    widgets::with_keys(
        menu.response.on_hover_text(glossary::COMPARE),
        &PlanAction::SwitchCompare.into(),
    );
}

fn overlays(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let planned = panel.planned();
    let has_analysis = planned.runs[0].solution.analysis().is_some();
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
                .selected(applies && planned.scene.view.overlays.contains(&overlay));
            let mut response = ui.add_enabled(applies, button);
            if let Some(definition) = glossary::overlay(overlay) {
                response = response
                    .on_hover_text(definition)
                    .on_disabled_hover_text(definition);
            }
            widgets::offer(panel, response, ViewAction::Overlay(overlay));
        }
    });
}

/// The tick and the phase, and the button that stalls a car in that tick.
fn tick(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let planned = panel.planned();
    let counter = format!(
        "Tick {} of {}",
        grouped(panel.get::<Clock>().tick()),
        grouped(planned.ticks())
    );
    ui.label(RichText::new(counter).font(style::bold(style::BODY)))
        .on_hover_text(glossary::TICK);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        widgets::offer(
            panel,
            ui.button("Stall car").on_hover_text(glossary::STALL),
            EditAction::StallSelected,
        );
        if panel.get::<LatestPlan>().is_final {
            let phase = panel.snapshots()[planned.longest_index()].phase;
            let name =
                egui::Label::new(RichText::new(telling::phases(planned, panel.snapshots())).weak())
                    .truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(name).on_hover_text(glossary::phase(phase))
            });
        }
    });
}

/// Each stall with what it alone has cost.
fn stalls(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let planned = panel.planned();
    let stalls = &planned.scene.traffic.stalls;
    if stalls.is_empty() {
        return;
    }
    let without = &panel.get::<StallCosts>().0.makespans;
    ScrollArea::vertical()
        .id_salt("stalls")
        .max_height(STALLS_HEIGHT)
        .stick_to_bottom(true)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for (index, stall) in stalls.iter().enumerate() {
                let Some(vehicle) = planned.board.vehicle_at(stall.cell()) else {
                    continue;
                };
                let cost = planned.runs[0]
                    .makespan()
                    .zip(without.get(index).copied().flatten());
                let cost = cost
                    .map(|(makespan, otherwise)| {
                        format!(": {}", telling::delay(makespan, otherwise))
                    })
                    .unwrap_or_default();
                let text = format!(
                    "{}, {} at {}{cost}",
                    telling::car(planned, vehicle),
                    counted(stall.ticks, "tick"),
                    grouped(stall.tick)
                );
                let line = widgets::removable(ui, panel, &text, Edit::RemoveStall(index));
                widgets::offer(
                    panel,
                    line.on_hover_text(glossary::STALL),
                    TimeAction::Seek(stall.tick.into()),
                );
            }
        });
}

/// Adds up the selected vehicle's f, in the colours of its lit columns.
fn selection(ui: &mut Ui, panel: &PanelContext<'_>) {
    const TERM_SIZE: f32 = 15.0;
    /// From this f on, the terms are set smaller.
    const LONG_VALUE: u32 = 1_000;
    let palette = panel.palette();
    let run = &panel.planned().runs[0];
    let Some(vehicle) = panel.selected() else {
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
        widgets::note(ui, telling::car(panel.planned(), vehicle));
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
            if run.board().rows() == 1 {
                "it never moves"
            } else {
                "outside S, back does not count"
            },
        );
    }
}

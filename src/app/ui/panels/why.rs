//! The page that says why the run takes as long as it does.

use egui::{Align, Button, Label, Layout, RichText, ScrollArea, Ui, vec2};

use super::{context::PanelContext, glossary, summary, table, widgets};
use crate::app::ui::action::{
    EditAction, Leave, PresentAction, TimeAction, TryAction, UiAction, ViewAction,
};
use crate::app::ui::edits::Edit;
use crate::app::ui::features::{planning::LatestPlan, spread::StallCosts};
use crate::app::ui::style;
use crate::render::drawing::{Rgba, TextStyle};

use crate::scene::planned::telling;
use crate::sim::Clock;

use crate::support::words::{counted, grouped};

const WAY_IN_HEIGHT: f32 = 32.0;
const LINE_HEIGHT: f32 = 26.0;
const STALLS_HEIGHT: f32 = 62.0;
const SELECTION_HEIGHT: f32 = 34.0;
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
    let ways_in: [[(UiAction, &str); 2]; 2] = [
        [
            (
                PresentAction::Explain.into(),
                "Step by step, why this takes as long as it does.",
            ),
            (
                TryAction::Start.into(),
                "Drive the cars yourself, and see if you can be as quick.",
            ),
        ],
        [
            (
                Leave::BuiltInTalk("puzzles").into(),
                "A short course, which starts from nothing.",
            ),
            (
                Leave::BuiltInTalk("paper").into(),
                "The research behind all this, as a talk.",
            ),
        ],
    ];
    for pair in ways_in {
        ui.columns(pair.len(), |columns| {
            for (ui, (action, purpose)) in columns.iter_mut().zip(pair) {
                let size = vec2(ui.available_width(), widgets::touchable(ui, WAY_IN_HEIGHT));
                let button =
                    ui.add_sized(size, widgets::primary(widgets::name_of(&action), palette));
                widgets::offer(panel, button.on_hover_text(purpose), action);
            }
        });
    }
    summary::show(ui, panel, true);
    line(ui, LINE_HEIGHT, |ui| tick(ui, panel));
    stalls(ui, panel);
    line(ui, SELECTION_HEIGHT, |ui| selection(ui, panel));
    table::show(ui, panel);
}

/// A line of a fixed height, so that the table keeps still whatever the line says.
fn line(ui: &mut Ui, height: f32, contents: impl FnOnce(&mut Ui)) {
    let size = vec2(ui.available_width(), widgets::touchable(ui, height));
    ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), contents);
}

/// The tick and the phase, with the switch to the symbols and the button that stalls the selected car.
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
        let symbols = ui.add(Button::new("Symbols").selected(panel.shows_symbols()));
        let symbols = symbols.on_hover_text("Use the paper's own symbols and terms.");
        widgets::offer(panel, symbols, ViewAction::SwitchSymbols);
        if panel.selected().is_some() {
            let stall = ui.button("Stall car").on_hover_text(glossary::STALL);
            widgets::offer(panel, stall, EditAction::StallSelected);
        } else if panel.get::<LatestPlan>().is_final && panel.shows_symbols() {
            let phase = panel.snapshots()[planned.longest_index()].phase;
            let name =
                Label::new(RichText::new(telling::phases(planned, panel.snapshots())).weak())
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
                    panel.car(vehicle),
                    counted(stall.ticks, "tick"),
                    grouped(stall.tick)
                );
                let line = widgets::removable(ui, panel, &text, Edit::RemoveStall(index));
                let line = line.on_hover_text(glossary::STALL);
                widgets::offer(panel, line, TimeAction::Seek(stall.tick.into()));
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
        let terms = panel.terms();
        let text = match (run.solution.analysis(), run.board().rows()) {
            (Some(_), 1) => terms.said(terms.pick(
                "On one row, a car needs a tick for each lane to go, and one for each car in its queue.",
                "On one row, a car's f is its front plus its back.",
            )),
            (Some(_), _) => terms.rule_of_ticks(),
            (None, _) => "Click a car to follow or to stall it.".to_owned(),
        };
        ui.add(Label::new(RichText::new(text).size(style::NOTE).weak()).wrap());
        return;
    };
    let Some(value) = run.solution.value(vehicle) else {
        widgets::note(ui, panel.car(vehicle));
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
    let [front, back, f] = [value.front, value.back, value.f].map(grouped);
    let [front, back, f] = match panel.shows_symbols() {
        true => [
            format!("front {front}"),
            format!("+ back {back}"),
            format!("= f {f}"),
        ],
        false => [
            format!("{front} to go"),
            format!("+ queue {back}"),
            format!("= {}", counted(value.f, "tick")),
        ],
    };
    let terms = panel.terms();
    term(
        front,
        palette.front,
        terms.pick(glossary::TO_GO, glossary::FRONT),
    );
    let counts_back = value.f == value.front + value.back;
    if counts_back {
        term(
            back,
            palette.back,
            terms.pick(glossary::QUEUE, glossary::BACK),
        );
    }
    term(f, palette.ink, terms.pick(glossary::TICKS, glossary::F));
    if !counts_back {
        widgets::note(ui, "nobody to pass");
    }
}

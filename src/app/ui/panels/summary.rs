//! The card with the theorem or the bound in this scene's numbers, and each run's result against it.

use std::time::Duration;

use egui::{FontId, RichText, Sides, Ui};

use super::{context::PanelContext, glossary, widgets};
use crate::app::ui::action::PlanAction;
use crate::app::ui::features::planning::{LatestPlan, Planning};
use crate::app::ui::{job::Job, style};
use crate::render::drawing::{Palette, screen};
use crate::scene::planned::{Method, Run, telling};
use crate::sorting::analysis::{BoundKind, MoreRows};
use crate::support::words::{counted, grouped};

/// Planning that ends within this time shows no progress, which would only flicker.
const QUICK_PLAN: Duration = Duration::from_millis(200);
const LEAST_HEIGHT: f32 = 78.0;
const NUMBER_SIZE: f32 = 26.0;
/// An equation of more characters than this is set smaller.
const LONG_EQUATION: usize = 21;
const LONG_NUMBER_SIZE: f32 = 19.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>, with_reasons: bool) {
    let palette = panel.palette();
    let latest: &LatestPlan = panel.get();
    let planning: &Planning = panel.get();
    widgets::card(ui, palette, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.set_min_height(LEAST_HEIGHT);
        let is_slow = |job: &&Job| !latest.is_final && job.started.elapsed() > QUICK_PLAN;
        if let Some(job) = planning.job().filter(is_slow) {
            ui.label(telling::progress(&job.control, job.started.elapsed()));
            return widgets::button(ui, panel, PlanAction::Stop);
        }
        let shows_symbols = panel.shows_symbols();
        if shows_symbols {
            equation(ui, &latest.planned.runs[0], palette);
        }
        let is_named = shows_symbols
            || latest.planned.runs.len() > 1
            || matches!(
                latest.planned.runs[0].method,
                Method::Rule(_) | Method::Imported
            );
        for run in latest.planned.runs.iter().filter(|_| latest.is_final) {
            result(ui, run, is_named, palette);
        }
        let makespan = latest.planned.runs[0].makespan();
        if let Some((units, ticks)) = latest.planned.scene.units_in_force().zip(makespan) {
            ui.label(units.in_words(ticks));
        }
        for (need, sentence) in telling::fits(&latest.planned, &latest.planned.runs[0]) {
            let color = if need.fits() == Some(false) {
                palette.conflict
            } else {
                palette.ink
            };
            crate::render::drawing::screen::cover(ui.ctx(), &sentence);
            ui.colored_label(color, sentence);
        }
        if let Some(note) = telling::blocked_exit(&latest.planned, &latest.planned.runs[0]) {
            widgets::note(ui, telling::sentence(&note));
        }
        if latest.has_twin_runs {
            widgets::note(ui, "Both find the very same plan here.");
        }
        if planning
            .job()
            .is_some_and(|job| job.started.elapsed().as_secs() > 0)
        {
            widgets::button(ui, panel, PlanAction::Stop);
        }
        let why = if shows_symbols {
            &latest.why.in_symbols
        } else {
            &latest.why.in_words
        };
        if with_reasons && !shows_symbols {
            widgets::note(
                ui,
                "A tick is one step, in which each car may move one cell.",
            );
        }
        if with_reasons && let Some(more_rows) = &latest.planned.runs[0].solution.more_rows {
            minima(ui, more_rows, panel);
        }
        if with_reasons && let Some(why) = why {
            ui.label(widgets::formula(
                why,
                FontId::proportional(style::NOTE),
                palette.ink,
            ));
        }
    });
}

/// A line for each time that every plan needs on three rows or more. The one that decides is bold.
fn minima(ui: &mut Ui, more_rows: &MoreRows, panel: &PanelContext<'_>) {
    let palette = panel.palette();
    for &minimum in &more_rows.minima {
        let (font, color) = if more_rows.deciding() == Some(minimum) {
            (style::bold(style::BODY), palette.ink)
        } else {
            (FontId::proportional(style::BODY), palette.muted)
        };
        let label = |ui: &mut Ui, text: String| {
            ui.label(RichText::new(text).font(font.clone()).color(color))
                .on_hover_text(panel.terms().said(glossary::minimum(minimum)));
        };
        Sides::new().height(style::HEADING).show(
            ui,
            |ui| label(ui, telling::capitalized(minimum.name())),
            |ui| label(ui, format!("at least {}", counted(minimum.ticks(), "tick"))),
        );
    }
}

fn equation(ui: &mut Ui, run: &Run, palette: &Palette) {
    let Some(bound) = run.solution.lower_bound() else {
        return;
    };
    let makespan = ("makespan", glossary::MAKESPAN);
    let lower_bound = ("lower bound", glossary::LOWER_BOUND);
    // Each term with its number. The last is the sum of the others.
    let parts = match (run.solution.analysis(), run.gap()) {
        (Some(analysis), _) => {
            let mut parts = vec![
                (("f*max", glossary::F_MAX), analysis.f_max()),
                (("V*", glossary::V), analysis.v()),
            ];
            let has_return = run.solution.bound.kind == BoundKind::Return;
            parts.extend(has_return.then_some((("return", glossary::RETURN), 1)));
            // The sum is the least time to sort; a run that takes longer must not seem to claim it.
            let meaning = if run.makespan() == Some(bound) {
                makespan
            } else {
                ("least makespan", glossary::MAKESPAN)
            };
            parts.push((meaning, bound));
            parts
        }
        (None, Some(gap)) => vec![
            (lower_bound, bound),
            (("gap", glossary::GAP), gap),
            (makespan, bound + gap),
        ],
        (None, None) => vec![(lower_bound, bound)],
    };
    let signs = (0..parts.len()).map(|place| match place {
        0 => "",
        _ if place + 1 == parts.len() => " = ",
        _ => " + ",
    });
    let (terms, values): (Vec<(&str, &str)>, Vec<u32>) = parts.iter().copied().unzip();
    let signed = signs.clone().zip(values);
    let numbers: String = signed
        .map(|(sign, value)| format!("{sign}{}", grouped(value)))
        .collect();
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = style::HEADING;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            for ((name, definition), sign) in terms.iter().zip(signs) {
                ui.weak(sign);
                ui.label(widgets::formula(
                    name,
                    FontId::proportional(style::BODY),
                    palette.muted,
                ))
                .on_hover_text(*definition);
            }
        });
    });
    let size = if numbers.len() > LONG_EQUATION {
        LONG_NUMBER_SIZE
    } else {
        NUMBER_SIZE
    };
    let definitions: Vec<&str> = terms.iter().map(|&(_, definition)| definition).collect();
    ui.label(RichText::new(numbers).font(style::bold(size)))
        .on_hover_text(definitions.join("\n\n"));
}

/// A run that `is_named` begins with what drives it.
fn result(ui: &mut Ui, run: &Run, is_named: bool, palette: &Palette) {
    let traffic = if telling::cost(run).is_some() {
        " + traffic"
    } else {
        ""
    };
    let name = if is_named {
        format!("{}{traffic}: ", telling::capitalized(run.name()))
    } else {
        String::new()
    };
    let ticks = counted(run.ticks(), "tick");
    let (text, color) = match (run.gap(), telling::cost(run)) {
        (None, _) => (telling::outcome(run), palette.conflict),
        (Some(_), Some(cost)) => {
            let is_free = run.makespan() <= run.planned_makespan();
            (
                format!("{name}{ticks}, {cost}"),
                if is_free { palette.good } else { palette.back },
            )
        }
        (Some(0), None) => (format!("{name}{ticks}, the proven minimum"), palette.good),
        (Some(gap), None) => (
            format!("{name}{ticks}, {} above the bound", grouped(gap)),
            palette.ink,
        ),
    };
    screen::cover(ui.ctx(), &text);
    let label = ui.label(
        RichText::new(text)
            .font(style::bold(if is_named || !run.sorts() {
                style::BODY
            } else {
                style::HEADING
            }))
            .color(color),
    );
    widgets::live(label).on_hover_text(glossary::LOWER_BOUND);
}

//! The card with the theorem or the bound in this scene's numbers, and each run's result against it.

use egui::{FontId, RichText, Ui};

use super::{desk::Desk, glossary, widgets};
use crate::{
    drawing::{Palette, screen},
    show::{Run, telling},
    ui::{
        action::PlanAction,
        features::planning::{Planned, Planning},
        style,
    },
    words::{counted, grouped},
};

const LEAST_HEIGHT: f32 = 78.0;
const NUMBER_SIZE: f32 = 26.0;
/// An equation of more characters than this is set smaller.
const LONG_EQUATION: usize = 21;
const LONG_NUMBER_SIZE: f32 = 19.0;

pub fn show(ui: &mut Ui, desk: &mut Desk<'_>, with_reasons: bool) {
    let palette = desk.palette();
    let planned: &Planned = desk.get();
    let planning: &Planning = desk.get();
    widgets::card(ui, palette, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.set_min_height(LEAST_HEIGHT);
        equation(ui, &planned.show.runs[0], palette);
        if let Some(job) = planning.job.as_ref().filter(|_| !planned.is_final) {
            ui.label(telling::progress(&planning.planner, job.started.elapsed()));
            return widgets::button(ui, desk, PlanAction::Stop);
        }
        for run in planned.show.runs.iter().filter(|_| planned.is_final) {
            result(ui, run, palette);
        }
        if with_reasons && let Some(why) = &planned.why {
            ui.label(widgets::formula(
                why,
                FontId::proportional(style::NOTE),
                palette.ink,
            ));
        }
    });
}

fn equation(ui: &mut Ui, run: &Run, palette: &Palette) {
    let Some(bound) = run.solution.lower_bound() else {
        return;
    };
    let sum = |first: u32, second: u32| {
        format!(
            "{} + {} = {}",
            grouped(first),
            grouped(second),
            grouped(first + second)
        )
    };
    let makespan = ("makespan", glossary::MAKESPAN);
    let lower_bound = ("lower bound", glossary::LOWER_BOUND);
    let (terms, numbers) = match (run.solution.analysis(), run.gap()) {
        (Some(analysis), _) => {
            // The sum is the least time to sort; a run that takes longer must not seem to claim it.
            let is_met = run.makespan() == Some(analysis.f_max() + analysis.v());
            let meaning = if is_met {
                makespan
            } else {
                ("least makespan", glossary::MAKESPAN)
            };
            (
                vec![("f*max", glossary::F_MAX), ("V*", glossary::V), meaning],
                sum(analysis.f_max(), analysis.v()),
            )
        }
        (None, Some(gap)) => (
            vec![lower_bound, ("gap", glossary::GAP), makespan],
            sum(bound, gap),
        ),
        (None, None) => (vec![lower_bound], grouped(bound)),
    };
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = style::HEADING;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            for ((name, definition), sign) in terms.iter().zip(["", " + ", " = "]) {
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

fn result(ui: &mut Ui, run: &Run, palette: &Palette) {
    let name = telling::capitalized(run.name());
    let ticks = counted(run.plan.ticks(), "tick");
    let (text, color) = match (run.gap(), telling::cost(run)) {
        (None, _) => (telling::outcome(run), palette.conflict),
        (Some(_), Some(cost)) => {
            let is_free = run.makespan() <= run.planned_makespan();
            (
                format!("{name} + traffic: {ticks}, {cost}"),
                if is_free { palette.good } else { palette.back },
            )
        }
        (Some(0), None) => (format!("{name}: {ticks}, the proven minimum"), palette.good),
        (Some(gap), None) => (
            format!("{name}: {ticks}, {} above the bound", grouped(gap)),
            palette.ink,
        ),
    };
    screen::cover(ui.ctx(), &text);
    ui.label(
        RichText::new(text)
            .font(style::bold(style::BODY))
            .color(color),
    )
    .on_hover_text(glossary::LOWER_BOUND);
}

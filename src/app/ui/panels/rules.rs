//! The page for local rules: the clauses, what the selected car makes of them, and the audit.

use std::sync::Arc;

use egui::{Button, DragValue, Frame, Id, Margin, ProgressBar, RichText, ScrollArea, Sense, Ui};

use super::{context::PanelContext, glossary, widgets};
use crate::app::ui::action::{AuditAction, FileAction, FirstRun, Leave, PlanAction, Purpose};
use crate::app::ui::features::auditing::RuleAudit;
use crate::app::ui::style;
use crate::render::drawing::{self, screen};
use crate::scene::planned::{Method, telling};
use crate::sim::Clock;
use crate::sorting::audit::Report;
use crate::sorting::rules::{self, Insight, Rule};
use crate::support::words::{counted, grouped};

const USUAL_AUDIT_COLUMNS: u32 = 10;
const MOST_AUDIT_COLUMNS: u32 = 14;
const PLOT_HEIGHT: f32 = 130.0;
const PLOT_TEXT: f32 = 11.0;
const FIRED_STRENGTH: f32 = 0.3;
const CLAUSE_MARGIN: Margin = Margin::symmetric(6, 2);

/// What the selected vehicle sees and does in this tick, if a rule drives it.
pub fn insight(panel: &PanelContext<'_>) -> Option<Insight> {
    let run = &panel.planned().runs[0];
    let Method::Rule(rule) = &run.method else {
        return None;
    };
    let tick = panel.get::<Clock>().tick().min(run.ticks());
    Some(rules::inspect(rule, &run.record, tick, panel.selected()?))
}

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let planned = panel.planned();
    let run = &planned.runs[0];
    widgets::note(ui, glossary::RULE);
    ui.horizontal_wrapped(|ui| {
        for rule in rules::BUILT_IN {
            let button =
                Button::new(rule.name).selected(planned.scene.rule.as_deref() == Some(rule.name));
            let first_run = FirstRun::Rule(rule.name.to_owned());
            widgets::offer(panel, ui.add(button), PlanAction::FirstRun(first_run));
        }
        let from_a_file = ui.button("From a file…");
        widgets::offer(panel, from_a_file, FileAction::Pick(Purpose::Rule));
    });
    let Method::Rule(rule) = &run.method else {
        let advice = "Choose a rule to watch it drive, and to look for starts on which it fails.";
        widgets::note(ui, advice);
        return;
    };
    let palette = panel.palette();
    let color = if run.sorts() {
        palette.ink
    } else {
        palette.conflict
    };
    ui.label(widgets::bold(telling::outcome(run), style::NOTE).color(color));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        audit(ui, panel);
        clauses(ui, panel, rule);
    });
}

fn clauses(ui: &mut Ui, panel: &PanelContext<'_>, rule: &Arc<Rule>) {
    let palette = panel.palette();
    screen::cover(ui.ctx(), rule.name());
    let title = format!("{}, with a sight of {}", rule.name(), rule.sight());
    widgets::section(ui, &title);
    let insight = insight(panel);
    match insight.as_ref().zip(panel.selected()) {
        Some((insight, vehicle)) => {
            let car = panel.car(vehicle);
            let (memory, outcome) = (&insight.memory, &insight.outcome);
            let text = format!("{car}, in the state “{memory}”: {outcome}.");
            ui.label(widgets::bold(text, style::NOTE))
        }
        None => widgets::note(
            ui,
            "Click a car to see the cells in its sight, its memory, and the clause that fires.",
        ),
    };
    ui.spacing_mut().item_spacing.y = 1.0;
    let fired = insight.and_then(|insight| insight.clause);
    for (index, clause) in rule.clauses().into_iter().enumerate() {
        let has_fired = fired == Some(index);
        let strength = if has_fired { FIRED_STRENGTH } else { 0.0 };
        let fill = palette.surface.mixed(palette.critical, strength);
        Frame::new()
            .fill(fill.into())
            .corner_radius(5)
            .inner_margin(CLAUSE_MARGIN)
            .show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.label(RichText::new(format!("{}. {clause}", index + 1)).size(style::NOTE));
            });
    }
    for warning in rule.warnings() {
        let text = RichText::new(format!("Warning: {warning}"));
        ui.label(text.size(style::NOTE).color(palette.back));
    }
}

fn audit(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let rule_audit: &RuleAudit = panel.get();
    ui.horizontal(|ui| {
        if let Some(share) = rule_audit.share() {
            widgets::offer(panel, ui.button("Cancel audit"), AuditAction::Cancel);
            ui.add(ProgressBar::new(share).desired_height(8.0));
            return;
        }
        let memory = Id::new("audit columns");
        let mut columns = ui
            .data(|data| data.get_temp(memory))
            .unwrap_or(USUAL_AUDIT_COLUMNS);
        let button = ui
            .add(widgets::primary("Audit", panel.palette()))
            .on_hover_text(glossary::AUDIT);
        ui.label("every start of up to");
        let field = DragValue::new(&mut columns).range(1..=MOST_AUDIT_COLUMNS);
        ui.add(field.speed(0.05));
        ui.label("columns");
        ui.data_mut(|data| data.insert_temp(memory, columns));
        widgets::offer(panel, button, AuditAction::Start(columns));
    });
    if let Some((report, columns)) = &rule_audit.report {
        findings(ui, panel, report, *columns);
    }
}

fn findings(ui: &mut Ui, panel: &mut PanelContext<'_>, report: &Report, columns: u32) {
    let palette = panel.palette();
    let text = format!(
        "Up to {}: {} of {} starts sorted, {} in the least time.",
        counted(columns, "column"),
        grouped(report.total.sorted),
        grouped(report.total.starts),
        grouped(report.total.optimal),
    );
    ui.label(RichText::new(text).size(style::NOTE));
    let worst = format!("Worst, {} over:", counted(report.total.worst_gap, "tick"));
    for (name, board, run) in [
        ("Smallest stuck start:", &report.stuck_board, &report.stuck),
        (&worst, &report.worst_board, &report.worst),
    ] {
        let Some((board, run)) = board.as_ref().zip(run.as_ref()) else {
            continue;
        };
        ui.horizontal(|ui| {
            ui.label(RichText::new(name).size(style::NOTE));
            let button = ui.button(RichText::new(board).monospace());
            let button = button.on_hover_text("Play it beside the optimum");
            let play = Leave::Counterexample(board.clone(), run.seed);
            widgets::offer(panel, button, play);
        });
    }
    widgets::chart(
        ui,
        "Gap against width",
        PLOT_HEIGHT,
        Sense::hover(),
        |drawing, area| drawing::gap_against_width(report, drawing, area, palette, PLOT_TEXT),
    );
}

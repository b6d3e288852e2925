//! The page of charts. A click on those of the run seeks.

use egui::{RichText, Sense, Slider, Ui};

use super::{context::PanelContext, fields, glossary, widgets};
use crate::app::ui::action::{EditAction, TimeAction};
use crate::app::ui::edits::Edit;
use crate::app::ui::features::{
    document::Editor,
    spread::{self, Spread},
};
use crate::app::ui::style;
use crate::render::drawing::{self, Drawing, Rect};
use crate::scene::planned::{History, TickTime, telling};
use crate::sim::Clock;
use crate::support::words::grouped;

const TEXT: f32 = 11.0;
const WORK_HEIGHT: f32 = 104.0;
const SPREAD_HEIGHT: f32 = 104.0;
/// What the headings and controls under the space-time diagram take.
const OTHER_HEIGHT: f32 = 128.0;
const LOWEST_CHART: f32 = 70.0;
const PLAYHEAD: f32 = 1.5;
const SLIDER_WIDTH: f32 = 150.0;
const MOST_HESITATION: f64 = 0.9;
const HESITATION_STEP: f64 = 0.01;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let planned = panel.planned();
    let has_spread = planned.runs[0].depends_on_the_seed(&planned.scene.traffic);
    ui.spacing_mut().item_spacing.y = 3.0;
    widgets::section(ui, "Space-time").on_hover_text(glossary::SPACE_TIME);
    widgets::note(ui, "Columns across, ticks down. Amber marks a wait.");
    // The spread's room is kept, so that the slider stays under the pointer.
    let height = ui.available_height() - WORK_HEIGHT - SPREAD_HEIGHT - OTHER_HEIGHT;
    for index in 0..planned.runs.len() {
        space_time(ui, panel, index, height / planned.runs.len() as f32);
    }
    remaining_work(ui, panel);
    hesitation(ui, panel);
    if has_spread {
        makespans(ui, panel);
    } else {
        widgets::note(
            ui,
            format!(
                "Let the cars hesitate, to see the spread of the makespan over {} seeds.",
                spread::SEEDS
            ),
        );
    }
}

/// The way in which the ticks run in a chart.
#[derive(Clone, Copy)]
enum TickAxis {
    Across,
    Down,
}

/// A chart with a playhead, in which a click seeks. `draw` gives the part of it that the run fills.
fn run_chart(
    ui: &mut Ui,
    panel: &mut PanelContext<'_>,
    name: &str,
    height: f32,
    axis: TickAxis,
    draw: impl FnOnce(&mut Drawing, Rect) -> Rect,
) {
    let ticks = panel.planned().ticks();
    let played = (panel.get::<Clock>().time() / ticks.max(1).into()).min(1.0) as f32;
    let mut plot = Rect::default();
    let response = widgets::chart(
        ui,
        name,
        height,
        Sense::CLICK | Sense::DRAG,
        |drawing, area| {
            plot = draw(drawing, area);
            let head = match axis {
                TickAxis::Across => {
                    Rect::new(plot.x + plot.width * played, plot.y, 0.0, plot.height)
                }
                TickAxis::Down => Rect::new(plot.x, plot.y + plot.height * played, plot.width, 0.0),
            };
            drawing.fill(head.grown(PLAYHEAD / 2.0), 0.0, panel.palette().ink);
        },
    );
    if let Some(at) = response.interact_pointer_pos() {
        let share = match axis {
            TickAxis::Across => (at.x - plot.x) / plot.width,
            TickAxis::Down => (at.y - plot.y) / plot.height,
        };
        let tick = f64::from(share.clamp(0.0, 1.0)) * f64::from(ticks);
        panel.send(TimeAction::Seek(TickTime(tick.round())));
    }
}

fn space_time(ui: &mut Ui, panel: &mut PanelContext<'_>, index: usize, height: f32) {
    let planned = panel.planned();
    let palette = panel.palette();
    let top = ui.cursor().top();
    if planned.runs.len() > 1 {
        ui.label(
            RichText::new(format!(
                "{} {}",
                ["―", "‐ ‐"][index],
                telling::capitalized(planned.runs[index].name())
            ))
            .size(style::NOTE)
            .color(palette.runs()[index]),
        );
    }
    let height = (height - (ui.cursor().top() - top)).max(LOWEST_CHART);
    let history = planned.runs[index].history();
    let last = planned.ticks();
    let draw = |drawing: &mut Drawing, area: Rect| {
        drawing::space_time(drawing, area, &planned.board, history, last, palette, TEXT)
    };
    run_chart(
        ui,
        panel,
        "Space-time diagram",
        height,
        TickAxis::Down,
        draw,
    );
}

fn remaining_work(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let planned = panel.planned();
    let palette = panel.palette();
    widgets::section(ui, "Columns left to cross").on_hover_text(glossary::REMAINING_WORK);
    let bound = planned
        .runs
        .iter()
        .filter_map(|run| run.solution.lower_bound())
        .max()
        .filter(|&bound| bound <= planned.ticks());
    let histories: Vec<History> = planned
        .runs
        .iter()
        .map(|run| run.history().clone())
        .collect();
    let last = planned.ticks();
    let draw = |drawing: &mut Drawing, area: Rect| {
        drawing::remaining_work(drawing, area, &histories, bound, last, palette, TEXT)
    };
    run_chart(
        ui,
        panel,
        "Remaining work plot",
        WORK_HEIGHT,
        TickAxis::Across,
        draw,
    );
}

fn hesitation(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let traffic = &panel.get::<Editor>().document().scene.traffic;
    let heading = widgets::section(ui, "Hesitation").on_hover_text(glossary::HESITATION);
    ui.horizontal(|ui| {
        ui.spacing_mut().slider_width = SLIDER_WIDTH;
        let mut chance = traffic.hesitation;
        let slider = Slider::new(&mut chance, 0.0..=MOST_HESITATION)
            .step_by(HESITATION_STEP)
            .show_value(false)
            .clamping(egui::SliderClamping::Edits);
        let slider = ui.add(slider).labelled_by(heading.id);
        if slider.changed() {
            // The steps add up to numbers like 0.35000000000000003, which are not for a scene file.
            let steps = HESITATION_STEP.recip();
            panel.send(EditAction::Apply(
                Edit::Hesitation((chance * steps).round() / steps),
                Some(slider.id),
            ));
        }
        if let Some(chance) = fields::number(
            ui,
            panel,
            "Chance of hesitating",
            Some(traffic.hesitation),
            "0",
        ) {
            panel.send(Edit::Hesitation(chance.unwrap_or(0.0)));
        }
    });
    ui.horizontal(|ui| {
        if let Some(seed) = fields::seed(ui, panel, traffic.seed) {
            panel.send(Edit::TrafficSeed(seed));
        }
    });
}

fn makespans(ui: &mut Ui, panel: &PanelContext<'_>) {
    let tried = &panel.get::<Spread>().0.makespans;
    let sorted: Vec<u32> = tried.iter().copied().flatten().collect();
    let seeds = match tried.len() as u64 {
        spread::SEEDS => format!("{} seeds", spread::SEEDS),
        done => format!("{done} of {} seeds", spread::SEEDS),
    };
    let mean = sorted.iter().copied().map(f64::from).sum::<f64>() / sorted.len() as f64;
    let range = sorted.iter().min().zip(sorted.iter().max());
    let range = range.map(|(&least, &most)| {
        format!(": {} to {}, mean {mean:.1}", grouped(least), grouped(most))
    });
    let failures = (sorted.len() < tried.len())
        .then(|| format!("; {} not sorted", tried.len() - sorted.len()));
    let summary = format!(
        "Makespan over {seeds}{}{}",
        range.unwrap_or_default(),
        failures.unwrap_or_default()
    );
    ui.label(RichText::new(summary).size(style::NOTE))
        .on_hover_text(glossary::SPREAD);
    let bound = panel.planned().runs[0].solution.bound.ticks;
    widgets::chart(
        ui,
        "Spread of the makespan",
        SPREAD_HEIGHT.min(ui.available_height()).max(LOWEST_CHART),
        Sense::hover(),
        |drawing, area| {
            drawing::histogram(drawing, area, &sorted, bound, panel.palette(), TEXT);
        },
    );
}

//! The page of charts. A click on those of the run seeks.

use egui::{DragValue, RichText, Sense, Slider, Ui};

use super::{desk::Desk, glossary, widgets};
use crate::{
    drawing::{self, Rect},
    show::{History, telling},
    sim::Clock,
    ui::{
        action::{EditAction, TimeAction},
        edits::Edit,
        features::{
            document::Editor,
            spread::{self, Spread},
        },
        style,
    },
    words::grouped,
};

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
const SEEKING: Sense = Sense::CLICK.union(Sense::DRAG);

pub fn show(ui: &mut Ui, desk: &mut Desk<'_>) {
    let show = desk.show();
    let has_spread = spread::depends_on_the_seed(&show.runs[0], &show.scene.traffic);
    ui.spacing_mut().item_spacing.y = 3.0;
    widgets::section(ui, "Space-time").on_hover_text(glossary::SPACE_TIME);
    widgets::note(ui, "Columns across, ticks down. Amber marks a wait.");
    // The spread's room is kept, so that the slider stays under the pointer.
    let height = ui.available_height() - WORK_HEIGHT - SPREAD_HEIGHT - OTHER_HEIGHT;
    for index in 0..show.runs.len() {
        space_time(ui, desk, index, height / show.runs.len() as f32);
    }
    remaining_work(ui, desk);
    hesitation(ui, desk);
    if has_spread {
        makespans(ui, desk);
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

/// How much of the run has passed.
fn share_played(desk: &Desk<'_>) -> f32 {
    (desk.get::<Clock>().time / f64::from(desk.show().ticks().max(1))).min(1.0) as f32
}

fn seek(desk: &mut Desk<'_>, share: Option<f32>) {
    if let Some(share) = share {
        desk.send(TimeAction::Seek(
            (f64::from(share.clamp(0.0, 1.0)) * f64::from(desk.show().ticks())).round(),
        ));
    }
}

fn space_time(ui: &mut Ui, desk: &mut Desk<'_>, index: usize, height: f32) {
    let show = desk.show();
    let palette = desk.palette();
    let top = ui.cursor().top();
    if show.runs.len() > 1 {
        ui.label(
            RichText::new(telling::capitalized(show.runs[index].name()))
                .size(style::NOTE)
                .color(palette.runs()[index]),
        );
    }
    let height = (height - (ui.cursor().top() - top)).max(LOWEST_CHART);
    let history = show.runs[index].history();
    let mut plot = Rect::default();
    let response = widgets::chart(
        ui,
        "Space-time diagram",
        height,
        SEEKING,
        |drawing, area| {
            plot = drawing::space_time(
                drawing,
                area,
                &show.board,
                history,
                show.ticks(),
                palette,
                TEXT,
            );
            let y = plot.y + plot.height * share_played(desk);
            drawing.fill(
                Rect::new(plot.x, y - PLAYHEAD / 2.0, plot.width, PLAYHEAD),
                0.0,
                palette.ink,
            );
        },
    );
    seek(
        desk,
        response
            .interact_pointer_pos()
            .map(|at| (at.y - plot.y) / plot.height),
    );
}

fn remaining_work(ui: &mut Ui, desk: &mut Desk<'_>) {
    let show = desk.show();
    let palette = desk.palette();
    widgets::section(ui, "Columns left to cross").on_hover_text(glossary::REMAINING_WORK);
    let bound = show
        .runs
        .iter()
        .filter_map(|run| run.solution.lower_bound())
        .max()
        .filter(|&bound| bound <= show.ticks());
    let histories: Vec<History> = show.runs.iter().map(|run| run.history().clone()).collect();
    let mut plot = Rect::default();
    let response = widgets::chart(
        ui,
        "Remaining work plot",
        WORK_HEIGHT,
        SEEKING,
        |drawing, area| {
            plot = drawing::remaining_work(
                drawing,
                area,
                &histories,
                bound,
                show.ticks(),
                palette,
                TEXT,
            );
            let x = plot.x + plot.width * share_played(desk);
            drawing.fill(
                Rect::new(x - PLAYHEAD / 2.0, plot.y, PLAYHEAD, plot.height),
                0.0,
                palette.ink,
            );
        },
    );
    seek(
        desk,
        response
            .interact_pointer_pos()
            .map(|at| (at.x - plot.x) / plot.width),
    );
}

fn hesitation(ui: &mut Ui, desk: &mut Desk<'_>) {
    let traffic = &desk.get::<Editor>().document().scene.traffic;
    let heading = widgets::section(ui, "Hesitation").on_hover_text(glossary::HESITATION);
    ui.horizontal(|ui| {
        ui.spacing_mut().slider_width = SLIDER_WIDTH;
        let mut chance = traffic.hesitation;
        let slider = Slider::new(&mut chance, 0.0..=MOST_HESITATION)
            .step_by(HESITATION_STEP)
            .max_decimals(2)
            .clamping(egui::SliderClamping::Edits);
        let slider = ui.add(slider).labelled_by(heading.id);
        if slider.changed() {
            // The steps add up to numbers like 0.35000000000000003, which are not for a scene file.
            let steps = HESITATION_STEP.recip();
            desk.send(EditAction::Apply(
                Edit::Hesitation((chance * steps).round() / steps),
                Some(slider.id),
            ));
        }
        let mut seed = traffic.seed;
        let field = ui
            .add(DragValue::new(&mut seed).prefix("seed ").speed(0.1))
            .on_hover_text(glossary::SEED);
        if field.changed() {
            desk.send(EditAction::Apply(Edit::TrafficSeed(seed), Some(field.id)));
        }
    });
}

fn makespans(ui: &mut Ui, desk: &Desk<'_>) {
    let tried = desk.get::<Spread>().makespans();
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
    let bound = desk.show().runs[0].solution.bound.ticks;
    widgets::chart(
        ui,
        "Spread of the makespan",
        SPREAD_HEIGHT.min(ui.available_height()).max(LOWEST_CHART),
        Sense::hover(),
        |drawing, area| {
            drawing::histogram(drawing, area, &sorted, bound, desk.palette(), TEXT);
        },
    );
}

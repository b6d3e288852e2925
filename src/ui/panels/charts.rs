//! The page of charts. A click on either seeks.

use egui::{Response, RichText, Sense, Ui, WidgetInfo, vec2};

use crate::{
    drawing::{self, Drawing, Rect, screen},
    show::telling,
    sim::Transport,
    ui::{studio::Studio, widgets},
};

const TEXT: f32 = 11.0;
const WORK_HEIGHT: f32 = 150.0;

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let (show, palette) = (studio.show(), studio.palette());
    let (last, now) = (
        show.ticks(),
        (studio.clock.time / f64::from(show.ticks().max(1))).min(1.0) as f32,
    );
    ui.spacing_mut().item_spacing.y = 3.0;
    widgets::section(ui, "Space-time");
    ui.label(
        RichText::new("Columns across, ticks down. Amber marks a wait.")
            .size(12.0)
            .weak(),
    );
    let height = ((ui.available_height() - WORK_HEIGHT - 52.0) / show.runs.len() as f32).max(90.0);
    for (index, run) in show.runs.iter().enumerate() {
        let top = ui.cursor().top();
        if show.runs.len() > 1 {
            ui.label(
                RichText::new(telling::capitalized(run.name))
                    .size(12.0)
                    .color(palette.runs()[index]),
            );
        }
        let (response, plot) = chart(
            ui,
            "Space-time diagram",
            height - (ui.cursor().top() - top),
            |drawing, area| {
                let plot = drawing::space_time(
                    drawing,
                    area,
                    &show.board,
                    &studio.planned.histories[index],
                    last,
                    palette,
                    TEXT,
                );
                drawing.fill(
                    Rect::new(plot.x, plot.y + plot.height * now - 0.75, plot.width, 1.5),
                    0.0,
                    palette.ink,
                );
                plot
            },
        );
        seek(
            studio,
            response
                .interact_pointer_pos()
                .map(|at| (at.y - plot.y) / plot.height),
        );
    }
    widgets::section(ui, "Remaining work");
    ui.label(
        RichText::new("Columns that all vehicles still have to cross.")
            .size(12.0)
            .weak(),
    );
    let bound = show
        .runs
        .iter()
        .filter_map(|run| run.solution.lower_bound())
        .max()
        .filter(|&bound| bound <= last);
    let (response, plot) = chart(
        ui,
        "Remaining work plot",
        WORK_HEIGHT.min(ui.available_height()),
        |drawing, area| {
            let plot = drawing::remaining_work(
                drawing,
                area,
                &studio.planned.histories,
                bound,
                last,
                palette,
                TEXT,
            );
            drawing.fill(
                Rect::new(plot.x + plot.width * now - 0.75, plot.y, 1.5, plot.height),
                0.0,
                palette.ink,
            );
            plot
        },
    );
    seek(
        studio,
        response
            .interact_pointer_pos()
            .map(|at| (at.x - plot.x) / plot.width),
    );
}

/// Gives the chart's response, and the area inside its axes.
fn chart(
    ui: &mut Ui,
    name: &str,
    height: f32,
    draw: impl FnOnce(&mut Drawing, Rect) -> Rect,
) -> (Response, Rect) {
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), height.max(40.0)),
        Sense::CLICK | Sense::DRAG,
    );
    response.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Image, true, name));
    let mut drawing = Drawing::default();
    let plot = draw(&mut drawing, rect.into());
    screen::paint(ui.painter(), &drawing);
    (response, plot)
}

fn seek(studio: &mut Studio, share: Option<f32>) {
    if let Some(share) = share {
        studio.order(Transport::Seek(
            (f64::from(share.clamp(0.0, 1.0)) * f64::from(studio.planned.show.ticks())).round(),
        ));
    }
}

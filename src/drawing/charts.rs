//! Whole runs as charts: the space-time diagram, the remaining work, and the traffic along the road.

use super::{
    Drawing, Palette, Rect,
    grid::{multiples, round_step},
    shapes::{Align, Point, TextStyle},
};
use crate::{
    model::{Board, Cell},
    show::{Bin, History, Traces},
    words::grouped,
};

/// Bars side by side, each as full of a colour as its stretch of road is.
pub fn density(drawing: &mut Drawing, area: Rect, bins: &[Bin], palette: &Palette) {
    let most = bins.iter().map(|bin| bin.total()).max().unwrap_or(0).max(1) as f32;
    let width = area.width / bins.len() as f32;
    for (index, bin) in bins.iter().enumerate() {
        let (left, right) = (
            (area.x + index as f32 * width).round(),
            (area.x + (index + 1) as f32 * width).round(),
        );
        let mut bottom = area.bottom();
        for (count, color) in [
            (bin.red, palette.red),
            (bin.through, palette.muted),
            (bin.blue, palette.blue),
        ] {
            let height = area.height * count as f32 / most;
            bottom -= height;
            drawing.fill(Rect::new(left, bottom, right - left, height), 0.0, color);
        }
    }
}

/// Column across and tick downwards, with a line for each vehicle and a glow where it waits; time runs to `last`.
/// Returns the area inside the axes.
pub fn space_time(
    drawing: &mut Drawing,
    area: Rect,
    board: &Board,
    history: &History,
    last: u32,
    palette: &Palette,
    text: f32,
) -> Rect {
    let first = history.ticks[0];
    let (columns, span) = (board.columns(), (last - first).max(1));
    let digits = |number: u32| text * (0.6 + 0.6 * grouped(number).len() as f32);
    let plot = area.inset(digits(last), 1.8 * text, 0.5 * text, 0.6 * text);
    let x = |column: u32| plot.x + plot.width * (column as f32 - 0.5) / columns as f32;
    let y = |tick: u32| plot.y + plot.height * (tick - first) as f32 / span as f32;
    let style = TextStyle::new(text, palette.muted);
    drawing.fill(plot, 0.0, palette.surface);
    for tick in multiples(
        &(first..=last),
        round_step(f64::from(1.5 * text / plot.height) * f64::from(span)),
    ) {
        drawing.fill(
            Rect::new(plot.x, y(tick) - 0.35, plot.width, 0.7),
            0.0,
            palette.rule,
        );
        drawing.text(
            Point::new(plot.x - 0.5 * text, y(tick)),
            grouped(tick),
            style.aligned(Align::End),
        );
    }
    for column in multiples(
        &(1..=columns),
        round_step(f64::from(digits(columns) / plot.width) * f64::from(columns)),
    ) {
        if x(column) + digits(columns) / 2.0 <= area.right() + 0.4 * text {
            drawing.text(Point::new(x(column), plot.y - text), grouped(column), style);
        }
    }
    match &history.traces {
        Traces::Cells(cells) => {
            let width = (plot.width / columns as f32 * 0.16).clamp(0.8, text / 5.0);
            let point =
                |step: usize, cell: Cell| Point::new(x(cell.column), y(history.ticks[step]));
            for (vehicle, end) in cells[cells.len() - 1].iter().enumerate() {
                for step in 1..cells.len() {
                    let cell = cells[step][vehicle];
                    if cell == cells[step - 1][vehicle] && cell.column != end.column {
                        let (from, to) = (point(step - 1, cell), point(step, cell));
                        let glow =
                            Rect::new(from.x - 2.4 * width, from.y, 4.8 * width, to.y - from.y);
                        drawing.fill(glow, 0.0, palette.waiting());
                    }
                }
            }
            for (index, vehicle) in board.vehicles().iter().enumerate() {
                let points: Vec<Point> = cells
                    .iter()
                    .enumerate()
                    .map(|(step, cells)| point(step, cells[index]))
                    .collect();
                drawing.disc(points[0], 1.3 * width, palette.vehicle(vehicle.color));
                drawing.line(points, width, palette.vehicle(vehicle.color));
            }
        }
        Traces::Bins(rows) => {
            let most = rows
                .iter()
                .flatten()
                .map(|bin| bin.total())
                .max()
                .unwrap_or(0)
                .max(1) as f32;
            for (step, bins) in rows.iter().enumerate() {
                let top = y(history.ticks[step]).round();
                let bottom = history
                    .ticks
                    .get(step + 1)
                    .map_or(plot.bottom(), |&tick| y(tick))
                    .round();
                let edge =
                    |index: usize| (plot.x + plot.width * index as f32 / bins.len() as f32).round();
                for (index, bin) in bins.iter().enumerate().filter(|(_, bin)| bin.total() > 0) {
                    let total = bin.total() as f32;
                    let hue = palette.blue.mixed(
                        palette.red,
                        bin.red as f32 / (bin.red + bin.blue).max(1) as f32,
                    );
                    let color = palette.surface.mixed(
                        hue.mixed(palette.muted, bin.through as f32 / total),
                        total / most,
                    );
                    drawing.fill(
                        Rect::new(
                            edge(index),
                            top,
                            edge(index + 1) - edge(index),
                            bottom - top,
                        ),
                        0.0,
                        color,
                    );
                }
            }
        }
    }
    drawing.outline(plot, 0.0, 0.8, palette.rule);
    plot
}

/// The columns still to cross against the tick, for each run, with the lower bound as a wall that no line can reach
/// zero before. Returns the area inside the axes.
pub fn remaining_work(
    drawing: &mut Drawing,
    area: Rect,
    histories: &[History],
    bound: Option<u32>,
    last: u32,
    palette: &Palette,
    text: f32,
) -> Rect {
    let most = histories
        .iter()
        .flat_map(|history| &history.work)
        .copied()
        .max()
        .unwrap_or(0)
        .max(1);
    let plot = area.inset(0.5 * text, 1.6 * text, 0.5 * text, 1.6 * text);
    let x = |tick: u32| plot.x + plot.width * tick as f32 / last.max(1) as f32;
    let style = TextStyle::new(text, palette.muted);
    drawing.fill(plot, 0.0, palette.surface);
    drawing.outline(plot, 0.0, 0.8, palette.rule);
    drawing.text(
        Point::new(plot.x, plot.y - 0.9 * text),
        grouped(most),
        style.aligned(Align::Start),
    );
    let room = text * (1.0 + 0.6 * grouped(last).len() as f32);
    for tick in multiples(
        &(0..=last),
        round_step(f64::from(room / plot.width) * f64::from(last)),
    ) {
        if x(tick) + room / 2.0 <= area.right() + text {
            drawing.text(
                Point::new(x(tick), plot.bottom() + text),
                grouped(tick),
                style,
            );
        }
    }
    if let Some(bound) = bound {
        drawing.fill(
            Rect::new(x(bound) - 1.0, plot.y, 2.0, plot.height),
            0.0,
            palette.critical,
        );
        let at = Point::new(
            x(bound).max(plot.center().x + 3.0 * text),
            plot.y - 0.9 * text,
        );
        drawing.text(
            at,
            format!("bound {}", grouped(bound)),
            TextStyle::new(text, palette.ink).aligned(Align::End),
        );
    }
    for (history, color) in histories.iter().zip(palette.runs()).rev() {
        let point = |(&tick, &work): (&u32, &u64)| {
            Point::new(
                x(tick),
                plot.bottom() - plot.height * work as f32 / most as f32,
            )
        };
        drawing.line(
            history
                .ticks
                .iter()
                .zip(&history.work)
                .map(point)
                .collect::<Vec<_>>(),
            2.0,
            color,
        );
    }
    plot
}

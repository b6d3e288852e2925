//! Small charts: the traffic along the road, and the work that remains.

use super::{
    grid::{multiples, round_step},
    palette::{Palette, Rgba},
    shapes::{Align, Drawing, Point, Rect, TextStyle},
};
use crate::scene::planned::{Bin, History};
use crate::support::words::grouped;

/// In sizes of the text.
const DIGIT_WIDTH: f32 = 0.62;
const NUMBER_MARGIN: f32 = 0.5;
const LINE_ROOM: f32 = 1.6;
/// The least room that the bound's name leaves for the number beside it.
const BOUND_INDENT: f32 = 3.0;
/// In pixels.
const FRAME_WIDTH: f32 = 0.8;
const CURVE_WIDTH: f32 = 2.0;
const SECOND_RUN_DASHES: [f32; 2] = [4.0, 5.0];

/// The width that keeps numbers up to `largest` apart.
pub(super) fn number_room(largest: u32, text: f32) -> f32 {
    text * (NUMBER_MARGIN + DIGIT_WIDTH * grouped(largest).len() as f32)
}

/// Bars side by side, each as full of a colour as its stretch of road is.
pub fn density(drawing: &mut Drawing, area: Rect, bins: &[Bin], paints: [Rgba; 3]) {
    let most = bins.iter().map(|bin| bin.total()).max().unwrap_or(0).max(1) as f32;
    let edge = |index: usize| (area.x + area.width * index as f32 / bins.len() as f32).round();
    for (index, bin) in bins.iter().enumerate() {
        let width = edge(index + 1) - edge(index);
        let mut top = area.bottom();
        for (count, color) in bin.0.into_iter().zip(paints).rev() {
            let height = area.height * count as f32 / most;
            top -= height;
            drawing.fill(Rect::new(edge(index), top, width, height), 0.0, color);
        }
    }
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
    let work = histories.iter().flat_map(|history| &history.work);
    let most = work.copied().max().unwrap_or(0).max(1);
    let margin = NUMBER_MARGIN * text;
    let plot = area.inset(margin, LINE_ROOM * text, margin, LINE_ROOM * text);
    let x = |tick: u32| plot.x + plot.width * tick as f32 / last.max(1) as f32;
    let heading = plot.y - text;
    let style = TextStyle::new(text, palette.muted);
    drawing.fill(plot, 0.0, palette.surface);
    drawing.outline(plot, 0.0, FRAME_WIDTH, palette.rule);
    drawing.text(
        Point::new(plot.x, heading),
        grouped(most),
        style.aligned(Align::Start),
    );
    let room = number_room(last, text) + margin;
    let step = round_step(f64::from(room / plot.width) * f64::from(last));
    for tick in multiples(&(0..=last), step) {
        if x(tick) + room / 2.0 <= area.right() + text {
            drawing.text(
                Point::new(x(tick), plot.bottom() + text),
                grouped(tick),
                style,
            );
        }
    }
    if let Some(bound) = bound {
        let wall = Rect::around(
            Point::new(x(bound), plot.center().y),
            CURVE_WIDTH,
            plot.height,
        );
        drawing.fill(wall, 0.0, palette.critical);
        let at = Point::new(x(bound).max(plot.center().x + BOUND_INDENT * text), heading);
        let style = TextStyle::new(text, palette.ink).aligned(Align::End);
        drawing.text(at, format!("bound {}", grouped(bound)), style);
    }
    for (index, (history, color)) in histories.iter().zip(palette.runs()).enumerate().rev() {
        let point = |(&tick, &work): (&u32, &u64)| {
            Point::new(
                x(tick),
                plot.bottom() - plot.height * work as f32 / most as f32,
            )
        };
        let points: Vec<Point> = history.ticks.iter().zip(&history.work).map(point).collect();
        if index == 0 {
            drawing.line(points, CURVE_WIDTH, color);
        } else {
            drawing.dashed(&points, CURVE_WIDTH, color, SECOND_RUN_DASHES);
        }
    }
    plot
}

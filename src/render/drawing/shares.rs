//! The chart of a long road: what each lane holds of each colour, tick by tick.

use super::charts::number_room;
use super::{Align, Drawing, Palette, Point, Rect, TextStyle, round_step};
use crate::scene::planned::{Bin, ShownRun, Traces};
use crate::support::words::grouped;

/// The shares of a tick's width and of a lane's height that a bar takes.
const BAR_SHARE: [f32; 2] = [0.88, 0.8];
/// In sizes of the text.
const LINE: f32 = 1.4;

pub fn draw(drawing: &mut Drawing, area: Rect, shown: &ShownRun<'_>, text: f32) {
    let (board, history) = (shown.board(), shown.run.history());
    let palette = Palette::of(shown.theme);
    let lanes: Vec<Vec<Bin>> = match &history.traces {
        Traces::Bins(lanes) => lanes.clone(),
        Traces::Cells(all) => all
            .iter()
            .map(|cells| {
                Bin::count(
                    board,
                    cells,
                    &(1..=board.columns()),
                    board.columns() as usize,
                )
            })
            .collect(),
    };
    let style = TextStyle::new(text, palette.muted);
    let plot = area.inset(0.0, LINE * text, 0.0, 0.0);
    let width = plot.width / lanes.len() as f32;
    let fullest = lanes
        .iter()
        .flatten()
        .map(|lane| lane.total())
        .max()
        .unwrap_or(0)
        .max(1) as f32;
    let name = |tick: u32| format!("tick {}", grouped(tick));
    let widest = number_room(shown.planned.ticks(), text) + super::font::width("tick ", style);
    let step = round_step(f64::from(widest / width)) as usize;
    drawing.text(
        Point::new(area.x, area.y + text / 2.0),
        "Cars in each lane",
        style.aligned(Align::Start),
    );
    for (index, (&tick, lanes)) in history.ticks.iter().zip(&lanes).enumerate() {
        let left = plot.x + index as f32 * width;
        let height = plot.height / lanes.len() as f32;
        if index % step == 0 {
            drawing.text(
                Point::new(left, plot.bottom() + LINE * text / 2.0),
                name(tick),
                style.aligned(Align::Start),
            );
        }
        for (number, lane) in lanes.iter().enumerate() {
            let mut bar = Rect::new(
                left,
                plot.y + number as f32 * height,
                BAR_SHARE[0] * width,
                BAR_SHARE[1] * height,
            );
            drawing.fill(bar, 0.0, palette.surface);
            let parts = lane.0.into_iter().zip(palette.bins(board));
            for (count, color) in parts.filter(|_| tick <= shown.snapshot.tick()) {
                bar.width = BAR_SHARE[0] * width * count as f32 / fullest;
                drawing.fill(bar, 0.0, color);
                bar.x = bar.right();
            }
        }
    }
}

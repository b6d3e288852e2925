//! The chart of a long road: what each lane holds of each colour, tick by tick.

use super::charts::number_room;
use super::{Align, Drawing, Palette, Point, Rect, TextStyle, multiples, round_step};
use crate::scene::planned::ShownRun;
use crate::support::words::grouped;

/// The shares of a tick's width and of a lane's height that a bar takes.
const BAR_SHARE: [f32; 2] = [0.88, 0.8];
/// In sizes of the text.
const LINE: f32 = 1.4;
const LEAST_NUMBER: f32 = 0.6;

pub fn draw(drawing: &mut Drawing, area: Rect, shown: &ShownRun<'_>, text: f32) {
    let (board, history) = (shown.board(), shown.run.history());
    let palette = Palette::of(shown.theme);
    let style = TextStyle::new(text, palette.muted);
    let plot = area.inset(0.0, LINE * text, 0.0, 0.0);
    let (width, height) = (
        plot.width / history.ticks.len() as f32,
        plot.height / board.columns() as f32,
    );
    let lanes = history
        .shares
        .iter()
        .flat_map(|shares| shares.chunk_by(|a, b| a.lane == b.lane));
    let fullest = lanes
        .map(|lane| lane.iter().map(|share| share.count).sum())
        .fold(1, u32::max) as f32;
    let bar = |step: usize, lane: u32| {
        let (left, top) = (
            plot.x + step as f32 * width,
            plot.y + (lane - 1) as f32 * height,
        );
        Rect::new(left, top, BAR_SHARE[0] * width, BAR_SHARE[1] * height)
    };
    // Lanes that are too low for the usual text get smaller numbers, and then fewer.
    let small = TextStyle::new(text.min(height).max(LEAST_NUMBER * text), palette.muted)
        .aligned(Align::End);
    for lane in multiples(
        &(1..=board.columns()),
        round_step(f64::from(small.size / height)),
    ) {
        drawing.text(
            Point::new(plot.x - text / 2.0, bar(0, lane).center().y),
            grouped(lane),
            small,
        );
    }
    let name = |tick: u32| format!("tick {}", grouped(tick));
    let widest = number_room(shown.planned.ticks(), text) + super::font::width("tick ", style);
    let step = round_step(f64::from(widest / width)) as usize;
    drawing.text(
        Point::new(area.x, area.y + text / 2.0),
        "Cars in each lane",
        style.aligned(Align::Start),
    );
    for (index, (&tick, shares)) in history.ticks.iter().zip(&history.shares).enumerate() {
        if index % step == 0 {
            let under = Point::new(bar(index, 1).x, plot.bottom() + LINE * text / 2.0);
            drawing.text(under, name(tick), style.aligned(Align::Start));
        }
        (1..=board.columns()).for_each(|lane| drawing.fill(bar(index, lane), 0.0, palette.surface));
        for lane in shares
            .chunk_by(|a, b| a.lane == b.lane)
            .filter(|_| tick <= shown.snapshot.tick())
        {
            let mut part = bar(index, lane[0].lane);
            for share in lane {
                part.width = BAR_SHARE[0] * width * share.count as f32 / fullest;
                let livery = palette.livery_at_start(board, share.vehicle);
                drawing.fill(part, 0.0, livery.paint);
                livery
                    .outline
                    .into_iter()
                    .for_each(|color| drawing.outline(part, 0.0, 1.0, color));
                part.x = part.right();
            }
        }
    }
}

//! Charts of many runs.

use std::collections::BTreeMap;

use super::{
    Align, Drawing, Palette, Point, Rect, TextStyle,
    grid::{multiples, round_step},
};
use crate::support::words::grouped;

const MOST_BARS: u32 = 40;

/// How often each of `values` occurs, with `bound` as a line at the left.
pub fn histogram(
    drawing: &mut Drawing,
    area: Rect,
    values: &[u32],
    bound: u32,
    palette: &Palette,
    text: f32,
) {
    let plot = area.inset(text / 2.0, 1.6 * text, text / 2.0, 1.6 * text);
    let first = values.iter().copied().fold(bound, u32::min);
    let last = values.iter().copied().fold(bound, u32::max);
    let bar_span = (last - first + 1).div_ceil(MOST_BARS);
    let bars = (last - first) / bar_span + 1;
    let bar_width = plot.width / bars as f32;
    let x = |value: u32| plot.x + ((value - first) as f32 + 0.5) / bar_span as f32 * bar_width;
    let mut counts = BTreeMap::<u32, u32>::new();
    for value in values {
        *counts.entry((value - first) / bar_span).or_default() += 1;
    }
    let most = counts.values().copied().max().unwrap_or(1) as f32;
    drawing.outline(plot, 0.0, 0.8, palette.rule);
    for (bar, count) in counts {
        let height = (plot.height - text / 2.0) * count as f32 / most;
        let left = plot.x + bar as f32 * bar_width;
        let slot = Rect::new(left, plot.bottom() - height, bar_width, height);
        let gap = bar_width / 10.0;
        drawing.fill(slot.inset(gap, 0.0, gap, 0.0), 0.0, palette.front);
    }
    let line = Rect::new(x(bound) - 1.0, plot.y, 2.0, plot.height);
    drawing.fill(line, 0.0, palette.critical);
    let heading = TextStyle::new(text, palette.ink).aligned(Align::Start);
    let above = Point::new(plot.x, plot.y - 0.9 * text);
    drawing.text(above, format!("bound {}", grouped(bound)), heading);
    let room = text * (1.0 + 0.6 * grouped(last).len() as f32);
    let step = round_step(f64::from(room / bar_width) * f64::from(bar_span));
    for value in multiples(&(first..=last), step) {
        if (area.x + room / 3.0..area.right() - room / 3.0).contains(&x(value)) {
            let at = Point::new(x(value), plot.bottom() + text);
            drawing.text(at, grouped(value), TextStyle::new(text, palette.muted));
        }
    }
}

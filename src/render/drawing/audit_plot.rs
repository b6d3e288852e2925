//! The gap against the width.

use super::{Align, Drawing, Palette, Point, Rect, Rgba, TextStyle, font, multiples, round_step};
use crate::sorting::audit::{Report, Tally};
use crate::support::words::grouped;
use emath::vec2;

// Lengths are multiples of the text's size.
const DIGIT_WIDTH: f32 = 0.6;
const LABEL_GAP: f32 = 0.5;
const LEGEND_HEIGHT: f32 = 1.8;
const LEGEND_SPACING: f32 = 0.9;
const LABEL_HEIGHT: f32 = 1.5;
/// The widths, and the word under them.
const FOOT_HEIGHT: f32 = 2.7;
const GRID_LINE: f32 = 0.07;
const CURVE: f32 = 0.14;
const DOT: f32 = 0.22;
const SWATCH: f32 = 0.32;
/// The first and the last width stand this far inside the frame.
const PADDING: f32 = 0.8;
/// The frame reaches this much higher than the worst gap.
const HEADROOM: f32 = 1.12;
const STUCK_OPACITY: f32 = 0.25;

/// Where widths and gaps lie.
struct Axes {
    frame: Rect,
    first: u32,
    last: u32,
    top_gap: u32,
    text: f32,
}

impl Axes {
    /// From one width to the next.
    fn pitch(&self) -> f32 {
        (self.frame.width - 2.0 * PADDING * self.text).max(1.0)
            / (self.last - self.first).max(1) as f32
    }

    fn x(&self, columns: u32) -> f32 {
        let middle = (self.first + self.last) as f32 / 2.0;
        self.frame.center().x + (columns as f32 - middle) * self.pitch()
    }

    fn y(&self, gap: f32) -> f32 {
        self.frame.bottom() - self.frame.height * gap / (HEADROOM * self.top_gap as f32)
    }

    fn draw(&self, drawing: &mut Drawing, palette: &Palette) {
        let Self { frame, text, .. } = *self;
        let style = TextStyle::new(text, palette.muted);
        drawing.fill(frame, 0.0, palette.surface);
        let gap_step = round_step(f64::from(LABEL_HEIGHT * text / (self.y(0.0) - self.y(1.0))));
        for gap in multiples(&(0..=self.top_gap), gap_step) {
            let left = Point::new(frame.x, self.y(gap as f32));
            let right = left + vec2(frame.width, 0.0);
            drawing.line([left, right], GRID_LINE * text, palette.rule);
            let at = left + vec2(-LABEL_GAP * text, 0.0);
            drawing.text(at, grouped(gap), style.aligned(Align::End));
        }
        let width_step = round_step(f64::from(label_room(self.last, text) / self.pitch()));
        let mut widths: Vec<u32> = multiples(&(self.first..=self.last), width_step).collect();
        if widths.is_empty() {
            widths.push(self.last);
        }
        for columns in widths {
            let at = Point::new(self.x(columns), frame.bottom() + text);
            drawing.text(at, grouped(columns), style);
        }
        let foot = frame.bottom() + (FOOT_HEIGHT - LABEL_GAP) * text;
        drawing.text(Point::new(frame.center().x, foot), "columns", style);
    }
}

fn label_room(number: u32, text: f32) -> f32 {
    text * (2.0 * LABEL_GAP + DIGIT_WIDTH * grouped(number).len() as f32)
}

/// The worst and the mean gap at each width, with a band on the widths at which some start is not sorted.
pub fn gap_against_width(
    report: &Report,
    drawing: &mut Drawing,
    area: Rect,
    palette: &Palette,
    text: f32,
) {
    let mut widths = report.widths.keys().copied();
    let Some(first) = widths.next() else { return };
    let top_gap = report.total.worst_gap.max(1);
    let axes = Axes {
        frame: area.inset(
            label_room(top_gap, text),
            LEGEND_HEIGHT * text,
            LABEL_GAP * text,
            FOOT_HEIGHT * text,
        ),
        first,
        last: widths.next_back().unwrap_or(first),
        top_gap,
        text,
    };
    axes.draw(drawing, palette);

    let stuck_color = palette.conflict.faded(STUCK_OPACITY);
    for (&columns, tally) in &report.widths {
        if tally.sorted < tally.starts {
            let center = Point::new(axes.x(columns), axes.frame.center().y);
            let band = Rect::around(center, PADDING * text, axes.frame.height);
            drawing.fill(band, 0.0, stuck_color);
        }
    }
    let worst = |tally: &Tally| (tally.sorted > 0).then_some(tally.worst_gap.into());
    curve(report, drawing, &axes, palette.back, worst);
    // A lucky seed of a start that is not always sorted could lift the mean out of the frame.
    let mean = |tally: &Tally| Some(tally.mean_gap()?.min(top_gap.into()));
    curve(report, drawing, &axes, palette.front, mean);

    let mut keys = vec![("worst", palette.back), ("mean", palette.front)];
    keys.extend((report.total.sorted < report.total.starts).then_some(("stuck", stuck_color)));
    legend(drawing, &axes, &keys, palette);
}

fn curve(
    report: &Report,
    drawing: &mut Drawing,
    axes: &Axes,
    color: Rgba,
    gap: impl Fn(&Tally) -> Option<f64>,
) {
    let point = |(&columns, tally): (&u32, &Tally)| {
        Some(Point::new(axes.x(columns), axes.y(gap(tally)? as f32)))
    };
    let points: Vec<Point> = report.widths.iter().filter_map(point).collect();
    drawing.line(points.as_slice(), CURVE * axes.text, color);
    for point in points {
        drawing.disc(point, DOT * axes.text, color);
    }
}

/// The name of the vertical axis, and the `keys` at the other end of its line.
fn legend(drawing: &mut Drawing, axes: &Axes, keys: &[(&str, Rgba)], palette: &Palette) {
    let Axes { frame, text, .. } = *axes;
    let y = frame.y - LEGEND_HEIGHT * text / 2.0;
    let heading = TextStyle::new(text, palette.ink).aligned(Align::Start);
    drawing.text(Point::new(frame.x, y), "gap in ticks", heading);
    let style = TextStyle::new(text, palette.muted).aligned(Align::End);
    let mut right = frame.right();
    for &(name, color) in keys.iter().rev() {
        drawing.text(Point::new(right, y), name, style);
        right -= font::width(name, style) + (SWATCH + SWATCH) * text;
        drawing.disc(Point::new(right, y), SWATCH * text, color);
        right -= (SWATCH + LEGEND_SPACING) * text;
    }
}

//! What every figure has: a title, a slot for each run with its name and result, and text of sizes that suit print.

use std::ops::RangeInclusive;

use super::shapes::{Align, Drawing, Point, Rect, Shape, TextStyle};
use super::{font, palette::Palette, space_time::space_time};
use crate::scene::planned::{History, PlannedScene, Run, Traces, telling};

/// Lengths are in the figure's own pixels.
pub(super) const TEXT: f32 = 13.0;
const TITLE_TEXT: f32 = 1.4 * TEXT;
const NAME_TEXT: f32 = 1.1 * TEXT;
const MARGIN: f32 = 14.0;
pub(super) const GAP: f32 = 12.0;
pub(super) const NARROWEST: f32 = 320.0;
/// The height of a line that names a figure or a run, and of one that gives a result or numbers.
const LINE: f32 = 2.0 * TEXT;
pub(super) const SMALL_LINE: f32 = 1.5 * TEXT;
/// A space-time diagram's room for a column and for a tick, and the sizes that it keeps between.
const CHART_COLUMN: f32 = 28.0;
const CHART_TICK: f32 = 26.0;
const CHART_WIDTHS: RangeInclusive<f32> = NARROWEST..=760.0;
const CHART_HEIGHTS: RangeInclusive<f32> = 200.0..=560.0;

/// The points on paper for one pixel of a figure of a given width, which makes its plain text 8 pt.
pub const COLUMN_POINTS: f32 = 8.0 / TEXT;
/// The sizes in pixels of all text in a figure of a given width. They stay inside 7 to 9 pt when that width is rounded.
const COLUMN_TEXT: RangeInclusive<f32> = 7.1 / COLUMN_POINTS..=8.9 / COLUMN_POINTS;
/// A letter in a marker is left out if it would have to grow by more than this factor, and so outgrow the marker.
const MOST_ENLARGEMENT: f32 = 1.35;
/// The margin in pixels of a figure of a given width. It only holds the outer lines, so that the figure lines up with the text.
const COLUMN_MARGIN: f32 = 2.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct FigureStyle {
    /// In pixels. Without one, the figure is as wide as its contents.
    pub width: Option<f32>,
    /// Whether the title and the result are left out.
    pub is_bare: bool,
}

impl FigureStyle {
    /// The width that each run has, if the figure's is given.
    pub(super) fn slot(self, planned: &PlannedScene) -> Option<f32> {
        let shared = self.width? - 2.0 * COLUMN_MARGIN + 2.0 * GAP;
        Some(shared / planned.runs.len() as f32 - 2.0 * GAP)
    }
}

pub fn space_time_figure(
    planned: &PlannedScene,
    ticks: &RangeInclusive<u32>,
    style: FigureStyle,
) -> Drawing {
    let palette = Palette::of(planned.scene.view.theme);
    let within =
        |length: f32, range: RangeInclusive<f32>| length.clamp(*range.start(), *range.end());
    let width = style.slot(planned).unwrap_or(within(
        CHART_COLUMN * planned.board.columns() as f32,
        CHART_WIDTHS,
    ));
    let height = within(
        CHART_TICK * (ticks.end() - ticks.start()) as f32,
        CHART_HEIGHTS,
    );
    let height = style
        .slot(planned)
        .map_or(height, |slot| height.min(slot.max(*CHART_HEIGHTS.start())));
    figure(
        planned,
        style,
        width,
        height + 2.0 * LINE,
        |drawing, run, area| {
            let history = History::of(
                run.moves(),
                run.solution.plan(),
                *ticks.start(),
                *ticks.end(),
            );
            let chart = area.inset(0.0, SMALL_LINE, 0.0, 0.0);
            let plot = space_time(
                drawing,
                chart,
                &planned.board,
                &history,
                *ticks.end(),
                palette,
                TEXT,
            );
            let style = TextStyle::new(TEXT, palette.ink);
            let y = area.y + TEXT / 2.0;
            drawing.text(Point::new(plot.center().x, y), "column", style);
            drawing.text(Point::new(area.x, y), "tick", style.aligned(Align::Start));
            if matches!(history.traces, Traces::Cells(_)) {
                let muted = TextStyle::new(TEXT, palette.muted).aligned(Align::End);
                let key = Point::new(plot.right() - font::width("waiting", muted) - TEXT, y);
                drawing.fill(Rect::around(key, TEXT, TEXT), 0.0, palette.waiting());
                drawing.text(Point::new(plot.right(), y), "waiting", muted);
            }
        },
    )
}

/// The title over all runs, and for each its name, what `body` draws, and its result.
pub(super) fn figure(
    planned: &PlannedScene,
    style: FigureStyle,
    width: f32,
    height: f32,
    body: impl Fn(&mut Drawing, &Run, Rect),
) -> Drawing {
    let palette = Palette::of(planned.scene.view.theme);
    let (margin, title_size) = match style.width {
        Some(_) => (COLUMN_MARGIN, NAME_TEXT),
        None => (MARGIN, TITLE_TEXT),
    };
    let heading = TextStyle::new(title_size, palette.ink).bold();
    let name = TextStyle::new(NAME_TEXT, palette.ink).bold();
    let plain = TextStyle::new(TEXT, palette.muted);
    // No text has more lines than bytes, so none is cut.
    let wrap = |text: &str, text_style: TextStyle, room: f32| match style.is_bare {
        true => Vec::new(),
        false => font::wrap(text, text_style, room, text.len() + 1),
    };
    let slot = style.slot(planned).unwrap_or(width.max(NARROWEST));
    let total = style.width.unwrap_or(
        (planned.runs.len() as f32 * (slot + 2.0 * GAP) - 2.0 * GAP + 2.0 * margin).ceil(),
    );
    let title = wrap(&planned.scene.title, heading, total - 2.0 * margin);
    let name_room = if planned.runs.len() > 1 { LINE } else { 0.0 };
    let title_gap = if title.is_empty() { 0.0 } else { GAP / 2.0 };
    let top = margin + title.len() as f32 * LINE + title_gap + name_room;
    let result = |run: &Run| {
        // A figure has no signs, so a road's goal is written out.
        let goal = telling::road_goal(&planned.board);
        let cost = planned
            .scene
            .units_in_force()
            .zip(run.makespan())
            .map(|(units, ticks)| format!("That is {}.", units.cost(ticks)));
        let sentences = goal.into_iter().chain([telling::outcome(run)]).chain(cost);
        let sentences = sentences.chain(telling::tightest_fit(planned, run).map(|(_, fit)| fit));
        wrap(&Vec::from_iter(sentences).join(" "), plain, slot)
    };
    let results: Vec<Vec<String>> = planned.runs.iter().map(result).collect();
    let footer = results.iter().map(Vec::len).max().unwrap_or(0) as f32 * SMALL_LINE;
    let foot = top + height + if style.is_bare { 0.0 } else { GAP };

    let mut drawing = Drawing::sheet(total, (foot + footer + margin).ceil(), palette.surface);
    for (index, line) in title.iter().enumerate() {
        let y = margin + (index as f32 + 0.5) * LINE;
        drawing.text(Point::new(total / 2.0, y), line, heading);
    }
    for (index, (run, result)) in planned.runs.iter().zip(results).enumerate() {
        let middle = margin + index as f32 * (slot + 2.0 * GAP) + slot / 2.0;
        if planned.runs.len() > 1 {
            drawing.text(Point::new(middle, top - LINE / 2.0), run.name(), name);
        }
        body(
            &mut drawing,
            run,
            Rect::new(middle - width / 2.0, top, width, height),
        );
        for (index, line) in result.iter().enumerate() {
            let y = foot + (index as f32 + 0.5) * SMALL_LINE;
            drawing.text(Point::new(middle, y), line, plain);
        }
    }
    if style.width.is_some() {
        drawing.shapes.retain_mut(|shape| match shape {
            Shape::Text { style, .. } => {
                let own_size = style.size;
                style.size = own_size.clamp(*COLUMN_TEXT.start(), *COLUMN_TEXT.end());
                style.size <= MOST_ENLARGEMENT * own_size
            }
            _ => true,
        });
    }
    drawing
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_title_is_wrapped_and_not_cut() {
        let mut planned = PlannedScene::built_in("typical");
        planned.scene.title = "lengthy ".repeat(60);
        let figure = space_time_figure(&planned, &(0..=8), FigureStyle::default());
        let words = |shape: &Shape| match shape {
            Shape::Text { text, .. } => text.matches("lengthy").count(),
            _ => 0,
        };
        assert_eq!(figure.shapes.iter().map(words).sum::<usize>(), 60);
    }
}

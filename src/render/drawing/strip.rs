//! Figures for papers and slides: boards tick by tick, and space-time diagrams. Compared runs stand side by side.

use std::ops::RangeInclusive;

use clap::ValueEnum;

use super::{
    charts::number_room,
    diagram::{Captions, Diagram},
    font,
    grid::Grid,
    palette::Palette,
    panes::Pane,
    shapes::{Align, Drawing, Point, Rect, TextStyle},
    space_time::space_time,
};
use crate::scene::planned::{
    Badge, Highlight, History, Mark, PlannedScene, Run, ShownRun, Snapshot, Traces, marks, telling,
};
use crate::support::{limits, problem::Problem, words::grouped};

/// Lengths are in the figure's own pixels.
const CELL: f32 = 32.0;
const TEXT: f32 = 13.0;
const TITLE_TEXT: f32 = 1.4 * TEXT;
const NAME_TEXT: f32 = 1.1 * TEXT;
/// The small text around each board, whose plates fit in a small line.
const BOARD_TEXT: f32 = 12.2;
const MARGIN: f32 = 14.0;
const GAP: f32 = 12.0;
const NARROWEST: f32 = 320.0;
/// The height of a line that names a figure or a run, and of one that gives a result or numbers.
const LINE: f32 = 2.0 * TEXT;
const SMALL_LINE: f32 = 1.5 * TEXT;
/// A space-time diagram's room for a column and for a tick, and the sizes that it keeps between.
const CHART_COLUMN: f32 = 28.0;
const CHART_TICK: f32 = 26.0;
const CHART_WIDTHS: RangeInclusive<f32> = NARROWEST..=760.0;
const CHART_HEIGHTS: RangeInclusive<f32> = 200.0..=560.0;

/// The shape that a strip's boards are arranged in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum StripLayout {
    /// Upright, for a paper
    #[default]
    Page,
    /// Wide, for a 16:9 slide
    Slide,
}

impl StripLayout {
    /// The width over the height that the boards together should have.
    fn aspect(self) -> f32 {
        match self {
            Self::Page => 0.7,
            Self::Slide => 2.1,
        }
    }

    /// How many of `count` tiles go in a row.
    fn across(self, count: u32, tile: Rect, runs: usize) -> u32 {
        let misfit = |across: &u32| {
            let width = tile.width * (*across as usize * runs) as f32;
            let height = tile.height * count.div_ceil(*across) as f32;
            (width / height / self.aspect()).ln().abs()
        };
        let best = (1..=count).min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
        best.unwrap_or(1)
    }
}

/// The board at each of `ticks`, read like lines of text, with the front and back of the `highlighted` vehicle lit.
pub fn strip_figure(
    planned: &PlannedScene,
    ticks: &RangeInclusive<u32>,
    highlighted: Option<usize>,
    layout: StripLayout,
) -> Result<Drawing, Problem> {
    let size = planned.board.size();
    let count = ticks.end() - ticks.start() + 1;
    check_size(size.cells() * u64::from(count) * planned.runs.len() as u64)?;
    let palette = Palette::of(planned.scene.view.theme);
    let highlights: Vec<Highlight> = highlighted
        .map(Highlight::selection)
        .into_iter()
        .chain(Highlight::overlays(&planned.scene.view.overlays))
        .collect();
    let label = TextStyle::new(TEXT, palette.ink).aligned(Align::End);
    let row_numbers = if size.rows > 2 {
        number_room(size.rows, TEXT)
    } else {
        0.0
    };
    let gutter = font::width(&format!("t = {}", ticks.end()), label) + GAP + row_numbers;
    let head_room = if has_words(planned, ticks, &highlights) {
        SMALL_LINE
    } else {
        0.0
    };
    let board = Rect::new(
        gutter,
        head_room,
        CELL * size.columns as f32,
        CELL * size.rows as f32,
    );
    let tile = Rect::new(
        0.0,
        0.0,
        board.right() + 2.0 * GAP,
        board.bottom() + head_room + GAP,
    );
    let across = layout.across(count, tile, planned.runs.len());
    let width = across as f32 * tile.width - 2.0 * GAP;
    let height = count.div_ceil(across) as f32 * tile.height + TEXT;
    Ok(figure(planned, width, height, |drawing, run, area| {
        for (tick, index) in ticks.clone().zip(0..) {
            let corner = Point::new(
                area.x + (index % across) as f32 * tile.width,
                area.y + (index / across) as f32 * tile.height,
            );
            let window = Rect {
                x: corner.x + board.x,
                y: corner.y + board.y,
                ..board
            };
            let at = Point::new(window.x - GAP - row_numbers, window.center().y);
            drawing.text(at, format!("t = {tick}"), label);
            let snapshot = Snapshot::of(run, tick.into());
            let shown = ShownRun::of(planned, run, &snapshot);
            let is_lowest = index + across >= count;
            board_in(drawing, &shown, &highlights, window, is_lowest);
        }
    }))
}

fn check_size(cells: u64) -> Result<(), Problem> {
    if cells <= limits::FIGURE_CELLS {
        return Ok(());
    }
    let message = format!(
        "the strip has {} cells, past the limit of {} for a figure",
        grouped(cells),
        grouped(limits::FIGURE_CELLS)
    );
    Err(Problem::new(message)
        .hint("choose fewer ticks with `--ticks A..B`, or use `--kind space-time`"))
}

/// Whether any board of the strip has words over or under it, which need room.
fn has_words(
    planned: &PlannedScene,
    ticks: &RangeInclusive<u32>,
    highlights: &[Highlight],
) -> bool {
    let is_worded = |mark: &Mark| match mark {
        Mark::Count { .. } | Mark::Span { .. } | Mark::Boundary { .. } => true,
        Mark::Badge { badge, .. } => *badge == Badge::Note,
        _ => false,
    };
    planned.runs.iter().any(|run| {
        ticks.clone().any(|tick| {
            let snapshot = Snapshot::of(run, tick.into());
            let shown = ShownRun::of(planned, run, &snapshot);
            let marks = marks(&shown, highlights, &(1..=planned.board.columns()));
            marks.iter().any(is_worded)
        })
    })
}

fn board_in(
    drawing: &mut Drawing,
    shown: &ShownRun<'_>,
    highlights: &[Highlight],
    window: Rect,
    column_numbers: bool,
) {
    let size = shown.board().size();
    let rect = window.inset(-GAP, -SMALL_LINE - 1.0, -GAP, -SMALL_LINE - 1.0);
    let diagram = Diagram {
        shown,
        marks: &marks(shown, highlights, &(1..=size.columns)),
        pane: &Pane {
            rect,
            safe: rect,
            text: BOARD_TEXT,
        },
        grid: &Grid {
            size,
            left: window.x.into(),
            top: window.y.into(),
            cell_width: CELL.into(),
            cell_height: CELL.into(),
            window,
            is_turned: false,
        },
    };
    let captions = Captions {
        destinations: false,
        column_numbers,
    };
    diagram.draw_in_figure(drawing, captions);
}

pub fn space_time_figure(planned: &PlannedScene, ticks: &RangeInclusive<u32>) -> Drawing {
    let palette = Palette::of(planned.scene.view.theme);
    let within =
        |length: f32, range: RangeInclusive<f32>| length.clamp(*range.start(), *range.end());
    let width = within(CHART_COLUMN * planned.board.columns() as f32, CHART_WIDTHS);
    let height = within(
        CHART_TICK * (ticks.end() - ticks.start()) as f32,
        CHART_HEIGHTS,
    );
    figure(planned, width, height + 2.0 * LINE, |drawing, run, area| {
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
    })
}

/// The title over all runs, and for each its name, what `body` draws, and its result.
fn figure(
    planned: &PlannedScene,
    width: f32,
    height: f32,
    body: impl Fn(&mut Drawing, &Run, Rect),
) -> Drawing {
    let palette = Palette::of(planned.scene.view.theme);
    let heading = TextStyle::new(TITLE_TEXT, palette.ink).bold();
    let name = TextStyle::new(NAME_TEXT, palette.ink).bold();
    let plain = TextStyle::new(TEXT, palette.muted);
    // No text has more lines than bytes, so none is cut.
    let wrap =
        |text: &str, style: TextStyle, room: f32| font::wrap(text, style, room, text.len() + 1);
    let slot = width.max(NARROWEST);
    let total = (planned.runs.len() as f32 * (slot + 2.0 * GAP) - 2.0 * GAP + 2.0 * MARGIN).ceil();
    let title = wrap(&planned.scene.title, heading, total - 2.0 * MARGIN);
    let name_room = if planned.runs.len() > 1 { LINE } else { 0.0 };
    let title_gap = if title.is_empty() { 0.0 } else { GAP / 2.0 };
    let top = MARGIN + title.len() as f32 * LINE + title_gap + name_room;
    let result = |run: &Run| {
        // A figure has no signs, so a road's goal is written out.
        let goal = planned.board.is_road().then(|| telling::goal(planned));
        let cost = planned
            .scene
            .units
            .zip(run.makespan())
            .map(|(units, ticks)| format!("That is {}.", units.cost(ticks)));
        let sentences = goal.into_iter().chain([telling::outcome(run)]).chain(cost);
        wrap(&Vec::from_iter(sentences).join(" "), plain, slot)
    };
    let results: Vec<Vec<String>> = planned.runs.iter().map(result).collect();
    let footer = results.iter().map(Vec::len).max().unwrap_or(0) as f32 * SMALL_LINE;
    let foot = top + height + GAP;

    let mut drawing = Drawing::sheet(total, (foot + footer + MARGIN).ceil(), palette.surface);
    for (index, line) in title.iter().enumerate() {
        let y = MARGIN + (index as f32 + 0.5) * LINE;
        drawing.text(Point::new(total / 2.0, y), line, heading);
    }
    for (index, (run, result)) in planned.runs.iter().zip(results).enumerate() {
        let middle = MARGIN + index as f32 * (slot + 2.0 * GAP) + slot / 2.0;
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
    drawing
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::drawing::Shape;

    fn texts(drawing: &Drawing) -> impl Iterator<Item = (Point, &str)> {
        drawing.shapes.iter().filter_map(|shape| match shape {
            Shape::Text { at, text, .. } => Some((*at, text.as_str())),
            _ => None,
        })
    }

    #[test]
    fn ticks_read_like_lines_of_text_and_a_slide_is_wider_than_a_page() {
        let planned = PlannedScene::built_in("typical");
        let [page, slide] = [StripLayout::Page, StripLayout::Slide]
            .map(|layout| strip_figure(&planned, &(0..=8), None, layout).unwrap());
        assert!(page.width < page.height && slide.width > 1.5 * slide.height);
        let ticks = texts(&slide).filter(|(_, text)| text.starts_with("t = "));
        let places: Vec<(f32, f32)> = ticks.map(|(at, _)| (at.y, at.x)).collect();
        assert!(places.len() == 9 && places.is_sorted());
    }

    #[test]
    fn a_long_title_is_wrapped_and_not_cut() {
        let mut planned = PlannedScene::built_in("typical");
        planned.scene.title = "lengthy ".repeat(60);
        let figure = space_time_figure(&planned, &(0..=8));
        let words = texts(&figure).map(|(_, text)| text.matches("lengthy").count());
        assert_eq!(words.sum::<usize>(), 60);
    }
}

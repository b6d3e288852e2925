//! Figures for papers: boards tick by tick, and space-time diagrams. Compared runs stand side by side.

use std::ops::RangeInclusive;

use super::{
    Drawing, Palette, Rect, board, charts, font,
    grid::Grid,
    shapes::{Align, Point, TextStyle},
};
use crate::{
    limits,
    problem::Problem,
    show::{Highlight, History, Picture, Run, Show, Snapshot, Traces, marks, telling},
    words::grouped,
};

const CELL: f32 = 32.0;
const TEXT: f32 = 13.0;
const MARGIN: f32 = 14.0;
const GAP: f32 = 12.0;
const NARROWEST: f32 = 320.0;
/// The height of a line that names a run or gives its result.
const LINE: f32 = 2.0 * TEXT;

/// The board at each of `ticks`, with the front and back of the `highlighted` vehicle lit.
pub fn strip_figure(
    show: &Show,
    ticks: &RangeInclusive<u32>,
    highlighted: Option<usize>,
) -> Result<Drawing, Problem> {
    let (size, count) = (show.board.size(), ticks.end() - ticks.start() + 1);
    let cells = size.cells() * u64::from(count) * show.runs.len() as u64;
    if cells > limits::FIGURE_CELLS {
        let message = format!(
            "the strip has {} cells, past the limit of {} for a figure",
            grouped(cells),
            grouped(limits::FIGURE_CELLS)
        );
        return Err(Problem::new(message)
            .hint("choose fewer ticks with `--ticks A..B`, or use `--kind space-time`"));
    }
    let palette = Palette::of(show.scene.view.theme);
    let label = TextStyle::new(TEXT, palette.ink).aligned(Align::End);
    let gutter = font::width(&format!("t = {}", ticks.end()), label) + GAP;
    let (width, height) = (
        gutter + CELL * size.columns as f32,
        CELL * size.rows as f32 + GAP,
    );
    // A long single run folds into several stacks, towards the shape of a page.
    let stacks = if show.runs.len() > 1 {
        1
    } else {
        ((count as f32 * height / width).sqrt().round() as u32).clamp(1, count)
    };
    let depth = count.div_ceil(stacks);
    let run_width = count.div_ceil(depth) as f32 * (width + 2.0 * GAP) - 2.0 * GAP;
    Ok(figure(
        show,
        run_width,
        depth as f32 * height + TEXT,
        |drawing, run, area| {
            for (tick, index) in ticks.clone().zip(0..) {
                let (left, top) = (
                    area.x + (index / depth) as f32 * (width + 2.0 * GAP) + gutter,
                    area.y + (index % depth) as f32 * height,
                );
                let grid = Grid {
                    size,
                    left: left.into(),
                    top: top.into(),
                    cell_width: CELL.into(),
                    cell_height: CELL.into(),
                };
                let snapshot = Snapshot::of(run, tick.into());
                let picture = Picture::of(show, run, &snapshot);
                let highlights: Vec<Highlight> = highlighted
                    .map(Highlight::selection)
                    .into_iter()
                    .chain(Highlight::overlays(&show.scene.view.overlays))
                    .collect();
                let marks = marks(&picture, &highlights, &(1..=size.columns));
                let clip = Rect::new(0.0, 0.0, drawing.width, drawing.height);
                drawing.text(
                    Point::new(left - GAP, top + (height - GAP) / 2.0),
                    format!("t = {tick}"),
                    label,
                );
                board::board(drawing, &picture, &marks, &grid, clip);
                if index % depth == depth - 1 || tick == *ticks.end() {
                    board::column_numbers(drawing, &picture, &grid, clip, TEXT);
                }
            }
        },
    ))
}

pub fn space_time_figure(show: &Show, ticks: &RangeInclusive<u32>) -> Drawing {
    let palette = Palette::of(show.scene.view.theme);
    let width = (28.0 * show.board.columns() as f32).clamp(NARROWEST, 760.0);
    let height = (26.0 * (ticks.end() - ticks.start()) as f32).clamp(200.0, 560.0) + 2.0 * LINE;
    figure(show, width, height, |drawing, run, area| {
        let history = History::of(&run.plan, *ticks.start(), *ticks.end());
        let plot = charts::space_time(
            drawing,
            area.inset(0.0, LINE * 0.7, 0.0, 0.0),
            &show.board,
            &history,
            *ticks.end(),
            palette,
            TEXT,
        );
        let style = TextStyle::new(TEXT, palette.ink);
        drawing.text(
            Point::new(plot.center().x, area.y + TEXT / 2.0),
            "column",
            style,
        );
        drawing.text(
            Point::new(area.x, area.y + TEXT / 2.0),
            "tick",
            style.aligned(Align::Start),
        );
        if matches!(history.traces, Traces::Cells(_)) {
            let key = Point::new(plot.right() - 4.4 * TEXT, area.y + TEXT / 2.0);
            drawing.fill(Rect::around(key, TEXT, TEXT), 0.0, palette.waiting());
            drawing.text(
                key.moved(TEXT, 0.0),
                "waiting",
                TextStyle::new(TEXT, palette.muted).aligned(Align::Start),
            );
        }
    })
}

/// The title over all runs, and for each its name, what `body` draws, and its result.
fn figure(
    show: &Show,
    width: f32,
    height: f32,
    body: impl Fn(&mut Drawing, &Run, Rect),
) -> Drawing {
    let palette = Palette::of(show.scene.view.theme);
    let (heading, plain) = (
        TextStyle::new(1.4 * TEXT, palette.ink).bold(),
        TextStyle::new(TEXT, palette.muted),
    );
    let slot = width.max(NARROWEST);
    let total = (show.runs.len() as f32 * (slot + 2.0 * GAP) - 2.0 * GAP + 2.0 * MARGIN).ceil();
    let title = font::wrap(&show.scene.title, heading, total - 2.0 * MARGIN, 3);
    let named = if show.runs.len() > 1 { LINE } else { 0.0 };
    let top =
        MARGIN + title.len() as f32 * LINE + if title.is_empty() { 0.0 } else { GAP / 2.0 } + named;
    let result = |run: &Run| font::wrap(&telling::outcome(run), plain, slot, 12);
    let results: Vec<Vec<String>> = show.runs.iter().map(result).collect();
    let footer = results.iter().map(Vec::len).max().unwrap_or(0) as f32 * 1.4 * TEXT;

    let mut drawing = Drawing::sheet(
        total,
        (top + height + GAP + footer + MARGIN).ceil(),
        palette.surface,
    );
    for (index, line) in title.iter().enumerate() {
        drawing.text(
            Point::new(total / 2.0, MARGIN + (index as f32 + 0.4) * LINE),
            line,
            heading,
        );
    }
    for (index, (run, result)) in show.runs.iter().zip(results).enumerate() {
        let middle = MARGIN + index as f32 * (slot + 2.0 * GAP) + slot / 2.0;
        if show.runs.len() > 1 {
            drawing.text(
                Point::new(middle, top - 0.6 * LINE),
                run.name(),
                TextStyle {
                    size: 1.1 * TEXT,
                    ..heading
                },
            );
        }
        body(
            &mut drawing,
            run,
            Rect::new(middle - width / 2.0, top, width, height),
        );
        for (index, line) in result.iter().enumerate() {
            drawing.text(
                Point::new(
                    middle,
                    top + height + GAP + (index as f32 + 0.5) * 1.4 * TEXT,
                ),
                line,
                plain,
            );
        }
    }
    drawing
}

//! The strip figure: the board tick by tick.

use std::collections::BTreeMap;

use clap::ValueEnum;

use super::{
    charts::number_room,
    diagram::{Captions, Diagram},
    figure::{FigureStyle, GAP, NARROWEST, SMALL_LINE, TEXT, figure},
    font,
    grid::{Grid, multiples, round_step},
    key::FigureKey,
    livery::Symbol,
    palette::Palette,
    panes::Pane,
    shapes::{Align, Drawing, Offset, Point, Rect, TextStyle},
};
use crate::scene::file::{Overlay, Units};
use crate::scene::planned::{Badge, Highlight, Ink, Mark, PlannedScene, ShownRun, Snapshot, marks};
use crate::support::{limits, problem::Problem, words::grouped};

/// Lengths are in the figure's own pixels.
const CELL: f32 = 32.0;
/// In a figure of a given width, boards stand side by side for as long as their cells stay this large.
const LEAST_CELL: f32 = 20.0;
/// The least size in pixels of the cells of boards that stand side by side, when the vehicles carry numbers.
const LEAST_NUMBERED_CELL: f32 = 24.0;
/// The greatest height in pixels of the boards in a figure of a given width, which leaves room for a caption on a page.
const TALLEST_STRIP: f32 = 700.0;
/// The small text around each board, whose plates fit in a small line.
const BOARD_TEXT: f32 = 12.2;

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
    fn across(self, count: u32, tile: Offset, runs: usize) -> u32 {
        let misfit = |across: &u32| {
            let width = tile.x * (*across as usize * runs) as f32;
            let height = tile.y * count.div_ceil(*across) as f32;
            (width / height / self.aspect()).ln().abs()
        };
        let best = (1..=count).min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
        best.unwrap_or(1)
    }
}

/// One board with the words around it, from its own corner.
struct Tile {
    board: Rect,
    /// Where the tick is named.
    label: Point,
    align: Align,
    /// From one tile to the next.
    pitch: Offset,
}

/// The board at each of `ticks`, read like lines of text, with the front and back of the `highlighted` vehicle lit.
/// Also gives the side of a cell, in pixels.
pub fn strip_figure(
    planned: &PlannedScene,
    ticks: &[u32],
    highlighted: Option<usize>,
    layout: StripLayout,
    style: FigureStyle,
) -> Result<(Drawing, f32), Problem> {
    let size = planned.board.size();
    let count = ticks.len() as u32;
    check_size(size.cells() * u64::from(count) * planned.runs.len() as u64)?;
    let overlays = &planned.scene.view.overlays;
    let highlights: Vec<Highlight> = highlighted
        .map(Highlight::selection)
        .into_iter()
        .chain(Highlight::overlays(overlays))
        .collect();
    let label = TextStyle::new(TEXT, Palette::of(planned.scene.view.theme).ink);
    let is_turned = is_turned(planned);
    let (wide, high) = if is_turned {
        (size.rows, size.columns)
    } else {
        (size.columns, size.rows)
    };
    let tick_name = |tick: u32| match planned.scene.units_in_force().filter(|_| is_turned) {
        Some(units) => format!("t = {tick} ({})", Units::time(units.seconds(tick))),
        None => format!("t = {tick}"),
    };
    let label_width = font::width(&tick_name(ticks[ticks.len() - 1]), label);
    let row_numbers = if high > 2 || is_turned {
        number_room(high, TEXT)
    } else {
        0.0
    };
    let key = key(planned, ticks[0], &highlights);
    let head_room = if key.is_empty() && has_words(planned, ticks, &highlights) {
        SMALL_LINE
    } else {
        0.0
    };
    // In a column, width is scarce, so a tall board has its tick above it.
    let is_label_above = is_turned || style.width.is_some() && size.rows > size.columns;
    let (gutter, top) = match is_label_above {
        true => (row_numbers, head_room + SMALL_LINE),
        false => (label_width + GAP + row_numbers, head_room),
    };
    let tile = |cell: f32| {
        let board = Rect::new(gutter, top, cell * wide as f32, cell * high as f32);
        let (label, align) = match is_label_above {
            true if is_turned => (Point::new(board.x, top - SMALL_LINE / 2.0), Align::Start),
            true => (Point::new(board.center().x, TEXT / 2.0), Align::Middle),
            false => (Point::new(label_width, board.center().y), Align::End),
        };
        Tile {
            board,
            label,
            align,
            pitch: Offset::new(
                board.right().max(if is_turned {
                    board.x + label_width
                } else {
                    0.0
                }) + 2.0 * GAP,
                board.bottom() + head_room + GAP,
            ),
        }
    };
    let (across, cell) = match style.slot(planned) {
        Some(slot) => {
            let has_numbers = highlighted.is_some()
                || overlays
                    .iter()
                    .any(|overlay| matches!(overlay, Overlay::FValues | Overlay::Labels));
            let least = if has_numbers {
                LEAST_NUMBERED_CELL
            } else {
                LEAST_CELL
            };
            let cell = |across: u32| {
                ((slot + 2.0 * GAP) / across as f32 - 2.0 * GAP - gutter) / wide as f32
            };
            let most = (1..=count)
                .rfind(|&across| {
                    cell(across) >= least
                        && (!is_turned || cell(across) * wide as f32 >= label_width)
                })
                .unwrap_or(1);
            // No more in a line than that number of lines needs.
            let across = count.div_ceil(count.div_ceil(most));
            let tallest_tile = TALLEST_STRIP / count.div_ceil(across) as f32;
            let fitting_the_page = (tallest_tile - tile(0.0).pitch.y) / high as f32;
            (
                across,
                cell(across).clamp(f32::EPSILON, fitting_the_page.clamp(least, CELL)),
            )
        }
        None => (
            layout.across(count, tile(CELL).pitch, planned.runs.len()),
            CELL,
        ),
    };
    let tile = tile(cell);
    let width = across as f32 * tile.pitch.x - 2.0 * GAP;
    let height = count.div_ceil(across) as f32 * tile.pitch.y + TEXT;
    let entries = key
        .iter()
        .zip(1..)
        .map(|((_, note), number)| format!("{number}: {note}"));
    let entries = Vec::from_iter(entries).join(" · ");
    let key_width = if is_turned {
        style.slot(planned).unwrap_or(width.max(NARROWEST))
    } else {
        width
    };
    let key_lines = font::wrap(&entries, label, key_width, entries.len() + 1);
    let legend = is_turned.then(|| FigureKey::new(planned, style, key_width, true));
    let notes_height = key_lines.len() as f32 * SMALL_LINE;
    let key_height = notes_height + legend.as_ref().map_or(0.0, |legend| legend.height);
    let drawing = figure(
        planned,
        style,
        width,
        height + key_height,
        |drawing, run, area| {
            for (line, number) in key_lines.iter().zip(1u16..) {
                drawing.text(
                    Point::new(
                        area.center().x,
                        area.y + height + f32::from(number) * SMALL_LINE - TEXT / 2.0,
                    ),
                    line,
                    label,
                );
            }
            if let Some(legend) = &legend {
                legend.draw(
                    drawing,
                    Point::new(
                        area.center().x - key_width / 2.0,
                        area.y + height + notes_height,
                    ),
                );
            }
            for (&tick, index) in ticks.iter().zip(0..) {
                let corner = Offset::new(
                    area.x + (index % across) as f32 * tile.pitch.x,
                    area.y + (index / across) as f32 * tile.pitch.y,
                );
                let window = Rect {
                    x: corner.x + tile.board.x,
                    y: corner.y + tile.board.y,
                    ..tile.board
                };
                drawing.text(
                    tile.label + corner,
                    tick_name(tick),
                    label.aligned(tile.align),
                );
                let snapshot = Snapshot::of(run, tick.into());
                let shown = ShownRun::of(planned, run, &snapshot);
                let is_lowest = index + across >= count;
                let mut marks = marks(&shown, &highlights, &(1..=size.columns));
                marks.retain(|mark| {
                    key.is_empty()
                        || !matches!(
                            mark,
                            Mark::Badge {
                                badge: Badge::Note,
                                ..
                            }
                        )
                });
                for (&(vehicle, _), number) in key.iter().zip(1..) {
                    let (badge, text, ink) = (Badge::Value, number.to_string(), Ink::Plain);
                    marks.extend([
                        Mark::Ring { vehicle, ink },
                        Mark::badge(vehicle, badge, text, ink),
                    ]);
                }
                board_in(drawing, &shown, &marks, window, is_turned, is_lowest);
            }
        },
    );
    Ok((drawing, cell))
}

/// On a road the traffic runs to the right, so the lanes lie one above the other.
fn is_turned(planned: &PlannedScene) -> bool {
    planned.board.goal().is_road()
}

/// Whether a strip writes letters or numbers on its vehicles. A road's may have none.
pub fn has_text_on_vehicles(planned: &PlannedScene) -> bool {
    let (board, palette) = (&planned.board, Palette::of(planned.scene.view.theme));
    let mut colors = board.color_counts().into_iter();
    let highlights = Vec::from_iter(Highlight::overlays(&planned.scene.view.overlays));
    !is_turned(planned)
        || planned.scene.view.overlays.contains(&Overlay::Labels)
        || !key(planned, 0, &highlights).is_empty()
        || colors.any(|(color, _)| matches!(palette.livery(board, color).symbol, Symbol::Letter(_)))
}

/// Whether a note would cover its vehicle's neighbours, as it would on a road or on more than two rows.
pub fn has_key(planned: &PlannedScene) -> bool {
    planned.board.rows() > 2 || is_turned(planned)
}

/// The vehicles that get numbers in place of their notes, each with those notes, which go under the boards.
fn key(planned: &PlannedScene, tick: u32, highlights: &[Highlight]) -> Vec<(usize, String)> {
    let snapshot = Snapshot::of(&planned.runs[0], tick.into());
    let shown = ShownRun::of(planned, &planned.runs[0], &snapshot);
    let mut notes: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    for mark in marks(&shown, highlights, &(1..=planned.board.columns())) {
        if let Mark::Badge {
            vehicle,
            badge: Badge::Note,
            text,
            ..
        } = mark
        {
            notes.entry(vehicle).or_default().push(text);
        }
    }
    let keyed = notes.into_iter().filter(|_| has_key(planned));
    keyed
        .map(|(vehicle, texts)| (vehicle, texts.join(", ")))
        .collect()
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
fn has_words(planned: &PlannedScene, ticks: &[u32], highlights: &[Highlight]) -> bool {
    let is_worded = |mark: &Mark| match mark {
        Mark::Count { .. } | Mark::Span { .. } | Mark::Boundary { .. } => true,
        Mark::Badge { badge, .. } => *badge == Badge::Note,
        _ => false,
    };
    planned.runs.iter().any(|run| {
        ticks.iter().any(|&tick| {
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
    marks: &[Mark],
    window: Rect,
    is_turned: bool,
    is_lowest: bool,
) {
    let size = shown.board().size();
    let upright = if is_turned {
        window.turned_back()
    } else {
        window
    };
    let cell = f64::from(upright.width / size.columns as f32);
    let beside = if is_turned {
        number_room(size.columns, TEXT) + GAP
    } else {
        GAP
    };
    let rect = window.inset(-beside, -SMALL_LINE - 1.0, -GAP, -SMALL_LINE - 1.0);
    let diagram = Diagram {
        shown,
        marks,
        pane: &Pane {
            rect,
            safe: rect,
            text: BOARD_TEXT,
        },
        grid: &Grid {
            size,
            left: upright.x.into(),
            top: upright.y.into(),
            cell_width: cell,
            cell_height: cell,
            window,
            is_turned,
        },
    };
    let captions = Captions {
        destinations: false,
        column_numbers: is_lowest || is_turned,
        row_numbers: !is_turned,
    };
    diagram.draw_in_figure(drawing, captions);
    let style = TextStyle::new(BOARD_TEXT, Palette::of(shown.theme).muted);
    let step = round_step(f64::from(number_room(size.rows, TEXT)) / cell);
    for row in multiples(&(1..=size.rows), step).filter(|_| is_turned && is_lowest) {
        let x = diagram.grid.point((1.0, row.into())).x;
        drawing.text(
            Point::new(x, window.bottom() + SMALL_LINE / 2.0),
            grouped(row),
            style,
        );
    }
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
        let [page, slide] = [StripLayout::Page, StripLayout::Slide].map(|layout| {
            strip_figure(
                &planned,
                &Vec::from_iter(0..=8),
                None,
                layout,
                FigureStyle::default(),
            )
            .unwrap()
            .0
        });
        assert!(page.width < page.height && slide.width > 1.5 * slide.height);
        let ticks = texts(&slide).filter(|(_, text)| text.starts_with("t = "));
        let places: Vec<(f32, f32)> = ticks.map(|(at, _)| (at.y, at.x)).collect();
        assert!(places.len() == 9 && places.is_sorted());
    }
}

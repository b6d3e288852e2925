//! How the board, its space-time diagram and its overview share a pane.

use super::{
    charts::number_room,
    grid::Grid,
    panes::Pane,
    shapes::{Point, Rect},
};
use crate::scene::planned::{Framing, PlannedScene};
use crate::sorting::model::Size;

/// Lengths are in sizes of small text. First the room for the headings and for the column numbers.
const HEADING_ROOM: f32 = 1.8;
const NUMBER_ROOM: f32 = 1.7;
const OVERVIEW_ROOM: f32 = 2.2;
const OVERVIEW_GAP: f32 = 0.5;
const CHART_GAP: f32 = 1.5;
/// A pane has a chart only if it is at least this high and wide.
const LEAST_CHART_PANE: f32 = 11.0;
/// A board whose cells would be smaller than the first is seen from close, with cells of the second size.
const SMALLEST_WHOLE_CELL: f64 = 0.6;
const CLOSE_CELL: f64 = 1.4;
/// The margins of the plain view, which shots in scene files count from.
const PLAIN_MARGIN: f32 = 2.2;

/// The most of a pane that the board takes when it has a chart.
const BOARD_SHARE: f64 = 0.52;
const TWO_ROWS_SHARE: f64 = 0.44;
/// The chart goes beside the board if that makes the cells this much larger.
const GAIN_BESIDE: f64 = 1.15;
/// Cells are made wider than high, up to this, to fill the pane.
const WIDEST_CELL: f64 = 2.6;
/// Far out, rows keep up to this many pixels, so that there is something to see; none once cells are so wide.
const FAR_ROW_HEIGHT: f64 = 24.0;
const FAR_CELL_WIDTH: f64 = 8.0;

/// A board of this many rows or more, and so many for each column, is laid along a wide pane.
const LONG_ROWS: u32 = 10;
const LONG_ROWS_PER_COLUMN: u32 = 2;
/// The share of the height that a board which is laid along the pane takes above its chart.
const LONG_BOARD_SHARE: f32 = 0.56;
/// The greatest ratio of a cell's two sides, on a board which is laid along the pane.
const WIDEST_LANE: f64 = 1.8;

/// What a diagram shows besides the board.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extras {
    pub chart: bool,
    /// Whether the board may be seen from close, if it is too large to read whole, and then has an overview.
    pub close: bool,
    pub overview: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct DiagramLayout {
    size: Size,
    pane: Pane,
    /// The place of the cells, and their width and height when they all show.
    pub room: Rect,
    cell: [f64; 2],
    pub is_turned: bool,
    /// The zoom at which a board that is too large to show whole can be read.
    pub close_zoom: Option<f64>,
    /// The area inside the chart's axes.
    pub chart: Option<Rect>,
    pub overview: Option<Rect>,
}

impl DiagramLayout {
    pub fn new(planned: &PlannedScene, pane: &Pane, extras: Extras) -> Self {
        let size = planned.board.size();
        let text = pane.text;
        let has_chart = extras.chart
            && planned.ticks() > 0
            && pane.safe.height.min(pane.safe.width) >= LEAST_CHART_PANE * text;
        // Shots that count from the plain view have the board upright.
        let is_long = size.rows >= LONG_ROWS.max(LONG_ROWS_PER_COLUMN * size.columns);
        if is_long
            && pane.rect.width > pane.rect.height
            && planned.scene.video.shots.iter().all(|shot| shot.directed)
        {
            return Self::turned(
                size,
                pane,
                Extras {
                    chart: has_chart,
                    ..extras
                },
            );
        }
        // The word over the ticks is as wide as three digits.
        let ticks = if has_chart {
            planned.ticks().max(100)
        } else {
            0
        };
        let gutter = number_room(ticks.max(size.rows), text);
        let right = if has_chart { text / 2.0 } else { gutter };
        let free = pane
            .safe
            .inset(gutter, HEADING_ROOM * text, right, NUMBER_ROOM * text);
        let chart_gutter = has_chart.then_some(gutter);
        let in_area = |area: Rect| Self::in_area(size, pane, area, chart_gutter, extras.close);
        let plain = in_area(free);
        if !extras.overview || plain.close_zoom.is_none() {
            return plain;
        }
        let taken = (OVERVIEW_ROOM + OVERVIEW_GAP) * text;
        let (overview, rest) = if size.columns > 2 * size.rows {
            let band = Rect::new(free.x, pane.safe.y, free.width, OVERVIEW_ROOM * text);
            (band, free.inset(0.0, taken, 0.0, 0.0))
        } else {
            let width = (free.height * size.columns as f32 / size.rows as f32)
                .clamp(OVERVIEW_ROOM * text, 2.0 * OVERVIEW_ROOM * text);
            let band = Rect::new(pane.safe.x, free.y, width, free.height);
            (band, free.inset(width + OVERVIEW_GAP * text, 0.0, 0.0, 0.0))
        };
        Self {
            overview: Some(overview),
            ..in_area(rest)
        }
    }

    /// The road along the pane, with the overview above it and the chart below.
    fn turned(size: Size, pane: &Pane, extras: Extras) -> Self {
        let text = pane.text;
        let mut free = pane.safe.inset(
            number_room(size.columns, text) + text,
            HEADING_ROOM * text,
            text / 2.0,
            NUMBER_ROOM * text,
        );
        let row = f64::from(free.width) / f64::from(size.rows);
        let close_zoom = (extras.close && row < SMALLEST_WHOLE_CELL * f64::from(text))
            .then(|| CLOSE_CELL * f64::from(text) / row);
        let overview = close_zoom.filter(|_| extras.overview).map(|_| Rect {
            y: pane.safe.y,
            height: OVERVIEW_ROOM * text,
            ..free
        });
        if overview.is_some() {
            free = free.inset(0.0, (OVERVIEW_ROOM + OVERVIEW_GAP) * text, 0.0, 0.0);
        }
        let room = Rect {
            height: free.height * if extras.chart { LONG_BOARD_SHARE } else { 1.0 },
            ..free
        };
        let lane = f64::from(room.height) / f64::from(size.columns);
        let chart = extras
            .chart
            .then(|| free.inset(0.0, room.height + CHART_GAP * text / 3.0, 0.0, 0.0));
        Self {
            size,
            pane: *pane,
            room,
            cell: [lane, row.min(WIDEST_LANE * lane)],
            is_turned: true,
            close_zoom,
            chart,
            overview,
        }
    }

    /// The pixels of a column and of a row of a turned board. Its lanes keep their room until the rows need more.
    fn turned_cell(&self, zoom: f64) -> [f64; 2] {
        let [lane, row] = [self.cell[0], self.cell[1] * zoom];
        [
            lane.min((WIDEST_LANE * row).max(FAR_ROW_HEIGHT))
                .max(row / WIDEST_LANE),
            row,
        ]
    }

    /// With a `chart_gutter` for its tick numbers, there is a chart.
    fn in_area(
        size: Size,
        pane: &Pane,
        free: Rect,
        chart_gutter: Option<f32>,
        may_close: bool,
    ) -> Self {
        let columns = f64::from(size.columns);
        let rows = f64::from(size.rows);
        let text = f64::from(pane.text);
        let width = f64::from(free.width);
        let height = f64::from(free.height);
        let fit = |width: f64, height: f64| {
            let side = (width / columns).min(height / rows.max(2.0));
            [(width / columns).min(WIDEST_CELL * side), side]
        };
        let share_over = if size.rows > 2 {
            BOARD_SHARE
        } else {
            TWO_ROWS_SHARE
        };
        let over = fit(width, share_over * height);
        let beside = fit(BOARD_SHARE * width, height);
        let is_beside = size.rows > 2 && beside[1] > GAIN_BESIDE * over[1];
        let cell = match chart_gutter {
            None => fit(width, height),
            Some(_) if is_beside => beside,
            Some(_) => over,
        };
        let close_zoom = (may_close && cell[1] < SMALLEST_WHOLE_CELL * text)
            .then(|| CLOSE_CELL * text / cell[1]);
        let zoom = close_zoom.unwrap_or(1.0);
        let board_width = (columns * cell[0] * zoom).min(width) as f32;
        let board_height = (rows * cell[1] * zoom).min(BOARD_SHARE * height) as f32;
        let (room, chart) = match chart_gutter {
            None => (free, None),
            Some(gutter) if is_beside => {
                let width = board_width.min(BOARD_SHARE as f32 * free.width);
                let chart = free.inset(width + CHART_GAP * pane.text + gutter, 0.0, 0.0, 0.0);
                (Rect { width, ..free }, Some(chart))
            }
            Some(_) => {
                let left = free.center().x - board_width / 2.0;
                let room = Rect::new(left, free.y, board_width, board_height);
                let top = room.bottom() + (NUMBER_ROOM + CHART_GAP / 3.0) * pane.text;
                let foot = if close_zoom.is_some() {
                    free.bottom()
                } else {
                    pane.safe.bottom() - pane.text / 2.0
                };
                (room, Some(Rect::new(left, top, board_width, foot - top)))
            }
        };
        Self {
            size,
            pane: *pane,
            room,
            cell,
            is_turned: false,
            close_zoom,
            chart,
            overview: None,
        }
    }

    /// The columns and the rows that there is room for at `zoom`.
    pub fn span(&self, zoom: f64) -> (f64, f64) {
        if self.is_turned {
            let [lane, row] = self.turned_cell(zoom);
            return (
                f64::from(self.room.height) / lane,
                f64::from(self.room.width) / row,
            );
        }
        (
            f64::from(self.room.width) / (self.cell[0] * zoom),
            f64::from(self.room.height) / (self.cell[1] * zoom),
        )
    }

    /// The cells, centred on the framing.
    pub fn grid(&self, framing: &Framing) -> Grid {
        let Pane { rect, safe, text } = self.pane;
        let columns = f64::from(self.size.columns);
        let rows = f64::from(self.size.rows);
        let placed = |center: Point, [cell_width, cell_height]: [f64; 2], window: Rect| Grid {
            size: self.size,
            left: f64::from(center.x) - (framing.column - 0.5) * cell_width,
            top: f64::from(center.y) - (rows - framing.row + 0.5) * cell_height,
            cell_width,
            cell_height,
            window,
            is_turned: self.is_turned,
        };
        if self.is_turned {
            let zoom = framing.zoom.min(f64::from(self.room.width) / self.cell[1]);
            return placed(
                self.room.turned_back().center(),
                self.turned_cell(zoom),
                self.room,
            );
        }
        let plain = safe.inset(text, PLAIN_MARGIN * text, text, PLAIN_MARGIN * text);
        let height = f64::from(plain.height);
        let plain_cell = (f64::from(plain.width) / columns).min(height / rows.max(2.0));
        let share = framing.directed;
        let largest = 2.0 * height;
        let [cell_width, side] = self
            .cell
            .map(|own| (plain_cell + (own - plain_cell) * share) * framing.zoom)
            .map(|side| side.min(largest));
        let far_row = (height / 4.0 / rows).min(FAR_ROW_HEIGHT);
        let cell_height = side.max(far_row * (1.0 - cell_width / FAR_CELL_WIDTH));
        let center = plain.center().lerp(self.room.center(), share as f32);
        let corner = |index: usize| -> Point {
            rect.corners()[index].lerp(self.room.corners()[index], share as f32)
        };
        placed(
            center,
            [cell_width, cell_height],
            Rect::bounding([corner(0), corner(2)]).unwrap_or(rect),
        )
    }
}

//! The space-time diagram: column across and tick downwards, with a line for each vehicle and a glow where it waits.

use super::{
    charts::number_room,
    grid::{multiples, round_step},
    livery::Symbol,
    palette::Palette,
    shapes::{Align, Drawing, Point, Rect, TextStyle},
};
use crate::scene::planned::{Bin, History, Traces, ease};
use crate::sorting::model::{Board, Cell};
use crate::support::words::grouped;
use emath::vec2;

/// In sizes of the text.
const TICK_ROOM: f32 = 1.25;
const NUMBER_GAP: f32 = 0.55;
const WIDEST_LINE: f32 = 0.22;
const THIN_LINE: f32 = 0.08;
const RULE: f32 = 0.05;
/// A line's share of its column, and its least width in pixels.
const LINE_SHARE: f32 = 0.16;
const THINNEST_LINE: f32 = 0.8;
/// In widths of a line.
const GLOW_WIDTH: f32 = 4.0;
const DOT_RADIUS: f32 = 1.3;
/// The length of a dash, in widths of a line, for each group of through traffic in turn.
const DASHES: [f32; 3] = [0.3, 2.5, 6.0];
const DASH_GAP: f32 = 2.4;
/// In sizes of the text, the cell of a vehicle's marker.
const MARKER_SIZE: f32 = 1.5;
const SMALLEST_MARKER: f32 = 0.9;
/// On a board of many rows, the lines of one column fan out over this share of it.
const FAN: f32 = 0.7;
/// The lines of a board with more rows than this are thinner in proportion.
const ROWS_PER_LINE: f32 = 2.0;
/// On a board with more rows than this, waits are not marked, since they would clutter the chart.
const MOST_ROWS_WITH_WAITS: u32 = 6;
/// How strongly what is yet to come shows.
const FUTURE: f32 = 0.13;

/// Where the columns are numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    Above,
    Below,
    /// By a board on the same columns.
    Shared,
}

pub(super) struct SpaceTime<'a> {
    /// The area inside the axes.
    pub plot: Rect,
    pub board: &'a Board,
    pub history: &'a History,
    /// The tick at the foot.
    pub last: u32,
    pub palette: &'a Palette,
    pub text: f32,
}

/// Draws a whole run inside `area`; time runs to `last`. Returns the area inside the axes.
pub fn space_time(
    drawing: &mut Drawing,
    area: Rect,
    board: &Board,
    history: &History,
    last: u32,
    palette: &Palette,
    text: f32,
) -> Rect {
    const HEAD_ROOM: f32 = 1.8;
    let margin = NUMBER_GAP * text;
    let plot = area.inset(number_room(last, text), HEAD_ROOM * text, margin, margin);
    let chart = SpaceTime {
        plot,
        board,
        history,
        last,
        palette,
        text,
    };
    chart.draw(drawing, Axis::Above, None);
    plot
}

impl SpaceTime<'_> {
    fn column_width(&self) -> f32 {
        self.plot.width / self.board.columns() as f32
    }

    fn x(&self, column: u32) -> f32 {
        self.plot.x + self.column_width() * (column as f32 - 0.5)
    }

    fn span(&self) -> f64 {
        f64::from(self.last - self.history.ticks[0]).max(1.0)
    }

    fn y(&self, time: f64) -> f32 {
        let share = (time - f64::from(self.history.ticks[0])) / self.span();
        self.plot.y + self.plot.height * share.min(1.0) as f32
    }

    fn rule(&self, y: f32, width: f32) -> Rect {
        Rect::around(Point::new(self.plot.center().x, y), self.plot.width, width)
    }

    /// Draws the run as far as the time `now`, or all of it.
    pub fn draw(&self, drawing: &mut Drawing, columns: Axis, now: Option<f64>) {
        let palette = self.palette;
        let thin = (RULE * self.text).max(THINNEST_LINE);
        drawing.fill(self.plot, 0.0, palette.surface);
        self.axes(drawing, columns, thin);
        if let Some(now) = now {
            drawing.fill(self.rule(self.y(now), 2.0 * thin), 0.0, palette.muted);
        }
        let until = now.unwrap_or(f64::MAX);
        match &self.history.traces {
            Traces::Cells(cells) => self.lines(drawing, cells, until, now.is_some()),
            Traces::Bins(rows) => self.heat(drawing, rows, until),
        }
    }

    /// Says what runs downwards, in a corner that lines seldom reach.
    pub fn name_ticks(&self, drawing: &mut Drawing) {
        let style = TextStyle::new(self.text, self.palette.muted).aligned(Align::End);
        let corner = Point::new(self.plot.x - NUMBER_GAP * self.text, self.plot.y);
        drawing.text(corner + vec2(0.0, -TICK_ROOM * self.text), "tick", style);
    }

    fn axes(&self, drawing: &mut Drawing, columns: Axis, thin: f32) {
        let Self { plot, text, .. } = *self;
        let style = TextStyle::new(text, self.palette.muted);
        let step = round_step(f64::from(TICK_ROOM * text / plot.height) * self.span());
        for tick in multiples(&(self.history.ticks[0]..=self.last), step) {
            let y = self.y(tick.into());
            drawing.fill(self.rule(y, thin), 0.0, self.palette.rule);
            let at = Point::new(plot.x - NUMBER_GAP * text, y);
            drawing.text(at, grouped(tick), style.aligned(Align::End));
        }
        let [top_left, top_right, _, bottom_left] = plot.corners();
        for side in [top_left, top_right] {
            let line = Rect::new(side.x - thin / 2.0, plot.y, thin, plot.height);
            drawing.fill(line, 0.0, self.palette.rule);
        }
        drawing.fill(self.rule(bottom_left.y, thin), 0.0, self.palette.rule);
        let y = match columns {
            Axis::Above => plot.y - text,
            Axis::Below => plot.bottom() + text,
            Axis::Shared => return,
        };
        let room = number_room(self.board.columns(), text);
        let step = round_step(f64::from(room / self.column_width()));
        for column in multiples(&(1..=self.board.columns()), step) {
            if self.x(column) + room / 2.0 <= plot.right() + text {
                drawing.text(Point::new(self.x(column), y), grouped(column), style);
            }
        }
    }

    fn point(&self, cell: Cell, tick: u32) -> Point {
        let rows = self.board.rows() as f32;
        let fan = if rows > 2.0 { FAN } else { 0.0 };
        let aside = fan * self.column_width() * ((cell.row as f32 - 0.5) / rows - 0.5);
        Point::new(self.x(cell.column) + aside, self.y(tick.into()))
    }

    /// Draws each vehicle's line. While the chart `is_growing`, a line has its dot at its newest end, under its vehicle.
    fn lines(&self, drawing: &mut Drawing, cells: &[Vec<Cell>], until: f64, is_growing: bool) {
        let ticks = &self.history.ticks;
        let sharing = (self.board.rows() as f32 / ROWS_PER_LINE).max(1.0);
        let alone = LINE_SHARE * self.column_width();
        let width = (alone / sharing)
            .max(alone.min(THIN_LINE * self.text))
            .min(WIDEST_LINE * self.text)
            .max(THINNEST_LINE);
        let past = ticks
            .partition_point(|&tick| f64::from(tick) <= until)
            .max(1);
        let vehicles = self.board.vehicles();
        let colors = self.board.color_counts();
        for vehicle in (0..vehicles.len()).filter(|_| self.board.rows() <= MOST_ROWS_WITH_WAITS) {
            self.waits(drawing, cells, vehicle, until, width);
        }
        for (index, vehicle) in vehicles.iter().enumerate() {
            let point = |step: usize| self.point(cells[step][index], ticks[step]);
            let mut points: Vec<Point> = (0..past).map(point).collect();
            if past < ticks.len() && until.fract() > 0.0 {
                let x = point(past - 1).lerp(point(past), until.fract() as f32).x;
                points.push(Point::new(x, self.y(until)));
            }
            let dot = points[if is_growing { points.len() - 1 } else { 0 }];
            let livery = self.palette.livery_at_start(self.board, index);
            let color = livery.ink();
            // Dashes and shapes tell the colours apart in grey, where there is room for them.
            let mark = (MARKER_SIZE * self.text).min(self.column_width() / sharing);
            let has_room = mark >= SMALLEST_MARKER * self.text;
            match livery.symbol {
                Symbol::Letter(_) if has_room => {
                    let rank = colors.partition_point(|&(color, _)| color < vehicle.color);
                    let dash = DASHES[rank % DASHES.len()];
                    drawing.dashed(&points, width, color, [dash * width, DASH_GAP * width]);
                }
                _ => drawing.line(points, width, color),
            }
            if has_room {
                super::marker(drawing, dot, mark, livery);
            } else {
                drawing.disc(dot, DOT_RADIUS * width, color);
            }
        }
    }

    /// The ticks in which a vehicle stands still outside its last column.
    fn waits(
        &self,
        drawing: &mut Drawing,
        cells: &[Vec<Cell>],
        vehicle: usize,
        until: f64,
        line: f32,
    ) {
        let goal = cells[cells.len() - 1][vehicle].column;
        let mut step = 0;
        for stay in cells.chunk_by(|earlier, later| earlier[vehicle] == later[vehicle]) {
            let cell = stay[0][vehicle];
            let from = self.point(cell, self.history.ticks[step]);
            step += stay.len();
            let to = self.y(f64::from(self.history.ticks[step - 1]).min(until));
            if cell.column != goal {
                let width = GLOW_WIDTH * line;
                let glow = Rect::new(from.x - width / 2.0, from.y, width, to - from.y);
                drawing.fill(glow, 0.0, self.palette.waiting());
            }
        }
    }

    /// A large run, as blocks in the colours of the vehicles that they hold.
    fn heat(&self, drawing: &mut Drawing, rows: &[Vec<Bin>], until: f64) {
        let Self { plot, palette, .. } = *self;
        let ticks = &self.history.ticks;
        let paints = palette.bins(self.board);
        let totals = rows.iter().flatten().map(|bin| bin.total());
        let most = totals.max().unwrap_or(0).max(1) as f32;
        for (step, bins) in rows.iter().enumerate() {
            let from = f64::from(ticks[step]);
            let to = f64::from(ticks.get(step + 1).copied().unwrap_or(self.last));
            let top = self.y(from).round();
            let height = self.y(to).round() - top;
            let arrived = ease((until - from) / (to - from).max(1.0)) as f32;
            let strength = FUTURE + (1.0 - FUTURE) * arrived;
            let edge =
                |index: usize| (plot.x + plot.width * index as f32 / bins.len() as f32).round();
            for (index, bin) in bins.iter().enumerate().filter(|(_, bin)| bin.total() > 0) {
                let total = bin.total() as f32;
                let [left, others, right] = bin.0.map(|count| count as f32);
                let rightness = ease((right / (left + right).max(1.0)).into()) as f32;
                let hue = paints[0]
                    .mixed(paints[2], rightness)
                    .mixed(paints[1], others / total);
                let block = Rect::new(edge(index), top, edge(index + 1) - edge(index), height);
                drawing.fill(
                    block,
                    0.0,
                    palette.surface.mixed(hue, strength * (total / most).sqrt()),
                );
            }
        }
    }
}

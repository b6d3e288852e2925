//! The figure of paths: the road from above in metres, with each lane change as a curve.

use std::ops::RangeInclusive;

use super::{
    board::marker,
    charts::number_room,
    figure::{FigureStyle, GAP, SMALL_LINE, TEXT, figure},
    font,
    grid::{multiples, round_step},
    key::{CURVE_LINE, FigureKey, NEED_DASH},
    livery::Livery,
    palette::Palette,
    shapes::{Align, Drawing, Point, Rect, TextStyle},
};
use crate::scene::file::{Mode, Road, Scale, Units};
use crate::scene::planned::{PlannedScene, Run, Sign, signs, telling};
use crate::scene::world::Need;
use crate::sorting::model::{Cell, Move};
use crate::support::{limits, problem::Problem, words::grouped};

/// Lengths are in the figure's own pixels. First the width of a figure that is given none.
const WIDTH: f32 = 720.0;
/// The greatest height of a lane, and of all lanes together.
const LANE: f32 = 30.0;
const TALLEST_ROAD: f32 = 420.0;
const THIN_LINE: f32 = 0.8;
const START_LINE: f32 = 2.2;
/// A dash between two lanes, and its gap.
const LANE_DASH: [f32; 2] = [7.0, 7.0];
/// The width of each stroke across a closed lane.
const HATCH: f32 = 9.0;
/// The straight pieces of a curve.
const CURVE_PIECES: u8 = 16;
/// The share of the road that is shown past the last thing on it.
const OVERRUN: f64 = 0.1;
/// What begins more than this many times further on than the plan ends is drawn at the edge, where it does not crowd the curves.
const FARTHEST: f64 = 3.0;
/// How strongly an entry's lanes show, and a path between two lane changes.
const TINT: f32 = 0.2;
const FAINT: f32 = 0.45;
/// The largest marker of a vehicle's start.
const MARKER: f32 = 13.0;

/// One run's road in its place.
struct Chart<'a> {
    planned: &'a PlannedScene,
    run: &'a Run,
    units: Units,
    palette: &'static Palette,
    plot: Rect,
    /// The metres at the plot's left and right edge, from the board's front edge at tick 0.
    reach: [f64; 2],
}

/// The run from one tick to another.
pub fn paths_figure(
    planned: &PlannedScene,
    ticks: &RangeInclusive<u32>,
    style: FigureStyle,
) -> Result<Drawing, Problem> {
    let board = &planned.board;
    let vehicle_ticks = board.vehicles().len() as u64 * u64::from(ticks.end() - ticks.start());
    if vehicle_ticks > limits::FIGURE_PATHS {
        let [own, limit] = [vehicle_ticks, limits::FIGURE_PATHS].map(grouped);
        let message =
            format!("the paths have {own} vehicle-ticks, past the limit of {limit} for a figure");
        return Err(Problem::new(message)
            .hint("choose fewer ticks with `--ticks A..B`, or use `--kind space-time`"));
    }
    // The figure is of the road to scale, whatever the scene's own view.
    let mut planned = planned.clone();
    let units = planned.scene.units_in_force().unwrap_or_default();
    let view = &mut planned.scene.view;
    (view.mode, view.scale, view.road) = (Mode::Top, Some(Scale::Real), Road::Across);
    planned.scene.units = Some(units);
    let planned = &planned;

    let width = style.slot(planned).unwrap_or(WIDTH);
    let road = (LANE * board.columns() as f32).min(TALLEST_ROAD);
    let heading = board.goal().shown_entries().count() as f32 * SMALL_LINE + GAP / 2.0;
    let key = FigureKey::new(planned, style, width, false);
    let axis = 2.0 * SMALL_LINE + GAP / 2.0;
    let gutter = number_room(board.columns(), TEXT) + TEXT / 2.0;
    Ok(figure(
        planned,
        style,
        width,
        heading + road + axis + key.height,
        |drawing, run, area| {
            let end = units.metres(*ticks.end());
            let starts = signs(board)
                .into_iter()
                .filter_map(|sign| start_of(planned, run, &sign));
            let last = starts
                .map(|start| start.min(FARTHEST * end))
                .fold(end, f64::max);
            let first =
                units.metres(*ticks.start()) - f64::from(board.rows()) * units.cell_metres();
            let chart = Chart {
                planned,
                run,
                units,
                palette: Palette::of(planned.scene.view.theme),
                plot: Rect::new(area.x + gutter, area.y + heading, width - gutter, road),
                reach: [first, last + OVERRUN * (last - first)],
            };
            chart.road(drawing);
            chart.entries(drawing, area);
            chart.paths(drawing, ticks);
            key.draw(drawing, Point::new(area.x, chart.plot.bottom() + axis));
        },
    ))
}

/// The metres at which the lanes of a `sign` begin, if the run gets to what lies ahead.
fn start_of(planned: &PlannedScene, run: &Run, sign: &Sign) -> Option<f64> {
    let layout = &planned.world(run).layout;
    let (_, ahead) = layout
        .starts()
        .find(|&(entry, _)| entry == sign.entry && sign.binds_lanes)?;
    Some(layout.scale.units?.metres(planned.ticks()) + ahead - layout.half().1)
}

impl Chart<'_> {
    fn x(&self, metres: f64) -> f32 {
        let [first, last] = self.reach;
        self.plot.x + self.plot.width * ((metres - first) / (last - first)) as f32
    }

    /// The height of a place that is so many `lanes` from the road's left edge.
    fn y(&self, lanes: f64) -> f32 {
        self.plot.y + self.plot.height * (lanes / f64::from(self.planned.board.columns())) as f32
    }

    /// The lanes with their numbers, and the axis of metres.
    fn road(&self, drawing: &mut Drawing) {
        let Self { plot, palette, .. } = *self;
        let lanes = self.planned.board.columns();
        let style = TextStyle::new(TEXT, palette.muted);
        drawing.fill(plot, 0.0, palette.paper);
        let step = round_step(f64::from(TEXT * lanes as f32 / plot.height));
        for lane in multiples(&(1..=lanes), step) {
            drawing.text(
                Point::new(plot.x - TEXT / 2.0, self.y(f64::from(lane) - 0.5)),
                grouped(lane),
                style.aligned(Align::End),
            );
            let line = [plot.x, plot.right()].map(|x| Point::new(x, self.y(lane.into())));
            if lane < lanes && step == 1 {
                drawing.dashed(
                    &line,
                    THIN_LINE,
                    palette.rule.mixed(palette.muted, FAINT),
                    LANE_DASH,
                );
            }
        }
        for y in [plot.y, plot.bottom()] {
            drawing.line(
                [Point::new(plot.x, y), Point::new(plot.right(), y)],
                THIN_LINE,
                palette.muted,
            );
        }
        let [first, last] = self.reach;
        let room = number_room(last as u32, TEXT) + GAP;
        let step = round_step(f64::from(room / plot.width) * (last - first));
        let step = f64::from(step);
        for count in (first / step).ceil() as i64..=(last / step) as i64 {
            let metres = count as f64 * step;
            let number = format!(
                "{}{}",
                if count < 0 { "−" } else { "" },
                grouped(metres.abs() as u64)
            );
            let foot = Point::new(self.x(metres), plot.bottom());
            if foot.x + font::width(&number, style) / 2.0 <= plot.right() {
                drawing.line(
                    [foot, Point::new(foot.x, foot.y + GAP / 3.0)],
                    THIN_LINE,
                    palette.muted,
                );
                drawing.text(
                    Point::new(foot.x, foot.y + GAP / 3.0 + SMALL_LINE / 2.0),
                    number,
                    style,
                );
            }
        }
        let name = "metres from the board's front at the start";
        let name = if font::width(name, style) < plot.width {
            name
        } else {
            "metres"
        };
        drawing.text(
            Point::new(
                plot.center().x,
                plot.bottom() + GAP / 3.0 + 1.5 * SMALL_LINE,
            ),
            name,
            TextStyle::new(TEXT, palette.ink),
        );
    }

    /// Where each entry of `ahead` begins, with its name above the road, and how far the plan needs for it.
    fn entries(&self, drawing: &mut Drawing, area: Rect) {
        let (board, plot) = (&self.planned.board, self.plot);
        let signs = signs(board);
        let fits = telling::fits(self.planned, self.run);
        for (((entry, _), (need, _)), line) in board.goal().shown_entries().zip(fits).zip(0u8..) {
            let Need { metres, distance } = need;
            let mut own = signs.iter().filter(|sign| sign.entry == entry).peekable();
            let Some((sign, start)) = own
                .peek()
                .and_then(|&sign| Some((sign, start_of(self.planned, self.run, sign)?)))
            else {
                continue;
            };
            let ink = self.palette.sign(board, sign.color).ink();
            let is_beyond = start > self.reach[1];
            let x = if is_beyond {
                plot.right() - GAP
            } else {
                self.x(start)
            };
            let y = area.y + (f32::from(line) + 0.5) * SMALL_LINE;
            for run in own {
                let [top, bottom] =
                    [run.lanes.start() - 1, *run.lanes.end()].map(|lanes| self.y(lanes.into()));
                drawing.fill(
                    Rect::new(x, top, plot.right() - x, bottom - top),
                    0.0,
                    ink.faded(TINT),
                );
                drawing.line([Point::new(x, top), Point::new(x, bottom)], START_LINE, ink);
                // Strokes tell a closed lane from an exit without colour.
                let strokes =
                    (0..((plot.right() - x) / HATCH) as u16).filter(|_| sign.color.is_none());
                for left in strokes.map(|stroke| x + HATCH * f32::from(stroke)) {
                    drawing.line(
                        [Point::new(left, bottom), Point::new(left + HATCH, top)],
                        THIN_LINE,
                        ink,
                    );
                }
                drawing.line(
                    [Point::new(x, y + TEXT / 2.0), Point::new(x, top)],
                    THIN_LINE,
                    ink,
                );
                let needed = [top, bottom].map(|y| Point::new(self.x(metres), y));
                if metres > 0.0 && plot.contains(needed[0].lerp(needed[1], 0.5)) {
                    drawing.dashed(&needed, CURVE_LINE, self.palette.ink, NEED_DASH);
                }
            }
            let arrow = sign
                .exit
                .map_or("", |side| if side == Move::Left { " ↑" } else { " ↓" });
            let place = distance.map_or(String::new(), |distance| {
                format!(" at {}", Units::in_metres(distance))
            });
            let verb = if need.fits() == Some(false) {
                "too near, needs"
            } else {
                "needs"
            };
            let rest = format!(
                "{arrow}{place}{}; {verb} {}",
                if is_beyond { " →" } else { "" },
                Units::in_metres(metres)
            );
            let style = TextStyle::new(TEXT, self.palette.ink);
            let text = font::wrap(&sign.text, style, area.width - font::width(&rest, style), 1)
                .concat()
                + &rest;
            let label =
                Rect::around(Point::new(x, y), font::width(&text, style), TEXT).pushed_into(area);
            drawing.text(label.center(), text, style);
        }
    }

    /// Where the front of a vehicle's cell is, when `fraction` of the `tick` has passed that takes it between two cells.
    fn point(&self, [from, to]: [Cell; 2], tick: u32, fraction: f64) -> Point {
        /// Keeps the end of a tick from rounding into the next one.
        const INSIDE: f64 = 1e-6;
        let time =
            (f64::from(tick) + fraction.clamp(INSIDE, 1.0 - INSIDE)) * self.units.tick_seconds();
        let motion = self.units.motion(from, to, time);
        let behind = (f64::from(self.planned.board.rows()) - 0.5) * self.units.cell_metres();
        Point::new(
            self.x(motion.x - behind),
            self.y(motion.y / self.units.lane.amount()),
        )
    }

    /// Each vehicle's start, its lane changes, and faintly its way between them.
    fn paths(&self, drawing: &mut Drawing, ticks: &RangeInclusive<u32>) {
        let (board, first) = (&self.planned.board, *ticks.start());
        let cells = Vec::from_iter(ticks.clone().map(|tick| self.run.moves().cells_at(tick)));
        let mut starts = Vec::from_iter(
            board
                .fixed()
                .iter()
                .map(|&cell| (self.point([cell; 2], first, 0.0), Livery::FIXED)),
        );
        // Grey traffic lies under the vehicles that the figure is about.
        let mut vehicles = Vec::from_iter(0..board.vehicles().len());
        vehicles.sort_by_key(|&vehicle| {
            !board
                .goal()
                .is_through_traffic(board.vehicles()[vehicle].color)
                || board.must_give_way(vehicle)
        });
        for vehicle in vehicles {
            let livery = self.palette.livery_at_start(board, vehicle);
            let mut last = self.point([cells[0][vehicle]; 2], first, 0.0);
            starts.push((last, livery));
            for ([before, after], tick) in cells.array_windows().zip(first..) {
                let step = [before[vehicle], after[vehicle]];
                if step[0].column != step[1].column {
                    let fractions =
                        (0..=CURVE_PIECES).map(|piece| f64::from(piece) / f64::from(CURVE_PIECES));
                    let curve =
                        Vec::from_iter(fractions.map(|fraction| self.point(step, tick, fraction)));
                    drawing.line([last, curve[0]], THIN_LINE, livery.ink().faded(FAINT));
                    last = curve[curve.len() - 1];
                    drawing.line(curve, CURVE_LINE, livery.ink());
                }
            }
        }
        let size = (self.x(self.units.cell_metres()) - self.x(0.0))
            .min(self.y(1.0) - self.y(0.0))
            .clamp(MARKER / 2.0, MARKER);
        let mut upright = Drawing::default();
        for (at, livery) in starts {
            marker(&mut upright, Point::new(at.y, -at.x), size, livery);
        }
        upright.turn();
        drawing.shapes.append(&mut upright.shapes);
    }
}

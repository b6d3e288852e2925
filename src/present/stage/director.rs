//! The camera of a scene without shots. It follows from the odometer alone, so clips of consecutive ticks join.

use std::f64::consts::TAU;

use super::geometry::ViewGeometry;
use crate::present::timeline::Moment;
use crate::scene::file::Road;
use crate::scene::planned::{Framing, Highlight, Mark, Odometer, Place, ShownRun, ease, mix};
use crate::scene::world::Junction;

/// Degrees from the usual view, more oblique and steeper: where a clip opens, and where it ends.
const OPENING_SWING: f64 = 11.0;
const OPENING_TILT: f64 = -7.0;
const FINISH_SWING: f64 = -4.0;
const FINISH_TILT: f64 = -3.0;
const OPENING_ZOOM: f64 = 0.93;
/// During the sort the camera drifts by so many degrees and back, in so many seconds.
const DRIFT_SWING: f64 = -6.0;
const DRIFT_SECONDS: Odometer = Odometer(22.0);

/// The seconds that a full opening move takes. With less time the move is smaller.
const OPENING_SECONDS: Odometer = Odometer(4.0);
/// The seconds of the move in on a large board, and the least that it can be done in.
const MOVE_IN_SECONDS: Odometer = Odometer(3.0);
const LEAST_MOVE_IN_SECONDS: Odometer = Odometer(1.5);
const PULL_OUT_SECONDS: Odometer = Odometer(2.4);
/// The camera has made room for the ramps this long after they begin.
const FINISH_SECONDS: Odometer = Odometer(2.4);

/// The factor by which the camera moves in on a vehicle that misses what lies ahead.
const STOP_ZOOM: f64 = 1.35;

/// No view shows more cells than this along the board; vehicles would be specks.
const WIDEST_CELLS: f64 = 120.0;
/// On the road, a clip opens and closes on no more cells than this, and travels this far along a longer board.
const OPENING_CELLS: f64 = 30.0;
const TRAVEL_CELLS: f64 = 13.0;
/// Cars then have at least this share of their size in the close view.
const OPENING_SHARE: f64 = 0.75;
/// A close view goes this many cells past the board's sides.
const OVERHANG: f64 = 0.8;
/// The camera averages its target over this many ticks either way, or a share of the cells in view if that is less.
const SMOOTHING_TICKS: f64 = 5.0;
const SMOOTHING_SHARE: f64 = 0.6;
const SMOOTHING_SAMPLES: i32 = 12;
/// At more ticks a second than this the camera does not follow, but waits halfway.
const FASTEST_PACE: f64 = 8.0;

pub struct Director<'a> {
    pub shown: &'a ShownRun<'a>,
    pub geometry: &'a ViewGeometry,
}

/// Eases from 0 to 1 as `now` goes `from` one reading `to` another, and is 1 if there is no time for that.
fn progress(now: Odometer, from: Odometer, to: Odometer) -> f64 {
    if to > from {
        ease((now - from) / (to - from))
    } else {
        1.0
    }
}

impl Director<'_> {
    /// The opening move, the drift, the close view of a large board, and the finish.
    pub fn moving(&self) -> Framing {
        let drive = self.shown.drive;
        let lead_in = (-drive.opens_at / OPENING_SECONDS).min(1.0);
        let opening = lead_in * (1.0 - progress(drive.odometer, drive.opens_at, Odometer::ZERO));
        let drift = (1.0 - (TAU * (drive.odometer / DRIFT_SECONDS).max(0.0)).cos()) / 2.0;
        let swing = OPENING_SWING * opening + DRIFT_SWING * drift;
        let mut whole = self
            .geometry
            .whole(self.shown, swing, OPENING_TILT * opening, false);
        if self.geometry.has_depth() {
            whole.zoom *= OPENING_ZOOM.powf(opening);
        }
        let finish = self
            .geometry
            .whole(self.shown, FINISH_SWING, FINISH_TILT, true);
        let wide = whole.towards(finish, self.finishing());
        let wide = if self.geometry.has_depth() && self.longer_side() > OPENING_CELLS {
            let readable = self.geometry.close_zoom(self.shown).unwrap_or(1.0);
            self.close(
                wide,
                (self.longer_side() / OPENING_CELLS).max(OPENING_SHARE * readable),
                self.travelling(),
            )
        } else {
            self.widest(wide, self.decider())
        };
        let usual = self.geometry.close_zoom(self.shown).map_or(wide, |zoom| {
            let close = self.close(wide, zoom, self.decider());
            approach(wide, close, self.closeness())
        });
        self.stopping().map_or(usual, |((column, row), share)| {
            approach(
                usual,
                Framing {
                    column,
                    row,
                    zoom: STOP_ZOOM * usual.zoom,
                    ..usual
                },
                share,
            )
        })
    }

    /// The vehicle at which the picture will stop, and how far the camera has come on its way there, from 0 to 1.
    fn stopping(&self) -> Option<(Place, f64)> {
        let (end, stop) = self.shown.early_end().zip(self.shown.drive.stops_at)?;
        Some((
            self.shown.position(end.vehicle),
            progress(self.shown.drive.odometer, stop - FINISH_SECONDS, stop),
        ))
    }

    /// A view that never moves.
    pub fn still(&self) -> Framing {
        let whole = Framing::whole(self.shown.board());
        match self.geometry.close_zoom(self.shown) {
            Some(zoom) if self.is_huge() => self.close(whole, zoom, self.decider_at(0.0)),
            _ => whole,
        }
    }

    /// The still view, which only makes room for the ramps when they come.
    pub fn resting(&self) -> Framing {
        self.making_room(self.still())
    }

    /// A steady view for an explanation, which on a large board is of what is being talked about.
    pub fn teaching(&self, moment: &Moment) -> Framing {
        let whole = self.making_room(Framing::whole(self.shown.board()));
        let Some(zoom) = self.geometry.close_zoom(self.shown) else {
            return whole;
        };
        let has_begun = self.shown.drive.odometer > Odometer::ZERO;
        let subject = self.subject(moment).filter(|_| !has_begun);
        let target = subject.unwrap_or_else(|| self.decider());
        let wide = self.widest(whole, target);
        // What is said of the whole start, or counted over many columns, needs the wide view.
        let counted = moment
            .subject
            .and_then(|vehicle| self.shown.run.solution.value(vehicle));
        let counts_far =
            counted.is_some_and(|value| f64::from(value.f) > self.geometry.span(zoom).0 / 2.0);
        if !has_begun && (subject.is_none() || counts_far) {
            return wide;
        }
        let moving_in = if has_begun {
            progress(self.shown.drive.odometer, Odometer::ZERO, MOVE_IN_SECONDS)
        } else {
            1.0
        };
        approach(
            wide,
            self.close(wide, zoom, target),
            moving_in * (1.0 - self.pulling_out()),
        )
    }

    /// Where a long board opens, some way from the vehicle that decides; and where it closes, some way towards the exits.
    fn travelling(&self) -> Place {
        let (column, row) = self.decider();
        let whole = Framing::whole(self.shown.board());
        let drive = self.shown.drive;
        let opening = 1.0 - progress(drive.odometer, drive.opens_at, Odometer::ZERO);
        let (first_column, first_row) = self.decider_at(0.0);
        let towards_the_middle =
            |first: f64, middle: f64| (2.0 * (middle - first)).clamp(-TRAVEL_CELLS, TRAVEL_CELLS);
        let (column, row) = (
            column + opening * towards_the_middle(first_column, whole.column),
            row + opening * towards_the_middle(first_row, whole.row),
        );
        let closing = if self.has_entries() {
            0.0
        } else {
            self.finishing()
        };
        match self.shown.road {
            Road::Across => (
                column + closing * (whole.column - column).clamp(-TRAVEL_CELLS, TRAVEL_CELLS),
                row + closing * TRAVEL_CELLS,
            ),
            Road::Along => (column + closing * TRAVEL_CELLS, row),
        }
    }

    fn making_room(&self, framing: Framing) -> Framing {
        if self.is_huge() {
            return framing;
        }
        let finish = self.geometry.whole(self.shown, 0.0, 0.0, true);
        framing.towards(finish, self.finishing())
    }

    /// How far the view has moved in on a large board, from 0 to 1.
    fn closeness(&self) -> f64 {
        let drive = self.shown.drive;
        let seconds = (-drive.opens_at).min(MOVE_IN_SECONDS);
        let moving_in = if seconds < LEAST_MOVE_IN_SECONDS {
            1.0
        } else {
            progress(drive.odometer, -seconds, Odometer::ZERO)
        };
        moving_in * (1.0 - self.pulling_out())
    }

    /// The camera leaves at the last tick, or before it if the result has too short a time of its own. It stays close on a road
    /// with entries ahead, to see the traffic pass them.
    fn pulling_out(&self) -> f64 {
        let drive = self.shown.drive;
        if self.has_entries() {
            return 0.0;
        } else if self.shown.planned.scale().is_real() {
            return self.finishing();
        }
        let result = drive
            .exits_at
            .map_or(PULL_OUT_SECONDS, |at| at - drive.ends_at);
        let done = drive.ends_at + (result + result).min(PULL_OUT_SECONDS);
        progress(
            drive.odometer,
            (done - PULL_OUT_SECONDS).max(Odometer::ZERO),
            done,
        )
    }

    /// How far the camera has turned to the exits, from 0 to 1.
    pub fn finishing(&self) -> f64 {
        let drive = self.shown.drive;
        drive.exits_at.map_or(0.0, |exits_at| {
            progress(drive.odometer, drive.ends_at, exits_at + FINISH_SECONDS)
        })
    }

    fn longer_side(&self) -> f64 {
        let board = self.shown.board();
        f64::from(board.columns().max(board.rows()))
    }

    fn is_huge(&self) -> bool {
        self.longer_side() > WIDEST_CELLS
    }

    /// The `whole` board, or as much of a huge one around `target` as is worth showing.
    fn widest(&self, whole: Framing, target: Place) -> Framing {
        if self.is_huge() {
            self.close(whole, self.longer_side() / WIDEST_CELLS, target)
        } else {
            whole
        }
    }

    /// From the angle of `wide`, as near to `target` as keeps the view on the board.
    fn close(&self, wide: Framing, zoom: f64, target: Place) -> Framing {
        let board = self.shown.board();
        let (columns, rows) = self.geometry.span(zoom);
        Framing {
            column: kept_inside(target.0, columns, board.columns(), self.overhang()),
            row: kept_inside(target.1, rows, board.rows(), self.overhang()),
            zoom,
            ..wide
        }
    }

    fn overhang(&self) -> f64 {
        if self.geometry.has_depth() {
            OVERHANG
        } else {
            0.0
        }
    }

    fn has_entries(&self) -> bool {
        self.geometry.has_depth() && self.shown.world().layout.junction == Junction::OffRamps
    }

    /// What a close view is on: where the makespan is decided, and in the end what lies ahead or the vehicle that misses it.
    fn decider(&self) -> Place {
        let sorting = self.sorting_place();
        let (last, share) = match self.stopping() {
            Some(stopping) => stopping,
            None if self.has_entries() => {
                let layout = &self.shown.world().layout;
                let front = layout
                    .ramps
                    .first()
                    .map_or(layout.half().1, |ramp| ramp.leader);
                (layout.position((0.0, front)), self.finishing())
            }
            None => return sorting,
        };
        (mix(sorting.0, last.0, share), mix(sorting.1, last.1, share))
    }

    fn sorting_place(&self) -> Place {
        let drive = self.shown.drive;
        let ticks = f64::from(self.shown.planned.ticks());
        let pace = ticks / drive.ends_at.0.max(f64::MIN_POSITIVE);
        if pace > FASTEST_PACE {
            return self.decider_at(ticks / 2.0);
        }
        // Unlike the clock, this runs evenly through the holds, so the camera never starts with a jerk.
        self.decider_at(drive.odometer.0 * pace)
    }

    /// Where the makespan is decided, without the stops and starts of a single vehicle.
    fn decider_at(&self, time: f64) -> Place {
        let whole = Framing::whole(self.shown.board());
        let Some(zoom) = self.geometry.close_zoom(self.shown) else {
            return (whole.column, whole.row);
        };
        let (columns, rows) = self.geometry.span(zoom);
        let reach = SMOOTHING_TICKS.min(SMOOTHING_SHARE * columns.max(rows));
        let history = self.shown.planned.longest().history();
        let mut sum = (0.0, 0.0);
        for sample in -SMOOTHING_SAMPLES..=SMOOTHING_SAMPLES {
            let offset = f64::from(sample) / f64::from(SMOOTHING_SAMPLES);
            let weight = (1.0 - offset.abs()) / f64::from(SMOOTHING_SAMPLES);
            let place = history.decider_at(time + offset * reach);
            let (column, row) = place.unwrap_or((whole.column, whole.row));
            sum = (sum.0 + weight * column, sum.1 + weight * row);
        }
        sum
    }

    fn subject(&self, moment: &Moment) -> Option<Place> {
        let middle_row = Framing::whole(self.shown.board()).row;
        let marked = |highlight: &Highlight| match highlight {
            Highlight::Mark(Mark::Boundary { column, .. }) => {
                Some((f64::from(*column) + 0.5, middle_row))
            }
            Highlight::Mark(Mark::Cell { cell, .. }) => Some((cell.column.into(), cell.row.into())),
            Highlight::Mark(mark) => Some(self.shown.position(mark.vehicle()?)),
            _ => None,
        };
        let named = moment.subject.map(|vehicle| self.shown.position(vehicle));
        named.or_else(|| moment.highlights.iter().find_map(marked))
    }
}

/// Zooms in from `wide`, and pans in step with the zoom, so that the target never leaves the view.
fn approach(wide: Framing, close: Framing, share: f64) -> Framing {
    let zoom = wide.towards(close, share).zoom;
    let narrowing = 1.0 - wide.zoom / close.zoom;
    let panned = if narrowing.abs() > f64::EPSILON {
        (1.0 - wide.zoom / zoom) / narrowing
    } else {
        share
    };
    Framing {
        zoom,
        ..wide.towards(close, panned)
    }
}

/// The middle of a view of `span` cells that is near `target` and passes no end of `count` cells by more than
/// `overhang`. It slows down before it meets an end.
fn kept_inside(target: f64, span: f64, count: u32, overhang: f64) -> f64 {
    /// The cells over which it slows down.
    const BRAKING: f64 = 2.0;
    let middle = f64::from(count + 1) / 2.0;
    let freedom = ((f64::from(count) - span) / 2.0 + overhang).max(0.0);
    let wanted = (target - middle).abs();
    let braking = BRAKING.min(freedom).max(f64::MIN_POSITIVE);
    let overlap = (braking - (wanted - freedom).abs()).max(0.0);
    let reached = wanted.min(freedom) - overlap * overlap / (4.0 * braking);
    middle + reached.copysign(target - middle)
}

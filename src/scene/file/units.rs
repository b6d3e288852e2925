//! What a tick and a cell are in seconds and metres.

use serde::Deserialize;

use super::vehicle_kind::{SPARE_METRES, VehicleKind};
use crate::sorting::model::Cell;
use crate::support::notation::{Fault, Key, in_range};
use crate::support::quantity::{KMH, Length, METRES_PER_FOOT, Speed};
use crate::support::words::{counted, grouped};

/// The range of each of a scene's units, which keeps every result finite.
const SANE: std::ops::RangeInclusive<f64> = 0.001..=10_000.0;
/// A cell's length in metres, if the scene gives neither that nor a headway.
const USUAL_CELL: f64 = 12.0;
/// Headways and cells are given to a hundredth.
const HUNDREDTHS: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Units {
    /// The board's speed.
    pub speed: Speed,
    /// A cell's length, unless `headway` sets it.
    pub cell: Option<Length>,
    /// The seconds from one car's front to the next one's.
    pub headway: Option<f64>,
    /// A cell's width.
    pub lane: Length,
    /// The most that a car may use, along the road or across it, in m/s².
    pub acceleration: f64,
}

impl Default for Units {
    fn default() -> Self {
        Self {
            speed: Speed::bare(100.0),
            cell: None,
            headway: None,
            lane: Length::bare(3.5),
            acceleration: 2.0,
        }
    }
}

/// A car at one moment: its centre along the road and from the left edge, in metres, and its speed along the road in m/s.
pub struct Motion {
    pub x: f64,
    pub y: f64,
    pub speed: f64,
}

impl Motion {
    /// The share of its move that a car has made when `fraction` of the tick has passed, and its speed in moves a tick.
    /// The car accelerates evenly for half of the tick, and brakes for the rest.
    pub fn progress(fraction: f64) -> (f64, f64) {
        let from_an_end = fraction.min(1.0 - fraction);
        let covered = 2.0 * from_an_end.powi(2);
        let share = if fraction < 0.5 {
            covered
        } else {
            1.0 - covered
        };
        (share, 4.0 * from_an_end)
    }
}

impl Units {
    /// The board's speed, in m/s.
    pub fn cruise(&self) -> f64 {
        self.speed.amount() / KMH
    }

    /// A cell's length, in metres.
    pub fn cell_metres(&self) -> f64 {
        let by_headway = self.headway.map(|headway| headway * self.cruise());
        self.cell
            .map(Length::amount)
            .or(by_headway)
            .unwrap_or(USUAL_CELL)
    }

    /// The headway in seconds, whether it is given or follows from the cell.
    pub fn headway_seconds(&self) -> f64 {
        self.headway.unwrap_or(self.cell_metres() / self.cruise())
    }

    /// The least time in which a car can gain one cell and be back at the board's speed.
    pub fn tick_seconds(&self) -> f64 {
        2.0 * (self.cell_metres() / self.acceleration).sqrt()
    }

    pub fn seconds(&self, ticks: u32) -> f64 {
        f64::from(ticks) * self.tick_seconds()
    }

    /// How far the board travels in so many ticks.
    pub fn metres(&self, ticks: u32) -> f64 {
        self.seconds(ticks) * self.speed.amount() / KMH
    }

    /// `5 ticks: 24.5 s, or 680 m at 100 km/h, with a headway of 0.43 s`.
    pub fn in_words(&self, ticks: u32) -> String {
        format!("{}: {}", counted(ticks, "tick"), self.cost(ticks))
    }

    /// `24.5 s, or 680 m at 100 km/h, with a headway of 0.43 s`.
    pub fn cost(&self, ticks: u32) -> String {
        format!("{} {}", self.time_and_way(ticks), self.conditions())
    }

    /// `24.5 s, or 680 m`.
    pub fn time_and_way(&self, ticks: u32) -> String {
        format!(
            "{}, or {}",
            Self::time(self.seconds(ticks)),
            self.length(self.metres(ticks))
        )
    }

    /// `at 100 km/h, with a headway of 0.43 s`.
    pub fn conditions(&self) -> String {
        format!(
            "at {}, with a headway of {}",
            self.speed,
            self.headway_text()
        )
    }

    /// `0.43 s`.
    pub fn headway_text(&self) -> String {
        format!(
            "{} s",
            (self.headway_seconds() * HUNDREDTHS).round() / HUNDREDTHS
        )
    }

    /// `24.5 s`.
    pub fn time(seconds: f64) -> String {
        /// Fewer seconds than this are given to a tenth.
        const BRIEF: f64 = 1_000.0;
        if seconds < BRIEF {
            format!("{seconds:.1} s")
        } else {
            format!("{} s", grouped(seconds.round() as u64))
        }
    }

    /// `680 m`.
    pub fn in_metres(metres: f64) -> String {
        format!("{} m", grouped(metres.round() as u64))
    }

    /// `2,231 ft`, for an author who gives the speed in mph.
    pub fn in_feet(&self, metres: f64) -> Option<String> {
        let feet = (metres / METRES_PER_FOOT).round() as u64;
        (self.speed.symbol() == "mph").then(|| format!("{} ft", grouped(feet)))
    }

    /// `680 m`, or `680 m (2,231 ft)`.
    pub fn length(&self, metres: f64) -> String {
        let feet = self.in_feet(metres).map(|feet| format!(" ({feet})"));
        Self::in_metres(metres) + &feet.unwrap_or_default()
    }

    /// The car that goes from one cell to the other during the tick that `time` lies in, in seconds from the start.
    pub fn motion(&self, from: Cell, to: Cell, time: f64) -> Motion {
        let (share, rate) = Motion::progress((time / self.tick_seconds()).fract());
        let rows = f64::from(to.row) - f64::from(from.row);
        let columns = f64::from(to.column) - f64::from(from.column);
        Motion {
            x: self.cruise() * time
                + (f64::from(from.row) - 0.5 + rows * share) * self.cell_metres(),
            y: (f64::from(from.column) - 0.5 + columns * share) * self.lane.amount(),
            speed: self.cruise() + rows * rate * self.cell_metres() / self.tick_seconds(),
        }
    }

    /// If a vehicle of this `kind` does not fit a cell: what is wrong, and the settings that would do.
    pub fn misfit(&self, kind: VehicleKind) -> Option<(String, String)> {
        /// Forgives the rounding of a cell that is given by its headway, in metres.
        const SLACK: f64 = 1e-9;
        let (least, cell) = (kind.length() + SPARE_METRES, self.cell_metres());
        (cell + SLACK < least).then(|| {
            let cell = (cell * HUNDREDTHS).floor() / HUNDREDTHS;
            let headway = (least / self.cruise() * HUNDREDTHS).ceil() / HUNDREDTHS;
            (
                format!(
                    "the {}, of {} m, does not fit a cell of {cell} m with a metre to spare",
                    kind.name(),
                    kind.length()
                ),
                format!("in `units`, write `cell: {least}` or `headway: {headway}`, or more"),
            )
        })
    }

    pub(super) fn check(&self) -> Result<(), Fault> {
        if self.cell.is_some() && self.headway.is_some() {
            let message = "`cell` and `headway` are both given, but the headway sets the cell";
            return Err(Fault::hinted(
                &[Key::Field("headway")],
                message,
                "remove one of the two",
            ));
        }
        let (speed, cell, lane) = (self.speed, self.cell_metres(), self.lane.amount());
        let (spacing, given) = self
            .headway
            .map_or(("cell", cell), |headway| ("headway", headway));
        for (name, value) in [
            ("speed", speed.amount()),
            (spacing, given),
            ("lane", lane),
            ("acceleration", self.acceleration),
        ] {
            in_range(&[], name, value, SANE)?;
        }
        let slowing = KMH * (cell * self.acceleration).sqrt();
        if slowing > speed.amount() {
            let message = format!(
                "at {speed} a car would have to reverse, since it slows by {slowing:.1} km/h to drop back a cell"
            );
            let hint = format!("raise `speed`, or lower `{spacing}` or `acceleration`");
            let field = if self.headway.is_some() {
                "headway"
            } else {
                "speed"
            };
            return Err(Fault::hinted(&[Key::Field(field)], message, &hint));
        }
        if lane > cell {
            let message =
                "a lane is wider than a cell is long, so a lane change would not fit in a tick";
            let hint = format!("raise `{spacing}`, so that a cell is at least as long as `lane`");
            return Err(Fault::hinted(&[Key::Field("lane")], message, &hint));
        }
        Ok(())
    }
}

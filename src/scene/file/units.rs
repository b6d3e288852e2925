//! What a tick and a cell are in seconds and metres.

use serde::Deserialize;

use crate::sorting::model::Cell;
use crate::support::notation::{Fault, Key, in_range};
use crate::support::{
    problem::Problem,
    words::{counted, grouped},
};

/// A speed of 1 m/s, in km/h.
const KMH: f64 = 3.6;
/// The range of each of a scene's units, which keeps every result finite.
const SANE: std::ops::RangeInclusive<f64> = 0.001..=10_000.0;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Units {
    /// The board's speed, in km/h.
    pub speed: f64,
    /// A cell's length, in metres.
    pub cell: f64,
    /// A cell's width, in metres.
    pub lane: f64,
    /// The most that a car may use, along the road or across it, in m/s².
    pub acceleration: f64,
}

impl Default for Units {
    fn default() -> Self {
        Self {
            speed: 100.0,
            cell: 12.0,
            lane: 3.5,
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

impl Units {
    /// The least time in which a car can gain one cell and be back at the board's speed.
    pub fn tick_seconds(&self) -> f64 {
        2.0 * (self.cell / self.acceleration).sqrt()
    }

    pub fn seconds(&self, ticks: u32) -> f64 {
        f64::from(ticks) * self.tick_seconds()
    }

    /// How far the board travels in so many ticks.
    pub fn metres(&self, ticks: u32) -> f64 {
        self.seconds(ticks) * self.speed / KMH
    }

    /// `5 ticks: 24 s, or 680 m at 100 km/h`.
    pub fn in_words(&self, ticks: u32) -> String {
        format!("{}: {}", counted(ticks, "tick"), self.cost(ticks))
    }

    /// `24 s, or 680 m at 100 km/h`.
    pub fn cost(&self, ticks: u32) -> String {
        /// Fewer seconds than this are given to a tenth.
        const BRIEF: f64 = 10.0;
        let seconds = match self.seconds(ticks) {
            seconds if seconds < BRIEF && ticks > 0 => format!("{seconds:.1}"),
            seconds => grouped(seconds.round() as u64),
        };
        let metres = grouped(self.metres(ticks).round() as u64);
        format!("{seconds} s, or {metres} m at {} km/h", self.speed)
    }

    /// The car that goes from one cell to the other during the tick that `time` lies in, in seconds from the start.
    /// It accelerates evenly for half of the tick, and brakes for the rest.
    pub fn motion(&self, from: Cell, to: Cell, time: f64) -> Motion {
        let elapsed = (time / self.tick_seconds()).fract();
        let from_an_end = elapsed.min(1.0 - elapsed);
        let covered = 2.0 * from_an_end.powi(2);
        let share = if elapsed < 0.5 {
            covered
        } else {
            1.0 - covered
        };
        let rows = f64::from(to.row) - f64::from(from.row);
        let columns = f64::from(to.column) - f64::from(from.column);
        let cruise = self.speed / KMH;
        Motion {
            x: cruise * time + (f64::from(from.row) - 0.5 + rows * share) * self.cell,
            y: (f64::from(from.column) - 0.5 + columns * share) * self.lane,
            speed: cruise + rows * self.acceleration * from_an_end * self.tick_seconds(),
        }
    }

    pub(super) fn check(&self) -> Result<(), Fault> {
        let Self {
            speed,
            cell,
            lane,
            acceleration,
        } = *self;
        for (name, value) in [
            ("speed", speed),
            ("cell", cell),
            ("lane", lane),
            ("acceleration", acceleration),
        ] {
            in_range(&[], name, value, SANE)?;
        }
        let slowing = KMH * (cell * acceleration).sqrt();
        if slowing > speed {
            let message = format!(
                "at {speed} km/h a car would have to reverse, since it slows by {slowing:.1} km/h to drop back a cell"
            );
            let problem =
                Problem::new(message).hint("raise `speed`, or lower `cell` or `acceleration`");
            return Err(Fault::new(&[Key::Field("speed")], problem));
        }
        if lane > cell {
            let message =
                "a lane is wider than a cell is long, so a lane change would not fit in a tick";
            let hint = "make `cell` at least as large as `lane`";
            return Err(Fault::hinted(&[Key::Field("lane")], message, hint));
        }
        Ok(())
    }
}

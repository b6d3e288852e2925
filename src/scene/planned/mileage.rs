//! How far the traffic has come. Scenery and the director follow from this alone, so clips of consecutive ticks join.

use super::{Odometer, PlannedScene, TickTime};
use crate::scene::file::Mode;
use crate::scene::world::{EXIT_TICKS, World};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mileage {
    pub odometer: Odometer,
    /// The reading at which a whole clip opens, which is zero or less.
    pub opens_at: Odometer,
    /// The reading at the last tick.
    pub ends_at: Odometer,
    /// The reading at which the exits begin; an unsorted board never comes to them.
    pub exits_at: Option<Odometer>,
    /// The reading at which a vehicle cannot get to where it must, so that the picture stops.
    pub stops_at: Option<Odometer>,
    pub seconds_per_tick: f64,
    /// How many times faster than their natural pace the exits pass.
    pub exit_rate: f64,
    /// Whether the picture stands alone, so that nothing in it may be half faded or blurred.
    pub is_still: bool,
}

impl Mileage {
    /// The readings of a run at this pace, standing at tick 0. The exits of a schematic road wait so many seconds for the `result`.
    pub fn paced(planned: &PlannedScene, seconds_per_tick: f64, result: f64) -> Self {
        let ends_at = Odometer(f64::from(planned.ticks()) * seconds_per_tick);
        let wait = if planned.scale().is_real() {
            0.0
        } else {
            result
        };
        let has_exits = planned.sorts() && planned.scene.view.mode != Mode::Diagram;
        let haste = planned.scale().tick_seconds() / seconds_per_tick;
        let drive = Self {
            odometer: Odometer::ZERO,
            opens_at: Odometer::ZERO,
            ends_at,
            exits_at: has_exits.then_some(ends_at + Odometer(wait)),
            stops_at: None,
            seconds_per_tick,
            // However fast the ticks are, the exits take as long as the paper's.
            exit_rate: haste.min(planned.exit_seconds() / EXIT_TICKS).max(1.0),
            is_still: false,
        };
        Self {
            stops_at: planned
                .early_end()
                .map(|(_, end)| drive.reading(planned, TickTime(end.time))),
            ..drive
        }
    }

    /// The readings at `time`, at the road's natural pace.
    pub fn by_ticks(planned: &PlannedScene, time: TickTime) -> Self {
        let drive = Self::paced(planned, planned.scale().tick_seconds(), 0.0);
        drive.at(drive.reading(planned, time))
    }

    /// The reading at which the road is as at `time`.
    fn reading(&self, planned: &PlannedScene, time: TickTime) -> Odometer {
        match time.0 - f64::from(planned.ticks()) {
            beyond if beyond > 0.0 => {
                self.exits_at.unwrap_or(self.ends_at) + Odometer(beyond / self.exit_rate)
            }
            _ => Odometer(time.0 * self.seconds_per_tick),
        }
    }

    /// These readings with the `odometer` so far on, but not past a stop.
    pub fn at(self, odometer: Odometer) -> Self {
        Self {
            odometer: self.stops_at.map_or(odometer, |stop| odometer.min(stop)),
            ..self
        }
    }

    /// The readings of a road that does not pass, so that only the cars move. A picture that has stopped stays where it is.
    pub fn at_a_standstill(self) -> Self {
        let odometer = if self.has_stopped() {
            self.odometer
        } else {
            Odometer::ZERO
        };
        Self {
            odometer,
            is_still: true,
            ..self
        }
    }

    pub fn has_stopped(&self) -> bool {
        self.stops_at.is_some_and(|stop| self.odometer >= stop)
    }

    /// The seconds on the road from tick 0 to now, and from tick 0 to the beginning of the exits.
    pub fn road_seconds(&self, world: &World) -> [f64; 2] {
        let scale = world.layout.scale;
        // A schematic road passes at one speed, whatever the pace of the ticks.
        let rate = if scale.is_real() {
            scale.tick_seconds() / self.seconds_per_tick
        } else {
            1.0
        };
        let exits_at = self.exits_at.unwrap_or(self.ends_at);
        let now = match self.odometer.0 {
            early if early < 0.0 => early,
            _ if self.odometer <= exits_at => self.odometer.0 * rate,
            _ => {
                exits_at.0 * rate
                    + world
                        .ending
                        .road_seconds(self.exit_rate * (self.odometer - exits_at).0)
            }
        };
        [now, exits_at.0 * rate]
    }

    /// The seconds that pass on the road in one second of the picture.
    pub fn haste(&self, world: &World) -> f64 {
        let scale = world.layout.scale;
        match self.odometer {
            now if self.is_still
                || self.has_stopped()
                || now < Odometer::ZERO
                || !scale.is_real() =>
            {
                1.0
            }
            now if now <= self.ends_at => scale.tick_seconds() / self.seconds_per_tick,
            _ => self.exit_rate,
        }
    }

    /// The brightness of a blinking lamp, from 0 to 1. It is fully lit at each whole second.
    pub fn blink(&self) -> f32 {
        const BLINKS_PER_SECOND: f64 = 2.0;
        const SHARPNESS: f64 = 2.0;
        let wave = (std::f64::consts::TAU * BLINKS_PER_SECOND * self.odometer.0).cos();
        (0.5 + SHARPNESS * wave).clamp(0.0, 1.0) as f32
    }
}

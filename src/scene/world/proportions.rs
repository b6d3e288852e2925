//! The sizes of a road and its vehicles, to scale or schematic.

use crate::scene::file::{SPARE_METRES, Scene, Units, VehicleKind};

/// No ramp carries its lanes further sideways than this many metres.
pub const RAMP_REACH: f64 = 41.6;

/// The course of a ramp, in metres. It bends away over `bend` to its `slope`, and straightens again after `length`.
#[derive(Clone, Copy, Debug)]
pub struct RampShape {
    pub slope: f64,
    pub bend: f64,
    pub length: f64,
}

/// Lengths are in metres.
#[derive(Clone, Copy, Debug)]
pub struct Proportions {
    /// A cell's width.
    pub lane: f64,
    /// A cell's length.
    pub cell: f64,
    pub shoulder: f64,
    /// The board's speed, in m/s.
    pub speed: f64,
    pub ramp: RampShape,
    /// The length over which cones close a lane.
    pub taper: f64,
    /// The distance between two cones of a taper.
    pub cone_spacing: f64,
    /// The scene's units, if the road is to scale.
    pub units: Option<Units>,
}

/// The box that no part of a vehicle reaches past, in metres.
#[derive(Clone, Copy, Debug)]
pub struct Body {
    pub length: f64,
    pub width: f64,
}

impl Proportions {
    /// Cells that are little longer than cars, at a speed that the eye can follow.
    pub const SCHEMATIC: Self = Self {
        lane: 3.0,
        cell: 5.2,
        shoulder: 1.5,
        speed: 14.0,
        ramp: RampShape {
            slope: 0.26,
            bend: 18.0,
            length: 160.0,
        },
        taper: 18.0,
        cone_spacing: 2.0,
        units: None,
    };
    /// The body of a vehicle of any kind on a schematic road.
    pub const SCHEMATIC_BODY: Body = Body {
        length: 4.64,
        width: 2.24,
    };

    /// A freeway: ramps that diverge at 5°, and tapers of about 1 in 35.
    pub fn real(units: Units) -> Self {
        Self {
            lane: units.lane.amount(),
            cell: units.cell_metres(),
            shoulder: 2.5,
            speed: units.cruise(),
            ramp: RampShape {
                slope: 0.09,
                bend: 50.0,
                length: 460.0,
            },
            taper: 120.0,
            cone_spacing: 5.0,
            units: Some(units),
        }
    }

    pub fn of(scene: &Scene) -> Self {
        scene.drawn_units().map_or(Self::SCHEMATIC, Self::real)
    }

    pub fn is_real(&self) -> bool {
        self.units.is_some()
    }

    /// The seconds that a tick takes at its natural pace.
    pub fn tick_seconds(&self) -> f64 {
        self.units.map_or(1.0, |units| units.tick_seconds())
    }

    /// The body of a vehicle of this `kind`, which is made smaller if it would not fit its cell.
    pub fn body(&self, kind: VehicleKind) -> Body {
        /// The share of a very short cell, and of a narrow lane, that a body takes.
        const LONGEST: f64 = 0.8;
        const WIDEST: f64 = 0.85;
        if !self.is_real() {
            return Self::SCHEMATIC_BODY;
        }
        let length = kind
            .length()
            .min((self.cell - SPARE_METRES).max(LONGEST * self.cell));
        let narrowing = (length / VehicleKind::Car.length()).min(1.0);
        Body {
            length,
            width: (kind.width() * narrowing).min(WIDEST * self.lane),
        }
    }
}

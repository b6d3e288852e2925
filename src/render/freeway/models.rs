//! The shapes of cars, in metres. In a vehicle's own space x is to the right, y is up, and the nose points along -z.

use crate::scene::world::Proportions;

/// No part of any car reaches past these. A car on a road to scale is stretched from them to its true size.
pub const HALF_WIDTH: f32 = Proportions::SCHEMATIC_BODY.width as f32 / 2.0;
const HALF_LENGTH: f32 = Proportions::SCHEMATIC_BODY.length as f32 / 2.0;
/// The length and the height of the commonest vehicles, in metres.
pub const TYPICAL_LENGTH: f32 = 4.56;
pub const TYPICAL_HEIGHT: f32 = 1.5;

#[derive(Clone, Copy, Debug)]
pub struct Model {
    pub half_length: f32,
    /// The top of the body: at the nose, and where the windows begin.
    pub nose: f32,
    pub waist: f32,
    /// The cabin's front and back, at the waist and at the roof.
    pub cabin: [f32; 2],
    pub roof: [f32; 2],
    pub height: f32,
    /// The radius of a wheel.
    pub wheel: f32,
    pub rear: Rear,
}

/// What is behind the cabin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rear {
    Plain,
    Spoiler,
    Bed,
}

const SALOON: Model = Model {
    half_length: TYPICAL_LENGTH / 2.0,
    nose: 0.78,
    waist: 0.96,
    cabin: [-1.1, 1.62],
    roof: [-0.52, 1.08],
    height: TYPICAL_HEIGHT,
    wheel: 0.42,
    rear: Rear::Plain,
};
const HATCHBACK: Model = Model {
    half_length: 2.1,
    cabin: [-1.05, 1.92],
    roof: [-0.42, 1.42],
    height: 1.56,
    ..SALOON
};
const ESTATE: Model = Model {
    nose: 0.92,
    waist: 1.04,
    cabin: [-1.05, 2.1],
    roof: [-0.58, 1.8],
    height: 1.62,
    wheel: 0.46,
    ..SALOON
};
const COUPE: Model = Model {
    nose: 0.64,
    waist: 0.9,
    cabin: [-0.95, 1.66],
    roof: [-0.32, 1.08],
    height: 1.36,
    rear: Rear::Spoiler,
    ..SALOON
};
pub const MINIVAN: Model = Model {
    nose: 0.86,
    waist: 1.08,
    cabin: [-1.6, 2.12],
    roof: [-1.02, 2.0],
    height: 1.76,
    ..SALOON
};
const PICKUP: Model = Model {
    half_length: HALF_LENGTH,
    cabin: [-1.28, 0.8],
    roof: [-0.82, 0.66],
    rear: Rear::Bed,
    ..ESTATE
};
const CARS: [Model; 7] = [SALOON, HATCHBACK, PICKUP, COUPE, ESTATE, SALOON, MINIVAN];

impl Model {
    /// Cars get a shape by their number.
    pub fn of(vehicle: usize) -> Self {
        CARS[vehicle % CARS.len()]
    }

    /// The front and the back, `inset` from the body's.
    pub fn ends(&self, inset: f32) -> [f32; 2] {
        [inset - self.half_length, self.half_length - inset]
    }
}

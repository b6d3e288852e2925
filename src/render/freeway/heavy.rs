//! Vans, ambulances, trucks, buses and semis, each built of a few blocks.
//!
//! Lengths along a vehicle are shares of it from the nose, and heights are metres at its true size.

use glam::Vec3;

use super::{
    builder::MeshBuilder,
    car::{BODY_WIDTH, Car, FITTED, window},
    look::{BEACON, CHROME, TRIM, WHITE, veil},
    models::{Model, Rear},
    outline::oblong,
};
use crate::scene::file::VehicleKind;
use crate::scene::world::{Body, Proportions};

/// The heights of the dark frame under the blocks.
const FRAME: [f32; 2] = [0.4, 1.1];
/// The frame's share of the width.
const FRAME_WIDTH: f32 = 0.8;
/// On a schematic road, a vehicle keeps the first of these metres of its height, and the second share of the rest.
const SCHEMATIC_HEIGHT: (f32, f32) = (1.9, 0.3);
/// The share of each pane that is glass.
const PANE: f32 = 0.84;
/// An ambulance's light bar: its place along the vehicle, its height, and the radius of its glow in metres.
const LIGHT_BAR: ([f32; 2], f32, f32) = ([0.37, 0.44], 0.22, 1.3);

#[derive(Clone, Copy)]
enum Coat {
    Paint,
    /// White, with a band in the vehicle's paint between two heights, in so many chequers.
    Banded([f32; 2], u8),
    /// Light sides with such a band, under a roof in the vehicle's paint.
    Freight([f32; 2]),
}

#[derive(Clone, Copy)]
struct Block {
    ends: [f32; 2],
    heights: [f32; 2],
    /// How far the top of the front leans back.
    rake: f32,
    coat: Coat,
    /// The heights of the windscreen and the side windows, the share of the block that those take, and their number.
    windows: Option<([f32; 2], f32, u8)>,
}

const PLAIN: Block = Block {
    ends: [0.0, 1.0],
    heights: [0.35, 1.0],
    rake: 0.0,
    coat: Coat::Paint,
    windows: None,
};

pub struct Build {
    /// From the nose. The last is the tallest.
    blocks: &'static [Block],
    pub axles: &'static [f32],
    /// The radius of a wheel.
    wheel: f32,
    has_light_bar: bool,
}

const VAN: Build = Build {
    blocks: &[
        Block {
            ends: [0.0, 0.16],
            heights: [0.35, 1.2],
            rake: 0.03,
            ..PLAIN
        },
        Block {
            ends: [0.16, 1.0],
            heights: [0.35, 2.4],
            rake: 0.1,
            windows: Some(([1.35, 2.05], 0.24, 1)),
            ..PLAIN
        },
    ],
    axles: &[0.17, 0.78],
    wheel: 0.42,
    has_light_bar: false,
};
const AMBULANCE: Build = Build {
    blocks: &[
        Block {
            ends: [0.0, 0.14],
            heights: [0.35, 1.2],
            rake: 0.03,
            ..PLAIN
        },
        Block {
            ends: [0.14, 0.35],
            heights: [0.35, 2.15],
            rake: 0.07,
            coat: Coat::Banded([0.55, 1.15], 1),
            windows: Some(([1.35, 2.0], 0.9, 1)),
        },
        Block {
            ends: [0.35, 1.0],
            heights: [0.4, 2.75],
            coat: Coat::Banded([0.55, 1.75], 5),
            ..PLAIN
        },
    ],
    axles: &[0.15, 0.74],
    wheel: 0.44,
    has_light_bar: true,
};
const CAB: Block = Block {
    heights: [0.45, 2.85],
    rake: 0.015,
    windows: Some(([1.7, 2.55], 0.62, 1)),
    ..PLAIN
};
const TRUCK: Build = Build {
    blocks: &[
        Block {
            ends: [0.0, 0.22],
            ..CAB
        },
        Block {
            ends: [0.25, 1.0],
            heights: [1.1, 3.6],
            coat: Coat::Freight([1.1, 1.7]),
            ..PLAIN
        },
    ],
    axles: &[0.13, 0.76],
    wheel: 0.52,
    has_light_bar: false,
};
const BUS: Build = Build {
    blocks: &[Block {
        heights: [0.35, 3.15],
        rake: 0.01,
        windows: Some(([1.5, 2.75], 0.97, 7)),
        ..PLAIN
    }],
    axles: &[0.22, 0.73],
    wheel: 0.52,
    has_light_bar: false,
};
const SEMI: Build = Build {
    blocks: &[
        Block {
            ends: [0.0, 0.14],
            heights: [0.45, 3.5],
            windows: Some(([2.0, 2.85], 0.55, 1)),
            ..CAB
        },
        Block {
            ends: [0.18, 1.0],
            heights: [1.2, 4.0],
            coat: Coat::Freight([1.2, 1.8]),
            ..PLAIN
        },
    ],
    axles: &[0.085, 0.31, 0.7, 0.78, 0.86],
    wheel: 0.52,
    has_light_bar: false,
};

impl Build {
    /// None for a car.
    pub fn of(kind: VehicleKind) -> Option<&'static Self> {
        match kind {
            VehicleKind::Car => None,
            VehicleKind::Van => Some(&VAN),
            VehicleKind::Ambulance => Some(&AMBULANCE),
            VehicleKind::Truck => Some(&TRUCK),
            VehicleKind::Bus => Some(&BUS),
            VehicleKind::Semi => Some(&SEMI),
        }
    }

    pub fn has_light_bar(&self) -> bool {
        self.has_light_bar
    }

    fn tallest(&self) -> Block {
        self.blocks[self.blocks.len() - 1]
    }

    /// The outline that lamps, shadows and the roof's mark follow, for a vehicle with this `body`.
    pub fn model(&self, body: Body, scale: &Proportions) -> Model {
        /// The height of the lamps at the true size.
        const LAMPS: f32 = 1.15;
        let tallest = self.tallest();
        let (kept, share) = SCHEMATIC_HEIGHT;
        let whole = tallest.heights[1];
        let height = if scale.is_real() {
            whole
        } else {
            kept + share * (whole - kept)
        };
        let length = body.length as f32;
        let roof =
            [tallest.ends[0] + tallest.rake, tallest.ends[1]].map(|share| (share - 0.5) * length);
        let lamps = LAMPS * height / whole;
        Model {
            half_length: length / 2.0,
            nose: lamps,
            waist: lamps,
            cabin: roof,
            roof,
            height,
            wheel: self.wheel * height / whole,
            rear: Rear::Plain,
        }
    }

    /// A level outline of `car` at a height of the true size, between two shares of its length.
    fn ring(&self, car: &Car, height: f32, half_width: f32, ends: [f32; 2]) -> [Vec3; 4] {
        let height = height * car.model.height / self.tallest().heights[1];
        car.placed(oblong(
            height,
            half_width,
            ends.map(|share| (2.0 * share - 1.0) * car.model.half_length),
        ))
    }

    /// Draws the frame and the blocks. `blink` is the brightness of a flashing lamp, from 0 to 1.
    pub fn draw(&self, builder: &mut MeshBuilder<'_>, car: &Car, is_from_behind: bool, blink: f32) {
        let ends = [self.axles[0], self.tallest().ends[1]];
        builder.solid(
            &FRAME.map(|height| self.ring(car, height, FRAME_WIDTH * BODY_WIDTH, ends)),
            TRIM,
        );
        let mut blocks = self.blocks.to_vec();
        if !is_from_behind {
            blocks.reverse();
        }
        blocks
            .into_iter()
            .for_each(|block| self.block(builder, car, block));
        if self.has_light_bar {
            let (ends, rise, glow) = LIGHT_BAR;
            let roof = self.tallest().heights[1];
            let rings = [roof, roof + rise]
                .map(|height| self.ring(car, height, FRAME_WIDTH * BODY_WIDTH, ends));
            builder.solid(&rings, BEACON);
            for (corner, strength) in rings[1].into_iter().zip([blink, 1.0 - blink]) {
                builder.halo(corner, glow, veil(BEACON, strength));
            }
        }
    }

    fn block(&self, builder: &mut MeshBuilder<'_>, car: &Car, block: Block) {
        let ([front, back], [low, high]) = (block.ends, block.heights);
        let at = |height: f32| {
            let lean = block.rake * (height - low) / (high - low);
            self.ring(car, height, BODY_WIDTH, [front + lean, back])
        };
        let (sides, roof, band) = match block.coat {
            Coat::Paint => (car.paint, car.paint, None),
            Coat::Banded(heights, chequers) => (WHITE, WHITE, Some((heights, chequers))),
            Coat::Freight(heights) => (CHROME, car.paint, Some((heights, 1))),
        };
        builder.band(&at(low), &at(high), sides);
        builder.face(&at(high), roof);
        // The walls of a ring are its back, its right side, its front and its left side.
        let wall = |[low, high]: [f32; 2], side: usize| {
            let (next, [foot, top]) = ((side + 1) % 4, [at(low), at(high)]);
            [foot[side], foot[next], top[next], top[side]]
        };
        if let Some(([low, high], chequers)) = band {
            let tiers = if chequers > 1 {
                vec![[low, low.midpoint(high)], [low.midpoint(high), high]]
            } else {
                vec![[low, high]]
            };
            for (tier, side) in (0u8..)
                .zip(tiers)
                .flat_map(|tier| (0..4).map(move |side| (tier, side)))
            {
                let [a, b, c, d] = wall(tier.1, side);
                for number in (0..chequers).filter(|number| (number + tier.0) % 2 == 0) {
                    let [from, to] =
                        [number, number + 1].map(|end| f32::from(end) / f32::from(chequers));
                    builder.face(
                        &[
                            a.lerp(b, from),
                            a.lerp(b, to),
                            d.lerp(c, to),
                            d.lerp(c, from),
                        ],
                        car.paint,
                    );
                }
            }
        }
        let Some((heights, share, panes)) = block.windows.filter(|_| car.size >= FITTED / 2.0)
        else {
            return;
        };
        let margin = (1.0 - PANE) / 2.0;
        for side in (1..4)
            .filter(|&side| builder.light_on(&wall(heights, side)).is_some())
            .collect::<Vec<_>>()
        {
            let (share, panes) = if side == 2 { (1.0, 1) } else { (share, panes) };
            for pane in 0..panes {
                let ends = [margin, 1.0 - margin]
                    .map(|end| share * (f32::from(pane) + end) / f32::from(panes));
                // The right wall runs from the back, and the left one from the front.
                window(
                    builder,
                    &wall(heights, side),
                    if side == 1 {
                        ends.map(|end| 1.0 - end)
                    } else {
                        ends
                    },
                );
            }
        }
    }
}

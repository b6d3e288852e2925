//! Low-poly vehicles. In a vehicle's own space x is to the right, y is up, and the nose points along -z.

use std::f32::consts::TAU;

use bevy::math::{Affine3A, Quat, Vec3, Vec4};

use super::{
    layout::Pose,
    lettering::Lettering,
    look::Paint,
    sculptor::{Sculptor, chamfered, circle, shine, veil},
};
use crate::model::{Color, Move};

/// No part of any vehicle reaches past these.
pub const HALF_WIDTH: f32 = 1.03;
pub const HALF_LENGTH: f32 = 2.25;
const BODY: f32 = HALF_WIDTH - 0.05;
const WHEEL: f32 = 0.4;
/// The top of the body, where the windows begin.
const WAIST: f32 = 1.02;

#[derive(Clone, Copy)]
pub struct Model {
    half_length: f32,
    /// The cabin's front and back, at the waist and at the roof.
    cabin: [f32; 2],
    roof: [f32; 2],
    height: f32,
    load: Load,
}

#[derive(Clone, Copy, PartialEq)]
enum Load {
    None,
    Bed,
    Box,
}

const HATCHBACK: Model = Model {
    half_length: 1.8,
    cabin: [-0.85, 1.66],
    roof: [-0.3, 1.3],
    height: 1.62,
    load: Load::None,
};
const SALOON: Model = Model {
    half_length: 2.05,
    cabin: [-0.95, 1.45],
    roof: [-0.45, 0.95],
    height: 1.56,
    load: Load::None,
};
const VAN: Model = Model {
    half_length: 2.05,
    cabin: [-1.35, 1.93],
    roof: [-0.85, 1.78],
    height: 1.86,
    load: Load::None,
};
const PICKUP: Model = Model {
    half_length: 2.15,
    cabin: [-1.25, 0.68],
    roof: [-0.8, 0.55],
    height: 1.7,
    load: Load::Bed,
};
const TRUCK: Model = Model {
    half_length: HALF_LENGTH - 0.05,
    cabin: [-2.08, -1.0],
    roof: [-1.85, -1.0],
    height: 1.9,
    load: Load::Box,
};
const BOX_HEIGHT: f32 = 2.45;

impl Model {
    /// Slow vehicles are trucks; the others get a shape by their number.
    pub fn of(vehicle: usize, period: u32) -> Self {
        if period > 1 {
            TRUCK
        } else {
            [SALOON, HATCHBACK, PICKUP, HATCHBACK, VAN, SALOON, HATCHBACK][vehicle % 7]
        }
    }

    pub fn top(&self) -> f32 {
        if self.load == Load::Box {
            BOX_HEIGHT
        } else {
            self.height
        }
    }
}

pub struct Car {
    pub model: Model,
    pub color: Color,
    pub paint: Paint,
    pub pose: Pose,
    /// Seconds driven, for the wheels and the indicators.
    pub odometer: f64,
    /// The way in which columns count up, in the vehicle's own space.
    pub rightwards: Vec3,
}

impl Car {
    pub fn placement(&self, sculptor: &Sculptor<'_>) -> Affine3A {
        let turned = Quat::from_rotation_y(-self.pose.heading as f32);
        Affine3A::from_rotation_translation(turned, sculptor.camera.world(self.pose.spot, 0.0))
    }

    /// Draws as much detail as the vehicle's size on the screen can show.
    pub fn draw(&self, sculptor: &mut Sculptor<'_>) {
        let place = self.placement(sculptor);
        let size = sculptor.camera.size_at(place.translation.into());
        let ring = |height: f32, half_width: f32, [front, back]: [f32; 2], cut: f32| {
            chamfered(height, half_width, front, back, cut)
                .map(|point| place.transform_point3(point))
        };
        let (model, look, long) = (self.model, sculptor.look, self.model.half_length);
        let ends = |inset: f32| [inset - long, long - inset];
        if size < 3.5 {
            let corners = |ring: [Vec3; 8]| [ring[0], ring[2], ring[4], ring[6]];
            return sculptor.solid(
                &[0.1, 1.5].map(|height| corners(ring(height, HALF_WIDTH, ends(0.0), 0.0))),
                self.paint,
            );
        }
        self.badge(sculptor, &place);
        let (low, eaves) = (
            ring(WAIST, 0.88, model.cabin, 0.14),
            ring(model.height - 0.08, 0.76, model.roof, 0.12),
        );
        sculptor.solid(
            &[
                eaves,
                ring(
                    model.height,
                    0.68,
                    [model.roof[0] + 0.08, model.roof[1] - 0.06],
                    0.12,
                ),
            ],
            self.paint,
        );
        sculptor.band(&low, &eaves, |side| {
            if side % 2 == 0 {
                look.glass
            } else {
                self.paint
            }
        });
        match model.load {
            Load::None => {}
            Load::Bed => sculptor.face(
                &ring(
                    WAIST + 0.02,
                    0.74,
                    [model.cabin[1] + 0.08, long - 0.26],
                    0.05,
                ),
                self.paint * 0.16,
            ),
            Load::Box => {
                let cargo = |height: f32| ring(height, BODY, [-0.92, long], 0.06);
                sculptor.solid(&[cargo(BOX_HEIGHT - 0.3), cargo(BOX_HEIGHT)], self.paint);
                sculptor.band(&cargo(WAIST), &cargo(BOX_HEIGHT - 0.3), |_| look.concrete);
            }
        }
        let sill = ring(0.46, BODY, ends(0.0), 0.2);
        sculptor.solid(
            &[
                sill,
                ring(0.88, BODY, ends(0.0), 0.2),
                ring(WAIST, 0.9, ends(0.12), 0.2),
            ],
            self.paint,
        );
        sculptor.band(&ring(0.26, 0.93, ends(0.08), 0.2), &sill, |_| {
            look.tyre.lerp(self.paint, 0.1) * 1.6
        });
        if size > 8.0 {
            self.glints(sculptor, &low, &eaves);
            self.wheels(sculptor, &place);
        }
        self.lamps(sculptor, &place);
    }

    /// The soft dark under the vehicle, and at night its headlights on the road.
    pub fn shade(&self, sculptor: &mut Sculptor<'_>) {
        let (place, look, long) = (
            self.placement(sculptor),
            sculptor.look,
            self.model.half_length,
        );
        if sculptor.camera.size_at(place.translation.into()) < 3.5 {
            return;
        }
        let cast = if look.is_night {
            Vec3::ZERO
        } else {
            Vec3::new(0.2, 0.0, -0.12)
        };
        let ring = |grow: f32| {
            chamfered(
                0.0,
                BODY + grow,
                -long - grow,
                long + grow,
                0.35 + grow / 2.0,
            )
            .map(|point| place.transform_point3(point) + cast)
        };
        let dark = veil(Vec3::ZERO, look.shadow);
        sculptor.wash(ring(-0.1).map(|point| (point, dark)));
        sculptor.rim(&ring(-0.1), &ring(0.45), dark, Vec4::ZERO);
        let mut pool = |z: f32, width: f32, length: f32, color: Vec4| {
            let (u, v) = (
                place.transform_vector3(Vec3::X * width),
                place.transform_vector3(Vec3::Z * length),
            );
            sculptor.glow(place.transform_point3(Vec3::Z * z), u, v, color);
        };
        if look.is_night {
            pool(-long - 1.7, 1.7, 3.4, shine(look.headlight, 0.4));
        }
        if self.pose.is_braking {
            pool(long + 0.4, 1.4, 1.2, shine(look.brake_light, 0.45));
        }
    }

    /// An arrow or a letter on the roof, so that colour is never the only cue.
    fn badge(&self, sculptor: &mut Sculptor<'_>, place: &Affine3A) {
        let middle = if self.model.load == Load::Box {
            0.6
        } else {
            self.model.roof[0].midpoint(self.model.roof[1])
        };
        let center = place.transform_point3(Vec3::new(0.0, self.model.top() + 0.02, middle));
        let right = place.transform_vector3(self.rightwards);
        let (up, white) = (Vec3::Y.cross(right), sculptor.look.white);
        let Some(heading) = self.color.heading() else {
            return Lettering::letter(self.color).draw(
                sculptor,
                center,
                right * 1.45,
                up * 1.45,
                white,
            );
        };
        let forward = if heading == Move::Right {
            right
        } else {
            -right
        };
        let point = |(x, y): (f32, f32)| center + forward * x + up * y;
        sculptor.flat(
            &[(0.58, 0.0), (-0.04, 0.55), (-0.04, -0.55)].map(point),
            white,
        );
        sculptor.flat(
            &[(-0.04, 0.2), (-0.54, 0.2), (-0.54, -0.2), (-0.04, -0.2)].map(point),
            white,
        );
    }

    /// A streak of sky on each window.
    fn glints(&self, sculptor: &mut Sculptor<'_>, low: &[Vec3; 8], high: &[Vec3; 8]) {
        let color = sculptor.look.glass.lerp(sculptor.look.haze, 0.2);
        for side in [0, 2, 4, 6] {
            let out = (low[side + 1] - low[side])
                .cross(high[side] - low[side])
                .normalize_or_zero()
                * 0.012;
            let on = |ring: &[Vec3; 8], share: f32| ring[side].lerp(ring[side + 1], share) + out;
            sculptor.face(
                &[on(low, 0.16), on(low, 0.36), on(high, 0.5), on(high, 0.3)],
                color,
            );
        }
    }

    fn wheels(&self, sculptor: &mut Sculptor<'_>, place: &Affine3A) {
        // Slower than the road, at which the spokes would seem to stand or to run backwards.
        let (look, spin) = (sculptor.look, (self.odometer * 1.3).fract() as f32 * TAU);
        let axle = self.model.half_length - 0.78;
        for (side, z) in [(-1.0, -axle), (1.0, -axle), (-1.0, axle), (1.0, axle)] {
            let steer = Quat::from_rotation_y(if z < 0.0 {
                -0.5 * self.pose.heading as f32
            } else {
                0.0
            });
            let [out, ahead] = [Vec3::X * side, Vec3::NEG_Z * side]
                .map(|axis| place.transform_vector3(steer * axis));
            let hub = place.transform_point3(Vec3::new(side * (HALF_WIDTH - 0.02), WHEEL, z));
            let disc = |lift: f32, radius: f32| {
                circle::<10>(
                    hub + out * lift,
                    ahead * radius,
                    Vec3::Y * radius,
                    -side * spin,
                )
            };
            sculptor.solid(&[disc(-0.3, WHEEL), disc(0.0, WHEEL)], look.tyre);
            let rim = disc(0.015, 0.25);
            for spoke in (0..10).step_by(2) {
                sculptor.face(
                    &[hub + out * 0.015, rim[spoke], rim[spoke + 1]],
                    look.concrete,
                );
            }
        }
    }

    fn lamps(&self, sculptor: &mut Sculptor<'_>, place: &Affine3A) {
        let (look, long) = (sculptor.look, self.model.half_length);
        let blinks = (self.odometer * 2.5).fract() < 0.6;
        let tail = if self.pose.is_braking {
            look.brake_light
        } else {
            look.taillight
        };
        // A lamp folds over the body's edge, so that it shows from above too.
        let mut lamp = |end: f32, [left, right]: [f32; 2], lift: f32, color: Paint| {
            let at = |x: f32, y: f32, inset: f32| {
                place.transform_point3(Vec3::new(x, y + lift, end * (long + lift - inset)))
            };
            sculptor.flat(
                &[
                    at(left, 0.68, 0.0),
                    at(right, 0.68, 0.0),
                    at(right, 0.88, 0.0),
                    at(left, 0.88, 0.0),
                ],
                color,
            );
            sculptor.flat(
                &[
                    at(left, 0.88, 0.0),
                    at(right, 0.88, 0.0),
                    at(right, 0.96, 0.07),
                    at(left, 0.96, 0.07),
                ],
                color,
            );
        };
        lamp(1.0, [-0.78, 0.78], 0.008, look.tyre);
        lamp(-1.0, [-0.3, 0.3], 0.008, look.tyre);
        let mut halos = Vec::new();
        for side in [-1.0, 1.0] {
            let signals = blinks && self.pose.signal * f64::from(side) > 0.0;
            for (end, color, shines) in [
                (1.0, tail, self.pose.is_braking),
                (-1.0, look.headlight, false),
            ] {
                let color = if signals { look.indicator } else { color };
                lamp(end, [side * 0.34, side * 0.76], 0.02, color);
                let strength = if signals || shines {
                    0.9
                } else {
                    0.35 * f32::from(u8::from(look.is_night))
                };
                halos.extend((strength > 0.0).then_some((
                    Vec3::new(side * 0.6, 0.82, end * long),
                    veil(color, strength),
                )));
            }
        }
        halos
            .into_iter()
            .for_each(|(at, color)| sculptor.halo(place.transform_point3(at), 0.62, color));
    }
}

//! A vehicle's lamps, and their light on the road.

use glam::Vec3;

use super::{
    builder::MeshBuilder,
    car::{BODY_EDGE, Car, FITTED},
    look::{AMBER, BRAKE_LIGHT, HEADLIGHT, Paint, TAIL_LIGHT, TRIM, Tint, shine, veil},
    mesh::Edge,
};

/// The inner and the outer end of a lamp from the middle, and how far it reaches down the body's end.
const HEAD_LAMP: [f32; 2] = [0.36, 0.7];
const TAIL_LAMP: [f32; 2] = [0.36, 0.8];
const LAMP_DROP: f32 = 0.17;
/// The radius and the strength of the glow around a lit lamp.
const SIGNAL_HALO: (f32, f32) = (0.42, 0.9);
const HAZARD_HALO: (f32, f32) = (0.95, 1.0);
const NIGHT_HALO: (f32, f32) = (0.45, 0.4);
/// Hazard lights keep this much of their glow between blinks, so that a paused picture has them too.
const HAZARD_EMBER: f32 = 0.6;

/// The headlights' beam: its length, its half width at each end, and its strength.
const BEAM_LENGTH: f32 = 5.5;
const BEAM_WIDTHS: [f32; 2] = [0.85, 1.5];
const BEAM_STRENGTH: f32 = 0.2;
const BEAM_BLUR: f32 = 0.45;
/// The half width, half length and strength of the light that hazard lights throw around a vehicle.
const HAZARD_POOL: [f32; 3] = [3.0, 4.4, 1.1];

#[derive(Clone, Copy, Debug)]
pub struct Lights {
    /// From 0 to 1.
    pub blink: f32,
    pub has_hazards_on: bool,
}

impl Lights {
    fn hazard_glow(self) -> f32 {
        HAZARD_EMBER + (1.0 - HAZARD_EMBER) * self.blink
    }

    pub fn on_road(self, builder: &mut MeshBuilder<'_>, car: &Car) {
        if self.has_hazards_on {
            let [width, length, strength] = HAZARD_POOL;
            let [u, v] =
                [Vec3::X * width, Vec3::Z * length].map(|axis| car.chassis.transform_vector3(axis));
            let color = veil(AMBER, (strength * self.hazard_glow()).min(1.0));
            builder.pool(car.on_road(Vec3::ZERO), u, v, color);
        }
        if builder.look.is_night && car.size >= FITTED {
            let [near, far] = BEAM_WIDTHS;
            let nose = BODY_EDGE - car.model.half_length;
            let lit = shine(HEADLIGHT, BEAM_STRENGTH);
            let at = |x: f32, z: f32| car.on_road(Vec3::new(x, 0.0, z));
            let beam = [
                (at(-near, nose), lit),
                (at(near, nose), lit),
                (at(far, nose - BEAM_LENGTH), Tint::ZERO),
                (at(-far, nose - BEAM_LENGTH), Tint::ZERO),
            ];
            builder.lay(beam, Edge::Soft(BEAM_BLUR * car.size));
        }
    }

    pub fn on_body(self, builder: &mut MeshBuilder<'_>, car: &Car) {
        if car.size < FITTED {
            return;
        }
        let is_night = builder.look.is_night;
        let is_tail_lit = car.pose.is_braking || is_night;
        let tail = if is_tail_lit { BRAKE_LIGHT } else { TAIL_LIGHT };
        lamp(builder, car, 1.0, [-TAIL_LAMP[1], TAIL_LAMP[1]], TRIM);
        lamp(builder, car, -1.0, [-HEAD_LAMP[0], HEAD_LAMP[0]], TRIM);
        for side in [-1.0, 1.0] {
            let signals = self.blink > 0.5 && car.pose.signal * f64::from(side) > 0.0;
            for (end, ends, usual) in [(1.0, TAIL_LAMP, tail), (-1.0, HEAD_LAMP, HEADLIGHT)] {
                let (color, halo) = if self.has_hazards_on {
                    (
                        AMBER,
                        Some((HAZARD_HALO.0, HAZARD_HALO.1 * self.hazard_glow())),
                    )
                } else if signals {
                    (AMBER, Some(SIGNAL_HALO))
                } else {
                    (usual, is_night.then_some(NIGHT_HALO))
                };
                let center = lamp(builder, car, end, ends.map(|x| x * side), color);
                // A tall body would not hide the glow of a lamp behind it.
                let is_seen = car.build.is_none()
                    || [Vec3::Z * end, Vec3::X * side].into_iter().any(|way| {
                        builder
                            .camera
                            .faces(center, car.body.transform_vector3(way))
                    });
                if let Some((radius, strength)) = halo.filter(|_| is_seen) {
                    builder.halo(center, radius, veil(color, strength));
                }
            }
        }
    }
}

/// A lamp on the tail (1) or the nose (-1), which folds over the body's edge so that it shows from above too.
/// Returns its middle.
fn lamp(
    builder: &mut MeshBuilder<'_>,
    car: &Car,
    end: f32,
    [from, to]: [f32; 2],
    color: Paint,
) -> Vec3 {
    let top = if end > 0.0 {
        car.model.waist
    } else {
        car.model.nose
    };
    let line = |drop: f32, inset: f32| {
        let z = end * (car.model.half_length - inset);
        car.placed([from, to].map(|x| Vec3::new(x, top - drop, z)))
    };
    let low = line(BODY_EDGE + LAMP_DROP, 0.0);
    let fold = line(BODY_EDGE, 0.0);
    let high = line(0.0, BODY_EDGE);
    let out = car.body.transform_vector3(Vec3::Z * end);
    let upwards = if car.build.is_some() {
        Vec3::ZERO
    } else {
        Vec3::Y
    };
    for (normal, [a, b], [d, c]) in [(out, low, fold), (out + upwards, fold, high)] {
        if builder.camera.faces(a, normal) {
            builder.flat(&[a, b, c, d], color);
        }
    }
    fold[0].midpoint(fold[1])
}

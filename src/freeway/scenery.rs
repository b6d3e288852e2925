//! The land beside the road. Each thing follows from its number along the road, so nothing repeats and nothing jumps.

use bevy::math::Vec3;

use super::{
    Camera,
    road::{SHOULDER, passing},
    sculptor::{Layer, Sculptor, circle, shine, veil},
};
use crate::{random::Rng, scene::Road, show::ease};

fn dice(number: i64, side: f64, kind: u64) -> Rng {
    Rng::new((number as u64).wrapping_mul(64) ^ (kind * 2 + u64::from(side > 0.0)))
}

/// Things grow out of the haze at the horizon, from 0 to 1, and do not pop up.
pub fn growth(camera: &Camera, foot: Vec3) -> f32 {
    (5.0 * (1.08 - foot.distance(camera.eye()) / (camera.scale() * camera.horizon))).clamp(0.0, 1.0)
}

pub fn roadside(sculptor: &mut Sculptor<'_>) {
    let (camera, layout) = (sculptor.camera, sculptor.camera.layout);
    let (grandeur, (low, high)) = (layout.grandeur(), camera.footprint(camera.horizon));
    if f64::from(camera.size_at(Vec3::ZERO)) * grandeur < 2.5 {
        return;
    }
    for side in [-1.0, 1.0] {
        // Seen from the side, nothing tall may stand between the camera and the vehicles.
        let is_foreground = layout.road == Road::Along && side > 0.0;
        // The same goes for whichever side the camera has been turned to.
        let outside =
            side * f64::from(camera.eye().x - camera.world((side * layout.half().0, 0.0), 0.0).x);
        let standing = if is_foreground || camera.is_overhead {
            1.0
        } else {
            1.0 - 0.8 * ease(outside / 8.0 / grandeur + 0.5) as f32
        };
        let beside = |ahead: f64, distance: f64| {
            camera.world(
                (
                    layout.edge(side, ahead) + side * (SHOULDER + distance),
                    ahead,
                ),
                0.0,
            )
        };
        for (_, ahead) in
            passing(&layout, 32.0 * grandeur, low.1, high.1).filter(|_| !is_foreground)
        {
            let foot = beside(ahead + 12.0, 1.1);
            lamp(
                sculptor,
                foot,
                -side as f32,
                grandeur as f32 * standing * growth(camera, foot),
            );
        }
        let belts = if layout.road == Road::Along { 7 } else { 5 };
        for belt in 0..belts {
            let spacing = (9.0 + 3.5 * belt as f64) * grandeur;
            for (number, ahead) in passing(&layout, spacing, low.1 - spacing, high.1) {
                let mut dice = dice(number, side, belt);
                let distance =
                    (3.5 + (belt as f64 + f64::from(dice.unit())).powf(1.7) * 6.0) * grandeur;
                let foot = beside(ahead + spacing * 0.8 * f64::from(dice.unit()), distance);

                let size =
                    grandeur as f32 * standing * growth(camera, foot) * (0.75 + 0.6 * dice.unit());
                if size > 0.0
                    && dice.unit() < 0.8
                    && camera.sees(foot + Vec3::Y * 3.0 * size, 4.0 * size)
                {
                    plant(sculptor, foot, size, is_foreground, &mut dice);
                }
            }
        }
    }
}

fn plant(sculptor: &mut Sculptor<'_>, foot: Vec3, size: f32, is_low: bool, dice: &mut Rng) {
    let (look, kind, twist) = (sculptor.look, dice.unit(), dice.unit() * 6.0);
    let ring = |height: f32, radius: f32, twist: f32| {
        circle::<6>(
            foot + Vec3::Y * height * size,
            Vec3::X * radius * size,
            Vec3::NEG_Z * radius * size,
            twist,
        )
    };
    let is_near = sculptor.camera.size_at(foot) * size > 5.0;
    let is_bush = is_low || kind < 0.15;
    if is_bush {
        let leaves = look.leaves[1 + dice.below(3) as usize] * look.dusk;
        sculptor.solid(
            &[
                ring(-0.1, 0.9, twist),
                ring(0.55, 1.1, twist),
                ring(1.15, 0.55, twist),
            ],
            leaves,
        );
    } else if kind < 0.58 {
        let leaves = look.leaves[dice.below(2) as usize] * look.dusk;
        sculptor.band(&ring(3.3, 1.25, twist), &ring(5.8, 0.0, twist), |_| {
            leaves * 1.25
        });
        sculptor.band(
            &ring(2.1, 1.6, twist + 0.5),
            &ring(4.6, 0.2, twist + 0.5),
            |_| leaves * 1.1,
        );
        sculptor.band(&ring(0.9, 1.9, twist), &ring(3.3, 0.5, twist), |_| leaves);
    } else {
        let leaves = look.leaves[[1, 2, 2, 3, 3, 3, 4][dice.below(7) as usize]] * look.dusk;
        sculptor.solid(
            &[
                ring(1.3, 0.9, twist),
                ring(2.3, 1.85, twist),
                ring(3.6, 1.65, twist),
                ring(4.5, 0.7, twist),
            ],
            leaves,
        );
    }
    if is_near && !is_bush {
        sculptor.bar(
            foot - Vec3::Y * 0.2,
            foot + Vec3::Y * 1.5 * size,
            0.36 * size,
            look.trunk * look.dusk,
        );
    }
    if is_near && !look.is_night {
        let radius = size * if is_bush { 1.3 } else { 1.9 };
        let shadow = circle::<8>(
            foot + Vec3::new(0.35, 0.0, -0.3) * radius,
            Vec3::X * radius,
            Vec3::Z * radius * 0.9,
            twist,
        );
        sculptor.wash(shadow.map(|point| (point, veil(Vec3::new(0.0, 0.02, 0.03), 0.2))));
    }
}

fn lamp(sculptor: &mut Sculptor<'_>, foot: Vec3, inwards: f32, size: f32) {
    let look = sculptor.look;
    let (top, head) = (
        foot + Vec3::Y * 6.4 * size,
        foot + Vec3::new(1.5 * inwards, 6.8, 0.0) * size,
    );
    if size == 0.0 || !sculptor.camera.sees(foot.midpoint(top), 8.0 * size) {
        return;
    }
    let steel = look.steel * look.dusk.lerp(Vec3::ONE, 0.08);
    sculptor.bar(foot - Vec3::Y * 0.2, top, 0.16 * size, steel);
    sculptor.bar(top, head, 0.12 * size, steel);
    sculptor.bar(
        head - Vec3::X * 0.4 * size,
        head + Vec3::X * 0.4 * size,
        0.24 * size,
        if look.is_night {
            look.lamplight * 3.0
        } else {
            steel
        },
    );
    if look.is_night {
        let pool = head.with_y(0.0) + Vec3::X * inwards * size;
        sculptor.glow(
            pool,
            Vec3::X * 7.0 * size,
            Vec3::Z * 8.5 * size,
            shine(look.lamplight, 0.26),
        );
        sculptor.halo(head, 1.3 * size, shine(look.lamplight, 0.8));
    }
}

/// Fields on both sides, and grass wherever else the road is not.
pub fn land(sculptor: &mut Sculptor<'_>) {
    let (camera, layout, look) = (sculptor.camera, sculptor.camera.layout, sculptor.look);
    let (low, high) = camera.footprint(1.3 * camera.horizon);
    let (half, grandeur) = (layout.half().0, layout.grandeur());
    let (near_low, near_high) = camera.footprint(camera.horizon);
    let has_fields = f64::from(camera.size_at(Vec3::ZERO)) * grandeur > 2.5;
    for (side, strip) in [-1.0, 1.0]
        .into_iter()
        .flat_map(|side| (0..4).map(move |strip| (side, strip)))
        .filter(|_| has_fields)
    {
        let (length, width) = ((40.0 + 13.0 * strip as f64) * grandeur, 34.0 * grandeur);
        for (number, ahead) in passing(&layout, length, near_low.1, near_high.1) {
            let crop = dice(number, side, 16 + strip).below(5) as usize;
            let [inner, outer] = [strip, strip + 1]
                .map(|strip| side * (half + 9.0 * grandeur + width * strip as f64));
            if (1..look.fields.len()).contains(&crop) {
                sculptor.patch(
                    (inner.min(outer), ahead),
                    (inner.max(outer), ahead + length),
                    Layer::Field,
                    look.fields[crop],
                );
            }
        }
    }
    let parting = layout
        .ramps
        .iter()
        .flatten()
        .map(|ramp| ramp.starts)
        .fold(high.1, f64::min)
        .max(low.1);
    sculptor.patch(
        low,
        ((-half).min(high.0), high.1),
        Layer::Grass,
        look.fields[0],
    );
    sculptor.patch((half.max(low.0), low.1), high, Layer::Grass, look.fields[0]);
    if layout.road == Road::Across {
        sculptor.patch(
            ((-half).max(low.0), parting),
            (half.min(high.0), high.1),
            Layer::Grass,
            look.fields[0],
        );
    }
}

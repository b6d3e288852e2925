//! The gantries that announce the exits. The last one stands where the ramps begin.

use bevy::math::Vec3;

use super::{
    layout::SPEED,
    lettering::EXITS,
    look::paint,
    road::SHOULDER,
    scenery::growth,
    sculptor::{Sculptor, chamfered},
    traffic::is_far_out,
};
use crate::{
    drawing::Palette,
    scene::Road,
    show::{Picture, ease},
};

/// Roughly the seconds from one gantry to the next.
const INTERVAL: f64 = 4.0;

pub fn gantries(sculptor: &mut Sculptor<'_>, picture: &Picture<'_>) {
    let (layout, drive) = (sculptor.camera.layout, picture.drive);
    if is_far_out(sculptor.camera) {
        return;
    }
    let (grandeur, front) = (layout.grandeur(), layout.half().1);
    // From the side, one has left the view before the next comes into it.
    let usual = (INTERVAL * grandeur).max(if layout.road == Road::Along {
        3.2 * front / SPEED
    } else {
        0.0
    });
    let last = drive.exits_at.map_or(f64::MAX, |at| {
        (at / usual).floor().max(f64::from(u8::from(at > 2.0)))
    });
    let interval = drive
        .exits_at
        .filter(|_| last > 0.0)
        .map_or(usual, |at| at / last);
    // The first is in plain view before anything moves.
    let lead = if layout.road == Road::Across {
        front + 13.0 * grandeur
    } else {
        0.0
    };
    let nearest = (drive.odometer / interval).round();
    for number in (-2..=3)
        .rev()
        .map(|offset| nearest + f64::from(offset))
        .filter(|number| (0.0..=last).contains(number))
    {
        let ahead = lead + (number * interval - drive.odometer) * SPEED;
        // From behind, it fades as it comes over the board, before it could hide a vehicle.
        sculptor.opacity = if layout.road == Road::Across {
            ease((ahead - front + 3.0) / (7.0 * grandeur)) as f32
        } else {
            1.0
        };
        sculptor.opacity *= growth(
            sculptor.camera,
            sculptor
                .camera
                .eye()
                .with_y(0.0)
                .with_z(sculptor.camera.world((0.0, ahead), 0.0).z),
        );
        if sculptor.opacity > 0.0 {
            gantry(sculptor, picture, ahead);
        }
    }
    sculptor.opacity = 1.0;
}

fn gantry(sculptor: &mut Sculptor<'_>, picture: &Picture<'_>, ahead: f64) {
    let (camera, look, layout) = (sculptor.camera, sculptor.look, sculptor.camera.layout);
    let (size, is_across) = (layout.grandeur() as f32, layout.road == Road::Across);
    let (low, high) = camera.footprint(3.0);
    let foot = |side: f64| {
        let across = layout.edge(side, ahead) + side * (SHOULDER + 1.0);
        camera.world((across.clamp(low.0 - 200.0, high.0 + 200.0), ahead), -0.1)
    };
    let (left, right) = (foot(-1.0), foot(1.0));
    let (steel, span) = (
        look.steel * look.dusk.lerp(Vec3::ONE, 0.2),
        right.x - left.x,
    );
    let [lower, upper] = [5.4, 6.5].map(|height| Vec3::Y * height * size);
    if is_across {
        let bays = (span / (1.6 * size)).round().clamp(2.0, 200.0) as u16;
        let node = |bay: u16| {
            left.lerp(right, f32::from(bay) / f32::from(bays))
                + if bay.is_multiple_of(2) { lower } else { upper }
        };
        (0..bays).for_each(|bay| sculptor.bar(node(bay), node(bay + 1), 0.09 * size, steel));
        [lower, upper]
            .into_iter()
            .for_each(|height| sculptor.bar(left + height, right + height, 0.17 * size, steel));
        [left, right]
            .into_iter()
            .for_each(|foot| sculptor.bar(foot, foot + upper * 1.05, 0.38 * size, steel));
    }
    // Seen from the side, the signs stand one above the other on the far verge, where they hide nothing.
    let (along, width) = if is_across {
        (Vec3::X, (0.44 * span).min(11.5 * size))
    } else {
        (Vec3::NEG_Z, 9.0 * size)
    };
    let middle = if is_across {
        left.midpoint(right) + lower.midpoint(upper)
    } else {
        left - Vec3::X * 0.6 + Vec3::Y * 5.2 * size
    };
    let apart = if is_across {
        along * (0.235 * span).min(24.0 * size)
    } else {
        Vec3::NEG_Y * 0.145 * width
    };
    if !is_across {
        let ends = [-1.0, 1.0].map(|end| middle + along * end * 0.36 * width);

        ends.into_iter().for_each(|end| {
            sculptor.bar(end.with_y(-0.1), end + Vec3::Y * 0.5, 0.38 * size, steel)
        });
    }
    let (palette, out) = (Palette::of(picture.theme), along.cross(Vec3::Y));
    for ((side, color), words) in [(-1.0, palette.blue), (1.0, palette.red)]
        .into_iter()
        .zip(&*EXITS)
    {
        let center = middle + side * apart;
        let plate = |inset: f32, lift: f32| {
            let (half_width, half_height) = (width * (0.5 - inset), width * (0.135 - inset));
            let outline = chamfered(0.0, half_width, -half_height, half_height, width * 0.018);
            outline.map(|point| center + along * point.x + Vec3::Y * point.z + out * lift * size)
        };
        sculptor.flat(&plate(0.0, 0.25), look.white * 0.9);
        sculptor.flat(&plate(0.012, 0.3), paint(color) * 0.8);
        words.draw(
            sculptor,
            center + out * 0.35 * size,
            along * width * 0.125,
            Vec3::Y * width * 0.14,
            look.white,
        );
    }
}

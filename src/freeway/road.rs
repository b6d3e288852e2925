//! Asphalt, markings and barriers, along the freeway and out onto its ramps.

use bevy::math::Vec3;

use super::{
    layout::{LANE, Layout, RAMP_REACH, Ramp},
    look::{Paint, paint},
    sculptor::{Layer, Sculptor},
};
use crate::{drawing::Palette, scene::Road, show::Picture};

pub const SHOULDER: f64 = 1.5;
/// A dash, and the distance from one to the next.
const DASH: f64 = 3.2;
const DASH_PERIOD: f64 = 8.0;

/// Lanes that run together from one distance ahead to another.
#[derive(Clone, Copy)]
struct Stretch {
    lanes: Ramp,
    ends: f64,
    tint: Paint,
}

/// The places, a `period` apart on the ground, that are now between two distances ahead; each with its number.
pub fn passing(
    layout: &Layout,
    period: f64,
    from: f64,
    to: f64,
) -> impl Iterator<Item = (i64, f64)> + use<> {
    let driven = layout.driven;
    let numbers =
        ((from + driven) / period).floor() as i64..=((to + driven) / period).floor() as i64;
    numbers.map(move |number| (number, number as f64 * period - driven))
}

pub fn road(sculptor: &mut Sculptor<'_>, picture: &Picture<'_>) {
    let (layout, look, palette) = (
        sculptor.camera.layout,
        sculptor.look,
        Palette::of(picture.theme),
    );
    let exits = [palette.blue, palette.red].map(paint);
    [-1.0, 1.0]
        .into_iter()
        .zip(exits)
        .for_each(|(side, color)| barrier(sculptor, side, color));

    let half = layout.half().0;
    let lanes = Ramp {
        side: 0.0,
        left: -half,
        right: half,
        starts: f64::MIN,
        leader: 0.0,
    };
    let mut freeway = Stretch {
        lanes,
        ends: f64::MAX,
        tint: look.asphalt,
    };
    let mut onward = freeway;
    for (index, ramp) in layout
        .ramps
        .into_iter()
        .enumerate()
        .filter_map(|(index, ramp)| Some((index, ramp?)))
    {
        let tint = look
            .asphalt
            .lerp(exits[index], if look.is_night { 0.03 } else { 0.1 });
        stretch(
            sculptor,
            Stretch {
                lanes: ramp,
                ends: f64::MAX,
                tint,
            },
        );
        if layout.road == Road::Across {
            // The overlap closes a hairline crack between the pieces.
            (freeway.ends, onward.lanes.starts) = (ramp.starts + 0.5, ramp.starts);
            if index == 0 {
                onward.lanes.left = ramp.right
            } else {
                onward.lanes.right = ramp.left
            }
        }
    }
    stretch(sculptor, freeway);
    if freeway.ends < f64::MAX && onward.lanes.right - onward.lanes.left > LANE / 2.0 {
        stretch(sculptor, onward);
    }
}

fn stretch(sculptor: &mut Sculptor<'_>, stretch: Stretch) {
    let (camera, look, lanes) = (sculptor.camera, sculptor.look, stretch.lanes);
    let (low, high) = camera.footprint(1.3 * camera.horizon);
    let (from, to) = (lanes.starts.max(low.1), stretch.ends.min(high.1));
    if from >= to {
        return;
    }
    let is_ramp = lanes.side != 0.0;
    let shift = |ahead: f64| if is_ramp { lanes.shift(ahead) } else { 0.0 };
    let joints: Vec<f64> = [from]
        .into_iter()
        .chain(lanes.joints().filter(|&joint| from < joint && joint < to))
        .chain([to])
        .collect();
    let strip = |sculptor: &mut Sculptor<'_>,
                 across: [f64; 2],
                 ahead: [f64; 2],
                 layer: Layer,
                 color: &dyn Fn(f64) -> Paint| {
        let corners = [
            (across[0], ahead[0]),
            (across[1], ahead[0]),
            (across[1], ahead[1]),
            (across[0], ahead[1]),
        ];
        let on_ground = |(across, ahead): (f64, f64)| {
            (
                across.clamp(low.0 - RAMP_REACH, high.0 + RAMP_REACH) + shift(ahead),
                ahead,
            )
        };
        sculptor.gradient(
            corners.map(|corner| (sculptor.ground(on_ground(corner), layer), color(corner.1))),
        );
    };
    let (paint_layer, road_layer) = if is_ramp {
        (Layer::RampPaint, Layer::Ramp)
    } else {
        (Layer::Paint, Layer::Asphalt)
    };
    // Far out, lines are drawn wider and fainter than they are, and so do not shimmer.
    let size = f64::from(camera.size_at(Vec3::ZERO));
    let half_line = (0.55 / size).max(0.075);
    let marking = look
        .asphalt
        .lerp(look.marking, (0.075 / half_line).powf(1.5) as f32);

    let dash_reach = if size > 10.0 { camera.horizon } else { 3.0 };
    let (near_low, near_high) = camera.footprint(dash_reach);
    let lines = ((near_low.0 - RAMP_REACH - lanes.left) / LANE).max(1.0) as i64
        ..((near_high.0.min(lanes.right - RAMP_REACH) + RAMP_REACH - lanes.left) / LANE).round()
            as i64;
    let fade = f64::from(camera.scale() * dash_reach);
    for (_, ahead) in passing(
        &camera.layout,
        DASH_PERIOD,
        from.max(near_low.1),
        to.min(near_high.1),
    )
    .take_while(|_| size > 1.6)
    {
        let ends = [ahead.max(from), (ahead + DASH).min(to)];
        for across in lines
            .clone()
            .map(|line| lanes.left + line as f64 * LANE)
            .take_while(|_| ends[0] < ends[1])
        {
            let middle = camera.world((across + shift(ahead), ahead + DASH / 2.0), 0.0);
            let strength =
                (3.0 * (1.0 - f64::from(middle.distance(camera.eye())) / fade)).min(1.0) as f32;
            if strength > 0.0 && camera.sees(middle, 2.0) {
                let color = stretch.tint.lerp(marking, strength);
                strip(
                    sculptor,
                    [across - half_line, across + half_line],
                    ends,
                    paint_layer,
                    &|_| color,
                );
            }
        }
    }
    let surface = |ahead: f64| {
        look.asphalt.lerp(
            stretch.tint,
            ((ahead - lanes.starts) / 20.0).clamp(0.0, 1.0) as f32,
        )
    };
    for ends in joints.windows(2).map(|pair| [pair[0], pair[1]]) {
        for edge in [lanes.left, lanes.right].into_iter().filter(|_| size > 0.5) {
            strip(
                sculptor,
                [edge - 1.3 * half_line, edge + 1.3 * half_line],
                ends,
                paint_layer,
                &|_| marking,
            );
        }
        // Where two ramps part, the shoulder between them grows with the gap.
        let inner = if is_ramp {
            shift(ends[0]).abs().min(SHOULDER)
        } else {
            SHOULDER
        };
        let [left, right] = if lanes.side < 0.0 {
            [SHOULDER, inner]
        } else {
            [inner, SHOULDER]
        };
        strip(
            sculptor,
            [lanes.left - left, lanes.right + right],
            ends,
            road_layer,
            &surface,
        );
        strip(
            sculptor,
            [lanes.left - SHOULDER, lanes.left + 0.1],
            ends,
            Layer::Asphalt,
            &|_| look.asphalt,
        );
        strip(
            sculptor,
            [lanes.right - 0.1, lanes.right + SHOULDER],
            ends,
            Layer::Asphalt,
            &|_| look.asphalt,
        );
        strip(
            sculptor,
            [lanes.left - SHOULDER - 1.5, lanes.left - SHOULDER],
            ends,
            Layer::Verge,
            &|_| look.verge,
        );
        strip(
            sculptor,
            [lanes.right + SHOULDER, lanes.right + SHOULDER + 1.5],
            ends,
            Layer::Verge,
            &|_| look.verge,
        );
    }
}

/// Concrete blocks along one side, every third in the colour of that side's exit.
fn barrier(sculptor: &mut Sculptor<'_>, side: f64, color: Paint) {
    const BLOCK: f64 = 4.0;
    let (camera, look) = (sculptor.camera, sculptor.look);
    if camera.size_at(Vec3::ZERO) < 1.6 {
        return;
    }
    let (low, high) = camera.footprint(camera.horizon);
    let section = |ahead: f64| {
        let foot = camera.world(
            (
                camera.layout.edge(side, ahead) + side * (SHOULDER + 0.2),
                ahead,
            ),
            0.0,
        );
        [(0.34, -0.1), (-0.34, -0.1), (-0.15, 0.8), (0.15, 0.8)]
            .map(|(x, y)| foot + Vec3::new(x, y, 0.0))
    };
    for (number, ahead) in passing(&camera.layout, BLOCK, low.1, high.1) {
        let (near, far) = (section(ahead), section(ahead + BLOCK));
        if camera.sees(near[2], BLOCK as f32) {
            let plain = look.concrete * look.dusk.lerp(Vec3::ONE, 0.08);
            let color = if number.rem_euclid(3) == 0 {
                color
            } else {
                plain
            };
            sculptor.band(&near, &far, |_| color);
        }
    }
}

//! Closed lanes, which end in a taper of cones, and the markings of reserved ones.

use glam::Vec3;

use super::{
    builder::MeshBuilder,
    look::{WHITE, body_paint, veil},
    outline::level_circle,
};
use crate::scene::world::{SIDES, Spot, Zone};

/// A cone's rings from the ground up, each as a height and a radius in metres. The middle band is white.
const CONE: [(f32, f32); 4] = [(0.0, 0.4), (0.4, 0.26), (0.68, 0.17), (1.05, 0.04)];
/// How far the bare ground of the works begins past the taper, and keeps from a ramp that crosses it, in metres.
const DIGGING: f64 = 4.0;
/// How far the bare ground lies inside the closed lanes, in metres.
const BARE_INSET: f64 = 0.45;
/// The metres between two diamonds in a reserved lane, which grow with the scenery.
const DIAMOND_PERIOD: f64 = 16.0;
/// Half the width and half the length of such a diamond, in metres.
const DIAMOND: Spot = (0.8, 2.0);
/// The inner edge of a diamond's line, as a share of its size.
const HOLLOW: f64 = 0.68;
/// How much a reserved lane takes on of its colour.
const RESERVED_TINT: f32 = 0.16;
/// With fewer units of the pane than this to a metre, cones and diamonds are too small to draw.
const SHOWN: f32 = 2.0;

/// What lies flat: the bare ground in closed lanes, and the colour and the diamonds of reserved ones.
pub fn lay(builder: &mut MeshBuilder<'_>) {
    for zone in &builder.camera.layout.zones {
        match zone.color {
            Some(_) => reserved(builder, zone),
            None => bare_ground(builder, zone),
        }
    }
}

fn patch(zone: &Zone, [near, far]: [f64; 2], inset: f64) -> [Spot; 4] {
    let [left, right] = [zone.lanes[0] + inset, zone.lanes[1] - inset];
    [(left, near), (right, near), (right, far), (left, far)]
}

fn reserved(builder: &mut MeshBuilder<'_>, zone: &Zone) {
    let camera = builder.camera;
    let (low, high) = camera.footprint;
    let (near, width) = (zone.starts.max(low.1), camera.layout.scale.lane);
    if near >= high.1 {
        return;
    }
    builder.stain(
        patch(zone, [near, high.1], 0.0),
        veil(body_paint(builder.board, zone.color), RESERVED_TINT),
    );
    let places = camera
        .layout
        .passing(DIAMOND_PERIOD * f64::from(camera.growth), near, high.1);
    for (_, ahead) in
        places.filter(|&(_, ahead)| camera.scale() >= SHOWN && ahead > zone.starts + DIAMOND.1)
    {
        for lane in 0..((zone.lanes[1] - zone.lanes[0]) / width).round() as u32 {
            diamond(
                builder,
                (zone.lanes[0] + (f64::from(lane) + 0.5) * width, ahead),
            );
        }
    }
}

fn bare_ground(builder: &mut MeshBuilder<'_>, zone: &Zone) {
    let layout = &builder.camera.layout;
    let (low, high) = builder.camera.footprint;
    let middle = zone.lanes[0].midpoint(zone.lanes[1]);
    let crossing = layout
        .ramps
        .iter()
        .filter(|ramp| ramp.side * (middle - ramp.edges(ramp.starts)[0]) > 0.0);
    let gaps = crossing.map(|ramp| {
        [
            ramp.starts - DIGGING,
            ramp.gore(0.0).unwrap_or(f64::MAX) + DIGGING,
        ]
    });
    let mut near = (zone.starts + layout.scale.taper + DIGGING).max(low.1);
    for [from, to] in gaps.chain([[high.1; 2]]) {
        if near < from.min(high.1) {
            builder.pave(
                patch(zone, [near, from.min(high.1)], BARE_INSET),
                builder.look.crops[2],
            );
        }
        near = near.max(to);
    }
}

fn diamond(builder: &mut MeshBuilder<'_>, (across, ahead): Spot) {
    for (right, forward) in SIDES
        .into_iter()
        .flat_map(|right| SIDES.map(|forward| (right, forward)))
    {
        let tip = |share: f64| (across, ahead + forward * share * DIAMOND.1);
        let flank = |share: f64| (across + right * share * DIAMOND.0, ahead);
        builder.stain(
            [tip(1.0), flank(1.0), flank(HOLLOW), tip(HOLLOW)],
            veil(builder.look.marking, 1.0),
        );
    }
}

/// The cones of all closed lanes.
pub fn stand(builder: &mut MeshBuilder<'_>) {
    let camera = builder.camera;
    let (low, high) = camera.footprint;
    if camera.scale() >= SHOWN {
        camera
            .layout
            .cones(low.1, high.1)
            .into_iter()
            .for_each(|spot| cone(builder, spot));
    }
}

fn cone(builder: &mut MeshBuilder<'_>, spot: Spot) {
    let foot = builder.camera.world(spot, 0.0);
    if !builder.camera.sees(foot, CONE[3].0) {
        return;
    }
    let orange = body_paint(builder.board, None);
    let rings = CONE.map(|(height, radius)| level_circle::<6>(Vec3::Y * height, radius, 0.0));
    builder.shadow(spot, rings.concat());
    builder.stand_at(foot);
    let rings = rings.map(|ring| ring.map(|point| foot + point));
    for ([from, to], paint) in rings.array_windows().zip([orange, WHITE, orange]) {
        builder.band(from, to, paint);
    }
}

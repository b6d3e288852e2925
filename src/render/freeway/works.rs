//! Closed lanes, which end in a taper of cones after a warning sign, and the markings of reserved ones.

use glam::Vec3;

use super::{
    builder::MeshBuilder,
    layout::{LANE, SIDES, Spot},
    look::{WHITE, body_paint, veil},
    outline::level_circle,
    signs,
};
use crate::scene::planned::Sign;

/// The length of a taper of cones, in metres.
const TAPER: f64 = 18.0;
/// The metres between two cones of a taper.
const TAPER_SPACING: f64 = 2.0;
/// Past the taper, only one in so many cones stands.
const THINNING: i64 = 2;
/// How far cones stand inside the closed lanes, in metres.
const CONE_INSET: f64 = 0.45;
/// A cone's rings from the ground up, each as a height and a radius in metres. The middle band is white.
const CONE: [(f32, f32); 4] = [(0.0, 0.4), (0.4, 0.26), (0.68, 0.17), (1.05, 0.04)];
/// How far the warning sign stands before the first cone, in metres.
const WARNING: f64 = 7.0;
/// How far the bare ground of the works begins past the taper, in metres.
const DIGGING: f64 = 4.0;
/// The metres between two diamonds in a reserved lane.
const DIAMOND_PERIOD: f64 = 16.0;
/// Half the width and half the length of such a diamond, in metres.
const DIAMOND: Spot = (0.8, 2.0);
/// The inner edge of a diamond's line, as a share of its size.
const HOLLOW: f64 = 0.68;
/// How much a reserved lane takes on of its colour.
const RESERVED_TINT: f32 = 0.16;
/// With fewer units of the pane than this to a metre, cones and diamonds are too small to draw.
const SHOWN: f32 = 2.0;

/// The left and the right edge of a sign's lanes, in metres from the middle of the road.
fn edges(builder: &MeshBuilder<'_>, sign: &Sign) -> [f64; 2] {
    let columns = [
        f64::from(*sign.lanes.start()) - 0.5,
        f64::from(*sign.lanes.end()) + 0.5,
    ];
    columns.map(|column| builder.camera.layout.spot((column, 1.0)).0)
}

/// What lies flat: the bare ground in closed lanes, and the colour and the diamonds of reserved ones.
pub fn lay(builder: &mut MeshBuilder<'_>) {
    let camera = builder.camera;
    let (low, high) = camera.footprint;
    for sign in builder
        .signs
        .clone()
        .iter()
        .filter(|sign| sign.exit.is_none())
    {
        let [left, right] = edges(builder, sign);
        let from = |near: f64, inset: f64| {
            [
                (left + inset, near),
                (right - inset, near),
                (right - inset, high.1),
                (left + inset, high.1),
            ]
        };
        if sign.color.is_some() {
            builder.stain(
                from(low.1, 0.0),
                veil(body_paint(builder.board, sign.color), RESERVED_TINT),
            );
            let places = camera.layout.passing(DIAMOND_PERIOD, low.1, high.1);
            for (_, ahead) in places.filter(|_| camera.scale() >= SHOWN) {
                for lane in 0..sign.lanes.clone().count() {
                    diamond(builder, (left + (lane as f64 + 0.5) * LANE, ahead));
                }
            }
        } else if let Some(near) = camera
            .layout
            .works
            .map(|works| works + TAPER + DIGGING)
            .filter(|&near| near < high.1)
        {
            builder.pave(from(near.max(low.1), CONE_INSET), builder.look.crops[2]);
        }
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

/// The cones and the warning sign of each run of closed lanes.
pub fn stand(builder: &mut MeshBuilder<'_>) {
    let camera = builder.camera;
    let Some(works) = camera.layout.works.filter(|_| camera.scale() >= SHOWN) else {
        return;
    };
    let (low, high) = camera.footprint;
    let number_at = |ahead: f64| ((ahead - works) / TAPER_SPACING) as i64;
    for sign in builder
        .signs
        .clone()
        .iter()
        .filter(|sign| sign.color.is_none())
    {
        let [left, right] = edges(builder, sign);
        let [left, right] = [left + CONE_INSET, right - CONE_INSET];
        // A taper runs from the road's edge towards the traffic, or in a middle lane to both sides.
        let (apex, ends) = match (
            *sign.lanes.start() == 1,
            *sign.lanes.end() == builder.board.columns(),
        ) {
            (true, _) => (left, vec![right]),
            (false, true) => (right, vec![left]),
            (false, false) => (left.midpoint(right), vec![left, right]),
        };
        for number in (number_at(low.1).max(0)..=number_at(high.1)).rev() {
            let along = number as f64 * TAPER_SPACING;
            for end in ends
                .iter()
                .filter(|_| along <= TAPER || number % THINNING == 1)
            {
                cone(
                    builder,
                    (
                        apex + (end - apex) * (along / TAPER).min(1.0),
                        works + along,
                    ),
                );
            }
        }
        signs::wayside(builder, sign, works - WARNING);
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

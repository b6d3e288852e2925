//! Asphalt and markings, along the freeway and out onto its ramps.

use std::ops::Range;

use super::{
    builder::MeshBuilder,
    look::{Paint, Tint, body_paint, veil},
    mesh::Edge,
};
use crate::scene::file::Road;
use crate::scene::planned::ShownRun;
use crate::scene::world::{Junction, RAMP_REACH, Ramp, SIDES, Spot, Stretch};

/// In metres.
const VERGE: f64 = 1.5;
const DASH: f64 = 3.0;

/// A road's lines: their widths and the period of the dashes in metres, and how strongly the dashes show.
struct Lines {
    lane: f64,
    edge: f64,
    period: f64,
    strength: f32,
}

/// The dashes are a little faint, so that they do not draw the eye from the vehicles.
const SCHEMATIC_LINES: Lines = Lines {
    lane: 0.13,
    edge: 0.2,
    period: 8.0,
    strength: 0.72,
};
const FREEWAY_LINES: Lines = Lines {
    lane: 0.2,
    edge: 0.3,
    period: 12.0,
    strength: 0.95,
};

/// Where a ramp leaves, the edge line is dotted: the metres from one dot to the next, and a dot's share of that.
const DOTS: (f64, f64) = (6.0, 0.45);
/// Dashes would seem to run backwards on a road that passes much faster than in real time, so they blur into a faint line
/// between these factors.
const BLURRED_FROM: [f64; 2] = [1.3, 2.0];
const BLURRED_STRENGTH: f32 = 0.4;
/// The metres from one chevron of a gore to the next, and the length of each.
const CHEVRON: (f64, f64) = (6.0, 1.2);
/// The kerb, in the colour of its side's exit: its ends from the edge line, and the length of a block.
const KERB: [f64; 2] = [0.75, 1.4];
const KERB_BLOCK: f64 = 3.0;
/// How much a kerb's colour is whitened, so that it does not draw the eye from the vehicles.
const KERB_FADING: f32 = 0.22;
/// How much of its colour a kerb keeps at night.
const KERB_BY_NIGHT: f32 = 0.7;
/// A ramp takes on this much of its exit's colour, over so many metres.
const RAMP_TINT: f32 = 0.075;
const RAMP_TINTING: f64 = 14.0;
const STRIPE_LIGHT: f32 = 1.055;
/// The units to a metre over which dashes and kerbs fade in.
const DASHES_FROM: [f32; 2] = [1.6, 6.0];
/// From far out the road is at least this many units wide.
const THINNEST_ROAD: f64 = 3.0;

pub fn road(builder: &mut MeshBuilder<'_>, shown: &ShownRun<'_>) {
    let camera = builder.camera;
    let layout = &camera.layout;
    let half = layout.half().0;
    let widened = half.max(THINNEST_ROAD / f64::from(camera.scale()));
    let mut stretches = layout.stretches();
    stretches[0].lanes = [-widened, widened];
    if layout.junction == Junction::OffRamps {
        // The freeway is painted last, since its lanes go on unbroken over the start of a ramp.
        stretches.sort_by_key(|stretch| stretch.ramp.is_none());
    }
    let verge = shown
        .planned
        .scene
        .view
        .scenery
        .then_some((VERGE, builder.look.verge));
    for (beyond, color) in verge.into_iter().chain([(0.0, builder.look.asphalt)]) {
        stretches
            .iter()
            .for_each(|stretch| shoulders(builder, stretch, beyond, color));
    }
    let [from, to] = BLURRED_FROM;
    let blur = ((shown.drive.haste(shown.world()) - from) / (to - from)).clamp(0.0, 1.0);
    for (index, stretch) in stretches.iter().enumerate() {
        surface(builder, stretch);
        stripes(builder, stretch);
        // Where the ramps begin on the same lanes as the freeway, their lines would cross.
        let [before, after] = match layout.junction {
            Junction::Fork => [&[][..]; 2],
            Junction::OffRamps => [&[][..], &stretches[..index]],
            Junction::FullWidth => [&stretches[..index], &stretches[index + 1..]],
        };
        edge_lines(builder, stretch, &[before, after].concat());
        dashes(builder, stretch, before, blur);
    }
    for ramp in layout
        .ramps
        .iter()
        .filter(|_| layout.junction == Junction::OffRamps)
    {
        gore(builder, ramp);
    }
    for side in SIDES.into_iter().filter(|_| !layout.scale.is_real()) {
        kerb(builder, side);
    }
}

/// Cuts a piece of road into parts of about `length`, or longer ones if it would take too many.
fn parts([from, to]: [f64; 2], length: f64) -> impl Iterator<Item = [f64; 2]> {
    const MOST: f64 = 200.0;
    let count = ((to - from) / length).ceil().clamp(1.0, MOST);
    (0..count as u32)
        .map(move |part| [part, part + 1].map(|end| from + (to - from) * f64::from(end) / count))
}

fn lines(builder: &MeshBuilder<'_>) -> Lines {
    if builder.camera.layout.scale.is_real() {
        FREEWAY_LINES
    } else {
        SCHEMATIC_LINES
    }
}

/// How clearly small markings show, from 0 to 1.
fn clarity(builder: &MeshBuilder<'_>) -> f32 {
    let [from, to] = DASHES_FROM;
    ((builder.camera.scale() - from) / (to - from)).clamp(0.0, 1.0)
}

/// The ends of the part of a stretch that is in view.
fn visible(builder: &MeshBuilder<'_>, stretch: &Stretch) -> [f64; 2] {
    let (low, high) = builder.camera.footprint;
    [stretch.starts.max(low.1), stretch.ends.min(high.1)]
}

/// The straight pieces of a stretch that are in view, also cut at the `further` places.
fn pieces(builder: &MeshBuilder<'_>, stretch: &Stretch, further: &[f64]) -> Vec<[f64; 2]> {
    let [from, to] = visible(builder, stretch);
    let joints = stretch
        .ramp
        .iter()
        .flat_map(Ramp::joints)
        .chain(further.iter().copied());
    let inside = joints.filter(|&joint| from < joint && joint < to);
    let mut joints: Vec<f64> = inside.chain([from, to]).filter(|_| from < to).collect();
    joints.sort_by(f64::total_cmp);
    joints.array_windows().copied().collect()
}

/// The corners of a strip between two distances across, which follows the stretch.
fn strip(
    builder: &MeshBuilder<'_>,
    stretch: &Stretch,
    [left, right]: [f64; 2],
    [near, far]: [f64; 2],
) -> [Spot; 4] {
    let (low, high) = builder.camera.footprint;
    [(left, near), (right, near), (right, far), (left, far)].map(|(across, ahead)| {
        let across = across.clamp(low.0 - RAMP_REACH, high.0 + RAMP_REACH);
        (across + stretch.shift(ahead), ahead)
    })
}

/// The shoulders, or what lies `beyond` them.
fn shoulders(builder: &mut MeshBuilder<'_>, stretch: &Stretch, beyond: f64, color: Paint) {
    let shoulder = builder.camera.layout.scale.shoulder;
    for piece in pieces(builder, stretch, &[]) {
        for (side, edge) in SIDES.into_iter().zip(stretch.lanes) {
            let across = [
                edge + side * beyond.min(shoulder / 2.0),
                edge + side * (shoulder + beyond),
            ];
            builder.pave(strip(builder, stretch, across, piece), color);
        }
    }
}

fn surface(builder: &mut MeshBuilder<'_>, stretch: &Stretch) {
    let look = builder.look;
    // Along the road, the ramps cross the lanes of the other colour.
    let ramp = stretch
        .ramp
        .filter(|_| builder.camera.layout.road == Road::Across);
    let sign = ramp.and_then(|ramp| builder.sign_of(ramp.entry));
    let paint = sign.map_or(look.asphalt, |sign| body_paint(builder.board, sign.color));
    let color = |ahead: f64| -> Tint {
        let share = ((ahead - stretch.starts) / RAMP_TINTING).clamp(0.0, 1.0) as f32;
        veil(
            look.asphalt.lerp(paint, RAMP_TINT * look.dusk.z * share),
            1.0,
        )
    };
    for piece in pieces(builder, stretch, &[]) {
        let spots = strip(builder, stretch, stretch.lanes, piece);
        let corners = spots.map(|spot| (builder.camera.flat(spot), color(spot.1)));
        builder.lay(corners, Edge::Sealed);
    }
}

/// The lanes that may be in view, counted from the stretch's left.
fn lanes_in_view(builder: &MeshBuilder<'_>, stretch: &Stretch) -> Range<i64> {
    let (low, high) = builder.camera.footprint;
    let [left, right] = stretch.lanes;
    let lane_at = |across: f64| ((across - left) / builder.camera.layout.scale.lane).round() as i64;
    lane_at(low.0 - RAMP_REACH).max(0)..lane_at(right.min(high.0 + RAMP_REACH))
}

/// Every other lane is a little lighter, so that a wide road is not blank and its lanes can be counted.
fn stripes(builder: &mut MeshBuilder<'_>, stretch: &Stretch) {
    let (clarity, layout) = (clarity(builder), &builder.camera.layout);
    if stretch.ramp.is_some() || clarity == 0.0 {
        return;
    }
    let color = veil(builder.look.asphalt * STRIPE_LIGHT, clarity);
    let width = layout.scale.lane;
    let first = ((stretch.lanes[0] + layout.half().0) / width).round() as i64;
    for lane in lanes_in_view(builder, stretch).filter(|lane| (first + lane) % 2 == 1) {
        let left = stretch.lanes[0] + lane as f64 * width;
        for piece in pieces(builder, stretch, &[]) {
            builder.stain(strip(builder, stretch, [left, left + width], piece), color);
        }
    }
}

/// The lines at a stretch's sides, which keep off the `others`.
fn edge_lines(builder: &mut MeshBuilder<'_>, stretch: &Stretch, others: &[Stretch]) {
    let layout = &builder.camera.layout;
    let is_off_ramps = layout.junction == Junction::OffRamps;
    let (width, color) = (lines(builder).edge, veil(builder.look.marking, 1.0));
    let length = if others.is_empty() || is_off_ramps {
        f64::MAX
    } else {
        DASH
    };
    for (side, edge) in SIDES.into_iter().zip(stretch.lanes) {
        // The freeway's line is dotted for as long as a ramp is on its way across.
        let ramps = layout
            .ramps
            .iter()
            .filter(|ramp| is_off_ramps && stretch.ramp.is_none() && ramp.side == side);
        let mouths = Vec::from_iter(ramps.map(|ramp| {
            [
                ramp.starts,
                ramp.gore(side * edge - layout.half().0).unwrap_or(f64::MAX),
            ]
        }));
        let line = [edge - width / 2.0, edge + width / 2.0];
        for piece in pieces(builder, stretch, mouths.as_flattened())
            .into_iter()
            .flat_map(|piece| parts(piece, length))
        {
            let middle = piece[0].midpoint(piece[1]);
            if clarity(builder) > 0.0
                && mouths
                    .iter()
                    .any(|&[from, to]| from < middle && middle < to)
            {
                for (_, ahead) in layout.passing(DOTS.0, piece[0], piece[1]) {
                    let dot =
                        [ahead, ahead + DOTS.0 * DOTS.1].map(|end| end.clamp(piece[0], piece[1]));
                    builder.stain(strip(builder, stretch, line, dot), color);
                }
            } else if !others
                .iter()
                .any(|other| other.covers((edge + stretch.shift(middle), middle), -width))
            {
                builder.stain(strip(builder, stretch, line, piece), color);
            }
        }
    }
}

/// The lines between a stretch's lanes, which keep off the stretches `before` it. `blur` is from 0 to 1.
fn dashes(builder: &mut MeshBuilder<'_>, stretch: &Stretch, before: &[Stretch], blur: f64) {
    let camera = builder.camera;
    let clarity = clarity(builder);
    if clarity == 0.0 {
        return;
    }
    let Lines {
        lane: width,
        edge,
        period,
        strength,
    } = lines(builder);
    let length = DASH + (period - DASH) * blur;
    let strength = strength + (BLURRED_STRENGTH - strength) * blur as f32;
    let lanes = lanes_in_view(builder, stretch);
    let lines = lanes.start.max(1)..lanes.end;
    let [from, to] = visible(builder, stretch);
    for (_, ahead) in camera.layout.passing(period, from, to) {
        let ends = [ahead.max(from), (ahead + length).min(to)];
        for line in lines.clone().filter(|_| ends[0] < ends[1]) {
            let across = stretch.lanes[0] + line as f64 * camera.layout.scale.lane;
            let dash = strip(
                builder,
                stretch,
                [across - width / 2.0, across + width / 2.0],
                ends,
            );
            if camera.sees(camera.world(dash[0], 0.0), length as f32)
                && !before.iter().any(|other| other.covers(dash[0], -edge))
            {
                builder.stain(dash, veil(builder.look.marking, clarity * strength));
            }
        }
    }
}

/// The chevrons on the asphalt between the freeway and a ramp, up to where their shoulders part.
fn gore(builder: &mut MeshBuilder<'_>, ramp: &Ramp) {
    let layout = &builder.camera.layout;
    let (low, high) = builder.camera.footprint;
    let dropped = ramp.dropped.map_or(0.0, |[left, right]| right - left);
    let edge = ramp.side * (layout.half().0 - dropped);
    let (period, length) = CHEVRON;
    let color = veil(
        builder.look.marking,
        clarity(builder) * lines(builder).strength,
    );
    let ends = ramp
        .gore(-dropped)
        .zip(ramp.gore(2.0 * layout.scale.shoulder - dropped));
    let Some((from, to)) = ends.filter(|_| clarity(builder) > 0.0) else {
        return;
    };
    for number in 1..((to - from) / period) as u32 {
        let ahead = from + period * f64::from(number);
        let inner = ramp.edges(ahead)[0];
        let tip = (edge.midpoint(inner), ahead - (inner - edge).abs() / 2.0);
        for across in [edge, inner]
            .into_iter()
            .filter(|_| (low.1..high.1).contains(&ahead))
        {
            builder.stain(
                [
                    tip,
                    (across, ahead),
                    (across, ahead + length),
                    (tip.0, tip.1 + length),
                ],
                color,
            );
        }
    }
}

fn kerb(builder: &mut MeshBuilder<'_>, side: f64) {
    let camera = builder.camera;
    let look = builder.look;
    let clarity = clarity(builder);
    let Some(paint) = builder.exit_paint(side).filter(|_| clarity > 0.0) else {
        return;
    };
    let strength = if look.is_night { KERB_BY_NIGHT } else { 1.0 };
    let colors = [paint.lerp(look.marking, KERB_FADING), look.marking];
    let (low, high) = camera.footprint;
    for (number, near) in camera.layout.passing(KERB_BLOCK, low.1, high.1) {
        let far = near + KERB_BLOCK;
        let [inner, outer] = KERB;
        let block = [(inner, near), (outer, near), (outer, far), (inner, far)]
            .map(|(out, ahead)| (camera.layout.edge(side, ahead) + side * out, ahead));
        if camera.sees(camera.world(block[0], 0.0), KERB_BLOCK as f32) {
            let color = colors[number.rem_euclid(2) as usize];
            builder.stain(block, veil(color, strength * clarity));
        }
    }
}

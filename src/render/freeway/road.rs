//! Asphalt and markings, along the freeway and out onto its ramps.

use std::ops::Range;

use super::{
    builder::MeshBuilder,
    layout::{Junction, LANE, RAMP_REACH, Ramp, SHOULDER, SIDES, Spot},
    look::{Paint, Tint, veil},
    mesh::Edge,
};
use crate::scene::file::Road;

/// In metres.
const VERGE: f64 = 1.5;
const DASH: f64 = 3.0;
const DASH_PERIOD: f64 = 8.0;
const LANE_LINE: f64 = 0.13;
const EDGE_LINE: f64 = 0.2;
/// The kerb, in the colour of its side's exit: its ends from the edge line, and the length of a block.
const KERB: [f64; 2] = [0.75, 1.4];
const KERB_BLOCK: f64 = 3.0;
/// Lane lines and kerbs are a little faint, so that they do not draw the eye from the vehicles.
const DASH_STRENGTH: f32 = 0.72;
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

/// Lanes that run together from where they start to where they end.
#[derive(Clone, Copy)]
struct Stretch {
    /// With a side of 0 they go straight on.
    lanes: Ramp,
    ends: f64,
}

pub fn road(builder: &mut MeshBuilder<'_>) {
    let camera = builder.camera;
    let layout = camera.layout;
    let half = layout
        .half()
        .0
        .max(THINNEST_ROAD / f64::from(camera.scale()));
    let freeway = Stretch {
        lanes: Ramp {
            side: 0.0,
            left: -half,
            right: half,
            starts: f64::MIN,
            leader: 0.0,
        },
        ends: f64::MAX,
    };
    let mut stretches = vec![freeway];
    let mut onward = freeway;
    for ramp in layout.ramps.into_iter().flatten() {
        stretches.push(Stretch {
            lanes: ramp,
            ..freeway
        });
        if layout.junction == Junction::Fork {
            stretches[0].ends = ramp.starts;
            onward.lanes.starts = ramp.starts;
            if ramp.side < 0.0 {
                onward.lanes.left = ramp.right;
            } else {
                onward.lanes.right = ramp.left;
            }
        }
    }
    if stretches[0].ends < f64::MAX && onward.lanes.right - onward.lanes.left > LANE / 2.0 {
        stretches.push(onward);
    }
    stretches
        .iter()
        .for_each(|stretch| stretch.shoulders(builder, VERGE, builder.look.verge));
    stretches
        .iter()
        .for_each(|stretch| stretch.shoulders(builder, 0.0, builder.look.asphalt));
    if layout.junction == Junction::OffRamps {
        // The freeway is painted last, since its lanes go on unbroken over the start of a ramp.
        stretches.reverse();
    }
    for (index, stretch) in stretches.iter().enumerate() {
        stretch.surface(builder);
        stretch.stripes(builder);
        // Where the ramps begin on the same lanes as the freeway, their lines would cross.
        let others = match layout.junction {
            Junction::Fork => [&[][..]; 2],
            Junction::OffRamps => [&[][..], &stretches[..index]],
            Junction::FullWidth => [&stretches[..index], &stretches[index + 1..]],
        };
        stretch.markings(builder, others);
    }
    SIDES.into_iter().for_each(|side| kerb(builder, side));
}

/// Cuts a piece of road into parts of about `length`, or longer ones if it would take too many.
fn parts([from, to]: [f64; 2], length: f64) -> impl Iterator<Item = [f64; 2]> {
    const MOST: f64 = 200.0;
    let count = ((to - from) / length).ceil().clamp(1.0, MOST);
    (0..count as u32)
        .map(move |part| [part, part + 1].map(|end| from + (to - from) * f64::from(end) / count))
}

/// How clearly small markings show, from 0 to 1.
fn clarity(builder: &MeshBuilder<'_>) -> f32 {
    let [from, to] = DASHES_FROM;
    ((builder.camera.scale() - from) / (to - from)).clamp(0.0, 1.0)
}

impl Stretch {
    fn shift(&self, ahead: f64) -> f64 {
        if self.lanes.side == 0.0 {
            0.0
        } else {
            self.lanes.shift(ahead)
        }
    }

    /// The ends of the part that is in view.
    fn visible(&self, builder: &MeshBuilder<'_>) -> [f64; 2] {
        let (low, high) = builder.camera.footprint;
        [self.lanes.starts.max(low.1), self.ends.min(high.1)]
    }

    /// The straight pieces in view.
    fn pieces(&self, builder: &MeshBuilder<'_>) -> Vec<[f64; 2]> {
        let [from, to] = self.visible(builder);
        let is_inside = |&joint: &f64| self.lanes.side != 0.0 && from < joint && joint < to;
        let joints = self.lanes.joints().filter(is_inside);
        let joints: Vec<f64> = [from].into_iter().chain(joints).chain([to]).collect();
        joints
            .array_windows()
            .copied()
            .filter(|_| from < to)
            .collect()
    }

    /// The corners of a strip between two distances across, which follows the stretch.
    fn strip(
        &self,
        builder: &MeshBuilder<'_>,
        [left, right]: [f64; 2],
        [near, far]: [f64; 2],
    ) -> [Spot; 4] {
        let (low, high) = builder.camera.footprint;
        [(left, near), (right, near), (right, far), (left, far)].map(|(across, ahead)| {
            let across = across.clamp(low.0 - RAMP_REACH, high.0 + RAMP_REACH);
            (across + self.shift(ahead), ahead)
        })
    }

    /// The shoulders, or what lies `beyond` them.
    fn shoulders(&self, builder: &mut MeshBuilder<'_>, beyond: f64, color: Paint) {
        for piece in self.pieces(builder) {
            for (side, edge) in SIDES.into_iter().zip([self.lanes.left, self.lanes.right]) {
                let inner = edge + side * beyond.min(SHOULDER / 2.0);
                let across = [inner, edge + side * (SHOULDER + beyond)];
                builder.pave(self.strip(builder, across, piece), color);
            }
        }
    }

    fn surface(&self, builder: &mut MeshBuilder<'_>) {
        let Ramp {
            side,
            left,
            right,
            starts,
            ..
        } = self.lanes;
        let look = builder.look;
        // Along the road, the ramps cross the lanes of the other colour.
        let is_tinted = side != 0.0 && builder.camera.layout.road == Road::Across;
        let tint = if is_tinted {
            RAMP_TINT * look.dusk.z
        } else {
            0.0
        };
        let paint = builder.exit_paint(side).unwrap_or(look.asphalt);
        let color = |ahead: f64| -> Tint {
            let share = ((ahead - starts) / RAMP_TINTING).clamp(0.0, 1.0) as f32;
            veil(look.asphalt.lerp(paint, tint * share), 1.0)
        };
        for piece in self.pieces(builder) {
            let spots = self.strip(builder, [left, right], piece);
            let corners = spots.map(|spot| (builder.camera.flat(spot), color(spot.1)));
            builder.lay(corners, Edge::Sealed);
        }
    }

    /// The lanes that may be in view, counted from the stretch's left.
    fn lanes_in_view(&self, builder: &MeshBuilder<'_>) -> Range<i64> {
        let (low, high) = builder.camera.footprint;
        let lane_at = |across: f64| ((across - self.lanes.left) / LANE).round() as i64;
        lane_at(low.0 - RAMP_REACH).max(0)..lane_at(self.lanes.right.min(high.0 + RAMP_REACH))
    }

    /// Every other lane is a little lighter, so that a wide road is not blank and its lanes can be counted.
    fn stripes(&self, builder: &mut MeshBuilder<'_>) {
        let clarity = clarity(builder);
        if self.lanes.side != 0.0 || clarity == 0.0 {
            return;
        }
        let color = veil(builder.look.asphalt * STRIPE_LIGHT, clarity);
        let first = ((self.lanes.left + builder.camera.layout.half().0) / LANE).round() as i64;
        for lane in self
            .lanes_in_view(builder)
            .filter(|lane| (first + lane) % 2 == 1)
        {
            let left = self.lanes.left + lane as f64 * LANE;
            for piece in self.pieces(builder) {
                builder.stain(self.strip(builder, [left, left + LANE], piece), color);
            }
        }
    }

    fn covers(&self, (across, ahead): Spot) -> bool {
        let across = across - self.shift(ahead);
        (self.lanes.starts..self.ends).contains(&ahead)
            && self.lanes.left + EDGE_LINE < across
            && across < self.lanes.right - EDGE_LINE
    }

    /// Edge lines keep off the stretches that are painted before and after this one, and dashes off those before.
    fn markings(&self, builder: &mut MeshBuilder<'_>, [before, after]: [&[Self]; 2]) {
        let camera = builder.camera;
        let Ramp { left, right, .. } = self.lanes;
        let marking = builder.look.marking;
        let length = if before.len() + after.len() == 0 {
            f64::MAX
        } else {
            DASH
        };
        for piece in self
            .pieces(builder)
            .into_iter()
            .flat_map(|piece| parts(piece, length))
        {
            for edge in [left, right] {
                let line = self.strip(
                    builder,
                    [edge - EDGE_LINE / 2.0, edge + EDGE_LINE / 2.0],
                    piece,
                );
                let middle = piece[0].midpoint(piece[1]);
                if !before
                    .iter()
                    .chain(after)
                    .any(|other| other.covers((edge + self.shift(middle), middle)))
                {
                    builder.stain(line, veil(marking, 1.0));
                }
            }
        }
        let clarity = clarity(builder);
        if clarity == 0.0 {
            return;
        }
        let lanes = self.lanes_in_view(builder);
        let lines = lanes.start.max(1)..lanes.end;
        let [from, to] = self.visible(builder);
        for (_, ahead) in camera.layout.passing(DASH_PERIOD, from, to) {
            let ends = [ahead.max(from), (ahead + DASH).min(to)];
            for line in lines.clone().filter(|_| ends[0] < ends[1]) {
                let across = left + line as f64 * LANE;
                let dash = self.strip(
                    builder,
                    [across - LANE_LINE / 2.0, across + LANE_LINE / 2.0],
                    ends,
                );
                if camera.sees(camera.world(dash[0], 0.0), DASH as f32)
                    && !before.iter().any(|other| other.covers(dash[0]))
                {
                    builder.stain(dash, veil(marking, clarity * DASH_STRENGTH));
                }
            }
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

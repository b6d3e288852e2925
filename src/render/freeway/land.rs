//! The land beside the road. Each plot follows from its number along the road, so nothing repeats and nothing jumps.

use super::{
    builder::MeshBuilder,
    camera::Camera,
    landmarks::Landmark,
    look::{Paint, veil},
    props::{Prop, PropKind},
};
use crate::scene::planned::ease;
use crate::scene::world::{Proportions, SIDES, Spot};
use crate::support::random::Rng;

/// The schematic road's shoulder in metres. Lengths in this file are for that road, and grow with the scenery.
const SHOULDER: f64 = Proportions::SCHEMATIC.shoulder;
/// In metres: the belt along the road, and the plots beyond it with the gap between them.
const BELT: [f64; 2] = [SHOULDER + 3.2, 11.0];
const PLOT_WIDTH: f64 = 24.0;
const PLOT_LENGTH: f64 = 34.0;
/// No part of a plot, or of what stands on it, is further from its middle.
const PLOT_REACH: f32 = 27.0;
const HEADLAND: f64 = 1.2;
const FURROWS: u32 = 7;
const FURROW_SHADE: f32 = 0.93;
const LAMP_PERIOD: f64 = 38.0;
const LAMP_SETBACK: f64 = 1.2;
/// The least and the greatest size of a prop.
const SIZES: [f32; 2] = [0.75, 1.25];
/// The units to a metre from which there are plots, and over which props grow on them.
const PLOTS_FROM: f32 = 1.0;
const PROPS_FROM: [f32; 2] = [1.6, 2.4];
/// Between the camera and the road, nothing tall stands within this many metres of it.
const SIGHT_LINE: f64 = 10.0;
/// The sines of the camera's turn over which such things shrink away.
const SIDEWAYS: [f64; 2] = [0.62, 0.78];
/// The sight line and those sines on a road to scale, whose camera stands lower and looks along the road.
const LOW_SIGHT: (f64, [f64; 2]) = (17.0, [0.02, 0.1]);

/// A road to scale shows more land, which would draw the eye with all its props. A factor that makes a new whim of a prop's own,
/// and the share of the props that are kept by it.
const THINNING: (f32, f32) = (97.0, 0.5);

/// What stands on a plot: so many of each kind.
type Planting = &'static [(PropKind, u32)];
const ROADSIDE: Planting = &[
    (PropKind::Broadleaf, 2),
    (PropKind::Conifer, 2),
    (PropKind::Bush, 4),
    (PropKind::Rock, 1),
];
const MEADOW: Planting = &[
    (PropKind::Broadleaf, 3),
    (PropKind::Bush, 3),
    (PropKind::Rock, 1),
];
const WOOD: Planting = &[(PropKind::Conifer, 11), (PropKind::Broadleaf, 5)];
const FARM: Planting = &[
    (PropKind::House, 1),
    (PropKind::Broadleaf, 2),
    (PropKind::Haystack, 3),
];
const FIELD: Planting = &[];
const PLOTS: [Planting; 8] = [MEADOW, MEADOW, WOOD, WOOD, FARM, FIELD, FIELD, FIELD];

struct Plot {
    side: f64,
    /// The plot's two edges, in metres out from the board's side.
    out: [f64; 2],
    ahead: [f64; 2],
    dice: Rng,
}

/// Lays the fields, and returns what stands on them.
pub fn land(builder: &mut MeshBuilder<'_>, landmarks: &[Landmark]) -> Vec<Prop> {
    let camera = builder.camera;
    let mut props = Vec::new();
    let growth = f64::from(camera.growth);
    if camera.scale() * camera.growth < PLOTS_FROM {
        return props;
    }
    let (low, high) = camera.footprint;
    for side in SIDES {
        let [near, far] = if side < 0.0 {
            [high.0, low.0]
        } else {
            [low.0, high.0]
        }
        .map(|across| side * across - camera.layout.half().0);
        let strip_at = |out: f64| ((out / growth - BELT[1]) / PLOT_WIDTH).floor() as i64;
        for strip in strip_at(near).max(-1)..=strip_at(far) {
            // Neighbouring strips are out of step, like brickwork.
            let stagger = growth * PLOT_LENGTH * (strip % 2) as f64 / 2.0;
            let (first, last) = (low.1 - stagger, high.1 - stagger);
            for (number, ahead) in camera.layout.passing(growth * PLOT_LENGTH, first, last) {
                let mut plot = Plot::new(side, strip, number, (ahead + stagger) / growth);
                if !camera.frames(
                    camera.world(plot.spot(camera, (0.5, 0.5)), 0.0),
                    camera.growth * PLOT_REACH,
                ) {
                    continue;
                }
                let planting = if strip < 0 {
                    ROADSIDE
                } else {
                    plot.sow(builder)
                };
                plot.plant(camera, planting, &mut props);
            }
        }
        for (_, ahead) in camera.layout.passing(growth * LAMP_PERIOD, low.1, high.1) {
            props.push(Prop {
                kind: PropKind::Lamp,
                spot: (
                    camera.layout.edge(side, ahead)
                        + side * (camera.layout.scale.shoulder + LAMP_SETBACK),
                    ahead,
                ),
                size: 1.0,
                whim: 0.0,
            });
        }
    }
    for prop in &mut props {
        prop.size *= camera.growth * stature(camera, prop);
    }
    props.retain(|prop| {
        prop.size > 0.0 && !landmarks.iter().any(|landmark| landmark.covers(prop.spot))
    });
    props
}

/// How much of its size a prop keeps: none if it is on a ramp, in the way, or too far off to see.
fn stature(camera: &Camera, prop: &Prop) -> f32 {
    let (across, ahead) = prop.spot;
    let side = across.signum();
    let out = side * (across - camera.layout.edge(side, ahead)) / f64::from(camera.growth);
    if prop.kind != PropKind::Lamp && out < BELT[0] {
        return 0.0;
    }
    if camera.layout.scale.is_real() && (prop.whim * THINNING.0).fract() > THINNING.1 {
        return 0.0;
    }
    let [from, to] = PROPS_FROM;
    let nearness = ((camera.scale() * camera.growth - from) / (to - from)).clamp(0.0, 1.0);
    let is_tall = !matches!(prop.kind, PropKind::Bush | PropKind::Rock);
    let (sight_line, [from, to]) = if camera.layout.scale.is_real() {
        LOW_SIGHT
    } else {
        (SIGHT_LINE, SIDEWAYS)
    };
    if is_tall && out < sight_line && !camera.stance.is_overhead {
        let sideways = side * camera.stance.turn.to_radians().sin();
        nearness * (1.0 - ease((sideways - from) / (to - from)) as f32)
    } else {
        nearness
    }
}

impl Plot {
    /// Strip -1 is the belt along the road.
    fn new(side: f64, strip: i64, number: i64, ahead: f64) -> Self {
        let inner = BELT[1] + PLOT_WIDTH * strip as f64;
        let seed = (number as u64) << 32 ^ (strip as u64) << 1 ^ u64::from(side > 0.0);
        Self {
            side,
            out: if strip < 0 {
                BELT
            } else {
                [inner + HEADLAND, inner + PLOT_WIDTH]
            },
            ahead: [ahead + HEADLAND, ahead + PLOT_LENGTH],
            dice: Rng::new(seed),
        }
    }

    /// The spot at two shares of the plot's width and length.
    fn spot(&self, camera: &Camera, (out, ahead): (f64, f64)) -> Spot {
        let within = |[from, to]: [f64; 2], share: f64| from + (to - from) * share;
        let growth = f64::from(camera.growth);
        let across = self.side * (camera.layout.half().0 + growth * within(self.out, out));
        (across, growth * within(self.ahead, ahead))
    }

    fn band(&self, camera: &Camera, from: f64, to: f64) -> [Spot; 4] {
        [(from, 0.0), (to, 0.0), (to, 1.0), (from, 1.0)].map(|shares| self.spot(camera, shares))
    }

    /// Chooses what the plot is for, and colours its ground.
    fn sow(&mut self, builder: &mut MeshBuilder<'_>) -> Planting {
        let camera = builder.camera;
        let look = builder.look;
        let planting = PLOTS[self.dice.below(PLOTS.len() as u64) as usize];
        let crop: Paint = look.crops[self.dice.below(look.crops.len() as u64) as usize];
        let color = match planting {
            FIELD => crop,
            WOOD => look.wood,
            _ => look.meadow,
        };
        builder.pave(self.band(camera, 0.0, 1.0), color);
        let step = 1.0 / f64::from(2 * FURROWS + 1);
        for furrow in (0..FURROWS).filter(|_| planting == FIELD) {
            let from = step * f64::from(2 * furrow + 1);
            let shade = veil(crop * FURROW_SHADE, 1.0);
            builder.stain(self.band(camera, from, from + step), shade);
        }
        planting
    }

    /// Each prop gets a square of the plot to itself, so that none stands in another.
    fn plant(&mut self, camera: &Camera, planting: Planting, props: &mut Vec<Prop>) {
        const SQUARE: f64 = 5.4;
        const STRAY: f64 = 0.5;
        if planting.is_empty() {
            return;
        }
        let count = |[from, to]: [f64; 2]| ((to - from) / SQUARE) as u32;
        let wide = count(self.out).max(1);
        let long = count(self.ahead);
        let mut squares: Vec<u32> = (0..wide * long).collect();
        let mut kinds: Vec<PropKind> = planting
            .iter()
            .flat_map(|&(kind, count)| (0..count).map(move |_| kind))
            .collect();
        self.dice.shuffle(&mut squares);
        self.dice.shuffle(&mut kinds);
        for (kind, square) in kinds.into_iter().zip(squares) {
            let mut share = |index: u32, count: u32| {
                (f64::from(index) + 0.5 + STRAY * (f64::from(self.dice.unit()) - 0.5))
                    / f64::from(count)
            };
            let shares = (share(square % wide, wide), share(square / wide, long));
            props.push(Prop {
                kind,
                spot: self.spot(camera, shares),
                size: SIZES[0] + (SIZES[1] - SIZES[0]) * self.dice.unit(),
                whim: self.dice.unit(),
            });
        }
    }
}

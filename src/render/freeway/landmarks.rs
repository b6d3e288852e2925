//! What the traffic passes now and then: signs, rivers and overpasses.

use glam::Vec3;

use super::{
    builder::MeshBuilder,
    camera::Camera,
    look::{CONCRETE, ROOFS, SUN, WALL},
    outline::oblong,
    signs,
};
use crate::scene::file::Road;
use crate::scene::planned::{ShownRun, ease};
use crate::scene::world::{SIDES, Spot};

/// The metres after which the landmarks come round again, and where each is from the board's front at tick 0.
const PERIOD: f64 = 300.0;
const ROUND: [(LandmarkKind, f64); 4] = [
    (LandmarkKind::Signs, 16.0),
    (LandmarkKind::River, 62.0),
    (LandmarkKind::Overpass, 150.0),
    (LandmarkKind::Signs, 215.0),
];
/// No landmark comes nearer than this to the start of a ramp.
const EXIT_CLEARANCE: f64 = 18.0;
/// The units to a metre from which landmarks show.
const SHOWN: f32 = 1.6;

/// The half width of the water and of its banks, the length of a straight piece, and the size of its bends.
const WATER: f64 = 5.0;
const BANKS: f64 = 6.4;
const REACH: f64 = 5.0;
const MEANDER: f64 = 3.5;
const MEANDER_LENGTH: f64 = 13.0;

/// An overpass: its half width, the heights of its underside, walkway and parapet, and the length of a straight piece.
const DECK: f32 = 1.1;
const DECK_HEIGHTS: [f32; 3] = [4.1, 4.4, 4.9];
const SPAN: f64 = 8.0;
const PARAPET: f32 = 0.2;
/// The metres from the shoulder to a bridge's tower.
const TOWER_SETBACK: f64 = 1.2;
/// Half the width of a bridge's tower, in metres.
const TOWER: f32 = 1.3;
/// A tower's outline: each ring's height in metres, and its width as a share of the tower's.
const TOWER_RINGS: [(f32, f32); 4] = [(0.0, 1.0), (5.4, 1.0), (5.4, 1.25), (6.6, 0.0)];
/// What spans the road fades over so many metres before it could hide a vehicle.
const FADING: f64 = 5.0;

/// What spans the road fades as the camera turns to look back. The larger this factor, the more sudden the fade.
const FACING: f64 = 2.0;
const LOWEST_OVERHEAD: f32 = 3.9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum LandmarkKind {
    Signs,
    River,
    Overpass,
}

#[derive(Clone, Copy, Debug)]
pub struct Landmark {
    kind: LandmarkKind,
    ahead: f64,
}

/// The landmarks in view, from the farthest ahead.
pub fn in_view(camera: &Camera, shown: &ShownRun<'_>) -> Vec<Landmark> {
    let layout = &camera.layout;
    let mut landmarks = Vec::new();
    if camera.scale() < SHOWN {
        return landmarks;
    }
    let growth = f64::from(camera.growth);
    let closures = layout.zones.iter().filter(|zone| zone.color.is_none());
    let starts = layout
        .ramps
        .iter()
        .map(|ramp| ramp.starts)
        .chain(closures.map(|zone| zone.starts));
    let last = starts.fold(f64::MAX, f64::min) - growth * growth * EXIT_CLEARANCE;
    let (low, high) = camera.footprint;
    let front = layout.half().1;
    for (kind, offset) in ROUND {
        // From the side, a bridge would lie across the vehicles all the while that it is in view.
        // The bridge is also too low for trucks that are to scale.
        if kind == LandmarkKind::Overpass && (camera.stance.is_sideways() || layout.scale.is_real())
        {
            continue;
        }
        if kind != LandmarkKind::Signs && !shown.planned.scene.view.scenery {
            continue;
        }
        // An explanation has its own words, and along the road cars sort to the back and front, not to the sides.
        if kind == LandmarkKind::Signs
            && (shown.planned.scene.video.explain || shown.road == Road::Along)
        {
            continue;
        }
        let start = front + growth * offset;
        let rounds = layout.passing(
            growth * PERIOD,
            low.1 - start - BANKS,
            high.1 - start + BANKS,
        );
        let places = rounds.map(|(_, ahead)| ahead + start);
        let shown = places.filter(|ahead| (low.1 - 2.0 * BANKS..last).contains(ahead));
        landmarks.extend(shown.map(|ahead| Landmark { kind, ahead }));
    }
    landmarks.sort_by(|a, b| b.ahead.total_cmp(&a.ahead));
    landmarks
}

impl Landmark {
    /// Whether nothing may grow at a spot.
    pub fn covers(&self, (across, ahead): Spot) -> bool {
        match self.kind {
            LandmarkKind::Signs => false,
            LandmarkKind::River => (ahead - self.river_at(across)).abs() < BANKS + 1.0,
            LandmarkKind::Overpass => (ahead - self.ahead).abs() < f64::from(3.0 * TOWER),
        }
    }

    fn river_at(&self, across: f64) -> f64 {
        self.ahead + MEANDER * (across / MEANDER_LENGTH).sin()
    }

    /// The pieces of a thing that crosses the whole view, as their ends across the road.
    fn pieces(camera: &Camera, length: f64) -> impl Iterator<Item = [f64; 2]> + use<> {
        let (low, high) = camera.footprint;
        let numbers = (low.0 / length).floor() as i64..=(high.0 / length) as i64;
        numbers.map(move |number| [number, number + 1].map(|end| end as f64 * length))
    }

    /// What lies under the road.
    pub fn lay(&self, builder: &mut MeshBuilder<'_>) {
        /// The half width of the middle of the stream, and how much of the sky it mirrors.
        const GLINT: (f64, f32) = (2.2, 0.12);
        if self.kind != LandmarkKind::River {
            return;
        }
        let look = builder.look;
        let glint = look.water.lerp(look.haze, GLINT.1);
        let road = builder.camera.layout.half().0;
        for (half, color) in [(BANKS, look.verge), (WATER, look.water), (GLINT.0, glint)] {
            for [left, right] in Self::pieces(builder.camera, REACH) {
                if left < -road || right > road {
                    let corners = [(left, -half), (right, -half), (right, half), (left, half)];
                    builder.pave(
                        corners.map(|(across, out)| (across, self.river_at(across) + out)),
                        color,
                    );
                }
            }
        }
    }

    /// What stands beside the road on one side.
    pub fn stand(&self, builder: &mut MeshBuilder<'_>, side: f64) {
        if self.kind == LandmarkKind::Signs && builder.camera.stance.is_sideways() {
            signs::waysides(builder, side, self.ahead);
        }
    }

    /// What spans the road.
    pub fn span(&self, builder: &mut MeshBuilder<'_>) {
        let camera = builder.camera;
        let covers = self.ahead + f64::from(LOWEST_OVERHEAD / camera.stance.pitch().tan() - DECK);
        let clear = ease((covers - camera.layout.half().1) / FADING + 0.5);
        let is_from_behind = ease(FACING * camera.stance.turn.to_radians().cos());
        builder.fade((clear * is_from_behind) as f32);
        match self.kind {
            _ if builder.opacity == 0.0 => {}
            LandmarkKind::Signs if !camera.stance.is_sideways() => {
                signs::gantry(builder, self.ahead)
            }
            LandmarkKind::Overpass => self.overpass(builder),
            _ => {}
        }
        builder.opacity = 1.0;
    }

    /// A footbridge between two stair towers.
    fn overpass(&self, builder: &mut MeshBuilder<'_>) {
        let camera = builder.camera;
        let look = builder.look;
        let concrete = CONCRETE * look.dusk;
        let [underside, walkway, top] = DECK_HEIGHTS;
        let end = camera.layout.half().0 + camera.layout.scale.shoulder + TOWER_SETBACK;
        let spans: Vec<[f64; 2]> = Self::pieces(camera, SPAN)
            .map(|ends| ends.map(|across| across.clamp(-end, end)))
            .filter(|[left, right]| left < right)
            .collect();
        let cast = SUN * walkway / SUN.y;
        for &[left, right] in &spans {
            let corners = [(left, -DECK), (right, -DECK), (right, DECK), (left, DECK)];
            let shadow = corners.map(|(across, out)| {
                (
                    across - f64::from(cast.x),
                    self.ahead + f64::from(out + cast.z),
                )
            });
            builder.stain(shadow, look.shadow * builder.opacity);
        }
        // Each beam is between two offsets along the road and two heights, from the far side to the near one.
        let beams = [
            ([-DECK, PARAPET - DECK], [walkway, top], concrete),
            (
                [PARAPET - DECK, DECK - PARAPET],
                [walkway; 2],
                ROOFS[0] * look.dusk,
            ),
            ([DECK - PARAPET, DECK], [underside, top], concrete),
        ];
        for ([front, back], [low, high], color) in beams {
            for ends in &spans {
                let [left, right] = ends.map(|across| camera.world((across, self.ahead), 0.0));
                let section = [(front, low), (front, high), (back, high), (back, low)];
                let ring = |foot: Vec3| section.map(|(z, y)| foot + Vec3::new(0.0, y, z));
                builder.stand_at(left);
                builder.band(&ring(left), &ring(right), color);
            }
        }
        for side in SIDES {
            tower(builder, (side * (end + f64::from(TOWER)), self.ahead));
        }
    }
}

fn tower(builder: &mut MeshBuilder<'_>, spot: Spot) {
    let foot = builder.camera.world(spot, 0.0);
    let dusk = builder.look.dusk;
    let rings = TOWER_RINGS.map(|(height, share)| {
        let half = share * TOWER;
        oblong(height, half, [-half, half])
    });
    builder.shadow(spot, rings.concat());
    let [ground, top, eaves, peak] = rings.map(|ring| ring.map(|point| foot + point));
    builder.stand_at(foot);
    builder.band(&ground, &top, WALL * dusk);
    builder.band(&eaves, &peak, ROOFS[0] * dusk);
}

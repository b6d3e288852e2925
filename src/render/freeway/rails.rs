//! The guard rails.

use glam::Vec3;

use super::{
    builder::MeshBuilder,
    look::{STEEL, SUN},
};
use crate::scene::world::Spot;

/// In metres: from post to post, which grows with the scenery, and a post's thickness.
const BAY: f64 = 4.0;
const POST: f32 = 0.16;
/// The heights of the beam's foot and top, and its thickness.
const BEAM: [f32; 2] = [0.42, 0.8];
const THICKNESS: f32 = 0.14;
/// The units to a metre from which a rail shows, and from which it has posts and a shadow.
const SHOWN: f32 = 2.5;
const DETAILED: f32 = 6.0;
const POST_SHADE: f32 = 0.72;

pub fn rail(builder: &mut MeshBuilder<'_>, side: f64) {
    let camera = builder.camera;
    if camera.scale() < SHOWN {
        return;
    }
    let steel = STEEL * builder.look.dusk;
    let [low, high] = BEAM;
    let section = |foot: Vec3| {
        let half = THICKNESS / 2.0;
        [(half, low), (-half, low), (-half, high), (half, high)]
            .map(|(x, y)| foot + Vec3::new(x, y, 0.0))
    };
    let (from, to) = camera.footprint;
    let length = BAY * f64::from(camera.growth);
    let mut bays: Vec<[Spot; 2]> = Vec::new();
    for (_, ahead) in camera.layout.passing(length, from.1, to.1) {
        let [near, far] = [ahead, ahead + length].map(|ahead| camera.layout.barriers(side, ahead));
        let both = near
            .into_iter()
            .zip(far)
            .filter_map(|(near, far)| near.zip(far));
        bays.extend(both.map(|(near, far)| [(near, ahead), (far, ahead + length)]));
    }
    bays.retain(|ends| camera.sees(camera.world(ends[0], 0.0), length as f32));
    if camera.up.z < 0.0 {
        bays.reverse();
    }
    for ends in bays {
        let [near, far] = ends.map(|spot| camera.world(spot, 0.0));
        builder.stand_at(near.midpoint(far));
        if camera.size_at(near) >= DETAILED {
            let cast = |(across, ahead): Spot, height: f32| {
                let reach = SUN * height / SUN.y;
                (across - f64::from(reach.x), ahead + f64::from(reach.z))
            };
            let shadow = [(0, low), (1, low), (1, high), (0, high)]
                .map(|(end, height)| cast(ends[end], height));
            builder.stain(shadow, builder.look.shadow);
            let middle = near.midpoint(far);
            builder.bar(middle, middle + Vec3::Y * low, POST, steel * POST_SHADE);
        }
        builder.band(&section(near), &section(far), steel);
    }
}

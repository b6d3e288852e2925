//! Everything in view, in the order in which it is painted.

use std::cmp::Reverse;

use glam::UVec2;

use super::{
    builder::MeshBuilder,
    camera::Camera,
    floor::floor,
    land::land,
    landmarks::{self, Landmark},
    mesh::RoadMesh,
    posts::{SIGN_WIDTH, SignPost, sign_posts},
    props::Prop,
    rails::rail,
    road::road,
    signs,
    sky::sky,
    vehicles, works,
};
use crate::scene::planned::{Mark, ShownRun, ease};
use crate::scene::world::SIDES;

/// Builds the view for a picture of `size` pixels.
pub fn build(shown: &ShownRun<'_>, marks: &[Mark], camera: &Camera, size: UVec2) -> RoadMesh {
    let size = size.max(UVec2::ONE);
    let mut builder = MeshBuilder::new(camera, shown, size.as_vec2());
    let has_scenery = shown.planned.scene.view.scenery;
    let landmarks = landmarks::in_view(camera, shown);
    let cars = vehicles::in_view(camera, shown);
    let is_sideways = camera.stance.is_sideways();
    let exits = sign_posts(&camera.layout, is_sideways, camera.sign_letters);
    let exits: Vec<SignPost> = exits.filter(|_| !camera.is_far_out()).collect();

    let mut props = if has_scenery {
        land(&mut builder, &landmarks)
    } else {
        Vec::new()
    };
    props.retain(|prop| {
        !exits
            .iter()
            .any(|post| crowds(prop, post, camera.sign_letters))
    });
    // The bits of floats that are not negative are in the same order as the floats.
    props.sort_by_cached_key(|prop| {
        Reverse(
            camera
                .flat(prop.spot)
                .distance_squared(camera.eye())
                .to_bits(),
        )
    });
    landmarks
        .iter()
        .for_each(|landmark| landmark.lay(&mut builder));
    road(&mut builder, shown);
    works::lay(&mut builder);
    floor(&mut builder, shown, marks, &cars);

    for side in SIDES.into_iter().filter(|&side| !camera.is_beside(side)) {
        roadside(&mut builder, side, &props, &landmarks);
        if has_scenery {
            rail(&mut builder, side);
        }
    }
    works::stand(&mut builder);
    vehicles::vehicles(&mut builder, shown, marks, &cars);
    for side in SIDES.into_iter().filter(|&side| camera.is_beside(side)) {
        if has_scenery {
            rail(&mut builder, side);
        }
        roadside(&mut builder, side, &props, &landmarks);
    }
    // In an explanation they would stand behind its words until the vehicles leave.
    if shown.planned.scene.video.explain {
        builder.fade(ease((shown.drive.odometer - shown.drive.ends_at).0) as f32);
    }
    for post in &exits {
        signs::at_exit(&mut builder, post);
    }
    builder.opacity = 1.0;
    landmarks
        .iter()
        .for_each(|landmark| landmark.span(&mut builder));
    // The sky lies over the ground and its shadows, and so behind all that stands.
    sky(&mut builder, has_scenery);
    RoadMesh {
        size,
        background: if has_scenery {
            builder.look.grass
        } else {
            builder.look.plain
        },
        layers: builder.meshes,
    }
}

/// Whether a prop stands too near to a sign.
fn crowds(prop: &Prop, post: &SignPost, letters: f32) -> bool {
    const NEAREST: f64 = 3.0;
    let reach = f64::from(SIGN_WIDTH * letters) / 2.0 + NEAREST;
    let aside = (prop.spot.0 - post.spot.0).abs();
    let along = (prop.spot.1 - post.spot.1).abs();
    match post.half_span {
        Some(half_span) => aside < half_span + reach && along < NEAREST,
        None => aside < 2.0 * NEAREST && along < reach,
    }
}

fn roadside(builder: &mut MeshBuilder<'_>, side: f64, props: &[Prop], landmarks: &[Landmark]) {
    for prop in props.iter().filter(|prop| prop.spot.0.signum() == side) {
        prop.draw(builder);
    }
    for landmark in landmarks {
        landmark.stand(builder, side);
    }
    signs::at_starts(builder, side);
}

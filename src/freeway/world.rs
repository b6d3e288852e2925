//! Everything in view, in the order in which it is painted.

use bevy::math::Vec2;

use super::{
    camera::Camera,
    floor::floor,
    land::land,
    landmarks::{self, Landmark},
    layout::SIDES,
    look::Look,
    posts::{SIGN_WIDTH, SignPost, sign_posts},
    props::Prop,
    rails::rail,
    road::road,
    sculptor::Sculptor,
    signs,
    sky::sky,
    traffic,
};
use crate::show::{Mark, Picture, ease};

/// Builds the view for a canvas of `size` pixels, which is to be cleared to the colour of grass.
pub fn sculpt<'a>(
    picture: &Picture<'_>,
    marks: &[Mark],
    camera: &'a Camera,
    size: Vec2,
) -> Sculptor<'a> {
    let mut sculptor = Sculptor::new(camera, Look::of(picture.theme), size);
    let landmarks = landmarks::in_view(camera, picture);
    let cars = traffic::in_view(camera, picture);
    let is_sideways = camera.stance.is_sideways();
    let exits = sign_posts(&camera.layout, is_sideways, camera.sign_letters);
    let exits: Vec<SignPost> = exits.filter(|_| !camera.is_far_out()).collect();

    let mut props = land(&mut sculptor, &landmarks);
    props.retain(|prop| {
        !exits
            .iter()
            .any(|post| crowds(prop, post, camera.sign_letters))
    });
    let remoteness = |prop: &Prop| camera.flat(prop.spot).distance_squared(camera.eye());
    props.sort_by(|a, b| remoteness(b).total_cmp(&remoteness(a)));
    landmarks
        .iter()
        .for_each(|landmark| landmark.lay(&mut sculptor));
    road(&mut sculptor);
    floor(&mut sculptor, picture, marks, &cars);

    for side in SIDES.into_iter().filter(|&side| !camera.is_beside(side)) {
        roadside(&mut sculptor, side, &props, &landmarks);
        rail(&mut sculptor, side);
    }
    traffic::vehicles(&mut sculptor, picture, marks, &cars);
    for side in SIDES.into_iter().filter(|&side| camera.is_beside(side)) {
        rail(&mut sculptor, side);
        roadside(&mut sculptor, side, &props, &landmarks);
    }
    // In an explanation they would stand behind its words until the vehicles leave.
    if picture.show.scene.video.explain {
        sculptor.opacity = ease(picture.drive.odometer - picture.drive.ends_at) as f32;
    }
    for post in &exits {
        signs::at_exit(&mut sculptor, post);
    }
    sculptor.opacity = 1.0;
    landmarks
        .iter()
        .for_each(|landmark| landmark.span(&mut sculptor));
    // It lies over the ground and its shadows, and so behind all that stands.
    sky(&mut sculptor);
    sculptor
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

fn roadside(sculptor: &mut Sculptor<'_>, side: f64, props: &[Prop], landmarks: &[Landmark]) {
    for prop in props.iter().filter(|prop| prop.spot.0.signum() == side) {
        prop.draw(sculptor);
    }
    for landmark in landmarks {
        landmark.stand(sculptor, side);
    }
}

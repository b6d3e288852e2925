//! The signs that announce the exits, and those that stand at them.

use glam::Vec3;

use super::{
    Camera,
    builder::MeshBuilder,
    layout::{SHOULDER, SIDES, Spot},
    lettering::EXITS,
    look::{STEEL, WHITE, exit_paint},
    outline::{arrow, chamfered},
    posts::{BOARD_CLEARANCE, PORTAL_CLEARANCE, SIGN_HEIGHT, SIGN_WIDTH, SignPost, setback},
};

/// In sizes of the lettering.
const BORDER: f32 = 0.09;
const CORNER: f32 = 0.16;
const ARROW: f32 = 0.5;
const ARROW_PLACE: f32 = 3.05;
const WORDS_PLACE: f32 = 0.62;
const POST: f32 = 0.24;
const CHORD: f32 = 0.13;
const TRUSS_DEPTH: f32 = 0.9;
const TRUSS_BAY: f32 = 1.2;
/// A board's posts stand at this share of its half width.
const STANCE: f32 = 0.7;
const MOST_BAYS: f32 = 160.0;
/// Signs are darker than the vehicles, more so at night.
const SHADE_BY_DAY: f32 = 0.8;
const SHADE_BY_NIGHT: f32 = 0.62;
/// How much a sign leans back to face the camera, so that it reads from high up.
const LEAN: f32 = 0.75;
/// The lettering of a gantry over the whole road: its least size in metres, and its size in widths of the road.
const GANTRY_LETTERS: (f32, f32) = (0.8, 0.024);
const LARGEST_GANTRY_LETTERS: f32 = 2.0;
/// A sign beside the road is this much of an exit's sign.
const WAYSIDE_LETTERS: f32 = 0.7;
/// Half the metres of the widest ramp whose sign stands over its middle.
const WIDEST_CENTRED: f64 = 22.0;
/// A gantry's posts are this far from the road.
const GANTRY_SETBACK: f64 = SHOULDER + 1.1;

/// The sign of one exit, with the middle of its lower edge at `base`.
fn sign(builder: &mut MeshBuilder<'_>, side: f64, base: Vec3, right: Vec3, letters: f32) {
    let camera = builder.camera;
    let facing = (camera.up - right * camera.up.dot(right)).normalize_or(Vec3::Y);
    let lean = if camera.stance.is_overhead { 1.0 } else { LEAN };
    let up = Vec3::Y.lerp(facing, lean).normalize() * letters;
    let right = right * letters;
    let center = base + up * SIGN_HEIGHT / 2.0;
    let plate = |inset: f32| {
        let half = SIGN_HEIGHT / 2.0 - inset;
        chamfered(
            0.0,
            SIGN_WIDTH / 2.0 - inset,
            [-half, half],
            CORNER - inset / 2.0,
        )
        .map(|point| center + right * point.x - up * point.z)
    };
    let (shade, white) = if builder.look.is_night {
        (SHADE_BY_NIGHT, WHITE * SHADE_BY_DAY)
    } else {
        (SHADE_BY_DAY, WHITE)
    };
    builder.flat(&plate(0.0), white);
    builder.flat(&plate(BORDER), exit_paint(side) * shade);
    // The arrow points the way that the exit lies on the screen.
    let exit = Vec3::X * side as f32;
    let (forward, across) = if camera.stance.is_sideways() {
        (up * exit.dot(camera.up).signum(), right)
    } else {
        (right * exit.dot(right).signum(), up)
    };
    let end = right * side as f32;
    let (head, shaft) = arrow(center + end * ARROW_PLACE, forward * ARROW, across * ARROW);
    builder.flat(&head, white);
    builder.flat(&shaft, white);
    EXITS[usize::from(side > 0.0)].draw(builder, center - end * WORDS_PLACE, right, up, white);
}

fn legibility(camera: &Camera, base: Vec3, letters: f32) -> f32 {
    camera.legibility(
        base + camera.up * SIGN_HEIGHT * letters / 2.0,
        [SIGN_WIDTH * letters, SIGN_HEIGHT * letters],
    )
}

/// A post with its shadow.
fn post(builder: &mut MeshBuilder<'_>, spot: Spot, top: Vec3, thickness: f32) {
    let foot = builder.camera.world(spot, 0.0);
    let half = Vec3::Z * thickness / 2.0;
    let rise = top - foot;
    builder.shadow(spot, [-half, half, rise - half, rise + half]);
    builder.stand_at(foot);
    builder.bar(foot, top, thickness, STEEL * builder.look.dusk);
}

/// A sign on two posts beside the road, which faces the camera.
fn board(builder: &mut MeshBuilder<'_>, side: f64, spot: Spot, letters: f32) {
    let camera = builder.camera;
    let base = camera.world(spot, BOARD_CLEARANCE);
    if !camera.sees(base, SIGN_WIDTH * letters) {
        return;
    }
    let opacity = builder.opacity;
    builder.opacity *= legibility(camera, base, letters);
    let half = camera.right * SIGN_WIDTH * letters / 2.0;
    for end in [-STANCE, STANCE] {
        let foot = camera.spot(base + half * end);
        post(
            builder,
            foot,
            base + half * end + Vec3::Y * CHORD * letters,
            POST * letters,
        );
    }
    let [low, high] = [0.0, SIGN_HEIGHT * letters].map(|rise| Vec3::Y * (BOARD_CLEARANCE + rise));
    builder.shadow(spot, [low - half, low + half, high - half, high + half]);
    builder.stand_at(base);
    sign(builder, side, base, camera.right, letters);
    builder.opacity = opacity;
}

/// A truss over the lanes between two spots, with signs at the given distances across.
fn portal(builder: &mut MeshBuilder<'_>, ends: [Spot; 2], signs: &[(f64, f64)], letters: f32) {
    let camera = builder.camera;
    let (low, high) = camera.footprint;
    let ahead = ends[0].1;
    let [left, right] = ends.map(|(across, _)| across.clamp(low.0, high.0));
    let [lower, upper] =
        [0.0, TRUSS_DEPTH].map(|rise| PORTAL_CLEARANCE + (CORNER + rise) * letters);
    let steel = STEEL * builder.look.dusk;

    for end in ends {
        post(builder, end, camera.world(end, upper), POST * letters);
    }

    // The bays are counted from the left end, wherever that is, so that they do not slide as the camera does.
    let span = ends[1].0 - ends[0].0;
    let bay = span / (span / f64::from(TRUSS_BAY * letters)).round().max(2.0);
    let first = ((left - ends[0].0) / bay) as u32;
    let count = ((right - left) / bay).round().min(MOST_BAYS.into()) as u32;
    for number in first..first + count {
        let across = [number, number + 1].map(|node| ends[0].0 + bay * f64::from(node));
        let [from, to] =
            across.map(|across| [lower, upper].map(|height| camera.world((across, ahead), height)));
        let rising = number as usize % 2;
        builder.stand_at(from[0]);
        builder.bar(from[rising], to[1 - rising], CHORD * letters / 2.0, steel);
        builder.bar(from[0], to[0], CHORD * letters, steel);
        builder.bar(from[1], to[1], CHORD * letters, steel);
    }
    // They fade together, so that neither exit seems to lack one.
    let opacity = builder.opacity;
    builder.opacity *= signs
        .iter()
        .map(|&(_, across)| {
            legibility(
                camera,
                camera.world((across, ahead), PORTAL_CLEARANCE),
                letters,
            )
        })
        .fold(1.0, f32::min);
    for &(side, across) in signs {
        let base = camera.world((across, ahead), PORTAL_CLEARANCE);
        builder.stand_at(base);
        sign(
            builder,
            side,
            base,
            Vec3::X * camera.right.x.signum(),
            letters,
        );
    }
    builder.opacity = opacity;
}

pub fn at_exit(builder: &mut MeshBuilder<'_>, post: &SignPost) {
    let letters = builder.camera.sign_letters;
    let (across, ahead) = post.spot;
    match post.half_span {
        None => board(builder, post.side, post.spot, letters),
        Some(half_span) => {
            let reach = (half_span + GANTRY_SETBACK).max(f64::from(SIGN_WIDTH * letters) / 2.0);
            let ends = SIDES.map(|side| (across + side * reach, ahead));
            // Over a very wide ramp the sign stands near the fork, where a clip ends.
            let inwards = if half_span > WIDEST_CENTRED {
                half_span - WIDEST_CENTRED / 2.0
            } else {
                0.0
            };
            let letters = if inwards > 0.0 {
                letters.min(LARGEST_GANTRY_LETTERS)
            } else {
                letters
            };
            portal(
                builder,
                ends,
                &[(post.side, across - post.side * inwards)],
                letters,
            );
        }
    }
}

/// From the side, a sign along the way stands on its own exit's verge.
pub fn wayside(builder: &mut MeshBuilder<'_>, side: f64, ahead: f64) {
    let camera = builder.camera;
    let letters = (WAYSIDE_LETTERS * camera.sign_letters).min(LARGEST_GANTRY_LETTERS);
    let out = setback(
        letters,
        camera.is_beside(side) || camera.stance.is_overhead && side > 0.0,
    );
    board(
        builder,
        side,
        (camera.layout.edge(side, ahead) + side * out, ahead),
        letters,
    );
}

/// A gantry over the whole road, with a sign for each exit.
pub fn gantry(builder: &mut MeshBuilder<'_>, ahead: f64) {
    let half = builder.camera.layout.half().0;
    let reach = half + GANTRY_SETBACK;
    let (least, share) = GANTRY_LETTERS;
    let letters = (2.0 * share * half as f32)
        .clamp(least, LARGEST_GANTRY_LETTERS)
        .min(reach as f32 / (SIGN_WIDTH + 1.0));
    // Side by side, they keep clear of the cards in the corners.
    let from_middle = f64::from(letters * (SIGN_WIDTH + 1.0)) / 2.0;
    let ends = SIDES.map(|side| (side * reach, ahead));
    portal(
        builder,
        ends,
        &SIDES.map(|side| (side, side * from_middle)),
        letters,
    );
}

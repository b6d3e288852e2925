//! The signs that announce the exits, and those that stand at them.

use bevy::math::Vec3;

use super::{
    layout::{SHOULDER, SIDES, Spot},
    lettering::EXITS,
    look::{STEEL, WHITE, exit_paint},
    outline::{arrow, chamfered},
    posts::{BOARD_CLEARANCE, PORTAL_CLEARANCE, SIGN_HEIGHT, SIGN_WIDTH, SignPost, setback},
    sculptor::Sculptor,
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
/// A gantry's posts are this far from the road.
const GANTRY_SETBACK: f64 = SHOULDER + 1.1;

/// The sign of one exit, with the middle of its lower edge at `base`.
fn sign(sculptor: &mut Sculptor<'_>, side: f64, base: Vec3, right: Vec3, letters: f32) {
    let camera = sculptor.camera;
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
    let (shade, white) = if sculptor.look.is_night {
        (SHADE_BY_NIGHT, WHITE * SHADE_BY_DAY)
    } else {
        (SHADE_BY_DAY, WHITE)
    };
    let opacity = sculptor.opacity;
    sculptor.opacity *= camera.legibility(center, [SIGN_WIDTH * letters, SIGN_HEIGHT * letters]);
    sculptor.flat(&plate(0.0), white);
    sculptor.flat(&plate(BORDER), exit_paint(side) * shade);
    // The arrow points the way that the exit lies on the screen.
    let exit = Vec3::X * side as f32;
    let (forward, across) = if camera.stance.is_sideways() {
        (up * exit.dot(camera.up).signum(), right)
    } else {
        (right * exit.dot(right).signum(), up)
    };
    let end = right * side as f32;
    let (head, shaft) = arrow(center + end * ARROW_PLACE, forward * ARROW, across * ARROW);
    sculptor.flat(&head, white);
    sculptor.flat(&shaft, white);
    EXITS[usize::from(side > 0.0)].draw(sculptor, center - end * WORDS_PLACE, right, up, white);
    sculptor.opacity = opacity;
}

/// A post with its shadow.
fn post(sculptor: &mut Sculptor<'_>, spot: Spot, top: Vec3, thickness: f32) {
    let foot = sculptor.camera.world(spot, 0.0);
    let half = Vec3::Z * thickness / 2.0;
    let rise = top - foot;
    sculptor.shadow(spot, [-half, half, rise - half, rise + half]);
    sculptor.stand_at(foot);
    sculptor.bar(foot, top, thickness, STEEL * sculptor.look.dusk);
}

/// A sign on two posts beside the road, which faces the camera.
fn board(sculptor: &mut Sculptor<'_>, side: f64, spot: Spot, letters: f32) {
    let camera = sculptor.camera;
    let base = camera.world(spot, BOARD_CLEARANCE);
    if !camera.sees(base, SIGN_WIDTH * letters) {
        return;
    }
    let opacity = sculptor.opacity;
    let center = base + camera.up * SIGN_HEIGHT * letters / 2.0;
    sculptor.opacity *= camera.legibility(center, [SIGN_WIDTH * letters, SIGN_HEIGHT * letters]);
    let half = camera.right * SIGN_WIDTH * letters / 2.0;
    for end in [-STANCE, STANCE] {
        let foot = camera.spot(base + half * end);
        post(
            sculptor,
            foot,
            base + half * end + Vec3::Y * CHORD * letters,
            POST * letters,
        );
    }
    let [low, high] = [0.0, SIGN_HEIGHT * letters].map(|rise| Vec3::Y * (BOARD_CLEARANCE + rise));
    sculptor.shadow(spot, [low - half, low + half, high - half, high + half]);
    sculptor.opacity = opacity;
    sculptor.stand_at(base);
    sign(sculptor, side, base, camera.right, letters);
}

/// A truss over the lanes between two spots, with signs at the given distances across.
fn portal(sculptor: &mut Sculptor<'_>, ends: [Spot; 2], signs: &[(f64, f64)], letters: f32) {
    let camera = sculptor.camera;
    let (low, high) = camera.footprint;
    let ahead = ends[0].1;
    let [left, right] = ends.map(|(across, _)| across.clamp(low.0, high.0));
    let [lower, upper] =
        [0.0, TRUSS_DEPTH].map(|rise| PORTAL_CLEARANCE + (CORNER + rise) * letters);
    let steel = STEEL * sculptor.look.dusk;

    for end in ends {
        post(sculptor, end, camera.world(end, upper), POST * letters);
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
        sculptor.stand_at(from[0]);
        sculptor.bar(from[rising], to[1 - rising], CHORD * letters / 2.0, steel);
        sculptor.bar(from[0], to[0], CHORD * letters, steel);
        sculptor.bar(from[1], to[1], CHORD * letters, steel);
    }
    for &(side, across) in signs {
        let base = camera.world((across, ahead), PORTAL_CLEARANCE);
        sculptor.stand_at(base);
        sign(
            sculptor,
            side,
            base,
            Vec3::X * camera.right.x.signum(),
            letters,
        );
    }
}

pub fn at_exit(sculptor: &mut Sculptor<'_>, post: &SignPost) {
    let letters = sculptor.camera.sign_letters;
    let (across, ahead) = post.spot;
    match post.half_span {
        None => board(sculptor, post.side, post.spot, letters),
        Some(half_span) => {
            let reach = (half_span + GANTRY_SETBACK).max(f64::from(SIGN_WIDTH * letters) / 2.0);
            let ends = SIDES.map(|side| (across + side * reach, ahead));
            portal(sculptor, ends, &[(post.side, across)], letters);
        }
    }
}

/// From the side, a sign along the way stands on its own exit's verge.
pub fn wayside(sculptor: &mut Sculptor<'_>, side: f64, ahead: f64) {
    let camera = sculptor.camera;
    let letters = (WAYSIDE_LETTERS * camera.sign_letters).min(LARGEST_GANTRY_LETTERS);
    let out = setback(
        letters,
        camera.is_beside(side) || camera.stance.is_overhead && side > 0.0,
    );
    board(
        sculptor,
        side,
        (camera.layout.edge(side, ahead) + side * out, ahead),
        letters,
    );
}

/// A gantry over the whole road, with a sign for each exit.
pub fn gantry(sculptor: &mut Sculptor<'_>, ahead: f64) {
    let half = sculptor.camera.layout.half().0;
    let reach = half + GANTRY_SETBACK;
    let (least, share) = GANTRY_LETTERS;
    let letters = (2.0 * share * half as f32)
        .clamp(least, LARGEST_GANTRY_LETTERS)
        .min(reach as f32 / (SIGN_WIDTH + 1.0));
    let from_middle = (half / 2.0).max(f64::from(letters * (SIGN_WIDTH + 1.0)) / 2.0);
    let ends = SIDES.map(|side| (side * reach, ahead));
    portal(
        sculptor,
        ends,
        &SIDES.map(|side| (side, side * from_middle)),
        letters,
    );
}

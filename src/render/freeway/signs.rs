//! The signs that announce the exits, and those that stand at them.

use glam::Vec3;

use super::{
    Camera,
    builder::MeshBuilder,
    lettering::Lettering,
    look::{AMBER, STEEL, WHITE, body_paint, lettering_on},
    outline::{arrow, chamfered},
    posts::{
        BOARD_CLEARANCE, GANTRY_SETBACK, SIGN_HEIGHT, SIGN_WIDTH, SignPost, portal_clearance,
        setback,
    },
};
use crate::render::drawing::{Rgba, TextStyle, font};
use crate::scene::world::{SIDES, Spot, side_of};
use crate::scene::{file::Road, planned::Sign};

/// In sizes of the lettering.
const BORDER: f32 = 0.09;
const CORNER: f32 = 0.16;
const ARROW: f32 = 0.5;
const ARROW_PLACE: f32 = 3.05;
const WORDS_PLACE: f32 = 0.62;
const WORDS_WIDTH: f32 = 5.7;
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
/// The most signs that stand together.
const MOST_SIGNS: usize = 4;
/// The metres that a sign stands before what it names, which grow with the scenery.
const WARNING: f64 = 7.0;
/// The plate under the sign of an exit whose lanes are its own: half its width, its height and its lettering, in sizes of the sign's.
const PLAQUE: [f32; 3] = [2.3, 0.85, 0.62];

/// A sign with the middle of its lower edge at `base`.
fn sign(builder: &mut MeshBuilder<'_>, sign: &Sign, base: Vec3, right: Vec3, letters: f32) {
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
    let paint = body_paint(builder.board, sign.color);
    // A warning sign is as bright as the cones.
    let paint = if sign.color.is_some() {
        paint * shade
    } else {
        paint * white
    };
    let ink = lettering_on(paint) * white;
    builder.flat(&plate(BORDER), paint);
    let (mut middle, mut room) = (center, WORDS_WIDTH + 2.0 * WORDS_PLACE);
    if let Some(side) = sign.exit.map(|side| side_of(side) as f32) {
        // The arrow points the way that the exit lies on the screen.
        let exit = Vec3::X * side;
        let (forward, across) = if camera.stance.is_sideways() {
            (up * exit.dot(camera.up).signum(), right)
        } else {
            (right * exit.dot(right).signum(), up)
        };
        let (head, shaft) = arrow(
            center + right * side * ARROW_PLACE,
            forward * ARROW,
            across * ARROW,
        );
        builder.flat(&head, ink);
        builder.flat(&shaft, ink);
        (middle, room) = (center - right * side * WORDS_PLACE, WORDS_WIDTH);
    }
    if sign.is_exit_only {
        let [half_width, height, size] = PLAQUE;
        let corners = [(-1.0, 0.0), (1.0, 0.0), (1.0, 1.0), (-1.0, 1.0)];
        builder.flat(
            &corners.map(|(x, y)| base + right * half_width * x + up * height * (y - 1.0)),
            AMBER * white,
        );
        let ink = lettering_on(AMBER);
        Lettering::of("EXIT ONLY").draw(
            builder,
            base - up * height / 2.0,
            right * size,
            up * size,
            ink,
        );
    }
    let (lines, size) = fitted(&sign.text, room);
    for (line, number) in lines.iter().zip(0u8..) {
        let rise = size * ((lines.len() - 1) as f32 / 2.0 - f32::from(number));
        Lettering::of(line).draw(builder, middle + up * rise, right * size, up * size, ink);
    }
}

/// A sign's text on one line, or smaller on two, within `room`. Both that and the size are in sizes of the sign's lettering.
fn fitted(text: &str, room: f32) -> (Vec<String>, f32) {
    /// The font size at which the text is measured.
    const MEASURED: f32 = 100.0;
    /// The size of text on two lines.
    const TWO_LINES: f32 = 0.7;
    let style = TextStyle::new(MEASURED, Rgba::WHITE).bold();
    let size = (room * MEASURED / font::width(text, style)).clamp(TWO_LINES, 1.0);
    (
        font::wrap(text, style, room * MEASURED / size + 1.0, 2),
        size,
    )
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
fn board(builder: &mut MeshBuilder<'_>, own: &Sign, spot: Spot, letters: f32) {
    let camera = builder.camera;
    let base = camera.world(spot, BOARD_CLEARANCE);
    if !camera.sees(base, SIGN_WIDTH * letters) {
        return;
    }
    let opacity = builder.opacity;
    builder.fade(legibility(camera, base, letters));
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
    sign(builder, own, base, camera.right, letters);
    builder.opacity = opacity;
}

/// A truss over the lanes between two spots, with signs at the given distances across.
fn portal(builder: &mut MeshBuilder<'_>, ends: [Spot; 2], signs: &[(Sign, f64)], letters: f32) {
    let camera = builder.camera;
    let (low, high) = camera.footprint;
    let ahead = ends[0].1;
    let [left, right] = ends.map(|(across, _)| across.clamp(low.0, high.0));
    let clearance = portal_clearance(&camera.layout.scale);
    let [lower, upper] = [0.0, TRUSS_DEPTH].map(|rise| clearance + (CORNER + rise) * letters);
    let steel = STEEL * builder.look.dusk;

    // The signs fade together, so that neither exit seems to lack one.
    let opacity = builder.opacity;
    let bases = signs
        .iter()
        .map(|&(_, across)| camera.world((across, ahead), clearance));
    let legible = bases
        .map(|base| legibility(camera, base, letters))
        .fold(1.0, f32::min);
    // On a road with entries ahead, an empty gantry would look like an exit that has lost its sign.
    let [truss, plates] = if camera.layout.is_papers() {
        [1.0, legible]
    } else {
        [legible, 1.0]
    };
    builder.fade(truss);
    // Where ramps lie close together, a post would stand in another's lanes.
    let stretches = camera.layout.stretches();
    for end in ends.into_iter().filter(|&end| {
        !stretches
            .iter()
            .any(|stretch| stretch.covers(end, GANTRY_SETBACK))
    }) {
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
    builder.fade(plates);
    // From the side, a sign is turned on its truss so that it can be read.
    let right = if camera.stance.is_sideways() {
        camera.right
    } else {
        Vec3::X * camera.right.x.signum()
    };
    for &(ref own, across) in signs {
        let base = camera.world((across, ahead), clearance);
        builder.stand_at(base);
        sign(builder, own, base, right, letters);
    }
    builder.opacity = opacity;
}

pub fn at_exit(builder: &mut MeshBuilder<'_>, post: &SignPost) {
    let letters = builder.camera.sign_letters;
    let (across, ahead) = post.spot;
    let Some(own) = builder.sign_of(post.entry).cloned() else {
        return;
    };
    match post.half_span {
        None => board(builder, &own, post.spot, letters),
        Some(half_span) => {
            let half_sign = if builder.camera.stance.is_sideways() {
                0.0
            } else {
                f64::from(SIGN_WIDTH * letters) / 2.0
            };
            let reach =
                (half_span + builder.camera.layout.scale.shoulder + GANTRY_SETBACK).max(half_sign);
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
                &[(own, across - post.side * inwards)],
                letters,
            );
        }
    }
}

/// From the side, the signs along the way stand on their own verges, one after another.
pub fn waysides(builder: &mut MeshBuilder<'_>, side: f64, ahead: f64) {
    let pitch = f64::from((SIGN_WIDTH + 1.0) * WAYSIDE_LETTERS * builder.camera.sign_letters);
    let mut signs = builder.signs.clone();
    signs.retain(|sign| side_of(sign.side(builder.board.columns())) == side);
    for (sign, number) in signs.iter().take(MOST_SIGNS).zip(0u8..) {
        wayside(builder, sign, ahead + pitch * f64::from(number));
    }
}

/// The signs on one side that stand where closed and reserved lanes begin, and on a road to scale where ramps do.
pub fn at_starts(builder: &mut MeshBuilder<'_>, side: f64) {
    let camera = builder.camera;
    let layout = &camera.layout;
    let has_ramp_signs = layout.scale.is_real() && layout.road == Road::Across;
    let starts = layout.starts().skip(if has_ramp_signs {
        0
    } else {
        layout.ramps.len()
    });
    let pitch = f64::from((SIGN_WIDTH + 1.0) * WAYSIDE_LETTERS * camera.sign_letters);
    let mut taken: Vec<f64> = Vec::new();
    for (entry, starts) in starts.filter(|_| !camera.is_far_out()) {
        let own = builder
            .sign_of(entry)
            .filter(|sign| side_of(sign.side(builder.board.columns())) == side);
        if let Some(sign) = own.cloned() {
            let mut ahead = starts - WARNING * f64::from(camera.growth);
            while taken.iter().any(|other| (other - ahead).abs() < pitch) {
                ahead -= pitch;
            }
            taken.push(ahead);
            wayside(builder, &sign, ahead);
        }
    }
}

/// A sign on the verge beside its lanes.
fn wayside(builder: &mut MeshBuilder<'_>, sign: &Sign, ahead: f64) {
    let camera = builder.camera;
    let side = side_of(sign.side(builder.board.columns()));
    let letters = (WAYSIDE_LETTERS * camera.sign_letters).min(LARGEST_GANTRY_LETTERS);
    let out = setback(
        &camera.layout.scale,
        letters,
        camera.is_beside(side) || camera.stance.is_overhead && side > 0.0,
    );
    // From behind, a sign stands across the road's direction, and has to clear the lanes by half its width.
    let out = if camera.stance.is_sideways() {
        out
    } else {
        setback(&camera.layout.scale, letters, false) + f64::from(SIGN_WIDTH * letters) / 2.0
    };
    board(
        builder,
        sign,
        (camera.layout.edge(side, ahead) + side * out, ahead),
        letters,
    );
}

/// A gantry over the whole road, with a sign for each thing ahead.
pub fn gantry(builder: &mut MeshBuilder<'_>, ahead: f64) {
    let half = builder.camera.layout.half().0;
    let reach = half + builder.camera.layout.scale.shoulder + GANTRY_SETBACK;
    let (least, share) = GANTRY_LETTERS;
    let count = builder.signs.len().min(MOST_SIGNS);
    let letters = (2.0 * share * half as f32)
        .clamp(least, LARGEST_GANTRY_LETTERS)
        .min(2.0 * reach as f32 / (count.max(1) as f32 * (SIGN_WIDTH + 1.0)));
    // Side by side, the signs keep clear of the cards in the corners.
    let pitch = f64::from(letters * (SIGN_WIDTH + 1.0));
    let places = (0..count).map(|number| pitch * (number as f64 - (count - 1) as f64 / 2.0));
    let signs: Vec<(Sign, f64)> = builder.signs.iter().cloned().zip(places).collect();
    portal(
        builder,
        SIDES.map(|side| (side * reach, ahead)),
        &signs,
        letters,
    );
}

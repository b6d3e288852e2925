//! A vehicle's body and wheels, from the ground up, which is also from back to front for a camera above it.

use std::f32::consts::TAU;

use glam::{Affine3A, EulerRot, Quat, Vec3};

use super::{
    builder::MeshBuilder,
    camera::Camera,
    heavy::Build,
    lettering::Lettering,
    look::{CHROME, Paint, TRIM, TYRE, WHITE, body_paint, lettering_on, paint},
    models::{HALF_WIDTH, MINIVAN, Model, Rear},
    outline::{arrow, chamfered, circle, oblong},
};
use crate::render::drawing::{Livery, Palette, Rect, Symbol};
use crate::scene::file::Road;
use crate::scene::planned::{CarPose, Mileage, Odometer, ShownRun};
use crate::scene::world::{Body, side_of};

/// The units to a metre from which a vehicle has a cabin, then wheels and lamps, and then its small parts.
const SHAPED: f32 = 2.0;

pub const FITTED: f32 = 6.0;
const DETAILED: f32 = 15.0;
/// With fewer units to a metre, the letter on a roof is a spot.
const LETTERED: f32 = 4.0;

/// Half widths, from the ground up.
const SILL_WIDTH: f32 = 0.98;
pub const BODY_WIDTH: f32 = 1.04;
const DECK_WIDTH: f32 = 0.94;
const CABIN_WIDTH: f32 = 0.92;
const EAVES_WIDTH: f32 = 0.82;
const ROOF_WIDTH: f32 = 0.75;
/// The heights of the body's underside and of the top of its dark sill.
const CLEARANCE: f32 = 0.22;
const SILL: f32 = 0.4;
/// How far the rounded edge of the body, and of the roof, goes down and in.
pub const BODY_EDGE: f32 = 0.14;
const ROOF_EDGE: f32 = 0.07;
/// What is cut off the corners.
const TAIL_CUT: f32 = 0.22;
const NOSE_CUT: f32 = 0.36;
const CABIN_CUT: f32 = 0.13;
/// The shares of the cabin's sides that are glass: from end to end, and from foot to top.
const SCREEN: &[[f32; 2]] = &[[0.0, 1.0]];
const SIDE_WINDOWS: &[[f32; 2]] = &[[0.02, 0.47], [0.53, 0.98]];
const GLAZING: [f32; 2] = [0.08, 0.96];
/// Rounded edges, and the bonnet at the windscreen, are this much whiter.
const GLOSS: f32 = 0.1;

const OVERHANG: f32 = 0.86;
const TYRE_WIDTH: f32 = 0.34;
const WHEEL_CORNERS: usize = 10;
/// In radii of the wheel.
const ARCH: f32 = 1.16;
const RIM: f32 = 0.62;
/// How much of the gaps between them the spokes take.
const SPOKE: f32 = 0.3;
/// Slower than the road, at which the spokes would seem to stand or to run backwards.
const TURNS_PER_SECOND: f64 = 1.4;

/// Half the length and half the width of the roof's arrow, and the size of its letter.
const ARROW: [f32; 2] = [0.66, 0.6];
const LETTER: f32 = 1.6;
/// How far the strokes of the cross on a roof reach sideways, and how thick they are likewise, in metres.
const CROSS: [f32; 2] = [0.52, 0.11];
/// How far the strokes of the cross on an ambulance reach, and half their thickness, in metres.
const PLUS: [f32; 2] = [0.85, 0.28];

pub struct Car {
    pub index: usize,
    pub model: Model,
    /// How the vehicle is built, unless it is a car.
    pub build: Option<&'static Build>,
    pub extent: Body,
    pub symbol: Symbol,
    pub paint: Paint,
    pub pose: CarPose,
    /// From the car's own space to the world: for what is on the road, and for what leans on the springs.
    pub chassis: Affine3A,
    pub body: Affine3A,
    /// How large a metre of it looks, but no less than at the focus, so that far vehicles match those near it.
    pub size: f32,
}

impl Car {
    pub fn new(shown: &ShownRun<'_>, camera: &Camera, index: usize) -> Self {
        /// Grey cars differ in brightness by these factors, so that they do not look like one fleet.
        const SHADES: [f32; 5] = [0.9, 1.08, 0.76, 1.0, 0.83];
        let (board, scale) = (shown.board(), &camera.layout.scale);
        let is_fixed = shown.fixed_cell(index).is_some();
        let livery = if is_fixed {
            Livery::FIXED
        } else {
            Palette::of(shown.theme).livery_of(shown, index)
        };
        let paint = match board.vehicles().get(index) {
            Some(vehicle) if !Palette::stands_out(board, index) => {
                let shade = if livery.symbol == Symbol::Blank {
                    SHADES[index % SHADES.len()]
                } else {
                    1.0
                };
                body_paint(board, Some(vehicle.color)) * shade
            }
            _ => paint(livery.paint),
        };
        let kind = shown.planned.kind_of(index);
        let (build, extent) = (Build::of(kind), scale.body(kind));
        let model = match build {
            Some(build) => build.model(extent, scale),
            // A minivan has the most room on its roof for the cross.
            None if is_fixed => MINIVAN,
            None => Model::of(index),
        };
        let stretch = match scale.is_real() {
            true => Vec3::new(
                extent.width as f32 / (2.0 * HALF_WIDTH),
                (extent.width / kind.width()) as f32,
                extent.length as f32 / (2.0 * model.half_length),
            ),
            false => Vec3::ONE,
        };
        let pose = CarPose::of(&camera.layout, shown, index);
        let foot = camera.world(pose.spot, 0.0);
        let heading = Quat::from_rotation_y(-pose.heading as f32);
        let lean = Quat::from_euler(EulerRot::XYZ, pose.pitch as f32, 0.0, pose.roll as f32);
        Self {
            index,
            model,
            build,
            extent,
            symbol: livery.symbol,
            paint,
            pose,
            chassis: Affine3A::from_scale_rotation_translation(stretch, heading, foot),
            body: Affine3A::from_scale_rotation_translation(stretch, heading * lean, foot),
            size: camera.size_at(foot).max(camera.scale()),
        }
    }

    pub fn foot(&self) -> Vec3 {
        self.chassis.translation.into()
    }

    pub fn placed<const N: usize>(&self, points: [Vec3; N]) -> [Vec3; N] {
        points.map(|point| self.body.transform_point3(point))
    }

    /// A point of its own space as one of the flat world, for what lies on the road.
    pub fn on_road(&self, point: Vec3) -> Vec3 {
        self.chassis.transform_point3(point).with_y(0.0)
    }

    /// The point of the flat world that is so many metres to the vehicle's right and behind its middle.
    pub fn around(&self, metres: Vec3) -> Vec3 {
        (self.foot() + Quat::from_rotation_y(-self.pose.heading as f32) * metres).with_y(0.0)
    }

    /// The points that its shadow and its outline follow, in its own space.
    fn extremes(&self) -> impl Iterator<Item = Vec3> {
        let model = self.model;
        let ground = chamfered(0.0, HALF_WIDTH, model.ends(0.0), TAIL_CUT);
        let deck = oblong(model.nose, DECK_WIDTH, model.ends(BODY_EDGE));
        let top = oblong(model.height, EAVES_WIDTH, model.roof);
        ground.into_iter().chain(deck).chain(top)
    }

    /// The part of the screen that the car covers.
    pub fn bounds(&self, camera: &Camera) -> Option<Rect> {
        let points = self
            .extremes()
            .map(|point| self.body.transform_point3(point));
        Rect::bounding(points.filter_map(|point| camera.project(point)))
    }

    pub fn cast_shadow(&self, builder: &mut MeshBuilder<'_>) {
        if self.size >= SHAPED {
            let turned = self
                .extremes()
                .map(|point| self.chassis.transform_vector3(point));
            builder.shadow(self.pose.spot, turned);
        }
    }

    /// Draws as much as the vehicle's size on the screen can show.
    pub fn draw(&self, builder: &mut MeshBuilder<'_>, drive: Mileage) {
        let (model, odometer) = (self.model, drive.odometer);
        let from_behind = builder
            .camera
            .faces(self.foot(), self.body.transform_vector3(Vec3::Z));
        if let Some(build) = self.build {
            self.tyres(builder);
            build.draw(builder, self, from_behind, drive.blink());
            self.wheels(builder, odometer);
            return self.roof_mark(builder);
        }
        if self.size < FITTED {
            let block = |height: f32| self.placed(oblong(height, BODY_WIDTH, model.ends(0.0)));
            builder.solid(&[block(CLEARANCE), block(model.waist)], self.paint);
        } else {
            self.tyres(builder);
            self.lower_body(builder);
            self.wheels(builder, odometer);
        }
        if self.size < SHAPED {
            return;
        }
        if !from_behind || model.rear == Rear::Bed {
            self.rear(builder);
        }
        self.cabin(builder);
        if from_behind && model.rear != Rear::Bed {
            self.rear(builder);
        }
        self.roof_mark(builder);
    }

    /// The body's outline at a `height`, with a corner on each side where the bonnet begins to fall by `drop`.
    fn ring(&self, height: f32, drop: f32, half_width: f32, inset: f32) -> [Vec3; 10] {
        let ends = self.model.ends(inset);
        let tail = chamfered(height, half_width, ends, TAIL_CUT);
        let nose = chamfered(height - drop, half_width, ends, NOSE_CUT);
        let cowl = self.model.cabin[0].max(ends[0] + 2.0 * NOSE_CUT);
        let [right, left] = [half_width, -half_width].map(|x| Vec3::new(x, height, cowl));
        self.placed([
            tail[0], tail[1], tail[2], right, nose[3], nose[4], nose[5], nose[6], left, tail[7],
        ])
    }

    fn lower_body(&self, builder: &mut MeshBuilder<'_>) {
        let Model { waist, nose, .. } = self.model;
        let underside = self.ring(CLEARANCE, 0.0, SILL_WIDTH, BODY_WIDTH - SILL_WIDTH);
        let sill = self.ring(SILL, 0.0, BODY_WIDTH, 0.0);
        let shoulder = self.ring(waist - BODY_EDGE, waist - nose, BODY_WIDTH, 0.0);
        let deck = self.ring(waist, waist - nose, DECK_WIDTH, BODY_EDGE);
        builder.band(&underside, &sill, TRIM);
        builder.band(&sill, &shoulder, self.paint);
        builder.band(&shoulder, &deck, self.paint.lerp(WHITE, GLOSS));
        builder.face(&[0, 1, 2, 3, 8, 9].map(|corner| deck[corner]), self.paint);
        let bonnet = &deck[3..9];
        if let Some(light) = builder.light_on(bonnet) {
            let sheen = [GLOSS, 0.0, 0.0, 0.0, 0.0, GLOSS];
            let colors = sheen.map(|sheen| self.paint.lerp(WHITE, sheen) * light);
            builder.shaded(bonnet.iter().copied().zip(colors));
        }
    }

    fn cabin(&self, builder: &mut MeshBuilder<'_>) {
        let model = self.model;
        let foot = self.placed(chamfered(model.waist, CABIN_WIDTH, model.cabin, CABIN_CUT));
        let eaves = model.height - ROOF_EDGE;
        let eaves = self.placed(chamfered(eaves, EAVES_WIDTH, model.roof, CABIN_CUT));
        let [front, back] = model.roof;
        let ends = [front + ROOF_EDGE, back - ROOF_EDGE];
        let roof = self.placed(chamfered(model.height, ROOF_WIDTH, ends, CABIN_CUT));
        builder.band(&foot, &eaves, self.paint);
        for (side, panes) in [
            (0, SCREEN),
            (2, SIDE_WINDOWS),
            (4, SCREEN),
            (6, SIDE_WINDOWS),
        ] {
            let wall = [foot[side], foot[side + 1], eaves[side + 1], eaves[side]];
            if builder.light_on(&wall).is_some() {
                panes.iter().for_each(|&pane| window(builder, &wall, pane));
            }
        }
        if self.size >= DETAILED {
            builder.band(&eaves, &roof, self.paint.lerp(WHITE, GLOSS));
            builder.face(&roof, self.paint);
            self.mirrors(builder);
        } else {
            builder.face(&eaves, self.paint);
        }
    }

    fn mirrors(&self, builder: &mut MeshBuilder<'_>) {
        const HALF_SIDE: f32 = 0.09;
        const SETBACK: f32 = 0.3;
        for side in [-1.0, 1.0] {
            let x = side * (HALF_WIDTH - HALF_SIDE);
            let center = Vec3::new(
                x,
                self.model.waist + HALF_SIDE,
                self.model.cabin[0] + SETBACK,
            );
            let top = oblong(0.0, HALF_SIDE, [-HALF_SIDE, HALF_SIDE]).map(|point| center + point);
            builder.face(&self.placed(top), self.paint.lerp(WHITE, GLOSS));
        }
    }

    fn rear(&self, builder: &mut MeshBuilder<'_>) {
        const BED_WALL: f32 = 0.16;
        const BED_SHADE: f32 = 0.5;
        const SPOILER_RISE: f32 = 0.22;
        const SPOILER_DEPTH: f32 = 0.36;
        let Model {
            half_length, waist, ..
        } = self.model;
        match self.model.rear {
            Rear::Plain => {}
            Rear::Bed => {
                let ends = [
                    self.model.cabin[1] + BED_WALL,
                    half_length - BODY_EDGE - BED_WALL,
                ];
                let bed = oblong(waist, DECK_WIDTH - BED_WALL, ends);
                builder.face(&self.placed(bed), self.paint * BED_SHADE);
            }
            Rear::Spoiler => {
                let ends = [half_length - SPOILER_DEPTH, half_length];
                let wing = |rise: f32| self.placed(oblong(waist + rise, DECK_WIDTH, ends));
                builder.face(&wing(0.0), self.paint * BED_SHADE);
                builder.solid(
                    &[wing(SPOILER_RISE - ROOF_EDGE), wing(SPOILER_RISE)],
                    self.paint,
                );
            }
        }
    }

    /// An arrow, a letter or a cross, so that colour is never the only cue.
    fn roof_mark(&self, builder: &mut MeshBuilder<'_>) {
        let camera = builder.camera;
        let [front, back] = self.model.roof;
        let [center] = self.placed([Vec3::new(0.0, self.model.height, front.midpoint(back))]);
        let normal = self.body.transform_vector3(Vec3::Y).normalize_or(Vec3::Y);
        let axis = |is_lengthwise: bool| {
            self.body
                .transform_vector3(if is_lengthwise { Vec3::NEG_Z } else { Vec3::X })
        };
        // An ambulance's roof is white, and has a cross in the vehicle's paint unless an arrow says where it leaves.
        let is_ambulance = self.build.is_some_and(Build::has_light_bar);
        let ink = if is_ambulance {
            self.paint
        } else {
            lettering_on(self.paint)
        };
        let cross =
            |builder: &mut MeshBuilder<'_>, strokes: [Vec3; 2], [reach, thickness]: [f32; 2]| {
                for along in strokes {
                    let (long, wide) = (along * reach, normal.cross(along) * thickness);
                    builder.flat(
                        &[
                            center - long - wide,
                            center + long - wide,
                            center + long + wide,
                            center - long + wide,
                        ],
                        ink,
                    );
                }
            };
        let level = axis(camera.stance.is_sideways());
        let right = level * level.dot(camera.right).signum();
        match self.symbol {
            Symbol::Blank | Symbol::Letter(_) if is_ambulance => {
                cross(builder, [axis(true), axis(false)], PLUS)
            }
            Symbol::Blank => {}
            // Nobody could read so small a letter, and its outline has many pieces.
            Symbol::Letter(_) if self.size < LETTERED => {
                let across = right * CROSS[0];
                builder.flat(&circle::<4>(center, across, normal.cross(across), 0.0), ink);
            }
            Symbol::Letter(letter) => {
                Lettering::of(letter.encode_utf8(&mut [0; 4])).draw(
                    builder,
                    center,
                    right * LETTER,
                    normal.cross(right) * LETTER,
                    ink,
                );
            }
            Symbol::Cross => cross(
                builder,
                [-1.0, 1.0].map(|side| axis(true) + axis(false) * side),
                CROSS,
            ),
            Symbol::Arrow(heading) => {
                let forward = axis(camera.layout.road == Road::Along) * side_of(heading) as f32;
                let (head, shaft) =
                    arrow(center, forward * ARROW[0], normal.cross(forward) * ARROW[1]);
                builder.flat(&head, ink);
                builder.flat(&shaft, ink);
            }
        }
    }

    /// For each wheel, the middle of its outer face, the way out from that, and the way that it rolls.
    fn hubs(&self) -> impl Iterator<Item = (Vec3, Vec3, Vec3)> {
        let half_length = self.model.half_length;
        let axle = move |number: usize| match self.build {
            Some(build) => Some((2.0 * build.axles.get(number)? - 1.0) * half_length),
            None => [OVERHANG - half_length, half_length - OVERHANG]
                .get(number)
                .copied(),
        };
        let axles = (0..).map_while(axle).enumerate();
        axles
            .flat_map(|axle| [(-1.0, axle), (1.0, axle)])
            .map(|(side, (number, z))| {
                let steering = if number == 0 {
                    self.pose.steering as f32
                } else {
                    0.0
                };
                let steered = |axis: Vec3| {
                    self.chassis
                        .transform_vector3(Quat::from_rotation_y(-steering) * axis)
                };
                // A steered wheel draws in, and so stays inside its arch.
                let tuck = self.model.wheel * steering.abs() / 2.0;
                let hub = Vec3::new(side * (HALF_WIDTH - tuck), self.model.wheel, z);
                (
                    self.chassis.transform_point3(hub),
                    steered(Vec3::X * side),
                    steered(Vec3::NEG_Z * side),
                )
            })
    }

    /// What shows of the tyres under and beside the body.
    fn tyres(&self, builder: &mut MeshBuilder<'_>) {
        let radius = self.model.wheel;
        let up = builder.camera.up;
        for (hub, out, along) in self.hubs() {
            // Seen from any side, a wheel is as long as its diameter.
            let upright = (up - out * up.dot(out)).normalize_or(along) * radius;
            let inner = hub - out * TYRE_WIDTH;
            builder.flat(
                &[
                    hub - upright,
                    hub + upright,
                    inner + upright,
                    inner - upright,
                ],
                TYRE,
            );
        }
    }

    /// The wheels on the side that the camera sees.
    fn wheels(&self, builder: &mut MeshBuilder<'_>, odometer: Odometer) {
        let spin = (odometer.0 * TURNS_PER_SECOND).fract() as f32 * TAU;
        for (index, (hub, out, along)) in self.hubs().enumerate() {
            let side = if index % 2 == 0 { -1.0 } else { 1.0 };
            let flank = self.chassis.transform_vector3(Vec3::X * side);
            if !builder.camera.faces(hub, flank) {
                continue;
            }
            let disc = |center: Vec3, along: Vec3, share: f32, phase: f32| {
                let radius = share * self.model.wheel;
                circle::<WHEEL_CORNERS>(
                    center,
                    along * radius,
                    self.chassis.transform_vector3(Vec3::Y) * radius,
                    phase,
                )
            };
            let on_body = hub - flank * (HALF_WIDTH - BODY_WIDTH);
            let arch = disc(on_body, Vec3::Y.cross(flank), ARCH, 0.0);
            builder.flat(&arch[..=WHEEL_CORNERS / 2], TRIM);
            builder.flat(&disc(hub, along, 1.0, 0.0), TYRE);
            if !builder.camera.faces(hub, out) {
                continue;
            }
            let rim = disc(hub, along, RIM, -side * spin);
            builder.face(&rim, CHROME);
            if self.size >= DETAILED {
                for &[from, to] in rim.as_chunks::<2>().0 {
                    let gap = [hub, from, to].map(|point| point.lerp(from.midpoint(to), SPOKE));
                    builder.flat(&gap, TRIM);
                }
            }
        }
    }
}

/// Glass in a `wall` of the cabin, between two shares of its length.
pub fn window(builder: &mut MeshBuilder<'_>, wall: &[Vec3; 4], [from, to]: [f32; 2]) {
    let [low, high] = GLAZING;
    let [dark, bright] = builder.look.glass;
    let at = |along: f32, up: f32| {
        wall[0]
            .lerp(wall[1], along)
            .lerp(wall[3].lerp(wall[2], along), up)
    };
    builder.shaded([
        (at(from, low), dark),
        (at(to, low), dark),
        (at(to, high), dark.midpoint(bright)),
        (at(from, high), bright),
    ]);
}

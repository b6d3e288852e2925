//! Fits the whole board into a pane: the angle, lens and distance from which the director's moves start.
//!
//! It is chosen in four steps, and each group of constants below belongs to one of them:
//!
//! 1. `square` stands straight behind or beside the board, and comes as close as the room allows.
//! 2. `new` takes the other of those two sides if cars would be too small to read.
//! 3. `oblique` turns towards three quarters, as far as that costs the cars no size.
//! 4. `relaxed` backs away from a board whose cars are larger than they need be.
//!
//! A long road that is to scale takes the first three steps in one: `along_the_road` lowers the camera and turns it
//! towards the direction of travel, which shortens the gaps between the cars.
//!
//! All steps judge by one number: the length of a car on the screen, against the length that can be read.

use glam::{Quat, Vec2, Vec3};

use super::{
    models::{TYPICAL_HEIGHT, TYPICAL_LENGTH},
    posts::{BOARD_CLEARANCE, PORTAL_CLEARANCE, SIGN_HEIGHT, SIGN_WIDTH, SignPost, sign_posts},
    stance::{Stance, relative},
};
use crate::render::drawing::{Lie, Pane, Rect};
use crate::scene::file::{Mode, Road};
use crate::scene::planned::{Framing, Mileage, Odometer, ShownRun};
use crate::scene::world::{EXIT_TICKS, Junction, RoadLayout, SIDES, Spot};

// How large a car should look
/// A car can be read from the back row at this many sizes of small text, or this share of the pane's shorter side.
const READABLE_TEXTS: f32 = 2.36;
const READABLE_SHARE: f32 = 0.068;
/// On a road with something ahead cars look this many times as large, since few of them matter and each must be seen.
const ROAD_CARS: f32 = 1.3;
/// In readable lengths: a car in a close view, and one so large that the board can leave room around it.
const CLOSE_CAR: f32 = 1.16;
const AMPLE_CAR: f32 = 1.5;

// 1. The square view
/// Each pair is for a small and for a large board, which have so many cells on their longer side. A steeper view
/// keeps small cars apart, and a longer lens keeps the outer ones from leaning.
const SMALL_AND_LARGE: [f64; 2] = [8.0, 24.0];
const TILT_BEHIND: [f64; 2] = [39.0, 52.0];
const TILT_BESIDE: [f64; 2] = [51.0, 57.0];
const FOCAL_IN_PANES: [f64; 2] = [1.45, 2.2];
/// From beside, each lane makes the view steeper, so that cars abreast do not merge into one stack.
const TILT_PER_LANE: f64 = 0.5;
const MOST_TILT_FOR_LANES: f64 = 10.0;
/// In sizes of small text: the room for numbers and names, the margin of the pane, and a sign's lettering.
const WORDS_ROOM: f32 = 1.7;
const MARGIN: f32 = 0.5;
const SIGN_TEXT: f32 = 1.55;
/// In a low pane, words get no more than this share of the height.
const MOST_FOR_WORDS: f32 = 0.14;

// 2. The side
/// Columns stop running from left to right only if that makes cars this much longer.
const GAIN_BY_TURNING: f32 = 1.2;

// 3. The oblique view
/// Degrees off square, the most oblique first. One is taken if cars stay ample, or lose no more than a little.
const OBLIQUE_BEHIND: [f64; 2] = [4.0, 0.0];
const OBLIQUE_BESIDE: [f64; 4] = [16.0, 11.0, 6.0, 0.0];
const LITTLE_LOSS: f32 = 0.985;
/// The least share of a swing that a tight board gets.
const LEAST_FREEDOM: f32 = 0.4;

// 4. Backing away
/// What a board with ample cars shrinks to, from behind and from beside, and the fewest metres that a pane's shorter side shows.
const RELAXED: f32 = 0.78;
const RELAXED_BESIDE: f32 = 0.92;
const LEAST_METRES: f32 = 21.0;
const CLOSEST_METRES: f32 = 7.0;
/// The share of the spare height by which the board sits low, under the sky.
const SINKING: f32 = 0.27;
const CENTRING_ROUNDS: u32 = 6;

// A road to scale
/// In readable lengths of a schematic car: one that can still be read to scale from above, and from a camera beside the road.
const REAL_CARS: [f32; 2] = [0.58, 0.72];
/// The readable lengths of a car in a close view from such a camera.
const REAL_CLOSE_CAR: f32 = 1.55;
/// No lower camera is tried if cars have so many readable lengths.
const REAL_AMPLE_CAR: f32 = 1.3;
/// Each camera's turn and tilt in degrees, and its focal length in the pane's longer side, from the highest camera to the
/// lowest. A low one has a long lens, or the far cars would be specks.
const WIDE_CAMERAS: [(f64, f64, f32); 4] = [
    (72.0, 42.0, 3.0),
    (44.0, 27.0, 3.2),
    (19.0, 13.0, 5.0),
    (7.0, 6.2, 8.0),
];
const UPRIGHT_CAMERAS: [(f64, f64, f32); 4] = [
    (12.0, 48.0, 2.6),
    (11.0, 30.0, 3.2),
    (7.0, 17.0, 5.0),
    (4.0, 9.0, 8.0),
];
/// The fewest metres that a pane's shorter side shows.
const REAL_LEAST_METRES: f32 = 40.0;
/// In sizes of small text: the room that the corner's readings take from the board, and a sign's lettering.
const READINGS_ROOM: f32 = 2.0;
const REAL_SIGN_TEXT: f32 = 1.1;
/// The tilt in degrees that the director's moves are made for. A lower camera makes them smaller.
const MOVING_TILT: f64 = 60.0;
/// The lanes beside the board that stay in view on each side with a ramp: at the board's rear, and at the ramp's first vehicle.
const RAMP_LANES: [f64; 2] = [3.5, 5.0];

// Signs and the overview, which follow from the view
/// With no more than so many sizes of small text for the board, signs beside the road get no room of their own.
const LOW_ROOM: f32 = 9.0;
/// The least and the greatest lettering on a sign, in metres.
const SIGN_LETTERS: [f32; 2] = [1.15, 11.0];
/// The overview's greatest share of the safe area's width and height, and its least side in sizes of small text.
const OVERVIEW_SHARE: [f32; 2] = [0.56, 0.4];
const OVERVIEW_LEAST: f32 = 1.7;
/// The greatest side of a cell in the overview, in sizes of small text.
const OVERVIEW_CELL: f32 = 1.0;

#[derive(Clone, Debug)]
pub struct BoardFit {
    pub(super) pane: Pane,
    pub(super) stance: Stance,
    layout: RoadLayout,
    /// Where the board belongs.
    room: Rect,
}

impl BoardFit {
    pub fn new(shown: &ShownRun<'_>, mode: Mode, pane: &Pane) -> Self {
        let layout = RoadLayout::straight(&shown.planned.scene, shown.board());
        let is_along = layout.road == Road::Along;
        let is_overhead = mode == Mode::Top;
        let natural = Self::square(layout.clone(), pane, is_overhead, is_along);
        let (half_width, half_length) = layout.half();
        if layout.scale.is_real() && !is_overhead && half_length > half_width {
            return natural.along_the_road().relaxed();
        }
        let turned = Self::square(layout.clone(), pane, is_overhead, !is_along);
        // An explanation counts columns, which should stand in a level row.
        let counts = shown.planned.scene.video.explain && layout.size.columns >= layout.size.rows;
        let is_turned = !counts
            && (natural.car_length() < natural.readable() || layout.scale.is_real())
            && turned.car_length() > GAIN_BY_TURNING * natural.car_length();
        let square = if is_turned { turned } else { natural };
        if is_overhead || counts {
            square.relaxed()
        } else {
            square.oblique().relaxed()
        }
    }

    /// From straight behind or straight beside, as close as the board allows.
    fn square(layout: RoadLayout, pane: &Pane, is_overhead: bool, is_sideways: bool) -> Self {
        let Pane { rect, safe, text } = *pane;
        let [small, large] = SMALL_AND_LARGE;
        let cells = f64::from(layout.size.columns.max(layout.size.rows));
        let largeness = ((cells - small) / (large - small)).clamp(0.0, 1.0);
        let by_size = |[small, large]: [f64; 2]| small + (large - small) * largeness;
        let focal = by_size(FOCAL_IN_PANES) as f32 * rect.width.max(rect.height);
        let lanes = 2.0 * layout.half().0 / layout.scale.lane;
        let tilt = if is_sideways {
            by_size(TILT_BESIDE) + (TILT_PER_LANE * lanes).min(MOST_TILT_FOR_LANES)
        } else {
            by_size(TILT_BEHIND)
        };
        let stance = Stance {
            is_overhead,
            turn: if is_sideways { 90.0 } else { 0.0 },
            tilt,
            distance: 1.0,
            nearest: focal * CLOSEST_METRES / rect.width.min(rect.height),
            focal,
            center: Vec2::ZERO,
        };
        // Words take room above and below the frame's safe area, but none beside it.
        let wide = Rect::new(rect.x, safe.y, rect.width, safe.height);
        let words = (WORDS_ROOM * text).min(MOST_FOR_WORDS * safe.height);
        let margin = MARGIN * text;
        let room = match (layout.road, is_sideways) {
            (Road::Across, true) => wide.inset(margin + words, 0.0, margin, 0.0),
            (Road::Along, false) => wide.inset(margin, 0.0, margin + words, 0.0),
            _ => wide.inset(margin, words, margin, words),
        };
        let fit = Self {
            pane: *pane,
            stance,
            layout,
            room,
        };
        fit.fitted()
    }

    /// The highest camera that shows the cars large, or else the one that shows them largest.
    fn along_the_road(mut self) -> Self {
        let Pane { rect, safe, text } = self.pane;
        let cameras = if rect.width > rect.height {
            WIDE_CAMERAS
        } else {
            UPRIGHT_CAMERAS
        };
        let wide = Rect::new(rect.x, safe.y, rect.width, safe.height);
        let top = (READINGS_ROOM * text).min(MOST_FOR_WORDS * safe.height);
        self.room = wide.inset((MARGIN + WORDS_ROOM) * text, top, MARGIN * text, top / 2.0);
        let fits = cameras.map(|(turn, tilt, lens)| {
            let focal = lens * rect.width.max(rect.height);
            let nearest = self.stance.nearest * focal / self.stance.focal;
            Self {
                stance: Stance {
                    turn,
                    tilt,
                    focal,
                    nearest,
                    ..self.stance
                },
                ..self.clone()
            }
            .fitted()
        });
        let enough = REAL_AMPLE_CAR * self.readable();
        let size = |fit: &Self| fit.car_length().min(enough);
        fits.into_iter()
            .rev()
            .max_by(|a, b| size(a).total_cmp(&size(b)))
            .unwrap_or(self)
    }

    fn fitted(mut self) -> Self {
        let corners = corners(&self.layout, (0.0, 0.0));
        let middle = self.room.center();
        self.stance.center = Vec2::new(middle.x, middle.y);
        for _ in 0..CENTRING_ROUNDS {
            self.stance.distance = self.stance.distance_for(&corners, self.room);
            let seen = self.stance.bounds(&corners).unwrap_or(self.room).center();
            self.stance.center += Vec2::new(middle.x - seen.x, middle.y - seen.y);
        }
        self.stance.distance = self.stance.distance_for(&corners, self.room);
        self
    }

    /// The way in which the turn changes to make the view more oblique.
    fn swing(&self) -> f64 {
        if self.stance.is_sideways() { -1.0 } else { 1.0 }
    }

    /// At three quarters, as far as the pane has room for that.
    fn oblique(self) -> Self {
        let offsets: &[f64] = if self.stance.is_sideways() {
            &OBLIQUE_BESIDE
        } else {
            &OBLIQUE_BEHIND
        };
        let enough = (LITTLE_LOSS * self.car_length()).min(AMPLE_CAR * self.readable());
        let swung = |&offset: &f64| {
            let mut fit = self.clone();
            fit.stance.turn += self.swing() * offset;
            fit.fitted()
        };
        let ample = offsets
            .iter()
            .map(swung)
            .find(|fit| fit.car_length() >= enough);
        ample.unwrap_or(self)
    }

    /// Further back, where the cars are large enough to leave room for the roadside and the sky.
    fn relaxed(mut self) -> Self {
        let rect = self.pane.rect;
        let (smallest, least_metres) = match self.stance.is_sideways() {
            _ if self.layout.scale.is_real() => (1.0, REAL_LEAST_METRES),
            true => (RELAXED_BESIDE, LEAST_METRES),
            false => (RELAXED, LEAST_METRES),
        };
        let shrinking = (AMPLE_CAR * self.readable() / self.car_length()).clamp(smallest, 1.0);
        let least = self.stance.focal * least_metres / rect.width.min(rect.height);
        self.stance.distance = (self.stance.distance / shrinking).max(least);
        let seen = self.stance.bounds(&corners(&self.layout, (0.0, 0.0)));
        if let Some(seen) = seen.filter(|_| !self.stance.is_overhead && self.close_zoom().is_none())
        {
            self.stance.center.y += SINKING * (self.room.height - seen.height).max(0.0);
        }
        self
    }

    fn readable(&self) -> f32 {
        let rect = self.pane.rect;
        let length =
            (READABLE_TEXTS * self.pane.text).max(READABLE_SHARE * rect.width.min(rect.height));
        if self.layout.scale.is_real() {
            REAL_CARS[usize::from(!self.stance.is_overhead)] * length
        } else if self.layout.junction == Junction::OffRamps {
            ROAD_CARS * length
        } else {
            length
        }
    }

    /// From nose to tail on the screen, for a typical car in the middle of the board.
    fn car_length(&self) -> f32 {
        let along = self.stance.rotation().inverse() * Vec3::Z;
        // A low camera shows a car's width in place of the length that it hides.
        let seen = if self.layout.scale.is_real() {
            1.0
        } else {
            along.truncate().length()
        };
        TYPICAL_LENGTH * seen * self.stance.scale()
    }

    /// The zoom at which cars can be read, if they are too small on the whole board.
    pub fn close_zoom(&self) -> Option<f64> {
        let shortfall = self.readable() / self.car_length();
        let close = if self.layout.scale.is_real() && !self.stance.is_overhead {
            REAL_CLOSE_CAR
        } else {
            CLOSE_CAR
        };
        (shortfall > 1.0).then(|| f64::from(close * shortfall))
    }

    /// The columns and the rows that there is room for at `zoom`.
    pub fn span(&self, zoom: f64) -> (f64, f64) {
        let scale = f64::from(self.stance.scale()) * zoom;
        let level = f64::from(self.room.width) / scale;
        let deep = f64::from(self.room.height / self.stance.pitch().sin()) / scale;
        let (half_width, half_length) = self.layout.half();
        let (across, ahead) = if self.layout.scale.is_real()
            && !self.stance.is_overhead
            && half_length > half_width
        {
            (level, 2.0 * half_length / zoom)
        } else if self.stance.is_sideways() {
            (deep, level)
        } else {
            (level, deep)
        };
        let (lanes, cells) = (
            across / self.layout.scale.lane,
            ahead / self.layout.scale.cell,
        );
        match self.layout.road {
            Road::Across => (lanes, cells),
            Road::Along => (cells, lanes),
        }
    }

    /// The size of the lettering on the exit signs, in metres.
    pub(super) fn sign_letters(&self) -> f32 {
        let [least, most] = SIGN_LETTERS;
        let (size, zoom) = match self.layout.scale.is_real() {
            true => (REAL_SIGN_TEXT, self.close_zoom().unwrap_or(1.0) as f32),
            false => (SIGN_TEXT, 1.0),
        };
        (size * self.pane.text / (self.stance.scale() * zoom)).clamp(least, most)
    }

    /// The share of a `swing` that the camera makes. Swinging makes cars smaller, the more so the less height is spare.
    fn freedom(&self, swing: f64) -> f64 {
        /// The share of its height that the board may lose, and the degrees of leeway that a full swing needs.
        const LOSS: f32 = 0.06;
        const FULL_LEEWAY: f64 = 8.0;
        let corners = corners(&self.layout, (0.0, 0.0));
        let seen = self.stance.bounds(&corners).unwrap_or(self.room);
        let spare = (1.0 + LOSS) * self.room.height - seen.height;
        let leeway = f64::from(spare / (seen.width * self.stance.pitch().sin())).to_degrees();
        if swing < 0.0 {
            // The camera turns back through the square view before the board loses any height.
            let square = if self.stance.is_sideways() { 90.0 } else { 0.0 };
            return ((leeway + 2.0 * (self.stance.turn - square).abs()) / FULL_LEEWAY)
                .clamp(0.0, 1.0);
        }
        let ampleness = self.car_length() / (AMPLE_CAR * self.readable());
        let by_size = f64::from(ampleness.powi(2).clamp(LEAST_FREEDOM, 1.0));
        by_size.min(leeway / FULL_LEEWAY).max(0.0)
    }

    /// The whole board, seen `swing` degrees more obliquely and `tilt` degrees more steeply than usual.
    /// `with_exits`, it has the ramps and their signs as they are when a clip ends.
    pub fn whole(&self, shown: &ShownRun<'_>, swing: f64, tilt: f64, with_exits: bool) -> Framing {
        let calm = if self.layout.scale.is_real() {
            (self.stance.tilt / MOVING_TILT).min(1.0)
        } else {
            1.0
        };
        let (swing, tilt) = (calm * swing * self.freedom(swing), calm * tilt);
        let turn = if self.stance.is_overhead {
            0.0
        } else {
            self.swing() * swing
        };
        let mut stance = Stance {
            turn: self.stance.turn + turn,
            tilt: self.stance.tilt + tilt,
            ..self.stance
        };
        let exits_at = shown.drive.exits_at.filter(|_| with_exits);
        let layout =
            exits_at
                .filter(|_| self.layout.is_papers())
                .map_or(self.layout.clone(), |exits_at| {
                    let drive = Mileage {
                        odometer: shown.drive.odometer.max(exits_at + Odometer(EXIT_TICKS)),
                        ..shown.drive
                    };
                    ShownRun { drive, ..*shown }.layout()
                });
        let mut focus = (0.0, 0.0);
        let rounds = if exits_at.is_some() {
            CENTRING_ROUNDS
        } else {
            0
        };
        for round in 0..=rounds {
            let mut points = corners(&layout, focus);
            let sides =
                SIDES.map(|side| layout.edge(side, layout.half().1) + side * layout.scale.shoulder);
            let rails = sides.map(|across| relative((across, layout.half().1), 0.0, focus));
            points.extend(
                rails
                    .into_iter()
                    .filter(|_| exits_at.is_some() && layout.road == Road::Across),
            );
            for ramp in shown
                .world()
                .layout
                .ramps
                .iter()
                .filter(|_| exits_at.is_some() && !layout.is_papers())
            {
                for (lanes, ahead) in RAMP_LANES.into_iter().zip([-layout.half().1, ramp.leader]) {
                    let out = ramp.side * (layout.half().0 + lanes * layout.scale.lane);
                    points.push(relative((out, ahead), 0.0, focus));
                }
            }
            if !stance.is_sideways() || self.room.height > LOW_ROOM * self.pane.text {
                points.extend(self.sign_corners(&layout, &stance, focus));
            }
            stance.distance = stance
                .distance_for(&points, self.room)
                .max(self.stance.distance);
            if let Some(seen) = stance.bounds(&points).filter(|_| round < rounds) {
                let right = seen.center().x - self.room.center().x;
                let down = (seen.center().y - self.room.center().y) / stance.pitch().sin();
                let level = Quat::from_rotation_y(stance.turn.to_radians() as f32);
                let step = level * Vec3::new(right, 0.0, down) / stance.scale();
                focus = (focus.0 + f64::from(step.x), focus.1 - f64::from(step.z));
            }
        }
        let (column, row) = layout.position(focus);
        Framing {
            column,
            row,
            zoom: f64::from(self.stance.distance / stance.distance),
            turn,
            tilt,
            ..Framing::whole(shown.board())
        }
    }

    /// The corners of the signs that are in view at the end. A longer clip leaves those signs behind.
    fn sign_corners(&self, layout: &RoadLayout, stance: &Stance, focus: Spot) -> Vec<Vec3> {
        /// The room around a sign, in sizes of the sign's lettering.
        const AROUND: f32 = 0.9;
        let letters = self.sign_letters();
        let right = stance.rotation() * Vec3::X * (SIGN_WIDTH / 2.0 + AROUND) * letters;
        let up = stance.rotation() * Vec3::Y * (SIGN_HEIGHT + AROUND / 2.0) * letters;
        let mut at_the_end = layout.clone();
        for ramp in &mut at_the_end.ramps {
            ramp.starts = ramp.leader - EXIT_TICKS * layout.scale.speed;
        }
        let corners = |post: SignPost| {
            let clearance = post.half_span.map_or(BOARD_CLEARANCE, |_| PORTAL_CLEARANCE);
            let foot = relative(post.spot, clearance, focus);
            [
                foot - right,
                foot + right,
                foot - right + up,
                foot + right + up,
            ]
        };
        let posts = sign_posts(&at_the_end, stance.is_sideways(), letters);
        posts.flat_map(corners).collect()
    }

    /// The way in which the board lies on the screen.
    pub fn lie(&self) -> Lie {
        match (self.layout.road, self.stance.is_sideways()) {
            (Road::Across, true) => Lie::Clockwise,
            (Road::Along, false) => Lie::Anticlockwise,
            _ => Lie::Upright,
        }
    }

    /// The place of the overview: at the foot of the safe area, in the corner that a rising road leaves free, or in
    /// the middle under a level one.
    pub fn overview(&self) -> Rect {
        let Pane { safe, text, .. } = self.pane;
        let size = self.layout.size;
        let mut cells = Vec2::new(size.columns as f32, size.rows as f32);
        if self.lie() != Lie::Upright {
            cells = Vec2::new(cells.y, cells.x);
        }
        let most = Vec2::from(OVERVIEW_SHARE) * Vec2::new(safe.width, safe.height);
        let sides = (cells * (most / cells).min_element().min(OVERVIEW_CELL * text))
            .max(Vec2::splat(OVERVIEW_LEAST * text));
        let x = if sides.x > safe.width / 2.0 && !self.stance.is_sideways() {
            safe.center().x - sides.x / 2.0
        } else {
            safe.right() - sides.x
        };
        Rect::new(x, safe.bottom() - sides.y, sides.x, sides.y)
    }
}

/// The box around the vehicles, and along the road the near rail, beyond which the column numbers stand.
fn corners(layout: &RoadLayout, focus: Spot) -> Vec<Vec3> {
    /// A car that changes lane swings this many metres wide.
    const SIDE_ROOM: f64 = 0.6;
    let half_width = layout.half().0;
    let beyond_rail = |(across, ahead): Spot| match layout.road {
        Road::Along if across >= half_width => (across + layout.scale.shoulder + 1.0, ahead),
        _ => (across + SIDE_ROOM.copysign(across), ahead),
    };
    let post = |spot: Spot| {
        [
            relative(beyond_rail(spot), 0.0, focus),
            relative(spot, TYPICAL_HEIGHT / 2.0, focus),
        ]
    };
    layout.corners().flat_map(post).collect()
}

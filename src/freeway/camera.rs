//! The camera: fitting the board into a pane, and going between the road and the screen.
//!
//! The world is in metres from the spot that the camera looks at: x to the right, y up, and ahead along -z.

use std::ops::RangeInclusive;

use bevy::math::{Mat4, Quat, Vec2, Vec3, Vec4};

use super::layout::{Layout, RAMP_REACH, Spot};
use crate::{
    drawing::{Pane, Point, Rect},
    scene::{Mode, Road},
    show::{Framing, Picture},
};

/// The least and the most that the land reaches, in units of [`Camera::scale`], and where on the pane it should end.
const HORIZON: (f32, f32) = (2.7, 9.0);
const SKYLINE: f32 = 0.2;
/// The least distance of the camera, and the least at which it shows a whole board, in metres.
const NEAREST: f32 = 9.0;
const CLOSEST_FIT: f32 = 23.0;

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub(super) layout: Layout,
    pub(super) is_overhead: bool,
    /// Where the land ends, in units of [`Self::scale`]. That is well before the true horizon, so that a camera steep
    /// enough to tell the rows apart still sees some sky.
    pub horizon: f32,
    focus: Spot,
    rotation: Quat,
    distance: f32,
    /// The focal length, and the place of the focus, in the pane's own units.
    focal: f32,
    center: Vec2,
    frame: Rect,
}

impl Camera {
    pub fn new(picture: &Picture<'_>, mode: Mode, pane: &Pane, framing: &Framing) -> Self {
        let (layout, frame, is_overhead) = (Layout::of(picture), pane.rect, mode == Mode::Top);
        let (half_width, half_length) = layout.half();
        // A deep board is seen from higher up, so that its rows do not hide each other, and a wide one so that its
        // small vehicles show their roofs.
        let (turn, tilt) = match layout.road {
            Road::Across => (
                0.0,
                32.0 + (half_length - 5.2).max(0.3 * (half_width - 24.0)).min(10.0),
            ),
            Road::Along => (90.0, 35.0 + (1.5 * (half_width - 3.0)).clamp(0.0, 20.0)),
        };
        let rotation = |turn: f64, tilt: f64| {
            let tilt = if is_overhead {
                90.0
            } else {
                tilt.clamp(6.0, 89.0)
            };
            Quat::from_rotation_y(turn.to_radians() as f32)
                * Quat::from_rotation_x(-tilt.to_radians() as f32)
        };
        // A wider lens would make the outer vehicles lean over their neighbours.
        let focal = (1.14 * frame.height.min(0.9 * frame.width)).max(0.62 * frame.width);
        let whole = Self {
            layout,
            is_overhead,
            horizon: HORIZON.1,
            focus: (0.0, 0.0),
            rotation: rotation(turn, tilt),
            distance: 1.0,
            focal,
            center: Vec2::ZERO,
            frame,
        };
        // Room for badges above and numbers below, unless the pane is so low that the board needs it more.
        let above = (2.2 * pane.text).min((pane.safe.height - 9.0 * pane.text).max(0.0) / 3.0);
        let whole =
            whole.fitted(
                pane.safe
                    .inset(pane.text / 2.0, above, pane.text / 2.0, 1.8 * pane.text),
            );
        let skyline = whole.ground(
            Point::new(frame.center().x, frame.y + SKYLINE * frame.height),
            0.0,
            1e12,
        );
        Self {
            horizon: (skyline.distance(whole.eye()) / whole.scale()).clamp(HORIZON.0, HORIZON.1),
            focus: framing
                .follows
                .map_or(layout.spot((framing.column, framing.row)), |vehicle| {
                    layout.pose(picture, vehicle).spot
                }),
            rotation: rotation(
                turn + if is_overhead { 0.0 } else { framing.turn },
                tilt + framing.tilt,
            ),
            distance: (whole.distance / framing.zoom as f32).max(NEAREST),
            ..whole
        }
    }

    /// Backs away until the board, and the vehicles on their ramps, are inside `safe`.
    fn fitted(mut self, safe: Rect) -> Self {
        let (layout, half_length) = (self.layout, self.layout.half().1);
        // Along the road blue ends at the back, so its ramp matters only as far ahead as its own columns.
        let leading = |side: f64| match layout.ramps[0] {
            Some(ramp) if layout.road == Road::Along && side < 0.0 => ramp.leader,
            _ => half_length,
        };
        let mut corners = Vec::new();
        for (side, ahead) in [
            (-1.0, -half_length),
            (-1.0, half_length),
            (1.0, -half_length),
            (1.0, half_length),
        ] {
            // Along the road, the column numbers stand beyond the near barrier.
            let margin = if layout.road == Road::Along && side > 0.0 {
                2.1
            } else {
                0.8
            };
            let across = layout.edge(side, ahead.min(leading(side))) + side * margin;
            corners.extend([0.0, 2.0].map(|height| self.world((across, ahead), height)));
        }
        let bounds = |camera: &Self| {
            corners
                .iter()
                .try_fold((Vec2::MAX, Vec2::MIN), |(low, high), &corner| {
                    let at = camera.project(corner).map(|at| Vec2::new(at.x, at.y))?;
                    Some((low.min(at), high.max(at)))
                })
        };
        let (mut near, mut far) = (CLOSEST_FIT, 1e10_f32);
        for _ in 0..32 {
            self.distance = (near * far).sqrt();
            let fits = bounds(&self).is_some_and(|(low, high)| {
                high.x - low.x <= safe.width && high.y - low.y <= safe.height
            });
            if fits {
                far = self.distance
            } else {
                near = self.distance
            }
        }
        self.distance = far;
        let (low, high) = bounds(&self).unwrap_or_default();
        // In 3D the board sits low, and leaves the top to the road ahead and the sky.
        let slack = (safe.height - (high.y - low.y)) * if self.is_overhead { 0.5 } else { 0.86 };
        self.center = Vec2::new(
            safe.center().x - (low.x + high.x) / 2.0,
            safe.y + slack - low.y,
        );
        self
    }

    pub(super) fn world(&self, (across, ahead): Spot, height: f32) -> Vec3 {
        Vec3::new(
            (across - self.focus.0) as f32,
            height,
            (self.focus.1 - ahead) as f32,
        )
    }

    fn spot(&self, world: Vec3) -> Spot {
        (
            self.focus.0 + f64::from(world.x),
            self.focus.1 - f64::from(world.z),
        )
    }

    pub(super) fn eye(&self) -> Vec3 {
        self.rotation * Vec3::Z * self.distance
    }

    /// The screen's right and up, in the world.
    pub(super) fn axes(&self) -> (Vec3, Vec3) {
        (self.rotation * Vec3::X, self.rotation * Vec3::Y)
    }

    /// The metres that count as 1 for haze and depth, so that a board of any size stands clear of the haze.
    pub(super) fn scale(&self) -> f32 {
        self.distance.max(CLOSEST_FIT)
    }

    pub(super) fn faces(&self, point: Vec3, normal: Vec3) -> bool {
        normal.dot(if self.is_overhead {
            Vec3::Y
        } else {
            self.eye() - point
        }) > 1e-6
    }

    /// How large a metre looks at `point`, in the pane's units; zero behind the camera.
    pub(super) fn size_at(&self, point: Vec3) -> f32 {
        let depth = if self.is_overhead {
            self.distance
        } else {
            self.distance - (self.rotation * Vec3::Z).dot(point)
        };
        if depth > 0.02 * self.distance {
            self.focal / depth
        } else {
            0.0
        }
    }

    pub(super) fn project(&self, point: Vec3) -> Option<Point> {
        let ((right, up), size) = (self.axes(), self.size_at(point));
        (size > 0.0).then(|| {
            Point::new(
                self.center.x + right.dot(point) * size,
                self.center.y - up.dot(point) * size,
            )
        })
    }

    /// Whether any of a ball around `point` may be in view.
    pub(super) fn sees(&self, point: Vec3, radius: f32) -> bool {
        let (margin, frame) = (1.5 * radius * self.size_at(point), self.frame);
        let inside = |at: Point| {
            (frame.x - margin..frame.right() + margin).contains(&at.x)
                && (frame.y - margin..frame.bottom() + margin).contains(&at.y)
        };
        self.project(point)
            .map_or(point.distance(self.eye()) < 2.0 * radius, inside)
    }

    /// The point at `height` under a point of the screen; the sky gives one that is `farthest` deep.
    fn ground(&self, at: Point, height: f32, farthest: f32) -> Vec3 {
        let ray = Vec3::new(at.x - self.center.x, self.center.y - at.y, -self.focal) / self.focal;
        let (eye, ray) = (self.eye(), self.rotation * ray);
        let depth = if self.is_overhead {
            self.distance
        } else {
            ((eye.y - height) / (-ray.y).max(1e-9)).min(farthest)
        };
        eye + ray * depth
    }

    /// The column and row under a point of the screen, at the height of a car's windows.
    pub fn position(&self, at: Point) -> (f64, f64) {
        self.layout
            .position(self.spot(self.ground(at, 0.8, 6.0 * self.scale())))
    }

    /// The column and row that a vehicle is over, which on a ramp is not its own.
    pub fn position_of(&self, picture: &Picture<'_>, vehicle: usize) -> (f64, f64) {
        self.layout
            .position(self.layout.pose(picture, vehicle).spot)
    }

    /// Where a column and row are on the screen, at road level.
    pub fn point(&self, position: (f64, f64)) -> Option<Point> {
        self.project(self.world(self.layout.spot(position), 0.0))
    }

    /// The least and the greatest spot in view, no deeper than `farthest` scales.
    pub(super) fn footprint(&self, farthest: f32) -> (Spot, Spot) {
        let Rect {
            x,
            y,
            width,
            height,
        } = self.frame;
        let corners = [
            (x, y),
            (x + width, y),
            (x, y + height),
            (x + width, y + height),
        ];
        let points =
            corners.map(|(x, y)| self.ground(Point::new(x, y), 0.0, farthest * self.scale()));
        // Tall things between the camera and the bottom edge still show.
        let all = || {
            points
                .into_iter()
                .chain((!self.is_overhead).then(|| self.eye()))
        };
        let (low, high) = (
            all().fold(Vec3::MAX, Vec3::min) - 8.0,
            all().fold(Vec3::MIN, Vec3::max) + 8.0,
        );
        (self.spot(low.with_z(high.z)), self.spot(high.with_z(low.z)))
    }

    /// The columns and rows that may be in view.
    pub fn cells_in_view(&self, farthest: f32) -> (RangeInclusive<u32>, RangeInclusive<u32>) {
        let (low, high) = self.footprint(farthest);
        let (a, b) = (
            self.layout.position((low.0 - RAMP_REACH, low.1)),
            self.layout.position((high.0 + RAMP_REACH, high.1)),
        );
        let span = |a: f64, b: f64, most: u32| {
            (a.min(b) as u32).max(1)..=(a.max(b).ceil() as u32).min(most)
        };
        (
            span(a.0, b.0, self.layout.size.columns),
            span(a.1, b.1, self.layout.size.rows),
        )
    }

    /// The columns that show along the board's middle row.
    pub fn columns_in_view(&self) -> (f64, f64) {
        let [a, b] = [self.frame.x, self.frame.right()]
            .map(|x| self.position(Point::new(x, self.center.y)).0);
        (a.min(b), a.max(b))
    }

    /// The depths at which haze begins, just behind the board, and at which it is complete.
    pub(super) fn haze(&self) -> [f32; 2] {
        [1.25, 0.95 * self.horizon]
    }

    /// The projection of points that are given in scales. Depth is reversed, which keeps its precision far away.
    pub(super) fn clip_from_world(&self) -> Mat4 {
        let (right, up) = self.axes();
        let (distance, frame) = (self.distance / self.scale(), self.frame);
        let depth = (self.rotation * Vec3::NEG_Z).extend(distance);
        let (w, z) = if self.is_overhead {
            (Vec4::W * distance, (Vec4::W * 4.0 - depth) * distance / 8.0)
        } else {
            (depth, Vec4::W * 0.02)
        };
        let x = (right.extend(0.0) * self.focal + w * (self.center.x - frame.center().x)) * 2.0
            / frame.width;
        let y = (up.extend(0.0) * self.focal - w * (self.center.y - frame.center().y)) * 2.0
            / frame.height;
        Mat4::from_cols(x, y, z, w).transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        scene::BUILT_IN,
        show::{Drive, Show, Snapshot},
        story::hud,
    };

    #[test]
    fn a_followed_vehicle_stays_in_the_middle_on_its_ramp() {
        let (show, pane) = (
            Show::built_in("typical"),
            hud::stage(Rect::new(0.0, 0.0, 1280.0, 720.0), false),
        );
        let snapshot = Snapshot::of(&show.runs[0], 8.0);
        let picture = Picture {
            drive: Drive::by_ticks(&show, 11.0),
            ..Picture::of(&show, &show.runs[0], &snapshot)
        };
        let camera = Camera::new(
            &picture,
            Mode::Freeway,
            &pane,
            &Framing {
                follows: Some(0),
                zoom: 3.0,
                ..Framing::whole(&show.board)
            },
        );
        let position = camera.position_of(&picture, 0);
        assert!(
            position.0 > picture.position(0).0 + 2.0
                && (camera.point(position).unwrap().x - 640.0).abs() < 20.0
        );
    }

    #[test]
    fn the_whole_board_fills_the_safe_area_and_picking_inverts_projection() {
        let pane = hud::stage(Rect::new(0.0, 0.0, 1280.0, 720.0), false);
        for show in BUILT_IN.iter().map(|scene| Show::built_in(scene.name)) {
            let snapshot = Snapshot::of(&show.runs[0], 0.0);
            for (mode, road) in [
                (Mode::Freeway, Road::Across),
                (Mode::Freeway, Road::Along),
                (Mode::Top, Road::Along),
            ] {
                let picture = Picture {
                    road,
                    ..Picture::of(&show, &show.runs[0], &snapshot)
                };
                let camera = Camera::new(&picture, mode, &pane, &Framing::whole(&show.board));
                let mut widest = 0.0_f32;
                for cell in show.board.size().iter() {
                    let position = (cell.column.into(), cell.row.into());
                    let at = camera
                        .project(camera.world(camera.layout.spot(position), 0.8))
                        .unwrap();
                    assert!(
                        (pane.safe.x..pane.safe.right()).contains(&at.x)
                            && (pane.safe.y..pane.safe.bottom()).contains(&at.y)
                    );
                    let (column, row) = camera.position(at);
                    assert!((column - position.0).hypot(row - position.1) < 0.01);
                    widest = widest.max(2.0 * (at.x - 640.0).abs());
                }
                assert!(
                    widest > 0.25 * pane.safe.width,
                    "{} {mode:?} {road:?}: {widest}",
                    show.board
                );
            }
        }
    }
}

//! The words and numbers that float over the road views, as a flat drawing.

use glam::Vec3;
use rustc_hash::FxHashMap;

use super::{camera::Camera, car::Car, floor::presence, vehicles};
use crate::render::drawing::{Crowd, Drawing, Ground, Legend, Offset, Palette, Pane, Plate, Rect};
use crate::scene::file::Road;
use crate::scene::planned::{Badge, Ink, Mark, Method, Place, ShownRun, signs, telling};
use crate::scene::world::Junction;

/// In sizes of small text: a badge, the widest note, the room for a row of badges, and how far words may pass the
/// safe area.
const BADGE_SIZE: f32 = 1.05;
const WIDEST_NOTE: f32 = 10.0;
const BADGE_ROW: f32 = 1.55;
const OVERSTEP: f32 = 0.4;
/// The size of a note on a road to scale, in sizes of small text.
const NOTE_SIZE: f32 = 0.85;
/// The width of the readings in the corner, and the height of one, in sizes of small text.
const READINGS: [f32; 2] = [15.0, 1.15];
/// The metres before an entry from which its sign beside the road is in view.
const SIGN_LEAD: f64 = 40.0;
/// The largest size of a badge's text, in metres of the road: beside its vehicle, and on its vehicle.
const BADGE_METRES: f32 = 1.3;
const PLATE_METRES: f32 = 0.9;
/// Text is left out below this size, in pixels of a video or points of the window.
const SMALLEST_TEXT: f32 = 7.0;
/// A safe area lower than so many sizes of small text has no room to say where the colours are heading.
const LOW_PANE: f32 = 10.0;
/// How far past the last row names stand, in rows of a schematic road, so that they clear the roofs.
const NAME_CLEARANCE: f64 = 0.25;

pub fn labels(shown: &ShownRun<'_>, marks: &[Mark], camera: &Camera, pane: &Pane) -> Drawing {
    let mut drawing = Drawing::default();
    if camera.is_far_out() {
        return drawing;
    }
    let rows = f64::from(shown.board().rows());
    let scale = camera.layout.scale;
    let clearance = if scale.is_real() { 0.0 } else { NAME_CLEARANCE };
    let (ground, first_edge) = match shown.road {
        Road::Across => (Ground::Asphalt, 0.5),
        Road::Along => (Ground::Grass, 0.5 - (scale.shoulder + 1.0) / scale.lane),
    };
    let legend = Legend {
        shown,
        marks,
        pane,
        ground,
        columns: camera.cells_in_view().0,
        edges: [first_edge, rows + 0.5 + clearance],
        locate: &|place: Place| camera.point(place),
    };
    let room = Rect::new(pane.rect.x, pane.safe.y, pane.rect.width, pane.safe.height);
    let mut crowd = Crowd::new(room.grown(OVERSTEP * pane.text).within(pane.rect), []);
    // Each reading makes the plate in the upper right corner reach a line further down.
    let readings = telling::readings(shown.planned, &shown.drive).len() as f32;
    let [width, height] =
        [READINGS[0], READINGS[1] * (readings - 1.0)].map(|length| length * pane.text);
    if readings > 0.0 {
        crowd.take(Rect::new(
            pane.rect.right() - width,
            pane.rect.y,
            width,
            pane.safe.y - pane.rect.y + height,
        ));
    }
    legend.reserve_arrows(&mut crowd);
    let presence = presence(shown);
    if presence > 0.5 {
        legend.names(&mut drawing, &mut crowd);
    }
    let badges = Badges {
        shown,
        camera,
        pane,
    };
    let has_row_of_badges = badges.draw(&mut drawing, &mut crowd, marks);
    if presence > 0.0 && faces_first_row(camera) {
        let gap = if has_row_of_badges {
            BADGE_ROW * pane.text
        } else {
            0.0
        };
        legend.numbers(&mut drawing, &crowd, gap, presence);
    }
    let is_level = camera.stance.is_sideways() == (shown.road == Road::Along);
    // From the side, the exits are named at the heads of their lanes too, since left and right are then up and down.
    if camera.layout.junction == Junction::OffRamps || (!is_level && shown.road == Road::Across) {
        for car in vehicles::in_view(camera, shown)
            .iter()
            .filter(|_| presence > 0.0)
        {
            car.bounds(camera)
                .into_iter()
                .for_each(|bounds| crowd.take(bounds));
        }
        // The sign beside the road takes over where an entry begins, on a road to scale.
        let layout = &camera.layout;
        let reached = Vec::from_iter(
            layout
                .starts()
                .filter(|&(_, starts)| scale.is_real() && starts < layout.half().1 + SIGN_LEAD),
        );
        let mut named = signs(shown.board());
        named.retain(|sign| reached.iter().all(|&(entry, _)| entry != sign.entry));
        legend.lane_heads(
            &mut drawing,
            &mut crowd,
            named,
            presence,
            0.5 + (scale.shoulder + 1.0) / scale.lane,
        );
    } else if is_level && faces_first_row(camera) && pane.safe.height > LOW_PANE * pane.text {
        let ends = [0.5, f64::from(shown.board().columns()) + 0.5];
        if let [Some(left), Some(right)] =
            ends.map(|column| camera.point((column, legend.edges[1])))
        {
            legend.destinations(&mut drawing, &mut crowd, [left, right], presence);
        }
    }
    let mut arrows = Drawing::default();
    legend.arrows(&mut arrows);
    drawing.shapes.splice(..0, arrows.shapes);
    drawing
}

/// Whether no vehicle stands between the camera and the column numbers.
fn faces_first_row(camera: &Camera) -> bool {
    /// The least tilt in degrees, and the least cosine of the turn away from the first row.
    const FLATTEST: f64 = 18.0;
    const MOST_AVERTED: f64 = -0.4;
    let (sin, cos) = camera.stance.turn.to_radians().sin_cos();
    let facing = if camera.layout.road == Road::Across {
        cos
    } else {
        sin
    };
    camera.stance.is_overhead
        || (camera.stance.tilt >= FLATTEST || camera.layout.scale.is_real())
            && facing >= MOST_AVERTED
}

struct Badges<'a> {
    shown: &'a ShownRun<'a>,
    camera: &'a Camera,
    pane: &'a Pane,
}

impl Badges<'_> {
    /// Returns whether numbers stand under the vehicles of the first row, where the column numbers would.
    fn draw(&self, drawing: &mut Drawing, crowd: &mut Crowd, marks: &[Mark]) -> bool {
        if !marks.iter().any(|mark| matches!(mark, Mark::Badge { .. })) {
            return false;
        }
        let cars = vehicles::in_view(self.camera, self.shown);
        let bounded = cars
            .iter()
            .filter_map(|car| Some((car.index, (car, car.bounds(self.camera)?))));
        let cars: FxHashMap<usize, (&Car, Rect)> = bounded.collect();
        cars.values().for_each(|&(_, bounds)| crowd.take(bounds));
        // On more than two rows, values would find no room beside their vehicles.
        let is_deep = self.shown.board().rows() > 2;
        let is_roomy = self.camera.layout.scale.is_real();
        let mut has_numbers = false;
        for wanted in [Badge::Value, Badge::Label, Badge::Note] {
            for mark in marks {
                let Mark::Badge {
                    vehicle,
                    badge,
                    text,
                    ink,
                } = mark
                else {
                    continue;
                };
                let Some(&(car, bounds)) = cars.get(vehicle).filter(|_| *badge == wanted) else {
                    continue;
                };
                if wanted == Badge::Label || is_deep && wanted == Badge::Value {
                    self.on_car(drawing, car, wanted, text, *ink);
                } else if let Some(plate) = self.plate(wanted, text, *ink, BADGE_METRES * car.size)
                {
                    has_numbers |= wanted == Badge::Value;
                    if self.pane.rect.contains(bounds.center()) {
                        match is_deep {
                            _ if is_roomy => {
                                crowd.attach(drawing, &plate, bounds, &[Offset::UP, Offset::DOWN])
                            }
                            true => crowd.tag(drawing, &plate, bounds),
                            false => crowd.attach(drawing, &plate, bounds, &self.directions(car)),
                        }
                    }
                }
            }
        }
        has_numbers && !self.is_explained() && self.shown.road == Road::Across
    }

    /// Whether sentences name the cars by their columns, whose numbers must then stand apart from all others.
    fn is_explained(&self) -> bool {
        self.shown.planned.scene.video.explain || matches!(self.shown.run.method, Method::Try)
    }

    fn plate(&self, badge: Badge, text: &str, ink: Ink, largest: f32) -> Option<Plate> {
        let palette = Palette::of(self.shown.theme);
        // To scale, there is room between the vehicles for words that are larger than they.
        let is_free = badge == Badge::Note && self.camera.layout.scale.is_real();
        let size = (BADGE_SIZE * self.pane.text).min(if is_free {
            NOTE_SIZE * self.pane.text
        } else {
            largest
        });
        (size >= SMALLEST_TEXT).then(|| match (badge, ink) {
            (Badge::Label, Ink::Plain) => Plate::colored(text, size, palette.ink, palette.surface),
            (Badge::Note, _) => {
                Plate::new(text, size, ink, palette).cut_to(WIDEST_NOTE * self.pane.text)
            }
            _ => Plate::new(text, size, ink, palette),
        })
    }

    /// A value on the bonnet, or a label on the tail, which leaves the roof's mark free.
    fn on_car(&self, drawing: &mut Drawing, car: &Car, badge: Badge, text: &str, ink: Ink) {
        let [nose, tail] = car.model.ends(PLATE_METRES / 2.0);
        let z = if badge == Badge::Value { nose } else { tail };
        let [point] = car.placed([Vec3::new(0.0, car.model.nose, z)]);
        let plate = self.plate(badge, text, ink, PLATE_METRES * car.size);
        if let Some((plate, at)) = plate.zip(self.camera.project(point)) {
            plate.draw(drawing, plate.around(at));
        }
    }

    /// The ways out of the board from a vehicle, the shorter first. An explanation keeps the near side for the
    /// column numbers.
    fn directions(&self, car: &Car) -> [Offset; 2] {
        let (column, row) = self.shown.position(car.index);
        let [at, next] =
            [row, row + 1.0].map(|row| self.camera.point((column, row)).unwrap_or_default());
        let is_near_side = row < f64::from(self.shown.board().rows() + 1) / 2.0;
        if is_near_side && !self.is_explained() {
            [(at - next).normalized(), (next - at).normalized()]
        } else {
            [(next - at).normalized(), (at - next).normalized()]
        }
    }
}

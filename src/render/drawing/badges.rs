//! Words on plates, and finding room for them.

use super::{
    Livery, Offset, font,
    palette::{Palette, Rgba},
    shapes::{Drawing, Point, Rect, TextStyle},
};
use crate::scene::file::Theme;
use crate::scene::planned::Ink;

/// In sizes of a plate's text.
const HEIGHT: f32 = 1.35;
const PADDING: f32 = 0.35;
const CORNER: f32 = 0.4;
const BORDER: f32 = 0.06;
const POINTER: f32 = 0.35;
const STEM: f32 = 0.1;
/// The gap between a plate and its vehicle.
const GAP: f32 = 0.2;
/// How many times a plate backs away from its vehicle in search of room.
const STEPS_BACK: u8 = 3;

/// `style`, made smaller if `text` would be wider than `room`.
pub fn shrunk(text: &str, style: TextStyle, room: f32) -> TextStyle {
    TextStyle {
        size: style.size * (room / font::width(text, style)).min(1.0),
        ..style
    }
}

/// One line of bold text on a rounded box.
#[derive(Clone, Debug)]
pub struct Plate {
    text: String,
    style: TextStyle,
    fill: Rgba,
    border: Option<Rgba>,
}

impl Plate {
    /// A plain plate is of the palette's surface. The others are bright, with dark text, in both themes.
    pub fn new(text: impl Into<String>, size: f32, ink: Ink, palette: &Palette) -> Self {
        if ink == Ink::Plain {
            return Self {
                border: Some(palette.muted),
                ..Self::colored(text, size, palette.surface, palette.ink)
            };
        }
        let fill = Palette::of(Theme::Night).mark(ink);
        Self::colored(text, size, fill, Palette::of(Theme::Day).ink)
    }

    pub fn colored(text: impl Into<String>, size: f32, fill: Rgba, color: Rgba) -> Self {
        Self {
            text: text.into(),
            style: TextStyle::new(size, color).bold(),
            fill,
            border: None,
        }
    }

    /// A plate in the look of a sign, which fades with `opacity`.
    pub fn sign(text: impl Into<String>, size: f32, look: Livery, opacity: f32) -> Self {
        Self {
            border: look.outline.map(|color| color.faded(opacity)),
            ..Self::colored(
                text,
                size,
                look.paint.faded(opacity),
                look.paint.contrasting().faded(opacity),
            )
        }
    }

    /// The plate with its text cut short, if that is wider than `room`.
    pub fn cut_to(mut self, room: f32) -> Self {
        self.text = font::wrap(&self.text, self.style, room, 1).concat();
        self
    }

    pub fn around(&self, center: Point) -> Rect {
        let size = self.style.size;
        let width = font::width(&self.text, self.style) + 2.0 * PADDING * size;
        Rect::around(center, width.max(HEIGHT * size), HEIGHT * size)
    }

    /// The plate's place when it stands `gap` clear of `from` in a `direction`.
    pub fn beyond(&self, from: Rect, direction: Offset, gap: f32) -> Rect {
        let own = self.around(from.center());
        let sideways = (own.width + from.width) / 2.0 / direction.x.abs();
        let upright = (own.height + from.height) / 2.0 / direction.y.abs();
        let distance = sideways.min(upright).min(f32::MAX) + gap;
        Rect::around(from.center() + direction * distance, own.width, own.height)
    }

    pub fn draw(&self, drawing: &mut Drawing, rect: Rect) {
        let size = self.style.size;
        drawing.fill(rect, CORNER * size, self.fill);
        if let Some(border) = self.border {
            drawing.outline(rect, CORNER * size, BORDER * size, border);
        }
        drawing.text(rect.center(), &self.text, self.style);
    }
}

/// The parts of a pane that are spoken for, so that words hide neither vehicles nor each other.
#[derive(Debug)]
pub struct Crowd {
    bounds: Rect,
    taken: Vec<Rect>,
    /// The plates that lie on their vehicles, and the arrows, which such plates must not cover.
    tags: Vec<Rect>,
}

impl Crowd {
    /// Words have to stay inside `bounds`.
    pub fn new(bounds: Rect, vehicles: impl IntoIterator<Item = Rect>) -> Self {
        Self {
            bounds,
            taken: vehicles.into_iter().collect(),
            tags: Vec::new(),
        }
    }

    pub fn is_free(&self, rect: Rect) -> bool {
        self.bounds.encloses(rect) && !self.taken.iter().any(|other| other.overlaps(rect))
    }

    pub fn within_bounds(&self, rect: Rect) -> Rect {
        rect.pushed_into(self.bounds)
    }

    pub fn take(&mut self, rect: Rect) {
        self.taken.push(rect);
    }

    /// Takes `rect`, and keeps even the plates that lie on their vehicles off it where that is possible.
    pub fn reserve(&mut self, rect: Rect) {
        self.tags.push(rect);
        self.take(rect);
    }

    /// Draws the plate in `rect`, if that is free.
    pub fn offer(&mut self, drawing: &mut Drawing, plate: &Plate, rect: Rect) {
        if self.is_free(rect) {
            self.take(rect);
            plate.draw(drawing, rect);
        }
    }

    /// Draws the plate in the first of some `places` that is free, each with the point that a stem joins it to. Returns whether one is.
    pub fn point_out(
        &mut self,
        drawing: &mut Drawing,
        plate: &Plate,
        places: impl IntoIterator<Item = (Point, Rect)>,
    ) -> bool {
        let Some((root, rect)) = places.into_iter().find(|&(_, rect)| self.is_free(rect)) else {
            return false;
        };
        // Under every plate, since a long stem passes those of other vehicles.
        let mut stem = Drawing::default();
        stem.line(
            [root, rect.center()],
            STEM * plate.style.size,
            plate.border.unwrap_or(plate.fill),
        );
        drawing.shapes.splice(..0, stem.shapes);
        self.offer(drawing, plate, rect);
        true
    }

    /// Draws the plate across an edge of its `vehicle`, so that it cannot be taken for another's. It lies on the upper edge unless
    /// another such plate is in the way.
    pub fn tag(&mut self, drawing: &mut Drawing, plate: &Plate, vehicle: Rect) {
        let Point { x, y } = vehicle.center();
        let height = HEIGHT * plate.style.size;
        let heights = [
            vehicle.y,
            vehicle.bottom(),
            y,
            vehicle.y - height,
            vehicle.bottom() + height,
        ];
        let places = heights.map(|y| plate.around(Point::new(x, y)).pushed_into(self.bounds));
        let is_clear = |rect: &Rect| !self.tags.iter().any(|other| other.overlaps(*rect));
        let rect = places.into_iter().find(is_clear).unwrap_or(places[0]);
        let color = plate.border.unwrap_or(plate.fill);
        let towards = (y - rect.center().y).signum() * POINTER * plate.style.size;
        let foot = Point::new(x, rect.center().y + towards.signum() * height / 2.0);
        drawing.polygon(
            vec![
                foot - Offset::X * towards,
                foot + Offset::X * towards,
                foot + Offset::Y * towards,
            ],
            color,
        );
        plate.draw(drawing, rect);
        self.reserve(rect);
    }

    /// Draws the plate in the nearest free place in one of the `directions` from its `vehicle`, with a stem
    /// to it. A plate that finds no room near by lies on the vehicle.
    pub fn attach(
        &mut self,
        drawing: &mut Drawing,
        plate: &Plate,
        vehicle: Rect,
        directions: &[Offset],
    ) {
        let size = plate.style.size;
        let gaps = (0..STEPS_BACK).map(|step| (GAP + HEIGHT * f32::from(step)) * size);
        let bounds = self.bounds;
        let place = |gap: f32, way: Offset| {
            let rim = (vehicle.width / way.x.abs()).min(vehicle.height / way.y.abs()) / 2.0;
            (
                vehicle.center() + way * (rim - GAP * size),
                plate.beyond(vehicle, way, gap).pushed_into(bounds),
            )
        };
        let places = gaps.flat_map(|gap| directions.iter().map(move |&way| place(gap, way)));
        if !self.point_out(drawing, plate, places) {
            self.tag(drawing, plate, vehicle);
        }
    }
}

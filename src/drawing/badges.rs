//! The marks and words that overlays put on vehicles and columns, in every view.

use super::{
    Drawing, Palette, Rect, Rgba, font,
    shapes::{Point, TextStyle},
};
use crate::{
    scene::{Overlay, Road, Theme},
    show::{Picture, Tint},
};

impl Palette {
    /// The colour of the ring around a vehicle, if it has one.
    pub fn ring(&self, picture: &Picture<'_>, vehicle: usize) -> Option<Rgba> {
        if picture.is_in_conflict(vehicle) {
            Some(self.conflict)
        } else if picture.selected == Some(vehicle) {
            Some(self.ink)
        } else if picture.is_marked_critical(vehicle) {
            Some(self.critical)
        } else {
            picture.is_marked_anchor(vehicle).then_some(self.s)
        }
    }
}

/// A vehicle's name, or else what is special about it.
pub(super) fn note(picture: &Picture<'_>, vehicle: usize) -> Option<String> {
    let period = picture.board().vehicles()[vehicle].period;
    let name = picture.show.name_of(vehicle).map(str::to_owned);
    let anchor = || {
        picture
            .is_marked_anchor(vehicle)
            .then(|| "anchor".to_owned())
    };
    name.or_else(anchor)
        .or_else(|| (period > 1).then(|| format!("period {period}")))
}

/// `style`, made smaller if `text` would be wider than `room`.
pub(super) fn shrunk(text: &str, style: TextStyle, room: f32) -> TextStyle {
    TextStyle {
        size: style.size * (room / font::width(text, style)).min(1.0),
        ..style
    }
}

/// Text on one line, made a little smaller and then cut short to fit `room`.
pub(super) fn fitted(drawing: &mut Drawing, at: Point, text: &str, style: TextStyle, room: f32) {
    let style = TextStyle {
        size: shrunk(text, style, 0.99 * room).size.max(0.7 * style.size),
        ..style
    };
    font::wrap(text, style, room, 1)
        .iter()
        .for_each(|line| drawing.text(at, line, style));
}

/// Where blue and where red are heading.
pub fn destinations(road: Road) -> [&'static str; 2] {
    if road == Road::Across {
        ["← Left exit", "Right exit →"]
    } else {
        ["← Back", "Front →"]
    }
}

/// Numbers the lit columns; `place` gives the spot for a column's number.
pub fn column_counts(
    drawing: &mut Drawing,
    tints: &[(u32, Tint)],
    palette: &Palette,
    text: f32,
    place: impl Fn(f64) -> Option<Point>,
) {
    for &(column, tint) in tints {
        let (Tint::Front(count) | Tint::Back(count)) = tint else {
            continue;
        };
        let Some((at, next)) = place(column.into()).zip(place(f64::from(column) + 1.0)) else {
            continue;
        };
        let radius = (0.8 * text).min(0.47 * (next.x - at.x).hypot(next.y - at.y));
        let number = count.to_string();
        let style = shrunk(
            &number,
            TextStyle::new(1.2 * radius, palette.surface).bold(),
            1.6 * radius,
        );
        if style.size >= 6.0 {
            drawing.disc(at, radius, palette.tint(tint));
            drawing.text(at, number, style);
        }
    }
}

/// A vehicle's overlays on the road views: above its `roof`, and the label on its `tail` as a number plate. A
/// neighbour's are `room` away.
pub fn vehicle_badge(
    drawing: &mut Drawing,
    picture: &Picture<'_>,
    vehicle: usize,
    [roof, tail]: [Point; 2],
    room: f32,
    text: f32,
) {
    let palette = Palette::of(picture.theme);
    let value = picture
        .value(vehicle)
        .filter(|_| picture.shows(Overlay::FValues));
    let label = picture
        .shows(Overlay::Labels)
        .then(|| format!("#{}", picture.snapshot.labels[vehicle]));
    let f = value.map(|value| {
        if room > 3.4 * text {
            format!("f {}", value.f)
        } else {
            value.f.to_string()
        }
    });
    let style = TextStyle::new(text.min(room * 0.45), palette.ink).bold();
    if style.size < 7.0 {
        return;
    }
    let note =
        note(picture, vehicle).and_then(|note| font::wrap(&note, style, 8.0 * style.size, 1).pop());
    let lit = picture.is_marked_critical(vehicle);
    let above = |places: u8| roof.moved(0.0, -(0.8 + 1.55 * f32::from(places)) * style.size);
    let note_at = above(u8::from(f.is_some()));
    for (words, at, lit, room) in [
        (label, tail, false, 0.8 * room),
        (f, above(0), lit, room),
        (note, note_at, false, 9.0 * style.size),
    ] {
        let Some(words) = words else { continue };
        let (plate, color) = if lit {
            (palette.critical, Palette::of(Theme::Day).ink)
        } else {
            (palette.surface.faded(0.92), palette.ink)
        };
        let style = shrunk(&words, TextStyle { color, ..style }, room * 0.75);
        let width = font::width(&words, style) + 0.7 * style.size;
        drawing.fill(
            Rect::around(at, width.max(1.4 * style.size), 1.4 * style.size),
            0.45 * style.size,
            plate,
        );
        drawing.text(at, words, style);
    }
}

//! The marks and words that overlays put on vehicles and columns, in every view.

use super::{
    Drawing, Palette, Rect, font,
    shapes::{Point, TextStyle},
};
use crate::{
    scene::{Road, Theme},
    show::{Badge, Ink, Mark},
};

/// `style`, made smaller if `text` would be wider than `room`.
pub fn shrunk(text: &str, style: TextStyle, room: f32) -> TextStyle {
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
    marks: &[Mark],
    palette: &Palette,
    text: f32,
    place: impl Fn(f64) -> Option<Point>,
) {
    for mark in marks {
        let &Mark::Count {
            column,
            number: count,
            ink,
        } = mark
        else {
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
            drawing.disc(at, radius, palette.mark(ink));
            drawing.text(at, number, style);
        }
    }
}

/// A badge on the road views: above the `roof`, or on the `tail` as a number plate.
pub fn vehicle_badge(
    drawing: &mut Drawing,
    mark: &Mark,
    [roof, tail]: [Point; 2],
    size: f32,
    palette: &Palette,
) {
    let Mark::Badge {
        badge, text, ink, ..
    } = mark
    else {
        return;
    };
    let at = match badge {
        Badge::Label => tail,
        Badge::Value => roof.moved(0.0, -0.8 * size),
        Badge::Note => roof.moved(0.0, -2.35 * size),
    };
    let (plate, color) = match ink {
        Ink::Plain => (palette.surface, palette.ink),
        _ => (palette.mark(*ink), Palette::of(Theme::Day).ink),
    };
    let style = TextStyle::new(size, color).bold();
    let width = font::width(text, style) + 0.7 * size;
    drawing.fill(
        Rect::around(at, width.max(1.4 * size), 1.4 * size),
        0.45 * size,
        plate,
    );
    drawing.text(at, text, style);
}

//! The words and numbers that float over the road views, as a flat drawing.

use bevy::math::Vec3;

use super::{Camera, layout::LANE, traffic};
use crate::{
    drawing::{self, Align, Drawing, Palette, Pane, Point, Rect, Rgba, TextStyle, font},
    scene::{Road, Theme},
    show::{Mark, Picture},
    words::grouped,
};

pub fn labels(picture: &Picture<'_>, marks: &[Mark], camera: &Camera, pane: &Pane) -> Drawing {
    let mut drawing = Drawing::default();
    if traffic::is_far_out(camera) {
        return drawing;
    }
    if picture
        .drive
        .exits_at
        .is_none_or(|at| picture.drive.odometer <= at)
    {
        columns(&mut drawing, picture, marks, camera, pane);
    }
    let mut cars = traffic::in_view(camera, picture);
    let size = |car: &super::car::Car| camera.size_at(camera.world(car.pose.spot, 0.0));
    cars.sort_by(|a, b| size(&a.1).total_cmp(&size(&b.1)));
    for (index, car) in cars {
        // Beyond the roof's arrow, as the camera sees it.
        let roof = camera.world(car.pose.spot, car.model.top())
            + camera.axes().1 * if camera.is_overhead { 0.5 } else { 0.35 };
        let room = size(&car)
            * if picture.road == Road::Across {
                LANE as f32
            } else {
                4.5
            };
        let tail = camera.world((car.pose.spot.0, car.pose.spot.1 - 1.9), 0.35);
        if let Some(places) = camera.project(roof).zip(camera.project(tail)) {
            for mark in marks.iter().filter(|mark| mark.vehicle() == Some(index)) {
                drawing::vehicle_badge(
                    &mut drawing,
                    mark,
                    places.into(),
                    pane.text.min(room * 0.45),
                    Palette::of(picture.theme),
                );
            }
        }
    }
    drawing
}

/// Under the board, the column numbers and a selected vehicle's count; above it, S and from overhead the exits.
fn columns(
    drawing: &mut Drawing,
    picture: &Picture<'_>,
    marks: &[Mark],
    camera: &Camera,
    pane: &Pane,
) {
    let (palette, rows) = (
        Palette::of(picture.theme),
        f64::from(picture.board().rows()),
    );
    let in_pane =
        |at: &Point| (pane.rect.x + pane.text..pane.rect.right() - pane.text).contains(&at.x);
    let below = |column: f64| {
        camera
            .point((
                column,
                if picture.road == Road::Across {
                    0.5
                } else {
                    -0.2
                },
            ))
            .map(|at| at.moved(0.0, 1.05 * pane.text))
    };
    let columns = camera.cells_in_view(2.0).0;

    drawing::column_counts(drawing, marks, palette, pane.text, |column| {
        below(column).map(|at| at.moved(0.0, 1.6 * pane.text))
    });
    let (first, last) = camera.columns_in_view();
    let room = f64::from(pane.text) * (0.9 + 0.6 * grouped(*columns.end()).len() as f64);
    let step = drawing::round_step(room * (last - first) / f64::from(pane.rect.width));
    // Turned away from the usual view, the columns no longer run across the screen.
    let is_level = camera.axes().0.dot(if picture.road == Road::Across {
        Vec3::X
    } else {
        Vec3::NEG_Z
    }) > 0.85;
    for column in drawing::multiples(&columns, step).filter(|_| is_level) {
        let Some(at) = below(column.into()).filter(in_pane) else {
            continue;
        };
        let (number, style) = (
            grouped(column),
            TextStyle::new(0.9 * pane.text, Rgba::WHITE.faded(0.9)),
        );
        // Beside the road there is no asphalt for the number to stand out on.
        if picture.road == Road::Along {
            let plate = Rect::around(
                at,
                font::width(&number, style) + 0.6 * pane.text,
                1.3 * pane.text,
            );
            drawing.fill(
                plate,
                0.4 * pane.text,
                Palette::of(Theme::Night).paper.faded(0.55),
            );
        }
        drawing.text(at, number, style);
    }
    let above = |column: f64| {
        camera
            .point((column, rows + 0.5))
            .map(|at| at.moved(0.0, -1.2 * pane.text))
    };
    let mut pill = |at: Option<Point>, words: &str, color: Rgba, align: Align| {
        let style = TextStyle::new(pane.text, Rgba::WHITE).bold();
        let width = font::width(words, style) + pane.text;
        if let Some(at) = at
            .filter(in_pane)
            .map(|at| at.moved((0.5 - align.share()) * width, 0.0))
        {
            drawing.fill(
                Rect::around(at, width, 1.6 * pane.text),
                0.4 * pane.text,
                color,
            );
            drawing.text(at, words, style);
        }
    };
    for mark in marks {
        let Mark::Span { columns, name, ink } = mark else {
            continue;
        };
        pill(
            above(f64::from(columns.start() + columns.end()) / 2.0),
            name,
            Palette::of(Theme::Day).mark(*ink),
            Align::Middle,
        );
    }
    let (left, right) = (
        above(0.5),
        above(f64::from(picture.board().columns()) + 0.5),
    );
    if let Some((left, right)) = left.zip(right).filter(|_| camera.is_overhead) {
        let spread = (8.5 * pane.text - (right.x - left.x) / 2.0).max(0.0);
        pill(
            Some(left.moved(-spread, 0.0)),
            drawing::destinations(picture.road)[0],
            palette.blue,
            Align::Start,
        );
        pill(
            Some(right.moved(spread, 0.0)),
            drawing::destinations(picture.road)[1],
            palette.red,
            Align::End,
        );
    }
}

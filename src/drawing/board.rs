//! The paper's look: a grid, and triangles that point where they want to go.

use std::ops::RangeInclusive;

use super::{
    Drawing, Palette, Pane, Rect, Rgba, badges, charts,
    grid::{Grid, multiples, round_step},
    shapes::{Align, Point, TextStyle},
};
use crate::{
    model::{Color, Move},
    scene::Road,
    show::{Badge, Bin, Mark, Picture},
    words::grouped,
};

/// Below this cell width, vehicles are counted instead of drawn.
const SMALLEST_CELL: f64 = 3.0;

/// The diagram view of a run.
pub fn diagram(
    drawing: &mut Drawing,
    picture: &Picture<'_>,
    marks: &[Mark],
    pane: &Pane,
    grid: &Grid,
) {
    drawing.fill(pane.rect, 0.0, Palette::of(picture.theme).paper);
    board(drawing, picture, marks, grid, pane.rect);
    column_numbers(drawing, picture, grid, pane.rect, pane.text);
    headings(drawing, picture, marks, grid, pane);
}

/// The cells and vehicles that show in `clip`.
pub(super) fn board(
    drawing: &mut Drawing,
    picture: &Picture<'_>,
    marks: &[Mark],
    grid: &Grid,
    clip: Rect,
) {
    let palette = Palette::of(picture.theme);
    let (columns, rows) = grid.visible(clip);
    if columns.is_empty() || rows.is_empty() {
        return;
    }
    let (area, cell) = (grid.area(&columns, &rows), grid.cell_width as f32);
    drawing.fill(area, 0.0, palette.surface);
    if grid.cell_width < SMALLEST_CELL {
        let count = ((area.width / 4.0) as usize).clamp(1, columns.clone().count());
        charts::density(
            drawing,
            area,
            &Bin::count(picture.board(), &picture.snapshot.cells, &columns, count),
            palette,
        );
        return drawing.outline(area, 0.0, 1.0, palette.muted);
    }
    for mark in marks {
        let (lit, rows, ink, strength) = match *mark {
            Mark::Count { column, ink, .. } => (column..=column, rows.clone(), ink, 0.24),
            Mark::Span {
                ref columns, ink, ..
            } => (columns.clone(), rows.clone(), ink, 0.14),
            Mark::Cell { cell, ink } => (cell.column..=cell.column, cell.row..=cell.row, ink, 0.24),
            _ => continue,
        };
        drawing.fill(
            grid.area(&lit, &rows),
            0.0,
            palette.surface.mixed(palette.mark(ink), strength),
        );
    }
    rules(drawing, picture, grid, &columns, &rows);

    let shown = |&vehicle: &usize| {
        picture.snapshot.cells[vehicle].row.saturating_add(1) >= *rows.start()
            && picture.snapshot.cells[vehicle].row <= rows.end().saturating_add(1)
    };
    for mark in marks {
        under_vehicles(drawing, picture, grid, mark);
    }
    for vehicle in picture.vehicles_in(&columns).filter(shown) {
        marker(
            drawing,
            grid.point(picture.position(vehicle)),
            cell,
            picture.board().vehicles()[vehicle].color,
            palette,
        );
    }
    for mark in marks {
        over_vehicles(drawing, picture, grid, mark);
    }
}

/// Cell borders, with dashes between the lanes.
fn rules(
    drawing: &mut Drawing,
    picture: &Picture<'_>,
    grid: &Grid,
    columns: &RangeInclusive<u32>,
    rows: &RangeInclusive<u32>,
) {
    let palette = Palette::of(picture.theme);
    let (area, cell) = (grid.area(columns, rows), grid.cell_width as f32);
    let (thin, faint) = (
        (cell / 60.0).max(0.7),
        palette.surface.mixed(palette.rule, (cell / 16.0).min(1.0)),
    );
    let lane_line = palette.rule.mixed(palette.muted, 0.55);
    let dashed = |road: Road| picture.road == road && cell >= 34.0;
    for column in columns.clone().skip(1) {
        let x = grid.point((f64::from(column) - 0.5, 1.0)).x;
        drawing.fill(
            Rect::new(x - thin / 2.0, area.y, thin, area.height),
            0.0,
            faint,
        );
        for row in rows.clone().filter(|_| dashed(Road::Across)) {
            drawing.fill(
                Rect::around(
                    Point::new(x, grid.point((1.0, row.into())).y),
                    2.0 * thin,
                    cell * 0.4,
                ),
                0.0,
                lane_line,
            );
        }
    }
    for row in rows.clone().skip(1) {
        let y = grid.point((1.0, f64::from(row) - 0.5)).y;
        drawing.fill(
            Rect::new(area.x, y - thin / 2.0, area.width, thin),
            0.0,
            faint,
        );
        for column in columns.clone().filter(|_| dashed(Road::Along)) {
            drawing.fill(
                Rect::around(
                    Point::new(grid.point((column.into(), 1.0)).x, y),
                    cell * 0.4,
                    2.0 * thin,
                ),
                0.0,
                lane_line,
            );
        }
    }
    let edge = 1.5 * thin;
    for y in [area.y, area.bottom()] {
        drawing.fill(
            Rect::new(area.x, y - edge / 2.0, area.width, edge),
            0.0,
            palette.muted,
        );
    }
    // The side walls have the colour of those who are heading for them.
    let wall = (cell * 0.06).max(1.5);
    for (x, color) in [(area.x - wall, palette.blue), (area.right(), palette.red)] {
        drawing.fill(
            Rect::new(x, area.y - edge / 2.0, wall, area.height + edge),
            0.0,
            color,
        );
    }
}

fn under_vehicles(drawing: &mut Drawing, picture: &Picture<'_>, grid: &Grid, mark: &Mark) {
    let palette = Palette::of(picture.theme);
    let cell = grid.cell_width as f32;
    match *mark {
        Mark::Trail { vehicle } => {
            let points: Vec<Point> = picture
                .trail(vehicle)
                .into_iter()
                .map(|position| grid.point(position))
                .collect();
            drawing.line(
                points,
                cell * 0.1,
                palette
                    .vehicle(picture.board().vehicles()[vehicle].color)
                    .faded(0.3),
            );
        }
        Mark::Ring { vehicle, ink } => {
            let frame = Rect::around(
                grid.point(picture.position(vehicle)),
                cell * 0.88,
                cell * 0.88,
            );
            drawing.fill(frame, cell * 0.16, palette.mark(ink).faded(0.14));
            drawing.outline(
                frame,
                cell * 0.16,
                (cell * 0.045).max(1.2),
                palette.mark(ink),
            );
        }
        _ => {}
    }
}

fn over_vehicles(drawing: &mut Drawing, picture: &Picture<'_>, grid: &Grid, mark: &Mark) {
    let palette = Palette::of(picture.theme);
    let cell = grid.cell_width as f32;
    let Some(vehicle) = mark.vehicle() else {
        return;
    };
    let center = grid.point(picture.position(vehicle));
    let side = if picture.board().vehicles()[vehicle].color == Color::BLUE {
        -1.0
    } else {
        1.0
    };
    match mark {
        Mark::Arrow { to, .. } => attempt(
            drawing,
            center,
            grid.point((to.column.into(), to.row.into())),
            cell,
            palette,
        ),
        Mark::Badge { badge, text, .. } if cell >= 14.0 => {
            let (x, y, style, room) = match badge {
                Badge::Value => (
                    -0.09 * side,
                    0.0,
                    TextStyle::new(cell * 0.3, Rgba::WHITE).bold(),
                    0.33,
                ),
                Badge::Label => (
                    0.29 * side,
                    -0.28,
                    TextStyle::new(cell * 0.22, palette.ink).bold(),
                    0.34,
                ),
                Badge::Note => (0.0, 0.38, TextStyle::new(cell * 0.2, palette.ink), 0.76),
            };
            badges::fitted(
                drawing,
                center.moved(x * cell, y * cell),
                text,
                style,
                room * cell,
            );
        }
        _ => {}
    }
}

/// A triangle for red or blue, or a lettered disc for through traffic.
pub fn marker(drawing: &mut Drawing, center: Point, cell: f32, color: Color, palette: &Palette) {
    let white = TextStyle::new(cell * 0.36, Rgba::WHITE).bold();
    let Some(heading) = color.heading() else {
        drawing.disc(center, cell * 0.31, palette.vehicle(color));
        return drawing.text(center, color.letter().to_string(), white);
    };
    let reach = cell * if heading == Move::Right { 1.0 } else { -1.0 };
    let corners =
        [(0.38, 0.0), (-0.3, 0.37), (-0.3, -0.37)].map(|(x, y)| center.moved(x * reach, y * reach));
    let rounded = (0..3).flat_map(|i| {
        let [from, to] = [2, 1].map(|step| corners[i].towards(corners[(i + step) % 3], 0.13));
        [0.0, 0.25, 0.5, 0.75, 1.0].map(|t| {
            from.towards(corners[i], t)
                .towards(corners[i].towards(to, t), t)
        })
    });
    drawing.polygon(
        if cell < 16.0 {
            corners.to_vec()
        } else {
            rounded.collect()
        },
        palette.vehicle(color),
    );
}

/// An arrow for an illegal move.
fn attempt(drawing: &mut Drawing, from: Point, to: Point, cell: f32, palette: &Palette) {
    let length = (to.x - from.x).hypot(to.y - from.y);
    if length == 0.0 {
        return;
    }
    let (x, y) = (
        (to.x - from.x) / length * cell,
        (to.y - from.y) / length * cell,
    );
    let tip = from.moved(0.72 * x, 0.72 * y);
    let head = [
        tip.moved(-0.14 * (x + y), -0.14 * (y - x)),
        tip,
        tip.moved(-0.14 * (x - y), -0.14 * (y + x)),
    ];
    for (width, color) in [(0.13, palette.surface), (0.07, palette.conflict)] {
        drawing.line([from.moved(0.3 * x, 0.3 * y), tip], width * cell, color);
        drawing.line(head, width * cell, color);
    }
}

pub(super) fn column_numbers(
    drawing: &mut Drawing,
    picture: &Picture<'_>,
    grid: &Grid,
    clip: Rect,
    text: f32,
) {
    let columns = grid.visible(clip).0;
    let style = TextStyle::new(text * 0.9, Palette::of(picture.theme).muted);
    let room = f64::from(text) * (0.4 + 0.6 * grouped(*columns.end()).len() as f64);
    for column in multiples(&columns, round_step(room / grid.cell_width)) {
        let at = grid.point((column.into(), 0.5)).moved(0.0, 1.1 * text);
        let half = room as f32 / 2.0;
        if (clip.x + half..clip.right() - half).contains(&at.x) {
            drawing.text(at, grouped(column), style);
        }
    }
}

/// The line above the board: the count of a selected vehicle's columns, or where each colour is going.
fn headings(
    drawing: &mut Drawing,
    picture: &Picture<'_>,
    marks: &[Mark],
    grid: &Grid,
    pane: &Pane,
) {
    let palette = Palette::of(picture.theme);
    let above = |column: f64| {
        grid.point((column, f64::from(grid.size.rows) + 0.5))
            .moved(0.0, -1.2 * pane.text)
    };
    if marks.iter().any(|mark| matches!(mark, Mark::Count { .. })) {
        return badges::column_counts(drawing, marks, palette, pane.text, |column| {
            Some(above(column))
        });
    }
    let (left, right) = (above(0.5), above(f64::from(grid.size.columns) + 0.5));
    let (left, right) = (
        Point::new(left.x.max(pane.safe.x), left.y),
        Point::new(right.x.min(pane.safe.right()), right.y),
    );
    let words = badges::destinations(picture.road);
    let spread = (6.5 * pane.text - (right.x - left.x) / 2.0).max(0.0);
    let style = |color: Rgba| TextStyle::new(pane.text, color).bold();
    drawing.text(
        left.moved(-spread, 0.0),
        words[0],
        style(palette.blue).aligned(Align::Start),
    );
    drawing.text(
        right.moved(spread, 0.0),
        words[1],
        style(palette.red).aligned(Align::End),
    );
    for mark in marks {
        let Mark::Span { columns, name, ink } = mark else {
            continue;
        };
        drawing.text(
            above(f64::from(columns.start() + columns.end()) / 2.0),
            name,
            style(palette.mark(*ink)),
        );
    }
}

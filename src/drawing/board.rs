//! The paper's look: a grid, and triangles that point where they want to go.

use std::ops::RangeInclusive;

use super::{
    Drawing, Palette, Pane, Rect, Rgba, badges, charts,
    grid::{Grid, multiples, round_step},
    shapes::{Align, Point, TextStyle},
};
use crate::{
    model::{Color, Move},
    scene::{Overlay, Road},
    show::{Bin, Framing, Picture, Tint},
    words::grouped,
};

/// Below this cell width, vehicles are counted instead of drawn.
const SMALLEST_CELL: f64 = 3.0;

/// The diagram view of a run.
pub fn diagram(drawing: &mut Drawing, picture: &Picture<'_>, pane: &Pane, framing: &Framing) {
    let grid = Grid::framed(picture.board().size(), pane, framing);
    drawing.fill(pane.rect, 0.0, Palette::of(picture.theme).paper);
    board(drawing, picture, &grid, pane.rect);
    column_numbers(drawing, picture, &grid, pane.rect, pane.text);
    headings(drawing, picture, &grid, pane);
}

/// The cells and vehicles that show in `clip`.
pub(super) fn board(drawing: &mut Drawing, picture: &Picture<'_>, grid: &Grid, clip: Rect) {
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
    for (column, tint) in picture.tints(&columns) {
        let color = palette.surface.mixed(
            palette.tint(tint),
            if tint == Tint::S { 0.14 } else { 0.24 },
        );
        drawing.fill(grid.area(&(column..=column), &rows), 0.0, color);
    }
    rules(drawing, picture, grid, &columns, &rows);

    let shown = |&vehicle: &usize| {
        picture.snapshot.cells[vehicle].row.saturating_add(1) >= *rows.start()
            && picture.snapshot.cells[vehicle].row <= rows.end().saturating_add(1)
    };
    let vehicles: Vec<usize> = picture.vehicles_in(&columns).filter(shown).collect();
    for &vehicle in vehicles.iter().filter(|_| picture.shows(Overlay::Trails)) {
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
    vehicles
        .iter()
        .for_each(|&index| vehicle(drawing, picture, grid, index));
    if let Some(breach) = picture.run.breach_at(picture.snapshot.tick) {
        for index in breach.conflict.vehicles() {
            let target = breach.attempt[index];
            let (from, to) = (
                grid.point(picture.position(index)),
                grid.point((target.column.into(), target.row.into())),
            );
            attempt(drawing, from, to, cell, palette);
        }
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

fn vehicle(drawing: &mut Drawing, picture: &Picture<'_>, grid: &Grid, index: usize) {
    let palette = Palette::of(picture.theme);
    let (center, cell) = (grid.point(picture.position(index)), grid.cell_width as f32);
    let color = picture.board().vehicles()[index].color;
    if cell < 7.0 {
        return drawing.fill(
            Rect::around(center, cell * 0.8, grid.cell_height as f32 * 0.8),
            0.0,
            palette.vehicle(color),
        );
    }
    if let Some(ring) = palette.ring(picture, index) {
        let frame = Rect::around(center, cell * 0.88, cell * 0.88);
        drawing.fill(frame, cell * 0.16, ring.faded(0.14));
        drawing.outline(frame, cell * 0.16, (cell * 0.045).max(1.2), ring);
    }
    let note = badges::note(picture, index).filter(|_| cell >= 20.0);
    let (body, size) = if note.is_some() {
        (center.moved(0.0, -0.08 * cell), cell * 0.86)
    } else {
        (center, cell)
    };
    let value = picture
        .value(index)
        .filter(|_| picture.shows(Overlay::FValues));
    marker(
        drawing,
        body,
        size,
        color,
        value.map(|value| value.f),
        palette,
    );
    if picture.shows(Overlay::Labels) && cell >= 20.0 {
        // The corner beside the triangle's tip is free.
        let side = if color == Color::BLUE { -1.0 } else { 1.0 };
        let style = TextStyle::new(cell * 0.22, palette.ink).bold();
        let label = picture.snapshot.labels[index].to_string();
        drawing.text(
            center.moved(side * 0.29 * cell, -0.28 * cell),
            &label,
            badges::shrunk(&label, style, cell * 0.34),
        );
    }
    if let Some(note) = note {
        let style = TextStyle::new(cell * 0.2, palette.ink);
        badges::fitted(
            drawing,
            center.moved(0.0, 0.31 * cell),
            &note,
            style,
            cell * 0.76,
        );
    }
}

/// A triangle for red or blue, with an f-value in it if given, or a lettered disc for through traffic.
fn marker(
    drawing: &mut Drawing,
    center: Point,
    cell: f32,
    color: Color,
    f: Option<u32>,
    palette: &Palette,
) {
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
    if let Some(text) = f.filter(|_| cell >= 14.0).map(|f| f.to_string()) {
        let style = badges::shrunk(
            &text,
            TextStyle {
                size: cell * 0.3,
                ..white
            },
            cell * 0.33,
        );
        drawing.text(center.moved(-0.09 * reach, 0.0), text, style);
    }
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
fn headings(drawing: &mut Drawing, picture: &Picture<'_>, grid: &Grid, pane: &Pane) {
    let palette = Palette::of(picture.theme);
    let above = |column: f64| {
        grid.point((column, f64::from(grid.size.rows) + 0.5))
            .moved(0.0, -1.2 * pane.text)
    };
    let tints = if grid.cell_width < SMALLEST_CELL {
        Vec::new()
    } else {
        picture.tints(&grid.visible(pane.rect).0)
    };
    if picture.selected.is_some() && !tints.is_empty() {
        return badges::column_counts(drawing, &tints, palette, pane.text, |column| {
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
    if let Some((first, last)) = tints.first().zip(tints.last()) {
        let middle = above(f64::from(first.0 + last.0) / 2.0);
        if (left.x + 7.0 * pane.text..right.x - 7.5 * pane.text).contains(&middle.x) {
            drawing.text(middle, "S", style(palette.s));
        }
    }
}

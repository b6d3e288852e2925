//! The vehicles in view, and what the overlays paint on the road beneath them.

use std::ops::RangeInclusive;

use bevy::math::{Vec3, Vec4};

use super::{
    Camera,
    car::{Car, Model},
    look::paint,
    sculptor::{Layer, Sculptor, chamfered, veil},
};
use crate::{
    drawing::Palette,
    scene::{Road, Theme},
    show::{Bin, Mark, Picture},
};

/// Marks lie on dark asphalt in both themes.
fn on_asphalt() -> &'static Palette {
    Palette::of(Theme::Night)
}

/// Whether vehicles are too small to see one by one.
pub fn is_far_out(camera: &Camera) -> bool {
    camera.size_at(Vec3::ZERO) < 0.8
}

pub fn in_view(camera: &Camera, picture: &Picture<'_>) -> Vec<(usize, Car)> {
    let (columns, rows) = camera.cells_in_view(camera.horizon);
    let rightwards = if picture.road == Road::Across {
        Vec3::X
    } else {
        Vec3::NEG_Z
    };
    let near = picture
        .vehicles_in(&columns)
        .filter(|&index| rows.contains(&picture.snapshot.cells[index].row));
    let posed = near.map(|index| (index, camera.layout.pose(picture, index)));
    let cars = posed
        .filter(|(_, pose)| camera.sees(camera.world(pose.spot, 1.0), 4.0))
        .map(|(index, pose)| {
            let vehicle = picture.board().vehicles()[index];
            let (model, paint) = (
                Model::of(index, vehicle.period),
                paint(Palette::of(picture.theme).vehicle(vehicle.color)),
            );
            (
                index,
                Car {
                    model,
                    color: vehicle.color,
                    paint,
                    pose,
                    odometer: picture.drive.odometer,
                    rightwards,
                },
            )
        });
    cars.collect()
}

pub fn vehicles(sculptor: &mut Sculptor<'_>, picture: &Picture<'_>, marks: &[Mark]) {
    if is_far_out(sculptor.camera) {
        return density(sculptor, picture);
    }
    let cars = in_view(sculptor.camera, picture);
    for (index, car) in &cars {
        if marks.contains(&Mark::Trail { vehicle: *index }) {
            trail(sculptor, picture, *index, car);
        }
        car.shade(sculptor);
    }
    for (index, car) in &cars {
        let Some(color) = marks.iter().find_map(|mark| match *mark {
            Mark::Ring { vehicle, ink } if vehicle == *index => Some(paint(on_asphalt().mark(ink))),
            _ => None,
        }) else {
            continue;
        };
        let place = car.placement(sculptor);
        let width = (2.0 / sculptor.camera.size_at(place.translation.into())).clamp(0.17, 0.5);
        let ring = |grow: f32| {
            chamfered(
                0.0,
                1.44 + grow,
                -2.54 - grow,
                2.54 + grow,
                0.5 + 0.6 * grow,
            )
            .map(|point| place.transform_point3(point))
        };
        sculptor.rim(
            &ring(-width),
            &ring(0.0),
            veil(color, 1.0),
            veil(color, 1.0),
        );
        sculptor.rim(&ring(-0.7), &ring(-width), Vec4::ZERO, veil(color, 0.3));
    }
    cars.iter().for_each(|(_, car)| car.draw(sculptor));
}

fn corners(sculptor: &Sculptor<'_>, columns: [f64; 2], rows: [f64; 2]) -> [Vec3; 4] {
    let positions = [
        (columns[0], rows[0]),
        (columns[1], rows[0]),
        (columns[1], rows[1]),
        (columns[0], rows[1]),
    ];
    positions.map(|position| sculptor.ground(sculptor.camera.layout.spot(position), Layer::Light))
}

/// From far out, bars across the board show how much of each colour a stretch holds.
fn density(sculptor: &mut Sculptor<'_>, picture: &Picture<'_>) {
    let (camera, board, palette) = (sculptor.camera, picture.board(), Palette::of(picture.theme));
    let columns = camera.cells_in_view(2.0).0;
    if columns.is_empty() {
        return;
    }
    let bins = Bin::count(
        board,
        &picture.snapshot.cells,
        &columns,
        columns.clone().count().min(400),
    );
    let (first, width) = (
        f64::from(*columns.start()) - 0.5,
        columns.count() as f64 / bins.len() as f64,
    );
    let most = f64::from(bins.iter().map(|bin| bin.total()).max().unwrap_or(0).max(1));
    let depth = f64::from(board.rows()).max(f64::from(camera.scale()) / 30.0);
    for (index, bin) in bins.iter().enumerate() {
        let (left, mut row) = (
            first + width * index as f64,
            (f64::from(board.rows() + 1) - depth) / 2.0,
        );
        for (count, color) in [
            (bin.red, palette.red),
            (bin.through, palette.muted),
            (bin.blue, palette.blue),
        ] {
            let next = row + depth * f64::from(count) / most;
            sculptor.flat(
                &corners(sculptor, [left, left + width], [row, next]),
                paint(color),
            );
            row = next;
        }
    }
}

fn trail(sculptor: &mut Sculptor<'_>, picture: &Picture<'_>, vehicle: usize, car: &Car) {
    let spots = picture
        .trail(vehicle)
        .into_iter()
        .map(|position| sculptor.camera.layout.spot(position));
    let points: Vec<Vec3> = spots
        .map(|spot| sculptor.ground(spot, Layer::Light))
        .collect();
    let mut length = 0.0;
    for pair in points.windows(2) {
        let side = (pair[1] - pair[0]).normalize_or_zero().cross(Vec3::Y) * 0.45;
        let [near, far] = [length, length + pair[0].distance(pair[1])]
            .map(|length| veil(car.paint, (0.8 - length / 18.0).max(0.05)));
        sculptor.wash([
            (pair[0] - side, near),
            (pair[0] + side, near),
            (pair[1] + side, far),
            (pair[1] - side, far),
        ]);
        length += pair[0].distance(pair[1]);
    }
}

/// The board, which travels with the traffic: lit columns, faint cells, and the cell of a conflict.
pub fn board_marks(sculptor: &mut Sculptor<'_>, picture: &Picture<'_>, marks: &[Mark]) {
    let camera = sculptor.camera;
    // The board is left behind at the exits.
    let presence = picture.drive.exits_at.map_or(1.0, |at| {
        (1.0 - 2.0 * (picture.drive.odometer - at)).clamp(0.0, 1.0)
    }) as f32;
    if is_far_out(camera) || presence == 0.0 {
        return;
    }
    let (columns, rows) = camera.cells_in_view(3.0);
    let ends = [f64::from(*rows.start()) - 0.5, f64::from(*rows.end()) + 0.5];
    for mark in marks {
        let around = |number: u32, half: f64| [f64::from(number) - half, f64::from(number) + half];
        let (across, along, ink, strength) = match *mark {
            Mark::Count { column, ink, .. } => (around(column, 0.46), ends, ink, 0.48),
            Mark::Span {
                ref columns, ink, ..
            } => (
                [
                    f64::from(*columns.start()) - 0.5,
                    f64::from(*columns.end()) + 0.5,
                ],
                ends,
                ink,
                0.3,
            ),
            Mark::Cell { cell, ink } => {
                (around(cell.column, 0.5), around(cell.row, 0.5), ink, 0.55)
            }
            _ => continue,
        };
        let color = veil(paint(on_asphalt().mark(ink)), presence * strength);
        sculptor.wash(corners(sculptor, across, along).map(|point| (point, color)));
    }
    if camera.size_at(Vec3::ZERO) > 5.0 {
        cell_pads(sculptor, &columns, &rows, presence);
    }
}

/// A faint pad on each cell, so that the empty ones can be counted.
fn cell_pads(
    sculptor: &mut Sculptor<'_>,
    columns: &RangeInclusive<u32>,
    rows: &RangeInclusive<u32>,
    presence: f32,
) {
    let color = veil(
        sculptor.look.white,
        presence * if sculptor.look.is_night { 0.035 } else { 0.07 },
    );
    for (column, row) in columns
        .clone()
        .flat_map(|column| rows.clone().map(move |row| (column, row)))
    {
        let center = sculptor.ground(
            sculptor.camera.layout.spot((column.into(), row.into())),
            Layer::Light,
        );
        if sculptor.camera.sees(center, 3.0) {
            sculptor
                .wash(chamfered(0.0, 1.24, -2.36, 2.36, 0.3).map(|point| (center + point, color)));
        }
    }
}

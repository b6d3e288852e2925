//! The vehicles in view.

use rustc_hash::FxHashSet;

use super::{
    builder::MeshBuilder,
    camera::Camera,
    car::Car,
    lights::Lights,
    look::{STONE, body_paint},
};
use crate::scene::planned::{Bin, Mark, ShownRun};

/// From far out, the most bars that show the traffic, and their height as a share of the pane's.
const MOST_BARS: usize = 400;
const BAR_HEIGHT: f64 = 0.12;

/// From the farthest to the nearest.
pub fn in_view(camera: &Camera, shown: &ShownRun<'_>) -> Vec<Car> {
    if camera.is_far_out() {
        return Vec::new();
    }
    let (columns, rows) = camera.cells_in_view();
    let near = shown
        .vehicles_in(&columns)
        .filter(|&index| rows.contains(&shown.snapshot.cells[index].row));
    let fixed = shown
        .board()
        .fixed()
        .iter()
        .zip(shown.board().vehicles().len()..);
    let fixed = fixed.filter(|(cell, _)| rows.contains(&cell.row));
    let mut cars: Vec<Car> = near
        .chain(fixed.map(|(_, index)| index))
        .map(|index| Car::new(shown, camera, index))
        .filter(|car| camera.sees(car.foot(), car.extent.length as f32))
        .collect();
    // Counted in cells, all vehicles are nearly square, and then the nearer of two is the one in front.
    let remoteness = |car: &Car| {
        let way = car.foot() - camera.eye();
        let scale = &camera.layout.scale;
        (way.x / scale.lane as f32).powi(2) + (way.z / scale.cell as f32).powi(2)
    };
    cars.sort_by(|a, b| remoteness(b).total_cmp(&remoteness(a)));
    cars
}

pub fn vehicles(builder: &mut MeshBuilder<'_>, shown: &ShownRun<'_>, marks: &[Mark], cars: &[Car]) {
    if builder.camera.is_far_out() {
        return density(builder, shown);
    }
    let hazards = marks
        .iter()
        .filter(|mark| matches!(mark, Mark::Hazard { .. }));
    let stalled: FxHashSet<usize> = hazards.filter_map(Mark::vehicle).collect();
    for car in cars {
        let lights = Lights {
            blink: shown.drive.blink(),
            has_hazards_on: stalled.contains(&car.index),
        };
        builder.stand_at(car.foot());
        lights.on_road(builder, car);
        car.cast_shadow(builder);
        car.draw(builder, shown.drive);
        lights.on_body(builder, car);
    }
}

/// From far out, bars across the board show how much of each colour a stretch holds.
fn density(builder: &mut MeshBuilder<'_>, shown: &ShownRun<'_>) {
    let camera = builder.camera;
    let board = shown.board();
    let columns = camera.cells_in_view().0;
    if columns.is_empty() {
        return;
    }
    let count = columns.clone().count();
    let bins = Bin::count(board, &shown.snapshot.cells, &columns, count.min(MOST_BARS));
    let first = f64::from(*columns.start()) - 0.5;
    let width = count as f64 / bins.len() as f64;
    let most = f64::from(bins.iter().map(|bin| bin.total()).max().unwrap_or(0).max(1));
    let visible =
        BAR_HEIGHT * f64::from(camera.frame.height / camera.scale()) / camera.layout.scale.cell;
    let depth = f64::from(board.rows()).max(visible);
    let [left_paint, right_paint] = Bin::colors(board).map(|color| body_paint(board, color));
    for (index, bin) in bins.iter().enumerate() {
        let left = first + width * index as f64;
        let right = left + width;
        let mut row = (f64::from(board.rows() + 1) - depth) / 2.0;
        for (count, color) in bin
            .0
            .into_iter()
            .zip([left_paint, STONE, right_paint])
            .rev()
        {
            let next = row + depth * f64::from(count) / most;
            let bar = [(left, row), (right, row), (right, next), (left, next)];
            builder.pave(bar.map(|place| camera.layout.spot(place)), color);
            row = next;
        }
    }
}

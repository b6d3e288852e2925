//! The vehicles in view.

use rustc_hash::FxHashSet;

use super::{
    camera::Camera,
    car::Car,
    layout::{LANE, SLOT},
    lights::Lights,
    look::{BLUE, RED, STONE},
    models::HALF_LENGTH,
    sculptor::Sculptor,
};
use crate::show::{Bin, Mark, Picture};

/// From far out, the most bars that show the traffic, and their height as a share of the pane's.
const MOST_BARS: usize = 400;
const BAR_HEIGHT: f64 = 0.12;

/// From the farthest to the nearest.
pub fn in_view(camera: &Camera, picture: &Picture<'_>) -> Vec<Car> {
    if camera.is_far_out() {
        return Vec::new();
    }
    let (columns, rows) = camera.cells_in_view();
    let mut cars: Vec<Car> = picture
        .vehicles_in(&columns)
        .filter(|&index| rows.contains(&picture.snapshot.cells[index].row))
        .map(|index| Car::new(picture, camera, index))
        .filter(|car| camera.sees(car.foot(), 2.0 * HALF_LENGTH))
        .collect();
    // Counted in cells, all vehicles are nearly square, and then the nearer of two is the one in front.
    let remoteness = |car: &Car| {
        let way = car.foot() - camera.eye();
        (way.x / LANE as f32).powi(2) + (way.z / SLOT as f32).powi(2)
    };
    cars.sort_by(|a, b| remoteness(b).total_cmp(&remoteness(a)));
    cars
}

pub fn vehicles(sculptor: &mut Sculptor<'_>, picture: &Picture<'_>, marks: &[Mark], cars: &[Car]) {
    if sculptor.camera.is_far_out() {
        return density(sculptor, picture);
    }
    let hazards = marks
        .iter()
        .filter(|mark| matches!(mark, Mark::Hazard { .. }));
    let stalled: FxHashSet<usize> = hazards.filter_map(Mark::vehicle).collect();
    for car in cars {
        let lights = Lights {
            blink: picture.drive.blink(),
            has_hazards_on: stalled.contains(&car.index),
        };
        sculptor.stand_at(car.foot());
        lights.on_road(sculptor, car);
        car.cast_shadow(sculptor);
        car.draw(sculptor, picture.drive.odometer);
        lights.on_body(sculptor, car);
    }
}

/// From far out, bars across the board show how much of each colour a stretch holds.
fn density(sculptor: &mut Sculptor<'_>, picture: &Picture<'_>) {
    let camera = sculptor.camera;
    let board = picture.board();
    let columns = camera.cells_in_view().0;
    if columns.is_empty() {
        return;
    }
    let count = columns.clone().count();
    let bins = Bin::count(
        board,
        &picture.snapshot.cells,
        &columns,
        count.min(MOST_BARS),
    );
    let first = f64::from(*columns.start()) - 0.5;
    let width = count as f64 / bins.len() as f64;
    let most = f64::from(bins.iter().map(|bin| bin.total()).max().unwrap_or(0).max(1));
    let visible = BAR_HEIGHT * f64::from(camera.frame.height / camera.scale()) / SLOT;
    let depth = f64::from(board.rows()).max(visible);
    for (index, bin) in bins.iter().enumerate() {
        let left = first + width * index as f64;
        let right = left + width;
        let mut row = (f64::from(board.rows() + 1) - depth) / 2.0;
        for (count, color) in [(bin.red, RED), (bin.through, STONE), (bin.blue, BLUE)] {
            let next = row + depth * f64::from(count) / most;
            let bar = [(left, row), (right, row), (right, next), (left, next)];
            sculptor.pave(bar.map(|place| camera.layout.spot(place)), color);
            row = next;
        }
    }
}

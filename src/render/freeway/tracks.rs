//! The tracks that cars leave on a wide road. The road scrolls, so together they are the space-time diagram.

use glam::Vec3;

use super::car::Car;
use super::look::veil;
use super::{builder::MeshBuilder, mesh::Edge};
use crate::scene::planned::{Method, ShownRun, Traces};
use crate::scene::world::Junction;

/// A board of so many columns or more, and so many rows or fewer, leaves most of the picture to bare asphalt.
const WIDE_COLUMNS: u32 = 12;
const WIDE_ROWS: u32 = 2;
/// The ticks that a track reaches back, the metres of each, and half its width.
const TICKS: u32 = 12;
const METRES_PER_TICK: f64 = 2.6;
const HALF_WIDTH: f32 = 0.32;
const STRENGTH: f32 = 0.9;

pub fn tracks(builder: &mut MeshBuilder<'_>, shown: &ShownRun<'_>, cars: &[Car], presence: f32) {
    let board = shown.board();
    // An explanation and a try have their own marks on the road.
    if builder.camera.layout.junction != Junction::Fork
        || builder.camera.layout.scale.is_real()
        || board.columns() < WIDE_COLUMNS
        || board.rows() > WIDE_ROWS
        || shown.planned.scene.video.explain
        || matches!(shown.run.method, Method::Try)
    {
        return;
    }
    let Traces::Cells(cells) = &shown.run.history().traces else {
        return;
    };
    let camera = builder.camera;
    let rear = camera.layout.spot((1.0, 0.5)).1;
    let time = shown.snapshot.time.0;
    for car in cars {
        let section = |ago: f64, column: f64| {
            let middle = camera.flat((
                camera.layout.spot((column, 1.0)).0,
                rear - ago * METRES_PER_TICK,
            ));
            let youth = (1.0 - ago as f32 / TICKS as f32).max(0.0);
            [-HALF_WIDTH, HALF_WIDTH].map(|side| {
                (
                    middle + Vec3::X * side,
                    veil(car.paint, presence * STRENGTH * youth),
                )
            })
        };
        // Before the start, a car has kept its lane.
        let at_tick = |back: u32| {
            let tick = (time as usize)
                .saturating_sub(back as usize)
                .min(cells.len() - 1);
            section(
                time.fract() + f64::from(back),
                cells[tick][car.index].column.into(),
            )
        };
        let mut near = section(0.0, shown.position(car.index).0);
        for far in (0..=TICKS).map(at_tick) {
            builder.lay([near[0], near[1], far[1], far[0]], Edge::Crisp);
            near = far;
        }
    }
}

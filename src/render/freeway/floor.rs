//! What is shown on the road under the vehicles: the board's cells, and the marks that lie flat.

use std::ops::RangeInclusive;

use glam::Vec3;
use rustc_hash::FxHashMap;

use super::{
    builder::MeshBuilder,
    car::Car,
    look::{Paint, Tint, WHITE, body_paint, paint, veil},
    mesh::Edge,
    outline::chamfered,
};
use crate::render::drawing::Palette;
use crate::scene::file::{Road, Theme};
use crate::scene::planned::{Ink, Mark, ShownRun, ease};
use crate::scene::world::{Proportions, Spot};
use crate::sorting::model::Cell;

/// The seconds in which the board fades away before the exits.
const FADING_SECONDS: f64 = 0.5;
/// How strongly things show.
const PAD_BY_DAY: f32 = 0.1;
const PAD_BY_NIGHT: f32 = 0.055;
/// The share of that which is left on a road to scale, where pads would look like parking bays.
const REAL_PAD: f32 = 0.3;
const LIT_COLUMN: f32 = 0.55;
/// On a schematic road, and on one to scale, whose smaller cars a strong tint would drown.
const LIT_LANES: [f32; 2] = [0.3, 0.17];
const LIT_SPAN: f32 = 0.3;
const LIT_CELL: f32 = 0.42;
const LIT_RING: f32 = 0.4;
const TRAIL: f32 = 0.85;
/// The units to a metre over which the cells' pads fade in.
const PADS_FROM: [f32; 2] = [4.0, 8.0];

/// In metres: the gap around a pad, and what is cut off its corners.
const PAD_GAP: f32 = 0.2;
const PAD_CUT: f32 = 0.3;
const RING_CUT: f32 = 0.55;
/// The least width of a line, in metres.
const LINE_METRES: f32 = 0.17;
/// The least width of a line on the screen, in pixels of a video or points of the window.
const LINE_PIXELS: f32 = 3.5;
/// The greatest width of a line, in metres.
const WIDEST_LINE: f32 = 0.45;
/// How far a boundary, and a lit column, reach past the board, in cells of a schematic road.
const OVERRUN: f64 = 0.25;
/// A trail falls behind by so many cells a tick, in so many pieces, and has this half width at its vehicle.
const TRAIL_PER_TICK: f64 = 0.5;
const TRAIL_PIECES: u32 = 18;
const TRAIL_WIDTH: f32 = 0.42;
const TRAIL_BLUR: [f64; 4] = [-0.75, -0.25, 0.25, 0.75];
/// A trail has come into its vehicle's lane over this many metres before a ramp.
const TRAIL_MERGE: f64 = 9.0;

/// From 1 to 0 as the board is left behind at the exits.
pub fn presence(shown: &ShownRun<'_>) -> f32 {
    let drive = shown.drive;
    let past = drive.exits_at.map_or(0.0, |at| (drive.odometer - at).0);
    1.0 - ease(past / FADING_SECONDS) as f32
}

/// Marks lie on dark asphalt in both themes.
fn ink_paint(ink: Ink) -> Paint {
    paint(Palette::of(Theme::Night).mark(ink))
}

pub fn floor(builder: &mut MeshBuilder<'_>, shown: &ShownRun<'_>, marks: &[Mark], cars: &[Car]) {
    if builder.camera.is_far_out() {
        return;
    }
    let presence = presence(shown);
    if presence > 0.0 {
        super::tracks::tracks(builder, shown, cars, presence);
        pads(builder, presence);
        marks
            .iter()
            .for_each(|mark| on_cells(builder, mark, presence));
    }
    let cars: FxHashMap<usize, &Car> = cars.iter().map(|car| (car.index, car)).collect();
    let car_of = |mark: &Mark| cars.get(&mark.vehicle()?);
    for mark in marks {
        if let (Mark::Trail { .. }, Some(car)) = (mark, car_of(mark)) {
            trail(builder, shown, car);
        }
    }
    for mark in marks {
        if let (&Mark::Ring { ink, .. }, Some(car)) = (mark, car_of(mark)) {
            let color = ink_paint(ink);
            let place = |point: Vec3| car.around(point);
            frame(
                builder,
                &place,
                ring_size(car),
                veil(color, 1.0),
                veil(color, LIT_RING),
            );
        }
    }
}

/// The width and the length of a ring around `car`, which leaves the room that a schematic cell does.
fn ring_size(car: &Car) -> Spot {
    let (cell, body) = (Proportions::SCHEMATIC, Proportions::SCHEMATIC_BODY);
    (
        car.extent.width + cell.lane - body.width,
        car.extent.length + cell.cell - body.length,
    )
}

fn cell_size(builder: &MeshBuilder<'_>) -> Spot {
    let scale = &builder.camera.layout.scale;
    (scale.lane, scale.cell)
}

/// The outline of a box around the origin, `inset` from its borders.
fn outline((width, length): Spot, inset: f32, cut: f32) -> [Vec3; 8] {
    let half_length = length as f32 / 2.0 - inset;
    chamfered(
        0.0,
        width as f32 / 2.0 - inset,
        [-half_length, half_length],
        cut,
    )
}

fn center_of(builder: &MeshBuilder<'_>, cell: Cell) -> Vec3 {
    let camera = builder.camera;
    camera.flat(camera.layout.spot((cell.column.into(), cell.row.into())))
}

/// A faint pad on each cell, so that the empty ones can be counted.
fn pads(builder: &mut MeshBuilder<'_>, presence: f32) {
    let camera = builder.camera;
    let [from, to] = PADS_FROM;
    let nearness = ((camera.scale() - from) / (to - from)).min(1.0);
    if nearness <= 0.0 {
        return;
    }
    let strength = if builder.look.is_night {
        PAD_BY_NIGHT
    } else {
        PAD_BY_DAY
    };
    let scale = camera.layout.scale;
    let faintness = if scale.is_real() { REAL_PAD } else { 1.0 };
    let color = veil(WHITE, presence * nearness * strength * faintness);
    let outline = outline(cell_size(builder), PAD_GAP, PAD_CUT);
    let (columns, rows) = camera.cells_in_view();
    for column in columns {
        for row in rows.clone() {
            let center = center_of(builder, Cell::new(column, row));
            if camera.sees(center, scale.cell as f32) {
                builder.lay(outline.map(|point| (center + point, color)), Edge::Crisp);
            }
        }
    }
}

fn line_width(builder: &MeshBuilder<'_>) -> f32 {
    (LINE_PIXELS / builder.camera.scale()).clamp(LINE_METRES, WIDEST_LINE)
}

/// A filled outline of this `size`, wherever `place` puts it.
fn frame(
    builder: &mut MeshBuilder<'_>,
    place: &dyn Fn(Vec3) -> Vec3,
    size: Spot,
    line: Tint,
    fill: Tint,
) {
    /// A cut corner moves this much for each metre that its sides do.
    const CUT_PER_METRE: f32 = 2.0 - std::f32::consts::SQRT_2;
    let width = line_width(builder);
    let outset = (LINE_METRES - width) / 2.0;
    let outer = outline(size, outset, RING_CUT).map(place);
    let inner = outline(size, outset + width, RING_CUT - CUT_PER_METRE * width).map(place);
    builder.lay(inner.map(|point| (point, fill)), Edge::Crisp);
    for side in 0..outer.len() {
        let next = (side + 1) % outer.len();
        let piece = [inner[side], outer[side], outer[next], inner[next]];
        builder.lay(piece.map(|point| (point, line)), Edge::Sealed);
    }
}

fn on_cells(builder: &mut MeshBuilder<'_>, mark: &Mark, presence: f32) {
    let tint = |ink: Ink, strength: f32| veil(ink_paint(ink), presence * strength);
    let pitch = match builder.camera.layout.road {
        Road::Across => cell_size(builder).0,
        Road::Along => cell_size(builder).1,
    };
    let around = |column: f64, half: f64| column - half..=column + half;
    match *mark {
        Mark::Lanes {
            columns: ref lanes,
            rows,
            color,
        } => {
            let span = f64::from(*lanes.start()) - 0.5..=f64::from(*lanes.end()) + 0.5;
            cells(
                builder,
                span,
                rows,
                veil(
                    body_paint(builder.board, color),
                    presence * LIT_LANES[usize::from(builder.camera.layout.scale.is_real())],
                ),
            );
        }
        Mark::Count { column, ink, .. } => {
            let half = 0.5 - f64::from(PAD_GAP) / pitch;
            columns(builder, around(column.into(), half), tint(ink, LIT_COLUMN));
        }
        Mark::Span {
            columns: ref span,
            ink,
            ..
        } => {
            let span = f64::from(*span.start()) - 0.5..=f64::from(*span.end()) + 0.5;
            columns(builder, span, tint(ink, LIT_SPAN));
        }
        Mark::Boundary { column, ink, .. } => {
            let half = f64::from(line_width(builder)) / pitch;
            columns(
                builder,
                around(f64::from(column) + 0.5, half),
                tint(ink, 1.0),
            );
        }
        Mark::Cell { cell, ink } => {
            let center = center_of(builder, cell);
            let place = |point: Vec3| center + point;
            frame(
                builder,
                &place,
                cell_size(builder),
                tint(ink, 1.0),
                tint(ink, LIT_CELL),
            );
        }
        _ => {}
    }
}

/// Lights all rows between two columns, as far as they are in view.
fn columns(builder: &mut MeshBuilder<'_>, span: RangeInclusive<f64>, color: Tint) {
    cells(builder, span, u32::MAX, color);
}

/// Stains the columns of `span`, from the first row up to `last_row`.
fn cells(builder: &mut MeshBuilder<'_>, span: RangeInclusive<f64>, last_row: u32, color: Tint) {
    let camera = builder.camera;
    let (columns, rows) = camera.cells_in_view();
    let left = span.start().max(f64::from(*columns.start()) - 1.0);
    let right = span.end().min(f64::from(*columns.end()) + 1.0);
    let near = f64::from(*rows.start()) - 0.5;
    let far = f64::from(last_row.min(*rows.end()))
        + 0.5
        + if camera.layout.scale.is_real() || last_row < *rows.end() {
            0.0
        } else {
            OVERRUN
        };
    if left < right {
        let places = [(left, near), (right, near), (right, far), (left, far)];
        builder.stain(places.map(|place| camera.layout.spot(place)), color);
    }
}

/// The way that a vehicle came, streaming out behind it and along its ramp.
fn trail(builder: &mut MeshBuilder<'_>, shown: &ShownRun<'_>, car: &Car) {
    let camera = builder.camera;
    let layout = &camera.layout;
    let lane = layout.spot(shown.position(car.index)).0;
    let spot = |age: f64| -> Spot {
        let ago = age * f64::from(ShownRun::TRAIL_TICKS);
        // Averaged over a tick, lane changes that follow each other make one sweep.
        let blur = |share: f64| layout.spot(shown.earlier(car.index, ago + share * ago.min(0.5)));
        let (across, ahead) = TRAIL_BLUR
            .map(blur)
            .into_iter()
            .fold((0.0, 0.0), |sum, spot| {
                let count = TRAIL_BLUR.len() as f64;
                (sum.0 + spot.0 / count, sum.1 + spot.1 / count)
            });
        let ahead = ahead - ago * TRAIL_PER_TICK * layout.scale.cell;
        let own = shown.board().vehicles()[car.index];
        layout
            .ramp_for(shown.board(), Some(own.color), own.cell.column)
            .map_or((across, ahead), |ramp| {
                let merged = ease((ahead - ramp.starts) / TRAIL_MERGE + 1.0);
                (across + (lane - across) * merged + ramp.shift(ahead), ahead)
            })
    };
    let step = 1.0 / f64::from(TRAIL_PIECES);
    let section = |piece: u32| {
        let age = step * f64::from(piece);
        let way =
            camera.flat(spot(age + step / 2.0)) - camera.flat(spot((age - step / 2.0).max(0.0)));
        let youth = 1.0 - age as f32;
        let side = way.normalize_or(Vec3::Z).cross(Vec3::Y) * TRAIL_WIDTH * youth.sqrt().max(0.5);
        let middle = camera.flat(spot(age));
        [middle - side, middle + side].map(|point| (point, veil(car.paint, TRAIL * youth)))
    };
    let sections: Vec<[(Vec3, Tint); 2]> = (0..=TRAIL_PIECES).map(section).collect();
    for &[[a, b], [d, c]] in sections.array_windows() {
        builder.lay([a, b, c, d], Edge::Crisp);
    }
}

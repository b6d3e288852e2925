//! Places the ramps and the closed and reserved lanes along the road.

use super::{Junction, Ramp, RoadLayout, SIDES, Zone, course::Course, side_of};
use crate::scene::file::Road;
use crate::sorting::model::{Color, Feature, RoadExit};

/// What has no distance begins this many metres ahead of the vehicles when the exits begin.
const LEAD: f64 = 1.0;
/// Where the rows are the lanes each ramp takes every lane, and wider ramps than this would not part in time.
const MOST_LANES_ON_BOTH_RAMPS: u32 = 6;
/// The gap, in widths of a shoulder, that a ramp opens before the next one on its side begins.
const RAMP_SPACING: f64 = 5.0;

/// The `straight` road with all that lies ahead, at the moment when the exits begin.
pub fn lay_out(straight: RoadLayout, course: &Course<'_>) -> RoadLayout {
    if straight.junction != Junction::OffRamps {
        let ramps = SIDES
            .into_iter()
            .filter_map(|side| papers_ramp(&straight, course, side));
        return RoadLayout {
            ramps: ramps.collect(),
            ..straight
        };
    }
    let board = course.plan.start();
    let mut layout = straight;
    for (entry, feature) in board
        .goal()
        .shown_entries()
        .filter(|(_, feature)| !feature.is_exit())
    {
        let starts = measured_start(&layout, course, feature).unwrap_or(layout.half().1 + LEAD);
        for run in feature.runs() {
            let lanes = layout.edges_of(*run.start(), *run.end());
            layout.zones.push(Zone {
                entry,
                color: feature.color(),
                lanes,
                starts,
            });
        }
    }
    for exit in board.goal().exits(board.columns()) {
        layout.ramps.push(off_ramp(&layout, course, exit));
    }
    layout.ramps.sort_by(|a, b| a.starts.total_cmp(&b.starts));
    layout
}

/// Where an entry with a distance begins, on a road that is to scale.
fn measured_start(layout: &RoadLayout, course: &Course<'_>, feature: &Feature) -> Option<f64> {
    let driven = layout.scale.units?.metres(course.last_tick);
    Some(layout.half().1 + feature.distance()?.amount() - driven)
}

/// The ramp of blue on the left (-1), or of red on the right (1), if the board has that colour.
fn papers_ramp(layout: &RoadLayout, course: &Course<'_>, side: f64) -> Option<Ramp> {
    let (half_width, half_length) = layout.half();
    let color = if side < 0.0 { Color::BLUE } else { Color::RED };
    let placed = course.plan.start().vehicles().iter().zip(course.ends);
    let own = placed
        .filter(|(vehicle, _)| vehicle.color == color)
        .map(|(_, cell)| cell.column);
    let (first, last) = if side < 0.0 {
        (1, own.max()?)
    } else {
        (own.min()?, layout.size.columns)
    };
    let (lanes, leader) = match layout.road {
        Road::Across => (layout.edges_of(first, last), half_length),
        Road::Along if layout.size.rows > MOST_LANES_ON_BOTH_RAMPS => return None,
        Road::Along => (
            [-half_width, half_width],
            layout.spot((f64::from(last) + 0.5, 1.0)).1,
        ),
    };
    let is_fork = layout.junction == Junction::Fork;
    Some(Ramp {
        entry: usize::from(side > 0.0),
        side,
        lanes,
        dropped: is_fork.then_some(lanes),
        crossing: if is_fork { 0.0 } else { 2.0 * half_width },
        starts: leader + LEAD,
        leader,
        shape: layout.scale.ramp,
    })
}

/// The ramp of a road's `exit`. Without a distance it comes after the ramps that `layout` has on its side.
fn off_ramp(layout: &RoadLayout, course: &Course<'_>, exit: RoadExit) -> Ramp {
    let board = course.plan.start();
    let (half_width, half_length) = layout.half();
    let (feature, side) = (&board.goal().ahead[exit.entry], side_of(exit.side));
    let earlier = layout.ramps.iter().filter(|ramp| ramp.side == side);
    let spaced = earlier.map(|ramp| {
        ramp.gore(RAMP_SPACING * layout.scale.shoulder)
            .unwrap_or(ramp.starts)
    });
    let starts = measured_start(layout, course, feature)
        .unwrap_or_else(|| spaced.fold(half_length + LEAD, f64::max));
    // A ramp that comes before the last tick may be taken from a lane that is closed only later.
    let is_used = |&lane: &u32| {
        let is_allowed = feature
            .color()
            .is_some_and(|color| board.goal().allows(color, lane));
        is_allowed || starts < half_length || feature.exit_only().contains(&lane)
    };
    let span = |lanes: Vec<u32>| Some(layout.edges_of(*lanes.iter().min()?, *lanes.iter().max()?));
    let lanes = span(feature.lanes().iter().copied().filter(is_used).collect())
        .expect("every colour has a lane");
    let placed = board.vehicles().iter().zip(course.ends);
    let rows = placed
        .filter(|(vehicle, _)| Some(vehicle.color) == feature.color())
        .map(|(_, cell)| cell.row);
    Ramp {
        entry: exit.entry,
        side,
        lanes,
        dropped: span(feature.exit_only().to_vec()),
        crossing: half_width - side * lanes[usize::from(side < 0.0)],
        starts,
        leader: rows.max().map_or(half_length, |row| {
            layout.spot((1.0, f64::from(row) + 0.5)).1
        }),
        shape: layout.scale.ramp,
    }
}

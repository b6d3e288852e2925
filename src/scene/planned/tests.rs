//! Drives random roads to the end of their exits, and looks at every body on the way.

use clap::ValueEnum;
use glam::DVec2;

use super::{CarPose, Mileage, PlannedScene, ShownRun, Snapshot, TickTime, signs, telling};
use crate::scene::file::{
    BUILT_IN, Detail, Document, Road, Scale, Scene, Start, Units, VehicleKind,
};
use crate::scene::world::{RoadLayout, SIDES, Spot};
use crate::sorting::model::{Color, Feature};
use crate::support::quantity::{Length, Speed};
use crate::support::random::Rng;

/// In metres.
const CONE_RADIUS: f64 = 0.4;
const BARRIER_THICKNESS: f64 = 0.14;
/// The moments that are looked at in each second on the road.
const LOOKS_PER_SECOND: f64 = 12.0;

/// A vehicle's box on the ground.
struct Outline {
    center: DVec2,
    /// From the middle to the right side, and to the nose.
    halves: [DVec2; 2],
}

impl Outline {
    fn of(layout: &RoadLayout, shown: &ShownRun<'_>, vehicle: usize) -> Self {
        let (pose, body) = (
            CarPose::of(layout, shown, vehicle),
            layout.scale.body(shown.planned.kind_of(vehicle)),
        );
        let right = DVec2::from_angle(-pose.heading);
        Self {
            center: pose.spot.into(),
            halves: [right * body.width / 2.0, right.perp() * body.length / 2.0],
        }
    }

    fn around(spot: Spot, radius: f64) -> Self {
        Self {
            center: spot.into(),
            halves: [DVec2::X * radius, DVec2::Y * radius],
        }
    }

    /// Whether some side of either box has the whole of the other beyond it.
    fn is_apart_from(&self, other: &Self) -> bool {
        let halves = || self.halves.into_iter().chain(other.halves);
        halves().any(|axis| {
            (self.center - other.center).dot(axis).abs()
                > halves().map(|half| half.dot(axis).abs()).sum()
        })
    }

    fn corners(&self) -> [Spot; 4] {
        let [right, nose] = self.halves;
        [right + nose, right - nose, nose - right, -right - nose]
            .map(|corner| (self.center + corner).into())
    }
}

/// Fails if a body touches another, a cone or a barrier, or leaves the asphalt.
fn check_moment(shown: &ShownRun<'_>, about: &str) {
    let (layout, board) = (shown.layout(), shown.board());
    let everyone = 0..board.vehicles().len() + board.fixed().len();
    let bodies = Vec::from_iter(everyone.map(|vehicle| Outline::of(&layout, shown, vehicle)));
    let (stretches, reach) = (layout.stretches(), layout.half().1 + layout.scale.cell);
    let cones = layout.cones(-reach, reach);
    let at = format!("at {:?} in {about}", shown.drive.odometer);
    for (index, body) in bodies.iter().enumerate() {
        assert!(
            bodies[..index]
                .iter()
                .all(|other| body.is_apart_from(other)),
            "{index} touches a body {at}"
        );
        assert!(
            cones
                .iter()
                .all(|&cone| body.is_apart_from(&Outline::around(cone, CONE_RADIUS))),
            "{index} touches a cone {at}"
        );
        let corners = body.corners();
        for corner in corners {
            let is_paved = stretches
                .iter()
                .any(|stretch| stretch.covers(corner, layout.scale.shoulder / 2.0));
            assert!(is_paved, "{index} leaves the asphalt {at}");
        }
        for (side, barrier) in SIDES.into_iter().flat_map(|side| [(side, 0), (side, 1)]) {
            let beyond = corners
                .map(|(across, ahead)| Some(across - layout.barriers(side, ahead)[barrier]?));
            let is_clear = |way: f64| {
                beyond
                    .iter()
                    .flatten()
                    .all(|gap| way * gap > BARRIER_THICKNESS)
            };
            assert!(
                SIDES.into_iter().any(is_clear),
                "{index} touches a barrier {at}"
            );
        }
    }
}

/// Checks each moment of the first run, until its picture stops or so many `seconds` after its exits. Gives the last layout and poses.
fn drive(planned: &PlannedScene, seconds: f64, about: &str) -> (RoadLayout, Vec<CarPose>) {
    let run = &planned.runs[0];
    let last = planned.end().0
        + if planned.early_end().is_some() {
            0.0
        } else {
            seconds
        };
    let mut time = 0.0;
    loop {
        let snapshot = Snapshot::of(run, TickTime(time));
        let shown = ShownRun {
            drive: Mileage::by_ticks(planned, TickTime(time)),
            ..ShownRun::of(planned, run, &snapshot)
        };
        check_moment(&shown, about);
        if time >= last {
            let layout = shown.layout();
            let everyone = 0..planned.board.vehicles().len() + planned.board.fixed().len();
            let poses = everyone
                .map(|vehicle| CarPose::of(&layout, &shown, vehicle))
                .collect();
            return (layout, poses);
        }
        let tick_seconds = if time < planned.ticks().into() {
            planned.scale().tick_seconds()
        } else {
            1.0
        };
        time = last.min(time + 1.0 / (LOOKS_PER_SECOND * tick_seconds));
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.below(choices.len() as u64) as usize]
}

fn random_entry(rng: &mut Rng, columns: u32) -> Feature {
    let color = pick(rng, &[Color::RED, Color::BLUE]);
    let lane = 1 + rng.below(columns.into()) as u32;
    let mut feature = match rng.below(5) {
        0 => Feature::closed(vec![pick(rng, &[1, lane, columns])]),
        1 => Feature::reserved(color, vec![lane]),
        _ => {
            let (inset, count, is_left) = (
                u32::from(rng.below(5) == 0),
                pick(rng, &[1, 2]),
                rng.below(3) == 0,
            );
            let lanes = Vec::from_iter(
                (inset..inset + count).map(|rank| if is_left { 1 + rank } else { columns - rank }),
            );
            let exit_only = lanes[..pick(rng, &[0, 0, 1, count]) as usize].to_vec();
            Feature::Exit {
                color,
                lanes,
                exit_only,
                sign: String::new(),
                distance: None,
            }
        }
    };
    let metres = pick(rng, &[500, 1_500, 4_000]);
    *feature.parts_mut().2 = (rng.below(3) > 0).then(|| Length::bare(rng.below(metres) as f64));
    feature
}

/// None if what lies ahead does not fit together.
fn random_road(rng: &mut Rng) -> Option<Document> {
    let (columns, rows) = (3 + rng.below(3) as u32, 2 + rng.below(5) as u32);
    let mut scene = Scene::new(Start::Random {
        columns,
        rows,
        red: 1 + rng.below(2) as u32,
        blue: rng.below(3) as u32,
        groups: vec![('G', rng.below((columns * rows / 3).into()) as u32)],
        fixed: pick(rng, &[0, 0, 1]),
        scatter: true,
        seed: rng.below(u32::MAX.into()),
    });
    scene.ahead = (0..1 + rng.below(3))
        .map(|_| random_entry(rng, columns))
        .collect();
    let units = Units {
        speed: Speed::bare(pick(rng, &[30.0, 80.0, 130.0])),
        cell: Some(Length::bare(pick(rng, &[5.0, 12.0, 17.5, 30.0]))),
        lane: Length::bare(pick(rng, &[3.0, 3.5, 3.75])),
        ..Units::default()
    };
    scene.units = Some(units);
    for vehicle in Document::new(scene.clone()).ok()?.board.vehicles() {
        let kind = Some(pick(rng, VehicleKind::value_variants()))
            .filter(|&kind| units.misfit(kind).is_none());
        let (at, period) = (
            (vehicle.cell.column, vehicle.cell.row),
            Some(pick(rng, &[1, 1, 1, 2])),
        );
        scene.details.push(Detail {
            at,
            period,
            kind,
            ..Detail::default()
        });
    }
    Document::new(scene).ok()
}

/// The entry of the exit that the scene's text gives to a vehicle of `color`, or with None to a driver in `lane` who takes no part.
fn own_exit(scene: &Scene, color: Option<Color>, lane: u32) -> Option<usize> {
    let is_own = |&entry: &usize| match &scene.ahead[entry] {
        Feature::Exit {
            color: own,
            exit_only,
            ..
        } => color.map_or(exit_only.contains(&lane), |color| color == *own),
        Feature::Closed { .. } | Feature::Reserved { .. } => false,
    };
    let metres = |&entry: &usize| {
        scene.ahead[entry]
            .distance()
            .map_or(u64::MAX, |length| length.amount() as u64)
    };
    (0..scene.ahead.len()).filter(is_own).min_by_key(metres)
}

#[test]
fn on_random_roads_no_body_touches_anything_and_each_colour_takes_its_own_exit() {
    const ROADS: usize = 300;
    let mut rng = Rng::new(35);
    let (mut driven, mut late, mut blocked) = (0, 0, 0);
    while driven < ROADS {
        let Some(document) = random_road(&mut rng) else {
            continue;
        };
        let to_scale = PlannedScene::of_document(&document);
        if !to_scale.sorts() {
            continue;
        }
        driven += 1;
        let mut schematic = to_scale.clone();
        schematic.scene.view.scale = Some(Scale::Schematic);
        for planned in [to_scale, schematic] {
            let about = format!("{:?} {}", planned.scene.view.scale, document.text());
            // Long enough for the last row to be far along its ramp.
            let seconds = (2.0 * planned.world(&planned.runs[0]).layout.half().1 + 100.0)
                / planned.scale().speed;
            let (layout, poses) = drive(&planned, seconds, &about);
            let fits = telling::fits(&planned, &planned.runs[0])
                .iter()
                .all(|(need, _)| need.fits() != Some(false));
            if let Some((run, end)) = planned.early_end() {
                assert!(telling::early_end(&planned).is_some(), "{about}");
                assert_eq!(
                    end.blocker.is_some(),
                    telling::blocked_exit(&planned, run).is_some(),
                    "{about}"
                );
                assert!(end.blocker.is_some() || !fits, "{about}");
                *(if end.blocker.is_some() {
                    &mut blocked
                } else {
                    &mut late
                }) += 1;
                continue;
            }
            assert!(fits, "{about}");
            let board = &planned.board;
            let colors = board
                .vehicles()
                .iter()
                .map(|vehicle| (Some(vehicle.color), 0));
            for ((color, lane), pose) in colors
                .chain(board.fixed().iter().map(|cell| (None, cell.column)))
                .zip(poses)
            {
                let own = own_exit(&planned.scene, color, lane);
                let under = layout
                    .stretches()
                    .into_iter()
                    .filter(|stretch| stretch.covers(pose.spot, 0.0));
                let taken =
                    Vec::from_iter(under.map(|stretch| stretch.ramp.map(|ramp| ramp.entry)));
                assert!(
                    taken.contains(&own) && taken.contains(&None) == own.is_none(),
                    "{color:?} is on {taken:?} in {about}"
                );
                let sign = signs(board)
                    .into_iter()
                    .find(|sign| Some(sign.entry) == own);
                assert!(
                    color
                        .zip(sign)
                        .is_none_or(|(color, sign)| sign.color == Some(color)),
                    "{about}"
                );
            }
        }
    }
    assert!(
        late > 0 && blocked > 0 && late + blocked < ROADS / 2,
        "{late} late, {blocked} blocked"
    );
}

#[test]
fn in_the_built_in_scenes_no_body_touches_anything() {
    for built_in in BUILT_IN {
        let own = PlannedScene::built_in(built_in.name);
        let roads = [Road::Across, Road::Along]
            .into_iter()
            .filter(|&road| road == Road::Across || own.scene.ahead.is_empty());
        for (road, scale) in roads.flat_map(|road| [(road, Scale::Real), (road, Scale::Schematic)])
        {
            let mut planned = own.clone();
            (planned.scene.view.road, planned.scene.view.scale) = (road, Some(scale));
            // Long runs of many cars take too long to scale, and show nothing that the others do not.
            if scale == Scale::Schematic
                || planned.ticks() as usize * planned.board.vehicles().len() < 500
            {
                drive(
                    &planned,
                    7.0,
                    &format!("{} {road:?} {scale:?}", built_in.name),
                );
                assert!(planned.early_end().is_none(), "{}", built_in.name);
            }
        }
    }
}

#[test]
fn the_picture_has_each_vehicle_where_the_trace_in_metres_has_it() {
    let planned = PlannedScene::built_in("mixed-traffic");
    let (run, units) = (&planned.runs[0], planned.scene.units.unwrap());
    for time in [0.0, 0.3, 1.5, 2.85] {
        let snapshot = Snapshot::of(run, TickTime(time));
        let shown = ShownRun::of(&planned, run, &snapshot);
        let layout = shown.layout();
        for (vehicle, (&from, &to)) in snapshot.cells.iter().zip(&snapshot.next).enumerate() {
            let traced = units.motion(from, to, time * units.tick_seconds());
            let drawn = DVec2::from(CarPose::of(&layout, &shown, vehicle).spot)
                + DVec2::from(layout.half());
            assert!(
                drawn.distance(DVec2::new(traced.y, traced.x - layout.driven)) < 1e-6,
                "{vehicle} at {time}"
            );
        }
    }
}

#[test]
fn a_ramp_is_at_its_distance_and_the_cruise_before_it_is_cut() {
    let planned = PlannedScene::of_ron(
        r#"(start: Grid(["R.", ".."]), ahead: [Exit(color: Red, lanes: [2], distance: "5 km")])"#,
    );
    assert!(planned.exit_seconds() < 15.0, "{}", planned.exit_seconds());
    for time in [TickTime(0.0), TickTime(0.5), planned.end()] {
        let snapshot = Snapshot::of(&planned.runs[0], time);
        let layout = ShownRun::of(&planned, &planned.runs[0], &snapshot).layout();
        assert!((layout.driven + layout.ramps[0].starts - layout.half().1 - 5_000.0).abs() < 1e-6);
        assert_eq!(layout.driven > 5_000.0, time == planned.end());
    }
}

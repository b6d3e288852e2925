//! The framing, by geometry: how large vehicles are, that none is cut off or covered, and how calmly the view moves.

use super::{Aim, PaneView, Staging};
use crate::present::timeline::{Moment, Stops, Timeline, hud};
use crate::render::drawing::{Point, Rect, Shape, font};
use crate::scene::file::{CameraWork, Mode, Overlay, Road, VehicleKind};
use crate::scene::planned::{Framing, Place, PlannedScene, Seconds, Snapshot};

const FULL_HD: Rect = Rect::new(0.0, 0.0, 1920.0, 1080.0);
const PORTRAIT: Rect = Rect::new(0.0, 0.0, 1080.0, 1920.0);
/// The rows and the columns of each board.
const SMALL_BOARDS: [(u32, u32); 5] = [(2, 4), (2, 10), (2, 25), (12, 4), (20, 5)];
const LARGE_BOARDS: [(u32, u32); 3] = [(2, 60), (60, 6), (2, 400)];

const MODES: [Mode; 3] = [Mode::Freeway, Mode::Top, Mode::Diagram];

fn random((rows, columns): (u32, u32)) -> PlannedScene {
    let each = if rows == 2 { columns * 2 / 5 } else { rows / 2 };
    // Unlike the exact search, the heuristic is quick on many rows.
    let algorithm = if rows == 2 { "Auto" } else { "Heuristic" };
    PlannedScene::of_ron(&format!(
        "(title: \"A board\", algorithm: {algorithm}, start: Random(rows: {rows}, columns: {columns}, red: {each}, blue: {each}, \
         scatter: {}, seed: 3))",
        rows > 2
    ))
}

fn in_each_mode(planned: &PlannedScene) -> impl Iterator<Item = PlannedScene> {
    MODES.into_iter().map(|mode| {
        let mut planned = planned.clone();
        planned.scene.view.mode = mode;
        planned
    })
}

/// The moments of the whole clip, so many a second.
fn clip(planned: &PlannedScene, rate: u32) -> Vec<Moment> {
    let timeline = Timeline::of(planned, Stops::At(&[])).unwrap();
    let frames = 0..timeline.frames(rate);
    frames
        .map(|frame| timeline.moment(Seconds::of_frames(frame, rate)))
        .collect()
}

/// What `look` finds in the first pane at `moment`, in a full HD video.
fn filmed<T>(planned: &PlannedScene, moment: &Moment, look: impl FnOnce(&PaneView<'_>) -> T) -> T {
    seen(planned, moment, FULL_HD, Aim::Scripted, look)
}

fn seen<T>(
    planned: &PlannedScene,
    moment: &Moment,
    frame: Rect,
    aim: Aim,
    look: impl FnOnce(&PaneView<'_>) -> T,
) -> T {
    let snapshots = Snapshot::of_all(planned, moment.time);
    let staging = Staging {
        planned,
        snapshots: &snapshots,
        moment,
        whole: hud::stage(frame, moment.is_lesson()),
        aim,
        has_audience: true,
    };
    look(&staging.views()[0])
}

fn is_sorting(moment: &Moment) -> bool {
    (Default::default()..=moment.drive.ends_at).contains(&moment.drive.odometer)
}

/// Where a vehicle is, even on its ramp.
fn place_of(view: &PaneView<'_>, vehicle: usize) -> Place {
    match &view.projection {
        super::Projection::Diagram(_) => view.shown.position(vehicle),
        super::Projection::Road(camera) => camera.position_of(&view.shown, vehicle),
    }
}

/// Words take the top and the bottom of the frame, but not its sides.
fn is_in_sight(view: &PaneView<'_>, at: Point) -> bool {
    let safe = view.pane.safe;
    Rect::new(view.pane.rect.x, safe.y, view.pane.rect.width, safe.height).contains(at)
}

fn assert_shows_every_vehicle(view: &PaneView<'_>) {
    const HALF_A_VEHICLE: f64 = 0.35;
    for vehicle in 0..view.shown.board().vehicles().len() {
        let (column, row) = place_of(view, vehicle);
        for (right, up) in [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)] {
            let corner = (column + right * HALF_A_VEHICLE, row + up * HALF_A_VEHICLE);
            let at = view.projection.point(corner).unwrap();
            assert!(is_in_sight(view, at), "{at:?} in {:?}", describe(view));
        }
    }
}

fn describe(view: &PaneView<'_>) -> impl std::fmt::Debug {
    let shown = view.shown;
    let mode = shown.planned.scene.view.mode;
    (
        shown.board().size(),
        mode,
        shown.road,
        view.pane.rect,
        shown.drive.odometer,
    )
}

#[test]
fn a_small_board_shows_whole_and_clear_of_the_words_from_opening_to_exit() {
    for board in SMALL_BOARDS {
        for mut planned in in_each_mode(&random(board)) {
            for (road, frame) in [
                (Road::Across, FULL_HD),
                (Road::Across, PORTRAIT),
                (Road::Along, FULL_HD),
            ] {
                planned.scene.view.road = road;
                for moment in clip(&planned, 4) {
                    seen(
                        &planned,
                        &moment,
                        frame,
                        Aim::Scripted,
                        assert_shows_every_vehicle,
                    );
                }
            }
        }
    }
}

#[test]
fn a_large_board_opens_and_ends_close_and_keeps_a_critical_vehicle_and_an_overview_in_between() {
    for planned in in_each_mode(&random((2, 60))) {
        let moments = clip(&planned, 2);
        for moment in [&moments[0], &moments[moments.len() - 1]] {
            filmed(&planned, moment, |view| {
                let (left, right) = view.projection.columns_across(FULL_HD);
                if planned.scene.view.mode == Mode::Diagram {
                    assert_shows_every_vehicle(view)
                } else {
                    assert!(right - left < 36.0)
                }
            });
        }
        let run = &planned.runs[0];
        let is_critical = |&vehicle: &usize| run.solution.value(vehicle).unwrap().critical;
        let critical: Vec<usize> = (0..planned.board.vehicles().len())
            .filter(is_critical)
            .collect();
        for moment in moments.iter().filter(|moment| is_sorting(moment)) {
            filmed(&planned, moment, |view| {
                let point =
                    |&vehicle: &usize| view.projection.point(place_of(view, vehicle)).unwrap();
                assert!(critical.iter().map(point).any(|at| is_in_sight(view, at)));
                assert_eq!(
                    view.overview
                        .is_some_and(|overview| overview.opacity == 1.0),
                    planned.scene.view.mode != Mode::Diagram
                );
            });
        }
    }
}

#[test]
fn a_car_is_70_pixels_long_while_the_cars_sort() {
    /// A saloon of 4.56 m in a cell of 5.2 m.
    const HALF_A_CAR: f64 = 4.56 / 5.2 / 2.0;
    for board in SMALL_BOARDS
        .into_iter()
        .chain(LARGE_BOARDS)
        .chain([(30, 30)])
    {
        let mut planned = random(board);
        for mode in [Mode::Freeway, Mode::Top] {
            planned.scene.view.mode = mode;
            for moment in clip(&planned, 1).into_iter().filter(is_sorting) {
                filmed(&planned, &moment, |view| {
                    let Framing { column, row, .. } = view.framing;
                    let [tail, nose] = [-HALF_A_CAR, HALF_A_CAR]
                        .map(|end| view.projection.point((column, row + end)).unwrap());
                    assert!(
                        tail.distance(nose) >= 70.0,
                        "{} in {:?}",
                        tail.distance(nose),
                        describe(view)
                    );
                });
            }
        }
    }
}

#[test]
fn a_long_road_runs_across_the_picture() {
    for planned in in_each_mode(&random((20, 5))) {
        let still = Moment::still(&planned, 1.into());
        filmed(&planned, &still, |view| {
            let [back, front] = [1.0, 20.0].map(|row| view.projection.point((3.0, row)).unwrap());
            assert!(
                front.x - back.x > 0.75 * FULL_HD.width,
                "{:?}",
                describe(view)
            );
        });
    }
}

#[test]
fn a_wide_board_keeps_its_width_in_the_low_pane_of_a_comparison() {
    let planned = PlannedScene::of_ron(
        "(start: Random(columns: 25, red: 9, blue: 9, seed: 3), compare: Distributed)",
    );
    for moment in clip(&planned, 1).into_iter().filter(is_sorting) {
        filmed(&planned, &moment, |view| {
            let [left, right] =
                [0.5, 25.5].map(|column| view.projection.point((column, 1.0)).unwrap());
            assert!(
                right.x - left.x > 0.7 * FULL_HD.width,
                "{:?}",
                describe(view)
            );
        });
    }
}

#[test]
fn the_view_neither_jumps_nor_shakes() {
    /// In pixels, from one frame at 30 a second to the next.
    const FASTEST: f32 = 40.0;
    const HARDEST_JOLT: f32 = 4.0;
    for board in SMALL_BOARDS.into_iter().chain([(2, 60), (60, 6)]) {
        for planned in in_each_mode(&random(board)) {
            let moments = clip(&planned, 30);
            for three in moments.windows(3).step_by(2) {
                let probe = Point::new(FULL_HD.width / 4.0, FULL_HD.height / 2.0);
                let place = filmed(&planned, &three[1], |view| view.projection.position(probe));
                let [before, now, after] = [0, 1, 2].map(|index| {
                    filmed(&planned, &three[index], |view| {
                        view.projection.point(place).unwrap()
                    })
                });
                let speed = now.distance(after);
                let jolt = 2.0 * now.distance(before.lerp(after, 0.5));
                let when = (board, planned.scene.view.mode, three[1].drive.odometer);
                assert!(
                    speed < FASTEST && jolt < HARDEST_JOLT,
                    "{speed}, {jolt} in {when:?}"
                );
            }
        }
    }
}

#[test]
fn a_still_camera_never_moves_and_a_shot_shows_what_it_was_taken_of() {
    let corners = |view: &PaneView<'_>| {
        [(1.0, 1.0), (5.0, 20.0)].map(|place| view.projection.point(place).unwrap())
    };
    for mut planned in in_each_mode(&random((20, 5))) {
        planned.scene.video.camera = CameraWork::Still;
        let moments = clip(&planned, 1);
        let first = filmed(&planned, &moments[0], corners);
        for moment in &moments {
            assert_eq!(filmed(&planned, moment, corners), first);
        }
        let framing = Framing {
            row: 7.0,
            zoom: 2.0,
            turn: -15.0,
            ..Framing::whole(&planned.board)
        };
        let held = seen(&planned, &moments[0], FULL_HD, Aim::Held(framing), corners);
        planned.scene.video.shots = vec![framing.shot(0, &planned.board)];
        assert_eq!(filmed(&planned, &moments[0], corners), held);
    }
}

#[test]
fn a_plain_shot_shows_a_vehicle_where_the_first_release_did() {
    let mut planned = PlannedScene::of_ron(
        "(start: Vehicles(columns: 12, rows: 4, list: [(color: Group('G'), column: 8, row: 3)]),
          video: (shots: [(tick: 0, column: 6, row: 2, zoom: 1.8, turn: -20, tilt: 10)]))",
    );
    // The middle of the vehicle's paint in that release's 720p stills.
    let released = [
        (Mode::Freeway, Road::Across, Point::new(769.0, 157.0)),
        (Mode::Freeway, Road::Along, Point::new(874.0, 283.0)),
        (Mode::Top, Road::Across, Point::new(839.0, 180.0)),
        (Mode::Diagram, Road::Across, Point::new(984.0, 186.0)),
    ];
    for (mode, road, at) in released {
        planned.scene.view.mode = mode;
        planned.scene.view.road = road;
        let frame = Rect::new(0.0, 0.0, 1280.0, 720.0);
        let still = Moment::still(&planned, 0.into());
        let (column, row) = seen(&planned, &still, frame, Aim::Scripted, |view| {
            view.projection.position(at)
        });
        assert!(
            (column - 8.0).hypot(row - 3.0) < 0.25,
            "{mode:?} {road:?}: {column}, {row}"
        );
    }
}

#[test]
fn picking_finds_each_vehicle_where_it_is_drawn() {
    for board in SMALL_BOARDS {
        for planned in in_each_mode(&random(board)) {
            let still = Moment::still(&planned, 1.into());
            seen(&planned, &still, FULL_HD, Aim::Resting, |view| {
                for vehicle in 0..planned.board.vehicles().len() {
                    let at = view.projection.point(place_of(view, vehicle)).unwrap();
                    assert_eq!(view.projection.vehicle_at(at, &view.shown), Some(vehicle));
                }
            });
        }
    }
}

#[test]
fn a_diagram_fills_its_frame_with_text_of_22_pixels_or_more() {
    for board in SMALL_BOARDS.into_iter().chain(LARGE_BOARDS) {
        let mut planned = random(board);
        planned.scene.view.mode = Mode::Diagram;
        planned.scene.view.overlays = vec![
            Overlay::FValues,
            Overlay::Labels,
            Overlay::Anchors,
            Overlay::S,
        ];
        let still = Moment::still(&planned, 1.into());
        filmed(&planned, &still, |view| {
            let mut texts = Vec::new();
            for shape in view.drawing().shapes {
                if let Shape::Text { at, text, style } = shape {
                    assert!(style.size >= 22.0, "{text} on {board:?}");
                    texts.push(at);
                }
            }
            let chart = view.chart.unwrap();
            let filled = Rect::bounding(texts.into_iter().chain(chart.corners())).unwrap();
            assert!(
                filled.width > 0.6 * FULL_HD.width && filled.height > 0.8 * view.pane.safe.height
            );
        });
        planned.scene.video.space_time = false;
        assert!(filmed(&planned, &still, |view| view.chart.is_none()));
    }
}

#[test]
fn a_badge_covers_no_vehicle() {
    for name in ["non-normal", "slow-truck", "stalls"] {
        let mut planned = PlannedScene::built_in(name);
        planned.scene.view.overlays.push(Overlay::Anchors);
        let mut notes = 0;
        for planned in in_each_mode(&planned) {
            for moment in clip(&planned, 3).into_iter().filter(is_sorting) {
                filmed(&planned, &moment, |view| {
                    for shape in view.drawing().shapes {
                        let Shape::Text { at, text, style } = shape else {
                            continue;
                        };
                        if ["anchor", "Truck", "stalled"].contains(&text.as_str()) {
                            notes += 1;
                            let words = Rect::around(at, font::width(&text, style), style.size);
                            for corner in words.corners() {
                                let (column, row) = view.projection.position(corner);
                                let is_on = |place: &Place| {
                                    (place.0 - column).abs().max((place.1 - row).abs()) < 0.35
                                };
                                assert!(
                                    !view.shown.snapshot.poses.iter().any(is_on),
                                    "{:?}",
                                    describe(view)
                                );
                            }
                        }
                    }
                });
            }
        }
        assert!(notes > 0, "{name}");
    }
}

#[cfg(feature = "viewer")]
#[test]
fn the_processor_fills_the_road_as_a_graphics_adapter_does() {
    use crate::render::freeway::{self, Offscreen};
    let mut adapter = Offscreen::on(&freeway::find_adapter().unwrap()).unwrap();
    for view in ["()", "(theme: Night, road: Along)", "(mode: Top)"] {
        let planned = PlannedScene::of_ron(&format!(r#"(start: Row("RR.BG.BRB"), view: {view})"#));
        for moment in clip(&planned, 1).iter().step_by(5) {
            let frame = Rect::new(0.0, 0.0, 961.0, 541.0);
            let road = seen(&planned, moment, frame, Aim::Scripted, |view| {
                let super::Projection::Road(camera) = &view.projection else {
                    panic!("a road")
                };
                freeway::build(&view.shown, &view.marks, camera, glam::UVec2::new(961, 541))
            });
            let mut ours = vec![0; 4 * 961 * 541];
            let mut theirs = ours.clone();
            road.fill(&mut ours);
            adapter.fill(&road, &mut theirs).unwrap();
            let off = ours
                .iter()
                .zip(&theirs)
                .filter(|(a, b)| a.abs_diff(**b) > 6)
                .count();
            assert!(off < ours.len() / 2000, "{view}: {off} values differ");
        }
    }
}

#[test]
fn to_scale_a_car_that_must_move_is_seventy_pixels_long_and_in_view() {
    for name in [
        "off-ramp",
        "roadworks",
        "ambulance",
        "mixed-traffic",
        "weave",
    ] {
        let planned = PlannedScene::built_in(name);
        let half = VehicleKind::Car.length() / 2.0 / planned.scale().cell;
        for moment in clip(&planned, 2).iter().filter(|moment| is_sorting(moment)) {
            filmed(&planned, moment, |view| {
                for vehicle in 0..planned.board.vehicles().len() {
                    let (column, row) = view.shown.position(vehicle);
                    let [tail, nose] = [-half, half]
                        .map(|rows| view.projection.point((column, row + rows)).unwrap());
                    assert!(
                        tail.distance(nose) >= 70.0,
                        "{name} {:?}: {}",
                        moment.time,
                        tail.distance(nose)
                    );
                    assert!(
                        FULL_HD.contains(tail) && FULL_HD.contains(nose),
                        "{name} {:?}",
                        moment.time
                    );
                }
            });
        }
    }
}

#[test]
fn a_road_to_scale_plays_in_real_time_unless_that_takes_over_a_minute() {
    let scene = |headway: f64| {
        PlannedScene::of_ron(&format!(
            r#"(start: Grid(["R......."]), ahead: [Exit(color: Red, lanes: [8])], units: (headway: {headway}))"#
        ))
    };
    let [short, long] = [0.3, 2.0].map(|headway| {
        let planned = scene(headway);
        let timeline = Timeline::of(&planned, Stops::At(&[])).unwrap();
        let [before, after] = [10.0, 11.0].map(|seconds| {
            filmed(&planned, &timeline.moment(Seconds(seconds)), |view| {
                view.shown.layout().driven
            })
        });
        (timeline.seconds().0, (after - before) * 3.6)
    });
    assert!(
        short.0 < 60.0 && (short.1 - 100.0).abs() < 1e-6,
        "{short:?}"
    );
    assert!((long.0 - 60.0).abs() < 0.01 && long.1 > 100.0, "{long:?}");
}

#[test]
fn the_name_of_an_exit_is_in_the_frame_and_on_no_car_in_every_view() {
    let mut rows = vec!["...."; 11];
    (rows[0], rows[10]) = ("..RG", "G...");
    for units in ["None", "()"] {
        let text = format!(
            r#"(start: Grid({rows:?}), ahead: [Exit(color: Red, lanes: [4], sign: "J14")], units: {units})"#
        );
        for planned in in_each_mode(&PlannedScene::of_ron(&text)) {
            filmed(&planned, &Moment::still(&planned, 0.into()), |view| {
                let label = view.drawing().shapes.iter().find_map(|shape| match shape {
                    Shape::Text { at, text, style } if text == "J14" => {
                        Some(Rect::around(*at, font::width(text, *style), style.size))
                    }
                    _ => None,
                });
                let label = label
                    .unwrap_or_else(|| panic!("{:?}", planned.scene.view.mode))
                    .grown(8.0);
                let mut cars = (0..3)
                    .map(|vehicle| view.projection.point(view.shown.position(vehicle)).unwrap());
                assert!(
                    FULL_HD.encloses(label) && cars.all(|car| !label.grown(20.0).contains(car))
                );
            });
        }
    }
}

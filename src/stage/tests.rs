//! The framing, by geometry: how large vehicles are, that none is cut off or covered, and how calmly the view moves.

use super::{Aim, Staging, View};
use crate::{
    drawing::{Point, Rect, Shape},
    scene::{CameraWork, Mode, Overlay, Road},
    show::{Framing, Place, Show, Snapshot},
    story::{Moment, Stops, Story, hud},
};

const FULL_HD: Rect = Rect::new(0.0, 0.0, 1920.0, 1080.0);
const PORTRAIT: Rect = Rect::new(0.0, 0.0, 1080.0, 1920.0);
/// As rows and columns.
const SMALL_BOARDS: [(u32, u32); 5] = [(2, 4), (2, 10), (2, 25), (12, 4), (20, 5)];
const LARGE_BOARDS: [(u32, u32); 3] = [(2, 60), (60, 6), (2, 400)];

#[cfg(feature = "viewer")]
const MODES: [Mode; 3] = [Mode::Freeway, Mode::Top, Mode::Diagram];
#[cfg(not(feature = "viewer"))]
const MODES: [Mode; 1] = [Mode::Diagram];

fn random((rows, columns): (u32, u32)) -> Show {
    let each = if rows == 2 { columns * 2 / 5 } else { rows / 2 };
    // Unlike the exact search, the heuristic is quick on many rows.
    let algorithm = if rows == 2 { "Auto" } else { "Heuristic" };
    Show::of_ron(&format!(
        "(title: \"A board\", algorithm: {algorithm}, start: Random(rows: {rows}, columns: {columns}, red: {each}, blue: {each}, \
         scatter: {}, seed: 3))",
        rows > 2
    ))
}

fn in_each_mode(show: &Show) -> impl Iterator<Item = Show> {
    MODES.into_iter().map(|mode| {
        let mut show = show.clone();
        show.scene.view.mode = mode;
        show
    })
}

/// The moments of the whole clip, so many a second.
fn clip(show: &Show, rate: u32) -> Vec<Moment> {
    let story = Story::of(show, Stops::At(&[])).unwrap();
    let frames = 0..story.frames(rate);
    frames
        .map(|frame| story.moment(f64::from(frame) / f64::from(rate)))
        .collect()
}

fn seen<T>(
    show: &Show,
    moment: &Moment,
    frame: Rect,
    aim: Aim,
    look: impl FnOnce(&View<'_>) -> T,
) -> T {
    let snapshots: Vec<Snapshot> = show
        .runs
        .iter()
        .map(|run| Snapshot::of(run, moment.time))
        .collect();
    let staging = Staging {
        show,
        snapshots: &snapshots,
        moment,
        whole: hud::stage(frame, moment.is_lesson()),
        aim,
        has_audience: true,
    };
    look(&staging.views()[0])
}

fn is_sorting(moment: &Moment) -> bool {
    (0.0..=moment.drive.ends_at).contains(&moment.drive.odometer)
}

/// Where a vehicle is, even on its ramp.
fn place_of(view: &View<'_>, vehicle: usize) -> Place {
    match &view.lens {
        super::Lens::Diagram(_) => view.picture.position(vehicle),
        #[cfg(feature = "viewer")]
        super::Lens::Road(camera) => camera.position_of(&view.picture, vehicle),
    }
}

/// Words take the top and the bottom of the frame, but not its sides.
fn is_in_sight(view: &View<'_>, at: Point) -> bool {
    let safe = view.pane.safe;
    Rect::new(view.pane.rect.x, safe.y, view.pane.rect.width, safe.height).contains(at)
}

fn assert_shows_every_vehicle(view: &View<'_>) {
    const HALF_A_VEHICLE: f64 = 0.35;
    for vehicle in 0..view.picture.board().vehicles().len() {
        let (column, row) = place_of(view, vehicle);
        for (right, up) in [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)] {
            let corner = (column + right * HALF_A_VEHICLE, row + up * HALF_A_VEHICLE);
            let at = view.lens.point(corner).unwrap();
            assert!(is_in_sight(view, at), "{at:?} in {:?}", describe(view));
        }
    }
}

fn describe(view: &View<'_>) -> impl std::fmt::Debug {
    let picture = view.picture;
    let mode = picture.show.scene.view.mode;
    (
        picture.board().size(),
        mode,
        picture.road,
        view.pane.rect,
        picture.drive.odometer,
    )
}

#[test]
fn a_small_board_shows_whole_and_clear_of_the_words_from_opening_to_exit() {
    for board in SMALL_BOARDS {
        for mut show in in_each_mode(&random(board)) {
            for (road, frame) in [
                (Road::Across, FULL_HD),
                (Road::Across, PORTRAIT),
                (Road::Along, FULL_HD),
            ] {
                show.scene.view.road = road;
                for moment in clip(&show, 4) {
                    seen(
                        &show,
                        &moment,
                        frame,
                        Aim::Story,
                        assert_shows_every_vehicle,
                    );
                }
            }
        }
    }
}

#[test]
fn a_large_board_opens_and_ends_whole_and_keeps_a_critical_vehicle_and_an_overview_in_between() {
    for show in in_each_mode(&random((2, 60))) {
        let moments = clip(&show, 2);
        for moment in [&moments[0], &moments[moments.len() - 1]] {
            seen(
                &show,
                moment,
                FULL_HD,
                Aim::Story,
                assert_shows_every_vehicle,
            );
        }
        let run = &show.runs[0];
        let is_critical = |&vehicle: &usize| run.solution.value(vehicle).unwrap().critical;
        let critical: Vec<usize> = (0..show.board.vehicles().len())
            .filter(is_critical)
            .collect();
        for moment in moments.iter().filter(|moment| is_sorting(moment)) {
            seen(&show, moment, FULL_HD, Aim::Story, |view| {
                let point = |&vehicle: &usize| view.lens.point(place_of(view, vehicle)).unwrap();
                assert!(critical.iter().map(point).any(|at| is_in_sight(view, at)));
                assert_eq!(
                    view.overview
                        .is_some_and(|overview| overview.opacity == 1.0),
                    view.lens.is_road()
                );
            });
        }
    }
}

#[cfg(feature = "viewer")]
#[test]
fn a_car_is_70_pixels_long_while_the_cars_sort() {
    /// A saloon of 4.56 m in a cell of 5.2 m.
    const HALF_A_CAR: f64 = 4.56 / 5.2 / 2.0;
    for board in SMALL_BOARDS
        .into_iter()
        .chain(LARGE_BOARDS)
        .chain([(30, 30)])
    {
        let mut show = random(board);
        for mode in [Mode::Freeway, Mode::Top] {
            show.scene.view.mode = mode;
            for moment in clip(&show, 1).into_iter().filter(is_sorting) {
                seen(&show, &moment, FULL_HD, Aim::Story, |view| {
                    let Framing { column, row, .. } = view.framing;
                    let [tail, nose] = [-HALF_A_CAR, HALF_A_CAR]
                        .map(|end| view.lens.point((column, row + end)).unwrap());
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

#[cfg(feature = "viewer")]
#[test]
fn a_long_road_runs_across_the_picture() {
    let show = random((20, 5));
    seen(
        &show,
        &Moment::still(&show, 1.0),
        FULL_HD,
        Aim::Story,
        |view| {
            let [back, front] = [1.0, 20.0].map(|row| view.lens.point((3.0, row)).unwrap());
            assert!(front.x - back.x > 0.8 * FULL_HD.width);
        },
    );
}

#[cfg(feature = "viewer")]
#[test]
fn a_wide_board_keeps_its_width_in_the_low_pane_of_a_comparison() {
    let show = Show::of_ron(
        "(start: Random(columns: 25, red: 9, blue: 9, seed: 3), compare: Distributed)",
    );
    for moment in clip(&show, 1).into_iter().filter(is_sorting) {
        seen(&show, &moment, FULL_HD, Aim::Story, |view| {
            let [left, right] = [0.5, 25.5].map(|column| view.lens.point((column, 1.0)).unwrap());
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
        for show in in_each_mode(&random(board)) {
            let moments = clip(&show, 30);
            for three in moments.windows(3).step_by(2) {
                let probe = Point::new(FULL_HD.width / 4.0, FULL_HD.height / 2.0);
                let place = seen(&show, &three[1], FULL_HD, Aim::Story, |view| {
                    view.lens.position(probe)
                });
                let [before, now, after] = [0, 1, 2].map(|index| {
                    seen(&show, &three[index], FULL_HD, Aim::Story, |view| {
                        view.lens.point(place).unwrap()
                    })
                });
                let speed = now.distance(after);
                let jolt = 2.0 * now.distance(before.towards(after, 0.5));
                let when = (board, show.scene.view.mode, three[1].drive.odometer);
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
    let corners =
        |view: &View<'_>| [(1.0, 1.0), (5.0, 20.0)].map(|place| view.lens.point(place).unwrap());
    for mut show in in_each_mode(&random((20, 5))) {
        show.scene.video.camera = CameraWork::Still;
        let moments = clip(&show, 1);
        let first = seen(&show, &moments[0], FULL_HD, Aim::Story, corners);
        for moment in &moments {
            assert_eq!(seen(&show, moment, FULL_HD, Aim::Story, corners), first);
        }
        let framing = Framing {
            row: 7.0,
            zoom: 2.0,
            turn: -15.0,
            ..Framing::whole(&show.board)
        };
        let held = seen(&show, &moments[0], FULL_HD, Aim::Held(framing), corners);
        show.scene.video.shots = vec![framing.shot(0, &show.board)];
        assert_eq!(seen(&show, &moments[0], FULL_HD, Aim::Story, corners), held);
    }
}

#[test]
fn a_plain_shot_shows_a_vehicle_where_the_first_release_did() {
    let mut show = Show::of_ron(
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
    for (mode, road, at) in released
        .into_iter()
        .filter(|(mode, ..)| MODES.contains(mode))
    {
        show.scene.view.mode = mode;
        show.scene.view.road = road;
        let frame = Rect::new(0.0, 0.0, 1280.0, 720.0);
        let (column, row) = seen(
            &show,
            &Moment::still(&show, 0.0),
            frame,
            Aim::Story,
            |view| view.lens.position(at),
        );
        assert!(
            (column - 8.0).hypot(row - 3.0) < 0.25,
            "{mode:?} {road:?}: {column}, {row}"
        );
    }
}

#[test]
fn picking_finds_each_vehicle_where_it_is_drawn() {
    for board in SMALL_BOARDS {
        for show in in_each_mode(&random(board)) {
            seen(
                &show,
                &Moment::still(&show, 1.0),
                FULL_HD,
                Aim::Resting,
                |view| {
                    for vehicle in 0..show.board.vehicles().len() {
                        let at = view.lens.point(place_of(view, vehicle)).unwrap();
                        assert_eq!(view.lens.vehicle_at(at, &view.picture), Some(vehicle));
                    }
                },
            );
        }
    }
}

#[test]
fn a_diagram_fills_its_frame_with_text_of_22_pixels_or_more() {
    for board in SMALL_BOARDS.into_iter().chain(LARGE_BOARDS) {
        let mut show = random(board);
        show.scene.view.mode = Mode::Diagram;
        show.scene.view.overlays = vec![
            Overlay::FValues,
            Overlay::Labels,
            Overlay::Anchors,
            Overlay::S,
        ];
        seen(
            &show,
            &Moment::still(&show, 1.0),
            FULL_HD,
            Aim::Story,
            |view| {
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
                    filled.width > 0.6 * FULL_HD.width
                        && filled.height > 0.8 * view.pane.safe.height
                );
            },
        );
        show.scene.video.space_time = false;
        assert!(seen(
            &show,
            &Moment::still(&show, 1.0),
            FULL_HD,
            Aim::Story,
            |view| view.chart.is_none()
        ));
    }
}

#[test]
fn a_badge_covers_no_vehicle() {
    for name in ["non-normal", "slow-truck", "stalls"] {
        let mut show = Show::built_in(name);
        show.scene.view.overlays.push(Overlay::Anchors);
        let mut notes = 0;
        for show in in_each_mode(&show) {
            for moment in clip(&show, 3).into_iter().filter(is_sorting) {
                seen(&show, &moment, FULL_HD, Aim::Story, |view| {
                    for shape in view.drawing().shapes {
                        let Shape::Text { at, text, style } = shape else {
                            continue;
                        };
                        if ["anchor", "Truck", "stalled"].contains(&text.as_str()) {
                            notes += 1;
                            let words = Rect::around(
                                at,
                                crate::drawing::font::width(&text, style),
                                style.size,
                            );
                            for corner in words.corners() {
                                let (column, row) = view.lens.position(corner);
                                let is_on = |place: &Place| {
                                    (place.0 - column).abs().max((place.1 - row).abs()) < 0.35
                                };
                                assert!(
                                    !view.picture.snapshot.poses.iter().any(is_on),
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

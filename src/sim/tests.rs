//! The entities against the command line's runs, a plain replay, and drivers that misbehave.

use std::{sync::Arc, time::Duration};

use bevy::time::{TimePlugin, TimeUpdateStrategy};

use super::*;
use crate::present::stage::{Aim, Staging};
use crate::present::timeline::{Moment, hud};
use crate::render::drawing::{Rect, Shape};
use crate::scene::file::{BUILT_IN, Document, Entry, Scene, Start};
use crate::scene::import::ForeignPlan;
use crate::scene::planned::{Method, PlannedScene, Run, Snapshot, TickTime};
use crate::scene::tries::Try;
use crate::sorting::model::{Board, Cell, Finish, MovementRule, Size};
use crate::sorting::planner::{Algorithm, Options};
use crate::sorting::traffic::{Driver, DriverIntent, Situation};
use crate::support::control::Control;
use crate::support::random::Rng;
use crate::testing::{random_board, random_row, random_traffic, replay_cells, with_rows};

fn app_with(planned: &PlannedScene) -> App {
    let mut app = App::new();
    app.add_plugins((TimePlugin, plugin));
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
    app.insert_resource(Loaded(Arc::new(planned.clone())));
    app.update();
    app
}

fn send(app: &mut App, order: Transport) {
    app.world_mut().write_message(order);
    app.update();
}

/// Lets frames go by, and gives the clock's time.
fn pass(app: &mut App, frames: u32, seconds_each: f64) -> f64 {
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f64(
        seconds_each,
    )));
    for _ in 0..frames {
        app.update();
    }
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
    app.world().resource::<Clock>().time().0
}

fn snapshots(app: &App) -> &[Snapshot] {
    &app.world().resource::<Snapshots>().0
}

/// The entities find every tick on their own going forwards, and by seeking going back.
fn assert_agrees_with_the_command_line(planned: &PlannedScene) {
    let mut app = app_with(planned);
    let mut driven = Vec::new();
    for (step, tick) in (0..=planned.ticks())
        .chain((0..planned.ticks()).rev())
        .enumerate()
    {
        let time = TickTime(f64::from(tick) + 0.25).min(planned.end());
        send(&mut app, Transport::Seek(time));
        let printed = Snapshot::of_all(planned, time);
        assert_eq!(snapshots(&app), printed, "{} at {tick}", planned.board);
        if step <= planned.runs[0].ticks() as usize {
            driven.push(snapshots(&app)[0].cells.clone());
        }
    }
    replay_cells(&planned.board, &driven, planned.scene.finish);
}

#[test]
fn the_entities_drive_legally_and_agree_with_the_command_line_at_every_tick() {
    let mut rng = Rng::new(5);
    for round in 0..120 {
        let algorithm = [
            Algorithm::Optimal,
            Algorithm::Distributed,
            Algorithm::Abreast,
            Algorithm::Heuristic,
        ][round / 2 % 4];
        let board = match algorithm {
            Algorithm::Heuristic => random_board(&mut rng, Size::new(6, 3), 5, "RBG", 3),
            Algorithm::Abreast => with_rows(&random_row(&mut rng, 30), 3 + rng.below(2) as u32),
            _ => random_row(&mut rng, 30),
        };
        let list = board.vehicles().iter().map(Entry::of).collect();
        let mut scene = Scene::new(Start::Vehicles {
            columns: board.columns(),
            rows: board.rows(),
            list,
            fixed: Vec::new(),
        });
        scene.algorithm = algorithm;
        scene.finish = [Finish::AnyRow, Finish::BottomRow][round % 2];
        if round % 5 > 0 {
            scene.traffic = random_traffic(&mut rng, &board);
        }
        assert_agrees_with_the_command_line(&PlannedScene::of_document(
            &Document::new(scene).unwrap(),
        ));
    }
    for rule in ["paper", "overtake", "coin"] {
        for traffic in [
            "()",
            "(hesitation: 0.2, seed: 3, stalls: [(vehicle: (1, 1), tick: 1, ticks: 3)])",
        ] {
            let text =
                format!(r#"(start: Row("RRR.BR..BB.RB"), rule: "{rule}", traffic: {traffic})"#);
            assert_agrees_with_the_command_line(&PlannedScene::of_ron(&text));
        }
    }
    for scene in BUILT_IN {
        assert_agrees_with_the_command_line(&PlannedScene::built_in(scene.name));
    }
}

/// The bottom row with this number, whose digits in base 3 are its cells.
fn numbered_start(columns: u32, number: u32) -> Board {
    let cell = |column: u32| ['.', 'R', 'B'][(number / 3u32.pow(column) % 3) as usize];
    (0..columns).map(cell).collect::<String>().parse().unwrap()
}

#[test]
fn the_papers_systems_equal_the_closed_form_at_every_tick_of_every_small_start() {
    let typical = PlannedScene::built_in("typical");
    let mut app = app_with(&typical);
    let mut runs = 0;
    let starts = (1..=8).flat_map(|columns| {
        (0..3u32.pow(columns)).map(move |number| numbered_start(columns, number))
    });
    for board in starts.map(Arc::new) {
        for algorithm in [
            Algorithm::Normal,
            Algorithm::Optimal,
            Algorithm::Distributed,
        ] {
            let plan = |finish: Finish| {
                let options = Options::default().asking(algorithm, finish);
                Run::planned(&board, &options, &Control::default()).ok()
            };
            let mut both: Vec<Run> = [Finish::AnyRow, Finish::BottomRow]
                .into_iter()
                .filter_map(plan)
                .collect();
            // The systems must not need the driver, which would break a rule.
            for run in &mut both {
                run.record.driver = Arc::new(Reckless([99; 4]));
            }
            runs += both.len();
            let planned = Arc::new(typical.with_runs(both));
            if planned.runs.is_empty() {
                continue;
            }
            app.insert_resource(Loaded(planned.clone()));
            for time in (0..=planned.ticks()).map(TickTime::from) {
                send(&mut app, Transport::Seek(time));
                assert_eq!(
                    snapshots(&app),
                    Snapshot::of_all(&planned, time),
                    "{algorithm} on {board} at {time:?}"
                );
            }
        }
    }
    // The vehicles of each earlier board have gone with their roadways.
    let mut vehicles = app.world_mut().query::<&vehicle::Position>();
    let shown = snapshots(&app).iter().map(|snapshot| snapshot.cells.len());
    assert_eq!(vehicles.iter(app.world()).len(), shown.sum::<usize>());
    // All 9,840 starts under two algorithms and two finishes, and the normal ones under a third.
    assert!(runs > 4 * 9_840);
}

#[test]
fn the_components_hold_the_papers_numbers() {
    for name in ["typical", "non-normal"] {
        let planned = PlannedScene::built_in(name);
        let run = &planned.runs[0];
        let mut app = app_with(&planned);
        for tick in 0..=run.ticks() {
            send(&mut app, Transport::Seek(tick.into()));
            let mut rows = app.world_mut().query::<TableRow>();
            assert_eq!(rows.iter(app.world()).len(), planned.board.vehicles().len());
            for row in rows.iter(app.world()) {
                let index = row.index.0;
                let value = run.solution.value(index).unwrap();
                let (front, back, f) = row.f_values.unwrap();
                assert_eq!([front.0, back.0, f.0], [value.front, value.back, value.f]);
                assert_eq!(row.is_critical, value.critical);
                let live = run.live_f(index, run.moves().cells_at(tick)[index], tick);
                assert_eq!(row.live_f.and_then(|live| live.0), live);
            }
        }
    }
}

#[test]
fn a_move_in_a_try_is_checked_once_and_spawns_nothing() {
    let planned = PlannedScene::of_ron(r#"(start: Row("RR.."))"#);
    let mut current = Try::new(&planned.board, Finish::AnyRow);
    let mut app = app_with(&planned.with_runs(vec![current.run()]));
    let entities = |app: &mut App| {
        let mut all = app
            .world_mut()
            .query_filtered::<Entity, Or<(With<Roadway>, With<vehicle::Position>)>>();
        all.iter(app.world()).collect::<Vec<Entity>>()
    };
    let before = entities(&mut app);
    let attempt = |app: &mut App, columns: [u32; 2]| {
        app.world_mut().write_message(Attempted(
            columns.map(|column| Cell::new(column, 1)).to_vec(),
        ));
        app.update();
        let mut verdicts = app.world_mut().resource_mut::<Messages<Judged>>();
        verdicts.drain().last().unwrap().targets
    };
    assert_eq!(
        attempt(&mut app, [2, 3]).unwrap_err().rule,
        MovementRule::Following
    );
    assert_eq!(snapshots(&app)[0].conflict, None);

    let mut checks = app
        .world()
        .resource::<Messages<movement::Checked>>()
        .get_cursor_current();
    current.play(&attempt(&mut app, [1, 3]).unwrap()).unwrap();
    app.insert_resource(Loaded(Arc::new(planned.with_runs(vec![current.run()]))));
    send(&mut app, Transport::Seek(TickTime(0.5)));
    assert_eq!(checks.read(app.world().resource()).count(), 1);
    assert_eq!(snapshots(&app)[0].poses[1], (2.5, 1.0));
    send(&mut app, Transport::Seek(1.into()));
    assert_eq!(snapshots(&app)[0].cells, current.cells());

    current.go_back_to(0);
    app.insert_resource(Loaded(Arc::new(planned.with_runs(vec![current.run()]))));
    app.update();
    assert_eq!(snapshots(&app)[0].cells, planned.board.cells());
    assert_eq!(entities(&mut app), before);
}

/// Waits for a tick, and then sends each vehicle to one of these columns of the bottom row.
#[derive(Debug)]
struct Reckless([u32; 4]);

impl Driver for Reckless {
    fn intend(&self, situation: &Situation<'_>, intents: &mut Vec<DriverIntent>) {
        let targets = self.0.iter().enumerate().filter(|_| situation.tick == 1);
        intents.extend(
            targets.map(|(vehicle, &column)| DriverIntent::new(vehicle, Cell::new(column, 1), 0)),
        );
    }
}

fn words_on_the_hud(planned: &PlannedScene, app: &App) -> String {
    let moment = Moment::still(planned, app.world().resource::<Clock>().time());
    let whole = hud::stage(Rect::new(0.0, 0.0, 1280.0, 720.0), false);
    let staging = Staging {
        planned,
        snapshots: snapshots(app),
        moment: &moment,
        whole,
        aim: Aim::Scripted,
        has_audience: true,
    };
    let texts = staging
        .words(&staging.views(), None)
        .shapes
        .into_iter()
        .filter_map(|shape| match shape {
            Shape::Text { text, .. } => Some(text),
            _ => None,
        });
    texts.collect::<Vec<_>>().join(" ")
}

#[test]
fn an_illegal_intent_moves_nobody_and_reaches_the_hud() {
    // The vehicle in column 6 always has a legal move, which must not happen either.
    for (columns, rule, words) in [
        ([2, 3, 4, 7], MovementRule::Following, "Following"),
        ([2, 1, 4, 7], MovementRule::Swap, "Swapping"),
        (
            [1, 3, 3, 7],
            MovementRule::SameTarget,
            "Two vehicles to one cell",
        ),
        ([0, 2, 4, 7], MovementRule::OffRoad, "Leaving the road"),
        ([2, 2, 4, 7], MovementRule::Occupied, "Collision"),
        ([3, 2, 4, 7], MovementRule::Jump, "Jumping"),
    ] {
        let mut planned = PlannedScene::of_ron(r#"(start: Row("RB.B.R."))"#);
        planned.runs[0].method = Method::Search;
        planned.runs[0].record.driver = Arc::new(Reckless(columns));
        let mut app = app_with(&planned);
        assert!(!words_on_the_hud(&planned, &app).contains("Illegal"));
        send(&mut app, Transport::Seek(TickTime(2.5)));
        let snapshot = &snapshots(&app)[0];
        assert_eq!(snapshot.conflict.unwrap().1.rule, rule);
        assert_eq!(
            [&snapshot.cells, &snapshot.next],
            [&planned.board.cells(); 2]
        );
        let hud = words_on_the_hud(&planned, &app);
        assert!(
            hud.contains("Illegal move in tick 2")
                && hud.contains(words)
                && hud.contains("Stopped"),
            "{hud}"
        );
    }
}

#[test]
fn an_imported_plan_stops_at_its_conflict() {
    let document = Document::of_board("RR...", "", 2, &[]).unwrap();
    let text = "0:(0,1),(1,1),\n1:(0,1),(2,1),\n2:(1,1),(2,1),\n3:(2,1),(3,1),\n4:(2,1),(4,1),";
    let foreign = ForeignPlan::read("", text, &document.board).unwrap();
    let run = foreign.verify(&document, &Options::default(), &Control::default());
    let mut app = app_with(&PlannedScene::of_runs(&document, vec![run]));
    send(&mut app, Transport::Toggle);
    assert_eq!(pass(&mut app, 10, 1.0), 2.0);
    let (tick, conflict) = snapshots(&app)[0].conflict.unwrap();
    assert_eq!(
        (tick, snapshots(&app)[0].phase, conflict.rule),
        (2, Phase::Stopped, MovementRule::Following)
    );
}

#[test]
fn the_clock_keeps_time_at_any_frame_rate() {
    let after_two_seconds = |frames: u32| {
        let mut app = app_with(&PlannedScene::built_in("typical"));
        send(&mut app, Transport::Speed(2.25));
        send(&mut app, Transport::Toggle);
        let time = pass(&mut app, frames, 2.0 / f64::from(frames));
        ((time * 1000.0).round(), snapshots(&app)[0].cells.clone())
    };
    assert_eq!(after_two_seconds(1).0, 4500.0);
    assert_eq!(after_two_seconds(1), after_two_seconds(240));
}

#[test]
fn steps_add_up_and_a_loop_starts_over() {
    let mut app = app_with(&PlannedScene::built_in("typical"));
    for order in [
        Transport::StepForward,
        Transport::StepForward,
        Transport::StepForward,
        Transport::StepBack,
    ] {
        send(&mut app, order);
    }
    assert_eq!(pass(&mut app, 40, 0.05), 2.0);
    send(&mut app, Transport::ToggleBackward);
    assert_eq!(pass(&mut app, 40, 0.1), 0.0);
    assert!(!app.world().resource::<Clock>().is_moving());

    for order in [
        Transport::Loop(true),
        Transport::Seek(TickTime(10.5)),
        Transport::Toggle,
    ] {
        send(&mut app, order);
    }
    assert!((0.5..3.0).contains(&pass(&mut app, 40, 0.1)));
}

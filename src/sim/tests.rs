use std::time::Duration;

use bevy::ecs::system::RunSystemOnce;

use super::*;
use crate::{
    exchange::ForeignPlan,
    model::{Finish, Rule},
    planner::{Algorithm, Control, Options},
    random::Rng,
    scene::{BUILT_IN, Document},
    show::Snapshot,
    testing::random_row,
};

fn app_with(show: Show) -> App {
    let mut app = App::new();
    app.add_plugins(plugin)
        .world_mut()
        .write_message(Load(Arc::new(show)));
    app.update();
    app
}

fn planned(text: &str, algorithm: Algorithm, finish: Finish) -> Show {
    let mut document = Document::of_board(text, "", 2).unwrap();
    (document.scene.algorithm, document.scene.finish) = (algorithm, finish);
    Show::plan(&document, &Options::default(), None, &Control::default()).unwrap()
}

fn send(app: &mut App, order: Transport) {
    app.world_mut().write_message(order);
    app.update();
}

fn pass(app: &mut App, frames: u32, seconds_each: f64) -> f64 {
    for _ in 0..frames {
        app.world_mut()
            .resource_mut::<Time>()
            .advance_by(Duration::from_secs_f64(seconds_each));
        app.update();
    }
    app.world().resource::<Clock>().time
}

fn world_now(app: &mut App) -> Vec<Snapshot> {
    let mut taken = Vec::new();
    snapshots(app.world_mut(), &mut taken);
    taken
}

/// Steps through every tick, then seeks backwards through them.
fn assert_follows_its_plans(show: Show) {
    let mut app = app_with(show.clone());
    for tick in (0..=show.ticks()).chain((0..show.ticks()).rev()) {
        send(&mut app, Transport::Seek(tick.into()));
        let expected = show
            .runs
            .iter()
            .map(|run| Snapshot::of(&run.plan, tick.min(run.plan.ticks()), &[]));
        assert_eq!(
            world_now(&mut app),
            expected.collect::<Vec<_>>(),
            "{} at {tick}",
            show.board
        );
    }
}

#[test]
fn the_ecs_run_equals_the_plan() {
    let mut rng = Rng::new(5);
    for round in 0..80 {
        let algorithm = [Algorithm::Optimal, Algorithm::Distributed][round % 2];
        let finish = [Finish::AnyRow, Finish::BottomRow][round / 2 % 2];
        assert_follows_its_plans(planned(
            &random_row(&mut rng, 40).to_string(),
            algorithm,
            finish,
        ));
    }
    BUILT_IN
        .iter()
        .for_each(|scene| assert_follows_its_plans(Show::built_in(scene.name)));
}

#[test]
fn movement_rejects_each_broken_rule_and_leaves_the_world_unchanged() {
    // The vehicle in column 6 always has a legal move, which must not happen either.
    for (columns, rule) in [
        ([2, 3, 4, 7], Rule::Following),
        ([2, 1, 4, 7], Rule::Swap),
        ([1, 3, 3, 7], Rule::SameTarget),
        ([0, 2, 4, 7], Rule::OffRoad),
        ([2, 2, 4, 7], Rule::Occupied),
    ] {
        let mut app = app_with(planned("RB.B.R.", Algorithm::Auto, Finish::AnyRow));
        let (before, world) = (world_now(&mut app), app.world_mut());
        let mut roadway = world.query::<&mut Roadway>().single_mut(world).unwrap();
        roadway.in_tick = true;
        for (vehicle, column) in roadway.vehicles.clone().into_iter().zip(columns) {
            world
                .entity_mut(vehicle)
                .insert(Intent(Cell::new(column, 1)));
        }
        world.run_system_once(movement::commit).unwrap();
        assert_eq!(
            world
                .query::<&Roadway>()
                .single(world)
                .unwrap()
                .conflict
                .unwrap()
                .rule,
            rule
        );
        assert_eq!(world_now(&mut app), before);
    }
}

#[test]
fn an_imported_plan_stops_at_its_conflict() {
    let document = Document::of_board("RR...", "", 2).unwrap();
    let text = "0:(0,1),(1,1),\n1:(0,1),(2,1),\n2:(1,1),(2,1),\n3:(2,1),(3,1),\n4:(2,1),(4,1),";
    let (options, control) = (Options::default(), Control::default());
    let run = ForeignPlan::read("", text, &document.board)
        .unwrap()
        .verify(&document, &options, &control);
    let mut app = app_with(Show::of_runs(&document, vec![run]));
    send(&mut app, Transport::Toggle);
    assert_eq!(pass(&mut app, 10, 1.0), 2.0);
    let world = app.world_mut();
    let roadway = world.query::<&Roadway>().single(world).unwrap();
    assert_eq!(
        (roadway.tick, roadway.phase, roadway.conflict.unwrap().rule),
        (2, Phase::Stopped, Rule::Following)
    );
}

#[test]
fn the_clock_does_not_depend_on_the_frame_rate() {
    let after_two_seconds = |frames: u32| {
        let mut app = app_with(Show::built_in("typical"));
        send(&mut app, Transport::Speed(2.25));
        send(&mut app, Transport::Toggle);
        let time = pass(&mut app, frames, 2.0 / f64::from(frames));
        ((time * 1000.0).round(), world_now(&mut app))
    };
    assert_eq!(after_two_seconds(1).0, 4500.0);
    assert_eq!(after_two_seconds(1), after_two_seconds(240));
}

#[test]
fn steps_add_up_and_a_loop_starts_over() {
    let mut app = app_with(Show::built_in("typical"));
    [Transport::StepForward; 3]
        .into_iter()
        .chain([Transport::StepBack])
        .for_each(|order| send(&mut app, order));
    assert_eq!(pass(&mut app, 40, 0.05), 2.0);
    send(&mut app, Transport::ToggleBackward);
    assert_eq!(pass(&mut app, 40, 0.1), 0.0);
    assert!(!app.world().resource::<Clock>().is_moving());

    [
        Transport::Loop(true),
        Transport::Seek(10.5),
        Transport::Toggle,
    ]
    .into_iter()
    .for_each(|order| send(&mut app, order));
    assert!((0.5..3.0).contains(&pass(&mut app, 40, 0.1)));
}

//! Looking at a run: the clock, the camera, the selection, planning and rules.

use egui::{Key, pos2};
use egui_kittest::kittest::Queryable;

use super::harness::{Window, built_in, file, launch};
use crate::app::ui::action::UiAction;
use crate::app::ui::edits::Edit;
use crate::app::ui::features::{
    auditing::RuleAudit,
    camera::{StageView, Viewpoint},
    document::Editor,
    planning::Planning,
    selection::Selection,
};
use crate::app::ui::job::{Job, Waker};
use crate::app::ui::{Launch, Origin, requests::Reply};
use crate::scene::file::{Document, Mode};
use crate::scene::import::ForeignPlan;
use crate::sim::Snapshots;
use crate::sorting::model::{Cell, Finish};
use crate::support::problem::Problem;

#[test]
fn the_panel_gives_the_theorem_and_adds_up_a_selected_vehicle() {
    let mut window = Window::open(built_in("front-and-back"));
    window.click("Symbols");
    assert!(window.says("12 + 1 = 13"));
    window.click_at(window.cell(10));
    assert!(window.says("= f 8"));
    window.click("Red from column 4");
    assert_eq!(window.get::<Selection>().0, Some(Cell::new(4, 1)));
    window.0.get_by_label("V*").hover();
    window.wait_for_words("V* is 1 if a critical car");
}

#[test]
fn a_click_picks_each_car_in_the_road_views() {
    for mode in [Mode::Freeway, Mode::Top] {
        let mut launch = built_in("through-traffic");
        launch.overrides.mode = Some(mode);
        let mut window = Window::open(launch);
        for cell in window.planned().board.cells() {
            window.click_at(window.place(cell));
            assert_eq!(window.get::<Selection>().0, Some(cell), "{mode:?}");
        }
        window.click_at(pos2(470.0, 70.0));
        assert_eq!(window.get::<Selection>().0, None);
    }
}

#[test]
fn buttons_keys_and_charts_move_the_clock() {
    let mut window = Window::open(built_in("typical"));
    window.click("Step forward");
    window.press(Key::PageDown);
    assert!(window.says("Tick 2 of 8"));
    window.press(Key::End);
    assert!(
        window
            .planned()
            .board
            .is_sorted_on(&window.get::<Snapshots>().0[0].cells, Finish::AnyRow)
    );
    window.click("Charts");
    window.click("Space-time diagram");
    assert_eq!(window.time(), 4.0);
}

#[test]
fn a_drag_over_a_panel_leaves_the_camera() {
    let mut window = Window::open(built_in("typical"));
    let before = window.get::<StageView>().framing;
    window.drag(
        egui_kittest::kittest::Queryable::get_by_label(&window.0, "Explain")
            .rect()
            .center(),
        pos2(600.0, 300.0),
    );
    assert_eq!(window.get::<Viewpoint>().held, None);
    window.drag(pos2(400.0, 130.0), pos2(600.0, 130.0));
    assert!(window.get::<StageView>().framing.column < before.column);
}

#[test]
fn an_imported_plan_is_one_more_choice() {
    let document = Document::of_board("R.", "", 2, &[]).unwrap();
    let foreign = ForeignPlan::read("", "0:(0,1),\n1:(0,1),\n2:(1,1),", &document.board).ok();
    let mut window = Window::open(Launch {
        foreign: foreign.map(std::sync::Arc::new),
        ..launch(document, Origin::Unsaved)
    });
    assert_eq!(window.planned().ticks(), 2);
    for (choice, ticks) in [("Auto", 1), ("Imported", 2)] {
        window.click(choice);
        assert_eq!(window.planned().ticks(), ticks);
    }
}

#[test]
fn a_long_search_can_be_stopped_and_keeps_its_best_plan() {
    let text = "(start: Random(columns: 40, rows: 3, red: 30, blue: 30, groups: [('G', 20)], scatter: true), algorithm: Exact)";
    let mut window = Window::open(built_in("typical"));
    window
        .world_mut()
        .resource_mut::<Editor>()
        .rewrite(Document::read("", text).unwrap().scene, None)
        .unwrap();
    window.wait_for_words("gap");
    window.click("Stop planning");
    assert!(window.planned().sorts() && window.says("above the bound"));
}

#[test]
fn a_planner_that_panics_gives_an_error_and_the_edits_stay() {
    let mut window = Window::open(built_in("typical"));
    window
        .world_mut()
        .write_message(UiAction::from(Edit::Title("Mine".to_owned())));
    window.settle();
    let job = Job::on_thread(
        window.get::<Waker>(),
        "the planner",
        |_| -> Result<Reply, Problem> { panic!("on purpose") },
    );
    window.world_mut().resource_mut::<Planning>().state =
        crate::app::ui::features::planning::PlanningState::Planning(job);
    window.settle();
    assert!(window.says("the planner stopped unexpectedly") && !window.says("Planning for"));
    assert_eq!(window.get::<Editor>().document().scene.title, "Mine");
}

#[test]
fn on_more_rows_the_panel_lists_the_times_that_decide_the_bound() {
    let window = Window::open(built_in("three-rows"));
    for words in [
        "Longest trip",
        "at least 13 ticks",
        "Making way",
        "at least 11 ticks",
        "Single file",
        "at least 22 ticks",
    ] {
        assert!(window.says(words), "{words}");
    }
    let window = Window::open(built_in("four-rows"));
    assert!(window.says("13 ticks, the proven minimum") && !window.says("Single file"));
}

#[test]
fn an_audit_finds_a_counterexample_that_plays_beside_the_optimum() {
    let mut window = Window::open(built_in("typical"));
    window.click("Rules");
    window.click("paper");
    window.click_at(window.cell(3));
    assert!(window.says("Blue from lane 3, in the state"));
    window.click("Audit");
    window.wait_until("the audit", |window| {
        window.get::<RuleAudit>().report.is_some()
    });
    window.click(".BBBBBBBBB");
    let ticks: Vec<u32> = window
        .planned()
        .runs
        .iter()
        .map(|run| run.ticks())
        .collect();
    assert_eq!(ticks, [10, 2]);
}

#[test]
fn a_rule_file_reloads_when_it_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let save = |text: &str| {
        crate::support::files::write_whole(&folder.path().join("mine.ron"), text.as_bytes())
            .unwrap()
    };
    save(include_str!("../../../../rules/paper.ron"));
    let (_, launch) = file(
        folder.path(),
        "scene.ron",
        r#"(start: Row(".BBBBBBB"), rule: "mine.ron")"#,
    );
    let mut window = Window::open(launch);
    assert_eq!(window.planned().ticks(), 8);
    save("Rule(");
    window.wait_for_words("mine.ron:1");
    assert_eq!(window.planned().ticks(), 8);
    save(include_str!("../../../../rules/overtake.ron"));
    window.wait_until("the rule's reload", |window| window.planned().ticks() < 8);
}

#[test]
fn a_stuck_run_keeps_its_own_phase_and_its_distance_from_a_sorted_board() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("stuck.ron"),
        "Rule(sight: 1, clauses: [(go: Ahead)])",
    )
    .unwrap();
    let scene = r#"(start: Row(".RRRRRB"), rule: "stuck.ron", compare: Optimal)"#;
    let mut window = Window::open(file(folder.path(), "a.ron", scene).1);
    window.click("Symbols");
    window.press(Key::End);
    assert!(window.says("Stopped / Sorted"));
    // Blue is 6 columns from its place, and each red car one.
    assert_eq!(window.planned().runs[0].history().work.last(), Some(&11));
}

#[test]
fn a_comparison_keeps_the_first_plan_and_adds_another() {
    let folder = tempfile::tempdir().unwrap();
    for start in [
        "Random(columns: 8, rows: 4, red: 15, blue: 15, scatter: true, seed: 1)",
        r#"Row("RRRR...B..")"#,
    ] {
        let mut window = Window::open(file(folder.path(), "a.ron", &format!("(start: {start})")).1);
        let first = window.planned().runs[0].moves().clone();
        window.press(Key::C);
        let planned = window.planned();
        assert!(std::sync::Arc::ptr_eq(planned.runs[0].moves(), &first));
        assert!(
            planned.runs.len() == 2 && !planned.has_twin_runs(),
            "{start}"
        );
    }
}

#[test]
fn a_minimised_window_asks_for_no_frames_while_it_plays() {
    let mut window = Window::open(built_in("freeway"));
    window
        .world_mut()
        .write_message(crate::sim::Transport::Restart);
    window.0.run_steps(6);
    assert!(window.0.ctx.has_requested_repaint());
    let minimised = bevy::window::Window {
        resolution: (0, 0).into(),
        ..Default::default()
    };
    window.world_mut().spawn(minimised);
    window.0.run_steps(4);
    assert!(window.get::<crate::sim::Clock>().is_moving() && !window.0.ctx.has_requested_repaint());
}

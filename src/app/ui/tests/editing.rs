//! Edits, stalls and undo.

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::harness::{Window, built_in, file};
use crate::app::ui::features::{camera::StageView, document::Editor, notices::Notices};
use crate::app::ui::modes::SidePage;
use crate::scene::file::{Document, Mode, Theme};
use crate::sim::Snapshots;
use crate::sorting::model::Cell;

#[test]
fn typing_fires_no_shortcut() {
    let mut window = Window::open(built_in("typical"));
    window.press(Key::E);
    window.click("Board text");
    window.command(Key::A);
    for key in [Key::R, Key::B, Key::Num1, Key::W] {
        window.0.key_press(key);
    }
    window.0.get_by_label("Board text").type_text("rrb..");
    window.press(Key::Tab);
    assert_eq!(window.board(), "RRB..");
    assert_eq!(
        (window.mode(), window.planned().scene.view.mode),
        (SidePage::Edit, Mode::Diagram)
    );
}

#[test]
fn painting_one_blue_car_replans_and_each_gesture_undoes_whole() {
    let mut window = Window::open(built_in("without-the-blue"));
    window.click("Symbols");
    window.click("Edit");
    assert!(window.says("9 + 1 = 10"));
    window.click("Blue");
    window.click_at(window.cell(9));
    assert!(window.says("16 + 1 = 17") && !window.says("done in 10 ticks"));
    window.click("Move");
    window.drag(window.cell(9), window.cell(12));
    assert_eq!(window.board(), "RRRRRRRR...B.....");
    window.click("Increase Period");
    assert!(window.says("lower bound"));
    for _ in 0..3 {
        window.command(Key::Z);
    }
    assert_eq!(window.board(), "RRRRRRRR.........");
    assert!(!window.get::<Editor>().is_dirty());
    window.click("Redo");
    assert_eq!(window.board(), "RRRRRRRRB........");
    window.click("Erase");
    window.drag(window.cell(2), window.cell(12));
    assert_eq!(window.board(), "R................");
}

#[test]
fn a_road_s_fields_take_units_and_change_nothing_until_they_are_left() {
    let folder = tempfile::tempdir().unwrap();
    let text = r#"(start: Grid(["R.", ".G"]), ahead: [Exit(color: Red, lanes: [2])], units: (speed: 104.6), view: (mode: Diagram))"#;
    let (path, launch) = file(folder.path(), "a.ron", text);
    let mut window = Window::open(launch);
    window.click("Edit");
    window.click("Lane 2 is exit only");
    window.click("Distance 1");
    window.type_text("0.5 m");
    assert_eq!(window.planned().scene.ahead[0].distance(), None);
    window.type_text("i");
    window.press(Key::Enter);
    assert!(window.says("to spare"));
    window.command(Key::S);
    let saved = text.replace(
        "lanes: [2]",
        r#"lanes: [2], exit_only: [2], distance: "0.5 mi""#,
    );
    assert_eq!(std::fs::read_to_string(path).unwrap(), saved);
}

#[test]
fn no_field_changes_the_scene_by_being_entered_or_half_typed() {
    use egui::accesskit::Role;

    let folder = tempfile::tempdir().unwrap();
    let text = r#"(
        title: "Two\nlines", start: Grid(["R.G.", ".GR."]),
        ahead: [Exit(color: Red, lanes: [3, 4], distance: "0.333 mi"), Closed(lanes: [2], sign: " Works ")],
        details: [(at: (3, 2), period: 2, name: "Bus")], units: (speed: 104.6, cell: "50.25 ft", lane: 3.66),
        traffic: (hesitation: 0.123, seed: 18446744073709551557),
    )"#;
    let (_, launch) = file(folder.path(), "a.ron", text);
    let mut window = Window::of_size(launch, [1280.0, 1600.0]);
    window.click_at(window.place(Cell::new(3, 2)));
    for (page, least) in [("Charts", 2), ("Edit", 17)] {
        window.click(page);
        let is_field = |role| {
            matches!(
                role,
                Role::TextInput | Role::MultilineTextInput | Role::SpinButton
            )
        };
        let fields = Vec::from_iter(
            window
                .0
                .query_all_by(move |node| is_field(node.role()))
                .map(|field| field.rect()),
        );
        assert!(fields.len() >= least, "{}", fields.len());
        for field in fields {
            window.click_at(field.center());
            window.press(Key::Tab);
            assert!(!window.get::<Editor>().can_undo(), "{page}: {field:?}");
        }
    }
    for (typed, key) in [("R.G./.GR.", Key::Tab), ("R.", Key::Escape)] {
        window.click("Board text");
        window.command(Key::A);
        typed
            .chars()
            .for_each(|letter| window.type_text(&letter.to_string()));
        window.press(key);
        assert!(!window.get::<Editor>().can_undo(), "{typed}");
    }
    window.click("Board text");
    window.command(Key::A);
    window.type_text("R/.");
    window.press(Key::Tab);
    let said = window.get::<Notices>().toast().unwrap();
    assert!(
        ["“Bus” is gone", "lane 3 is gone", "lane 2 is gone"]
            .iter()
            .all(|loss| said.contains(loss)),
        "{said}"
    );
}

#[test]
fn a_stall_shows_its_cost_at_once_and_undoes_and_saves() {
    let folder = tempfile::tempdir().unwrap();
    let (path, launch) = file(folder.path(), "a.ron", r#"(start: Row("R.BR.RBBRB"))"#);
    let mut window = Window::open(launch);
    window.click_at(window.cell(9));
    window.press(Key::S);
    assert!(window.says("8 ticks, no delay"));
    window.command(Key::Z);
    window.click_at(window.cell(7));
    window.press(Key::ArrowRight);
    window.press(Key::ArrowRight);
    window.press(Key::S);
    window.click("Stall car");
    assert!(window.says("10 ticks, 2 ticks later"));
    window.wait_for_words("Blue from lane 7, 2 ticks at 2: 2 ticks later");
    assert_eq!(window.time(), 2.0);
    assert_eq!(window.get::<Snapshots>().0[0].stalled, [4]);
    window.command(Key::S);
    let stalls = Document::open(&path).unwrap().scene.traffic.stalls;
    assert_eq!(
        stalls
            .iter()
            .map(|stall| (stall.cell(), stall.tick, stall.ticks))
            .collect::<Vec<_>>(),
        [(Cell::new(7, 1), 2, 2)]
    );
}

#[test]
fn the_hesitation_slider_disturbs_the_run_and_charts_its_spread() {
    let mut window = Window::open(built_in("typical"));
    window.click("Charts");

    let slider = window
        .0
        .get_by_role_and_label(egui::accesskit::Role::Slider, "HESITATION")
        .rect();
    window.click_at(slider.center());
    assert!(window.planned().scene.traffic.hesitation > 0.3 && window.planned().ticks() > 8);
    window.wait_for_words("Makespan over 200 seeds");
}

#[test]
fn undo_takes_back_edits_only() {
    let folder = tempfile::tempdir().unwrap();
    let (path, launch) = file(folder.path(), "a.ron", r#"(start: Row("R.."))"#);
    let mut window = Window::open(launch);
    window.click("Edit");
    window.click("Blue");
    window.click_at(window.cell(3));
    window.click("Night");
    window.command(Key::S);
    window.command(Key::Z);
    assert_eq!(
        (window.board().as_str(), window.planned().scene.view.theme),
        ("R..", Theme::Night)
    );
    assert_eq!(
        Document::open(&path).unwrap().scene.view.theme,
        Theme::Night
    );
    window
        .0
        .key_press_modifiers(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    window.settle();
    assert!(!window.get::<Editor>().is_dirty());
}

#[test]
fn the_list_of_shots_names_their_cars_and_previews_them_and_a_lost_car_is_announced() {
    let folder = tempfile::tempdir().unwrap();
    let (_, launch) = file(
        folder.path(),
        "a.ron",
        r#"(start: Row("R..B"), video: (shots: [(tick: 2, follow: (4, 1), zoom: 2)]))"#,
    );
    let mut window = Window::open(launch);
    window.click("Edit");
    window
        .0
        .get_by_label("2: a shot that follows Blue from lane 4")
        .scroll_to_me();
    window.settle();
    window.click("2: a shot that follows Blue from lane 4");
    let framing = window.get::<StageView>().framing;
    assert_eq!(
        (window.time(), framing.zoom, framing.follows),
        (2.0, 2.0, Some(1))
    );
    window.press(Key::Backspace);
    assert_eq!(window.board(), "R...");
    assert!(
        window
            .get::<Notices>()
            .toast()
            .unwrap()
            .contains("shot at tick 2 followed is gone")
    );
}

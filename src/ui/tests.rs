//! The panels, driven through egui_kittest over a world without a renderer.

use std::{
    fs,
    path::Path,
    time::{Duration, Instant},
};

use bevy::prelude::{App, Time};
use egui::{Key, Modifiers, pos2};
use egui_kittest::{Harness, kittest::Queryable};

use super::{Launch, action::Tab, studio::Studio};
use crate::{
    model::Cell,
    planner::Options,
    scene::{BUILT_IN, Document, Mode, Overrides},
    sim,
};

struct Window {
    launch: Option<Launch>,
    studio: Option<Studio>,
    app: App,
}

type Test = Harness<'static, Window>;

fn open(document: Document, path: Option<&Path>) -> Test {
    let overrides = Overrides {
        mode: Some(Mode::Diagram),
        ..Overrides::default()
    };
    let launch = Launch {
        document,
        path: path.map(Into::into),
        overrides,
        options: Options::default(),
        foreign: None,
        present: false,
    };
    let mut app = App::new();
    app.add_plugins(sim::plugin);
    let frame = |ui: &mut egui::Ui, window: &mut Window| {
        if let Some(studio) = &mut window.studio {
            studio.prepare(window.app.world_mut());
            window
                .app
                .world_mut()
                .resource_mut::<Time>()
                .advance_by(Duration::from_millis(100));
            window.app.update();
            studio.frame(ui, window.app.world_mut());
        } else if let Some(launch) = window.launch.take() {
            // Fonts arrive a frame after they are set.
            let mut studio = Studio::new(launch, ui.ctx());
            studio.plays_when_planned = false;
            window.studio = Some(studio);
        }
    };
    let window = Window {
        launch: Some(launch),
        studio: None,
        app,
    };
    let mut test = Harness::builder()
        .with_size([1280.0, 720.0])
        .with_max_steps(200)
        .build_ui_state(frame, window);
    settle(&mut test);
    test
}

fn built_in(name: &str) -> Test {
    open(
        BUILT_IN
            .iter()
            .find(|scene| scene.name == name)
            .unwrap()
            .document(),
        None,
    )
}

fn studio(test: &Test) -> &Studio {
    test.state().studio.as_ref().unwrap()
}

fn wait_until(test: &mut Test, is_done: impl Fn(&Studio) -> bool) {
    let started = Instant::now();
    while !is_done(studio(test)) {
        assert!(
            started.elapsed() < Duration::from_secs(120),
            "the window never got there"
        );
        std::thread::sleep(Duration::from_millis(5));
        test.step();
    }
    test.run_steps(3);
}

fn settle(test: &mut Test) {
    test.run_steps(4);
    wait_until(test, |studio| {
        studio.planning.is_none() && !studio.is_stale && !studio.clock.is_moving()
    });
}

fn press(test: &mut Test, modifiers: Modifiers, key: Key) {
    test.key_press_modifiers(modifiers, key);
    settle(test);
}

fn click(test: &mut Test, label: &str) {
    test.get_by_label(label).click();
    settle(test);
}

fn drag(test: &mut Test, from: egui::Pos2, to: egui::Pos2) {
    test.hover_at(from);
    test.drag_at(from);
    test.hover_at(from.lerp(to, 0.5));
    test.hover_at(to);
    test.drop_at(to);
    settle(test);
}

/// The middle of a cell on the bottom row of the diagram.
fn cell_on_screen(test: &Test, column: u32) -> egui::Pos2 {
    let (first, last) = studio(test).stage.columns;
    let width = 940.0 / (last - first);
    pos2(
        ((f64::from(column) - first) * width) as f32,
        366.0 + width as f32 / 2.0,
    )
}

fn board(test: &Test) -> String {
    studio(test).planned.show.board.short_text()
}

#[test]
fn the_panel_gives_the_theorem_and_adds_up_a_selected_vehicle() {
    let mut test = built_in("front-and-back");
    test.get_by_label("f*max + V* = makespan");
    test.get_by_label("12 + 1 = 13");
    let at = cell_on_screen(&test, 10);
    drag(&mut test, at, at);
    assert_eq!(studio(&test).selected, Some(Cell::new(10, 1)));
    test.get_by_label("= f 8");
    click(&mut test, "red vehicle at column 4, row 1");
    assert_eq!(studio(&test).selected, Some(Cell::new(4, 1)));
}

#[test]
fn buttons_keys_and_charts_move_the_clock() {
    let mut test = built_in("typical");
    click(&mut test, "Step forward");
    press(&mut test, Modifiers::NONE, Key::PageDown);
    test.get_by_label("Tick 2 of 8");
    press(&mut test, Modifiers::NONE, Key::End);
    assert!(
        studio(&test)
            .planned
            .show
            .board
            .is_sorted_on(&studio(&test).snapshots[0].cells, Default::default())
    );
    click(&mut test, "Charts");
    click(&mut test, "Space-time diagram");
    assert_eq!(studio(&test).tick(), 4);
    press(&mut test, Modifiers::NONE, Key::P);
    press(&mut test, Modifiers::NONE, Key::Space);
    assert_eq!(
        (
            studio(&test).clock.time,
            test.query_by_label("Charts").is_none()
        ),
        (5.0, true)
    );
}

#[test]
fn input_over_a_panel_leaves_the_camera_and_typing_fires_no_shortcut() {
    let mut test = built_in("typical");
    let before = studio(&test).framing;
    drag(&mut test, pos2(1100.0, 130.0), pos2(600.0, 300.0));
    assert_eq!(studio(&test).framing, before);
    drag(&mut test, pos2(400.0, 130.0), pos2(600.0, 130.0));
    assert!(studio(&test).framing.column < before.column);

    press(&mut test, Modifiers::NONE, Key::E);
    click(&mut test, "Board text");
    press(&mut test, Modifiers::COMMAND, Key::A);
    [Key::R, Key::B, Key::Num1, Key::W]
        .into_iter()
        .for_each(|key| test.key_press(key));
    test.get_by_label("Board text").type_text("rrb..");
    settle(&mut test);
    assert_eq!(
        (
            board(&test).as_str(),
            studio(&test).tab,
            studio(&test).view().mode
        ),
        ("RRB..", Tab::Edit, Mode::Diagram)
    );
}

#[test]
fn painting_one_blue_car_replans_and_each_gesture_undoes_whole() {
    let mut test = built_in("without-the-blue");
    click(&mut test, "Edit");
    test.get_by_label("9 + 1 = 10");
    click(&mut test, "Blue");
    let [ninth, twelfth] = [9, 12].map(|column| cell_on_screen(&test, column));
    drag(&mut test, ninth, ninth);
    test.get_by_label("16 + 1 = 17");
    click(&mut test, "Move");
    drag(&mut test, ninth, twelfth);
    assert_eq!(board(&test), "RRRRRRRR...B.....");
    click(&mut test, "Increase Period");
    test.get_by_label("lower bound + gap = makespan");
    (0..3).for_each(|_| press(&mut test, Modifiers::COMMAND, Key::Z));
    assert_eq!(
        (board(&test).as_str(), studio(&test).editor.is_dirty()),
        ("RRRRRRRR.........", false)
    );
    click(&mut test, "Redo");
    assert_eq!(board(&test), "RRRRRRRRB........");
    click(&mut test, "Erase");
    let second = cell_on_screen(&test, 2);
    drag(&mut test, second, twelfth);
    assert_eq!(board(&test), "R................");
}

#[test]
fn leaving_asks_first_and_a_save_keeps_comments() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.ron");
    fs::write(
        &path,
        "// mine\n(\n    start: Row(\"R.B\"), // three lanes\n)\n",
    )
    .unwrap();
    let mut test = open(Document::open(&path).unwrap(), Some(&path));
    click(&mut test, "Edit");
    click(&mut test, "Increase Columns");
    click(&mut test, "Take shot");
    press(&mut test, Modifiers::COMMAND, Key::Q);
    click(&mut test, "Cancel");
    assert!(!studio(&test).is_closing);
    press(&mut test, Modifiers::COMMAND, Key::Q);
    click(&mut test, "Save");
    let text = fs::read_to_string(&path).unwrap();
    assert!(
        studio(&test).is_closing
            && text.contains("// mine")
            && text.contains("Row(\"R.B.\"), // three lanes"),
        "{text}"
    );
    assert_eq!(Document::open(&path).unwrap().scene.video.shots.len(), 1);
}

#[test]
fn the_file_reloads_but_never_over_edits_or_when_broken() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.ron");
    let save_by_rename = |text: &str| crate::files::write_whole(&path, text.as_bytes()).unwrap();
    save_by_rename("(start: Row(\"R.B\"))");
    let mut test = open(Document::open(&path).unwrap(), Some(&path));

    save_by_rename("(start: Row(\"RR.B\"))");
    wait_until(&mut test, |studio| studio.planned.show.board.columns() == 4);
    save_by_rename("(strat: Row(\"RRR.B\"))");
    wait_until(&mut test, |studio| studio.editor.broken.is_some());
    test.get_by_label_contains("talk.ron:1:2");
    assert_eq!(board(&test), "RR.B");

    click(&mut test, "Edit");
    click(&mut test, "Increase Columns");
    press(&mut test, Modifiers::COMMAND, Key::S);
    click(&mut test, "Cancel");
    assert!(fs::read_to_string(&path).unwrap().contains("strat"));
    save_by_rename("(start: Row(\"RRR..BB\"))");
    wait_until(&mut test, |studio| studio.editor.incoming.is_some());
    assert_eq!(board(&test), "RR.B.");
    click(&mut test, "Load the file");
    assert_eq!(board(&test), "RRR..BB");
    click(&mut test, "Undo");
    assert_eq!(board(&test), "RR.B.");
}

#[test]
fn a_dropped_file_opens_after_asking_about_a_pasted_board() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let mut test = built_in("typical");
    test.event(egui::Event::Paste("..b\r\nr..\r\n".to_owned()));
    settle(&mut test);
    assert_eq!(board(&test), "..B/R..");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("scenes/side-by-side.ron");
    test.input_mut()
        .dropped_files
        .push(std::sync::Arc::new(Dropped(path)));
    settle(&mut test);
    click(&mut test, "Discard");
    assert_eq!(
        (board(&test).as_str(), studio(&test).planned.show.runs.len()),
        ("RR..RBR.B", 2)
    );
}

#[test]
fn the_export_dialog_writes_a_figure() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.ron");
    fs::write(&path, "(start: Row(\"R.B\"))").unwrap();
    let mut test = open(Document::open(&path).unwrap(), Some(&path));
    ["Export…", "Strip", "Write file"]
        .into_iter()
        .for_each(|label| click(&mut test, label));
    wait_until(&mut test, |studio| !studio.export.is_running());
    assert!(
        fs::read_to_string(folder.path().join("talk.svg"))
            .unwrap()
            .contains("t = 3")
    );
}

#[test]
fn a_long_search_can_be_stopped_and_keeps_its_best_plan() {
    let text =
        "(start: Random(columns: 40, rows: 3, red: 30, blue: 30, scatter: true), algorithm: Exact)";
    let mut test = built_in("typical");
    test.state_mut()
        .studio
        .as_mut()
        .unwrap()
        .change(None, |scene| {
            *scene = Document::read("", text).unwrap().scene
        });
    wait_until(&mut test, |studio| {
        studio
            .planning
            .as_ref()
            .is_some_and(|planning| planning.control.progress().0.is_some())
    });
    click(&mut test, "Stop planning");
    assert!(studio(&test).planned.show.sorts());
    test.get_by_label_contains("above the bound");
}

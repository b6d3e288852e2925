//! Opening, saving, exporting and leaving, without losing anything.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use bevy::prelude::{AppExit, Messages};
use egui::Key;
use egui_kittest::kittest::Queryable;

use super::harness::{Window, built_in, file};
use crate::app::ui::features::{
    document::{Editor, SceneFile},
    exporting::Exporting,
    notices::Notices,
    recovery::RecoveryCopy,
};
use crate::app::ui::{Launch, Origin};
use crate::scene::file::Document;

/// Clicks, and says whether that made the window quit.
fn quits_on(window: &mut Window, label: &str) -> bool {
    window.0.get_by_label(label).click();
    (0..6).any(|_| {
        window.0.step();
        !window.get::<Messages<AppExit>>().is_empty()
    })
}

#[test]
fn leaving_asks_first_and_a_save_keeps_comments() {
    let folder = tempfile::tempdir().unwrap();
    let text = "// mine\n(\n    start: Row(\"R.B\"), // three lanes\n)\n";
    let (path, launch) = file(folder.path(), "a.ron", text);
    let mut window = Window::open(launch);
    for label in ["Edit", "Increase Columns", "Take shot"] {
        window.click(label);
    }
    window.command(Key::Q);
    assert!(!quits_on(&mut window, "Cancel"));
    window.command(Key::Q);
    assert!(quits_on(&mut window, "Save"));
    let text = fs::read_to_string(&path).unwrap();
    assert!(
        text.contains("// mine") && text.contains("Row(\"R.B.\"), // three lanes"),
        "{text}"
    );
    assert_eq!(Document::open(&path).unwrap().scene.video.shots.len(), 1);
}

#[test]
fn the_file_reloads_but_never_over_edits_or_when_broken() {
    let folder = tempfile::tempdir().unwrap();
    let (path, launch) = file(folder.path(), "a.ron", r#"(start: Row("R.B"))"#);
    let save_by_rename =
        |text: &str| crate::support::files::write_whole(&path, text.as_bytes()).unwrap();
    let mut window = Window::open(launch);

    save_by_rename(r#"(start: Row("RR.B"))"#);
    window.wait_until("the reload", |window| window.board() == "RR.B");
    save_by_rename(r#"(strat: Row("RRR.B"))"#);
    window.wait_for_words("a.ron:1:2");
    assert_eq!(window.board(), "RR.B");

    window.click("Edit");
    window.click("Increase Columns");
    window.command(Key::S);
    window.click("Cancel");
    assert!(fs::read_to_string(&path).unwrap().contains("strat"));
    save_by_rename(r#"(start: Row("RRR..BB"))"#);
    window.wait_until("the changed file", |window| {
        window.get::<SceneFile>().incoming.is_some()
    });
    assert_eq!(window.board(), "RR.B.");
    window.click("Load the file");
    assert_eq!(window.board(), "RRR..BB");
    window.click("Undo");
    assert_eq!(window.board(), "RR.B.");
}

#[test]
fn a_dropped_file_opens_after_asking_about_a_pasted_board() {
    #[derive(Debug)]
    struct Dropped(PathBuf);

    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let mut window = Window::open(built_in("typical"));
    let paste = egui::Event::Paste("..b\r\nr..\r\n".to_owned());
    window.0.event(paste);
    window.settle();
    assert_eq!(window.board(), "..B/R..");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("scenes/side-by-side.ron");
    let dropped = Arc::new(Dropped(path));
    window.0.input_mut().dropped_files.push(dropped);
    window.settle();
    window.click("Discard");
    assert_eq!(window.board(), "RR..RBR.B");
    assert_eq!(window.planned().runs.len(), 2);
}

#[test]
fn the_next_scene_follows_from_the_source_and_not_from_the_title() {
    let folder = tempfile::tempdir().unwrap();
    let (second, _) = file(folder.path(), "b.ron", r#"(start: Row("B"))"#);
    fs::write(folder.path().join("a-talk.ron"), "Talk(slides: [Text()])").unwrap();
    let text = r#"(title: "One tick apart", start: Row("R"))"#;
    let (first, launch) = file(folder.path(), "a.ron", text);
    let mut window = Window::open(launch);
    for path in [second, first] {
        window.press(Key::J);
        assert_eq!(window.get::<SceneFile>().origin, Origin::File(path));
    }
    let mut window = Window::open(built_in("typical"));
    window.press(Key::J);
    assert_eq!(window.planned().scene.title, "The lone blue car");
}

#[test]
fn the_export_dialog_shows_the_length_of_the_clip_and_takes_another() {
    let folder = tempfile::tempdir().unwrap();
    let text = r#"(start: Row("R.B"), video: (size: (64, 36), fps: 2))"#;
    let mut window = Window::open(file(folder.path(), "a.ron", text).1);
    for label in ["Export…", "GIF"] {
        window.click(label);
    }
    assert_eq!(
        window.get::<Exporting>().length.unwrap().0.0,
        2.0 + 3.0 + 1.5 + 3.0
    );
    window
        .0
        .get_by_role_and_label(egui::accesskit::Role::SpinButton, "Length")
        .focus();
    window.settle();
    window.command(Key::A);
    window.0.event(egui::Event::Text("20".to_owned()));
    window.press(Key::Enter);
    window.click("Write file");
    window.wait_until("the export's message", |window| {
        window
            .get::<Notices>()
            .toast()
            .is_some_and(|toast| toast.contains("40 frames"))
    });
}

#[test]
fn the_export_dialog_writes_a_figure_and_quitting_during_an_export_asks() {
    let folder = tempfile::tempdir().unwrap();
    let text = r#"(start: Row("R.B"), video: (seconds_per_tick: 1000, fps: 120))"#;
    let (_, launch) = file(folder.path(), "a.ron", text);
    let mut window = Window::open(launch);
    for label in ["Export…", "Strip", "Write file"] {
        window.click(label);
    }
    window.wait_until("the export to end", |window| {
        window.get::<Exporting>().job.is_none()
    });
    let figure = fs::read_to_string(folder.path().join("a.svg")).unwrap();
    assert!(figure.contains("t = 3"));

    for label in ["Export…", "Video", "Write file"] {
        window.click(label);
    }
    window.command(Key::Q);
    assert!(!quits_on(&mut window, "Keep exporting"));
    window.command(Key::Q);
    assert!(quits_on(&mut window, "Quit anyway"));
    window.world_mut().resource_mut::<Exporting>().abandon();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn unsaved_edits_are_offered_by_the_next_window_and_recent_files_are_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let remembering = |launch: Launch| {
        Window::open(Launch {
            state_folder: Some(folder.path().join("state")),
            ..launch
        })
    };
    let flush = |window: &mut Window| {
        let mut copy = window.world_mut().resource_mut::<RecoveryCopy>();
        copy.flush().unwrap();
    };
    let (path, launch) = file(folder.path(), "mine.ron", r#"(start: Row("R.B"))"#);
    let mut first = remembering(launch);
    first.click("Edit");
    first.click("Increase Columns");
    assert!(
        !remembering(built_in("typical")).says("unsaved edits"),
        "the first window is still open"
    );
    flush(&mut first);
    drop(first);

    let mut second = remembering(built_in("typical"));
    assert!(second.says("unsaved edits to mine.ron"));
    second.click("Restore them");
    assert!(second.board() == "R.B." && second.get::<Editor>().is_dirty());
    second.command(Key::S);
    flush(&mut second);
    assert_eq!(Document::open(&path).unwrap().board.columns(), 4);

    let mut third = remembering(built_in("typical"));
    assert!(!third.says("unsaved edits"));
    third.click("File");
    third.click("mine.ron");
    assert_eq!(third.board(), "R.B.");
}

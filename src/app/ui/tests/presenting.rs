//! Presenter mode, explanations and talks.

use std::{fs, sync::Arc};

use egui::Key;
use egui_kittest::kittest::Queryable;

use super::harness::{Window, built_in, file};
use crate::app::ui::Launch;
use crate::app::ui::features::{camera::StageView, document::Editor, presenting::Presenter};
use crate::app::ui::modes::Screen;
use crate::present::stage::{Aim, Staging};
use crate::present::talk::TalkFile;
use crate::present::timeline::{Stops, Timeline, Words, hud};
use crate::scene::file::{Mode, Overrides};
use crate::scene::planned::{Snapshot, TickTime};
use crate::scene::world::EXIT_TICKS;
use crate::sim::Snapshots;
use crate::support::files::write_whole;

fn open_talk(talk: TalkFile) -> Window {
    Window::open(Launch {
        talk: Some(talk),
        ..built_in("typical")
    })
}

fn talk_of(text: &str) -> TalkFile {
    TalkFile::read("a.ron", text, None, &Overrides::default()).unwrap()
}

#[test]
fn a_presenter_steps_from_the_present_tick_and_no_key_edits() {
    let mut window = Window::open(built_in("typical"));
    window.press(Key::ArrowRight);
    window.press(Key::P);
    assert!(!window.says("Charts"));
    window.press(Key::Space);
    assert_eq!(window.time(), 2.0);
    window.press(Key::PageUp);
    assert_eq!(window.time(), 1.0);
    for key in [Key::U, Key::K, Key::M, Key::Delete, Key::J, Key::O] {
        window.press(key);
    }
    window.0.event(egui::Event::Paste("RB".to_owned()));
    window.press(Key::Escape);
    assert_eq!(window.mode::<Screen>(), Screen::Studio);
    assert_eq!(window.board(), "R.BR.RBBRB");
    assert!(!window.get::<Editor>().can_undo());
}

#[test]
fn a_finished_run_stands_still_beside_a_longer_one_just_as_in_the_video() {
    let text = r#"(start: Row("RRRRRRRR........."), compare: Distributed, video: (shots: [(tick: 8, zoom: 1), (tick: 16, zoom: 3, column: 14)]))"#;
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(Launch {
        present: true,
        ..file(folder.path(), "a.ron", text).1
    });
    let planned = Arc::new(window.planned().clone());
    let timeline = Timeline::of(&planned, Stops::At(&[])).unwrap();
    window.0.key_press(Key::Enter);
    window.wait_until("tick 10", |window| window.time() > 10.0);
    let mut zoom = 0.0;
    while window.time() < 15.0 {
        let time = TickTime(window.time());
        let moment = timeline.moment_of_tick(time);
        let snapshots = Snapshot::of_all(&planned, time);
        let whole = hud::stage(window.0.get_by_label("Stage").rect().into(), false);
        let staging = Staging {
            planned: &planned,
            snapshots: &snapshots,
            moment: &moment,
            whole,
            aim: Aim::Scripted,
            has_audience: true,
        };
        let seen = window.get::<StageView>().framing;
        assert_eq!(seen, staging.views()[0].framing);
        assert_eq!(window.get::<Snapshots>().0[0].poses, snapshots[0].poses);
        assert!(seen.zoom > std::mem::replace(&mut zoom, seen.zoom));
        window.0.step();
    }
}

#[test]
fn the_explain_button_plays_the_explanation_to_its_result() {
    let mut window = Window::open(built_in("typical"));
    window.click("Explain");
    let (_, moment) = window.get::<Presenter>().moment().unwrap();
    assert!(matches!(moment.words, Words::Lesson { text, .. } if text.contains("the minimum")));
    window.click("Close");
    assert!(window.says("Tools") && !window.get::<Editor>().is_dirty());
}

#[test]
fn a_talk_is_stepped_both_ways_blanked_and_reloaded() {
    let folder = tempfile::tempdir().unwrap();
    let (scene, _) = file(folder.path(), "mine.ron", r#"(start: Row("R..B"))"#);
    let path = folder.path().join("talk.ron");
    let text = r#"Talk(slides: [Text(title: "One", notes: "Say hello"), Scene(source: "mine.ron", pauses: [2])])"#;
    fs::write(&path, text).unwrap();
    let mut window = open_talk(TalkFile::open(&path, &Overrides::default()).unwrap());
    window.press(Key::S);
    assert!(window.says("Slide 1 of 2") && !window.says("Say hello"));
    for (key, time) in [
        (Key::PageDown, 0.0),
        (Key::PageDown, 2.0),
        (Key::PageDown, 4.0 + EXIT_TICKS),
        (Key::PageUp, 2.0),
    ] {
        window.press(key);
        assert_eq!((window.board().as_str(), window.time()), ("R..B", time));
    }
    window.press(Key::B);
    assert!(window.get::<Presenter>().is_blank);
    window.press(Key::PageDown);
    assert!(!window.get::<Presenter>().is_blank);
    assert_eq!(window.time(), 2.0);

    write_whole(&scene, br#"(start: Row("RR..B"))"#).unwrap();
    window.wait_until("the scene's reload", |window| window.board() == "RR..B");
    write_whole(&path, text.replace("])])", "]), Text()])").as_bytes()).unwrap();
    window.wait_for_words("Slide 2 of 3");
    window.press(Key::Escape);
    assert_eq!(window.mode::<Screen>(), Screen::Studio);
    assert_eq!(window.board(), "RR..B");
}

#[test]
fn the_studio_and_the_talk_show_each_others_scene() {
    let text = r#"Talk(slides: [Scene(source: "typical", rule: "paper", compare: Optimal, view: (mode: Top)), Scene(source: "lone-blue")])"#;
    let mut window = open_talk(talk_of(text));
    window.press(Key::Escape);
    let planned = window.planned();
    assert_eq!((planned.runs[0].name(), planned.runs.len()), ("paper", 2));
    assert_eq!(planned.scene.view.mode, Mode::Top);
    window.click("Export…");
    assert!(window.says("Export the talk"));
    window.click("Close");

    window.click("Red from lane 1");
    window.press(Key::Delete);
    window.press(Key::P);
    assert_eq!(window.mode::<Screen>(), Screen::Presenter);
    assert_eq!(window.board(), "..BR.RBBRB");
    window.press(Key::End);
    window.press(Key::Escape);
    window.click("Discard");
    assert_eq!(window.board(), "RRRRRRRRB........");
}

#[test]
fn a_guess_hides_the_answer_until_it_is_typed() {
    let folder = tempfile::tempdir().unwrap();
    let text = r#"(start: Row("RR.B"), ask: Guess)"#;
    let mut window = Window::open(file(folder.path(), "a.ron", text).1);
    assert!(window.get::<Presenter>().asks().is_some() && !window.says("4 ticks"));
    window.0.event(egui::Event::Text("3".to_owned()));
    window.settle();
    window.press(Key::Enter);
    let presenter: &Presenter = window.get();
    assert_eq!((presenter.asks(), &presenter.guess[..]), (None, "3"));
}

#[test]
fn a_try_follows_its_hints_is_explained_and_leaves_the_scene_as_it_was() {
    let mut window = Window::open(built_in("stalls"));
    window.click("Try it");
    for _ in 0..8 {
        window.click("Hint");
        window.wait_for_words("Hint:");
        window.click("Go");
    }
    window.wait_for_words("Sorted in 8 ticks. Nobody");
    window.click("Explain");
    window.click("Close");
    assert_eq!(window.mode::<Screen>(), Screen::Try);
    window.click("Close");
    assert_eq!(window.mode::<Screen>(), Screen::Studio);
    assert_eq!(window.planned().ticks(), 10);
}

#[test]
fn a_press_during_a_run_finishes_it() {
    let text = r#"Talk(slides: [Scene(source: "typical", pauses: [7]), Text()])"#;
    let mut window = open_talk(talk_of(text));
    assert_eq!(window.time(), 0.0);
    window.0.key_press(Key::Space);
    window.wait_until("tick 1", |window| window.time() > 1.0);
    window.0.key_press(Key::Space);
    window.0.run_steps(3);
    assert_eq!((window.time(), window.get::<Presenter>().step), (7.0, 1));
}

#[test]
fn a_built_in_talk_is_copied_and_gains_an_edited_scene() {
    use crate::app::ui::action::{FileAction, Purpose, UiAction};
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.ron");
    let talk = TalkFile::built_in("paper", &Overrides::default())
        .unwrap()
        .unwrap();
    let original = talk.text.clone();
    let mut window = open_talk(talk);
    window.press(Key::Escape);
    let picked = FileAction::Picked(Purpose::TalkCopy, Some(path.clone()));
    window.world_mut().write_message(UiAction::File(picked));
    window.settle();
    window.click("Red from lane 1");
    window.press(Key::Delete);
    window.click("File");
    window.click("Add to talk “talk.ron”");
    let saved = TalkFile::open(&path, &Overrides::default()).unwrap();
    assert!(original.lines().all(|line| saved.text.contains(line)));
    let (_, added) = saved.scene_of(saved.slides.len() - 1).unwrap();
    assert_eq!(added.board.short_text(), "..BR.RBBRB");
}

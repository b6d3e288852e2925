//! The first screen, the course of puzzles, and the sizes on a phone.

use egui::{Key, Shape, accesskit::Role};
use egui_kittest::kittest::{NodeT, Queryable};

use super::harness::{Window, built_in};
use crate::app::ui::features::{memory::Remembered, presenting::Presenter, trying::Trying};
use crate::app::ui::{Launch, form::PHONE_ZOOM, modes::Screen};

const PASSING: &str = "2 of 15: Passing";

/// The name and the size of each control but the table's rows.
fn controls(window: &Window) -> Vec<(String, egui::Vec2)> {
    let is_control = |role: Role| {
        matches!(
            role,
            Role::Button | Role::Slider | Role::CheckBox | Role::ComboBox
        )
    };
    let nodes = window.0.query_all_by(|node| is_control(node.role()));
    let named = nodes.map(|node| {
        (
            node.accesskit_node().label().unwrap_or_default(),
            node.rect().size(),
        )
    });
    named
        .filter(|(name, _)| !name.contains(" from lane "))
        .collect()
}

/// Each text that is painted, with its smallest size.
fn texts(window: &Window) -> Vec<(String, f32)> {
    let shapes = window.0.output().shapes.iter();
    let jobs = shapes.filter_map(|clipped| {
        if let Shape::Text(text) = &clipped.shape {
            Some(&text.galley.job)
        } else {
            None
        }
    });
    jobs.map(|job| {
        (
            job.text.clone(),
            job.sections
                .iter()
                .map(|section| section.format.font_id.size)
                .fold(f32::MAX, f32::min),
        )
    })
    .collect()
}

pub fn judged(window: &mut Window) {
    window.wait_until("the judge", |window| {
        window.get::<Trying>().current.score().is_some()
            && !window.get::<Trying>().is_finding_a_hint()
    });
}

fn remembering(folder: &tempfile::TempDir) -> Launch {
    Launch {
        state_folder: Some(folder.path().to_owned()),
        ..built_in("typical")
    }
}

#[test]
fn the_first_screen_has_few_controls_and_plain_words_until_symbols_are_chosen() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(remembering(&folder));
    assert!(
        (10..=20).contains(&controls(&window).len()),
        "{:?}",
        controls(&window)
    );
    assert!(window.says("5 lanes to go, plus a queue of 2, so 7 ticks"));
    let is_term = |word: &str| {
        [
            "f", "f*", "V*", "makespan", "critical", "label", "front", "Sweep", "Split", "bound",
        ]
        .contains(&word)
    };
    assert!(
        texts(&window)
            .iter()
            .all(|(text, _)| !text.split([' ', ',', '.']).any(is_term)),
        "{:?}",
        texts(&window)
    );
    window.click("Symbols");
    assert!(Window::open(remembering(&folder)).says("V* is 1"));
}

#[test]
fn on_a_phone_text_and_controls_are_large_enough_either_way_up() {
    for pixels in [[390.0, 780.0], [780.0, 360.0]] {
        let mut window = Window::of_size(built_in("typical"), pixels.map(|side| side / PHONE_ZOOM));
        let check = |window: &Window| {
            let small_controls = controls(window)
                .into_iter()
                .filter(|(_, size)| size.min_elem() * PHONE_ZOOM < 44.0);
            let small_texts = texts(window)
                .into_iter()
                .filter(|(_, size)| size * PHONE_ZOOM < 14.0);
            assert_eq!(
                (
                    small_controls.collect::<Vec<_>>(),
                    small_texts.collect::<Vec<_>>()
                ),
                (vec![], vec![]),
                "{pixels:?}"
            );
        };
        check(&window);
        for label in [
            "Menu",
            "View",
            "Done",
            "Explain",
            "Back",
            "Back",
            "Back",
            "Close",
            "The paper",
            "Next",
            "Close",
            "Puzzles",
            "Go",
            "Menu",
            "Results",
        ] {
            window.click(label);
            check(&window);
        }
    }
}

#[test]
fn a_try_outlasts_its_solution_another_puzzle_a_restart_and_the_window() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(remembering(&folder));
    let tick = |window: &Window| {
        (window.mode::<Screen>() == Screen::Try)
            .then(|| (window.get::<Trying>().current.tick(), window.time()))
    };
    for label in ["Puzzles", PASSING, "Go", "Go"] {
        window.click(label);
    }
    judged(&mut window);
    for detour in [
        ["Show the solution", "Close"],
        ["3 of 15: The queue", PASSING],
        ["Start again", "Undo"],
    ] {
        judged(&mut window);
        detour.into_iter().for_each(|label| window.click(label));
        assert_eq!(tick(&window), Some((2, 2.0)), "{detour:?}");
    }
    window.command(Key::Z);
    let mut window = Window::open(remembering(&folder));
    ["Puzzles", PASSING]
        .into_iter()
        .for_each(|label| window.click(label));
    assert_eq!(tick(&window), Some((1, 1.0)));
}

#[test]
fn hints_lead_through_the_whole_course_to_a_card_that_counts_them() {
    let mut window = Window::open(built_in("typical"));
    window.click("Puzzles");
    let puzzles = window.get::<Presenter>().puzzles().len();
    for number in 1..=puzzles {
        if window.get::<Trying>().is_asking() {
            ["More ticks", "Predict 1 tick"]
                .into_iter()
                .for_each(|label| window.click(label));
            window.wait_for_words("Not 1, but");
        }
        while !window.get::<Trying>().current.is_sorted() {
            if number > 1 {
                window.click("Hint");
            }
            judged(&mut window);
            window.click("Go");
        }
        judged(&mut window);
        let trying: &Trying = window.get();
        let best = window
            .get::<Remembered>()
            .kept(&trying.planned)
            .best
            .unwrap();
        assert!(
            trying.current.is_won() && best.hints == if number > 1 { best.ticks } else { 0 },
            "{number}"
        );
        window.click("Go");
        window.click(if number < puzzles { "Next" } else { "Finish" });
    }
    assert!(window.says("Drive on, solved") && window.says("Passing, solved with hints"));
    assert!(
        texts(&window)
            .iter()
            .any(|(text, _)| *text == format!("{puzzles} of {puzzles} at their best"))
    );
}

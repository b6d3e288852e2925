//! The keyboard alone, and what a screen reader is told.

use std::collections::BTreeSet;

use egui::{Key, Shape, StrokeKind, accesskit::Live};
use egui_kittest::kittest::{NodeT, Queryable};

use super::harness::{Window, built_in};
use super::newcomer::judged;
use crate::app::ui::features::{presenting::Presenter, trying::Trying};
use crate::app::ui::{modes::Dialog, panels::MENUS};

/// More stops of Tab than any screen has.
const MOST_STOPS: usize = 60;

/// Presses Tab, and gives the name of the control that then has the focus. It must have a name, and a ring.
fn tab(window: &mut Window) -> String {
    window.0.key_press(Key::Tab);
    window.0.run_steps(4);
    let focused = window.0.get_by(|node| node.is_focused());
    let node = focused.accesskit_node();
    let name = node
        .label()
        .unwrap_or_else(|| panic!("a {:?} has no name", node.role()));
    let is_its_ring = |shape: &Shape| matches!(shape, Shape::Rect(ring) if ring.stroke_kind == StrokeKind::Outside && ring.stroke.width > 1.0 && ring.rect.intersects(focused.rect()));
    let shapes = &window.0.output().shapes;
    assert!(
        shapes.iter().any(|clipped| is_its_ring(&clipped.shape)),
        "{name}"
    );
    name
}

fn tab_to(window: &mut Window, name: &str) {
    assert!(
        (0..MOST_STOPS).any(|_| tab(window).starts_with(name)),
        "{name}"
    );
}

fn activate(window: &mut Window, name: &str) {
    tab_to(window, name);
    window.press(Key::Enter);
}

/// All that a screen reader says by itself.
fn live(window: &Window) -> String {
    let nodes = window.0.query_all_by(|node| node.live() != Live::Off);
    let texts: BTreeSet<String> = nodes
        .filter_map(|node| node.accesskit_node().value())
        .collect();
    Vec::from_iter(texts).join("\n")
}

#[test]
fn tab_reaches_every_menu_and_its_lines_with_a_ring_on_each_stop() {
    let mut window = Window::open(built_in("typical"));
    let lines = [
        "Save as…",
        "A typical start",
        "Loop",
        "Finish on the bottom row",
        "Rules",
        "Export…",
    ];
    for ((menu, _), line) in MENUS.into_iter().zip(lines) {
        activate(&mut window, menu);
        tab_to(&mut window, line);
        window.press(Key::Escape);
    }
    activate(&mut window, "Symbols");
    assert!(window.says("V* is 1"));
    activate(&mut window, "View");
    activate(&mut window, "Loop");
    assert!(!egui::Popup::is_any_open(&window.0.ctx));
}

#[test]
fn explain_is_read_out_step_by_step_in_the_chosen_terms() {
    let mut window = Window::open(built_in("typical"));
    activate(&mut window, "Explain");
    window.press(Key::Home);
    assert!(
        live(&window).contains("left exit (lane 1)"),
        "{}",
        live(&window)
    );
    activate(&mut window, "Next");
    window.press(Key::ArrowRight);
    assert!(
        live(&window).contains("Its lanes to go are"),
        "{}",
        live(&window)
    );
    window.press(Key::Z);
    assert!(
        live(&window).contains("Its front is the columns"),
        "{}",
        live(&window)
    );
}

#[test]
fn the_keyboard_alone_finishes_the_course_and_a_screen_reader_is_told_how_it_goes() {
    let mut window = Window::open(built_in("typical"));
    activate(&mut window, "Puzzles");
    judged(&mut window);
    for words in [
        "Puzzle 1 of 15",
        "Red in lane 1, row 2, goes to lane 2.",
        "fewest ticks",
    ] {
        assert!(live(&window).contains(words), "{}", live(&window));
    }
    (0..4).for_each(|_| window.press(Key::Enter));
    tab_to(&mut window, "Red from lane 1");
    window.press(Key::ArrowUp);
    assert!(
        live(&window).contains("Red from lane 1 goes to row 2."),
        "{}",
        live(&window)
    );
    (0..4).for_each(|_| window.press(Key::Space));
    judged(&mut window);
    assert!(live(&window).contains("Sorted in 4 ticks. Nobody"));
    let mut predictions = 0;
    for _ in 3..=window.get::<Presenter>().puzzles().len() {
        window.press(Key::Enter);
        judged(&mut window);
        if window.get::<Trying>().is_asking() {
            window.press(Key::Space);
            assert_eq!(window.get::<Trying>().current.tick(), 0);
            window.type_text(["6", "7"][predictions]);
            window.press(Key::Enter);
            assert!(live(&window).contains("Right: "), "{}", live(&window));
            predictions += 1;
        }
        while !window.get::<Trying>().current.is_sorted() {
            window.press(Key::T);
            judged(&mut window);
            window.press(Key::Enter);
        }
    }
    window.press(Key::Enter);
    assert_eq!((window.mode::<Dialog>(), predictions), (Dialog::Results, 2));
    assert!(live(&window).contains("15 of 15 at their best"));
}

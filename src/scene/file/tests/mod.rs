mod dealer;
mod messages;
mod saving;
mod typist;

use super::*;
use crate::support::{problem::Problem, random::Rng};
use crate::testing;
use crate::{Cell, Color};

fn read(text: &str) -> Result<Document, Problem> {
    Document::read("a.ron", text)
}

#[test]
fn built_in_scenes_hold_the_papers_figures() {
    let boards: Vec<String> = BUILT_IN
        .iter()
        .map(|scene| scene.document().board.short_text())
        .collect();
    let figures = [
        "R.BR.RBBRB",
        "RRRRRRRRB........",
        "RRRRRRRR.........",
        "RR.RR..R...RR.",
        "...RBRR.BR.BRRB.B",
    ];
    assert_eq!(
        boards[..7],
        [&figures[..], &[".B.BB..BBR.BRRB.BBR.RRR..", "RR..RBR.B"]].concat()
    );
    let entries = ["scenes", "scenes/puzzles"].map(|folder| std::fs::read_dir(folder).unwrap());
    let files = entries
        .into_iter()
        .flatten()
        .filter(|entry| entry.as_ref().unwrap().path().is_file());
    assert_eq!(BUILT_IN.len(), files.count());
}

#[test]
fn a_seed_names_one_board_for_good() {
    let board = read("(start: Random(columns: 40, red: 12, blue: 12, seed: 7))")
        .unwrap()
        .board;
    assert_eq!(
        board.short_text(),
        "BR.BBRBBRBR....B.R...RBB..RB.R.RBR..R.RB"
    );
}

#[test]
fn every_scene_in_the_docs_loads() {
    for page in [
        include_str!("../../../../README.md"),
        include_str!("../../../../docs/using/scenes.md"),
        include_str!("../../../../docs/using/videos.md"),
    ] {
        let examples: Vec<&str> = testing::markdown::ron_blocks(page).collect();
        assert!(!examples.is_empty());
        for example in examples {
            read(example).unwrap_or_else(|problem| panic!("{}", problem.report(false)));
        }
    }
}

#[test]
fn loose_spellings_read_as_the_clean_one() {
    let clean = read("Scene(start: Row(\"R.B\"), compare: Exact, video: (seconds_per_tick: 30.0))")
        .unwrap();
    let loose = read(
        "(\n\tstart:\tRow(\" r_b \"), compare: Some(Exact), video: (seconds_per_tick: 30),) // end",
    )
    .unwrap();
    assert_eq!(clean.board, loose.board);
    assert_eq!(clean.scene.video, loose.scene.video);
    assert_eq!(clean.scene.compare, loose.scene.compare);
}

#[test]
fn no_mutation_of_a_scene_panics() {
    let mut rng = Rng::new(2);
    let mut refused = 0;
    for round in 0..6000 {
        let text = testing::mutated(
            &mut rng,
            &BUILT_IN[round % BUILT_IN.len()].document().source,
        );
        match read(&text) {
            Ok(document) => assert_eq!(document.text(), text),
            Err(problem) => refused += usize::from(problem.report(false).contains("a.ron:")),
        }
    }
    assert!(refused > 1000);
}

#[test]
fn rows_resize_any_kind_of_start() {
    let taller = Overrides {
        rows: Some(3),
        ..Overrides::default()
    };
    let board = taller
        .apply(read("(start: Row(\"R.B\"))").unwrap())
        .unwrap()
        .board;
    assert_eq!(board.to_string(), ".../.../R.B");
    assert_eq!(
        board.vehicles()[board.vehicle_at(Cell::new(3, 1)).unwrap()].color,
        Color::BLUE
    );
    let lower = Overrides {
        rows: Some(1),
        ..Overrides::default()
    };
    assert!(
        lower
            .apply(read("(start: Row(\"B../R..\"))").unwrap())
            .unwrap_err()
            .message
            .contains("--rows 1")
    );
}

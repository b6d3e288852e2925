//! The explanation's numbers against the tables of optima.

use super::*;
use crate::scene::file::{BUILT_IN, Document};
use crate::sorting::model::Color;
use crate::testing::{ANY_STARTS, BOTTOM_ROW_STARTS, every_row, table};

fn explained(board: &str) -> Explanation {
    Explanation::of(&PlannedScene::of_document(
        &Document::of_board(board, "", 2, &[]).unwrap(),
    ))
}

fn step(explanation: &Explanation, topic: Topic) -> Option<&ExplanationStep> {
    explanation.steps.iter().find(|step| step.topic == topic)
}

fn value(explanation: &Explanation, topic: Topic) -> Option<u32> {
    step(explanation, topic)?.value
}

#[test]
fn the_terms_add_up_to_the_tabled_optimum_of_every_bottom_row_start() {
    for (board, optima) in table(BOTTOM_ROW_STARTS) {
        let text = board.short_text();
        let explanation = explained(&text);
        let value = |topic: Topic| value(&explanation, topic);
        assert_eq!(
            [value(Topic::Bound), value(Topic::Result)],
            [optima[0]; 2],
            "{text}"
        );
        let Some(front) = step(&explanation, Topic::Front) else {
            assert_eq!(optima[0], Some(0), "{text}");
            continue;
        };
        let own = board.vehicles()[front.vehicle.unwrap()];
        let left = &text[..own.cell.column as usize - 1];
        let right = &text[own.cell.column as usize..];
        let (ahead, behind) = if own.color == Color::RED {
            (right, left)
        } else {
            (left, right)
        };
        let kin = |side: &str| side.matches(own.color.letter()).count() as u32;
        assert_eq!(front.value, Some(ahead.len() as u32 - kin(ahead)), "{text}");
        assert!(
            value(Topic::Back).is_none_or(|back| back == kin(behind)),
            "{text}"
        );
        let f = front.value.unwrap() + value(Topic::Back).unwrap_or(0);
        assert_eq!(value(Topic::Critical), Some(f), "{text}");
        assert_eq!(value(Topic::Delay).map(|v| f + v), optima[0], "{text}");
    }
}

#[test]
fn beyond_the_paper_the_bound_and_the_result_enclose_the_tabled_optimum() {
    for (board, optima) in table(ANY_STARTS).into_iter().step_by(9) {
        let explanation = explained(&board.to_string());
        let bound = step(&explanation, Topic::Bound).unwrap().value;
        assert!(
            bound <= optima[0] && optima[0] <= value(&explanation, Topic::Result),
            "{board}"
        );
    }
}

#[test]
fn the_extra_tick_to_the_bottom_row_has_its_reason_just_where_the_table_has_that_tick() {
    for (board, optima) in table(BOTTOM_ROW_STARTS) {
        let text = board.short_text();
        let planned =
            PlannedScene::of_ron(&format!(r#"(start: Row("{text}"), finish: BottomRow)"#));
        let explanation = Explanation::of(&planned);
        assert_eq!(value(&explanation, Topic::Bound), optima[1], "{text}");
        let reason = step(&explanation, Topic::Argument);
        assert_eq!(reason.is_some(), optima[1] > optima[0], "{text}");
        assert!(
            reason.is_none_or(|step| step.text.contains("come back down")),
            "{text}"
        );
    }
}

#[test]
fn on_more_rows_the_argument_is_the_largest_of_the_minima() {
    let values = |name: &str| {
        let explanation = Explanation::of(&PlannedScene::built_in(name));
        let topics = [
            Topic::Front,
            Topic::Delay,
            Topic::Argument,
            Topic::Bound,
            Topic::Result,
        ];
        topics.map(|topic| value(&explanation, topic))
    };
    assert_eq!(values("three-rows"), [13, 11, 22, 22, 22].map(Some));
    assert_eq!(
        values("four-rows"),
        [None, Some(11), Some(13), Some(13), Some(13)]
    );
}

#[test]
fn odd_boards_get_a_short_true_account() {
    let topics = |board: &str| {
        explained(board)
            .steps
            .iter()
            .map(|step| step.topic)
            .collect::<Vec<_>>()
    };
    assert_eq!(topics("..."), [Topic::Goal, Topic::Bound, Topic::Result]);
    assert_eq!(topics("B.R"), [Topic::Goal, Topic::Bound, Topic::Result]);
    assert_eq!(topics("RB/RB"), [Topic::Goal, Topic::Bound]);
    assert!(explained("RB/RB").steps[1].text.contains("no empty cell"));
    assert_eq!(topics(".BRB")[2..4], [Topic::S, Topic::Anchors]);
}

#[test]
fn a_disturbed_run_is_told_with_its_cost() {
    let explanation = Explanation::of(&PlannedScene::built_in("stalls"));
    assert_eq!(value(&explanation, Topic::Traffic), Some(8));
    assert_eq!(
        step(&explanation, Topic::Result).unwrap().text,
        "Sorted in 10 ticks: 2 ticks later than without the traffic."
    );
}

#[test]
fn sentences_can_be_reworded() {
    let planned = PlannedScene::of_ron(
        r#"(start: Row("RB."), video: (wording: [(step: Bound, text: "Mindestens {value} Takte.")]))"#,
    );
    assert_eq!(
        step(&Explanation::of(&planned), Topic::Bound).unwrap().text,
        "Mindestens 3 Takte."
    );
}

#[test]
fn a_slip_for_the_placeholder_is_refused_and_other_braces_stay() {
    let scene = |text: &str| {
        format!(r#"(start: Row("RB."), video: (wording: [(step: Goal, text: "{text}")]))"#)
    };
    let problem = Document::read("a.ron", &scene("{valeu}")).unwrap_err();
    assert_eq!(problem.hint.as_deref(), Some("write `{value}`"));
    let planned = PlannedScene::of_ron(&scene("{R, B} {value}"));
    assert_eq!(Explanation::of(&planned).steps[0].text, "{R, B} {value}");
}

#[test]
fn the_largest_live_f_is_the_ticks_left_wherever_a_live_f_is_shown() {
    let mut normal_starts = 0;
    for start in every_row(8, 2) {
        let text = start.short_text();
        let planned =
            PlannedScene::of_ron(&format!(r#"(start: Row("{text}"), compare: Distributed)"#));
        if text.starts_with('R') && text.ends_with('B') {
            assert!(planned.runs[0].counts_down(), "{text}");
            normal_starts += 1;
        }
        for run in planned.runs.iter().filter(|run| run.counts_down()) {
            for tick in 1..=run.ticks() {
                let cells = run.moves().cells_at(tick);
                let picture = planned.board.text_on(&cells);
                let live = planned.board.vehicles().iter().zip(&cells).enumerate().map(
                    |(index, (vehicle, &cell))| {
                        let row = picture.rsplit('/').nth(cell.row as usize - 1).unwrap();
                        let (left, right) = (
                            &row[..cell.column as usize - 1],
                            &row[cell.column as usize..],
                        );
                        let (ahead, behind) = if vehicle.color == Color::RED {
                            (right, left)
                        } else {
                            (left, right)
                        };
                        let empty = ahead.matches('.').count();
                        let counted = if empty == 0 {
                            0
                        } else {
                            empty + behind.matches(vehicle.color.letter()).count()
                        };
                        assert_eq!(
                            run.live_f(index, cell, tick),
                            Some(counted as u32),
                            "{text}"
                        );
                        counted as u32
                    },
                );
                assert_eq!(live.max(), Some(run.ticks() - tick), "{text}");
            }
        }
    }
    assert_eq!(normal_starts, 1093);
    assert!(!PlannedScene::built_in("stalls").runs[0].counts_down());
}

#[test]
fn the_lone_blue_car_is_the_one_to_pass_and_the_sweep_counts_down() {
    let explanation = explained("RRRRRRRRB........");
    assert!(
        step(&explanation, Topic::Pass)
            .unwrap()
            .text
            .contains("last blue")
    );
    assert_eq!(value(&explanation, Topic::Countdown), Some(16));
    assert!(step(&explained("RRRRRRRR........."), Topic::Pass).is_none());
}

#[test]
fn each_set_of_terms_keeps_to_itself_and_both_give_the_same_steps() {
    const PAPER: [&str; 13] = [
        "f", "V", "S", "front", "column", "columns", "critical", "makespan", "live", "anchor",
        "anchors", "sweep", "split",
    ];
    const PLAIN: [&str; 4] = ["lane", "lanes", "slowest", "extra"];
    let built_in = BUILT_IN
        .iter()
        .map(|scene| PlannedScene::built_in(scene.name));
    let rows = every_row(5, 2)
        .map(|start| PlannedScene::of_ron(&format!(r#"(start: Row("{}"))"#, start.short_text())));
    for planned in built_in
        .chain(rows)
        .filter(|planned| planned.scene.view.road == crate::scene::file::Road::Across)
    {
        let [plain, paper] = [false, true].map(|are_symbols| {
            Explanation::in_terms(&planned, Terms::new(&planned, are_symbols)).steps
        });
        let facts = |steps: &[ExplanationStep]| {
            Vec::from_iter(
                steps
                    .iter()
                    .map(|step| (step.name(), step.value, step.vehicle)),
            )
        };
        assert_eq!(facts(&plain), facts(&paper));
        let lanes_are_columns = !planned.board.goal().is_road();
        for (steps, foreign) in [
            (plain, &PAPER[..]),
            (paper, if lanes_are_columns { &PLAIN[..] } else { &[] }),
        ] {
            for step in steps.iter().filter(|step| step.topic != Topic::Fit) {
                let mut text = step.text.clone();
                if let Banner::Formula { terms, notes } = step.banner.with_ticks_left(1) {
                    text.extend(
                        terms
                            .iter()
                            .chain(notes.iter().flatten())
                            .map(|term| format!(" {}", term.text)),
                    );
                }
                let mut words = text.split(|symbol: char| !symbol.is_alphabetic());
                assert!(
                    !words.any(|word| foreign.contains(&word)) && step.text.len() < 190,
                    "{text}"
                );
            }
        }
    }
}

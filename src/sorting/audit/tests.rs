//! Audits against recorded runs and the table of true optima.

use std::{collections::BTreeMap, sync::Arc};

use super::{
    Report, Scope, exhaustive,
    starts::{Family, Starts},
    survey,
};
use crate::render::drawing::{self, Drawing, Palette, Rect, svg};
use crate::scene::file::Theme;
use crate::sorting::model::Finish;
use crate::sorting::rules::{self, Rule, tests::support::built_in};
use crate::sorting::traffic::{BoardTraffic, Traffic};
use crate::support::control::Control;
use crate::support::problem::Problem;
use crate::testing::{BOTTOM_ROW_STARTS, table};

/// Sorts some starts, and stands still or cycles on others.
fn flawed() -> Arc<Rule> {
    let text = "(sight: 1, clauses: [(go: Ahead), (when: [Other(Ahead(1))], go: Aside)])";
    Arc::new(Rule::read("flawed", text).unwrap())
}

fn report(rule: &Arc<Rule>, scope: &Scope) -> Result<Report, Problem> {
    survey(rule, scope, &Control::default(), |_, _| Ok(()))
}

#[test]
fn every_start_is_tried_with_its_true_optimum_and_the_run_that_is_shown() {
    let optima: BTreeMap<String, Option<u32>> = table(BOTTOM_ROW_STARTS)
        .into_iter()
        .map(|(board, optima)| (board.short_text(), optima[0]))
        .collect();
    for rule in [built_in("overtake"), built_in("coin"), flawed()] {
        let scope = Scope {
            columns: 7,
            seeds: Some(2),
            seed: 5,
            ..Scope::default()
        };
        let mut worst_gaps: BTreeMap<String, u32> = BTreeMap::new();
        let report = survey(&rule, &scope, &Control::default(), |starts, trial| {
            let board = Arc::new(starts.board(trial.number));
            let traffic = Traffic {
                seed: trial.seed,
                ..Traffic::default()
            };
            let traffic = Arc::new(BoardTraffic::new(&traffic, &board));
            let run = rules::run(&rule, &board, Finish::AnyRow, traffic, &Control::default())?;
            let makespan = run.halt.is_none().then(|| run.record.moves.ticks());
            assert_eq!(trial.makespan.ok(), makespan, "{board}");
            assert_eq!(Some(trial.optimum), optima[&board.short_text()]);
            let worst = worst_gaps.entry(board.short_text()).or_default();
            *worst = (*worst).max(makespan.map_or(u32::MAX, |ticks| ticks - trial.optimum));
            Ok::<(), Problem>(())
        })
        .unwrap();
        assert!(worst_gaps.keys().eq(optima.keys()));
        let gaps = || worst_gaps.values().copied().filter(|&gap| gap < u32::MAX);
        assert_eq!(report.total.starts, optima.len() as u64);
        assert_eq!(report.total.sorted, gaps().count() as u64);
        let optimal = gaps().filter(|&gap| gap == 0).count();
        assert_eq!(report.total.optimal, optimal as u64);
        assert_eq!(Some(report.total.worst_gap), gaps().max());
        let shortest = |wanted: u32| {
            let boards = worst_gaps.iter().filter(|&(_, &gap)| gap == wanted);
            let texts = boards.map(|(board, _)| board.clone());
            texts.min_by_key(String::len)
        };
        assert_eq!(report.worst_board, shortest(report.total.worst_gap));
        assert_eq!(report.stuck_board, shortest(u32::MAX));
    }
}

#[test]
fn overtake_stays_near_the_optimum_in_every_wide_family_but_one_hole() {
    let scope = Scope {
        columns: 60,
        samples: Some(42),
        ..Scope::default()
    };
    let report = report(&built_in("overtake"), &scope).unwrap();
    assert_eq!(report.total.sorted, 5 * 42);
    for (starts, tally) in report.groups {
        let is_near = tally.mean_ratio().unwrap() < 1.05;
        assert_eq!(
            is_near,
            starts.family != Family::OneHole,
            "{starts:?} {tally:?}"
        );
    }
}

#[test]
fn the_families_have_their_shapes() {
    let text = |family: Family, number: u64| {
        let starts = Starts {
            family,
            columns: 60,
            count: 100,
            seed: 0,
        };
        starts.board(number).short_text()
    };
    let padded = |cars: String| format!("{cars:.<60}");
    assert_eq!(text(Family::Block, 0), padded("R".repeat(10)));
    assert_eq!(text(Family::BlockAndBlue, 99), padded("R".repeat(30) + "B"));
    assert_eq!(text(Family::OneHole, 0).find('.'), Some(30));
    let mut platoon_cars = 0;
    for number in 0..100 {
        let one_hole = text(Family::OneHole, number);
        assert_eq!(one_hole.matches('R').count(), 59);
        assert!((15..=45).contains(&one_hole.find('.').unwrap()));
        let random = text(Family::Random, number);
        assert_eq!(random.matches('R').count(), 15);
        assert_eq!(random.matches('B').count(), 15);
        let platoons = text(Family::Platoons, number);
        assert!(!platoons[..28].contains('R') && !platoons[32..].contains('B'));
        assert!(!platoons[28..32].contains('.'));
        assert_eq!([&platoons[..12], &platoons[48..]].concat(), ".".repeat(24));
        platoon_cars += platoons.matches(['R', 'B']).count() - 4;
    }
    assert!((2_480..2_640).contains(&platoon_cars), "{platoon_cars}");
}

#[test]
fn samples_cover_their_widths_from_end_to_end() {
    let scope = Scope {
        columns: 30,
        from: Some(8),
        samples: Some(3),
        ..Scope::default()
    };
    let report = report(&built_in("paper"), &scope).unwrap();
    let widths: Vec<u32> = report.widths.into_keys().collect();
    assert_eq!(widths, [8, 11, 14, 17, 20, 23, 26, 30]);
}

#[test]
fn progress_ends_full_and_an_audit_can_be_cancelled() {
    let control = Control::default();
    exhaustive(&flawed(), 4, &control).unwrap();
    assert_eq!(control.share(), 1.0);
    control.cancel();
    let problem = exhaustive(&flawed(), 16, &control).unwrap_err();
    assert!(problem.message.contains("cancelled"));
}

#[test]
fn the_plot_marks_stuck_widths_and_copes_with_a_single_one() {
    let area = Rect::new(0.0, 0.0, 310.0, 130.0);
    let palette = Palette::of(Theme::Night);
    for columns in [1, 6] {
        let report = exhaustive(&flawed(), columns, &Control::default()).unwrap();
        let mut drawing = Drawing::sheet(area.width, area.height, palette.paper);
        drawing::gap_against_width(&report, &mut drawing, area, palette, 11.0);
        let text = svg::write(&drawing, None);
        assert!(text.contains(&format!(">{columns}<")) && !text.contains("NaN"));
        assert_eq!(text.contains("stuck"), columns > 1);
    }
}

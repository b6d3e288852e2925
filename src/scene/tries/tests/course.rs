//! What the course and the panel say, against a search of every puzzle's board.

use super::*;
use crate::scene::file::{Ask, BUILT_IN};
use crate::scene::planned::{Highlight, Mark, PlannedScene, Terms};
use crate::testing::solved;

fn puzzles() -> impl Iterator<Item = PlannedScene> {
    let names = BUILT_IN
        .iter()
        .filter(|scene| scene.is_puzzle())
        .map(|scene| scene.name);
    names.map(PlannedScene::built_in)
}

/// What a student gets who follows [`Terms::rule_of_ticks`] and [`Terms::rule_of_the_minimum`] word for word.
#[derive(Debug, PartialEq)]
struct Count {
    /// Each car's ticks, from the left.
    ticks: Vec<u32>,
    is_blocked: bool,
    is_tied: bool,
}

impl Count {
    fn of(row: &str) -> Self {
        let mut cars = Vec::new();
        for (at, color) in row.char_indices().filter(|&(_, cell)| cell != '.') {
            let (left, right) = (
                String::from_iter(row[..at].chars().rev()),
                row[at + 1..].to_owned(),
            );
            let (ahead, behind) = if color == 'R' {
                (right, left)
            } else {
                (left, right)
            };
            let must_pass = ahead.contains(|cell| cell != color && cell != '.');
            let queue = if must_pass {
                behind.matches(color).count()
            } else {
                0
            };
            let ticks = (ahead.matches(|cell| cell != color).count() + queue) as u32;
            cars.push((
                ticks,
                color,
                ticks > 0 && ahead.starts_with(['R', 'B']),
                must_pass,
            ));
        }
        let most = cars.iter().map(|car| car.0).max();
        let slowest = || cars.iter().filter(|car| Some(car.0) == most);
        Self {
            ticks: cars.iter().map(|car| car.0).collect(),
            is_blocked: slowest().any(|car| car.2),
            is_tied: cars.iter().any(|car| car.3)
                && ['R', 'B']
                    .iter()
                    .all(|&color| slowest().any(|car| car.1 == color)),
        }
    }

    fn minimum(&self) -> u32 {
        self.ticks.iter().max().unwrap_or(&0) + u32::from(self.is_blocked || self.is_tied)
    }
}

#[test]
fn the_stated_rules_give_the_badges_and_the_true_minimum_of_every_puzzle_that_they_are_for() {
    let mut reasons = FxHashSet::default();
    for planned in puzzles() {
        let Some(analysis) = planned.runs[0].solution.analysis() else {
            // No rule is stated for such a board, and no badge shown.
            assert!(
                !Terms::new(&planned, false)
                    .why(&planned)
                    .unwrap()
                    .contains("slowest")
            );
            continue;
        };
        let count = Count::of(&planned.board.short_text());
        assert_eq!(
            count.ticks,
            Vec::from_iter(analysis.values().iter().map(|value| value.f))
        );
        let searched = solved(&planned.board, Algorithm::Exact, planned.scene.finish);
        assert!(searched.is_optimal());
        assert_eq!(
            Some(count.minimum()),
            searched.makespan(),
            "{}",
            planned.scene.title
        );
        reasons.insert((count.is_blocked, count.is_tied));
    }
    assert_eq!(
        reasons.len(),
        4,
        "the course has no extra tick, each reason alone, and both"
    );
    assert_eq!(
        puzzles()
            .filter(|planned| planned.scene.ask == Some(Ask::Predict))
            .count(),
        2
    );
    for (start, optima) in table(BOTTOM_ROW_STARTS) {
        assert_eq!(
            Some(Count::of(&start.short_text()).minimum()),
            optima[0],
            "{start}"
        );
    }
}

#[test]
fn every_puzzle_is_won_inside_its_tint_or_states_its_goal() {
    for planned in puzzles() {
        let mut this_try = Try::new(&planned.board, planned.scene.finish);
        let targets = this_try.targets(|_| None);
        let advice = Coach::new(&this_try, &planned, Terms::new(&planned, false), &targets)
            .advice(&[Lesson::Tick].into());
        follow_the_hints(&mut this_try);
        let mut is_tinted = false;
        for highlight in &advice.background {
            let Highlight::Mark(Mark::Lanes {
                columns,
                rows,
                color,
            }) = highlight
            else {
                continue;
            };
            is_tinted = true;
            assert_eq!(*rows == 1, planned.scene.finish == Finish::BottomRow);
            let ends = planned.board.vehicles().iter().zip(this_try.cells());
            let mut own = ends.filter(|(vehicle, _)| Some(vehicle.color) == *color);
            assert!(own.all(|(_, end)| columns.contains(&end.column) && end.row <= *rows));
        }
        assert!(
            is_tinted || advice.text.contains(" must "),
            "{}",
            advice.text
        );
        let has_through_cars = planned.board.to_string().contains('G');
        assert_eq!(
            advice.text.contains("are through cars"),
            has_through_cars,
            "{}",
            advice.text
        );
    }
}

#[test]
fn the_closing_words_are_right_about_who_can_make_way() {
    for (name, first_tick, keeps_the_minimum) in [
        ("passing", "^ ", true),
        ("passing", " ^", true),
        ("the-queue", "   ^", true),
        ("the-queue", "^^^ ", false),
        ("two-abreast", "^ ^ ", true),
        ("two-abreast", "    ", false),
        ("who-makes-way", "^^^ ^ ", true),
        ("who-makes-way", "   ^ ^", false),
        ("outside-s", " ^ ^ ^ ", true),
        ("back-down", "  ^", true),
        ("the-truck", "^^  ", false),
        ("your-turn", " ^^   ", true),
        ("your-turn", "   ^^ ", true),
    ] {
        let planned = PlannedScene::built_in(&format!("puzzles/{name}"));
        let mut this_try = Try::new(&planned.board, planned.scene.finish);
        let cells = this_try.cells();
        let order = |vehicle: usize| {
            (first_tick.as_bytes()[vehicle] == b'^').then(|| cells[vehicle].after(Move::Up))
        };
        this_try.play(&this_try.targets(order)).unwrap();
        let score = this_try.judge();
        assert_eq!(
            score.best == score.optimum,
            keeps_the_minimum,
            "{name} {first_tick:?}"
        );
    }
}

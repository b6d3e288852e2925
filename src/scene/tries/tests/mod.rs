//! Scores against a brute-force search and the tables, and hints against a plain replay.

mod course;

use super::*;
use crate::scene::file::BUILT_IN;
use crate::sorting::model::Size;
use crate::support::random::Rng;
use crate::testing::{BOTTOM_ROW_STARTS, brute_force_from, random_board, replay, table};

fn play_at_random(this_try: &mut Try, rng: &mut Rng) {
    let size = this_try.start().size();
    loop {
        let mut step = |&cell: &Cell| {
            size.neighbours(cell)
                .nth(rng.below(8) as usize)
                .unwrap_or(cell)
        };
        let targets: Vec<Cell> = this_try.cells().iter().map(&mut step).collect();
        if this_try.play(&targets).is_ok() {
            return;
        }
    }
}

/// Gives the makespan.
fn follow_the_hints(this_try: &mut Try) -> u32 {
    let best = this_try.judge().best;
    while !this_try.is_sorted() {
        this_try
            .play(&this_try.hint(&Control::default()).unwrap())
            .unwrap();
        assert_eq!(this_try.judge().best, best, "{}", this_try.start());
    }
    replay(&this_try.plan(), this_try.start.finish)
}

#[test]
fn best_is_the_brute_force_optimum_after_random_play_and_hints_achieve_it() {
    let mut rng = Rng::new(19);
    for round in 0..90 {
        let size = [Size::new(5, 2), Size::new(3, 3)][round % 2];
        let board = random_board(
            &mut rng,
            size,
            3,
            ["RB", "RBG"][round / 2 % 2],
            1 + (round % 3) as u64,
        );
        let finish = [Finish::AnyRow, Finish::AnyRow, Finish::BottomRow][round / 4 % 3];
        let mut this_try = Try::new(&Arc::new(board), finish);
        loop {
            let score = this_try.judge();
            let standing = this_try.standing(this_try.tick());
            let left = brute_force_from(&standing.board, &standing.rests, finish);
            assert_eq!(
                (score.best, score.is_proven),
                (left.map(|left| left + this_try.tick()), true),
                "{}",
                standing.board
            );
            if this_try.is_sorted() || this_try.tick() == 3 {
                break;
            }
            play_at_random(&mut this_try, &mut rng);
        }
        assert_eq!(this_try.judge().best, Some(follow_the_hints(&mut this_try)));
    }
}

#[test]
fn hints_achieve_the_tabled_optimum_and_a_wasted_tick_is_named() {
    for (board, optima) in table(BOTTOM_ROW_STARTS).into_iter().step_by(17) {
        let mut this_try = Try::new(&Arc::new(board), Finish::AnyRow);
        assert_eq!(Some(follow_the_hints(&mut this_try)), optima[0]);
        assert!(this_try.is_won());
        if this_try.tick() > 1 {
            this_try.go_back_to(1);
            this_try.play(&this_try.cells()).unwrap();
            assert_eq!(
                (this_try.judge().best, this_try.losing_tick()),
                (optima[0].map(|ticks| ticks + 1), Some(2))
            );
        }
    }
}

#[test]
fn driving_on_wins_only_the_first_puzzle_and_hints_win_all() {
    let puzzles: Vec<_> = BUILT_IN.iter().filter(|scene| scene.is_puzzle()).collect();
    assert_eq!(puzzles.len(), 15);
    for (index, puzzle) in puzzles.into_iter().enumerate() {
        let document = puzzle.document();
        let mut this_try = Try::new(&document.board, document.scene.finish);
        let score = this_try.judge();
        assert!(score.is_proven, "{}", puzzle.name);
        for _ in 0..score.optimum.unwrap() {
            this_try.play(&this_try.targets(|_| None)).unwrap();
        }
        assert_eq!(this_try.is_sorted(), index == 0, "{}", puzzle.name);
        this_try.go_back_to(0);
        assert_eq!(Some(follow_the_hints(&mut this_try)), score.optimum);
    }
}

/// A try of `scene` after these ticks, in which a space leaves a vehicle to its own arrow.
fn coached(scene: &str, ticks: &[&str]) -> (Try, Advice) {
    let planned = crate::scene::planned::PlannedScene::built_in(scene);
    let mut this_try = Try::new(&planned.board, planned.scene.finish);
    let judge = |this_try: &mut Try| this_try.judged(this_try.next_judgement(&Control::default()));
    judge(&mut this_try);
    for line in ticks {
        let cells = this_try.cells();
        let order = |vehicle: usize| {
            Some(cells[vehicle].after(Move::from_symbol(line.chars().nth(vehicle)?)?))
        };
        this_try.play(&this_try.targets(order)).unwrap();
        judge(&mut this_try);
    }
    let advice = Coach::new(
        &this_try,
        &planned,
        crate::scene::planned::Terms::new(&planned, false),
        &this_try.targets(|_| None),
    )
    .advice(&[Lesson::Tick].into());
    (this_try, advice)
}

#[test]
fn arrows_stop_short_of_leaving_a_gap() {
    let (this_try, _) = coached("puzzles/outside-s", &[" ^ ^ ^", "", "", "", "", "", ""]);
    assert!(this_try.is_won() && this_try.tick() == 7);
}

#[test]
fn the_coach_names_the_rule_the_blocker_and_the_missed_move() {
    for (scene, ticks, words) in [
        ("puzzles/the-queue", &[][..], "empty already"),
        ("puzzles/who-makes-way", &[], "that is 5 + 1 = 6"),
        ("puzzles/the-truck", &[], "once in 3 ticks"),
        (
            "puzzles/passing",
            &["", ""],
            "The red car in lane 2 and the blue car in lane 3 block each other",
        ),
        (
            "puzzles/drive-on",
            &["."],
            "One way to keep it is for the red car in lane 1 to change lane in tick 1",
        ),
        (
            "puzzles/outside-s",
            &[" ^ ^ ^", "", "", "", "", ""],
            "the red car in lane 8 stops short",
        ),
    ] {
        let (_, advice) = coached(scene, ticks);
        assert!(
            advice.text.contains(words) && advice.highlights.len() > 1,
            "{scene}: {}",
            advice.text
        );
    }
}

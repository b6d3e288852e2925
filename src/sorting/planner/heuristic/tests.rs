use std::{sync::Arc, time::Duration};

use super::{keep_improving, pass, rollout};
use crate::sorting::analysis;
use crate::sorting::model::{Board, Color, Finish, Size};
use crate::sorting::planner::budget::Budget;
use crate::support::control::Control;
use crate::support::random::Rng;
use crate::testing::*;
use crate::{Algorithm, Options, Solution, solve};

const ANY: Finish = Finish::AnyRow;
const BOTTOM: Finish = Finish::BottomRow;
/// A small part of the usual work, to keep the tests quick.
const BRIEF_WORK: u64 = 40_000_000;

fn replayed(solution: &Solution) -> Option<u32> {
    solution.plan().map(|plan| replay(plan, solution.finish))
}

/// A random board with `each` vehicles of each of `letters`.
fn unplanned(rows: u32, columns: u32, letters: &str, each: u32) -> Solution {
    let count = |letter: char| (Color::from_letter(letter).unwrap(), each);
    let counts: Vec<(Color, u32)> = letters.chars().map(count).collect();
    let board = Board::random(Size { columns, rows }, &counts, true, 1).unwrap();
    Solution::unplanned(Arc::new(board), ANY, Algorithm::Heuristic, None)
}

fn plan_with(solution: &mut Solution, work: u64, control: &Control) {
    let budget = Budget::new(control, None, 0);
    pass(solution, work, &mut Rng::new(0), &budget);
}

#[test]
fn wide_large_and_dense_boards_do_not_jam() {
    for (mut solution, most_percent) in [
        (unplanned(2, 200, "RB", 100), 125),
        (unplanned(3, 200, "RGB", 100), 150),
        (unplanned(2, 100, "RB", 75), 210),
        (unplanned(40, 40, "RB", 400), 190),
        (unplanned(10, 40, "RB", 180), 200),
    ] {
        plan_with(&mut solution, BRIEF_WORK, &Control::default());
        let ticks = replayed(&solution).unwrap();
        let bound = solution.bound.ticks;
        assert!(100 * ticks <= most_percent * bound, "{ticks} for {bound}");
    }
}

#[test]
fn a_selective_rollout_is_legal_and_near_the_bound() {
    let mut solution = unplanned(2, 2900, "RB", 1450);
    assert!(rollout::is_huge(&solution));
    plan_with(&mut solution, BRIEF_WORK, &Control::default());
    assert!(10 * replayed(&solution).unwrap() <= 11 * solution.bound.ticks);
}

#[test]
fn slow_vehicles_and_both_finishes_get_legal_plans() {
    let mut rng = Rng::new(8);
    for case in 0..40 {
        let size = Size::new(12 + rng.below(12) as u32, 2 + rng.below(7) as u32);
        let finish = [ANY, BOTTOM][case % 2];
        let vehicles = size.columns * finish.column_capacity(size.rows) / 2;
        let letters = ["RB", "RGB", "GH", "R", "BACD"][case % 5];
        let slowest = [1, 2, 5][case % 3];
        let start = random_board(&mut rng, size, vehicles as usize, letters, slowest);
        let mut solution = Solution::unplanned(Arc::new(start), finish, Algorithm::Heuristic, None);
        plan_with(&mut solution, BRIEF_WORK / 2, &Control::default());
        assert!(replayed(&solution).unwrap() >= solution.bound.ticks);
    }
}

#[test]
fn more_time_shortens_the_plan_and_the_watcher_sees_it() {
    let control = Control::default();
    let mut solution = unplanned(3, 12, "RGB", 5);
    plan_with(&mut solution, 0, &control);
    let first = solution.makespan();
    assert_eq!(control.progress().makespan, first);
    assert_eq!(control.progress().bound, solution.bound.ticks);
    std::thread::scope(|scope| {
        let planner =
            scope.spawn(|| keep_improving(&mut solution, &Budget::new(&control, None, 0)));
        crate::testing::wait::eventually("a shorter plan", || {
            control.progress().makespan != first || planner.is_finished()
        });
        control.cancel();
    });
    assert!(replayed(&solution) < first);
    assert_eq!(control.progress().makespan, solution.makespan());
}

#[test]
fn the_heuristic_sorts_every_solvable_board_however_dense() {
    let mut rng = Rng::new(5);
    let mut planned = 0;
    for case in 0..500 {
        let size = Size::new(3 + rng.below(9) as u32, 2 + rng.below(4) as u32);
        let empty = if case % 2 == 0 {
            2
        } else {
            2 + rng.below(size.cells() - 2)
        };
        let letters = ["RB", "RGB", "RBACD", "GH", "RBACDEFGH"][case % 5];
        let start = random_board(
            &mut rng,
            size,
            (size.cells() - empty) as usize,
            letters,
            1 + case as u64 % 3 / 2,
        );
        let finish = if case % 7 == 1 { BOTTOM } else { ANY };
        if analysis::obstacle(&start, finish).is_none() {
            // No time for polish: this is the fallback's work alone.
            let time_limit = Some(Duration::ZERO);
            let options = Options {
                algorithm: Algorithm::Heuristic,
                finish,
                time_limit,
                ..Options::default()
            };
            let solution = solve(&start, &options).unwrap();
            assert!(
                replayed(&solution).is_some_and(|ticks| ticks >= solution.bound.ticks),
                "{start}"
            );
            planned += 1;
        }
    }
    assert!(planned > 150);
}

#[test]
fn the_heuristic_repeats_itself_and_leaves_finished_vehicles_alone() {
    let start = board("B...G.A...R/B..GA.G...R/B..H.GA...R");
    let runs = [(); 2].map(|()| {
        solved(&start, Algorithm::Heuristic, ANY)
            .plan()
            .unwrap()
            .move_strings()
    });
    assert_eq!(runs[0], runs[1]);
    for (vehicle, moves) in start.vehicles().iter().zip(&runs[0]) {
        assert!(
            ![1, 11].contains(&vehicle.cell.column) || moves.chars().all(|step| step == '.'),
            "{moves}"
        );
    }
}

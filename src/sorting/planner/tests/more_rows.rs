//! `abreast` and its lower bound, against brute force, a SAT solver and a plain replay.

use super::*;
use crate::sorting::analysis::MoreRows;

fn bound(start: &Board) -> u32 {
    MoreRows::of(start).unwrap().ticks()
}

fn queues(red: usize, blue: usize, rows: u32) -> Board {
    Board::parse(&("R".repeat(red) + &"B".repeat(blue)), rows).unwrap()
}

#[test]
fn the_plan_is_legal_and_within_a_tick_of_the_bound() {
    for rows in [3, 4, 7] {
        let narrow = every_row(if rows > 4 { 5 } else { 9 }, rows);
        for start in narrow.chain(wide_rows(1, 60).map(|start| with_rows(&start, rows))) {
            let ticks = ticks_by(Algorithm::Abreast, &start, ANY).unwrap();
            let has_passing = MoreRows::of(&start).unwrap().two_rows.s().is_some();
            let allowed = bound(&start)..=bound(&start) + u32::from(has_passing);
            assert!(allowed.contains(&ticks), "{start} takes {ticks}");
        }
    }
}

#[test]
fn no_plan_beats_the_bound() {
    for rows in [3, 4, 5] {
        for start in every_row(6, rows).filter(|start| bound(start) > 0) {
            assert!(!is_enough(&start, ANY, bound(&start) - 1), "{start}");
        }
    }
    // The bound for single file needs long queues to decide anything.
    let mut rng = Rng::new(2);
    let starts = std::iter::repeat_with(|| with_rows(&random_queues(&mut rng, 5), 3));
    let is_by_single_file = |start: &Board| bound(start) > bound(&with_rows(start, 4));
    let telling = starts
        .filter(|start| (7..=10).contains(&start.columns()))
        .filter(is_by_single_file);
    for start in telling.take(25) {
        assert!(!is_enough(&start, ANY, bound(&start) - 1), "{start}");
    }
}

#[test]
fn auto_finds_and_proves_the_brute_force_optimum() {
    for start in every_row(4, 3).chain(every_row(3, 4)) {
        for finish in [ANY, BOTTOM] {
            let solution = solved(&start, Algorithm::Auto, finish);
            assert_eq!(
                bounds(&solution),
                [brute_force(&start, finish); 2],
                "{start} {finish:?}"
            );
        }
    }
}

#[test]
fn a_third_row_saves_two_queues_nothing_and_a_fourth_half() {
    for (rows, ticks, bound) in [(2, 200, 200), (3, 200, 200), (4, 102, 101), (9, 102, 101)] {
        let algorithm = if rows == 2 {
            Algorithm::Optimal
        } else {
            Algorithm::Abreast
        };
        let solution = solved(&queues(100, 100, rows), algorithm, ANY);
        assert_eq!(bounds(&solution), [Some(ticks), Some(bound)], "{rows} rows");
    }
}

#[test]
fn auto_searches_for_the_last_tick_and_else_keeps_the_plan_of_abreast() {
    for (text, rows, abreast, optimum) in [("RRBB", 4, 4, 4), ("...RBB.BB", 3, 7, 6)] {
        let start = Board::parse(text, rows).unwrap();
        assert_eq!(ticks_by(Algorithm::Abreast, &start, ANY), Some(abreast));
        assert_eq!(bound(&start), abreast - 1);
        let solution = solved(&start, Algorithm::Auto, ANY);
        assert_eq!(bounds(&solution), [Some(optimum); 2], "{text}");
        assert_eq!(
            solution.plan().unwrap().sweep().is_some(),
            abreast == optimum
        );
        assert_eq!(solution.planner.name() == "abreast", abreast == optimum);
    }
}

#[test]
fn every_planner_has_the_bound() {
    for algorithm in [Algorithm::Greedy, Algorithm::Heuristic, Algorithm::Exact] {
        let solution = solved(&queues(20, 20, 3), algorithm, ANY);
        assert_eq!(solution.lower_bound(), Some(40), "{algorithm}");
    }
}

#[test]
fn a_board_too_large_to_search_is_planned_and_any_tick_is_legal() {
    let start = queues(30_000, 30_000, 4);
    for finish in [ANY, BOTTOM] {
        let solution = solved(&start, Algorithm::Auto, finish);
        let plan = solution.plan().unwrap();
        assert_eq!(solution.lower_bound(), Some(30_001));
        assert!(plan.ticks() <= 30_002 + 3 * u32::from(finish == BOTTOM));
        assert!(plan.board_at(plan.ticks()).is_sorted(finish));
        for tick in [0, 1, 2, 3, 15_000, plan.ticks() - 2, plan.ticks() - 1] {
            let cells = plan.cells_at(tick);
            let mut taken: std::collections::HashSet<Cell> = cells.iter().copied().collect();
            for (from, to) in cells.into_iter().zip(plan.cells_at(tick + 1)) {
                assert!(
                    from == to || (from.distance(to) == 1 && taken.insert(to)),
                    "{tick}"
                );
            }
        }
    }
}

#[test]
fn a_bottom_row_finish_costs_no_more_than_the_way_down_or_than_two_rows() {
    for rows in [3, 4] {
        let wide = wide_rows(3, 60).map(|start| with_rows(&start, rows));
        for start in every_row(7, rows).chain(wide) {
            let ticks = ticks_by(Algorithm::Abreast, &start, BOTTOM).unwrap();
            let two_rows = solved(&with_rows(&start, 2), Algorithm::Optimal, BOTTOM);
            assert!(ticks <= two_rows.makespan().unwrap(), "{start}");
            assert!(ticks <= bound(&start) + rows, "{start}");
        }
    }
}

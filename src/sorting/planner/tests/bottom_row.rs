//! The exact time to the bottom row of two, against the table of optima, a SAT solver and a plain replay.

use super::*;
use crate::sorting::planner::bottom_row::proven_lifts;

#[test]
fn the_bound_and_the_plan_are_the_tabled_optimum() {
    for (board, optima) in table(BOTTOM_ROW_STARTS) {
        for algorithm in [Algorithm::Auto, Algorithm::Optimal] {
            let solution = solved(&board, algorithm, BOTTOM);
            assert_eq!(bounds(&solution), [optima[1]; 2], "{board}");
            assert_ne!(solution.bound.kind, BoundKind::Search, "{board}");
        }
    }
}

#[test]
fn both_the_plan_and_the_proofs_own_plan_meet_the_bound() {
    for start in every_row(9, 2).chain(wide_rows(7, 150)) {
        let solution = solved(&start, Algorithm::Optimal, BOTTOM);
        let bound = solution.bound.ticks;
        assert_eq!(replayed(&solution), Some(bound), "{start}");
        let analysis = solution.analysis().unwrap();
        let split = RowSplit::Listed(proven_lifts(&start, analysis, bound));
        let sweep = Sweep::new(&start, analysis, split).returning_early();
        let plan = Plan::swept(&solution.board, sweep);
        assert_eq!(replay(&plan, BOTTOM), bound, "{start}");
    }
}

#[test]
fn past_the_table_no_plan_saves_the_extra_tick() {
    let mut rng = Rng::new(7);
    let mut asked = [0; 2];
    for round in 0..1_500 {
        let start = match round % 2 {
            0 => random_row(&mut rng, 13),
            _ => random_queues(&mut rng, 4),
        };
        let solution = solved(&start, Algorithm::Optimal, BOTTOM);
        if (8..=13).contains(&start.columns()) && solution.bound.kind == BoundKind::Return {
            assert!(
                !is_enough(&start, BOTTOM, solution.bound.ticks - 1),
                "{start}"
            );
            asked[usize::from(solution.analysis().unwrap().s().is_none())] += 1;
        }
    }
    assert!(asked.iter().all(|&count| count >= 20), "{asked:?}");
}

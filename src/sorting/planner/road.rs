//! Plans a road with something ahead. Each colour's lanes are given, so there is only one lane assignment to settle.

use super::budget::Budget;
use super::exact::{self, Effort};
use super::{Algorithm, Options, Planner, Solution, bands, heuristic, schedule::schedule};

/// The work units for a first plan before a small road is searched exhaustively, which proves it unsolvable if it is.
const FIRST_WORK: u64 = 100_000_000;

pub fn plan(solution: &mut Solution, options: &Options, budget: &Budget) {
    let algorithm = options.algorithm;
    if solution.board.is_sorted(solution.finish) {
        solution.offer(schedule(&solution.board, solution.finish, &[], 0));
    }
    // A time limit is for improving a plan, and must not leave the road without one.
    let unhurried = Budget::new(&budget.control, None, budget.memory_bytes);
    bands::find_a_plan(solution, FIRST_WORK, &unhurried);
    if solution.plan().is_none() {
        exact::search_small(solution, &unhurried);
    }
    if solution.plan().is_none() {
        bands::find_a_plan(solution, bands::WORK, &unhurried);
    }
    let has_limit = options.time_limit.is_some() || algorithm == Algorithm::Exact;
    let (effort, factor) = match has_limit {
        true => (Effort::UntilTimeLimit, bands::TIME_LIMIT_FACTOR),
        false => (Effort::FixedWork, 1),
    };
    if algorithm != Algorithm::Greedy && (solution.plan().is_some() || has_limit) {
        bands::improve(solution, factor * bands::WORK, budget);
    }
    if matches!(algorithm, Algorithm::Auto | Algorithm::Exact) {
        exact::improve(solution, budget, effort);
    }
    heuristic::reduce_lane_changes(solution, budget);
    bands::narrow_the_proof(solution, &unhurried);
    if algorithm == Algorithm::Auto {
        let chosen = if solution.is_open() {
            Algorithm::Heuristic
        } else {
            Algorithm::Exact
        };
        solution.planner = Planner::Algorithm(chosen);
    }
    solution.report(budget);
}

#[cfg(test)]
mod tests {
    use crate::sorting::model::Size;
    use crate::support::random::Rng;
    use crate::testing::{brute_force, random_board, replay, solved};
    use crate::{Algorithm, Color, Finish, Goal, Status};

    #[test]
    fn small_roads_with_slow_and_fixed_drivers_get_the_brute_force_optimum() {
        let mut rng = Rng::new(26);
        let mut outcomes = [0; 2];
        for round in 0..400 {
            let size = Size::new(3 + rng.below(2) as u32, 1 + rng.below(3) as u32);
            let count = 1 + rng.below(size.cells().min(4)) as usize;
            let board = random_board(&mut rng, size, count, "RGG", 3);
            let goal = match round % 4 {
                0 => Goal::paper().with_exit(Color::RED, [size.columns]),
                1 => Goal::paper().with_closure([2]),
                2 => Goal::paper().with_reserved(Color::RED, [2]),
                _ => Goal::paper()
                    .with_exit(Color::RED, [1, 2])
                    .with_closure([1]),
            };
            let empty = size.iter().filter(|&cell| board.vehicle_at(cell).is_none());
            let goal = goal.with_fixed(empty.filter(|_| rng.below(6) == 0));
            let board = board.with_goal(goal).unwrap();
            let optimum = brute_force(&board, Finish::AnyRow);
            outcomes[usize::from(optimum.is_some())] += 1;
            let solution = solved(&board, Algorithm::Auto, Finish::AnyRow);
            let played = solution.plan().map(|plan| replay(plan, Finish::AnyRow));
            assert_eq!(
                (played, solution.lower_bound()),
                (optimum, optimum),
                "{board:?}"
            );
            assert_eq!(solution.status() == Status::Unsolvable, optimum.is_none());
            for algorithm in [Algorithm::Greedy, Algorithm::Heuristic] {
                let quick = solved(&board, algorithm, Finish::AnyRow);
                assert!(
                    quick.plan().map(|plan| replay(plan, Finish::AnyRow)) >= optimum
                        && quick.lower_bound() <= optimum
                );
            }
        }
        assert!(outcomes.iter().all(|&count| count > 40), "{outcomes:?}");
    }
}

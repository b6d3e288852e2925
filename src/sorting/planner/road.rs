//! Plans a road with something ahead. Each colour's lanes are given, so there is only one lane assignment to settle.

use super::budget::Budget;
use super::exact::encoding::{Formula, SatResult};
use super::exact::{self, Effort};
use super::heuristic::{self, Crossings};
use super::solution::Finding;
use super::{Algorithm, Options, Plan, Planner, Solution, Status, bands, jam, schedule::schedule};

/// The work units for a first plan before a small road is searched exhaustively, which proves it unsolvable if it is.
const FIRST_WORK: u64 = 100_000_000;
/// The most variables of a formula that asks for a plan with a clear way to the ramps.
const CLEARING_VARIABLES: u64 = 20_000;
/// The conflicts that the SAT solver may run into on that formula.
const CLEARING_CONFLICTS: i32 = 4_000;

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
    let is_jam = jam::is_jam(&solution.board);
    if solution.status() == Status::GaveUp && !is_jam {
        bands::find_a_plan(solution, bands::WORK, &unhurried);
    }
    if solution.status() == Status::GaveUp {
        jam::find_a_plan(solution, &unhurried);
    }
    let has_limit = options.time_limit.is_some() || algorithm == Algorithm::Exact;
    let (effort, factor) = match has_limit {
        true => (Effort::UntilTimeLimit, bands::TIME_LIMIT_FACTOR),
        false => (Effort::FixedWork, 1),
    };
    if algorithm != Algorithm::Greedy && is_jam {
        // Many jams are settled by this first try, while routing holes cannot tell when to stop.
        bands::improve(solution, FIRST_WORK, budget);
        jam::shorten(solution, factor, budget);
    }
    if algorithm != Algorithm::Greedy && (solution.plan().is_some() || has_limit) {
        bands::improve(solution, factor * bands::WORK, budget);
    }
    if matches!(algorithm, Algorithm::Auto | Algorithm::Exact) {
        exact::improve(solution, budget, effort);
    }
    if is_jam {
        jam::calm(solution, budget);
    }
    heuristic::reduce_lane_changes(solution, budget);
    explain_giving_up(solution);
    if algorithm != Algorithm::Greedy {
        clear_the_way(solution, budget);
    }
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

/// Says of a road without a plan why the sliding-puzzle method, which sorts every other road, does not apply to it.
fn explain_giving_up(solution: &mut Solution) {
    let board = &solution.board;
    let cause = if !board.fixed().is_empty() {
        "without drivers who take no part"
    } else if board.empty_cells() < 2 {
        "with two empty cells"
    } else if board.rows() < 2 || board.columns() < 3 {
        "with at least 2 rows and 3 lanes"
    } else {
        return;
    };
    if let Finding::GaveUp(reason) = &mut solution.outcome {
        *reason = format!("{reason}; a plan is certain only on a road {cause}");
    }
}

/// If the plan leaves a vehicle between another and its ramp, asks a SAT solver for one that is as fast and does not.
fn clear_the_way(solution: &mut Solution, budget: &Budget) {
    let board = solution.board.clone();
    let is_crossed = |plan: &&Plan| Crossings::of_ends(&board, &plan.cells_at(plan.ticks())) > 0;
    let crossed = solution.plan().filter(is_crossed).map(Plan::ticks);
    let Some(ticks) =
        crossed.filter(|&ticks| Formula::variables(&board, ticks) <= CLEARING_VARIABLES)
    else {
        return;
    };
    if let SatResult::Sat(hops) =
        Formula::with_clear_way(&board, ticks, budget).solve(CLEARING_CONFLICTS)
    {
        solution.offer(schedule(
            &board,
            solution.finish,
            &hops,
            solution.bound.ticks,
        ));
        heuristic::reduce_lane_changes(solution, budget);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::sorting::model::Size;
    use crate::support::random::Rng;
    use crate::testing::{brute_force, random_board, replay, solved};
    use crate::{Algorithm, Board, Cell, Color, Finish, Goal, Status};

    /// Whether some way of driving `ticks` more ticks sorts the road with nobody to the right of a red car but red cars.
    fn can_end_clear(board: &Board, cells: &[Cell], ticks: u32) -> bool {
        let mut states = BTreeSet::from([cells.to_vec()]);
        for _ in 0..ticks {
            let mut next = BTreeSet::new();
            for state in &states {
                let mut partial = vec![Vec::new()];
                for &cell in state {
                    let free = board
                        .size()
                        .neighbours(cell)
                        .filter(|to| !state.contains(to))
                        .chain([cell]);
                    let targets = Vec::from_iter(free);
                    let longer = |moved: &Vec<Cell>| {
                        let open = targets.iter().filter(|to| !moved.contains(to));
                        Vec::from_iter(open.map(|&to| [&moved[..], &[to]].concat()))
                    };
                    partial = partial.iter().flat_map(longer).collect();
                }
                next.extend(partial);
            }
            states = next;
        }
        states.iter().any(|state| is_clear(board, state))
    }

    fn is_clear(board: &Board, cells: &[Cell]) -> bool {
        let placed = || {
            board
                .vehicles()
                .iter()
                .map(|vehicle| vehicle.color == Color::RED)
                .zip(cells)
        };
        placed().filter(|&(is_red, _)| is_red).all(|(_, red)| {
            red.column >= 3
                && placed().all(|(is_red, other)| {
                    is_red || other.row != red.row || other.column < red.column
                })
        })
    }

    #[test]
    fn a_two_lane_exit_gets_a_clear_way_whenever_a_fastest_plan_has_one() {
        let mut rng = Rng::new(35);
        let mut outcomes = [0; 2];
        for _ in 0..150 {
            let board = random_board(&mut rng, Size::new(4, 2), 5, "RGG", 1);
            let board = board
                .with_goal(Goal::paper().with_exit(Color::RED, [3, 4]))
                .unwrap();
            let solution = solved(&board, Algorithm::Auto, Finish::AnyRow);
            let Some(plan) = solution.plan() else {
                continue;
            };
            let is_possible = can_end_clear(&board, &board.cells(), replay(plan, Finish::AnyRow));
            assert_eq!(
                is_clear(&board, &plan.cells_at(plan.ticks())),
                is_possible,
                "{board}"
            );
            outcomes[usize::from(is_possible)] += 1;
        }
        assert!(outcomes.iter().all(|&count| count > 15), "{outcomes:?}");
    }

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

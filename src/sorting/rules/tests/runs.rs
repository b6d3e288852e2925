//! What the built-in rules do, and how claims, chance and traffic bear on any rule.

use std::{ops::ControlFlow, sync::Arc};

use super::support::{
    built_in, driven, every_tick, hesitation, rule_of, stall, text_of, undisturbed,
};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::{Board, Cell, Finish, Size};
use crate::sorting::planner::Algorithm;
use crate::sorting::rules::{BUILT_IN, Rule, inspect};
use crate::sorting::traffic::{BoardTraffic, Distributed, Record, Traffic};
use crate::support::random::Rng;
use crate::testing::{
    BOTTOM_ROW_STARTS, board, every_row, random_board, random_queues, random_row, random_traffic,
    replay, solved, table, wide_rows,
};

#[test]
fn built_in_rules_have_their_names_and_no_warnings() {
    for listed in BUILT_IN {
        let rule = built_in(listed.name);
        assert_eq!(rule.name(), listed.name);
        assert_eq!(rule.warnings(), []);
    }
}

#[test]
fn paper_gives_the_plans_of_distributed() {
    let paper = built_in("paper");
    for (start, _) in table(BOTTOM_ROW_STARTS) {
        let solution = solved(&start, Algorithm::Distributed, Finish::AnyRow);
        let run = every_tick(&undisturbed(&paper, &start).record.moves);
        assert_eq!(run, every_tick(solution.plan().unwrap()), "{start}");
    }
}

#[test]
fn paper_gives_the_runs_of_distributed_in_traffic() {
    let paper = built_in("paper");
    let mut rng = Rng::new(1);
    for _ in 0..1_000 {
        let start = Arc::new(random_row(&mut rng, 30));
        let traffic = random_traffic(&mut rng, &start);
        let expected = Record::drive(
            &start,
            Finish::AnyRow,
            Arc::new(Distributed::new(&start, Finish::AnyRow)),
            Arc::new(BoardTraffic::new(&traffic, &start)),
            |_| ControlFlow::Continue(()),
        );
        let expected = every_tick(&expected.unwrap().moves);
        let run = every_tick(&driven(&paper, &start, &traffic).record.moves);
        assert_eq!(run, expected, "{start} {traffic:?}");
    }
}

#[test]
fn overtake_and_coin_sort_any_two_rows_with_no_more_cars_than_columns() {
    let mut rng = Rng::new(2);
    for rule in ["overtake", "coin"].map(built_in) {
        for _ in 0..600 {
            let columns = 1 + rng.below(24) as u32;
            let cars = columns - rng.below(columns.min(4).into()) as u32;
            let letters = ["RB", "RRRRB", "RBBBB"][rng.below(3) as usize];
            let slowest = 1 + rng.below(3);
            let size = Size { columns, rows: 2 };
            let start = random_board(&mut rng, size, cars as usize, letters, slowest);
            let traffic = random_traffic(&mut rng, &start);
            let run = driven(&rule, &start, &traffic);
            assert_eq!(run.halt, None, "{} {start} {traffic:?}", rule.name());
            replay(&run.record.moves, Finish::AnyRow);
        }
    }
}

#[test]
fn overtake_starts_a_whole_queue_at_once() {
    for (name, ticks) in [("paper", 8), ("overtake", 2)] {
        let run = undisturbed(&built_in(name), &board(".BBBBBBB"));
        assert_eq!(run.record.moves.ticks(), ticks);
    }
}

#[test]
fn trains_keeps_its_guarantee() {
    const TRAIN_LENGTH: usize = 6;
    let trains = built_in("trains");
    for start in every_row(10, 2).chain(wide_rows(4, 100)) {
        let analysis = Analysis::of(&start).unwrap();
        let allowance = if analysis.is_normal() {
            1
        } else {
            start.vehicles().len().div_ceil(TRAIN_LENGTH) as u32
        };
        let ticks = replay(&undisturbed(&trains, &start).record.moves, Finish::AnyRow);
        assert!(
            ticks <= analysis.f_max() + allowance,
            "{start} takes {ticks}"
        );
    }
}

#[test]
fn in_traffic_trains_sorts_or_says_where_it_is_stuck() {
    let trains = built_in("trains");
    let mut rng = Rng::new(5);
    let mut stuck = 0;
    for _ in 0..500 {
        let start = random_queues(&mut rng, 8);
        let run = driven(&trains, &start, &random_traffic(&mut rng, &start));
        let Some(halt) = run.halt else {
            replay(&run.record.moves, Finish::AnyRow);
            continue;
        };
        assert!(
            halt.reason.starts_with("the run stands still from tick"),
            "{}",
            halt.reason
        );
        assert!(!halt.vehicles.is_empty(), "{start}");
        stuck += 1;
    }
    assert!(stuck > 0);
}

fn red(cars: u32) -> String {
    "R".repeat(cars as usize)
}

fn empty(columns: u32) -> String {
    ".".repeat(columns as usize)
}

/// The ticks by which `rule` misses the optimum on a start, which must be `optimum`.
fn gap(rule: &Arc<Rule>, text: &str, optimum: u32) -> u32 {
    let start = board(text);
    assert_eq!(
        solved(&start, Algorithm::Optimal, Finish::AnyRow).makespan(),
        Some(optimum)
    );
    replay(&undisturbed(rule, &start).record.moves, Finish::AnyRow) - optimum
}

/// Theorems 1 and 2 of `docs/theory/proofs.md` hold for every rule, and so must for the built-in ones that use no chance.
#[test]
fn no_built_in_rule_escapes_the_lower_bounds_for_local_rules() {
    for rule in ["paper", "overtake", "trains"].map(built_in) {
        let speed = rule.sight() + 2;
        for half in [3, 29, 149] {
            let ticks = 2 + gap(&rule, &format!("{0}.{0}", red(half)), 2);
            assert!(
                4 * speed * ticks > 2 * half + 1 - 5,
                "{} {half}",
                rule.name()
            );
        }
        for allowed in 0..5 {
            let columns = (4 * speed + 3) * allowed + 4 * speed + 6;
            let (near, far) = (allowed + 2, 2 * allowed + 1);
            let parked = format!("R{}{}", empty(near), red(columns - near - 1));
            let leaving = red(columns - far) + &empty(far);
            let worst = gap(&rule, &parked, near).max(gap(&rule, &leaving, far + 1));
            assert!(worst > allowed, "{} {allowed}", rule.name());
        }
    }
    assert_eq!(
        2 + gap(&built_in("overtake"), &format!("{0}.{0}", red(149)), 2),
        32
    );
}

#[test]
fn priority_settles_a_claim_and_the_loser_keeps_its_memory() {
    // All four claim the middle.
    let start = board(".G./R.B/.H.");
    let clauses = r#"(when: [Row(3)], go: Down, then: "b"), (when: [Row(1)], go: Up, then: "b"), (go: Ahead, then: "b")"#;
    for (priority, winner) in [
        ("", 'R'),
        ("Blue", 'B'),
        ("Red", 'R'),
        ("Leftward", 'B'),
        ("Downward, Red", 'G'),
        ("ChangingRow", 'H'),
        ("ChangingRow, Downward", 'G'),
        ("KeepingRow, Downward, Blue", 'B'),
        ("Backward, Forward, Upward", 'R'),
    ] {
        let text = text_of(clauses, &format!("priority: [{priority}],"));
        let rule = Arc::new(Rule::read("mine.ron", &text).unwrap());
        let states = undisturbed(&rule, &start).record.states_at(1);
        for (vehicle, state) in start.vehicles().iter().zip(states) {
            let wins = vehicle.color.letter() == winner;
            assert_eq!(state.cell == Cell::new(2, 2), wins, "{priority}");
            assert_eq!(state.memory == 1, wins, "{priority}");
        }
    }
}

#[test]
fn a_stall_freezes_the_memory_but_hesitation_only_that_of_a_mover() {
    let start = board("R...");
    let memory = |clauses: &str, traffic: &Traffic| {
        let run = driven(&rule_of(clauses), &start, traffic);
        run.record.states_at(1)[0].memory
    };
    assert_eq!(memory(r#"(then: "b")"#, &stall(1, 0, 1)), 0);
    assert_eq!(memory(r#"(then: "b")"#, &hesitation(0.999)), 1);
    assert_eq!(memory(r#"(go: Ahead, then: "b")"#, &hesitation(0.999)), 0);
}

fn lone_car(columns: usize) -> Board {
    board(&format!("R{}", ".".repeat(columns - 1)))
}

#[test]
fn chances_are_independent_of_each_other_and_of_hesitation() {
    let start = lone_car(1_001);
    let speed = |clauses: &str, traffic: &Traffic| {
        let run = driven(&rule_of(clauses), &start, traffic);
        1_000.0 / f64::from(run.record.moves.ticks())
    };
    let once = "(when: [Chance(0.5)], go: Ahead),";
    let no_traffic = Traffic::default();
    assert!((speed(once, &no_traffic) - 0.5).abs() < 0.04);
    assert!((speed(&once.repeat(2), &no_traffic) - 0.75).abs() < 0.04);
    assert!((speed(once, &hesitation(0.5)) - 0.25).abs() < 0.04);
}

#[test]
fn a_seed_names_its_run_for_good() {
    let rule = rule_of("(when: [Chance(0.5), Chance(0.75)], go: Ahead)");
    let moves = |seed: u64| {
        let traffic = Traffic {
            seed,
            ..Traffic::default()
        };
        let run = driven(&rule, &lone_car(9), &traffic);
        run.record.moves.move_strings().remove(0)
    };
    assert_eq!(
        [moves(0), moves(7)],
        [".>..>.>..>>....>>>", ">>...........>...>..>.>>....>"]
    );
}

#[test]
fn inspecting_tells_what_a_car_saw_and_what_came_of_it() {
    let paper = built_in("paper");
    let record = driven(&paper, &board("RR.B"), &stall(1, 1, 1)).record;
    let blue = inspect(&paper, &record, 0, 2);
    let seen = [Cell::new(3, 1), Cell::new(3, 2), Cell::new(4, 2)];
    assert_eq!(blue.seen, seen);
    assert_eq!(blue.memory, "fresh");
    assert_eq!(blue.outcome, "moves up");
    assert_eq!(
        paper.clauses()[blue.clause.unwrap()],
        "blue, fresh: go up, then be started"
    );
    let outcome = |tick: u32, vehicle: usize| inspect(&paper, &record, tick, vehicle).outcome;
    assert_eq!(outcome(0, 0), "waits, as no clause applies");
    assert_eq!(outcome(1, 0), "stalled");
    assert_eq!(outcome(u32::MAX, 0), "the board is sorted");

    let rule = rule_of("(go: Ahead)");
    let record = undisturbed(&rule, &board("R.B")).record;
    let loser = inspect(&rule, &record, 0, 1);
    assert_eq!(loser.outcome, "loses the cell to another car");
}

#[test]
fn inspecting_agrees_with_the_recorded_moves_of_a_rule_with_chance() {
    let coin = built_in("coin");
    let mut rng = Rng::new(3);
    for _ in 0..20 {
        let start = random_row(&mut rng, 40);
        let record = driven(&coin, &start, &random_traffic(&mut rng, &start)).record;
        for (vehicle, moves) in record.moves.move_strings().iter().enumerate().take(4) {
            for (symbol, tick) in moves.chars().zip(0..) {
                let outcome = inspect(&coin, &record, tick, vehicle).outcome;
                assert_eq!(outcome.starts_with("moves"), symbol != '.', "{start}");
            }
        }
    }
}

//! Runs that never sort, and runs that only look so.

use std::sync::Arc;

use super::support::{built_in, driven, hesitation, rule_of, stall, undisturbed};
use crate::sorting::model::{Board, Cell, Color, Finish, Vehicle};
use crate::sorting::rules::{Action, Driven, Go, LocalRule, View, drive, run};
use crate::sorting::traffic::Traffic;
use crate::support::control::Control;
use crate::testing::board;

const FIDGET: &str = "(when: [Red], go: Aside)";

#[track_caller]
fn assert_halts(run: Driven, words: &str, vehicles: &[usize]) {
    let halt = run.halt.unwrap();
    assert!(halt.reason.contains(words), "{}", halt.reason);
    assert_eq!(halt.vehicles, vehicles);
}

#[test]
fn a_standstill_names_its_tick_and_the_cars_out_of_place() {
    let onwards = rule_of("(go: Ahead)");
    for traffic in [Traffic::default(), stall(1, 1_000_000, 5)] {
        let run = driven(&onwards, &board("BR..BR"), &traffic);
        assert_eq!(run.record.moves.ticks(), 1);
        assert_halts(run, "stands still from tick 1", &[1, 2]);
    }
    let hesitant = driven(&onwards, &board("R...B"), &hesitation(0.5));
    assert_halts(hesitant, "stands still", &[0, 1]);

    let idle = rule_of("()");
    for (start, misplaced) in [("B.B.R.R", [1, 2]), ("BAHGZ.R", [2, 3])] {
        let run = undisturbed(&idle, &board(start));
        assert_halts(run, "stands still", &misplaced);
    }
}

#[test]
fn changing_only_the_memory_or_throwing_dice_in_vain_is_standing_still() {
    for clauses in [
        r#"(when: [State("a")], then: "b"), (then: "a")"#,
        "(when: [Chance(0.5), Chance(0.5), Blue], go: Ahead)",
    ] {
        let run = undisturbed(&rule_of(clauses), &board("R."));
        assert_halts(run, "stands still", &[0]);
    }
}

#[test]
fn a_cycle_names_its_length_and_the_cars_that_move() {
    let fidget = rule_of(FIDGET);
    let run = undisturbed(&fidget, &board(".BR."));
    assert_halts(run, "cycle of 2 ticks", &[1]);

    let slow = Vehicle::new(Color::RED, Cell::new(1, 1)).with_period(7);
    let start = Board::new(2, 2, vec![slow]).unwrap();
    assert_halts(undisturbed(&fidget, &start), "cycle of 14 ticks", &[0]);
}

#[test]
fn a_cycle_is_called_once_the_stalls_are_over() {
    let run = driven(&rule_of(FIDGET), &board("R."), &stall(1, 40, 3));
    assert!(run.record.moves.ticks() > 43);
    assert_halts(run, "cycle of 2 ticks", &[0]);
}

#[test]
fn a_cycle_that_traffic_can_break_is_not_called() {
    // The two mirror each other for ever, unless one of them misses a tick.
    let dodge = rule_of("(go: Ahead), (when: [Other(Ahead(1))], go: Aside)");
    let start = board("RB");
    assert_halts(undisturbed(&dodge, &start), "cycle", &[0, 1]);
    assert_eq!(driven(&dodge, &start, &stall(1, 100, 1)).halt, None);
    assert_eq!(driven(&dodge, &start, &hesitation(0.02)).halt, None);
}

#[test]
fn long_stalls_rests_and_bad_luck_are_not_standing_still() {
    let onwards = rule_of("(go: Ahead)");
    let start = board("R..");
    assert_eq!(driven(&onwards, &start, &stall(1, 1, 20_000)).halt, None);
    assert_eq!(driven(&onwards, &start, &hesitation(0.9999)).halt, None);
    let slow = Vehicle::new(Color::RED, Cell::new(1, 1)).with_period(1_000);
    let long_road = Board::new(9, 1, vec![slow]).unwrap();
    assert_eq!(undisturbed(&onwards, &long_road).halt, None);
    let timid = rule_of("(when: [Not(Chance(0.9)), Chance(0.2)], go: Ahead)");
    assert_eq!(undisturbed(&timid, &start).halt, None);
}

#[test]
fn endless_wandering_reaches_the_limit() {
    let run = undisturbed(&rule_of("(when: [Chance(0.5)], go: Aside)"), &board("R."));
    assert_eq!(run.record.moves.ticks(), 1_000 + 20 * 3);
    assert_halts(run, "reached the limit on ticks", &[0]);
}

#[test]
fn a_bottom_row_finish_is_not_reached_from_above_and_a_run_can_be_cancelled() {
    let start = Arc::new(board("RB"));
    let control = Control::default();
    let paper = built_in("paper");
    let go = || run(&paper, &start, Finish::BottomRow, Arc::default(), &control).unwrap();
    assert_halts(go(), "stands still", &[1]);
    control.cancel();
    assert_halts(go(), "cancelled", &[]);
}

/// Drives on only if it finds that it knows no more than it has declared.
struct Prying {
    sight: u32,
}

impl LocalRule for Prying {
    fn sight(&self) -> u32 {
        self.sight
    }

    fn decide(&self, view: &View<'_>) -> Action {
        let beyond = [(2, 0), (-2, 1), (0, 2), (i32::MIN, 0)];
        let is_seen = |&(ahead, up): &(i32, i32)| view.at(ahead, up).is_some();
        let sees_too_much = beyond.iter().any(is_seen);
        let knows_too_much = sees_too_much || view.is_column_even().is_some() || view.chance(1.0);
        Action::go(if knows_too_much { Go::Wait } else { Go::Ahead })
    }
}

#[test]
fn a_rust_rule_knows_only_what_it_declares_and_cannot_collide() {
    let run = |sight: u32, start: &str| drive(Prying { sight }, &board(start), 0);
    assert_eq!(run(1, "RR..").unwrap().makespan(), Some(3));
    let head_on = run(1, "R.B").unwrap();
    assert!(head_on.reason().unwrap().contains("stands still"));
    let far_sighted = run(8, "R.").unwrap_err();
    assert!(far_sighted.to_string().contains("from 1 to 7"));
}

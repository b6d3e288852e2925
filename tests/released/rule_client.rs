//! A program with a `LocalRule` of its own, as release 9769e6e declared it.

use lanesort::{
    Action, Board, Color, Go, LocalRule, Priority, RuleError, RuleRun, Seen, View, drive,
};

const SIGHT: i32 = 2;
const FRESH: u8 = 0;
const DRIVING: u8 = 1;

/// Every second car of a queue pulls out, and returns to its lane when it meets the other colour.
struct PullOut;

impl LocalRule for PullOut {
    fn sight(&self) -> u32 {
        SIGHT as u32
    }

    fn uses_parity(&self) -> bool {
        true
    }

    fn priority(&self) -> &[Priority] {
        &[Priority::ChangingRow]
    }

    fn decide(&self, view: &View<'_>) -> Action {
        let is_other = |ahead: i32| (-1..=1).any(|up| view.at(ahead, up) == Some(Seen::Other));
        let go = if (1..=SIGHT).any(is_other) {
            let is_in_lane = (view.color() == Color::BLUE) == (view.row() > 1);
            if is_in_lane { Go::Ahead } else { Go::Aside }
        } else if view.memory() == FRESH
            && view.is_column_even() == Some(true)
            && view.at(1, 0) == Some(Seen::Own)
        {
            Go::Aside
        } else {
            Go::Ahead
        };
        Action::go(go).remembering(DRIVING)
    }
}

#[test]
fn a_rule_in_rust_drives_as_it_did() {
    let board: Board = "RRRR....B.".parse().unwrap();
    let run: Result<RuleRun, RuleError> = drive(PullOut, &board, 0);
    let run = run.unwrap();
    assert_eq!((run.reason(), run.makespan()), (None, Some(11)));
    assert_eq!(run.plan().ticks(), 11);
}

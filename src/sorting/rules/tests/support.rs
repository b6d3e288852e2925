//! What the tests of rules share.

use std::{path::Path, sync::Arc};

use crate::sorting::model::{Board, Cell, Finish};
use crate::sorting::planner::Plan;
use crate::sorting::rules::{Driven, Rule, run};
use crate::sorting::traffic::{BoardTraffic, Stall, Traffic};
use crate::support::control::Control;

pub fn built_in(name: &str) -> Arc<Rule> {
    Rule::open(name, Path::new("")).unwrap()
}

/// A rule with two states, which may use anything. `more` is further fields.
pub fn text_of(clauses: &str, more: &str) -> String {
    format!(
        r#"(sight: 2, states: ["a", "b"], uses: [Chance, Parity], {more} clauses: [{clauses}])"#
    )
}

pub fn rule_of(clauses: &str) -> Arc<Rule> {
    Arc::new(Rule::read("mine.ron", &text_of(clauses, "")).unwrap())
}

pub fn driven(rule: &Arc<Rule>, board: &Board, traffic: &Traffic) -> Driven {
    let traffic = Arc::new(BoardTraffic::new(traffic, board));
    let board = Arc::new(board.clone());
    run(rule, &board, Finish::AnyRow, traffic, &Control::default()).unwrap()
}

pub fn undisturbed(rule: &Arc<Rule>, board: &Board) -> Driven {
    driven(rule, board, &Traffic::default())
}

pub fn every_tick(plan: &Plan) -> Vec<Vec<Cell>> {
    (0..=plan.ticks()).map(|tick| plan.cells_at(tick)).collect()
}

/// A stall of the vehicle that starts in `column` of the bottom row.
pub fn stall(column: u32, tick: u32, ticks: u32) -> Traffic {
    Traffic {
        stalls: vec![Stall {
            vehicle: (column, 1),
            tick,
            ticks,
        }],
        ..Traffic::default()
    }
}

pub fn hesitation(hesitation: f64) -> Traffic {
    Traffic {
        hesitation,
        ..Traffic::default()
    }
}

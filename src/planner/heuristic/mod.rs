//! A good plan for any board, by a fixed amount of work.
//!
//! `lanes` drives most of the way and `pebbles`, which cannot get stuck, does the rest. `negotiate` then looks for
//! shorter plans, and takes out needless moves.

mod lanes;
mod layout;
mod negotiate;
mod pebbles;
mod route;

use std::sync::Arc;

pub use negotiate::without_fidgeting;

use self::layout::Layout;
use super::{Solution, control::Budget, optimal, schedule::schedule, solution::Outcome};
use crate::{
    analysis::{Analysis, outside_the_paper},
    limits,
    words::grouped,
};

pub fn plan(solution: &mut Solution, budget: &Budget) {
    let (board, finish) = (Arc::clone(&solution.board), solution.finish);
    budget.report(None, solution.bound.ticks);
    if board.is_sorted(finish) {
        return solution.offer(schedule(&board, finish, &[]));
    }
    // The paper's sweep is legal on any taller board too, and hard to beat.
    if board.rows() >= 2 && outside_the_paper(&board).is_none() {
        solution.offer(optimal::plan(
            &board,
            &Analysis::of_bottom_row(&board),
            finish,
        ));
    }
    let layout = Layout::proportional(&board, finish);
    for drive_first in [true, false] {
        let good_enough = solution
            .makespan()
            .is_some_and(|ticks| ticks / 2 <= solution.bound.ticks);
        if good_enough || (solution.plan().is_some() && budget.is_spent()) {
            break;
        }
        let opening = if drive_first {
            lanes::drive(&board, finish, &layout, budget)
        } else {
            Vec::new()
        };
        match pebbles::finish(&board, finish, &layout, opening, budget) {
            Ok(hops) => solution.offer(schedule(&board, finish, &hops)),
            Err(pebbles::Stop::TooLong) if solution.plan().is_none() => {
                let limit = grouped(limits::PLAN_MOVES as u64);
                solution.outcome =
                    Outcome::GaveUp(format!("the plan would pass the limit of {limit} moves"));
                return;
            }
            Err(_) => {}
        }
    }
    if solution.plan().is_none() {
        return;
    }
    negotiate::shorten(solution, budget);
    if let Some(calmer) = solution
        .plan()
        .and_then(|plan| without_fidgeting(&board, finish, plan, budget))
    {
        solution.offer(calmer);
    }
}

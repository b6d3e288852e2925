//! Replays someone else's plan under the rules.

use std::sync::Arc;

use crate::scene::file::Document;
use crate::scene::import::ForeignPlan;
use crate::scene::planned::{Breach, Run};
use crate::sorting::model::{Board, Cell, Finish, SortWatch};
use crate::sorting::planner::{Options, Plan, Script};
use crate::sorting::traffic::Stepper;
use crate::support::control::Control;

impl ForeignPlan {
    /// Replays every tick, and keeps the legal part up to the first sorted board. The bound is the best that `auto`
    /// proves within the limits of `options`.
    pub fn verify(&self, document: &Document, options: &Options, control: &Control) -> Run {
        let (plan, breach) = replay(&document.board, self, document.scene.finish);
        let solution = Arc::new(Run::reference(document, options, control));
        Run::scripted(super::Method::Imported, solution, plan, breach)
    }
}

fn replay(board: &Arc<Board>, foreign: &ForeignPlan, finish: Finish) -> (Plan, Option<Breach>) {
    let mut stepper = Stepper::new(board);
    let mut watch = SortWatch::new(board, finish);
    let mut script = Script::new(board.size(), board.vehicles().len());
    let mut sorted_at = board.is_sorted(finish).then_some(0);
    for tick in 0..foreign.ticks {
        let states = stepper.states.iter().enumerate();
        let attempt: Vec<Cell> = states
            .map(|(vehicle, state)| foreign.target(vehicle, tick, state.cell))
            .collect();
        match stepper.step(&attempt) {
            Ok(moves) => moves
                .iter()
                .for_each(|made| script.arrive(made.vehicle as usize, tick + 1, made.to)),
            Err(conflict) => {
                script.end_at(tick);
                let breach = Breach { conflict, attempt };
                return (Plan::scripted(board, script, false), Some(breach));
            }
        }
        if sorted_at.is_none() && watch.is_sorted(board, |vehicle| attempt[vehicle]) {
            sorted_at = Some(tick + 1);
        }
    }
    script.end_at(sorted_at.unwrap_or(foreign.ticks));
    (Plan::scripted(board, script, sorted_at.is_some()), None)
}

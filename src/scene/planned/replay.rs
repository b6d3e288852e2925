//! Replays someone else's plan under the rules.

use std::sync::Arc;

use crate::scene::file::Document;
use crate::scene::import::ForeignPlan;
use crate::scene::planned::{Breach, Run};
use crate::sorting::model::{Attempt, Board, Finish, Referee, SortWatch};
use crate::sorting::planner::{Options, Plan, Script};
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
    let mut referee = Referee::new(board, board.cells().into_iter());
    let mut watch = SortWatch::new(board, finish);
    let mut script = Script::new(board.size(), board.vehicles().len());
    let mut cells = board.cells();
    let mut rested_at = vec![0; cells.len()];
    let mut sorted_at = board.is_sorted(finish).then_some(0);
    let mut steps = Vec::new();
    for tick in 0..foreign.ticks {
        steps.clear();
        steps.extend(cells.iter().enumerate().map(|(vehicle, &from)| Attempt {
            vehicle,
            from,
            to: foreign.target(vehicle, tick, from),
            rested: tick >= rested_at[vehicle],
        }));
        if let Err(conflict) = referee.check(steps.iter().copied()) {
            script.end_at(tick);
            let attempt = steps.iter().map(|step| step.to).collect();
            return (
                Plan::scripted(board, script, false),
                Some(Breach { conflict, attempt }),
            );
        }
        for step in steps.iter().filter(|step| step.to != step.from) {
            let vehicle = step.vehicle;
            referee.shift(step.from, step.to);
            cells[vehicle] = step.to;
            rested_at[vehicle] = tick + board.vehicles()[vehicle].period;
            script.arrive(vehicle, tick + 1, step.to);
        }
        if sorted_at.is_none() && watch.is_sorted(board, |vehicle| cells[vehicle]) {
            sorted_at = Some(tick + 1);
        }
    }
    script.end_at(sorted_at.unwrap_or(foreign.ticks));
    (Plan::scripted(board, script, sorted_at.is_some()), None)
}

//! Replays someone else's plan under the rules.

use std::sync::Arc;

use super::ForeignPlan;
use crate::{
    analysis::Analysis,
    model::{Board, Cell, Color, Finish, Referee, Step},
    planner::{self, Algorithm, Control, Options, Plan, Script, Solution},
    scene::Document,
    show::{Breach, Run},
};

impl ForeignPlan {
    /// Replays every tick, and keeps the legal part up to the first sorted board. The bound is the best that `auto`
    /// proves within the limits of `options`.
    pub fn verify(&self, document: &Document, options: &Options, control: &Control) -> Run {
        let (board, finish) = (&document.board, document.scene.finish);
        let (plan, breach) = replay(board, self, finish);
        let options = Options {
            algorithm: Algorithm::Auto,
            finish,
            ..*options
        };
        let solution =
            planner::solve_watched(board.clone(), &options, control).unwrap_or_else(|_| {
                Solution::unplanned(board.clone(), finish, "auto", Analysis::of(board))
            });
        Run::new("imported plan", solution, Arc::new(plan), breach)
    }
}

fn replay(board: &Arc<Board>, foreign: &ForeignPlan, finish: Finish) -> (Plan, Option<Breach>) {
    let mut referee = Referee::new(board.size());
    let mut script = Script::new(board.size(), board.vehicles().len());
    let mut cells = board.cells();
    let mut rested_at = vec![0; cells.len()];
    let mut sorted_at = board.is_sorted(finish).then_some(0);
    let mut steps = Vec::new();
    for tick in 0..foreign.ticks {
        steps.clear();
        steps.extend(cells.iter().enumerate().map(|(vehicle, &from)| Step {
            from,
            to: foreign.target(vehicle, tick, from),
            rested: tick >= rested_at[vehicle],
        }));
        if let Err(conflict) = referee.check(&steps) {
            script.end_at(tick);
            let attempt = steps.iter().map(|step| step.to).collect();
            return (
                Plan::scripted(board, script, false),
                Some(Breach { conflict, attempt }),
            );
        }
        for (vehicle, step) in steps
            .iter()
            .enumerate()
            .filter(|(_, step)| step.to != step.from)
        {
            cells[vehicle] = step.to;
            rested_at[vehicle] = tick + board.vehicles()[vehicle].period;
            script.arrive(vehicle, tick + 1, step.to);
        }
        if sorted_at.is_none() && is_sorted(board, &cells, finish) {
            sorted_at = Some(tick + 1);
        }
    }
    script.end_at(sorted_at.unwrap_or(foreign.ticks));
    (Plan::scripted(board, script, sorted_at.is_some()), None)
}

/// The full test takes time in the board's width, so a long plan on a wide, sparse board is put to a quicker one:
/// empty columns between the outermost `n` on each side change nothing, and are squeezed out.
fn is_sorted(board: &Board, cells: &[Cell], finish: Finish) -> bool {
    let (count, columns) = (cells.len() as u32, board.columns());
    if columns <= 4 * count + 64 {
        return board.is_sorted_on(cells, finish);
    }
    let mut middle: Vec<u32> = cells
        .iter()
        .map(|cell| cell.column)
        .filter(|&column| column > count && column <= columns - count)
        .collect();
    middle.sort_unstable();
    let width = 3 * count + 2;
    let squeezed = |column: u32| match column {
        _ if column <= count => column,
        _ if column > columns - count => width - (columns - column),
        _ => count + 2 + middle.partition_point(|&other| other < column) as u32,
    };
    let colors = board.vehicles().iter().map(|vehicle| vehicle.color);
    let placed = colors
        .zip(cells)
        .map(|(color, cell): (Color, _)| (color, Cell::new(squeezed(cell.column), cell.row)));
    finish.is_reached(width, placed)
}

//! A planner's work as plain data, for a worker that shares no memory with whoever asks.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::solution::Outcome;
use super::{Algorithm, Options, Plan, Script, Solution, solve};
use crate::sorting::analysis::Bound;
use crate::sorting::model::{Board, Cell, Finish};

/// A board with its finish.
#[derive(Serialize, Deserialize)]
pub struct Task {
    picture: String,
    periods: Vec<u32>,
    ends_on_the_bottom_row: bool,
}

#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
impl Task {
    pub fn of(board: &Board, finish: Finish) -> Self {
        Self {
            picture: board.text_on(&board.cells()),
            periods: board
                .vehicles()
                .iter()
                .map(|vehicle| vehicle.period)
                .collect(),
            ends_on_the_bottom_row: finish == Finish::BottomRow,
        }
    }

    pub fn open(&self) -> Option<(Arc<Board>, Finish)> {
        let board = Board::parse(&self.picture, 1).ok()?;
        let vehicles = board
            .vehicles()
            .iter()
            .zip(&self.periods)
            .map(|(vehicle, &period)| vehicle.with_period(period));
        let board = Board::new(board.columns(), board.rows(), vehicles.collect()).ok()?;
        Some((
            Arc::new(board),
            if self.ends_on_the_bottom_row {
                Finish::BottomRow
            } else {
                Finish::AnyRow
            },
        ))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Found {
    algorithm: String,
    bound: Bound,
    /// Each vehicle's moves, or whether the board is unsolvable and why there is no plan.
    plan: Result<Vec<String>, (bool, String)>,
}

fn algorithm_named(name: &str) -> Option<Algorithm> {
    Algorithm::ALL
        .into_iter()
        .find(|algorithm| algorithm.name() == name)
}

#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
impl Found {
    pub const ERRAND: &str = "plan";

    pub fn answer((task, algorithm): (Task, String)) -> Option<Self> {
        let (board, finish) = task.open()?;
        let solution = solve(
            &board,
            &Options {
                algorithm: algorithm_named(&algorithm)?,
                finish,
                ..Options::default()
            },
        )
        .ok()?;
        let failure = || {
            (
                solution.lower_bound().is_none(),
                solution.reason().unwrap_or_default().to_owned(),
            )
        };
        Some(Self {
            algorithm: solution.algorithm.to_owned(),
            bound: solution.bound,
            plan: solution.plan().map(Plan::move_strings).ok_or_else(failure),
        })
    }

    /// A plan that is there already stays unless this one is shorter, since the paper's plans know their phases.
    pub fn complete(self, solution: &mut Solution) {
        solution.bound = self.bound;
        solution.algorithm =
            algorithm_named(&self.algorithm).map_or(solution.algorithm, Algorithm::name);
        match self.plan {
            Ok(moves) => {
                let plan = replayed(&solution.board, &moves);
                if solution.makespan().is_none_or(|ticks| plan.ticks() < ticks) {
                    solution.offer(plan);
                }
            }
            Err((true, reason)) => solution.outcome = Outcome::Unsolvable(reason),
            Err((false, reason)) => solution.outcome = Outcome::GaveUp(reason),
        }
    }
}

fn replayed(board: &Arc<Board>, moves: &[String]) -> Plan {
    let mut script = Script::new(board.size(), moves.len());
    for (vehicle, moves) in moves.iter().enumerate() {
        let mut cell: Cell = board.vehicles()[vehicle].cell;
        for (step, tick) in moves
            .chars()
            .filter_map(crate::sorting::model::Move::from_symbol)
            .zip(1..)
        {
            if cell.after(step) != cell {
                cell = cell.after(step);
                script.arrive(vehicle, tick, cell);
            }
        }
    }
    Plan::scripted(board, script, true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sorting::model::Size;
    use crate::support::random::Rng;
    use crate::testing::{random_board, replay};

    #[test]
    fn a_workers_answer_is_the_planners_own() {
        let mut rng = Rng::new(3);
        for round in 0..40 {
            let finish = [Finish::AnyRow, Finish::BottomRow][round % 2];
            let board = Arc::new(random_board(
                &mut rng,
                Size {
                    columns: 5,
                    rows: 1 + round as u32 % 3,
                },
                4,
                "RBG",
                2,
            ));
            let own = solve(
                &board,
                &Options {
                    finish,
                    ..Options::default()
                },
            )
            .unwrap();
            let mut told = Solution::unplanned(board.clone(), finish, "auto", None);
            Found::answer((Task::of(&board, finish), "auto".to_owned()))
                .unwrap()
                .complete(&mut told);
            assert_eq!(
                (told.status(), told.lower_bound()),
                (own.status(), own.lower_bound()),
                "{board}"
            );
            assert_eq!(
                told.plan().map(|plan| replay(plan, finish)),
                own.makespan(),
                "{board}"
            );
        }
    }
}

//! Serde for the planner's public types, which keep it out of their interface.

use std::{sync::Arc, time::Duration};

use super::{Algorithm, Options, Phase, Plan, Solution, plan::Motion, solution::Outcome};
use crate::sorting::analysis::{Analysis, Bound};
use crate::sorting::model::{Board, Finish};
use crate::support::stored::stored_as;

stored_as!(Phase, usize, |&phase| phase as usize, |index| Phase::ALL
    .get(index)
    .copied());
stored_as!(
    Plan,
    (Arc<Board>, Motion),
    |plan| (plan.start.clone(), plan.motion.clone()),
    |(start, motion)| Some(Plan { start, motion })
);
stored_as!(
    Options,
    (Algorithm, Finish, Option<Duration>, u64),
    |own| (own.algorithm, own.finish, own.time_limit, own.memory_limit),
    |(algorithm, finish, time_limit, memory_limit)| Some(Options {
        algorithm,
        finish,
        time_limit,
        memory_limit
    })
);
stored_as!(
    Solution,
    (Arc<Board>, Finish, String, Bound, Outcome),
    |own| (
        own.board.clone(),
        own.finish,
        own.algorithm.to_owned(),
        own.bound,
        own.outcome.clone()
    ),
    |(board, finish, algorithm, bound, outcome)| {
        let mut names = Algorithm::ALL
            .map(Algorithm::name)
            .into_iter()
            .chain([super::SINGLE_ROW_NAME]);
        Some(Solution {
            algorithm: names.find(|&name| name == algorithm)?,
            analysis: Analysis::of(&board),
            board,
            finish,
            bound,
            outcome,
        })
    }
);

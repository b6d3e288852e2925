//! Serde for the planner's public types, which keep it out of their interface.

use std::{sync::Arc, time::Duration};

use super::{
    Algorithm, Options, Phase, Plan, Solution,
    plan::Storage,
    solution::{Finding, Planner},
};
use crate::sorting::analysis::{Analysis, Bound, MoreRows};
use crate::sorting::model::{Board, Finish};
use crate::support::stored::stored_as;

stored_as!(Phase, usize, |&phase| phase as usize, |index| Phase::ALL
    .get(index)
    .copied());
stored_as!(
    Plan,
    (Arc<Board>, Storage),
    |plan| (plan.start.clone(), plan.storage.clone()),
    |(start, storage)| Some(Plan { start, storage })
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
    (Arc<Board>, Finish, Planner, Bound, Finding),
    |own| (
        own.board.clone(),
        own.finish,
        own.planner,
        own.bound,
        own.outcome.clone()
    ),
    |(board, finish, planner, bound, outcome)| Some(Solution {
        analysis: Analysis::of(&board),
        more_rows: MoreRows::of(&board),
        board,
        finish,
        planner,
        bound,
        outcome,
    })
);

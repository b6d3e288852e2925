//! The parts of a tick that follow a driver's intents.

use super::{Driver, Intent, Situation, State};
use crate::sorting::model::{Attempt, Board, Conflict, Referee};
use crate::sorting::planner::Phase;

/// Asks the referee whether all of `intents` can happen together.
pub fn check(
    referee: &mut Referee,
    tick: u32,
    states: &[State],
    intents: &[Intent],
) -> Result<(), Conflict> {
    referee.check(intents.iter().map(|intent| {
        let vehicle = intent.vehicle as usize;
        let state = states[vehicle];
        Attempt {
            vehicle,
            from: state.cell,
            to: intent.to,
            rested: tick >= state.rests_until,
        }
    }))
}

/// Carries out one intent of a tick that has passed [`check`].
#[inline]
pub fn commit(referee: &mut Referee, board: &Board, tick: u32, state: &mut State, intent: Intent) {
    if intent.to != state.cell {
        referee.shift(state.cell, intent.to);
        state.cell = intent.to;
        state.rests_until = tick + board.vehicles()[intent.vehicle as usize].period;
    }
    state.memory = intent.memory;
}

/// The phase of a tick on a board that is not sorted yet. The first tick has no phase `before` it.
pub fn choose_phase(
    driver: &dyn Driver,
    before: Option<Phase>,
    situation: &Situation<'_>,
    intents: &[Intent],
) -> Phase {
    driver.phase(before.unwrap_or(Phase::RowSplit), situation, intents)
}

//! Checking a driver's intents.

use super::{DriverIntent, VehicleState};
use crate::sorting::model::{Attempt, Conflict, Referee};

/// Asks the referee whether all of `intents` can happen together.
pub fn check(
    referee: &mut Referee,
    tick: u32,
    states: &[VehicleState],
    intents: &[DriverIntent],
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

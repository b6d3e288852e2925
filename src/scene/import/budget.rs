//! The limit on data that lists every vehicle at every tick.

use crate::support::{limits, problem::Problem, words::grouped};

pub fn check_vehicle_ticks(vehicles: usize, ticks: u32) -> Result<(), Problem> {
    let total = vehicles as u64 * u64::from(ticks);
    if total <= limits::VEHICLE_TICKS {
        return Ok(());
    }
    Err(Problem::new(format!(
        "the run has {} vehicle-ticks, past the limit of {} for per-tick data",
        grouped(total),
        grouped(limits::VEHICLE_TICKS)
    )))
}

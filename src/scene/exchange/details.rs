//! What a result may say beyond its usual fields.

use crate::scene::file::Units;

#[derive(Clone, Copy, Debug, Default)]
pub struct Details {
    /// Each vehicle's moves.
    pub moves: bool,
    /// The makespan without the traffic.
    pub planned_makespan: bool,
    /// Whether this is one of several seeds, so that every result names its own.
    pub is_replication: bool,
    pub seed: u64,
    pub hesitation: f64,
    /// Whether a table has the lane changes, and with `units` the seconds and the metres.
    pub costs: bool,
    pub units: Option<Units>,
}

//! The stages of a run.

use std::fmt;

/// What the vehicles are doing in a tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Some vehicles move to the spare row.
    RowSplit,
    /// Vehicles make for their own columns.
    Sweep,
    /// The vehicles in the spare row come back.
    Return,
    /// The board is sorted.
    Sorted,
    /// The plan is over, and the board is not sorted.
    Stopped,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::RowSplit => "Row split",
            Self::Sweep => "Sweep",
            Self::Return => "Return to the bottom row",
            Self::Sorted => "Sorted",
            Self::Stopped => "Stopped",
        })
    }
}

//! The stages of a run.

use std::fmt;

/// What the vehicles are doing in a tick: splitting into rows to pass, driving to their columns, returning, or finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// The first stage of a run from the bottom row: some vehicles move up to the empty rows, so that the colours can pass.
    RowSplit,
    /// The main stage of a run: vehicles drive towards their final columns, until all have arrived.
    Sweep,
    /// The last stage of a run that must finish on the bottom row: the vehicles in the upper rows move back down.
    Return,
    /// The board is sorted.
    Sorted,
    /// The plan is over, and the board is not sorted.
    Stopped,
}

impl Phase {
    /// Every phase, in the order of their discriminants.
    pub(super) const ALL: [Self; 5] = [
        Self::RowSplit,
        Self::Sweep,
        Self::Return,
        Self::Sorted,
        Self::Stopped,
    ];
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

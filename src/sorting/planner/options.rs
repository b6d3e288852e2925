//! What to ask of a planner.

use std::{fmt, time::Duration};

use serde::Deserialize;

use crate::sorting::model::Finish;

/// A way to plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Algorithm {
    /// `Optimal` where it applies, the plain jam on one row, else `Heuristic` improved by `Exact` for a short while.
    #[default]
    Auto,
    /// The paper's centralized algorithm for normal starts.
    Normal,
    /// The paper's general algorithm, for any red and blue bottom-row start on two rows.
    Optimal,
    /// The paper's local rule: a vehicle sees its own colour, one memory bit and the next cell.
    Distributed,
    /// Any board, quickly, with a proven lower bound beside the result.
    Heuristic,
    /// Any board, proven optimal within the time limit; past that, the best plan and bound so far.
    Exact,
    /// Any board, at once: the first plan of `Heuristic`, with no search for a better one.
    Greedy,
}

impl Algorithm {
    pub(crate) const ALL: [Self; 7] = [
        Self::Auto,
        Self::Normal,
        Self::Optimal,
        Self::Distributed,
        Self::Heuristic,
        Self::Exact,
        Self::Greedy,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Normal => "normal",
            Self::Optimal => "optimal",
            Self::Distributed => "distributed",
            Self::Heuristic => "heuristic",
            Self::Exact => "exact",
            Self::Greedy => "greedy",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Settings for [`crate::solve`]. Start from `Options::default()` and change what you need.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// How to plan.
    pub algorithm: Algorithm,
    /// Where vehicles must stand at the end.
    pub finish: Finish,
    /// How long `Auto`, `Heuristic` and `Exact` may go on improving their plan. Without one, `Exact` takes 30 seconds
    /// at most, and the others do a fixed amount of work, so that their results repeat.
    pub time_limit: Option<Duration>,
    /// About how many bytes an exact search may hold.
    pub memory_limit: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            finish: Finish::AnyRow,
            time_limit: None,
            memory_limit: 1 << 30,
        }
    }
}

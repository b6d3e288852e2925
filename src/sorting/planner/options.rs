//! What to ask of a planner.

use std::{fmt, time::Duration};

use serde::{Deserialize, Serialize};

use crate::sorting::model::{Finish, Goal};

/// Which planner to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
pub enum Algorithm {
    /// Chooses by the board: the paper's optimal algorithm where that applies, and otherwise `Heuristic` followed by a short exact search.
    #[default]
    Auto,
    /// For a start on the bottom of two rows with red leftmost and blue rightmost: one colour moves up a row, and all
    /// drive to their sides.
    Normal,
    /// The paper's general algorithm. It gives the fewest ticks for any red and blue vehicles on the bottom of two rows, at any size.
    Optimal,
    /// The paper's algorithm without a central plan: each vehicle decides from its colour, one bit of memory and the next cell.
    Distributed,
    /// A quick planner for any board. Its plan need not be the shortest, so it also proves a lower bound on the ticks.
    Heuristic,
    /// A search for the proven shortest plan on any board. At its time limit, it gives the best plan and lower bound so far.
    Exact,
    /// The quickest planner for any board: it takes the first plan that `Heuristic` finds, and looks for no better one.
    Greedy,
}

impl Algorithm {
    /// Whether the algorithm is one of the paper's three, which need the paper's goal.
    pub(crate) fn is_the_papers(self) -> bool {
        matches!(self, Self::Normal | Self::Optimal | Self::Distributed)
    }

    /// Whether the algorithm is defined for `goal`.
    pub(crate) fn suits(self, goal: &Goal) -> bool {
        !self.is_the_papers() || !goal.is_road()
    }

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
    /// Which planner to use.
    pub algorithm: Algorithm,
    /// Where vehicles must stand at the end.
    pub finish: Finish,
    /// How long `Auto`, `Heuristic` and `Exact` may go on improving their plan. Without one, `Exact` takes 30 seconds at most, and the
    /// others do a fixed amount of work, so that their results repeat.
    pub time_limit: Option<Duration>,
    /// About how many bytes an exact search may hold.
    pub memory_limit: u64,
}

impl Options {
    /// These limits, for another `algorithm` and `finish`.
    pub(crate) fn asking(self, algorithm: Algorithm, finish: Finish) -> Self {
        Self {
            algorithm,
            finish,
            ..self
        }
    }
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

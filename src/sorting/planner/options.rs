//! What to ask of a planner.

use std::{fmt, time::Duration};

use serde::{Deserialize, Serialize};

use crate::sorting::model::{Finish, Goal};

/// Which planner to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
pub enum Algorithm {
    /// Chooses by the board: `Optimal` or `Abreast` where one applies, and otherwise `Heuristic`. If that plan is not proven
    /// optimal, a short search follows.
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
    /// For red and blue vehicles on the bottom of three rows or more, at any size: queues split over two rows where there is
    /// room. Unless it must finish on the bottom row, it takes the fewest ticks or one more.
    Abreast,
}

impl Algorithm {
    /// Whether the algorithm computes its plan without any search. Such algorithms need the paper's goal, and a red and blue
    /// start on the bottom row.
    pub(crate) fn is_closed_form(self) -> bool {
        matches!(
            self,
            Self::Normal | Self::Optimal | Self::Distributed | Self::Abreast
        )
    }

    /// Whether the algorithm is defined for `goal`.
    pub(crate) fn suits(self, goal: &Goal) -> bool {
        !self.is_closed_form() || !goal.is_road()
    }

    pub(crate) const ALL: [Self; 8] = [
        Self::Auto,
        Self::Normal,
        Self::Optimal,
        Self::Distributed,
        Self::Abreast,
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
            Self::Abreast => "abreast",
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

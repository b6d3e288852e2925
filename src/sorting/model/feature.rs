//! What may lie ahead of a road: an exit, a closure or a reserved lane.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Color;
use crate::support::{quantity::Length, words::listed};

/// One entry of a scene's `ahead`. Lanes are columns, and a `distance` counts from the board's front edge at tick 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Feature {
    /// The colour must end in these lanes. Others may end there too, and drive on.
    Exit {
        color: Color,
        lanes: Vec<u32>,
        /// The outer lanes, which leave the freeway. No other colour may end there.
        #[serde(default)]
        exit_only: Vec<u32>,
        #[serde(default)]
        sign: String,
        #[serde(default)]
        distance: Option<Length>,
    },
    /// Nobody may end in these lanes.
    Closed {
        lanes: Vec<u32>,
        #[serde(default)]
        sign: String,
        #[serde(default)]
        distance: Option<Length>,
    },
    /// The colour must end in these lanes, and no other may.
    Reserved {
        color: Color,
        lanes: Vec<u32>,
        #[serde(default)]
        sign: String,
        #[serde(default)]
        distance: Option<Length>,
    },
}

impl Feature {
    pub fn exit(color: Color, lanes: Vec<u32>) -> Self {
        Self::Exit {
            color,
            lanes,
            exit_only: Vec::new(),
            sign: String::new(),
            distance: None,
        }
    }

    pub fn closed(lanes: Vec<u32>) -> Self {
        Self::Closed {
            lanes,
            sign: String::new(),
            distance: None,
        }
    }

    pub fn reserved(color: Color, lanes: Vec<u32>) -> Self {
        Self::Reserved {
            color,
            lanes,
            sign: String::new(),
            distance: None,
        }
    }

    pub fn color(&self) -> Option<Color> {
        match *self {
            Self::Exit { color, .. } | Self::Reserved { color, .. } => Some(color),
            Self::Closed { .. } => None,
        }
    }

    pub fn lanes(&self) -> &[u32] {
        let (Self::Exit { lanes, .. } | Self::Closed { lanes, .. } | Self::Reserved { lanes, .. }) =
            self;
        lanes
    }

    /// The entry's lanes as runs of neighbours, from the left.
    pub fn runs(&self) -> Vec<RangeInclusive<u32>> {
        runs(self.lanes())
    }

    pub fn sign(&self) -> &str {
        let (Self::Exit { sign, .. } | Self::Closed { sign, .. } | Self::Reserved { sign, .. }) =
            self;
        sign
    }

    pub fn distance(&self) -> Option<Length> {
        let (Self::Exit { distance, .. }
        | Self::Closed { distance, .. }
        | Self::Reserved { distance, .. }) = *self;
        distance
    }

    /// The lanes that leave the freeway here.
    pub fn exit_only(&self) -> &[u32] {
        match self {
            Self::Exit { exit_only, .. } => exit_only,
            Self::Closed { .. } | Self::Reserved { .. } => &[],
        }
    }

    pub fn is_exit(&self) -> bool {
        matches!(self, Self::Exit { .. })
    }

    /// The lanes, the sign and the distance, to be changed.
    pub fn parts_mut(&mut self) -> (&mut Vec<u32>, &mut String, &mut Option<Length>) {
        let (Self::Exit {
            lanes,
            sign,
            distance,
            ..
        }
        | Self::Closed {
            lanes,
            sign,
            distance,
        }
        | Self::Reserved {
            lanes,
            sign,
            distance,
            ..
        }) = self;
        (lanes, sign, distance)
    }

    /// Gives each lane the number that `renumber` says, and drops those for which it has none.
    pub fn renumber(&mut self, renumber: impl Fn(u32) -> Option<u32>) {
        let apply = |lanes: &mut Vec<u32>| {
            *lanes = lanes.iter().filter_map(|&lane| renumber(lane)).collect()
        };
        apply(self.parts_mut().0);
        if let Self::Exit { exit_only, .. } = self {
            apply(exit_only);
        }
    }

    /// Whether a vehicle of `color` may end in `lane`. None stands for a driver who takes no part.
    pub fn allows(&self, color: Option<Color>, lane: u32) -> bool {
        let is_listed = self.lanes().contains(&lane);
        match self {
            _ if color.is_some() && color == self.color() => is_listed,
            // A driver who takes no part leaves with such a lane.
            Self::Exit { exit_only, .. } => color.is_none() || !exit_only.contains(&lane),
            Self::Closed { .. } | Self::Reserved { .. } => !is_listed,
        }
    }
}

fn runs(lanes: &[u32]) -> Vec<RangeInclusive<u32>> {
    let mut lanes = lanes.to_vec();
    lanes.sort_unstable();
    let chunks = lanes.chunk_by(|left, right| left + 1 == *right);
    chunks.map(|run| run[0]..=run[run.len() - 1]).collect()
}

/// `lane 4`, or `lanes 1, 3 and 4`.
pub fn lanes_in_words(lanes: &[u32]) -> String {
    /// A longer run of neighbouring lanes is given by its ends.
    const LONGEST_LISTED_RUN: usize = 2;
    let runs = runs(lanes).into_iter().flat_map(|run| {
        if run.clone().count() > LONGEST_LISTED_RUN {
            vec![format!("{} to {}", run.start(), run.end())]
        } else {
            run.map(|lane| lane.to_string()).collect()
        }
    });
    let noun = if lanes.len() == 1 { "lane" } else { "lanes" };
    format!("{noun} {}", listed(runs))
}

//! What may lie ahead of a road: an exit, a closure or a reserved lane.

use serde::{Deserialize, Serialize};

use super::{Color, Move};
use crate::support::words::listed;

/// One entry of a scene's `ahead`. Lanes are columns.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Feature {
    /// The colour must end in these lanes. Others may end there too, and drive on.
    Exit {
        color: Color,
        lanes: Vec<u32>,
        #[serde(default)]
        sign: String,
    },
    /// Nobody may end in these lanes.
    Closed {
        lanes: Vec<u32>,
        #[serde(default)]
        sign: String,
    },
    /// The colour must end in these lanes, and no other may.
    Reserved {
        color: Color,
        lanes: Vec<u32>,
        #[serde(default)]
        sign: String,
    },
}

impl Feature {
    pub fn exit(color: Color, lanes: Vec<u32>) -> Self {
        let sign = String::new();
        Self::Exit { color, lanes, sign }
    }

    pub fn closed(lanes: Vec<u32>) -> Self {
        let sign = String::new();
        Self::Closed { lanes, sign }
    }

    pub fn reserved(color: Color, lanes: Vec<u32>) -> Self {
        let sign = String::new();
        Self::Reserved { color, lanes, sign }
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

    pub fn sign(&self) -> &str {
        let (Self::Exit { sign, .. } | Self::Closed { sign, .. } | Self::Reserved { sign, .. }) =
            self;
        sign
    }

    /// The lanes and the sign, to be changed.
    pub fn parts_mut(&mut self) -> (&mut Vec<u32>, &mut String) {
        let (Self::Exit { lanes, sign, .. }
        | Self::Closed { lanes, sign }
        | Self::Reserved { lanes, sign, .. }) = self;
        (lanes, sign)
    }

    /// Whether a vehicle of `color` may end in `lane`. None stands for a driver who takes no part.
    pub fn allows(&self, color: Option<Color>, lane: u32) -> bool {
        let is_listed = self.lanes().contains(&lane);
        match self {
            _ if color.is_some() && color == self.color() => is_listed,
            Self::Exit { .. } => true,
            Self::Closed { .. } | Self::Reserved { .. } => !is_listed,
        }
    }

    /// For an exit from a road of so many `columns`, the side on which it leaves.
    pub fn side(&self, columns: u32) -> Option<Move> {
        match self {
            Self::Exit { lanes, .. } if lanes.contains(&columns) => Some(Move::Right),
            Self::Exit { .. } => Some(Move::Left),
            Self::Closed { .. } | Self::Reserved { .. } => None,
        }
    }
}

/// `lane 4`, or `lanes 1, 3 and 4`.
pub fn lanes_in_words(lanes: &[u32]) -> String {
    /// A longer run of neighbouring lanes is given by its ends.
    const LONGEST_LISTED_RUN: usize = 2;
    let mut lanes = lanes.to_vec();
    lanes.sort_unstable();
    let runs = lanes
        .chunk_by(|left, right| left + 1 == *right)
        .flat_map(|run| match run {
            [first, .., last] if run.len() > LONGEST_LISTED_RUN => {
                vec![format!("{first} to {last}")]
            }
            _ => run.iter().map(u32::to_string).collect(),
        });
    let noun = if lanes.len() == 1 { "lane" } else { "lanes" };
    format!("{noun} {}", listed(runs))
}

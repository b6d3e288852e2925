//! A real road: what lies ahead of the board, and the drivers who take no part.
//!
//! With anything ahead, the paper's goal gives way to another: every vehicle must be in a lane that is allowed to it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Board, Cell, Color, Move};
use crate::support::words::{listed, tame};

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
            _ => None,
        }
    }
}

/// What a scene says of its board besides the size and the vehicles.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Surroundings {
    pub ahead: Vec<Feature>,
    /// The cells of the drivers who take no part, by column and then row.
    pub fixed: Vec<Cell>,
    /// What sentences call some colours, in place of their usual names.
    pub names: Vec<(Color, String)>,
    /// The red, green and blue in which some colours are drawn, in place of their usual ones.
    pub paints: Vec<(Color, [u8; 3])>,
}

impl Board {
    /// This board after `change` has been made to its surroundings.
    pub(crate) fn surrounded(mut self, change: impl FnOnce(&mut Surroundings)) -> Self {
        let mut surroundings = self
            .surroundings
            .map(Arc::unwrap_or_clone)
            .unwrap_or_default();
        change(&mut surroundings);
        surroundings.fixed.sort_unstable();
        self.surroundings =
            (surroundings != Surroundings::default()).then(|| Arc::new(surroundings));
        self
    }

    pub(crate) fn ahead(&self) -> &[Feature] {
        self.surroundings.as_ref().map_or(&[], |own| &own.ahead)
    }

    /// Whether anything lies ahead, so that the paper's goal does not apply.
    pub(crate) fn is_road(&self) -> bool {
        !self.ahead().is_empty()
    }

    /// The cells of the drivers who take no part.
    pub(crate) fn fixed(&self) -> &[Cell] {
        self.surroundings.as_ref().map_or(&[], |own| &own.fixed)
    }

    pub(crate) fn is_fixed(&self, cell: Cell) -> bool {
        self.fixed().binary_search(&cell).is_ok()
    }

    /// Whether everything ahead lets a vehicle of `color` end in `lane`.
    pub(crate) fn allows(&self, color: Color, lane: u32) -> bool {
        let mut ahead = self.ahead().iter();
        ahead.all(|feature| feature.allows(Some(color), lane))
    }

    pub(crate) fn allowed_lanes(&self, color: Color) -> Vec<u32> {
        let lanes = 1..=self.columns();
        lanes.filter(|&lane| self.allows(color, lane)).collect()
    }

    /// The sideways move that takes a vehicle in `column` nearer to where it must end, if it is known to need one.
    pub(crate) fn heading(&self, color: Color, column: u32) -> Option<Move> {
        if !self.is_road() {
            return color.heading();
        }
        let allowed = self.allowed_lanes(color).into_iter();
        let nearest = allowed.min_by_key(|lane| lane.abs_diff(column))?;
        (nearest != column).then_some(if nearest < column {
            Move::Left
        } else {
            Move::Right
        })
    }

    /// Whether `color` is traffic that nothing ahead names.
    pub(crate) fn is_through_traffic(&self, color: Color) -> bool {
        let mut ahead = self.ahead().iter();
        self.is_road() && ahead.all(|feature| feature.color() != Some(color))
    }

    /// The side on which `color` leaves the freeway, if it does.
    pub(crate) fn exit_side(&self, color: Color) -> Option<Move> {
        let own = self
            .ahead()
            .iter()
            .filter(|feature| feature.color() == Some(color));
        let side = own
            .filter_map(|feature| feature.side(self.columns()))
            .next();
        if self.is_road() {
            side
        } else {
            color.heading()
        }
    }

    /// The name that the scene has given to `color`, if any.
    pub(crate) fn given_name(&self, color: Color) -> Option<&str> {
        let mut names = self.surroundings.iter().flat_map(|own| &own.names);
        names.find_map(|(named, name)| (*named == color).then_some(name.as_str()))
    }

    pub(crate) fn given_paint(&self, color: Color) -> Option<[u8; 3]> {
        let mut paints = self.surroundings.iter().flat_map(|own| &own.paints);
        paints.find_map(|&(painted, paint)| (painted == color).then_some(paint))
    }

    pub(crate) fn has_color(&self, color: Color) -> bool {
        self.vehicles().iter().any(|vehicle| vehicle.color == color)
    }

    /// What sentences call `color`, as in "the red car".
    pub(crate) fn name(&self, color: Color) -> String {
        match self.given_name(color) {
            Some(name) => tame(name),
            None if self.given_paint(color).is_some() => format!("group {}", color.letter()),
            None if self.is_through_traffic(color) => "through".to_owned(),
            None => color.to_string(),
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

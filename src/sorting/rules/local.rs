//! What a local rule is, and what it may answer.

use serde::Deserialize;

use super::view::{View, ViewRow, facing};
use crate::sorting::model::{Color, Move};

/// A way of driving in which each vehicle decides alone. [`drive`](crate::drive) runs one.
///
/// ```
/// use lanesort::{Action, Color, Go, LocalRule, View, drive};
///
/// /// Blue takes the upper row, and then everyone drives on.
/// struct KeepRight;
///
/// impl LocalRule for KeepRight {
///     fn sight(&self) -> u32 {
///         1
///     }
///
///     fn decide(&self, view: &View<'_>) -> Action {
///         let must_climb = view.color() == Color::BLUE && view.row() == 1;
///         Action::go(if must_climb { Go::Up } else { Go::Ahead })
///     }
/// }
///
/// let run = drive(KeepRight, &"RR..RBR.B".parse()?, 0)?;
/// assert_eq!(run.makespan(), Some(8));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait LocalRule: Send + Sync {
    /// How many columns a vehicle sees on each side, from 1 to 7.
    fn sight(&self) -> u32;

    /// What a vehicle does. The answer must depend on `view` alone. A move into a cell that is not empty is not made.
    fn decide(&self, view: &View<'_>) -> Action;

    /// Who gets a cell that several claim. The first entry that tells them apart decides, and after the last come
    /// [`Priority::Rightward`], [`Priority::Leftward`] and [`Priority::Upward`].
    fn priority(&self) -> &[Priority] {
        &[]
    }

    /// Whether [`View::chance`] works.
    fn uses_chance(&self) -> bool {
        false
    }

    /// Whether [`View::is_column_even`] works.
    fn uses_parity(&self) -> bool {
        false
    }
}

/// A move as its vehicle sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Go {
    /// Stays in its cell.
    #[default]
    Wait,
    /// Left for blue, and right for the others.
    Ahead,
    /// The opposite of `Ahead`.
    Back,
    /// To the next higher row.
    Up,
    /// To the next lower row.
    Down,
    /// Up from the bottom row, and down from any other.
    Aside,
}

impl Go {
    /// The cell that must be empty for it, as a set of cells of a view.
    pub(super) fn target(self) -> Option<u64> {
        match self {
            Self::Wait => None,
            Self::Ahead => Some(ViewRow::Level.bit(1)),
            Self::Back => Some(ViewRow::Level.bit(-1)),
            Self::Up => Some(ViewRow::Above.bit(0)),
            Self::Down => Some(ViewRow::Below.bit(0)),
            Self::Aside => Some(ViewRow::Beside.bit(0)),
        }
    }

    /// The move on the board, for a vehicle of `color` on `row`.
    pub(super) fn on_board(self, color: Color, row: u32) -> Move {
        let faces_right = facing(color) > 0;
        match self {
            Self::Wait => Move::Wait,
            Self::Ahead if faces_right => Move::Right,
            Self::Back if !faces_right => Move::Right,
            Self::Ahead | Self::Back => Move::Left,
            Self::Up => Move::Up,
            Self::Aside if row == 1 => Move::Up,
            Self::Down | Self::Aside => Move::Down,
        }
    }
}

/// A move, and perhaps a new memory. If the move cannot be made, the memory stays as it is too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    pub(super) go: Go,
    pub(super) memory: Option<u8>,
}

impl Action {
    /// A move that leaves the memory as it is.
    pub fn go(go: Go) -> Self {
        Self { go, memory: None }
    }

    /// A copy of the action, after which the vehicle remembers `memory`.
    #[must_use]
    pub fn remembering(self, memory: u8) -> Self {
        Self {
            memory: Some(memory),
            ..self
        }
    }
}

/// Who goes first, of the vehicles that claim one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Priority {
    /// Whoever changes row.
    ChangingRow,
    /// Whoever stays in its row.
    KeepingRow,
    /// Whoever drives ahead.
    Forward,
    /// Whoever drives back.
    Backward,
    /// A red vehicle.
    Red,
    /// A blue vehicle.
    Blue,
    /// Whoever moves right.
    Rightward,
    /// Whoever moves left.
    Leftward,
    /// Whoever moves up.
    Upward,
    /// Whoever moves down.
    Downward,
}

impl Priority {
    /// Priorities that tell any two claims on one cell apart.
    pub(super) const LAST_RESORT: [Self; 3] = [Self::Rightward, Self::Leftward, Self::Upward];

    pub(super) fn favours(self, color: Color, step: Move) -> bool {
        let makes = |go: Go| step == go.on_board(color, 1);
        match self {
            Self::ChangingRow => matches!(step, Move::Up | Move::Down),
            Self::KeepingRow => matches!(step, Move::Left | Move::Right),
            Self::Forward => makes(Go::Ahead),
            Self::Backward => makes(Go::Back),
            Self::Red => color == Color::RED,
            Self::Blue => color == Color::BLUE,
            Self::Rightward => step == Move::Right,
            Self::Leftward => step == Move::Left,
            Self::Upward => step == Move::Up,
            Self::Downward => step == Move::Down,
        }
    }
}

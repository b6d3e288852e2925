//! The collision rule.

use serde::{Deserialize, Serialize};

use super::{Board, Cell, Size};

/// One vehicle's part in a tick.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    pub vehicle: usize,
    pub from: Cell,
    pub to: Cell,
    /// Whether the vehicle's period allows a move in this tick.
    pub rested: bool,
}

/// The ways in which a tick can be illegal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MovementRule {
    OffRoad,
    Jump,
    TooSoon,
    Occupied,
    Following,
    Swap,
    SameTarget,
}

impl MovementRule {
    /// The rule's name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::OffRoad => "off_road",
            Self::Jump => "jump",
            Self::TooSoon => "period",
            Self::Occupied => "occupied",
            Self::Following => "following",
            Self::Swap => "swap",
            Self::SameTarget => "same_target",
        }
    }
}

/// A broken rule. Vehicles are indices into the board's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Conflict {
    pub rule: MovementRule,
    pub vehicle: usize,
    pub other: Option<usize>,
    /// The cell that `vehicle` tried to enter.
    pub cell: Cell,
    /// Where `other` wanted to be.
    pub other_cell: Option<Cell>,
}

impl Conflict {
    /// The vehicle that broke the rule, then the other one if there is one.
    pub(crate) fn vehicles(&self) -> impl Iterator<Item = usize> {
        std::iter::once(self.vehicle).chain(self.other)
    }

    /// The rule that was broken, for a player who sees where.
    pub fn lesson(&self) -> &'static str {
        match self.rule {
            MovementRule::OffRoad => "A car may not leave the road.",
            MovementRule::Jump => "A car moves one cell in a tick.",
            MovementRule::TooSoon => "A slow vehicle must rest between its moves.",
            MovementRule::Occupied => "A car may only enter an empty cell.",
            MovementRule::Following => {
                "No following: the cell must be empty before the tick begins."
            }
            MovementRule::Swap => "Two cars cannot trade places.",
            MovementRule::SameTarget => "Two cars may not take the same cell.",
        }
    }

    /// One sentence, naming each vehicle by where it began on `start`.
    pub fn describe(&self, start: &Board) -> String {
        let name = |index: usize| {
            let vehicle = start.vehicles()[index];
            format!(
                "the {} vehicle that started at {}",
                start.name(vehicle.color),
                vehicle.cell
            )
        };
        let who = name(self.vehicle);
        let other = self
            .other
            .map_or("a driver who takes no part".to_owned(), name);
        let cell = self.cell;
        match self.rule {
            MovementRule::OffRoad => {
                format!("leaving the road: {who} drives off the board, to {cell}")
            }
            MovementRule::Jump => {
                format!("jumping: {who} goes to {cell}, which is not one of its four neighbours")
            }
            MovementRule::TooSoon => {
                let period = start.vehicles()[self.vehicle].period;
                format!("too fast: {who} moves to {cell} sooner than its period of {period} allows")
            }
            MovementRule::Occupied => {
                format!("collision: {who} drives into {cell}, where {other} is waiting")
            }
            MovementRule::Following => format!(
                "following: {who} enters {cell} in the tick in which {other} leaves it. MAPF solvers such as LaCAM \
                 allow following, but lanesort forbids it: the target must be empty at the start of the tick"
            ),
            MovementRule::Swap => format!("swapping: {who} and {other} trade places, at {cell}"),
            MovementRule::SameTarget => {
                format!("two vehicles to one cell: {other} and {who} both enter {cell}")
            }
        }
    }
}

/// Knows who stands where, and judges ticks in time that depends only on how many vehicles move.
#[derive(Clone, Debug)]
pub struct Referee {
    size: Size,
    /// For each cell, [`EMPTY`], [`FIXED`] or one more than the index of its vehicle.
    holders: Vec<u32>,
    /// For each cell, the last `round` in which it was somebody's target.
    claims: Vec<u16>,
    /// Counts the checks, so that old claims lapse without being cleared.
    round: u16,
}

const EMPTY: u32 = 0;
/// The holder of a cell on which a driver takes no part.
const FIXED: u32 = u32::MAX;

impl Referee {
    /// The referee of `board`, with its vehicles on `cells`.
    pub fn new(board: &Board, cells: impl Iterator<Item = Cell>) -> Self {
        let size = board.size();
        let mut referee = Self {
            size,
            holders: vec![EMPTY; size.cells() as usize],
            claims: vec![0; size.cells() as usize],
            round: 0,
        };
        for &cell in board.fixed() {
            referee.holders[size.index(cell)] = FIXED;
        }
        referee.replace(std::iter::empty(), cells);
        referee
    }

    /// The vehicle on `cell`, which may be off the board.
    #[inline]
    pub fn holder(&self, cell: Cell) -> Option<usize> {
        let holder = self
            .size
            .contains(cell)
            .then(|| self.holders[self.size.index(cell)])?;
        (holder != EMPTY && holder != FIXED).then(|| holder as usize - 1)
    }

    /// Whether `cell` is on the board and has no vehicle.
    #[inline]
    pub fn is_empty(&self, cell: Cell) -> bool {
        self.size.contains(cell) && self.holders[self.size.index(cell)] == EMPTY
    }

    /// Checks that every target is a neighbouring cell, empty at the start of the tick and chosen only
    /// once. A vehicle without a step waits.
    pub fn check(&mut self, steps: impl Iterator<Item = Attempt> + Clone) -> Result<(), Conflict> {
        if self.round == u16::MAX {
            self.claims.fill(0);
            self.round = 0;
        }
        self.round += 1;
        for step in steps.clone() {
            if step.to != step.from && !self.claim(step) {
                return Err(self.conflict(step, steps));
            }
        }
        Ok(())
    }

    /// Takes every vehicle off `old` cells and puts them on `new` ones, in time that does not depend on the
    /// size of the board.
    pub fn replace(&mut self, old: impl Iterator<Item = Cell>, new: impl Iterator<Item = Cell>) {
        for cell in old {
            self.holders[self.size.index(cell)] = EMPTY;
        }
        for (cell, holder) in new.zip(1..) {
            self.holders[self.size.index(cell)] = holder;
        }
    }

    /// Notes a move that has passed [`Self::check`].
    #[inline]
    pub fn shift(&mut self, from: Cell, to: Cell) {
        let holder = std::mem::replace(&mut self.holders[self.size.index(from)], EMPTY);
        self.holders[self.size.index(to)] = holder;
    }

    #[inline]
    fn claim(&mut self, step: Attempt) -> bool {
        let is_legal = self.is_empty(step.to) && step.from.distance(step.to) == 1 && step.rested;
        is_legal
            && std::mem::replace(&mut self.claims[self.size.index(step.to)], self.round)
                != self.round
    }

    /// Why `step`, which is one of `all`, could not claim its target.
    #[cold]
    fn conflict(&self, step: Attempt, mut all: impl Iterator<Item = Attempt>) -> Conflict {
        let Attempt {
            vehicle,
            from,
            to,
            rested,
        } = step;
        let broken = |rule: MovementRule, other: Option<usize>| Conflict {
            rule,
            vehicle,
            other,
            cell: to,
            other_cell: None,
        };
        if !self.size.contains(to) {
            return broken(MovementRule::OffRoad, None);
        } else if from.distance(to) > 1 {
            return broken(MovementRule::Jump, None);
        } else if !rested {
            return broken(MovementRule::TooSoon, None);
        } else if self.holders[self.size.index(to)] == FIXED {
            return broken(MovementRule::Occupied, None);
        }
        let Some(other) = self.holder(to) else {
            let rival = all.find(|theirs| theirs.to == to);
            return Conflict {
                other_cell: Some(to),
                ..broken(MovementRule::SameTarget, rival.map(|rival| rival.vehicle))
            };
        };
        let their_target = all
            .find(|theirs| theirs.vehicle == other)
            .map_or(to, |theirs| theirs.to);
        let rule = if their_target == to {
            MovementRule::Occupied
        } else if their_target == from {
            MovementRule::Swap
        } else {
            MovementRule::Following
        };
        Conflict {
            other_cell: Some(their_target),
            ..broken(rule, Some(other))
        }
    }
}

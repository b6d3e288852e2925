//! The collision rule.

use super::{Board, Cell, Size};

/// One vehicle's part in a tick.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub from: Cell,
    pub to: Cell,
    /// Whether its period allows a move in this tick.
    pub rested: bool,
}

/// The ways in which a tick can be illegal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    OffRoad,
    Jump,
    TooSoon,
    Occupied,
    Following,
    Swap,
    SameTarget,
}

impl Rule {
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

/// A broken rule. Vehicles are indices into the tick's steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub rule: Rule,
    pub vehicle: usize,
    pub other: Option<usize>,
    /// The cell that `vehicle` tried to enter.
    pub cell: Cell,
}

impl Conflict {
    /// The vehicle that broke the rule, then the other one if there is one.
    pub(crate) fn vehicles(&self) -> impl Iterator<Item = usize> {
        std::iter::once(self.vehicle).chain(self.other)
    }

    /// One sentence, naming each vehicle by where it began on `start`.
    pub fn describe(&self, start: &Board) -> String {
        let name = |index: usize| {
            let vehicle = start.vehicles()[index];
            format!(
                "the {} vehicle that started at {}",
                vehicle.color, vehicle.cell
            )
        };
        let (who, other, cell) = (
            name(self.vehicle),
            self.other.map(name).unwrap_or_default(),
            self.cell,
        );
        match self.rule {
            Rule::OffRoad => format!("leaving the road: {who} drives off the board, to {cell}"),
            Rule::Jump => {
                format!("jumping: {who} goes to {cell}, which is not one of its four neighbours")
            }
            Rule::TooSoon => {
                let period = start.vehicles()[self.vehicle].period;
                format!("too fast: {who} moves to {cell} sooner than its period of {period} allows")
            }
            Rule::Occupied => {
                format!("collision: {who} drives into {cell}, where {other} is waiting")
            }
            Rule::Following => format!(
                "following: {who} enters {cell} in the tick in which {other} leaves it. MAPF solvers such as LaCAM \
                 allow following, but lanesort forbids it: the target must be empty at the start of the tick"
            ),
            Rule::Swap => format!("swapping: {who} and {other} trade places, at {cell}"),
            Rule::SameTarget => {
                format!("two vehicles to one cell: {other} and {who} both enter {cell}")
            }
        }
    }
}

/// Judges ticks on boards of one size, in time that depends on the vehicles and not on the cells.
#[derive(Debug)]
pub struct Referee {
    size: Size,
    /// One more than the index of the vehicle that holds or has claimed each cell; all zero between calls.
    holders: Vec<u32>,
}

impl Referee {
    pub fn new(size: Size) -> Self {
        Self {
            size,
            holders: vec![0; size.cells() as usize],
        }
    }

    /// Checks that every target is a neighbouring cell, empty at the start of the tick and chosen only once.
    pub fn check(&mut self, steps: &[Step]) -> Result<(), Conflict> {
        for (step, holder) in steps.iter().zip(1..) {
            self.holders[self.size.index(step.from)] = holder;
        }
        let verdict = (0..steps.len()).try_for_each(|vehicle| self.claim(steps, vehicle));
        for cell in steps
            .iter()
            .flat_map(|step| [step.from, step.to])
            .filter(|&cell| self.size.contains(cell))
        {
            self.holders[self.size.index(cell)] = 0;
        }
        verdict
    }

    fn claim(&mut self, steps: &[Step], vehicle: usize) -> Result<(), Conflict> {
        let Step { from, to, rested } = steps[vehicle];
        let broken = |rule: Rule, other: Option<usize>| {
            Err(Conflict {
                rule,
                vehicle,
                other,
                cell: to,
            })
        };
        if to == from {
            return Ok(());
        } else if !self.size.contains(to) {
            return broken(Rule::OffRoad, None);
        } else if from.distance(to) > 1 {
            return broken(Rule::Jump, None);
        } else if !rested {
            return broken(Rule::TooSoon, None);
        }
        let holder = &mut self.holders[self.size.index(to)];
        let Some(other) = (*holder as usize).checked_sub(1) else {
            *holder = vehicle as u32 + 1;
            return Ok(());
        };
        let rule = match steps[other] {
            theirs if theirs.from != to => Rule::SameTarget,
            theirs if theirs.to == to => Rule::Occupied,
            theirs if theirs.to == from => Rule::Swap,
            _ => Rule::Following,
        };
        broken(rule, Some(other))
    }
}

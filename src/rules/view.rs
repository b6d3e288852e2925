//! All that a vehicle can know.

use std::ops::RangeInclusive;

use super::{dice::Dice, limits};
use crate::{
    model::{Cell, Color},
    traffic::Situation,
};

/// What a vehicle sees in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seen {
    /// Nobody is there.
    Empty,
    /// It is off the board.
    Wall,
    /// A vehicle of its own colour.
    Own,
    /// A vehicle of another colour.
    Other,
}

impl Seen {
    pub(super) const ALL: [Self; 4] = [Self::Empty, Self::Wall, Self::Own, Self::Other];
}

/// A row of the view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Below,
    Level,
    Above,
    /// A copy of `Above` on the bottom row, and of `Below` on any other.
    Beside,
}

impl Line {
    /// Those that are no copy.
    pub const REAL: [Self; 3] = [Self::Below, Self::Level, Self::Above];
    const WIDTH: u32 = 2 * limits::SIGHT + 1;

    /// The bit of the cell this many columns ahead, in a set of cells.
    pub fn bit(self, ahead: i32) -> u64 {
        1 << (self.first_bit() + limits::SIGHT.wrapping_add_signed(ahead))
    }

    fn first_bit(self) -> u32 {
        self as u32 * Self::WIDTH
    }

    /// The row that this line shows to a vehicle on `row`.
    fn row(self, row: u32) -> u32 {
        match self {
            Self::Level => row,
            Self::Above => row + 1,
            Self::Beside if row == 1 => row + 1,
            Self::Below | Self::Beside => row - 1,
        }
    }
}

/// What a rule has declared that its vehicles can tell.
#[derive(Clone, Copy, Debug)]
pub struct Senses {
    pub sight: u32,
    pub parity: bool,
}

/// The columns within `sight`, counted ahead.
pub fn reach(sight: u32) -> RangeInclusive<i32> {
    -(sight as i32)..=sight as i32
}

/// The change of column in a step ahead. Through traffic faces right.
pub fn facing(color: Color) -> i32 {
    if color == Color::BLUE { -1 } else { 1 }
}

/// The cells in sight of `cell`, some of which may be off the board.
pub fn cells_in_sight(cell: Cell, sight: u32) -> impl Iterator<Item = Cell> {
    let around = reach(sight).flat_map(move |offset| {
        let column = cell.column.wrapping_add_signed(offset);
        Line::REAL.map(|line| Cell::new(column, line.row(cell.row)))
    });
    around.filter(move |&other| other != cell)
}

/// What one vehicle knows in one tick. It holds nothing of the board beyond its sight.
#[derive(Debug)]
pub struct View<'a> {
    color: Color,
    row: u32,
    memory: u8,
    is_column_even: Option<bool>,
    sight: u32,
    /// For each kind of [`Seen`], the set of cells that show it.
    cells: [u64; Seen::ALL.len()],
    dice: &'a Dice,
}

impl<'a> View<'a> {
    pub(super) fn of(
        situation: &Situation<'_>,
        vehicle: usize,
        senses: Senses,
        dice: &'a Dice,
    ) -> Self {
        let vehicles = situation.board.vehicles();
        let color = vehicles[vehicle].color;
        let state = situation.states[vehicle];
        let Cell { column, row } = state.cell;
        let mut cells = [0; Seen::ALL.len()];
        let whole_line = (1 << Line::WIDTH) - 1;
        for line in Line::REAL {
            let line_row = line.row(row);
            if !(1..=situation.board.rows()).contains(&line_row) {
                cells[Seen::Wall as usize] |= whole_line << line.first_bit();
                continue;
            }
            for ahead in reach(senses.sight) {
                let cell = Cell::new(column.wrapping_add_signed(ahead * facing(color)), line_row);
                let seen = match situation.referee.holder(cell) {
                    Some(holder) if vehicles[holder].color == color => Seen::Own,
                    Some(_) => Seen::Other,
                    None if situation.board.size().contains(cell) => Seen::Empty,
                    None => Seen::Wall,
                };
                cells[seen as usize] |= line.bit(ahead);
            }
        }
        let beside = if row == 1 { Line::Above } else { Line::Below };
        Self {
            color,
            row,
            memory: state.memory as u8,
            is_column_even: senses.parity.then_some(column.is_multiple_of(2)),
            sight: senses.sight,
            cells: cells.map(|set| {
                set | (set >> beside.first_bit() & whole_line) << Line::Beside.first_bit()
            }),
            dice,
        }
    }

    /// The vehicle's colour.
    pub fn color(&self) -> Color {
        self.color
    }

    /// Its row; 1 is the bottom.
    pub fn row(&self) -> u32 {
        self.row
    }

    /// What it last chose to remember; 0 at the start.
    pub fn memory(&self) -> u8 {
        self.memory
    }

    /// The cell `ahead` columns towards its exit and `up` rows above it, each of which may be negative. It sees as many
    /// columns as its sight and one row each way; anything further is `None`.
    pub fn at(&self, ahead: i32, up: i32) -> Option<Seen> {
        let line = match up {
            -1 => Line::Below,
            0 => Line::Level,
            1 => Line::Above,
            _ => return None,
        };
        let cell = reach(self.sight)
            .contains(&ahead)
            .then(|| line.bit(ahead))?;
        Seen::ALL.into_iter().find(|&seen| self.sees(seen, cell))
    }

    /// Whether its column's number is even, if the rule has declared that it uses parity.
    pub fn is_column_even(&self) -> Option<bool> {
        self.is_column_even
    }

    /// True with this probability, anew at each call. Always false unless the rule has declared that it uses chance.
    pub fn chance(&self, probability: f64) -> bool {
        self.dice.throw(probability)
    }

    /// Whether any of `cells` shows `seen`.
    pub(super) fn sees(&self, seen: Seen, cells: u64) -> bool {
        self.cells[seen as usize] & cells != 0
    }
}

//! All that a vehicle can know.

use std::ops::RangeInclusive;

use super::{dice::Dice, limits};
use crate::sorting::model::{Cell, Color};
use crate::sorting::traffic::Situation;

/// What a vehicle sees in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seen {
    /// Nobody is there.
    Empty,
    /// The cell is off the board.
    Wall,
    /// A vehicle of the viewer's own colour.
    Own,
    /// A vehicle of another colour.
    Other,
}

impl Seen {
    pub(super) const ALL: [Self; 4] = [Self::Empty, Self::Wall, Self::Own, Self::Other];
}

/// A row of the view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewRow {
    Below,
    Level,
    Above,
    /// A copy of `Above` on the bottom row, and of `Below` on any other.
    Beside,
}

impl ViewRow {
    /// The lines that are no copy of another.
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
        ViewRow::REAL.map(|line| Cell::new(column, line.row(cell.row)))
    });
    around.filter(move |&other| other != cell)
}

/// For each kind of [`Seen`], the cells of the real lines that show it. An audit spends much of its time here, so what
/// the cells hold steers no branch.
fn look_around(situation: &Situation<'_>, vehicle: usize, sight: u32) -> [u64; Seen::ALL.len()] {
    let vehicles = situation.board.vehicles();
    let color = vehicles[vehicle].color;
    let here = situation.states[vehicle].cell;
    let first = here.column.saturating_sub(sight).max(1);
    let last = (here.column + sight).min(situation.board.columns());
    let mut road = 0;
    let mut taken = 0;
    let mut alike = 0;
    for line in ViewRow::REAL {
        let row = line.row(here.row);
        if !(1..=situation.board.rows()).contains(&row) {
            continue;
        }
        for column in first..last + 1 {
            let bit = line.bit((column as i32 - here.column as i32) * facing(color));
            let holder = situation.referee.holder(Cell::new(column, row));
            road |= bit;
            taken |= bit * u64::from(holder.is_some());
            alike |= bit * u64::from(vehicles[holder.unwrap_or(vehicle)].color == color);
        }
    }
    let real_lines = (1 << ViewRow::Beside.first_bit()) - 1;
    Seen::ALL.map(|seen| match seen {
        Seen::Empty => road & !taken,
        Seen::Wall => real_lines & !road,
        Seen::Own => taken & alike,
        Seen::Other => taken & !alike,
    })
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
        let color = situation.board.vehicles()[vehicle].color;
        let state = situation.states[vehicle];
        let Cell { column, row } = state.cell;
        let cells = look_around(situation, vehicle, senses.sight);
        let whole_line = (1 << ViewRow::WIDTH) - 1;
        let beside = if row == 1 {
            ViewRow::Above
        } else {
            ViewRow::Below
        };
        Self {
            color,
            row,
            memory: state.memory as u8,
            is_column_even: senses.parity.then_some(column.is_multiple_of(2)),
            sight: senses.sight,
            cells: cells.map(|set| {
                set | (set >> beside.first_bit() & whole_line) << ViewRow::Beside.first_bit()
            }),
            dice,
        }
    }

    /// The vehicle's colour.
    pub fn color(&self) -> Color {
        self.color
    }

    /// The vehicle's row; 1 is the bottom.
    pub fn row(&self) -> u32 {
        self.row
    }

    /// What the vehicle last chose to remember; 0 at the start.
    pub fn memory(&self) -> u8 {
        self.memory
    }

    /// The cell `ahead` columns towards its exit and `up` rows above it, each of which may be negative. It sees as many
    /// columns as its sight and one row each way; anything further is `None`.
    pub fn at(&self, ahead: i32, up: i32) -> Option<Seen> {
        let line = match up {
            -1 => ViewRow::Below,
            0 => ViewRow::Level,
            1 => ViewRow::Above,
            _ => return None,
        };
        let is_in_sight = reach(self.sight).contains(&ahead);
        let cell = is_in_sight.then(|| line.bit(ahead))?;
        Seen::ALL.into_iter().find(|&seen| self.sees(seen, cell))
    }

    /// Whether the number of the vehicle's column is even, if the rule has declared that it uses parity.
    pub fn is_column_even(&self) -> Option<bool> {
        self.is_column_even
    }

    /// True with this probability, anew at each call. Always false unless the rule has declared that it uses chance.
    pub fn chance(&self, probability: f64) -> bool {
        self.dice.throw(probability)
    }

    /// Whether the vehicle is blue and above the bottom row, or of another colour and on that row.
    pub(super) fn is_in_lane(&self) -> bool {
        (self.color == Color::BLUE) != (self.row == 1)
    }

    /// Whether any of `cells` shows `seen`.
    pub(super) fn sees(&self, seen: Seen, cells: u64) -> bool {
        self.cells[seen as usize] & cells != 0
    }
}

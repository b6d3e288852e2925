//! Cells, and the moves between them.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A place on a board. Both numbers count from 1, and row 1 is the bottom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// Counted from the left.
    pub column: u32,
    /// Counted from the bottom.
    pub row: u32,
}

impl Cell {
    /// The cell in `column` and `row`.
    pub const fn new(column: u32, row: u32) -> Self {
        Self { column, row }
    }

    /// Where `step` leads, which may be off the board.
    pub(crate) fn after(self, step: Move) -> Self {
        match step {
            Move::Wait => self,
            Move::Left => Self::new(self.column.saturating_sub(1), self.row),
            Move::Right => Self::new(self.column.saturating_add(1), self.row),
            Move::Up => Self::new(self.column, self.row.saturating_add(1)),
            Move::Down => Self::new(self.column, self.row.saturating_sub(1)),
        }
    }

    /// The move that leads to `target`, if one does.
    pub(crate) fn move_to(self, target: Self) -> Option<Move> {
        Move::ALL
            .into_iter()
            .find(|&step| self.after(step) == target)
    }

    pub(crate) fn distance(self, other: Self) -> u32 {
        self.column
            .abs_diff(other.column)
            .saturating_add(self.row.abs_diff(other.row))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "column {}, row {}", self.column, self.row)
    }
}

/// What one vehicle does in one tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    /// Stays in its cell.
    Wait,
    /// Goes to the next lower column.
    Left,
    /// Goes to the next higher column.
    Right,
    /// Goes to the next higher row.
    Up,
    /// Goes to the next lower row.
    Down,
}

impl Move {
    pub(crate) const ALL: [Self; 5] = [Self::Wait, Self::Left, Self::Right, Self::Up, Self::Down];

    /// One of `. < > ^ v`, as in a JSON plan.
    pub fn symbol(self) -> char {
        match self {
            Self::Wait => '.',
            Self::Left => '<',
            Self::Right => '>',
            Self::Up => '^',
            Self::Down => 'v',
        }
    }

    /// The one that goes most nearly so many columns and rows.
    pub(crate) fn nearest(columns: f64, rows: f64) -> Self {
        match (columns.abs() > rows.abs(), columns > 0.0, rows > 0.0) {
            _ if columns == 0.0 && rows == 0.0 => Self::Wait,
            (true, true, _) => Self::Right,
            (true, false, _) => Self::Left,
            (false, _, true) => Self::Up,
            (false, _, false) => Self::Down,
        }
    }

    pub(crate) fn from_symbol(symbol: char) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|step| step.symbol() == symbol.to_ascii_lowercase())
    }
}

/// A board's dimensions, which also number its cells column by column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Size {
    pub columns: u32,
    pub rows: u32,
}

impl Size {
    pub const fn new(columns: u32, rows: u32) -> Self {
        Self { columns, rows }
    }

    pub fn cells(self) -> u64 {
        u64::from(self.columns) * u64::from(self.rows)
    }

    pub fn contains(self, cell: Cell) -> bool {
        (1..=self.columns).contains(&cell.column) && (1..=self.rows).contains(&cell.row)
    }

    pub fn index(self, cell: Cell) -> usize {
        (cell.column - 1) as usize * self.rows as usize + (cell.row - 1) as usize
    }

    pub fn cell(self, index: usize) -> Cell {
        Cell::new(index as u32 / self.rows + 1, index as u32 % self.rows + 1)
    }

    /// Every cell, in the order of [`Self::index`].
    pub fn iter(self) -> impl Iterator<Item = Cell> {
        (1..=self.columns)
            .flat_map(move |column| (1..=self.rows).map(move |row| Cell::new(column, row)))
    }

    pub fn neighbours(self, cell: Cell) -> impl Iterator<Item = Cell> {
        [Move::Up, Move::Down, Move::Right, Move::Left]
            .into_iter()
            .map(move |step| cell.after(step))
            .filter(move |&next| self.contains(next))
    }
}

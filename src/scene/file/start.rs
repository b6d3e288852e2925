//! The four ways to write a start.

use serde::Deserialize;

use super::vehicle_kind::VehicleKind;
use crate::sorting::model::{
    Board, BoardError, Cell, Color, Dealer, Feature, ParseBoardError, Size, Vehicle,
};
use crate::support::notation::{Fault, Key};
use crate::support::{limits, problem::Problem};

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Start {
    Row(String),
    Grid(Vec<String>),
    Random {
        columns: u32,
        #[serde(default = "two")]
        rows: u32,
        #[serde(default)]
        red: u32,
        #[serde(default)]
        blue: u32,
        #[serde(default)]
        groups: Vec<(char, u32)>,
        /// How many drivers take no part.
        #[serde(default)]
        fixed: u32,
        #[serde(default)]
        scatter: bool,
        #[serde(default)]
        seed: u64,
    },
    Vehicles {
        columns: u32,
        #[serde(default = "two")]
        rows: u32,
        list: Vec<Entry>,
        /// The column and row of each driver who takes no part.
        #[serde(default)]
        fixed: Vec<(u32, u32)>,
    },
}

pub(super) fn one() -> u32 {
    1
}

pub(super) fn two() -> u32 {
    2
}

/// One vehicle of a `Vehicles` start.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub color: Color,
    pub column: u32,
    #[serde(default = "one")]
    pub row: u32,
    #[serde(default = "one")]
    pub period: u32,
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub kind: Option<VehicleKind>,
}

impl Entry {
    pub fn of(vehicle: &Vehicle) -> Self {
        let Vehicle {
            color,
            cell,
            period,
        } = *vehicle;
        Self {
            color,
            column: cell.column,
            row: cell.row,
            period,
            name: String::new(),
            kind: None,
        }
    }

    pub fn cell(&self) -> Cell {
        Cell::new(self.column, self.row)
    }

    fn vehicle(&self) -> Vehicle {
        Vehicle::new(self.color, self.cell()).with_period(self.period)
    }
}

impl Start {
    /// The shortest way to write a board without periods.
    pub fn of_board(board: &Board) -> Self {
        match board.short_text() {
            text if board.rows() == 2 && !text.contains('/') => Self::Row(text),
            text => Self::Grid(text.split('/').map(str::to_owned).collect()),
        }
    }

    /// The vehicles of `board`, which this start made, in the author's order and without the scene's `details`.
    pub fn entries(&self, board: &Board) -> Vec<Entry> {
        match self {
            Self::Vehicles { list, .. } => list.clone(),
            _ => {
                let plain = |vehicle: &Vehicle| Entry::of(&vehicle.with_period(1));
                board.vehicles().iter().map(plain).collect()
            }
        }
    }

    /// A start with these vehicles and these drivers who take no part, written in this one's way where that can hold them.
    pub fn rewritten(&self, size: Size, list: Vec<Entry>, fixed: &[Cell]) -> Self {
        let listed = Self::Vehicles {
            columns: size.columns,
            rows: size.rows,
            list,
            fixed: fixed.iter().map(|cell| (cell.column, cell.row)).collect(),
        };
        match (self, listed.board(&[])) {
            (Self::Grid(_), Ok(board)) => {
                Self::Grid(board.to_string().split('/').map(Into::into).collect())
            }
            (Self::Row(_) | Self::Random { .. }, Ok(board)) => Self::of_board(&board),
            _ => listed,
        }
    }

    /// The error for a start that has drivers who take no part, when nothing lies ahead.
    pub(super) fn fixed_fault(&self) -> Fault {
        let in_text = |text: &str, path: &[Key]| {
            Some(text_fault(ParseBoardError::of_fixed_in(text)?, text, path))
        };
        let fault = match self {
            Self::Row(text) => in_text(text, &[Key::Item(0)]),
            Self::Grid(rows) => {
                (0..rows.len()).find_map(|row| in_text(&rows[row], &[Key::Item(0), Key::Item(row)]))
            }
            Self::Random { .. } | Self::Vehicles { .. } => None,
        };
        let listed = || {
            let message = "drivers who take no part need a road with something `ahead`";
            Fault::hinted(&[Key::Field("fixed")], message, ParseBoardError::AHEAD_HINT)
        };
        fault.unwrap_or_else(listed).inside(Key::Field("start"))
    }

    /// The board, without what lies `ahead`, which only says where drivers who take no part may be dealt.
    pub(super) fn board(&self, ahead: &[Feature]) -> Result<Board, Fault> {
        let board = match *self {
            Self::Row(ref text) => {
                Board::parse(text, two()).map_err(|error| text_fault(error, text, &[Key::Item(0)]))
            }
            Self::Grid(ref rows) => grid_board(rows),
            Self::Random {
                columns,
                rows,
                red,
                blue,
                ref groups,
                fixed,
                scatter,
                seed,
            } => group_counts(groups).and_then(|groups| {
                let size = Size { columns, rows };
                let counts = [vec![(Color::RED, red), (Color::BLUE, blue)], groups].concat();
                let area = Size {
                    rows: if scatter { rows } else { rows.min(1) },
                    ..size
                };
                Board::random_around(
                    deal_fixed(fixed, area, ahead, seed)?,
                    size,
                    &counts,
                    scatter,
                    seed,
                )
                .map_err(|error| board_fault(&error, size, &[]))
            }),
            Self::Vehicles {
                columns,
                rows,
                ref list,
                ref fixed,
            } => Board::new(columns, rows, list.iter().map(Entry::vehicle).collect())
                .map_err(|error| board_fault(&error, Size { columns, rows }, list))
                .and_then(|board| {
                    let cells = fixed.iter().map(|&(column, row)| Cell::new(column, row));
                    let board = board.with_fixed(cells.collect());
                    board.map_err(|fault| fault.inside(Key::Field("fixed")))
                }),
        };
        board.map_err(|fault| fault.inside(Key::Field("start")))
    }
}

/// The cells of so many drivers who take no part, in order, within `area` and in lanes that are neither closed nor reserved.
fn deal_fixed(count: u32, area: Size, ahead: &[Feature], seed: u64) -> Result<Vec<Cell>, Fault> {
    // A board that is too large gets its own error when the vehicles are dealt.
    if count == 0 || area.cells() > limits::BOARD_CELLS {
        return Ok(Vec::new());
    }
    let is_open = |cell: &Cell| {
        ahead
            .iter()
            .all(|feature| feature.allows(None, cell.column))
    };
    let mut cells: Vec<Cell> = area.iter().filter(is_open).collect();
    if count as usize > cells.len() {
        let message = format!(
            "{count} drivers who take no part do not fit on the {} cells of the open lanes",
            cells.len()
        );
        let hint = "they start on the bottom row unless `scatter` is set";
        return Err(Fault::hinted(&[Key::Field("fixed")], message, hint));
    }
    // The seed is inverted, so that these cells do not follow from the same numbers as the vehicles'.
    Dealer::new(!seed).shuffle(&mut cells);
    cells.truncate(count as usize);
    cells.sort_unstable();
    Ok(cells)
}

fn grid_board(rows: &[String]) -> Result<Board, Fault> {
    let trimmed: Vec<&str> = rows.iter().map(|row| row.trim()).collect();
    Board::from_rows(&trimmed, rows.len() as u32).map_err(|mut error| {
        let path = [Key::Item(0), Key::Item(error.row)];
        let row = rows.get(error.row).map_or("", String::as_str);
        let indent = row.len() - row.trim_start().len();
        error.span = error.span.start + indent..error.span.end + indent;
        text_fault(error, row, &path)
    })
}

fn group_counts(groups: &[(char, u32)]) -> Result<Vec<(Color, u32)>, Fault> {
    let count = |(index, &(letter, count)): (usize, &(char, u32))| {
        let color = Color::group(letter).map_err(|message| {
            let problem = Problem::new(message).hint(format!("write `('G', {count})`"));
            Fault::new(&[Key::Field("groups"), Key::Item(index)], problem)
        })?;
        Ok((color, count))
    };
    groups.iter().enumerate().map(count).collect()
}

/// A mistake in the string `text`, which is at `path`.
fn text_fault(error: ParseBoardError, text: &str, path: &[Key]) -> Fault {
    Fault {
        problem: text_problem(&error, text),
        path: path.to_vec(),
        within: Some(error.span),
    }
}

fn text_problem(error: &ParseBoardError, text: &str) -> Problem {
    let fault = text.get(error.span.clone()).unwrap_or_default();
    Problem::new(&error.message)
        .hint(error.hint)
        .naming_invisible(fault)
}

fn board_fault(error: &BoardError, size: Size, list: &[Entry]) -> Fault {
    let Size { columns, rows } = size;
    let fault = |path: &[Key], hint: &str| Fault::new(path, Problem::new(error).hint(hint));
    let entry = |cell: Cell, nth: usize| {
        let mut there = (0..list.len()).filter(|&index| list[index].cell() == cell);
        Key::Item(there.nth(nth).unwrap_or(0))
    };
    let in_list = Key::Field("list");
    match *error {
        BoardError::NoCells => {
            let field = if columns == 0 { "columns" } else { "rows" };
            fault(&[Key::Field(field)], "write 1 or more")
        }
        BoardError::TooLarge(_) => fault(&[Key::Field("columns")], "use fewer columns or rows"),
        BoardError::OffBoard(cell) => {
            let is_column_right = (1..=columns).contains(&cell.column);
            let field = if is_column_right { "row" } else { "column" };
            fault(
                &[in_list, entry(cell, 0), Key::Field(field)],
                &format!("columns run from 1 to {columns}, and rows from 1 to {rows}"),
            )
        }
        BoardError::SharedCell(cell) => fault(
            &[in_list, entry(cell, 1)],
            "give this one another `column` or `row`",
        ),
        BoardError::Period(cell) => fault(
            &[in_list, entry(cell, 0), Key::Field("period")],
            "1 is full speed, and 2 is half",
        ),
        BoardError::Crowded(..) => fault(
            &[Key::Field("columns")],
            "add columns or use fewer vehicles; they start on the bottom row unless `scatter` is set",
        ),
    }
}

impl Problem {
    /// A mistake in a board that was typed on its own.
    pub fn of_board(error: ParseBoardError, origin: &str, text: &str) -> Self {
        text_problem(&error, text).at(origin, text, error.span)
    }
}

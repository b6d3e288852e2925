//! The four ways to write a start.

use serde::Deserialize;

use crate::{
    model::{Board, BoardError, Cell, Color, ParseBoardError, Size, Vehicle},
    notation::{Fault, Key},
    problem::Problem,
};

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
    },
}

pub(super) fn one() -> u32 {
    1
}

fn two() -> u32 {
    2
}

/// One vehicle of a `Vehicles` start.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    #[serde(deserialize_with = "read_color")]
    pub color: Color,
    pub column: u32,
    #[serde(default = "one")]
    pub row: u32,
    #[serde(default = "one")]
    pub period: u32,
    #[serde(default)]
    pub name: String,
}

fn read_color<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Color, D::Error> {
    #[derive(Deserialize)]
    #[serde(rename = "Color")]
    enum Written {
        Red,
        Blue,
        Group(char),
    }
    match Written::deserialize(deserializer)? {
        Written::Red => Ok(Color::RED),
        Written::Blue => Ok(Color::BLUE),
        Written::Group(letter) => group(letter).map_err(serde::de::Error::custom),
    }
}

fn group(letter: char) -> Result<Color, String> {
    let color = Color::from_letter(letter).filter(|color| color.heading().is_none());
    color.ok_or_else(|| {
        format!("a group is a letter from A to Z other than B and R, not {letter:?}")
    })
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
        }
    }

    pub fn cell(&self) -> Cell {
        Cell::new(self.column, self.row)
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

    /// The vehicles of `board`, which this start made, in the author's order and with their names.
    pub fn entries(&self, board: &Board) -> Vec<Entry> {
        match self {
            Self::Vehicles { list, .. } => list.clone(),
            _ => board.vehicles().iter().map(Entry::of).collect(),
        }
    }

    /// A start with these vehicles, written in this one's way where that can hold them.
    pub fn rewritten(&self, size: Size, list: Vec<Entry>) -> Self {
        let plain = list
            .iter()
            .all(|entry| entry.period == 1 && entry.name.is_empty());
        let listed = Self::Vehicles {
            columns: size.columns,
            rows: size.rows,
            list,
        };
        match (self, listed.board()) {
            (Self::Grid(_), Ok(board)) if plain => {
                Self::Grid(board.to_string().split('/').map(Into::into).collect())
            }
            (Self::Row(_) | Self::Random { .. }, Ok(board)) if plain => Self::of_board(&board),
            _ => listed,
        }
    }

    pub(super) fn board(&self) -> Result<Board, Fault> {
        let in_text = |error: ParseBoardError, path: &[Key]| Fault {
            within: Some(error.span),
            ..Fault::new(path, Problem::new(error.message).hint(error.hint))
        };
        match self {
            Self::Row(text) => {
                Board::parse(text, 2).map_err(|error| in_text(error, &[START, Key::Item(0)]))
            }
            Self::Grid(rows) => {
                let trimmed: Vec<&str> = rows.iter().map(|row| row.trim()).collect();
                Board::from_rows(&trimmed, rows.len() as u32).map_err(|error| {
                    let path = [START, Key::Item(0), Key::Item(error.row)];
                    let indent = rows
                        .get(error.row)
                        .map_or(0, |row| row.len() - row.trim_start().len());
                    in_text(
                        ParseBoardError {
                            span: error.span.start + indent..error.span.end + indent,
                            ..error
                        },
                        &path,
                    )
                })
            }
            Self::Random {
                columns,
                rows,
                red,
                blue,
                groups,
                scatter,
                seed,
            } => {
                let mut counts = vec![(Color::RED, *red), (Color::BLUE, *blue)];
                for (index, &(letter, count)) in groups.iter().enumerate() {
                    let path = [START, Key::Field("groups"), Key::Item(index)];
                    let fault =
                        |message| Fault::new(&path, Problem::new(message).hint("write `('G', 4)`"));
                    counts.push((group(letter).map_err(fault)?, count));
                }
                let size = Size {
                    columns: *columns,
                    rows: *rows,
                };
                Board::random(size, &counts, *scatter, *seed)
                    .map_err(|error| board_fault(&error, size, &[]))
            }
            Self::Vehicles {
                columns,
                rows,
                list,
            } => {
                let vehicles = list
                    .iter()
                    .map(|entry| Vehicle::new(entry.color, entry.cell()).with_period(entry.period));
                let size = Size {
                    columns: *columns,
                    rows: *rows,
                };
                Board::new(*columns, *rows, vehicles.collect())
                    .map_err(|error| board_fault(&error, size, list))
            }
        }
    }
}

const START: Key = Key::Field("start");

fn board_fault(error: &BoardError, size: Size, list: &[Entry]) -> Fault {
    let on = |cell: Cell, skip: usize, field: Option<&'static str>| {
        let index = (0..list.len())
            .filter(|&index| list[index].cell() == cell)
            .nth(skip)
            .unwrap_or(0);
        [Key::Field("list"), Key::Item(index)]
            .into_iter()
            .chain(field.map(Key::Field))
            .collect()
    };
    let (path, hint): (Vec<Key>, String) = match *error {
        BoardError::NoCells => {
            (vec![Key::Field(if size.columns == 0 { "columns" } else { "rows" })], "write 1 or more".to_owned())
        }
        BoardError::TooLarge(_) => (vec![Key::Field("columns")], "use fewer columns or rows".to_owned()),
        BoardError::OffBoard(cell) => (
            on(cell, 0, Some(if (1..=size.columns).contains(&cell.column) { "row" } else { "column" })),
            format!("columns run from 1 to {}, and rows from 1 to {}", size.columns, size.rows),
        ),
        BoardError::SharedCell(cell) => (on(cell, 1, None), "give this one another `column` or `row`".to_owned()),
        BoardError::Period(cell) => (on(cell, 0, Some("period")), "1 is full speed, and 2 is half".to_owned()),
        BoardError::Crowded(..) => (
            vec![Key::Field("columns")],
            "add columns or use fewer vehicles; they start on the bottom row unless `scatter` is set".to_owned(),
        ),
    };
    Fault::new(
        &[&[START], &path[..]].concat(),
        Problem::new(error).hint(hint),
    )
}

impl Problem {
    /// A mistake in a board that was typed on its own.
    pub fn of_board(error: ParseBoardError, origin: &str, text: &str) -> Self {
        Self::new(error.message)
            .hint(error.hint)
            .at(origin, text, error.span)
    }
}

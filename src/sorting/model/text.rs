//! Boards as text: one character a cell, rows from the top, separated by slashes.

use std::{fmt, ops::Range, str::FromStr};

use super::{Board, BoardError, Cell, Color, Vehicle};
use crate::support::words::counted;

/// Why a text is not a board.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ParseBoardError {
    pub(crate) message: String,
    pub(crate) hint: &'static str,
    /// Which of the given rows is at fault, from the top.
    pub(crate) row: usize,
    /// The bytes at fault: in the row for [`Board::from_rows`], in the whole text for [`Board::parse`].
    pub(crate) span: Range<usize>,
}

/// A driver who takes no part.
const FIXED: char = '@';
const CELL_HINT: &str = "write a letter for a vehicle and `.` for an empty cell, as in `RR..RBR.B`";

impl Board {
    /// Reads a board; `rows` is the height of one that is written without slashes.
    pub(crate) fn parse(text: &str, rows: u32) -> Result<Self, ParseBoardError> {
        // Counted first, so that a flood of slashes is refused before it is split.
        let slashes = text.bytes().filter(|&byte| byte == b'/').count() as u32;
        Self::checked_size(1, slashes + 1).map_err(|error| size_error(&error))?;
        let lines: Vec<&str> = text.trim().split('/').collect();
        Self::from_rows(&lines, if slashes == 0 { rows } else { slashes + 1 }).map_err(|error| {
            let before: usize = lines[..error.row].iter().map(|line| line.len() + 1).sum();
            let offset = text.len() - text.trim_start().len() + before;
            ParseBoardError {
                span: error.span.start + offset..error.span.end + offset,
                ..error
            }
        })
    }

    /// Reads the bottom rows of a board that is `rows` high, given top first.
    pub(crate) fn from_rows(lines: &[&str], rows: u32) -> Result<Self, ParseBoardError> {
        let columns = lines.first().map_or(0, |line| line.len());
        for (row, line) in lines.iter().enumerate() {
            check_characters(line, row, lines.len() > 1)?;
            if line.len() != columns {
                return Err(ParseBoardError {
                    message: format!(
                        "rows of unequal length: row {} from the top has {}, but the first has {columns}",
                        row + 1,
                        counted(line.len() as u64, "cell"),
                    ),
                    hint: "fill the shorter rows with `.`",
                    row,
                    span: 0..line.len(),
                });
            }
        }
        let size = Self::checked_size(columns as u32, rows).map_err(|error| size_error(&error))?;
        let mut vehicles = Vec::new();
        let mut fixed = Vec::new();
        for column in 0..columns {
            for (line, row) in lines.iter().rev().zip(1..) {
                let cell = Cell::new(column as u32 + 1, row);
                let symbol = char::from(line.as_bytes()[column]);
                vehicles.extend(Color::from_letter(symbol).map(|color| Vehicle::new(color, cell)));
                fixed.extend((symbol == FIXED).then_some(cell));
            }
        }
        let board =
            Self::new(size.columns, size.rows, vehicles).map_err(|error| size_error(&error))?;
        Ok(board.surrounded(|own| own.goal.fixed = fixed))
    }

    /// The text of this board with its vehicles on `cells`.
    pub(crate) fn text_on(&self, cells: &[Cell]) -> String {
        let width = self.columns() as usize + 1;
        let mut bytes = vec![b'.'; width * self.rows() as usize - 1];
        bytes
            .iter_mut()
            .skip(width - 1)
            .step_by(width)
            .for_each(|byte| *byte = b'/');
        let letters = self.vehicles().iter().map(|vehicle| vehicle.color.letter());
        let fixed = self.fixed().iter().map(|cell| (FIXED, cell));
        for (symbol, cell) in letters.zip(cells).chain(fixed) {
            bytes[(self.rows() - cell.row) as usize * width + cell.column as usize - 1] =
                symbol as u8;
        }
        String::from_utf8_lossy(&bytes).into_owned()
    }

    /// The shortest text that reads back as this board: a spare top row is left out.
    pub(crate) fn short_text(&self) -> String {
        let mut text = self.to_string();
        let cells = self.vehicles().iter().map(|vehicle| &vehicle.cell);
        if self.rows() == 2 && cells.chain(self.fixed()).all(|cell| cell.row == 1) {
            text.drain(..=self.columns() as usize);
        }
        text
    }
}

fn size_error(error: &BoardError) -> ParseBoardError {
    let hint = if *error == BoardError::NoCells {
        CELL_HINT
    } else {
        "use fewer columns or rows"
    };
    ParseBoardError {
        message: error.to_string(),
        hint,
        row: 0,
        span: 0..0,
    }
}

fn check_characters(line: &str, row: usize, name_row: bool) -> Result<(), ParseBoardError> {
    let is_cell =
        |symbol: char| symbol.is_ascii_alphabetic() || matches!(symbol, '.' | '_' | '-' | FIXED);
    let Some((at, symbol)) = line.char_indices().find(|&(_, symbol)| !is_cell(symbol)) else {
        return Ok(());
    };
    let (problem, hint) = match symbol {
        space if space.is_whitespace() => (
            "a space inside a board could be a separator or an empty cell".to_owned(),
            "remove it, or write `.` for an empty cell and `/` between rows",
        ),
        '…' => (
            "`…` is one character, not three empty cells".to_owned(),
            "a word processor put it in: type `...`",
        ),
        '–' | '—' => (
            format!("`{symbol}` is a dash, not a cell"),
            "a word processor put it in: type `.` for each cell",
        ),
        '“' | '”' | '‘' | '’' => (
            format!("the curly quote `{symbol}` is not a cell"),
            "a word processor put it in: remove it",
        ),
        '\'' | '"' | '\\' => (format!("`{symbol}` is not a cell"), CELL_HINT),
        other => (
            format!("`{}` is not a cell", other.escape_debug()),
            CELL_HINT,
        ),
    };
    let of_row = if name_row {
        format!(" of row {} from the top", row + 1)
    } else {
        String::new()
    };
    let message = format!("{problem} (board column {}{of_row})", at + 1);
    Err(ParseBoardError {
        message,
        hint,
        row,
        span: at..at + symbol.len_utf8(),
    })
}

impl FromStr for Board {
    type Err = ParseBoardError;

    /// Reads `RR..RBR.B`, a bottom row under an empty spare row, or `..B./R.RB`, every row from the top.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let board = Self::parse(text, 2)?;
        ParseBoardError::of_fixed_in(text).map_or(Ok(board), Err)
    }
}

impl ParseBoardError {
    pub(crate) const AHEAD_HINT: &str = "give the scene an entry such as `ahead: [Closed(lanes: [1])]`, or a board `--exit`, `--closed` or `--reserved`";

    /// The error for a board's `text` that has nothing ahead, if it has a driver who takes no part.
    pub(crate) fn of_fixed_in(text: &str) -> Option<Self> {
        text.find(FIXED).map(|at| Self {
            message: "`@` is a driver who takes no part, and needs a road with something `ahead`"
                .to_owned(),
            hint: Self::AHEAD_HINT,
            row: 0,
            span: at..at + 1,
        })
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text_on(&self.cells()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_board_reads_the_same() {
        for text in ["R.B", " r_b\t", "---/R-b"] {
            assert_eq!(text.parse::<Board>().unwrap().to_string(), ".../R.B");
        }
        assert_eq!(Board::parse("RB", 3).unwrap().to_string(), "../../RB");
    }

    #[test]
    fn errors_point_at_the_fault() {
        for (text, fault, words) in [
            (" R.B/R B", " ", "separator or an empty cell"),
            ("R…B", "…", "three empty cells"),
            ("RB./R1.", "1", "column 2 of row 2"),
            ("RB./BR", "BR", "unequal length"),
            ("  ", "", "at least one column"),
        ] {
            let error = text.parse::<Board>().unwrap_err();
            assert_eq!(&text[error.span.clone()], fault);
            assert!(error.message.contains(words), "{error}");
        }
    }
}

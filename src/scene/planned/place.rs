//! Where something is on the board.

/// A column and a row, with fractions between cells.
pub type Place = (f64, f64);

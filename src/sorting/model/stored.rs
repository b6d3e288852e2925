//! Serde for the model's public types, which keep it out of their interface.

use super::{Board, Cell, Color, Move, Vehicle};
use crate::support::stored::stored_as;

stored_as!(Color, char, |color| color.letter(), Color::from_letter);
stored_as!(Move, char, |step| step.symbol(), Move::from_symbol);
stored_as!(Cell, [u32; 2], |cell| [cell.column, cell.row], |[
    column,
    row,
]| Some(
    Cell::new(column, row)
));
stored_as!(
    Vehicle,
    (Color, Cell, u32),
    |vehicle| (vehicle.color, vehicle.cell, vehicle.period),
    |(color, cell, period)| Some(Vehicle::new(color, cell).with_period(period))
);
stored_as!(
    Board,
    (u32, u32, Vec<Vehicle>),
    |board| (board.columns(), board.rows(), board.vehicles().to_vec()),
    |(columns, rows, vehicles)| Board::new(columns, rows, vehicles).ok()
);

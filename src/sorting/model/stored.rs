//! Serde for the model's public types, which keep it out of their interface.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Board, Cell, Color, Feature, Goal, Move, Vehicle, surroundings::Surroundings};
use crate::support::stored::stored_as;

/// A colour as a scene writes it.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Color")]
enum WrittenColor {
    Red,
    Blue,
    Group(char),
}

#[doc(hidden)]
impl Serialize for Color {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::RED => WrittenColor::Red.serialize(serializer),
            Self::BLUE => WrittenColor::Blue.serialize(serializer),
            group => WrittenColor::Group(group.letter()).serialize(serializer),
        }
    }
}

#[doc(hidden)]
impl<'de> Deserialize<'de> for Color {
    fn deserialize<D: serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        match WrittenColor::deserialize(source)? {
            WrittenColor::Red => Ok(Self::RED),
            WrittenColor::Blue => Ok(Self::BLUE),
            WrittenColor::Group(letter) => Self::group(letter).map_err(serde::de::Error::custom),
        }
    }
}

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
    Goal,
    (Vec<Feature>, Vec<Cell>),
    |goal| (goal.ahead.clone(), goal.fixed.clone()),
    |(ahead, fixed)| Some(Goal { ahead, fixed })
);
stored_as!(
    Board,
    (u32, u32, Vec<Vehicle>, Option<Arc<Surroundings>>),
    |own| (
        own.columns(),
        own.rows(),
        own.vehicles().to_vec(),
        own.surroundings.clone()
    ),
    |(columns, rows, vehicles, surroundings)| {
        let mut board = Board::new(columns, rows, vehicles).ok()?;
        board.surroundings = surroundings;
        Some(board)
    }
);

//! The marks that every view knows how to draw. Overlays, selections and explanations are made of them.

use std::ops::RangeInclusive;

use crate::sorting::model::{Cell, Color};

/// What a mark means, which each palette turns into a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Plain,
    Muted,
    Critical,
    Conflict,
    Good,
    S,
    Front,
    Back,
}

/// The places for words on a vehicle. A view may leave out what it has no room for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Badge {
    /// A number about the vehicle, such as its f.
    Value,
    /// The vehicle's label, shown as its number plate.
    Label,
    /// A word or two, such as its name.
    Note,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// Lanes in which this colour is to end, or with None closed ones.
    Lanes {
        columns: RangeInclusive<u32>,
        /// The rows, from the first, in which it may end.
        rows: u32,
        color: Option<Color>,
    },
    Ring {
        vehicle: usize,
        ink: Ink,
    },
    Badge {
        vehicle: usize,
        badge: Badge,
        text: String,
        ink: Ink,
    },
    /// The way that the vehicle came.
    Trail {
        vehicle: usize,
    },
    /// The vehicle's hazard lights are on.
    Hazard {
        vehicle: usize,
    },
    /// From where the vehicle is to a cell, which may be far away or off the board.
    Arrow {
        vehicle: usize,
        to: Cell,
        ink: Ink,
    },
    /// A lit column, with its number in a count.
    Count {
        column: u32,
        number: u32,
        ink: Ink,
    },
    /// Faintly lit columns under one name.
    Span {
        columns: RangeInclusive<u32>,
        name: String,
        ink: Ink,
    },
    /// The line between a column and the next.
    Boundary {
        column: u32,
        name: String,
        ink: Ink,
    },
    Cell {
        cell: Cell,
        ink: Ink,
    },
}

impl Mark {
    pub fn badge(vehicle: usize, badge: Badge, text: impl ToString, ink: Ink) -> Self {
        Self::Badge {
            vehicle,
            badge,
            text: text.to_string(),
            ink,
        }
    }

    /// A word or two on a vehicle.
    pub fn note(vehicle: usize, text: impl ToString, ink: Ink) -> Self {
        Self::badge(vehicle, Badge::Note, text, ink)
    }

    /// The vehicle that the mark travels with.
    pub fn vehicle(&self) -> Option<usize> {
        match *self {
            Self::Ring { vehicle, .. }
            | Self::Badge { vehicle, .. }
            | Self::Trail { vehicle }
            | Self::Hazard { vehicle }
            | Self::Arrow { vehicle, .. } => Some(vehicle),
            Self::Lanes { .. }
            | Self::Count { .. }
            | Self::Span { .. }
            | Self::Boundary { .. }
            | Self::Cell { .. } => None,
        }
    }
}

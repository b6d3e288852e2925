//! What a board has besides its size and its vehicles: its goal, and the names and paints of its colours.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Board, Cell, Color, Goal, Move, Vehicle};
use crate::support::words::tame;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Surroundings {
    pub goal: Goal,
    /// What sentences call some colours, in place of their usual names.
    pub names: Vec<(Color, String)>,
    /// The red, green and blue in which some colours are drawn, in place of their usual ones.
    pub paints: Vec<(Color, [u8; 3])>,
    /// What sentences about a road call the vehicles that start on some cells, in place of "car".
    pub nouns: Vec<(Cell, String)>,
}

impl Board {
    /// This board after `change` has been made to its surroundings. Nothing is checked.
    pub(crate) fn surrounded(mut self, change: impl FnOnce(&mut Surroundings)) -> Self {
        let mut surroundings = self
            .surroundings
            .map(Arc::unwrap_or_clone)
            .unwrap_or_default();
        change(&mut surroundings);
        surroundings.goal.fixed.sort_unstable();
        self.surroundings =
            (surroundings != Surroundings::default()).then(|| Arc::new(surroundings));
        self
    }

    pub(crate) fn goal(&self) -> &Goal {
        static PAPER: Goal = Goal::paper();
        self.surroundings.as_ref().map_or(&PAPER, |own| &own.goal)
    }

    /// The cells of the drivers who take no part, by column and then row.
    pub(crate) fn fixed(&self) -> &[Cell] {
        &self.goal().fixed
    }

    pub(crate) fn is_fixed(&self, cell: Cell) -> bool {
        self.fixed().binary_search(&cell).is_ok()
    }

    pub(crate) fn allowed_lanes(&self, color: Color) -> Vec<u32> {
        self.goal().allowed_lanes(color, self.columns()).collect()
    }

    pub(crate) fn exit_side(&self, color: Color) -> Option<Move> {
        self.goal().exit_side(color, self.columns())
    }

    pub(crate) fn heading(&self, color: Color, column: u32) -> Option<Move> {
        self.goal().heading(color, column, self.columns())
    }

    /// The name that the scene has given to `color`, if any.
    pub(crate) fn given_name(&self, color: Color) -> Option<&str> {
        let mut names = self.surroundings.iter().flat_map(|own| &own.names);
        names.find_map(|(named, name)| (*named == color).then_some(name.as_str()))
    }

    pub(crate) fn given_paint(&self, color: Color) -> Option<[u8; 3]> {
        let mut paints = self.surroundings.iter().flat_map(|own| &own.paints);
        paints.find_map(|&(painted, paint)| (painted == color).then_some(paint))
    }

    pub(crate) fn has_color(&self, color: Color) -> bool {
        self.vehicles().iter().any(|vehicle| vehicle.color == color)
    }

    /// Whether the vehicle with this index is through traffic that starts in a lane where it may not end.
    pub(crate) fn must_give_way(&self, vehicle: usize) -> bool {
        let (goal, own) = (self.goal(), self.vehicles()[vehicle]);
        goal.is_through_traffic(own.color) && !goal.allows(own.color, own.cell.column)
    }

    /// What sentences call `vehicle` after "the": by its name or its kind, or else as in "red car".
    pub(crate) fn noun(&self, vehicle: Vehicle) -> String {
        let mut nouns = self.surroundings.iter().flat_map(|own| &own.nouns);
        match nouns.find(|(cell, _)| *cell == vehicle.cell) {
            Some((_, noun)) => noun.clone(),
            None => format!("{} car", self.name(vehicle.color)),
        }
    }

    /// What sentences call `color`, as in "the red car".
    pub(crate) fn name(&self, color: Color) -> String {
        // Any words can stand before "car" in quotation marks.
        match self.given_name(color) {
            Some(name) => format!("“{}”", tame(name)),
            None => self.plain_name(color),
        }
    }

    /// What tables and signs call `color`.
    pub(crate) fn plain_name(&self, color: Color) -> String {
        match self.given_name(color) {
            Some(name) => tame(name),
            None if self.given_paint(color).is_some() => format!("group {}", color.letter()),
            None if self.goal().is_through_traffic(color) => "through".to_owned(),
            None => color.to_string(),
        }
    }
}

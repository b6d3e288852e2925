//! Whether a goal fits a board. Scenes and the library get the same checks.

use std::collections::BTreeSet;

use super::{Board, BoardError, Cell, Feature, Goal, Move, lanes_in_words};
use crate::support::limits;
use crate::support::notation::{Fault, Key, in_range};

/// Why a [`Goal`] does not fit a board.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct GoalError(String);

impl Board {
    /// This board with `goal` in place of its own.
    pub fn with_goal(self, goal: Goal) -> Result<Self, GoalError> {
        if !goal.is_road() && !goal.fixed.is_empty() {
            let message = "drivers who take no part need an exit, a closure or a reserved lane";
            return Err(GoalError(message.to_owned()));
        }
        self.with_fixed(goal.fixed)
            .and_then(|board| board.with_ahead(goal.ahead))
            .map_err(|fault| GoalError(fault.problem.to_string()))
    }

    /// This board with drivers who take no part on `cells`. A fault's path is an index into `cells`.
    pub(crate) fn with_fixed(self, cells: Vec<Cell>) -> Result<Self, Fault> {
        let mut taken = BTreeSet::new();
        for (index, &cell) in cells.iter().enumerate() {
            let error = if !self.size().contains(cell) {
                BoardError::OffBoard(cell)
            } else if self.vehicle_at(cell).is_some() || !taken.insert(cell) {
                BoardError::SharedCell(cell)
            } else {
                continue;
            };
            let hint = "write the `(column, row)` of an empty cell";
            return Err(Fault::hinted(&[Key::Item(index)], error, hint));
        }
        Ok(self.surrounded(|own| own.goal.fixed = cells))
    }

    /// This board with these entries `ahead`. A fault's path begins with an index into `ahead`.
    pub(crate) fn with_ahead(self, ahead: Vec<Feature>) -> Result<Self, Fault> {
        let board = self.surrounded(|own| own.goal.ahead = ahead);
        check_ahead(&board).map(|()| board)
    }
}

fn check_ahead(board: &Board) -> Result<(), Fault> {
    let (ahead, columns) = (&board.goal().ahead, board.columns());
    let (most_entries, most_lanes) = (limits::AHEAD, limits::LANES);
    if ahead.is_empty() {
        return Ok(());
    } else if ahead.len() > most_entries {
        let message = format!("more lies ahead than the limit of {most_entries} entries");
        let hint = "one entry can list several lanes";
        return Err(Fault::hinted(&[Key::Item(most_entries)], message, hint));
    } else if columns > most_lanes {
        let message = format!(
            "a road with something `ahead` has {most_lanes} lanes at most, and this one has {columns}"
        );
        return Err(Fault::hinted(&[], message, "lanes are the board's columns"));
    }
    for (index, feature) in ahead.iter().enumerate() {
        check_lanes(feature, columns)
            .map_err(|fault| fault.inside(Key::Field("lanes")).inside(Key::Item(index)))?;
    }
    for (index, feature) in ahead.iter().enumerate() {
        check_place(board, feature).map_err(|fault| fault.inside(Key::Item(index)))?;
    }
    let present = board.color_counts().into_iter().map(|(color, _)| color);
    for color in present.chain(board.goal().named_colors()) {
        let mut lanes: Vec<u32> = (1..=columns).collect();
        for (index, feature) in ahead.iter().enumerate() {
            let before = lanes_in_words(&lanes);
            lanes.retain(|&lane| feature.allows(Some(color), lane));
            if lanes.is_empty() {
                let message = format!(
                    "the {} cars are left no lane: the entries before this one allow them only {before}, and this one does not",
                    board.name(color)
                );
                let hint = "every colour needs a lane that all entries allow it";
                return Err(Fault::hinted(&[Key::Item(index)], message, hint));
            }
        }
    }
    Ok(())
}

fn check_lanes(feature: &Feature, columns: u32) -> Result<(), Fault> {
    let lanes = feature.lanes();
    let range = format!("lanes run from 1 at the left to {columns}");
    for (index, lane) in lanes.iter().enumerate() {
        let message = if !(1..=columns).contains(lane) {
            format!("lane {lane} is off the road")
        } else if lanes[..index].contains(lane) {
            format!("lane {lane} is listed twice")
        } else {
            continue;
        };
        return Err(Fault::hinted(&[Key::Item(index)], message, &range));
    }
    if lanes.is_empty() {
        return Err(Fault::hinted(&[], "this entry has no lanes", &range));
    }
    Ok(())
}

/// Checks the distance of an entry, and that an exit and its `exit_only` lanes lie at an edge.
fn check_place(board: &Board, feature: &Feature) -> Result<(), Fault> {
    let metres = feature.distance().map_or(0.0, |length| length.amount());
    in_range(&[], "distance", metres, 0.0..=limits::DISTANCE)?;
    if !feature.is_exit() {
        return Ok(());
    }
    let mut lanes = feature.lanes().to_vec();
    lanes.sort_unstable();
    let is_unbroken = lanes
        .array_windows()
        .all(|[left, right]| left + 1 == *right);
    let Some(side) = board
        .goal()
        .side_of(&lanes, board.columns())
        .filter(|_| is_unbroken)
    else {
        let message = format!(
            "an exit cannot leave from {}: its lanes must lie side by side at an edge",
            lanes_in_words(&lanes)
        );
        let hint = format!(
            "begin at lane 1 or {}, or close the lanes outside it; `Reserved` takes any lanes",
            board.columns()
        );
        return Err(Fault::hinted(&[Key::Field("lanes")], message, &hint));
    };
    if side == Move::Right {
        lanes.reverse();
    }
    let only = feature.exit_only();
    for (index, lane) in only.iter().enumerate() {
        let message = match lanes.iter().position(|own| own == lane) {
            None => format!("lane {lane} is `exit_only`, but is not a lane of this exit"),
            Some(_) if only[..index].contains(lane) => format!("lane {lane} is listed twice"),
            Some(rank) if !lanes[..rank].iter().all(|outer| only.contains(outer)) => {
                format!("lane {lane} cannot leave the freeway while a lane outside it goes on")
            }
            Some(_) => continue,
        };
        let hint = format!(
            "list the exit's lanes from the edge, beginning with {}",
            lanes[0]
        );
        return Err(Fault::hinted(
            &[Key::Field("exit_only"), Key::Item(index)],
            message,
            &hint,
        ));
    }
    Ok(())
}

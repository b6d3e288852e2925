//! Who leaves by which exit of a road, and who is then in whose way.

use super::{Color, Feature, Goal, Move};

/// One exit of a road.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RoadExit {
    /// The exit's index in `ahead`.
    pub entry: usize,
    pub side: Move,
    /// In metres. An exit without a distance comes after all that have one.
    distance: f64,
}

/// A vehicle's lane, with the exit that it takes, if any.
pub type Passage = (u32, Option<RoadExit>);

impl RoadExit {
    /// Whether the traffic comes to this exit no later than to `other`.
    pub fn is_reached_by(self, other: Self) -> bool {
        (self.distance, self.entry) <= (other.distance, other.entry)
    }
}

/// Whether `other`, in the same row, is still between the `leaver` and its ramp when that begins.
pub fn is_in_the_way((lane, exit): Passage, (other_lane, other_exit): Passage) -> bool {
    exit.is_some_and(|exit| {
        let is_outside = if exit.side == Move::Left {
            other_lane < lane
        } else {
            other_lane > lane
        };
        let has_left =
            other_exit.is_some_and(|other| other.side == exit.side && other.is_reached_by(exit));
        is_outside && !has_left
    })
}

impl Goal {
    /// The side of a road of so many `columns` at which these `lanes` lie, with only closed lanes outside them.
    pub(crate) fn side_of(&self, lanes: &[u32], columns: u32) -> Option<Move> {
        let is_closed = |lane: u32| {
            let mut ahead = self.ahead.iter();
            ahead.any(
                |feature| matches!(feature, Feature::Closed { lanes, .. } if lanes.contains(&lane)),
            )
        };
        let (&first, &last) = lanes.iter().min().zip(lanes.iter().max())?;
        let is_right = last == columns || first > 1 && (last + 1..=columns).all(is_closed);
        let is_left = || (1..first).all(is_closed);
        is_right
            .then_some(Move::Right)
            .or_else(|| is_left().then_some(Move::Left))
    }

    /// The entry with this index as an exit, if it is one.
    pub(crate) fn exit(&self, entry: usize, columns: u32) -> Option<RoadExit> {
        let feature = Some(&self.ahead[entry]).filter(|feature| feature.is_exit())?;
        Some(RoadExit {
            entry,
            side: self.side_of(feature.lanes(), columns)?,
            distance: feature
                .distance()
                .map_or(f64::INFINITY, |length| length.amount()),
        })
    }

    /// The exits, in the order in which the traffic comes to them.
    pub(crate) fn exits(&self, columns: u32) -> Vec<RoadExit> {
        let mut exits =
            Vec::from_iter((0..self.ahead.len()).filter_map(|entry| self.exit(entry, columns)));
        exits.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        exits
    }

    /// The first exit of `color`. With None, the exit that takes a driver who takes no part and is in `lane`.
    pub(crate) fn exit_taken(
        &self,
        color: Option<Color>,
        lane: u32,
        columns: u32,
    ) -> Option<RoadExit> {
        let takes = |&entry: &usize| match color {
            Some(_) => self.ahead[entry].color() == color,
            None => self.ahead[entry].exit_only().contains(&lane),
        };
        let own = (0..self.ahead.len())
            .filter(takes)
            .filter_map(|entry| self.exit(entry, columns));
        own.min_by(|a, b| a.distance.total_cmp(&b.distance))
    }

    /// Whether `reservation` only keeps the lanes of `exit` for the exit's own colour, and has no sign or distance of its own.
    fn repeats(reservation: &Feature, exit: &Feature) -> bool {
        let is_bare = reservation.sign().trim().is_empty() && reservation.distance().is_none();
        let is_alike = reservation.color() == exit.color() && reservation.runs() == exit.runs();
        exit.is_exit() && !reservation.is_exit() && is_bare && is_alike
    }

    /// The entries that get a sign and a clause of their own, with their indices in `ahead`.
    pub(crate) fn shown_entries(&self) -> impl Iterator<Item = (usize, &Feature)> {
        let entries = self.ahead.iter().enumerate();
        entries.filter(|(_, feature)| !self.ahead.iter().any(|exit| Self::repeats(feature, exit)))
    }

    /// The lanes of `exit` in which no other colour may end.
    pub(crate) fn exclusive_lanes<'a>(&self, exit: &'a Feature) -> &'a [u32] {
        let is_reserved = self.ahead.iter().any(|other| Self::repeats(other, exit));
        if is_reserved {
            exit.lanes()
        } else {
            exit.exit_only()
        }
    }

    /// Whether a vehicle could end between another and that one's ramp, since some exit has a lane that is not at the edge.
    pub(crate) fn has_inner_exit_lane(&self, columns: u32) -> bool {
        let mut exits = self.ahead.iter().filter(|feature| feature.is_exit());
        exits.any(|exit| exit.lanes() != [1] && exit.lanes() != [columns])
    }
}

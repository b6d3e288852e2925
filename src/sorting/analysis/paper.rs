//! The paper's analysis of red and blue starts on the bottom row, in O(n).

use std::ops::RangeInclusive;

use crate::sorting::model::{Board, Color};

/// The paper's numbers for one vehicle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FValue {
    /// The columns ahead of the vehicle that do not hold its colour.
    pub front: u32,
    /// The columns behind the vehicle that hold its colour.
    pub back: u32,
    /// The paper's f*: `front + back` inside S, `front` outside it.
    pub f: u32,
    /// Whether no vehicle has a larger `f`.
    pub critical: bool,
}

/// Why V* has its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delay {
    None,
    /// Both colours have a critical vehicle, and they must pass each other.
    BothCritical,
    /// This critical vehicle starts right behind another vehicle.
    Blocked(usize),
}

/// The paper's analysis of a start: `f_max() + v()` is its minimum makespan.
#[derive(Clone, Debug)]
pub struct Analysis {
    values: Vec<FValue>,
    f_max: u32,
    s: Option<RangeInclusive<u32>>,
    normal: bool,
    pub(crate) delay: Delay,
    /// The colour in S that makes way, by moving to row 2.
    pub(crate) lifted: Color,
    /// The vehicles next to S on either side, by index: the blue one, then the red one.
    pub(crate) anchors: [Option<usize>; 2],
}

/// What puts a board outside the paper's setting, whatever its height.
pub fn outside_the_paper(board: &Board) -> Option<String> {
    if board.goal().is_road() {
        return Some(
            "this road has something `ahead`, and so another goal than the paper's".to_owned(),
        );
    }
    board.vehicles().iter().find_map(|vehicle| {
        let problem = if vehicle.color.heading().is_none() {
            "is neither red nor blue"
        } else if vehicle.cell.row != 1 {
            "does not start on the bottom row"
        } else if vehicle.period != 1 {
            "has a period above 1"
        } else {
            return None;
        };
        Some(format!("the vehicle at {} {problem}", vehicle.cell))
    })
}

impl Analysis {
    /// Analyses a red and blue bottom-row start on two rows, or a single row that needs no passing.
    /// The paper says nothing of other boards, which give `None`.
    pub fn of(board: &Board) -> Option<Self> {
        let applies = board.rows() <= 2 && outside_the_paper(board).is_none();
        applies
            .then(|| Self::of_bottom_row(board))
            .filter(|analysis| board.rows() == 2 || analysis.s.is_none())
    }

    /// The analysis of the start's bottom row, which must hold every vehicle, each red or blue.
    pub(crate) fn of_bottom_row(board: &Board) -> Self {
        let vehicles = board.vehicles();
        let first_red = vehicles
            .iter()
            .position(|vehicle| vehicle.color == Color::RED);
        let last_blue = vehicles
            .iter()
            .rposition(|vehicle| vehicle.color == Color::BLUE);
        let inner = first_red.zip(last_blue).filter(|(red, blue)| red < blue);
        let s = inner.map(|(red, blue)| vehicles[red].cell.column..=vehicles[blue].cell.column);
        let anchors = match inner {
            Some((red, blue)) => [
                red.checked_sub(1),
                Some(blue + 1).filter(|&next| next < vehicles.len()),
            ],
            None => [last_blue, first_red],
        };

        let mut values = f_values(board, s.as_ref());
        let f_max = values.iter().map(|value| value.f).max().unwrap_or(0);
        values
            .iter_mut()
            .for_each(|value| value.critical = value.f == f_max);
        let critical = || (0..vehicles.len()).filter(|&index| values[index].critical);
        let has_critical = |color: Color| critical().any(|index| vehicles[index].color == color);
        let delay = if s.is_some() && has_critical(Color::RED) && has_critical(Color::BLUE) {
            Delay::BothCritical
        } else if f_max > 0 && board.rows() > 1 {
            critical()
                .find(|&index| starts_blocked(board, index))
                .map_or(Delay::None, Delay::Blocked)
        } else {
            Delay::None
        };
        let lifted = if has_critical(Color::RED) {
            Color::BLUE
        } else {
            Color::RED
        };
        let normal = inner.is_some_and(|(red, blue)| red == 0 && blue + 1 == vehicles.len());
        Self {
            values,
            f_max,
            s,
            normal,
            delay,
            lifted,
            anchors,
        }
    }

    /// Each vehicle's numbers, in the board's order.
    pub fn values(&self) -> &[FValue] {
        &self.values
    }

    /// The paper's f*max.
    pub fn f_max(&self) -> u32 {
        self.f_max
    }

    /// The paper's V*: 1 if some critical vehicle must lose a tick, else 0.
    pub fn v(&self) -> u32 {
        u32::from(self.delay != Delay::None)
    }

    /// The columns from the leftmost red vehicle to the rightmost blue one, if they must pass each other.
    pub fn s(&self) -> Option<RangeInclusive<u32>> {
        self.s.clone()
    }

    /// Whether the leftmost vehicle is red and the rightmost is blue.
    pub fn is_normal(&self) -> bool {
        self.normal
    }

    /// Whether the paper's general algorithm sends this vehicle to row 2.
    pub(crate) fn lifts(&self, board: &Board, index: usize) -> bool {
        let vehicle = board.vehicles()[index];
        if self.in_s(vehicle.cell.column) {
            return vehicle.color == self.lifted;
        }
        // Outside S a colour stands alone, so the distance in the list is the difference in labels.
        self.anchors.into_iter().flatten().any(|anchor| {
            board.vehicles()[anchor].color == vehicle.color && anchor.abs_diff(index) % 2 == 1
        })
    }

    pub(crate) fn in_s(&self, column: u32) -> bool {
        self.s.as_ref().is_some_and(|s| s.contains(&column))
    }
}

/// The live f of a vehicle that has `to_go` columns left: like its f, but zero once it has arrived.
pub fn live_f(to_go: u32, back: u32) -> u32 {
    if to_go == 0 { 0 } else { to_go + back }
}

/// Whether the cell ahead of a vehicle on a bottom-row start is a wall or holds another vehicle.
pub fn starts_blocked(board: &Board, index: usize) -> bool {
    let vehicle = board.vehicles()[index];
    let wall = match vehicle.color {
        Color::RED => board.columns(),
        _ => 1,
    };
    vehicle.cell.column == wall || blocker(board, index).is_some()
}

/// The indices of the red or the blue vehicles of a bottom-row start, from the one furthest from its exit to the nearest.
pub fn from_the_rear(board: &Board, color: Color) -> impl DoubleEndedIterator<Item = usize> {
    let vehicles = board.vehicles();
    let index = move |place: usize| match color {
        Color::RED => place,
        _ => vehicles.len() - 1 - place,
    };
    let indices = (0..vehicles.len()).map(index);
    indices.filter(move |&index| vehicles[index].color == color)
}

/// The vehicle in the cell ahead of the one at `index`, on a bottom-row start.
pub fn blocker(board: &Board, index: usize) -> Option<usize> {
    let vehicle = board.vehicles()[index];
    let neighbour = match vehicle.color {
        Color::RED => index + 1,
        _ => index.checked_sub(1)?,
    };
    let ahead = board.vehicles().get(neighbour)?;
    (ahead.cell.column.abs_diff(vehicle.cell.column) == 1).then_some(neighbour)
}

fn f_values(board: &Board, s: Option<&RangeInclusive<u32>>) -> Vec<FValue> {
    let reds = board
        .vehicles()
        .iter()
        .filter(|vehicle| vehicle.color == Color::RED)
        .count() as u32;
    let blues = board.vehicles().len() as u32 - reds;
    let mut reds_seen = 0;
    let mut blues_seen = 0;
    let values = board.vehicles().iter().map(|vehicle| {
        let column = vehicle.cell.column;
        let (front, back) = if vehicle.color == Color::RED {
            reds_seen += 1;
            (board.columns() - column - (reds - reds_seen), reds_seen - 1)
        } else {
            blues_seen += 1;
            (column - blues_seen, blues - blues_seen)
        };
        // On one row nobody can overtake, so the queue behind counts unless the vehicle never moves.
        let queues = if board.rows() == 1 {
            front > 0
        } else {
            s.is_some_and(|s| s.contains(&column))
        };
        FValue {
            front,
            back,
            f: if queues { front + back } else { front },
            critical: false,
        }
    });
    values.collect()
}

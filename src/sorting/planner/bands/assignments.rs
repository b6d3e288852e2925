//! Lists the lane assignments of a board, and refutes some of them by counting cells.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use crate::sorting::analysis::road::{LaneGroup, lane_groups};
use crate::sorting::model::{Board, Cell, Finish};
use crate::sorting::planner::heuristic::{LaneAssignment, Region};

/// The most ways to divide the columns among the colours for which the planner examines each way on its own.
const MOST_ASSIGNMENTS: usize = 300;

/// Every way to divide the columns into one run per colour, in sorted order and each wide enough. Each sorted board fits one of them. None
/// if there are more than [`MOST_ASSIGNMENTS`].
pub fn all(board: &Board, finish: Finish) -> Option<Vec<LaneAssignment>> {
    if board.goal().is_road() {
        return Some(vec![LaneAssignment::of_road(board)]);
    }
    let capacity = finish.column_capacity(board.rows());
    let counts = board.color_counts();
    let mut reserved: u32 = counts
        .iter()
        .map(|(_, count)| count.div_ceil(capacity))
        .sum();
    let mut shares: Vec<Vec<Region>> = vec![Vec::new()];
    for (color, count) in counts {
        let needed = count.div_ceil(capacity);
        reserved -= needed;
        let widened = |regions: &Vec<Region>| {
            let first = regions.last().map_or(1, |region| region.columns.end() + 1);
            let latest = board.columns() - reserved;
            let earliest = if reserved == 0 {
                latest
            } else {
                first + needed - 1
            };
            let regions = regions.clone();
            (earliest..=latest).map(move |last| {
                [&regions[..], &[Region::new(color, count, first..=last)]].concat()
            })
        };
        shares = shares
            .iter()
            .flat_map(widened)
            .take(MOST_ASSIGNMENTS + 1)
            .collect();
    }
    (shares.len() <= MOST_ASSIGNMENTS).then(|| {
        shares
            .into_iter()
            .map(|regions| LaneAssignment { regions })
            .collect()
    })
}

/// Estimates how hard an assignment is to reach, to order the search. It grows with the distance that vehicles must travel, and with how
/// full their columns get.
pub fn difficulty(board: &Board, assignment: &LaneAssignment) -> u64 {
    let of_region = |region: &Region| {
        let own = board
            .vehicles()
            .iter()
            .filter(|vehicle| vehicle.color == region.color);
        let moves: u64 = own
            .map(|vehicle| u64::from(1 + region.distance_to_goal(Finish::AnyRow, vehicle.cell)))
            .sum();
        moves * u64::from(region.count) / region.columns.clone().count() as u64
    };
    assignment.regions.iter().map(of_region).sum()
}

/// Finds rows whose vehicles cannot all fit into their columns within `ticks`, even if vehicles could drive through
/// each other.
pub fn overfull(
    board: &Board,
    finish: Finish,
    assignment: &LaneAssignment,
    ticks: u32,
) -> Option<RangeInclusive<u32>> {
    let own_lanes = |region: &Region| LaneGroup {
        lanes: region.columns.clone().collect(),
        colors: vec![region.color],
    };
    let groups = match board.goal().is_road() {
        true => lane_groups(board),
        false => assignment.regions.iter().map(own_lanes).collect(),
    };
    groups.iter().find_map(|group| {
        // For each vehicle: the lowest and the highest row that it can end in, and its starting row.
        let mut reaches = Vec::new();
        for vehicle in board
            .vehicles()
            .iter()
            .filter(|vehicle| group.colors.contains(&vehicle.color))
        {
            let row = vehicle.cell.row;
            let distance = assignment
                .of(vehicle.color)
                .distance_to_goal(finish, vehicle.cell);
            let Some(spare) = ticks.div_ceil(vehicle.period).checked_sub(distance) else {
                return Some(row..=row);
            };
            reaches.push((
                row.saturating_sub(spare).max(1),
                row.saturating_add(spare).min(board.rows()),
                row,
            ));
        }
        reaches.sort_unstable();
        stranded(&reaches, |row| {
            group
                .lanes
                .iter()
                .filter(|&&lane| !board.is_fixed(Cell::new(lane, row)))
                .count()
        })
    })
}

/// Tests whether each vehicle can get a cell in a row that it can reach, with `width` cells to a row. `reaches` has
/// each vehicle's lowest, highest and starting row, sorted, which makes the greedy matching optimal. If not, gives the
/// starting rows of the vehicles that compete for too few cells.
fn stranded(
    reaches: &[(u32, u32, u32)],
    width: impl Fn(u32) -> usize,
) -> Option<RangeInclusive<u32>> {
    let mut waiting = BinaryHeap::new();
    let (mut first_rival, mut next, mut row) = (0, 0, 0);
    while next < reaches.len() || !waiting.is_empty() {
        row += 1;
        if waiting.is_empty() {
            first_rival = next;
        }
        while let Some(&(_, highest, _)) = reaches.get(next).filter(|(lowest, ..)| *lowest <= row) {
            waiting.push(Reverse(highest));
            next += 1;
        }
        if std::iter::from_fn(|| waiting.pop())
            .take(width(row))
            .any(|Reverse(highest)| highest < row)
        {
            let starts = reaches[first_rival..next].iter().map(|&(.., start)| start);
            return Some(starts.clone().min()?..=starts.max()?);
        }
    }
    None
}

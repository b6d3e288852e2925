//! The ways to share the columns among the colours, and what counting alone says against each.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use crate::sorting::model::{Board, Cell, Finish};
use crate::sorting::planner::heuristic::{Allotment, Region};

const MOST_ENDINGS: usize = 300;

/// Every way to give each colour in turn enough columns, with none left over, unless there are too many.
/// Each sorted board fits one of them.
pub fn all(board: &Board, finish: Finish) -> Option<Vec<Allotment>> {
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
                [
                    &regions[..],
                    &[Region {
                        color,
                        count,
                        columns: first..=last,
                    }],
                ]
                .concat()
            })
        };
        shares = shares
            .iter()
            .flat_map(widened)
            .take(MOST_ENDINGS + 1)
            .collect();
    }
    (shares.len() <= MOST_ENDINGS).then(|| {
        shares
            .into_iter()
            .map(|regions| Allotment { regions })
            .collect()
    })
}

/// For each region, a guess at how hard it is to fill: the more so the further its vehicles come, and the fuller it gets.
pub fn burdens(board: &Board, allotment: &Allotment) -> Vec<u64> {
    let burden = |region: &Region| {
        let own = board
            .vehicles()
            .iter()
            .filter(|vehicle| vehicle.color == region.color);
        let moves: u64 = own
            .map(|vehicle| u64::from(1 + region.shortfall(Finish::AnyRow, vehicle.cell)))
            .sum();
        moves * u64::from(region.count) / region.columns.clone().count() as u64
    };
    allotment.regions.iter().map(burden).collect()
}

/// Rows whose vehicles of one colour cannot all find room in their region within `ticks`, even if they never collide.
pub fn overfull(
    board: &Board,
    finish: Finish,
    allotment: &Allotment,
    ticks: u32,
) -> Option<RangeInclusive<u32>> {
    allotment.regions.iter().find_map(|region| {
        // The lowest and the highest row that each can end in, and its own.
        let mut reaches = Vec::new();
        for vehicle in board
            .vehicles()
            .iter()
            .filter(|vehicle| vehicle.color == region.color)
        {
            let Cell { row, .. } = vehicle.cell;
            let Some(spare) = ticks
                .div_ceil(vehicle.period)
                .checked_sub(region.shortfall(finish, vehicle.cell))
            else {
                return Some(row..=row);
            };
            reaches.push((
                row.saturating_sub(spare).max(1),
                row.saturating_add(spare).min(board.rows()),
                row,
            ));
        }
        reaches.sort_unstable();
        stranded(&reaches, region.columns.clone().count())
    })
}

/// Fills the rows from the bottom, `width` to a row, always with those who can go least far up. No other order places more.
/// If someone is left, gives the starting rows of all who have competed since a row last had room.
fn stranded(reaches: &[(u32, u32, u32)], width: usize) -> Option<RangeInclusive<u32>> {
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
            .take(width)
            .any(|Reverse(highest)| highest < row)
        {
            let starts = reaches[first_rival..next].iter().map(|&(.., start)| start);
            return Some(starts.clone().min()?..=starts.max()?);
        }
    }
    None
}

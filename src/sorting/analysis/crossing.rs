//! How many vehicles must cross the line between two columns, and how many can.
//!
//! A sorted layout is fixed, as far as columns go, by how many vehicles end left of each boundary.

use std::{collections::VecDeque, ops::RangeInclusive};

use super::travel::{FinalColumns, Travel};
use crate::sorting::model::{Board, Color};

/// The most states, each a boundary with a count of vehicles left of it, that the dynamic programme over all boundaries
/// may have.
const MOST_STATES: usize = 1_000_000;

/// The traffic over one boundary. The order puts the most overloaded last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Load {
    /// Crossings less capacity.
    pub excess: i64,
    /// The boundary is between this column and the next.
    pub column: u32,
    pub crossings: u32,
    pub capacity: u32,
}

/// The boundaries of a board that is to be sorted in some number of ticks.
pub struct Boundaries<'a> {
    travel: &'a Travel<'a>,
    final_columns: &'a FinalColumns,
    ticks: u32,
    /// By column, the rows in which someone can cross the line after it in the first tick.
    ready_rows: Vec<u32>,
}

/// The line after one column.
struct Boundary {
    column: u32,
    capacity: u32,
    /// How many vehicles can end left of it.
    counts_left: RangeInclusive<usize>,
    /// The colours in sorted order.
    shares: Vec<Share>,
}

/// One colour's part in a boundary's traffic.
struct Share {
    /// The vehicles of all earlier colours.
    earlier: usize,
    count: usize,
    started_left: usize,
    /// The crossings of the other colours, if this one straddles the boundary.
    others: usize,
}

impl Boundary {
    fn left_wall(groups: &[Vec<usize>]) -> Self {
        let mut earlier = 0;
        let share = |group: &Vec<usize>| {
            earlier += group.len();
            Share {
                earlier: earlier - group.len(),
                count: group.len(),
                started_left: 0,
                others: 0,
            }
        };
        Self {
            column: 0,
            capacity: 0,
            counts_left: 0..=0,
            shares: groups.iter().map(share).collect(),
        }
    }

    /// Colours before the one that straddles the line end wholly left of it, and those after it wholly right.
    fn count_others(&mut self) {
        let mut later_on_left: usize = self.shares.iter().map(|share| share.started_left).sum();
        let mut earlier_on_right = 0;
        for share in &mut self.shares {
            later_on_left -= share.started_left;
            share.others = earlier_on_right + later_on_left;
            earlier_on_right += share.count - share.started_left;
        }
    }

    /// The crossings when `share`'s colour straddles the boundary and `left` vehicles end left of it.
    fn load(&self, share: &Share, left: usize) -> Load {
        let crossings = (share.others + left.abs_diff(share.earlier + share.started_left)) as u32;
        Load {
            excess: i64::from(crossings) - i64::from(self.capacity),
            column: self.column,
            crossings,
            capacity: self.capacity,
        }
    }

    /// The load under the final layout that suits this boundary best.
    fn lightest(&self) -> Option<Load> {
        let straddling = |share: &Share| {
            let low = share.earlier.max(*self.counts_left.start());
            let high = (share.earlier + share.count).min(*self.counts_left.end());
            let unmoved = share.earlier + share.started_left;
            (low <= high).then(|| self.load(share, unmoved.clamp(low, high)))
        };
        self.shares.iter().filter_map(straddling).min()
    }
}

impl<'a> Boundaries<'a> {
    pub fn new(travel: &'a Travel<'a>, final_columns: &'a FinalColumns, ticks: u32) -> Self {
        Self {
            travel,
            final_columns,
            ticks,
            ready_rows: ready_rows(travel.board),
        }
    }

    /// The busiest boundary and the crossings of all together, if each may choose its own final layout.
    pub fn each_at_best(&self) -> (Option<Load>, u64) {
        let mut busiest = None;
        let mut crossings = 0;
        self.for_each(|boundary| {
            let load = boundary.lightest();
            busiest = busiest.max(load);
            crossings += load.map_or(0, |load| u64::from(load.crossings));
        });
        (busiest, crossings)
    }

    /// Whether the final layouts are few enough for [`Self::busiest_at_best`] and [`Self::fewest_crossings`].
    pub fn can_agree(&self) -> bool {
        let leftmost = self.final_columns.leftmost.iter();
        let choices = leftmost.zip(&self.final_columns.rightmost);
        let states: usize = choices.map(|(left, right)| (right - left) as usize).sum();
        states + self.travel.board.columns() as usize <= MOST_STATES
    }

    /// The most overloaded boundary, in the final layout where that overload is least.
    pub fn busiest_at_best(&self) -> Option<Load> {
        self.least_cost(None, |worst: Option<Load>, load| {
            Some(worst.max(Some(load)))
        })?
    }

    /// The fewest crossings of all boundaries together, in any final layout that overloads none.
    pub fn fewest_crossings(&self) -> Option<u64> {
        self.least_cost(0, |sum: u64, load| {
            (load.excess <= 0).then_some(sum + u64::from(load.crossings))
        })
    }

    /// The least that any final layout costs, by dynamic programming over the columns. `add` gives the cost after one
    /// more boundary, or `None` to forbid its load.
    fn least_cost<Cost: Copy + Ord>(
        &self,
        nothing: Cost,
        add: impl Fn(Cost, Load) -> Option<Cost>,
    ) -> Option<Cost> {
        // The least cost so far for each count of vehicles left of the last boundary, by rising count.
        let mut reached: Vec<(usize, Cost)> = vec![(0, nothing)];
        self.for_each(|boundary| {
            let mut unseen = reached.iter().copied().peekable();
            // A sliding-window minimum over the counts that can come before.
            let mut window: VecDeque<(usize, Cost)> = VecDeque::new();
            let mut next = Vec::new();
            let mut group = 0;
            for left in boundary.counts_left.clone() {
                while left > boundary.shares[group].earlier + boundary.shares[group].count {
                    group += 1;
                }
                let share = &boundary.shares[group];
                let before = self.counts_before(left, group, share);
                while let Some(state) = unseen.next_if(|state| state.0 <= *before.end()) {
                    while window.pop_back_if(|last| last.1 >= state.1).is_some() {}
                    window.push_back(state);
                }
                while window
                    .pop_front_if(|first| first.0 < *before.start())
                    .is_some()
                {}
                let load = boundary.load(share, left);
                let cost = window.front().and_then(|&(_, cost)| add(cost, load));
                next.extend(cost.map(|cost| (left, cost)));
            }
            reached = next;
        });
        reached.last().map(|&(_, cost)| cost)
    }

    /// How many vehicles can end before a column, if `left` end in or before it and the last is of `group`.
    fn counts_before(&self, left: usize, group: usize, share: &Share) -> RangeInclusive<usize> {
        let board = self.travel.board;
        let room = self.travel.finish.column_capacity(board.rows()) as usize;
        let may_be_empty = match board.vehicles()[self.travel.groups[group][0]].color {
            Color::BLUE => left == share.count,
            Color::RED => left == share.earlier,
            _ => true,
        };
        left.saturating_sub(room).max(share.earlier)
            ..=left.saturating_sub(usize::from(!may_be_empty))
    }

    /// Visits the line after each column, the right wall included.
    fn for_each(&self, mut visit: impl FnMut(&Boundary)) {
        let Travel { board, groups, .. } = self.travel;
        let mut boundary = Boundary::left_wall(groups);
        let per_two_ticks = board.rows().saturating_mul(self.ticks / 2);
        for column in 1..=board.columns() {
            for (share, group) in boundary.shares.iter_mut().zip(groups) {
                let is_here = |&&vehicle: &&usize| board.vehicles()[vehicle].cell.column == column;
                share.started_left += group[share.started_left..]
                    .iter()
                    .take_while(is_here)
                    .count();
            }
            boundary.count_others();
            let after = |ends: &[u32], count: usize| {
                count
                    + ends[count..]
                        .iter()
                        .take_while(|&&end| end == column)
                        .count()
            };
            let fewest = after(&self.final_columns.rightmost, *boundary.counts_left.start());
            let most = after(&self.final_columns.leftmost, *boundary.counts_left.end());
            let in_odd_tick = self.ticks % 2 * self.ready_rows[column as usize];
            boundary.column = column;
            boundary.counts_left = fewest..=most;
            boundary.capacity = per_two_ticks.saturating_add(in_odd_tick);
            visit(&boundary);
        }
    }
}

/// By column, the rows with exactly one vehicle beside the line after it.
fn ready_rows(board: &Board) -> Vec<u32> {
    let mut ready = vec![0; board.columns() as usize + 1];
    let mut last_columns: Vec<Option<u32>> = vec![None; board.rows() as usize + 1];
    for vehicle in board.vehicles() {
        let column = vehicle.cell.column;
        ready[column as usize] += 1;
        if last_columns[vehicle.cell.row as usize].replace(column) == Some(column - 1) {
            ready[column as usize - 1] -= 1;
        } else {
            ready[column as usize - 1] += 1;
        }
    }
    ready
}

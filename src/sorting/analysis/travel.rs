//! Where vehicles can end in so many ticks, if they never collide.

use std::{cmp::Reverse, collections::BinaryHeap, ops::RangeInclusive};

use crate::sorting::model::{Board, Color, Finish};

/// The columns between which each vehicle of the sorted board stands, counting vehicles from the left.
pub struct FinalColumns {
    pub leftmost: Vec<u32>,
    pub rightmost: Vec<u32>,
}

/// Why travel alone takes longer than the ticks allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shortfall {
    /// This vehicle cannot get down to the bottom row.
    Descent { vehicle: usize },
    /// This vehicle cannot get to `column`, and earlier colours need a column as far right as the one before.
    Behind { vehicle: usize, column: u32 },
    /// Some vehicles of the colour of `vehicle` can end only in `columns`, which cannot hold them all.
    Crowded {
        vehicle: usize,
        columns: RangeInclusive<u32>,
        count: u32,
    },
    /// Only `able` vehicles of this one's colour can get to `column`, too few to fill the way to its wall.
    Gap {
        vehicle: usize,
        column: u32,
        able: u32,
    },
}

/// Where a plan of `ticks` ticks can end, or `None` if travel alone takes longer.
pub fn final_columns(board: &Board, finish: Finish, ticks: u32) -> Option<FinalColumns> {
    Travel::new(board, finish).final_columns(ticks).ok()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wall {
    Left,
    Right,
}

/// The columns in which a vehicle can end, counted from one wall.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Reach {
    first: u32,
    last: u32,
    vehicle: usize,
}

/// The board without collisions: vehicles only have to end somewhere sorted.
pub struct Travel<'a> {
    pub board: &'a Board,
    pub finish: Finish,
    /// The vehicles of each colour from left to right, colours in sorted order.
    pub groups: Vec<Vec<usize>>,
}

impl<'a> Travel<'a> {
    pub fn new(board: &'a Board, finish: Finish) -> Self {
        let vehicles = board.vehicles();
        let of_color = |(color, _): (Color, u32)| {
            (0..vehicles.len())
                .filter(|&index| vehicles[index].color == color)
                .collect()
        };
        Self {
            board,
            finish,
            groups: board.color_counts().into_iter().map(of_color).collect(),
        }
    }

    pub fn final_columns(&self, ticks: u32) -> Result<FinalColumns, Shortfall> {
        let mut leftmost = self.packed(ticks, Wall::Left)?;
        let mut rightmost = self.packed(ticks, Wall::Right)?;
        let blues = self.check_gapless(ticks, Wall::Left, &leftmost)?;
        let reds = self.check_gapless(ticks, Wall::Right, &rightmost)?;
        rightmost.reverse();
        for column in &mut rightmost {
            *column = self.counted_from(Wall::Right, *column);
        }
        // Label `i` of an exit colour ends within `i` columns of its wall.
        for (end, label) in rightmost.iter_mut().zip(1..=blues) {
            *end = label.min(*end);
        }
        for (end, label) in leftmost.iter_mut().rev().zip(1..=reds) {
            *end = (self.board.columns() + 1).saturating_sub(label).max(*end);
        }
        Ok(FinalColumns {
            leftmost,
            rightmost,
        })
    }

    fn counted_from(&self, wall: Wall, column: u32) -> u32 {
        match wall {
            Wall::Left => column,
            Wall::Right => self.board.columns() + 1 - column,
        }
    }

    fn groups_from(&self, wall: Wall) -> Vec<&[usize]> {
        let mut groups: Vec<&[usize]> = self.groups.iter().map(Vec::as_slice).collect();
        if wall == Wall::Right {
            groups.reverse();
        }
        groups
    }

    /// The reaches of `group`, nearest to the wall first.
    fn reaches(&self, group: &[usize], ticks: u32, wall: Wall) -> Result<Vec<Reach>, Shortfall> {
        let mut reaches = Vec::with_capacity(group.len());
        for &vehicle in group {
            let start = self.board.vehicles()[vehicle];
            let descent = match self.finish {
                Finish::BottomRow => start.cell.row - 1,
                Finish::AnyRow => 0,
            };
            let moves = ticks.div_ceil(start.period);
            let range = moves
                .checked_sub(descent)
                .ok_or(Shortfall::Descent { vehicle })?;
            let column = self.counted_from(wall, start.cell.column);
            reaches.push(Reach {
                first: column.saturating_sub(range),
                last: column.saturating_add(range).min(self.board.columns()),
                vehicle,
            });
        }
        reaches.sort_unstable();
        Ok(reaches)
    }

    /// The final column of each vehicle, counted from `wall`, with everyone as near it as `ticks` ticks allow.
    fn packed(&self, ticks: u32, wall: Wall) -> Result<Vec<u32>, Shortfall> {
        let capacity = self.finish.column_capacity(self.board.rows()) as usize;
        let mut ends = Vec::with_capacity(self.board.vehicles().len());
        let mut column = 0;
        for group in self.groups_from(wall) {
            let reaches = self.reaches(group, ticks, wall)?;
            let first_open = column + 1;
            // Earliest deadline first fills each column as full as any assignment can.
            let mut coming = reaches.iter().zip(0..).peekable();
            let mut waiting: BinaryHeap<Reverse<(u32, usize)>> = BinaryHeap::new();
            while coming.peek().is_some() || !waiting.is_empty() {
                column += 1;
                while let Some((reach, place)) = coming.next_if(|next| next.0.first <= column) {
                    waiting.push(Reverse((reach.last, place)));
                }
                for Reverse((last, place)) in std::iter::from_fn(|| waiting.pop()).take(capacity) {
                    if last < column {
                        // If anything fits from one wall it fits from both, and the left is tried first.
                        return Err(self.crowding(&reaches, reaches[place], first_open));
                    }
                    ends.push(column);
                }
            }
        }
        Ok(ends)
    }

    /// Why `stranded`, one of `reaches`, found no place from column `first_open` on.
    fn crowding(&self, reaches: &[Reach], stranded: Reach, first_open: u32) -> Shortfall {
        let Reach { vehicle, last, .. } = stranded;
        if last < first_open {
            return Shortfall::Behind {
                vehicle,
                column: first_open,
            };
        }
        let capacity = self.finish.column_capacity(self.board.rows());
        let confined = reaches.iter().rev().filter(|reach| reach.last <= last);
        let firsts: Vec<u32> = confined.map(|reach| reach.first.max(first_open)).collect();
        let count_from = |first: u32| firsts.partition_point(|&other| other >= first) as u32;
        let is_overfull = |&first: &u32| count_from(first) > capacity * (last - first + 1);
        let first = firsts.iter().copied().find(is_overfull);
        let first = first.unwrap_or(first_open);
        Shortfall::Crowded {
            vehicle,
            columns: first..=last,
            count: count_from(first),
        }
    }

    /// Checks that the colour which leaves by `wall` has no gap in `packed`, and counts its vehicles.
    fn check_gapless(&self, ticks: u32, wall: Wall, packed: &[u32]) -> Result<u32, Shortfall> {
        let color = match wall {
            Wall::Left => Color::BLUE,
            Wall::Right => Color::RED,
        };
        let is_of_color = |group: &&[usize]| self.board.vehicles()[group[0]].color == color;
        let Some(group) = self.groups_from(wall).into_iter().find(is_of_color) else {
            return Ok(0);
        };
        match (0..group.len()).find(|&ahead| packed[ahead] as usize > ahead + 1) {
            Some(able) => Err(Shortfall::Gap {
                vehicle: self.reaches(group, ticks, wall)?[able].vehicle,
                column: self.counted_from(wall, able as u32 + 1),
                able: able as u32,
            }),
            None => Ok(group.len() as u32),
        }
    }
}

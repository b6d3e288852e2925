//! The moves between rows that passing forces.

use rustc_hash::FxHashMap;

use crate::sorting::model::{Board, Color, Finish};

/// The fewest moves up or down in any plan. Vehicles that never leave their row keep their order, so their colours
/// must be in order already.
pub fn row_changes(board: &Board, finish: Finish) -> u64 {
    let mut by_height: FxHashMap<u64, Row> = FxHashMap::default();
    for vehicle in board.vehicles() {
        let height = u64::from(vehicle.cell.row - 1);
        by_height.entry(height).or_default().push(vehicle.color);
    }
    let changes = |(height, row): (u64, Row)| match finish {
        Finish::AnyRow => row.leavers(),
        Finish::BottomRow if height == 0 => 2 * row.leavers(),
        Finish::BottomRow => height * row.vehicles,
    };
    by_height.into_iter().map(changes).sum()
}

/// A row's longest subsequence in sorted order, by patience sorting.
#[derive(Default)]
struct Row {
    vehicles: u64,
    /// For each length, the least colour in which such a subsequence can end.
    tails: Vec<Color>,
}

impl Row {
    fn push(&mut self, color: Color) {
        self.vehicles += 1;
        let length = self.tails.partition_point(|&tail| tail <= color);
        match self.tails.get_mut(length) {
            Some(tail) => *tail = color,
            None => self.tails.push(color),
        }
    }

    fn leavers(&self) -> u64 {
        self.vehicles - self.tails.len() as u64
    }
}

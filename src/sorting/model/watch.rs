//! Noticing the first sorted tick of a run, without a look at the whole board in most ticks.

use super::{Board, Cell, Color, Finish};

/// Boards with fewer columns than this many for each vehicle, and a few more, are tested as they are.
const SPARSE_COLUMNS_PER_VEHICLE: u32 = 4;
const SPARE_COLUMNS: u32 = 64;

/// Answers "sorted?" for one board, tick after tick.
#[derive(Clone, Debug)]
pub struct SortWatch {
    finish: Finish,
    /// No sorted board has a blue vehicle right of this column, or a red one left of that.
    last_blue_column: u32,
    first_red_column: u32,
    /// The vehicle that was last seen out of place. It usually still is.
    straggler: usize,
}

impl SortWatch {
    pub fn new(board: &Board, finish: Finish) -> Self {
        let count = |color: Color| {
            board
                .vehicles()
                .iter()
                .filter(|vehicle| vehicle.color == color)
                .count() as u32
        };
        Self {
            finish,
            last_blue_column: count(Color::BLUE),
            first_red_column: (board.columns() + 1).saturating_sub(count(Color::RED)),
            straggler: 0,
        }
    }

    /// Whether `board` is sorted with each vehicle on the cell that `cell_of` gives.
    pub fn is_sorted(&mut self, board: &Board, cell_of: impl Fn(usize) -> Cell) -> bool {
        let (vehicles, goal) = (board.vehicles(), board.goal());
        let is_out_of_place = |&index: &usize| match vehicles[index].color {
            color if goal.is_road() => !goal.allows(color, cell_of(index).column),
            Color::BLUE => cell_of(index).column > self.last_blue_column,
            Color::RED => cell_of(index).column < self.first_red_column,
            _ => false,
        };
        let mut suspects = (self.straggler..vehicles.len()).chain(0..self.straggler);
        if let Some(straggler) = suspects.find(is_out_of_place) {
            self.straggler = straggler;
            return false;
        }
        let placed = vehicles
            .iter()
            .enumerate()
            .map(|(index, vehicle)| (vehicle.color, cell_of(index)));
        let count = vehicles.len() as u32;
        if goal.is_road() || board.columns() <= SPARSE_COLUMNS_PER_VEHICLE * count + SPARE_COLUMNS {
            goal.is_reached(board.columns(), self.finish, placed)
        } else {
            self.is_sorted_when_squeezed(board.columns(), &placed.collect::<Vec<_>>())
        }
    }

    /// The full test takes time in the board's width. Empty columns between the outermost `n` on
    /// each side change nothing, so on a wide, sparse board they are squeezed out first.
    fn is_sorted_when_squeezed(&self, columns: u32, placed: &[(Color, Cell)]) -> bool {
        let count = placed.len() as u32;
        let mut middle: Vec<u32> = placed.iter().map(|(_, cell)| cell.column).collect();
        middle.retain(|&column| column > count && column <= columns - count);
        middle.sort_unstable();
        let width = 3 * count + 2;
        let squeezed = |column: u32| match column {
            _ if column <= count => column,
            _ if column > columns - count => width - (columns - column),
            _ => count + 2 + middle.partition_point(|&other| other < column) as u32,
        };
        let moved = placed
            .iter()
            .map(|&(color, cell)| (color, Cell::new(squeezed(cell.column), cell.row)));
        self.finish.is_reached(width, moved)
    }
}

//! Counts the vehicles that end between another and that one's ramp.

use crate::sorting::model::{Board, Cell, Passage, RoadExit, is_in_the_way};

/// The final cells of a road's vehicles, row by row.
pub struct Crossings {
    /// The exit that each vehicle takes.
    exits: Vec<Option<RoadExit>>,
    /// For each row from the first, the vehicles and the drivers who take no part that end in it.
    rows: Vec<Vec<Passage>>,
    /// The pairs of which one is in the other's way.
    pub count: usize,
}

impl Crossings {
    /// No vehicle has a final cell yet. None on a board where nobody can be in the way.
    pub fn new(board: &Board) -> Option<Self> {
        let (goal, columns) = (board.goal(), board.columns());
        if !goal.has_inner_exit_lane(columns) {
            return None;
        }
        let mut rows = vec![Vec::new(); board.rows() as usize];
        for cell in board.fixed() {
            rows[cell.row as usize - 1]
                .push((cell.column, goal.exit_taken(None, cell.column, columns)));
        }
        let vehicles = board.vehicles().iter();
        let exits = vehicles.map(|own| goal.exit_taken(Some(own.color), own.cell.column, columns));
        Some(Self {
            exits: exits.collect(),
            rows,
            count: 0,
        })
    }

    /// The crossings of vehicles that end on `cells`.
    pub fn of_ends(board: &Board, cells: &[Cell]) -> usize {
        Self::new(board).map_or(0, |mut crossings| {
            cells
                .iter()
                .enumerate()
                .for_each(|(vehicle, &cell)| crossings.add(vehicle, cell));
            crossings.count
        })
    }

    /// The pairs that `vehicle` is part of, if it ends on `cell`.
    pub fn at(&self, vehicle: usize, cell: Cell) -> usize {
        let own = (cell.column, self.exits[vehicle]);
        let crosses = |&&other: &&Passage| is_in_the_way(own, other) || is_in_the_way(other, own);
        self.rows[cell.row as usize - 1]
            .iter()
            .filter(crosses)
            .count()
    }

    pub fn add(&mut self, vehicle: usize, cell: Cell) {
        self.count += self.at(vehicle, cell);
        self.rows[cell.row as usize - 1].push((cell.column, self.exits[vehicle]));
    }

    pub fn remove(&mut self, vehicle: usize, cell: Cell) {
        let row = &mut self.rows[cell.row as usize - 1];
        let own = (cell.column, self.exits[vehicle]);
        if let Some(index) = row.iter().position(|&other| other == own) {
            row.swap_remove(index);
            self.count -= self.at(vehicle, cell);
        }
    }
}

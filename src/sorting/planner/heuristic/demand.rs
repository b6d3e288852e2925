//! A potential field that draws empty cells towards blocked vehicles. The longer one has waited, the further its field
//! reaches.

use super::grid::RolloutGrid;

pub struct Demand {
    /// For each cell of the grid, how strongly blocked vehicles attract empty cells there. It falls by 1 with each cell of distance.
    strength: Vec<f32>,
    is_empty: bool,
}

impl Demand {
    pub fn new(grid: &RolloutGrid) -> Self {
        Self {
            strength: vec![0.0; grid.holders.len()],
            is_empty: true,
        }
    }

    pub fn clear(&mut self) {
        if !self.is_empty {
            self.strength.fill(0.0);
            self.is_empty = true;
        }
    }

    /// Records that a blocked vehicle wants the cell `place` emptied, and attracts empty cells from up to `reach` cells away.
    pub fn add_source(&mut self, place: usize, reach: f32) {
        if reach > self.strength[place] {
            self.strength[place] = reach;
            self.is_empty = false;
        }
    }

    /// Spreads each blocked vehicle's attraction on empty cells over the grid, weaker with distance. It is a two-pass distance transform.
    pub fn spread(&mut self, grid: &RolloutGrid) {
        if self.is_empty {
            return;
        }
        let places = || (1..=grid.size.rows).flat_map(|row| grid.places(row));
        let mut relax = |place: usize| {
            for neighbour in grid.around(place as u32) {
                let passed_on = self.strength[neighbour] - 1.0;
                if passed_on > self.strength[place] {
                    self.strength[place] = passed_on;
                }
            }
        };
        places().for_each(&mut relax);
        places().rev().for_each(&mut relax);
    }

    /// How much nearer an empty cell gets to a blocked vehicle that needs it, if another vehicle moves into it from `from` to `to`.
    pub fn pull(&self, from: usize, to: usize) -> f32 {
        self.strength[from] - self.strength[to]
    }
}

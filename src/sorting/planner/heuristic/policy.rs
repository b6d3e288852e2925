//! The greedy policy for one tick: each empty cell goes to the move into it that has the highest score.

use super::{
    grid::{EMPTY, RIGHT, RolloutGrid},
    scoring::{ScoredMove, Scorer},
    weights::Weights,
};

/// On a huge board, moves are scored only for vehicles within this many columns of one that is blocked or in a wrong row.
const BLOCKAGE_RADIUS: usize = 4;
/// The cost of scoring one vehicle's four moves, in work units.
const SCORING_WORK: u64 = 130;
/// What each cell of the board adds to the cost of one tick of the policy, in work units.
pub const CELL_WORK: u64 = 12;

/// The greedy policy, with the buffers that it reuses from tick to tick.
pub struct Policy {
    scorer: Scorer,
    is_selective: bool,
    /// The vehicles whose moves are scored in this tick. That is all of them, or on a huge board only those near a blocked one.
    scored_vehicles: Vec<u16>,
    moves: Vec<ScoredMove>,
    /// The vehicles that simply step towards their targets in this tick, because nothing near them is blocked.
    unscored_vehicles: Vec<u16>,
    /// For each column, one more than the last tick in which a vehicle near it was blocked. The table is padded by
    /// [`BLOCKAGE_RADIUS`] columns.
    blockages: Vec<u32>,
}

impl Policy {
    pub fn new(grid: &RolloutGrid, weights: Weights, is_selective: bool) -> Self {
        Self {
            scorer: Scorer::new(grid, weights),
            is_selective,
            scored_vehicles: (0..grid.cars.len() as u16).collect(),
            moves: Vec::new(),
            unscored_vehicles: Vec::new(),
            blockages: vec![0; grid.size.columns as usize + 1 + 2 * BLOCKAGE_RADIUS],
        }
    }

    /// Moves the vehicles on `grid` by one tick, and returns the work units spent.
    pub fn tick(&mut self, grid: &mut RolloutGrid) -> u64 {
        if self.is_selective {
            self.select_vehicles(grid);
        }
        self.scorer
            .rank_moves(grid, &self.scored_vehicles, &mut self.moves);
        for scored in &self.moves {
            grid.try_move(scored.vehicle.into(), scored.step.into());
        }
        for &vehicle in &self.unscored_vehicles {
            let vehicle = usize::from(vehicle);
            grid.try_move(vehicle, grid.cars[vehicle].heading());
        }
        grid.now += 1;
        self.scored_vehicles.len() as u64 * SCORING_WORK + grid.size.cells() * CELL_WORK
    }

    /// Saves time on a huge board by choosing which vehicles get their moves scored: only those within
    /// [`BLOCKAGE_RADIUS`] columns of a vehicle that is blocked or in a row that runs the wrong way.
    fn select_vehicles(&mut self, grid: &RolloutGrid) {
        let stamp = grid.now + 1;
        self.unscored_vehicles.clear();
        for (car, vehicle) in grid.cars.iter().zip(0..).filter(|(car, _)| car.to_go != 0) {
            let lane = grid.lane(car.cell.row);
            let is_in_lane = if car.heading() == RIGHT {
                lane >= 0.0
            } else {
                lane <= 0.0
            };
            let holder = grid.holders[grid.around(car.place)[car.heading()]];
            let leader = grid.cars.get(usize::from(holder));
            if !is_in_lane || leader.is_some_and(|other| other.to_go.signum() != car.to_go.signum())
            {
                self.blockages[car.cell.column as usize..][..=2 * BLOCKAGE_RADIUS].fill(stamp);
            } else if holder == EMPTY {
                self.unscored_vehicles.push(vehicle);
            }
        }
        self.scored_vehicles.clear();
        for column in 1..=grid.size.columns as usize {
            if self.blockages[column + BLOCKAGE_RADIUS] == stamp {
                let places = (1..=grid.size.rows).map(|row| grid.places(row).start + column - 1);
                let holders = places.map(|place| grid.holders[place]);
                self.scored_vehicles
                    .extend(holders.filter(|&holder| holder < EMPTY));
            }
        }
        self.unscored_vehicles.retain(|&vehicle| {
            let column = grid.cars[usize::from(vehicle)].cell.column as usize;
            self.blockages[column + BLOCKAGE_RADIUS] != stamp
        });
    }
}

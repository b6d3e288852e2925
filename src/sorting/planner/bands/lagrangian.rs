//! Proves a deadline infeasible by Lagrangian relaxation, which succeeds on counting arguments that SAT solvers are
//! slow at.
//!
//! The constraint "each cell is claimed at most once in each tick" gets a multiplier, which a path pays for each claim.
//! The vehicles of a legal plan together pay at most the sum of all multipliers. So if their cheapest paths, each found
//! alone, cost more than that sum, there is no plan.
//!
//! The multipliers come from accelerated subgradient ascent on a softmin of the path costs. Only the final check, which
//! is in integers, counts as the proof.

use std::ops::Add;

use crate::sorting::model::{Board, Cell, Color};

/// The step size with which each iteration adjusts the Lagrange multipliers, before it is divided by the deadline in
/// ticks. Larger steps make them oscillate.
const STEP: f64 = 1.5;
/// Subgradient iterations between two integer checks of whether the multipliers prove infeasibility.
const CHECK_EVERY: u32 = 25;
/// The integer check multiplies each Lagrange multiplier by this and rounds it down.
const PRECISION: f64 = 1000.0;
/// The search for a proof of infeasibility gives up once no cell is expected to hold more than 1 plus this many
/// vehicles, because the relaxed problem is then solvable.
const TOLERANCE: f64 = 0.002;
/// The path cost from a cell with no way to a goal. It is small enough that adding two does not overflow.
const UNREACHABLE: u64 = u64::MAX / 4;

/// The vehicles of one colour. Their periods are ignored, which can only weaken the bound.
struct ColorGroup {
    starts: Vec<usize>,
    /// For each cell, whether a vehicle of this colour may end there.
    is_goal: Vec<bool>,
}

/// The planning problem with collisions priced and not forbidden, which gives a lower bound. Its tables have an entry
/// for each tick and cell, and a border of unusable cells round the board.
pub struct Relaxation {
    groups: Vec<ColorGroup>,
    is_road: Vec<bool>,
    /// The difference in table index between a cell and its neighbour in the next column.
    stride: usize,
    ticks: usize,
}

impl Relaxation {
    pub fn new(board: &Board, ticks: u32, is_goal: impl Fn(Color, Cell) -> bool) -> Self {
        let stride = board.rows() + 2;
        let cells = || {
            (0..board.columns() + 2)
                .flat_map(move |column| (0..stride).map(move |row| Cell::new(column, row)))
        };
        let is_road = |cell: Cell| board.size().contains(cell) && !board.is_fixed(cell);
        let group = |(color, _): (Color, u32)| {
            let own = board
                .vehicles()
                .iter()
                .filter(|vehicle| vehicle.color == color);
            ColorGroup {
                starts: own
                    .map(|vehicle| (vehicle.cell.column * stride + vehicle.cell.row) as usize)
                    .collect(),
                is_goal: cells()
                    .map(|cell| is_road(cell) && is_goal(color, cell))
                    .collect(),
            }
        };
        Self {
            groups: board.color_counts().into_iter().map(group).collect(),
            is_road: cells().map(is_road).collect(),
            stride: stride as usize,
            ticks: ticks as usize,
        }
    }

    /// Returns whether multipliers that prove the deadline infeasible were found, and how many iterations that took.
    pub fn refutes(&self, most_iterations: u32) -> (bool, u32) {
        let mut multipliers = vec![0.0; self.is_road.len() * (self.ticks + 1)];
        let mut lookahead = multipliers.clone();
        for iteration in 0..most_iterations {
            if iteration % CHECK_EVERY == 0 && self.is_proven_by(&multipliers) {
                return (true, iteration);
            }
            let claims = self.claims(&lookahead);
            if claims.iter().all(|&claims| claims < 1.0 + TOLERANCE) {
                return (false, iteration);
            }
            // Nesterov's momentum.
            let momentum = f64::from(iteration) / f64::from(iteration + 3);
            for ((multiplier, lookahead), claims) in
                multipliers.iter_mut().zip(&mut lookahead).zip(claims)
            {
                let next =
                    (*lookahead + STEP / self.ticks as f64 * (claims - 1.0).min(1.0)).max(0.0);
                *lookahead = next + momentum * (next - *multiplier);
                *multiplier = next;
            }
        }
        (false, most_iterations)
    }

    fn is_proven_by(&self, multipliers: &[f64]) -> bool {
        let multipliers: Vec<u64> = multipliers
            .iter()
            .map(|multiplier| u64::from((multiplier * PRECISION) as u32))
            .collect();
        let path_costs = |group: &ColorGroup| {
            let cheapest = self.cost_to_goal(group, &multipliers, UNREACHABLE, u64::min, |a, b| {
                (a + b).min(UNREACHABLE)
            });
            group
                .starts
                .iter()
                .map(|&start| u128::from(cheapest[start]))
                .sum::<u128>()
        };
        self.groups.iter().map(path_costs).sum::<u128>() > multipliers.iter().sum::<u64>().into()
    }

    /// Backward dynamic programming: for each tick and cell, the value of all paths from there to a goal. `then` combines the claims along
    /// one path, and `or` combines alternative paths.
    fn cost_to_goal<T: Copy>(
        &self,
        group: &ColorGroup,
        claims: &[T],
        none: T,
        or: impl Fn(T, T) -> T,
        then: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let cells = self.is_road.len();
        let mut values = vec![none; claims.len()];
        for cell in (0..cells).filter(|&cell| group.is_goal[cell]) {
            values[self.ticks * cells + cell] = claims[self.ticks * cells + cell];
        }
        for first in (0..self.ticks).rev().map(|tick| tick * cells) {
            for at in (0..cells)
                .filter(|&cell| self.is_road[cell])
                .map(|cell| first + cell)
            {
                let moves = self
                    .around(at)
                    .map(|to| then(claims[to], values[to + cells]));
                values[at] = then(claims[at], moves.into_iter().fold(values[at + cells], &or));
            }
        }
        values
    }

    fn around(&self, at: usize) -> [usize; 4] {
        [at - 1, at + 1, at - self.stride, at + self.stride]
    }

    /// The expected number of vehicles that use each cell in each tick, if each takes a path with a probability
    /// proportional to exp(-cost).
    fn claims(&self, multipliers: &[f64]) -> Vec<f64> {
        let cells = self.is_road.len();
        let weights: Vec<f64> = multipliers
            .iter()
            .map(|&multiplier| {
                if multiplier == 0.0 {
                    1.0
                } else {
                    (-multiplier).exp()
                }
            })
            .collect();
        let mut claims = vec![0.0; multipliers.len()];
        for group in &self.groups {
            let cost_to_goal = self.cost_to_goal(group, &weights, 0.0, f64::add, |a, b| a * b);
            // The summed weight of all paths from the starts to each tick and cell, the claim on that cell included.
            let mut so_far = vec![0.0; multipliers.len()];
            for &start in &group.starts {
                so_far[start] = weights[start] / cost_to_goal[start];
                claims[start] += 1.0;
            }
            for first in (0..self.ticks).map(|tick| tick * cells) {
                for at in (0..cells)
                    .filter(|&cell| self.is_road[cell])
                    .map(|cell| first + cell)
                {
                    let entering =
                        self.around(at).map(|from| so_far[from]).iter().sum::<f64>() * weights[at];
                    claims[at] += entering * cost_to_goal[at + cells];
                    claims[at + cells] += (so_far[at] + entering) * cost_to_goal[at + cells];
                    so_far[at + cells] = (so_far[at] + entering) * weights[at + cells];
                }
            }
        }
        claims
    }
}

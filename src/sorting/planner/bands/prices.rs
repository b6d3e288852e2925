//! Refutes an ending by prices, where a SAT solver would drown in counting.
//!
//! Put a price on claiming each cell in each tick. No cell is claimed twice, so all vehicles together pay at most the
//! sum of the prices. If their cheapest paths alone cost more than that, there is no plan.
//!
//! To find such prices, each vehicle spreads itself over all its paths, favouring the cheap ones, and whatever is then
//! claimed more than once grows dearer. Only the last check, in whole numbers, is the proof.

use std::ops::Add;

use crate::sorting::model::{Board, Cell, Color};

/// What a price gains for a claim too many, over the ticks of a path. A larger step would swing.
const STEP: f64 = 1.5;
/// Rounds between two checks, and the parts of a unit that a check counts prices in.
const CHECK_EVERY: u32 = 25;
const PRECISION: f64 = 1000.0;
/// With no cell claimed this much too often, the vehicles fit, as fractions, and no prices can refute them.
const TOLERANCE: f64 = 0.002;
const UNREACHABLE: u64 = u64::MAX / 4;

/// The vehicles of one colour. Periods only take paths away, so they are left out.
struct Group {
    starts: Vec<usize>,
    /// By cell.
    is_goal: Vec<bool>,
}

/// Tables have an entry for each tick and cell, with a border of cells that nobody can use.
pub struct Market {
    groups: Vec<Group>,
    is_road: Vec<bool>,
    /// From a cell to the one beside it.
    stride: usize,
    ticks: usize,
}

impl Market {
    pub fn new(board: &Board, ticks: u32, is_goal: impl Fn(Color, Cell) -> bool) -> Self {
        let stride = board.rows() + 2;
        let cells = || {
            (0..board.columns() + 2)
                .flat_map(move |column| (0..stride).map(move |row| Cell::new(column, row)))
        };
        let group = |(color, _): (Color, u32)| {
            let own = board
                .vehicles()
                .iter()
                .filter(|vehicle| vehicle.color == color);
            Group {
                starts: own
                    .map(|vehicle| (vehicle.cell.column * stride + vehicle.cell.row) as usize)
                    .collect(),
                is_goal: cells()
                    .map(|cell| board.size().contains(cell) && is_goal(color, cell))
                    .collect(),
            }
        };
        Self {
            groups: board.color_counts().into_iter().map(group).collect(),
            is_road: cells().map(|cell| board.size().contains(cell)).collect(),
            stride: stride as usize,
            ticks: ticks as usize,
        }
    }

    /// Whether prices that prove the vehicles late are found within so many rounds, and the rounds that were used.
    pub fn refutes(&self, most_rounds: u32) -> (bool, u32) {
        let mut prices = vec![0.0; self.is_road.len() * (self.ticks + 1)];
        let mut ahead = prices.clone();
        for round in 0..most_rounds {
            if round % CHECK_EVERY == 0 && self.is_proven_by(&prices) {
                return (true, round);
            }
            let claims = self.claims(&ahead);
            if claims.iter().all(|&claims| claims < 1.0 + TOLERANCE) {
                return (false, round);
            }
            // Nesterov's momentum.
            let momentum = f64::from(round) / f64::from(round + 3);
            for ((price, ahead), claims) in prices.iter_mut().zip(&mut ahead).zip(claims) {
                let next = (*ahead + STEP / self.ticks as f64 * (claims - 1.0).min(1.0)).max(0.0);
                *ahead = next + momentum * (next - *price);
                *price = next;
            }
        }
        (false, most_rounds)
    }

    fn is_proven_by(&self, prices: &[f64]) -> bool {
        let prices: Vec<u64> = prices
            .iter()
            .map(|price| u64::from((price * PRECISION) as u32))
            .collect();
        let paid = |group: &Group| {
            let cheapest = self.onward(group, &prices, UNREACHABLE, u64::min, |a, b| {
                (a + b).min(UNREACHABLE)
            });
            group
                .starts
                .iter()
                .map(|&start| u128::from(cheapest[start]))
                .sum::<u128>()
        };
        self.groups.iter().map(paid).sum::<u128>() > prices.iter().sum::<u64>().into()
    }

    /// For each tick and cell, the value of all paths from there to a goal: `then` joins a path's claims, and `or` the paths.
    fn onward<T: Copy>(
        &self,
        group: &Group,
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

    /// How often each cell is claimed in each tick, when a path's share falls by the factor e for each unit of its price.
    fn claims(&self, prices: &[f64]) -> Vec<f64> {
        let cells = self.is_road.len();
        let weights: Vec<f64> = prices
            .iter()
            .map(|&price| if price == 0.0 { 1.0 } else { (-price).exp() })
            .collect();
        let mut claims = vec![0.0; prices.len()];
        for group in &self.groups {
            let onward = self.onward(group, &weights, 0.0, f64::add, |a, b| a * b);
            // Of the paths up to each tick and cell, with its own claim.
            let mut so_far = vec![0.0; prices.len()];
            for &start in &group.starts {
                so_far[start] = weights[start] / onward[start];
                claims[start] += 1.0;
            }
            for first in (0..self.ticks).map(|tick| tick * cells) {
                for at in (0..cells)
                    .filter(|&cell| self.is_road[cell])
                    .map(|cell| first + cell)
                {
                    let entering =
                        self.around(at).map(|from| so_far[from]).iter().sum::<f64>() * weights[at];
                    claims[at] += entering * onward[at + cells];
                    claims[at + cells] += (so_far[at] + entering) * onward[at + cells];
                    so_far[at + cells] = (so_far[at] + entering) * weights[at + cells];
                }
            }
        }
        claims
    }
}

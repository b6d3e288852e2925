//! One vehicle's cheapest way through space and time, given a price for each cell in each tick.
//!
//! A vehicle claims the cell it stands on and, while moving, the cell it enters. The collision rule then says only
//! that no cell is claimed twice in one tick.

use crate::model::{Cell, Size};

/// Columns searched in each tick, around the vehicle's last path. A fixed width lets the compiler use SIMD.
const WIDTH: usize = 16;
const HALF: usize = WIDTH / 2;
/// Guard entries at each end of a row of costs, for a window that shifts and a move that adds to the shift.
const GUARD: usize = 2;
const FORBIDDEN: f32 = 1e18;

type Costs = [f32; WIDTH + 2 * GUARD];

/// A value for each cell in each tick, with a margin beyond both walls.
pub struct Field<T> {
    size: Size,
    stride: usize,
    pub values: Vec<T>,
}

impl<T: Copy> Field<T> {
    pub fn new(size: Size, ticks: u32, inside: T, margin: T) -> Self {
        let mut row = vec![margin; size.columns as usize + WIDTH];
        row[HALF..HALF + size.columns as usize].fill(inside);
        Self {
            size,
            stride: row.len(),
            values: row.repeat((ticks as usize + 1) * size.rows as usize),
        }
    }

    #[inline]
    pub fn index(&self, tick: usize, cell: Cell) -> usize {
        (tick * self.size.rows as usize + cell.row as usize - 1) * self.stride
            + HALF
            + cell.column as usize
            - 1
    }

    /// The values in `row` from `HALF` columns left of `centre`.
    #[inline]
    fn window(&self, tick: usize, centre: u32, row: usize) -> &[T] {
        let start = self.index(tick, Cell::new(centre, row as u32 + 1)) - HALF;
        &self.values[start..start + WIDTH]
    }
}

impl Field<f32> {
    pub fn prices(size: Size, ticks: u32) -> Self {
        Self::new(size, ticks, 0.0, FORBIDDEN)
    }
}

/// What moves cost, apart from the cells that they claim.
pub struct Fares {
    /// By row, from the bottom.
    pub left: Vec<f32>,
    pub right: Vec<f32>,
    pub vertical: f32,
}

/// Scratch space for routing.
#[derive(Default)]
pub struct Router {
    /// The cheapest arrival in each tick and row that leaves the vehicle free to move.
    costs: Vec<Costs>,
    centres: Vec<u32>,
}

/// The cells that a path claims, with their ticks.
pub fn claims(path: &[Cell]) -> impl Iterator<Item = (usize, Cell)> {
    let entered = path
        .windows(2)
        .enumerate()
        .filter(|(_, pair)| pair[0] != pair[1])
        .map(|(tick, pair)| (tick, pair[1]));
    path.iter().copied().enumerate().chain(entered)
}

impl Router {
    /// The work in routing one vehicle, in cells visited.
    pub fn work(size: Size, ticks: u32) -> u64 {
        u64::from(ticks + 1) * u64::from(size.rows) * WIDTH as u64
    }

    /// Replaces `path` with the cheapest one near it. `ending` prices the last cell.
    pub fn reroute(
        &mut self,
        path: &mut [Cell],
        period: u32,
        prices: &Field<f32>,
        fares: &Fares,
        ending: impl Fn(Cell) -> f32,
    ) {
        let (rows, last) = (prices.size.rows as usize, path.len() - 1);
        self.centres.clear();
        self.centres.extend(path.iter().map(|cell| cell.column));
        self.costs.clear();
        self.costs
            .resize(path.len() * rows, [FORBIDDEN; WIDTH + 2 * GUARD]);
        self.costs[path[0].row as usize - 1][GUARD + HALF] = 0.0;
        if period == 1 {
            let (mut before, mut later) = self.costs.split_at_mut(rows);
            for (tick, centres) in (1..).zip(self.centres.array_windows()) {
                let (now, rest) = later.split_at_mut(rows);
                advance(before, now, tick, *centres, prices, fares);
                (before, later) = (now, rest);
            }
        } else {
            for tick in 1..=last {
                for cell in self.window_cells(tick, prices.size) {
                    let (cost, ..) = self.best_arrival(tick, cell, period as usize, prices, fares);
                    let slot = GUARD + HALF + cell.column as usize - self.centres[tick] as usize;
                    self.costs[tick * rows + cell.row as usize - 1][slot] = cost;
                }
            }
        }

        let totals = self
            .window_cells(last, prices.size)
            .map(|cell| (self.cost(last, cell, rows) + ending(cell), cell));
        let (_, mut cell) = totals
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or((0.0, path[0]));
        let mut tick = last;
        while tick > 0 {
            let (_, earlier, source) = match period {
                1 => (0.0, tick - 1, self.source(tick, cell, prices, fares)),
                _ => self.best_arrival(tick, cell, period as usize, prices, fares),
            };
            path[earlier + 1..=tick].fill(cell);
            (tick, cell) = (earlier, source);
        }
    }

    fn window_cells(&self, tick: usize, size: Size) -> impl Iterator<Item = Cell> + use<> {
        let centre = self.centres[tick];
        let columns =
            centre.saturating_sub(HALF as u32).max(1)..=size.columns.min(centre + HALF as u32 - 1);
        columns.flat_map(move |column| (1..=size.rows).map(move |row| Cell::new(column, row)))
    }

    fn cost(&self, tick: usize, cell: Cell, rows: usize) -> f32 {
        let slot = (GUARD + HALF + cell.column as usize).wrapping_sub(self.centres[tick] as usize);
        self.costs[tick * rows + cell.row as usize - 1]
            .get(slot)
            .copied()
            .unwrap_or(FORBIDDEN)
    }

    /// The cheapest way to stand on `cell` at `tick`: its cost, and the tick and cell it continues from.
    fn best_arrival(
        &self,
        tick: usize,
        cell: Cell,
        period: usize,
        prices: &Field<f32>,
        fares: &Fares,
    ) -> (f32, usize, Cell) {
        let (rows, row) = (prices.size.rows as usize, cell.row as usize - 1);
        let price = |tick: usize| prices.values[prices.index(tick, cell)];
        let mut stay = price(tick);
        let mut best = (self.cost(tick - 1, cell, rows) + stay, tick - 1, cell);
        // A move is followed by its rest, which only the end of the plan cuts short.
        for departure in (tick.saturating_sub(period)..tick).rev() {
            stay += price(departure);
            if departure + period != tick && tick + 1 != self.centres.len() {
                continue;
            }
            let sources = [
                (Cell::new(cell.column - 1, cell.row), fares.right[row]),
                (Cell::new(cell.column + 1, cell.row), fares.left[row]),
                (Cell::new(cell.column, cell.row - 1), fares.vertical),
                (Cell::new(cell.column, cell.row + 1), fares.vertical),
            ];
            for (source, fare) in sources
                .into_iter()
                .filter(|&(source, _)| prices.size.contains(source))
            {
                let cost = self.cost(departure, source, rows) + fare + stay;
                if cost < best.0 {
                    best = (cost, departure, source);
                }
            }
        }
        best
    }

    /// [`Self::best_arrival`] for a vehicle with period 1: the cell that it comes from.
    fn source(&self, tick: usize, cell: Cell, prices: &Field<f32>, fares: &Fares) -> Cell {
        let (rows, row) = (prices.size.rows as usize, cell.row as usize - 1);
        let before = &self.costs[(tick - 1) * rows..tick * rows];
        let slot = GUARD + HALF + cell.column as usize - self.centres[tick - 1] as usize;
        let cost = |row: usize| before.get(row).map_or(FORBIDDEN, |costs| costs[slot]);
        let entering = prices.values[prices.index(tick - 1, cell)];
        let mut best = (before[row][slot], cell);
        for (cost, column, row) in [
            (
                before[row][slot - 1] + fares.right[row],
                cell.column - 1,
                cell.row,
            ),
            (
                before[row][slot + 1] + fares.left[row],
                cell.column + 1,
                cell.row,
            ),
            (
                cost(row.wrapping_sub(1)) + fares.vertical,
                cell.column,
                cell.row - 1,
            ),
            (cost(row + 1) + fares.vertical, cell.column, cell.row + 1),
        ] {
            if cost + entering < best.0 {
                best = (cost + entering, Cell::new(column, row));
            }
        }
        best.1
    }
}

/// [`Router::best_arrival`] for a whole tick of a vehicle with period 1, whose window moves between `centres`.
#[inline(never)]
fn advance(
    before: &[Costs],
    now: &mut [Costs],
    tick: usize,
    centres: [u32; 2],
    prices: &Field<f32>,
    fares: &Fares,
) {
    const WALL: Costs = [FORBIDDEN; WIDTH + 2 * GUARD];
    let (centre, at) = (
        centres[1],
        (GUARD + centres[1] as usize - centres[0] as usize).clamp(1, 3),
    );
    let cheaper = |a: f32, b: f32| if a < b { a } else { b };
    for (row, now) in now.iter_mut().enumerate() {
        let from = |row: usize, at: usize| &before.get(row).unwrap_or(&WALL)[at..at + WIDTH];
        let (here, left, right) = (from(row, at), from(row, at - 1), from(row, at + 1));
        let (below, above) = (from(row.wrapping_sub(1), at), from(row + 1, at));
        let (entering, standing) = (
            prices.window(tick - 1, centre, row),
            prices.window(tick, centre, row),
        );
        let (rightwards, leftwards, vertical) = (fares.right[row], fares.left[row], fares.vertical);
        // A plain loop into a local array, which the compiler always turns into SIMD; `array::from_fn` it may not.
        let mut costs = [0.0; WIDTH];
        for i in 0..WIDTH {
            let sideways = cheaper(left[i] + rightwards, right[i] + leftwards);
            let moving = cheaper(sideways, cheaper(below[i], above[i]) + vertical) + entering[i];
            costs[i] = cheaper(here[i], moving) + standing[i];
        }
        now[GUARD..GUARD + WIDTH].copy_from_slice(&costs);
    }
}

//! Finds one vehicle's cheapest path in the time-expanded grid, by dynamic programming in a window round its previous
//! path.

use std::ops::RangeInclusive;

use super::congestion::{CongestionCosts, FORBIDDEN, MARGIN};
use crate::sorting::model::{Cell, Size};

/// Columns searched in each tick, around the vehicle's previous path. A fixed width lets the compiler use SIMD.
const WIDTH: usize = 8;
const _: () = assert!(WIDTH <= 2 * MARGIN);
/// Rows searched above the highest and below the lowest row of the vehicle's previous path.
const SPARE_ROWS: u32 = 2;
/// How many entries of padding each row of the path costs has at both ends, so that reading a neighbouring column stays
/// in bounds.
const GUARD: usize = 2;
/// The cost of searching one row in one tick, in work units.
const ROW_WORK: u64 = 8;
/// The fixed cost of each tick in the search for one vehicle's cheapest path, whatever the number of rows, in work
/// units.
const TICK_WORK: u64 = 24;
/// Multiplies [`ROW_WORK`] for a vehicle with a period above 1, whose search does not use SIMD.
const SLOW_WORK: u64 = 25;
/// How many entries of the congestion table fit in a processor's cache. Routing is estimated to slow down in proportion beyond that.
const CACHED_ENTRIES: u64 = 700_000;

type Costs = [f32; WIDTH + 2 * GUARD];
const UNREACHED: Costs = [FORBIDDEN; WIDTH + 2 * GUARD];

/// The cost of a move to the left and to the right in one row, before congestion costs. A move between rows costs 1.
#[derive(Clone, Copy)]
pub struct MoveCosts {
    pub left: f32,
    pub right: f32,
}

/// The last step of a path to some cell and tick, with the cost of the whole path.
struct Arrival {
    cost: f32,
    /// The tick at which the vehicle stood on `source`, before this step.
    tick: usize,
    source: Cell,
}

pub struct Router {
    /// The costs of moving along each row, from the bottom row up.
    move_costs: Vec<MoveCosts>,
    /// The dynamic programme's table: for each tick and searched cell, the cost in moves of the cheapest path there. A row of `FORBIDDEN`
    /// separates the ticks.
    costs: Vec<Costs>,
    /// The column of the vehicle's previous path in each tick, on which the search window is centred.
    centres: Vec<u32>,
    /// The path search looks only at some columns round the vehicle's previous path. This many of them lie left of that
    /// path.
    behind: usize,
    lowest_row: u32,
    height: usize,
}

impl Router {
    pub fn new(move_costs: Vec<MoveCosts>) -> Self {
        Self {
            move_costs,
            costs: Vec::new(),
            centres: Vec::new(),
            behind: WIDTH / 2,
            lowest_row: 1,
            height: 0,
        }
    }

    /// An estimate of the work units for routing one vehicle whose previous path spans two rows.
    pub fn work(size: Size, ticks: u32) -> u64 {
        let height = size.rows.min(2 + 2 * SPARE_ROWS);
        work(size, ticks, height.into())
    }

    /// Replaces `path` with the cheapest one near it, and returns the work units spent. `final_cost` is the cost of ending on a cell.
    pub fn reroute(
        &mut self,
        path: &mut [Cell],
        period: u32,
        congestion: &CongestionCosts,
        final_cost: impl Fn(Cell) -> f32,
    ) -> u64 {
        let last = path.len() - 1;
        let period = period as usize;
        self.surround(path, congestion.size.rows);
        for tick in 1..=last {
            if period == 1 {
                self.advance(tick, congestion);
                continue;
            }
            for row in self.rows() {
                let entry = self.entry(tick, row);
                self.costs[entry] = UNREACHED;
            }
            for cell in self.window(tick, congestion) {
                let cost = self.best_arrival(tick, cell, period, congestion).cost;
                self.set_cost(tick, cell, cost);
            }
        }

        let total = |cell: Cell| (self.cost(last, cell) + final_cost(cell), cell);
        let totals = self.window(last, congestion).map(total);
        let cheapest = totals.min_by(|a, b| a.0.total_cmp(&b.0));
        let mut cell = cheapest.map_or(path[last], |(_, cell)| cell);
        let mut tick = last;
        while tick > 0 {
            if period == 1 {
                path[tick] = cell;
                cell = self.source(tick, cell, congestion);
                tick -= 1;
            } else {
                let arrival = self.best_arrival(tick, cell, period, congestion);
                path[arrival.tick + 1..=tick].fill(cell);
                cell = arrival.source;
                tick = arrival.tick;
            }
        }
        let slowness = if period == 1 { 1 } else { SLOW_WORK };
        work(congestion.size, last as u32, slowness * self.height as u64)
    }

    /// Limits the path search to the cells near `path`, on a board with `rows` rows, and resets their costs.
    fn surround(&mut self, path: &[Cell], rows: u32) {
        self.centres.clear();
        self.centres.extend(path.iter().map(|cell| cell.column));
        // An even window has no middle, so it leans to each side in turn.
        self.behind = WIDTH - 1 - self.behind;
        let lowest = path.iter().map(|cell| cell.row).min().unwrap_or(1);
        let highest = path.iter().map(|cell| cell.row).max().unwrap_or(1);
        self.lowest_row = lowest.saturating_sub(SPARE_ROWS).max(1);
        self.height = (rows.min(highest + SPARE_ROWS) + 1 - self.lowest_row) as usize;
        let entries = path.len() * (self.height + 1) + 1;
        self.costs.resize(entries.max(self.costs.len()), UNREACHED);
        for costs in self.costs[..entries].iter_mut().step_by(self.height + 1) {
            *costs = UNREACHED;
        }
        self.costs[1..=self.height].fill(UNREACHED);
        self.set_cost(0, path[0], 0.0);
    }

    fn rows(&self) -> RangeInclusive<u32> {
        self.lowest_row..=self.lowest_row + self.height as u32 - 1
    }

    /// The cells of the search window in `tick`.
    fn window(
        &self,
        tick: usize,
        congestion: &CongestionCosts,
    ) -> impl Iterator<Item = Cell> + use<> {
        let first = self.centres[tick].saturating_sub(self.behind as u32).max(1);
        let last = self.centres[tick] + (WIDTH - 1 - self.behind) as u32;
        let rows = self.rows();
        (first..=last.min(congestion.size.columns))
            .flat_map(move |column| rows.clone().map(move |row| Cell::new(column, row)))
    }

    /// The index in `costs` for `row` at `tick`. The row must be in the search window or next to it.
    #[inline]
    fn entry(&self, tick: usize, row: u32) -> usize {
        tick * (self.height + 1) + (row + 1 - self.lowest_row) as usize
    }

    /// The index of `column` within one row of the router's search window at `tick`. It is out of bounds for a column outside the window.
    #[inline]
    fn slot(&self, tick: usize, column: u32) -> usize {
        (GUARD + self.behind + column as usize).wrapping_sub(self.centres[tick] as usize)
    }

    fn cost(&self, tick: usize, cell: Cell) -> f32 {
        let costs = &self.costs[self.entry(tick, cell.row)];
        let cost = costs.get(self.slot(tick, cell.column));
        cost.copied().unwrap_or(FORBIDDEN)
    }

    fn set_cost(&mut self, tick: usize, cell: Cell, cost: f32) {
        let entry = self.entry(tick, cell.row);
        let slot = self.slot(tick, cell.column);
        self.costs[entry][slot] = cost;
    }

    /// The four cells from which one move leads to `cell`, each with the cost of that move.
    #[inline]
    fn approaches(&self, cell: Cell) -> [(Cell, f32); 4] {
        let move_cost = self.move_costs[cell.row as usize - 1];
        [
            (Cell::new(cell.column - 1, cell.row), move_cost.right),
            (Cell::new(cell.column + 1, cell.row), move_cost.left),
            (Cell::new(cell.column, cell.row - 1), 1.0),
            (Cell::new(cell.column, cell.row + 1), 1.0),
        ]
    }

    /// The last step, a move or a wait, of the cheapest path that has a vehicle with this `period` on `cell` at `tick`.
    fn best_arrival(
        &self,
        tick: usize,
        cell: Cell,
        period: usize,
        congestion: &CongestionCosts,
    ) -> Arrival {
        let mut stay = congestion.cost(tick, cell);
        let mut best = Arrival {
            cost: self.cost(tick - 1, cell) + stay,
            tick: tick - 1,
            source: cell,
        };
        // A move is followed by its rest, which only the end of the plan cuts short.
        let is_last = tick + 1 == self.centres.len();
        if tick < period && !is_last {
            return best;
        }
        for departure in (tick.saturating_sub(period)..tick).rev() {
            stay += congestion.cost(departure, cell);
            if departure + period != tick && !is_last {
                continue;
            }
            for (source, move_cost) in self.approaches(cell) {
                let cost = self.cost(departure, source) + move_cost + stay;
                if cost < best.cost {
                    best = Arrival {
                        cost,
                        tick: departure,
                        source,
                    };
                }
            }
        }
        best
    }

    /// The cell at `tick - 1` on the cheapest path to `cell` at `tick`, for a vehicle with period 1.
    #[inline]
    fn source(&self, tick: usize, cell: Cell, congestion: &CongestionCosts) -> Cell {
        let entry = self.entry(tick - 1, cell.row);
        let slot = self.slot(tick - 1, cell.column);
        let here = &self.costs[entry];
        let costs = [
            here[slot - 1],
            here[slot + 1],
            self.costs[entry - 1][slot],
            self.costs[entry + 1][slot],
        ];
        let entering = congestion.cost(tick - 1, cell);
        let mut least = here[slot];
        let mut best = cell;
        for ((source, move_cost), cost) in self.approaches(cell).into_iter().zip(costs) {
            if cost + move_cost + entering < least {
                least = cost + move_cost + entering;
                best = source;
            }
        }
        best
    }

    /// Computes the path costs of the whole search window at `tick` from those a tick earlier, for a vehicle with period 1.
    #[inline]
    fn advance(&mut self, tick: usize, congestion: &CongestionCosts) {
        let centre = self.centres[tick];
        let shifted = GUARD + centre as usize - self.centres[tick - 1] as usize;
        let at = shifted.clamp(GUARD - 1, GUARD + 1);
        let corner = Cell::new(centre, self.lowest_row);
        let mut entered = congestion.index(tick - 1, corner) - self.behind;
        let mut stood = congestion.index(tick, corner) - self.behind;
        let first = self.entry(tick, self.lowest_row);
        let (earlier, now) = self.costs.split_at_mut(first);
        let before = earlier[first - self.height - 2..].array_windows();
        let move_costs = &self.move_costs[self.lowest_row as usize - 1..];
        let cheaper = |a: f32, b: f32| if a < b { a } else { b };
        for (([below, here, above], now), move_cost) in before.zip(now).zip(move_costs) {
            let entering = &congestion.costs[entered..entered + WIDTH];
            let standing = &congestion.costs[stood..stood + WIDTH];
            // A plain loop into a local array, which the compiler always turns into SIMD.
            let mut costs = [0.0; WIDTH];
            for i in 0..WIDTH {
                let sideways = cheaper(
                    here[at + i - 1] + move_cost.right,
                    here[at + i + 1] + move_cost.left,
                );
                let vertical = cheaper(below[at + i], above[at + i]) + 1.0;
                let moving = cheaper(sideways, vertical) + entering[i];
                costs[i] = cheaper(here[at + i], moving) + standing[i];
            }
            now[GUARD..GUARD + WIDTH].copy_from_slice(&costs);
            entered += congestion.stride();
            stood += congestion.stride();
        }
    }
}

/// The work units for routing one vehicle over `rows` rows in each of `ticks` ticks.
fn work(size: Size, ticks: u32, rows: u64) -> u64 {
    let slowness = 1 + CongestionCosts::entries(size, ticks) / CACHED_ENTRIES;
    slowness * u64::from(ticks + 1) * (TICK_WORK + ROW_WORK * rows)
}

//! One vehicle's cheapest way through space and time, near its last one.

use std::ops::RangeInclusive;

use super::tolls::{FORBIDDEN, MARGIN, Tolls};
use crate::sorting::model::{Cell, Size};

/// Columns searched in each tick, around the last path. A fixed width lets the compiler use SIMD.
const WIDTH: usize = 8;
const _: () = assert!(WIDTH <= 2 * MARGIN);
/// Rows searched above and below those of the last path.
const SPARE_ROWS: u32 = 2;
/// Guard entries at each end of a row of costs, for a window that shifts and a move that adds to the shift.
const GUARD: usize = 2;
/// The work for each row searched in a tick, and for the rest of the tick.
const ROW_WORK: u64 = 8;
const TICK_WORK: u64 = 24;
/// How many times the work a row is for a vehicle with a period, which has no SIMD.
const SLOW_WORK: u64 = 25;
/// The tolls that fit in a processor's cache. Each time as many again make routing as much slower again.
const CACHED_ENTRIES: u64 = 700_000;

type Costs = [f32; WIDTH + 2 * GUARD];
const UNREACHED: Costs = [FORBIDDEN; WIDTH + 2 * GUARD];

/// What a move along one row costs, apart from the cells that it claims. A move between rows costs 1.
#[derive(Clone, Copy)]
pub struct Fare {
    pub left: f32,
    pub right: f32,
}

/// A way to arrive somewhere.
struct Arrival {
    cost: f32,
    /// The tick and cell that it continues from.
    tick: usize,
    source: Cell,
}

pub struct Router {
    /// By row, from the bottom.
    fares: Vec<Fare>,
    /// The cheapest arrival in each tick and row that leaves the vehicle free to move. An unreached row lies between
    /// the ticks.
    costs: Vec<Costs>,
    /// The last path's column in each tick.
    centres: Vec<u32>,
    /// The columns searched left of the centre.
    behind: usize,
    lowest_row: u32,
    height: usize,
}

impl Router {
    pub fn new(fares: Vec<Fare>) -> Self {
        Self {
            fares,
            costs: Vec::new(),
            centres: Vec::new(),
            behind: WIDTH / 2,
            lowest_row: 1,
            height: 0,
        }
    }

    /// About the work of routing one vehicle that keeps to two rows.
    pub fn work(size: Size, ticks: u32) -> u64 {
        let height = size.rows.min(2 + 2 * SPARE_ROWS);
        work(size, ticks, height.into())
    }

    /// Replaces `path` with the cheapest one near it, and returns the work. `ending` prices the last cell.
    pub fn reroute(
        &mut self,
        path: &mut [Cell],
        period: u32,
        tolls: &Tolls,
        ending: impl Fn(Cell) -> f32,
    ) -> u64 {
        let last = path.len() - 1;
        let period = period as usize;
        self.surround(path, tolls.size.rows);
        for tick in 1..=last {
            if period == 1 {
                self.advance(tick, tolls);
                continue;
            }
            for row in self.rows() {
                let entry = self.entry(tick, row);
                self.costs[entry] = UNREACHED;
            }
            for cell in self.window(tick, tolls) {
                let cost = self.best_arrival(tick, cell, period, tolls).cost;
                self.set_cost(tick, cell, cost);
            }
        }

        let total = |cell: Cell| (self.cost(last, cell) + ending(cell), cell);
        let totals = self.window(last, tolls).map(total);
        let cheapest = totals.min_by(|a, b| a.0.total_cmp(&b.0));
        let mut cell = cheapest.map_or(path[last], |(_, cell)| cell);
        let mut tick = last;
        while tick > 0 {
            if period == 1 {
                path[tick] = cell;
                cell = self.source(tick, cell, tolls);
                tick -= 1;
            } else {
                let arrival = self.best_arrival(tick, cell, period, tolls);
                path[arrival.tick + 1..=tick].fill(cell);
                cell = arrival.source;
                tick = arrival.tick;
            }
        }
        let slowness = if period == 1 { 1 } else { SLOW_WORK };
        work(tolls.size, last as u32, slowness * self.height as u64)
    }

    /// Lays the search out around `path`, on a board with `rows` rows.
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

    /// The cells searched in `tick`.
    fn window(&self, tick: usize, tolls: &Tolls) -> impl Iterator<Item = Cell> + use<> {
        let first = self.centres[tick].saturating_sub(self.behind as u32).max(1);
        let last = self.centres[tick] + (WIDTH - 1 - self.behind) as u32;
        let rows = self.rows();
        (first..=last.min(tolls.size.columns))
            .flat_map(move |column| rows.clone().map(move |row| Cell::new(column, row)))
    }

    /// The index in `costs` of a searched row, or of one next to those.
    #[inline]
    fn entry(&self, tick: usize, row: u32) -> usize {
        tick * (self.height + 1) + (row + 1 - self.lowest_row) as usize
    }

    /// The index of `column` in a row of costs, which may be out of its bounds.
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

    /// The cells from which a move leads to `cell`, each with its fare.
    #[inline]
    fn approaches(&self, cell: Cell) -> [(Cell, f32); 4] {
        let fare = self.fares[cell.row as usize - 1];
        [
            (Cell::new(cell.column - 1, cell.row), fare.right),
            (Cell::new(cell.column + 1, cell.row), fare.left),
            (Cell::new(cell.column, cell.row - 1), 1.0),
            (Cell::new(cell.column, cell.row + 1), 1.0),
        ]
    }

    /// The cheapest way to stand on `cell` at `tick`.
    fn best_arrival(&self, tick: usize, cell: Cell, period: usize, tolls: &Tolls) -> Arrival {
        let mut stay = tolls.price(tick, cell);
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
            stay += tolls.price(departure, cell);
            if departure + period != tick && !is_last {
                continue;
            }
            for (source, fare) in self.approaches(cell) {
                let cost = self.cost(departure, source) + fare + stay;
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

    /// [`Self::best_arrival`] for a vehicle with period 1: the cell that it comes from.
    #[inline]
    fn source(&self, tick: usize, cell: Cell, tolls: &Tolls) -> Cell {
        let entry = self.entry(tick - 1, cell.row);
        let slot = self.slot(tick - 1, cell.column);
        let here = &self.costs[entry];
        let costs = [
            here[slot - 1],
            here[slot + 1],
            self.costs[entry - 1][slot],
            self.costs[entry + 1][slot],
        ];
        let entering = tolls.price(tick - 1, cell);
        let mut least = here[slot];
        let mut best = cell;
        for ((source, fare), cost) in self.approaches(cell).into_iter().zip(costs) {
            if cost + fare + entering < least {
                least = cost + fare + entering;
                best = source;
            }
        }
        best
    }

    /// [`Self::best_arrival`] for a whole tick of a vehicle with period 1.
    #[inline]
    fn advance(&mut self, tick: usize, tolls: &Tolls) {
        let centre = self.centres[tick];
        let shifted = GUARD + centre as usize - self.centres[tick - 1] as usize;
        let at = shifted.clamp(GUARD - 1, GUARD + 1);
        let corner = Cell::new(centre, self.lowest_row);
        let mut entered = tolls.index(tick - 1, corner) - self.behind;
        let mut stood = tolls.index(tick, corner) - self.behind;
        let first = self.entry(tick, self.lowest_row);
        let (earlier, now) = self.costs.split_at_mut(first);
        let before = earlier[first - self.height - 2..].array_windows();
        let fares = &self.fares[self.lowest_row as usize - 1..];
        let cheaper = |a: f32, b: f32| if a < b { a } else { b };
        for (([below, here, above], now), fare) in before.zip(now).zip(fares) {
            let entering = &tolls.prices[entered..entered + WIDTH];
            let standing = &tolls.prices[stood..stood + WIDTH];
            // A plain loop into a local array, which the compiler always turns into SIMD.
            let mut costs = [0.0; WIDTH];
            for i in 0..WIDTH {
                let sideways = cheaper(here[at + i - 1] + fare.right, here[at + i + 1] + fare.left);
                let vertical = cheaper(below[at + i], above[at + i]) + 1.0;
                let moving = cheaper(sideways, vertical) + entering[i];
                costs[i] = cheaper(here[at + i], moving) + standing[i];
            }
            now[GUARD..GUARD + WIDTH].copy_from_slice(&costs);
            entered += tolls.stride();
            stood += tolls.stride();
        }
    }
}

/// The work of routing one vehicle over `rows` rows in each of `ticks` ticks.
fn work(size: Size, ticks: u32, rows: u64) -> u64 {
    let slowness = 1 + Tolls::entries(size, ticks) / CACHED_ENTRIES;
    slowness * u64::from(ticks + 1) * (TICK_WORK + ROW_WORK * rows)
}

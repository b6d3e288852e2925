//! Shorter plans by negotiated congestion, the method of the PathFinder circuit router (McMurchie and Ebeling).
//!
//! Every vehicle takes its cheapest path within a fixed number of ticks, collisions allowed. Contested cells grow
//! dearer round by round until someone finds another way. When nobody collides the plan is kept, the deadline moves
//! up, and the vehicles that it makes late negotiate again.

use std::sync::Arc;

use super::{
    layout::{Layout, Region},
    route::{Fares, Field, Router, claims},
};
use crate::{
    model::{Board, Cell, Color, Finish},
    planner::{
        Plan, Solution,
        control::Budget,
        schedule::{Hop, schedule},
    },
    random::Rng,
};

/// Cells that routing may visit for one board, which takes about half a second.
const WORK: u64 = 200_000_000;
/// Cells times ticks that fit in the tables.
const MOST_CELL_TICKS: u64 = 8_000_000;

// The values below were tuned on half-full random boards; prices are in moves.
/// The first deadline, as a multiple of the bound.
const HOPE: f32 = 1.6;
/// Colours get their final columns as if this multiple of the bound were all the time there is.
const REACH: f32 = 1.1;
/// Each new deadline takes this part of the gap to the bound away.
const STEPS_TO_BOUND: u32 = 16;
/// The extra fare for driving against an outer row's direction, which keeps opposing streams apart.
const WRONG_WAY_TOLL: f32 = 0.3;
const FIRST_LATENESS: f32 = 4.0;
const FIRST_FILLING_REWARD: f32 = 3.0;
/// What a collision adds to its cell's history, on average.
const GRUDGE: f32 = 0.3;
/// Every so many rounds everyone reroutes, and history fades to this share.
const FULL_ROUND_EVERY: u32 = 4;
const MEMORY: f32 = 0.99;

pub fn shorten(solution: &mut Solution, budget: &Budget) {
    let (board, finish, bound) = (
        Arc::clone(&solution.board),
        solution.finish,
        solution.bound.ticks,
    );
    let vehicles = board.vehicles().len() as u64;
    let mut work = WORK.min(vehicles * vehicles * 200_000);
    let Some(plan) = solution
        .shared_plan()
        .cloned()
        .filter(|_| solution.is_open())
    else {
        return;
    };

    // Starting afresh finds the better structure, but on a dense board it has no chance.
    let hoped = (bound as f32 * HOPE) as u32 + 2;
    if hoped < plan.ticks() && is_affordable(&board, hoped, work) {
        let mut share = work / 4 * 3;
        let layout = Layout::within_reach(&board, finish, bound.max((bound as f32 * REACH) as u32));
        let mut talks = Talks::afresh(&board, finish, layout, hoped);
        if talks.settle(&mut share, budget) {
            work = work / 4 + share;
            return talks.press_on(solution, work, budget);
        }
        work /= 4;
    }
    if is_affordable(&board, plan.ticks(), work) {
        Talks::resuming(&board, finish, &plan).press_on(solution, work, budget);
    }
}

/// `plan` after each vehicle in turn has taken the way with the fewest moves that the others leave open.
pub fn without_fidgeting(
    board: &Arc<Board>,
    finish: Finish,
    plan: &Plan,
    budget: &Budget,
) -> Option<Plan> {
    let round = Router::work(board.size(), plan.ticks()) * board.vehicles().len() as u64;
    let mut best: Option<Plan> = None;
    for _ in 0..(WORK / 4 / round.max(1)).min(12) {
        let current = best.as_ref().unwrap_or(plan);
        let moves = current.script()?.move_count();
        if !fits(board, current.ticks()) || (best.is_some() && budget.is_spent()) {
            break;
        }
        let calmer = Talks::resuming(board, finish, current).calmed();
        if calmer.script()?.move_count() >= moves {
            break;
        }
        best = Some(calmer);
    }
    best
}

fn fits(board: &Board, ticks: u32) -> bool {
    u64::from(board.rows()) * u64::from(board.columns() + 16) * u64::from(ticks) <= MOST_CELL_TICKS
}

fn is_affordable(board: &Board, ticks: u32, work: u64) -> bool {
    fits(board, ticks)
        && Router::work(board.size(), ticks) * board.vehicles().len() as u64 * 20 <= work
}

struct Talks {
    board: Arc<Board>,
    finish: Finish,
    /// Each vehicle's region.
    regions: Vec<Region>,
    paths: Vec<Vec<Cell>>,
    claims: Field<u16>,
    /// How often each cell has been fought over.
    history: Field<f32>,
    prices: Field<f32>,
    /// What each vehicle pays for each cell by which it ends short of its region.
    lateness: Vec<f32>,
    /// How many red or blue vehicles end in each column of their region, and the reward for being the only one.
    fillers: Vec<(u32, f32)>,
    fares: Fares,
    router: Router,
    rng: Rng,
    /// The price of sharing a cell with one other vehicle, before any history.
    sharing: f32,
}

impl Talks {
    fn new(board: &Arc<Board>, finish: Finish, layout: &Layout, paths: Vec<Vec<Cell>>) -> Self {
        let (size, ticks) = (board.size(), paths[0].len() as u32 - 1);
        let region_of = |color: Color| {
            layout
                .regions
                .iter()
                .find(|region| region.color == color)
                .cloned()
        };
        let fare = |row: u32, rightwards: bool| {
            let lean = if size.rows == 1 {
                0.0
            } else {
                (row - 1) as f32 / (size.rows - 1) as f32
            };
            1.0 + WRONG_WAY_TOLL * if rightwards { lean } else { 1.0 - lean }
        };
        let mut talks = Self {
            board: Arc::clone(board),
            finish,
            regions: board
                .vehicles()
                .iter()
                .filter_map(|vehicle| region_of(vehicle.color))
                .collect(),
            claims: Field::new(size, ticks, 0, 0),
            history: Field::new(size, ticks, 0.0, 0.0),
            prices: Field::prices(size, ticks),
            lateness: vec![FIRST_LATENESS; paths.len()],
            fillers: vec![(0, FIRST_FILLING_REWARD); size.columns as usize + 1],
            fares: Fares {
                left: (1..=size.rows).map(|row| fare(row, false)).collect(),
                right: (1..=size.rows).map(|row| fare(row, true)).collect(),
                vertical: 1.0,
            },
            paths,
            router: Router::default(),
            rng: Rng::new(0),
            sharing: 1.0,
        };
        (0..talks.paths.len()).for_each(|vehicle| talks.register(vehicle, 1));
        talks
    }

    /// Everyone drives straight to their column, through whatever is in the way.
    fn afresh(board: &Arc<Board>, finish: Finish, layout: Layout, ticks: u32) -> Self {
        let journeys = board
            .vehicles()
            .iter()
            .zip(layout.targets(board, &board.cells()));
        let paths = journeys.map(|(vehicle, target)| {
            let Cell { column, row } = vehicle.cell;
            let reach = |tick: u32| tick.div_ceil(vehicle.period);
            (0..=ticks)
                .map(|t| {
                    Cell::new(
                        target.clamp(column.saturating_sub(reach(t)), column + reach(t)),
                        row,
                    )
                })
                .collect()
        });
        Self::new(board, finish, &layout, paths.collect())
    }

    fn resuming(board: &Arc<Board>, finish: Finish, plan: &Plan) -> Self {
        let mut paths = vec![Vec::new(); board.vehicles().len()];
        for tick in 0..=plan.ticks() {
            paths
                .iter_mut()
                .zip(plan.cells_at(tick))
                .for_each(|(path, cell)| path.push(cell));
        }
        Self::new(
            board,
            finish,
            &Layout::of_sorted(board, finish, &plan.cells_at(plan.ticks())),
            paths,
        )
    }

    fn ticks(&self) -> u32 {
        self.paths[0].len() as u32 - 1
    }

    fn end_of(&self, vehicle: usize) -> Cell {
        self.paths[vehicle][self.ticks() as usize]
    }

    /// Adds or withdraws a vehicle's claims.
    fn register(&mut self, vehicle: usize, change: i16) {
        for (tick, cell) in claims(&self.paths[vehicle]) {
            let index = self.claims.index(tick, cell);
            let count = self.claims.values[index].wrapping_add_signed(change);
            self.claims.values[index] = count;
            self.prices.values[index] = price(self.sharing, count, self.history.values[index]);
        }
        let (region, column) = (
            &self.regions[vehicle],
            self.paths[vehicle][self.paths[vehicle].len() - 1].column,
        );
        if region.color.heading().is_some() && region.columns.contains(&column) {
            let (count, _) = &mut self.fillers[column as usize];
            *count = count.wrapping_add_signed(change.into());
        }
    }

    fn reroute(&mut self, vehicle: usize) {
        self.register(vehicle, -1);
        let (region, lateness) = (&self.regions[vehicle], self.lateness[vehicle]);
        let ending = |cell: Cell| match (
            shortfall(region, self.finish, cell),
            self.fillers[cell.column as usize],
        ) {
            (0, (0, reward)) if region.color.heading().is_some() => -reward,
            (cells, _) => lateness * cells as f32,
        };
        let period = self.board.vehicles()[vehicle].period;
        self.router.reroute(
            &mut self.paths[vehicle],
            period,
            &self.prices,
            &self.fares,
            ending,
        );
        self.register(vehicle, 1);
    }

    /// Negotiates until the paths make a legal plan that sorts the board, or `work` runs out.
    fn settle(&mut self, work: &mut u64, budget: &Budget) -> bool {
        let cost = Router::work(self.board.size(), self.ticks());
        let mut order: Vec<usize> = (0..self.paths.len()).collect();
        for round in 0u32.. {
            let (troubled, collisions) = self.raise_prices();
            let ends: Vec<Cell> = (0..self.paths.len())
                .map(|vehicle| self.end_of(vehicle))
                .collect();
            if !collisions && self.board.is_sorted_on(&ends, self.finish) {
                return true;
            }
            let everyone = round % FULL_ROUND_EVERY == 0;
            if everyone {
                self.forget_a_little();
            }
            self.rng.shuffle(&mut order);
            for &vehicle in order
                .iter()
                .filter(|&&vehicle| everyone || troubled[vehicle])
            {
                let slow = if self.board.vehicles()[vehicle].period > 1 {
                    12
                } else {
                    1
                };
                *work = work.saturating_sub(cost * slow);
                self.reroute(vehicle);
            }
            if *work == 0 || budget.is_spent() {
                break;
            }
        }
        false
    }

    /// Makes whatever is wrong dearer. Returns who is involved, and whether any paths collide.
    fn raise_prices(&mut self) -> (Vec<bool>, bool) {
        let mut troubled = vec![false; self.paths.len()];
        for (vehicle, path) in self.paths.iter().enumerate() {
            for index in claims(path).map(|(tick, cell)| self.claims.index(tick, cell)) {
                if self.claims.values[index] > 1 {
                    troubled[vehicle] = true;
                    self.history.values[index] += GRUDGE * (0.5 + self.rng.unit());
                    self.prices.values[index] = price(
                        self.sharing,
                        self.claims.values[index],
                        self.history.values[index],
                    );
                }
            }
        }
        let collisions = troubled.contains(&true);
        for (vehicle, troubled) in troubled.iter_mut().enumerate() {
            let (region, end) = (&self.regions[vehicle], self.end_of(vehicle));
            if shortfall(region, self.finish, end) > 0 {
                *troubled = true;
                self.lateness[vehicle] += 1.0;
            }
            // An empty column between a vehicle and its wall is a gap, and this vehicle may be the one to close it.
            let towards_wall = region
                .color
                .heading()
                .map(|heading| end.after(heading).column);
            let column = towards_wall.unwrap_or(0);
            if region.columns.contains(&column) && self.fillers[column as usize].0 == 0 {
                *troubled = true;
                self.fillers[column as usize].1 += 1.0;
            }
        }
        (troubled, collisions)
    }

    fn forget_a_little(&mut self) {
        let cells = self
            .history
            .values
            .iter_mut()
            .zip(&self.claims.values)
            .zip(&mut self.prices.values);
        for ((history, &count), cell_price) in cells.filter(|((history, _), _)| **history > 0.0) {
            *history *= MEMORY;
            *cell_price = price(self.sharing, count, *history);
        }
    }

    /// From legal paths, offers ever shorter plans until `work` runs out.
    fn press_on(mut self, solution: &mut Solution, mut work: u64, budget: &Budget) {
        loop {
            let plan = self.plan();
            let ticks = plan.ticks().min(self.ticks());
            solution.offer(plan);
            budget.report(solution.makespan(), solution.bound.ticks);
            if !solution.is_open() {
                return;
            }
            let deadline = ticks - ((ticks - solution.bound.ticks) / STEPS_TO_BOUND).max(1);
            for vehicle in 0..self.paths.len() {
                self.register(vehicle, -1);
                self.paths[vehicle].truncate(deadline as usize + 1);
                self.register(vehicle, 1);
            }
            if !self.settle(&mut work, budget) {
                return;
            }
        }
    }

    /// One round in which claimed cells cannot be bought and only moves count.
    fn calmed(mut self) -> Plan {
        const PROHIBITIVE: f32 = 1e9;
        self.sharing = PROHIBITIVE;
        self.fares = Fares {
            left: vec![1.0; self.fares.left.len()],
            right: vec![1.0; self.fares.left.len()],
            vertical: 1.0,
        };
        for vehicle in 0..self.paths.len() {
            self.register(vehicle, 0);
        }
        let mut ends: Vec<Cell> = (0..self.paths.len())
            .map(|vehicle| self.end_of(vehicle))
            .collect();
        for vehicle in 0..self.paths.len() {
            self.register(vehicle, -1);
            let (before, period) = (
                self.paths[vehicle].clone(),
                self.board.vehicles()[vehicle].period,
            );
            // Try to end anywhere in the region, and if that leaves a gap, in the same column as before.
            let column = ends[vehicle].column;
            for region in [
                self.regions[vehicle].clone(),
                Region {
                    columns: column..=column,
                    ..self.regions[vehicle]
                },
            ] {
                let ending =
                    |cell: Cell| PROHIBITIVE * shortfall(&region, self.finish, cell) as f32;
                self.paths[vehicle].copy_from_slice(&before);
                self.router.reroute(
                    &mut self.paths[vehicle],
                    period,
                    &self.prices,
                    &self.fares,
                    ending,
                );
                ends[vehicle] = self.end_of(vehicle);
                if ends[vehicle].column == column || self.board.is_sorted_on(&ends, self.finish) {
                    break;
                }
            }
            self.register(vehicle, 1);
        }
        self.plan()
    }

    fn plan(&self) -> Plan {
        let size = self.board.size();
        let steps = (0..self.ticks() as usize).flat_map(|tick| {
            self.paths
                .iter()
                .map(move |path| (path[tick], path[tick + 1]))
        });
        let hops: Vec<Hop> = steps
            .filter(|(from, to)| from != to)
            .map(|(from, to)| Hop::new(size.index(from), size.index(to)))
            .collect();
        schedule(&self.board, self.finish, &hops)
    }
}

fn price(sharing: f32, claims: u16, history: f32) -> f32 {
    history + f32::from(claims) * (sharing + history)
}

/// How many moves `cell` is from the places where a vehicle of `region` may end.
fn shortfall(region: &Region, finish: Finish, cell: Cell) -> u32 {
    let column = cell
        .column
        .clamp(*region.columns.start(), *region.columns.end());
    cell.distance(Cell::new(
        column,
        if finish == Finish::BottomRow {
            1
        } else {
            cell.row
        },
    ))
}

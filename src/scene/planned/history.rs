//! A whole run at a glance, for charts. Large runs are sampled, so the size is bounded.

use std::{collections::BTreeMap, ops::RangeInclusive};

use super::Place;
use crate::sorting::model::{Board, Cell, Color};
use crate::sorting::planner::{Phase, Plan};

/// The largest run that is kept vehicle by vehicle and tick by tick.
const EXACT_VEHICLES: usize = 250;
const EXACT_TICKS: u32 = 400;
/// More lines than this in a column are a tangle.
const EXACT_VEHICLES_PER_COLUMN: usize = 10;
const SAMPLES: u32 = 48;
const BINS: u32 = 96;

/// How many vehicles stand in a block of cells: of the first of [`Bin::colors`], of any other, and of the second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bin(pub [u32; 3]);

impl Bin {
    /// The two colours that are counted on their own: blue and red, or on a road the first two that have lanes or a paint.
    pub fn colors(board: &Board) -> [Option<Color>; 2] {
        let painted = Color::all().filter(|&color| board.given_paint(color).is_some());
        let mut named = board.goal().named_colors().chain(painted);
        let first = named.next();
        [named.find(|&color| Some(color) != first), first]
    }

    /// Counts the vehicles in `count` equal slices of `columns`.
    pub fn count(
        board: &Board,
        cells: &[Cell],
        columns: &RangeInclusive<u32>,
        count: usize,
    ) -> Vec<Self> {
        let [left, right] = Self::colors(board);
        let mut bins = vec![Self::default(); count];
        let scale = count as f64 / f64::from(columns.end().saturating_sub(*columns.start()) + 1);
        for (vehicle, cell) in board
            .vehicles()
            .iter()
            .zip(cells)
            .filter(|(_, cell)| columns.contains(&cell.column))
        {
            let bin =
                &mut bins[((f64::from(cell.column - columns.start()) + 0.5) * scale) as usize];
            let color = Some(vehicle.color);
            bin.0[1 + usize::from(color == right) - usize::from(color == left)] += 1;
        }
        bins
    }

    pub fn total(self) -> u32 {
        self.0.iter().sum()
    }
}

/// The vehicles of one lane that look alike.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    pub lane: u32,
    /// The index of one of them.
    pub vehicle: usize,
    pub count: u32,
}

impl Share {
    /// The shares of vehicles that stand on `cells`, by lane and then by colour.
    fn all(board: &Board, cells: &[Cell]) -> Vec<Self> {
        let mut shares: BTreeMap<(u32, Color, bool), Self> = BTreeMap::new();
        for (vehicle, cell) in cells.iter().enumerate() {
            let look = (
                cell.column,
                board.vehicles()[vehicle].color,
                board.must_give_way(vehicle),
            );
            shares
                .entry(look)
                .or_insert(Self {
                    lane: cell.column,
                    vehicle,
                    count: 0,
                })
                .count += 1;
        }
        shares.into_values().collect()
    }
}

#[derive(Clone, Debug)]
pub struct History {
    /// The ticks that were looked at, rising.
    pub ticks: Vec<u32>,
    /// At each of them, the columns that all vehicles together still are from a sorted board.
    pub work: Vec<u64>,
    pub traces: Traces,
    /// At each of them, what the lanes hold, if the board is longer than wide.
    pub shares: Vec<Vec<Share>>,
    /// At each of them, the cell of the vehicle that is the last to reach its column.
    decider: Vec<Cell>,
}

/// One list for each tick looked at.
#[derive(Clone, Debug)]
pub enum Traces {
    Cells(Vec<Vec<Cell>>),
    Bins(Vec<Vec<Bin>>),
}

impl History {
    /// The ticks from `first` to `last`. A run that does not sort is measured against the `best` plan's final columns.
    pub fn of(plan: &Plan, best: Option<&Plan>, first: u32, last: u32) -> Self {
        let board = plan.start();
        let span = last - first;
        let most_vehicles =
            EXACT_VEHICLES.min(EXACT_VEHICLES_PER_COLUMN * board.columns() as usize);
        let is_exact = board.vehicles().len() <= most_vehicles && span <= EXACT_TICKS;
        let steps = if is_exact { span } else { span.min(SAMPLES) };
        let sample = |step: u32| {
            first + (u64::from(step) * u64::from(span) / u64::from(steps.max(1))) as u32
        };
        let end = plan.cells_at(plan.ticks());
        let decider = decider(plan, &end);
        let sorts = plan.phase_at(plan.ticks()) == Phase::Sorted;
        let best = best.unwrap_or(plan);
        let goal = (!sorts).then(|| columns_by_color(board, &best.cells_at(best.ticks())));
        let mut history = Self {
            ticks: (0..=steps).map(sample).collect(),
            work: Vec::new(),
            traces: if is_exact {
                Traces::Cells(Vec::new())
            } else {
                Traces::Bins(Vec::new())
            },
            shares: Vec::new(),
            decider: Vec::new(),
        };
        for &tick in &history.ticks {
            let cells = plan.cells_at(tick);
            let to_go = |(now, then): (u32, u32)| u64::from(now.abs_diff(then));
            let work: u64 = match &goal {
                Some(goal) => columns_by_color(board, &cells)
                    .into_iter()
                    .zip(goal.iter().copied())
                    .map(to_go)
                    .sum(),
                None => cells
                    .iter()
                    .zip(&end)
                    .map(|(now, then)| to_go((now.column, then.column)))
                    .sum(),
            };
            // The last moves may be between rows, and the chart must not reach zero before them.
            let is_sorted = sorts && tick >= plan.ticks();
            history.work.push(work.max(u64::from(!is_sorted)));
            history
                .decider
                .extend(decider.map(|vehicle| cells[vehicle]));
            history
                .shares
                .extend((board.rows() > board.columns()).then(|| Share::all(board, &cells)));
            match &mut history.traces {
                Traces::Cells(all) => all.push(cells),
                Traces::Bins(all) => {
                    let bins = board.columns().min(BINS) as usize;
                    all.push(Bin::count(board, &cells, &(1..=board.columns()), bins));
                }
            }
        }
        history
    }

    /// Roughly where the vehicle that decides the makespan is at `time`, unless the board is empty.
    pub fn decider_at(&self, time: f64) -> Option<Place> {
        let later = self.ticks.partition_point(|&tick| f64::from(tick) <= time);
        let before = later.saturating_sub(1);
        let after = later.min(self.ticks.len() - 1);
        let from = self.decider.get(before)?;
        let to = self.decider.get(after)?;
        let length = f64::from(self.ticks[after] - self.ticks[before]).max(1.0);
        let share = (time - f64::from(self.ticks[before])) / length;
        Some(super::along(*from, *to, share))
    }
}

/// The columns of each colour in turn, from the left.
fn columns_by_color(board: &Board, cells: &[Cell]) -> Vec<u32> {
    let placed = board.vehicles().iter().zip(cells);
    let mut placed: Vec<(Color, u32)> = placed
        .map(|(vehicle, cell)| (vehicle.color, cell.column))
        .collect();
    placed.sort_unstable();
    placed.into_iter().map(|(_, column)| column).collect()
}

/// Of the vehicles that are the last to reach their columns, the one that comes from farthest away.
fn decider(plan: &Plan, end: &[Cell]) -> Option<usize> {
    /// A run can end with a few ticks in which vehicles only change rows.
    const LAST_TICKS: u32 = 3;
    let start = plan.start().vehicles();
    let late: Vec<Vec<Cell>> = (1..=LAST_TICKS)
        .map(|back| plan.cells_at(plan.ticks().saturating_sub(back)))
        .collect();
    (0..end.len()).max_by_key(|&vehicle| {
        let goal = end[vehicle].column;
        let ticks_away = late.iter().filter(|cells| cells[vehicle].column != goal);
        (
            ticks_away.count(),
            start[vehicle].cell.column.abs_diff(goal),
        )
    })
}

//! The fallback planner, which is slow but complete: it fixes the cells one by one, as one solves a sliding puzzle.
//!
//! Cells are fixed along a path that snakes through the columns, or a road's rows, so the rest of the board stays connected. Where a
//! vehicle cannot be pushed aside, two neighbours swap places inside a 2×3 window and everything else is put back. Two
//! empty cells always suffice for that; one does if two vehicles in the window have the same colour.

use std::collections::{VecDeque, hash_map::Entry};

use rustc_hash::FxHashMap;

use super::{assignment::LaneAssignment, layout::nearest_sorted};
use crate::sorting::model::{Board, Cell, Color, Finish, Size};
use crate::sorting::planner::{budget::Budget, schedule::Hop};
use crate::support::limits;

/// Moves between two checks of the time limit.
const CHECK_EVERY: usize = 100_000;
/// How many empty cells the planner keeps in the part of the board that it has not finished yet, since swapping two
/// vehicles can need that many.
const SPARE_CELLS: usize = 2;

/// Why the fallback planner has found no plan.
#[derive(Debug)]
pub enum FallbackError {
    Stuck,
    TooLong,
    OutOfTime,
}

/// The contents of a block of 2×3 or 3×2 cells, by column and then row: a vehicle's colour, or None for an empty cell.
type Window = [Option<Color>; 6];

/// Appends moves to `opening`, a list of moves from the start of `board`, until the board is sorted.
pub fn finish(
    board: &Board,
    finish: Finish,
    assignment: &LaneAssignment,
    opening: Vec<Hop>,
    budget: &Budget,
) -> Result<Vec<Hop>, FallbackError> {
    let mut puzzle = Puzzle::new(board, opening);
    let size = board.size();
    let placed = size
        .iter()
        .filter_map(|cell| Some((puzzle.at(cell)?, cell)));
    if board.goal().is_reached(size.columns, finish, placed) {
        return Ok(puzzle.hops);
    }
    if !board.fixed().is_empty() {
        return Err(FallbackError::Stuck);
    }
    let goal = match board.goal().is_road() {
        true => nearest_sorted(board, &puzzle.colors).ok_or(FallbackError::Stuck)?,
        false => puzzle.goal(assignment, finish),
    };
    let snake: Vec<Cell> = (0..goal.len()).map(|place| puzzle.snaked(place)).collect();
    let goal: Vec<Option<Color>> = snake.iter().map(|&cell| goal[size.index(cell)]).collect();

    let order = snake.iter().filter_map(|&cell| puzzle.at(cell));
    if !order.eq(goal.iter().flatten().copied()) {
        // Two empty cells stay at the far end, where there is still work for them.
        let mut staged = goal.clone();
        for _ in 0..SPARE_CELLS {
            if let Some(last) = staged.iter().rposition(Option::is_none) {
                staged.remove(last);
            }
        }
        let mut next_check = puzzle.hops.len();
        for (&cell, &wanted) in snake.iter().zip(&staged) {
            puzzle.fill(cell, wanted)?;
            if puzzle.hops.len() > limits::PLAN_MOVES {
                return Err(FallbackError::TooLong);
            } else if puzzle.hops.len() > next_check + CHECK_EVERY {
                next_check = puzzle.hops.len();
                if budget.is_spent() {
                    return Err(FallbackError::OutOfTime);
                }
            }
        }
    }
    puzzle.slide(&snake, &goal)?;
    Ok(puzzle.hops)
}

struct Puzzle {
    size: Size,
    /// Whether the snake's lines are rows. A road's vehicles stay near their rows, so the empty cells then pass each of them once.
    is_by_rows: bool,
    colors: Vec<Option<Color>>,
    fixed: Vec<bool>,
    hops: Vec<Hop>,
    /// For each cell, the number of the last breadth-first search that reached it, and its parent cell in that search.
    reached: Vec<(u32, Cell)>,
    searches: u32,
    /// A cache of move sequences that rearrange a block of six cells, keyed by the block's height and its contents
    /// before and after.
    recipes: FxHashMap<(u32, Window, Window), Option<Vec<Hop>>>,
}

impl Puzzle {
    fn new(board: &Board, hops: Vec<Hop>) -> Self {
        let size = board.size();
        let cells = size.cells() as usize;
        let mut colors = vec![None; cells];
        board
            .vehicles()
            .iter()
            .for_each(|vehicle| colors[size.index(vehicle.cell)] = Some(vehicle.color));
        hops.iter()
            .for_each(|hop| colors.swap(hop.from(), hop.to()));
        let reached = vec![(0, Cell::new(1, 1)); cells];
        Self {
            size,
            is_by_rows: board.goal().is_road(),
            colors,
            fixed: vec![false; cells],
            hops,
            reached,
            searches: 0,
            recipes: FxHashMap::default(),
        }
    }

    fn at(&self, cell: Cell) -> Option<Color> {
        self.colors[self.size.index(cell)]
    }

    fn is_fixed(&self, cell: Cell) -> bool {
        self.fixed[self.size.index(cell)]
    }

    /// A cell's place across the snake's lines, and along its line.
    fn turned(&self, cell: Cell) -> (u32, u32) {
        if self.is_by_rows {
            (cell.row, cell.column)
        } else {
            (cell.column, cell.row)
        }
    }

    /// The cells in each of the snake's lines.
    fn line_length(&self) -> u32 {
        self.turned(Cell::new(self.size.columns, self.size.rows)).1
    }

    /// The cell that is number `place` of the snake, from zero.
    fn snaked(&self, place: usize) -> Cell {
        let length = self.line_length();
        let (line, offset) = (place as u32 / length, place as u32 % length);
        let along = if line % 2 == 0 {
            offset + 1
        } else {
            length - offset
        };
        let (column, row) = self.turned(Cell::new(line + 1, along));
        Cell::new(column, row)
    }

    fn hop(&mut self, from: Cell, to: Cell) {
        let from = self.size.index(from);
        let to = self.size.index(to);
        self.colors.swap(from, to);
        self.hops.push(Hop::new(from, to));
    }

    /// The target layout: for each cell, the colour that is to end there, or None. It keeps vehicles in their rows where it can.
    fn goal(&self, assignment: &LaneAssignment, finish: Finish) -> Vec<Option<Color>> {
        let mut goal = vec![None; self.colors.len()];
        for region in &assignment.regions {
            let columns: Vec<u32> = (0..region.count)
                .map(|rank| region.column_of(rank))
                .collect();
            for share in columns.chunk_by(|a, b| a == b) {
                let rows = 1..=finish.column_capacity(self.size.rows);
                let mut cells: Vec<Cell> = rows.map(|row| Cell::new(share[0], row)).collect();
                cells.sort_by_key(|&cell| self.at(cell) != Some(region.color));
                cells[..share.len()]
                    .iter()
                    .for_each(|&cell| goal[self.size.index(cell)] = Some(region.color));
            }
        }
        goal
    }

    /// Brings a vehicle of the `wanted` colour to `target`, or empties it for None, and fixes that cell for good.
    fn fill(&mut self, target: Cell, wanted: Option<Color>) -> Result<(), FallbackError> {
        if let Some(color) = wanted {
            let mut cell = self.nearest(target, color).ok_or(FallbackError::Stuck)?;
            while cell != target {
                let nearer = |next: &Cell| {
                    next.distance(target) < cell.distance(target) && !self.is_fixed(*next)
                };
                let steps = self.size.neighbours(cell).filter(nearer);
                let next = steps
                    .min_by_key(|&next| (self.at(next).is_some(), self.turned(next).0))
                    .ok_or(FallbackError::Stuck)?;
                if self.clear(
                    &[next],
                    |puzzle, other| other != cell && !puzzle.is_fixed(other),
                    &[],
                ) {
                    self.hop(cell, next);
                } else {
                    self.trade(cell, next)?;
                }
                cell = next;
            }
        } else if !self.clear(&[target], |puzzle, other| !puzzle.is_fixed(other), &[]) {
            return Err(FallbackError::Stuck);
        }
        self.fixed[self.size.index(target)] = true;
        Ok(())
    }

    fn nearest(&self, target: Cell, color: Color) -> Option<Cell> {
        let line = self.turned(target).0;
        let first = (line - 1) * self.line_length();
        let mut best: Option<Cell> = None;
        for cell in (first as usize..self.colors.len()).map(|place| self.snaked(place)) {
            let distance = best.map_or(u32::MAX, |best| best.distance(target));
            if self.turned(cell).0 - line >= distance {
                break;
            }
            // Of equally near cells, the lowest index wins, whichever way the snake runs.
            let rank = |cell: Cell| (cell.distance(target), self.size.index(cell));
            if self.at(cell) == Some(color)
                && !self.is_fixed(cell)
                && best.is_none_or(|best| rank(cell) < rank(best))
            {
                best = Some(cell);
            }
        }
        best
    }

    /// Empties one of `sources` by shifting vehicles through `passable` cells towards the nearest empty cell that is not in `spared`.
    /// Returns whether there was one.
    fn clear(
        &mut self,
        sources: &[Cell],
        passable: impl Fn(&Self, Cell) -> bool,
        spared: &[Cell],
    ) -> bool {
        self.searches += 1;
        let mut queue: VecDeque<Cell> = sources.iter().copied().collect();
        sources
            .iter()
            .for_each(|&cell| self.reached[self.size.index(cell)] = (self.searches, cell));
        while let Some(mut cell) = queue.pop_front() {
            if self.at(cell).is_none() && !spared.contains(&cell) {
                let mut gap = vec![cell];
                while !sources.contains(&cell) {
                    cell = self.reached[self.size.index(cell)].1;
                    gap.push(cell);
                    if self.at(cell).is_some() {
                        gap.windows(2)
                            .rev()
                            .for_each(|pair| self.hop(pair[1], pair[0]));
                        gap = vec![cell];
                    }
                }
                return true;
            }
            for next in self.size.neighbours(cell) {
                if self.reached[self.size.index(next)].0 != self.searches && passable(self, next) {
                    self.reached[self.size.index(next)] = (self.searches, cell);
                    queue.push_back(next);
                }
            }
        }
        false
    }

    /// Swaps the vehicles on the neighbouring cells `a` and `b` by a sequence of legal moves, and puts all other vehicles back.
    fn trade(&mut self, a: Cell, b: Cell) -> Result<(), FallbackError> {
        for shape in [Size::new(3, 2), Size::new(2, 3)] {
            for place in shape.iter() {
                let (Some(left), Some(below)) = (
                    a.column.checked_sub(place.column),
                    a.row.checked_sub(place.row),
                ) else {
                    continue;
                };
                let cells: Vec<Cell> = shape
                    .iter()
                    .map(|at| Cell::new(at.column + left, at.row + below))
                    .collect();
                if cells.contains(&b)
                    && self.size.contains(cells[5])
                    && self.trade_in(shape, &cells, a, b)
                {
                    return Ok(());
                }
            }
        }
        Err(FallbackError::Stuck)
    }

    fn trade_in(&mut self, shape: Size, cells: &[Cell], a: Cell, b: Cell) -> bool {
        let before = self.hops.len();
        let is_other_cell = |cell: Cell| cell != a && cell != b;
        loop {
            let full: Vec<Cell> = cells
                .iter()
                .copied()
                .filter(|&c| is_other_cell(c) && self.at(c).is_some())
                .collect();
            if full.len() <= 2 || !self.clear(&full, |_, cell| is_other_cell(cell), cells) {
                break;
            }
        }
        let fetching = self.hops[before..].to_vec();
        let from: Window = std::array::from_fn(|place| self.at(cells[place]));
        let traded = |cell: Cell| {
            if is_other_cell(cell) {
                cell
            } else if cell == a {
                b
            } else {
                a
            }
        };
        let to: Window = std::array::from_fn(|place| self.at(traded(cells[place])));
        let recipe = self
            .recipes
            .entry((shape.rows, from, to))
            .or_insert_with(|| recipe(shape, from, to))
            .clone();
        for hop in recipe.iter().flatten() {
            self.hop(cells[hop.from()], cells[hop.to()]);
        }
        for hop in fetching.iter().rev() {
            self.hop(self.size.cell(hop.to()), self.size.cell(hop.from()));
        }
        if recipe.is_none() {
            self.hops.truncate(before);
        }
        recipe.is_some()
    }

    /// Moves vehicles that are already in sorted order along `snake`, a path through all cells, to their positions in
    /// `goal`.
    fn slide(&mut self, snake: &[Cell], goal: &[Option<Color>]) -> Result<(), FallbackError> {
        let now = (0..snake.len()).filter(|&place| self.at(snake[place]).is_some());
        let journeys: Vec<(usize, usize)> = now
            .zip((0..goal.len()).filter(|&place| goal[place].is_some()))
            .collect();
        if self.hops.len()
            + journeys
                .iter()
                .map(|(from, to)| from.abs_diff(*to))
                .sum::<usize>()
            > limits::PLAN_MOVES
        {
            return Err(FallbackError::TooLong);
        }
        for &(from, to) in &journeys {
            (to..from)
                .rev()
                .for_each(|place| self.hop(snake[place + 1], snake[place]));
        }
        for &(from, to) in journeys.iter().rev() {
            (from..to).for_each(|place| self.hop(snake[place], snake[place + 1]));
        }
        Ok(())
    }
}

/// The fewest moves within a window of this `shape` that turn the contents `from` into `to`, by breadth-first search.
fn recipe(shape: Size, from: Window, to: Window) -> Option<Vec<Hop>> {
    let mut came_by: FxHashMap<Window, Option<Hop>> = FxHashMap::from_iter([(from, None)]);
    let mut queue = VecDeque::from([from]);
    while let Some(mut window) = queue.pop_front() {
        if window == to {
            let undo = std::iter::from_fn(|| {
                came_by[&window].inspect(|hop| window.swap(hop.from(), hop.to()))
            });
            return Some(undo.collect::<Vec<Hop>>().into_iter().rev().collect());
        }
        for source in (0..6).filter(|&place| window[place].is_some()) {
            let targets = shape
                .neighbours(shape.cell(source))
                .map(|cell| shape.index(cell));
            for target in targets.filter(|&place| window[place].is_none()) {
                let mut next = window;
                next.swap(source, target);
                if let Entry::Vacant(entry) = came_by.entry(next) {
                    entry.insert(Some(Hop::new(source, target)));
                    queue.push_back(next);
                }
            }
        }
    }
    None
}

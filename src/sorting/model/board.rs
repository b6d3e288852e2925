//! A grid with vehicles on it.

use std::sync::Arc;

use super::{Cell, Color, Dealer, Move, Size, surroundings::Surroundings};
use crate::support::limits;
use crate::support::words::{counted, grouped};

/// One vehicle and where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vehicle {
    /// The vehicle's colour, which says where it must go.
    pub color: Color,
    /// The cell that the vehicle is in.
    pub cell: Cell,
    /// The vehicle waits at least `period - 1` ticks between two moves.
    pub period: u32,
}

impl Vehicle {
    /// A vehicle that may move in every tick.
    pub fn new(color: Color, cell: Cell) -> Self {
        Self {
            color,
            cell,
            period: 1,
        }
    }

    /// A copy of the vehicle with another period.
    #[must_use]
    pub fn with_period(self, period: u32) -> Self {
        Self { period, ..self }
    }
}

/// Why some vehicles and dimensions do not make a board.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BoardError {
    /// A dimension is zero.
    #[error("a board needs at least one column and one row")]
    NoCells,
    /// The board would have this many cells, which is past the limit.
    #[error("the board has {} cells, past the limit of {}", grouped(*.0), grouped(limits::BOARD_CELLS))]
    TooLarge(u64),
    /// A vehicle stands on this cell outside the board.
    #[error("the vehicle at {0} is off the board")]
    OffBoard(Cell),
    /// Two vehicles stand on this cell.
    #[error("two vehicles are in one cell, at {0}")]
    SharedCell(Cell),
    /// The period of the vehicle on this cell is zero or past the limit.
    #[error("the period of the vehicle at {0} must be from 1 to {limit}", limit = grouped(limits::PERIOD))]
    Period(Cell),
    /// This many vehicles were asked for on this many cells.
    #[error("more vehicles than cells: {} cannot start on {}", counted(*.0, "vehicle"), counted(*.1, "cell"))]
    Crowded(u64, u64),
}

/// A grid of cells with at most one vehicle in each. Parse one from text such as `"RR..RBR.B"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    size: Size,
    vehicles: Vec<Vehicle>,
    pub(super) surroundings: Option<Arc<Surroundings>>,
}

impl Board {
    /// A board with these vehicles, given in any order.
    pub fn new(columns: u32, rows: u32, mut vehicles: Vec<Vehicle>) -> Result<Self, BoardError> {
        let size = Self::checked_size(columns, rows)?;
        for vehicle in &vehicles {
            if !size.contains(vehicle.cell) {
                return Err(BoardError::OffBoard(vehicle.cell));
            }
            if !(1..=limits::PERIOD).contains(&vehicle.period) {
                return Err(BoardError::Period(vehicle.cell));
            }
        }
        vehicles.sort_unstable_by_key(|vehicle| vehicle.cell);
        match vehicles
            .windows(2)
            .find(|pair| pair[0].cell == pair[1].cell)
        {
            Some(pair) => Err(BoardError::SharedCell(pair[0].cell)),
            None => Ok(Self {
                size,
                vehicles,
                surroundings: None,
            }),
        }
    }

    pub(crate) fn checked_size(columns: u32, rows: u32) -> Result<Size, BoardError> {
        let size = Size { columns, rows };
        match size.cells() {
            0 => Err(BoardError::NoCells),
            cells if cells > limits::BOARD_CELLS => Err(BoardError::TooLarge(cells)),
            _ => Ok(size),
        }
    }

    /// Deals `counts` vehicles uniformly over the bottom row, or with `scatter` over every row.
    pub(crate) fn random(
        size: Size,
        counts: &[(Color, u32)],
        scatter: bool,
        seed: u64,
    ) -> Result<Self, BoardError> {
        Self::random_around(Vec::new(), size, counts, scatter, seed)
    }

    /// Deals vehicles as [`Self::random`] does, around drivers who take no part on the cells `fixed`, which must be sorted.
    pub(crate) fn random_around(
        fixed: Vec<Cell>,
        size: Size,
        counts: &[(Color, u32)],
        scatter: bool,
        seed: u64,
    ) -> Result<Self, BoardError> {
        Self::checked_size(size.columns, size.rows)?;
        let area = if scatter {
            size
        } else {
            Size { rows: 1, ..size }
        };
        let total: u64 = counts.iter().map(|&(_, count)| u64::from(count)).sum();
        let room = area.cells() - fixed.len() as u64;
        if total > room {
            return Err(BoardError::Crowded(total, room));
        }
        let mut undealt = counts.to_vec();
        let mut dealer = Dealer::new(seed);
        let mut vehicles = Vec::with_capacity(total as usize);
        let open = area
            .iter()
            .filter(|cell| fixed.binary_search(cell).is_err());
        for (cell, cells_left) in open.zip((1..=room).rev()) {
            let mut draw = dealer.below(cells_left);
            for (color, count) in &mut undealt {
                if draw < u64::from(*count) {
                    *count -= 1;
                    vehicles.push(Vehicle::new(*color, cell));
                    break;
                }
                draw -= u64::from(*count);
            }
        }
        let board = Self {
            size,
            vehicles,
            surroundings: None,
        };
        Ok(board.surrounded(|own| own.goal.fixed = fixed))
    }

    /// The board's width.
    pub fn columns(&self) -> u32 {
        self.size.columns
    }

    /// The board's height.
    pub fn rows(&self) -> u32 {
        self.size.rows
    }

    /// The vehicles by column, then row. Everything else in this crate lists them in this order.
    pub fn vehicles(&self) -> &[Vehicle] {
        &self.vehicles
    }

    pub(crate) fn size(&self) -> Size {
        self.size
    }

    pub(crate) fn cells(&self) -> Vec<Cell> {
        self.vehicles.iter().map(|vehicle| vehicle.cell).collect()
    }

    pub(crate) fn empty_cells(&self) -> u64 {
        self.size.cells() - (self.vehicles.len() + self.fixed().len()) as u64
    }

    /// The index of the vehicle on `cell`.
    pub(crate) fn vehicle_at(&self, cell: Cell) -> Option<usize> {
        self.vehicles
            .binary_search_by_key(&cell, |vehicle| vehicle.cell)
            .ok()
    }

    /// Each colour present and how many vehicles have it, in sorted order.
    pub(crate) fn color_counts(&self) -> Vec<(Color, u32)> {
        let mut table = [(Color::BLUE, 0); Color::COUNT];
        for vehicle in &self.vehicles {
            let entry = &mut table[vehicle.color.index()];
            *entry = (vehicle.color, entry.1 + 1);
        }
        table.sort_unstable();
        table.into_iter().filter(|&(_, count)| count > 0).collect()
    }

    /// This board after a legal run has taken its vehicles to `cells`.
    pub(crate) fn moved_to(&self, cells: &[Cell]) -> Self {
        let mut vehicles: Vec<Vehicle> = self
            .vehicles
            .iter()
            .zip(cells)
            .map(|(vehicle, &cell)| Vehicle { cell, ..*vehicle })
            .collect();
        vehicles.sort_unstable_by_key(|vehicle| vehicle.cell);
        let moved = Self {
            size: self.size,
            vehicles,
            surroundings: self.surroundings.clone(),
        };
        // Nouns go by the cells of the start.
        moved.surrounded(|own| own.nouns.clear())
    }

    /// Each vehicle's label when they stand on `cells`.
    pub(crate) fn labels(&self, cells: &[Cell]) -> Vec<u32> {
        labels(self, |vehicle| {
            (self.vehicles[vehicle].color, cells[vehicle])
        })
    }
}

/// The label of each vehicle of `board`: its rank within its colour, from the left, but from the right for red under
/// the paper's goal. Vehicles level with each other keep their order.
pub fn labels(board: &Board, placed: impl Fn(usize) -> (Color, Cell)) -> Vec<u32> {
    let count = board.vehicles.len();
    let mut totals = [0; Color::COUNT];
    let mut order: Vec<u32> = (0..count as u32).collect();
    order.sort_by_key(|&vehicle| placed(vehicle as usize).1.column);
    let mut labels = vec![0; count];
    for vehicle in order {
        let total = &mut totals[placed(vehicle as usize).0.index()];
        *total += 1;
        labels[vehicle as usize] = *total;
    }
    let is_red_reversed = board.goal().wall(Color::RED) == Some(Move::Right);
    for (vehicle, label) in labels.iter_mut().enumerate() {
        if is_red_reversed && placed(vehicle).0 == Color::RED {
            *label = totals[Color::RED.index()] + 1 - *label;
        }
    }
    labels
}

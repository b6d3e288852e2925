//! The starts that an audit tries: red and blue on the bottom of two rows.

use crate::sorting::model::{Board, Cell, Color, Dealer, Vehicle};
use clap::ValueEnum;
use serde::{Deserialize, Serialize};

const ROWS: u32 = 2;
/// What a column can hold, in the order in which starts are counted.
const CONTENTS: [Option<Color>; 3] = [None, Some(Color::BLUE), Some(Color::RED)];
/// A block fills from a sixth to a half of the columns.
const SHORTEST_BLOCK_DIVISOR: usize = 6;
const LONGEST_BLOCK_DIVISOR: usize = 2;
/// A platoon spans 16 columns in 60, and four in five of them hold a car.
const PLATOON_SPAN: (usize, usize) = (16, 60);
const PLATOON_FULLNESS: (u64, u64) = (4, 5);
/// The cars between two platoons, each red or blue by the toss of a coin.
const MIXED_CARS: usize = 4;
/// The one empty column lies within a quarter of the columns from the middle.
const HOLE_REACH_DIVISOR: usize = 4;
/// A sample's number takes the low bits of its seed.
const SAMPLE_BITS: u32 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
pub enum Family {
    /// Every start, each once.
    #[value(skip)]
    All,
    /// Half full, with as many of each colour.
    Random,
    /// One block of red cars at the left wall.
    Block,
    /// A block of red cars at the left wall, with a blue car just ahead of it.
    BlockAndBlue,
    /// Two platoons that head apart from a few mixed cars in the middle.
    Platoons,
    /// Two long queues of red cars, with one empty column between them.
    OneHole,
}

impl Family {
    pub const SAMPLED: [Self; 5] = [
        Self::Random,
        Self::Block,
        Self::BlockAndBlue,
        Self::Platoons,
        Self::OneHole,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::All => "all",
            Self::Random => "random",
            Self::Block => "block",
            Self::BlockAndBlue => "block-and-blue",
            Self::Platoons => "platoons",
            Self::OneHole => "one-hole",
        }
    }
}

/// The numbered starts of one family and width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Starts {
    pub family: Family,
    pub columns: u32,
    pub count: u64,
    pub seed: u64,
}

impl Starts {
    pub fn all(columns: u32) -> Self {
        Self {
            family: Family::All,
            columns,
            count: (CONTENTS.len() as u64).pow(columns),
            seed: 0,
        }
    }

    pub fn board(&self, number: u64) -> Board {
        let mut row = vec![None; self.columns as usize];
        let mut dealer = Dealer::new(self.seed.rotate_left(SAMPLE_BITS) ^ number);
        match self.family {
            Family::All => spell(&mut row, number),
            Family::Random => scatter(&mut row, &mut dealer),
            Family::Block => _ = block(&mut row, number, self.count),
            Family::BlockAndBlue => {
                let length = block(&mut row, number, self.count);
                row[length] = Some(Color::BLUE);
            }
            Family::Platoons => platoons(&mut row, &mut dealer),
            Family::OneHole => one_hole(&mut row, number, self.count),
        }
        let mut vehicles = Vec::with_capacity(row.len());
        for (content, column) in row.into_iter().zip(1..) {
            vehicles.extend(content.map(|color| Vehicle::new(color, Cell::new(column, 1))));
        }
        Board::new(self.columns, ROWS, vehicles).expect("a scope's widths are checked")
    }
}

/// Writes `number` in base three.
fn spell(row: &mut [Option<Color>], mut number: u64) {
    let base = CONTENTS.len() as u64;
    for content in row.iter_mut().rev() {
        *content = CONTENTS[(number % base) as usize];
        number /= base;
    }
}

fn scatter(row: &mut [Option<Color>], dealer: &mut Dealer) {
    let cars = row.len() / 2;
    row[..cars].fill(Some(Color::RED));
    row[..cars / 2].fill(Some(Color::BLUE));
    dealer.shuffle(row);
}

/// Places a block, and gives its length. There are few lengths, so the `count` samples are spread evenly over them.
fn block(row: &mut [Option<Color>], number: u64, count: u64) -> usize {
    let shortest = row.len() / SHORTEST_BLOCK_DIVISOR;
    let longest = row.len() / LONGEST_BLOCK_DIVISOR;
    let lengths = (longest - shortest + 1) as u64;
    let length = shortest + (number * lengths / count) as usize;
    row[..length].fill(Some(Color::RED));
    length
}

/// Fills all columns but one. The `count` samples spread that one over the middle half of the row, starting from its very middle.
fn one_hole(row: &mut [Option<Color>], number: u64, count: u64) {
    let reach = row.len() / HOLE_REACH_DIVISOR;
    let places = 2 * reach + 1;
    let shift = (number * places as u64 / count) as usize;
    let hole = row.len() / 2 - reach + (reach + shift) % places;
    row.fill(Some(Color::RED));
    row[hole] = None;
}

fn platoons(row: &mut [Option<Color>], dealer: &mut Dealer) {
    let span = row.len() * PLATOON_SPAN.0 / PLATOON_SPAN.1;
    let left = (row.len() - MIXED_CARS) / 2;
    let right = left + MIXED_CARS;
    row[left..right].fill_with(|| Some([Color::RED, Color::BLUE][dealer.below(2) as usize]));
    let blue = (left - span..left, Color::BLUE);
    let red = (right..right + span, Color::RED);
    for (columns, color) in [blue, red] {
        for content in &mut row[columns] {
            *content = (dealer.below(PLATOON_FULLNESS.1) < PLATOON_FULLNESS.0).then_some(color);
        }
    }
}

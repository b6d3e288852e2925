//! The lower bound for red and blue starts on the bottom of three rows or more, in O(n). `docs/theory/proofs.md` proves it.

use super::{Analysis, outside_the_paper, starts_blocked};
use crate::sorting::model::{Board, Color};

/// The height from which both colours can drive two abreast while they pass each other.
pub const ROWS_FOR_TWO_ABREAST: u32 = 4;

/// The vehicle that needs longest by some count, with the ticks that it needs by that count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slowest {
    pub vehicle: usize,
    pub ticks: u32,
}

/// One reason why a start needs some number of ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Minimum {
    /// A vehicle needs its front, and a tick more if it starts blocked.
    Trip(Slowest),
    /// The rearmost red and the rearmost blue vehicle, each with its front. One of them loses a tick to let the other pass.
    MakingWay([Slowest; 2]),
    /// On three rows, one colour passes the other in single file. These are the red and the blue vehicle in S with the largest
    /// front plus back, which counts a tick more for starting blocked.
    SingleFile([Slowest; 2]),
}

impl Minimum {
    pub fn ticks(self) -> u32 {
        match self {
            Self::Trip(slowest) => slowest.ticks,
            Self::MakingWay([red, blue]) => red.ticks.min(blue.ticks) + 1,
            Self::SingleFile([red, blue]) => red.ticks.min(blue.ticks),
        }
    }

    /// What people call this reason.
    pub fn name(self) -> &'static str {
        match self {
            Self::Trip(_) => "longest trip",
            Self::MakingWay(_) => "making way",
            Self::SingleFile(_) => "single file",
        }
    }
}

/// The analysis of a red and blue start on the bottom of three rows or more.
#[derive(Clone, Debug)]
pub struct MoreRows {
    /// The paper's analysis of the same start on two rows, which has each vehicle's front and back.
    pub two_rows: Analysis,
    /// Every reason that applies to the start. A sorted start has none.
    pub minima: Vec<Minimum>,
}

impl MoreRows {
    /// None unless the board has three rows or more, and would be one of the paper's on two.
    pub fn of(board: &Board) -> Option<Self> {
        if board.rows() <= 2 || outside_the_paper(board).is_some() {
            return None;
        }
        let two_rows = Analysis::of_bottom_row(board);
        let minima = minima(board, &two_rows);
        Some(Self { two_rows, minima })
    }

    /// The first of the reasons that ask for the most ticks.
    pub fn deciding(&self) -> Option<Minimum> {
        let last_to_first = self.minima.iter().rev().copied();
        last_to_first.max_by_key(|minimum| minimum.ticks())
    }

    /// The number of ticks that no plan can beat, and that `abreast` misses by one at most.
    pub fn ticks(&self) -> u32 {
        self.deciding().map_or(0, Minimum::ticks)
    }
}

fn minima(board: &Board, analysis: &Analysis) -> Vec<Minimum> {
    let mut trip: Option<Slowest> = None;
    // For red and then blue, among the vehicles in S.
    let mut fronts: [Option<Slowest>; 2] = [None; 2];
    let mut queues: [Option<Slowest>; 2] = [None; 2];
    let moving = analysis.values().iter().enumerate();
    for (vehicle, value) in moving.filter(|(_, value)| value.front > 0) {
        let start = board.vehicles()[vehicle];
        let wait = u32::from(starts_blocked(board, vehicle));
        // The board lists the vehicles from the left, so a tie goes to the rearmost of its colour.
        let keep_slower = |slowest: &mut Option<Slowest>, ticks: u32| {
            let wins_ties = start.color == Color::BLUE;
            if slowest.is_none_or(|best| ticks > best.ticks || (ticks == best.ticks && wins_ties)) {
                *slowest = Some(Slowest { vehicle, ticks });
            }
        };
        keep_slower(&mut trip, value.front + wait);
        if analysis.in_s(start.cell.column) {
            let side = usize::from(start.color == Color::BLUE);
            keep_slower(&mut fronts[side], value.front);
            keep_slower(&mut queues[side], value.front + value.back + wait);
        }
    }
    let both = |[red, blue]: [Option<Slowest>; 2]| Some([red?, blue?]);
    let single_file = both(queues).filter(|_| board.rows() < ROWS_FOR_TWO_ABREAST);
    let minima = [
        trip.map(Minimum::Trip),
        both(fronts).map(Minimum::MakingWay),
        single_file.map(Minimum::SingleFile),
    ];
    minima.into_iter().flatten().collect()
}

//! When finishing on the bottom of two rows costs a tick more than the paper's optimum. `docs/theory/proofs.md` proves it.

use super::{Analysis, from_the_rear, more_rows::Slowest};
use crate::sorting::model::{Board, Color};

/// The ticks that a vehicle spends on going up to the passing row and coming back down.
pub const ROUND_TRIP: u32 = 2;

/// Why no plan of f*max + V* ticks ends on the bottom row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReturnDelay {
    /// One colour must go up and come down again, and neither has time for that. These are the red and the blue vehicle with
    /// the largest f in S.
    Passing([Slowest; 2]),
    /// Nobody has to pass, but the three rearmost vehicles of one colour hold each other up. They are listed from the rear.
    Queue([usize; 3]),
}

impl ReturnDelay {
    /// None if the start of this `analysis` can end on the bottom row in f*max + V* ticks.
    pub fn of(board: &Board, analysis: &Analysis) -> Option<Self> {
        let optimum = analysis.f_max() + analysis.v();
        if board.rows() == 1 {
            return None;
        }
        if let Some([red, blue]) = largest_f_in_s(board, analysis) {
            let is_late = red.ticks.min(blue.ticks) + ROUND_TRIP > optimum;
            return is_late.then_some(Self::Passing([red, blue]));
        }
        let values = analysis.values();
        [Color::RED, Color::BLUE].into_iter().find_map(|color| {
            let mut queue = from_the_rear(board, color);
            let rearmost = [queue.next()?, queue.next()?, queue.next()?];
            let front = values[rearmost[2]].front;
            (front > 0 && front + 1 == optimum).then_some(Self::Queue(rearmost))
        })
    }
}

/// The red and the blue vehicle with the largest f in S. None if S is empty.
pub fn largest_f_in_s(board: &Board, analysis: &Analysis) -> Option<[Slowest; 2]> {
    let [red, blue] = [Color::RED, Color::BLUE].map(|color| {
        let is_in_s = |&vehicle: &usize| analysis.in_s(board.vehicles()[vehicle].cell.column);
        let in_s = from_the_rear(board, color).take_while(is_in_s);
        in_s.map(|vehicle| Slowest {
            vehicle,
            ticks: analysis.values()[vehicle].f,
        })
        .max_by_key(|slowest| slowest.ticks)
    });
    Some([red?, blue?])
}

//! Finishing on the bottom of two rows in the least time.

use super::{RowSplit, Sweep};
use crate::sorting::analysis::{
    Analysis, ROUND_TRIP, ReturnDelay, from_the_rear, largest_f_in_s, starts_blocked,
};
use crate::sorting::model::{Board, Color};

/// An optimal two-row plan that ends on the bottom row. Where that costs no extra tick, it moves few vehicles to the passing row.
pub fn sweep(board: &Board, analysis: &Analysis) -> Sweep {
    let lifting = |split: RowSplit| Sweep::new(board, analysis, split).returning_early();
    if ReturnDelay::of(board, analysis).is_some() {
        return lifting(RowSplit::Alternating);
    }
    let optimum = analysis.f_max() + analysis.v();
    let sweep = lifting(RowSplit::Listed(fewest_lifts(board, analysis, optimum)));
    if sweep.ticks() == optimum {
        return sweep;
    }
    lifting(RowSplit::Listed(proven_lifts(board, analysis, optimum)))
}

/// A colour that has time to go up in S and come back down by `deadline`. That is the paper's choice, if it has.
fn lifted_in_s(board: &Board, analysis: &Analysis, deadline: u32) -> Color {
    match largest_f_in_s(board, analysis) {
        Some([red, _]) if red.ticks + ROUND_TRIP > deadline => Color::BLUE,
        Some([_, blue]) if blue.ticks + ROUND_TRIP > deadline => Color::RED,
        _ => analysis.lifted,
    }
}

/// Each vehicle's row in the plan that `docs/theory/proofs.md` proves to meet `deadline`, the least time. It lifts every second
/// vehicle outside S, even where there is time to queue.
pub(super) fn proven_lifts(board: &Board, analysis: &Analysis, deadline: u32) -> Vec<u8> {
    let inner = lifted_in_s(board, analysis, deadline);
    let mut rows = vec![1; board.vehicles().len()];
    for color in [Color::BLUE, Color::RED] {
        let is_in_s = |&vehicle: &usize| analysis.in_s(board.vehicles()[vehicle].cell.column);
        let (in_s, outside): (Vec<usize>, Vec<usize>) =
            from_the_rear(board, color).partition(is_in_s);
        // The rearmost vehicle outside S stays down, and so does the next if S is empty.
        let staying = if in_s.is_empty() { 2 } else { 1 };
        let every_second = outside.into_iter().skip(staying).step_by(2);
        let passing = in_s.into_iter().filter(|_| color == inner);
        for vehicle in passing.chain(every_second) {
            rows[vehicle] += u8::from(analysis.values()[vehicle].front > 0);
        }
    }
    rows
}

/// Each vehicle's row after the first tick. Where red and blue must pass each other,
/// one colour moves up. Elsewhere, a vehicle does only if it would make one behind it miss `deadline`.
fn fewest_lifts(board: &Board, analysis: &Analysis, deadline: u32) -> Vec<u8> {
    let vehicles = board.vehicles();
    let inner = lifted_in_s(board, analysis, deadline);
    let mut rows = vec![1; vehicles.len()];
    for color in [Color::BLUE, Color::RED] {
        // The nearest follower in the bottom row: its column, and how many ticks it can afford to lose.
        let mut follower: Option<(u32, i64)> = None;
        for index in from_the_rear(board, color) {
            let column = vehicles[index].cell.column;
            let front = analysis.values()[index].front;
            let own = i64::from(deadline) - i64::from(front);
            let slack = follower.map_or(own, |(behind, slack)| {
                own.min(slack + i64::from(column.abs_diff(behind)) - 2)
            });
            let is_lifted = if analysis.in_s(column) {
                color == inner
            } else {
                front > 0 && slack < i64::from(starts_blocked(board, index))
            };
            if is_lifted {
                rows[index] = 2;
            } else {
                follower = Some((column, slack));
            }
        }
    }
    rows
}

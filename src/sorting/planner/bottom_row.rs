//! Finishing on the bottom row, without the extra tick where a sweep can avoid it.

use super::{RowSplit, Sweep};
use crate::sorting::analysis::{Analysis, starts_blocked};
use crate::sorting::model::{Board, Color};

/// A plan that ends on the bottom row. It moves as few vehicles to the passing row as it can if that meets the lower bound, and is
/// otherwise the paper's plan with a return added.
pub fn sweep(board: &Board, analysis: &Analysis) -> Sweep {
    let bound = analysis.f_max() + analysis.v();
    let lifting = |split: RowSplit| Sweep::new(board, analysis, split).returning_early(board);
    let other = match analysis.lifted {
        Color::RED => Color::BLUE,
        _ => Color::RED,
    };
    for inner in [analysis.lifted, other] {
        let lifted = fewest_lifts(board, analysis, inner, bound);
        let sweep = lifting(RowSplit::Listed(lifted));
        if sweep.ticks() == bound {
            return sweep;
        }
    }
    lifting(RowSplit::Alternating)
}

/// For each vehicle, whether it moves up to the passing row in the first tick. Where red and blue must pass each other,
/// all of the colour `inner` do. Elsewhere, a vehicle does only if it would make one behind it miss `deadline`.
fn fewest_lifts(board: &Board, analysis: &Analysis, inner: Color, deadline: u32) -> Vec<bool> {
    let vehicles = board.vehicles();
    let mut lifted = vec![false; vehicles.len()];
    for color in [Color::BLUE, Color::RED] {
        let tail_first = (0..vehicles.len()).map(|i| {
            if color == Color::RED {
                i
            } else {
                vehicles.len() - 1 - i
            }
        });
        // The nearest follower in the bottom row: its column, and how many ticks it can afford to lose.
        let mut follower: Option<(u32, i64)> = None;
        for index in tail_first.filter(|&i| vehicles[i].color == color) {
            let column = vehicles[index].cell.column;
            let front = analysis.values()[index].front;
            let own = i64::from(deadline) - i64::from(front);
            let slack = follower.map_or(own, |(behind, slack)| {
                own.min(slack + i64::from(column.abs_diff(behind)) - 2)
            });
            lifted[index] = if analysis.in_s(column) {
                color == inner
            } else {
                front > 0 && slack < i64::from(starts_blocked(board, index))
            };
            if !lifted[index] {
                follower = Some((column, slack));
            }
        }
    }
    lifted
}

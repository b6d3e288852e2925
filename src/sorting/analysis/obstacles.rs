//! Plain reasons why a board can never be sorted.

use crate::sorting::model::{Board, Finish};
use crate::support::words::counted;

/// Why no plan exists, where that can be seen without a search.
pub fn obstacle(board: &Board, finish: Finish) -> Option<String> {
    if board.goal().is_road() {
        return super::road::obstacle(board);
    }
    let capacity = finish.column_capacity(board.rows());
    let needed: u32 = board
        .color_counts()
        .iter()
        .map(|&(_, count)| count.div_ceil(capacity))
        .sum();
    if needed > board.columns() {
        let who = if finish == Finish::BottomRow {
            "on the bottom row the vehicles"
        } else {
            "the colours"
        };
        return Some(format!(
            "{who} need {}, and the board has only {}",
            counted(needed, "single-colour column"),
            board.columns()
        ));
    }
    if board.rows() == 1
        && let Some([left, right]) = board
            .vehicles()
            .array_windows()
            .find(|[left, right]| left.color > right.color)
    {
        return Some(format!(
            "nobody can pass on a single row, and the {} vehicle in column {} is left of the {} one in column {}",
            board.name(left.color),
            left.cell.column,
            board.name(right.color),
            right.cell.column
        ));
    }
    (board.empty_cells() == 0 && !board.is_sorted(finish))
        .then(|| "there is no empty cell, so no vehicle can move".to_owned())
}

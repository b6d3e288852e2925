//! Chooses a sorted layout of a road that differs little from a given one, by augmenting paths.

use std::collections::VecDeque;

use crate::sorting::model::{Board, Cell, Color};

/// For each cell, the colour that is to stand there, or None. Vehicles in an allowed lane keep their cells of `now`, unless they must make
/// room. None if the lanes have too little room.
pub fn nearest_sorted(board: &Board, now: &[Option<Color>]) -> Option<Vec<Option<Color>>> {
    let size = board.size();
    let mut layout = now.to_vec();
    let is_misplaced = |cell: Cell, color: Color| !board.goal().allows(color, cell.column);
    let take = |cell: Cell| {
        Some((
            cell,
            layout[size.index(cell)].take_if(|color| is_misplaced(cell, *color))?,
        ))
    };
    let misplaced: Vec<(Cell, Color)> = size.iter().filter_map(take).collect();
    for (cell, color) in misplaced {
        let mut reach = 1;
        while !place(board, &mut layout, color, cell, reach) {
            if reach >= size.rows {
                return None;
            }
            reach *= 2;
        }
    }
    Some(layout)
}

/// Gives a vehicle of `color` a cell within `reach` rows of `near`: a free one, or that of another colour, which then gets one in the
/// same way. Returns whether that is possible.
fn place(
    board: &Board,
    layout: &mut [Option<Color>],
    color: Color,
    near: Cell,
    reach: u32,
) -> bool {
    let size = board.size();
    let rows = near.row.saturating_sub(reach).max(1)..=size.rows.min(near.row + reach);
    // For each colour that has been asked to make room: the index of the cell that it gives up, and the colour that takes it.
    let mut displaced: [Option<(usize, Color)>; Color::COUNT] = [None; Color::COUNT];
    let mut queue = VecDeque::from([color]);
    while let Some(seeker) = queue.pop_front() {
        let mut nearest: [Option<Cell>; Color::COUNT + 1] = [None; Color::COUNT + 1];
        for lane in board.goal().allowed_lanes(seeker, size.columns) {
            for cell in rows.clone().map(|row| Cell::new(lane, row)) {
                let best =
                    &mut nearest[layout[size.index(cell)].map_or(Color::COUNT, Color::index)];
                if best.is_none_or(|best| cell.distance(near) < best.distance(near)) {
                    *best = Some(cell);
                }
            }
        }
        if let Some(free) = nearest[Color::COUNT] {
            let mut handover = Some((size.index(free), seeker));
            while let Some((index, taker)) = handover {
                layout[index] = Some(taker);
                handover = displaced[taker.index()];
            }
            return true;
        }
        for (other, cell) in Color::all().filter_map(|other| Some((other, nearest[other.index()]?)))
        {
            if other != color && displaced[other.index()].is_none() {
                displaced[other.index()] = Some((size.index(cell), seeker));
                queue.push_back(other);
            }
        }
    }
    false
}

//! Changes to a scene's board.

use crate::{
    model::{Board, Cell, Color, Dealer, Size, Vehicle},
    scene::{Entry, Scene, Start},
};

#[derive(Clone, Debug)]
pub enum Edit {
    Paint(Cell, Color),
    Erase(Cell),
    /// Onto another vehicle, the two trade places.
    Move(Cell, Cell),
    Resize(Size),
    Name(Cell, String),
    Period(Cell, u32),
    Shuffle(u64),
    Replace(Board),
}

impl Edit {
    /// Changes `scene`, whose board is `board`.
    pub fn apply(self, scene: &mut Scene, board: &Board) {
        let (mut list, mut size) = (scene.start.entries(board), board.size());
        let before = list.clone();
        let index_of = |cell: Cell| before.iter().position(|entry| entry.cell() == cell);
        let place =
            |entry: &mut Entry, cell: Cell| (entry.column, entry.row) = (cell.column, cell.row);
        match (self, &mut scene.start) {
            (Self::Paint(cell, color), _) => match index_of(cell) {
                Some(index) => list[index].color = color,
                None => list.push(Entry::of(&Vehicle::new(color, cell))),
            },
            (Self::Erase(cell), _) => list.retain(|entry| entry.cell() != cell),
            (Self::Move(from, to), _) => {
                for (old, new) in [(from, to), (to, from)] {
                    index_of(old)
                        .into_iter()
                        .for_each(|index| place(&mut list[index], new));
                }
                let follows = scene
                    .video
                    .shots
                    .iter_mut()
                    .filter_map(|shot| shot.follow.as_mut());
                follows
                    .filter(|at| **at == (from.column, from.row))
                    .for_each(|at| *at = (to.column, to.row));
            }
            (Self::Resize(new), _) => {
                size = new;
                list.retain(|entry| size.contains(entry.cell()));
            }
            (Self::Name(cell, name), _) => index_of(cell)
                .into_iter()
                .for_each(|index| list[index].name.clone_from(&name)),
            (Self::Period(cell, period), _) => index_of(cell)
                .into_iter()
                .for_each(|index| list[index].period = period),
            (Self::Shuffle(new), Start::Random { seed, .. }) => {
                *seed = new;
                return scene
                    .video
                    .shots
                    .iter_mut()
                    .for_each(|shot| shot.follow = None);
            }
            (Self::Shuffle(seed), _) => {
                // A bottom-row start stays one, so that f-values still apply to it.
                let rows = if list.iter().all(|entry| entry.row == 1) {
                    1
                } else {
                    size.rows
                };
                let mut cells: Vec<Cell> = Size { rows, ..size }.iter().collect();
                Dealer::new(seed).shuffle(&mut cells);
                // In an order that does not depend on where they stand, so that a seed always gives one board.
                let mut order: Vec<&mut Entry> = list.iter_mut().collect();
                order.sort_by_key(|entry| entry.color);
                order
                    .into_iter()
                    .zip(cells)
                    .for_each(|(entry, cell)| place(entry, cell));
            }
            (Self::Replace(new), _) => {
                size = new.size();
                // A vehicle that stays as it was keeps its name and its period.
                let kept = |vehicle: &Vehicle| {
                    let same = |entry: &&Entry| {
                        entry.cell() == vehicle.cell && entry.color == vehicle.color
                    };
                    before
                        .iter()
                        .filter(|entry| entry.period > 1 || !entry.name.is_empty())
                        .find(same)
                        .cloned()
                };
                let has_details = matches!(scene.start, Start::Vehicles { .. });
                list = new
                    .vehicles()
                    .iter()
                    .map(|v| {
                        has_details
                            .then(|| kept(v))
                            .flatten()
                            .unwrap_or_else(|| Entry::of(v))
                    })
                    .collect();
            }
        }
        for shot in &mut scene.video.shots {
            shot.follow
                .take_if(|at| !list.iter().any(|entry| (entry.column, entry.row) == *at));
        }
        if (size, &list) != (board.size(), &before) {
            scene.start = scene.start.rewritten(size, list);
        }
    }
}

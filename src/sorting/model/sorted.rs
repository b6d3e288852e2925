//! When a board counts as sorted.

use serde::{Deserialize, Serialize};

use super::{Board, Cell, Color};

/// Where vehicles must stand at the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
pub enum Finish {
    /// Sorted, on whichever rows.
    #[default]
    AnyRow,
    /// Sorted, and everyone on row 1.
    BottomRow,
}

impl Finish {
    /// How many vehicles may end in one column of a board with `rows` rows.
    pub(crate) fn column_capacity(self, rows: u32) -> u32 {
        if self == Self::BottomRow { 1 } else { rows }
    }

    /// Whether these vehicles are sorted on a board that is `width` columns wide.
    pub(crate) fn is_reached(
        self,
        width: u32,
        vehicles: impl Iterator<Item = (Color, Cell)>,
    ) -> bool {
        let mut columns: Vec<Option<Color>> = vec![None; width as usize];
        for (color, cell) in vehicles {
            let mixed = *columns[cell.column as usize - 1].get_or_insert(color) != color;
            if mixed || (self == Self::BottomRow && cell.row != 1) {
                return false;
            }
        }
        let blue = columns
            .iter()
            .take_while(|&&color| color == Some(Color::BLUE))
            .count();
        let red = columns
            .iter()
            .rev()
            .take_while(|&&color| color == Some(Color::RED))
            .count();
        let between = || columns[blue..columns.len() - red].iter().flatten();
        between().all(|color| color.heading().is_none()) && between().is_sorted()
    }
}

impl Board {
    /// Whether no column holds two colours, the colours stand in order, and blue and red reach their walls
    /// without a gap. On a road, whether each vehicle is in a lane that the [`Goal`](super::Goal) allows it, on any row.
    pub fn is_sorted(&self, finish: Finish) -> bool {
        self.is_sorted_on(&self.cells(), finish)
    }

    /// Whether the board would be sorted with its vehicles on `cells`.
    pub(crate) fn is_sorted_on(&self, cells: &[Cell], finish: Finish) -> bool {
        let colors = self.vehicles().iter().map(|vehicle| vehicle.color);
        let placed = colors.zip(cells.iter().copied());
        self.goal().is_reached(self.columns(), finish, placed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorted_means_ordered_unmixed_and_packed_against_the_walls() {
        let sorted = |text: &str| text.parse::<Board>().unwrap().is_sorted(Finish::AnyRow);
        for text in [
            "...",
            "BB..R",
            "B.../BB.R",
            ".B.R/B...",
            "B.A..C.C.R",
            "..G.",
            "AR",
        ] {
            assert!(sorted(text), "{text}");
        }
        for text in [".B", "R.", "B.BR", "R./BR", "BCAR", "AB", "RZ", "G.A./.A.."] {
            assert!(!sorted(text), "{text}");
        }
        assert!(
            !"B../..R"
                .parse::<Board>()
                .unwrap()
                .is_sorted(Finish::BottomRow)
        );
    }
}

//! A road as the search for a jam's plan sees it: tables by cell index, and what each vehicle costs where it ends.

use crate::sorting::model::{Board, Color, Finish};
use crate::sorting::planner::heuristic::LaneAssignment;

/// What stands on a cell: a vehicle's colour, or None on a hole.
pub type Content = Option<Color>;

pub struct Road {
    /// The content of each cell at tick 0.
    pub start: Vec<Content>,
    /// For each cell, the cells beside it on which no fixed driver stands.
    pub neighbours: Vec<Vec<u16>>,
    pub rows: usize,
    /// For each colour of the alphabet and each cell, the lanes between that cell and the nearest one that the colour may end in.
    lanes_to_go: Vec<Vec<u8>>,
}

impl Road {
    pub fn of(board: &Board) -> Self {
        let size = board.size();
        let neighbours = |cell| {
            let open = size.neighbours(cell).filter(|&next| !board.is_fixed(next));
            Vec::from_iter(open.map(|next| size.index(next) as u16))
        };
        let content = |cell| Some(board.vehicles()[board.vehicle_at(cell)?].color);
        let mut lanes_to_go = vec![Vec::new(); Color::COUNT];
        for region in LaneAssignment::of_road(board).regions {
            let distance = |cell| region.distance_to_goal(Finish::AnyRow, cell) as u8;
            lanes_to_go[region.color.index()] = size.iter().map(distance).collect();
        }
        Self {
            start: size.iter().map(content).collect(),
            neighbours: size.iter().map(neighbours).collect(),
            rows: size.rows as usize,
            lanes_to_go,
        }
    }

    pub fn cells(&self) -> usize {
        self.start.len()
    }

    /// The row of `cell`, counted from 0.
    pub fn row_of(&self, cell: usize) -> usize {
        cell % self.rows
    }

    /// Whether the cells `a` and `b`, which are the same or neighbours, are in different lanes.
    #[inline]
    pub fn is_lane_change(&self, a: u16, b: u16) -> bool {
        usize::from(a.abs_diff(b)) == self.rows
    }

    /// The lane changes that `content` would still have to make if it ended on `cell`.
    #[inline]
    pub fn lanes_to_go(&self, content: Content, cell: usize) -> u8 {
        content.map_or(0, |color| self.lanes_to_go[color.index()][cell])
    }
}

//! Where the cells of a diagram lie.

use std::ops::RangeInclusive;

use super::shapes::{Point, Rect};
use crate::scene::planned::Place;
use crate::sorting::model::Size;

/// Positions are `f64` until they are pixels, since a board can be millions of cells wide.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub size: Size,
    pub left: f64,
    pub top: f64,
    pub cell_width: f64,
    pub cell_height: f64,
    /// Cells show only inside this.
    pub window: Rect,
    /// Whether rows count to the right, and columns downwards. The place and the cells above are then as before that turn.
    pub is_turned: bool,
}

impl Grid {
    /// The grid as it stands before any turn.
    pub fn upright(&self) -> Self {
        let window = if self.is_turned {
            self.window.turned_back()
        } else {
            self.window
        };
        Self {
            window,
            is_turned: false,
            ..*self
        }
    }

    /// The side of the largest square in a cell.
    pub fn cell(&self) -> f32 {
        self.cell_width.min(self.cell_height) as f32
    }

    /// The centre of a cell; fractions lie between cells.
    pub fn point(&self, (column, row): Place) -> Point {
        let down = f64::from(self.size.rows) - row + 0.5;
        let x = (self.left + (column - 0.5) * self.cell_width) as f32;
        let y = (self.top + down * self.cell_height) as f32;
        if self.is_turned {
            Point::new(-y, x)
        } else {
            Point::new(x, y)
        }
    }

    /// The inverse of [`Self::point`].
    pub fn position(&self, point: Point) -> Place {
        let point = if self.is_turned {
            Point::new(point.y, -point.x)
        } else {
            point
        };
        let down = (f64::from(point.y) - self.top) / self.cell_height;
        (
            (f64::from(point.x) - self.left) / self.cell_width + 0.5,
            f64::from(self.size.rows) + 0.5 - down,
        )
    }

    /// The columns and the rows that show.
    pub fn visible(&self) -> (RangeInclusive<u32>, RangeInclusive<u32>) {
        let upright = self.upright();
        let [top_left, _, bottom_right, _] = upright.window.corners();
        let (left, top) = upright.position(top_left);
        let (right, bottom) = upright.position(bottom_right);
        let span = |low: f64, high: f64, most: u32| {
            (low.round() as u32).max(1)..=(high.round() as u32).min(most)
        };
        (
            span(left, right, self.size.columns),
            span(bottom, top, self.size.rows),
        )
    }

    /// The area of a block of cells.
    pub fn area(&self, columns: &RangeInclusive<u32>, rows: &RangeInclusive<u32>) -> Rect {
        if self.is_turned {
            return self.upright().area(columns, rows).turned();
        }
        let from = self.point((
            f64::from(*columns.start()) - 0.5,
            f64::from(*rows.end()) + 0.5,
        ));
        let to = self.point((
            f64::from(*columns.end()) + 0.5,
            f64::from(*rows.start()) - 0.5,
        ));
        Rect::new(from.x, from.y, to.x - from.x, to.y - from.y)
    }

    /// The part of the board that shows.
    pub fn shown_area(&self) -> Rect {
        let (columns, rows) = self.visible();
        self.area(&columns, &rows).within(self.window)
    }
}

/// The smallest of 1, 2, 5, 10, 20 and so on that is at least `least`.
pub fn round_step(least: f64) -> u32 {
    let mut steps = (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u32.pow(power)));
    steps
        .find(|&step| f64::from(step) >= least)
        .unwrap_or(u32::MAX)
}

/// The multiples of `step` in `range`.
pub fn multiples(range: &RangeInclusive<u32>, step: u32) -> impl Iterator<Item = u32> + use<> {
    (range.start().div_ceil(step)..=range.end() / step).map(move |count| count * step)
}

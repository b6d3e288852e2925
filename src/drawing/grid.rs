//! Where the cells of a diagram lie.

use std::ops::RangeInclusive;

use super::{Rect, panes::Pane, shapes::Point};
use crate::{model::Size, show::Framing};

/// Positions are `f64` until they are pixels, since a board can be millions of cells wide.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub size: Size,
    pub left: f64,
    pub top: f64,
    pub cell_width: f64,
    pub cell_height: f64,
}

impl Grid {
    /// Square cells, centred on the framing. Far out, rows keep some height so that there is something to see.
    pub fn framed(size: Size, pane: &Pane, framing: &Framing) -> Self {
        let room = pane
            .safe
            .inset(pane.text, 2.2 * pane.text, pane.text, 2.2 * pane.text);
        let (width, height) = (f64::from(room.width), f64::from(room.height));
        let (columns, rows) = (f64::from(size.columns), f64::from(size.rows));
        let cell_width = (width / columns).min(height / rows.max(2.0)) * framing.zoom;
        let cell_width = cell_width.min(2.0 * height);
        let cell_height =
            cell_width.max((height / 4.0 / rows).min(24.0) * (1.0 - cell_width / 8.0));
        let center = room.center();
        let left = f64::from(center.x) - (framing.column - 0.5) * cell_width;
        let top = f64::from(center.y) - (rows - framing.row + 0.5) * cell_height;
        Self {
            size,
            left,
            top,
            cell_width,
            cell_height,
        }
    }

    /// The centre of a cell; fractions lie between cells.
    pub fn point(&self, (column, row): (f64, f64)) -> Point {
        let down = f64::from(self.size.rows) - row + 0.5;
        Point::new(
            (self.left + (column - 0.5) * self.cell_width) as f32,
            (self.top + down * self.cell_height) as f32,
        )
    }

    /// The inverse of [`Self::point`].
    pub fn position(&self, point: Point) -> (f64, f64) {
        let down = (f64::from(point.y) - self.top) / self.cell_height;
        (
            (f64::from(point.x) - self.left) / self.cell_width + 0.5,
            f64::from(self.size.rows) + 0.5 - down,
        )
    }

    /// The columns and the rows that show in `clip`.
    pub fn visible(&self, clip: Rect) -> (RangeInclusive<u32>, RangeInclusive<u32>) {
        let (left, top) = self.position(Point::new(clip.x, clip.y));
        let (right, bottom) = self.position(Point::new(clip.right(), clip.bottom()));
        let span =
            |low: f64, high: f64, most: u32| (low as u32).max(1)..=(high.ceil() as u32).min(most);
        (
            span(left, right, self.size.columns),
            span(bottom, top, self.size.rows),
        )
    }

    /// The area of a block of cells.
    pub fn area(&self, columns: &RangeInclusive<u32>, rows: &RangeInclusive<u32>) -> Rect {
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

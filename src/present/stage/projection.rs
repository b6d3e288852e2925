//! Between the screen and the board, for either kind of view.

use std::ops::RangeInclusive;

use crate::render::drawing::{Grid, Point, Rect};
use crate::render::freeway::Camera;
use crate::scene::planned::{Place, ShownRun};
use crate::sorting::model::Cell;

/// No ramp carries a vehicle more columns sideways than this.
const RAMP_COLUMNS: u32 = 15;
/// A click picks a vehicle whose middle is within this many cells.
const PICKING_REACH: f64 = 0.6;

#[derive(Clone, Debug)]
pub enum Projection {
    Diagram(Grid),
    Road(Box<Camera>),
}

impl Projection {
    /// The column and row under a point of the screen.
    pub fn position(&self, at: Point) -> Place {
        match self {
            Self::Diagram(grid) => grid.position(at),
            Self::Road(camera) => camera.position(at),
        }
    }

    /// Where a column and row are on the screen, unless that is behind the camera.
    pub fn point(&self, position: Place) -> Option<Point> {
        match self {
            Self::Diagram(grid) => Some(grid.point(position)),
            Self::Road(camera) => camera.point(position),
        }
    }

    /// The least and the greatest place that show along the two middle lines of `rect`.
    pub fn places_across(&self, rect: Rect) -> [Place; 2] {
        let rect = match self {
            Self::Diagram(grid) => rect.within(grid.window),
            Self::Road(_) => rect,
        };
        let corners = rect.corners();
        let ends = [0, 1, 2, 3].map(|side| {
            self.position(corners[side].lerp(corners[(side + 1) % corners.len()], 0.5))
        });
        let extreme = |pick: fn(f64, f64) -> f64| {
            let both = |a: Place, b: Place| (pick(a.0, b.0), pick(a.1, b.1));
            ends.into_iter().fold(ends[0], both)
        };
        [extreme(f64::min), extreme(f64::max)]
    }

    /// The columns that run across the middle of `rect`.
    pub fn columns_across(&self, rect: Rect) -> (f64, f64) {
        self.places_across(rect).map(|place| place.0).into()
    }

    /// The columns that may show marks.
    pub fn marked_columns(&self) -> RangeInclusive<u32> {
        match self {
            Self::Diagram(grid) => grid.visible().0,
            Self::Road(camera) => camera.cells_in_view().0,
        }
    }

    fn scenes(&self, at: Point) -> bool {
        match self {
            Self::Diagram(grid) => grid.window.contains(at),
            Self::Road(_) => true,
        }
    }

    pub fn cell_at(&self, at: Point, shown: &ShownRun<'_>) -> Option<Cell> {
        let (column, row) = self.position(at);
        let cell = Cell::new(column.round() as u32, row.round() as u32);
        (self.scenes(at) && shown.board().size().contains(cell)).then_some(cell)
    }

    pub fn vehicle_at(&self, at: Point, shown: &ShownRun<'_>) -> Option<usize> {
        let (column, row) = self.position(at);
        let distance = |vehicle: usize| {
            let position = match self {
                Self::Diagram(_) => shown.position(vehicle),
                Self::Road(camera) => camera.position_of(shown, vehicle),
            };
            (position.0 - column).abs().max((position.1 - row).abs())
        };
        let columns = (column as u32).saturating_sub(RAMP_COLUMNS)
            ..=(column as u32).saturating_add(RAMP_COLUMNS);
        let near = shown
            .vehicles_in(&columns)
            .filter(|&vehicle| self.scenes(at) && distance(vehicle) < PICKING_REACH);
        near.min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
    }
}

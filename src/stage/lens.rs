//! Between the screen and the board, for either kind of view.

use std::ops::RangeInclusive;

#[cfg(feature = "viewer")]
use crate::freeway::Camera;
use crate::{
    drawing::{Grid, Pane, Point, Rect},
    model::Cell,
    show::{Framing, Picture, Place},
};

/// No ramp carries a vehicle more columns sideways than this.
const RAMP_COLUMNS: u32 = 15;
/// A click picks a vehicle whose middle is within this many cells.
const PICKING_REACH: f64 = 0.6;

#[derive(Clone, Debug)]
pub enum Lens {
    Diagram(Grid),
    #[cfg(feature = "viewer")]
    Road(Box<Camera>),
}

impl Lens {
    pub fn new(picture: &Picture<'_>, pane: &Pane, framing: &Framing) -> Self {
        match picture.show.scene.view.mode {
            #[cfg(feature = "viewer")]
            mode @ (crate::scene::Mode::Freeway | crate::scene::Mode::Top) => {
                Self::Road(Box::new(Camera::new(picture, mode, pane, framing)))
            }
            _ => Self::Diagram(Grid::framed(picture.board().size(), pane, framing)),
        }
    }

    /// The column and row under a point of the screen.
    pub fn position(&self, at: Point) -> Place {
        match self {
            Self::Diagram(grid) => grid.position(at),
            #[cfg(feature = "viewer")]
            Self::Road(camera) => camera.position(at),
        }
    }

    /// Where a column and row are on the screen, unless that is behind the camera.
    pub fn point(&self, position: Place) -> Option<Point> {
        match self {
            Self::Diagram(grid) => Some(grid.point(position)),
            #[cfg(feature = "viewer")]
            Self::Road(camera) => camera.point(position),
        }
    }

    /// The columns that run across the middle of `rect`.
    pub fn columns_across(&self, rect: Rect) -> (f64, f64) {
        match self {
            Self::Diagram(grid) => [rect.x, rect.right()]
                .map(|x| grid.position(Point::new(x, 0.0)).0)
                .into(),
            #[cfg(feature = "viewer")]
            Self::Road(camera) => camera.columns_in_view(),
        }
    }

    /// The columns that may show marks in `rect`.
    pub fn marked_columns(&self, rect: Rect) -> RangeInclusive<u32> {
        match self {
            Self::Diagram(grid) => grid.visible(rect).0,
            #[cfg(feature = "viewer")]
            Self::Road(camera) => camera.cells_in_view(camera.horizon).0,
        }
    }

    pub fn cell_at(&self, at: Point, picture: &Picture<'_>) -> Option<Cell> {
        let (column, row) = self.position(at);
        let cell = Cell::new(column.round() as u32, row.round() as u32);
        picture.board().size().contains(cell).then_some(cell)
    }

    pub fn vehicle_at(&self, at: Point, picture: &Picture<'_>) -> Option<usize> {
        let (column, row) = self.position(at);
        let distance = |vehicle: usize| {
            let position = match self {
                Self::Diagram(_) => picture.position(vehicle),
                #[cfg(feature = "viewer")]
                Self::Road(camera) => camera.position_of(picture, vehicle),
            };
            (position.0 - column).abs().max((position.1 - row).abs())
        };
        let columns = (column as u32).saturating_sub(RAMP_COLUMNS)
            ..=(column as u32).saturating_add(RAMP_COLUMNS);
        let near = picture
            .vehicles_in(&columns)
            .filter(|&vehicle| distance(vehicle) < PICKING_REACH);
        near.min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
    }
}

//! Diagrams as a list of shapes, written once, with SVG, TikZ, raster and on-screen back ends.

mod badges;
mod board;
mod charts;
pub mod font;
mod grid;

mod palette;
mod panes;
pub mod pdf;
mod plots;
mod raster;
#[cfg(feature = "viewer")]
pub mod screen;
mod shapes;
mod strip;
pub mod svg;
pub mod tikz;

pub use self::{
    badges::{column_counts, destinations, shrunk, vehicle_badge},
    board::{diagram, marker},
    charts::{density, remaining_work, space_time},
    grid::{Grid, multiples, round_step},
    palette::{Palette, Rgba},
    panes::{Pane, panes},
    plots::histogram,
    raster::Raster,
    shapes::{Align, Drawing, Point, Rect, TextStyle},
    strip::{space_time_figure, strip_figure},
};
#[cfg(all(test, feature = "viewer"))]
pub use shapes::Shape;

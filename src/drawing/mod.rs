//! Diagrams as a list of shapes, written once, with SVG, TikZ, raster and on-screen back ends.

mod badges;
mod board;
mod charts;
mod font;
mod grid;
mod hud;
mod palette;
mod panes;
mod raster;
#[cfg(feature = "viewer")]
pub mod screen;
mod shapes;
mod strip;
pub mod svg;
pub mod tikz;

#[cfg(feature = "viewer")]
pub use self::{
    badges::{column_counts, vehicle_badge},
    charts::{density, remaining_work, space_time},
    hud::pane_tag,
    shapes::Point,
};
pub use self::{
    board::diagram,
    hud::Hud,
    palette::{Palette, Rgba},
    panes::{Pane, panes},
    raster::Raster,
    shapes::{Drawing, Rect},
    strip::{space_time_figure, strip_figure},
};
#[cfg(feature = "viewer")]
pub use grid::Grid;

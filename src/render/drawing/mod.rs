//! Diagrams as a list of shapes, written once, with SVG, TikZ, raster and on-screen back ends.

mod audit_plot;
mod badges;
mod board;
mod charts;
mod diagram;
pub mod font;
mod grid;
pub mod image;
mod layout;
mod legend;
mod links;
mod livery;
mod overview;
mod palette;
mod panes;
pub mod pdf;
pub mod photo;
mod plots;
mod raster;
#[cfg(feature = "viewer")]
pub mod screen;
mod shapes;
mod shares;
mod space_time;
mod strip;
pub mod svg;
pub mod tikz;

pub use self::{
    audit_plot::gap_against_width,
    badges::{Crowd, Plate, shrunk},
    board::marker,
    charts::{density, remaining_work},
    diagram::Diagram,
    grid::{Grid, multiples, round_step},
    layout::{DiagramLayout, Extras},
    legend::{Ground, Legend},
    livery::{Livery, Symbol},
    overview::{Lie, Overview},
    palette::{Palette, Rgba},
    panes::{Pane, panes},
    plots::histogram,
    raster::Raster,
    shapes::{Align, Drawing, Offset, Point, Rect, TextStyle},
    space_time::space_time,
    strip::{StripLayout, space_time_figure, strip_figure},
};
#[cfg(test)]
pub use shapes::Shape;

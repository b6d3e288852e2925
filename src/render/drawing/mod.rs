//! Diagrams as a list of shapes, written once, with SVG, TikZ, raster and on-screen back ends.

mod audit_plot;
mod badges;
mod bitmap;
mod board;
mod charts;
#[cfg(not(target_family = "wasm"))]
mod css;
mod decode;
mod diagram;
mod figure;
pub mod font;
mod grid;
pub mod image;
mod key;
mod layout;
mod legend;
mod links;
mod livery;
mod overview;
mod palette;
mod panes;
mod paths;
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
#[cfg(not(target_family = "wasm"))]
mod svg_picture;
pub mod tikz;

pub use self::{
    audit_plot::gap_against_width,
    badges::{Crowd, Plate, shrunk},
    board::marker,
    charts::{density, remaining_work},
    diagram::Diagram,
    figure::{COLUMN_POINTS, FigureStyle, space_time_figure},
    grid::{Grid, multiples, round_step},
    layout::{DiagramLayout, Extras},
    legend::{Ground, Legend},
    livery::{Livery, Symbol},
    overview::{Lie, Overview},
    palette::{Palette, Rgba},
    panes::{Pane, panes},
    paths::paths_figure,
    plots::histogram,
    raster::Raster,
    shapes::{Align, Drawing, Offset, Point, Rect, TextStyle},
    space_time::space_time,
    strip::{StripLayout, has_key, has_text_on_vehicles, strip_figure},
};
#[cfg(test)]
pub use shapes::Shape;

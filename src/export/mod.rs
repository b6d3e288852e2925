//! From a show or a talk to a finished file: a video, a still, a deck or a figure.

mod clip;
mod figure;
mod frames;
mod notes;
mod player;
mod production;
mod projector;
mod request;
mod slides;

pub use figure::{Figure, FigureKind, check_drawing_path, write_drawing};
pub use notes::of_figure as figure_notes;
pub use production::Production;
pub use request::Request;

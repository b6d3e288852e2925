//! From a show or a talk to a finished file: a video, a still, a deck or a figure.

mod clip;
mod figure;
mod frames;
mod notes;
mod player;

pub use clip::{Clip, Request};
pub use figure::{Figure, FigureKind};
pub use notes::font_note;

//! From a planned scene or a talk to a finished file: a video, a still, a deck or a figure.

mod clip;
mod figure;
mod frames;
mod job;
mod narration;
mod notes;
mod playback;
#[cfg(feature = "viewer")]
mod preview;
mod request;
mod slides;

pub use figure::{Figure, FigureKind, check_drawing_path, write_drawing};
pub use job::Export;
pub use notes::of_figure as figure_notes;
#[cfg(feature = "viewer")]
pub use preview::{preview, still};
pub use request::Request;

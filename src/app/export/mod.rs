//! From a planned scene or a talk to a finished file: a video, a still, a deck or a figure.

mod clip;
mod cues;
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
mod speech;

pub use figure::{Figure, FigureKind, PrintWidth, check_drawing_path, write_drawing};
pub use job::Export;
#[cfg(feature = "viewer")]
pub use preview::{preview, still};
pub use request::{ExportRequest, Output};

//! What is shown when. Presenter mode, videos and slides all play the same list of timed beats.

mod banner;
mod beats;
pub mod card;
pub mod hud;
mod lesson;
mod moment;
mod typeset;

pub use beats::{Pacing, Stops, Timeline, tick_range};
pub use lesson::reading_seconds;
pub use moment::{Moment, Words};
pub use typeset::Line;

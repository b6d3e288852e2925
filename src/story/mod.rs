//! What is shown when. Presenter mode, videos and slides all play the same list of timed beats.

mod blackboard;
mod card;
pub mod hud;
mod lesson;
mod moment;
mod timeline;
mod typeset;

pub use lesson::reading_seconds;
pub use moment::{Moment, Words};
pub use timeline::{Stops, Story, tick_range};
pub use typeset::Line;

//! Talks: text slides and scenes in one file, and the presentation of steps that they make.

mod adding;
mod file;
mod format;
mod loading;
mod picture;
mod preparation;
mod presentation;
mod slide;
#[cfg(test)]
mod tests;

pub use adding::{EMPTY, with_scene};
pub use file::{BUILT_IN, SceneSource, TalkFile, is_talk};
pub use loading::logo;
pub use preparation::{PreparedSlide, SlideWork};
pub use presentation::{Content, PlannedSlide, Presentation, Step};

//! Talks: text slides and scenes in one file, and the presentation of steps that they make.

mod adding;
mod file;
mod format;
mod loading;
pub mod picture;
mod presentation;
mod slide;
#[cfg(test)]
mod tests;

pub use adding::{EMPTY, with_scene};
pub use file::{BUILT_IN, Source, TalkFile, is_talk};
pub use presentation::{Content, PlannedSlide, Presentation, Step};

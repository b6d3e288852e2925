//! Talks: text slides and scenes in one file, and the programme of steps that they make.

mod file;
mod format;
mod programme;
mod slide;
#[cfg(test)]
mod tests;

pub use file::{BUILT_IN, Source, TalkFile, is_talk};
pub use programme::{Act, Content, Programme, Step};

//! Small tools that know nothing of vehicles: errors, words, files and RON.
//!
//! It may use nothing else in `src`.

pub mod control;
pub mod files;
pub mod interrupt;
pub mod limits;
pub mod notation;
pub mod platform;
pub mod problem;
pub mod quantity;
pub mod random;
pub mod stored;
pub mod words;

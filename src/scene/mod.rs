//! A scene: its file, plans from other tools, its road in metres, its planned runs, and its explanation and results.
//!
//! It may use `support` and `sorting`.

pub mod exchange;
pub mod explain;
pub mod file;
pub mod import;
pub mod planned;
pub mod tries;
pub mod world;

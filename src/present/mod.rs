//! What is shown when, and where in the frame: timelines, talks and staging.
//!
//! It may use `support`, `sorting`, `scene` and `render`.

pub mod stage;
pub mod talk;
pub mod timeline;

//! What people operate: the commands, the window, and the exports that both start.
//!
//! It may use every other folder, and none uses it.

#[cfg(not(target_family = "wasm"))]
pub mod cli;
pub mod export;
#[cfg(feature = "viewer")]
pub mod ui;

//! The window. Each feature is a plugin with a small resource. Panels read the world and send
//! [`action::UiAction`]s, and each plugin carries out those that are its own.

mod action;
#[cfg(target_family = "wasm")]
mod address;
mod compositing;
mod console_window;
mod controls;
mod edits;
mod features;
mod focus;
mod form;
mod frame;
mod input;
mod job;
mod keys;
mod launch;
#[cfg(any(target_family = "wasm", test))]
mod link;
#[cfg(target_os = "macos")]
mod mac_menu;
mod measure;
mod modes;
#[cfg(target_family = "wasm")]
pub mod page;
mod panels;
mod requests;
mod results;
mod screen_reader;
mod screens;
mod style;
#[cfg(test)]
mod tests;
mod watch;
mod window;

pub use launch::{Launch, Origin, state_folder};
pub use measure::Measure;
pub use window::{WindowError, run};

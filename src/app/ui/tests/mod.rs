//! The panels, driven through egui_kittest over a world without a renderer.

mod editing;
mod files;
mod harness;
mod keyboard;
mod newcomer;
mod presenting;
mod watching;

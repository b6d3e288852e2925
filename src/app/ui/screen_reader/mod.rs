//! Hands egui's tree of controls to screen readers, and their requests back to egui.

#[cfg(not(target_family = "wasm"))]
mod desktop;
#[cfg(target_family = "wasm")]
mod page;

use bevy::prelude::*;
use bevy_egui::{EguiInputSet, EguiPostUpdateSet};

#[cfg(not(target_family = "wasm"))]
use desktop::{publish, take_requests};
#[cfg(target_family = "wasm")]
use page::{publish, take_requests};

pub fn plugin(app: &mut App) {
    app.add_systems(
        PreUpdate,
        take_requests.after(EguiInputSet::WriteEguiEvents),
    )
    .add_systems(PostUpdate, publish.before(EguiPostUpdateSet::EndPass));
    #[cfg(not(target_family = "wasm"))]
    app.add_plugins(desktop::plugin);
}

//! The overlay that lists every key.

use egui::{Align, Layout, RichText, ScrollArea, Ui};

use crate::{
    drawing::Palette,
    ui::{action::BINDINGS, style, widgets},
};

/// How many groups of keys stand in each column.
const COLUMNS: [usize; 4] = [2, 2, 1, 2];

pub fn help(ui: &mut Ui, palette: &Palette) {
    ui.set_width(900.0);
    ui.heading("Keys");
    ScrollArea::vertical()
        .max_height(ui.ctx().content_rect().height() - 140.0)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing = egui::vec2(28.0, 3.0);
            ui.spacing_mut().interact_size.y = 18.0;
            let mut groups = BINDINGS.iter();
            ui.columns(COLUMNS.len(), |columns| {
                for (ui, count) in columns.iter_mut().zip(COLUMNS) {
                    for (title, bindings) in groups.by_ref().take(count) {
                        widgets::section(ui, title);
                        for binding in *bindings {
                            ui.horizontal(|ui| {
                                ui.spacing_mut().item_spacing.x = 4.0;
                                ui.label(binding.name);
                                let keys = RichText::new(binding.keys(ui.ctx()))
                                    .font(style::bold(12.0))
                                    .color(palette.blue);
                                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                                    ui.label(keys)
                                });
                            });
                        }
                    }
                }
            });
        });
    ui.add_space(6.0);
    ui.weak(
        "Drag to orbit, right-drag to pan, scroll to zoom, and click a vehicle to select it. Drop a scene file on the \
         window to open it, or paste a board. While presenting, Space steps and Enter plays.",
    );
}

//! The top bar: the name, and the menus.

use egui::{Align, Layout, ScrollArea, Ui};

use super::{context::PanelContext, menus::MENUS, widgets};
use crate::app::ui::{modes::Dialog, style};

const GROUP_GAP: f32 = 10.0;
/// The room that the sentence on what lanesort is for needs.
const PURPOSE_WIDTH: f32 = 520.0;
const MENU_WIDTH: f32 = 280.0;
/// The height of the window that a menu leaves free, above and below it together.
const MENU_SURROUND: f32 = 70.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let palette = panel.palette();
    let is_phone = widgets::is_phone(ui);
    ui.horizontal(|ui| {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.label(widgets::bold("lane", style::HEADING).color(palette.blue));
            ui.label(widgets::bold("sort", style::HEADING).color(palette.red));
        });
        ui.add_space(GROUP_GAP);
        for (name, contents) in MENUS.into_iter().filter(|_| !is_phone) {
            ui.menu_button(name, |ui| {
                ui.set_width(MENU_WIDTH);
                let height = ui.ctx().content_rect().height() - MENU_SURROUND;
                ScrollArea::vertical()
                    .max_height(height)
                    .min_scrolled_height(height)
                    .show(ui, |ui| contents(ui, panel));
            });
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::button(ui, panel, Dialog::Help);
            if is_phone {
                widgets::offer(panel, ui.button("Menu"), Dialog::Menu);
            } else if ui.available_width() > PURPOSE_WIDTH {
                ui.add_space(GROUP_GAP);
                ui.weak("Sort freeway traffic in the least time, and see why nothing is faster");
            }
        });
    });
}

//! The rules of the game, and every key.

use egui::{Align, FontId, Layout, RichText, Ui};

use super::{context::PanelContext, widgets};
use crate::app::ui::keys::Group;
use crate::app::ui::modes::Screen;
use crate::app::ui::{keys, style};

pub const WIDTH: f32 = 960.0;
const COLUMNS: usize = 4;

const LINE_HEIGHT: f32 = 16.0;
const COLUMN_GAP: f32 = 28.0;

const GAME: [[&str; 2]; COLUMNS] = [
    [
        "The goal",
        "Blue cars must end at the left exit, and red cars at the right one, with no lane that holds two colours, and no empty lane between a colour and its exit. Where a scene states another goal, such as a closed lane, only that counts.",
    ],
    [
        "A tick",
        "All cars move at once, each to one of its four neighbouring cells or not at all.",
    ],
    [
        "The one rule",
        "A car may only enter a cell that was empty when the tick began, and only one car may. Nobody follows nose to tail.",
    ],
    [
        "The score",
        "The fewer ticks until the cars are sorted, the better. For red and blue that start on the bottom one of two rows, the least number can be counted, as below.",
    ],
];

pub fn show(ui: &mut Ui, panel: &PanelContext<'_>) {
    let screen: Screen = panel.mode();
    let is_phone = widgets::is_phone(ui);
    let count = if is_phone { 1 } else { COLUMNS };
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(COLUMN_GAP, 2.0);
        ui.spacing_mut().interact_size.y = LINE_HEIGHT;
        ui.style_mut().override_font_id = Some(FontId::proportional(style::NOTE));
        heading(ui, "The rules of the game");
        ui.columns(count, |columns| {
            for (index, [title, text]) in GAME.into_iter().enumerate() {
                columns[index % count].with_layout(Layout::top_down(Align::Min), |ui| {
                    widgets::section(ui, title);
                    ui.label(panel.terms().said(text));
                });
            }
        });
        ui.add_space(LINE_HEIGHT / 2.0);
        ui.label(format!(
            "{} {}",
            panel.terms().rule_of_ticks(),
            panel.terms().rule_of_the_minimum()
        ));
        ui.add_space(LINE_HEIGHT / 2.0);
        ui.weak(pointer_help(screen));
        if is_phone {
            return;
        }
        heading(ui, "Keys");
        ui.columns(count, |columns| {
            for group in keys::GROUPS
                .iter()
                .filter(|group| group.screens.contains(&screen))
            {
                let shortest = columns
                    .iter_mut()
                    .min_by(|a, b| a.cursor().top().total_cmp(&b.cursor().top()));
                shortest.into_iter().for_each(|ui| list(ui, panel, group));
            }
        });
    });
}

fn pointer_help(screen: Screen) -> String {
    // winit hears of no drops under Wayland.
    let has_drops = std::env::var_os("WAYLAND_DISPLAY").is_none_or(|name| name.is_empty());
    let drops = if has_drops {
        " Drop a scene or a talk on the window to open it."
    } else {
        ""
    };
    let clicks = match screen {
        Screen::Studio => format!("click a car to select it. Paste a board to open it.{drops}"),
        Screen::Try => {
            return "Drag a car where it should go, or click it to go through its choices."
                .to_owned();
        }
        Screen::Presenter => "click for the next step.".to_owned(),
    };
    format!("Drag to orbit, right-drag to pan, scroll to zoom, and {clicks}")
}

fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).font(style::bold(style::HEADING)));
}

fn list(ui: &mut Ui, panel: &PanelContext<'_>, group: &Group) {
    widgets::section(ui, group.title);
    let bindings = group
        .bindings
        .chunk_by(|a, b| a.name == b.name)
        .map(|alike| &alike[0]);
    for binding in bindings.filter(|binding| binding.has_keys()) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.label(binding.name);
            let keys = RichText::new(binding.keys(ui.ctx()))
                .font(style::bold(style::SMALL))
                .color(panel.palette().blue);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(keys));
        });
    }
}

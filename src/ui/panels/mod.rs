//! The panels around the stage. None of them lies over it.

mod charts;
mod edit;
mod help;
mod notices;
mod table;
mod toolbar;
mod transport;
mod why;

pub use edit::read_board;
use egui::{Frame, Margin, Panel, Ui};
pub use help::help;

use super::{
    action::{Action, Tab},
    studio::Studio,
};

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let frame = |x: i8, y: i8| Frame::new().inner_margin(Margin::symmetric(x, y));
    Panel::top("toolbar")
        .frame(frame(12, 8))
        .resizable(false)
        .show(ui, |ui| toolbar::show(studio, ui));
    Panel::right("side")
        .frame(frame(14, 10))
        .resizable(false)
        .exact_size(340.0)
        .show(ui, |ui| {
            studio.switch(
                ui,
                studio.tab,
                &[
                    (Tab::Why, "Why"),
                    (Tab::Charts, "Charts"),
                    (Tab::Edit, "Edit"),
                ],
                Action::Tab,
            );
            match studio.tab {
                Tab::Why => why::show(studio, ui),
                Tab::Charts => charts::show(studio, ui),
                Tab::Edit => edit::show(studio, ui),
            }
        });
    Panel::bottom("transport")
        .frame(frame(12, 8))
        .resizable(false)
        .show(ui, |ui| transport::show(studio, ui));
    if notices::are_due(studio) {
        Panel::bottom("notices")
            .frame(frame(12, 8))
            .resizable(false)
            .show(ui, |ui| notices::show(studio, ui));
    }
}

//! What a presenter has beside the picture: buttons, while it is in a window.

use egui::{Align, Button, Layout, Ui};

use super::{context::PanelContext, widgets};
use crate::app::ui::action::{ConsoleAction, ExportAction, FileAction, PresentAction};
use crate::app::ui::features::{
    console::Console,
    presenting::{Presenter, Subject},
};

pub fn back_and_next(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    widgets::button(ui, panel, PresentAction::Back);
    let next = ui.add(widgets::primary("Next", panel.palette()));
    widgets::offer(panel, next, PresentAction::Next);
}

pub fn controls(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let presenter: &Presenter = panel.get();
    ui.horizontal(|ui| {
        back_and_next(ui, panel);
        let is_playing = presenter.is_running_on();
        let play = Button::new(if is_playing { "Pause" } else { "Play on" });
        widgets::offer(panel, ui.add(play), PresentAction::RunOn);
        let is_narrow = widgets::is_narrow(ui);
        if !is_narrow {
            ui.weak(place(presenter));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::button(ui, panel, PresentAction::Stop);
            widgets::button(ui, panel, ExportAction::Open);
            widgets::button(ui, panel, FileAction::CopyLink);
            if is_narrow {
                return;
            }
            widgets::button(ui, panel, PresentAction::FullScreen);
            if presenter.subject == Subject::Talk {
                let is_open = panel.get::<Console>().is_open;
                widgets::toggle(ui, panel, ConsoleAction::Switch, is_open);
            }
        });
    });
}

pub fn place(presenter: &Presenter) -> String {
    let Some(presentation) = &presenter.presentation else {
        return String::new();
    };
    let (steps, slides) = (presentation.steps.len(), presentation.slides.len());
    let step = format!("Step {} of {steps}", presenter.step + 1);
    match presenter.slide_index() {
        Some(slide) => format!("Slide {} of {slides} · {step}", slide + 1),
        None => step,
    }
}

//! What a presenter has beside the picture: buttons, while it is in a window.

use egui::{Align, Button, Layout, Ui};

use super::{context::PanelContext, widgets};
use crate::app::ui::action::{ConsoleAction, ExportAction, FileAction, PresentAction};
use crate::app::ui::features::{
    console::Console,
    presenting::{Presenter, Subject},
};

pub fn controls(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let presenter: &Presenter = panel.get();
    ui.horizontal(|ui| {
        widgets::button(ui, panel, PresentAction::Back);
        widgets::offer(
            panel,
            ui.add(widgets::primary("Next", panel.palette())),
            PresentAction::Next,
        );
        let play = Button::new(if presenter.is_running_on() {
            "Pause"
        } else {
            "Play on"
        });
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
                widgets::toggle(
                    ui,
                    panel,
                    ConsoleAction::Switch,
                    panel.get::<Console>().is_open,
                );
            }
        });
    });
}

pub fn place(presenter: &Presenter) -> String {
    let Some(presentation) = &presenter.presentation else {
        return String::new();
    };
    let step = format!(
        "Step {} of {}",
        presenter.step + 1,
        presentation.steps.len()
    );
    presenter.slide_index().map_or(step.clone(), |slide| {
        format!(
            "Slide {} of {} · {step}",
            slide + 1,
            presentation.slides.len()
        )
    })
}

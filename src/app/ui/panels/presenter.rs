//! What a presenter has beside the picture: buttons while it is in a window, and the notes.

use egui::{Align, Button, Layout, Ui};

use super::{context::PanelContext, widgets};
use crate::app::ui::action::{ExportAction, PresentAction};
use crate::app::ui::features::presenting::{Presenter, Subject};
use crate::render::drawing::TextStyle;

const NOTES_SIZE: f32 = 17.0;
const NOTES_LINES: usize = 8;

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
        ui.weak(place(presenter));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::button(ui, panel, PresentAction::Stop);
            widgets::button(ui, panel, ExportAction::Open);
            widgets::button(ui, panel, PresentAction::FullScreen);
            if presenter.subject == Subject::Talk {
                widgets::toggle(ui, panel, PresentAction::Notes, presenter.shows_notes);
            }
        });
    });
}

fn place(presenter: &Presenter) -> String {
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

pub fn notes(ui: &mut Ui, panel: &PanelContext<'_>) {
    let presenter: &Presenter = panel.get();
    widgets::section(ui, &format!("Notes · {}", place(presenter)));
    match presenter
        .slide()
        .map(|slide| slide.notes.trim())
        .filter(|notes| !notes.is_empty())
    {
        Some(notes) => widgets::paragraph(
            ui,
            notes,
            TextStyle::new(NOTES_SIZE, panel.palette().ink),
            NOTES_LINES,
        ),
        None => _ = ui.weak("This slide has no notes."),
    }
}

//! What a presenter has beside the picture: buttons while it is in a window, and the notes.

use egui::{Align, Button, Layout, Ui};

use super::{desk::Desk, widgets};
use crate::{
    drawing::TextStyle,
    ui::{
        action::{ExportAction, PresentAction},
        features::presenting::{Presenter, Subject},
    },
};

const NOTES_SIZE: f32 = 17.0;
const NOTES_LINES: usize = 8;

pub fn controls(ui: &mut Ui, desk: &mut Desk<'_>) {
    let presenter: &Presenter = desk.get();
    ui.horizontal(|ui| {
        widgets::button(ui, desk, PresentAction::Back);
        widgets::offer(
            desk,
            ui.add(widgets::primary("Next", desk.palette())),
            PresentAction::Next,
        );
        let play = Button::new(if presenter.is_running_on() {
            "Pause"
        } else {
            "Play on"
        });
        widgets::offer(desk, ui.add(play), PresentAction::RunOn);
        ui.weak(place(presenter));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::button(ui, desk, PresentAction::Stop);
            widgets::button(ui, desk, ExportAction::Open);
            widgets::button(ui, desk, PresentAction::FullScreen);
            if presenter.subject == Subject::Talk {
                widgets::toggle(ui, desk, PresentAction::Notes, presenter.shows_notes);
            }
        });
    });
}

fn place(presenter: &Presenter) -> String {
    let Some(programme) = &presenter.programme else {
        return String::new();
    };
    let step = format!("Step {} of {}", presenter.step + 1, programme.steps.len());
    presenter.slide().map_or(step.clone(), |slide| {
        format!("Slide {} of {} · {step}", slide + 1, programme.acts.len())
    })
}

pub fn notes(ui: &mut Ui, desk: &Desk<'_>) {
    let presenter: &Presenter = desk.get();
    widgets::section(ui, &format!("Notes · {}", place(presenter)));
    match presenter
        .act()
        .map(|act| act.notes.trim())
        .filter(|notes| !notes.is_empty())
    {
        Some(notes) => widgets::paragraph(
            ui,
            notes,
            TextStyle::new(NOTES_SIZE, desk.palette().ink),
            NOTES_LINES,
        ),
        None => _ = ui.weak("This slide has no notes."),
    }
}

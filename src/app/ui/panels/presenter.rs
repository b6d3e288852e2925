//! What a presenter has beside the picture: buttons, while it is in a window.

use egui::{Align, Button, FontId, Layout, Panel, RichText, ScrollArea, Ui};

use super::{SIDEWAYS_WIDTH, bar, context::PanelContext, widgets};
use crate::app::ui::action::{ConsoleAction, ExportAction, FileAction, PresentAction, ViewAction};
use crate::app::ui::features::{
    console::Console,
    presenting::{Presenter, Subject},
};
use crate::app::ui::{form::Form, style};
use crate::present::{talk::Content, timeline::hud::Hud};
use crate::render::drawing::{Rect, screen};

/// The share of an upright phone's height that the words take.
const WORDS_SHARE: f32 = 0.4;
const HEADING_SIZE: f32 = 15.0;

pub fn back_and_next(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    widgets::button(ui, panel, PresentAction::Back);
    let next = ui.add(widgets::primary("Next", panel.palette()));
    widgets::offer(panel, next, PresentAction::Next);
}

/// The buttons, and on a phone the words too, which would be too small to read over the road.
pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    bar(Panel::bottom("presenter")).show(ui, |ui| controls(ui, panel));
    let words = match Form::of(ui.ctx()) {
        Form::Desk => return,
        Form::Upright => {
            Panel::bottom("words under").exact_size(WORDS_SHARE * ui.available_height())
        }
        Form::Sideways => Panel::right("words beside").exact_size(SIDEWAYS_WIDTH),
    };
    let presenter: &Presenter = panel.get();
    let sentences = match (
        presenter.slide().map(|slide| &slide.content),
        presenter.moment(),
    ) {
        (Some(Content::Text(page)), _) => [std::slice::from_ref(&page.title), &page.lines].concat(),
        (_, Some((_, moment))) => {
            let frame = Rect::default();
            Hud {
                planned: panel.planned(),
                snapshots: panel.snapshots(),
                moment: &moment,
                frame,
                logo: None,
            }
            .sentences()
        }
        _ => Vec::new(),
    };
    bar(words).show(ui, |ui| {
        let area = ScrollArea::vertical()
            .id_salt(presenter.step)
            .auto_shrink(false);
        area.show(ui, |ui| {
            for (index, text) in sentences
                .iter()
                .enumerate()
                .filter(|(_, text)| !text.is_empty())
            {
                screen::cover(ui.ctx(), text);
                let font = if index == 0 {
                    style::bold(HEADING_SIZE)
                } else {
                    FontId::proportional(style::NOTE)
                };
                ui.label(RichText::new(text).font(font));
            }
        });
    });
}

fn controls(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let presenter: &Presenter = panel.get();
    ui.horizontal(|ui| {
        back_and_next(ui, panel);
        let is_playing = presenter.is_running_on();
        let play = Button::new(if is_playing { "Pause" } else { "Play on" });
        widgets::offer(panel, ui.add(play), PresentAction::RunOn);
        let form = Form::of(ui.ctx());
        if form != Form::Upright {
            ui.weak(place(presenter));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::button(ui, panel, PresentAction::Stop);
            if form.is_phone() {
                return;
            }
            widgets::button(ui, panel, ExportAction::Open);
            widgets::button(ui, panel, FileAction::CopyLink);
            widgets::button(ui, panel, PresentAction::FullScreen);
            if presenter.subject == Subject::Talk {
                let is_open = panel.get::<Console>().is_open;
                widgets::toggle(ui, panel, ConsoleAction::Switch, is_open);
            } else {
                widgets::toggle(ui, panel, ViewAction::SwitchSymbols, panel.shows_symbols());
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

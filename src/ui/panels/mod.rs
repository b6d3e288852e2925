//! All that the window draws. Panels see the world through a [`Desk`], which cannot change it.

mod charts;
mod desk;
mod dialogs;
mod edit;
mod export;
mod glossary;
mod help;
mod notices;
mod pointer;
mod presenter;
mod roads;
mod rules;
mod stage;
mod summary;
mod table;
mod timeline;
mod toolbar;
mod transport;
mod why;
mod widgets;

pub use desk::Desk;
use egui::{CentralPanel, Frame, Margin, Panel, Ui};
pub use roads::Roads;
#[cfg(test)]
pub use stage::studio_pane;

use super::{
    features::{camera::Sight, presenting::Presenter},
    modes::{Page, Screen},
};

const SIDE_WIDTH: f32 = 340.0;
const BAR_MARGIN: Margin = Margin::symmetric(12, 8);
const SIDE_MARGIN: Margin = Margin::symmetric(14, 10);

fn bar(panel: Panel) -> Panel {
    panel
        .frame(Frame::new().inner_margin(BAR_MARGIN))
        .resizable(false)
}

/// Gives what the stage shows, if it shows a run.
pub fn show(ui: &mut Ui, desk: &mut Desk<'_>, roads: &mut Roads) -> Option<Sight> {
    let screen: Screen = desk.mode();
    match screen {
        Screen::Studio => studio(ui, desk),
        Screen::Presenter => around_the_presenter(ui, desk),
    }
    if notices::are_due(desk) {
        bar(Panel::bottom("notices")).show(ui, |ui| notices::show(ui, desk));
    }
    let sight = CentralPanel::no_frame().show(ui, |ui| match screen {
        Screen::Studio => stage::studio(ui, desk, roads),
        Screen::Presenter => stage::presenter(ui, desk, roads),
    });
    dialogs::show(ui.ctx(), desk);
    sight.inner
}

fn studio(ui: &mut Ui, desk: &mut Desk<'_>) {
    bar(Panel::top("toolbar")).show(ui, |ui| toolbar::show(ui, desk));
    let side = Panel::right("side")
        .frame(Frame::new().inner_margin(SIDE_MARGIN))
        .resizable(false);
    side.exact_size(SIDE_WIDTH).show(ui, |ui| {
        let page: Page = desk.mode();
        let pages = [
            (Page::Why, "Why"),
            (Page::Charts, "Charts"),
            (Page::Rules, "Rules"),
            (Page::Edit, "Edit"),
        ];
        widgets::switch(ui, desk, page, &pages, Into::into);
        match page {
            Page::Why => why::show(ui, desk),
            Page::Charts => charts::show(ui, desk),
            Page::Rules => rules::show(ui, desk),
            Page::Edit => edit::show(ui, desk),
        }
    });
    bar(Panel::bottom("transport")).show(ui, |ui| transport::show(ui, desk));
}

fn around_the_presenter(ui: &mut Ui, desk: &mut Desk<'_>) {
    let presenter: &Presenter = desk.get();
    if !presenter.is_full_screen {
        bar(Panel::bottom("presenter")).show(ui, |ui| presenter::controls(ui, desk));
    }
    if presenter.shows_notes && !presenter.is_blank {
        bar(Panel::bottom("notes")).show(ui, |ui| presenter::notes(ui, desk));
    }
}

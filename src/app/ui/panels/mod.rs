//! All that the window draws. Panels see the world through a [`PanelContext`], which cannot change it.

mod charts;
pub mod console;
mod context;
mod dialogs;
mod edit;
mod export;
mod fields;
mod glossary;
mod help;
mod lanes;
mod menus;
mod notices;
mod pointer;
mod presenter;
mod roads;
mod rules;
mod seek_bar;
mod stage;
mod summary;
mod table;
mod toolbar;
mod transport;
mod try_bar;
mod try_stage;
mod try_words;
mod units;
mod why;
mod widgets;

pub use context::PanelContext;
use egui::{CentralPanel, Frame, Margin, Panel, Ui};
#[cfg(test)]
pub use menus::MENUS;
pub use roads::Roads;
#[cfg(test)]
pub use stage::studio_pane;

use super::{
    features::{camera::StageView, presenting::Presenter},
    form::Form,
    modes::{Screen, SidePage},
};
use crate::support::platform;

const SIDE_WIDTH: f32 = 340.0;
/// Under the road, the panel has this share of the height, and scrolls over a page of this one.
const UNDER_SHARE: f32 = 0.45;
const PAGE_HEIGHT: f32 = 820.0;
/// The width of the panel beside the road on a phone that lies on its side.
const SIDEWAYS_WIDTH: f32 = 270.0;
const BAR_MARGIN: Margin = Margin::symmetric(12, 8);
const SIDE_MARGIN: Margin = Margin::symmetric(14, 10);

fn bar(panel: Panel) -> Panel {
    panel
        .frame(Frame::new().inner_margin(BAR_MARGIN))
        .resizable(false)
}

/// Gives what the stage shows, if it shows a run.
pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>, roads: &mut Roads) -> Option<StageView> {
    let screen: Screen = panel.mode();
    match screen {
        Screen::Studio => studio(ui, panel),
        Screen::Presenter
            if panel.get::<Presenter>().is_full_screen && platform::can_hide_controls() => {}
        Screen::Presenter => presenter::show(ui, panel),
        Screen::Try => try_bar::show(ui, panel),
    }
    if notices::are_due(panel) {
        bar(Panel::bottom("notices")).show(ui, |ui| notices::show(ui, panel));
    }
    let stage_view = CentralPanel::no_frame().show(ui, |ui| match screen {
        Screen::Studio => stage::studio(ui, panel, roads),
        Screen::Presenter => stage::presenter(ui, panel, roads),
        Screen::Try => try_stage::show(ui, panel, roads),
    });
    dialogs::show(ui.ctx(), panel);
    stage_view.inner
}

fn studio(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let form = Form::of(ui.ctx());
    if form != Form::Sideways {
        bar(Panel::top("toolbar")).show(ui, |ui| toolbar::show(ui, panel));
    }
    let side = match form {
        Form::Desk => Panel::right("side").exact_size(SIDE_WIDTH),
        Form::Upright => Panel::bottom("under").exact_size(UNDER_SHARE * ui.available_height()),
        Form::Sideways => Panel::right("beside").exact_size(SIDEWAYS_WIDTH),
    };
    side.frame(Frame::new().inner_margin(SIDE_MARGIN))
        .resizable(false)
        .show(ui, |ui| {
            if form == Form::Sideways {
                toolbar::show(ui, panel);
            }
            let page: SidePage = panel.mode();
            let pages = [
                (SidePage::Why, "Why"),
                (SidePage::Charts, "Charts"),
                (SidePage::Rules, "Rules"),
                (SidePage::Edit, "Edit"),
            ];
            // The first screen has only the Why page, and the Tools menu leads to the others.
            if page != SidePage::Why {
                widgets::switch(ui, panel, page, &pages, Into::into);
            }
            let mut contents = |ui: &mut Ui| match page {
                SidePage::Why => why::show(ui, panel),
                SidePage::Charts => charts::show(ui, panel),
                SidePage::Rules => rules::show(ui, panel),
                SidePage::Edit => edit::show(ui, panel),
            };
            if form.is_phone() {
                egui::ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| {
                        ui.allocate_ui(egui::vec2(ui.available_width(), PAGE_HEIGHT), contents)
                    });
            } else {
                contents(ui);
            }
        });
    bar(Panel::bottom("transport")).show(ui, |ui| transport::show(ui, panel));
}

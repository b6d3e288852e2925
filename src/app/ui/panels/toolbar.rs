//! The top bar: files, scenes and views.

use egui::{Align, Button, Layout, Ui};

use super::{context::PanelContext, widgets};
use crate::app::ui::action::{
    CameraAction, ExportAction, FileAction, Leave, PresentAction, Purpose, UiAction, ViewAction,
};
use crate::app::ui::features::{
    authoring::TalkInHand, camera::Viewpoint, recent::Recent, talks::OpenTalk,
};
use crate::app::ui::launch::Origin;
use crate::app::ui::modes::Dialog;
use crate::app::ui::{keys, style};
use crate::present::talk;
use crate::render::drawing::screen;
use crate::scene::file::{Mode, Road, Theme, listed};

const GROUP_GAP: f32 = 10.0;
const MENU_WIDTH: f32 = 280.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let palette = panel.palette();
    let is_narrow = widgets::is_narrow(ui);
    ui.horizontal(|ui| {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.label(widgets::bold("lane", style::HEADING).color(palette.blue));
            ui.label(widgets::bold("sort", style::HEADING).color(palette.red));
        });
        ui.add_space(GROUP_GAP);
        ui.menu_button("File", |ui| file_menu(ui, panel));
        let scenes = ui.menu_button("Scenes", |ui| scene_menu(ui, panel));
        widgets::with_keys(scenes.response, &Leave::Neighbour(1).into());
        if is_narrow {
            ui.menu_button("View", |ui| {
                views(ui, panel);
                sharing(ui, panel);
            });
        } else {
            ui.add_space(GROUP_GAP);
            views(ui, panel);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                sharing(ui, panel)
            });
        }
    });
}

fn views(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let view = &panel.planned().scene.view;
    let modes = [
        (Mode::Freeway, "Freeway"),
        (Mode::Top, "Top"),
        (Mode::Diagram, "Diagram"),
    ];
    widgets::switch(ui, panel, view.mode, &modes, |mode| {
        ViewAction::Mode(mode).into()
    });
    let roads = [(Road::Across, "Across"), (Road::Along, "Along")];
    widgets::switch(ui, panel, view.road, &roads, |_| {
        ViewAction::SwitchRoad.into()
    });
    let themes = [(Theme::Day, "Day"), (Theme::Night, "Night")];
    widgets::switch(ui, panel, view.theme, &themes, |_| {
        ViewAction::SwitchTheme.into()
    });
    ui.add_space(GROUP_GAP);
    widgets::button(ui, panel, CameraAction::Fit);
    let is_following = panel.get::<Viewpoint>().is_following;
    widgets::toggle(ui, panel, CameraAction::Follow, is_following);
}

fn sharing(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    widgets::button(ui, panel, ExportAction::Open);
    widgets::button(ui, panel, FileAction::CopyLink);
    let present = if panel.find::<OpenTalk>().is_some() {
        "Present talk"
    } else {
        "Present"
    };
    widgets::offer(panel, ui.button(present), PresentAction::Start);
    widgets::button(ui, panel, Dialog::Help);
}

fn item(ui: &mut Ui, panel: &mut PanelContext<'_>, action: UiAction) {
    let Some(binding) = keys::binding(&action) else {
        return;
    };
    let button = Button::new(binding.name).shortcut_text(binding.keys(ui.ctx()));
    if ui.add(button).clicked() {
        panel.send(action);
    }
}

fn file_menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    ui.set_min_width(MENU_WIDTH);
    item(ui, panel, Leave::New.into());
    item(ui, panel, FileAction::Pick(Purpose::Open).into());
    item(ui, panel, FileAction::Save.into());
    item(ui, panel, FileAction::Pick(Purpose::Save(None)).into());
    ui.separator();
    let in_hand = panel.get::<TalkInHand>().0.as_ref();
    if let Some(name) = in_hand.and_then(|path| path.file_name()) {
        let name = name.to_string_lossy();
        screen::cover(ui.ctx(), &name);
        let add = ui.button(format!("Add to talk “{name}”"));
        widgets::offer(panel, add, FileAction::AddToTalk);
    }
    let new_talk = ui.button("Add to a new talk…");
    widgets::offer(panel, new_talk, FileAction::Pick(Purpose::NewTalk));
    if panel.find::<OpenTalk>().is_some() {
        let copy = ui.button("Save a copy of the talk…");
        widgets::offer(panel, copy, FileAction::Pick(Purpose::TalkCopy));
    }
    let recent = &panel.get::<Recent>().paths;
    if !recent.is_empty() {
        widgets::section(ui, "Recent");
    }
    for path in recent {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        screen::cover(ui.ctx(), &path.to_string_lossy());
        let button = ui.button(name).on_hover_text(path.display().to_string());
        if button.clicked() {
            panel.send(Leave::Open(Origin::File(path.clone())));
        }
    }
    ui.separator();
    item(ui, panel, Leave::Quit.into());
}

fn scene_menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    ui.set_min_width(MENU_WIDTH);
    ui.spacing_mut().item_spacing.y = 2.0;
    for (index, built_in) in listed().iter().enumerate() {
        let scene = built_in.document().scene;
        let button = Button::new(scene.title).shortcut_text(built_in.name);
        if ui.add(button).on_hover_text(scene.description).clicked() {
            panel.send(Leave::Open(Origin::BuiltIn(index)));
        }
    }
    ui.separator();
    for built_in in talk::BUILT_IN {
        let button = Button::new(built_in.summary).shortcut_text(built_in.name);
        if ui.add(button).clicked() {
            panel.send(Leave::BuiltInTalk(built_in.name));
        }
    }
}

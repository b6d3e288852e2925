//! The top bar: files, scenes and views.

use egui::{Align, Button, Layout, RichText, Ui};

use super::{desk::Desk, widgets};
use crate::{
    drawing::screen,
    scene::{BUILT_IN, Mode, Road, Theme},
    talk,
    ui::{
        action::{
            Action, CameraAction, ExportAction, FileAction, Leave, PresentAction, Purpose,
            ViewAction,
        },
        features::{camera::Viewpoint, recent::Recent, talks::OpenTalk},
        keys,
        launch::Origin,
        modes::Dialog,
        style,
    },
};

const GROUP_GAP: f32 = 10.0;
const MENU_WIDTH: f32 = 280.0;

pub fn show(ui: &mut Ui, desk: &mut Desk<'_>) {
    let palette = desk.palette();
    let view = &desk.show().scene.view;
    ui.horizontal(|ui| {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.label(
                RichText::new("lane")
                    .font(style::bold(style::HEADING))
                    .color(palette.blue),
            );
            ui.label(
                RichText::new("sort")
                    .font(style::bold(style::HEADING))
                    .color(palette.red),
            );
        });
        ui.add_space(GROUP_GAP);
        ui.menu_button("File", |ui| file_menu(ui, desk));
        let scenes = ui.menu_button("Scenes", |ui| scene_menu(ui, desk));
        widgets::with_keys(scenes.response, &FileAction::Browse(1).into());
        ui.add_space(GROUP_GAP);
        let modes = [
            (Mode::Freeway, "Freeway"),
            (Mode::Top, "Top"),
            (Mode::Diagram, "Diagram"),
        ];
        widgets::switch(ui, desk, view.mode, &modes, |mode| {
            ViewAction::Mode(mode).into()
        });
        let roads = [(Road::Across, "Across"), (Road::Along, "Along")];
        widgets::switch(ui, desk, view.road, &roads, |_| {
            ViewAction::SwitchRoad.into()
        });
        let themes = [(Theme::Day, "Day"), (Theme::Night, "Night")];
        widgets::switch(ui, desk, view.theme, &themes, |_| {
            ViewAction::SwitchTheme.into()
        });
        ui.add_space(GROUP_GAP);
        widgets::button(ui, desk, CameraAction::Fit);
        widgets::toggle(
            ui,
            desk,
            CameraAction::Follow,
            desk.get::<Viewpoint>().is_following,
        );
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::button(ui, desk, ExportAction::Open);
            let present = if desk.find::<OpenTalk>().is_some() {
                "Present talk"
            } else {
                "Present"
            };
            widgets::offer(desk, ui.button(present), PresentAction::Start);
            widgets::button(ui, desk, Dialog::Help);
        });
    });
}

fn item(ui: &mut Ui, desk: &mut Desk<'_>, action: Action) {
    let Some(binding) = keys::binding(&action) else {
        return;
    };
    if ui
        .add(Button::new(binding.name).shortcut_text(binding.keys(ui.ctx())))
        .clicked()
    {
        desk.send(action);
    }
}

fn file_menu(ui: &mut Ui, desk: &mut Desk<'_>) {
    ui.set_min_width(MENU_WIDTH);
    item(ui, desk, Leave::New.into());
    item(ui, desk, FileAction::Pick(Purpose::Open).into());
    item(ui, desk, FileAction::Save.into());
    item(ui, desk, FileAction::Pick(Purpose::Save(None)).into());
    let recent = &desk.get::<Recent>().paths;
    if !recent.is_empty() {
        widgets::section(ui, "Recent");
    }
    for path in recent {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        screen::cover(ui.ctx(), &path.to_string_lossy());
        if ui
            .button(name)
            .on_hover_text(path.display().to_string())
            .clicked()
        {
            desk.send(Leave::Open(Origin::File(path.clone())));
        }
    }
    ui.separator();
    item(ui, desk, Leave::Quit.into());
}

fn scene_menu(ui: &mut Ui, desk: &mut Desk<'_>) {
    ui.set_min_width(MENU_WIDTH);
    ui.spacing_mut().item_spacing.y = 2.0;
    for (index, built_in) in BUILT_IN.iter().enumerate() {
        let scene = built_in.document().scene;
        if ui
            .add(Button::new(scene.title).shortcut_text(built_in.name))
            .on_hover_text(scene.description)
            .clicked()
        {
            desk.send(Leave::Open(Origin::BuiltIn(index)));
        }
    }
    ui.separator();
    for built_in in talk::BUILT_IN {
        if ui
            .add(Button::new(built_in.summary).shortcut_text(built_in.name))
            .clicked()
        {
            desk.send(Leave::BuiltInTalk(built_in.name));
        }
    }
}

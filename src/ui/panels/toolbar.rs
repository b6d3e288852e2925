//! The top bar: files, scenes and views.

use egui::{Align, Button, Layout, RichText, Ui};

use crate::{
    scene::{BUILT_IN, Mode, Road, Theme},
    ui::{action::Action, dialogs::Leave, studio::Studio, style, widgets},
};

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let palette = studio.palette();
    ui.horizontal(|ui| {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.label(
                RichText::new("lane")
                    .font(style::bold(18.0))
                    .color(palette.blue),
            );
            ui.label(
                RichText::new("sort")
                    .font(style::bold(18.0))
                    .color(palette.red),
            );
        });
        ui.add_space(8.0);
        ui.menu_button("File", |ui| file_menu(studio, ui));
        let scenes = ui.menu_button("Scenes", |ui| scene_menu(studio, ui));
        widgets::with_keys(scenes.response, Action::Scene(1));
        ui.add_space(14.0);
        let modes = [
            (Mode::Freeway, "Freeway"),
            (Mode::Top, "Top"),
            (Mode::Diagram, "Diagram"),
        ];
        studio.switch(ui, studio.view().mode, &modes, Action::View);
        studio.switch(
            ui,
            studio.view().road,
            &[(Road::Across, "Across"), (Road::Along, "Along")],
            |_| Action::SwitchRoad,
        );
        studio.switch(
            ui,
            studio.view().theme,
            &[(Theme::Day, "Day"), (Theme::Night, "Night")],
            |_| Action::SwitchTheme,
        );
        ui.add_space(14.0);
        studio.button(ui, Action::Fit);
        studio.toggle(ui, Action::Follow, studio.is_following);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            studio.offer(
                widgets::primary(ui, Action::Export.name(), palette),
                Action::Export,
            );
            studio.button(ui, Action::Present);
            studio.button(ui, Action::Help);
        });
    });
}

fn file_menu(studio: &mut Studio, ui: &mut Ui) {
    ui.set_min_width(220.0);
    for action in [
        Action::New,
        Action::Open,
        Action::Save,
        Action::SaveAs,
        Action::Quit,
    ] {
        if ui
            .add(Button::new(action.name()).shortcut_text(action.keys(ui.ctx())))
            .clicked()
        {
            studio.actions.push(action);
        }
    }
}

fn scene_menu(studio: &mut Studio, ui: &mut Ui) {
    ui.set_min_width(300.0);
    for (index, built_in) in BUILT_IN.iter().enumerate() {
        let scene = built_in.document().scene;
        if ui
            .add(Button::new(scene.title).shortcut_text(built_in.name))
            .on_hover_text(scene.description)
            .clicked()
        {
            studio.leave(Leave::BuiltIn(index));
        }
    }
}

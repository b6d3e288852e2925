//! Edits the scene's units, with a field for numbers that may have a unit.

use std::{fmt::Display, str::FromStr};

use egui::{Grid, Id, RichText, TextEdit, Ui, WidgetInfo, WidgetType};

use super::{context::PanelContext, widgets};
use crate::app::ui::{edits::Edit, features::document::Editor, style};
use crate::scene::file::Units;
use crate::support::quantity::Length;

/// In points.
const FIELD_WIDTH: f32 = 84.0;

/// A field for a `value` that may be left empty, and then shows `hint`. Gives the new value once the user leaves the field, so
/// that half-typed text changes nothing. Text that is no value stays in the field, with what is wrong.
pub fn field<T>(
    ui: &mut Ui,
    panel: &PanelContext<'_>,
    name: &str,
    value: Option<T>,
    hint: &str,
) -> Option<Option<T>>
where
    T: Display + FromStr<Err: Display>,
{
    let id = Id::new(("number", name));
    let shown = value.map_or(String::new(), |value| value.to_string());
    // What was typed is kept only for as long as the value that it was typed over.
    let typed: Option<(String, String)> = ui.data(|data| data.get_temp(id));
    let mut text = typed
        .filter(|(over, _)| *over == shown)
        .map_or(shown.clone(), |(_, text)| text);
    let response = ui.add(
        TextEdit::singleline(&mut text)
            .id(id)
            .hint_text(hint)
            .desired_width(FIELD_WIDTH)
            .min_size(egui::vec2(FIELD_WIDTH, 0.0)),
    );
    response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, name));
    let read = (!text.trim().is_empty())
        .then(|| text.trim().parse::<T>())
        .transpose();
    let is_new = response.lost_focus() && text != shown;
    if response.has_focus() || read.is_err() {
        ui.data_mut(|data| data.insert_temp(id, (shown, text)));
    } else {
        ui.data_mut(|data| data.remove::<(String, String)>(id));
    }
    if let (Err(error), false) = (&read, response.has_focus()) {
        let text = RichText::new(error.to_string())
            .size(style::NOTE)
            .color(panel.palette().conflict);
        egui::Tooltip::for_widget(&response).show(|ui| ui.label(text));
    }
    read.ok().filter(|_| is_new)
}

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let scene = &panel.get::<Editor>().document().scene;
    widgets::section(ui, "Units");
    let mut has_units = scene.units_in_force().is_some();
    let is_measured = scene
        .ahead
        .iter()
        .any(|feature| feature.distance().is_some());
    let check = ui.add_enabled(
        !is_measured,
        egui::Checkbox::new(&mut has_units, "Seconds and metres"),
    );
    // Units that are switched off come back as they were.
    let kept = Id::new("units that are off");
    if check
        .on_disabled_hover_text("A distance needs them.")
        .changed()
    {
        let units = has_units.then(|| ui.data(|data| data.get_temp(kept)).unwrap_or_default());
        ui.data_mut(|data| scene.units.map(|own| data.insert_temp(kept, own)));
        panel.send(Edit::Units(units));
    }
    let Some(old) = scene.units_in_force() else {
        return;
    };
    let (usual, mut new) = (Units::default(), old);
    Grid::new("units")
        .num_columns(2)
        .min_col_width(FIELD_WIDTH)
        .show(ui, |ui| {
            ui.label("Speed");
            if let Some(speed) = field(ui, panel, "Speed", Some(old.speed), "70 mph") {
                new.speed = speed.unwrap_or(usual.speed);
            }
            ui.end_row();
            ui.label("Headway, s")
                .on_hover_text("From one car's front to the next one's. It sets the cell.");
            if let Some(headway) = field(ui, panel, "Headway", old.headway, &old.headway_text()) {
                (new.headway, new.cell) = (headway, old.cell.filter(|_| headway.is_none()));
            }
            ui.end_row();
            ui.label("Cell");
            if let Some(cell) = field::<Length>(
                ui,
                panel,
                "Cell",
                old.cell,
                &Units::in_metres(old.cell_metres()),
            ) {
                (new.cell, new.headway) = (cell, old.headway.filter(|_| cell.is_none()));
            }
            ui.end_row();
            ui.label("Lane");
            if let Some(lane) = field(ui, panel, "Lane width", Some(old.lane), "12 ft") {
                new.lane = lane.unwrap_or(usual.lane);
            }
            ui.end_row();
            ui.label("Acceleration, m/s²");
            if let Some(acceleration) =
                field(ui, panel, "Acceleration", Some(old.acceleration), "2")
            {
                new.acceleration = acceleration.unwrap_or(usual.acceleration);
            }
            ui.end_row();
        });
    if new != old {
        panel.send(Edit::Units(Some(new)));
    }
}

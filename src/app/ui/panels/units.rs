//! Edits the scene's units.

use egui::{Grid, Id, Ui};

use super::{context::PanelContext, fields, widgets};
use crate::app::ui::{edits::Edit, features::document::Editor};
use crate::scene::file::Units;
use crate::support::quantity::Length;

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
        .min_col_width(fields::WIDTH)
        .show(ui, |ui| {
            ui.label("Speed");
            if let Some(speed) = fields::number(ui, panel, "Speed", Some(old.speed), "70 mph") {
                new.speed = speed.unwrap_or(usual.speed);
            }
            ui.end_row();
            ui.label("Headway, s")
                .on_hover_text("From one car's front to the next one's. It sets the cell.");
            if let Some(headway) =
                fields::number(ui, panel, "Headway", old.headway, &old.headway_text())
            {
                (new.headway, new.cell) = (headway, old.cell.filter(|_| headway.is_none()));
            }
            ui.end_row();
            ui.label("Cell");
            if let Some(cell) = fields::number::<Length>(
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
            if let Some(lane) = fields::number(ui, panel, "Lane width", Some(old.lane), "12 ft") {
                new.lane = lane.unwrap_or(usual.lane);
            }
            ui.end_row();
            ui.label("Acceleration, m/s²");
            if let Some(acceleration) =
                fields::number(ui, panel, "Acceleration", Some(old.acceleration), "2")
            {
                new.acceleration = acceleration.unwrap_or(usual.acceleration);
            }
            ui.end_row();
        });
    if new != old {
        panel.send(Edit::Units(Some(new)));
    }
}

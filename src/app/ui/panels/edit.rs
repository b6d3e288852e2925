//! The page that edits the scene.

use clap::ValueEnum;
use egui::{
    Align, Button, ComboBox, DragValue, Layout, Response, ScrollArea, TextEdit, Ui, WidgetInfo,
    WidgetType,
};

use super::{context::PanelContext, fields, glossary, summary, widgets};
use crate::app::ui::action::{CameraAction, EditAction, TimeAction, Tool, UiAction};
use crate::app::ui::edits::{BoardEdit, Edit};
use crate::app::ui::features::{
    document::Editor,
    editing::{Toolbox, read_board},
};
use crate::app::ui::modes::Dialog;
use crate::render::drawing::screen;
use crate::scene::file::{Shot, VehicleKind};
use crate::sorting::model::{Cell, Color, Size};
use crate::support::{limits, problem::Problem};

/// The most cells of a board that is shown as text.
const TYPED_CELLS: u64 = 2_000;
/// Fixed, so that the controls stay under the pointer whatever an edit does to the result.
const SUMMARY_HEIGHT: f32 = 104.0;
const NARROW_FIELD: f32 = 30.0;
const NAME_WIDTH: f32 = 150.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let summary = ScrollArea::vertical()
        .id_salt("summary")
        .auto_shrink(false)
        .max_height(SUMMARY_HEIGHT)
        .min_scrolled_height(SUMMARY_HEIGHT);
    summary.show(ui, |ui| summary::show(ui, panel, false));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| tools(ui, panel));
        ui.horizontal_wrapped(|ui| history(ui, panel));
        board(ui, panel);
        super::lanes::ahead(ui, panel);
        vehicle(ui, panel);
        super::units::show(ui, panel);
        words(ui, panel);
        if UiAction::from(Dialog::Caption).is_offered() {
            video(ui, panel);
        }
    });
}

/// Sends `edit` if the field has changed, as part of the gesture of working in that field.
pub fn on_change(panel: &mut PanelContext<'_>, field: &Response, edit: Edit) {
    if field.changed() {
        panel.send(EditAction::Apply(edit, Some(field.id)));
    }
}

fn tools(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let tool = panel.get::<Toolbox>().tool;
    let groups = || Color::all().filter(|color| color.heading().is_none());
    let chosen = groups().find(|&group| tool == Tool::Paint(group));
    let Some(group) = chosen.or(Color::from_letter('G')) else {
        return;
    };
    ui.spacing_mut().button_padding.x = 7.0;
    let mut tools = vec![
        (Tool::Move, "Move"),
        (Tool::Paint(Color::RED), "Red"),
        (Tool::Paint(Color::BLUE), "Blue"),
        (Tool::Paint(group), "Group"),
        (Tool::Erase, "Erase"),
    ];
    if panel.planned().board.goal().is_road() {
        tools.insert(tools.len() - 1, (Tool::Fix, "Fixed"));
    }
    if let Some(tool) = widgets::segments(ui, panel.palette(), tool, &tools, |_| {
        Some(EditAction::NextTool.into())
    }) {
        panel.send(EditAction::Tool(tool));
    }
    if chosen.is_some() {
        ComboBox::from_id_salt("group")
            .width(NARROW_FIELD)
            .selected_text(group.letter().to_string())
            .show_ui(ui, |ui| {
                for choice in groups() {
                    let line = ui.selectable_label(choice == group, choice.letter().to_string());
                    widgets::offer(panel, line, EditAction::Tool(Tool::Paint(choice)));
                }
            });
    }
}

fn history(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let editor: &Editor = panel.get();
    for (action, is_possible) in [
        (EditAction::Undo, editor.can_undo()),
        (EditAction::Redo, editor.can_redo()),
    ] {
        let action = UiAction::from(action);
        let button = ui.add_enabled(is_possible, Button::new(widgets::name_of(&action)));
        widgets::offer(panel, button, action);
    }
    ui.end_row();
    widgets::button(ui, panel, EditAction::Shuffle);
    if let Some(seed) = fields::seed(ui, panel, panel.get::<Toolbox>().seed) {
        panel.send(Edit::Board(BoardEdit::Shuffle(seed)));
    }
}

/// A number with buttons on both sides. It does not drag, since a board loses vehicles on its way through small sizes.
fn stepper(ui: &mut Ui, name: &str, value: u32, most: u32) -> u32 {
    let mut new = value;
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 6.0;
        ui.spacing_mut().interact_size.x = widgets::touchable(ui, NARROW_FIELD);
        let step = |ui: &mut Ui, sign: &str, verb: &str| {
            let button =
                ui.add(Button::new(sign).min_size(egui::vec2(widgets::touchable(ui, 0.0), 0.0)));
            button.widget_info(|| {
                WidgetInfo::labeled(WidgetType::Button, true, format!("{verb} {name}"))
            });
            u32::from(button.clicked())
        };
        new -= step(ui, "−", "Decrease");
        let field = ui.add(
            DragValue::new(&mut new)
                .speed(0.0)
                .update_while_editing(false),
        );
        ui.ctx()
            .accesskit_node_builder(field.id, |node| node.set_label(format!("{name} number")));
        new = new.saturating_add(step(ui, "+", "Increase"));
    });
    new.clamp(1, most)
}

fn board(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let board = &panel.get::<Editor>().document().board;
    widgets::section(ui, "Board");
    let direction = if widgets::is_phone(ui) {
        Layout::top_down(Align::Min)
    } else {
        Layout::left_to_right(Align::Min)
    };
    ui.with_layout(direction, |ui| {
        let [columns, rows] =
            [("Columns", board.columns()), ("Rows", board.rows())].map(|(name, count)| {
                let field = |ui: &mut Ui| {
                    ui.label(name);
                    stepper(ui, name, count, u32::MAX)
                };
                ui.horizontal(field).inner
            });
        if (Size { columns, rows }) != board.size() {
            panel.send(Edit::Board(BoardEdit::Resize(Size { columns, rows })));
        }
    });
    if board.size().cells() > TYPED_CELLS {
        ui.weak("Too large to type here; pasting one replaces it.");
        return;
    }
    let field = fields::typed(
        ui,
        "Board text",
        board.short_text(),
        |text| {
            TextEdit::multiline(text)
                .code_editor()
                .lock_focus(false)
                .desired_rows(1)
                .desired_width(f32::INFINITY)
        },
        |text| {
            read_board(text, board.rows()).map_err(|problem| {
                Problem {
                    place: None,
                    ..problem
                }
                .to_string()
            })
        },
    );
    match &field.read {
        Some(Err(error)) => _ = ui.label(fields::complaint(panel, error)),
        Some(Ok(typed)) => {
            let size = format!("{} columns and {} rows", typed.columns(), typed.rows());
            widgets::note(
                ui,
                format!("{size}. Leave the field to apply this, or press Escape."),
            );
        }
        None => {}
    }
    if let Some(typed) = field.entered() {
        panel.send(Edit::Board(BoardEdit::Replace(typed)));
    }
}

fn vehicle(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let planned = panel.planned();
    let Some(index) = panel.selected() else {
        widgets::section(ui, "Vehicle");
        ui.weak("Click one with Move to give it a name, a kind or a period.");
        return;
    };
    let vehicle = planned.board.vehicles()[index];
    widgets::section(
        ui,
        &format!(
            "{} vehicle at {}",
            planned.board.plain_name(vehicle.color),
            vehicle.cell
        ),
    );
    ui.horizontal_wrapped(|ui| {
        let mut name = planned.name_of(index).unwrap_or_default().to_owned();
        screen::cover(ui.ctx(), &name);
        let field = ui.add(
            TextEdit::singleline(&mut name)
                .hint_text("Name")
                .desired_width(NAME_WIDTH),
        );
        on_change(panel, &field, Edit::Name(vehicle.cell, name));
        let kind = planned.kind_of(index);
        let kinds = ComboBox::from_id_salt("kind")
            .selected_text(format!("{kind:?}"))
            .show_ui(ui, |ui| {
                for &choice in VehicleKind::value_variants() {
                    let line = ui.selectable_label(choice == kind, format!("{choice:?}"));
                    widgets::offer(panel, line, Edit::Kind(vehicle.cell, choice));
                }
            });
        kinds
            .response
            .widget_info(|| WidgetInfo::labeled(WidgetType::ComboBox, true, "Kind"));
    });
    ui.horizontal(|ui| {
        ui.label("Period").on_hover_text(glossary::PERIOD);
        let period = stepper(ui, "Period", vehicle.period, limits::PERIOD);
        if period != vehicle.period {
            panel.send(Edit::Period(vehicle.cell, period));
        }
    });
}

fn words(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    widgets::section(ui, "Scene");
    let scene = &panel.get::<Editor>().document().scene;
    screen::cover(ui.ctx(), &scene.title);
    screen::cover(ui.ctx(), &scene.description);
    let mut title = scene.title.clone();
    let field = ui.add(
        TextEdit::singleline(&mut title)
            .hint_text("Title")
            .desired_width(f32::INFINITY),
    );
    on_change(panel, &field, Edit::Title(title));
    let mut description = scene.description.clone();
    let field = ui.add(
        TextEdit::multiline(&mut description)
            .hint_text("Description")
            .desired_rows(2)
            .desired_width(f32::INFINITY),
    );
    on_change(panel, &field, Edit::Description(description));
}

fn describe(shot: &Shot, panel: &PanelContext<'_>) -> String {
    let planned = panel.planned();
    let followed = shot
        .follow
        .and_then(|(column, row)| planned.board.vehicle_at(Cell::new(column, row)));
    match followed {
        Some(vehicle) => format!("{}: a shot that follows {}", shot.tick, panel.car(vehicle)),
        None => format!("{}: a shot at {}× zoom", shot.tick, shot.zoom),
    }
}

fn video(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    widgets::section(ui, "Video");
    ui.horizontal(|ui| {
        widgets::button(ui, panel, EditAction::TakeShot);
        widgets::button(ui, panel, Dialog::Caption);
    });
    let planned = panel.planned();
    let video = &planned.scene.video;
    for (index, caption) in video.captions.iter().enumerate() {
        let line = widgets::removable(
            ui,
            panel,
            &format!("{}: “{}”", caption.tick, caption.text),
            Edit::RemoveCaption(index),
        );
        widgets::offer(panel, line, TimeAction::Seek(caption.tick.into()));
    }
    for (index, shot) in video.shots.iter().enumerate() {
        let line = widgets::removable(ui, panel, &describe(shot, panel), Edit::RemoveShot(index));
        let line = line.on_hover_text("Click to preview");
        widgets::offer(panel, line, CameraAction::Preview(index));
    }
}

//! The page that edits the scene.

use egui::{Button, ComboBox, DragValue, Id, Label, RichText, ScrollArea, TextEdit, Ui};

use super::why;
use crate::{
    limits,
    model::{Board, Color, Size},
    problem::Problem,
    ui::{action::Action, edits::Edit, pointer::Tool, studio::Studio, widgets},
};

/// The most cells of a board that is shown as text.
const TYPED_CELLS: u64 = 2_000;

/// A typed or pasted board, whose rows may stand on lines of their own. One row alone keeps the height.
pub fn read_board(text: &str, rows: u32) -> Result<Board, Problem> {
    let text = text
        .trim()
        .lines()
        .map(str::trim)
        .collect::<Vec<_>>()
        .join("/");
    Board::parse(&text, rows).map_err(|error| Problem::of_board(error, "board", &text))
}

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    // A fixed height, so that the controls stay under the pointer whatever an edit does to the result.
    let summary = ScrollArea::vertical()
        .id_salt("summary")
        .auto_shrink(false)
        .max_height(104.0)
        .min_scrolled_height(104.0);
    summary.show(ui, |ui| why::summary(studio, ui, false));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        tools(studio, ui);
        board(studio, ui);
        vehicle(studio, ui);
        words(studio, ui);
        video(studio, ui);
    });
}

fn tools(studio: &mut Studio, ui: &mut Ui) {
    let groups = || {
        ('A'..='Z')
            .filter_map(Color::from_letter)
            .filter(|color| color.heading().is_none())
    };
    let chosen = if let Tool::Paint(color) = studio.tool {
        groups().find(|&group| group == color)
    } else {
        None
    };
    let Some(mut group) = chosen.or(Color::from_letter('G')) else {
        return;
    };
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        let tools = [
            (Tool::Move, "Move"),
            (Tool::Paint(Color::RED), "Red"),
            (Tool::Paint(Color::BLUE), "Blue"),
            (Tool::Paint(group), "Group"),
            (Tool::Erase, "Erase"),
        ];
        studio.tool = widgets::segments(ui, studio.palette(), studio.tool, &tools, |_| {
            Some(Action::NextTool)
        })
        .unwrap_or(studio.tool);
        if chosen.is_some() {
            ComboBox::from_id_salt("group")
                .width(30.0)
                .selected_text(group.letter().to_string())
                .show_ui(ui, |ui| {
                    groups().for_each(|choice| {
                        _ = ui.selectable_value(&mut group, choice, choice.letter().to_string())
                    });
                });
            studio.tool = if studio.tool == Tool::Paint(chosen.unwrap_or(group)) {
                Tool::Paint(group)
            } else {
                studio.tool
            };
        }
    });
    ui.horizontal(|ui| {
        for (action, is_possible) in [
            (Action::Undo, studio.editor.can_undo()),
            (Action::Redo, studio.editor.can_redo()),
        ] {
            studio.offer(
                ui.add_enabled(is_possible, Button::new(action.name())),
                action,
            );
        }
        ui.add_space(10.0);
        studio.button(ui, Action::Shuffle);
        let seed = ui.add(DragValue::new(&mut studio.seed).prefix("seed ").speed(0.1));
        if seed.changed() {
            studio.edit(Some(seed.id), Edit::Shuffle(studio.seed));
        }
    });
}

/// A number with buttons on both sides. It does not drag, since a board loses vehicles on its way through small sizes.
fn stepper(ui: &mut Ui, name: &str, value: u32, most: u32) -> u32 {
    let mut new = value;
    ui.label(name);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 6.0;
        ui.spacing_mut().interact_size.x = 30.0;
        let step = |ui: &mut Ui, sign: &str, verb: &str| {
            let button = ui.button(sign);
            button.widget_info(|| {
                egui::WidgetInfo::labeled(egui::WidgetType::Button, true, format!("{verb} {name}"))
            });
            u32::from(button.clicked())
        };
        new -= step(ui, "−", "Decrease");
        ui.add(
            DragValue::new(&mut new)
                .speed(0.0)
                .update_while_editing(false),
        );
        new = new.saturating_add(step(ui, "+", "Increase"));
    });
    new.clamp(1, most)
}

fn board(studio: &mut Studio, ui: &mut Ui) {
    let board = studio.editor.document().board.clone();
    widgets::section(ui, "Board");
    ui.horizontal(|ui| {
        let size = Size {
            columns: stepper(ui, "Columns", board.columns(), u32::MAX),
            rows: stepper(ui, "Rows", board.rows(), u32::MAX),
        };
        if size != board.size() {
            studio.edit(None, Edit::Resize(size));
        }
    });
    if board.size().cells() > TYPED_CELLS {
        ui.weak("Too large to type here; pasting one replaces it.");
        return;
    }
    // While the field has the focus it keeps what was typed, which need not be a board yet.
    let id = Id::new("board text");
    let typed: Option<String> = ui
        .data(|data| data.get_temp(id))
        .filter(|_| ui.memory(|memory| memory.has_focus(id)));
    let mut text = typed.unwrap_or_else(|| board.short_text());
    let field = ui.add(
        TextEdit::multiline(&mut text)
            .id(id)
            .code_editor()
            .lock_focus(false)
            .desired_rows(1)
            .desired_width(f32::INFINITY),
    );
    field.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::TextEdit, true, "Board text"));
    match read_board(&text, board.rows()) {
        Ok(typed) if field.changed() => studio.edit(Some(id), Edit::Replace(typed)),
        Ok(_) => {}
        Err(problem) => {
            let text = Problem {
                place: None,
                ..problem
            }
            .to_string();
            ui.label(
                RichText::new(text)
                    .size(12.0)
                    .color(studio.palette().conflict),
            );
        }
    }
    ui.data_mut(|data| data.insert_temp(id, text));
}

fn vehicle(studio: &mut Studio, ui: &mut Ui) {
    let (show, Some(index)) = (studio.show(), studio.selected_vehicle()) else {
        widgets::section(ui, "Vehicle");
        ui.weak("Click one with Move to name it or slow it down.");
        return;
    };
    let vehicle = show.board.vehicles()[index];
    widgets::section(
        ui,
        &format!("{} vehicle at {}", vehicle.color, vehicle.cell),
    );
    ui.horizontal(|ui| {
        let mut name = show.name_of(index).unwrap_or_default().to_owned();
        let field = ui.add(
            TextEdit::singleline(&mut name)
                .hint_text("Name")
                .desired_width(150.0),
        );
        if field.changed() {
            studio.edit(Some(field.id), Edit::Name(vehicle.cell, name));
        }
        let period = stepper(ui, "Period", vehicle.period, limits::PERIOD);
        if period != vehicle.period {
            studio.edit(None, Edit::Period(vehicle.cell, period));
        }
    });
}

fn words(studio: &mut Studio, ui: &mut Ui) {
    widgets::section(ui, "Scene");
    let scene = &studio.editor.document().scene;
    let (mut title, mut description) = (scene.title.clone(), scene.description.clone());
    let fields = [
        ui.add(
            TextEdit::singleline(&mut title)
                .hint_text("Title")
                .desired_width(f32::INFINITY),
        ),
        ui.add(
            TextEdit::multiline(&mut description)
                .hint_text("Description")
                .desired_rows(2)
                .desired_width(f32::INFINITY),
        ),
    ];
    if let Some(field) = fields.iter().find(|field| field.changed()) {
        studio.change(Some(field.id), |scene| {
            (scene.title, scene.description) = (title, description)
        });
    }
}

fn video(studio: &mut Studio, ui: &mut Ui) {
    widgets::section(ui, "Video");
    ui.horizontal(|ui| {
        [Action::TakeShot, Action::AddCaption].map(|action| studio.button(ui, action))
    });
    let video = studio.editor.document().scene.video.clone();
    let is_removed = |ui: &mut Ui, text: String| {
        let row = |ui: &mut Ui| {
            let clicked = ui.small_button("×").on_hover_text("Remove").clicked();
            ui.add(Label::new(text).truncate());
            clicked
        };
        ui.horizontal(row).inner
    };
    ui.spacing_mut().interact_size.y = 18.0;
    for (index, caption) in video.captions.iter().enumerate() {
        if is_removed(ui, format!("{}: “{}”", caption.tick, caption.text)) {
            studio.change(None, |scene| _ = scene.video.captions.remove(index));
        }
    }
    for (index, shot) in video.shots.iter().enumerate() {
        if is_removed(ui, format!("{}: a shot at {}× zoom", shot.tick, shot.zoom)) {
            studio.change(None, |scene| _ = scene.video.shots.remove(index));
        }
    }
}

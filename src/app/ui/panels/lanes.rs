//! Edits what lies ahead: a menu for each lane, and the list of entries with their signs.

use egui::{TextEdit, Ui, WidgetInfo, WidgetType, containers::menu::MenuButton};

use super::{context::PanelContext, edit::on_change, fields, widgets};
use crate::app::ui::edits::Edit;
use crate::app::ui::features::document::Editor;
use crate::render::drawing::screen;
use crate::sorting::model::{Board, Color, Feature, Move, lanes_in_words};

/// Lanes beyond this one get no button, since they would fill the panel.
const MOST_BUTTONS: u32 = 24;

/// A menu for each lane. They stand in the panel: on a road to scale, a lane is narrower than a button.
fn lane_menus(ui: &mut Ui, panel: &mut PanelContext<'_>, board: &Board) {
    ui.label("Lane");
    for lane in 1..=board.columns().min(MOST_BUTTONS) {
        let (response, _) =
            MenuButton::new(format!("{lane} ▼")).ui(ui, |ui| menu(ui, panel, board, lane));
        response
            .widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Lane {lane}")));
        response.on_hover_text(format!("Make lane {lane} an exit, closed or reserved"));
    }
}

fn menu(ui: &mut Ui, panel: &mut PanelContext<'_>, board: &Board, lane: u32) {
    let is_beside_exit = |color: Color| {
        let mut exits = board
            .goal()
            .ahead
            .iter()
            .filter(|feature| feature.is_exit() && feature.color() == Some(color));
        exits.any(|exit| exit.lanes().iter().any(|other| other.abs_diff(lane) <= 1))
    };
    let mut choices = vec![
        ("Open".to_owned(), None),
        ("Closed".to_owned(), Some(Feature::closed(vec![lane]))),
    ];
    let colors = board.color_counts().into_iter().map(|(color, _)| color);
    let name = |color: Color| {
        board
            .given_name(color)
            .map_or(color.to_string(), str::to_owned)
    };
    let may_exit = |&color: &Color| {
        board.goal().side_of(&[lane], board.columns()).is_some() || is_beside_exit(color)
    };
    for color in colors.clone().filter(may_exit) {
        choices.push((
            format!("Exit for {}", name(color)),
            Some(Feature::exit(color, vec![lane])),
        ));
    }
    for color in colors {
        choices.push((
            format!("Reserved for {}", name(color)),
            Some(Feature::reserved(color, vec![lane])),
        ));
    }
    widgets::section(ui, &format!("Lane {lane}"));
    for (text, feature) in choices {
        screen::cover(ui.ctx(), &text);
        widgets::offer(panel, ui.button(text), Edit::Lane(lane, feature));
    }
}

/// The Edit page's list of what lies ahead.
pub fn ahead(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let document = panel.get::<Editor>().document();
    widgets::section(ui, "Ahead");
    ui.horizontal_wrapped(|ui| lane_menus(ui, panel, &document.board));

    for (index, feature) in document.scene.ahead.iter().enumerate() {
        let kind = match feature {
            Feature::Exit { color, .. } => {
                format!("Exit for {}", document.board.plain_name(*color))
            }
            Feature::Closed { .. } => "Closed".to_owned(),
            Feature::Reserved { color, .. } => {
                format!("Reserved for {}", document.board.plain_name(*color))
            }
        };
        widgets::removable(
            ui,
            panel,
            &format!("{kind}: {}", lanes_in_words(feature.lanes())),
            Edit::RemoveAhead(index),
        );
        let mut sign = feature.sign().to_owned();
        screen::cover(ui.ctx(), &sign);
        let field = ui.add(
            TextEdit::singleline(&mut sign)
                .hint_text("Its sign")
                .desired_width(f32::INFINITY),
        );
        on_change(panel, &field, Edit::Sign(index, sign));
        ui.horizontal_wrapped(|ui| {
            ui.label("Distance");
            if let Some(distance) = fields::number(
                ui,
                panel,
                &format!("Distance {}", index + 1),
                feature.distance(),
                "0.5 mi",
            ) {
                panel.send(Edit::Distance(index, distance));
            }
            exit_only(ui, panel, &document.board, index);
        });
    }
}

/// A box for each lane of the exit with this index, if it is one. Lanes leave from the edge, so a box also sets its neighbours.
fn exit_only(ui: &mut Ui, panel: &mut PanelContext<'_>, board: &Board, index: usize) {
    let Some(exit) = board.goal().exit(index, board.columns()) else {
        return;
    };
    let feature = &board.goal().ahead[index];
    let mut lanes = feature.lanes().to_vec();
    lanes.sort_unstable();
    if exit.side == Move::Right {
        lanes.reverse();
    }
    for (rank, lane) in lanes.iter().enumerate() {
        let mut is_on = feature.exit_only().contains(lane);
        if ui
            .checkbox(&mut is_on, format!("Lane {lane} is exit only"))
            .changed()
        {
            panel.send(Edit::ExitOnly(
                index,
                lanes[..rank + usize::from(is_on)].to_vec(),
            ));
        }
    }
}

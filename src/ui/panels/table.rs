//! The table of vehicles. Only the rows in view are laid out, so its length costs nothing.

use egui::{
    Align2, Color32, FontId, Id, Rect, ScrollArea, Sense, Shape, Stroke, Ui, WidgetInfo,
    WidgetType, pos2, vec2,
};

use crate::{
    model::Move,
    ui::{studio::Studio, style},
    words::grouped,
};

const ROW: f32 = 23.0;
/// The right edge of each column of numbers, as a share of the table's width.
const EDGES: [f32; 5] = [0.27, 0.44, 0.62, 0.79, 0.96];

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    let (show, palette, selected) = (studio.show(), studio.palette(), studio.selected_vehicle());
    let has_values = show.runs[0].solution.analysis().is_some();
    let headings = if has_values {
        ["column", "label", "front", "back", "f"]
    } else {
        ["column", "row", "label", "period", "ends in"]
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    let (header, _) = ui.allocate_exact_size(vec2(ui.available_width(), 20.0), Sense::hover());
    cells(
        ui,
        header,
        headings.map(str::to_owned),
        &style::bold(11.5),
        palette.muted.into(),
    );
    ui.painter().hline(
        header.x_range(),
        header.bottom() - 1.0,
        Stroke::new(1.0, palette.rule),
    );

    let mut area = ScrollArea::vertical().auto_shrink(false);
    let seen = ui.data_mut(|data| {
        std::mem::replace(
            data.get_temp_mut_or_default(Id::new("selected row")),
            selected,
        )
    });
    if let Some(index) = selected.filter(|_| seen != selected) {
        area = area
            .vertical_scroll_offset((index as f32 * ROW - ui.available_height() / 2.0).max(0.0));
    }
    area.show_rows(ui, ROW, show.board.vehicles().len(), |ui, rows| {
        for index in rows {
            if row(studio, ui, index, selected == Some(index)) {
                studio.selected =
                    (selected != Some(index)).then(|| show.board.vehicles()[index].cell);
                // It was clicked where it is, so the table stays still.
                ui.data_mut(|data| {
                    data.insert_temp(Id::new("selected row"), studio.selected_vehicle())
                });
                reveal(studio, index);
            }
        }
    });
}

/// Brings a vehicle that is out of view into it.
fn reveal(studio: &mut Studio, index: usize) {
    let Some(column) = studio
        .snapshots
        .first()
        .map(|snapshot| f64::from(snapshot.cells[index].column))
    else {
        return;
    };
    if !(studio.stage.columns.0..=studio.stage.columns.1).contains(&column) {
        studio.pan(column - studio.framing.column, 0.0);
    }
}

/// Returns whether the row was clicked.
fn row(studio: &Studio, ui: &mut Ui, index: usize, is_selected: bool) -> bool {
    let (show, palette) = (&studio.planned.show, studio.palette());
    let (vehicle, run) = (show.board.vehicles()[index], &show.runs[0]);
    let (label, value) = (
        studio.snapshots.first().map_or(0, |now| now.labels[index]),
        run.solution.value(index),
    );
    let numbers = match value {
        Some(value) => [vehicle.cell.column, label, value.front, value.back, value.f],
        None => [
            vehicle.cell.column,
            vehicle.cell.row,
            label,
            vehicle.period,
            run.ending().cells[index].column,
        ],
    };
    let is_critical = value.is_some_and(|value| value.critical && value.f > 0);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
    let description = format!(
        "{} vehicle at {}{}",
        show.name_of(index)
            .map_or(vehicle.color.to_string(), |name| format!(
                "{name}, the {}",
                vehicle.color
            )),
        vehicle.cell,
        if is_critical { ", critical" } else { "" }
    );
    response.widget_info(|| {
        WidgetInfo::selected(WidgetType::SelectableLabel, true, is_selected, &description)
    });

    let painter = ui.painter();
    let fill = if is_critical {
        palette.surface.mixed(palette.critical, 0.22)
    } else {
        palette.surface
    };
    painter.rect_filled(
        rect.shrink2(vec2(0.0, 1.0)),
        5.0,
        fill.mixed(palette.ink, if response.hovered() { 0.06 } else { 0.0 }),
    );
    if is_selected {
        painter.rect_stroke(
            rect.shrink2(vec2(0.0, 1.0)),
            5.0,
            Stroke::new(1.5, palette.ink),
            egui::StrokeKind::Inside,
        );
    }
    let (center, color) = (
        pos2(rect.left() + 14.0, rect.center().y),
        palette.vehicle(vehicle.color),
    );
    if let Some(heading) = vehicle.color.heading() {
        let reach = if heading == Move::Right { 1.0 } else { -1.0 };
        let corners =
            [(6.0, 0.0), (-5.0, 6.0), (-5.0, -6.0)].map(|(x, y)| center + vec2(x, y) * reach);
        painter.add(Shape::convex_polygon(corners.to_vec(), color, Stroke::NONE));
    } else {
        painter.circle_filled(center, 8.0, color);
        painter.text(
            center,
            Align2::CENTER_CENTER,
            vehicle.color.letter(),
            style::bold(10.5),
            Color32::WHITE,
        );
    }
    let size = if show.board.columns() > 99_999 {
        10.5
    } else {
        13.0
    };
    let mut texts = numbers.map(grouped);
    if value.is_none() && !run.sorts() {
        "–".clone_into(&mut texts[4]);
    }
    cells(
        ui,
        rect,
        texts,
        &if is_critical {
            style::bold(size)
        } else {
            FontId::proportional(size)
        },
        palette.ink.into(),
    );
    if is_critical {
        painter.text(
            center + vec2(16.0, 0.0),
            Align2::CENTER_CENTER,
            "★",
            FontId::proportional(11.0),
            palette.back.into(),
        );
    }
    response
        .on_hover_text(crate::show::telling::capitalized(&description))
        .clicked()
}

fn cells(ui: &Ui, rect: Rect, texts: [String; 5], font: &FontId, color: Color32) {
    for (text, edge) in texts.into_iter().zip(EDGES) {
        ui.painter().text(
            pos2(rect.left() + rect.width() * edge, rect.center().y),
            Align2::RIGHT_CENTER,
            text,
            font.clone(),
            color,
        );
    }
}

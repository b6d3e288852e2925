//! The table of vehicles. Only the rows in view are laid out, so its length costs nothing.

use egui::{
    Align2, FontId, Id, Pos2, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo,
    WidgetType, pos2, vec2,
};

use super::{context::PanelContext, glossary, widgets};
use crate::app::ui::action::{CameraAction, SelectAction};
use crate::app::ui::features::camera::StageView;
use crate::app::ui::style;
use crate::render::drawing::{self, Drawing, screen};
use crate::scene::planned::telling;
use crate::sim::TableRowItem;
use crate::sorting::analysis::{ROWS_FOR_TWO_ABREAST, starts_blocked};
use crate::support::words::grouped;

const ROW_HEIGHT: f32 = 23.0;
const HEADER_HEIGHT: f32 = 20.0;
const CORNER: f32 = 5.0;
/// The right edges of the first and the last column of numbers, as shares of the table's width.
const EDGES: [f32; 2] = [0.25, 0.97];
/// From the row's left edge.
const MARKER_X: f32 = 14.0;
const STAR_X: f32 = 30.0;
const MARKER_SIZE: f32 = 19.0;
const CRITICAL_STRENGTH: f32 = 0.22;
/// Boards this wide have their numbers set smaller.
const WIDE_BOARD: u32 = 100_000;
const WIDE_NUMBER_SIZE: f32 = 11.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    ui.spacing_mut().item_spacing.y = 0.0;
    header(ui, panel);
    let selected = panel.selected();
    let memory = Id::new("selected row");
    let mut area = ScrollArea::vertical()
        .auto_shrink(false)
        .min_scrolled_height(0.0);
    let seen =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(memory), selected));
    // A row that was clicked is in view, and the table stays still.
    if let Some(vehicle) = selected
        .filter(|_| seen != selected && !ui.rect_contains_pointer(ui.available_rect_before_wrap()))
    {
        area = area.vertical_scroll_offset(
            (vehicle as f32 * widgets::touchable(ui, ROW_HEIGHT) - ui.available_height() / 2.0)
                .max(0.0),
        );
    }
    area.show_rows(
        ui,
        widgets::touchable(ui, ROW_HEIGHT),
        panel.planned().board.vehicles().len(),
        |ui, vehicles| {
            let mut clicked = None;
            panel.table_rows(vehicles, |vehicle| {
                clicked = row(ui, panel, &vehicle)
                    .then_some(vehicle.index.0)
                    .or(clicked);
            });
            if let Some(vehicle) = clicked {
                select(panel, vehicle);
            }
        },
    );
}

fn right_edge(rect: Rect, column: usize, columns: usize) -> Pos2 {
    let edge = EDGES[0] + (EDGES[1] - EDGES[0]) * column as f32 / (columns - 1) as f32;
    pos2(rect.left() + rect.width() * edge, rect.center().y)
}

fn header(ui: &mut Ui, panel: &PanelContext<'_>) {
    let palette = panel.palette();
    let column = ("from", glossary::COLUMN);
    let label = ("label", glossary::LABEL);
    let run = &panel.planned().runs[0];
    let lane = ("from lane", glossary::COLUMN);
    let headings = match (run.solution.analysis(), panel.shows_symbols()) {
        (Some(_), true) => {
            let mut headings = vec![
                column,
                label,
                ("front", glossary::FRONT),
                ("back", glossary::BACK),
                ("f*", glossary::F),
            ];
            headings.extend(run.counts_down().then_some(("live f", glossary::LIVE_F)));
            headings
        }
        (Some(_), false) => vec![
            lane,
            ("to go", glossary::TO_GO),
            ("queue", glossary::QUEUE),
            ("ticks", glossary::TICKS),
        ],
        (None, shows_symbols) if run.solution.more_rows.is_some() => {
            let [from, front, back] = match shows_symbols {
                true => [column, ("front", glossary::FRONT), ("back", glossary::BACK)],
                false => [lane, ("to go", glossary::TO_GO), ("queue", glossary::QUEUE)],
            };
            vec![from, front, ("blocked", glossary::BLOCKED), back]
        }
        (None, true) => vec![
            column,
            ("row", glossary::ROW),
            label,
            ("period", glossary::PERIOD),
            ("ends in", glossary::LAST_COLUMN),
        ],
        (None, false) => vec![
            lane,
            ("row", glossary::ROW),
            ("to lane", glossary::LAST_COLUMN),
        ],
    };
    let (rect, _) =
        ui.allocate_exact_size(vec2(ui.available_width(), HEADER_HEIGHT), Sense::hover());
    for (column, &(name, definition)) in headings.iter().enumerate() {
        let text = ui.painter().text(
            right_edge(rect, column, headings.len()),
            Align2::RIGHT_CENTER,
            panel.terms().said(name),
            style::bold(style::SMALL),
            palette.muted.into(),
        );
        ui.interact(
            text.expand(CORNER),
            Id::new(("heading", name)),
            Sense::hover(),
        )
        .on_hover_text(panel.terms().said(definition));
    }
    ui.painter().hline(
        rect.x_range(),
        rect.bottom() - 1.0,
        Stroke::new(1.0, palette.rule),
    );
}

/// Selects a vehicle, and moves the camera to it if it is out of view.
fn select(panel: &mut PanelContext<'_>, vehicle: usize) {
    let cell = panel.planned().board.vehicles()[vehicle].cell;
    panel.send(SelectAction::Vehicle(
        (panel.selected() != Some(vehicle)).then_some(cell),
    ));
    let column = f64::from(panel.snapshots()[0].cells[vehicle].column);
    if let Some(stage_view) = panel
        .find::<StageView>()
        .filter(|stage_view| !(stage_view.columns.0..=stage_view.columns.1).contains(&column))
    {
        panel.send(CameraAction::Pan(column - stage_view.framing.column, 0.0));
    }
}

fn numbers(panel: &PanelContext<'_>, vehicle: &TableRowItem<'_, '_>) -> Vec<String> {
    let start = vehicle.start.0;
    if let Some((front, back, f)) = vehicle.f_values {
        if !panel.shows_symbols() {
            let queue = match f.0 == front.0 + back.0 {
                true => format!("+ {}", grouped(back.0)),
                false => "no passing".to_owned(),
            };
            return vec![
                grouped(start.column),
                grouped(front.0),
                queue,
                format!("= {}", grouped(f.0)),
            ];
        }
        let back = telling::back(front.0, back.0, f.0);
        let [column, label, front, f] = [start.column, vehicle.label.0, front.0, f.0].map(grouped);
        let live = vehicle
            .live_f
            .map(|live| live.0.map_or("–".to_owned(), grouped));
        return [column, label, front, back, f]
            .into_iter()
            .chain(live)
            .collect();
    }
    let run = &panel.planned().runs[0];
    if let Some(more_rows) = &run.solution.more_rows {
        let (board, index) = (run.board(), vehicle.index.0);
        let value = more_rows.two_rows.values()[index];
        let is_blocked = value.front > 0 && starts_blocked(board, index);
        let f = if board.rows() < ROWS_FOR_TWO_ABREAST {
            value.f
        } else {
            value.front
        };
        return vec![
            grouped(start.column),
            grouped(value.front),
            format!("+ {}", u32::from(is_blocked)),
            telling::back(value.front, value.back, f),
        ];
    }
    let [column, row, label, period] =
        [start.column, start.row, vehicle.label.0, vehicle.period.0].map(grouped);
    let end = if run.sorts() {
        grouped(run.final_cells()[vehicle.index.0].column)
    } else {
        "–".to_owned()
    };
    if panel.shows_symbols() {
        vec![column, row, label, period, end]
    } else {
        vec![column, row, end]
    }
}

/// Returns whether the row was clicked.
fn row(ui: &mut Ui, panel: &PanelContext<'_>, vehicle: &TableRowItem<'_, '_>) -> bool {
    let planned = panel.planned();
    let palette = panel.palette();
    let index = vehicle.index.0;
    let is_selected = panel.selected() == Some(index);
    let is_critical = vehicle.is_critical;
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), widgets::touchable(ui, ROW_HEIGHT)),
        Sense::click(),
    );
    let name = panel.car(index);
    response.widget_info(|| {
        WidgetInfo::selected(WidgetType::SelectableLabel, true, is_selected, &name)
    });

    let painter = ui.painter();
    let plate = rect.shrink2(vec2(0.0, 1.0));
    let fill = palette.surface.mixed(
        palette.critical,
        if is_critical { CRITICAL_STRENGTH } else { 0.0 },
    );
    painter.rect_filled(
        plate,
        CORNER,
        fill.mixed(
            palette.ink,
            if response.hovered() {
                style::RESTING_SHADE
            } else {
                0.0
            },
        ),
    );
    if is_selected {
        painter.rect_stroke(
            plate,
            CORNER,
            Stroke::new(1.5, palette.ink),
            StrokeKind::Inside,
        );
    }
    let mut marker = Drawing::default();
    drawing::marker(
        &mut marker,
        pos2(rect.left() + MARKER_X, rect.center().y),
        MARKER_SIZE,
        palette.livery_at_start(&planned.board, vehicle.index.0),
    );
    screen::paint(painter, &marker);
    let size = if planned.board.columns() >= WIDE_BOARD {
        WIDE_NUMBER_SIZE
    } else {
        style::BODY
    };
    let font = if is_critical {
        style::bold(size)
    } else {
        FontId::proportional(size)
    };
    let numbers = numbers(panel, vehicle);
    ui.ctx().accesskit_node_builder(response.id, |node| {
        node.set_description(numbers[1..].join(" "))
    });
    for (column, text) in numbers.iter().enumerate() {
        painter.text(
            right_edge(rect, column, numbers.len()),
            Align2::RIGHT_CENTER,
            text,
            font.clone(),
            palette.ink.into(),
        );
    }
    if is_critical {
        let at = pos2(rect.left() + STAR_X, rect.center().y);
        painter.text(
            at,
            Align2::CENTER_CENTER,
            "★",
            FontId::proportional(style::SMALL),
            palette.back.into(),
        );
    }
    screen::cover(ui.ctx(), &name);
    response
        .on_hover_text(if is_critical {
            format!("{name}. {}", panel.terms().said(glossary::CRITICAL))
        } else {
            name
        })
        .clicked()
}

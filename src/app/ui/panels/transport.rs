//! The bottom bar: playing, the timeline, and a minimap of wide boards.

use egui::{Align, Color32, Layout, Rect, Sense, Shape, Stroke, Ui, WidgetInfo, WidgetType, vec2};

use super::{context::PanelContext, seek_bar, widgets};
use crate::app::ui::action::{CameraAction, TimeAction};
use crate::app::ui::features::camera::StageView;
use crate::app::ui::style;
use crate::render::drawing::{self, Drawing, screen};
use crate::scene::planned::Bin;
use crate::sim::Clock;

/// Boards wider than this get a minimap.
const MINIMAP_COLUMNS: u32 = 60;
const MINIMAP_HEIGHT: f32 = 26.0;
const MINIMAP_BINS: u32 = 200;
/// Icons are drawn for a button of this size, and the main one is scaled up.
const BUTTON_SIZE: f32 = 28.0;
const MAIN_BUTTON_SIZE: f32 = 38.0;
const ICON_HALF_HEIGHT: f32 = 5.5;

/// Triangles and bars, each from one x to another.
struct Icon {
    triangles: &'static [(f32, f32)],
    bars: &'static [(f32, f32)],
}

const PLAY: Icon = Icon {
    triangles: &[(-3.5, 6.0)],
    bars: &[],
};
const PAUSE: Icon = Icon {
    triangles: &[],
    bars: &[(-4.5, -1.3), (1.3, 4.5)],
};
const STEP: Icon = Icon {
    triangles: &[(-5.0, 3.0)],
    bars: &[(3.0, 5.0)],
};
const END: Icon = Icon {
    triangles: &[(-7.5, -1.0), (-1.0, 5.5)],
    bars: &[(5.5, 7.5)],
};
const LEFT: f32 = -1.0;
const RIGHT: f32 = 1.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    if panel.planned().board.columns() > MINIMAP_COLUMNS {
        minimap(ui, panel);
    }
    let clock: &Clock = panel.get();
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), seek_bar::HEIGHT),
        Layout::left_to_right(Align::Center),
        |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let is_phone = widgets::is_phone(ui);
            icon(ui, panel, TimeAction::ToStart, &END, LEFT);
            if !is_phone {
                icon(ui, panel, TimeAction::StepBack, &STEP, LEFT);
            }
            icon(
                ui,
                panel,
                TimeAction::Play,
                if clock.direction().is_some() {
                    &PAUSE
                } else {
                    &PLAY
                },
                RIGHT,
            );
            icon(ui, panel, TimeAction::StepForward, &STEP, RIGHT);
            if !is_phone {
                icon(ui, panel, TimeAction::ToEnd, &END, RIGHT);
            }
            seek_bar::show(ui, panel);
        },
    );
}

fn icon(
    ui: &mut Ui,
    panel: &mut PanelContext<'_>,
    action: TimeAction,
    icon: &Icon,
    direction: f32,
) {
    let palette = panel.palette();
    let (size, fill, ink) = match action {
        TimeAction::Play => (MAIN_BUTTON_SIZE, palette.blue, Color32::WHITE),
        _ => (BUTTON_SIZE, palette.surface, palette.ink.into()),
    };
    let (rect, response) = ui.allocate_exact_size(
        egui::Vec2::splat(widgets::touchable(ui, size)),
        Sense::click(),
    );
    response.widget_info(|| {
        WidgetInfo::labeled(WidgetType::Button, true, widgets::name_of(&action.into()))
    });
    let painter = ui.painter();
    let shade = if response.hovered() {
        style::HOVERED_SHADE
    } else {
        0.0
    };
    painter.circle_filled(rect.center(), size / 2.0, fill.mixed(palette.ink, shade));
    let at = |x: f32, y: f32| {
        rect.center() + vec2(x * direction, y * ICON_HALF_HEIGHT) * size / BUTTON_SIZE
    };
    for &(from, to) in icon.triangles {
        painter.add(Shape::convex_polygon(
            vec![at(from, -1.0), at(to, 0.0), at(from, 1.0)],
            ink,
            Stroke::NONE,
        ));
    }
    for &(from, to) in icon.bars {
        painter.rect_filled(Rect::from_two_pos(at(from, -1.0), at(to, 1.0)), 1.0, ink);
    }
    widgets::offer(panel, response, action);
}

fn minimap(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    const EDGE: f32 = 2.0;
    const VEIL: f32 = 0.35;
    let (response, painter) = ui.allocate_painter(
        vec2(ui.available_width(), widgets::touchable(ui, MINIMAP_HEIGHT)),
        Sense::CLICK | Sense::DRAG,
    );
    let Some(stage_view) = panel.find::<StageView>() else {
        return;
    };
    let board = &panel.planned().board;
    let palette = panel.palette();
    let area = response.rect.shrink(EDGE);
    let columns = f64::from(board.columns());
    response.widget_info(|| WidgetInfo::slider(true, stage_view.framing.column, "Minimap"));
    let mut drawing = Drawing::default();
    drawing.fill(area.into(), 0.0, palette.paper);
    let bins = Bin::count(
        board,
        &panel.snapshots()[0].cells,
        &(1..=board.columns()),
        board.columns().min(MINIMAP_BINS) as usize,
    );
    drawing::density(&mut drawing, area.into(), &bins, palette.bins(board));
    let x = |column: f64| {
        area.left() + area.width() * ((column - 0.5) / columns).clamp(0.0, 1.0) as f32
    };
    let seen = Rect::from_x_y_ranges(
        x(stage_view.columns.0)..=x(stage_view.columns.1),
        area.y_range(),
    )
    .expand2(vec2(EDGE, 0.0));
    drawing.fill(seen.into(), EDGE, palette.surface.faded(VEIL));
    drawing.outline(seen.into(), EDGE, EDGE, palette.ink);
    screen::paint(
        &painter.with_clip_rect(response.rect.expand(EDGE)),
        &drawing,
    );
    if let Some(at) = response.interact_pointer_pos() {
        let column = 0.5 + columns * f64::from((at.x - area.left()) / area.width());
        panel.send(CameraAction::Pan(column - stage_view.framing.column, 0.0));
    }
}

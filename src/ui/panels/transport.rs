//! The bottom bar: playing, the timeline with its phases, and a minimap of wide boards.

use egui::{Align, Align2, FontId, Layout, Rect, RichText, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::{
    drawing::{self, Drawing, screen},
    planner::Phase,
    show::Bin,
    sim::{EXIT_TICKS, SPEEDS, Transport},
    ui::{
        action::Action,
        studio::Studio,
        style,
        widgets::{self, Icon},
    },
    words::grouped,
};

/// Boards wider than this get a minimap.
const MINIMAP_COLUMNS: u32 = 60;

pub fn show(studio: &mut Studio, ui: &mut Ui) {
    if studio.planned.show.board.columns() > MINIMAP_COLUMNS {
        minimap(studio, ui);
    }
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 44.0),
        Layout::left_to_right(Align::Center),
        |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let direction = studio.clock.direction();
            studio.icon(ui, Action::ToStart, Icon::End, -1.0);
            studio.icon(ui, Action::StepBack, Icon::Step, -1.0);
            studio.icon(
                ui,
                Action::PlayBackward,
                if direction == Some(-1.0) {
                    Icon::Pause
                } else {
                    Icon::Play
                },
                -1.0,
            );
            studio.icon(
                ui,
                Action::Play,
                if direction.is_some() {
                    Icon::Pause
                } else {
                    Icon::Play
                },
                1.0,
            );
            studio.icon(ui, Action::StepForward, Icon::Step, 1.0);
            studio.icon(ui, Action::ToEnd, Icon::End, 1.0);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 6.0;
                studio.toggle(ui, Action::Loop, studio.clock.looping);
                let name = |speed: f64| {
                    if speed < 1.0 {
                        format!("{speed}×")
                    } else {
                        format!("{}×", grouped(speed as u32))
                    }
                };
                let speeds = ui.menu_button(name(studio.clock.speed), |ui| {
                    ui.label(RichText::new("Ticks a second").small().weak());
                    for speed in SPEEDS {
                        if ui
                            .selectable_label(speed == studio.clock.speed, name(speed))
                            .clicked()
                        {
                            studio.order(Transport::Speed(speed));
                        }
                    }
                });
                widgets::with_keys(
                    widgets::with_keys(speeds.response, Action::Faster),
                    Action::Slower,
                );
                timeline(studio, ui);
            });
        },
    );
}

fn timeline(studio: &mut Studio, ui: &mut Ui) {
    let (response, painter) =
        ui.allocate_painter(vec2(ui.available_width(), 44.0), Sense::CLICK | Sense::DRAG);
    let (show, palette, clock) = (studio.show(), studio.palette(), studio.clock);
    response.widget_info(|| WidgetInfo::slider(true, clock.time, "Timeline"));
    let (track, ticks) = (
        Rect::from_center_size(
            response.rect.center() - vec2(0.0, 6.0),
            vec2(response.rect.width() - 32.0, 22.0),
        ),
        show.ticks(),
    );
    // The exit keeps a share of the track that can be seen, however long the run.
    let last = f64::from(ticks);
    let exit = if clock.end > last {
        (EXIT_TICKS / clock.end).clamp(0.08, if ticks == 0 { 1.0 } else { 0.16 })
    } else {
        0.0
    };
    let x = |time: f64| {
        let share = time.min(last) / last.max(1.0) * (1.0 - exit)
            + (time - last).max(0.0) / EXIT_TICKS * exit;
        track.left() + track.width() * share as f32
    };
    painter.rect_filled(track, 5.0, palette.paper);
    let plan = &show.longest().plan;
    let mut starts = vec![0, 1.min(ticks), ticks.saturating_sub(1), ticks];
    starts.sort_unstable();
    starts.dedup_by_key(|tick| plan.phase_at(*tick));
    for (index, &start) in starts.iter().enumerate() {
        let (phase, end) = (
            plan.phase_at(start),
            starts.get(index + 1).map_or(clock.end, |&end| end.into()),
        );
        let (color, name) = match phase {
            Phase::RowSplit => (palette.back, "Split"),
            Phase::Sweep => (palette.blue, "Sweep"),
            Phase::Return => (palette.s, "Return"),
            Phase::Sorted => (palette.good, "Sorted"),
            Phase::Stopped => continue,
        };
        let part = Rect::from_x_y_ranges(
            x(start.into())..=(x(end) - 1.5).max(x(start.into()) + 2.0),
            track.y_range(),
        );
        painter.rect_filled(part, 5.0, palette.surface.mixed(color, 0.26));
        if part.width() > 42.0 {
            painter.text(
                part.center(),
                Align2::CENTER_CENTER,
                name,
                style::bold(11.0),
                palette.ink.into(),
            );
        }
    }
    let room = 14.0 + 7.0 * grouped(ticks).len() as f64;
    for tick in drawing::multiples(
        &(0..=ticks),
        drawing::round_step(room * last / (f64::from(track.width()) * (1.0 - exit)).max(1.0)),
    ) {
        painter.text(
            pos2(x(tick.into()), track.bottom() + 10.0),
            Align2::CENTER_CENTER,
            grouped(tick),
            FontId::proportional(10.5),
            palette.muted.into(),
        );
    }
    let head = Rect::from_center_size(pos2(x(clock.time), track.center().y), vec2(4.0, 29.0));
    painter.rect_filled(head.expand(1.5), 3.0, palette.surface);
    painter.rect_filled(head, 2.0, palette.ink);

    if let Some(at) = response.interact_pointer_pos() {
        let share = f64::from((at.x - track.left()) / track.width()).clamp(0.0, 1.0);
        let time = if share < 1.0 - exit {
            share / (1.0 - exit) * last
        } else {
            last + (share - 1.0 + exit) / exit.max(1e-9) * EXIT_TICKS
        };
        // Near a whole tick, the playhead snaps to it.
        studio.order(Transport::Seek(if (x(time.round()) - at.x).abs() < 6.0 {
            time.round()
        } else {
            time
        }));
    }
}

fn minimap(studio: &mut Studio, ui: &mut Ui) {
    let (response, painter) =
        ui.allocate_painter(vec2(ui.available_width(), 26.0), Sense::CLICK | Sense::DRAG);
    let (show, palette, area) = (studio.show(), studio.palette(), response.rect.shrink(2.0));
    let columns = f64::from(show.board.columns());
    response.widget_info(|| WidgetInfo::slider(true, studio.framing.column, "Minimap"));
    let mut drawing = Drawing::default();
    drawing.fill(area.into(), 0.0, palette.paper);
    if let Some(snapshot) = studio.snapshots.first() {
        let bins = Bin::count(
            &show.board,
            &snapshot.cells,
            &(1..=show.board.columns()),
            show.board.columns().min(200) as usize,
        );
        drawing::density(&mut drawing, area.into(), &bins, palette);
    }
    let x = |column: f64| {
        area.left() + area.width() * ((column - 0.5) / columns).clamp(0.0, 1.0) as f32
    };
    let seen = Rect::from_x_y_ranges(
        x(studio.stage.columns.0)..=x(studio.stage.columns.1),
        area.y_range(),
    )
    .expand2(vec2(2.0, 0.0));
    drawing.fill(seen.into(), 2.0, palette.surface.faded(0.35));
    drawing.outline(seen.into(), 2.0, 2.0, palette.ink);
    screen::paint(&painter.with_clip_rect(response.rect.expand(2.0)), &drawing);
    if let Some(at) = response.interact_pointer_pos() {
        studio.pan(
            0.5 + columns * f64::from((at.x - area.left()) / area.width()) - studio.framing.column,
            0.0,
        );
    }
}

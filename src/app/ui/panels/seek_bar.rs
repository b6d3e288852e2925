//! The run from end to end, with its phases, its stalls and the playhead.

use std::ops::Range;

use egui::{Align2, FontId, Painter, Rect, Sense, Ui, WidgetInfo, pos2, vec2};

use super::{context::PanelContext, glossary};
use crate::app::ui::action::TimeAction;
use crate::app::ui::style;
use crate::render::drawing::{self, Palette};
use crate::scene::planned::{Run, TickTime};
use crate::sim::Clock;
use crate::sorting::planner::Phase;
use crate::support::words::grouped;

pub const HEIGHT: f32 = 44.0;
const TRACK_HEIGHT: f32 = 22.0;
const TRACK_RISE: f32 = 6.0;
const SIDE_MARGIN: f32 = 16.0;
const CORNER: f32 = 5.0;
const PHASE_GAP: f32 = 1.5;
const PHASE_STRENGTH: f32 = 0.26;

const STALL_HEIGHT: f32 = 4.0;
const NUMBER_SIZE: f32 = 11.0;
const HEAD_SIZE: egui::Vec2 = vec2(4.0, 29.0);
/// Within this many pixels of a whole tick, the playhead snaps to it.
const SNAP: f32 = 6.0;
/// The exit keeps a share of the track that can be seen, however long the run.
const EXIT_SHARE: Range<f64> = 0.08..0.16;

/// Between the clock's time and the track.
struct Scale {
    track: Rect,
    last_tick: f64,
    /// The ticks that the clock counts for the exits.
    exit_ticks: f64,
    exit_share: f64,
}

impl Scale {
    fn new(track: Rect, ticks: u32, end: f64) -> Self {
        let last_tick = f64::from(ticks);
        let exit_ticks = (end - last_tick).max(f64::MIN_POSITIVE);
        let exit_share = match ticks {
            _ if end <= last_tick => 0.0,
            0 => 1.0,
            _ => (exit_ticks / end).clamp(EXIT_SHARE.start, EXIT_SHARE.end),
        };
        Self {
            track,
            last_tick,
            exit_ticks,
            exit_share,
        }
    }

    fn x(&self, time: f64) -> f32 {
        let sorting = time.min(self.last_tick) / self.last_tick.max(1.0) * (1.0 - self.exit_share);
        let leaving = (time - self.last_tick).max(0.0) / self.exit_ticks * self.exit_share;
        self.track.left() + self.track.width() * (sorting + leaving) as f32
    }

    fn time(&self, x: f32) -> f64 {
        let share = f64::from((x - self.track.left()) / self.track.width()).clamp(0.0, 1.0);
        let sorting_share = 1.0 - self.exit_share;
        if share <= sorting_share && sorting_share > 0.0 {
            share / sorting_share * self.last_tick
        } else {
            self.last_tick + (share - sorting_share) / self.exit_share * self.exit_ticks
        }
    }

    fn stretch(&self, times: Range<f64>) -> Rect {
        let left = self.x(times.start);
        let right = (self.x(times.end) - PHASE_GAP).max(left + PHASE_GAP);
        Rect::from_x_y_ranges(left..=right, self.track.y_range())
    }
}

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let room = vec2(ui.available_width(), HEIGHT);
    let (response, painter) = ui.allocate_painter(room, Sense::CLICK | Sense::DRAG);
    let planned = panel.planned();
    let palette = panel.palette();
    let clock: &Clock = panel.get();
    response.widget_info(|| WidgetInfo::slider(true, clock.time().0, "Timeline"));
    let size = vec2(response.rect.width() - 2.0 * SIDE_MARGIN, TRACK_HEIGHT);
    let track = Rect::from_center_size(response.rect.center() - vec2(0.0, TRACK_RISE), size);
    let scale = Scale::new(track, planned.ticks(), planned.end().0);

    painter.rect_filled(track, CORNER, palette.paper);
    let longest = planned.longest();
    phases(&painter, &scale, longest, planned.end().0, panel);
    let stalls = planned.scene.traffic.stalls.iter();
    for stall in stalls.filter(|stall| stall.tick < planned.ticks()) {
        let end = stall.tick.saturating_add(stall.ticks).min(planned.ticks());
        let stretch = scale.stretch(stall.tick.into()..end.into());
        let stripe = stretch.with_min_y(track.bottom() - STALL_HEIGHT);
        painter.rect_filled(stripe, STALL_HEIGHT / 2.0, palette.back);
    }
    // The clock cannot pass a vehicle that misses what lies ahead.
    if planned.end().0 < scale.last_tick {
        let unreached = scale.stretch(planned.end().0..scale.last_tick);
        painter.rect_filled(
            unreached,
            CORNER,
            palette.surface.mixed(palette.conflict, PHASE_STRENGTH),
        );
    }
    numbers(&painter, &scale, planned.ticks(), palette);
    let head = Rect::from_center_size(pos2(scale.x(clock.time().0), track.center().y), HEAD_SIZE);
    painter.rect_filled(head.expand(PHASE_GAP), HEAD_SIZE.x, palette.surface);
    painter.rect_filled(head, HEAD_SIZE.x / 2.0, palette.ink);

    if let Some(at) = response.interact_pointer_pos() {
        let time = scale.time(at.x);
        let is_near_a_tick = (scale.x(time.round()) - at.x).abs() < SNAP;
        let time = if is_near_a_tick { time.round() } else { time };
        panel.send(TimeAction::Seek(TickTime(time)));
    } else if let Some(at) = response.hover_pos() {
        let phase = longest.moves().phase_at(scale.time(at.x) as u32);
        response.on_hover_text_at_pointer(glossary::phase(phase));
    }
}

fn phases(painter: &Painter, scale: &Scale, run: &Run, end: f64, panel: &PanelContext<'_>) {
    let palette = panel.palette();
    let is_plain = !panel.shows_symbols();
    let phases = run.moves().phases().into_iter();
    let sorting =
        phases.map(|(phase, ticks)| (phase, f64::from(ticks.start)..f64::from(ticks.end)));
    let leaving = (end > scale.last_tick).then_some((Phase::Sorted, scale.last_tick..end));
    for (phase, times) in sorting.chain(leaving) {
        let (color, name) = match phase {
            Phase::RowSplit if is_plain => (palette.back, "Pull out".to_owned()),
            Phase::Sweep if is_plain => (palette.blue, "Change lanes".to_owned()),
            Phase::RowSplit => (palette.back, "Split".to_owned()),
            Phase::Return => (palette.s, "Return".to_owned()),
            Phase::Sorted => (palette.good, run.phase_name(phase)),
            Phase::Sweep | Phase::Stopped => (palette.blue, run.phase_name(phase)),
        };
        let stretch = scale.stretch(times);
        let fill = palette.surface.mixed(color, PHASE_STRENGTH);
        painter.rect_filled(stretch, CORNER, fill);
        let name = painter.layout_no_wrap(name, style::bold(style::SMALL), palette.ink.into());
        if stretch.width() > name.size().x + CORNER {
            painter.galley(
                stretch.center() - name.size() / 2.0,
                name,
                palette.ink.into(),
            );
        }
    }
}

fn numbers(painter: &Painter, scale: &Scale, ticks: u32, palette: &Palette) {
    const DIGIT_WIDTH: f64 = 7.0;
    const GAP: f64 = 14.0;
    let room = GAP + DIGIT_WIDTH * grouped(ticks).len() as f64;
    let width = f64::from(scale.x(scale.last_tick) - scale.track.left()).max(1.0);
    let step = drawing::round_step(room * scale.last_tick / width);
    for tick in drawing::multiples(&(0..=ticks), step) {
        let at = pos2(scale.x(tick.into()), scale.track.bottom() + NUMBER_SIZE);
        let (font, color) = (FontId::proportional(NUMBER_SIZE), palette.muted.into());
        painter.text(at, Align2::CENTER_CENTER, grouped(tick), font, color);
    }
}

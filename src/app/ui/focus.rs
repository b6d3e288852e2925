//! The keyboard's focus: where Tab stops, and the ring that shows it.

use egui::{Context, FocusDirection, Stroke};

use crate::render::drawing::Palette;
use crate::scene::file::Theme;

/// The width of the ring's line, in points.
const RING_WIDTH: f32 = 2.0;
/// The radius of the ring's corners, in points.
const RING_CORNER: f32 = 7.0;

/// egui makes a menu's background a stop of Tab, with no name and nothing to do. Call this before the frame's first control.
pub fn pass_over_a_popup(context: &Context) {
    let focused = context.memory(|memory| memory.focused());
    let response = focused.and_then(|id| context.read_response(id));
    if response.is_some_and(|response| response.id == response.layer_id.id.with("move")) {
        let direction = if context.input(|input| input.modifiers.shift) {
            FocusDirection::Previous
        } else {
            FocusDirection::Next
        };
        context.memory_mut(|memory| memory.move_focus(direction));
        context.request_repaint();
    }
}

/// Draws a ring round the control that has the keyboard's focus, over all else. Its two colours show on any ground.
pub fn ring(context: &Context, theme: Theme) {
    let focused = context.memory(|memory| memory.focused());
    let Some(response) = focused.and_then(|id| context.read_response(id)) else {
        return;
    };
    let (palette, painter) = (Palette::of(theme), context.debug_painter());
    let rect = response
        .interact_rect
        .intersect(context.content_rect().shrink(2.0 * RING_WIDTH));
    for (width, color) in [
        (2.0 * RING_WIDTH, palette.surface),
        (RING_WIDTH, palette.ink),
    ] {
        painter.rect_stroke(
            rect,
            RING_CORNER,
            Stroke::new(width, color),
            egui::StrokeKind::Outside,
        );
    }
}

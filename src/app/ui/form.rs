//! Whether the window is laid out for a desk or for a phone, and how large it is drawn.

use egui::{Context, Vec2, vec2};

/// On a phone a point is this many logical pixels, which makes [`LEAST_TEXT`] 14 pixels and [`TOUCH_SIZE`] 44.
pub const PHONE_ZOOM: f32 = 1.28;
/// The smallest text on a phone, in points.
pub const LEAST_TEXT: f32 = 11.0;
/// The least width and height of a control on a phone, in points.
pub const TOUCH_SIZE: f32 = 35.0;
/// A window that is taller than wide is an upright phone below this width, in logical pixels.
const WIDEST_UPRIGHT: f32 = 900.0;
/// A window that is smaller than this both ways, in logical pixels, is a phone on its side.
const LARGEST_SIDEWAYS: Vec2 = vec2(1000.0, 500.0);
/// On a desk, the panels shrink in a window of fewer logical pixels than this, rather than squeeze out the road.
const ROOMY_DESK: Vec2 = vec2(1100.0, 640.0);
/// On a phone, the panels shrink when the screen's shorter side has fewer logical pixels than this.
const ROOMY_PHONE: f32 = 300.0;
const SMALLEST_ZOOM: f32 = 0.4;
/// More than rounding can make of a zoom that has not changed.
const ZOOM_SLACK: f32 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Desk,
    /// The panels stand under the road.
    Upright,
    /// The panels stand beside the road, and nothing above it.
    Sideways,
}

impl Form {
    fn of_size(size: Vec2) -> Self {
        match size.y > size.x {
            true if size.x < WIDEST_UPRIGHT => Self::Upright,
            false if size.x < LARGEST_SIDEWAYS.x && size.y < LARGEST_SIDEWAYS.y => Self::Sideways,
            _ => Self::Desk,
        }
    }

    pub fn of(context: &Context) -> Self {
        Self::of_size(context.content_rect().size() * context.zoom_factor())
    }

    pub fn is_phone(self) -> bool {
        self != Self::Desk
    }
}

/// Sets the zoom for a window of `size` points. The presenter's window is never laid out for a phone.
pub fn zoom_to_fit(context: &Context, size: Vec2, is_console: bool) {
    let pixels = size * context.zoom_factor();
    let zoom = match Form::of_size(pixels).is_phone() && !is_console {
        true => PHONE_ZOOM * (pixels.min_elem() / ROOMY_PHONE).clamp(SMALLEST_ZOOM, 1.0),
        false => (pixels / ROOMY_DESK).min_elem().clamp(SMALLEST_ZOOM, 1.0),
    };
    if (context.zoom_factor() - zoom).abs() > ZOOM_SLACK {
        context.set_zoom_factor(zoom);
    }
}

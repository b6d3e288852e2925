//! The look of the panels, from the same palette as the diagrams.

use egui::{Color32, Context, CornerRadius, FontId, Margin, Stroke, TextStyle, Visuals, vec2};

use super::form::{LEAST_TEXT, TOUCH_SIZE};
use crate::render::drawing::{Palette, screen};
use crate::scene::file::Theme;

/// Sizes of text.
pub const HEADING: f32 = 18.0;
pub const BODY: f32 = 13.5;
pub const NOTE: f32 = 12.5;
pub const SMALL: f32 = 11.5;

/// How far a control's fill is from the surface towards the ink.
pub const RESTING_SHADE: f32 = 0.07;
pub const HOVERED_SHADE: f32 = 0.14;
const PRESSED_SHADE: f32 = 0.2;
/// Sliders and check boxes need a little more than buttons.
const TRACK_SHADE: f32 = 0.05;
const SELECTION_STRENGTH: f32 = 0.35;
const DIVIDER_STRENGTH: f32 = 0.7;

pub fn bold(size: f32) -> FontId {
    FontId::new(size, screen::bold())
}

fn egui_theme(theme: Theme) -> egui::Theme {
    egui::Theme::from_dark_mode(theme != Theme::Day)
}

fn visuals(theme: Theme) -> Visuals {
    let palette = Palette::of(theme);
    let mut visuals = egui_theme(theme).default_visuals();
    let shade = |share: f32| Color32::from(palette.surface.mixed(palette.ink, share));
    visuals.panel_fill = palette.surface.into();
    visuals.window_fill = palette.surface.into();
    visuals.extreme_bg_color = palette.paper.into();
    visuals.faint_bg_color = palette.paper.into();
    visuals.text_edit_bg_color = Some(palette.paper.into());
    visuals.weak_text_color = Some(palette.muted.into());
    let selection = palette.surface.mixed(palette.blue, SELECTION_STRENGTH);
    visuals.selection.bg_fill = selection.into();
    visuals.selection.stroke = Stroke::new(1.0, palette.ink);
    visuals.slider_trailing_fill = true;
    visuals.window_stroke = Stroke::new(1.0, palette.rule);
    visuals.window_corner_radius = CornerRadius::same(12);
    visuals.menu_corner_radius = CornerRadius::same(8);
    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    let states = [
        (&mut widgets.inactive, RESTING_SHADE),
        (&mut widgets.hovered, HOVERED_SHADE),
        (&mut widgets.active, PRESSED_SHADE),
        (&mut widgets.open, HOVERED_SHADE),
    ];
    for (state, share) in states {
        state.bg_fill = shade(share + TRACK_SHADE);
        state.weak_bg_fill = shade(share);
        state.bg_stroke = Stroke::NONE;
        state.fg_stroke = Stroke::new(1.3, palette.ink);
        state.corner_radius = CornerRadius::same(6);
        state.expansion = 0.0;
    }
    widgets.noninteractive.fg_stroke = Stroke::new(1.0, palette.ink);
    widgets.noninteractive.bg_stroke =
        Stroke::new(1.0, palette.surface.mixed(palette.rule, DIVIDER_STRENGTH));
    visuals
}

/// Gives the theme's colour to the file dialog's search and path fields, which it always paints black.
pub fn lighten_black_fields(context: &Context) {
    let style = context.global_style();
    let black = egui::Frame::dark_canvas(&style).fill;
    let layers: Vec<egui::LayerId> = context.memory(|memory| memory.layer_ids().collect());
    context.graphics_mut(|graphics| {
        for layer in layers {
            let shapes = graphics.entry(layer);
            for index in 0..shapes.next_idx().0 {
                shapes.mutate_shape(egui::layers::ShapeIdx(index), |clipped| match &mut clipped
                    .shape
                {
                    egui::Shape::Rect(rect) if rect.fill == black => {
                        rect.fill = style.visuals.extreme_bg_color
                    }
                    _ => {}
                });
            }
        }
    });
}

/// The longest press, in seconds, that still counts as a click.
const LONGEST_CLICK: f64 = 5.0;

/// Takes effect from the next frame.
pub fn install_fonts(context: &Context) {
    // The panels' shader reads one texel, which is too coarse for ready-made discs.
    context.tessellation_options_mut(|options| options.prerasterized_discs = false);
    context.set_fonts(screen::fonts());
}

pub fn install(context: &Context, theme: Theme, is_phone: bool) {
    screen::set_least_text(context, if is_phone { LEAST_TEXT } else { 0.0 });
    // egui times a press by its frames, so on a slow machine its usual limit would lose clicks.
    context.options_mut(|options| options.input_options.max_click_duration = LONGEST_CLICK);
    context.set_theme(egui_theme(theme));
    context.all_styles_mut(|style| {
        style.visuals = visuals(theme);
        style.text_styles.extend([
            (TextStyle::Heading, bold(HEADING)),
            (TextStyle::Body, FontId::proportional(BODY)),
            (TextStyle::Button, FontId::proportional(BODY)),
            (TextStyle::Small, FontId::proportional(SMALL)),
            (TextStyle::Monospace, FontId::monospace(NOTE)),
        ]);
        style.spacing.item_spacing = vec2(6.0, 6.0);
        style.spacing.button_padding = vec2(9.0, 5.0);
        style.spacing.interact_size.y = if is_phone { TOUCH_SIZE } else { 26.0 };
        style.spacing.window_margin = Margin::same(12);
        style.spacing.tooltip_width = 300.0;
        style.interaction.selectable_labels = false;
    });
}

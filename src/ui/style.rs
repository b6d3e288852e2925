//! The look of the panels, from the same palette as the diagrams.

use egui::{Color32, Context, CornerRadius, FontId, Margin, Stroke, TextStyle, Visuals, vec2};

use crate::{
    drawing::{Palette, screen},
    scene::Theme,
};

pub fn bold(size: f32) -> FontId {
    FontId::new(size, screen::bold())
}

fn visuals(theme: Theme) -> Visuals {
    let palette = Palette::of(theme);
    let mut visuals = if theme == Theme::Day {
        Visuals::light()
    } else {
        Visuals::dark()
    };
    let shade = |share: f32| Color32::from(palette.surface.mixed(palette.ink, share));
    (visuals.panel_fill, visuals.window_fill) = (palette.surface.into(), palette.surface.into());
    (visuals.extreme_bg_color, visuals.faint_bg_color) =
        (palette.paper.into(), palette.paper.into());
    visuals.text_edit_bg_color = Some(palette.paper.into());
    visuals.weak_text_color = Some(palette.muted.into());
    visuals.selection.bg_fill = palette.surface.mixed(palette.blue, 0.35).into();
    visuals.selection.stroke = Stroke::new(1.0, palette.ink);
    visuals.window_stroke = Stroke::new(1.0, palette.rule);
    (visuals.window_corner_radius, visuals.menu_corner_radius) =
        (CornerRadius::same(12), CornerRadius::same(8));
    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    let states = [
        (&mut widgets.inactive, 0.07),
        (&mut widgets.hovered, 0.14),
        (&mut widgets.active, 0.2),
        (&mut widgets.open, 0.14),
    ];
    for (state, share) in states {
        (state.bg_fill, state.weak_bg_fill, state.bg_stroke) =
            (shade(share + 0.05), shade(share), Stroke::NONE);
        (state.fg_stroke, state.corner_radius, state.expansion) =
            (Stroke::new(1.3, palette.ink), CornerRadius::same(6), 0.0);
    }
    widgets.noninteractive.fg_stroke = Stroke::new(1.0, palette.ink);
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, palette.surface.mixed(palette.rule, 0.7));

    visuals
}

/// Shows something in the night's colours, whatever the theme.
pub fn in_the_dark(context: &Context, show: impl FnOnce()) {
    let usual = context.global_style();
    context.global_style_mut(|style| style.visuals = visuals(Theme::Night));
    show();
    context.set_global_style(usual);
}

/// Takes effect from the next frame.
pub fn install(context: &Context, theme: Theme) {
    // The panels' shader reads one texel, which is too coarse for ready-made discs.
    context.tessellation_options_mut(|options| options.prerasterized_discs = false);
    context.set_theme(if theme == Theme::Day {
        egui::Theme::Light
    } else {
        egui::Theme::Dark
    });
    context.set_fonts(screen::fonts());
    context.all_styles_mut(|style| {
        style.visuals = visuals(theme);
        style.text_styles.extend([
            (TextStyle::Heading, bold(18.0)),
            (TextStyle::Body, FontId::proportional(13.5)),
            (TextStyle::Button, FontId::proportional(13.5)),
            (TextStyle::Small, FontId::proportional(11.5)),
            (TextStyle::Monospace, FontId::monospace(13.0)),
        ]);
        (style.spacing.item_spacing, style.spacing.button_padding) =
            (vec2(6.0, 6.0), vec2(9.0, 5.0));
        style.spacing.interact_size.y = 26.0;
        style.spacing.window_margin = Margin::same(12);
        style.interaction.selectable_labels = false;
    });
}

//! Buttons and other small parts that the panels share.

use egui::{
    Align, Button, Color32, FontId, Frame, Margin, Response, RichText, Sense, TextFormat, Ui,
    WidgetInfo, WidgetType, text::LayoutJob, vec2,
};

use super::context::PanelContext;
use crate::app::ui::action::UiAction;
use crate::app::ui::form::{Form, TOUCH_SIZE};
use crate::app::ui::{keys, style};
use crate::render::drawing::{self, Drawing, Palette, Point, Rect, TextStyle, font, screen};
use crate::support::words::with_subscripts;

const SEGMENT_HEIGHT: f32 = 24.0;
const SEGMENT_PADDING: egui::Vec2 = vec2(9.0, 3.0);
const SECTION_SIZE: f32 = 11.0;
const CARD_MARGIN: Margin = Margin::symmetric(12, 10);
const LEADING: f32 = 1.25;
const SUBSCRIPT_SCALE: f32 = 0.72;

pub fn is_phone(ui: &Ui) -> bool {
    Form::of(ui.ctx()).is_phone()
}

/// The side of a control that on a desk has the side `usual`.
pub fn touchable(ui: &Ui, usual: f32) -> f32 {
    if is_phone(ui) {
        usual.max(TOUCH_SIZE)
    } else {
        usual
    }
}

pub fn name_of(action: &UiAction) -> &'static str {
    keys::binding(action).map_or("", |binding| binding.name)
}

/// Shows the action's name and keys on hover.
pub fn with_keys(response: Response, action: &UiAction) -> Response {
    let Some(binding) = keys::binding(action) else {
        return response;
    };
    response.on_hover_ui(|ui| {
        ui.horizontal(|ui| {
            ui.label(binding.name);
            ui.weak(binding.keys(ui.ctx()));
        });
    })
}

/// Scrolls to a control that the keyboard has reached.
pub fn keep_in_view(response: &Response) {
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}

/// Has a screen reader say the text of `label` whenever that changes.
pub fn live(label: Response) -> Response {
    label.ctx.accesskit_node_builder(label.id, |node| {
        node.set_live(egui::accesskit::Live::Polite)
    });
    label
}

/// Text that only a screen reader gets, in place of a picture. `name` tells it from other such texts.
pub fn unseen(ui: &Ui, name: &str, text: &str) -> Response {
    let place = egui::Rect::from_min_size(ui.max_rect().min, egui::Vec2::ZERO);
    let response = ui.interact(place, egui::Id::new(("unseen", name)), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, text));
    response
}

/// Sends `action` when `response` is clicked.
pub fn offer(panel: &mut PanelContext<'_>, response: Response, action: impl Into<UiAction>) {
    let action = action.into();
    if is_chosen(&with_keys(response, &action)) {
        panel.send(action);
    }
}

/// Whether the control was clicked. That closes its menu, which egui does only for the pointer, and not for a key or a screen reader.
pub fn is_chosen(response: &Response) -> bool {
    keep_in_view(response);
    if response.clicked() && response.layer_id.order == egui::Order::Foreground {
        egui::Popup::close_all(&response.ctx);
    }
    response.clicked()
}

pub fn button(ui: &mut Ui, panel: &mut PanelContext<'_>, action: impl Into<UiAction>) {
    toggle(ui, panel, action, false);
}

pub fn toggle(ui: &mut Ui, panel: &mut PanelContext<'_>, action: impl Into<UiAction>, is_on: bool) {
    let action = action.into();
    if !action.is_offered() {
        return;
    }
    let button = Button::new(name_of(&action));
    let response = ui.add(if is_on { button.selected(true) } else { button });
    offer(panel, response, action);
}

pub fn bold(text: impl Into<String>, size: f32) -> RichText {
    RichText::new(text).font(style::bold(size))
}

pub fn primary<'a>(text: &str, palette: &Palette) -> Button<'a> {
    Button::new(bold(text, style::BODY).color(Color32::WHITE)).fill(palette.blue)
}

pub fn modal(name: &str, context: &egui::Context) -> egui::Modal {
    /// On a desk, and on a phone.
    const MARGINS: [i8; 2] = [20, 10];
    let margin = MARGINS[usize::from(Form::of(context).is_phone())];
    egui::Modal::new(egui::Id::new(name))
        .frame(Frame::window(&context.global_style()).inner_margin(margin))
}

pub fn section(ui: &mut Ui, title: &str) -> Response {
    ui.add_space(4.0);
    let title = bold(title.to_uppercase(), SECTION_SIZE);
    ui.label(title.extra_letter_spacing(0.6).weak())
}

pub fn note(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).size(style::NOTE).weak())
}

/// Text in which `f*max` has its subscript.
pub fn formula(text: &str, font: FontId, color: impl Into<Color32>) -> LayoutJob {
    let plain = TextFormat::simple(font.clone(), color.into());
    let subscript = TextFormat {
        font_id: FontId::new(font.size * SUBSCRIPT_SCALE, font.family),
        valign: Align::BOTTOM,
        line_height: Some(font.size * SUBSCRIPT_SCALE),
        ..plain.clone()
    };
    let mut job = LayoutJob::default();
    for (piece, lowered) in with_subscripts(text) {
        job.append(piece, 0.0, plain.clone());
        job.append(lowered.unwrap_or(""), 0.0, subscript.clone());
    }
    job
}

/// The user's own words, in any script. Past `most` lines the rest shows on hover.
pub fn paragraph(ui: &mut Ui, text: &str, style: TextStyle, most: usize) {
    let width = ui.available_width();
    let lines = font::wrap(text, style, width, most);
    if lines.is_empty() {
        return;
    }
    let is_right_to_left = font::is_right_to_left(text);
    let align = if is_right_to_left {
        drawing::Align::End
    } else {
        drawing::Align::Start
    };
    let height = LEADING * style.size * lines.len() as f32;
    let response = chart(ui, text, height, Sense::hover(), |drawing, area| {
        for (index, line) in lines.iter().enumerate() {
            let y = area.y + (index as f32 + 0.5) * LEADING * style.size;
            let at = Point::new(area.x + area.width * align.share(), y);
            drawing.text(at, line, style.aligned(align));
        }
    });
    if lines.last().is_some_and(|line| line.ends_with('…')) {
        screen::cover(ui.ctx(), text);
        response.on_hover_text(text);
    }
}

/// A drawing as wide as the panel.
pub fn chart(
    ui: &mut Ui,
    name: &str,
    height: f32,
    sense: Sense,
    draw: impl FnOnce(&mut Drawing, Rect),
) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), sense);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, name));
    let mut drawing = Drawing::default();
    draw(&mut drawing, rect.into());
    screen::paint(ui.painter(), &drawing);
    response
}

/// A tinted box around a group.
pub fn card<R>(ui: &mut Ui, palette: &Palette, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let frame = Frame::new()
        .fill(palette.paper.into())
        .corner_radius(9)
        .inner_margin(CARD_MARGIN);
    let fill = |ui: &mut Ui| {
        ui.set_width(ui.available_width());
        contents(ui)
    };
    frame.show(ui, fill).inner
}

/// Joined buttons of which one is on. Gives the one that was clicked; `action` names a choice's keys.
pub fn segments<T: Copy + PartialEq>(
    ui: &mut Ui,
    palette: &Palette,
    current: T,
    choices: &[(T, &str)],
    action: impl Fn(T) -> Option<UiAction>,
) -> Option<T> {
    let mut clicked = None;
    let buttons = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.spacing_mut().interact_size.y = touchable(ui, SEGMENT_HEIGHT);
        ui.spacing_mut().button_padding = SEGMENT_PADDING;
        for &(choice, name) in choices {
            let (fill, ink) = if choice == current {
                (palette.ink.into(), palette.surface)
            } else {
                (Color32::TRANSPARENT, palette.ink)
            };
            let mut response = ui.add(
                Button::new(RichText::new(name).color(ink))
                    .fill(fill)
                    .min_size(vec2(touchable(ui, 0.0), 0.0)),
            );
            response.widget_info(|| {
                WidgetInfo::selected(WidgetType::Button, true, choice == current, name)
            });
            keep_in_view(&response);
            if let Some(action) = action(choice) {
                response = with_keys(response, &action);
            }
            clicked = clicked.or((response.clicked() && choice != current).then_some(choice));
        }
    };
    let shade = palette.surface.mixed(palette.ink, style::RESTING_SHADE);
    let track = Frame::new().fill(shade.into());
    track.corner_radius(7).inner_margin(1).show(ui, |ui| {
        let layout = egui::Layout::left_to_right(Align::Center);
        ui.allocate_ui_with_layout(vec2(0.0, touchable(ui, SEGMENT_HEIGHT)), layout, buttons)
    });
    clicked
}

/// Joined buttons that each stand for an action.
pub fn switch<T: Copy + PartialEq>(
    ui: &mut Ui,
    panel: &mut PanelContext<'_>,
    current: T,
    choices: &[(T, &str)],
    action: impl Fn(T) -> UiAction,
) {
    let clicked = segments(ui, panel.palette(), current, choices, |choice| {
        Some(action(choice))
    });
    panel.actions.extend(clicked.map(action));
}

/// A line of a list, with a cross that sends `removal`. Gives the response of its text.
pub fn removable(
    ui: &mut Ui,
    panel: &mut PanelContext<'_>,
    text: &str,
    removal: impl Into<UiAction>,
) -> Response {
    const LINE_HEIGHT: f32 = 18.0;
    screen::cover(ui.ctx(), text);
    let line = ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = touchable(ui, LINE_HEIGHT);
        ui.horizontal(|ui| {
            let cross = ui
                .add(
                    Button::new("×")
                        .small()
                        .min_size(egui::Vec2::splat(touchable(ui, 0.0))),
                )
                .on_hover_text("Remove");
            cross.widget_info(|| {
                WidgetInfo::labeled(WidgetType::Button, true, format!("Remove {text}"))
            });
            offer(panel, cross, removal);
            let label = egui::Label::new(RichText::new(text).size(style::NOTE));
            ui.add(label.truncate().sense(Sense::click()))
        })
    });
    line.inner.inner
}

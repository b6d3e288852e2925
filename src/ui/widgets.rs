//! Buttons and other small parts that the panels share.

use egui::{
    Button, Color32, Frame, Margin, Rect, Response, RichText, Sense, Shape, Stroke, Ui, WidgetInfo,
    WidgetType, vec2,
};

use super::{action::Action, studio::Studio, style};
use crate::drawing::Palette;

#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    /// A triangle against a bar.
    Step,
    /// Two triangles against a bar.
    End,
}

/// Shows the action's name and keys on hover.
pub fn with_keys(response: Response, action: Action) -> Response {
    response.on_hover_ui(|ui| {
        ui.horizontal(|ui| {
            ui.label(action.name());
            ui.weak(action.keys(ui.ctx()));
        });
    })
}

pub fn primary(ui: &mut Ui, text: &str, palette: &Palette) -> Response {
    ui.add(
        Button::new(
            RichText::new(text)
                .font(style::bold(13.5))
                .color(Color32::WHITE),
        )
        .fill(palette.blue),
    )
}

pub fn modal(name: &str, context: &egui::Context) -> egui::Modal {
    egui::Modal::new(egui::Id::new(name))
        .frame(Frame::window(&context.global_style()).inner_margin(20))
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(4.0);
    ui.label(
        RichText::new(title.to_uppercase())
            .font(style::bold(10.5))
            .extra_letter_spacing(0.6)
            .weak(),
    );
}

/// A tinted box around a group.
pub fn card<R>(ui: &mut Ui, palette: &Palette, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let frame = Frame::new()
        .fill(palette.paper.into())
        .corner_radius(9)
        .inner_margin(Margin::symmetric(12, 10));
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
    action: impl Fn(T) -> Option<Action>,
) -> Option<T> {
    let mut clicked = None;
    let buttons = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.spacing_mut().interact_size.y = 24.0;
        ui.spacing_mut().button_padding.y = 3.0;
        for &(choice, name) in choices {
            let (fill, ink) = if choice == current {
                (palette.ink.into(), palette.surface)
            } else {
                (Color32::TRANSPARENT, palette.ink)
            };
            let mut response = ui.add(Button::new(RichText::new(name).color(ink)).fill(fill));
            if let Some(action) = action(choice) {
                response = with_keys(response, action);
            }
            clicked = clicked.or((response.clicked() && choice != current).then_some(choice));
        }
    };
    let track = Frame::new()
        .fill(palette.surface.mixed(palette.ink, 0.07).into())
        .corner_radius(7)
        .inner_margin(1);
    track.show(ui, |ui| {
        ui.allocate_ui_with_layout(
            vec2(10.0, 24.0),
            egui::Layout::left_to_right(egui::Align::Center),
            buttons,
        )
    });
    clicked
}

impl Studio {
    /// Does `action` when `response` is clicked.
    pub fn offer(&mut self, response: Response, action: Action) {
        if with_keys(response, action).clicked() {
            self.actions.push(action);
        }
    }

    pub fn button(&mut self, ui: &mut Ui, action: Action) {
        self.offer(ui.button(action.name()), action);
    }

    pub fn toggle(&mut self, ui: &mut Ui, action: Action, is_on: bool) {
        self.offer(ui.add(Button::new(action.name()).selected(is_on)), action);
    }

    /// Joined buttons that each stand for an action.
    pub fn switch<T: Copy + PartialEq>(
        &mut self,
        ui: &mut Ui,
        current: T,
        choices: &[(T, &str)],
        action: impl Fn(T) -> Action,
    ) {
        let clicked = segments(ui, self.palette(), current, choices, |choice| {
            Some(action(choice))
        });
        self.actions.extend(clicked.map(action));
    }

    /// A button with a drawn icon, which points right for a `direction` of 1 and left for -1.
    pub fn icon(&mut self, ui: &mut Ui, action: Action, icon: Icon, direction: f32) {
        let is_main = action == Action::Play;
        let (rect, response) = ui.allocate_exact_size(
            if is_main {
                vec2(38.0, 38.0)
            } else {
                vec2(28.0, 28.0)
            },
            Sense::click(),
        );
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, action.name()));
        let (palette, painter) = (self.palette(), ui.painter());
        let (fill, ink) = if is_main {
            (palette.blue, Color32::WHITE)
        } else {
            (palette.surface, palette.ink.into())
        };
        painter.circle_filled(
            rect.center(),
            rect.width() / 2.0,
            fill.mixed(palette.ink, if response.hovered() { 0.14 } else { 0.0 }),
        );
        let at = |x: f32, y: f32| rect.center() + vec2(x * direction, y) * rect.width() / 28.0;
        let triangle = |from: f32, to: f32| {
            _ = painter.add(Shape::convex_polygon(
                vec![at(from, -5.5), at(to, 0.0), at(from, 5.5)],
                ink,
                Stroke::NONE,
            ))
        };
        let bar = |from: f32, to: f32| {
            _ = painter.rect_filled(Rect::from_two_pos(at(from, -5.5), at(to, 5.5)), 1.0, ink)
        };
        let (triangles, bars): (&[_], &[_]) = match icon {
            Icon::Play => (&[(-3.5, 6.0)], &[]),
            Icon::Pause => (&[], &[(-4.5, -1.3), (1.3, 4.5)]),
            Icon::Step => (&[(-5.0, 3.0)], &[(3.0, 5.0)]),
            Icon::End => (&[(-7.5, -1.0), (-1.0, 5.5)], &[(5.5, 7.5)]),
        };
        triangles.iter().for_each(|&(from, to)| triangle(from, to));
        bars.iter().for_each(|&(from, to)| bar(from, to));
        self.offer(response, action);
    }
}

//! What the presenter's window shows: this step, the next, the notes, the time spent and the slides.

use egui::{
    Align, Button, CentralPanel, Color32, CursorIcon, Id, Layout, Painter, Panel, Response,
    RichText, ScrollArea, Sense, Ui,
};

use super::{PanelContext, bar, presenter, widgets};
use crate::app::ui::action::{ConsoleAction, PresentAction};
use crate::app::ui::features::{console::Console, presenting::Presenter};
use crate::app::ui::style;
use crate::render::drawing::{Drawing, Rect, TextStyle, screen};

/// Shares of the window's width.
const LIST_WIDTH: f32 = 0.19;
const SIDE_WIDTH: f32 = 0.33;
/// A share of its height.
const NOTES_HEIGHT: f32 = 0.4;
const NOTES_SIZE: f32 = 21.0;
const BUTTONS_HEIGHT: f32 = 40.0;
const CLOCK_SIZE: f32 = 24.0;
/// A colour that no car or mark has, and the rings of the spot in shares of the slide's height.
const SPOT_COLOR: Color32 = Color32::from_rgb(255, 43, 214);
const SPOT_RADIUS: f32 = 0.014;
const GLOW_RADIUS: f32 = 0.032;
const GLOW_STRENGTH: f32 = 0.3;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let width = ui.available_width();
    let slide = panel.get::<Presenter>().current().map(|step| step.slide);
    let is_new_slide = ui
        .data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(Id::new("slide")), slide))
        != slide;
    bar(Panel::top("buttons")).show(ui, |ui| ui.horizontal(|ui| buttons(ui, panel)));
    bar(Panel::left("slides"))
        .exact_size(LIST_WIDTH * width)
        .show(ui, |ui| {
            widgets::section(ui, "Slides");
            ScrollArea::vertical()
                .auto_shrink(false)
                .show(ui, |ui| slides(ui, panel, slide, is_new_slide));
        });
    bar(Panel::bottom("notes"))
        .exact_size(NOTES_HEIGHT * ui.available_height())
        .show(ui, |ui| {
            widgets::section(ui, "Notes");
            let area = ScrollArea::vertical().auto_shrink(false);
            if is_new_slide {
                area.vertical_scroll_offset(0.0)
            } else {
                area
            }
            .show(ui, |ui| notes(ui, panel));
        });
    bar(Panel::right("next"))
        .exact_size(SIDE_WIDTH * width)
        .show(ui, |ui| {
            widgets::section(ui, "Next step");
            if preview(ui, panel, 1).is_none() {
                ui.weak("The end");
            }
        });
    CentralPanel::no_frame()
        .frame(egui::Frame::new().inner_margin(super::BAR_MARGIN))
        .show(ui, |ui| {
            let title = if panel.get::<Presenter>().is_blank {
                "This step · the screen is blank"
            } else {
                "This step"
            };
            widgets::section(ui, title);
            if let Some(response) = preview(ui, panel, 0) {
                spot(panel, &response, ui.painter());
            }
        });
}

fn buttons(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let (presenter, console): (&Presenter, &Console) = (panel.get(), panel.get());
    ui.set_min_height(BUTTONS_HEIGHT);
    presenter::back_and_next(ui, panel);
    ui.weak(presenter::place(presenter));
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let seconds = console.time_spent().as_secs();
        let clock = RichText::new(format!("{}:{:02}", seconds / 60, seconds % 60))
            .font(style::bold(CLOCK_SIZE));
        let clock = ui
            .selectable_label(console.is_paused, clock)
            .on_hover_text("The time spent. A click pauses it, or goes on.");
        widgets::offer(panel, clock, ConsoleAction::PauseClock);
        if console.is_paused {
            widgets::offer(panel, ui.button("Reset"), ConsoleAction::ResetClock);
        }
        widgets::button(ui, panel, ConsoleAction::SwapScreens);
        let is_full_screen = presenter.is_full_screen;
        widgets::toggle(ui, panel, PresentAction::FullScreen, is_full_screen);
        widgets::toggle(ui, panel, ConsoleAction::Spot, console.has_spot);
        widgets::toggle(ui, panel, PresentAction::Blank, presenter.is_blank);
    });
}

fn slides(ui: &mut Ui, panel: &mut PanelContext<'_>, current: Option<usize>, is_new_slide: bool) {
    let Some(presentation) = &panel.get::<Presenter>().presentation else {
        return;
    };
    ui.spacing_mut().item_spacing.y = 2.0;
    for index in 0..presentation.slides.len() {
        let name = format!("{}. {}", index + 1, presentation.name_of(index));
        screen::cover(ui.ctx(), &name);
        let response = ui.add(Button::selectable(current == Some(index), name).truncate());
        if is_new_slide && current == Some(index) {
            response.scroll_to_me(None);
        }
        widgets::offer(panel, response, PresentAction::Slide(index));
    }
}

fn notes(ui: &mut Ui, panel: &PanelContext<'_>) {
    let slide = panel.get::<Presenter>().slide();
    let notes = slide.map_or("", |slide| slide.speech.notes.trim());
    if notes.is_empty() {
        ui.weak("This slide has no notes.");
    }
    let style = TextStyle::new(NOTES_SIZE, panel.palette().ink);
    widgets::paragraph(ui, notes, style, notes.len() + 1);
}

/// The step so many ahead.
fn preview(ui: &mut Ui, panel: &PanelContext<'_>, ahead: usize) -> Option<Response> {
    let image = panel.get::<Console>().previews.get(ahead)?;
    let room =
        Rect::new(0.0, 0.0, ui.available_width(), ui.available_height()).fitting(image.aspect());
    let (rect, response) =
        ui.allocate_exact_size(egui::vec2(room.width, room.height), Sense::hover());
    let mut drawing = Drawing::default();
    drawing.image(rect.into(), image);
    drawing.outline(rect.into(), 0.0, 1.0, panel.palette().rule);
    screen::paint(ui.painter(), &drawing);
    Some(response)
}

/// Shows the spot on a slide, and moves it with the pointer there. Either window can steer it.
pub fn spot(panel: &mut PanelContext<'_>, slide: &Response, painter: &Painter) {
    let console: &Console = panel.get();
    if !console.has_spot {
        return;
    }
    let rect = slide.rect;
    if let Some(pointer) = slide.hover_pos() {
        slide.ctx.set_cursor_icon(CursorIcon::None);
        let motion = slide.ctx.input(|input| input.pointer.delta());
        if console.spot.is_none() || motion != egui::Vec2::ZERO {
            panel.send(ConsoleAction::Point((pointer - rect.min) / rect.size()));
        }
    }
    if let Some(middle) = console.spot.map(|shares| rect.lerp_inside(shares)) {
        let glow = SPOT_COLOR.gamma_multiply(GLOW_STRENGTH);
        painter.circle_filled(middle, GLOW_RADIUS * rect.height(), glow);
        let radius = SPOT_RADIUS * rect.height();
        painter.circle(middle, radius, SPOT_COLOR, (2.0, Color32::WHITE));
    }
}

//! Around a try: its title, how it stands with some advice, and its buttons.

use egui::{Align, Button, Layout, Panel, RichText, ScrollArea, Ui, vec2};

use super::{PanelContext, SIDEWAYS_WIDTH, bar, menus, widgets};
use crate::app::ui::action::{FileAction, PresentAction, Purpose, TryAction, UiAction};
use crate::app::ui::features::{memory::Remembered, presenting::Presenter, trying::Trying};
use crate::app::ui::{form::Form, modes::Dialog, style};
use crate::render::drawing::{Rgba, screen};
use crate::scene::planned::PlannedScene;

/// The sizes in points of the verdict and of the advice, on a desk.
const DESK_TEXT: [f32; 2] = [21.0, 15.0];
/// The sizes in points of the verdict and of the advice, on a phone.
const PHONE_TEXT: [f32; 2] = [13.5, 12.0];
/// The height in points of the heading, the verdict and the advice on a desk. A fixed height keeps the road still.
const DESK_WORDS_HEIGHT: f32 = 118.0;
/// The words' height on an upright phone.
const UPRIGHT_WORDS_HEIGHT: f32 = 130.0;
const BUTTON_HEIGHT: f32 = 38.0;
const GO_WIDTH: f32 = 150.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    match Form::of(ui.ctx()) {
        Form::Desk => {
            bar(Panel::top("try"))
                .exact_size(DESK_WORDS_HEIGHT)
                .show(ui, |ui| {
                    heading(ui, panel);
                    words(ui, panel);
                });
            bar(Panel::bottom("try buttons")).show(ui, |ui| desk_buttons(ui, panel));
        }
        Form::Upright => {
            bar(Panel::top("try heading")).show(ui, |ui| heading(ui, panel));
            bar(Panel::bottom("thumb buttons")).show(ui, |ui| phone_buttons(ui, panel));
            bar(Panel::bottom("try words"))
                .exact_size(UPRIGHT_WORDS_HEIGHT)
                .show(ui, |ui| words(ui, panel));
        }
        Form::Sideways => {
            bar(Panel::right("try beside"))
                .exact_size(SIDEWAYS_WIDTH)
                .show(ui, |ui| {
                    heading(ui, panel);
                    let buttons = Panel::bottom("side buttons")
                        .frame(egui::Frame::new())
                        .show_separator_line(false);
                    buttons
                        .resizable(false)
                        .show(ui, |ui| phone_buttons(ui, panel));
                    words(ui, panel);
                });
        }
    }
}

/// The puzzles of the talk that this try is part of.
fn puzzles<'w>(panel: &PanelContext<'w>) -> Vec<(usize, &'w std::sync::Arc<PlannedScene>)> {
    let puzzles = panel
        .get::<Trying>()
        .step
        .map(|_| panel.get::<Presenter>().puzzles());
    puzzles
        .filter(|puzzles| puzzles.len() > 1)
        .unwrap_or_default()
}

/// A button for the puzzle with this `index` among them. A tick marks one that is solved at its best, in brackets if that took hints.
fn puzzle_button(
    ui: &mut Ui,
    panel: &mut PanelContext<'_>,
    index: usize,
    (slide, planned): (usize, &PlannedScene),
) {
    let best = panel.get::<Remembered>().kept(planned).best;
    let (mark, meaning) =
        match best.filter(|best| best.ticks == planned.runs[0].solution.bound.ticks) {
            Some(best) if best.hints == 0 => (" ✓", ": solved"),
            Some(_) => (" (✓)", ": solved with hints"),
            None => ("", ""),
        };
    let title = &planned.scene.title;
    screen::cover(ui.ctx(), title);
    let name = if widgets::is_phone(ui) {
        format!("{}. {title}{mark}", index + 1)
    } else {
        format!("{}{mark}", index + 1)
    };
    let button =
        ui.add(Button::new(name).selected(panel.get::<Presenter>().slide_index() == Some(slide)));
    let button = button.on_hover_text(format!("{title}{meaning}"));
    widgets::offer(panel, button, PresentAction::Slide(slide));
}

fn heading(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let is_phone = widgets::is_phone(ui);
    let size = vec2(ui.available_width(), ui.spacing().interact_size.y);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        widgets::button(ui, panel, TryAction::Stop);
        if is_phone {
            widgets::offer(panel, ui.button("Menu"), Dialog::Menu);
        } else {
            widgets::button(ui, panel, Dialog::Help);
            ui.spacing_mut().button_padding.x = 6.0;
            for (index, (slide, planned)) in puzzles(panel).into_iter().enumerate().rev() {
                puzzle_button(ui, panel, index, (slide, planned));
            }
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let title = &panel.get::<Trying>().planned.scene.title;
            screen::cover(ui.ctx(), title);
            ui.add(
                egui::Label::new(widgets::bold(
                    title,
                    if is_phone {
                        style::BODY
                    } else {
                        style::HEADING
                    },
                ))
                .truncate(),
            );
        });
    });
}

fn words(ui: &mut Ui, panel: &PanelContext<'_>) {
    let [verdict_size, advice_size] = if widgets::is_phone(ui) {
        PHONE_TEXT
    } else {
        DESK_TEXT
    };
    let ((verdict, color), advice) = (verdict(panel), advice(panel, widgets::is_phone(ui)));
    screen::cover(ui.ctx(), &advice);
    ScrollArea::vertical()
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            ui.label(widgets::bold(verdict, verdict_size).color(color));
            ui.label(RichText::new(advice).size(advice_size));
        });
}

fn verdict(panel: &PanelContext<'_>) -> (String, Rgba) {
    let Trying {
        current, conflict, ..
    } = panel.get();
    let palette = panel.palette();
    match (conflict, current.verdict()) {
        (Some(conflict), _) => (conflict.lesson().to_owned(), palette.conflict),
        (None, None) => ("Judging…".to_owned(), palette.muted),
        (None, Some(verdict)) if current.losing_tick().is_some() => (verdict, palette.back),
        (None, Some(verdict))
            if current.tick() > 0 && current.score().is_some_and(|score| score.is_proven) =>
        {
            (verdict, palette.good)
        }
        (None, Some(verdict)) => (verdict, palette.ink),
    }
}

fn advice(panel: &PanelContext<'_>, is_phone: bool) -> String {
    let trying: &Trying = panel.get();
    let (current, closing) = (&trying.current, &trying.planned.scene.description);
    let cells = current.cells();
    let has_arrows = trying
        .orders
        .iter()
        .any(|(&vehicle, &target)| cells[vehicle] != target);
    let text = match () {
        () if trying.conflict.is_some() => {
            "That cost you nothing. Send a car another way, and press Go again."
        }
        () if current.is_won() && !closing.is_empty() => closing,
        () if current.is_won() => {
            "Race your run against the planner's, or ask why no plan is faster."
        }
        () if current.is_sorted() && is_phone => {
            "To look for a quicker way, choose Start again in the Menu."
        }
        () if current.is_sorted() => {
            "Start again to look for a quicker way, or race the planner to see one."
        }
        () if trying.is_finding_a_hint() => "Looking for a hint…",
        () if trying.is_hinted && trying.orders.is_empty() => "Hint: change nothing, and press Go.",
        () if trying.is_hinted && has_arrows => {
            "Hint: the moves in amber are set for you. Press Go."
        }
        () if trying.is_hinted => "Hint: the cars marked “waits” are to stand still. Press Go.",
        () => return trying.advice(&panel.get::<Remembered>().lessons).text,
    };
    text.to_owned()
}

/// What else a player can do now, besides Go, Undo and Hint.
fn extras(panel: &PanelContext<'_>) -> Vec<UiAction> {
    let current = &panel.get::<Trying>().current;
    let has_plan = current
        .planned()
        .is_some_and(|solution| solution.plan().is_some());
    let offers: [(bool, UiAction); 6] = [
        (current.tick() > 0, TryAction::Restart.into()),
        (
            has_plan && !current.is_sorted(),
            TryAction::ShowSolution.into(),
        ),
        (has_plan && current.is_sorted(), TryAction::Race.into()),
        (current.is_sorted(), TryAction::Explain.into()),
        (current.is_sorted(), FileAction::Pick(Purpose::Plan).into()),
        (!puzzles(panel).is_empty(), Dialog::Results.into()),
    ];
    offers
        .into_iter()
        .filter_map(|(is_due, action)| is_due.then_some(action))
        .collect()
}

/// On a phone, all that the buttons have no room for.
pub fn menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    for action in [Dialog::Help.into()].into_iter().chain(extras(panel)) {
        menus::item(ui, panel, action);
    }
    for (index, (slide, planned)) in puzzles(panel).into_iter().enumerate() {
        puzzle_button(ui, panel, index, (slide, planned));
    }
}

fn button(ui: &mut Ui, panel: &mut PanelContext<'_>, action: UiAction, is_enabled: bool) {
    let button = Button::new(widgets::name_of(&action)).min_size(vec2(0.0, BUTTON_HEIGHT));
    widgets::offer(panel, ui.add_enabled(is_enabled, button), action);
}

/// Undo, Hint, and on a sorted board the way on. That never takes the place of Hint or Go, which may be tapped once too often.
fn first_buttons(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let (trying, presenter) = (panel.get::<Trying>(), panel.get::<Presenter>());
    button(ui, panel, TryAction::Undo.into(), trying.can_undo());
    button(
        ui,
        panel,
        TryAction::Hint.into(),
        !trying.current.is_sorted(),
    );
    if !trying.current.is_sorted() {
        return;
    }
    let slides = presenter
        .presentation
        .as_ref()
        .map_or(0, |presentation| presentation.slides.len());
    let (name, action): (&str, UiAction) =
        match presenter.slide_index().filter(|_| trying.step.is_some()) {
            Some(slide) if slide + 1 < slides => ("Next", PresentAction::Slide(slide + 1).into()),
            Some(_) if !puzzles(panel).is_empty() => ("Finish", Dialog::Results.into()),
            _ => return,
        };
    let next =
        widgets::primary(name, panel.palette()).min_size(vec2(GO_WIDTH / 2.0, BUTTON_HEIGHT));
    widgets::offer(panel, ui.add(next), action);
}

fn go(ui: &mut Ui, panel: &mut PanelContext<'_>, width: f32) {
    let is_open = !panel.get::<Trying>().current.is_sorted();
    let go = if is_open {
        widgets::primary("Go", panel.palette())
    } else {
        Button::new("Go")
    };
    let response = ui.add_enabled_ui(is_open, |ui| ui.add_sized(vec2(width, BUTTON_HEIGHT), go));
    widgets::offer(panel, response.inner, TryAction::Go);
}

fn counter(ui: &mut Ui, panel: &PanelContext<'_>) {
    ui.label(widgets::bold(
        format!("Tick {}", panel.get::<Trying>().current.tick()),
        style::HEADING,
    ));
}

fn desk_buttons(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    ui.horizontal(|ui| {
        first_buttons(ui, panel);
        for action in extras(panel) {
            button(ui, panel, action, true);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            go(ui, panel, GO_WIDTH);
            counter(ui, panel);
        });
    });
}

/// Go has a row to itself, under the thumb.
fn phone_buttons(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    ui.horizontal(|ui| {
        first_buttons(ui, panel);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            counter(ui, panel)
        });
    });
    go(ui, panel, ui.available_width());
}

//! Around a try: its title, how it stands with some advice, and its buttons.

use egui::{Align, Button, Id, Label, Layout, Panel, Ui, WidgetInfo, WidgetType, vec2};

use super::{
    BAR_MARGIN, PanelContext, SIDEWAYS_WIDTH, bar, menus, try_words::PlayerWords, widgets,
};
use crate::app::ui::action::{FileAction, PresentAction, Purpose, TryAction, UiAction, ViewAction};
use crate::app::ui::features::{memory::Remembered, presenting::Presenter, trying::Trying};
use crate::app::ui::{form::Form, modes::Dialog, style};
use crate::render::drawing::screen;
use crate::scene::planned::PlannedScene;
use crate::support::words::counted;

/// The least height in points of the verdict and the advice, on a desk.
const DESK_WORDS_HEIGHT: f32 = 70.0;
/// Their least height in points on an upright phone.
const UPRIGHT_WORDS_HEIGHT: f32 = 114.0;
/// The share of the free height beyond which the words scroll.
const MOST_WORDS_SHARE: f32 = 0.45;
const BUTTON_HEIGHT: f32 = 38.0;
const GO_WIDTH: f32 = 150.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let words = PlayerWords::of(ui, panel);
    match Form::of(ui.ctx()) {
        Form::Desk => {
            let above = ui.spacing().interact_size.y + ui.spacing().item_spacing.y;
            bar(Panel::top("try"))
                .exact_size(above + words_height(ui, panel, &words, DESK_WORDS_HEIGHT))
                .show(ui, |ui| {
                    heading(ui, panel);
                    words.show(ui);
                });
            bar(Panel::bottom("try buttons")).show(ui, |ui| desk_buttons(ui, panel));
        }
        Form::Upright => {
            bar(Panel::top("try heading")).show(ui, |ui| heading(ui, panel));
            bar(Panel::bottom("thumb buttons")).show(ui, |ui| phone_buttons(ui, panel));
            bar(Panel::bottom("try words"))
                .exact_size(words_height(ui, panel, &words, UPRIGHT_WORDS_HEIGHT))
                .show(ui, |ui| words.show(ui));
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
                    words.show(ui);
                });
        }
    }
}

/// The height of a bar for the `words`, in points. Within one puzzle it only grows, so that the road keeps still.
fn words_height(ui: &Ui, panel: &PanelContext<'_>, words: &PlayerWords, least: f32) -> f32 {
    let margin = BAR_MARGIN.sum();
    let needed = words.height(ui, ui.available_width() - margin.x).max(least);
    let id = Id::new((
        "words' height",
        panel.get::<Trying>().step,
        ui.available_width() as u32,
    ));
    let tallest = ui.data_mut(|data| {
        let tallest: &mut f32 = data.get_temp_mut_or_default(id);
        *tallest = tallest.max(needed);
        *tallest
    });
    (tallest.ceil() + margin.y + ui.spacing().item_spacing.y)
        .min(MOST_WORDS_SHARE * ui.available_height())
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
            Some(best) if best.hints == 0 => (" ✓", ", solved"),
            Some(_) => (" (✓)", ", solved with hints"),
            None => ("", ""),
        };
    let title = &planned.scene.title;
    screen::cover(ui.ctx(), title);
    let name = if widgets::is_phone(ui) {
        format!("{}. {title}{mark}", index + 1)
    } else {
        format!("{}{mark}", index + 1)
    };
    let is_open = panel.get::<Presenter>().slide_index() == Some(slide);
    let button = ui.add(Button::new(name).selected(is_open));
    let whole = format!(
        "{} of {}: {title}{meaning}",
        index + 1,
        puzzles(panel).len()
    );
    button.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, is_open, &whole));
    let button = button.on_hover_text(&whole);
    widgets::offer(panel, button, PresentAction::Slide(slide));
}

/// The puzzles' buttons in a right-to-left bar. They are added from the left, so that Tab takes them in order, and so need their width beforehand.
fn puzzle_row(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let id = Id::new("puzzles' width");
    let width: f32 = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let size = vec2(width, ui.spacing().interact_size.y);
    let row = ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().button_padding.x = 6.0;
        for (index, (slide, planned)) in puzzles(panel).into_iter().enumerate() {
            puzzle_button(ui, panel, index, (slide, planned));
        }
    });
    let needed = row.response.rect.width().round();
    if needed != width {
        ui.data_mut(|data| data.insert_temp(id, needed));
        ui.ctx().request_repaint();
    }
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
            puzzle_row(ui, panel);
        }
        let (trying, puzzles) = (panel.get::<Trying>(), puzzles(panel));
        let title = &trying.planned.scene.title;
        screen::cover(ui.ctx(), title);
        let slide = panel.get::<Presenter>().slide_index();
        let index = puzzles.iter().position(|&(own, _)| Some(own) == slide);
        let place = index.map(|index| format!("Puzzle {} of {}", index + 1, puzzles.len()));
        if is_phone {
            ui.with_layout(Layout::top_down(Align::Min), |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                place.map(|place| widgets::live(widgets::note(ui, place)));
                widgets::live(ui.add(Label::new(widgets::bold(title, style::BODY)).wrap()));
            });
        } else {
            place.map(|place| widgets::live(widgets::unseen(ui, "place", &place)));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                widgets::live(ui.add(Label::new(widgets::bold(title, style::HEADING)).truncate()));
            });
        }
    });
}

/// What else a player can do now, besides Go, Undo and Hint.
fn extras(panel: &PanelContext<'_>) -> Vec<UiAction> {
    let trying: &Trying = panel.get();
    let current = &trying.current;
    let has_plan = !trying.is_asking()
        && current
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
    for action in [Dialog::Help.into(), ViewAction::SwitchSymbols.into()]
        .into_iter()
        .chain(extras(panel))
    {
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
    if trying.is_asking() {
        for (name, step) in [("Fewer ticks", -1), ("More ticks", 1)] {
            let response = ui.add(Button::new(name).min_size(vec2(0.0, BUTTON_HEIGHT)));
            widgets::offer(panel, response, TryAction::Adjust(step));
        }
        return;
    }
    button(ui, panel, TryAction::Undo.into(), trying.can_undo());
    button(
        ui,
        panel,
        TryAction::Hint.into(),
        !trying.current.is_sorted(),
    );
    let Some((name, action)) = trying
        .step
        .and(presenter.onward())
        .filter(|_| trying.current.is_sorted())
    else {
        return;
    };
    let next =
        widgets::primary(name, panel.palette()).min_size(vec2(GO_WIDTH / 2.0, BUTTON_HEIGHT));
    widgets::offer(panel, ui.add(next), action);
}

fn go(ui: &mut Ui, panel: &mut PanelContext<'_>, width: f32) {
    let trying: &Trying = panel.get();
    let (name, is_open) = match (trying.is_asking(), trying.guess) {
        (true, 0) => ("Choose a number".to_owned(), false),
        (true, ticks) => (format!("Predict {}", counted(ticks, "tick")), true),
        (false, _) => ("Go".to_owned(), !trying.current.is_sorted()),
    };
    let spoken = match (trying.is_asking(), trying.guess) {
        (true, 0) => "Type a number, and press Enter.".to_owned(),
        (true, _) => format!("{name}?"),
        (false, _) => String::new(),
    };
    widgets::live(widgets::unseen(ui, "prediction", &spoken));
    let go = if is_open {
        widgets::primary(&name, panel.palette())
    } else {
        Button::new(name)
    };
    let response = ui.add_enabled_ui(is_open, |ui| ui.add_sized(vec2(width, BUTTON_HEIGHT), go));
    widgets::offer(panel, response.inner, TryAction::Go);
}

fn counter(ui: &mut Ui, panel: &PanelContext<'_>) {
    let text = format!("Tick {}", panel.get::<Trying>().current.tick());
    widgets::live(ui.label(widgets::bold(text, style::HEADING)));
}

fn desk_buttons(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    ui.horizontal(|ui| {
        first_buttons(ui, panel);
        for action in extras(panel) {
            button(ui, panel, action, true);
        }
        let symbols = Button::new("Symbols")
            .selected(panel.shows_symbols())
            .min_size(vec2(0.0, BUTTON_HEIGHT));
        widgets::offer(panel, ui.add(symbols), ViewAction::SwitchSymbols);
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

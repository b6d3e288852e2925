//! Around a try: how it stands above the road, and its buttons below.

use egui::{Align, Button, Layout, Panel, RichText, Ui, vec2};

use super::{PanelContext, bar, widgets};
use crate::app::ui::action::{FileAction, PresentAction, Purpose, TryAction, UiAction};
use crate::app::ui::features::{presenting::Presenter, solved::Solved, trying::Trying};
use crate::app::ui::style;
use crate::render::drawing::{Rgba, TextStyle, screen};
use crate::scene::file::Ask;
use crate::scene::planned::telling;

const VERDICT_SIZE: f32 = 21.0;
const ADVICE_SIZE: f32 = 15.0;
const BUTTON_HEIGHT: f32 = 38.0;
const GO_WIDTH: f32 = 150.0;
/// On a phone the verdict and the advice take more lines, in a fixed height so that the road keeps still.
const NARROW_LINES: [usize; 2] = [3, 4];
const NARROW_WORDS_HEIGHT: f32 = 150.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let is_narrow = widgets::is_narrow(ui);
    let [verdict_lines, advice_lines] = if is_narrow { NARROW_LINES } else { [1, 1] };
    let words = |ui: &mut Ui, panel: &PanelContext<'_>| {
        let (verdict, color) = verdict(panel);
        widgets::paragraph(
            ui,
            &verdict,
            TextStyle::new(VERDICT_SIZE, color).bold(),
            verdict_lines,
        );
        widgets::paragraph(
            ui,
            &advice(panel.get()),
            TextStyle::new(ADVICE_SIZE, panel.palette().muted),
            advice_lines,
        );
    };
    bar(Panel::top("try")).show(ui, |ui| {
        ui.horizontal(|ui| heading(ui, panel));
        if !is_narrow {
            words(ui, panel);
        }
    });
    bar(Panel::bottom("try buttons")).show(ui, |ui| buttons(ui, panel));
    if is_narrow {
        bar(Panel::bottom("try words"))
            .exact_size(NARROW_WORDS_HEIGHT)
            .show(ui, |ui| words(ui, panel));
    }
}

/// The slides of the talk that ask for a try, each with whether it is solved.
fn puzzles(panel: &PanelContext<'_>) -> Vec<(usize, bool)> {
    let presentation = panel
        .get::<Presenter>()
        .presentation
        .as_ref()
        .filter(|_| panel.get::<Trying>().step.is_some());
    let slides = presentation
        .iter()
        .flat_map(|presentation| presentation.slides.iter().enumerate());
    let scenes = slides.filter_map(|(index, slide)| Some((index, slide.planned()?)));
    let tries = scenes.filter(|(_, planned)| planned.scene.ask == Some(Ask::Try));
    tries
        .map(|(index, planned)| (index, panel.get::<Solved>().has(planned)))
        .collect()
}

fn heading(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let trying: &Trying = panel.get();
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        widgets::button(ui, panel, TryAction::Stop);
        let puzzles = puzzles(panel);
        let mut offer = |ui: &mut Ui, (number, &(slide, is_solved)): (usize, &(usize, bool))| {
            let name = format!("{}{}", number + 1, if is_solved { " ✓" } else { "" });
            let button =
                Button::new(name).selected(panel.get::<Presenter>().slide_index() == Some(slide));
            widgets::offer(panel, ui.add(button), PresentAction::Slide(slide));
        };
        if puzzles.len() > 1 && widgets::is_narrow(ui) {
            ui.menu_button("Puzzles", |ui| {
                ui.set_min_width(GO_WIDTH);
                ui.spacing_mut().interact_size.y = BUTTON_HEIGHT;
                puzzles
                    .iter()
                    .enumerate()
                    .for_each(|puzzle| offer(ui, puzzle))
            });
        } else if puzzles.len() > 1 {
            puzzles
                .iter()
                .enumerate()
                .rev()
                .for_each(|puzzle| offer(ui, puzzle));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.label(
                RichText::new(format!("Tick {}", trying.current.tick()))
                    .font(style::bold(style::HEADING)),
            );
            let title = &trying.planned.scene.title;
            screen::cover(ui.ctx(), title);
            if !title.is_empty() {
                ui.separator();
            }
            ui.add(egui::Label::new(RichText::new(title).size(style::HEADING).weak()).truncate());
        });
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

fn advice(trying: &Trying) -> String {
    let scene = &trying.planned.scene;
    match () {
        () if trying.conflict.is_some() => {
            "That cost you nothing. Send a car another way, and press Go again.".to_owned()
        }
        () if trying.current.is_won() && !scene.description.is_empty() => scene.description.clone(),
        () if trying.current.is_won() => {
            "Race your run against the planner's, or ask why no plan is faster.".to_owned()
        }
        () if trying.is_finding_a_hint() => "Looking for a hint…".to_owned(),
        () if trying.is_hinted && trying.orders.is_empty() => {
            "Hint: change nothing, and press Go.".to_owned()
        }
        () if trying.is_hinted => "Hint: the arrows in amber are set for you. Press Go.".to_owned(),
        () if trying.current.losing_tick().is_some() => "Undo takes a tick back.".to_owned(),
        () => format!(
            "{} Go moves each car along its arrow. Drag a car to send it another way.",
            telling::goal(&trying.planned)
        ),
    }
}

fn buttons(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let trying: &Trying = panel.get();
    let presenter: &Presenter = panel.get();
    let palette = panel.palette();
    let is_sorted = trying.current.is_sorted();
    let has_moved = trying.current.tick() > 0;
    let has_plan = trying
        .current
        .planned()
        .is_some_and(|solution| solution.plan().is_some());
    let mut others: Vec<(&str, bool, UiAction)> = vec![
        ("Undo", has_moved, TryAction::Undo.into()),
        ("Start again", has_moved, TryAction::Restart.into()),
    ];
    if is_sorted {
        others.push(("Race the planner", has_plan, TryAction::Race.into()));
        others.push(("Explain", true, TryAction::Explain.into()));
        others.push((
            "Save as a plan…",
            true,
            FileAction::Pick(Purpose::Plan).into(),
        ));
    } else {
        others.push(("Hint", true, TryAction::Hint.into()));
        others.extend(
            trying
                .step
                .map(|_| ("Show the solution", true, PresentAction::Next.into())),
        );
    }
    let slides = presenter
        .presentation
        .as_ref()
        .map_or(0, |presentation| presentation.slides.len());
    let next = presenter
        .slide_index()
        .map(|slide| slide + 1)
        .filter(|&next| trying.step.is_some() && next < slides);
    let main: Option<(&str, UiAction)> = if is_sorted {
        next.map(|next| ("Next", PresentAction::Slide(next).into()))
    } else {
        Some(("Go", TryAction::Go.into()))
    };
    // On a phone the main button has a row to itself, under the thumb.
    let is_narrow = widgets::is_narrow(ui);
    let offer_main = |ui: &mut Ui, panel: &mut PanelContext<'_>, width: f32| {
        if let Some((name, action)) = main.clone() {
            widgets::offer(
                panel,
                ui.add_sized(vec2(width, BUTTON_HEIGHT), widgets::primary(name, palette)),
                action,
            );
        }
    };
    ui.horizontal_wrapped(|ui| {
        for (name, is_enabled, action) in others {
            widgets::offer(
                panel,
                ui.add_enabled(
                    is_enabled,
                    Button::new(name).min_size(vec2(0.0, BUTTON_HEIGHT)),
                ),
                action,
            );
        }
        if !is_narrow {
            ui.add_space(ui.available_size_before_wrap().x - GO_WIDTH - 1.0);
            offer_main(ui, panel, GO_WIDTH);
        }
    });
    if is_narrow {
        offer_main(ui, panel, ui.available_width());
    }
}

//! Around a try: how it stands above the road, and its buttons below.

use egui::{Align, Button, Layout, Panel, RichText, Ui, vec2};

use super::{PanelContext, bar, widgets};
use crate::app::ui::action::{Action, FileAction, PresentAction, Purpose, TryAction};
use crate::app::ui::features::{presenting::Presenter, solved::Solved, trying::Trying};
use crate::app::ui::style;
use crate::render::drawing::{Rgba, TextStyle, screen};
use crate::scene::file::Ask;
use crate::sorting::model::Finish;

const VERDICT_SIZE: f32 = 21.0;
const ADVICE_SIZE: f32 = 15.0;
const BUTTON_SIZE: egui::Vec2 = vec2(84.0, 38.0);
const GO_WIDTH: f32 = 150.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    bar(Panel::top("try")).show(ui, |ui| {
        ui.horizontal(|ui| heading(ui, panel));
        let (verdict, color) = verdict(panel);
        widgets::paragraph(ui, &verdict, TextStyle::new(VERDICT_SIZE, color).bold(), 1);
        widgets::paragraph(
            ui,
            &advice(panel.get()),
            TextStyle::new(ADVICE_SIZE, panel.palette().muted),
            1,
        );
    });
    bar(Panel::bottom("try buttons")).show(ui, |ui| ui.horizontal(|ui| buttons(ui, panel)));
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
        for (number, &(slide, is_solved)) in puzzles
            .iter()
            .enumerate()
            .rev()
            .filter(|_| puzzles.len() > 1)
        {
            let name = format!("{}{}", number + 1, if is_solved { " ✓" } else { "" });
            let button =
                Button::new(name).selected(panel.get::<Presenter>().slide_index() == Some(slide));
            widgets::offer(panel, ui.add(button), PresentAction::Slide(slide));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.label(
                RichText::new(format!("Tick {}", trying.game.tick()))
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
    let Trying { game, conflict, .. } = panel.get();
    let palette = panel.palette();
    match (conflict, game.verdict()) {
        (Some(conflict), _) => (conflict.lesson().to_owned(), palette.conflict),
        (None, None) => ("Judging…".to_owned(), palette.muted),
        (None, Some(verdict)) if game.losing_tick().is_some() => (verdict, palette.back),
        (None, Some(verdict))
            if game.tick() > 0 && game.score().is_some_and(|score| score.is_proven) =>
        {
            (verdict, palette.good)
        }
        (None, Some(verdict)) => (verdict, palette.ink),
    }
}

fn advice(trying: &Trying) -> String {
    let scene = &trying.planned.scene;
    let rows = if scene.finish == Finish::BottomRow {
        ", all on the bottom row"
    } else {
        ""
    };
    match () {
        () if trying.conflict.is_some() => {
            "That cost you nothing. Send a car another way, and press Go again.".to_owned()
        }
        () if trying.game.is_won() && !scene.description.is_empty() => scene.description.clone(),
        () if trying.game.is_won() => {
            "Race your run against the planner's, or ask why no plan is faster.".to_owned()
        }
        () if trying.is_finding_a_hint() => "Looking for a hint…".to_owned(),
        () if trying.is_hinted && trying.orders.is_empty() => {
            "Hint: change nothing, and press Go.".to_owned()
        }
        () if trying.is_hinted => "Hint: the arrows in amber are set for you. Press Go.".to_owned(),
        () if trying.game.losing_tick().is_some() => "Undo takes a tick back.".to_owned(),
        () => format!(
            "Fill the left lanes with blue and the right with red{rows}. Go moves each car along its arrow on the road. Drag a car to send it another way, such as into the other row."
        ),
    }
}

fn buttons(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let trying: &Trying = panel.get();
    let presenter: &Presenter = panel.get();
    let palette = panel.palette();
    let is_sorted = trying.game.is_sorted();
    let mut offer = |ui: &mut Ui, button: Button<'_>, is_enabled: bool, action: Action| {
        widgets::offer(panel, ui.add_enabled(is_enabled, button), action);
    };
    let plain = |name: &'static str| Button::new(name).min_size(BUTTON_SIZE);
    let main = |name: &str| widgets::primary(name, palette).min_size(vec2(GO_WIDTH, BUTTON_SIZE.y));
    offer(
        ui,
        plain("Undo"),
        trying.game.tick() > 0,
        TryAction::Undo.into(),
    );
    offer(
        ui,
        plain("Start again"),
        trying.game.tick() > 0,
        TryAction::Restart.into(),
    );
    if is_sorted {
        let has_plan = trying
            .game
            .planned()
            .is_some_and(|solution| solution.plan().is_some());
        offer(
            ui,
            plain("Race the planner"),
            has_plan,
            TryAction::Race.into(),
        );
        offer(ui, plain("Explain"), true, TryAction::Explain.into());
        offer(
            ui,
            plain("Save as a plan…"),
            true,
            FileAction::Pick(Purpose::Plan).into(),
        );
    } else {
        offer(ui, plain("Hint"), true, TryAction::Hint.into());
    }
    let slides = presenter
        .presentation
        .as_ref()
        .map_or(0, |presentation| presentation.slides.len());
    let next = presenter
        .slide_index()
        .map(|slide| slide + 1)
        .filter(|&next| trying.step.is_some() && next < slides);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        match next {
            _ if !is_sorted => offer(ui, main("Go"), true, TryAction::Go.into()),
            Some(next) => offer(ui, main("Next"), true, PresentAction::Slide(next).into()),
            None => {}
        }
        if trying.step.is_some() && !is_sorted {
            offer(
                ui,
                plain("Show the solution"),
                true,
                PresentAction::Next.into(),
            );
        }
    });
}

//! What a player is told: how the try stands, and some advice.

use egui::{FontId, RichText, ScrollArea, Ui};

use super::{PanelContext, widgets};
use crate::app::ui::features::{memory::Remembered, trying::Trying};
use crate::app::ui::style;
use crate::render::drawing::{Rgba, screen};
use crate::scene::file::is_built_in_text;
use crate::scene::tries::Lesson;
use crate::support::words::{counted, grouped};

/// The sizes in points of the verdict and of the advice, on a desk.
const DESK_TEXT: [f32; 2] = [21.0, 15.0];
/// The sizes in points of the verdict and of the advice, on a phone.
const PHONE_TEXT: [f32; 2] = [13.5, 12.0];
/// The points between the verdict and the advice.
const GAP: f32 = 3.0;
const STEERING: &str = "Drag a car, or tap it, to send it another way, such as into another row.";
const STEERING_BY_KEYS: &str = "Or choose it with Comma, Period or Tab, and press an arrow key.";

pub struct PlayerWords {
    verdict: (String, FontId, Rgba),
    advice: (String, FontId),
}

impl PlayerWords {
    pub fn of(ui: &Ui, panel: &PanelContext<'_>) -> Self {
        let is_phone = widgets::is_phone(ui);
        let [verdict_size, advice_size] = if is_phone { PHONE_TEXT } else { DESK_TEXT };
        let ((verdict, color), advice) = (verdict(panel), advice(panel, is_phone));
        screen::cover(ui.ctx(), &advice);
        Self {
            verdict: (verdict, style::bold(verdict_size), color),
            advice: (advice, FontId::proportional(advice_size)),
        }
    }

    /// The height in points that the words need at this `width`.
    pub fn height(&self, ui: &Ui, width: f32) -> f32 {
        let height = |text: &str, font: &FontId| {
            ui.painter()
                .layout(text.to_owned(), font.clone(), egui::Color32::BLACK, width)
                .size()
                .y
        };
        height(&self.verdict.0, &self.verdict.1) + GAP + height(&self.advice.0, &self.advice.1)
    }

    pub fn show(self, ui: &mut Ui) {
        let ((verdict, bold, color), (advice, plain)) = (self.verdict, self.advice);
        ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = GAP;
                widgets::live(ui.label(RichText::new(verdict).font(bold).color(color)));
                widgets::live(ui.label(RichText::new(advice).font(plain)));
            });
    }
}

/// Whether the words are the answer to a prediction.
pub fn is_answering(trying: &Trying) -> bool {
    trying.prediction.is_some() && trying.current.tick() == 0
}

fn verdict(panel: &PanelContext<'_>) -> (String, Rgba) {
    let trying: &Trying = panel.get();
    let (current, palette) = (&trying.current, panel.palette());
    let score = current.score().filter(|score| score.is_proven);
    let prediction = trying.prediction.filter(|_| is_answering(trying));
    let answer = prediction.zip(score.and_then(|score| score.optimum));
    match (trying.conflict, answer, current.verdict()) {
        _ if trying.is_asking() => ("First predict: how few ticks?".to_owned(), palette.ink),
        (Some(conflict), ..) => (conflict.lesson().to_owned(), palette.conflict),
        (_, Some((said, least)), _) if said == least => (
            format!("Right: {}. Now drive it.", counted(least, "tick")),
            palette.good,
        ),
        (_, Some((said, least)), _) => (
            format!(
                "Not {}, but {}. Now drive it.",
                grouped(said),
                counted(least, "tick")
            ),
            palette.back,
        ),
        (.., None) => ("Judging…".to_owned(), palette.muted),
        (.., Some(verdict)) if current.losing_tick().is_some() => (verdict, palette.back),
        (.., Some(verdict)) if current.tick() > 0 && score.is_some() => (verdict, palette.good),
        (.., Some(verdict)) => (verdict, palette.ink),
    }
}

fn advice(panel: &PanelContext<'_>, is_phone: bool) -> String {
    let (trying, memory, terms) = (
        panel.get::<Trying>(),
        panel.get::<Remembered>(),
        panel.terms(),
    );
    let current = &trying.current;
    let is_countable =
        trying.planned.runs[0].solution.analysis().is_some() && current.start().rows() == 2;
    let count = || {
        terms
            .why(&trying.planned)
            .filter(|_| is_countable && memory.lessons.contains(&Lesson::FValue))
    };
    let cells = current.cells();
    let has_arrows = trying
        .orders
        .iter()
        .any(|(&vehicle, &target)| cells[vehicle] != target);
    let text = match () {
        () if trying.is_asking() && is_countable => {
            return format!("{} {}", terms.rule_of_ticks(), terms.rule_of_the_minimum());
        }
        () if trying.is_asking() => {
            "Look for the car that needs longest, and for what is in its way."
        }
        () if trying.conflict.is_some() => {
            "That cost you nothing. Send a car another way, and press Go again."
        }
        () if current.is_won() => {
            let closing = match &trying.planned.scene.description {
                none if none.is_empty() => {
                    "Race your run against the planner's, or ask why no plan is faster.".to_owned()
                }
                ours if is_built_in_text(ours) => terms.said(ours),
                theirs => theirs.clone(),
            };
            let count = count().filter(|_| trying.prediction.is_none());
            return count.map_or(closing.clone(), |count| format!("{closing} {count}"));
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
            "Hint: the moves in green are set for you. Press Go."
        }
        () if trying.is_hinted => "Hint: the cars marked “waits” are to stand still. Press Go.",
        () if is_answering(trying)
            && let Some(count) = count() =>
        {
            return count;
        }
        () => {
            let advice = trying.advice(memory);
            return match (advice.needs_steering, is_phone) {
                (false, _) => advice.text,
                (true, true) => format!("{} {STEERING}", advice.text),
                (true, false) => format!("{} {STEERING} {STEERING_BY_KEYS}", advice.text),
            };
        }
    };
    text.to_owned()
}

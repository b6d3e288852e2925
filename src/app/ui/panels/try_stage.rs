//! The road during a try, with an arrow for what each car will do.

use egui::{Id, Key, Sense, Ui, WidgetInfo, WidgetType, accesskit::Action};

use super::{PanelContext, Roads, stage, try_words, widgets};
use crate::app::ui::action::TryAction;
use crate::app::ui::features::{camera::StageView, memory::Remembered, trying::Trying};
use crate::present::stage::{Aim, PaneView, Staging};
use crate::present::timeline::Moment;
use crate::render::drawing::{Rect, screen};
use crate::scene::planned::{Badge, Highlight, Ink, Mark, Mileage};
use crate::sim::Clock;

/// More vehicles than this are not listed by name.
const MOST_NAMED: usize = 100;
/// The side of the focus ring on a car, in points.
const CAR_BUTTON_SIZE: f32 = 30.0;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>, roads: &mut Roads) -> Option<StageView> {
    let (response, painter) = stage::allocate(ui);
    let frame = Rect::from(response.rect);
    let planned = panel.planned();
    let trying: &Trying = panel.get();
    let clock: &Clock = panel.get();
    let is_waiting = !clock.is_moving() && !trying.current.is_sorted();
    let advice = trying.advice(panel.get::<Remembered>());
    let mut highlights = Vec::new();
    if is_waiting && !trying.is_asking() {
        highlights.extend(marks(trying).into_iter().map(Highlight::Mark));
        // A conflict, a hint and the answer to a prediction have their own marks, and their own words.
        if trying.conflict.is_none() && !trying.is_hinted && !try_words::is_answering(trying) {
            highlights.extend(advice.highlights);
        }
    }
    // The badges would give away what is to be predicted.
    let is_due =
        |highlight: &Highlight| !trying.is_asking() || matches!(highlight, Highlight::Mark(_));
    highlights.extend(
        advice
            .background
            .into_iter()
            .filter(is_due)
            .filter(|_| planned.runs.len() == 1),
    );
    let moment = Moment {
        time: clock.time(),
        drive: Mileage::by_ticks(planned, clock.time()),
        highlights,
        ..Moment::still(planned, 0.into())
    };
    let staging = Staging {
        planned,
        snapshots: panel.snapshots(),
        moment: &moment,
        whole: stage::studio_pane(frame),
        aim: stage::held_or(panel, Aim::Resting),
        has_audience: false,
    };
    let views = staging.views();
    let stage_view = stage::paint_views(panel, roads, &views, &response, &painter);
    let mut words = stage::tags(panel, &views);
    stage::toast(ui, &mut words, panel, frame);
    screen::paint(&painter, &words);
    let (cells, targets) = (trying.current.cells(), trying.targets());
    let has_moves = !trying.current.is_sorted() && !trying.is_asking();
    // The moves change with every order, and the reader then needs only the one car's.
    let chosen = trying.chosen.filter(|_| has_moves).map(|vehicle| {
        format!(
            "{} {}.",
            panel.car(vehicle),
            stage::next_move(panel, cells[vehicle], targets[vehicle])
        )
    });
    let told = if has_moves { &targets[..] } else { &[] };
    let road = widgets::unseen(ui, "road", &stage::in_words(panel, &cells, told));
    if trying.orders.is_empty() || trying.is_hinted {
        widgets::live(road);
    }
    widgets::live(widgets::unseen(
        ui,
        "chosen car",
        &chosen.unwrap_or_default(),
    ));
    if is_waiting && has_moves {
        car_buttons(ui, panel, &views[0]);
    }
    stage_view
}

fn marks(trying: &Trying) -> Vec<Mark> {
    let mut marks = Vec::new();
    let at_fault: Vec<usize> = trying
        .conflict
        .iter()
        .flat_map(|conflict| conflict.vehicles())
        .collect();
    marks.extend(trying.conflict.map(|conflict| Mark::Cell {
        cell: conflict.cell,
        ink: Ink::Conflict,
    }));
    for (vehicle, (cell, to)) in trying
        .current
        .cells()
        .into_iter()
        .zip(trying.targets())
        .enumerate()
    {
        let is_ordered = trying.orders.contains_key(&vehicle);
        let ink = match (at_fault.contains(&vehicle), is_ordered) {
            (true, _) => Ink::Conflict,
            (false, true) => Ink::Good,
            (false, false) => Ink::Plain,
        };
        if ink == Ink::Conflict || trying.chosen == Some(vehicle) {
            marks.push(Mark::Ring { vehicle, ink });
        }
        let note = |text: &str| Mark::note(vehicle, text, ink);
        if to != cell {
            marks.push(Mark::Arrow { vehicle, to, ink });
        } else if trying.current.is_resting(vehicle) {
            marks.push(Mark::badge(vehicle, Badge::Value, "rests", ink));
        } else if is_ordered {
            marks.push(note("waits"));
        }
    }
    marks
}

/// Makes each car a control for the keyboard and for screen readers. The pointer works on the stage itself.
fn car_buttons(ui: &Ui, panel: &mut PanelContext<'_>, view: &PaneView<'_>) {
    let trying: &Trying = panel.get();
    let moves = trying.current.cells().into_iter().zip(trying.targets());
    for (vehicle, (cell, target)) in moves.enumerate().take(MOST_NAMED) {
        let Some(at) = view.projection.point(view.shown.position(vehicle)) else {
            continue;
        };
        let place = egui::Rect::from_center_size(at, egui::Vec2::splat(CAR_BUTTON_SIZE));
        let button = ui.interact(
            place,
            Id::new(("car", vehicle)),
            Sense::focusable_noninteractive(),
        );
        button.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, panel.car(vehicle)));
        ui.ctx().accesskit_node_builder(button.id, |node| {
            node.set_description(stage::next_move(panel, cell, target));
            node.add_action(Action::Click);
        });
        if button.gained_focus() {
            panel.send(TryAction::Pick(vehicle));
        }
        let has_focus = button.has_focus();
        let is_pressed = ui.input(|input| {
            let has_key = input.key_pressed(Key::Enter) || input.key_pressed(Key::Space);
            (has_focus && has_key) || input.has_accesskit_action_request(button.id, Action::Click)
        });
        if is_pressed {
            panel.send(TryAction::Tap(vehicle));
        }
    }
}

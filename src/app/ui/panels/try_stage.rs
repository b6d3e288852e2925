//! The road during a try, with an arrow for what each car will do.

use egui::{Id, Sense, Ui, WidgetInfo, WidgetType};

use super::{PanelContext, Roads, stage};
use crate::app::ui::features::{camera::StageView, memory::Remembered, trying::Trying};
use crate::present::stage::{Aim, PaneView, Staging};
use crate::present::timeline::Moment;
use crate::render::drawing::{Rect, screen};
use crate::scene::planned::{Badge, Highlight, Ink, Mark, Mileage, telling};
use crate::sim::Clock;

/// More vehicles than this are not listed by name.
const MOST_NAMED: usize = 100;

pub fn show(ui: &mut Ui, panel: &mut PanelContext<'_>, roads: &mut Roads) -> Option<StageView> {
    let (response, painter) = stage::allocate(ui);
    let frame = Rect::from(response.rect);
    let planned = panel.planned();
    let trying: &Trying = panel.get();
    let clock: &Clock = panel.get();
    let is_waiting = !clock.is_moving() && !trying.current.is_sorted();
    let mut highlights = Vec::new();
    if is_waiting {
        highlights.extend(marks(trying).into_iter().map(Highlight::Mark));
        let mut advised = trying.advice(&panel.get::<Remembered>().lessons).highlights;
        // A conflict or a hint has its own marks, and its own words.
        let is_busy = trying.conflict.is_some() || trying.is_hinted;
        advised.retain(|highlight| {
            !is_busy || matches!(highlight, Highlight::Mark(Mark::Lanes { .. }))
        });
        highlights.extend(advised);
    }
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
    stage::toast(&mut words, panel, frame);
    screen::paint(&painter, &words);
    if is_waiting {
        name_the_cars(ui, &views[0]);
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
            (false, true) => Ink::Critical,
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

/// Lets assistive tools and tests find each car.
fn name_the_cars(ui: &Ui, view: &PaneView<'_>) {
    for vehicle in 0..view.shown.board().vehicles().len().min(MOST_NAMED) {
        if let Some(at) = view.projection.point(view.shown.position(vehicle)) {
            let spot = ui.interact(
                egui::Rect::from_center_size(at, egui::Vec2::ONE),
                Id::new(("car", vehicle)),
                Sense::hover(),
            );
            spot.widget_info(|| {
                WidgetInfo::labeled(
                    WidgetType::Other,
                    true,
                    telling::car(view.shown.planned, vehicle),
                )
            });
        }
    }
}

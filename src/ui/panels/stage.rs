//! The middle of the window, where the runs and the slides are shown.

use egui::{Align2, Color32, FontId, Painter, Response, Sense, Ui};

use super::{desk::Desk, pointer, roads::Roads, rules};
use crate::{
    drawing::{Drawing, Palette, Pane, Point, Rect, Rgba, TextStyle, font, screen},
    show::{Drive, Highlight, Ink, Mark, telling},
    sim::Clock,
    stage::{Aim, Lens, Staging, View},
    story::{Moment, hud},
    talk::Content,
    ui::{
        action::PresentAction,
        features::{
            camera::{Sight, Viewpoint},
            notices::Notices,
            presenting::Presenter,
            selection::Selection,
        },
        style,
    },
};

const SMALLEST: f32 = 64.0;
const TEXT: f32 = 13.0;
const MARGIN: f32 = 16.0;
/// Kept free for a caption.
const TOP_MARGIN: f32 = 46.0;
const PLATE_TEXT: f32 = 14.0;
const PLATE_LINE: f32 = 18.0;
const PLATE_PADDING: (f32, f32) = (13.0, 5.0);
const PLATE_MARGIN: f32 = 10.0;
const PLATE_LINES: usize = 6;

fn allocate(ui: &mut Ui) -> (Response, Painter) {
    let (response, painter) = ui.allocate_painter(
        ui.available_size().max(egui::Vec2::splat(SMALLEST)),
        Sense::CLICK | Sense::DRAG,
    );
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Image, true, "Stage"));
    (response, painter)
}

fn held_or(desk: &Desk<'_>, otherwise: Aim) -> Aim {
    desk.get::<Viewpoint>()
        .framing(desk.show(), *desk.get::<Selection>())
        .map_or(otherwise, Aim::Held)
}

/// Draws each view, and lets the pointer work on it.
fn paint_views(
    desk: &mut Desk<'_>,
    roads: &mut Roads,
    views: &[View<'_>],
    response: &Response,
    painter: &Painter,
) -> Option<Sight> {
    for (index, view) in views.iter().enumerate() {
        if let Lens::Road(camera) = &view.lens {
            roads.show(desk, index, view, camera, painter.pixels_per_point());
        }
        let painter = painter.with_clip_rect(view.pane.rect.into());
        screen::paint(&painter, &view.drawing());
        pointer::handle(desk, response, &painter, view);
    }
    views.first().map(sight_of)
}

fn sight_of(view: &View<'_>) -> Sight {
    /// The share of the view's width over which the scale is measured.
    const SAMPLE: f32 = 0.05;
    let rect = egui::Rect::from(view.pane.rect);
    let middle = view.lens.position(rect.center().into());
    let towards = |direction: egui::Vec2| {
        let beside = rect.center() + direction * SAMPLE * rect.width();
        let place = view.lens.position(beside.into());
        let scale = f64::from(SAMPLE);
        ((place.0 - middle.0) / scale, (place.1 - middle.1) / scale)
    };
    Sight {
        framing: view.framing,
        columns: view.lens.columns_across(view.pane.rect),
        rightwards: towards(egui::Vec2::RIGHT),
        upwards: towards(egui::Vec2::UP),
    }
}

/// What the studio points out: the selection, or what it sees under a rule, and the overlays.
fn highlights(desk: &Desk<'_>) -> Vec<Highlight> {
    let mut highlights = Vec::new();
    match (desk.selected(), rules::insight(desk)) {
        (Some(vehicle), Some(insight)) => {
            highlights.push(Highlight::Mark(Mark::Ring {
                vehicle,
                ink: Ink::Plain,
            }));
            highlights.extend(insight.seen.into_iter().map(|cell| {
                Highlight::Mark(Mark::Cell {
                    cell,
                    ink: Ink::Front,
                })
            }));
        }
        (selected, _) => highlights.extend(selected.map(Highlight::selection)),
    }
    highlights.extend(Highlight::overlays(&desk.show().scene.view.overlays));
    highlights
}

pub fn studio_pane(frame: Rect) -> Pane {
    Pane {
        rect: frame,
        safe: frame.inset(MARGIN, TOP_MARGIN, MARGIN, MARGIN),
        text: TEXT,
    }
}

pub fn studio(ui: &mut Ui, desk: &mut Desk<'_>, roads: &mut Roads) -> Option<Sight> {
    let (response, painter) = allocate(ui);
    let frame = Rect::from(response.rect);
    let show = desk.show();
    let clock: &Clock = desk.get();
    let moment = Moment {
        time: clock.time,
        drive: Drive::by_ticks(show, clock.time),
        highlights: highlights(desk),
        ..Moment::still(show, 0.0)
    };
    let whole = studio_pane(frame);
    let staging = Staging {
        show,
        snapshots: desk.snapshots(),
        moment: &moment,
        whole,
        aim: held_or(desk, Aim::Resting),
        has_audience: false,
    };
    let views = staging.views();
    let sight = paint_views(desk, roads, &views, &response, &painter);

    let palette = desk.palette();
    let mut words = Drawing::default();
    for view in views.iter().filter(|_| views.len() > 1) {
        hud::pane_tag(
            &mut words,
            view.picture.run,
            clock.tick(),
            &view.pane,
            palette,
        );
    }
    let conflict = desk
        .snapshots()
        .iter()
        .find_map(|snapshot| snapshot.conflict);
    if let Some((tick, conflict)) = conflict {
        let (headline, sentence) = telling::conflict(&conflict, tick, &show.board);
        plate(
            &mut words,
            &format!("{headline}. {sentence}"),
            frame,
            Edge::Top,
            palette.conflict,
            palette.surface,
        );
    } else if let Some(caption) = show.caption_at(clock.tick()) {
        plate(
            &mut words,
            caption,
            frame,
            Edge::Top,
            palette.ink,
            palette.surface,
        );
    }
    toast(&mut words, desk, frame);
    screen::paint(&painter, &words);
    sight
}

pub fn presenter(ui: &mut Ui, desk: &mut Desk<'_>, roads: &mut Roads) -> Option<Sight> {
    let (response, painter) = allocate(ui);
    let frame = Rect::from(response.rect);
    let presenter: &Presenter = desk.get();
    if response.clicked() {
        desk.send(PresentAction::Next);
    }
    if presenter.is_blank {
        painter.rect_filled(response.rect, 0.0, Color32::BLACK);
        return None;
    }
    let mut sight = None;
    let mut words = Drawing::default();
    match (presenter.act().map(|act| &act.content), presenter.moment()) {
        (Some(Content::Text(slide)), _) => words = slide.drawing(frame, desk.palette()).0,
        (_, Some((_, moment))) => {
            let whole = hud::stage(frame, moment.is_lesson());
            let staging = Staging {
                show: desk.show(),
                snapshots: desk.snapshots(),
                moment: &moment,
                whole,
                aim: held_or(desk, Aim::Story),
                has_audience: true,
            };
            let views = staging.views();
            sight = paint_views(desk, roads, &views, &response, &painter);
            words = staging.words(&views);
        }
        _ => {
            let text = if desk.get::<Notices>().problem.is_some() {
                "This cannot be presented"
            } else {
                "Planning…"
            };
            painter.text(
                response.rect.center(),
                Align2::CENTER_CENTER,
                text,
                FontId::proportional(style::HEADING),
                desk.palette().muted.into(),
            );
        }
    }
    if !presenter.is_full_screen {
        toast(&mut words, desk, frame);
    }
    screen::paint(&painter, &words);
    sight
}

fn toast(drawing: &mut Drawing, desk: &Desk<'_>, frame: Rect) {
    let palette: &Palette = desk.palette();
    if let Some(toast) = desk.get::<Notices>().toast() {
        plate(
            drawing,
            toast,
            frame,
            Edge::Bottom,
            palette.surface,
            palette.ink,
        );
    }
}

enum Edge {
    Top,
    Bottom,
}

/// A few lines of text at one edge of the frame.
fn plate(drawing: &mut Drawing, text: &str, frame: Rect, edge: Edge, ink: Rgba, fill: Rgba) {
    let style = TextStyle::new(PLATE_TEXT, ink);
    let lines = font::wrap(
        text,
        style,
        frame.width - 2.0 * (MARGIN + PLATE_PADDING.0),
        PLATE_LINES,
    );
    let width = lines
        .iter()
        .map(|line| font::width(line, style))
        .fold(0.0, f32::max)
        + 2.0 * PLATE_PADDING.0;
    let height = PLATE_LINE * lines.len() as f32 + 2.0 * PLATE_PADDING.1;
    let top = match edge {
        Edge::Top => frame.y + PLATE_MARGIN,
        Edge::Bottom => frame.bottom() - PLATE_MARGIN - height,
    };
    drawing.fill(
        Rect::new(frame.center().x - width / 2.0, top, width, height),
        PLATE_TEXT,
        fill,
    );
    for (index, line) in lines.iter().enumerate() {
        drawing.text(
            Point::new(
                frame.center().x,
                top + PLATE_PADDING.1 + PLATE_LINE * (index as f32 + 0.5),
            ),
            line,
            style,
        );
    }
}

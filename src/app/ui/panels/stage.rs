//! The middle of the window, where the runs and the slides are shown.

use egui::{Align2, Color32, FontId, Painter, Response, Sense, Ui};

use super::{context::PanelContext, pointer, roads::Roads, rules, widgets};
use crate::app::ui::action::PresentAction;
use crate::app::ui::features::talks::OpenTalk;
use crate::app::ui::features::{
    camera::{StageView, Viewpoint},
    notices::Notices,
    presenting::Presenter,
    selection::Selection,
};
use crate::app::ui::{form::LEAST_TEXT, style};
use crate::present::stage::{Aim, PaneView, Staging, divider};
use crate::present::talk::Content;
use crate::present::timeline::{Moment, Words, card::Card, hud};
use crate::render::drawing::{Drawing, Palette, Pane, Point, Rect, TextStyle, screen};
use crate::scene::planned::{Highlight, Ink, Mark, Mileage, PlannedScene, telling};
use crate::sim::Clock;
use crate::sorting::model::Cell;
use crate::support::words::{counted, grouped};

/// The share of the width that lies left of the guess.
const GUESS_INSET: f32 = 0.86;
const SMALLEST: f32 = 64.0;
const TEXT: f32 = 13.0;
const MARGIN: f32 = 16.0;
/// Kept free for a caption.
const TOP_MARGIN: f32 = 46.0;
const PLATE_TEXT: f32 = 14.0;
/// The most vehicles that a screen reader is told of at once.
const MOST_TOLD: usize = 24;

pub fn allocate(ui: &mut Ui) -> (Response, Painter) {
    let (response, painter) = ui.allocate_painter(
        ui.available_size().max(egui::Vec2::splat(SMALLEST)),
        Sense::CLICK | Sense::DRAG,
    );
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Image, true, "Stage"));
    (response, painter)
}

/// The road in words, for a screen reader, with the first run's vehicles on `cells`. Each is about to go to its cell in `targets`.
pub fn in_words(panel: &PanelContext<'_>, cells: &[Cell], targets: &[Cell]) -> String {
    let (board, lane) = (&panel.planned().board, panel.terms().said("lane"));
    let place = |cell: Cell| format!("{lane} {}, row {}", grouped(cell.column), grouped(cell.row));
    let vehicle = |vehicle: usize| {
        let (name, cell) = (
            board.plain_name(board.vehicles()[vehicle].color),
            cells[vehicle],
        );
        let next = targets.get(vehicle).map_or(String::new(), |&target| {
            format!(", {}", next_move(panel, cell, target))
        });
        telling::sentence(&format!("{name} in {}{next}", place(cell)))
    };
    let fixed = board
        .fixed()
        .iter()
        .map(|&cell| format!("A driver who takes no part in {}.", place(cell)));
    let mut sentences = vec![format!(
        "The road has {} and {}, with row 1 at the bottom.",
        counted(board.columns(), &lane),
        counted(board.rows(), "row")
    )];
    sentences.extend((0..cells.len()).map(vehicle).chain(fixed).take(MOST_TOLD));
    let untold = (cells.len() + board.fixed().len()).saturating_sub(MOST_TOLD);
    sentences.extend((untold > 0).then(|| format!("And {} more.", grouped(untold as u64))));
    sentences.join(" ")
}

/// What a vehicle on `cell` is about to do.
pub fn next_move(panel: &PanelContext<'_>, cell: Cell, target: Cell) -> String {
    match (target.column != cell.column, target.row != cell.row) {
        (true, _) => panel
            .terms()
            .said(&format!("goes to lane {}", grouped(target.column))),
        (_, true) => format!("goes to row {}", grouped(target.row)),
        _ => "waits".to_owned(),
    }
}

/// Tells a screen reader where the cars stand, unless they are moving.
fn describe(ui: &Ui, panel: &PanelContext<'_>) {
    if let Some(snapshot) = panel
        .snapshots()
        .first()
        .filter(|snapshot| snapshot.time.fraction() == 0.0)
    {
        widgets::unseen(ui, "road", &in_words(panel, &snapshot.cells, &[]));
    }
}

pub fn held_or(panel: &PanelContext<'_>, otherwise: Aim) -> Aim {
    panel
        .get::<Viewpoint>()
        .framing(panel.planned(), *panel.get::<Selection>())
        .map_or(otherwise, Aim::Held)
}

/// Draws each view, and lets the pointer work on it.
pub fn paint_views(
    panel: &mut PanelContext<'_>,
    roads: &mut Roads,
    views: &[PaneView<'_>],
    response: &Response,
    painter: &Painter,
) -> Option<StageView> {
    for (index, view) in views.iter().enumerate() {
        roads.show(panel, index, view, painter.pixels_per_point());
        let painter = painter.with_clip_rect(view.pane.rect.into());
        screen::paint(&painter, &view.drawing());
        pointer::handle(panel, response, &painter, view);
    }
    views.first().map(stage_view_of)
}

fn stage_view_of(view: &PaneView<'_>) -> StageView {
    /// The share of the view's width over which the scale is measured.
    const SAMPLE: f32 = 0.05;
    let rect = egui::Rect::from(view.pane.rect);
    let middle = view.projection.position(rect.center());
    let towards = |direction: egui::Vec2| {
        let beside = rect.center() + direction * SAMPLE * rect.width();
        let place = view.projection.position(beside);
        let scale = f64::from(SAMPLE);
        ((place.0 - middle.0) / scale, (place.1 - middle.1) / scale)
    };
    StageView {
        framing: view.framing,
        columns: view.projection.columns_across(view.pane.rect),
        rightwards: towards(egui::Vec2::RIGHT),
        upwards: towards(egui::Vec2::UP),
    }
}

/// What the studio points out: the selection, or what it sees under a rule, and the overlays.
fn highlights(panel: &PanelContext<'_>) -> Vec<Highlight> {
    let mut highlights = Vec::new();
    match (panel.selected(), rules::insight(panel)) {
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
    highlights.extend(Highlight::overlays(&panel.planned().scene.view.overlays));
    highlights
}

/// Parts two runs, and names each.
pub fn tags(panel: &PanelContext<'_>, views: &[PaneView<'_>]) -> Drawing {
    let mut words = divider(views);
    for view in views.iter().filter(|_| views.len() > 1) {
        hud::pane_tag(
            &mut words,
            view.shown.run,
            panel.get::<Clock>().tick(),
            &view.pane,
            panel.palette(),
        );
    }
    words
}

pub fn studio_pane(frame: Rect) -> Pane {
    Pane {
        rect: frame,
        safe: frame.inset(MARGIN, TOP_MARGIN, MARGIN, MARGIN),
        text: TEXT,
    }
}

pub fn studio(ui: &mut Ui, panel: &mut PanelContext<'_>, roads: &mut Roads) -> Option<StageView> {
    let (response, painter) = allocate(ui);
    describe(ui, panel);
    let frame = Rect::from(response.rect);
    let planned = panel.planned();
    let size = if widgets::is_phone(ui) {
        LEAST_TEXT
    } else {
        PLATE_TEXT
    };
    let clock: &Clock = panel.get();
    let drive = Mileage {
        is_still: !clock.is_moving(),
        ..Mileage::by_ticks(planned, clock.time())
    };
    let moment = Moment {
        time: clock.time(),
        drive,
        highlights: highlights(panel),
        ..Moment::still(planned, 0.into())
    };
    let whole = studio_pane(frame);
    let staging = Staging {
        planned,
        snapshots: panel.snapshots(),
        moment: &moment,
        whole,
        aim: held_or(panel, Aim::Resting),
        has_audience: false,
    };
    let views = staging.views();
    let stage_view = paint_views(panel, roads, &views, &response, &painter);

    let palette = panel.palette();
    let mut words = tags(panel, &views);
    let conflict = panel
        .snapshots()
        .iter()
        .find_map(|snapshot| snapshot.conflict);
    let conflict =
        conflict.map(|(tick, conflict)| telling::conflict(&conflict, tick, &planned.board));
    let (text, color) =
        match conflict.or_else(|| drive.has_stopped().then(|| telling::early_end(planned))?) {
            Some((headline, sentence)) => (format!("{headline}. {sentence}"), palette.conflict),
            None => (
                planned
                    .caption_at(clock.time().whole())
                    .unwrap_or("")
                    .to_owned(),
                palette.ink,
            ),
        };
    Card::small(&text, TextStyle::new(size, color), frame).draw_at_top(
        &mut words,
        frame,
        palette.surface,
    );
    readings(
        &mut words,
        planned,
        &drive,
        frame,
        TextStyle::new(size, palette.ink),
    );
    toast(ui, &mut words, panel, frame);
    screen::paint(&painter, &words);
    stage_view
}

/// The seconds and the metres, in the lower right corner, which a road that rises to the right leaves free.
fn readings(
    drawing: &mut Drawing,
    planned: &PlannedScene,
    drive: &Mileage,
    frame: Rect,
    style: TextStyle,
) {
    let card = Card::small(&telling::readings(planned, drive).join("\n"), style, frame);
    let top = Point::new(
        frame.right() - (MARGIN + card.width()) / 2.0,
        frame.bottom() - MARGIN / 2.0 - card.height(),
    );
    card.draw(drawing, top, Palette::of(planned.scene.view.theme).surface);
}

pub fn presenter(
    ui: &mut Ui,
    panel: &mut PanelContext<'_>,
    roads: &mut Roads,
) -> Option<StageView> {
    let (response, painter) = allocate(ui);
    let frame = Rect::from(response.rect);
    let presenter: &Presenter = panel.get();
    if response.clicked() {
        panel.send(PresentAction::Next);
    }
    if presenter.is_blank {
        painter.rect_filled(response.rect, 0.0, Color32::BLACK);
        return None;
    }
    let said = match (presenter.slide(), presenter.moment()) {
        (_, Some((planned, moment))) => {
            describe(ui, panel);
            // While a run plays, its every tick would interrupt the reader.
            (moment.is_lesson() || !presenter.is_moving()).then(|| moment.description(planned))
        }
        (slide, None) => slide.map(|slide| slide.texts().join(". ")),
    };
    widgets::live(widgets::unseen(ui, "step", &said.unwrap_or_default()));
    let is_phone = widgets::is_phone(ui);
    let mut stage_view = None;
    let mut words = Drawing::default();
    match (
        presenter.slide().map(|slide| &slide.content),
        presenter.moment(),
    ) {
        (Some(Content::Text(text)), _) if is_phone => {
            words.fill(frame, 0.0, panel.palette().paper);
            if let Some(picture) = &text.picture {
                words.image(
                    frame.fitting(picture.size.0 as f32 / picture.size.1 as f32),
                    picture,
                );
            }
        }
        (Some(Content::Text(text)), _) => words = text.drawing(frame, panel.palette()).0,
        (_, Some((_, mut moment))) => {
            if let Words::Question { typed, .. } = &mut moment.words {
                typed.clone_from(&presenter.guess);
            }
            let whole = if is_phone {
                studio_pane(frame)
            } else {
                hud::stage(frame, moment.is_lesson())
            };
            let staging = Staging {
                planned: panel.planned(),
                snapshots: panel.snapshots(),
                moment: &moment,
                whole,
                aim: held_or(panel, Aim::Scripted),
                has_audience: !is_phone,
            };
            let views = staging.views();
            stage_view = paint_views(panel, roads, &views, &response, &painter);
            words = if is_phone {
                tags(panel, &views)
            } else {
                staging.words(
                    &views,
                    presenter.slide().and_then(|slide| slide.logo.as_ref()),
                )
            };
            if is_phone {
                hud::small_banner(&mut words, panel.planned(), &moment, frame);
                readings(
                    &mut words,
                    panel.planned(),
                    &moment.drive,
                    frame,
                    TextStyle::new(LEAST_TEXT, panel.palette().ink),
                );
            }
            if moment.ask().is_none() && !presenter.guess.is_empty() {
                let style = TextStyle::new(whole.text, panel.palette().ink).bold();
                let under_the_counter =
                    whole
                        .safe
                        .inset(whole.safe.width * GUESS_INSET, 0.0, 0.0, 0.0);
                let card = Card::small(&format!("Guess: {}", presenter.guess), style, frame);
                card.draw_at_top(&mut words, under_the_counter, panel.palette().surface);
            }
        }
        _ => {
            let talk = panel.find::<OpenTalk>();
            let text =
                match talk.and_then(|talk| Some((talk.slides_ready()?, talk.file.slides.len()))) {
                    Some((ready, all)) => format!("Loading… {}%", 100 * ready / all.max(1)),
                    None if panel.get::<Notices>().problem.is_some() => {
                        "This cannot be presented".to_owned()
                    }
                    None => "Planning…".to_owned(),
                };
            painter.text(
                response.rect.center(),
                Align2::CENTER_CENTER,
                text,
                FontId::proportional(style::HEADING),
                panel.palette().muted.into(),
            );
        }
    }
    if !presenter.is_full_screen {
        toast(ui, &mut words, panel, frame);
    }
    screen::paint(&painter, &words);
    super::console::spot(panel, &response, &painter);
    stage_view
}

pub fn toast(ui: &Ui, drawing: &mut Drawing, panel: &PanelContext<'_>, frame: Rect) {
    let palette: &Palette = panel.palette();
    if let Some(toast) = panel.get::<Notices>().toast() {
        widgets::live(widgets::unseen(ui, "toast", toast));
        let card = Card::small(toast, TextStyle::new(PLATE_TEXT, palette.surface), frame);
        card.draw_at_bottom(drawing, frame, palette.ink);
    }
}

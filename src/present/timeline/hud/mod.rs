//! The words around a run, for videos and presenter mode: title, tick counter, captions and result.

mod corner;
mod phone;

use std::sync::Arc;

pub use phone::small_banner;

use super::{
    Line, Moment, Words, banner,
    card::{Card, Paragraph, backing, unit},
};
use crate::render::deck::setting::logo_place;
use crate::render::drawing::{
    self, Align, Drawing, Palette, Pane, Point, Rect, Rgba, TextStyle, font, image::ImageFile,
};
use crate::scene::explain::Banner;
use crate::scene::file::Ask;
use crate::scene::planned::{PlannedScene, Run, Snapshot, telling};
use crate::support::words::{counted, grouped};
use emath::vec2;

/// Lengths are in hundredths of a frame's height, as [`unit`] gives them.
const MARGIN: f32 = 3.0;
const PADDING: f32 = 2.4;
const SIDE_ROOM: f32 = 4.0;
/// The bands at the top and the bottom that are kept for words.
const HEADER_ROOM: f32 = 17.0;
const BANNER_ROOM: f32 = 22.0;
const CARD_ROOM: f32 = 17.0;
const TITLE_HEIGHT: f32 = 8.6;

const SMALL_TEXT: f32 = 2.9;
const PLAIN_TEXT: f32 = 3.3;
const SPOKEN_TEXT: f32 = 3.8;
const HEADER_TEXT: f32 = 4.6;
const RESULT_TEXT: f32 = 5.6;
const TITLE_TEXT: f32 = 6.2;

/// The frame, with the part that the words leave free.
pub fn stage(frame: Rect, is_lesson: bool) -> Pane {
    let unit = unit(frame);
    let is_upright = frame.height > frame.width;
    let top = match (is_lesson, is_upright) {
        (false, _) => HEADER_ROOM,
        (true, false) => BANNER_ROOM,
        (true, true) => HEADER_ROOM + BANNER_ROOM,
    };
    let bottom = if is_upright {
        1.6 * CARD_ROOM
    } else {
        CARD_ROOM
    };
    let safe = frame.inset(
        SIDE_ROOM * unit,
        top * unit,
        SIDE_ROOM * unit,
        bottom * unit,
    );
    Pane {
        rect: frame,
        safe,
        text: SMALL_TEXT * unit,
    }
}

/// Whether `text` is too long to be shown whole on a card in `frame`.
pub fn is_cut(text: &str, frame: Rect) -> bool {
    let spoken = TextStyle::new(SPOKEN_TEXT * unit(frame), Rgba::WHITE);
    Card::new(
        &[Paragraph {
            text,
            style: spoken,
            lines: 2,
        }],
        frame,
        1.0,
    )
    .is_cut
}

/// What is said at one moment.
#[derive(Clone, Copy, Debug)]
pub struct Hud<'a> {
    pub planned: &'a PlannedScene,
    /// One for each run.
    pub snapshots: &'a [Snapshot],
    pub moment: &'a Moment,
    pub frame: Rect,
    pub logo: Option<&'a Arc<ImageFile>>,
}

/// One card leaves before the next arrives, so that words never lie over words.
fn arriving(strength: f32) -> f32 {
    (2.0 * strength - 1.0).max(0.0)
}

impl Hud<'_> {
    pub fn draw(&self, drawing: &mut Drawing, panes: &[Pane]) {
        if let Some(logo) = self.logo {
            drawing.image(logo_place(self.frame, logo), logo);
        }
        match &self.moment.words {
            // Not even the tags of compared runs, which have their makespans.
            Words::Question { ask, typed } => return self.question(drawing, *ask, typed),
            &Words::Clip {
                title,
                start,
                result,
            } => self.clip(drawing, title, start, result),
            Words::Lesson {
                text,
                banner,
                counts_ticks,
            } => self.lesson(drawing, text, banner, *counts_ticks),
        }
        for (run, pane) in self
            .planned
            .runs
            .iter()
            .zip(panes)
            .filter(|_| panes.len() > 1)
        {
            pane_tag(drawing, run, self.tick(), pane, self.palette());
        }
    }

    fn question(&self, drawing: &mut Drawing, ask: Ask, typed: &str) {
        self.running_title(drawing, 1.0);
        let text = if typed.is_empty() {
            super::moment::question(ask).to_owned()
        } else {
            format!("{typed} ticks? Enter shows the run.")
        };
        self.spoken(&text, 1.0)
            .draw_at_bottom(drawing, self.frame, self.palette().surface);
    }

    /// Where the header ends on the right: at the logo, or else at the frame's edge.
    fn header_end(&self) -> f32 {
        self.logo
            .map_or(self.frame.right(), |logo| logo_place(self.frame, logo).x)
    }

    fn tick(&self) -> u32 {
        (self.moment.time.whole()).min(self.planned.ticks())
    }

    fn palette(&self) -> &'static Palette {
        Palette::of(self.planned.scene.view.theme)
    }

    fn style(&self, size: f32, color: Rgba) -> TextStyle {
        TextStyle::new(size * unit(self.frame), color)
    }

    fn spoken(&self, text: &str, strength: f32) -> Card {
        let style = self.style(SPOKEN_TEXT, self.palette().ink);
        Card::new(
            &[Paragraph {
                text,
                style,
                lines: 2,
            }],
            self.frame,
            arriving(strength),
        )
    }

    fn headed(&self, heading: &str, style: TextStyle, text: &str, strength: f32) -> Card {
        let plain = self.style(PLAIN_TEXT, self.palette().ink);
        let paragraphs = [
            Paragraph {
                text: heading,
                style: style.bold(),
                lines: 1,
            },
            Paragraph {
                text,
                style: plain,
                lines: 2,
            },
        ];
        Card::new(&paragraphs, self.frame, arriving(strength))
    }

    fn lesson(&self, drawing: &mut Drawing, text: &str, board: &Banner, counts_ticks: bool) {
        let unit = unit(self.frame);
        let margin = MARGIN * unit;
        let counter = self.counter_plate();
        let area = if self.frame.height > self.frame.width {
            self.frame.inset(
                margin,
                (HEADER_ROOM * unit).max(counter.height + 2.0 * margin),
                margin,
                0.0,
            )
        } else {
            let beside = if counts_ticks {
                counter.width + 2.0 * margin
            } else {
                margin
            };
            let beside = beside + self.frame.right() - self.header_end();
            self.frame.inset(beside, margin, beside, 0.0)
        };
        let board = &board.with_ticks_left(self.planned.ticks() - self.tick());
        banner::draw(
            drawing,
            board,
            &self.planned.board,
            area,
            self.frame,
            self.palette(),
        );
        if counts_ticks {
            self.counter(drawing, 1.0);
        }
        self.spoken(text, 1.0)
            .draw_at_bottom(drawing, self.frame, self.palette().surface);
    }

    fn clip(&self, drawing: &mut Drawing, title: f32, start: f32, result: f32) {
        let planned = self.planned;
        let palette = self.palette();
        self.counter(drawing, arriving(1.0 - title));
        self.running_title(drawing, arriving(1.0 - title));
        let conflict = self.conflict().filter(|_| title + start == 0.0);
        let result = if conflict.is_some() { 1.0 } else { result };
        let caption = planned.caption_at(self.moment.time.whole());
        let mut cards = vec![self.headed(
            &planned.scene.title,
            self.style(TITLE_TEXT, palette.ink),
            &planned.scene.description,
            title,
        )];
        if start > 0.0 {
            cards.push(self.spoken(&self.start_note(), start));
        }
        if result > 0.0 {
            let color = if planned.sorts() && conflict.is_none() {
                palette.ink
            } else {
                palette.conflict
            };
            let (headline, mut verdict) = conflict.unwrap_or_else(|| self.result());
            // A caption for the last tick shares the result's card, where it covers no car.
            if let Some(caption) = caption.filter(|_| planned.sorts()) {
                verdict = format!("{caption} · {verdict}");
            }
            cards.push(self.headed(&headline, self.style(RESULT_TEXT, color), &verdict, result));
        }
        cards
            .extend(caption.map(|caption| self.spoken(caption, 1.0 - (title + start).max(result))));
        for card in cards {
            card.draw_at_bottom(drawing, self.frame, palette.surface);
        }
    }

    /// The headline and the sentence of a conflict that the referee has found, or of a vehicle that has missed what lies ahead.
    fn conflict(&self) -> Option<(String, String)> {
        if self.moment.drive.has_stopped() {
            return telling::early_end(self.planned);
        }
        self.snapshots.iter().find_map(|snapshot| {
            let (tick, conflict) = snapshot.conflict?;
            Some(telling::conflict(&conflict, tick, &self.planned.board))
        })
    }

    /// A long title is set smaller, on as many lines as the header has room for.
    fn running_title(&self, drawing: &mut Drawing, opacity: f32) {
        const LEADING: f32 = 1.2;
        let unit = unit(self.frame);
        let palette = self.palette();
        let counter = self.counter_plate();
        let corner = Point::new(self.frame.x + MARGIN * unit, counter.y);
        let (lines, style) = self.title_lines(palette.ink.faded(opacity));
        let Some(widest) = lines
            .iter()
            .map(|line| font::width(line, style))
            .reduce(f32::max)
        else {
            return;
        };
        let text_height = lines.len() as f32 * LEADING * style.size;
        let height = (text_height + unit * PADDING).max(TITLE_HEIGHT * unit);
        backing(
            drawing,
            Rect::new(corner.x, corner.y, widest + 2.0 * PADDING * unit, height),
            unit,
            palette,
            opacity,
        );
        for (index, line) in lines.iter().enumerate() {
            let down = (height - text_height) / 2.0 + (index as f32 + 0.5) * LEADING * style.size;
            drawing.text(corner + vec2(PADDING * unit, down), line, style);
        }
    }

    fn title_lines(&self, color: Rgba) -> (Vec<String>, TextStyle) {
        /// Each size with the lines that it may take.
        const SETTINGS: [(f32, usize); 3] = [(HEADER_TEXT, 1), (SPOKEN_TEXT, 2), (SMALL_TEXT, 3)];
        let room =
            self.counter_plate().x - self.frame.x - 2.0 * (MARGIN + PADDING) * unit(self.frame);
        let title = &self.planned.scene.title;
        let styled = |size: f32| self.style(size, color).bold().aligned(Align::Start);
        let fits = |&(size, most): &(f32, usize)| {
            font::wrap(title, styled(size), room, most + 1).len() <= most
        };
        let (size, most) = SETTINGS
            .into_iter()
            .find(fits)
            .unwrap_or(SETTINGS[SETTINGS.len() - 1]);
        (font::wrap(title, styled(size), room, most), styled(size))
    }

    /// Whether the header has to shorten the title.
    pub fn cuts_title(&self) -> bool {
        let (lines, _) = self.title_lines(Rgba::WHITE);
        lines.last().is_some_and(|line| {
            line.ends_with('…') && !self.planned.scene.title.trim_end().ends_with(line.as_str())
        })
    }

    fn start_note(&self) -> String {
        let solution = &self.planned.runs[0].solution;
        match (solution.analysis(), solution.lower_bound()) {
            (Some(analysis), _) if analysis.f_max() > 0 => {
                format!(
                    "The ringed cars are critical, and set the least time: {}",
                    telling::formula(analysis, solution.bound)
                )
            }
            (_, Some(0)) => "The board is sorted from the start".to_owned(),
            (_, Some(bound)) => telling::road_goal(&self.planned.board).unwrap_or_else(|| {
                format!("No plan can take fewer than {}", counted(bound, "tick"))
            }),
            (_, None) => "No plan can sort this board".to_owned(),
        }
    }

    fn result(&self) -> (String, String) {
        match &self.planned.runs[..] {
            [first, second] if self.planned.sorts() => {
                let bound = first.solution.bound.ticks.max(second.solution.bound.ticks);
                let headline = format!(
                    "{} against {}",
                    counted(first.ticks(), "tick"),
                    grouped(second.ticks())
                );
                (
                    headline,
                    format!("No plan can take fewer than {}.", counted(bound, "tick")),
                )
            }
            runs => {
                let run = runs.iter().find(|run| !run.sorts()).unwrap_or(&runs[0]);
                let Some((units, ticks)) = self.planned.scene.units_in_force().zip(run.makespan())
                else {
                    return (telling::headline(run), telling::verdict(run));
                };
                let verdict = telling::verdict(run);
                let Some((need, fit)) = telling::tightest_fit(self.planned, run) else {
                    let headline =
                        format!("{}: {}", counted(ticks, "tick"), units.time_and_way(ticks));
                    return (
                        headline,
                        format!("{} {verdict}", telling::sentence(&units.conditions())),
                    );
                };
                let headline = if need.fits() == Some(true) {
                    "This plan fits"
                } else {
                    "This plan does not fit"
                };
                (
                    headline.to_owned(),
                    format!("{fit}\n{}. {verdict}", units.in_words(ticks)),
                )
            }
        }
    }
}

/// Names a compared run and gives its makespan, in the room that `panes` leaves above it.
pub fn pane_tag(drawing: &mut Drawing, run: &Run, tick: u32, pane: &Pane, palette: &Palette) {
    /// In sizes of the pane's small text.
    const SIZE: f32 = 1.15;
    const RISE: f32 = 1.6;
    /// The units of its card in one size of small text.
    const TAG_UNITS: f32 = 3.9;

    let is_done = run.makespan().is_some_and(|makespan| tick >= makespan);
    let result = run.makespan().map_or_else(
        || telling::headline(run).to_lowercase(),
        |ticks| counted(ticks, "tick"),
    );
    let words = format!(
        "{} · {result}{}",
        telling::capitalized(run.name()),
        if is_done { " ✓" } else { "" }
    );
    let style = TextStyle::new(
        SIZE * pane.text,
        if is_done { palette.good } else { palette.ink },
    )
    .bold();
    let style = drawing::shrunk(&words, style, pane.safe.width - 2.0 * pane.text);
    let card = Card::of_lines(
        vec![(Line::of(&words, style), style.size)],
        pane.text / TAG_UNITS,
    );
    let top = pane.safe.y - RISE * pane.text - card.height() / 2.0;
    card.draw(
        drawing,
        Point::new(pane.safe.center().x, top),
        palette.surface,
    );
}

//! The words around a run, for videos and presenter mode: title, tick counter, captions and result.

use super::{
    Drawing, Palette, Pane, Rect, Rgba, badges, font,
    shapes::{Align, Point, TextStyle},
};
use crate::{
    scene::Theme,
    show::{Run, Show, telling},
    words::{counted, grouped},
};

/// What is said at one moment. The cards' strengths run from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub struct Hud<'a> {
    pub show: &'a Show,
    pub theme: Theme,
    pub tick: u32,
    pub title_card: f32,
    pub start_card: f32,
    pub result_card: f32,
}

/// A hundredth of the height of a frame of the usual shape.
fn unit(frame: Rect) -> f32 {
    frame.height.min(frame.width * 0.62) / 100.0
}

impl Hud<'_> {
    /// The frame, with the part that the words leave free.
    pub fn stage(frame: Rect) -> Pane {
        let unit = unit(frame);
        Pane {
            rect: frame,
            safe: frame.inset(4.0 * unit, 17.0 * unit, 4.0 * unit, 17.0 * unit),
            text: 2.9 * unit,
        }
    }

    pub fn draw(&self, drawing: &mut Drawing, frame: Rect, panes: &[Pane]) {
        let (show, unit, palette) = (self.show, unit(frame), Palette::of(self.theme));
        // One card leaves before the next arrives, so that words never lie over words.
        let arriving = |strength: f32| (2.0 * strength - 1.0).max(0.0);
        let card = |lines: &[(&str, TextStyle, usize)], at_top: bool, strength: f32| {
            Card::new(lines, frame, at_top, arriving(strength))
        };
        let large = |size: f32, color: Rgba| TextStyle::new(size * unit, color).bold();
        let plain = TextStyle::new(3.3 * unit, palette.muted);

        self.header(drawing, frame, arriving(1.0 - self.title_card));
        let title = [
            (&show.scene.title[..], large(6.2, palette.ink), 1),
            (&show.scene.description[..], plain, 2),
        ];
        card(&title, false, self.title_card).draw(drawing, palette);
        if self.result_card > 0.0 {
            let (headline, verdict) = self.result();
            let color = if show.sorts() {
                palette.ink
            } else {
                palette.conflict
            };
            card(
                &[(&headline, large(5.6, color), 1), (&verdict, plain, 2)],
                false,
                self.result_card,
            )
            .draw(drawing, palette);
        }
        let spoken = TextStyle::new(3.8 * unit, palette.ink);
        if self.start_card > 0.0 {
            card(&[(&self.start_note(), spoken, 2)], false, self.start_card).draw(drawing, palette);
        }
        if let Some(caption) = show.caption_at(self.tick) {
            // An earlier caption makes way for the result, and one for the last tick stands clear of it.
            let is_final = show.sorts()
                && self.tick >= show.ticks()
                && show
                    .scene
                    .video
                    .captions
                    .iter()
                    .any(|caption| caption.tick == show.ticks());
            let hidden = (self.title_card + self.start_card).max(if is_final {
                0.0
            } else {
                self.result_card
            });
            card(&[(caption, spoken, 2)], is_final, 1.0 - hidden).draw(drawing, palette);
        }
        for (run, pane) in show.runs.iter().zip(panes).filter(|_| panes.len() > 1) {
            pane_tag(drawing, run, self.tick, pane, palette);
        }
    }

    fn header(&self, drawing: &mut Drawing, frame: Rect, opacity: f32) {
        let (show, unit, palette) = (self.show, unit(frame), Palette::of(self.theme));
        let large = TextStyle::new(4.6 * unit, palette.ink.faded(opacity))
            .bold()
            .aligned(Align::Start);
        let small = TextStyle::new(3.1 * unit, palette.muted.faded(opacity)).aligned(Align::Start);
        let counter = |tick: u32| format!("Tick {} of {}", grouped(tick), grouped(show.ticks()));
        let phase = show.longest().plan.phase_at(self.tick).to_string();
        let widest = counter(show.ticks()).replace(|c: char| c.is_ascii_digit(), "4");
        let width = font::width(&widest, large).max(font::width(&phase, small)) + 4.8 * unit;
        let plate = Rect::new(
            frame.right() - 3.0 * unit - width,
            frame.y + 3.0 * unit,
            width,
            13.0 * unit,
        );
        backing(drawing, plate, unit, palette, opacity);
        drawing.text(
            Point::new(plate.x + 2.4 * unit, plate.y + 4.3 * unit),
            counter(self.tick.min(show.ticks())),
            large,
        );
        drawing.text(
            Point::new(plate.x + 2.4 * unit, plate.y + 9.4 * unit),
            phase,
            small,
        );

        for title in font::wrap(&show.scene.title, large, plate.x - frame.x - 11.0 * unit, 1) {
            let plate = Rect::new(
                frame.x + 3.0 * unit,
                plate.y,
                font::width(&title, large) + 4.8 * unit,
                8.6 * unit,
            );
            backing(drawing, plate, unit, palette, opacity);
            drawing.text(
                Point::new(plate.x + 2.4 * unit, plate.center().y),
                title,
                large,
            );
        }
    }

    fn start_note(&self) -> String {
        let solution = &self.show.runs[0].solution;
        match (solution.analysis(), solution.lower_bound()) {
            (Some(analysis), _) if analysis.f_max() > 0 => {
                format!(
                    "The ringed vehicles are critical: {}",
                    telling::formula(analysis)
                )
            }
            (_, Some(0)) => "The board is sorted from the start".to_owned(),
            (_, Some(bound)) => format!("No plan can take fewer than {}", counted(bound, "tick")),
            (_, None) => "No plan can sort this board".to_owned(),
        }
    }

    fn result(&self) -> (String, String) {
        match &self.show.runs[..] {
            [first, second] if self.show.sorts() => {
                let bound = first.solution.bound.ticks.max(second.solution.bound.ticks);
                let headline = format!(
                    "{} against {}",
                    counted(first.plan.ticks(), "tick"),
                    grouped(second.plan.ticks())
                );
                (
                    headline,
                    format!("No plan can take fewer than {}.", counted(bound, "tick")),
                )
            }
            runs => {
                let run = runs.iter().find(|run| !run.sorts()).unwrap_or(&runs[0]);
                (telling::headline(run), telling::verdict(run))
            }
        }
    }
}

/// Names a compared run and gives its makespan, in the room that `panes` leaves above it.
pub fn pane_tag(drawing: &mut Drawing, run: &Run, tick: u32, pane: &Pane, palette: &Palette) {
    let done = run.sorts() && tick >= run.plan.ticks();
    let result = if run.sorts() {
        counted(run.plan.ticks(), "tick")
    } else {
        telling::headline(run).to_lowercase()
    };
    let words = format!(
        "{} · {result}{}",
        telling::capitalized(run.name),
        if done { " ✓" } else { "" }
    );
    let style = TextStyle::new(
        1.15 * pane.text,
        if done { palette.good } else { palette.ink },
    )
    .bold();
    let style = badges::shrunk(&words, style, pane.safe.width - 2.0 * pane.text);
    let center = Point::new(pane.safe.center().x, pane.safe.y - 1.6 * pane.text);
    let plate = Rect::around(
        center,
        font::width(&words, style) + 1.6 * pane.text,
        2.2 * pane.text,
    );
    backing(drawing, plate, pane.text / 2.9, palette, 1.0);
    drawing.text(center, words, style);
}

fn backing(drawing: &mut Drawing, plate: Rect, unit: f32, palette: &Palette, opacity: f32) {
    drawing.fill(plate, 1.6 * unit, palette.surface.faded(opacity));
}

/// Centred lines on a plate at the top or the bottom of the frame.
struct Card {
    lines: Vec<(String, TextStyle)>,
    plate: Rect,
    unit: f32,
    opacity: f32,
}

impl Card {
    const LEADING: f32 = 1.25;

    /// Each part is its text, its style and the most lines it may take; long text is set smaller before it is cut.
    fn new(parts: &[(&str, TextStyle, usize)], frame: Rect, at_top: bool, opacity: f32) -> Self {
        let (unit, mut lines) = (unit(frame), Vec::new());
        for &(text, style, most) in parts.iter().filter(|_| opacity > 0.0) {
            let wrapped = |scale: f32| {
                let style = TextStyle {
                    size: style.size * scale,
                    color: style.color.faded(opacity),
                    ..style
                };
                let most = most + usize::from(scale < 0.7);
                (
                    font::wrap(text, style, frame.width - 16.0 * unit, most),
                    style,
                )
            };
            let is_whole = |(lines, _): &(Vec<String>, _)| {
                lines.last().is_none_or(|line| !line.ends_with('…'))
            };
            let (texts, style) = [1.0, 0.8]
                .into_iter()
                .map(wrapped)
                .find(is_whole)
                .unwrap_or_else(|| wrapped(0.66));
            lines.extend(texts.into_iter().map(|text| (text, style)));
        }
        let width = lines
            .iter()
            .map(|(text, style)| font::width(text, *style))
            .fold(0.0, f32::max)
            + 6.0 * unit;
        let height = lines
            .iter()
            .map(|(_, style)| style.size * Self::LEADING)
            .sum::<f32>()
            + 3.0 * unit;
        let top = if at_top {
            frame.y + 17.0 * unit
        } else {
            frame.bottom() - 2.5 * unit - height
        };
        Self {
            lines,
            plate: Rect::new(frame.center().x - width / 2.0, top, width, height),
            unit,
            opacity,
        }
    }

    fn draw(&self, drawing: &mut Drawing, palette: &Palette) {
        if !self.lines.is_empty() {
            backing(drawing, self.plate, self.unit, palette, self.opacity);
        }
        let mut top = self.plate.y + 1.5 * self.unit;
        for (text, style) in &self.lines {
            drawing.text(
                Point::new(
                    self.plate.center().x,
                    top + style.size * Self::LEADING / 2.0,
                ),
                text,
                *style,
            );
            top += style.size * Self::LEADING;
        }
    }
}

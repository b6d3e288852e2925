//! The card at the end of a talk's puzzles, with each one's ticks and hints.

use super::features::{
    memory::{Remembered, Solved},
    presenting::Presenter,
};
use crate::render::drawing::{Align, Drawing, Palette, Point, Rect, TextStyle, font};
use crate::support::words::counted;

/// The sizes of the heading and of all other text.
const TEXT: [f32; 2] = [18.0, 12.0];
const LINE_HEIGHT: f32 = 22.0;
const MARGIN: f32 = 10.0;
/// From the right margin, where the columns of ticks, of the fewest possible and of hints end.
const COLUMNS: [f32; 3] = [88.0, 42.0, 0.0];
/// The room that those columns take from a puzzle's title.
const NUMBERS_WIDTH: f32 = 118.0;
/// The most lines of a puzzle's title.
const TITLE_LINES: usize = 2;
/// The width of the card as a picture.
pub const WIDTH: f32 = 380.0;

/// One puzzle's result.
struct Entry {
    /// The puzzle's number and title.
    title: String,
    best: Option<Solved>,
    minimum: u32,
}

impl Entry {
    fn is_perfect(&self) -> bool {
        self.best.is_some_and(|best| best.ticks == self.minimum)
    }
}

fn entries(presenter: &Presenter, memory: &Remembered) -> Vec<Entry> {
    let puzzles = presenter.puzzles().into_iter().zip(1..);
    let entries = puzzles.map(|((_, planned), number)| Entry {
        title: format!("{number}. {}", planned.scene.title),
        best: memory.kept(planned).best,
        minimum: planned.runs[0].solution.bound.ticks,
    });
    entries.collect()
}

fn headings(entries: &[Entry]) -> [String; 2] {
    let perfect = entries.iter().filter(|entry| entry.is_perfect()).count();
    let hints: u32 = entries
        .iter()
        .filter_map(|entry| Some(entry.best?.hints))
        .sum();
    [
        format!("{perfect} of {} at their best", entries.len()),
        format!("lanesort puzzles, with {}", counted(hints, "hint")),
    ]
}

/// What the card says, for a screen reader.
pub fn in_words(presenter: &Presenter, memory: &Remembered) -> String {
    let entries = entries(presenter, memory);
    let sentence = |Entry {
                        title,
                        best,
                        minimum,
                    }: &Entry| match best {
        Some(best) => format!(
            "{title}: {}, where the best is {minimum}, with {}",
            counted(best.ticks, "tick"),
            counted(best.hints, "hint")
        ),
        None => format!("{title}: not solved"),
    };
    Vec::from_iter(
        headings(&entries)
            .into_iter()
            .chain(entries.iter().map(sentence)),
    )
    .join(". ")
}

pub fn card(presenter: &Presenter, memory: &Remembered, width: f32, palette: &Palette) -> Drawing {
    let entries = entries(presenter, memory);
    let plain = TextStyle::new(TEXT[1], palette.ink).aligned(Align::Start);
    let tinted = |color| TextStyle { color, ..plain };
    let wrapped = |title: &str| {
        font::wrap(
            title,
            plain,
            width - 2.0 * MARGIN - NUMBERS_WIDTH,
            TITLE_LINES,
        )
    };
    let middle = |line: usize| MARGIN + (line as f32 + 0.5) * LINE_HEIGHT;
    let lines: usize = entries
        .iter()
        .map(|entry| wrapped(&entry.title).len())
        .sum();
    let mut drawing = Drawing::sheet(width, middle(lines + 3) + MARGIN, palette.surface);
    let [heading, subheading] = headings(&entries);
    let large = TextStyle::new(TEXT[0], palette.ink).aligned(Align::Start);
    drawing.text(Point::new(MARGIN, middle(0)), heading, large.bold());
    drawing.text(Point::new(MARGIN, middle(1)), subheading, plain);

    let header = (
        "Puzzle",
        ["ticks", "best", "hints"].map(str::to_owned),
        palette.muted,
    );
    let rows = entries.iter().map(|entry| match entry.best {
        Some(best) => (
            entry.title.as_str(),
            [best.ticks, entry.minimum, best.hints].map(|number| number.to_string()),
            if entry.is_perfect() {
                palette.good
            } else {
                palette.back
            },
        ),
        None => (
            entry.title.as_str(),
            ["–", "", ""].map(str::to_owned),
            palette.muted,
        ),
    });
    let mut line = 2;
    for (index, (title, cells, color)) in [header].into_iter().chain(rows).enumerate() {
        let title = wrapped(title);
        if index % 2 == 1 {
            let stripe = Rect::new(
                MARGIN / 2.0,
                middle(line) - LINE_HEIGHT / 2.0,
                width - MARGIN,
                title.len() as f32 * LINE_HEIGHT,
            );
            drawing.fill(stripe, MARGIN / 2.0, palette.paper);
        }
        for (text, inset) in cells.into_iter().zip(COLUMNS) {
            drawing.text(
                Point::new(width - MARGIN - inset, middle(line)),
                text,
                tinted(color).aligned(Align::End),
            );
        }
        for text in title {
            drawing.text(Point::new(MARGIN, middle(line)), text, tinted(color));
            line += 1;
        }
    }
    drawing
}

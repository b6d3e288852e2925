//! The card at the end of a talk's puzzles, with each one's ticks and hints.

use super::features::{memory::Remembered, presenting::Presenter};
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
/// The width of the card as a picture.
pub const WIDTH: f32 = 380.0;

pub fn card(presenter: &Presenter, memory: &Remembered, width: f32, palette: &Palette) -> Drawing {
    let puzzles = presenter.puzzles();
    let line = |number: usize| MARGIN + (number as f32 + 0.5) * LINE_HEIGHT;
    let mut drawing = Drawing::sheet(width, line(puzzles.len() + 3) + MARGIN, palette.surface);
    let plain = TextStyle::new(TEXT[1], palette.ink).aligned(Align::Start);
    let row = |drawing: &mut Drawing,
               number: usize,
               title: &str,
               cells: [String; 3],
               style: TextStyle| {
        let title = font::wrap(title, style, width - 2.0 * MARGIN - NUMBERS_WIDTH, 1).concat();
        drawing.text(Point::new(MARGIN, line(number)), title, style);
        for (text, inset) in cells.into_iter().zip(COLUMNS) {
            let end = Point::new(width - MARGIN - inset, line(number));
            drawing.text(end, text, style.aligned(Align::End));
        }
    };
    let tinted = |color| TextStyle { color, ..plain };
    let headings = ["ticks", "best", "hints"].map(str::to_owned);
    row(&mut drawing, 2, "Puzzle", headings, tinted(palette.muted));
    let (mut perfect, mut hints) = (0, 0);
    for (index, (_, planned)) in puzzles.iter().enumerate() {
        let best = memory.kept(planned).best;
        let least = planned.runs[0].solution.bound.ticks;
        let (cells, color) = match best {
            Some(best) => (
                [best.ticks, least, best.hints].map(|number| number.to_string()),
                if best.ticks == least {
                    palette.good
                } else {
                    palette.back
                },
            ),
            None => (["–", "", ""].map(str::to_owned), palette.muted),
        };
        perfect += usize::from(best.is_some_and(|best| best.ticks == least));
        hints += best.map_or(0, |best| best.hints);
        if index % 2 == 0 {
            let middle = Point::new(width / 2.0, line(index + 3));
            let stripe = Rect::around(middle, width - MARGIN, LINE_HEIGHT);
            drawing.fill(stripe, MARGIN / 2.0, palette.paper);
        }
        let title = format!("{}. {}", index + 1, planned.scene.title);
        row(&mut drawing, index + 3, &title, cells, tinted(color));
    }
    let heading = format!("{perfect} of {} at their best", puzzles.len());
    let large = TextStyle::new(TEXT[0], palette.ink).aligned(Align::Start);
    drawing.text(Point::new(MARGIN, line(0)), heading, large.bold());
    let subheading = format!("lanesort puzzles, with {}", counted(hints, "hint"));
    drawing.text(Point::new(MARGIN, line(1)), subheading, plain);
    drawing
}

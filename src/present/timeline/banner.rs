//! What stands above the road during an explanation: a title, a formula, or a small queue.

use super::{
    card::{self, Card, Paragraph, backing},
    lesson::QUEUE_TICKS,
    typeset::Line,
};
use crate::render::drawing::{
    self, Align, Drawing, Livery, Palette, Point, Rect, Symbol, TextStyle,
};
use crate::scene::explain::{Banner, Term};
use crate::scene::planned::{Place, between, ease};
use crate::sorting::model::{Board, Color, Move};
use crate::sorting::planner::{self, Options, Plan};
use emath::vec2;
use std::sync::LazyLock;

/// Sizes are in hundredths of a frame's height, as [`unit`] gives them.
const FORMULA_SIZE: f32 = 6.4;
const FORMULA_SIZE_OVER_NOTES: f32 = 5.0;
const NOTE_SIZE: f32 = 3.2;
const QUEUE_CELL: f32 = 9.0;
const QUEUE_PADDING: f32 = 2.0;
const QUEUE_CARS: u32 = 3;
const PASSING_CELL: f32 = 5.6;
/// One queue, without and with a car to pass, each with its caption.
const PASSING_BOARDS: [(&str, &str); 2] = [
    ("RRRR....", "Four cars alone"),
    ("RRRRB...", "With one car to pass"),
];

/// Draws at the top of `area`, no wider than it.
pub fn draw(
    drawing: &mut Drawing,
    banner: &Banner,
    board: &Board,
    area: Rect,
    frame: Rect,
    palette: &Palette,
) {
    let unit = card::unit(frame);
    let top = Point::new(area.center().x, area.y);
    match banner {
        Banner::Blank | Banner::Countdown(_) => {}
        &Banner::Passing { color, ticks } => {
            passing(drawing, board, color, ticks, area, unit, palette)
        }
        Banner::Title(text) => {
            let style = TextStyle::new(FORMULA_SIZE * unit, palette.ink).bold();
            Card::new(
                &[Paragraph {
                    text,
                    style,
                    lines: 1,
                }],
                frame,
                1.0,
            )
            .draw(drawing, top, palette.surface);
        }
        &Banner::Queue { ticks } => {
            let is_plain = board.goal().wall(Color::RED).is_some() && board.has_color(Color::RED);
            let paint = if is_plain {
                palette.vehicle(board, Color::RED)
            } else {
                palette.muted
            };
            queue(
                drawing,
                ticks,
                Livery {
                    paint,
                    symbol: Symbol::Arrow(Move::Right),
                    outline: None,
                },
                top,
                unit,
                palette,
            )
        }
        Banner::Formula { terms, notes } => {
            let natural = formula(terms, notes, unit, palette);
            let fitting = formula(
                terms,
                notes,
                unit * (area.width / natural.width()).min(1.0),
                palette,
            );
            fitting.draw(drawing, top, palette.surface);
        }
    }
}

fn formula(terms: &[Term], notes: &[Vec<Term>], unit: f32, palette: &Palette) -> Card {
    let set = |terms: &[Term], size: f32| {
        let mut line = Line::default();
        for term in terms {
            line.add(
                &term.text,
                TextStyle::new(size * unit, palette.writing(term.ink)).bold(),
            );
        }
        (line, size * unit)
    };
    let mut lines = vec![set(
        terms,
        if notes.is_empty() {
            FORMULA_SIZE
        } else {
            FORMULA_SIZE_OVER_NOTES
        },
    )];
    lines.extend(notes.iter().map(|note| set(note, NOTE_SIZE)));
    Card::of_lines(lines, unit)
}

/// Cars nose to tail on one row. Each sets off a tick after the one ahead, and says so.
fn queue(
    drawing: &mut Drawing,
    ticks: f64,
    livery: Livery,
    top: Point,
    unit: f32,
    palette: &Palette,
) {
    /// The share of each tick in which the cars move; they rest for the remainder.
    const MOVING: f64 = 0.55;
    const COUNTER_WIDTH: f32 = 16.0;
    let cell = QUEUE_CELL * unit;
    let padding = QUEUE_PADDING * unit;
    let columns = QUEUE_CARS + QUEUE_TICKS as u32;
    let width = columns as f32 * cell + COUNTER_WIDTH * unit + 2.0 * padding;
    let plate = Rect::new(
        top.x - width / 2.0,
        top.y,
        width,
        cell + 2.0 * padding + NOTE_SIZE * unit,
    );
    backing(drawing, plate, unit, palette, 1.0);
    let center = |column: f32| {
        Point::new(
            plate.x + padding + (column + 0.5) * cell,
            plate.y + padding + cell / 2.0,
        )
    };
    for column in 0..columns {
        drawing.outline(
            Rect::around(center(column as f32), cell, cell),
            0.0,
            unit / 4.0,
            palette.rule,
        );
    }
    let driven = ticks.floor() + ease(ticks.fract() / MOVING);
    let note = TextStyle::new(0.85 * NOTE_SIZE * unit, palette.back).bold();
    for place in 0..QUEUE_CARS {
        let advance = (driven - f64::from(place)).max(0.0) as f32;
        let at = center((QUEUE_CARS - 1 - place) as f32 + advance);
        drawing::marker(drawing, at, cell, livery);
        if advance == 0.0 && place > 0 {
            drawing.text(at + vec2(0.0, cell / 2.0 + note.size), "waits", note);
        }
    }
    let counter = TextStyle::new(1.25 * NOTE_SIZE * unit, palette.ink)
        .bold()
        .aligned(Align::Start);
    let beside = center(columns as f32 - 0.5) + vec2(padding, 0.0);
    drawing.text(beside, format!("Tick {}", ticks.ceil()), counter);
}

/// The optimal plans of two small boards side by side. For a blue queue they are mirrored.
fn passing(
    drawing: &mut Drawing,
    board: &Board,
    color: Color,
    ticks: f64,
    area: Rect,
    unit: f32,
    palette: &Palette,
) {
    static PLANS: LazyLock<[Plan; 2]> = LazyLock::new(|| {
        let plan = |text: &str| {
            planner::solve(&text.parse().ok()?, &Options::default())
                .ok()?
                .plan()
                .cloned()
        };
        PASSING_BOARDS.map(|(text, _)| plan(text).expect("a bottom-row start has a plan"))
    });
    let columns = PLANS[0].start().columns();
    let natural = 2.0 * (columns as f32 * PASSING_CELL + 3.0 * QUEUE_PADDING);
    let unit = unit.min(area.width / natural);
    let cell = PASSING_CELL * unit;
    let padding = QUEUE_PADDING * unit;
    let width = columns as f32 * cell + 2.0 * padding;
    let lefts = [
        area.center().x - width - padding / 2.0,
        area.center().x + padding / 2.0,
    ];
    for ((plan, (_, name)), left) in PLANS.iter().zip(PASSING_BOARDS).zip(lefts) {
        let plate = Rect::new(
            left,
            area.y,
            width,
            2.0 * cell + 1.5 * padding + NOTE_SIZE * unit,
        );
        backing(drawing, plate, unit, palette, 1.0);
        let center = |(column, row): Place| {
            let column = if color == Color::RED {
                column
            } else {
                f64::from(columns + 1) - column
            };
            Point::new(
                left + padding + (column as f32 - 0.5) * cell,
                plate.y + padding / 2.0 + (2.5 - row as f32) * cell,
            )
        };
        for at in plan.start().size().iter() {
            drawing.outline(
                Rect::around(center((at.column.into(), at.row.into())), cell, cell),
                0.0,
                unit / 4.0,
                palette.rule,
            );
        }
        let [from, to] = [ticks as u32, ticks as u32 + 1].map(|tick| plan.cells_at(tick));
        for (index, vehicle) in plan.start().vehicles().iter().enumerate() {
            let paint = if (vehicle.color == Color::RED) == (color == Color::RED) {
                Color::RED
            } else {
                Color::BLUE
            };
            drawing::marker(
                drawing,
                center(between(from[index], to[index], ticks.fract())),
                cell,
                palette.livery(board, paint),
            );
        }
        let style = TextStyle::new(NOTE_SIZE * unit, palette.ink).bold();
        let under = Point::new(
            plate.center().x,
            plate.bottom() - padding / 2.0 - style.size / 2.0,
        );
        drawing.text(under, format!("{name}: {} ticks", plan.ticks()), style);
    }
}

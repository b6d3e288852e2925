//! The paper's look: a grid, and triangles that point where they want to go.

use emath::vec2;
use std::ops::RangeInclusive;

use super::{
    charts, font,
    grid::Grid,
    livery::{Livery, Symbol},
    palette::{Palette, Rgba},
    shapes::{Drawing, Point, Rect, TextStyle},
};
use crate::scene::file::{Road, Theme};
use crate::scene::planned::{Badge, Bin, Ink, Mark, ShownRun, signs};
use crate::sorting::model::Move;

/// Pixels of a cell below which vehicles are counted in bars instead of drawn, and the width of a bar.
const SMALLEST_CELL: f64 = 3.0;
const BAR_WIDTH: f32 = 4.0;
/// Pixels of a cell from which it has its full rules and round corners, and from which lanes are dashed.
const CLEAR_CELL: f32 = 16.0;
const DASHED_CELL: f32 = 34.0;
/// The least widths of a rule and of a bold line, in pixels.
const HAIRLINE: f32 = 0.7;
const BOLD_LINE: f32 = 1.5;

/// Lengths are in cells from here on.
const RULE: f32 = 1.0 / 60.0;
const WALL: f32 = 0.06;
const DASH: f32 = 0.4;
const TRAIL: f32 = 0.1;
const RING: f32 = 0.88;
const RING_CORNER: f32 = 0.16;
const RING_LINE: f32 = 0.05;
const BOUNDARY_LINE: f32 = 0.08;
/// A vehicle that points right, and how much of each side its corners round off.
const TRIANGLE: [(f32, f32); 3] = [(0.38, 0.0), (-0.3, 0.37), (-0.3, -0.37)];
const ROUNDING: f32 = 0.13;
/// In a cell of less than so many sizes of the least text, a vehicle is this much larger, to be seen.
const SMALL_CELL: f32 = 1.6;
const SMALL_MARKER: f32 = 1.2;
/// The share of a marker that lies inside its outline.
const OUTLINED: f32 = 0.78;
const DISC: f32 = 0.33;
const SQUARE: f32 = 0.7;
const CROSS: f32 = 0.32;
const LETTER: f32 = 0.38;
const LARGEST_LETTER: f32 = 0.75;
const HAZARD_LAMP: f32 = 0.085;
const HAZARD_GLOW: f32 = 0.15;

/// How strongly a mark's colour shows.
const LIT_COLUMN: f32 = 0.24;
const LIT_SPAN: f32 = 0.14;
const LIT_RING: f32 = 0.14;
const FAINT: f32 = 0.3;
const LANE_LINE: f32 = 0.55;
/// A critical vehicle's value, on its red or blue.
const PALE_AMBER: Rgba = Rgba::hex(0xffe9a8);

/// The cells and vehicles that show in the grid's window. Text is at least `least_text` large, or left out.
pub(super) struct BoardPainter<'a> {
    pub shown: &'a ShownRun<'a>,
    pub marks: &'a [Mark],
    pub grid: &'a Grid,
    pub least_text: f32,
}

impl BoardPainter<'_> {
    fn palette(&self) -> &'static Palette {
        Palette::of(self.shown.theme)
    }

    /// The vehicles that are drawn.
    pub fn vehicles(&self) -> impl Iterator<Item = usize> {
        let (columns, rows) = self.grid.visible();
        let near = rows.start().saturating_sub(1)..=rows.end().saturating_add(1);
        let cells = &self.shown.snapshot.cells;
        let is_drawn = self.grid.cell_width >= SMALLEST_CELL;
        let in_columns = self.shown.vehicles_in(&columns);
        in_columns.filter(move |&vehicle| is_drawn && near.contains(&cells[vehicle].row))
    }

    /// The square that a vehicle keeps to.
    pub fn bounds(&self, vehicle: usize) -> Rect {
        let side = RING * self.grid.cell();
        Rect::around(self.grid.point(self.shown.position(vehicle)), side, side)
    }

    pub fn draw(&self, drawing: &mut Drawing) {
        let Self { shown, grid, .. } = *self;
        let palette = self.palette();
        let (columns, rows) = grid.visible();
        if columns.is_empty() || rows.is_empty() {
            return;
        }
        let area = grid.shown_area();
        drawing.fill(area, 0.0, palette.surface);
        if grid.cell_width < SMALLEST_CELL {
            let bars = ((area.width / BAR_WIDTH) as usize).clamp(1, columns.clone().count());
            let bins = Bin::count(shown.board(), &shown.snapshot.cells, &columns, bars);
            return charts::density(drawing, area, &bins, palette.bins(shown.board()));
        }
        for mark in self.marks {
            self.light(drawing, mark, &rows);
        }
        self.rules(drawing, &columns, &rows);
        for mark in self.marks {
            self.under_vehicles(drawing, mark);
        }
        let scale = if grid.cell() < SMALL_CELL * self.least_text {
            SMALL_MARKER
        } else {
            1.0
        };
        let letter = (LETTER * grid.cell()).max(self.least_text);
        let letter = Some(letter).filter(|&letter| letter <= LARGEST_LETTER * grid.cell());
        let board = shown.board();
        // A value takes the place of a letter. Under the paper's goal red and blue have none, and may have very many values.
        let valued: Vec<usize> = self
            .marks
            .iter()
            .filter_map(|mark| match *mark {
                Mark::Badge {
                    vehicle,
                    badge: Badge::Value,
                    ..
                } if board.goal().wall(board.vehicles()[vehicle].color).is_none() => Some(vehicle),
                _ => None,
            })
            .collect();
        for vehicle in self.vehicles() {
            let livery = palette.livery_of(shown, vehicle);
            lettered_marker(
                drawing,
                self.bounds(vehicle).center(),
                scale * grid.cell(),
                livery,
                letter.filter(|_| !valued.contains(&vehicle)),
            );
        }
        for cell in board
            .fixed()
            .iter()
            .filter(|cell| columns.contains(&cell.column) && rows.contains(&cell.row))
        {
            marker(
                drawing,
                grid.point((cell.column.into(), cell.row.into())),
                grid.cell(),
                Livery::FIXED,
            );
        }
        for mark in self.marks {
            self.over_vehicles(drawing, mark);
        }
    }

    fn light(&self, drawing: &mut Drawing, mark: &Mark, rows: &RangeInclusive<u32>) {
        let area = |columns: &RangeInclusive<u32>| self.grid.area(columns, rows);
        let palette = self.palette();
        let (lit, color, strength) = match *mark {
            Mark::Lanes {
                ref columns,
                rows: last,
                color,
            } => (
                self.grid
                    .area(columns, &(*rows.start()..=last.min(*rows.end()))),
                palette.sign(self.shown.board(), color).ink(),
                LIT_SPAN,
            ),
            Mark::Count { column, ink, .. } => {
                (area(&(column..=column)), palette.mark(ink), LIT_COLUMN)
            }
            Mark::Span {
                ref columns, ink, ..
            } => (area(columns), palette.mark(ink), LIT_SPAN),
            Mark::Cell { cell, ink } => {
                let lit = self
                    .grid
                    .area(&(cell.column..=cell.column), &(cell.row..=cell.row));
                (lit, palette.mark(ink), LIT_COLUMN)
            }
            _ => return,
        };
        drawing.fill(
            lit.within(self.grid.window),
            0.0,
            palette.surface.mixed(color, strength),
        );
        if let Mark::Lanes {
            ref columns,
            color: None,
            ..
        } = *mark
        {
            // A stroke through each cell tells a closed lane from a reserved one without colour.
            let line = (RULE * self.grid.cell()).max(HAIRLINE);
            for (column, row) in columns
                .clone()
                .flat_map(|column| rows.clone().map(move |row| (column, row)))
            {
                let [_, from, _, to] = self
                    .grid
                    .area(&(column..=column), &(row..=row))
                    .within(self.grid.window)
                    .corners();
                drawing.line([from, to], line, palette.surface.mixed(color, LANE_LINE));
            }
        }
    }

    /// Cell borders, with dashes between the lanes.
    fn rules(
        &self,
        drawing: &mut Drawing,
        columns: &RangeInclusive<u32>,
        rows: &RangeInclusive<u32>,
    ) {
        let grid = self.grid;
        let palette = self.palette();
        let area = grid.shown_area();
        let cell = grid.cell();
        let thin = (RULE * cell).max(HAIRLINE);
        let faint = palette
            .surface
            .mixed(palette.rule, (cell / CLEAR_CELL).min(1.0));
        let lane_line = palette.rule.mixed(palette.muted, LANE_LINE);
        let is_dashed = |road: Road| self.shown.road == road && cell >= DASHED_CELL;
        for column in columns.clone().skip(1) {
            let border = f64::from(column) - 0.5;
            let x = grid.point((border, 1.0)).x;
            drawing.fill(
                Rect::new(x - thin / 2.0, area.y, thin, area.height),
                0.0,
                faint,
            );
            for row in rows.clone().filter(|_| is_dashed(Road::Across)) {
                let dash = Rect::around(grid.point((border, row.into())), 2.0 * thin, DASH * cell);
                drawing.fill(dash, 0.0, lane_line);
            }
        }
        for row in rows.clone().skip(1) {
            let border = f64::from(row) - 0.5;
            let y = grid.point((1.0, border)).y;
            drawing.fill(
                Rect::new(area.x, y - thin / 2.0, area.width, thin),
                0.0,
                faint,
            );
            for column in columns.clone().filter(|_| is_dashed(Road::Along)) {
                let center = grid.point((column.into(), border));
                drawing.fill(
                    Rect::around(center, DASH * cell, 2.0 * thin),
                    0.0,
                    lane_line,
                );
            }
        }
    }

    /// The board's sides, where they show. A wall has the colour of those who are heading for it.
    pub fn walls(&self, drawing: &mut Drawing) {
        let grid = self.grid;
        let palette = self.palette();
        let area = grid.shown_area();
        let whole = grid.area(&(1..=grid.size.columns), &(1..=grid.size.rows));
        let edge = BOLD_LINE * (RULE * grid.cell()).max(HAIRLINE);
        let wall = (WALL * grid.cell()).max(BOLD_LINE);
        let is_shown = |own: f32, shown: f32| (own - shown).abs() < 1.0 && area.height > 0.0;
        for (own, y) in [(whole.y, area.y), (whole.bottom(), area.bottom())] {
            if is_shown(own, y) {
                let line = Rect::new(area.x, y - edge / 2.0, area.width, edge);
                drawing.fill(line, 0.0, palette.muted);
            }
        }
        let board = self.shown.board();
        let signs = signs(board);
        let paint = |side: Move| {
            let exit = signs.iter().find(|sign| sign.exit == Some(side));
            exit.map_or(palette.muted, |sign| palette.sign(board, sign.color).ink())
        };
        let upright = |x: f32| Rect::new(x, area.y - edge / 2.0, wall, area.height + edge);
        if is_shown(whole.x, area.x) {
            drawing.fill(upright(area.x - wall), 0.0, paint(Move::Left));
        }
        if is_shown(whole.right(), area.right()) {
            drawing.fill(upright(area.right()), 0.0, paint(Move::Right));
        }
    }

    fn ring(&self, drawing: &mut Drawing, frame: Rect, color: Rgba) {
        let cell = self.grid.cell();
        let line = (RING_LINE * cell).max(BOLD_LINE);
        drawing.fill(frame, RING_CORNER * cell, color.faded(LIT_RING));
        drawing.outline(frame, RING_CORNER * cell, line, color);
    }

    fn under_vehicles(&self, drawing: &mut Drawing, mark: &Mark) {
        let Self { shown, grid, .. } = *self;
        let palette = self.palette();
        let cell = grid.cell();
        match *mark {
            Mark::Trail { vehicle } => {
                let places = shown.trail(vehicle).into_iter();
                let points: Vec<Point> = places.map(|place| grid.point(place)).collect();
                let color = palette.livery_of(shown, vehicle).ink();
                drawing.line(points, TRAIL * cell, color.faded(FAINT));
            }
            Mark::Ring { vehicle, ink } => {
                self.ring(drawing, self.bounds(vehicle), palette.mark(ink));
            }
            Mark::Cell { cell: lit, ink } => {
                let area = grid.area(&(lit.column..=lit.column), &(lit.row..=lit.row));
                let line = (RING_LINE * cell / 2.0).max(HAIRLINE);
                drawing.outline(area.grown(-line), 0.0, line, palette.mark(ink));
            }
            Mark::Boundary { column, ink, .. } => {
                let area = grid.shown_area();
                let x = grid.point((f64::from(column) + 0.5, 1.0)).x;
                let width = (BOUNDARY_LINE * cell).max(2.0 * BOLD_LINE);
                let line = Rect::around(Point::new(x, area.center().y), width, area.height);
                drawing.fill(line, 0.0, palette.mark(ink));
            }
            _ => {}
        }
    }

    fn over_vehicles(&self, drawing: &mut Drawing, mark: &Mark) {
        match *mark {
            Mark::Hazard { vehicle } => self.hazard_lights(drawing, vehicle),
            Mark::Badge {
                vehicle,
                badge: badge @ (Badge::Value | Badge::Label),
                ref text,
                ink,
            } => self.number(drawing, vehicle, badge, text, ink),
            _ => {}
        }
    }

    /// The lamps stay lit between blinks, so that a paused picture has them too.
    fn hazard_lights(&self, drawing: &mut Drawing, vehicle: usize) {
        let cell = self.grid.cell();
        let amber = Palette::of(Theme::Night).back;
        let glow = amber.faded(FAINT * (1.0 + self.shown.drive.blink()));
        for corner in self.bounds(vehicle).grown(-HAZARD_LAMP * cell).corners() {
            drawing.disc(corner, HAZARD_GLOW * cell, glow);
            drawing.disc(corner, HAZARD_LAMP * cell, self.palette().back);
        }
    }

    /// A value in the vehicle's broad end, or a label in the corner over its tip.
    fn number(&self, drawing: &mut Drawing, vehicle: usize, badge: Badge, text: &str, ink: Ink) {
        /// The place on a vehicle that points right, the size, and the room.
        const VALUE: (Point, f32, f32) = (Point::new(-0.08, 0.0), 0.3, 0.46);
        const LABEL: (Point, f32, f32) = (Point::new(0.27, -0.3), 0.22, 0.44);
        /// The least text may pass its room by this much before it is left out.
        const OVERFLOW: f32 = 1.3;
        let cell = self.grid.cell();
        let livery = self.palette().livery_of(self.shown, vehicle);
        let ((offset, size, room), color) = match (badge, ink, livery.paint.contrasting()) {
            (Badge::Value, Ink::Critical, Rgba::WHITE) => (VALUE, PALE_AMBER),
            (Badge::Value, _, contrasting) => (VALUE, contrasting),
            _ => (LABEL, self.palette().writing(ink)),
        };
        let forwards = if livery.symbol == Symbol::Arrow(Move::Left) {
            -cell
        } else {
            cell
        };
        let natural = font::width(text, TextStyle::new(size * cell, color).bold());
        let size = (size * cell * (room * cell / natural).min(1.0)).max(self.least_text);
        let style = TextStyle::new(size, color).bold();
        if font::width(text, style).max(size) <= OVERFLOW * room * cell {
            let center = self.bounds(vehicle).center();
            drawing.text(
                center + vec2(offset.x * forwards, offset.y * cell),
                text,
                style,
            );
        }
    }
}

/// A triangle for a vehicle with an exit, a crossed square for a driver who takes no part, and else a disc.
pub fn marker(drawing: &mut Drawing, center: Point, cell: f32, livery: Livery) {
    lettered_marker(drawing, center, cell, livery, Some(LETTER * cell));
}

/// A marker whose letter, if it has one, is of the size `letter`, or with None is left out.
fn lettered_marker(
    drawing: &mut Drawing,
    center: Point,
    cell: f32,
    livery: Livery,
    letter: Option<f32>,
) {
    let Livery {
        paint,
        symbol,
        outline,
    } = livery;
    if let Some(paint) = outline {
        lettered_marker(
            drawing,
            center,
            cell,
            Livery {
                paint,
                symbol,
                outline: None,
            },
            None,
        );
    }
    let cell = if outline.is_some() {
        OUTLINED * cell
    } else {
        cell
    };
    match symbol {
        Symbol::Arrow(heading) => triangle(drawing, center, cell, heading, paint),
        Symbol::Letter(_) | Symbol::Blank => drawing.disc(center, DISC * cell, paint),
        Symbol::Cross => {
            drawing.fill(
                Rect::around(center, SQUARE * cell, SQUARE * cell),
                ROUNDING * cell,
                paint,
            );
            let [a, b, c, d] = Rect::around(center, CROSS * cell, CROSS * cell).corners();
            [[a, c], [b, d]]
                .into_iter()
                .for_each(|ends| drawing.line(ends, BOUNDARY_LINE * cell, paint.contrasting()));
        }
    }
    if let (Symbol::Letter(symbol), Some(size)) = (symbol, letter) {
        drawing.text(
            center,
            symbol.to_string(),
            TextStyle::new(size, paint.contrasting()).bold(),
        );
    }
}

fn triangle(drawing: &mut Drawing, center: Point, cell: f32, heading: Move, paint: Rgba) {
    const CURVE: [f32; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
    let reach = if heading == Move::Right { cell } else { -cell };
    let corners = TRIANGLE.map(|(x, y)| center + vec2(x * reach, y * reach));
    let rounded = (0..corners.len()).flat_map(|index| {
        let corner = corners[index];
        let [from, to] = [2, 1].map(|step| corner.lerp(corners[(index + step) % 3], ROUNDING));
        CURVE.map(|share| from.lerp(corner, share).lerp(corner.lerp(to, share), share))
    });
    let points = if cell < CLEAR_CELL {
        corners.to_vec()
    } else {
        rounded.collect()
    };
    drawing.polygon(points, paint);
}

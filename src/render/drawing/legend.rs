//! What is written around the board in every view: column numbers, counts, names and arrows.

use std::ops::RangeInclusive;

use super::{
    Offset,
    badges::{Crowd, Plate},
    charts::number_room,
    grid::{multiples, round_step},
    palette::{Palette, Rgba},
    panes::Pane,
    shapes::{Drawing, Point, Rect},
};
use crate::scene::file::{Road, Theme};
use crate::scene::planned::{Ink, Mark, Place, ShownRun, Sign, signs};
use crate::sorting::model::{Cell, Move};
use crate::support::words::grouped;

/// Lengths are in sizes of small text.
const GAP: f32 = 0.22;
const NUMBER_SIZES: [f32; 2] = [0.9, 1.2];
const COUNT_SIZE: f32 = 1.15;
const ARROW_WIDTH: f32 = 0.38;
/// Headings at least this far apart do not meet.
const DESTINATIONS_APART: f32 = 15.0;
/// The widest that the words at the head of a lane are.
const WIDEST_SIGN: f32 = 12.0;
const LONGER_ALONG: f32 = 1.6;

/// Between their least and their greatest size, numbers are this share of a column.
const NUMBER_SHARE: f32 = 0.3;

/// In widths of an arrow's shaft.
const HEAD_LENGTH: f32 = 3.2;
const HEAD_WIDTH: f32 = 1.7;
const ARROW_BORDER: f32 = 0.3;
/// A long arrow arches over what lies between, by this share of its length and at most so many cells.
const ARCH: f32 = 0.22;
const HIGHEST_ARCH: f32 = 1.3;
const ARCH_STEPS: u8 = 24;
/// The cells that an arrow leaves free at its start and at its end.
const ARROW_CLEARANCE: f32 = 0.3;
const ARROW_SHORTFALL: f32 = 0.16;
const FADED_PLATE: f32 = 0.5;

/// What the words stand on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Paper,
    Asphalt,
    /// The roadside, where bare numbers would be lost.
    Grass,
}

pub struct Legend<'a> {
    pub shown: &'a ShownRun<'a>,
    pub marks: &'a [Mark],
    pub pane: &'a Pane,
    pub ground: Ground,
    /// The columns in view.
    pub columns: RangeInclusive<u32>,
    /// The rows, with their fractions, beyond which words stand: under the first and over the last.
    pub edges: [f64; 2],
    /// Where a place is on the screen.
    pub locate: &'a dyn Fn(Place) -> Option<Point>,
}

#[derive(Clone, Copy)]
enum Edge {
    First,
    Last,
}

impl Legend<'_> {
    fn palette(&self) -> &'static Palette {
        Palette::of(self.shown.theme)
    }

    /// A point on an edge of the board, and the way out from there.
    fn outside(&self, column: f64, edge: Edge) -> Option<(Point, Offset)> {
        let (row, inwards) = match edge {
            Edge::First => (self.edges[0], 1.0),
            Edge::Last => (self.edges[1], -1.0),
        };
        let at = (self.locate)((column, row))?;
        let inside = (self.locate)((column, row + inwards))?;
        Some((at, (at - inside).normalized()))
    }

    fn place(&self, plate: &Plate, column: f64, edge: Edge, gap: f32) -> Option<Rect> {
        let (at, out) = self.outside(column, edge)?;
        Some(plate.beyond(Rect::around(at, 0.0, 0.0), out, GAP * self.pane.text + gap))
    }

    /// The room that one column has along an edge, and whether columns run across the screen there.
    fn pitch(&self, column: f64, edge: Edge) -> Option<(f32, bool)> {
        let (at, _) = self.outside(column, edge)?;
        let (next, _) = self.outside(column + 1.0, edge)?;
        let sideways = (next.x - at.x).abs();
        let upright = (next.y - at.y).abs();
        Some((sideways.max(upright), sideways > upright))
    }

    /// The counts of lit columns, and the names of spans and boundaries.
    pub fn names(&self, drawing: &mut Drawing, crowd: &mut Crowd) {
        let text = self.pane.text;
        for mark in self.marks {
            let (column, name, ink) = match mark {
                &Mark::Count {
                    column,
                    number,
                    ink,
                } => {
                    self.count(drawing, crowd, column.into(), number, ink);
                    continue;
                }
                Mark::Span { columns, name, ink } => {
                    let first = *columns.start().max(self.columns.start());
                    let last = *columns.end().min(self.columns.end());
                    if first > last {
                        continue;
                    }
                    (f64::from(first).midpoint(last.into()), name, *ink)
                }
                Mark::Boundary { column, name, ink } if self.columns.contains(column) => {
                    (f64::from(*column) + 0.5, name, *ink)
                }
                _ => continue,
            };
            let plate = Plate::new(name, text, ink, self.palette());
            if let Some(rect) = self.place(&plate, column, Edge::Last, 0.0) {
                let rect = rect.pushed_into(self.pane.safe);
                crowd.take(rect);
                plate.draw(drawing, rect);
            }
        }
    }

    fn count(&self, drawing: &mut Drawing, crowd: &mut Crowd, column: f64, number: u32, ink: Ink) {
        let Some((pitch, _)) = self.pitch(column, Edge::Last) else {
            return;
        };
        let size = (COUNT_SIZE * self.pane.text)
            .min(pitch / 2.0)
            .max(self.pane.least_text());
        let plate = Plate::new(grouped(number), size, ink, self.palette());
        if let Some(rect) = self.place(&plate, column, Edge::Last, 0.0) {
            crowd.offer(drawing, &plate, rect);
        }
    }

    /// Numbers as many columns as there is room for, `gap` further out than they would be.
    pub fn numbers(&self, drawing: &mut Drawing, crowd: &Crowd, gap: f32, opacity: f32) {
        /// Numbers that stand one above the other need this many sizes each.
        const STACKED: f32 = 1.05;

        let middle = f64::from(*self.columns.start()).midpoint((*self.columns.end()).into());
        let Some((pitch, is_level)) = self.pitch(middle, Edge::First) else {
            return;
        };
        let [least, most] = NUMBER_SIZES.map(|size| size * self.pane.text);
        let size = (NUMBER_SHARE * pitch).clamp(least, most);
        let room = if is_level {
            number_room(*self.columns.end(), size)
        } else {
            STACKED * size
        };
        let (fill, color) = match self.ground {
            Ground::Paper => (Rgba::CLEAR, self.palette().muted),
            Ground::Asphalt => (Rgba::CLEAR, Rgba::WHITE),
            Ground::Grass => (
                Palette::of(Theme::Night).paper.faded(FADED_PLATE),
                Rgba::WHITE,
            ),
        };
        for column in multiples(&self.columns, round_step(f64::from(room / pitch))) {
            let plate = Plate::colored(
                grouped(column),
                size,
                fill.faded(opacity),
                color.faded(opacity),
            );
            let place = self.place(&plate, column.into(), Edge::First, gap);
            if let Some(rect) = place.filter(|&rect| crowd.is_free(rect)) {
                plate.draw(drawing, rect);
            }
        }
    }

    /// Says where blue and red are heading, over the ends of the board between `left` and `right`.
    pub fn destinations(
        &self,
        drawing: &mut Drawing,
        crowd: &mut Crowd,
        [left, right]: [Point; 2],
        opacity: f32,
    ) {
        let text = self.pane.text;
        let palette = self.palette();
        let longer = if self.shown.road == Road::Along {
            LONGER_ALONG
        } else {
            1.0
        };
        let is_narrow = right.x - left.x < longer * DESTINATIONS_APART * text;
        let middle = left.x.midpoint(right.x);
        for sign in signs(self.shown.board()) {
            let is_left = sign.exit == Some(Move::Left);
            let is_named = sign
                .color
                .and_then(|color| self.shown.board().given_name(color))
                .is_some();
            let [back, front] = match (self.shown.road, is_narrow) {
                (Road::Across, true) if !is_named => ["Left", "Right"],
                (Road::Along, false) if !is_named => ["Back, to exit left", "Front, to exit right"],
                (Road::Along, true) if !is_named => ["Back", "Front"],
                _ => [sign.text.as_str(); 2],
            };
            let (words, corner, inwards) = match is_left {
                true => (format!("← {back}"), left, 1.0),
                false => (format!("{front} →"), right, -1.0),
            };
            let look = palette.sign(self.shown.board(), sign.color);
            let plate = match self.ground {
                Ground::Paper => Plate::colored(words, text, Rgba::CLEAR, look.ink()),
                Ground::Asphalt | Ground::Grass => Plate::sign(words, text, look, opacity),
            };
            let Rect { width, height, .. } = plate.around(corner);
            let from_middle = ((corner.x - middle).abs() - width / 2.0).max(width / 2.0 + 1.0);
            let x = middle - inwards * from_middle;
            let slope = (right.y - left.y) / (right.x - left.x).max(1.0);
            let edge = corner.y + slope * (x - corner.x) - slope.abs() * width / 2.0;
            let y = edge - height / 2.0 - GAP * text;
            crowd.offer(drawing, &plate, plate.around(Point::new(x, y)));
        }
    }

    /// Names what lies ahead of a road, at the heads of its lanes. A name that has no room there stands so many columns
    /// beside the middle of the outer lane, on its `verge`, and as far forward as there is room.
    pub fn lane_heads(
        &self,
        drawing: &mut Drawing,
        crowd: &mut Crowd,
        signs: Vec<Sign>,
        opacity: f32,
        verge: f64,
    ) {
        /// The most places along the road that are tried.
        const TRIES: u16 = 240;
        /// The width of the plate with a lit column's count, in sizes of small text.
        const COUNT_ROOM: f32 = 2.2;
        let (board, text) = (self.shown.board(), self.pane.text);
        let [first, last] = self.edges;
        for sign in signs.into_iter().filter(|_| opacity > 0.0) {
            let middle = f64::from(*sign.lanes.start()).midpoint((*sign.lanes.end()).into());
            let look = self.palette().sign(board, sign.color);
            let plate = Plate::sign(
                if self.shown.planned.scale().is_real() {
                    sign.notice()
                } else {
                    sign.text.clone()
                },
                text,
                look,
                opacity,
            )
            .cut_to(WIDEST_SIGN * text);
            let beyond =
                |at: Point, way: Offset| plate.beyond(Rect::around(at, 0.0, 0.0), way, GAP * text);
            let head = self
                .outside(middle, Edge::Last)
                .map(|(at, out)| (at, beyond(at, out)));
            let sides = match sign.side(board.columns()) {
                Move::Left => [1.0 - verge, f64::from(board.columns()) + verge],
                _ => [f64::from(board.columns()) + verge, 1.0 - verge],
            };
            let beside = |(column, step): (f64, u16)| {
                let row = last + (first - last) * f64::from(step) / f64::from(TRIES);
                let (lane, out) = (self.locate)((middle, row)).zip((self.locate)((column, row)))?;
                Some((lane, beyond(out, (out - lane).normalized())))
            };
            let along = sides
                .into_iter()
                .flat_map(|column| (0..=TRIES).map(move |step| (column, step)));
            // As a last resort the plate stands at the pane's edge, or beyond the count of its lane.
            let shifted = |gap: f32| {
                let (at, out) = self.outside(middle, Edge::Last)?;
                let rect = plate.beyond(Rect::around(at, 0.0, 0.0), out, gap * text);
                self.pane
                    .rect
                    .contains(at)
                    .then(|| (at, crowd.within_bounds(rect)))
            };
            let last_resorts = [GAP, GAP + COUNT_ROOM].map(shifted);
            let places = head.into_iter().chain(along.filter_map(beside));
            crowd.point_out(
                drawing,
                &plate,
                places.chain(last_resorts.into_iter().flatten()),
            );
        }
    }

    /// Keeps words off the arrows that show a move to a neighbouring cell.
    pub fn reserve_arrows(&self, crowd: &mut Crowd) {
        for mark in self.marks {
            let &Mark::Arrow { vehicle, to, .. } = mark else {
                continue;
            };
            let (from, to) = (
                self.shown.position(vehicle),
                (f64::from(to.column), f64::from(to.row)),
            );
            let is_one_move = (to.0 - from.0).hypot(to.1 - from.1) <= 1.0;
            if let Some((start, end)) = (self.locate)(from)
                .zip((self.locate)(to))
                .filter(|_| is_one_move)
            {
                let shaft = Rect::bounding(
                    [ARROW_CLEARANCE, 1.0 - ARROW_SHORTFALL].map(|share| start.lerp(end, share)),
                );
                shaft
                    .into_iter()
                    .for_each(|shaft| crowd.reserve(shaft.grown(ARROW_WIDTH * self.pane.text)));
            }
        }
    }

    pub fn arrows(&self, drawing: &mut Drawing) {
        for mark in self.marks {
            if let &Mark::Arrow { vehicle, to, ink } = mark {
                self.arrow(drawing, self.shown.position(vehicle), to, ink);
            }
        }
    }

    fn arrow(&self, drawing: &mut Drawing, from: Place, to: Cell, ink: Ink) {
        // An end that is far out of view is drawn a little out of view.
        let near = |(column, row): Place| {
            let first = f64::from(*self.columns.start()) - 1.0;
            let last = f64::from(*self.columns.end()) + 1.0;
            (column.max(first).min(last), row)
        };
        let from = near(from);
        let to = near((to.column.into(), to.row.into()));
        let cells = (to.0 - from.0).hypot(to.1 - from.1) as f32;
        let ends = (self.locate)(from).zip((self.locate)(to));
        let Some((start, end)) = ends.filter(|_| cells > ARROW_CLEARANCE + ARROW_SHORTFALL) else {
            return;
        };
        let cell = start.distance(end) / cells;
        let way = (end - start).normalized();
        let up = Offset::new(way.y * way.x.signum(), -way.x.abs());
        let rise = (ARCH * (cells - 1.0)).clamp(0.0, HIGHEST_ARCH) * cell;
        let via = start.lerp(end, 0.5) + up * (2.0 * rise);
        let first = ARROW_CLEARANCE / cells;
        let last = 1.0 - ARROW_SHORTFALL / cells;
        let path = (0..=ARCH_STEPS).map(|step| {
            let share = first + (last - first) * f32::from(step) / f32::from(ARCH_STEPS);
            start.lerp(via, share).lerp(via.lerp(end, share), share)
        });
        let width =
            (ARROW_WIDTH * self.pane.text).min(cell * cells * (last - first) / (2.0 * HEAD_LENGTH));
        let (color, border) = match self.ground {
            Ground::Paper => (self.palette().mark(ink), self.palette().surface),
            Ground::Asphalt | Ground::Grass => {
                let night = Palette::of(Theme::Night);
                (night.mark(ink), night.paper)
            }
        };
        arrow_along(drawing, path.collect(), width, color, border);
    }
}

fn arrow_along(drawing: &mut Drawing, mut path: Vec<Point>, width: f32, color: Rgba, border: Rgba) {
    let tip = path[path.len() - 1];
    let start = path[0];
    path.retain(|at| at.distance(tip) > HEAD_LENGTH * width);
    let back = (path.last().copied().unwrap_or(start) - tip).normalized();
    let neck = tip + back * (HEAD_LENGTH * width);
    let side = Offset::new(-back.y, back.x);
    let [left, right] = [-HEAD_WIDTH, HEAD_WIDTH].map(|reach| neck + side * (reach * width));
    path.push(neck);
    drawing.line(path.clone(), (1.0 + 2.0 * ARROW_BORDER) * width, border);
    drawing.line([left, tip, right, left], 2.0 * ARROW_BORDER * width, border);
    drawing.line(path, width, color);
    drawing.polygon(vec![left, tip, right], color);
}

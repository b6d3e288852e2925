//! The whole board in small, with a frame around the part that a close view shows.

use super::{
    charts::density,
    livery::Livery,
    palette::Palette,
    shapes::{Drawing, Point, Rect},
};
use crate::scene::planned::{Bin, Place, ShownRun};

/// In sizes of small text.
const PADDING: f32 = 0.3;
const FRAME_WIDTH: f32 = 0.11;
/// A vehicle's share of its cell.
const DOT: f32 = 0.8;
/// Boards of more vehicles than this are shown as bars, each so many pixels wide.
const MOST_DOTS: usize = 12_000;
const BAR_WIDTH: f32 = 4.0;
/// Dots any narrower would blur into each other.
const THINNEST_CELL: f32 = 1.0;

/// The way in which the board lies on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lie {
    /// Columns count to the right, and rows upwards.
    Upright,
    /// Rows count to the right, and columns downwards.
    Clockwise,
    /// Columns count upwards, and rows to the left.
    Anticlockwise,
}

#[derive(Clone, Copy, Debug)]
pub struct Overview {
    pub area: Rect,
    pub lie: Lie,
    /// Two opposite corners of what the view shows.
    pub in_view: [Place; 2],
    pub opacity: f32,
}

impl Overview {
    pub fn draw(&self, drawing: &mut Drawing, shown: &ShownRun<'_>, text: f32) {
        let palette = Palette::of(shown.theme);
        let board = shown.board();
        let inner = self.area.grown(-PADDING * text);
        let point = |(column, row): Place| {
            let column = ((column - 0.5) / f64::from(board.columns())) as f32;
            let row = ((row - 0.5) / f64::from(board.rows())) as f32;
            let (x, y) = match self.lie {
                Lie::Upright => (column, 1.0 - row),
                Lie::Clockwise => (row, column),
                Lie::Anticlockwise => (1.0 - row, 1.0 - column),
            };
            Point::new(inner.x + x * inner.width, inner.y + y * inner.height)
        };
        let cell = Rect::bounding([(0.5, 0.5), (1.5, 1.5)].map(point)).unwrap_or_default();
        drawing.fill(
            self.area,
            PADDING * text,
            palette.surface.faded(self.opacity),
        );
        let is_crowded = board.vehicles().len() > MOST_DOTS || cell.width < THINNEST_CELL;
        if is_crowded && self.lie == Lie::Upright {
            let bars = ((inner.width / BAR_WIDTH) as usize).clamp(1, board.columns() as usize);
            let bins = Bin::count(board, &shown.snapshot.cells, &(1..=board.columns()), bars);
            density(
                drawing,
                inner,
                &bins,
                palette.bins(board).map(|paint| paint.faded(self.opacity)),
            );
        } else {
            let stride = board.vehicles().len().div_ceil(MOST_DOTS).max(1);
            let [width, height] =
                [cell.width, cell.height].map(|side| (DOT * side).max(THINNEST_CELL));
            for index in (0..board.vehicles().len()).step_by(stride) {
                let dot = Rect::around(point(shown.position(index)), width, height);
                drawing.fill(
                    dot,
                    0.0,
                    palette
                        .livery_at_start(board, index)
                        .ink()
                        .faded(self.opacity),
                );
            }
            for cell in board.fixed().iter().step_by(stride) {
                let dot = Rect::around(point((cell.column.into(), cell.row.into())), width, height);
                drawing.fill(dot, 0.0, Livery::FIXED.paint.faded(self.opacity));
            }
        }
        if let Some(frame) = Rect::bounding(self.in_view.map(point)) {
            let frame = frame.within(inner).grown(FRAME_WIDTH * text);
            let ink = palette.ink.faded(self.opacity);
            drawing.outline(frame, PADDING * text / 2.0, FRAME_WIDTH * text, ink);
        }
    }
}

//! How each colour's vehicles look: a paint, and a symbol so that the paint is never the only cue.

use super::palette::{Palette, Rgba};
use crate::scene::file::Theme;
use crate::scene::planned::{Bin, ShownRun};
use crate::sorting::model::{Board, Color, Move};

/// The groups' paints, by letter. Each is dark enough for a white letter, and none is near red or blue.
const GROUPS: [u32; 7] = [
    0x9350d8, 0x8d6546, 0x0d9aa8, 0xdd8410, 0xd44f9f, 0x667489, 0x2b9e4b,
];
/// The paints of traffic that nothing ahead names, by letter.
const GREYS: [u32; 3] = [0xa3aab6, 0x8a919e, 0xbcc1ca];
/// The paint of cones, of warning signs and of closed lanes.
const WORKS: Rgba = Rgba::hex(0xf58220);
/// The paint of through traffic that has to leave its lane.
const GIVING_WAY: Rgba = Rgba::hex(0xff8a1f);
/// A paint whose luminance is nearer than this to the background's, out of 255, gets an outline.
const LEAST_CONTRAST: f32 = 36.0;
/// A paint with more luminance than this, out of 255, gets dark text.
const LIGHT_PAINT: f32 = 150.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symbol {
    /// Towards the vehicle's exit.
    Arrow(Move),
    Letter(char),
    /// For a driver who takes no part.
    Cross,
    Blank,
}

#[derive(Clone, Copy, Debug)]
pub struct Livery {
    pub paint: Rgba,
    pub symbol: Symbol,
    /// The line around a paint that would be lost on the background.
    pub outline: Option<Rgba>,
}

impl Livery {
    /// The colour of lines, bars and tints that stand for it.
    pub fn ink(self) -> Rgba {
        self.outline.unwrap_or(self.paint)
    }

    /// The livery of a driver who takes no part.
    pub const FIXED: Self = Self {
        paint: Rgba::hex(0xf2cf3a),
        symbol: Symbol::Cross,
        outline: None,
    };
}

impl Rgba {
    /// The paint's brightness from 0 to 255, with red, green and blue weighed as the eye does.
    pub fn brightness(self) -> f32 {
        let [red, green, blue, _] = self.0.map(f32::from);
        0.299 * red + 0.587 * green + 0.114 * blue
    }

    /// White or near black, whichever reads better on this paint.
    pub fn contrasting(self) -> Self {
        if self.brightness() > LIGHT_PAINT {
            Palette::of(Theme::Day).ink
        } else {
            Self::WHITE
        }
    }
}

impl Palette {
    pub fn livery(&self, board: &Board, color: Color) -> Livery {
        let given = board.given_paint(color);
        let is_quiet = given.is_none() && board.goal().is_through_traffic(color);
        let paint = match (given, color) {
            (Some([red, green, blue]), _) => Rgba([red, green, blue, u8::MAX]),
            _ if is_quiet => Rgba::hex(GREYS[color.index() % GREYS.len()]),
            (None, Color::BLUE) => self.blue,
            (None, Color::RED) => self.red,
            (None, group) => Rgba::hex(GROUPS[group.index() % GROUPS.len()]),
        };
        let symbol = match board.exit_side(color) {
            Some(side) => Symbol::Arrow(side),
            None if is_quiet => Symbol::Blank,
            None => Symbol::Letter(color.letter()),
        };
        let is_lost = given.is_some()
            && (paint.brightness() - self.surface.brightness()).abs() < LEAST_CONTRAST;
        Livery {
            paint,
            symbol,
            outline: is_lost.then_some(self.muted),
        }
    }

    /// Whether a vehicle of grey traffic has a paint of its own, because it has to leave its lane.
    pub fn stands_out(board: &Board, vehicle: usize) -> bool {
        board.must_give_way(vehicle) && board.given_paint(board.vehicles()[vehicle].color).is_none()
    }

    /// A vehicle's livery at the start.
    pub fn livery_at_start(&self, board: &Board, vehicle: usize) -> Livery {
        let own = board.vehicles()[vehicle];
        let livery = self.livery(board, own.color);
        match board
            .heading(own.color, own.cell.column)
            .filter(|_| Self::stands_out(board, vehicle))
        {
            Some(side) => Livery {
                paint: GIVING_WAY,
                symbol: Symbol::Arrow(side),
                ..livery
            },
            None => livery,
        }
    }

    /// A vehicle's livery now. One that has left the lane that it had to has no arrow any more.
    pub fn livery_of(&self, shown: &ShownRun<'_>, vehicle: usize) -> Livery {
        let (board, livery) = (shown.board(), self.livery_at_start(shown.board(), vehicle));
        if !Self::stands_out(board, vehicle) {
            return livery;
        }
        let heading = board.heading(
            board.vehicles()[vehicle].color,
            shown.snapshot.cells[vehicle].column,
        );
        Livery {
            symbol: heading.map_or(Symbol::Blank, Symbol::Arrow),
            ..livery
        }
    }

    /// The colour of lines, bars and tints that stand for vehicles of `color`.
    pub fn vehicle(&self, board: &Board, color: Color) -> Rgba {
        self.livery(board, color).ink()
    }

    /// The look of the signs and lanes that are for `color`, or with None of closed ones.
    pub fn sign(&self, board: &Board, color: Option<Color>) -> Livery {
        let works = Livery {
            paint: WORKS,
            symbol: Symbol::Blank,
            outline: None,
        };
        color.map_or(works, |color| self.livery(board, color))
    }

    /// The paints of the three counts in a [`Bin`].
    pub fn bins(&self, board: &Board) -> [Rgba; 3] {
        let paint =
            |color: Option<Color>| color.map_or(self.muted, |color| self.vehicle(board, color));
        let [left, right] = Bin::colors(board).map(paint);
        [left, Rgba::hex(GREYS[0]), right]
    }
}

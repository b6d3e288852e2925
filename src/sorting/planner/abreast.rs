//! Red and blue on the bottom of three rows or more. Each colour gets a pair of rows, and its vehicles take the two in turn, so
//! that nobody waits in a queue. `docs/theory/proofs.md` shows that the best such layout is within a tick of the optimum.

use std::sync::Arc;

use super::{Plan, RowSplit, Sweep, bottom_row};
use crate::sorting::analysis::{Analysis, MoreRows, ROWS_FOR_TWO_ABREAST, blocker, from_the_rear};
use crate::sorting::model::{Board, Color, Finish};

/// The rows that the vehicles of one colour take in turn, starting with its rearmost vehicle.
type Pair = [u8; 2];

const COLORS: [Color; 2] = [Color::RED, Color::BLUE];
/// Every layout uses at least this many rows.
const FEWEST_ROWS: u8 = 3;
/// The rows of the vehicles outside S, which have nobody to pass.
const OUTER_PAIR: Pair = [1, 2];
/// With this pair of rows, each vehicle that climbs to row 4 swaps final columns with the one behind it. That makes up for
/// one of the ticks that it spends on climbing.
const SWAPPING_PAIR: Pair = [1, 4];
/// The columns from one moving vehicle to the next in the same row, since the cell between them must be empty.
const SPACING: u32 = 2;

pub fn plan(board: &Arc<Board>, more_rows: &MoreRows, finish: Finish) -> Plan {
    let analysis = &more_rows.two_rows;
    let routing = best_routing(board, more_rows, finish);
    let rows = (0..board.vehicles().len()).map(|vehicle| routing.row(vehicle));
    let sweep = Sweep::with_drives(
        board,
        analysis,
        RowSplit::Listed(rows.collect()),
        more_rows.ticks(),
        |vehicle| routing.drive(vehicle),
    );
    let sweep = match finish {
        Finish::AnyRow => sweep,
        Finish::BottomRow => {
            // Coming down from row 3 or 4 can cost more than those rows save.
            let two_rows = bottom_row::sweep(board, analysis);
            std::cmp::min_by_key(two_rows, sweep.returning_early(), Sweep::ticks)
        }
    };
    Plan::swept(board, sweep)
}

/// The first of the layouts whose timetable is shortest, applied to the board.
fn best_routing<'a>(board: &'a Board, more_rows: &'a MoreRows, finish: Finish) -> Routing<'a> {
    let analysis = &more_rows.two_rows;
    let is_in_s = |&vehicle: &usize| analysis.in_s(board.vehicles()[vehicle].cell.column);
    let in_s = COLORS.map(|color| from_the_rear(board, color).take_while(is_in_s).count() as u32);
    let mut best = Routing {
        board,
        analysis,
        pairs: [OUTER_PAIR; 2],
        in_s,
    };
    if analysis.s().is_none() {
        return best;
    }
    let mut fewest = u32::MAX;
    for pairs in layouts(board.rows()) {
        let routing = Routing { pairs, ..best };
        if let Some(ticks) = routing.ticks_below(fewest, finish) {
            (best, fewest) = (routing, ticks);
        }
        if fewest == more_rows.ticks() {
            break;
        }
    }
    best
}

/// The ways to share out three rows, or four, as a pair for red and a pair for blue. Those that use three come first.
fn layouts(rows: u32) -> impl Iterator<Item = [Pair; 2]> {
    (FEWEST_ROWS..=rows.min(ROWS_FOR_TWO_ABREAST) as u8).flat_map(|top| {
        let pairs =
            move || (1..=top).flat_map(move |first| (1..=top).map(move |second| [first, second]));
        let has_one_colour_a_row = move |[red, blue]: &[Pair; 2]| {
            (1..=top).all(|row| red.contains(&row) != blue.contains(&row))
        };
        let layouts = pairs().flat_map(move |red| pairs().map(move |blue| [red, blue]));
        layouts.filter(has_one_colour_a_row)
    })
}

/// Where each vehicle of a start goes under one layout.
#[derive(Clone, Copy)]
struct Routing<'a> {
    board: &'a Board,
    analysis: &'a Analysis,
    /// The rows of the red vehicles in S, and of the blue ones.
    pairs: [Pair; 2],
    /// How many red vehicles start in S, and how many blue ones. They are the rearmost of their colour.
    in_s: [u32; 2],
}

impl Routing<'_> {
    /// The pair of rows of the vehicle's colour in S, and how many vehicles share that pair.
    fn side(&self, vehicle: usize) -> (Pair, u32) {
        let side = usize::from(self.board.vehicles()[vehicle].color == Color::BLUE);
        (self.pairs[side], self.in_s[side])
    }

    /// The row in which the vehicle drives.
    fn row(&self, vehicle: usize) -> u8 {
        let value = self.analysis.values()[vehicle];
        let (pair, in_s) = self.side(vehicle);
        let turn = value.back as usize % 2;
        if value.front == 0 {
            1
        } else if value.back < in_s {
            pair[turn]
        } else {
            OUTER_PAIR[turn]
        }
    }

    /// How many columns the vehicle drives.
    fn drive(&self, vehicle: usize) -> u32 {
        let value = self.analysis.values()[vehicle];
        let (pair, in_s) = self.side(vehicle);
        let is_in_a_couple = value.back < in_s - in_s % 2;
        if pair != SWAPPING_PAIR || !is_in_a_couple {
            value.front
        } else if value.back.is_multiple_of(2) {
            value.front + 1
        } else {
            value.front - 1
        }
    }

    /// The ticks of the timetable on which nobody stops once it has set off, if they are fewer than `limit`.
    fn ticks_below(&self, limit: u32, finish: Finish) -> Option<u32> {
        let mut ticks = 0;
        for color in COLORS {
            // For each row, the last vehicle's column, and how far it would have driven by the end if it never parked.
            let mut followers = [None::<(u32, u32)>; ROWS_FOR_TWO_ABREAST as usize];
            let is_moving = |&vehicle: &usize| self.analysis.values()[vehicle].front > 0;
            for vehicle in from_the_rear(self.board, color).take_while(is_moving) {
                let column = self.board.vehicles()[vehicle].cell.column;
                let row = self.row(vehicle);
                let follower = &mut followers[usize::from(row) - 1];
                let clearing = follower.map_or(0, |(behind, lead)| {
                    (lead + SPACING).saturating_sub(column.abs_diff(behind))
                });
                let lead = self.drive(vehicle).max(clearing);
                *follower = Some((column, lead));
                let is_held =
                    blocker(self.board, vehicle).is_some_and(|ahead| self.row(ahead) >= row);
                let climb = u32::from(row) - 1;
                let descent = if finish == Finish::BottomRow {
                    climb
                } else {
                    0
                };
                ticks = ticks.max(climb + u32::from(is_held) + lead + descent);
                if ticks >= limit {
                    return None;
                }
            }
        }
        Some(ticks)
    }
}

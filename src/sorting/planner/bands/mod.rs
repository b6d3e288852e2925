//! Settles long boards with few columns, one ending at a time. `docs/theory/theory.md` proves the bound.
//!
//! With the ending fixed, a negotiation finds paths for nearly everyone. Where it keeps failing, the SAT solver takes
//! that band of rows, and either mends it or shows that its cars alone need longer.

mod band;
mod endings;
mod prices;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;
use std::sync::Arc;

use self::band::{Band, Verdict};
use super::Solution;
use super::control::Budget;
use super::heuristic::{self, Allotment, Negotiation, Paths, Temper};
use crate::sorting::analysis::{Bound, BoundKind};
use crate::sorting::model::Board;

/// A board with so many rows or more, and so many columns or fewer, is a freeway.
const FREEWAY_ROWS: u32 = 13;
const FREEWAY_COLUMNS: u32 = 8;
/// In the heuristic's units of about a nanosecond.
pub const WORK: u64 = 2_200_000_000;
pub const PRICING_WORK: u64 = 120_000_000;
/// With a time limit, they get this many times the work.
pub const PATIENCE: u64 = 10;
/// Prices are not tried with fewer rounds than this for each tick of the gap. They first go for this part of the gap.
const LEAST_ROUNDS: u64 = 75;
const STRIDES: u32 = 5;
/// A negotiation first gets so many reroutings for each vehicle, and then these after each band.
const FIRST_ROUNDS: u64 = 30;
const LATER_ROUNDS: u64 = 10;
/// But at least this work, which doubles with each band for a while.
const LEAST_TALKING: u64 = 10_000_000;
const MOST_DOUBLINGS: usize = 3;

/// An ending's first deadline is at most this many ticks past what it is known to need.
const HOPE: u32 = 5;
/// The rows on each side of a band's middle, and what each failure near there adds.
const REACH: u32 = 4;
const WIDENING: u32 = 2;
const MOST_WIDENINGS: u32 = 4;
/// Prices can take a wider band.
const PRICED_REACH: u32 = 12;

pub fn is_freeway(board: &Board) -> bool {
    board.rows() >= FREEWAY_ROWS && board.columns() <= FREEWAY_COLUMNS
}

/// One way to share the columns among the colours.
struct Ending {
    allotment: Allotment,
    /// No plan with this ending is shorter.
    least: u32,
    /// The rows whose vehicles alone need that long, unless the board's own bound says so.
    band: Option<RangeInclusive<u32>>,
    talks: Option<Negotiation>,
    /// The middle row of each band that the solver has had for the present deadline.
    asked: Vec<u32>,
}

struct Search<'a> {
    board: Arc<Board>,
    solution: &'a mut Solution,
    budget: &'a Budget,
    work: u64,
}

/// Shortens the plan and raises the bound, by a fixed amount of `work`.
pub fn improve(solution: &mut Solution, work: u64, budget: &Budget) {
    search(solution, work, budget, |search, endings| {
        // The endings take turns, so that a hard one does not starve the others.
        while !search.is_spent() && endings.iter().any(|ending| search.is_open(ending)) {
            endings
                .iter_mut()
                .for_each(|ending| search.take_turn(ending));
        }
    });
}

/// Only raises the bound, by prices on the whole board, which is quick even on a wide one.
pub fn raise_bound(solution: &mut Solution, work: u64, budget: &Budget) {
    let gap = solution
        .makespan()
        .map_or(0, |makespan| makespan - solution.bound.ticks);
    if (band::pricing_work(&solution.board, solution.bound.ticks) * LEAST_ROUNDS)
        .saturating_mul(gap.into())
        > work
    {
        return;
    }
    search(solution, work, budget, |search, endings| {
        let rows = 1..=search.board.rows();
        let mut stride = (search.makespan() - search.solution.bound.ticks).div_ceil(STRIDES);
        while stride > 0 && !search.is_spent() {
            let Some(least) = endings
                .iter()
                .map(|ending| ending.least)
                .min()
                .filter(|&least| least < search.makespan())
            else {
                return;
            };
            let ticks = (least + stride).min(search.makespan()) - 1;
            let is_refuted = endings
                .iter_mut()
                .filter(|ending| ending.least <= ticks)
                .all(|ending| {
                    let is_late = Band::new(
                        &search.board,
                        search.solution.finish,
                        &ending.allotment,
                        &rows,
                        ticks,
                    )
                    .is_priced_out(&mut search.work);
                    is_late
                        .then(|| ending.refute(ticks, rows.clone()))
                        .is_some()
                });
            stride /= if is_refuted { 1 } else { 2 };
        }
    });
}

/// Counts, lets `method` go on from there with the likeliest ending first, and takes the bound that all endings share.
fn search(
    solution: &mut Solution,
    work: u64,
    budget: &Budget,
    method: impl FnOnce(&mut Search<'_>, &mut [Ending]),
) {
    let board = Arc::clone(&solution.board);
    let Some(makespan) = solution.makespan().filter(|_| solution.is_open()) else {
        return;
    };
    let Some(allotments) = endings::all(&board, solution.finish) else {
        return;
    };
    let least = solution.bound.ticks;
    let mut endings: Vec<Ending> = allotments
        .into_iter()
        .map(|allotment| Ending {
            allotment,
            least,
            band: None,
            talks: None,
            asked: Vec::new(),
        })
        .collect();
    let mut search = Search {
        board,
        solution,
        budget,
        work,
    };
    endings.iter_mut().for_each(|ending| search.count(ending));
    endings.sort_by_cached_key(|ending| {
        (
            ending.least,
            endings::burdens(&search.board, &ending.allotment)
                .iter()
                .sum::<u64>(),
        )
    });
    method(&mut search, &mut endings);
    if let Some(Ending {
        least,
        band: Some(rows),
        ..
    }) = endings.iter().min_by_key(|ending| ending.least)
    {
        let is_whole = *rows == (1..=solution.board.rows());
        let kind = if is_whole {
            BoundKind::Search
        } else {
            BoundKind::Band(*rows.start(), *rows.end())
        };
        solution.bound = Bound {
            ticks: *least,
            kind,
        };
    }
    if solution.makespan() < Some(makespan) {
        heuristic::calm(solution, budget);
    }
    solution.report(budget);
}

impl Search<'_> {
    fn makespan(&self) -> u32 {
        self.solution.makespan().unwrap_or(u32::MAX)
    }

    fn is_spent(&self) -> bool {
        self.work == 0 || self.budget.is_spent()
    }

    /// Raises what the ending needs as far as counting can, which a SAT solver is poor at.
    fn count(&self, ending: &mut Ending) {
        let mut enough = self.makespan();
        let mut stride = 1;
        while ending.least < enough {
            let ticks = (ending.least + stride - 1).min(ending.least.midpoint(enough));
            match endings::overfull(&self.board, self.solution.finish, &ending.allotment, ticks) {
                Some(rows) => ending.refute(ticks, rows),
                None => enough = ticks,
            }
            stride *= 2;
        }
    }

    fn deadline(&self, ending: &Ending) -> u32 {
        (self.makespan() - 1).min(ending.least + HOPE)
    }

    fn is_open(&self, ending: &Ending) -> bool {
        ending.least < self.makespan() && Paths::fit(&self.board, self.deadline(ending))
    }

    fn spend(&mut self, work: u64) {
        self.work = self.work.saturating_sub(work);
    }

    /// Tries ever earlier deadlines, until one is refuted or holds out against a band.
    fn take_turn(&mut self, ending: &mut Ending) {
        let mut is_stuck = false;
        while self.is_open(ending) && !self.is_spent() && !is_stuck {
            let mut talks = self.talks(ending);
            let rounds = if ending.asked.is_empty() {
                FIRST_ROUNDS
            } else {
                LATER_ROUNDS
            };
            let granted = (rounds * talks.round_work())
                .max(LEAST_TALKING << ending.asked.len().min(MOST_DOUBLINGS));
            let mut left = granted;
            let is_settled = talks.settle(&mut left, self.budget);
            self.spend(granted - left);
            if is_settled {
                let work = talks.offer(self.solution);
                self.spend(work);
                self.solution.report(self.budget);
            } else {
                is_stuck = !self.take_a_band(&mut talks, ending);
            }
            ending.talks = self.is_open(ending).then_some(talks);
        }
    }

    /// The ending's negotiation, at its present deadline.
    fn talks(&mut self, ending: &mut Ending) -> Negotiation {
        let ticks = self.deadline(ending);
        let earlier = ending
            .talks
            .take()
            .filter(|talks| talks.deadline() >= ticks);
        if earlier
            .as_ref()
            .is_none_or(|talks| talks.deadline() != ticks)
        {
            ending.asked.clear();
        }
        let mut talks = earlier.unwrap_or_else(|| {
            let paths =
                Paths::straight(&self.board, self.solution.finish, &ending.allotment, ticks);
            let lanes = vec![0.0; self.board.rows() as usize];
            Negotiation::new(
                self.solution,
                ending.allotment.clone(),
                &lanes,
                paths,
                Temper::STUBBORN,
                ticks.into(),
            )
        });
        talks.set_deadline(ticks);
        talks
    }

    /// Refutes or mends the most contested band, and says if it could.
    fn take_a_band(&mut self, talks: &mut Negotiation, ending: &mut Ending) -> bool {
        let middle = talks.most_contested_row(REACH);
        let tries = ending
            .asked
            .iter()
            .filter(|row| row.abs_diff(middle) <= REACH)
            .count() as u32;
        ending.asked.push(middle);
        let around = |reach: u32| {
            middle.saturating_sub(reach).max(1)..=(middle + reach).min(self.board.rows())
        };
        let [rows, wide] = [REACH + WIDENING * tries.min(MOST_WIDENINGS), PRICED_REACH].map(around);
        let ticks = talks.deadline();
        let allotment = ending.allotment.clone();
        let band =
            |rows, ticks| Band::new(&self.board, self.solution.finish, &allotment, rows, ticks);
        // An earlier deadline that falls at least narrows the gap.
        if let Some(late) = (ending.least..=ticks)
            .rev()
            .find(|&ticks| band(&wide, ticks).is_priced_out(&mut self.work))
        {
            ending.refute(late, wide.clone());
        }
        if ending.least > ticks {
            return true;
        }
        match band(&rows, ticks).ask(talks, tries, &mut self.work, self.budget) {
            Verdict::Late => ending.refute(ticks, rows),
            Verdict::Mended(paths) => talks.adopt(paths, &rows),

            Verdict::Open => return false,
        }
        true
    }
}

impl Ending {
    fn refute(&mut self, ticks: u32, rows: RangeInclusive<u32>) {
        self.least = ticks + 1;
        self.band = Some(rows);
    }
}

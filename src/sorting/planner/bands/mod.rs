//! Proves long boards with few columns optimal, one lane assignment at a time. `docs/theory/proofs.md` has the proof.
//!
//! For each assignment, negotiated congestion finds paths for nearly every vehicle. Where collisions persist, a SAT
//! solver takes that band of rows. It either repairs the band's paths, or shows that the band's vehicles miss the
//! deadline even on an otherwise empty road.

mod assignments;
mod band;
mod lagrangian;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;
use std::sync::Arc;

use self::band::{Band, BandResult};
use super::Solution;
use super::budget::Budget;
use super::heuristic::{self, CostSchedule, LaneAssignment, Negotiation, Paths};
use crate::sorting::analysis::{Bound, BoundKind};
use crate::sorting::model::Board;

/// The fewest rows with which a board counts as a freeway, and is planned band by band.
const FREEWAY_ROWS: u32 = 13;
/// The most columns with which a board counts as a freeway.
const FREEWAY_COLUMNS: u32 = 8;
/// What [`improve`] may spend when the user sets no time limit, in work units of about a nanosecond.
pub const WORK: u64 = 2_200_000_000;
/// What [`raise_bound`] may spend when the user sets no time limit, in work units.
pub const LAGRANGIAN_WORK: u64 = 120_000_000;
/// Multiplies [`WORK`] and [`LAGRANGIAN_WORK`] when the user has set a time limit.
pub const TIME_LIMIT_FACTOR: u64 = 10;
/// [`raise_bound`] is skipped unless it can afford this many iterations of the Lagrangian lower bound for each tick between the lower bound
/// and the best plan.
const LEAST_ITERATIONS: u64 = 75;
/// [`raise_bound`] first tries to raise the lower bound by its gap to the best plan divided by this number.
const STRIDES: u32 = 5;
/// The routing work before the first band of rows goes to the SAT solver, as an average number of reroutes per vehicle.
const FIRST_REROUTES: u64 = 30;
/// The routing work between one band of rows going to the SAT solver and the next, as an average number of reroutes per vehicle.
const LATER_REROUTES: u64 = 10;
/// The least routing work between two SAT calls, in work units. It doubles after each call.
const LEAST_ROUTING_WORK: u64 = 10_000_000;
/// How many times [`LEAST_ROUTING_WORK`] can double.
const MOST_DOUBLINGS: usize = 3;

/// The most ticks above the lower bound at which the planner starts looking for a plan.
const DEADLINE_SLACK: u32 = 5;
/// While a road has no plan at all, [`DEADLINE_SLACK`] doubles after this many SAT calls that decide nothing.
const BANDS_PER_DEADLINE: usize = 3;
/// The rows on each side of the middle row in a band that goes to the SAT solver.
const BAND_RADIUS: u32 = 4;
/// The rows that [`BAND_RADIUS`] grows by for each earlier SAT call near the same middle row.
const WIDENING: u32 = 2;
/// How many times a band can grow by [`WIDENING`].
const MOST_WIDENINGS: u32 = 4;
/// The rows on each side of the middle row in a band that the Lagrangian relaxation tests, which is cheaper than SAT.
const LAGRANGIAN_RADIUS: u32 = 12;

pub fn is_freeway(board: &Board) -> bool {
    board.rows() >= FREEWAY_ROWS && board.columns() <= FREEWAY_COLUMNS
}

/// One way to divide the columns among the colours, with the lower bound and the partial plans that the search has
/// found for it.
struct Candidate {
    assignment: LaneAssignment,
    /// No plan that ends in this lane assignment takes fewer ticks.
    lower_bound: u32,
    /// The rows whose vehicles alone need `lower_bound` ticks. None if that bound is the whole board's.
    band: Option<RangeInclusive<u32>>,
    /// Whether counting cells was enough to show that.
    is_band_overfull: bool,
    /// The most ticks by which the deadline for routing exceeds `lower_bound`.
    slack: u32,
    negotiation: Option<Negotiation>,
    /// The middle row of each group of rows that the SAT solver has already been asked to plan under the present
    /// deadline.
    tried_rows: Vec<u32>,
}

struct BandSearch<'a> {
    board: Arc<Board>,
    solution: &'a mut Solution,
    budget: &'a Budget,
    work: u64,
    /// Whether the search ends at its first plan.
    is_greedy: bool,
}

/// Looks for a shorter plan and a higher lower bound, until they meet or `work` units are spent.
pub fn improve(solution: &mut Solution, work: u64, budget: &Budget) {
    search(solution, work, budget, |search, candidates| {
        // The lane assignments take turns, so that a hard one does not starve the others.
        while !search.is_spent() && candidates.iter().any(|candidate| search.is_open(candidate)) {
            candidates
                .iter_mut()
                .for_each(|candidate| search.take_turn(candidate));
        }
    });
}

/// Finds any plan for a road with something ahead, unless `work` units are spent first.
pub fn find_a_plan(solution: &mut Solution, work: u64, budget: &Budget) {
    search(solution, work, budget, |search, candidates| {
        search.is_greedy = true;
        while !search.is_spent() && search.is_open(&candidates[0]) {
            search.take_turn(&mut candidates[0]);
        }
    });
}

/// Names as few rows as will do for the lower bound of a road, so that its explanation points at the cars that matter.
pub fn narrow_the_proof(solution: &mut Solution, budget: &Budget) {
    /// The rows that are taken off an end of the band at a time, for as long as the rest needs as many ticks.
    const STEPS: [u32; 4] = [8, 4, 2, 1];
    let board = &solution.board;
    let (mut first, mut last) = match solution.bound.kind {
        BoundKind::Band(first, last) => (first, last),
        BoundKind::Search => (1, board.rows()),
        _ => return,
    };
    let assignment = LaneAssignment::of_road(board);
    let needs_as_long = |rows: RangeInclusive<u32>| {
        Band::new(
            board,
            solution.finish,
            &assignment,
            &rows,
            solution.bound.ticks - 1,
        )
        .is_plainly_infeasible(budget)
    };
    for step in STEPS {
        while first + step <= last && needs_as_long(first + step..=last) {
            first += step;
        }
        while first + step <= last && needs_as_long(first..=last - step) {
            last -= step;
        }
    }
    if (first, last) != (1, board.rows()) {
        solution.bound.kind = BoundKind::Band(first, last);
    }
}

/// Raises the lower bound by a Lagrangian relaxation of the whole board, which is quick even on a wide one.
pub fn raise_bound(solution: &mut Solution, work: u64, budget: &Budget) {
    let gap = solution
        .makespan()
        .map_or(0, |makespan| makespan - solution.bound.ticks);
    if (band::iteration_work(&solution.board, solution.bound.ticks) * LEAST_ITERATIONS)
        .saturating_mul(gap.into())
        > work
    {
        return;
    }
    search(solution, work, budget, |search, candidates| {
        let rows = 1..=search.board.rows();
        let mut stride = (search.makespan() - search.solution.bound.ticks).div_ceil(STRIDES);
        while stride > 0 && !search.is_spent() {
            let Some(lower_bound) = candidates
                .iter()
                .map(|candidate| candidate.lower_bound)
                .min()
                .filter(|&lower_bound| lower_bound < search.makespan())
            else {
                return;
            };
            let ticks = (lower_bound + stride).min(search.makespan()) - 1;
            let is_refuted = candidates
                .iter_mut()
                .filter(|candidate| candidate.lower_bound <= ticks)
                .all(|candidate| {
                    let is_infeasible = Band::new(
                        &search.board,
                        search.solution.finish,
                        &candidate.assignment,
                        &rows,
                        ticks,
                    )
                    .is_refuted_by_relaxation(&mut search.work);
                    is_infeasible
                        .then(|| candidate.refute(ticks, rows.clone()))
                        .is_some()
                });
            stride /= if is_refuted { 1 } else { 2 };
        }
    });
}

/// Gives each lane assignment a lower bound by counting the cells that its vehicles can reach, and runs `method` on them, the most
/// promising first. The least of their bounds then becomes the solution's.
fn search(
    solution: &mut Solution,
    work: u64,
    budget: &Budget,
    method: impl FnOnce(&mut BandSearch<'_>, &mut [Candidate]),
) {
    let board = Arc::clone(&solution.board);
    let makespan = solution.makespan();
    if !solution.is_open() || (makespan.is_none() && !board.goal().is_road()) {
        return;
    }
    let Some(assignments) = assignments::all(&board, solution.finish) else {
        return;
    };
    let lower_bound = solution.bound.ticks;
    let mut candidates: Vec<Candidate> = assignments
        .into_iter()
        .map(|assignment| Candidate {
            assignment,
            lower_bound,
            band: None,
            is_band_overfull: false,
            slack: DEADLINE_SLACK,
            negotiation: None,
            tried_rows: Vec::new(),
        })
        .collect();
    let mut search = BandSearch {
        board,
        solution,
        budget,
        work,
        is_greedy: false,
    };
    candidates
        .iter_mut()
        .for_each(|candidate| search.count(candidate));
    candidates.sort_by_cached_key(|candidate| {
        (
            candidate.lower_bound,
            assignments::difficulty(&search.board, &candidate.assignment),
        )
    });
    method(&mut search, &mut candidates);
    // The explanation names the band of the best plan's own assignment, unless another has a lower bound.
    let ends = solution.plan().map(|plan| plan.cells_at(plan.ticks()));
    let is_the_plans = |assignment: &LaneAssignment| {
        ends.as_ref()
            .is_some_and(|ends| assignment.fits(&solution.board, ends))
    };
    let best = candidates
        .iter()
        .min_by_key(|candidate| (candidate.lower_bound, !is_the_plans(&candidate.assignment)));
    if let Some(Candidate {
        lower_bound,
        band: Some(rows),
        is_band_overfull,
        ..
    }) = best
    {
        let is_whole = *rows == (1..=solution.board.rows());
        let kind = if *is_band_overfull && solution.board.goal().is_road() {
            BoundKind::Room(*rows.start(), *rows.end())
        } else if is_whole {
            BoundKind::Search
        } else {
            BoundKind::Band(*rows.start(), *rows.end())
        };
        solution.bound = Bound {
            ticks: *lower_bound,
            kind,
        };
    }
    if solution.makespan() < makespan && !solution.board.goal().is_road() {
        heuristic::smooth(solution, budget);
    }
    solution.report(budget);
}

impl BandSearch<'_> {
    fn makespan(&self) -> u32 {
        self.solution.makespan().unwrap_or(u32::MAX)
    }

    fn is_spent(&self) -> bool {
        self.work == 0
            || self.budget.is_spent()
            || (self.is_greedy && self.solution.plan().is_some())
    }

    /// Raises the lower bound of one division of the columns among the colours, tick by tick, while its vehicles can
    /// reach fewer cells in their columns than they need. SAT solvers are slow at such counts.
    fn count(&self, candidate: &mut Candidate) {
        let mut enough = self.makespan();
        let mut stride = 1;
        while candidate.lower_bound < enough {
            let ticks =
                (candidate.lower_bound + stride - 1).min(candidate.lower_bound.midpoint(enough));
            match assignments::overfull(
                &self.board,
                self.solution.finish,
                &candidate.assignment,
                ticks,
            ) {
                Some(rows) => {
                    candidate.refute(ticks, rows);
                    candidate.is_band_overfull = true;
                }
                None => enough = ticks,
            }
            stride *= 2;
        }
    }

    fn deadline(&self, candidate: &Candidate) -> u32 {
        (self.makespan() - 1).min(candidate.lower_bound + candidate.slack)
    }

    fn is_open(&self, candidate: &Candidate) -> bool {
        candidate.lower_bound < self.makespan() && Paths::fit(&self.board, self.deadline(candidate))
    }

    fn spend(&mut self, work: u64) {
        self.work = self.work.saturating_sub(work);
    }

    /// Routes the vehicles to one lane assignment's columns under ever earlier deadlines, until one is proven infeasible or stays
    /// undecided.
    fn take_turn(&mut self, candidate: &mut Candidate) {
        let mut is_stuck = false;
        while self.is_open(candidate) && !self.is_spent() && !is_stuck {
            let mut negotiation = self.negotiation(candidate);
            let rounds = if candidate.tried_rows.is_empty() {
                FIRST_REROUTES
            } else {
                LATER_REROUTES
            };
            let granted = (rounds * negotiation.round_work())
                .max(LEAST_ROUTING_WORK << candidate.tried_rows.len().min(MOST_DOUBLINGS));
            let mut left = granted;
            let is_settled = negotiation.settle(&mut left, self.budget);
            self.spend(granted - left);
            if is_settled {
                let work = negotiation.offer(self.solution);
                self.spend(work);
                self.solution.report(self.budget);
            } else {
                is_stuck = !self.settle_a_band(&mut negotiation, candidate);
            }
            if is_stuck
                && self.solution.plan().is_none()
                && candidate.tried_rows.len() >= BANDS_PER_DEADLINE
            {
                candidate.slack *= 2;
            }
            candidate.negotiation = self.is_open(candidate).then_some(negotiation);
        }
    }

    /// The vehicles' paths and collision costs for one division of the columns among the colours, resumed or newly
    /// made, with the deadline to try next.
    fn negotiation(&mut self, candidate: &mut Candidate) -> Negotiation {
        let ticks = self.deadline(candidate);
        let earlier = candidate
            .negotiation
            .take()
            .filter(|negotiation| negotiation.deadline() >= ticks);
        if earlier
            .as_ref()
            .is_none_or(|negotiation| negotiation.deadline() != ticks)
        {
            candidate.tried_rows.clear();
        }
        let mut negotiation = earlier.unwrap_or_else(|| {
            let paths = Paths::straight(
                &self.board,
                self.solution.finish,
                &candidate.assignment,
                ticks,
            );
            let lanes = vec![0.0; self.board.rows() as usize];
            Negotiation::new(
                self.solution,
                candidate.assignment.clone(),
                &lanes,
                paths,
                CostSchedule::FREEWAY,
                ticks.into(),
            )
        });
        negotiation.set_deadline(ticks);
        negotiation
    }

    /// Takes the band of rows with the most collisions, and repairs its paths or proves the deadline infeasible. Returns false if neither
    /// succeeds.
    fn settle_a_band(&mut self, negotiation: &mut Negotiation, candidate: &mut Candidate) -> bool {
        let middle = negotiation.most_contested_row(BAND_RADIUS);
        let tries = candidate
            .tried_rows
            .iter()
            .filter(|row| row.abs_diff(middle) <= BAND_RADIUS)
            .count() as u32;
        candidate.tried_rows.push(middle);
        let around = |reach: u32| {
            middle.saturating_sub(reach).max(1)..=(middle + reach).min(self.board.rows())
        };
        let [rows, wide] = [
            BAND_RADIUS + WIDENING * tries.min(MOST_WIDENINGS),
            LAGRANGIAN_RADIUS,
        ]
        .map(around);
        let ticks = negotiation.deadline();
        let assignment = candidate.assignment.clone();
        let band =
            |rows, ticks| Band::new(&self.board, self.solution.finish, &assignment, rows, ticks);
        // If this deadline cannot be refuted, refuting an earlier one still raises the lower bound.
        if let Some(late) = (candidate.lower_bound..=ticks)
            .rev()
            .find(|&ticks| band(&wide, ticks).is_refuted_by_relaxation(&mut self.work))
        {
            candidate.refute(late, wide.clone());
        }
        if candidate.lower_bound > ticks {
            return true;
        }
        match band(&rows, ticks).ask(negotiation, tries, &mut self.work, self.budget) {
            BandResult::Infeasible => candidate.refute(ticks, rows),
            BandResult::Repaired(paths) => negotiation.adopt(paths, &rows),

            BandResult::Unknown => return false,
        }
        true
    }
}

impl Candidate {
    fn refute(&mut self, ticks: u32, rows: RangeInclusive<u32>) {
        self.lower_bound = ticks + 1;
        self.band = Some(rows);
        self.is_band_overfull = false;
    }
}

//! Looks for the way of driving that suits one board.
//!
//! It varies the style and keeps each variation that does no worse. Stage by stage it then settles the start of the
//! best drive and varies only the rest, so that a plan may end in another style than it began.

use super::{
    drive::{Drive, Trip},
    presets::presets,
    road::Road,
    style::{Style, TALLEST_BAND},
};
use crate::sorting::model::Finish;
use crate::sorting::planner::{Solution, control::Budget};
use crate::support::random::Rng;

/// The stages after the first, which varies the whole drive.
const LATER_STAGES: u32 = 7;
/// The first stage has as much work as this many of the later ones.
const FIRST_STAGE_SHARES: u32 = 4;
/// While no drive has sorted the board, a new one may take this multiple of the best one's ticks.
const UNSORTED_PATIENCE: u32 = 2;

pub struct Rehearsal<'a> {
    solution: &'a Solution,
    budget: &'a Budget,
    /// The best drive, its last style, and the road on which that took over.
    drive: Drive,
    style: Style,
    start: Road,
    /// The work so far.
    done: u64,
    /// The work of the last drive, which the next may be expected to take too.
    last_work: u64,
}

impl<'a> Rehearsal<'a> {
    /// Drives once, and again while `work` lasts. Returns the best drive with its style.
    pub fn run(
        solution: &'a Solution,
        work: u64,
        rng: &mut Rng,
        budget: &'a Budget,
    ) -> (Drive, Style) {
        let style = presets(&solution.board)[0];
        let start = Road::new(&solution.board, style.lanes(solution.board.rows()));
        let drive = Trip::new(solution, start.clone(), style).finish(u32::MAX, budget);
        let mut rehearsal = Self {
            solution,
            budget,
            style,
            start,
            done: drive.work,
            last_work: drive.work,
            drive,
        };
        rehearsal.report();
        rehearsal.try_presets(work);
        rehearsal.vary(work, rng);
        (rehearsal.drive, rehearsal.style)
    }

    /// Tries the other presets, and then the best of all with each pattern of lanes.
    fn try_presets(&mut self, work: u64) {
        let board = &self.solution.board;
        for &style in &presets(board)[1..] {
            if self.goes_on(work / 2) {
                self.attempt(&Road::new(board, style.lanes(board.rows())), style);
            }
        }
        let mut tried = vec![self.style.lanes(board.rows())];
        for band in 1..=TALLEST_BAND {
            let style = Style { band, ..self.style };
            let lanes = style.lanes(board.rows());
            if !tried.contains(&lanes) && self.goes_on(work / 2) {
                self.attempt(&Road::new(board, lanes.clone()), style);
                tried.push(lanes);
            }
        }
    }

    fn vary(&mut self, work: u64, rng: &mut Rng) {
        let share = work / u64::from(FIRST_STAGE_SHARES + LATER_STAGES);
        for stage in 0..=LATER_STAGES {
            let limit = share * u64::from(FIRST_STAGE_SHARES + stage);
            if !self.goes_on(limit) {
                continue;
            }
            let tick = self.drive.ticks / (LATER_STAGES + 1) * stage;
            let road = Trip::new(self.solution, self.start.clone(), self.style).road_at(tick);
            self.done += self.last_work / u64::from(LATER_STAGES);
            while self.goes_on(limit) {
                self.attempt(&road, self.style.varied(rng));
            }
        }
    }

    fn goes_on(&self, work: u64) -> bool {
        let is_optimal = self.drive.to_go == 0 && self.drive.ticks <= self.solution.bound.ticks;
        !is_optimal && self.done + self.last_work <= work && !self.budget.is_spent()
    }

    /// Drives on from `start`, and keeps the drive unless it is worse.
    fn attempt(&mut self, start: &Road, style: Style) {
        let ticks = self.drive.ticks.max(self.solution.bound.ticks);
        let last_tick = match self.drive.to_go {
            0 => ticks,
            _ => ticks.saturating_mul(UNSORTED_PATIENCE),
        };
        let drive = Trip::new(self.solution, start.clone(), style).finish(last_tick, self.budget);
        self.done += drive.work;
        self.last_work = drive.work;
        if (drive.to_go, drive.ticks) <= (self.drive.to_go, self.drive.ticks) {
            self.drive = drive;
            self.style = style;
            self.start = start.clone();
            self.report();
        }
    }

    /// A drive that sorts the board is as good as a plan.
    fn report(&self) {
        let Drive { to_go, ticks, .. } = self.drive;
        let is_plan = to_go == 0 && self.solution.finish == Finish::AnyRow;
        if is_plan && self.solution.makespan().is_none_or(|best| ticks < best) {
            self.budget.report(Some(ticks), self.solution.bound.ticks);
        }
    }
}

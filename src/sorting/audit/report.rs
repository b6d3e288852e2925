//! What an audit found.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

use super::starts::Starts;
use crate::sorting::rules::HaltCause;

/// One run of one start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trial {
    /// The start's number among its [`Starts`].
    pub number: u64,
    pub seed: u64,
    /// The proven minimum makespan.
    pub optimum: u32,
    pub makespan: Result<u32, HaltCause>,
}

impl Trial {
    pub fn gap(&self) -> Option<u32> {
        Some(self.makespan.ok()?.saturating_sub(self.optimum))
    }

    /// The makespan over the optimum. A start that is sorted already counts as 1.
    fn ratio(&self) -> Option<f64> {
        Some(f64::from(self.makespan.ok()?.max(1)) / f64::from(self.optimum.max(1)))
    }
}

/// Sums over some starts. A start counts by the worst of its seeds, but the means are over all runs that sort.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub starts: u64,
    pub sorted: u64,
    pub optimal: u64,
    pub worst_gap: u32,
    sorted_runs: u64,
    gap_sum: u64,
    ratio_sum: f64,
}

impl Tally {
    /// Counts a start by its `trials`, the worst of which has `worst_gap`.
    fn count(&mut self, trials: &[Trial], worst_gap: Option<u32>) {
        self.starts += 1;
        self.sorted += u64::from(worst_gap.is_some());
        self.optimal += u64::from(worst_gap == Some(0));
        self.worst_gap = self.worst_gap.max(worst_gap.unwrap_or(0));
        for (gap, ratio) in trials.iter().filter_map(|run| run.gap().zip(run.ratio())) {
            self.sorted_runs += 1;
            self.gap_sum += u64::from(gap);
            self.ratio_sum += ratio;
        }
    }

    pub fn mean_gap(&self) -> Option<f64> {
        (self.sorted_runs > 0).then(|| self.gap_sum as f64 / self.sorted_runs as f64)
    }

    pub fn mean_ratio(&self) -> Option<f64> {
        (self.sorted_runs > 0).then(|| self.ratio_sum / self.sorted_runs as f64)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// The first start with the worst gap, if that is above zero. Narrow starts come first.
    pub worst_board: Option<String>,
    /// The first start that is not sorted.
    pub stuck_board: Option<String>,
    /// The runs of those two, with the seeds that repeat them.
    pub worst: Option<Trial>,
    pub stuck: Option<Trial>,
    /// How many seeds each start was given.
    pub seeds: u64,
    /// How many sorted starts have each gap.
    pub gaps: BTreeMap<u32, u64>,
    pub total: Tally,
    pub widths: BTreeMap<u32, Tally>,
    /// By width, and then by family.
    pub groups: Vec<(Starts, Tally)>,
}

impl Report {
    /// Counts one of `starts`, given its run with each seed.
    pub fn count(&mut self, starts: &Starts, trials: &[Trial]) {
        // Among equally bad trials, the first seed counts as the worst.
        let badness = |trial: &&Trial| trial.gap().unwrap_or(u32::MAX);
        let Some(&worst) = trials.iter().rev().max_by_key(badness) else {
            return;
        };
        let text = || Some(starts.board(worst.number).short_text());
        match worst.gap() {
            Some(gap) if gap > self.total.worst_gap => {
                self.worst_board = text();
                self.worst = Some(worst);
            }
            None if self.stuck.is_none() => {
                self.stuck_board = text();
                self.stuck = Some(worst);
            }
            _ => {}
        }
        if let Some(gap) = worst.gap() {
            *self.gaps.entry(gap).or_default() += 1;
        }
        if self.groups.last().is_none_or(|(last, _)| last != starts) {
            self.groups.push((*starts, Tally::default()));
        }
        let group = self.groups.last_mut().map(|(_, tally)| tally);
        let width = self.widths.entry(starts.columns).or_default();
        for tally in [&mut self.total, width].into_iter().chain(group) {
            tally.count(trials, worst.gap());
        }
    }
}

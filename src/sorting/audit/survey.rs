//! Running an audit on all cores. Its report does not depend on how many there are.

use std::{
    ops::{Range, RangeInclusive},
    sync::Arc,
};

use rayon::prelude::*;

use super::{
    limits,
    report::{Report, Trial},
    starts::{Family, Starts},
};
use crate::sorting::analysis::Analysis;
use crate::sorting::rules::{self, Rule, RuleDriver};
use crate::support::control::Control;
use crate::support::{problem::Problem, words::grouped};

/// Seeds for each start, for a rule that uses chance.
const USUAL_SEEDS: u64 = 3;
/// Samples are taken at this many widths at most.
const SAMPLED_WIDTHS: u32 = 8;
/// Runs whose results are held at once.
const RUNS_PER_BATCH: u64 = 1 << 16;
/// A thread takes about this much work at a time, counted as runs times columns squared.
const WORK_PER_TASK: u64 = 1 << 14;

/// Which starts to try. What is left out takes its usual value.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub columns: u32,
    /// The narrowest width.
    pub from: Option<u32>,
    /// How many starts to try of each family and width. None tries every start.
    pub samples: Option<u64>,
    /// The families to sample. None listed means all.
    pub families: Vec<Family>,
    pub seeds: Option<u64>,
    /// The first seed for chance, and the seed of the samples.
    pub seed: u64,
}

impl Scope {
    fn starts(&self) -> Result<Vec<Starts>, Problem> {
        let Some(count) = self.samples else {
            let widths = self.widths(1..=limits::EXHAUSTIVE_COLUMNS, 1);
            let hint = "add `--samples 100` to try some starts of a wider board";
            return match widths {
                Ok(widths) => Ok(widths.map(Starts::all).collect()),
                Err(problem) if self.columns > limits::EXHAUSTIVE_COLUMNS => {
                    Err(problem.hint(hint))
                }
                Err(problem) => Err(problem),
            };
        };
        check("--samples", count, 1..=limits::SAMPLES)?;
        let allowed = limits::LEAST_SAMPLED_COLUMNS..=limits::SAMPLED_COLUMNS;
        let (first, last) = self.widths(allowed, self.columns)?.into_inner();
        let steps = (last - first).min(SAMPLED_WIDTHS - 1);
        let widths = (0..=steps).map(|step| first + (last - first) * step / steps.max(1));
        let is_wanted =
            |family: &Family| self.families.is_empty() || self.families.contains(family);
        let families = |columns: u32| {
            Family::SAMPLED
                .into_iter()
                .filter(is_wanted)
                .map(move |family| Starts {
                    family,
                    columns,
                    count,
                    seed: self.seed,
                })
        };
        Ok(widths.flat_map(families).collect())
    }

    fn widths(
        &self,
        allowed: RangeInclusive<u32>,
        usual_from: u32,
    ) -> Result<RangeInclusive<u32>, Problem> {
        let from = self.from.unwrap_or(usual_from);
        check("--columns", self.columns, allowed.clone())?;
        check("--from", from, *allowed.start()..=self.columns)?;
        Ok(from..=self.columns)
    }

    /// A rule without chance needs only one.
    fn seeds(&self, rule: &Rule) -> Result<Vec<u64>, Problem> {
        let wanted = self.seeds.unwrap_or(USUAL_SEEDS);
        check("--seeds", wanted, 1..=limits::SEEDS)?;
        let count = if rule.uses_chance() { wanted } else { 1 };
        let seeds = (0..count).map(|later| self.seed.wrapping_add(later));
        Ok(seeds.collect())
    }
}

fn check<T>(flag: &str, value: T, allowed: RangeInclusive<T>) -> Result<(), Problem>
where
    T: Copy + PartialOrd + Into<u64>,
{
    if allowed.contains(&value) {
        return Ok(());
    }
    Err(Problem::new(format!(
        "`{flag}` must be from {} to {} for this audit, but is {}",
        grouped(*allowed.start()),
        grouped(*allowed.end()),
        grouped(value)
    )))
}

/// Tries every start of 1 to `columns` columns.
pub fn exhaustive(rule: &Arc<Rule>, columns: u32, control: &Control) -> Result<Report, Problem> {
    let scope = Scope {
        columns,
        ..Scope::default()
    };
    survey(rule, &scope, control, |_, _| Ok(()))
}

/// Tries the starts of `scope`, and shows `each` every run in order.
pub fn survey<E: From<Problem>>(
    rule: &Arc<Rule>,
    scope: &Scope,
    control: &Control,
    mut each: impl FnMut(&Starts, &Trial) -> Result<(), E>,
) -> Result<Report, E> {
    let groups = scope.starts()?;
    let seeds = scope.seeds(rule)?;
    let with_driver = |&seed: &u64| (seed, RuleDriver::new(rule.clone(), seed));
    let drivers: Vec<(u64, RuleDriver)> = seeds.iter().map(with_driver).collect();
    let mut report = Report {
        seeds: seeds.len() as u64,
        ..Report::default()
    };
    control.begin(groups.iter().map(|starts| starts.count).sum());
    for starts in &groups {
        let work_per_start = report.seeds * u64::from(starts.columns).pow(2);
        for batch in pieces(0..starts.count, RUNS_PER_BATCH / report.seeds) {
            let tasks = pieces(batch, WORK_PER_TASK / work_per_start).into_par_iter();
            let results: Result<Vec<Vec<Trial>>, Problem> = tasks
                .map(|numbers| try_starts(&drivers, starts, numbers, control))
                .collect();
            for trials in results?.iter().flat_map(|task| task.chunks(seeds.len())) {
                report.count(starts, trials);
                trials.iter().try_for_each(|trial| each(starts, trial))?;
            }
        }
    }
    Ok(report)
}

/// Cuts `whole` into ranges of `length`, or of one.
fn pieces(whole: Range<u64>, length: u64) -> Vec<Range<u64>> {
    let length = length.max(1);
    let firsts = whole.clone().step_by(length as usize);
    let piece = |first: u64| first..whole.end.min(first + length);
    firsts.map(piece).collect()
}

fn try_starts(
    drivers: &[(u64, RuleDriver)],
    starts: &Starts,
    numbers: Range<u64>,
    control: &Control,
) -> Result<Vec<Trial>, Problem> {
    let mut trials = Vec::new();
    for number in numbers.clone() {
        let board = starts.board(number);
        let analysis = Analysis::of_bottom_row(&board);
        for (seed, driver) in drivers {
            if control.is_cancelled() {
                return Err(Problem::new("the audit was cancelled"));
            }
            trials.push(Trial {
                number,
                seed: *seed,
                optimum: analysis.f_max() + analysis.v(),
                makespan: rules::makespan(driver, &board)?,
            });
        }
    }
    control.advance(numbers.end - numbers.start);
    Ok(trials)
}

//! A report as text and as JSON, and a run as a row of CSV.

use serde::Serialize;

use crate::sorting::audit::{Report, Starts, Tally, Trial};
use crate::sorting::rules::{HaltCause, Rule};
use crate::support::words::{counted, grouped};

pub const CSV_HEADER: &str = "board,family,columns,seed,lower_bound,makespan,gap,ending";
/// The text lists this many gaps one by one, and sums up the rest.
const LISTED_GAPS: usize = 8;

pub fn csv_row(starts: &Starts, trial: &Trial) -> String {
    let field = |number: Option<u32>| number.map(|number| number.to_string()).unwrap_or_default();
    format!(
        "{},{},{},{},{},{},{},{}",
        starts.board(trial.number).short_text(),
        starts.family.name(),
        starts.columns,
        trial.seed,
        trial.optimum,
        field(trial.makespan.ok()),
        field(trial.gap()),
        trial.makespan.map_or_else(HaltCause::name, |_| "sorted"),
    )
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    total: Figures,
    worst_board: Option<&'a str>,
    stuck_board: Option<&'a str>,
    worst_seed: Option<u64>,
    stuck_seed: Option<u64>,
    seeds: u64,
    rule: Named<'a>,
    gaps: Vec<Gap>,
    groups: Vec<Group>,
}

#[derive(Serialize)]
struct Figures {
    starts: u64,
    sorted: u64,
    optimal: u64,
    worst_gap: u32,
    mean_gap: Option<f64>,
    mean_ratio: Option<f64>,
}

#[derive(Serialize)]
struct Named<'a> {
    name: &'a str,
    sight: u32,
}

#[derive(Serialize)]
struct Gap {
    gap: u32,
    starts: u64,
}

#[derive(Serialize)]
struct Group {
    family: &'static str,
    columns: u32,
    #[serde(flatten)]
    figures: Figures,
}

impl Figures {
    fn of(tally: &Tally) -> Self {
        Self {
            starts: tally.starts,
            sorted: tally.sorted,
            optimal: tally.optimal,
            worst_gap: tally.worst_gap,
            mean_gap: tally.mean_gap(),
            mean_ratio: tally.mean_ratio(),
        }
    }
}

pub fn json<'a>(report: &'a Report, rule: &'a Rule) -> impl Serialize + 'a {
    let seed = |trial: Option<Trial>| Some(trial?.seed).filter(|_| rule.uses_chance());
    let gap = |(&gap, &starts): (&u32, &u64)| Gap { gap, starts };
    let group = |(starts, tally): &(Starts, Tally)| Group {
        family: starts.family.name(),
        columns: starts.columns,
        figures: Figures::of(tally),
    };
    Json {
        total: Figures::of(&report.total),
        worst_board: report.worst_board.as_deref(),
        stuck_board: report.stuck_board.as_deref(),
        worst_seed: seed(report.worst),
        stuck_seed: seed(report.stuck),
        seeds: report.seeds,
        rule: Named {
            name: rule.name(),
            sight: rule.sight(),
        },
        gaps: report.gaps.iter().map(gap).collect(),
        groups: report.groups.iter().map(group).collect(),
    }
}

/// The report for people, over several lines.
pub fn summary(report: &Report, rule: &Rule) -> String {
    let mut lines = vec![headline(report, rule), String::new()];
    lines.extend(table(report));
    lines.push(String::new());
    lines.extend((report.total.sorted > 0).then(|| format!("Gaps   {}", spread(report))));
    let examples = [
        ("Worst", &report.worst_board, report.worst),
        ("Stuck", &report.stuck_board, report.stuck),
    ];
    for (label, board, trial) in examples {
        if let (Some(board), Some(trial)) = (board, trial) {
            lines.push(format!("{label}  {board} {}", fate(&trial, rule)));
        }
    }
    lines.join("\n")
}

fn headline(report: &Report, rule: &Rule) -> String {
    let seeds = match report.seeds {
        1 => String::new(),
        seeds => format!(" with each of {}", counted(seeds, "seed")),
    };
    format!(
        "{} sorts {} of {} ({}){seeds}, and {} ({}) in the least time.",
        rule.name(),
        grouped(report.total.sorted),
        counted(report.total.starts, "start"),
        percentage(report.total.sorted, report.total.starts),
        grouped(report.total.optimal),
        percentage(report.total.optimal, report.total.starts),
    )
}

/// Rounded down, so that only the whole is 100%.
fn percentage(part: u64, whole: u64) -> String {
    let tenths = 1000 * part / whole.max(1);
    format!("{}.{}%", tenths / 10, tenths % 10)
}

fn table(report: &Report) -> Vec<String> {
    let heading = [
        "family",
        "columns",
        "starts",
        "stuck",
        "optimal",
        "worst gap",
        "mean gap",
        "mean ratio",
    ];
    let mean = |mean: Option<f64>| mean.map_or("-".to_owned(), |mean| format!("{mean:.3}"));
    let mut rows = vec![heading.map(str::to_owned)];
    rows.extend(report.groups.iter().map(|(starts, tally)| {
        [
            starts.family.name().to_owned(),
            grouped(starts.columns),
            grouped(tally.starts),
            grouped(tally.starts - tally.sorted),
            grouped(tally.optimal),
            grouped(tally.worst_gap),
            mean(tally.mean_gap()),
            mean(tally.mean_ratio()),
        ]
    }));
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let padded = |(column, cell): (usize, &String)| match column {
        0 => format!("{cell:<0$}", width(column)),
        _ => format!("  {cell:>0$}", width(column)),
    };
    rows.iter()
        .map(|row| row.iter().enumerate().map(padded).collect())
        .collect()
}

fn spread(report: &Report) -> String {
    let listed = report.gaps.iter().take(LISTED_GAPS);
    let mut parts: Vec<String> = listed
        .map(|(gap, &starts)| format!("+{gap} on {}", grouped(starts)))
        .collect();
    let rest: u64 = report.gaps.values().skip(LISTED_GAPS).sum();
    parts.extend((rest > 0).then(|| format!("more on {}", grouped(rest))));
    parts.join("; ")
}

fn fate(trial: &Trial, rule: &Rule) -> String {
    let outcome = match trial.makespan {
        Ok(ticks) => format!("takes {}", counted(ticks, "tick")),
        Err(HaltCause::Still) => "stands still".to_owned(),
        Err(HaltCause::Cycle(ticks)) => {
            format!("goes round in a cycle of {}", counted(ticks, "tick"))
        }
        Err(HaltCause::Limit) => "reaches the limit on ticks".to_owned(),
    };
    let luck = if rule.uses_chance() {
        format!(" with seed {}", trial.seed)
    } else {
        String::new()
    };
    format!("{outcome}{luck}; the optimum is {}", grouped(trial.optimum))
}

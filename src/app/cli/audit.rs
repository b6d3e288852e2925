//! `lanesort audit` and `lanesort rules`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    sync::Arc,
};

use clap::Args;

use super::idle::{Case, GivenFlags};
use super::outcome::{Exit, Failure, Out, Outcome};
use crate::app::export;
use crate::render::drawing::{self, Drawing, Palette, Rect};
use crate::scene::exchange;
use crate::scene::file::Theme;
use crate::sorting::audit::{self, Family, Report, Scope};
use crate::sorting::rules::{BUILT_IN, Rule};
use crate::support::control::Control;
use crate::support::problem::Problem;

const PLOT_WIDTH: f32 = 640.0;
const PLOT_HEIGHT: f32 = 360.0;
const PLOT_MARGIN: f32 = 12.0;
const PLOT_TEXT: f32 = 15.0;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct AuditArgs {
    /// A built-in rule, or a rule's file
    #[arg(long, value_name = "NAME|FILE")]
    rule: String,
    /// The widest board [default: 8, or 60 with --samples]
    #[arg(long, value_name = "N")]
    columns: Option<u32>,
    /// The narrowest board [default: 1, or the widest with --samples]
    #[arg(long, value_name = "N")]
    from: Option<u32>,
    /// Try N starts of each family, instead of every start
    #[arg(long, value_name = "N")]
    samples: Option<u64>,
    /// Sample only these families [default: all]
    #[arg(
        long,
        value_name = "NAME,…",
        value_delimiter = ',',
        requires = "samples"
    )]
    family: Vec<Family>,
    /// How many seeds each start gets, if the rule uses chance [default: 3]
    #[arg(long, value_name = "N")]
    seeds: Option<u64>,
    /// The first of those seeds, which also picks the samples
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// Print a row of CSV for every run
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also plot the gap against the width, as .svg, .pdf, .tex or .png
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[arg(skip)]
    pub flags: GivenFlags,
}

impl AuditArgs {
    fn scope(&self) -> Scope {
        const USUAL_COLUMNS: u32 = 8;
        const USUAL_SAMPLED_COLUMNS: u32 = 60;
        let usual = match self.samples {
            Some(_) => USUAL_SAMPLED_COLUMNS,
            None => USUAL_COLUMNS,
        };
        Scope {
            columns: self.columns.unwrap_or(usual),
            from: self.from,
            samples: self.samples,
            families: self.family.clone(),
            seeds: self.seeds,
            seed: self.seed,
        }
    }
}

pub fn run(args: &AuditArgs, out: &mut Out) -> Outcome {
    let rule = Rule::open(&args.rule, Path::new(""))?;
    for warning in rule.warnings() {
        _ = writeln!(io::stderr(), "warning: {warning}");
    }
    let is_certain = !rule.uses_chance();
    args.flags.note_if(is_certain, Case::CERTAIN_RULE);
    args.flags
        .note_if(is_certain && args.samples.is_none(), Case::CERTAIN_AUDIT);
    if let Some(path) = &args.plot {
        export::check_drawing_path(path)?;
    }
    let report = if args.csv {
        // A bar would tear the rows on a terminal.
        write_rows(&rule, &args.scope(), out)?
    } else {
        super::progress::with_bar("starts", |control| {
            audit::survey(&rule, &args.scope(), control, |_, _| Ok::<(), Problem>(()))
        })?
    };
    if args.json {
        serde_json::to_writer(&mut *out, &exchange::audit::json(&report, &rule))
            .map_err(io::Error::from)?;
        writeln!(out)?;
    } else if !args.csv {
        writeln!(out, "{}", exchange::audit::summary(&report, &rule))?;
    }
    if let Some(path) = &args.plot {
        export::write_drawing(path, &plot(&report))?;
    }
    Ok(Exit::answer(report.total.sorted == report.total.starts))
}

/// Prints a row of CSV for each run as it is made.
fn write_rows(rule: &Arc<Rule>, scope: &Scope, out: &mut Out) -> Result<Report, Failure> {
    // The header waits for the first row, so that a refused audit prints nothing.
    let mut header = Some(exchange::audit::CSV_HEADER);
    audit::survey(rule, scope, &Control::default(), |starts, trial| {
        if let Some(header) = header.take() {
            writeln!(out, "{header}")?;
        }
        let row = exchange::audit::csv_row(starts, trial);
        Ok(writeln!(out, "{row}")?)
    })
}

fn plot(report: &Report) -> Drawing {
    let palette = Palette::of(Theme::Day);
    let mut drawing = Drawing::sheet(PLOT_WIDTH, PLOT_HEIGHT, palette.surface);
    let sheet = Rect::new(0.0, 0.0, PLOT_WIDTH, PLOT_HEIGHT);
    let area = sheet.inset(PLOT_MARGIN, PLOT_MARGIN, PLOT_MARGIN, PLOT_MARGIN);
    drawing::gap_against_width(report, &mut drawing, area, palette, PLOT_TEXT);
    drawing
}

pub fn list_rules(out: &mut Out) -> Outcome {
    for built_in in BUILT_IN {
        let rule = Rule::read(built_in.name, built_in.text)?;
        let (description, sight) = (rule.description(), rule.sight());
        writeln!(out, "{:<10} {description}. Sight {sight}.", built_in.name)?;
    }
    Ok(Exit::Done)
}

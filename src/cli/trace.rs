//! `lanesort trace`: the board tick by tick.

use std::io::Write;

use super::{
    outcome::{Exit, Out, Outcome},
    report,
    source::Source,
};
use crate::{
    exchange::{check_every_tick, csv, mapf},
    files, limits,
    problem::Problem,
    show::{Run, telling},
    words::grouped,
};
use clap::Args;
use clap::ValueEnum;
use std::path::PathBuf;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum TraceFormat {
    Text,
    Csv,
    Mapf,
}

#[derive(Debug, Args)]
pub struct TraceArgs {
    /// Print only this tick
    #[arg(long, value_name = "TICK", allow_negative_numbers = true)]
    pub at: Option<u64>,
    /// Boards as text, a table of positions, or a MAPF solution
    #[arg(long, value_enum, default_value = "text")]
    pub format: TraceFormat,
    /// Also write the board as a MovingAI map
    #[arg(long, value_name = "FILE")]
    pub map: Option<PathBuf>,
    #[command(flatten)]
    pub source: Source,
}

pub fn run(args: &TraceArgs, out: &mut Out) -> Outcome {
    let mut document = args.source.document()?;
    document.scene.compare = None;
    let show = args.source.show(&document, None)?;
    let (run, plan) = (&show.runs[0], &show.runs[0].plan);
    if !run.sorts() {
        _ = writeln!(std::io::stderr(), "{}", telling::outcome(run));
        return Ok(Exit::Negative);
    }
    let ticks = match args.at.map(|tick| tick.min(plan.ticks().into()) as u32) {
        Some(tick) => tick..=tick,
        None => check_every_tick(plan).map(|()| 0..=plan.ticks())?,
    };
    if let Some(path) = &args.map {
        files::write_whole(path, mapf::map(show.board.size()).as_bytes())?;
    }
    match args.format {
        TraceFormat::Text if args.at.is_some() => writeln!(
            out,
            "{}",
            show.board.text_on(&plan.cells_at(*ticks.start()))
        )?,
        TraceFormat::Text => text(out, run)?,
        TraceFormat::Csv => {
            writeln!(out, "{}", csv::TRACE_HEADER)?;
            ticks
                .into_iter()
                .try_for_each(|tick| csv::write_tick(out, plan, tick))?;
        }
        TraceFormat::Mapf => ticks
            .into_iter()
            .try_for_each(|tick| mapf::write_tick(out, plan, tick))?,
    }
    Ok(Exit::Done)
}

/// Every tick's board under its number and phase, then the result.
pub fn text(out: &mut Out, run: &Run) -> Result<(), super::outcome::Failure> {
    let (plan, bold, dim) = (&run.plan, report::bold(), report::dim());
    let cells = plan.start().size().cells() * u64::from(plan.ticks());
    if cells > limits::TEXT_CELLS {
        let message = format!(
            "the trace has {} cells, past the limit of {} for text",
            grouped(cells),
            grouped(limits::TEXT_CELLS)
        );
        return Err(Problem::new(message)
            .hint("use `--at TICK`, or `--format csv`")
            .into());
    }
    for tick in 0..=plan.ticks() {
        writeln!(
            out,
            "{bold}tick {tick}{bold:#}  {dim}{}{dim:#}",
            run.phase_name(plan.phase_at(tick)).to_lowercase()
        )?;
        report::board(out, plan.start(), &plan.cells_at(tick))?;
        writeln!(out)?;
    }
    Ok(report::result(out, run)?)
}

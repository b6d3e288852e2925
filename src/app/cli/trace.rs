//! `lanesort trace`: the board tick by tick.

use std::{io::Write, path::PathBuf};

use clap::{Args, ValueEnum};

use super::{
    idle::Case,
    outcome::{Exit, Failure, Out, Outcome, note},
    report,
    source::Source,
    values,
};
use crate::scene::exchange::{check_every_tick, csv, mapf};
use crate::scene::import::check_vehicle_ticks;
use crate::scene::planned::{Run, telling};
use crate::sorting::planner::Plan;
use crate::support::{files, limits, problem::Problem, words::grouped};

/// The seconds between two moments of a trace in metres, unless `--step` says otherwise.
const STEP_SECONDS: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum TraceFormat {
    /// The board at each tick
    Text,
    /// A row for each vehicle at each tick
    Csv,
    /// A line for each tick, as LaCAM writes
    Mapf,
    /// Each vehicle's place and speed on the road, in metres and seconds
    Metres,
}

#[derive(Debug, Args)]
pub struct TraceArgs {
    /// Print only this tick
    #[arg(long, value_name = "TICK", allow_negative_numbers = true)]
    pub at: Option<u64>,
    /// Boards as text, a table of cells, a MAPF solution, or paths in metres
    #[arg(long, value_enum, default_value = "text")]
    pub format: TraceFormat,
    /// The seconds between two moments of `--format metres` [default: 0.1]
    #[arg(long, value_name = "SECONDS", value_parser = values::positive, allow_negative_numbers = true)]
    pub step: Option<f64>,
    /// In `csv` and `metres`, also give rows for the drivers who take no part, with the colour @
    #[arg(long)]
    pub fixed: bool,
    /// Also write the board as a MovingAI map
    #[arg(long, value_name = "FILE")]
    pub map: Option<PathBuf>,
    /// Also write the MovingAI scenario for that map, with this run's final cells as goals
    #[arg(long, value_name = "FILE")]
    pub scen: Option<PathBuf>,
    #[command(flatten)]
    pub source: Source,
}

pub fn run(args: &TraceArgs, out: &mut Out) -> Outcome {
    let mut document = args.source.document()?;
    let flags = &args.source.flags;
    flags.note(Case::TEXT);
    flags.note(Case::TRACE);
    flags.note_if(args.format != TraceFormat::Metres, Case::TRACE_IN_CELLS);
    flags.note_if(args.at.is_some(), Case::TRACE_OF_ONE_TICK);
    if document.scene.compare.take().is_some() && args.source.settings.compare.is_none() {
        note("the scene compares two runs, and this is the first");
    }
    let planned = args.source.plan(&document, None)?;
    let run = &planned.runs[0];
    let plan = run.moves();
    if !run.sorts() {
        _ = writeln!(std::io::stderr(), "{}", telling::outcome(run));
        flags.note(Case::UNSORTED_TRACE);
    }
    // A rule's run is worth seeing as far as it goes.
    if !run.sorts() && run.halt.is_none() {
        return Ok(Exit::Negative);
    }
    let ticks = match args.at.map(|tick| tick.min(plan.ticks().into()) as u32) {
        Some(tick) => tick..=tick,
        None => check_every_tick(plan).map(|()| 0..=plan.ticks())?,
    };
    if run.sorts() {
        write_instance(args, plan)?;
    }
    if args.at.is_some_and(|tick| tick > plan.ticks().into()) {
        note(&format!(
            "the run ends at tick {}, so that is the tick shown",
            grouped(plan.ticks())
        ));
    }
    let has_rows = matches!(args.format, TraceFormat::Csv | TraceFormat::Metres);
    flags.note_if(!has_rows, Case::TRACE_WITHOUT_ROWS);
    let fixed = if args.fixed {
        planned.board.fixed()
    } else {
        &[]
    };
    if has_rows && fixed != planned.board.fixed() {
        note("the drivers who take no part have no rows; `--fixed` adds them");
    }
    match args.format {
        TraceFormat::Metres => {
            let units = planned.scene.units_in_force().unwrap_or_default();
            let step = args.step.unwrap_or(STEP_SECONDS);
            let [first, last] = [ticks.start(), ticks.end()].map(|&tick| units.seconds(tick));
            let steps = ((last - first) / step).ceil() as u32;
            check_vehicle_ticks(plan.start().vehicles().len().max(1) + fixed.len(), steps)
                .map_err(|_| {
                    Problem::new("the paths have too many rows to be written")
                        .hint("choose a longer `--step`")
                })?;
            writeln!(out, "{}", csv::METRES_HEADER)?;
            (0..=steps).try_for_each(|number| {
                csv::write_moment(out, plan, fixed, &units, first + f64::from(number) * step)
            })?;
        }
        TraceFormat::Text if args.at.is_some() => writeln!(
            out,
            "{}",
            planned.board.text_on(&plan.cells_at(*ticks.start()))
        )?,
        TraceFormat::Text => text(out, run)?,
        TraceFormat::Csv => {
            writeln!(out, "{}", csv::TRACE_HEADER)?;
            ticks
                .into_iter()
                .try_for_each(|tick| csv::write_tick(out, plan, fixed, tick))?;
        }
        TraceFormat::Mapf => ticks
            .into_iter()
            .try_for_each(|tick| mapf::write_tick(out, plan, tick))?,
    }
    Ok(Exit::answer(run.sorts()))
}

/// The files that a MAPF solver takes.
fn write_instance(args: &TraceArgs, plan: &Plan) -> Result<(), Problem> {
    if args.scen.is_some() && args.scen == args.map {
        return Err(Problem::new("`--map` and `--scen` name the same file")
            .hint("write `--map a.map --scen a.scen`"));
    }
    // Neither file is written if one cannot be.
    args.scen.as_deref().map(files::Draft::create).transpose()?;
    if let Some(path) = &args.map {
        files::write_whole(path, mapf::map(plan.start()).as_bytes())?;
    }
    if let Some(path) = &args.scen {
        let map = args
            .map
            .clone()
            .unwrap_or_else(|| path.with_extension("map"));
        let name = map.file_name().unwrap_or_default().to_string_lossy();
        files::write_whole(path, mapf::scenario(plan, &name).as_bytes())?;
    }
    Ok(())
}

/// Every tick's board under its number and phase, then the result.
pub fn text(out: &mut Out, run: &Run) -> Result<(), Failure> {
    let plan = run.moves();
    let bold = report::bold();
    let dim = report::dim();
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
        let phase = run.phase_name(plan.phase_at(tick)).to_lowercase();
        writeln!(out, "{bold}tick {tick}{bold:#}  {dim}{phase}{dim:#}")?;
        report::board(out, plan.start(), &plan.cells_at(tick))?;
        writeln!(out)?;
    }
    Ok(report::result(out, run)?)
}

//! `lanesort verify`: judges someone's plan.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use clap::Args;
use serde_json::{Value, json};

use super::{
    idle::Case,
    outcome::{Exit, Out, Outcome},
    report,
    source::Source,
};
use crate::scene::exchange;
use crate::scene::file::Units;
use crate::scene::import::ForeignPlan;
use crate::scene::planned::Run;
use crate::support::control::Control;
use crate::support::words::counted;

/// The most cells of a board that is drawn where a plan fails.
const DRAWN_CELLS: u64 = 2_000;

#[derive(Debug, Args)]
pub struct VerifyArgs {
    /// Our JSON with moves, or the output of LaCAM, EECBS or MAPF-LNS2; `-` is standard input
    #[arg(long, value_name = "FILE")]
    pub plan: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub source: Source,
}

pub fn run(args: &VerifyArgs, out: &mut Out) -> Outcome {
    let document = args.source.document()?;
    let flags = &args.source.flags;
    flags.note(Case::TEXT);
    flags.note(Case::VERIFY);
    flags.note_if(!args.json, Case::NO_JSON);
    let foreign = ForeignPlan::open(&args.plan, &document.board)?;
    let control = Control::default();
    let written = foreign.verify(&document, &args.source.settings.options(), &control);
    let run = written.through(&document.scene.traffic, &control)?;
    if args.json {
        writeln!(out, "{}", as_json(&run, document.scene.units_in_force()))?;
    } else if run.sorts() {
        accept(out, &run, foreign.ticks - written.ticks())?;
    } else {
        reject(out, &run)?;
    }
    Ok(Exit::answer(run.sorts()))
}

/// The file goes on for `needless` ticks after the run.
fn accept(out: &mut Out, run: &Run, needless: u32) -> io::Result<()> {
    let makespan = run.ticks();
    let bound = run.solution.bound.ticks;
    let gap = makespan - bound;
    writeln!(
        out,
        "The plan is legal: makespan {makespan}, lower bound {bound}, gap {gap}."
    )?;
    report::result(out, run)?;
    if let Some(best) = run.solution.makespan().filter(|&best| best < makespan) {
        let best = counted(best, "tick");
        writeln!(out, "`lanesort solve` finds a plan of {best}.")?;
    }
    if needless > 0 {
        let needless = counted(needless, "tick");
        writeln!(
            out,
            "The file goes on for {needless} after the board is first sorted."
        )?;
    }
    Ok(())
}

fn reject(out: &mut Out, run: &Run) -> io::Result<()> {
    let start = run.board();
    let last = run.ticks();
    report::result(out, run)?;
    if start.size().cells() <= DRAWN_CELLS {
        writeln!(out, "\nThe board at tick {last}:")?;
        report::board(out, start, &run.moves().cells_at(last))?;
    }
    Ok(())
}

fn as_json(run: &Run, units: Option<Units>) -> Value {
    let start = run.board();
    let makespan = run.makespan();
    let conflict = run
        .breach
        .as_ref()
        .map(|breach| exchange::json::conflict(&breach.conflict, run.ticks(), start));
    let gap = run.gap();
    let mut verdict = json!({
        "legal": conflict.is_none(),
        "sorted": run.sorts(),
        "makespan": makespan,
        "lower_bound": run.solution.lower_bound(),
        "gap": gap,
        "optimal": gap == Some(0),
        "conflict": conflict,
    });
    for (name, value) in exchange::json::costs(
        start,
        makespan,
        run.lane_changes(),
        units,
        run.sorting_plan(),
    ) {
        verdict[name] = value;
    }
    if run.undisturbed.is_some() {
        verdict["planned_makespan"] = json!(run.planned_makespan());
    }
    verdict
}

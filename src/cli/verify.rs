//! `lanesort verify`: judges someone's plan.

use std::io::Write;

use serde_json::{Value, json};

use clap::Args;
use std::path::PathBuf;

use super::{
    outcome::{Exit, Out, Outcome},
    report,
    source::Source,
};
use crate::{exchange::ForeignPlan, planner::Control, show::Run, words::counted};

#[derive(Debug, Args)]
pub struct VerifyArgs {
    /// Our JSON with moves, or a MAPF solution; `-` is standard input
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
    let foreign = ForeignPlan::open(&args.plan, &document.board)?;
    let control = Control::default();
    let written = foreign.verify(&document, &args.source.settings.options(), &control);
    let run = written.through(&document.scene.traffic, &control)?;
    let makespan = run.plan.ticks();
    let needless = foreign.ticks - written.plan.ticks();
    if args.json {
        writeln!(out, "{}", as_json(&run))?;
    } else if run.sorts() {
        let bound = run.solution.bound.ticks;
        writeln!(
            out,
            "The plan is legal: makespan {makespan}, lower bound {bound}, gap {}.",
            makespan - bound
        )?;
        report::result(out, &run)?;
        if let Some(best) = run.solution.makespan().filter(|&best| best < makespan) {
            writeln!(
                out,
                "`lanesort solve` finds a plan of {}.",
                counted(best, "tick")
            )?;
        }
        if needless > 0 {
            writeln!(
                out,
                "The file goes on for {} after the board is first sorted.",
                counted(needless, "tick")
            )?;
        }
    } else {
        report::result(out, &run)?;
        if run.plan.start().size().cells() <= 2000 {
            writeln!(out, "\nThe board at tick {makespan}:")?;
            report::board(out, run.plan.start(), &run.plan.cells_at(makespan))?;
        }
    }
    Ok(Exit::answer(run.sorts()))
}

fn as_json(run: &Run) -> Value {
    let start = run.plan.start();
    let makespan = run.makespan();
    let conflict = run.breach.as_ref().map(|breach| {
        let conflict = breach.conflict;
        let vehicles = conflict.vehicles().map(|index| {
            let vehicle = start.vehicles()[index];
            json!({"color": vehicle.color.letter(), "column": vehicle.cell.column, "row": vehicle.cell.row})
        });
        json!({
            "rule": conflict.rule.name(),
            "tick": run.plan.ticks() + 1,
            "column": conflict.cell.column,
            "row": conflict.cell.row,
            "vehicles": vehicles.collect::<Value>(),
            "message": conflict.describe(start),
        })
    });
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
    if run.calm.is_some() {
        verdict["planned_makespan"] = json!(run.planned_makespan());
    }
    verdict
}

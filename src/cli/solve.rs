//! `lanesort solve` on one scene.

use std::io::Write;

use super::{Exit, Out, Outcome, args::SolveArgs, report};
use crate::exchange::{check_every_tick, csv, json};

pub fn run(args: &SolveArgs, out: &mut Out) -> Outcome {
    let show = args.source.show(&args.source.document()?, None)?;
    if args.moves {
        show.runs
            .iter()
            .try_for_each(|run| check_every_tick(&run.plan))?;
    }
    if args.json {
        json::write(
            out,
            &show.runs[0].solution,
            show.runs.get(1).map(|run| &*run.solution),
            args.moves,
        )?;
        writeln!(out)?;
    } else if args.csv {
        writeln!(out, "{}", csv::result_header(args.moves))?;
        show.runs
            .iter()
            .try_for_each(|run| writeln!(out, "{}", csv::result(1, &run.solution, args.moves)))?;
    } else {
        report::solution(out, &show, args.moves)?;
    }
    Ok(Exit::answer(show.sorts()))
}

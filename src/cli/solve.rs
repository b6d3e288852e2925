//! `lanesort solve` on one scene.

use std::io::Write;

use clap::Args;
use std::path::PathBuf;

use super::{
    outcome::{Exit, Out, Outcome},
    report,
    source::Source,
};
use crate::{
    exchange::{Details, check_every_tick, csv, json},
    explain::Explanation,
    show::Show,
    traffic::Traffic,
};

#[derive(Debug, Args)]
pub struct SolveArgs {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Add each vehicle's moves
    #[arg(long)]
    pub moves: bool,
    /// Say step by step why the run takes as long as it does
    #[arg(long, conflicts_with = "csv")]
    pub explain: bool,
    /// Solve one board a line, and print one line of JSON for each; `-` is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["scene", "board"])]
    pub batch: Option<PathBuf>,
    /// Print a CSV table of results
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    #[command(flatten)]
    pub source: Source,
}

impl SolveArgs {
    pub fn details(&self, traffic: &Traffic) -> Details {
        let has_traffic = *traffic != Traffic::default() || self.source.settings.names_traffic();
        Details {
            moves: self.moves,
            planned_makespan: has_traffic,
        }
    }

    /// Refuses a list of moves that would be too long.
    pub fn check(&self, show: &Show) -> Result<(), crate::problem::Problem> {
        show.runs
            .iter()
            .filter(|_| self.moves)
            .try_for_each(|run| check_every_tick(&run.plan))
    }

    /// Writes the result as a line of JSON, or as rows of the table for the input's `line`.
    pub fn write_data(&self, out: &mut Out, show: &Show, line: usize) -> std::io::Result<()> {
        let details = self.details(&show.scene.traffic);
        if self.csv {
            return show
                .runs
                .iter()
                .try_for_each(|run| writeln!(out, "{}", csv::result(line, run, details)));
        }
        let explanation = self.explain.then(|| Explanation::of(show));
        json::write(out, &show.runs, details, explanation.as_ref())?;
        writeln!(out)
    }
}

pub fn run(args: &SolveArgs, out: &mut Out) -> Outcome {
    let show = args.source.show(&args.source.document()?, None)?;
    args.check(&show)?;
    if args.csv {
        writeln!(
            out,
            "{}",
            csv::result_header(args.details(&show.scene.traffic))
        )?;
    }
    if args.json || args.csv {
        args.write_data(out, &show, 1)?;
    } else {
        report::solution(out, &show, args.moves)?;
        if args.explain {
            report::explanation(out, &Explanation::of(&show))?;
        }
    }
    Ok(Exit::answer(show.sorts()))
}

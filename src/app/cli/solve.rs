//! `lanesort solve` on one scene.

use std::io::Write;

use clap::Args;
use std::path::PathBuf;

use super::{
    idle::Case,
    outcome::{Exit, Out, Outcome},
    report,
    source::Source,
};
use crate::scene::exchange::{Details, check_every_tick, csv, json};
use crate::scene::file::Units;
use crate::scene::planned::PlannedScene;
use crate::scene::{explain::Explanation, planned::Terms};
use crate::sorting::traffic::Traffic;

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
    /// Explain in the paper's terms, and not in plain words
    #[arg(long, requires = "explain")]
    pub symbols: bool,
    /// Solve one board a line, and print one line of JSON for each; `-` is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["scene", "board"])]
    pub batch: Option<PathBuf>,
    /// Print a CSV table of results
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// Add the lane changes to the table, and with units the seconds and the metres
    #[arg(long, requires = "csv")]
    pub costs: bool,
    /// Run each board with this many seeds, from --seed on, and give a result for each
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..), allow_negative_numbers = true, conflicts_with = "explain")]
    pub seeds: Option<u32>,
    #[command(flatten)]
    pub source: Source,
}

impl SolveArgs {
    pub fn details(&self, traffic: &Traffic, units: Option<Units>) -> Details {
        let has_traffic = *traffic != Traffic::default() || self.source.settings.names_traffic();
        Details {
            moves: self.moves,
            planned_makespan: has_traffic || self.seeds.is_some(),
            is_replication: self.seeds.is_some(),
            seed: traffic.seed,
            hesitation: traffic.hesitation,
            costs: self.costs,
            units,
        }
    }

    fn explanation(&self, planned: &PlannedScene) -> Explanation {
        Explanation::in_terms(
            planned,
            Terms::new(planned, self.symbols || planned.scene.video.symbols),
        )
    }

    pub fn note_idle_flags(&self) {
        let flags = &self.source.flags;
        flags.note(if self.explain {
            Case::EXPLAINED_TEXT
        } else {
            Case::TEXT
        });
        flags.note_if(self.csv && !self.costs, Case::TABLE_WITHOUT_COSTS);
    }

    /// Refuses a list of moves that would be too long.
    pub fn check(&self, planned: &PlannedScene) -> Result<(), crate::support::problem::Problem> {
        planned
            .runs
            .iter()
            .filter(|_| self.moves)
            .try_for_each(|run| check_every_tick(run.moves()))
    }

    /// Writes the result as a line of JSON, or as rows of the table for the input's `line`.
    pub fn write_data(
        &self,
        out: &mut impl Write,
        planned: &PlannedScene,
        line: usize,
    ) -> std::io::Result<()> {
        let details = self.details(&planned.scene.traffic, planned.scene.units_in_force());
        if self.csv {
            return planned
                .runs
                .iter()
                .try_for_each(|run| writeln!(out, "{}", csv::result(line, run, details)));
        }
        let explanation = self.explain.then(|| self.explanation(planned));
        json::write(out, planned, details, explanation.as_ref())?;
        writeln!(out)
    }
}

pub fn run(args: &SolveArgs, out: &mut Out) -> Outcome {
    let document = args.source.document()?;
    if args.seeds.is_some() {
        return super::seeds::run(args, &document, out);
    }
    let planned = args.source.plan(&document, None)?;
    args.check(&planned)?;
    if args.csv {
        writeln!(
            out,
            "{}",
            csv::result_header(
                args.details(&planned.scene.traffic, planned.scene.units_in_force())
            )
        )?;
    }
    if args.json || args.csv {
        args.write_data(out, &planned, 1)?;
    } else {
        report::solution(out, &planned, args.moves)?;
        if args.explain {
            report::explanation(out, &args.explanation(&planned))?;
        }
    }
    Ok(Exit::answer(planned.sorts()))
}

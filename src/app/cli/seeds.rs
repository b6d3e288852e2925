//! `lanesort solve --seeds`: one board with many seeds, on all cores.

use std::io::Write;

use rayon::prelude::*;

use super::outcome::{Exit, Out, Outcome};
use super::solve::SolveArgs;
use crate::scene::exchange::csv;
use crate::scene::file::Document;
use crate::scene::planned::{PlannedScene, Substitute, telling};
use crate::sorting::traffic::Traffic;
use crate::support::control::Control;
use crate::support::problem::Problem;

/// Results that wait to be written at most, which keeps the memory flat.
const SEEDS_AT_ONCE: usize = 256;

pub fn run(args: &SolveArgs, document: &Document, out: &mut Out) -> Outcome {
    let rule = document
        .scene
        .rule
        .as_ref()
        .map(|name| args.source.rule(name, document))
        .transpose()?;
    if args.csv {
        writeln!(
            out,
            "{}",
            csv::result_header(
                args.details(&document.scene.traffic, document.scene.units_in_force())
            )
        )?;
    }
    write_all(
        args,
        document,
        &Substitute {
            rule,
            ..Substitute::default()
        },
        1,
        out,
    )
}

/// Plans once, and writes a result for each seed, in their order. `line` is the board's place in the input.
pub fn write_all(
    args: &SolveArgs,
    document: &Document,
    substitute: &Substitute,
    line: usize,
    out: &mut impl Write,
) -> Outcome {
    let control = &Control::default();
    let undisturbed = PlannedScene::undisturbed_runs(
        document,
        &args.source.settings.options(),
        substitute,
        control,
    )?;
    let result = |number: u32| -> Result<(Vec<u8>, bool), Problem> {
        let seed = document.scene.traffic.seed.wrapping_add(number.into());
        let mut document = document.clone();
        document.scene.traffic = Traffic {
            seed,
            ..document.scene.traffic
        };
        let planned = PlannedScene::driven(&document, &undisturbed, control)?;
        args.check(&planned)?;
        let mut text = Vec::new();
        if args.json || args.csv || args.batch.is_some() {
            args.write_data(&mut text, &planned, line)
                .map_err(Problem::new)?;
        } else {
            let outcomes: Vec<String> = planned.runs.iter().map(telling::outcome).collect();
            text = format!("Seed {seed}: {}\n", outcomes.join(" | ")).into_bytes();
        }
        Ok((text, planned.sorts()))
    };
    let seeds = args.seeds.unwrap_or(1);
    let mut all_sort = true;
    for first in (0..seeds).step_by(SEEDS_AT_ONCE) {
        let numbers = first..seeds.min(first.saturating_add(SEEDS_AT_ONCE as u32));
        for found in numbers.into_par_iter().map(result).collect::<Vec<_>>() {
            let (text, sorts) = found?;
            out.write_all(&text)?;
            all_sort &= sorts;
        }
    }
    Ok(Exit::answer(all_sort))
}

//! `lanesort solve --batch`: one board a line, one result a line.

use std::{io::Write, path::Path};

use serde_json::json;

use super::{
    outcome::{Exit, Failure, Out, Outcome},
    seeds,
    solve::SolveArgs,
};
use crate::scene::exchange::csv;
use crate::scene::file::{DEMO, Document};
use crate::scene::planned::Substitute;
use crate::sorting::traffic::Traffic;
use crate::support::files::{self, Lines};
use crate::support::problem::Problem;

pub fn run(path: &Path, args: &SolveArgs, out: &mut Out) -> Outcome {
    let unreadable = |error: std::io::Error| Problem::io("read", path, &error);
    let mut lines = Lines::new(files::open(path)?).map_err(unreadable)?;
    let rule = args
        .source
        .settings
        .rule
        .as_deref()
        .map(|name| args.source.rule(name, &DEMO.document()))
        .transpose()?;
    let substitute = Substitute {
        rule,
        ..Substitute::default()
    };
    let details = args.details(&Traffic::default());
    if args.csv {
        writeln!(out, "{}", csv::result_header(details))?;
    }
    let mut worst = Exit::Done;
    let mut number = 0;
    while let Some(line) = lines.next_line().map_err(unreadable)? {
        number += 1;
        if line
            .as_ref()
            .is_ok_and(|line| line.trim().is_empty() || line.trim_start().starts_with('#'))
        {
            continue;
        }
        let document = line
            .and_then(|line| document(&line, args))
            .map_err(Failure::from);
        match document
            .and_then(|document| seeds::write_all(args, &document, &substitute, number, out))
        {
            Ok(exit) => worst = worst.max(exit),
            Err(Failure::Output(error)) => return Err(error.into()),
            Err(Failure::Problem(mut problem)) => {
                worst = Exit::BadInput;
                let column = problem
                    .place
                    .take()
                    .map(|place| format!(", column {}", place.column));
                let message = format!("line {number}{}: {problem}", column.unwrap_or_default());
                let row = if args.csv {
                    csv::error(number, &message, details)
                } else {
                    json!({"error": message, "line": number}).to_string()
                };
                writeln!(out, "{row}")?;
            }
        }
        // A program that feeds us may be waiting for this answer before it sends the next board.
        out.flush()?;
    }
    Ok(worst)
}

fn document(line: &str, args: &SolveArgs) -> Result<Document, Problem> {
    let settings = &args.source.settings;
    let mut document = Document::of_board(line, "", settings.rows.unwrap_or(2))?;
    settings.overrides().adjust(&mut document.scene);
    Ok(document)
}

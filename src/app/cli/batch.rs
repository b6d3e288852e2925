//! `lanesort solve --batch`: one board a line, one result a line, on all cores.

use std::sync::mpsc::{self, Receiver};
use std::{io, io::Write, path::Path};

use rayon::prelude::*;
use serde_json::json;

use super::{
    outcome::{Exit, Failure, Out, Outcome, note},
    seeds,
    solve::SolveArgs,
};
use crate::scene::exchange::{Details, csv};
use crate::scene::file::{DEMO, Overrides, Units};
use crate::scene::planned::Substitute;
use crate::sorting::traffic::Traffic;
use crate::support::files::{self, Lines};
use crate::support::problem::Problem;

/// How many boards each core gets before the results so far are written. More would idle the cores less, and report later.
const BOARDS_PER_CORE: usize = 32;

/// A line's number, from 1, and its text or why it is none.
type Line = (usize, Result<String, Problem>);

struct Batch<'a> {
    args: &'a SolveArgs,
    overrides: Overrides,
    substitute: Substitute,
    details: Details,
}

pub fn run(path: &Path, args: &SolveArgs, out: &mut Out) -> Outcome {
    let unreadable = |error: io::Error| Problem::io("read", path, &error);
    let settings = &args.source.settings;
    // The seeds of one board fill the cores by themselves, and their results may be too many to hold.
    let at_once = if args.seeds.is_some() {
        1
    } else {
        BOARDS_PER_CORE * rayon::current_num_threads()
    };
    let lines = read_ahead(Lines::new(files::open(path)?).map_err(unreadable)?, at_once);
    let rule = settings
        .rule
        .as_deref()
        .map(|name| args.source.rule(name, &DEMO.document()));
    let units = settings.overrides().has_units().then(Units::default);
    let batch = Batch {
        args,
        overrides: Overrides {
            rows: None,
            ..settings.overrides()
        },
        substitute: Substitute {
            rule: rule.transpose()?,
            ..Substitute::default()
        },
        details: args.details(&Traffic::default(), units),
    };
    if args.csv {
        writeln!(out, "{}", csv::result_header(batch.details))?;
        out.flush()?;
    }
    let mut worst = Exit::Done;
    // Only the lines that have arrived are taken, since a program that feeds us may be waiting for their answers.
    while let Ok(first) = lines.recv() {
        let arrived = [first].into_iter().chain(lines.try_iter()).take(at_once);
        let mut arrived: Vec<Line> = arrived.collect::<io::Result<_>>().map_err(unreadable)?;
        if let Some(only) = (arrived.len() == 1).then(|| arrived.remove(0)) {
            worst = worst.max(batch.answer(only, out)?);
        }
        let answer = |line: Line| {
            let mut text = Vec::new();
            batch.answer(line, &mut text).map(|exit| (text, exit))
        };
        for answered in arrived
            .into_par_iter()
            .with_max_len(1)
            .map(answer)
            .collect::<Vec<_>>()
        {
            let (text, exit) = answered?;
            out.write_all(&text)?;
            worst = worst.max(exit);
        }
        out.flush()?;
    }
    Ok(worst)
}

/// Reads the lines that are neither blank nor comments on another thread, up to `most` ahead of their use.
fn read_ahead(mut lines: Lines, most: usize) -> Receiver<io::Result<Line>> {
    let (sender, receiver) = mpsc::sync_channel(most);
    let is_skipped = |text: &String| text.trim().is_empty() || text.trim_start().starts_with('#');
    std::thread::spawn(move || {
        let numbered = (1..)
            .map_while(|number| Some(lines.next_line().transpose()?.map(|text| (number, text))));
        let mut wanted = numbered
            .filter(|line| !matches!(line, Ok((_, Ok(text))) if is_skipped(text)))
            .peekable();
        let header = wanted.next_if(|line| matches!(line, Ok((_, Ok(text))) if is_header(text)));
        if let Some(Ok((number, _))) = header {
            note(&format!(
                "line {number} is skipped, since it is a column's heading"
            ));
        }
        _ = wanted.try_for_each(|line| sender.send(line));
    });
    receiver
}

/// Whether the first line of a list names its column. As a board it would have groups with letters that nobody meant.
fn is_header(line: &str) -> bool {
    const HEADINGS: [&str; 8] = [
        "board", "boards", "start", "starts", "grid", "road", "scene", "text",
    ];
    let name = csv::untext(line);
    HEADINGS
        .iter()
        .any(|heading| heading.eq_ignore_ascii_case(name.trim()))
}

impl Batch<'_> {
    fn answer(&self, (number, text): Line, out: &mut impl Write) -> io::Result<Exit> {
        let board = text.and_then(|text| self.args.source.settings.board(csv::untext(&text), ""));
        let document = board
            .and_then(|document| self.overrides.apply(document))
            .map_err(Failure::from);
        let mut problem = match document.and_then(|document| {
            seeds::write_all(self.args, &document, &self.substitute, number, out)
        }) {
            Ok(exit) => return Ok(exit),
            Err(Failure::Output(error)) => return Err(error),
            Err(Failure::Problem(problem)) => problem,
        };
        let column = problem
            .place
            .take()
            .map(|place| format!(", column {}", place.column));
        let message = format!("line {number}{}: {problem}", column.unwrap_or_default());
        if self.args.csv {
            writeln!(out, "{}", csv::error(number, &message, self.details))?;
        } else {
            writeln!(out, "{}", json!({"error": message, "line": number}))?;
        }
        Ok(Exit::BadInput)
    }
}

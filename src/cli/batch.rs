//! `lanesort solve --batch`: one board a line, one result a line.

use std::{io::Write, path::Path, sync::Arc};

use serde_json::json;

use super::{Exit, Out, Outcome, args::SolveArgs};
use crate::{
    exchange::{check_every_tick, csv, json},
    files::{self, Lines},
    model::Board,
    planner::{self, Control, Options, Solution, Status},
    problem::Problem,
};

pub fn run(path: &Path, args: &SolveArgs, out: &mut Out) -> Outcome {
    let unreadable = |error: std::io::Error| Problem::io("read", path, &error);
    let mut lines = Lines::new(files::open(path)?).map_err(unreadable)?;
    if args.csv {
        writeln!(out, "{}", csv::result_header(args.moves))?;
    }
    let (mut worst, mut number) = (Exit::Done, 0);
    while let Some(line) = lines.next_line().map_err(unreadable)? {
        number += 1;
        if line
            .as_ref()
            .is_ok_and(|line| line.trim().is_empty() || line.trim_start().starts_with('#'))
        {
            continue;
        }
        match line.and_then(|line| solve(&line, args)) {
            Ok(solutions) => {
                worst = worst.max(Exit::answer(
                    solutions
                        .iter()
                        .all(|solution| solution.status() == Status::Solved),
                ));
                if args.csv {
                    solutions.iter().try_for_each(|solution| {
                        writeln!(out, "{}", csv::result(number, solution, args.moves))
                    })?;
                } else {
                    json::write(out, &solutions[0], solutions.get(1), args.moves)?;
                    writeln!(out)?;
                }
            }
            Err(mut problem) => {
                worst = Exit::BadInput;
                let column = problem
                    .place
                    .take()
                    .map(|place| format!(", column {}", place.column));
                let message = format!("line {number}{}: {problem}", column.unwrap_or_default());
                let row = if args.csv {
                    csv::error(number, &message, args.moves)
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

fn solve(line: &str, args: &SolveArgs) -> Result<Vec<Solution>, Problem> {
    let settings = &args.source.settings;
    let board = Board::parse(line, settings.rows.unwrap_or(2))
        .map_err(|error| Problem::of_board(error, "", line))?;
    let (board, options) = (Arc::new(board), settings.options());
    let algorithms = [options.algorithm]
        .into_iter()
        .chain(settings.compare.and_then(|compare| compare.0));
    let plan = |algorithm| {
        let solution = planner::solve_watched(
            board.clone(),
            &Options {
                algorithm,
                ..options
            },
            &Control::default(),
        );
        let solution = solution.map_err(Problem::new)?;
        solution
            .plan()
            .filter(|_| args.moves)
            .map_or(Ok(()), check_every_tick)?;
        Ok(solution)
    };
    algorithms.map(plan).collect()
}

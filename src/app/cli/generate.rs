//! `lanesort generate`: random boards that are the same on every platform and in every release.

use std::{io::Write, path::PathBuf};

use clap::Args;

use super::ahead::RoadArgs;
use super::outcome::{Exit, Out, Outcome, note};
use crate::scene::file::{Document, Overrides, Scene, Start};
use crate::support::problem::Problem;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub struct GenerateArgs {
    /// The board's width
    #[arg(long, value_name = "N")]
    columns: u32,
    /// The board's height
    #[arg(long, value_name = "N", default_value_t = 2)]
    rows: u32,
    /// How many red vehicles
    #[arg(long, value_name = "N", default_value_t = 0)]
    red: u32,
    /// How many blue vehicles
    #[arg(long, value_name = "N", default_value_t = 0)]
    blue: u32,
    /// A group of through traffic, such as G=4; may be repeated
    #[arg(long, value_name = "LETTER=N", value_parser = group)]
    group: Vec<(char, u32)>,
    /// How many drivers take no part; needs `--exit`, `--closed` or `--reserved`
    #[arg(long, value_name = "N", default_value_t = 0)]
    fixed: u32,
    /// Start vehicles on every row, not only the bottom one
    #[arg(long)]
    scatter: bool,
    /// The first board's seed; each further board takes the next
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many boards
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: u64,
    /// Write a scene instead
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    road: RoadArgs,
}

fn group(text: &str) -> Result<(char, u32), &'static str> {
    let parts = text
        .split_once('=')
        .and_then(|(letter, count)| letter.parse().ok().zip(count.parse().ok()));
    parts.ok_or("write a letter and a count, such as G=4")
}

pub fn run(args: &GenerateArgs, out: &mut Out) -> Outcome {
    let &GenerateArgs {
        columns,
        rows,
        red,
        blue,
        scatter,
        ..
    } = args;
    let document = |seed: u64| {
        let start = Start::Random {
            columns,
            rows,
            red,
            blue,
            groups: args.group.clone(),
            fixed: args.fixed,
            scatter,
            seed,
        };
        let document = Document::new(Scene {
            title: format!("Random start {seed}"),
            ahead: args.road.ahead().unwrap_or_default(),
            ..Scene::new(start)
        });
        args.road.overrides().reshape(document?)
    };
    let Some(path) = &args.output else {
        if rows == 1 {
            note(
                "a board without slashes is read with a spare row, so give `solve` `--rows 1` too",
            );
        }
        if args.road.overrides() != Overrides::default() {
            note("a line holds only the board, so give `solve` the same flags for the road");
        }
        for index in 0..args.count {
            let board = document(args.seed.wrapping_add(index))?.board;
            writeln!(out, "{}", board.short_text())?;
        }
        return Ok(Exit::Done);
    };
    if args.count != 1 {
        let problem = Problem::new("a scene holds one board, so `-o` cannot go with `--count`");
        return Err(problem
            .hint("send many boards to a file with `> boards.txt`")
            .into());
    }
    document(args.seed)?.save(path)?;
    writeln!(out, "Wrote {}", path.display())?;
    Ok(Exit::Done)
}

//! `lanesort try`: a tick for each line of input.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use clap::Args;
use serde_json::{Value, json};

use super::outcome::{Exit, Out, Outcome};
use super::{report, source::Source};
use crate::scene::exchange;
use crate::scene::file::Units;
use crate::scene::planned::telling;
use crate::scene::tries::Try;
use crate::sorting::model::{Cell, Move};
use crate::support::control::Control;
use crate::support::files::{self, Draft, Lines};
use crate::support::{problem::Problem, words::counted};

const HOW: &str = "one of < > ^ v . for each vehicle, ? for a hint, or u to take back a tick";
/// A person is told where each of so many vehicles stands.
const MOST_LISTED: usize = 30;

#[derive(Debug, Args)]
pub struct TryArgs {
    /// Answer each line with one of JSON
    #[arg(long)]
    json: bool,
    /// Write the moves as a plan for `verify` and `--plan`
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    source: Source,
}

/// What an answer has beside the state, by its name in JSON.
type Extra = Option<(&'static str, Value)>;

pub fn run(args: &TryArgs, out: &mut Out) -> Outcome {
    let document = args.source.document()?;
    // Refused now, and not when the try is over.
    args.save.as_deref().map(Draft::create).transpose()?;
    let units = document.scene.units;
    let mut this_try = Try::new(&document.board, document.scene.finish);
    if !args.json {
        writeln!(out, "Type {HOW}.")?;
    }
    answer(args, units, &mut this_try, None, out)?;
    if !this_try.is_sorted() {
        let unreadable =
            |error: io::Error| Problem::io("read", Path::new("standard input"), &error);
        let mut lines = Lines::new(Box::new(io::stdin())).map_err(unreadable)?;
        while !this_try.is_sorted()
            && let Some(line) = lines.next_line().map_err(unreadable)?
        {
            let extra = line.and_then(|line| obey(&mut this_try, line.trim()));
            let extra = extra.unwrap_or_else(|problem| Some(("error", json!(problem.to_string()))));
            answer(args, units, &mut this_try, extra, out)?;
        }
    }
    if let Some(path) = &args.save {
        files::write_whole(path, this_try.to_json().as_bytes())?;
    }
    Ok(Exit::answer(this_try.is_sorted()))
}

fn obey(this_try: &mut Try, line: &str) -> Result<Extra, Problem> {
    let cells = this_try.cells();
    match line {
        "?" => {
            let targets = this_try.hint(&Control::default()).unwrap_or_default();
            let symbol =
                |(from, to): (&Cell, Cell)| from.move_to(to).unwrap_or(Move::Wait).symbol();
            Ok(Some((
                "hint",
                json!(cells.iter().zip(targets).map(symbol).collect::<String>()),
            )))
        }
        "u" if this_try.tick() == 0 => Err(Problem::new("there is no tick to take back")),
        "u" => {
            this_try.go_back_to(this_try.tick() - 1);
            Ok(None)
        }
        _ => {
            let targets = this_try.targets_of(line).ok_or_else(|| {
                let vehicles = counted(cells.len() as u64, "vehicle");
                Problem::new(format!("that is no move for {vehicles}")).hint(format!("write {HOW}"))
            })?;
            let conflict = this_try.play(&targets).err();
            Ok(conflict.map(|conflict| {
                (
                    "conflict",
                    exchange::json::conflict(&conflict, this_try.tick(), this_try.start()),
                )
            }))
        }
    }
}

fn answer(
    args: &TryArgs,
    units: Option<Units>,
    this_try: &mut Try,
    extra: Extra,
    out: &mut Out,
) -> io::Result<()> {
    let score = this_try.judge();
    let cells = this_try.cells();
    if args.json {
        let mut state = json!({
            "tick": this_try.tick(), "board": this_try.start().text_on(&cells), "sorted": this_try.is_sorted(),
            "optimum": score.optimum, "best": score.best, "proven": score.is_proven,
        });
        let costs = exchange::json::costs(
            this_try.start(),
            Some(this_try.tick()),
            Some(this_try.lane_changes()),
            units,
        );
        for (name, value) in costs.into_iter().chain(extra) {
            state[name] = value;
        }
        writeln!(out, "{state}")?;
    } else if let Some((name, value)) = extra {
        let text = value
            .as_str()
            .or(value["message"].as_str())
            .unwrap_or_default();
        writeln!(out, "{}: {text}", telling::capitalized(name))?;
    } else {
        writeln!(
            out,
            "\nTick {}. {}",
            this_try.tick(),
            this_try.verdict().unwrap_or_default()
        )?;
        report::board(out, this_try.start(), &cells)?;
        if cells.len() <= MOST_LISTED && !this_try.is_sorted() {
            let placed = this_try.start().vehicles().iter().zip(cells);
            let order: Vec<String> = placed
                .map(|(vehicle, cell)| {
                    format!("{}({},{})", vehicle.color.letter(), cell.column, cell.row)
                })
                .collect();
            writeln!(out, "In order, by column and row: {}", order.join(" "))?;
        }
    }
    out.flush()
}

//! `lanesort try`: a tick for each line of input.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use clap::Args;
use serde_json::{Value, json};

use super::outcome::{Exit, Failure, Out, Outcome, complain, note};
use super::{idle::Case, report, source::Source};
use crate::scene::exchange;
use crate::scene::file::Units;
use crate::scene::planned::telling;
use crate::scene::tries::{Score, Try};
use crate::sorting::model::{Cell, Move};
use crate::sorting::traffic::Traffic;
use crate::support::control::Control;
use crate::support::files::{self, Draft, Lines};
use crate::support::{interrupt, problem::Problem, words::counted};

const HOW: &str =
    "one of < > ^ v . for each vehicle, ? for a hint, u to take back a tick, or r to start again";
/// A person is told where each of so many vehicles stands.
const MOST_LISTED: usize = 30;

#[derive(Debug, Args)]
pub struct TryArgs {
    /// Answer each line with one of JSON
    #[arg(long)]
    json: bool,
    /// Answer at once, without searching for the best that can still be had
    #[arg(long)]
    no_judge: bool,
    /// Write the moves as a plan for `verify` and `--plan`
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    pub source: Source,
}

/// What an answer has beside the state, by its name in JSON.
type Extra = Option<(&'static str, Value)>;

/// The try, and the file that it has yet to be saved to. Ctrl-C saves it from another thread.
struct Game {
    this_try: Try,
    unsaved: Option<PathBuf>,
}

impl Game {
    fn save(&mut self) -> Result<(), Problem> {
        match self.unsaved.take() {
            Some(path) if self.this_try.tick() == 0 && path.exists() => {
                note(&format!(
                    "no move was made, so {} is left as it was",
                    path.display()
                ));
                Ok(())
            }
            Some(path) => files::write_whole(&path, self.this_try.to_json().as_bytes()),
            None => Ok(()),
        }
    }
}

fn locked(game: &Mutex<Game>) -> MutexGuard<'_, Game> {
    game.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn run(args: &TryArgs, out: &mut Out) -> Outcome {
    let flags = &args.source.flags;
    flags.note(Case::TEXT);
    flags.note(Case::TRY);
    flags.note(Case::JUDGE);
    flags.note_if(!args.json, Case::NO_JSON);
    let document = args.source.document()?;
    if document.scene.traffic != Traffic::default() && !args.source.settings.names_traffic() {
        note("a try leaves out the scene's traffic");
    }
    let input = files::open(Path::new("-"))?;
    // Refused now, and not when the try is over.
    args.save.as_deref().map(Draft::create).transpose()?;
    let game = Arc::new(Mutex::new(Game {
        this_try: Try::new(&document.board, document.scene.finish),
        unsaved: args.save.clone(),
    }));
    if args.save.is_some() {
        save_on_interrupt(game.clone());
    }
    let played = play(args, document.scene.units_in_force(), &game, input, out);
    let mut game = locked(&game);
    game.save()?;
    match played {
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {}
        played => played?,
    }
    Ok(Exit::answer(game.this_try.is_sorted()))
}

fn save_on_interrupt(game: Arc<Mutex<Game>>) {
    interrupt::catch(move || {
        let game = game.clone();
        // A search may hold the game for a while, and a second Ctrl-C must still be heard.
        std::thread::spawn(move || {
            let mut game = locked(&game);
            game.save().unwrap_or_else(|problem| _ = complain(&problem));
            std::process::exit(Exit::Interrupted as i32);
        });
    });
}

/// Answers each line until the board is sorted or the input ends. The game is never held while waiting to read or write.
fn play(
    args: &TryArgs,
    units: Option<Units>,
    game: &Mutex<Game>,
    input: Box<dyn io::Read + Send>,
    out: &mut Out,
) -> Result<(), Failure> {
    let mut respond = |line: Option<Result<String, Problem>>| -> io::Result<bool> {
        let mut text = Vec::new();
        let mut game = locked(game);
        if line.is_none() && !args.json {
            writeln!(text, "Type {HOW}.")?;
        }
        let obeyed = line.map_or(Ok(None), |line| {
            obey(args, &mut game.this_try, line?.trim())
        });
        let extra = obeyed.unwrap_or_else(|problem| Some(("error", json!(problem.to_string()))));
        answer(args, units, &mut game.this_try, extra, &mut text)?;
        let is_sorted = game.this_try.is_sorted();
        drop(game);
        out.write_all(&text)?;
        out.flush().map(|()| is_sorted)
    };
    if respond(None)? {
        return Ok(());
    }
    let unreadable = |error: io::Error| Problem::io("read", Path::new("standard input"), &error);
    let mut lines = Lines::new(input).map_err(unreadable)?;
    while let Some(line) = lines.next_line().map_err(unreadable)? {
        if respond(Some(line))? {
            break;
        }
    }
    Ok(())
}

fn obey(args: &TryArgs, this_try: &mut Try, line: &str) -> Result<Extra, Problem> {
    let cells = this_try.cells();
    match line {
        "?" if args.no_judge => Err(Problem::new(
            "a hint needs a search, which `--no-judge` has turned off",
        )),
        "r" => {
            this_try.go_back_to(0);
            Ok(None)
        }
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
    out: &mut Vec<u8>,
) -> io::Result<()> {
    let score = if args.no_judge {
        Score::default()
    } else {
        this_try.judge()
    };
    let cells = this_try.cells();
    if args.json {
        let mut state = json!({
            "tick": this_try.tick(), "board": this_try.start().text_on(&cells), "sorted": this_try.is_sorted(),
            "optimum": score.optimum, "best": score.best, "proven": score.is_proven,
        });
        let run = units
            .filter(|_| this_try.is_sorted())
            .map(|_| this_try.run());
        let costs = exchange::json::costs(
            this_try.start(),
            Some(this_try.tick()),
            Some(this_try.lane_changes()),
            units,
            run.as_ref().and_then(|run| run.sorting_plan()),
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
            this_try
                .verdict()
                .unwrap_or_else(|| if this_try.is_sorted() { "Sorted." } else { "" }.to_owned())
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
    Ok(())
}

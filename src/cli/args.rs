//! The command line's grammar. The doc comments here are the text of `--help`.

use std::{path::PathBuf, time::Duration};

use clap::{
    Args, Parser, Subcommand, ValueEnum, ValueHint,
    builder::{PossibleValuesParser, TypedValueParser},
};

use super::{generate::GenerateArgs, source::Source};
use crate::{
    export::FigureKind,
    model::{Cell, Finish},
    planner::Algorithm,
    scene::{Mode, Overlay, Quality, Road, Theme},
    video::Encoder,
};

/// Sorts vehicles on a freeway in the proven minimum time. Without a command, opens the window.
#[derive(Debug, Parser)]
#[command(
    name = "lanesort",
    version,
    args_conflicts_with_subcommands = true,
    max_term_width = 110
)]
#[command(
    after_help = "Exit codes: 0 done; 1 unsolvable, no plan in time, or an illegal plan; 2 bad input or usage."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub window: WindowArgs,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// List the built-in scenes
    Scenes,
    /// Print the makespan, the lower bound and the f-values
    Solve(SolveArgs),
    /// Print the board at every tick
    Trace(TraceArgs),
    /// Check someone's plan against the rules and the bound
    Verify(VerifyArgs),
    /// Make random boards, or a random scene
    Generate(GenerateArgs),
    /// Make a video or a still
    Render(RenderArgs),
    /// Make a figure for a paper
    Figure(FigureArgs),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
pub struct WindowArgs {
    /// Play this plan (JSON or a MAPF solution) instead of planning
    #[arg(long, value_name = "FILE")]
    pub plan: Option<PathBuf>,
    /// Start in presenter mode
    #[arg(long)]
    pub present: bool,
    /// Play or scrub for this many frames, print the seconds per frame, and close
    #[arg(long, hide = true, value_name = "FRAMES")]
    pub measure: Option<u32>,
    #[arg(long, hide = true, requires = "measure")]
    pub scrub: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Debug, Args)]
pub struct SolveArgs {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Add each vehicle's moves
    #[arg(long)]
    pub moves: bool,
    /// Solve one board a line, and print one line of JSON for each; `-` is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["scene", "board"])]
    pub batch: Option<PathBuf>,
    /// Print a CSV table of results
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum TraceFormat {
    Text,
    Csv,
    Mapf,
}

#[derive(Debug, Args)]
pub struct TraceArgs {
    /// Print only this tick
    #[arg(long, value_name = "TICK", allow_negative_numbers = true)]
    pub at: Option<u64>,
    #[arg(long, value_enum, default_value = "text")]
    pub format: TraceFormat,
    /// Also write the board as a MovingAI map
    #[arg(long, value_name = "FILE")]
    pub map: Option<PathBuf>,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Debug, Args)]
pub struct VerifyArgs {
    /// Our JSON with moves, or a MAPF solution; `-` is standard input
    #[arg(long, value_name = "FILE")]
    pub plan: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Debug, Args)]
pub struct RenderArgs {
    /// An .mp4, .webm, .gif or .png file, or a folder for numbered PNGs
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::AnyPath)]
    pub output: PathBuf,
    /// A preset of size and frame rate: 480p15, 720p30, 1080p30 or 2160p60
    #[arg(long, value_enum, ignore_case = true)]
    pub quality: Option<Quality>,
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub size: Option<(u32, u32)>,
    /// Frames a second
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub fps: Option<u32>,
    #[arg(long, value_name = "SECONDS", value_parser = amount, allow_negative_numbers = true)]
    pub seconds_per_tick: Option<f64>,
    /// Only these ticks, both ends included
    #[arg(long, value_name = "A..B", value_parser = tick_range)]
    pub ticks: Option<(u32, u32)>,
    /// The tick of a still, such as 3 or 2.5
    #[arg(long, value_name = "TICK", value_parser = amount, allow_negative_numbers = true, conflicts_with = "ticks")]
    pub at: Option<f64>,
    /// What makes an MP4
    #[arg(long, value_enum, default_value = "auto")]
    pub encoder: Encoder,
    /// Show this plan (JSON or a MAPF solution) instead of planning
    #[arg(long, value_name = "FILE")]
    pub plan: Option<PathBuf>,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Debug, Args)]
pub struct FigureArgs {
    /// An .svg, .tex (TikZ) or .png file
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    #[arg(long, value_enum, default_value = "strip")]
    pub kind: FigureKind,
    /// Only these ticks, both ends included
    #[arg(long, value_name = "A..B", value_parser = tick_range)]
    pub ticks: Option<(u32, u32)>,
    /// Highlight the vehicle that starts here, with its front and back columns
    #[arg(long, value_name = "COLUMN[,ROW]", value_parser = cell)]
    pub highlight: Option<Cell>,
    /// Show this plan (JSON or a MAPF solution) instead of planning
    #[arg(long, value_name = "FILE")]
    pub plan: Option<PathBuf>,
    #[command(flatten)]
    pub source: Source,
}

/// Settings that take the place of the scene's own.
#[derive(Debug, Args)]
#[command(next_help_heading = "Overriding the scene")]
pub struct Settings {
    #[arg(long, value_parser = algorithm(&[]).map(Option::unwrap_or_default), ignore_case = true)]
    pub algorithm: Option<Algorithm>,
    /// A second run beside the first
    #[arg(long, value_name = "ALGORITHM", value_parser = algorithm(&["none"]).map(Compare), ignore_case = true)]
    pub compare: Option<Compare>,
    /// Where vehicles must stand at the end
    #[arg(long, value_parser = finish())]
    pub finish: Option<Finish>,
    /// The board's height; 1 is the single-row jam
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), allow_negative_numbers = true)]
    pub rows: Option<u32>,
    #[arg(long, value_enum, ignore_case = true)]
    pub view: Option<Mode>,
    /// Whether the lanes are the columns (across) or the rows (along)
    #[arg(long, value_enum, ignore_case = true)]
    pub road: Option<Road>,
    #[arg(long, value_enum, ignore_case = true)]
    pub theme: Option<Theme>,
    /// What to mark, separated by commas; nothing after `=` marks nothing
    #[arg(long, value_name = "LIST", value_parser = overlays)]
    pub overlays: Option<Overlays>,
    /// Seconds after which a search settles for its best plan [exact: 30]
    #[arg(long, value_name = "SECONDS", value_parser = duration, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Mebibytes that an exact search may hold [default: 1024]
    #[arg(long, value_name = "MIB", value_parser = clap::value_parser!(u32).range(1..), allow_negative_numbers = true)]
    pub memory_limit: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Compare(pub Option<Algorithm>);

#[derive(Clone, Debug)]
pub struct Overlays(pub Vec<Overlay>);

fn algorithm(more: &[&'static str]) -> impl TypedValueParser<Value = Option<Algorithm>> + use<> {
    PossibleValuesParser::new([&Algorithm::ALL.map(Algorithm::name), more].concat()).map(|name| {
        Algorithm::ALL
            .into_iter()
            .find(|algorithm| algorithm.name().eq_ignore_ascii_case(&name))
    })
}

fn finish() -> impl TypedValueParser<Value = Finish> {
    let finish = |name: String| {
        if name == "bottom-row" {
            Finish::BottomRow
        } else {
            Finish::AnyRow
        }
    };
    PossibleValuesParser::new(["any-row", "bottom-row"]).map(finish)
}

fn overlays(text: &str) -> Result<Overlays, String> {
    let names = text
        .split(',')
        .map(str::trim)
        .filter(|name| !name.is_empty() && *name != "none");
    let unknown = |name: &str| {
        format!("`{name}` is not one of f-values, labels, critical, anchors, s, trails and none")
    };
    names
        .map(|name| Overlay::from_str(name, true).map_err(|_| unknown(name)))
        .collect::<Result<_, _>>()
        .map(Overlays)
}

fn amount(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number >= 0.0)
        .ok_or("write a number, zero or more")
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    Ok(Duration::try_from_secs_f64(amount(text)?).unwrap_or(Duration::MAX))
}

fn size(text: &str) -> Result<(u32, u32), &'static str> {
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| width.parse().ok().zip(height.parse().ok()));
    sides.ok_or("write a width and a height, such as 1280x720")
}

fn cell(text: &str) -> Result<Cell, &'static str> {
    let (column, row) = text.split_once(',').unwrap_or((text, "1"));
    let numbers = column.trim().parse().ok().zip(row.trim().parse().ok());
    numbers
        .map(|(column, row)| Cell::new(column, row))
        .ok_or("write a column, or a column and a row such as 4,2")
}

fn tick_range(text: &str) -> Result<(u32, u32), &'static str> {
    let end = |text: &str, open: u32| {
        if text.is_empty() {
            Some(open)
        } else {
            text.parse().ok()
        }
    };
    let (first, last) = text
        .split_once("..=")
        .or_else(|| text.split_once(".."))
        .unwrap_or((text, text));
    match end(first, 0).zip(end(last, u32::MAX)) {
        Some((first, last)) if first <= last => Ok((first, last)),
        Some(_) => Err("the range runs backwards"),
        None => Err("write two ticks, such as 0..8"),
    }
}

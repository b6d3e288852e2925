//! `lanesort` with no command: the window, or where there can be none, the run as text.

use std::io::Write;

use clap::Args;
use std::path::PathBuf;

use super::{
    outcome::note,
    outcome::{Exit, Out, Outcome},
    report,
    source::Source,
    trace,
};
use crate::{
    exchange::ForeignPlan,
    scene::{DEMO, Document},
};

#[derive(Debug, Args)]
pub struct WindowArgs {
    /// Play this plan (JSON or a MAPF solution) instead of planning
    #[arg(long, value_name = "FILE")]
    pub plan: Option<PathBuf>,
    /// Start by explaining why the run takes as long as it does
    #[arg(long)]
    pub explain: bool,
    /// Start in presenter mode
    #[arg(long)]
    pub present: bool,
    /// Play or scrub for this many frames, print the seconds per frame, and close
    #[arg(long, hide = true, value_name = "FRAMES")]
    pub measure: Option<u32>,
    /// Measure while seeking in every frame
    #[arg(long, hide = true, requires = "measure")]
    pub scrub: bool,
    #[command(flatten)]
    pub source: Source,
}

/// Cells of all ticks together, past which the terminal gets a summary and not the whole run.
const PRINTED_CELLS: u64 = 100_000;

pub fn run(args: &WindowArgs, out: &mut Out) -> Outcome {
    let source = &args.source;
    let written = if source.scene.is_none() && source.board.is_none() {
        DEMO.document()
    } else {
        source.written()?
    };
    let document = source.overrides().apply(written.clone())?;
    let foreign = args
        .plan
        .as_deref()
        .map(|path| ForeignPlan::open(path, &document.board))
        .transpose()?;
    let Err(missing) = window(args, written, foreign.clone(), out) else {
        return Ok(Exit::Done);
    };

    let show = source.show_with(&document, foreign.as_ref())?;
    note(&format!("{missing}, so here is the run as text"));
    for run in show
        .runs
        .iter()
        .filter(|_| show.board.size().cells() * u64::from(show.ticks()) <= PRINTED_CELLS)
    {
        trace::text(out, run)?;
        writeln!(out)?;
    }
    report::solution(out, &show, false)?;
    Ok(Exit::Done)
}

/// Runs the window until it is closed, or says what it lacks.
#[cfg(feature = "viewer")]
fn window(
    args: &WindowArgs,
    document: Document,
    foreign: Option<ForeignPlan>,
    out: &mut Out,
) -> Result<(), String> {
    use crate::ui::{Launch, Measure};

    let launch = Launch {
        document,
        path: args
            .source
            .file()
            .filter(|path| path.is_file())
            .map(Into::into),
        overrides: args.source.overrides(),
        options: args.source.settings.options(),
        foreign,
        present: args.present,
    };
    let measure = args.measure.map(|frames| Measure::new(frames, args.scrub));
    if let Some(seconds) = crate::ui::run(launch, measure)? {
        _ = writeln!(out, "{seconds}");
    }
    Ok(())
}

#[cfg(not(feature = "viewer"))]
fn window(_: &WindowArgs, _: Document, _: Option<ForeignPlan>, _: &mut Out) -> Result<(), String> {
    Err("this lanesort was built without the `viewer` feature and has no window".to_owned())
}

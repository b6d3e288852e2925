//! `lanesort` with no command: the window, or where there can be none, the run as text.

use std::{io::Write, path::PathBuf, sync::Arc};

use clap::Args;

use super::{
    idle::Case,
    outcome::{Exit, Out, Outcome, note},
    report,
    source::{Opened, Source},
    trace,
};
use crate::present::talk::{Presentation, TalkFile};
use crate::render::drawing::font;
use crate::scene::explain::Explanation;
use crate::scene::file::{DEMO, Document};
use crate::scene::import::ForeignPlan;
use crate::scene::planned::PlannedScene;
use crate::support::control::Control;
use crate::support::problem::Problem;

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
    /// Destroy the graphics device while measuring, as a failing driver would
    #[arg(long, hide = true, requires = "measure")]
    pub lose_adapter: bool,
    #[command(flatten)]
    pub source: Source,
}

/// Cells of all ticks together, past which the terminal gets a summary and not the whole run.
const PRINTED_CELLS: u64 = 100_000;

pub fn run(args: &WindowArgs, out: &mut Out) -> Outcome {
    let source = &args.source;
    let opened = if source.scene.is_none() && source.board.is_none() {
        source
            .settings
            .font
            .as_deref()
            .map_or(Ok(()), font::choose)?;
        Opened::Scene(Box::new(DEMO.document()))
    } else {
        source.scene_or_talk()?
    };
    let (written, talk) = match opened {
        Opened::Scene(document) => (*document, None),
        Opened::Talk(_) if args.plan.is_some() => {
            return Err(Problem::new("`--plan` is for one scene, and this is a talk").into());
        }
        Opened::Talk(talk) => (DEMO.document(), Some(*talk)),
    };
    let document = source.overrides().apply(written.clone())?;
    if talk.is_none() {
        source.note_idle_settings(&document);
    }
    source.flags.note_if(talk.is_some(), Case::TALK_IN_WINDOW);
    let foreign = super::source::open_plan(args.plan.as_deref(), &document)?;
    let Some(missing) = window(args, written, talk.clone(), foreign.clone(), out)? else {
        return Ok(Exit::Done);
    };

    let scenes: Vec<Arc<PlannedScene>> = match talk {
        Some(talk) => {
            Presentation::of_talk(&talk, &source.settings.options(), &Control::default())?
                .scenes()
                .cloned()
                .collect()
        }
        None => vec![Arc::new(source.plan_with(&document, foreign)?)],
    };
    note(&format!("{missing}, so here is the run as text"));
    for planned in scenes {
        let is_small = planned.board.size().cells() * u64::from(planned.ticks()) <= PRINTED_CELLS;
        for run in planned.runs.iter().filter(|_| is_small) {
            trace::text(out, run)?;
            writeln!(out)?;
        }
        report::solution(out, &planned, false)?;
        if args.explain || planned.scene.video.explain {
            report::explanation(out, &Explanation::of(&planned))?;
        }
    }
    Ok(Exit::Done)
}

/// Runs the window until it is closed, or gives what it lacks.
#[cfg(feature = "viewer")]
fn window(
    args: &WindowArgs,
    document: Document,
    talk: Option<TalkFile>,
    foreign: Option<Arc<ForeignPlan>>,
    out: &mut Out,
) -> Result<Option<String>, Problem> {
    use crate::app::ui::{self, Launch, Measure, Origin};
    use crate::scene::file::BUILT_IN;

    let origin = match &args.source.scene {
        _ if args.source.board.is_some() => Origin::Unsaved,
        Some(path) if talk.is_none() && path.is_file() => Origin::File(path.clone()),
        Some(name) if talk.is_none() => BUILT_IN
            .iter()
            .position(|scene| name == scene.name)
            .map_or(Origin::Unsaved, Origin::BuiltIn),
        _ => Origin::BuiltIn(0),
    };
    let launch = Launch {
        document,
        origin,
        talk,
        overrides: args.source.overrides(),
        options: args.source.settings.options(),
        foreign,
        present: args.present,
        explain: args.explain,
        state_folder: ui::state_folder(),
    };
    let measure = args
        .measure
        .map(|frames| Measure::new(frames, args.scrub, args.lose_adapter));
    match ui::run(launch, measure) {
        Ok(measured) => {
            measured
                .into_iter()
                .for_each(|seconds| _ = writeln!(out, "{seconds}"));
            Ok(None)
        }
        Err(ui::WindowError::Lacks(missing)) => Ok(Some(missing)),
        Err(ui::WindowError::Failed(problem)) => Err(problem),
    }
}

#[cfg(not(feature = "viewer"))]
fn window(
    _: &WindowArgs,
    _: Document,
    _: Option<TalkFile>,
    _: Option<Arc<ForeignPlan>>,
    _: &mut Out,
) -> Result<Option<String>, Problem> {
    let lack = "this lanesort was built without the `viewer` feature and has no window";
    Ok(Some(lack.to_owned()))
}

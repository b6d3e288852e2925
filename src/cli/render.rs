//! `lanesort render` and `lanesort figure`.

use std::{io::Write, ops::ControlFlow, path::Path};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::values::{amount, cell, size, tick_range};
use super::{
    outcome::note,
    outcome::{Exit, Out, Outcome},
    source::Source,
};
use crate::{
    export::{self, Clip, Figure, FigureKind, Request},
    interrupt,
    problem::Problem,
    show::{Show, telling},
};
use crate::{model::Cell, scene::Quality, video::Encoder};
use clap::Args;
use clap::ValueHint;
use std::path::PathBuf;

#[derive(Debug, Args)]
pub struct RenderArgs {
    /// An .mp4, .webm, .gif or .png file, or a folder for numbered PNGs
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::AnyPath)]
    pub output: PathBuf,
    /// A preset of size and frame rate: 480p15, 720p30, 1080p30 or 2160p60
    #[arg(long, value_enum, ignore_case = true)]
    pub quality: Option<Quality>,
    /// The width and height in pixels, such as 1280x720
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub size: Option<(u32, u32)>,
    /// Frames a second
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub fps: Option<u32>,
    /// How long a tick lasts
    #[arg(long, value_name = "SECONDS", value_parser = amount, allow_negative_numbers = true)]
    pub seconds_per_tick: Option<f64>,
    /// Only these ticks, both ends included
    #[arg(long, value_name = "A..B", value_parser = tick_range)]
    pub ticks: Option<(u32, u32)>,
    /// The tick of a still, such as 3 or 2.5
    #[arg(long, value_name = "TICK", value_parser = amount, allow_negative_numbers = true, conflicts_with = "ticks")]
    pub at: Option<f64>,
    /// Tell why the run takes as long as it does
    #[arg(long)]
    pub explain: bool,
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
    /// What to draw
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

pub fn video(args: &RenderArgs, out: &mut Out) -> Outcome {
    let mut document = args.source.document()?;
    let video = &mut document.scene.video;
    if let Some(quality) = args.quality {
        video.use_preset(quality);
    }
    video.explain |= args.explain;
    video.size = args.size.or(video.size);
    video.fps = args.fps.or(video.fps);
    video.ticks = args.ticks.or(video.ticks);
    video.seconds_per_tick = args.seconds_per_tick.or(video.seconds_per_tick);
    if args.seconds_per_tick == Some(0.0) {
        return Err(Problem::new("--seconds-per-tick must be above zero").into());
    }
    let request = Request {
        path: args.output.clone(),
        encoder: args.encoder,
        at: args.at,
    };
    request.check(video)?;
    let show = std::sync::Arc::new(args.source.show(&document, args.plan.as_deref())?);
    if has_nothing_to_show(&show, args.plan.as_deref()) {
        return Ok(Exit::Negative);
    }

    // From here on there is a temporary file, which only an orderly end removes.
    interrupt::catch(|| {});
    let clip = Clip::prepare(&show, &request)?;
    clip.notes.iter().for_each(|text| note(text));
    let style = ProgressStyle::with_template("{bar:36.blue} {pos}/{len} frames, {eta} left")
        .map_err(Problem::new)?;
    let bar = ProgressBar::new(clip.spec.frames.into())
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    let written = clip.render(move |done| {
        bar.set_position(done.into());
        if interrupt::has_happened() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    match written {
        Err(problem) if interrupt::has_happened() => {
            Ok(super::outcome::complain(&problem).max(Exit::Interrupted))
        }
        written => {
            writeln!(out, "{}", written?)?;
            Ok(Exit::answer(show.sorts()))
        }
    }
}

pub fn figure(args: &FigureArgs, out: &mut Out) -> Outcome {
    let document = args.source.document()?;
    let vehicle_at = |cell| {
        document
            .board
            .vehicle_at(cell)
            .ok_or_else(|| Problem::new(format!("--highlight: no vehicle starts at {cell}")))
    };
    let highlighted = args.highlight.map(vehicle_at).transpose()?;
    let figure = Figure {
        path: args.output.clone(),
        kind: args.kind,
        ticks: args.ticks,
        highlighted,
    };
    figure.check()?;
    let show = args.source.show(&document, args.plan.as_deref())?;
    if has_nothing_to_show(&show, args.plan.as_deref()) {
        return Ok(Exit::Negative);
    }
    export::font_note(&show).iter().for_each(|text| note(text));
    if args.kind == FigureKind::SpaceTime
        && (highlighted.is_some() || args.source.settings.overlays.is_some())
    {
        note("overlays and highlights are drawn only in strips");
    }
    writeln!(out, "{}", figure.write(&show)?)?;
    Ok(Exit::answer(show.sorts()))
}

/// Says why a run does not end sorted. An imported plan is still worth seeing, as far as it goes.
fn has_nothing_to_show(show: &Show, imported: Option<&Path>) -> bool {
    let Some(run) = show.runs.iter().find(|run| !run.sorts()) else {
        return false;
    };
    _ = writeln!(std::io::stderr(), "{}", telling::outcome(run));
    imported.is_none()
}

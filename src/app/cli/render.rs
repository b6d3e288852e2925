//! `lanesort render` and `lanesort figure`.

use std::{io::Write, path::PathBuf, sync::Arc};

use clap::{Args, ValueHint};

use super::{
    outcome::{Exit, Out, Outcome, complain, note},
    source::{Opened, Source},
    values::{amount, cell, size, tick_range},
};
use crate::app::export::{self, Export, Figure, FigureKind, Request};
use crate::present::stage::Aim;
use crate::present::talk::Presentation;
use crate::present::timeline::Stops;
use crate::render::drawing::StripLayout;
use crate::render::video::{Encoder, Voice};
use crate::scene::file::{Quality, Video};
use crate::scene::planned::{Method, PlannedScene, telling};
use crate::sorting::model::Cell;
use crate::support::control::Control;
use crate::support::{interrupt, problem::Problem};

#[derive(Debug, Args)]
pub struct RenderArgs {
    /// An .mp4, .webm, .gif, .png, .html, .pptx, .pdf, .vtt or .srt file, or a folder for numbered PNGs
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
    /// Only these slides of a talk, counted from 1, both included
    #[arg(long, value_name = "A..B", value_parser = super::values::slide_range)]
    pub slides: Option<(u32, u32)>,
    /// Whether a deck holds the speaker's notes [default: on]
    #[arg(long, value_name = "on|off", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    pub notes: Option<bool>,
    /// Speak with this command, which reads text and writes WAV, as 'espeak-ng --stdout' does
    #[arg(long, value_name = "COMMAND")]
    pub voice: Option<Voice>,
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
    /// An .svg, .pdf, .tex (TikZ) or .png file
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    /// What to draw
    #[arg(long, value_enum, default_value = "strip")]
    pub kind: FigureKind,
    /// The shape of a strip
    #[arg(long, value_enum, default_value = "page")]
    pub layout: StripLayout,
    /// Only these ticks, both ends included
    #[arg(long, value_name = "A..B", value_parser = tick_range)]
    pub ticks: Option<(u32, u32)>,
    /// Leave out the background
    #[arg(long)]
    pub transparent: bool,
    /// Highlight the vehicle that starts here, with its front and back columns
    #[arg(long, value_name = "COLUMN[,ROW]", value_parser = cell)]
    pub highlight: Option<Cell>,
    /// Show this plan (JSON or a MAPF solution) instead of planning
    #[arg(long, value_name = "FILE")]
    pub plan: Option<PathBuf>,
    #[command(flatten)]
    pub source: Source,
}

impl RenderArgs {
    fn adjust(&self, video: &mut Video) {
        if let Some(quality) = self.quality {
            video.use_preset(quality);
        }
        video.explain |= self.explain;
        video.size = self.size.or(video.size);
        video.fps = self.fps.or(video.fps);
        video.ticks = self.ticks.or(video.ticks);
        video.seconds_per_tick = self.seconds_per_tick.or(video.seconds_per_tick);
    }
}

pub fn video(args: &RenderArgs, out: &mut Out) -> Outcome {
    let request = Request {
        path: args.output.clone(),
        encoder: args.encoder,
        at: args.at,
        aim: Aim::Scripted,
        voice: args.voice.clone(),
    };
    let presentation = match args.source.scene_or_talk()? {
        Opened::Scene(written) => {
            let mut document = args.source.overrides().apply(*written)?;
            args.source.note_idle_seed(&document);
            args.adjust(&mut document.scene.video);
            request.check(&document.scene.video)?;
            let planned = args.source.plan(&document, args.plan.as_deref())?;
            if has_nothing_to_show(&planned) && !planned.scene.video.explain {
                return Ok(Exit::Negative);
            }
            Presentation::of_scene(Arc::new(planned), Stops::At(&[]))?
        }
        Opened::Talk(_) if args.plan.is_some() || args.ticks.is_some() => {
            let message = "`--plan` and `--ticks` are for one scene, and this is a talk";
            let hint = "render that scene alone, or give it `ticks` of its own";
            return Err(Problem::new(message).hint(hint).into());
        }
        Opened::Talk(mut talk) => {
            args.adjust(&mut talk.video);
            talk.documents_mut()
                .for_each(|document| args.adjust(&mut document.scene.video));
            request.check(&talk.video)?;
            Presentation::of_talk(&talk, &args.source.settings.options(), &Control::default())?
        }
    };
    let slides = args.slides.unwrap_or((1, u32::MAX));
    let presentation = presentation.excerpt(slides, args.notes.unwrap_or(true))?;
    produce(&presentation, &request, out)
}

fn produce(presentation: &Presentation, request: &Request, out: &mut Out) -> Outcome {
    // From here on there is a temporary file, which only an orderly end removes.
    interrupt::catch(|| {});
    let export = Export::prepare(presentation, request)?;
    export.notes.iter().for_each(|text| note(text));
    match super::progress::with_bar("frames", |control| export.render(control)) {
        Err(problem) if interrupt::has_happened() => Ok(complain(&problem).max(Exit::Interrupted)),
        written => {
            writeln!(out, "{}", written?)?;
            // A talk may well show a run that fails on purpose.
            Ok(Exit::answer(
                presentation.is_talk || presentation.scenes().all(|planned| planned.sorts()),
            ))
        }
    }
}

pub fn figure(args: &FigureArgs, out: &mut Out) -> Outcome {
    let document = args.source.document()?;
    let vehicle_at = |cell| {
        let vehicle = document.board.vehicle_at(cell);
        vehicle.ok_or_else(|| Problem::new(format!("--highlight: no vehicle starts at {cell}")))
    };
    let highlighted = args.highlight.map(vehicle_at).transpose()?;
    let figure = Figure {
        path: args.output.clone(),
        kind: args.kind,
        layout: args.layout,
        ticks: args.ticks,
        highlighted,
        is_transparent: args.transparent,
    };
    export::check_drawing_path(&figure.path)?;
    let planned = args.source.plan(&document, args.plan.as_deref())?;
    if has_nothing_to_show(&planned) {
        return Ok(Exit::Negative);
    }
    export::figure_notes(&planned, &figure.path)
        .iter()
        .for_each(|text| note(text));
    if args.kind == FigureKind::SpaceTime
        && (highlighted.is_some() || args.source.settings.overlays.is_some())
    {
        note("overlays and highlights are drawn only in strips");
    }
    writeln!(out, "{}", figure.write(&planned)?)?;
    Ok(Exit::answer(planned.sorts()))
}

/// Says why a run does not end sorted. An imported plan or a rule's run is still worth seeing, as far as it goes.
fn has_nothing_to_show(planned: &PlannedScene) -> bool {
    let Some(run) = planned.runs.iter().find(|run| !run.sorts()) else {
        return false;
    };
    _ = writeln!(std::io::stderr(), "{}", telling::outcome(run));
    let mut runs = planned.runs.iter();
    !runs.any(|run| matches!(run.method, Method::Imported | Method::Rule(_)))
}

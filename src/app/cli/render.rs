//! `lanesort render` and `lanesort figure`.

use std::{io::Write, path::PathBuf, sync::Arc};

use clap::{Args, ValueHint};

use super::{
    idle::Case,
    outcome::{Exit, Out, Outcome, complain, note},
    source::{Opened, Source},
    values::{Ticks, amount, cell, positive, size, tick_list, tick_range},
};
use crate::app::export::{self, Export, ExportRequest, Figure, FigureKind, Output, PrintWidth};
use crate::present::stage::Aim;
use crate::present::talk::Presentation;
use crate::present::timeline::Stops;
use crate::render::drawing::StripLayout;
use crate::render::{
    deck,
    video::{Encoder, Format, Voice},
};
use crate::scene::file::{Mode, Quality, Scene, Video};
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
    /// How long the whole clip of a scene lasts; the ticks take what the holds and sentences leave
    #[arg(long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true)]
    pub duration: Option<f64>,
    /// Only these ticks, both ends included
    #[arg(long, value_name = "A..B", value_parser = tick_range)]
    pub ticks: Option<(u32, u32)>,
    /// The tick of a still, such as 3 or 2.5
    #[arg(long, value_name = "TICK", value_parser = amount, allow_negative_numbers = true, conflicts_with = "ticks")]
    pub at: Option<f64>,
    /// Tell why the run takes as long as it does
    #[arg(long)]
    pub explain: bool,
    /// Explain in the paper's terms, and not in plain words
    #[arg(long)]
    pub symbols: bool,
    /// Only these slides of a talk, counted from 1, both included
    #[arg(long, value_name = "A..B", value_parser = super::values::slide_range)]
    pub slides: Option<(u32, u32)>,
    /// Whether a deck holds the speaker's notes [default: on]
    #[arg(long, value_name = "on|off", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    pub notes: Option<bool>,
    /// Speak with this command, which reads text and writes WAV, as 'espeak-ng --stdin --stdout' does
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
    /// Only these ticks: a range such as 0..4, with both ends, or a list such as 0,2,4
    #[arg(long, value_name = "A..B|LIST", value_parser = tick_list)]
    pub ticks: Option<Ticks>,
    /// The width in print, such as 8.5cm (or mm, in, pt); the text is then 7 to 9 pt
    #[arg(long, value_name = "LENGTH")]
    pub width: Option<PrintWidth>,
    /// Leave out the title and the result
    #[arg(long)]
    pub bare: bool,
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
        video.symbols |= self.symbols;
        video.size = self.size.or(video.size);
        video.fps = self.fps.or(video.fps);
        video.ticks = self.ticks.or(video.ticks);
        video.set_pace(self.seconds_per_tick);
    }

    fn note_idle_flags(&self, output: Output, presentation: &Presentation) {
        let is_still = output == Output::Frames(Format::Still);
        let all =
            |is_so: fn(&Scene) -> bool| presentation.scenes().all(|planned| is_so(&planned.scene));
        let has_clips = matches!(
            output,
            Output::Deck(deck::Format::Html | deck::Format::Pptx)
        );
        let has_encoder = has_clips || matches!(output, Output::Frames(Format::Mp4 | Format::WebM));
        let is_subtitles = matches!(output, Output::Subtitles(_));
        let is_talk = presentation.is_talk;
        let has_range = self
            .ticks
            .is_some_and(|(first, last)| first == 0 && last > 0);
        let cases = [
            (!output.has_motion(), Case::NO_MOTION),
            (is_talk, Case::TALK),
            (
                self.duration.is_some() && !is_talk,
                Case::PACE_FROM_DURATION,
            ),
            (is_subtitles, Case::SUBTITLES),
            (!has_encoder, Case::NO_VIDEO_STREAM),
            (!has_clips || !is_talk, Case::NO_NOTES),
            (!is_talk, Case::ONE_SCENE),
            (presentation.scenes().next().is_none(), Case::NO_RUN),
            (
                all(|scene| scene.view.mode != Mode::Diagram),
                Case::NO_DIAGRAM,
            ),
            (all(|scene| scene.view.mode == Mode::Diagram), Case::DIAGRAM),
            (all(|scene| scene.video.explain), Case::EXPLANATION),
            (all(|scene| !scene.video.explain), Case::NO_EXPLANATION),
            (all(|scene| !scene.video.shots.is_empty()), Case::SHOTS),
            (is_still && has_range, Case::STILL),
        ];
        for (applies, case) in cases {
            self.source.flags.note_if(applies, case);
        }
    }
}

pub fn video(args: &RenderArgs, out: &mut Out) -> Outcome {
    let request = ExportRequest {
        path: args.output.clone(),
        encoder: args.encoder,
        at: args.at,
        aim: Aim::Scripted,
        voice: args.voice.clone(),
    };
    let presentation = match args.source.scene_or_talk()? {
        Opened::Scene(written) => {
            let mut document = args.source.overrides().apply(*written)?;
            args.source.note_idle_settings(&document);
            // Decoded pictures are cached only while something holds them, so holding the logo spares `of_scene` a second decoding.
            let _logo = args.source.logo(&document)?;
            args.adjust(&mut document.scene.video);
            document.scene.video.duration = args.duration.or(document.scene.video.duration);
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
    let count = presentation.slides.len() as u32;
    let presentation = presentation.excerpt(slides, args.notes.unwrap_or(true))?;
    if presentation.is_talk && (count + 1..u32::MAX).contains(&slides.1) {
        note(&format!("the talk ends at slide {count}"));
    }
    args.note_idle_flags(request.check(&presentation.video)?, &presentation);
    produce(&presentation, &request, out)
}

fn produce(presentation: &Presentation, request: &ExportRequest, out: &mut Out) -> Outcome {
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
        ticks: args.ticks.clone().map_or(Vec::new(), |ticks| ticks.0),
        width: args.width,
        is_bare: args.bare,
        highlighted,
        is_transparent: args.transparent,
    };
    export::check_drawing_path(&figure.path)?;
    let planned = args.source.plan(&document, args.plan.as_deref())?;
    if has_nothing_to_show(&planned) {
        return Ok(Exit::Negative);
    }
    let flags = &args.source.flags;
    flags.note(Case::FIGURE);
    flags.note_if(args.kind != FigureKind::Strip, Case::NO_STRIP);
    flags.note_if(args.width.is_some(), Case::GIVEN_WIDTH);
    let (wrote, notes) = figure.write(&planned)?;
    notes.iter().for_each(|text| note(text));
    writeln!(out, "{wrote}")?;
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

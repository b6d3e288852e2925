//! `lanesort render` and `lanesort figure`.

use std::{io::Write, ops::ControlFlow, path::Path};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::{
    Exit, Out, Outcome,
    args::{FigureArgs, RenderArgs},
    note,
};
use crate::{
    export::{self, Clip, Figure, FigureKind, Request},
    interrupt,
    problem::Problem,
    show::{Show, telling},
};

pub fn video(args: &RenderArgs, out: &mut Out) -> Outcome {
    let mut document = args.source.document()?;
    let video = &mut document.scene.video;
    if let Some(quality) = args.quality {
        video.use_preset(quality);
    }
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
    let show = args.source.show(&document, args.plan.as_deref())?;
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
            Ok(super::complain(&problem).max(Exit::Interrupted))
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

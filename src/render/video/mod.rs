//! Frames in; MP4, WebM, GIF or PNG out.

#[cfg(not(target_family = "wasm"))]
mod builtin;
mod chapters;
mod color;
mod ffmpeg;
mod gif;
mod gif_palette;
mod pipeline;
mod png;
mod sink;
mod sound;
mod subtitles;
#[cfg(test)]
mod tests;
mod whole;

use std::path::Path;

use clap::ValueEnum;

pub use self::{
    chapters::Chapter,
    pipeline::Pipeline,
    sink::{Format, Sink, Spec},
    sound::{Track, Voice},
    subtitles::{Cue, Subtitles},
};
use crate::support::problem::Problem;

/// What makes an MP4.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Encoder {
    /// ffmpeg if it is on the PATH, else the built-in one
    #[default]
    Auto,
    /// OpenH264, which needs nothing installed
    #[value(alias = "built-in", alias = "openh264")]
    Builtin,
    Ffmpeg,
}

/// Finds out before any work whether a video in `format` can have sound. Subtitles, which have no format, are timed by it.
pub fn check_sound(format: Option<Format>, encoder: Encoder) -> Result<(), Problem> {
    if format.is_some() && encoder == Encoder::Builtin {
        return Err(Problem::new(
            "sound needs ffmpeg, and the built-in encoder was chosen",
        ));
    }
    ffmpeg::check_for("sound", format).map_err(|problem| problem.hint("install ffmpeg"))
}

pub fn open_with_sound(
    path: &Path,
    spec: Spec,
    chapters: &[Chapter],
    track: &Track<'_>,
) -> Result<Box<dyn Sink>, Problem> {
    let chapters = chapters::stretches(chapters, spec.frames);
    let sink = ffmpeg::Ffmpeg::start(path, spec, &chapters, Some(track.path()))?;
    Ok(Box::new(sink))
}

/// Opens the file, so that a bad path or a missing encoder fails before any rendering.
/// Only MP4 and WebM can hold `chapters`, which are in the order of their frames.
pub fn open(
    path: &Path,
    spec: Spec,
    encoder: Encoder,
    chapters: &[Chapter],
) -> Result<Box<dyn Sink>, Problem> {
    let chapters = chapters::stretches(chapters, spec.frames);
    Ok(match (spec.format, encoder) {
        // OpenH264 is C++, which the browser build has no compiler for.
        #[cfg(not(target_family = "wasm"))]
        (Format::Mp4, Encoder::Auto | Encoder::Builtin)
            if encoder == Encoder::Builtin || ffmpeg::check(spec.format).is_err() =>
        {
            Box::new(builtin::Mp4::create(path, spec, chapters)?)
        }
        (Format::Mp4, Encoder::Auto) => {
            Box::new(ffmpeg::Ffmpeg::start(path, spec, &chapters, None)?)
        }
        (Format::WebM, Encoder::Builtin) => {
            let problem = Problem::new("WebM needs ffmpeg, and the built-in encoder was chosen");
            return Err(problem.hint("write an .mp4"));
        }
        (Format::Mp4 | Format::WebM, _) => {
            ffmpeg::check(spec.format)?;
            Box::new(ffmpeg::Ffmpeg::start(path, spec, &chapters, None)?)
        }
        (Format::Gif, _) => Box::new(gif::Gif::create(path, spec)?),
        (Format::Still, _) => Box::new(png::Still::create(path, spec)?),
        (Format::Frames, _) => Box::new(png::Frames::create(path, spec)?),
    })
}

//! What to render, and the size and rate that it comes to.

use std::path::PathBuf;

use crate::present::stage::Aim;
use crate::render::deck;
use crate::render::video::{self, Encoder, Format, Spec, Subtitles, Voice};
use crate::scene::file::{Quality, Video, check_video};
use crate::support::{files::Draft, problem::Problem};

/// Browsers slow down any GIF that asks for more frames a second than this.
const FASTEST_GIF: u32 = 50;
/// The size and frame rate of a GIF for which none were chosen; at those of a video it would be too large to share.
const USUAL_GIF: ((u32, u32), u32) = ((960, 540), 20);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Frames(Format),
    Deck(deck::Format),
    Subtitles(Subtitles),
}

impl Output {
    /// Whether speech has a part in it, if only in its timing.
    pub fn heeds_sound(self) -> bool {
        matches!(
            self,
            Self::Frames(Format::Mp4 | Format::WebM) | Self::Subtitles(_)
        )
    }

    pub fn has_motion(self) -> bool {
        !matches!(
            self,
            Self::Frames(Format::Still) | Self::Deck(deck::Format::Pdf)
        )
    }
}

/// What the `video` section does not say.
#[derive(Clone, Debug)]
pub struct ExportRequest {
    pub path: PathBuf,
    pub encoder: Encoder,
    /// The tick of a still, which may have a fraction.
    pub at: Option<f64>,
    pub aim: Aim,
    pub voice: Option<Voice>,
}

impl ExportRequest {
    /// Finds what is wrong before any time is spent on planning.
    pub fn check(&self, video: &Video) -> Result<Output, Problem> {
        check_video(video).map_err(|fault| fault.problem)?;
        let output = match (deck::Format::of(&self.path), Subtitles::of(&self.path)) { (Some(format), _) => Output::Deck(format), (_, Some(kind)) => Output::Subtitles(kind), _ => Output::Frames(Format::of(&self.path).map_err(|problem| {
                problem.hint("use .mp4, .webm, .gif, .png, .html, .pptx, .pdf, .vtt or .srt, or a folder for numbered PNGs")
            })?),
        };
        if output != Output::Frames(Format::Still) && self.at.is_some() {
            return Err(Problem::new("`--at` makes a still, which must be a .png")
                .hint("`--ticks A..B` makes part of a video"));
        }
        if output != Output::Frames(Format::Frames) {
            Draft::create(&self.path)?;
        }
        if self.voice.is_some() {
            self.check_sound(output)?;
        }
        Ok(output)
    }

    pub fn check_sound(&self, output: Output) -> Result<(), Problem> {
        match output {
            Output::Subtitles(_) => video::check_sound(None, self.encoder),
            Output::Frames(format) if output.heeds_sound() => {
                video::check_sound(Some(format), self.encoder)
            }
            Output::Frames(_) | Output::Deck(_) => Err(Problem::new(
                "`--voice` is for a video with sound, or its subtitles",
            )
            .hint("write an .mp4, .webm, .vtt or .srt")),
        }
    }
}

/// The nearest to `video` that `format` can hold, with a note on each change. It has no frames yet.
pub fn spec(video: &Video, format: Format, notes: &mut Vec<String>) -> Spec {
    let is_plain_gif = format == Format::Gif && video.quality == Quality::default();
    let (usual_size, usual_fps) = if is_plain_gif {
        USUAL_GIF
    } else {
        video.quality.size_and_fps()
    };
    let (mut width, mut height) = video.size.unwrap_or(usual_size);
    let mut fps = video.fps.unwrap_or(usual_fps);
    if matches!(format, Format::Mp4 | Format::WebM) && (width % 2 == 1 || height % 2 == 1) {
        let asked = format!("{width}×{height}");
        width = width.next_multiple_of(2);
        height = height.next_multiple_of(2);
        notes.push(format!(
            "video needs even sides, so {asked} becomes {width}×{height}"
        ));
    }
    if format == Format::Gif && fps > FASTEST_GIF {
        notes.push(format!(
            "a GIF cannot play {fps} frames/s, so it has {FASTEST_GIF}, at the same speed"
        ));
        fps = FASTEST_GIF;
    }
    Spec {
        format,
        width,
        height,
        fps,
        frames: 0,
        quality: video.quality,
        is_quick: false,
    }
}

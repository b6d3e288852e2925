//! Renders a video or a still, on a fixed clock.

use std::{
    ops::ControlFlow,
    path::{Path, PathBuf},
};

use super::{frames::Composer, notes};
use crate::{
    files::Draft,
    limits,
    problem::Problem,
    scene::{Mode, Quality, Video, check_fps, check_video_size},
    show::Show,
    stage::Aim,
    story::{Moment, Stops, Story},
    video::{self, Encoder, Format, Pipeline, Sink, Spec},
    words::{counted, grouped},
};

/// Browsers slow down any GIF that asks for more frames a second than this.
const FASTEST_GIF: u32 = 50;
/// The size and frame rate of a GIF for which none were chosen; at those of a video it would be too large to share.
const USUAL_GIF: ((u32, u32), u32) = ((960, 540), 20);
/// Frames that a GIF's palette is chosen from.
const PALETTE_SAMPLES: u32 = 7;

/// What the scene's `video` section does not say.
#[derive(Clone, Debug)]
pub struct Request {
    pub path: PathBuf,
    pub encoder: Encoder,
    /// The tick of a still, which may have a fraction.
    pub at: Option<f64>,
}

impl Request {
    /// Finds what is wrong before any time is spent on planning.
    pub fn check(&self, video: &Video) -> Result<Format, Problem> {
        video.size.map_or(Ok(()), check_video_size)?;
        video.fps.map_or(Ok(()), check_fps)?;
        match Format::of(&self.path)? {
            format if format != Format::Still && self.at.is_some() => {
                Err(Problem::new("`--at` makes a still, which must be a .png")
                    .hint("`--ticks A..B` makes part of a video"))
            }
            Format::Frames => Ok(Format::Frames),
            format => Draft::create(&self.path).map(|_| format),
        }
    }
}

/// A render that is ready to start: its file is open and its encoder is found.
pub struct Clip<'a> {
    show: &'a std::sync::Arc<Show>,
    story: Story,
    at: Option<f64>,
    path: PathBuf,
    sink: Box<dyn Sink>,
    pub spec: Spec,
    /// Where the request had to be adjusted.
    pub notes: Vec<String>,
}

impl<'a> Clip<'a> {
    pub fn prepare(show: &'a std::sync::Arc<Show>, request: &Request) -> Result<Self, Problem> {
        let video = &show.scene.video;
        let (format, story, mut notes) = (
            request.check(video)?,
            Story::of(show, Stops::At(&[]))?,
            Vec::from_iter(notes::font_note(show)),
        );
        let is_plain_gif = format == Format::Gif && video.quality == Quality::default();
        let (usual_size, usual_fps) = if is_plain_gif {
            USUAL_GIF
        } else {
            video.quality.size_and_fps()
        };
        let ((mut width, mut height), mut fps) = (
            video.size.unwrap_or(usual_size),
            video.fps.unwrap_or(usual_fps),
        );
        if matches!(format, Format::Mp4 | Format::WebM) && (width % 2 == 1 || height % 2 == 1) {
            let asked = format!("{width}×{height}");
            (width, height) = (width.next_multiple_of(2), height.next_multiple_of(2));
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
        if format != Format::Still && story.seconds() > limits::VIDEO_SECONDS {
            let message = format!(
                "the video would last {}, past the limit of one hour",
                counted(story.seconds() as u64, "second")
            );
            return Err(Problem::new(message)
                .hint("lower `seconds_per_tick`, or choose fewer ticks with `--ticks A..B`"));
        }
        let at = (format == Format::Still).then(|| {
            request
                .at
                .or(video.ticks.map(|ticks| ticks.0.into()))
                .unwrap_or(0.0)
        });
        if at.is_some_and(|at| at > show.ticks().into()) {
            notes.push(format!(
                "the run ends at tick {}, so that is the tick shown",
                grouped(show.ticks())
            ));
        }
        let frames = if at.is_some() { 1 } else { story.frames(fps) };
        let spec = Spec {
            format,
            width,
            height,
            fps,
            frames,
            quality: video.quality,
            is_quick: show.scene.view.mode == Mode::Diagram,
        };
        let sink = video::open(&request.path, spec, request.encoder)?;
        Ok(Self {
            show,
            story,
            at,
            path: request.path.clone(),
            sink,
            spec,
            notes,
        })
    }

    /// Renders, and says what was written. `progress` hears the number of frames done, and can cancel.
    pub fn render(
        self,
        mut progress: impl FnMut(u32) -> ControlFlow<()>,
    ) -> Result<String, Problem> {
        let Self {
            show,
            story,
            at,
            path,
            mut sink,
            spec,
            ..
        } = self;
        let moment = |frame: u32| match at {
            Some(time) => Moment::still(show, time),
            None => story.moment(f64::from(frame) / f64::from(spec.fps)),
        };
        let mut composer = Composer::new(spec.width, spec.height);
        let mut pixels = Vec::new();
        for sample in (0..PALETTE_SAMPLES).filter(|_| spec.format == Format::Gif) {
            composer.compose(
                show,
                &moment((spec.frames - 1) * sample / (PALETTE_SAMPLES - 1)),
                Aim::Story,
                &mut pixels,
            )?;
            sink.sample(&pixels);
        }
        composer.forget();

        let report = report(&path, &spec, sink.name());
        let mut pipeline = Pipeline::start(sink);
        for frame in 0..spec.frames {
            let changed = composer.compose(show, &moment(frame), Aim::Story, &mut pixels)?;
            pipeline.push(changed.then(|| std::mem::take(&mut pixels)))?;
            if changed {
                pixels = pipeline.buffer();
            }
            if progress(frame + 1).is_break() {
                return Err(Problem::new(format!(
                    "the render was cancelled, and {} is untouched",
                    path.display()
                )));
            }
        }
        pipeline.finish().map(|()| report)
    }
}

fn report(path: &Path, spec: &Spec, encoder: &str) -> String {
    let Spec {
        width,
        height,
        fps,
        frames,
        ..
    } = *spec;
    if spec.format == Format::Still {
        return format!("Wrote {}: {width}×{height}", path.display());
    }
    let (length, seconds) = (counted(frames, "frame"), f64::from(frames) / f64::from(fps));
    format!(
        "Wrote {}: {width}×{height}, {length} at {fps} frames/s ({seconds:.1} s), with {encoder}",
        path.display()
    )
}

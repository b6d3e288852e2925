//! Frames in; MP4, WebM, GIF or PNG out. Encoding runs on its own thread, beside the drawing.

mod builtin;
mod color;
mod ffmpeg;
mod gif;
mod gif_palette;
mod png;

use std::{
    path::Path,
    sync::mpsc::{self, Receiver, SyncSender},
    thread::{self, JoinHandle},
};

use clap::ValueEnum;

pub use self::png::encode as encode_png;
use crate::{problem::Problem, scene::Quality};

/// Frames that may wait for the encoder, which bounds the memory of a clip of any length.
const QUEUE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Mp4,
    WebM,
    Gif,
    Still,
    /// Numbered PNGs in a folder.
    Frames,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self, Problem> {
        let extension = path
            .extension()
            .map(|extension| extension.to_string_lossy().to_lowercase());
        match extension.as_deref() {
            _ if path.to_string_lossy().ends_with(std::path::is_separator) => Ok(Self::Frames),
            Some("mp4") => Ok(Self::Mp4),
            Some("webm") => Ok(Self::WebM),
            Some("gif") => Ok(Self::Gif),
            Some("png") => Ok(Self::Still),
            Some(other) if !path.is_dir() => {
                Err(Problem::new(format!("cannot render to a .{other} file"))
                    .hint("use .mp4, .webm, .gif or .png, or a folder for numbered PNGs"))
            }
            _ => Ok(Self::Frames),
        }
    }
}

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

#[derive(Clone, Copy, Debug)]
pub struct Spec {
    pub format: Format,
    pub width: u32,
    pub height: u32,
    pub fps: u32,
    pub frames: u32,
    pub quality: Quality,
    /// Whether frames are so quick to draw that the encoder sets the pace.
    pub is_quick: bool,
}

/// Takes opaque RGBA frames. Dropped before `finish`, it leaves no file and keeps any earlier one.
pub trait Sink: Send {
    fn name(&self) -> &'static str;

    /// Shows the sink a frame ahead of time; only a GIF, for its palette, asks for any.
    fn sample(&mut self, _pixels: &[u8]) {}

    /// `changed` is false when the pixels are those of the frame before.
    fn write(&mut self, pixels: &[u8], changed: bool) -> Result<(), Problem>;

    fn finish(self: Box<Self>) -> Result<(), Problem>;
}

/// Opens the file, so that a bad path or a missing encoder fails before any rendering.
pub fn open(path: &Path, spec: Spec, encoder: Encoder) -> Result<Box<dyn Sink>, Problem> {
    Ok(match (spec.format, encoder) {
        (Format::Mp4, Encoder::Builtin) => Box::new(builtin::Mp4::create(path, spec)?),
        (Format::Mp4, Encoder::Auto) if ffmpeg::check(spec.format).is_err() => {
            Box::new(builtin::Mp4::create(path, spec)?)
        }
        (Format::Mp4, Encoder::Auto) => Box::new(ffmpeg::Ffmpeg::start(path, spec)?),
        (Format::WebM, Encoder::Builtin) => {
            return Err(
                Problem::new("WebM needs ffmpeg, and the built-in encoder was chosen")
                    .hint("write an .mp4"),
            );
        }
        (Format::Mp4 | Format::WebM, _) => {
            ffmpeg::check(spec.format)?;
            Box::new(ffmpeg::Ffmpeg::start(path, spec)?)
        }
        (Format::Gif, _) => Box::new(gif::Gif::create(path, spec)?),
        (Format::Still, _) => Box::new(png::Still::create(path, spec)?),
        (Format::Frames, _) => Box::new(png::Frames::create(path, spec)?),
    })
}

/// A sink at work on another thread.
pub struct Pipeline {
    /// `None` in the queue stands for the frame before, once more.
    queue: Option<SyncSender<Option<Vec<u8>>>>,
    spare: Receiver<Vec<u8>>,
    worker: Option<JoinHandle<Result<Box<dyn Sink>, Problem>>>,
}

impl Pipeline {
    pub fn start(mut sink: Box<dyn Sink>) -> Self {
        let (queue, frames) = mpsc::sync_channel::<Option<Vec<u8>>>(QUEUE);
        let (used, spare) = mpsc::channel();
        let worker = thread::spawn(move || {
            let mut current = Vec::new();
            for frame in frames {
                let changed = frame.is_some();
                if let Some(pixels) = frame {
                    _ = used.send(std::mem::replace(&mut current, pixels));
                }
                sink.write(&current, changed)?;
            }
            Ok(sink)
        });
        Self {
            queue: Some(queue),
            spare,
            worker: Some(worker),
        }
    }

    /// A buffer to draw the next frame in, of any length and content.
    pub fn buffer(&self) -> Vec<u8> {
        self.spare.try_recv().unwrap_or_default()
    }

    /// Queues new pixels, or with `None` the last ones again.
    pub fn push(&mut self, frame: Option<Vec<u8>>) -> Result<(), Problem> {
        let sent = self
            .queue
            .as_ref()
            .is_some_and(|queue| queue.send(frame).is_ok());
        if sent { Ok(()) } else { self.drain().map(drop) }
    }

    pub fn finish(mut self) -> Result<(), Problem> {
        self.drain()?.finish()
    }

    fn drain(&mut self) -> Result<Box<dyn Sink>, Problem> {
        self.queue = None;
        let outcome = self.worker.take().and_then(|worker| worker.join().ok());
        outcome.unwrap_or_else(|| Err(Problem::new("the encoder stopped unexpectedly")))
    }
}

impl Drop for Pipeline {
    /// Waits for the sink, so that its temporary file is gone before the process ends.
    fn drop(&mut self) {
        _ = self.drain();
    }
}

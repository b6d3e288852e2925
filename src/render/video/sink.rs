//! What every writer of frames is told, and what it does.

use std::path::Path;

use crate::scene::file::Quality;
use crate::support::problem::Problem;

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
        let extension = path.extension().map(|ending| ending.to_string_lossy());
        match extension.map(|ending| ending.to_lowercase()).as_deref() {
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

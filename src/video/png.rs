//! A PNG still, and numbered PNGs in a folder.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use tempfile::TempDir;

use super::{Sink, Spec};
use crate::{
    files::{Draft, beside},
    problem::Problem,
};

/// Opaque RGBA pixels as a PNG file.
pub fn encode(pixels: &[u8], width: u32, height: u32) -> Result<Vec<u8>, Problem> {
    let rgb: Vec<u8> = pixels
        .as_chunks::<4>()
        .0
        .iter()
        .flat_map(|&[r, g, b, _]| [r, g, b])
        .collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    encoder.set_deflate_compression(png::DeflateCompression::Level(3));
    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&rgb).and(writer.finish()));
    written.map_err(|error| Problem::new(format!("cannot encode a PNG: {error}")))?;
    Ok(bytes)
}

pub struct Still {
    draft: Draft,
    spec: Spec,
    bytes: Vec<u8>,
}

impl Still {
    pub fn create(path: &Path, spec: Spec) -> Result<Self, Problem> {
        Ok(Self {
            draft: Draft::create(path)?,
            spec,
            bytes: Vec::new(),
        })
    }
}

impl Sink for Still {
    fn name(&self) -> &'static str {
        "the built-in PNG encoder"
    }

    fn write(&mut self, pixels: &[u8], _changed: bool) -> Result<(), Problem> {
        encode(pixels, self.spec.width, self.spec.height).map(|bytes| self.bytes = bytes)
    }

    fn finish(self: Box<Self>) -> Result<(), Problem> {
        self.draft.finish_with(&self.bytes)
    }
}

/// Frames gather in a hidden folder, and move into place only when all are there.
pub struct Frames {
    gathered: TempDir,
    folder: PathBuf,
    spec: Spec,
    bytes: Vec<u8>,
    written: u32,
}

fn frame_name(number: u32) -> String {
    format!("frame-{number:06}.png")
}

impl Frames {
    pub fn create(folder: &Path, spec: Spec) -> Result<Self, Problem> {
        // Without a trailing slash, a file of that name is seen as one.
        let folder: PathBuf = folder.components().collect();
        let gathered = match fs::metadata(&folder) {
            Ok(earlier) if !earlier.is_dir() => Err(io::Error::other("it is a file, not a folder")),
            earlier => TempDir::with_prefix_in(
                ".lanesort-",
                if earlier.is_ok() {
                    &folder
                } else {
                    beside(&folder)
                },
            ),
        };
        let gathered = gathered.map_err(|error| Problem::io("write frames to", &folder, &error))?;
        Ok(Self {
            gathered,
            folder,
            spec,
            bytes: Vec::new(),
            written: 0,
        })
    }

    fn move_into_place(&self) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        for name in (0..self.written).map(frame_name) {
            fs::rename(self.gathered.path().join(&name), self.folder.join(&name))?;
        }
        // The tail of an earlier, longer clip would otherwise play on after this one.
        let tail = (self.written..).map(|number| self.folder.join(frame_name(number)));
        tail.take_while(|path| path.is_file())
            .try_for_each(fs::remove_file)
    }
}

impl Sink for Frames {
    fn name(&self) -> &'static str {
        "the built-in PNG encoder"
    }

    fn write(&mut self, pixels: &[u8], changed: bool) -> Result<(), Problem> {
        if changed {
            self.bytes = encode(pixels, self.spec.width, self.spec.height)?;
        }
        let path = self.gathered.path().join(frame_name(self.written));
        self.written += 1;
        fs::write(path, &self.bytes)
            .map_err(|error| Problem::io("write frames to", &self.folder, &error))
    }

    fn finish(self: Box<Self>) -> Result<(), Problem> {
        self.move_into_place()
            .map_err(|error| Problem::io("write frames to", &self.folder, &error))
    }
}

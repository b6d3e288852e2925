//! A PNG still, and numbered PNGs in a folder.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use tempfile::TempDir;

use super::sink::{Sink, Spec};
use crate::render::drawing::image::encode_opaque_png;
use crate::support::files::{Draft, beside, check_not_input};
use crate::support::problem::Problem;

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
        encode_opaque_png(pixels, self.spec.width, self.spec.height).map(|bytes| self.bytes = bytes)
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
        let earlier = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut frames =
            earlier.filter(|entry| entry.file_name().as_encoded_bytes().starts_with(b"frame-"));
        frames.try_for_each(|frame| check_not_input(&frame.path()))?;
        // Without a trailing slash, a file of that name is seen as one.
        let folder: PathBuf = folder.components().collect();
        let gathered = match fs::metadata(&folder) {
            Ok(earlier) if !earlier.is_dir() => Err(io::Error::other("it is a file, not a folder")),
            Ok(_) => TempDir::with_prefix_in(".lanesort-", &folder),
            Err(_) => TempDir::with_prefix_in(".lanesort-", beside(&folder)),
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
            self.bytes = encode_opaque_png(pixels, self.spec.width, self.spec.height)?;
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

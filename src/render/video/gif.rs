//! Looping GIFs, in which each frame holds only what changed.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
};

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use super::{
    gif_palette::{COLORS, Census, GifPalette},
    sink::{Sink, Spec},
};
use crate::support::{files::Draft, problem::Problem};

const UNCHANGED: u8 = COLORS as u8;

pub struct Gif {
    census: Census,
    stream: Option<(Encoder<BufWriter<File>>, GifPalette)>,
    draft: Draft,
    spec: Spec,
    /// The palette index that each pixel shows now.
    shown: Vec<u8>,
    written: u32,
}

impl Gif {
    pub fn create(path: &Path, spec: Spec) -> Result<Self, Problem> {
        Ok(Self {
            census: Census::default(),
            stream: None,
            draft: Draft::create(path)?,
            spec,
            shown: vec![UNCHANGED; (spec.width * spec.height) as usize],
            written: 0,
        })
    }

    fn begin(&self) -> Result<(Encoder<BufWriter<File>>, GifPalette), EncodingError> {
        let palette = self.census.palette();
        let mut table = palette.colors.concat();
        table.resize(3 * (COLORS + 1), 0);
        let file = BufWriter::new(self.draft.file().try_clone()?);
        let Spec { width, height, .. } = self.spec;
        let mut encoder = Encoder::new(file, width as u16, height as u16, &table)?;
        encoder.set_repeat(Repeat::Infinite)?;
        Ok((encoder, palette))
    }

    /// Each pixel's palette index, or `UNCHANGED` where it shows that already.
    fn changes(&mut self, pixels: &[u8], palette: &mut GifPalette) -> Vec<u8> {
        let mut indices = Vec::with_capacity(self.shown.len());
        for run in pixels.as_chunks::<4>().0.chunk_by(|a, b| a == b) {
            let [r, g, b, _] = run[0];
            indices.resize(indices.len() + run.len(), palette.index([r, g, b]));
        }
        for (index, shown) in indices.iter_mut().zip(&mut self.shown) {
            if std::mem::replace(shown, *index) == *index {
                *index = UNCHANGED;
            }
        }
        indices
    }

    fn add(&mut self, pixels: &[u8], changed: bool) -> Result<(), EncodingError> {
        let (mut encoder, mut palette) = self.stream.take().map_or_else(|| self.begin(), Ok)?;
        let width = self.spec.width as usize;
        let indices = if changed {
            self.changes(pixels, &mut palette)
        } else {
            Vec::new()
        };
        let is_new = |index: &u8| *index != UNCHANGED;
        let first = indices.iter().position(is_new);
        let rows = first.zip(indices.iter().rposition(is_new));
        let (top, width, buffer) = match rows.map(|(first, last)| (first / width, last / width)) {
            Some((top, bottom)) => (top, width, &indices[top * width..(bottom + 1) * width]),
            None => (0, 1, &[UNCHANGED][..]),
        };
        // Delays are whole hundredths of a second; rounding the running total keeps the clip's speed exact.
        let hundredths =
            |frames: u32| (u64::from(frames) * 200 / u64::from(self.spec.fps)).div_ceil(2);
        encoder.write_frame(&Frame {
            delay: (hundredths(self.written + 1) - hundredths(self.written)) as u16,
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            top: top as u16,
            width: width as u16,
            height: (buffer.len() / width) as u16,
            buffer: buffer.into(),
            ..Frame::default()
        })?;
        self.written += 1;
        self.stream = Some((encoder, palette));
        Ok(())
    }

    fn problem(&self, error: EncodingError) -> Problem {
        self.draft.problem(&io::Error::other(error))
    }
}

impl Sink for Gif {
    fn name(&self) -> &'static str {
        "the built-in GIF encoder"
    }

    fn sample(&mut self, pixels: &[u8]) {
        self.census.count(pixels);
    }

    fn write(&mut self, pixels: &[u8], changed: bool) -> Result<(), Problem> {
        self.add(pixels, changed)
            .map_err(|error| self.problem(error))
    }

    fn finish(mut self: Box<Self>) -> Result<(), Problem> {
        if let Some((encoder, _)) = self.stream.take() {
            let flushed = encoder.into_inner().and_then(|mut file| Ok(file.flush()?));
            flushed.map_err(|error| self.problem(error))?;
        }
        self.draft.finish()
    }
}

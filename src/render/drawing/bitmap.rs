//! Decodes PNG and JPEG as a browser would show them, and turns and resizes the pixels.

use std::io::Cursor;

use glam::Vec4;
use image::metadata::Orientation;
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{colorspace::ColorSpace, options::DecoderOptions};

use super::Rgba;
use crate::support::{limits, platform, words::grouped};

const PNG_SIGNATURE: &[u8] = b"\x89PNG";
const JPEG_SIGNATURE: &[u8] = b"\xff\xd8";

/// RGBA with straight alpha, row by row.
pub struct Bitmap {
    pub pixels: Vec<u8>,
    pub size: (u32, u32),
}

/// What a file says of how its pixels are to be shown.
struct Metadata {
    exif: Option<Vec<u8>>,
    color_profile: Option<Vec<u8>>,
}

fn check_size((width, height): (u32, u32)) -> Result<(u32, u32), String> {
    if (1..=limits::PICTURE_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Ok((width, height));
    }
    Err(format!(
        "it is {width}×{height}, and the limit is {} pixels",
        grouped(limits::PICTURE_PIXELS)
    ))
}

pub fn damaged(error: impl std::fmt::Display) -> String {
    format!("it is damaged ({})", error.to_string().trim())
}

impl Bitmap {
    /// The picture upright, in sRGB, and with at most `longest_side` pixels each way.
    pub fn decode(bytes: &[u8], longest_side: u32) -> Result<Self, String> {
        let (bitmap, metadata) = if bytes.starts_with(PNG_SIGNATURE) {
            Self::of_png(bytes)?
        } else if bytes.starts_with(JPEG_SIGNATURE) {
            Self::of_jpeg(bytes)?
        } else {
            return Err("it is not a PNG, a JPEG or an SVG".to_owned());
        };
        let (width, height) = bitmap.size;
        let longer = width.max(height);
        let shrunk = |side: u32| {
            (u64::from(side) * u64::from(longest_side.min(longer)) / u64::from(longer)).max(1)
                as u32
        };
        let mut bitmap = bitmap.resized((shrunk(width), shrunk(height)));
        // Colour management would add too much to a page's download.
        if !platform::IS_BROWSER
            && let Some(pixels) = metadata
                .color_profile
                .and_then(|profile| bitmap.in_srgb(&profile))
        {
            bitmap.pixels = pixels;
        }
        Ok(
            match metadata
                .exif
                .and_then(|exif| Orientation::from_exif_chunk(&exif))
            {
                Some(orientation) => bitmap.upright(orientation.to_exif().into()),
                None => bitmap,
            },
        )
    }

    fn of_png(bytes: &[u8]) -> Result<(Self, Metadata), String> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        let size = check_size(decoder.read_header_info().map_err(damaged)?.size())?;
        decoder.set_transformations(
            png::Transformations::ALPHA | png::Transformations::normalize_to_color8(),
        );
        let mut reader = decoder.read_info().map_err(damaged)?;
        let mut pixels = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut pixels).map_err(damaged)?;
        if frame.color_type == png::ColorType::GrayscaleAlpha {
            let colored = |&[grey, alpha]: &[u8; 2]| [grey, grey, grey, alpha];
            pixels = pixels.as_chunks::<2>().0.iter().flat_map(colored).collect();
        }
        let metadata = Metadata {
            exif: reader.info().exif_metadata.as_deref().map(Vec::from),
            color_profile: reader.info().icc_profile.as_deref().map(Vec::from),
        };
        Ok((Self { pixels, size }, metadata))
    }

    fn of_jpeg(bytes: &[u8]) -> Result<(Self, Metadata), String> {
        let longest = usize::from(u16::MAX);
        let options = DecoderOptions::default()
            .set_max_width(longest)
            .set_max_height(longest);
        // zune-jpeg converts CMYK rightly only to RGB, and not to RGBA.
        let options = options.jpeg_set_out_colorspace(ColorSpace::RGB);
        let mut decoder =
            JpegDecoder::new_with_options(Cursor::new(bytes), options.set_strict_mode(false));
        decoder.decode_headers().map_err(damaged)?;
        let (width, height) = decoder.dimensions().unwrap_or_default();
        let size = check_size((width as u32, height as u32))?;
        // Padding between headers is harmless, but a file that was cut short must not pass, with a grey end.
        decoder.set_options(options.set_strict_mode(true));
        let samples = decoder.decode().map_err(damaged)?;
        if samples.len() != 3 * width * height {
            return Err("its colours are of an unknown kind".to_owned());
        }
        let opaque = |&[red, green, blue]: &[u8; 3]| [red, green, blue, u8::MAX];
        let pixels = samples.as_chunks::<3>().0.iter().flat_map(opaque).collect();
        let metadata = Metadata {
            exif: decoder.exif().cloned(),
            color_profile: decoder.icc_profile(),
        };
        Ok((Self { pixels, size }, metadata))
    }

    /// None if `profile` is damaged or not for RGB, in which case browsers ignore it too.
    fn in_srgb(&self, profile: &[u8]) -> Option<Vec<u8>> {
        let profile = ColorProfile::new_from_slice(profile)
            .ok()
            .filter(|profile| profile.color_space == DataColorSpace::Rgb)?;
        let transform = profile.create_transform_8bit(
            Layout::Rgba,
            &ColorProfile::new_srgb(),
            Layout::Rgba,
            TransformOptions::default(),
        );
        let mut pixels = vec![0; self.pixels.len()];
        transform.ok()?.transform(&self.pixels, &mut pixels).ok()?;
        Some(pixels)
    }

    /// Opaque, with `backing` showing through where it was clear.
    pub fn over(mut self, backing: Rgba) -> Self {
        for pixel in self.pixels.as_chunks_mut::<4>().0 {
            let [red, green, blue, alpha] = *pixel;
            if alpha < u8::MAX {
                let opaque = Rgba([red, green, blue, u8::MAX]);
                *pixel = backing.mixed(opaque, f32::from(alpha) / 255.0).0;
            }
        }
        self
    }

    /// `orientation` is as EXIF numbers it, with 1 for upright.
    fn upright(self, orientation: u32) -> Self {
        let (width, height) = (self.size.0 as usize, self.size.1 as usize);
        let is_on_its_side = (5..=8).contains(&orientation);
        let size = if is_on_its_side {
            (self.size.1, self.size.0)
        } else {
            self.size
        };
        let is_mirrored = matches!(orientation, 2 | 3 | 7 | 8);
        let is_flipped = matches!(orientation, 3 | 4 | 6 | 7);
        let stored = |index: usize| {
            let (across, down) = (index % size.0 as usize, index / size.0 as usize);
            let (x, y) = if is_on_its_side {
                (down, across)
            } else {
                (across, down)
            };
            let x = if is_mirrored { width - 1 - x } else { x };
            let y = if is_flipped { height - 1 - y } else { y };
            self.pixels.as_chunks::<4>().0[y * width + x]
        };
        Self {
            pixels: (0..width * height).flat_map(stored).collect(),
            size,
        }
    }

    pub fn resized(self, size: (u32, u32)) -> Self {
        if size == self.size {
            self
        } else {
            self.turned_and_fitted(size.0).turned_and_fitted(size.1)
        }
    }

    /// Gives each row `length` pixels, as averages of those that they cover, and makes the rows columns.
    fn turned_and_fitted(&self, length: u32) -> Self {
        let (width, height) = (self.size.0 as usize, self.size.1 as usize);
        let stride = width as f32 / length as f32;
        let reach = stride.max(1.0) / 2.0;
        let mut pixels = Vec::with_capacity(4 * height * length as usize);
        for index in 0..length {
            let middle = (index as f32 + 0.5) * stride;
            let from = (middle - reach).max(0.0);
            let to = (middle + reach).min(width as f32);
            let covered = (from as usize).min(width - 1)..(to.ceil() as usize).min(width);
            let weight = |x: usize| (to.min(x as f32 + 1.0) - from.max(x as f32)) / (to - from);
            let weights: Vec<f32> = covered.clone().map(weight).collect();
            for row in self.pixels.as_chunks::<4>().0.chunks(width) {
                let weighted = row[covered.clone()].iter().zip(&weights);
                // A clear pixel's colour must not tint its neighbours, so each counts by its alpha.
                let sum =
                    weighted.fold(Vec4::ZERO, |sum, (&[red, green, blue, alpha], &weight)| {
                        sum + Vec4::from([red, green, blue, 1].map(f32::from))
                            * (weight * f32::from(alpha))
                    });
                let mean = (sum.truncate() / sum.w.max(f32::MIN_POSITIVE)).extend(sum.w);
                pixels.extend(mean.to_array().map(|channel| (channel + 0.5) as u8));
            }
        }
        Self {
            pixels,
            size: (self.size.1, length),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_exif_orientation_puts_the_first_stored_pixel_in_its_corner() {
        // From the standard's table: the width, and where the first pixel of three by two ends up.
        let expected = [
            (3, 0),
            (3, 2),
            (3, 5),
            (3, 3),
            (2, 0),
            (2, 1),
            (2, 5),
            (2, 4),
        ];
        for (orientation, expected) in (1..).zip(expected) {
            let bitmap = Bitmap {
                pixels: (0..24).collect(),
                size: (3, 2),
            }
            .upright(orientation);
            let first = bitmap.pixels.iter().position(|&sample| sample == 0);
            let place = first.unwrap() / 4;
            assert_eq!((bitmap.size.0, place), expected, "{orientation}");
        }
    }

    #[test]
    fn shrinking_averages_and_enlarging_keeps_the_edges() {
        let greys = |greys: &[u8]| {
            Vec::from_iter(greys.iter().flat_map(|&grey| [grey, grey, grey, u8::MAX]))
        };
        let stripes = || Bitmap {
            pixels: greys(&[0, 200]),
            size: (2, 1),
        };
        assert_eq!(stripes().resized((1, 1)).pixels, greys(&[100]));
        assert_eq!(stripes().resized((4, 1)).pixels, greys(&[0, 50, 150, 200]));
    }
}

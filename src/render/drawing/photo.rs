//! Reads users' PNG and JPEG files, and gives a picture's pixels at any size.

use std::io::{Cursor, Read};
use std::path::Path;

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{colorspace::ColorSpace, options::DecoderOptions};

use super::{Rgba, image::ImageFile};
use crate::support::{files, limits, problem::Problem, words::grouped};

/// Pixels on the longer side that are kept, which fill half of the largest video.
const LONGEST_SIDE: u32 = 2160;
const PNG_SIGNATURE: &[u8] = b"\x89PNG";
const JPEG_SIGNATURE: &[u8] = b"\xff\xd8";

/// RGBA, row by row.
struct Bitmap {
    pixels: Vec<u8>,
    size: (u32, u32),
}

/// The picture upright, no larger than a slide needs, and with `paper` showing through where it is clear.
/// Encoding it anew also leaves behind where and when a photo was taken.
pub fn open(path: &Path, paper: Rgba) -> Result<ImageFile, Problem> {
    let mut bytes = Vec::new();
    let mut file = files::open(path)?.take(limits::INPUT_BYTES as u64 + 1);
    let read = file.read_to_end(&mut bytes);
    read.map_err(|error| Problem::io("read", path, &error))?;
    let bitmap = Bitmap::decode(&bytes)
        .map_err(|cause| Problem::new(format!("cannot show {}: {cause}", path.display())))?;
    let (width, height) = bitmap.size;
    let longer = width.max(height);
    let shrunk = |side: u32| {
        (u64::from(side) * u64::from(LONGEST_SIDE.min(longer)) / u64::from(longer)).max(1) as u32
    };
    let bitmap = bitmap
        .over(paper)
        .resized((shrunk(width), shrunk(height)))
        .upright(orientation(&bytes).unwrap_or(1));
    ImageFile::of(&bitmap.pixels, bitmap.size)
}

/// The picture as RGBA of this `size`.
pub fn pixels(image: &ImageFile, size: (u32, u32)) -> Vec<u8> {
    let bitmap = Bitmap::decode(&image.bytes).expect("we read what we have encoded");
    bitmap.resized(size).pixels
}

/// As EXIF numbers it, with 1 for upright.
fn orientation(bytes: &[u8]) -> Option<u32> {
    let mut file = Cursor::new(bytes);
    let exif = exif::Reader::new().read_from_container(&mut file).ok()?;
    let field = exif.get_field(exif::Tag::Orientation, exif::In::PRIMARY)?;
    field.value.get_uint(0)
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

fn damaged(error: impl std::fmt::Display) -> String {
    format!("it is damaged ({})", error.to_string().trim())
}

impl Bitmap {
    fn decode(bytes: &[u8]) -> Result<Self, String> {
        if bytes.len() > limits::INPUT_BYTES {
            let mebibytes = limits::INPUT_BYTES >> 20;
            Err(format!("it is past the limit of {mebibytes} MiB"))
        } else if bytes.starts_with(PNG_SIGNATURE) {
            Self::of_png(bytes)
        } else if bytes.starts_with(JPEG_SIGNATURE) {
            Self::of_jpeg(bytes)
        } else {
            Err("it is neither a PNG nor a JPEG".to_owned())
        }
    }

    fn of_png(bytes: &[u8]) -> Result<Self, String> {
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
        Ok(Self { pixels, size })
    }

    fn of_jpeg(bytes: &[u8]) -> Result<Self, String> {
        let longest = usize::from(u16::MAX);
        let options = DecoderOptions::default()
            .set_max_width(longest)
            .set_max_height(longest);
        // Without the strict mode, a file that was cut short would pass, with a grey end.
        let options = options
            .set_strict_mode(true)
            .jpeg_set_out_colorspace(ColorSpace::RGBA);
        let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
        decoder.decode_headers().map_err(damaged)?;
        let (width, height) = decoder.dimensions().unwrap_or_default();
        let size = check_size((width as u32, height as u32))?;
        let pixels = decoder.decode().map_err(damaged)?;
        (pixels.len() == 4 * width * height)
            .then_some(Self { pixels, size })
            .ok_or_else(|| "its colours are of an unknown kind".to_owned())
    }

    fn over(mut self, paper: Rgba) -> Self {
        for pixel in self.pixels.as_chunks_mut::<4>().0 {
            let [red, green, blue, alpha] = *pixel;
            if alpha < u8::MAX {
                let opaque = Rgba([red, green, blue, u8::MAX]);
                *pixel = paper.mixed(opaque, f32::from(alpha) / 255.0).0;
            }
        }
        self
    }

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

    fn resized(self, size: (u32, u32)) -> Self {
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
                let sum = weighted.fold(glam::Vec4::splat(0.5), |sum, (pixel, &weight)| {
                    sum + glam::Vec4::from(pixel.map(f32::from)) * weight
                });
                pixels.extend(sum.to_array().map(|channel| channel as u8));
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
        let stripes = || Bitmap {
            pixels: [[0; 4], [200; 4]].concat(),
            size: (2, 1),
        };
        assert_eq!(stripes().resized((1, 1)).pixels, [100; 4]);
        let stretched = [[0; 4], [50; 4], [150; 4], [200; 4]].concat();
        assert_eq!(stripes().resized((4, 1)).pixels, stretched);
    }
}

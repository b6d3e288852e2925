//! Pixels as a PNG or a JPEG.

use base64::{Engine, engine::general_purpose::STANDARD};
use jpeg_encoder::SamplingFactor;

use crate::support::{problem::Problem, stored::stored_as};

/// Past this, PNGs get little smaller and much slower.
const PNG_EFFORT: u8 = 3;
const JPEG_QUALITY: u8 = 90;
/// A PNG keeps lines and letters sharp, which is worth this many times the bytes of a JPEG.
const SHARPNESS_WORTH: usize = 2;

/// A picture that we have encoded ourselves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImageFile {
    pub bytes: Vec<u8>,
    /// The file's extension, which is also its media subtype.
    pub kind: &'static str,
    pub size: (u32, u32),
}

stored_as!(
    ImageFile,
    (Vec<u8>, String, (u32, u32)),
    |image| (image.bytes.clone(), image.kind.to_owned(), image.size),
    |(bytes, kind, size)| {
        let kind = ["png", "jpeg"].into_iter().find(|&known| known == kind)?;
        Some(ImageFile { bytes, kind, size })
    }
);

impl ImageFile {
    /// In the format that suits the pixels.
    pub fn of(pixels: &[u8], size: (u32, u32)) -> Result<Self, Problem> {
        let (png, jpeg) = (Self::png(pixels, size)?, Self::jpeg(pixels, size)?);
        Ok(if png.bytes.len() <= SHARPNESS_WORTH * jpeg.bytes.len() {
            png
        } else {
            jpeg
        })
    }

    pub fn png(pixels: &[u8], size: (u32, u32)) -> Result<Self, Problem> {
        Ok(Self {
            bytes: encode_opaque_png(pixels, size.0, size.1)?,
            kind: "png",
            size,
        })
    }

    pub fn jpeg(pixels: &[u8], size: (u32, u32)) -> Result<Self, Problem> {
        Ok(Self {
            bytes: encode_jpeg(pixels, size.0, size.1)?,
            kind: "jpeg",
            size,
        })
    }

    /// The picture's width divided by its height.
    pub fn aspect(&self) -> f32 {
        self.size.0 as f32 / self.size.1 as f32
    }

    pub fn address(&self) -> String {
        format!(
            "data:image/{};base64,{}",
            self.kind,
            STANDARD.encode(&self.bytes)
        )
    }
}

/// Keeps the straight alpha, unless every pixel is opaque. `per_metre` gives the pixels their size in print.
pub fn encode_png(
    pixels: &[u8],
    width: u32,
    height: u32,
    per_metre: Option<u32>,
) -> Result<Vec<u8>, Problem> {
    let is_opaque = |&[.., alpha]: &[u8; 4]| alpha == u8::MAX;
    if pixels.as_chunks::<4>().0.iter().all(is_opaque) {
        png_of(
            &without_alpha(pixels),
            png::ColorType::Rgb,
            (width, height),
            per_metre,
        )
    } else {
        png_of(pixels, png::ColorType::Rgba, (width, height), per_metre)
    }
}

/// Leaves out the alpha, whatever it is.
pub fn encode_opaque_png(pixels: &[u8], width: u32, height: u32) -> Result<Vec<u8>, Problem> {
    png_of(
        &without_alpha(pixels),
        png::ColorType::Rgb,
        (width, height),
        None,
    )
}

fn without_alpha(pixels: &[u8]) -> Vec<u8> {
    let pixels = pixels.as_chunks::<4>().0;
    pixels.iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect()
}

fn png_of(
    samples: &[u8],
    color: png::ColorType,
    (width, height): (u32, u32),
    per_metre: Option<u32>,
) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(color);
    encoder.set_pixel_dims(per_metre.map(|pixels| png::PixelDimensions {
        xppu: pixels,
        yppu: pixels,
        unit: png::Unit::Meter,
    }));
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    encoder.set_deflate_compression(png::DeflateCompression::Level(PNG_EFFORT));
    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(samples).and(writer.finish()));
    written.map_err(|error| Problem::new(format!("cannot encode a PNG: {error}")))?;
    Ok(bytes)
}

fn encode_jpeg(pixels: &[u8], width: u32, height: u32) -> Result<Vec<u8>, Problem> {
    let (Ok(width), Ok(height)) = (u16::try_from(width), u16::try_from(height)) else {
        return Err(Problem::new(format!(
            "{width}x{height} is too large for a JPEG"
        )));
    };
    let mut bytes = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut bytes, JPEG_QUALITY);
    // Colour at full size keeps the edges of red and blue cars clean.
    encoder.set_sampling_factor(SamplingFactor::R_4_4_4);
    encoder
        .encode(pixels, width, height, jpeg_encoder::ColorType::Rgba)
        .map_err(|error| Problem::new(format!("cannot encode a JPEG: {error}")))?;
    Ok(bytes)
}

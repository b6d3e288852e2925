//! RGBA pixels as a PNG or a JPEG.

use jpeg_encoder::SamplingFactor;

use crate::support::problem::Problem;

/// Past this, PNGs get little smaller and much slower.
const PNG_EFFORT: u8 = 3;
const JPEG_QUALITY: u8 = 90;

/// Keeps the straight alpha, unless every pixel is opaque.
pub fn encode_png(pixels: &[u8], width: u32, height: u32) -> Result<Vec<u8>, Problem> {
    if pixels
        .as_chunks::<4>()
        .0
        .iter()
        .all(|&[.., alpha]| alpha == u8::MAX)
    {
        encode_opaque_png(pixels, width, height)
    } else {
        png_of(pixels, png::ColorType::Rgba, width, height)
    }
}

/// Leaves out the alpha, whatever it is.
pub fn encode_opaque_png(pixels: &[u8], width: u32, height: u32) -> Result<Vec<u8>, Problem> {
    let pixels = pixels.as_chunks::<4>().0;
    let rgb: Vec<u8> = pixels.iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect();
    png_of(&rgb, png::ColorType::Rgb, width, height)
}

fn png_of(
    samples: &[u8],
    color: png::ColorType,
    width: u32,
    height: u32,
) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(color);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    encoder.set_deflate_compression(png::DeflateCompression::Level(PNG_EFFORT));
    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(samples).and(writer.finish()));
    written.map_err(|error| Problem::new(format!("cannot encode a PNG: {error}")))?;
    Ok(bytes)
}

pub fn encode_jpeg(pixels: &[u8], width: u32, height: u32) -> Result<Vec<u8>, Problem> {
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

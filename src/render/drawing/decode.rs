//! Decodes PNG and JPEG as a browser would show them.

use std::io::Cursor;

use image::metadata::Orientation;
use moxcms::{
    Chromaticity, ColorPrimaries, ColorProfile, DataColorSpace, Layout, TransformOptions,
};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{colorspace::ColorSpace, options::DecoderOptions};

use super::bitmap::Bitmap;
use crate::support::{limits, platform, words::grouped};

const PNG_SIGNATURE: &[u8] = b"\x89PNG";
const JPEG_SIGNATURE: &[u8] = b"\xff\xd8";
const UNSUPPORTED_JPEG: &str =
    "this kind of JPEG is not supported; save it as an ordinary JPEG or a PNG";
/// A PNG whose gamma gives a power in this range is taken for sRGB, as browsers take it.
const SRGB_POWERS: std::ops::Range<f32> = 2.1..2.3;

/// A picture, with the end of a sentence on any part of it that cannot be shown. Or why it cannot be shown at all.
pub type Decoded = Result<(Bitmap, Option<&'static str>), String>;

/// What a file says of how its pixels are to be shown.
struct Metadata {
    exif: Option<Vec<u8>>,
    /// An ICC profile.
    color_profile: Option<Vec<u8>>,
    /// The power to which a PNG's samples are raised to give light, if the file has no profile.
    power: Option<f32>,
    /// The white and the primaries of a PNG that has a `power`.
    chromaticities: Option<png::SourceChromaticities>,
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

/// The picture upright, in sRGB, and with at most `longest_side` pixels each way.
pub fn decode(bytes: &[u8], longest_side: u32) -> Decoded {
    let (bitmap, metadata) = if bytes.starts_with(PNG_SIGNATURE) {
        of_png(bytes)?
    } else if bytes.starts_with(JPEG_SIGNATURE) {
        of_jpeg(bytes)?
    } else {
        return Err("it is not a PNG, a JPEG or an SVG".to_owned());
    };
    let (width, height) = bitmap.size;
    let longer = width.max(height);
    let shrunk = |side: u32| {
        (u64::from(side) * u64::from(longest_side.min(longer)) / u64::from(longer)).max(1) as u32
    };
    let mut bitmap = bitmap.resized((shrunk(width), shrunk(height)));
    // Colour management would add too much to a page's download.
    let is_true_to_color = match platform::IS_BROWSER {
        true => metadata.color_profile.is_none() && metadata.power.is_none(),
        false => metadata
            .profile()
            .is_none_or(|profile| convert_to_srgb(&mut bitmap, &profile).is_some()),
    };
    let omission = (!is_true_to_color).then_some(
        "has a colour profile that is left out, so its colours may be off; save it as sRGB",
    );
    if let Some(orientation) = metadata
        .exif
        .and_then(|exif| Orientation::from_exif_chunk(&exif))
    {
        bitmap = bitmap.upright(orientation.to_exif().into());
    }
    Ok((bitmap, omission))
}

fn of_png(bytes: &[u8]) -> Result<(Bitmap, Metadata), String> {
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
    let info = reader.info();
    let power = info.gama_chunk.map(|gamma| gamma.into_value().recip());
    let is_telling = |power: &f32| {
        power.is_finite()
            && info.srgb.is_none()
            && (info.chrm_chunk.is_some() || !SRGB_POWERS.contains(power))
    };
    let metadata = Metadata {
        exif: info.exif_metadata.as_deref().map(Vec::from),
        color_profile: info.icc_profile.as_deref().map(Vec::from),
        power: power.filter(is_telling),
        chromaticities: info.chrm_chunk,
    };
    Ok((Bitmap { pixels, size }, metadata))
}

fn of_jpeg(bytes: &[u8]) -> Result<(Bitmap, Metadata), String> {
    let coding = Coding::of(bytes);
    if coding == Coding::Rare {
        return Err(UNSUPPORTED_JPEG.to_owned());
    }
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
    let samples = match coding {
        Coding::ScanByScan => decode_scan_by_scan(bytes)?,
        _ => decoder.decode().map_err(damaged)?,
    };
    if samples.len() != 3 * width * height {
        return Err(UNSUPPORTED_JPEG.to_owned());
    }
    let opaque = |&[red, green, blue]: &[u8; 3]| [red, green, blue, u8::MAX];
    let pixels = samples.as_chunks::<3>().0.iter().flat_map(opaque).collect();
    let metadata = Metadata {
        exif: decoder.exif().cloned(),
        color_profile: decoder.icc_profile(),
        power: None,
        chromaticities: None,
    };
    Ok((Bitmap { pixels, size }, metadata))
}

/// How a JPEG's samples are coded.
#[derive(PartialEq)]
enum Coding {
    Usual,
    /// Sequential, with a scan of its own for each colour component.
    ScanByScan,
    /// Arithmetic, lossless or hierarchical.
    Rare,
}

impl Coding {
    /// Reads the headers up to the first scan. The decoder reports what is wrong with them.
    fn of(jpeg: &[u8]) -> Self {
        const START_OF_SCAN: u8 = 0xda;
        let mut rest = &jpeg[JPEG_SIGNATURE.len()..];
        let mut sequential_components = 0;
        while let [first, marker, high, low, data @ ..] = rest {
            if *first != u8::MAX || *marker == u8::MAX {
                rest = &rest[1..];
                continue;
            }
            match (*marker, data) {
                // These start a frame: its precision, height and width come before the number of components.
                (0xc0 | 0xc1, [_, _, _, _, _, components, ..]) => {
                    sequential_components = *components
                }
                (0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf, _) => return Self::Rare,
                (START_OF_SCAN, [components, ..]) if *components < sequential_components => {
                    return Self::ScanByScan;
                }
                (START_OF_SCAN, _) => break,
                _ => {}
            }
            rest = rest
                .get(2 + usize::from(u16::from_be_bytes([*high, *low]))..)
                .unwrap_or_default();
        }
        Self::Usual
    }
}

/// The samples of a JPEG with a scan for each component, which zune-jpeg 0.5 gives wrong colours.
#[cfg(not(target_family = "wasm"))]
fn decode_scan_by_scan(bytes: &[u8]) -> Result<Vec<u8>, String> {
    jpeg_decoder::Decoder::new(bytes).decode().map_err(damaged)
}

#[cfg(target_family = "wasm")]
fn decode_scan_by_scan(_: &[u8]) -> Result<Vec<u8>, String> {
    Err(UNSUPPORTED_JPEG.to_owned())
}

impl Metadata {
    /// None if the pixels are sRGB, or the profile is damaged, in which case browsers take them for sRGB too.
    fn profile(&self) -> Option<ColorProfile> {
        if let Some(bytes) = &self.color_profile {
            return ColorProfile::new_from_slice(bytes).ok();
        }
        let curve = Some(moxcms::curve_from_gamma(self.power?));
        let mut profile = ColorProfile::new_srgb();
        if let Some(given) = self.chromaticities {
            let point = |(x, y): (png::ScaledFloat, png::ScaledFloat)| {
                Chromaticity::new(x.into_value(), y.into_value())
            };
            let [red, green, blue] = [given.red, given.green, given.blue].map(point);
            profile.update_rgb_colorimetry(
                point(given.white).to_xyyb(),
                ColorPrimaries { red, green, blue },
            );
        }
        profile.cicp = None;
        (profile.red_trc, profile.green_trc, profile.blue_trc) =
            (curve.clone(), curve.clone(), curve);
        Some(profile)
    }
}

/// None, with the pixels as they were, if `profile` is for neither RGB nor grey, or cannot be applied.
fn convert_to_srgb(bitmap: &mut Bitmap, profile: &ColorProfile) -> Option<()> {
    let (layout, samples) = match profile.color_space {
        DataColorSpace::Rgb => (Layout::Rgba, bitmap.pixels.clone()),
        DataColorSpace::Gray => {
            let pixels = bitmap.pixels.as_chunks::<4>().0.iter();
            (
                Layout::GrayAlpha,
                pixels
                    .flat_map(|&[grey, .., alpha]| [grey, alpha])
                    .collect(),
            )
        }
        _ => return None,
    };
    let srgb = ColorProfile::new_srgb();
    let transform =
        profile.create_transform_8bit(layout, &srgb, Layout::Rgba, TransformOptions::default());
    transform.ok()?.transform(&samples, &mut bitmap.pixels).ok()
}

//! Reads users' pictures and logos, and gives a picture's pixels at any size.

use std::hash::BuildHasher;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use rustc_hash::FxBuildHasher;

use super::image::{ImageFile, encode_png};
use super::{Drawing, Palette, Raster, Rect, Rgba, bitmap::Bitmap, decode::decode};
use crate::scene::file::Theme;
use crate::support::{files, limits, problem::Problem};

/// Pixels on the longer side that are kept, which fill half of the largest video.
const PICTURE_SIDE: u32 = 2160;
/// The pixels that are kept on the longer side of a logo, which only fills a corner.
const LOGO_SIDE: u32 = 480;
/// The margin of the plate under a logo that has clear parts, and the radius of its corners, as a share of its mean side.
const PLATE_MARGIN: f32 = 0.14;
/// Ink is lost on paper whose brightness, from 0 to 255, is this near to its own.
const LEAST_CONTRAST: f32 = 56.0;
/// A picture gets another backing if the paper would lose this share of the ink that borders on clear parts.
const LOST_SHARE: f32 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Use {
    Picture,
    Logo,
}

#[derive(Clone, Debug)]
pub struct Photo {
    pub image: Arc<ImageFile>,
    /// A sentence on any part that cannot be shown.
    pub omission: Option<String>,
}

type WeakPhoto = (Weak<ImageFile>, Option<String>);

/// The photos that are still in use, by a hash of their bytes, paper and use, so that each is decoded once.
static DECODED: Mutex<Vec<(u64, WeakPhoto)>> = Mutex::new(Vec::new());

/// The picture upright, no larger than a slide needs, and with a backing where it is clear.
/// Encoding it anew also leaves behind where and when a photo was taken.
pub fn open(path: &Path, paper: Rgba, usage: Use) -> Result<Photo, Problem> {
    let mut bytes = Vec::new();
    let mut file = files::open(path)?.take(limits::INPUT_BYTES as u64 + 1);
    file.read_to_end(&mut bytes)
        .map_err(|error| Problem::io("read", path, &error))?;
    let key = FxBuildHasher.hash_one((&bytes, path, paper, usage));
    let mut decoded = DECODED.lock().unwrap_or_else(PoisonError::into_inner);
    decoded.retain(|(_, (image, _))| image.strong_count() > 0);
    let known = decoded.iter().find(|(known, ..)| *known == key);
    if let Some((image, omission)) =
        known.and_then(|(_, (image, omission))| Some((image.upgrade()?, omission.clone())))
    {
        return Ok(Photo { image, omission });
    }
    let side = if usage == Use::Logo {
        LOGO_SIDE
    } else {
        PICTURE_SIDE
    };
    let (bitmap, omission) = match path.extension() {
        _ if bytes.len() > limits::INPUT_BYTES => Err(format!(
            "it is past the limit of {} MiB",
            limits::INPUT_BYTES >> 20
        )),
        #[cfg(not(target_family = "wasm"))]
        Some(extension) if extension.eq_ignore_ascii_case("svg") => {
            super::svg_picture::draw(bytes, side)
        }
        _ => decode(&bytes, side),
    }
    .map_err(|cause| Problem::new(format!("cannot show {}: {cause}", path.display())))?;
    let backing = backing(&bitmap, paper);
    let bitmap = bitmap.over(backing.unwrap_or(paper));
    let image = Arc::new(match (usage, backing) {
        (Use::Logo, Some(backing)) => on_a_plate(&bitmap, backing)?,
        _ => ImageFile::of(&bitmap.pixels, bitmap.size)?,
    });
    let omission = omission.map(|omission| format!("{} {omission}", path.display()));
    decoded.push((key, (Arc::downgrade(&image), omission.clone())));
    Ok(Photo { image, omission })
}

/// What shows through the clear parts, if there are any: the `paper`, unless the picture's outlines would be lost on it.
fn backing(bitmap: &Bitmap, paper: Rgba) -> Option<Rgba> {
    let is_clear = |pixel: &[u8; 4]| pixel[3] <= u8::MAX / 2;
    let pixels = bitmap.pixels.as_chunks::<4>().0;
    let borders = pixels
        .array_windows()
        .filter(|[left, right]| is_clear(left) != is_clear(right));
    let ink: Vec<Rgba> = borders
        .map(|[left, right]| Rgba(*if is_clear(left) { right } else { left }))
        .collect();
    let lost = ink
        .iter()
        .filter(|ink| (ink.brightness() - paper.brightness()).abs() < LEAST_CONTRAST);
    if lost.count() as f32 > LOST_SHARE * ink.len() as f32 {
        let is_night = paper == Palette::of(Theme::Night).paper;
        return Some(Palette::of(if is_night { Theme::Day } else { Theme::Night }).paper);
    }
    pixels
        .iter()
        .any(|pixel| pixel[3] < u8::MAX)
        .then_some(paper)
}

/// A logo lies over the road too, where it needs a plate as the words do.
fn on_a_plate(logo: &Bitmap, color: Rgba) -> Result<ImageFile, Problem> {
    let (width, height) = (logo.size.0 as f32, logo.size.1 as f32);
    let margin = (PLATE_MARGIN * (width * height).sqrt()).ceil();
    let inner = Rect::new(margin, margin, width, height);
    let plate = inner.grown(margin);
    let mut drawing = Drawing::default();
    drawing.fill(plate, margin, color);
    drawing.image(inner, &Arc::new(ImageFile::png(&logo.pixels, logo.size)?));
    let size = (plate.width as u32, plate.height as u32);
    let mut pixels = vec![0; 4 * size.0 as usize * size.1 as usize];
    Raster::default().draw_transparent(&drawing, 1.0, &mut pixels, size.0);
    Ok(ImageFile {
        bytes: encode_png(&pixels, size.0, size.1, None)?,
        kind: "png",
        size,
    })
}

/// The picture as premultiplied RGBA of this `size`.
pub fn pixels(image: &ImageFile, size: (u32, u32)) -> Vec<u8> {
    let (bitmap, _) = decode(&image.bytes, u32::MAX).expect("we read what we have encoded");
    let mut pixels = bitmap.resized(size).pixels;
    for pixel in pixels.as_chunks_mut::<4>().0 {
        let [red, green, blue, alpha] = *pixel;
        *pixel = ecolor::Color32::from_rgba_unmultiplied(red, green, blue, alpha).to_array();
    }
    pixels
}

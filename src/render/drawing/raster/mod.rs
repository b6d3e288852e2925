//! The pixel back end, which needs no GPU.

mod paths;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tiny_skia::{
    ColorU8, FillRule, LineCap, LineJoin, Paint, PixmapMut, PremultipliedColorU8, Stroke, Transform,
};

pub use self::paths::PaintedPath;
use super::{
    bitmap::Bitmap,
    font::{Stamp, StampKey},
    image::ImageFile,
    palette::Rgba,
    photo,
    shapes::{Drawing, Point, Rect, Shape, TextStyle},
};

/// Pixels of text that are remembered before the cache starts over.
const CACHED_PIXELS: usize = 16 << 20;
/// What an entry costs beside its pixels.
const ENTRY_PIXELS: usize = 256;

/// Draws onto RGBA pixels, and remembers text from one frame to the next.
#[derive(Default)]
pub struct Raster {
    stamps: FxHashMap<StampKey, Option<Stamp>>,
    cached_pixels: usize,
    /// The last picture with its premultiplied pixels, since a logo is in every frame.
    picture: Option<(Arc<ImageFile>, Bitmap)>,
}

impl Raster {
    /// Draws over opaque `pixels`, which are `width` across, with every length multiplied by `scale`.
    pub fn draw(&mut self, drawing: &Drawing, scale: f32, pixels: &mut [u8], width: u32) {
        let height = (pixels.len() / 4 / width.max(1) as usize) as u32;
        let Some(mut canvas) = PixmapMut::from_bytes(pixels, width, height) else {
            return;
        };
        for shape in &drawing.shapes {
            match shape {
                Shape::Text { at, text, style } => {
                    let at = Point::new(at.x * scale, at.y * scale);
                    let size = style.size * scale;
                    self.text(&mut canvas, at, text, TextStyle { size, ..*style });
                }
                Shape::Image { rect, image } => {
                    let [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height]
                        .map(|length| (length * scale).round() as u32);
                    let size = (width.max(1), height.max(1));
                    self.picture
                        .take_if(|(known, bitmap)| known != image || bitmap.size != size);
                    let resized = || Bitmap {
                        pixels: photo::pixels(image, size),
                        size,
                    };
                    let (_, Bitmap { pixels, .. }) = self
                        .picture
                        .get_or_insert_with(|| (image.clone(), resized()));
                    if let Some(picture) = tiny_skia::PixmapRef::from_bytes(pixels, width, height) {
                        let (paint, unmoved) = (Default::default(), Transform::identity());
                        canvas.draw_pixmap(x as i32, y as i32, picture, &paint, unmoved, None);
                    }
                }
                &Shape::Box {
                    rect,
                    radius: 0.0,
                    color,
                    stroke: None,
                } => {
                    let [x, y, width, height] =
                        [rect.x, rect.y, rect.width, rect.height].map(|length| length * scale);
                    fill_rect(&mut canvas, Rect::new(x, y, width, height), color);
                }
                _ => {
                    if let Some(painted) = PaintedPath::of(shape) {
                        draw_path(&mut canvas, &painted, scale);
                    }
                }
            }
        }
    }

    /// Draws over pixels that may be see-through, which [`Self::draw`] cannot. Alpha is straight before and after.
    pub fn draw_transparent(
        &mut self,
        drawing: &Drawing,
        scale: f32,
        pixels: &mut [u8],
        width: u32,
    ) {
        for pixel in pixels.as_chunks_mut::<4>().0 {
            let [r, g, b, a] = *pixel;
            let color = ColorU8::from_rgba(r, g, b, a).premultiply();
            *pixel = [color.red(), color.green(), color.blue(), a];
        }
        self.draw(drawing, scale, pixels, width);
        for pixel in pixels.as_chunks_mut::<4>().0 {
            let [r, g, b, a] = *pixel;
            // Rounding can leave a channel just over its alpha.
            let color = PremultipliedColorU8::from_rgba(r.min(a), g.min(a), b.min(a), a);
            if let Some(color) = color.map(|color| color.demultiply()) {
                *pixel = [color.red(), color.green(), color.blue(), a];
            }
        }
    }

    fn text(&mut self, canvas: &mut PixmapMut<'_>, at: Point, text: &str, style: TextStyle) {
        if self.cached_pixels > CACHED_PIXELS {
            *self = Self::default();
        }
        let key = StampKey::of(text, style);
        let stamp = self.stamps.entry(key).or_insert_with(|| {
            let stamp = Stamp::of(text, style);
            self.cached_pixels += ENTRY_PIXELS + stamp.as_ref().map_or(0, Stamp::pixels);
            stamp
        });
        let Some(stamp) = stamp else { return };
        let width = canvas.width() as i32;
        let height = canvas.height() as i32;
        let left = (at.x.round() as i32).saturating_add(stamp.left);
        let top = (style.baseline(at.y).round() as i32).saturating_add(stamp.top);
        let pixels = canvas.data_mut().as_chunks_mut::<4>().0;
        for (row, y) in stamp.rows().zip(top.min(height)..height) {
            for (&coverage, x) in row.iter().zip(left.min(width)..width) {
                if coverage > 0 && x >= 0 && y >= 0 {
                    let pixel = &mut pixels[(y * width + x) as usize];
                    blend(pixel, style.color, f32::from(coverage) / 255.0);
                }
            }
        }
    }
}

fn draw_path(canvas: &mut PixmapMut<'_>, painted: &PaintedPath, scale: f32) {
    let transform = Transform::from_scale(scale, scale);
    let mut paint = Paint::default();
    let [r, g, b, a] = painted.color.0;
    paint.set_color_rgba8(r, g, b, a);
    match painted.stroke {
        Some(width) => {
            let stroke = Stroke {
                width,
                line_cap: LineCap::Round,
                line_join: LineJoin::Round,
                ..Stroke::default()
            };
            canvas.stroke_path(&painted.path, &paint, &stroke, transform, None);
        }
        None => canvas.fill_path(&painted.path, &paint, FillRule::Winding, transform, None),
    }
}

/// Lays a colour over a premultiplied pixel, in fixed point with 256 for one.
#[inline]
fn blend(pixel: &mut [u8; 4], Rgba([r, g, b, a]): Rgba, coverage: f32) {
    let alpha = (f32::from(a) * coverage * (256.0 / 255.0) + 0.5) as u32;
    for (under, over) in pixel.iter_mut().zip([r, g, b, u8::MAX]) {
        *under = ((u32::from(*under) * (256 - alpha) + u32::from(over) * alpha + 128) >> 8) as u8;
    }
}

/// Plain boxes cover most of a frame, and filling their rows directly is several times faster than as paths.
fn fill_rect(canvas: &mut PixmapMut<'_>, rect: Rect, color: Rgba) {
    let width = canvas.width() as usize;
    let height = canvas.height() as usize;
    let covered = |pixel: usize, from: f32, to: f32| {
        (to.min(pixel as f32 + 1.0) - from.max(pixel as f32)).max(0.0)
    };
    let touched = (rect.x as usize).min(width)..(rect.right().ceil() as usize).min(width);
    let inner_left = (rect.x.ceil() as usize).min(touched.end);
    let inner = inner_left..(rect.right() as usize).clamp(inner_left, touched.end);
    let pixels = canvas.data_mut().as_chunks_mut::<4>().0;
    for y in rect.y as usize..(rect.bottom().ceil() as usize).min(height) {
        let row = &mut pixels[y * width..][..width];
        let down = covered(y, rect.y, rect.bottom());
        if down == 1.0 && color.alpha() == u8::MAX {
            row[inner.clone()].fill(color.0);
        } else {
            for pixel in &mut row[inner.clone()] {
                blend(pixel, color, down);
            }
        }
        for x in (touched.start..inner.start).chain(inner.end..touched.end) {
            blend(&mut row[x], color, down * covered(x, rect.x, rect.right()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_box_covers_its_pixels_in_proportion_and_is_clipped() {
        let mut drawing = Drawing::sheet(4.0, 1.0, Rgba::hex(0));
        drawing.fill(Rect::new(-9.0, -9.0, 10.5, 99.0), 0.0, Rgba::WHITE);
        drawing.fill(Rect::new(3.25, 0.0, 0.25, 1.0), 0.0, Rgba::WHITE);
        drawing.fill(Rect::new(-9.0, 0.0, 2.0, 1.0), 0.0, Rgba::WHITE);
        let style = TextStyle::new(9.0, Rgba::WHITE);
        drawing.text(Point::new(1e30, -1e30), "far away", style);
        let mut pixels = [0; 16];
        Raster::default().draw(&drawing, 1.0, &mut pixels, 4);
        let reds = [pixels[0], pixels[4], pixels[8], pixels[12]];
        assert_eq!(reds, [255, 128, 0, 64]);
    }

    #[test]
    fn see_through_pixels_keep_their_full_colour() {
        let red = Rgba::hex(0xff0000);
        let mut drawing = Drawing::default();
        drawing.fill(Rect::new(0.0, 0.0, 1.5, 40.0), 0.0, red);
        drawing.disc(Point::new(10.0, 10.0), 5.0, red.faded(0.5));
        drawing.text(Point::new(25.0, 25.0), "W", TextStyle::new(20.0, red));
        let mut pixels = vec![0; 4 * 40 * 40];
        Raster::default().draw_transparent(&drawing, 1.0, &mut pixels, 40);
        let pixels = pixels.as_chunks::<4>().0;
        assert_eq!(pixels[..3], [red.0, [255, 0, 0, 128], [0; 4]]);
        assert_eq!(pixels[10 * 40 + 10], [255, 0, 0, 128]);
        let lettered = pixels[18 * 40..].chunks(40).flat_map(|row| &row[15..]);
        let inked: Vec<&[u8; 4]> = lettered.filter(|pixel| pixel[3] > 0).collect();
        assert!(inked.len() > 50 && inked.iter().all(|pixel| pixel[..3] == [255, 0, 0]));
    }
}

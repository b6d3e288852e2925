//! The pixel back end, which needs no GPU.

use rustc_hash::FxHashMap;
use tiny_skia::{
    FillRule, LineCap, LineJoin, Mask, Paint, Path, PathBuilder, PixmapMut, Stroke, Transform,
};

use super::{
    Drawing, Rect, Rgba, font,
    shapes::{Point, Shape, TextStyle},
};

/// Pixels of text that are remembered before the cache starts over.
const CACHED_PIXELS: usize = 16 << 20;

/// Draws onto opaque RGBA pixels, and remembers text from one frame to the next.
#[derive(Default)]
pub struct Raster {
    stamps: FxHashMap<(String, u32, bool, u8), Option<Stamp>>,
    cached_pixels: usize,
}

/// The coverage of a line of text, and where it lies from the text's anchor.
struct Stamp {
    mask: Mask,
    left: i32,
    top: i32,
}

impl Raster {
    /// Draws over `pixels`, which are `width` across, with every length multiplied by `scale`.
    pub fn draw(&mut self, drawing: &Drawing, scale: f32, pixels: &mut [u8], width: u32) {
        let height = (pixels.len() / 4 / width as usize) as u32;
        let Some(mut canvas) = PixmapMut::from_bytes(pixels, width, height) else {
            return;
        };
        let transform = Transform::from_scale(scale, scale);
        for shape in &drawing.shapes {
            let (path, color, stroke) = match shape {
                Shape::Text { at, text, style } => {
                    let at = Point::new(at.x * scale, at.y * scale);
                    self.text(
                        &mut canvas,
                        at,
                        text,
                        TextStyle {
                            size: style.size * scale,
                            ..*style
                        },
                    );
                    continue;
                }
                &Shape::Box {
                    rect,
                    radius: 0.0,
                    color,
                    stroke: None,
                } => {
                    let scaled = Rect::new(
                        rect.x * scale,
                        rect.y * scale,
                        rect.width * scale,
                        rect.height * scale,
                    );
                    fill_rect(&mut canvas, scaled, color);
                    continue;
                }
                &Shape::Box {
                    rect,
                    radius,
                    color,
                    stroke,
                } => (rounded(rect, radius), color, stroke),
                Shape::Polygon { points, color } => (through(points), *color, None),
                Shape::Line {
                    points,
                    width,
                    color,
                } => (through(points), *color, Some(*width)),
            };
            let Some(path) = path else { continue };
            let mut paint = Paint::default();
            let [r, g, b, a] = color.0;
            paint.set_color_rgba8(r, g, b, a);
            match stroke {
                Some(width) => {
                    let stroke = Stroke {
                        width,
                        line_cap: LineCap::Round,
                        line_join: LineJoin::Round,
                        ..Stroke::default()
                    };
                    canvas.stroke_path(&path, &paint, &stroke, transform, None);
                }
                None => canvas.fill_path(&path, &paint, FillRule::Winding, transform, None),
            }
        }
    }

    fn text(&mut self, canvas: &mut PixmapMut<'_>, at: Point, text: &str, style: TextStyle) {
        if self.cached_pixels > CACHED_PIXELS {
            *self = Self::default();
        }
        let key = (
            text.to_owned(),
            style.size.to_bits(),
            style.bold,
            style.align as u8,
        );
        let stamp = self.stamps.entry(key).or_insert_with(|| {
            let stamp = Stamp::of(text, style);
            self.cached_pixels += 256 + stamp.as_ref().map_or(0, |stamp| stamp.mask.data().len());
            stamp
        });
        let Some(stamp) = stamp else { return };
        let (width, height) = (canvas.width() as i32, canvas.height() as i32);
        let left = (at.x.round() as i32).saturating_add(stamp.left);
        let top = (style.baseline(at.y).round() as i32).saturating_add(stamp.top);
        let pixels = canvas.data_mut().as_chunks_mut::<4>().0;
        for (row, y) in stamp
            .mask
            .data()
            .chunks(stamp.mask.width() as usize)
            .zip(top.min(height)..height)
        {
            for (&coverage, x) in row.iter().zip(left.min(width)..width) {
                if coverage > 0 && x >= 0 && y >= 0 {
                    blend(
                        &mut pixels[(y * width + x) as usize],
                        style.color,
                        f32::from(coverage) / 255.0,
                    );
                }
            }
        }
    }
}

impl Stamp {
    fn of(text: &str, style: TextStyle) -> Option<Self> {
        let path = font::outline(text, style)?;
        let bounds = path.bounds().round_out()?;
        let mut mask = Mask::new(bounds.width() + 1, bounds.height() + 1)?;
        let (left, top) = (bounds.left(), bounds.top());
        mask.fill_path(
            &path,
            FillRule::Winding,
            true,
            Transform::from_translate(-left as f32, -top as f32),
        );
        Some(Self { mask, left, top })
    }
}

#[inline]
fn blend(pixel: &mut [u8; 4], color: Rgba, coverage: f32) {
    let alpha = (f32::from(color.alpha()) * coverage * (256.0 / 255.0) + 0.5) as u32;
    for (under, over) in pixel.iter_mut().zip(color.0).take(3) {
        *under = ((u32::from(*under) * (256 - alpha) + u32::from(over) * alpha + 128) >> 8) as u8;
    }
}

/// Plain boxes cover most of a frame, and filling their rows directly is several times faster than as paths.
fn fill_rect(canvas: &mut PixmapMut<'_>, rect: Rect, color: Rgba) {
    let (width, height) = (canvas.width() as usize, canvas.height() as usize);
    let covered = |pixel: usize, from: f32, to: f32| {
        (to.min(pixel as f32 + 1.0) - from.max(pixel as f32)).max(0.0)
    };
    let (left, right) = (
        (rect.x as usize).min(width),
        (rect.right().ceil() as usize).min(width),
    );
    let (inner_left, inner_right) = (
        (rect.x.ceil() as usize).min(right),
        (rect.right() as usize).min(right),
    );
    let inner = inner_left..inner_right.max(inner_left);
    let pixels = canvas.data_mut().as_chunks_mut::<4>().0;
    for y in rect.y as usize..(rect.bottom().ceil() as usize).min(height) {
        let (row, down) = (
            &mut pixels[y * width..][..width],
            covered(y, rect.y, rect.bottom()),
        );
        if down == 1.0 && color.alpha() == 255 {
            row[inner.clone()].fill(color.0);
        } else {
            row[inner.clone()]
                .iter_mut()
                .for_each(|pixel| blend(pixel, color, down));
        }
        for x in (left..inner.start).chain(inner.end..right) {
            blend(&mut row[x], color, down * covered(x, rect.x, rect.right()));
        }
    }
}

fn through(points: &[Point]) -> Option<Path> {
    let mut path = PathBuilder::new();
    path.move_to(points.first()?.x, points[0].y);
    points[1..]
        .iter()
        .for_each(|point| path.line_to(point.x, point.y));
    path.finish()
}

fn rounded(rect: Rect, radius: f32) -> Option<Path> {
    // A cubic with its handles this far from the corner is a quarter circle.
    let handle = radius * 0.4477;
    let (left, top, right, bottom) = (rect.x, rect.y, rect.right(), rect.bottom());
    let mut path = PathBuilder::new();
    path.move_to(left + radius, top);
    path.line_to(right - radius, top);
    path.cubic_to(
        right - handle,
        top,
        right,
        top + handle,
        right,
        top + radius,
    );
    path.line_to(right, bottom - radius);
    path.cubic_to(
        right,
        bottom - handle,
        right - handle,
        bottom,
        right - radius,
        bottom,
    );
    path.line_to(left + radius, bottom);
    path.cubic_to(
        left + handle,
        bottom,
        left,
        bottom - handle,
        left,
        bottom - radius,
    );
    path.line_to(left, top + radius);
    path.cubic_to(left, top + handle, left + handle, top, left + radius, top);
    path.close();
    path.finish()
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
        drawing.text(
            Point::new(1e30, -1e30),
            "far away",
            TextStyle::new(9.0, Rgba::WHITE),
        );
        let mut pixels = [0; 16];
        Raster::default().draw(&drawing, 1.0, &mut pixels, 4);
        assert_eq!(
            [pixels[0], pixels[4], pixels[8], pixels[12]],
            [255, 128, 0, 64]
        );
    }
}

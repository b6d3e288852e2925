//! A picture's pixels, turned, resized and backed.

use glam::Vec4;

use super::Rgba;

/// RGBA with straight alpha, row by row.
pub struct Bitmap {
    pub pixels: Vec<u8>,
    pub size: (u32, u32),
}

impl Bitmap {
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
    pub fn upright(self, orientation: u32) -> Self {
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

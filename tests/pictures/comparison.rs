//! Comparing two pictures, with a tolerance for the rounding of another processor.

use std::{io::Cursor, path::Path};

use resvg::{tiny_skia, usvg};

/// Two pixels are alike if no channel differs by more than this, out of 255.
const CHANNEL_TOLERANCE: u8 = 24;
/// How many pixels may be unlike. One missing letter of the smallest text makes more.
const PIXEL_TOLERANCE: usize = 6;
/// The mean difference of a channel that is allowed, out of 255. This limit catches a slight tint over a large area.
const MEAN_TOLERANCE: f64 = 0.25;
/// The colour of unlike pixels in the picture of a difference.
const MARK: [u8; 4] = [255, 0, 255, 255];

pub struct Image {
    size: (u32, u32),
    pixels: Vec<[u8; 4]>,
}

impl Image {
    pub fn of_png(bytes: &[u8]) -> Self {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut channels = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut channels).unwrap();
        assert_eq!(frame.color_type, png::ColorType::Rgba);
        Self {
            size: (frame.width, frame.height),
            pixels: channels.as_chunks().0.to_vec(),
        }
    }

    /// Draws a figure. Its letters are outlines, so no font is needed.
    pub fn of_svg(bytes: &[u8]) -> Self {
        let tree = usvg::Tree::from_data(bytes, &Default::default(), &Default::default()).unwrap();
        let size = tree.size().to_int_size().dimensions();
        let mut canvas = tiny_skia::Pixmap::new(size.0, size.1).unwrap();
        resvg::render(&tree, Default::default(), &mut canvas.as_mut());
        Self {
            size,
            pixels: canvas.data().as_chunks().0.to_vec(),
        }
    }

    /// The picture as a file without opacity, which a still does not use.
    pub fn to_png(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size.0, self.size.1);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::High);
        let mut writer = encoder.write_header().unwrap();
        let channels = self
            .pixels
            .iter()
            .flat_map(|&[red, green, blue, _]| [red, green, blue]);
        writer.write_image_data(&Vec::from_iter(channels)).unwrap();
        writer.finish().unwrap();
        bytes
    }

    /// How this picture differs from its `reference`, in words, if it does so beyond the tolerance.
    pub fn fault(&self, reference: &Self) -> Option<String> {
        if self.size != reference.size {
            return Some(format!(
                "its size is {:?}, not {:?}",
                self.size, reference.size
            ));
        }
        let pairs = self.pixels.iter().zip(&reference.pixels);
        let unlike = pairs
            .filter(|&(&own, &other)| !are_alike(own, other))
            .count();
        let [own, other] = [self, reference].map(|image| image.pixels.as_flattened());
        let differences = own
            .iter()
            .zip(other)
            .map(|(own, &other)| f64::from(own.abs_diff(other)));
        let mean = differences.sum::<f64>() / own.len() as f64;
        (unlike > PIXEL_TOLERANCE || mean > MEAN_TOLERANCE)
            .then(|| format!("{unlike} pixels are unlike, and the mean difference is {mean:.2}"))
    }

    /// Writes the `reference`, this picture and their difference side by side. The difference is dark where they are alike.
    pub fn write_difference(&self, reference: &Self, path: &Path) {
        let width = self.size.0.max(reference.size.0);
        let height = self.size.1.max(reference.size.1);
        let marked = |x: u32, y: u32| match (self.at(x, y), reference.at(x, y)) {
            (own @ [red, green, blue, _], other) if are_alike(own, other) => {
                [red / 4, green / 4, blue / 4, u8::MAX]
            }
            _ => MARK,
        };
        let mut pixels = Vec::new();
        for y in 0..height {
            pixels.extend((0..width).map(|x| reference.at(x, y)));
            pixels.extend((0..width).map(|x| self.at(x, y)));
            pixels.extend((0..width).map(|x| marked(x, y)));
        }
        let size = (3 * width, height);
        std::fs::write(path, Self { size, pixels }.to_png()).unwrap();
    }

    /// The pixel at `x` and `y`, which is clear outside the picture.
    fn at(&self, x: u32, y: u32) -> [u8; 4] {
        let is_inside = x < self.size.0 && y < self.size.1;
        if is_inside {
            self.pixels[(y * self.size.0 + x) as usize]
        } else {
            [0; 4]
        }
    }
}

fn are_alike(own: [u8; 4], other: [u8; 4]) -> bool {
    let mut channels = own.into_iter().zip(other);
    channels.all(|(own, other)| own.abs_diff(other) <= CHANNEL_TOLERANCE)
}

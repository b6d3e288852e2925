//! One palette for a whole GIF, so that nothing flickers and flat colours stay exact.
//!
//! General quantizers learn from how common a colour is, and spend the palette on sky while small vehicles go grey.
//! This one splits boxes of colour by a damped count.

use rustc_hash::FxHashMap;

/// Colours in the palette; one more index means "as in the frame before".
pub const COLORS: usize = 255;
/// A colour weighs its count of pixels to this power.
const DAMPING: f64 = 0.6;
/// How much a difference in red, in green and in blue shows.
const CHANNEL_WEIGHTS: [u32; 3] = [2, 4, 2];
/// Colours whose nearest entry is remembered before the cache starts over.
const REMEMBERED: usize = 1 << 20;

#[derive(Default)]
pub struct Census(FxHashMap<[u8; 3], u32>);

impl Census {
    pub fn count(&mut self, pixels: &[u8]) {
        for run in pixels.as_chunks::<4>().0.chunk_by(|a, b| a == b) {
            let total = self.0.entry([run[0][0], run[0][1], run[0][2]]).or_default();
            *total = total.saturating_add(run.len() as u32);
        }
    }

    pub fn palette(&self) -> GifPalette {
        let counts = self.0.iter().map(|(&color, &count)| (color, count));
        let mut all: Vec<([u8; 3], u32)> = counts.collect();
        all.sort_unstable();
        let mut boxes = vec![ColorBox::new(all)];
        while boxes.len() < COLORS {
            let by_error = |&a: &usize, &b: &usize| boxes[a].error.total_cmp(&boxes[b].error);
            let worst = (0..boxes.len()).max_by(by_error);
            let Some(worst) = worst.filter(|&worst| boxes[worst].colors.len() > 1) else {
                break;
            };
            let worst = boxes.swap_remove(worst);
            let (axis, middle) = (worst.axis, worst.mean[worst.axis]);
            let is_low = |(color, _): &([u8; 3], u32)| f64::from(color[axis]) <= middle;
            let (low, high) = worst.colors.into_iter().partition(is_low);
            boxes.extend([ColorBox::new(low), ColorBox::new(high)]);
        }
        GifPalette {
            colors: boxes.iter().map(ColorBox::color).collect(),
            nearest: FxHashMap::default(),
        }
    }
}

struct ColorBox {
    colors: Vec<([u8; 3], u32)>,
    mean: [f64; 3],
    /// The channel along which the colours differ most, and by how much.
    axis: usize,
    error: f64,
}

impl ColorBox {
    fn new(colors: Vec<([u8; 3], u32)>) -> Self {
        let sum = |term: &dyn Fn([u8; 3]) -> f64| -> f64 {
            colors
                .iter()
                .map(|&(color, count)| term(color) * f64::from(count).powf(DAMPING))
                .sum()
        };
        let weight = sum(&|_| 1.0).max(1.0);
        let mean = [0, 1, 2].map(|i| sum(&|color| f64::from(color[i])) / weight);
        let errors = [0, 1, 2].map(|i| sum(&|color| (f64::from(color[i]) - mean[i]).powi(2)));
        let axis = (0..3)
            .max_by(|&a, &b| errors[a].total_cmp(&errors[b]))
            .unwrap_or(0);
        Self {
            error: if colors.len() > 1 { errors[axis] } else { -1.0 },
            colors,
            mean,
            axis,
        }
    }

    /// A colour that fills most of the box's pixels is kept as it is.
    fn color(&self) -> [u8; 3] {
        let pixels: u64 = self.colors.iter().map(|&(_, count)| u64::from(count)).sum();
        let mut colors = self.colors.iter();
        match colors.find(|&&(_, count)| 2 * u64::from(count) > pixels) {
            Some(&(common, _)) => common,
            None => self.mean.map(|channel| channel.round() as u8),
        }
    }
}

pub struct GifPalette {
    pub colors: Vec<[u8; 3]>,
    nearest: FxHashMap<[u8; 3], u8>,
}

impl GifPalette {
    pub fn index(&mut self, color: [u8; 3]) -> u8 {
        if self.nearest.len() > REMEMBERED {
            self.nearest.clear();
        }
        *self.nearest.entry(color).or_insert_with(|| {
            let distance = |other: [u8; 3]| -> u32 {
                let square = |i: usize| u32::from(color[i].abs_diff(other[i])).pow(2);
                (0..3).map(|i| CHANNEL_WEIGHTS[i] * square(i)).sum()
            };
            (0..self.colors.len())
                .min_by_key(|&index| distance(self.colors[index]))
                .unwrap_or(0) as u8
        })
    }
}

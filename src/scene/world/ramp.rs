//! Lanes that leave the freeway together.

use super::proportions::RampShape;

/// A bend is drawn in so many straight pieces.
const PIECES_PER_BEND: u8 = 8;

/// Lengths are in metres, and places are as in a [`Spot`](super::Spot).
#[derive(Clone, Copy, Debug)]
pub struct Ramp {
    /// The exit's index in `ahead`. Under the paper's goal it is 0 on the left, and 1 on the right.
    pub entry: usize,
    /// -1 for left, 1 for right.
    pub side: f64,
    /// The edges of the lanes on which the ramp begins.
    pub lanes: [f64; 2],
    /// The edges of those lanes that the freeway loses to it, if there are any.
    pub dropped: Option<[f64; 2]>,
    /// How far the ramp has to move sideways to be off the freeway's lanes.
    pub crossing: f64,
    pub starts: f64,
    /// The front of the ramp's foremost vehicles.
    pub leader: f64,
    pub shape: RampShape,
}

impl Ramp {
    /// How far the ramp has moved to the right by `ahead`.
    pub fn shift(&self, ahead: f64) -> f64 {
        let RampShape {
            slope,
            bend,
            length,
        } = self.shape;
        let bent =
            |along: f64| along.clamp(0.0, bend).powi(2) / (2.0 * bend) + (along - bend).max(0.0);
        self.side * slope * (bent(ahead - self.starts) - bent(ahead - self.starts - length))
    }

    /// Where the ramp has left a gap of so many metres to the freeway's lanes. None if it has too many lanes to cross.
    pub fn gore(&self, gap: f64) -> Option<f64> {
        let RampShape {
            slope,
            bend,
            length,
        } = self.shape;
        let straight = (self.crossing + gap).max(0.0) / slope;
        let along = if straight < bend / 2.0 {
            (2.0 * bend * straight).sqrt()
        } else {
            straight + bend / 2.0
        };
        (along <= length).then_some(self.starts + along)
    }

    /// The ramp's edge that is nearer to the freeway, and the other, at `ahead`.
    pub fn edges(&self, ahead: f64) -> [f64; 2] {
        let [left, right] = self.lanes.map(|edge| edge + self.shift(ahead));
        if self.side < 0.0 {
            [right, left]
        } else {
            [left, right]
        }
    }

    /// Radians to the right of straight ahead.
    pub fn heading(&self, ahead: f64) -> f64 {
        (self.shift(ahead + 0.5) - self.shift(ahead - 0.5)).atan()
    }

    /// The places between which the ramp is straight enough to draw as one piece.
    pub fn joints(&self) -> impl Iterator<Item = f64> + use<> {
        let piece = self.shape.bend / f64::from(PIECES_PER_BEND);
        let bends = [self.starts, self.starts + self.shape.length].into_iter();
        bends.flat_map(move |bend| {
            (0..=PIECES_PER_BEND).map(move |step| bend + piece * f64::from(step))
        })
    }
}

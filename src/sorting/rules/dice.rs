//! One vehicle's luck in one tick.

use std::cell::Cell;

use crate::sorting::model::Dealer;
use crate::support::random;

/// Hesitation takes the stream with the tick's number, so chance takes those from here on.
const FIRST_STREAM: u64 = 1 << 32;
const WORDS_PER_VEHICLE: usize = 2;
const FACES: u64 = 1 << 32;
/// Ways for the throws of one decision to fall that are looked through before giving up.
const MOST_FALLS: usize = 256;

#[derive(Clone, Copy, Debug)]
enum Source {
    /// Every throw fails.
    Absent,
    Drawn(u64),
    /// A bit for each throw, lowest first.
    Scripted(u64),
}

#[derive(Clone, Debug)]
pub struct Dice {
    source: Source,
    throws: Cell<u32>,
}

impl Dice {
    fn new(source: Source) -> Self {
        Self {
            source,
            throws: Cell::new(0),
        }
    }

    pub fn absent() -> Self {
        Self::new(Source::Absent)
    }

    /// Whether the next throw, which is independent of the others, comes up.
    pub fn throw(&self, probability: f64) -> bool {
        let number = self.throws.get();
        let comes_up = match self.source {
            Source::Absent => return false,
            _ if probability >= 1.0 => return true,
            _ if probability <= 0.0 || probability.is_nan() => return false,
            Source::Drawn(draw) => {
                let face = Dealer::new(draw.wrapping_add(number.into())).below(FACES);
                (face as f64) < probability * FACES as f64
            }
            Source::Scripted(bits) => bits.unbounded_shr(number) & 1 == 1,
        };
        self.throws.set(number.saturating_add(1));
        comes_up
    }
}

/// The luck of every vehicle in one tick: a pure function of the seed, the tick and the vehicle.
#[derive(Debug, Default)]
pub struct Luck(Vec<u32>);

impl Luck {
    pub fn draw(seed: u64, tick: u32, vehicles: usize) -> Self {
        let mut words = vec![0; WORDS_PER_VEHICLE * vehicles];
        random::fill_for_good(seed, FIRST_STREAM + u64::from(tick), &mut words);
        Self(words)
    }

    /// Absent dice, if nothing was drawn.
    pub fn dice(&self, vehicle: usize) -> Dice {
        match self.0.as_chunks::<WORDS_PER_VEHICLE>().0.get(vehicle) {
            Some(&[low, high]) => {
                Dice::new(Source::Drawn(u64::from(high) << u32::BITS | u64::from(low)))
            }
            None => Dice::absent(),
        }
    }
}

/// What `decide` answers however the dice fall, if that is known to be one thing.
pub fn regardless<T: PartialEq>(decide: impl Fn(&Dice) -> T) -> Option<T> {
    let mut script = 0;
    let mut agreed = None;
    for _ in 0..MOST_FALLS {
        let dice = Dice::new(Source::Scripted(script));
        let answer = decide(&dice);
        let throws = dice.throws.get();
        if throws > u64::BITS || agreed.is_some_and(|earlier| earlier != answer) {
            return None;
        }
        // Depth first: the last throw that failed comes up, and those after it are open again.
        let Some(last_failure) = (0..throws).rfind(|throw| script >> throw & 1 == 0) else {
            return Some(answer);
        };
        let bit = 1 << last_failure;
        script = script & (bit - 1) | bit;
        agreed = Some(answer);
    }
    None
}

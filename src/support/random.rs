//! Seeded random numbers, from `rand`.

use rand::{RngExt, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

/// Numbers for searches, scenery and tests. They repeat within one release, but `rand` may change
/// how it samples, so nothing that a scene file names by its seed may come from here.
#[derive(Clone, Debug)]
pub struct Rng(ChaCha8Rng);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A number in `0..bound`, which must not be empty.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.random_range(0..bound)
    }

    /// A number in `0.0..1.0`.
    pub fn unit(&mut self) -> f32 {
        self.0.random()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        items.shuffle(&mut self.0);
    }
}

/// Fills `words` with the start of one ChaCha8 stream. The cipher fixes every bit, so a seed gives
/// the same words on every platform and in every release.
pub fn fill_for_good(seed: u64, stream: u64, words: &mut [u32]) {
    let mut key = [0; 32];
    key[..8].copy_from_slice(&seed.to_le_bytes());
    let mut generator = ChaCha8Rng::from_seed(key);
    generator.set_stream(stream);
    generator.fill(words);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lasting_words_are_the_published_chacha8_keystream() {
        let mut words = [0; 2];
        fill_for_good(0, 0, &mut words);
        let bytes = words.map(u32::to_le_bytes).concat();
        assert_eq!(bytes, [0x3e, 0x00, 0xef, 0x2f, 0x89, 0x5f, 0x40, 0xd6]);
    }
}

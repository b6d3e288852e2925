//! The rule for resting: a vehicle with period p moves at most once in p ticks.

use serde::{Deserialize, Serialize};

/// The first tick at which a vehicle may move again. A vehicle that has not moved yet has the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Rest(u32);

impl Rest {
    /// The rest of a vehicle with this `period` that moves between `tick` and the next.
    #[inline]
    pub fn after_move(tick: u32, period: u32) -> Self {
        Self(tick + period)
    }

    /// How many ticks the vehicle must still wait at `tick`.
    #[inline]
    pub fn ticks_left(self, tick: u32) -> u32 {
        self.0.saturating_sub(tick)
    }

    #[inline]
    pub fn is_over(self, tick: u32) -> bool {
        self.ticks_left(tick) == 0
    }

    /// The rest as a clock that starts at `tick` would give it, so that states at different ticks can be compared.
    pub fn counted_from(self, tick: u32) -> Self {
        Self(self.ticks_left(tick))
    }
}

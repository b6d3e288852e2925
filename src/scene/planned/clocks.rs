//! The three clocks, each a type of its own so that they cannot be mixed up.

use std::ops::{Add, Div, Neg, Sub};

macro_rules! clock {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
        pub struct $name(pub f64);

        #[allow(dead_code, reason = "each clock uses some of these")]
        impl $name {
            pub const ZERO: Self = Self(0.0);

            pub fn min(self, other: Self) -> Self {
                Self(self.0.min(other.0))
            }

            pub fn max(self, other: Self) -> Self {
                Self(self.0.max(other.0))
            }
        }

        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Neg for $name {
            type Output = Self;
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl Div for $name {
            type Output = f64;
            fn div(self, other: Self) -> f64 {
                self.0 / other.0
            }
        }
    };
}

clock! {
    /// Ticks of a run, with a fraction between two of them. It says where the vehicles are.
    TickTime
}

clock! {
    /// What an audience's watch shows. It goes on while the run waits for a sentence to be read.
    Seconds
}

clock! {
    /// Seconds of driving since tick 0. It says where the scenery and the director's camera are. It runs before the
    /// first tick and after the last, and stands during an explanation's sentences.
    Odometer
}

impl TickTime {
    /// The last whole tick.
    pub fn whole(self) -> u32 {
        self.0 as u32
    }

    pub fn fraction(self) -> f64 {
        self.0.fract()
    }
}

impl From<u32> for TickTime {
    fn from(tick: u32) -> Self {
        Self(tick.into())
    }
}

impl Seconds {
    pub fn of_frames(frames: u32, fps: u32) -> Self {
        Self(f64::from(frames) / f64::from(fps))
    }

    pub fn in_frames(self, fps: u32) -> f64 {
        self.0 * f64::from(fps)
    }
}

//! The kinds of vehicle, which change the picture and not the plan.

use serde::{Deserialize, Serialize};

/// The metres of its cell that a vehicle must leave free.
pub const SPARE_METRES: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, clap::ValueEnum)]
pub enum VehicleKind {
    Car,
    Van,
    Ambulance,
    Truck,
    Bus,
    Semi,
}

impl VehicleKind {
    /// The kind of a vehicle whose scene gives it none.
    pub fn usual(period: u32) -> Self {
        if period > 1 { Self::Truck } else { Self::Car }
    }

    /// In metres.
    pub fn length(self) -> f64 {
        match self {
            Self::Car => 4.5,
            Self::Van => 5.5,
            Self::Ambulance => 6.5,
            Self::Truck => 9.0,
            Self::Bus => 11.0,
            Self::Semi => 16.5,
        }
    }

    /// In metres.
    pub fn width(self) -> f64 {
        match self {
            Self::Car => 1.95,
            Self::Van => 2.15,
            Self::Ambulance => 2.35,
            Self::Truck | Self::Bus | Self::Semi => 2.55,
        }
    }

    /// What sentences and JSON call the kind.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

//! What holds vehicles up: stalls, and hesitation.

use serde::{Deserialize, Serialize};

use crate::sorting::model::{Board, Cell};
use crate::support::random;

/// A scene's `traffic` section.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Traffic {
    pub stalls: Vec<Stall>,
    /// The chance that a vehicle which could move waits instead.
    pub hesitation: f64,
    pub seed: u64,
}

/// A vehicle makes no move from `tick` until `tick + ticks`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Stall {
    /// The column and the row in which the stalled vehicle starts.
    pub vehicle: (u32, u32),
    pub tick: u32,
    #[serde(default = "one_tick")]
    pub ticks: u32,
}

fn one_tick() -> u32 {
    1
}

impl Traffic {
    /// Whether nothing holds anyone up.
    pub fn is_undisturbed(&self) -> bool {
        self.stalls.is_empty() && self.hesitation == 0.0
    }
}

impl Stall {
    pub fn cell(&self) -> Cell {
        Cell::new(self.vehicle.0, self.vehicle.1)
    }

    pub fn covers(&self, tick: u32) -> bool {
        tick >= self.tick && tick - self.tick < self.ticks
    }
}

/// What the traffic does to one vehicle in one tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hindrance {
    None,
    /// If the vehicle would move, it does nothing instead.
    Hesitant,
    /// The vehicle does nothing.
    Stalled,
}

/// A scene's traffic, applied to the vehicles of its board.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct BoardTraffic {
    /// Each stall with the index of its vehicle.
    stalls: Vec<(usize, Stall)>,
    /// A vehicle hesitates when its random word is below this.
    threshold: u32,
    seed: u64,
}

impl BoardTraffic {
    /// Stalls of vehicles that `board` lacks are left out; a checked scene has none.
    pub fn new(traffic: &Traffic, board: &Board) -> Self {
        let with_vehicle = |stall: &Stall| Some((board.vehicle_at(stall.cell())?, *stall));
        let words = f64::from(u32::MAX) + 1.0;
        Self {
            stalls: traffic.stalls.iter().filter_map(with_vehicle).collect(),
            threshold: (traffic.hesitation * words).ceil() as u32,
            seed: traffic.seed,
        }
    }

    pub fn is_undisturbed(&self) -> bool {
        self.stalls.is_empty() && self.threshold == 0
    }

    pub fn hesitates(&self) -> bool {
        self.threshold > 0
    }

    /// The first tick from which nobody is ever stalled again.
    pub fn stalls_end(&self) -> u32 {
        let ends = self
            .stalls
            .iter()
            .map(|(_, stall)| stall.tick.saturating_add(stall.ticks));
        ends.max().unwrap_or(0)
    }

    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The vehicles that are stalled between `tick` and the next.
    pub fn stalled_at(&self, tick: u32) -> impl Iterator<Item = usize> {
        let current = self
            .stalls
            .iter()
            .filter(move |(_, stall)| stall.covers(tick));
        current.map(|&(vehicle, _)| vehicle)
    }

    /// Sets each vehicle's hold for `tick`; `words` is room to work in.
    ///
    /// Every vehicle has a word of its own in every tick, whether it uses it or not. So one more stall
    /// changes nobody's luck, and its cost is its own.
    pub fn hinder(&self, tick: u32, hindrances: &mut [Hindrance], words: &mut Vec<u32>) {
        if self.threshold == 0 {
            hindrances.fill(Hindrance::None);
        } else {
            words.resize(hindrances.len(), 0);
            random::fill_for_good(self.seed, tick.into(), words);
            for (hindrance, &word) in hindrances.iter_mut().zip(words.iter()) {
                *hindrance = if word < self.threshold {
                    Hindrance::Hesitant
                } else {
                    Hindrance::None
                };
            }
        }
        for vehicle in self.stalled_at(tick) {
            hindrances[vehicle] = Hindrance::Stalled;
        }
    }
}

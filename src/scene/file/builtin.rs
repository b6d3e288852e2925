//! The files in `scenes/`, embedded in the binary.

use super::Document;

pub struct BuiltIn {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        &[$(BuiltIn { name: $name, text: include_str!(concat!("../../../scenes/", $name, ".ron")) }),*]
    };
}

pub const BUILT_IN: &[BuiltIn] = built_in![
    "typical",
    "lone-blue",
    "without-the-blue",
    "single-row-jam",
    "front-and-back",
    "non-normal",
    "side-by-side",
    "stalls",
    "platoon",
    "through-traffic",
    "slow-truck",
    "permutation",
    "rush-hour",
    "freeway",
    "off-ramp",
    "roadworks",
    "ambulance",
    "mixed-traffic",
    "queue-by-rule",
    "puzzles/drive-on",
    "puzzles/passing",
    "puzzles/the-queue",
    "puzzles/two-abreast",
    "puzzles/who-makes-way",
    "puzzles/blocked",
    "puzzles/outside-s",
    "puzzles/both-rows",
    "puzzles/back-down",
    "puzzles/through-traffic",
    "puzzles/the-truck",
    "puzzles/a-real-freeway",
    "puzzles/the-off-ramp",
    "puzzles/roadworks",
];

/// What the window opens on.
pub const DEMO: &BuiltIn = &BUILT_IN[0];

/// Those that lists offer, which come first. The puzzles are reached through their talk.
pub fn listed() -> &'static [BuiltIn] {
    &BUILT_IN[..BUILT_IN.partition_point(|scene| !scene.is_puzzle())]
}

impl BuiltIn {
    pub fn is_puzzle(&self) -> bool {
        self.name.starts_with("puzzles/")
    }

    pub fn document(&self) -> Document {
        Document::read(self.name, self.text).expect("a test reads every built-in scene")
    }
}

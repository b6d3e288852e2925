//! The files in `scenes/`, embedded in the binary.

use super::Document;

pub struct BuiltIn {
    pub name: &'static str,
    text: &'static str,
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
];

/// What the window opens on.
pub const DEMO: &BuiltIn = &BUILT_IN[0];

impl BuiltIn {
    pub fn document(&self) -> Document {
        Document::read(self.name, self.text).expect("a test reads every built-in scene")
    }
}

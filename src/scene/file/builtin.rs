//! The files in `scenes/`, embedded in the binary.

use super::{document::Document, format::Scene};

pub struct BuiltInScene {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        &[$(BuiltInScene { name: $name, text: include_str!(concat!("../../../scenes/", $name, ".ron")) }),*]
    };
}

pub const BUILT_IN: &[BuiltInScene] = built_in![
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
    "weave",
    "queue-by-rule",
    "one-hole",
    "trains",
    "three-rows",
    "four-rows",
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
    "puzzles/your-turn",
];

/// What the window opens on.
pub const DEMO: &BuiltInScene = &BUILT_IN[0];

/// The built-in scenes that lists offer. The puzzles come after them, and are reached through their talk.
pub fn listed() -> &'static [BuiltInScene] {
    &BUILT_IN[..BUILT_IN.partition_point(|scene| !scene.is_puzzle())]
}

impl BuiltInScene {
    pub fn is_puzzle(&self) -> bool {
        self.name.starts_with("puzzles/")
    }

    pub fn document(&self) -> Document {
        Document::read(self.name, self.text).expect("a test reads every built-in scene")
    }
}

/// Whether `text` is a whole string of a built-in scene, and so not the user's own.
pub fn is_built_in_text(text: &str) -> bool {
    let quoted = format!("\"{text}\"");
    BUILT_IN.iter().any(|scene| scene.text.contains(&quoted))
}

impl Scene {
    /// Drops a built-in description and captions, which would be untrue of another board.
    pub fn drop_built_in_sentences(&mut self) {
        if is_built_in_text(&self.description) {
            self.description.clear();
        }
        let captions = &mut self.video.captions;
        let is_built_in = |text: &str| !text.is_empty() && is_built_in_text(text);
        captions.retain(|caption| !is_built_in(&caption.text));
        if captions.iter().all(|caption| caption.text.is_empty()) {
            captions.clear();
        }
    }
}

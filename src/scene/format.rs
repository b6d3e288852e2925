//! The fields of a scene file. `docs/scenes.md` describes each.

use clap::ValueEnum;
use serde::Deserialize;

use super::Start;
use crate::{model::Finish, planner::Algorithm};

/// The newest format that this release reads, and the one it writes.
pub const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scene {
    #[serde(default = "one")]
    pub version: u32,
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub description: String,
    pub start: Start,
    #[serde(default)]
    pub algorithm: Algorithm,
    #[serde(default)]
    pub compare: Option<Algorithm>,
    #[serde(default)]
    pub finish: Finish,
    #[serde(default)]
    pub view: View,
    #[serde(default)]
    pub video: Video,
}

pub(super) fn one() -> u32 {
    1
}

impl Scene {
    pub fn new(start: Start) -> Self {
        Self {
            version: VERSION,
            title: String::new(),
            description: String::new(),
            start,
            algorithm: Algorithm::Auto,
            compare: None,
            finish: Finish::AnyRow,
            view: View::default(),
            video: Video::default(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    pub mode: Mode,
    pub road: Road,
    pub theme: Theme,
    pub overlays: Vec<Overlay>,
}

impl Default for View {
    fn default() -> Self {
        Self {
            mode: Mode::Freeway,
            road: Road::Across,
            theme: Theme::Day,
            overlays: vec![Overlay::Critical],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ValueEnum)]
pub enum Mode {
    Freeway,
    Top,
    Diagram,
}

/// Whether the lanes are the board's columns or its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ValueEnum)]
pub enum Road {
    Across,
    Along,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ValueEnum)]
pub enum Theme {
    #[serde(alias = "Light")]
    #[value(alias = "light")]
    Day,
    #[serde(alias = "Dark")]
    #[value(alias = "dark")]
    Night,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ValueEnum)]
pub enum Overlay {
    #[value(alias = "f")]
    FValues,
    Labels,
    Critical,
    Anchors,
    S,
    Trails,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Video {
    pub quality: Quality,
    pub size: Option<(u32, u32)>,
    pub fps: Option<u32>,
    pub seconds_per_tick: Option<f64>,
    pub ticks: Option<(u32, u32)>,
    pub holds: Holds,
    pub overlays: Option<Vec<Overlay>>,
    pub captions: Vec<Caption>,
    pub shots: Vec<Shot>,
}

/// A size, a frame rate and a compression level under one name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, ValueEnum)]
pub enum Quality {
    Draft,
    Medium,
    #[default]
    High,
    #[value(name = "4k", alias = "ultra")]
    Ultra,
}

impl Quality {
    pub fn size_and_fps(self) -> ((u32, u32), u32) {
        match self {
            Self::Draft => ((854, 480), 15),
            Self::Medium => ((1280, 720), 30),
            Self::High => ((1920, 1080), 30),
            Self::Ultra => ((3840, 2160), 60),
        }
    }
}

impl Video {
    /// Takes a preset whole, in place of the scene's own size and frame rate.
    pub fn use_preset(&mut self, quality: Quality) {
        let (size, fps) = quality.size_and_fps();
        (self.quality, self.size, self.fps) = (quality, Some(size), Some(fps));
    }
}

/// Seconds spent on each part of a video that is not the sorting.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Holds {
    pub title: f64,
    pub start: f64,
    pub result: f64,
    pub exit: f64,
}

impl Default for Holds {
    fn default() -> Self {
        Self {
            title: 2.0,
            start: 2.0,
            result: 1.5,
            exit: 3.0,
        }
    }
}

/// Words that show from `tick` until the next caption.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Caption {
    pub tick: u32,
    pub text: String,
}

/// Where the camera is at `tick`, relative to the view of the whole board.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Shot {
    pub tick: u32,
    pub column: Option<f64>,
    pub row: Option<f64>,
    pub zoom: f64,
    pub turn: f64,
    pub tilt: f64,
    /// The starting column and row of a vehicle to keep in the middle.
    pub follow: Option<(u32, u32)>,
}

impl Default for Shot {
    fn default() -> Self {
        Self {
            tick: 0,
            column: None,
            row: None,
            zoom: 1.0,
            turn: 0.0,
            tilt: 0.0,
            follow: None,
        }
    }
}

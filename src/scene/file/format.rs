//! The fields of a scene file. `docs/using/scenes.md` describes each.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::start::{Start, one};
use super::{units::Units, vehicle_kind::VehicleKind};
use crate::sorting::model::{Cell, Color, Feature, Finish};
use crate::sorting::planner::Algorithm;
use crate::sorting::traffic::Traffic;
use crate::support::notation::FileKind;

/// The newest format that this release reads, and the one it writes.
pub const VERSION: u32 = 1;
pub const KIND: FileKind = FileKind {
    noun: "scene",
    smallest: r#"(start: Row("RR..RBR.B"))"#,
    version: VERSION,
};

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scene {
    #[serde(default = "one")]
    pub version: u32,
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub description: String,
    /// A BCP 47 tag.
    #[serde(default)]
    pub language: Option<String>,
    pub start: Start,
    /// With any entry, the goal is that every vehicle is in a lane that all entries allow it.
    #[serde(default)]
    pub ahead: Vec<Feature>,
    #[serde(default)]
    pub details: Vec<Detail>,
    #[serde(default)]
    pub colors: Vec<ColorStyle>,
    #[serde(default)]
    pub units: Option<Units>,
    #[serde(default)]
    pub algorithm: Algorithm,
    /// A local rule, by name or file, which drives in place of the algorithm.
    #[serde(default)]
    pub rule: Option<String>,
    #[serde(default)]
    pub compare: Option<Algorithm>,
    #[serde(default)]
    pub finish: Finish,
    #[serde(default)]
    pub traffic: Traffic,
    /// Shows the start first, with nothing that gives the answer away.
    #[serde(default)]
    pub ask: Option<Ask>,
    #[serde(default)]
    pub view: ViewSettings,
    #[serde(default)]
    pub video: Video,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Ask {
    /// For the makespan.
    Guess,
    /// For the moves.
    Try,
    /// For the makespan, and then for the moves.
    Predict,
}

impl Ask {
    pub fn is_for_moves(self) -> bool {
        self != Self::Guess
    }
}

impl Scene {
    /// The units of its results, if it has any. A `distance` turns the default ones on.
    pub fn units_in_force(&self) -> Option<Units> {
        let has_distance = self
            .ahead
            .iter()
            .any(|feature| feature.distance().is_some());
        self.units.or_else(|| has_distance.then(Units::default))
    }

    /// The units in which its road is drawn, if that is drawn to scale.
    pub fn drawn_units(&self) -> Option<Units> {
        match (self.view.mode, self.view.scale) {
            (Mode::Diagram, _) | (_, Some(Scale::Schematic)) => None,
            (_, Some(Scale::Real)) => Some(self.units_in_force().unwrap_or_default()),
            (_, None) => self.units_in_force(),
        }
    }

    /// The overlays of videos and presentations.
    pub fn video_overlays(&self) -> &[Overlay] {
        self.video.overlays.as_ref().unwrap_or(&self.view.overlays)
    }

    /// The words that it puts on cards and signs.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let captions = self.video.captions.iter().map(|caption| &caption.text);
        let wordings = self.video.wording.iter().map(|wording| &wording.text);
        [&self.title, &self.description]
            .into_iter()
            .chain(captions)
            .chain(wordings)
            .chain(self.colors.iter().map(|style| &style.name))
            .map(String::as_str)
            .chain(self.ahead.iter().map(Feature::sign))
    }

    pub fn new(start: Start) -> Self {
        Self {
            version: VERSION,
            title: String::new(),
            description: String::new(),
            language: None,
            start,
            ahead: Vec::new(),
            details: Vec::new(),
            colors: Vec::new(),
            units: None,
            algorithm: Algorithm::Auto,
            rule: None,
            compare: None,
            traffic: Traffic::default(),
            finish: Finish::AnyRow,
            ask: None,
            view: ViewSettings::default(),
            video: Video::default(),
        }
    }
}

/// A period, a name or a kind for the vehicle that starts `at` a column and row.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Detail {
    pub at: (u32, u32),
    #[serde(default)]
    pub period: Option<u32>,
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub kind: Option<VehicleKind>,
}

impl Detail {
    pub fn cell(&self) -> Cell {
        Cell::new(self.at.0, self.at.1)
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ColorStyle {
    pub color: Color,
    #[serde(default)]
    pub name: String,
    /// Red, green and blue in hexadecimal, such as `#d95f02`.
    #[serde(default)]
    pub paint: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "View")]
pub struct ViewSettings {
    pub mode: Mode,
    pub road: Road,
    pub theme: Theme,
    pub overlays: Vec<Overlay>,
    /// Without one, a scene with units is drawn to scale.
    pub scale: Option<Scale>,
    /// Whether there is more than the road, its markings and its signs.
    pub scenery: bool,
}

impl Default for ViewSettings {
    fn default() -> Self {
        Self {
            mode: Mode::Freeway,
            road: Road::Across,
            theme: Theme::Day,
            overlays: vec![Overlay::Critical],
            scale: None,
            scenery: true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, ValueEnum)]
pub enum Mode {
    Freeway,
    Top,
    Diagram,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, ValueEnum)]
pub enum Scale {
    /// Cells, vehicles and speed are as the units say
    Real,
    /// Cells are as short as cars, which makes the cars large
    Schematic,
}

/// Whether the lanes are the board's columns or its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, ValueEnum)]
pub enum Road {
    Across,
    Along,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, ValueEnum)]
pub enum Theme {
    #[serde(alias = "Light")]
    #[value(alias = "light")]
    Day,
    #[serde(alias = "Dark")]
    #[value(alias = "dark")]
    Night,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, ValueEnum)]
pub enum Overlay {
    #[value(alias = "f")]
    FValues,
    Labels,
    Critical,
    Anchors,
    S,
    Trails,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Video {
    pub quality: Quality,
    pub size: Option<(u32, u32)>,
    pub fps: Option<u32>,
    pub seconds_per_tick: Option<f64>,
    /// The seconds of the whole clip, in place of `seconds_per_tick`.
    pub duration: Option<f64>,
    pub ticks: Option<(u32, u32)>,
    pub holds: Holds,
    pub overlays: Option<Vec<Overlay>>,
    pub captions: Vec<Caption>,
    pub shots: Vec<Shot>,
    pub camera: CameraWork,
    /// Whether the space-time diagram grows beside the board in the diagram view.
    pub space_time: bool,
    pub explain: bool,
    /// Whether the explanation uses the paper's terms, and not plain words.
    pub symbols: bool,
    pub wording: Vec<Wording>,
    /// A picture file for a corner of every frame.
    pub logo: Option<String>,
}

impl Default for Video {
    fn default() -> Self {
        Self {
            quality: Quality::default(),
            size: None,
            fps: None,
            seconds_per_tick: None,
            duration: None,
            ticks: None,
            holds: Holds::default(),
            overlays: None,
            captions: Vec::new(),
            shots: Vec::new(),
            camera: CameraWork::Directed,
            space_time: true,
            explain: false,
            symbols: false,
            wording: Vec::new(),
            logo: None,
        }
    }
}

/// What the camera does in a scene without shots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, ValueEnum)]
pub enum CameraWork {
    /// The camera opens, drifts and follows the action
    Directed,
    /// The camera does not move
    Still,
}

/// The author's own sentence for one step of the explanation.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wording {
    pub step: Topic,
    pub text: String,
}

/// What a step of an explanation is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Topic {
    Goal,
    Rule,
    S,
    Anchors,
    Front,
    Back,
    Pass,
    Sum,
    Critical,
    Delay,
    Argument,
    Bound,
    Traffic,
    Run,
    Split,
    Countdown,
    Sweep,
    Return,
    Compare,
    Fit,
    Result,
}

/// A size, a frame rate and a compression level under one name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, ValueEnum)]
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
    /// Takes a pace, if there is one, in place of the scene's own pace and duration.
    pub fn set_pace(&mut self, seconds_per_tick: Option<f64>) {
        if seconds_per_tick.is_some() {
            (self.seconds_per_tick, self.duration) = (seconds_per_tick, None);
        }
    }

    /// Takes a preset whole, in place of the scene's own size and frame rate.
    pub fn use_preset(&mut self, quality: Quality) {
        let (size, fps) = quality.size_and_fps();
        self.quality = quality;
        self.size = Some(size);
        self.fps = Some(fps);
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
    /// Whether `zoom`, `turn` and `tilt` count from the director's view of the whole board, and not from the plain one.
    pub directed: bool,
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
            directed: false,
        }
    }
}

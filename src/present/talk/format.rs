//! The fields of a talk file. `docs/using/talks.md` describes each.

use serde::Deserialize;

use crate::scene::file::{
    Ask, CameraWork, Holds, Mode, Overlay, Overrides, Quality, Road, Scale, Theme, Video, Wording,
};
use crate::sorting::planner::Algorithm;
use crate::support::notation::FileKind;

pub const KIND: FileKind = FileKind {
    noun: "talk",
    smallest: r#"Talk(slides: [Scene(source: "typical")])"#,
    version: 1,
};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Talk {
    #[serde(default = "newest")]
    pub version: u32,
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub language: Option<String>,
    #[serde(default)]
    pub view: ViewChoices,
    #[serde(default)]
    pub video: VideoChoices,
    pub slides: Vec<Slide>,
}

fn newest() -> u32 {
    KIND.version
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Slide {
    Text {
        #[serde(default)]
        title: String,
        #[serde(default)]
        lines: Vec<String>,
        #[serde(default)]
        notes: String,
        /// Centred, and without bullets.
        #[serde(default)]
        cover: bool,
        /// A PNG, JPEG or SVG file, or a scene whose start is drawn in this `view`.
        #[serde(default)]
        picture: Option<String>,
        #[serde(default)]
        view: ViewChoices,
        #[serde(default)]
        say: Option<String>,
        #[serde(default)]
        audio: Option<String>,
    },
    Scene {
        source: String,
        #[serde(default)]
        title: Option<String>,
        #[serde(default)]
        explain: Option<bool>,
        #[serde(default)]
        view: ViewChoices,
        #[serde(default)]
        algorithm: Option<Algorithm>,
        #[serde(default)]
        rule: Option<String>,
        #[serde(default)]
        compare: Option<Algorithm>,
        #[serde(default)]
        ask: Option<Ask>,
        #[serde(default)]
        pauses: Vec<u32>,
        #[serde(default)]
        notes: String,
        #[serde(default)]
        say: Option<String>,
        #[serde(default)]
        audio: Option<String>,
    },
}

/// What is left out stays as the scene has it.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "View")]
pub struct ViewChoices {
    pub mode: Option<Mode>,
    pub road: Option<Road>,
    pub theme: Option<Theme>,
    pub scale: Option<Scale>,
    pub scenery: Option<bool>,
    pub overlays: Option<Vec<Overlay>>,
}

/// The fields of a scene's `video` that make sense for a whole talk.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Video")]
pub struct VideoChoices {
    pub quality: Quality,
    pub size: Option<(u32, u32)>,
    pub fps: Option<u32>,
    pub seconds_per_tick: Option<f64>,
    pub holds: Option<Holds>,
    pub overlays: Option<Vec<Overlay>>,
    pub camera: Option<CameraWork>,
    pub space_time: Option<bool>,
    pub explain: Option<bool>,
    pub symbols: Option<bool>,
    pub wording: Vec<Wording>,
    pub logo: Option<String>,
}

impl ViewChoices {
    pub fn overrides(&self) -> Overrides {
        Overrides {
            mode: self.mode,
            road: self.road,
            theme: self.theme,
            scale: self.scale,
            scenery: self.scenery,
            overlays: self.overlays.clone(),
            ..Overrides::default()
        }
    }
}

impl VideoChoices {
    pub fn adjust(&self, video: &mut Video) {
        video.quality = self.quality;
        video.size = self.size;
        video.fps = self.fps;
        video.set_pace(self.seconds_per_tick);
        video.holds = self.holds.unwrap_or(video.holds);
        video.overlays = self.overlays.clone().or(video.overlays.take());
        video.camera = self.camera.unwrap_or(video.camera);
        video.space_time = self.space_time.unwrap_or(video.space_time);
        video.explain = self.explain.unwrap_or(video.explain);
        video.symbols = self.symbols.unwrap_or(video.symbols);
        // Later wordings win, so the scene's own stay last.
        video.wording.splice(0..0, self.wording.iter().cloned());
    }
}

//! The slow part of a slide, which needs no file: planning its scene, and drawing its picture.

use serde::{Deserialize, Serialize};

use super::file::{LoadedSlide, Picture, TalkFile};
use super::picture;
use crate::render::drawing::image::ImageFile;
use crate::scene::file::Document;
use crate::scene::planned::{PlannedScene, Run, Substitute};
use crate::sorting::planner::Options;
use crate::support::{control::Control, problem::Problem};

#[derive(Serialize, Deserialize)]
pub struct SlideWork {
    /// The slide's scene with its rule, unless the rule cannot be read. None if the slide has no scene.
    scene: Option<Result<(Document, Substitute), Problem>>,
    scene_use: SceneUse,
}

/// What a slide makes of its scene.
#[derive(Serialize, Deserialize)]
enum SceneUse {
    Runs,
    /// The start is the picture of a text slide.
    Picture {
        has_lines: bool,
    },
}

#[derive(Serialize, Deserialize)]
pub enum PreparedSlide {
    Unchanged,
    Picture(ImageFile),
    Runs(Vec<Run>),
}

impl TalkFile {
    pub fn work(&self) -> impl Iterator<Item = SlideWork> {
        self.slides.iter().map(|(loaded, _)| {
            let (document, scene_use) = match loaded {
                LoadedSlide::Scene { document, .. } => (Some(document), SceneUse::Runs),
                LoadedSlide::Text(text, Some(Picture::Start(_, document))) => {
                    let has_lines = !text.lines.is_empty();
                    (Some(document), SceneUse::Picture { has_lines })
                }
                LoadedSlide::Text(..) => (None, SceneUse::Runs),
            };
            let with_rule =
                |document: &Document| Ok((document.clone(), Substitute::of_rule(document)?));
            SlideWork {
                scene: document.map(|document| with_rule(document)),
                scene_use,
            }
        })
    }
}

impl SlideWork {
    pub fn prepare(&self, options: &Options, control: &Control) -> Result<PreparedSlide, Problem> {
        let Some((document, substitute)) = self.scene.clone().transpose()? else {
            return Ok(PreparedSlide::Unchanged);
        };
        let planned = PlannedScene::plan(&document, options, &substitute, control)?;
        match self.scene_use {
            SceneUse::Picture { has_lines } => {
                picture::of_start(&planned, has_lines).map(PreparedSlide::Picture)
            }
            SceneUse::Runs => Ok(PreparedSlide::Runs(planned.runs)),
        }
    }
}

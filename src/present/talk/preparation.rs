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
    /// For a text slide whose picture is that scene's start: whether the slide has lines too.
    picture_has_lines: Option<bool>,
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
            let (document, picture_has_lines) = match loaded {
                LoadedSlide::Scene { document, .. } => (Some(document), None),
                LoadedSlide::Text(text, Some(Picture::Start(_, document))) => {
                    (Some(document), Some(!text.lines.is_empty()))
                }
                LoadedSlide::Text(..) => (None, None),
            };
            let with_rule =
                |document: &Document| Ok((document.clone(), Substitute::of_rule(document)?));
            SlideWork {
                scene: document.map(|document| with_rule(document)),
                picture_has_lines,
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
        match self.picture_has_lines {
            Some(has_lines) => picture::of_start(&planned, has_lines).map(PreparedSlide::Picture),
            None => Ok(PreparedSlide::Runs(planned.runs)),
        }
    }
}

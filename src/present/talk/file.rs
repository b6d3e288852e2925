//! Reading a talk, with every scene that it names.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::format::{KIND, Talk};
use crate::render::deck::TextPage;
use crate::render::drawing::photo::Photo;
use crate::scene::file::{Document, Overrides, Theme, Video, check_language, check_video};
use crate::support::notation::{self, Fault, Key};
use crate::support::{files, limits, problem::Problem, words::grouped};

pub struct BuiltInTalk {
    pub name: &'static str,
    pub summary: &'static str,
    pub text: &'static str,
}

pub const BUILT_IN: [BuiltInTalk; 2] = [
    BuiltInTalk {
        name: "paper",
        summary: "A talk through the whole paper",
        text: include_str!("../../../talks/paper.ron"),
    },
    BuiltInTalk {
        name: "puzzles",
        summary: "Fourteen puzzles to drive yourself",
        text: include_str!("../../../talks/puzzles.ron"),
    },
];

/// Whether RON text is meant as a talk, and not as a scene.
pub fn is_talk(text: &str) -> bool {
    notation::root_name(text) == Some("Talk") || notation::has_root_field(text, "slides")
}

/// Where a slide's scene is from.
#[derive(Clone, Debug, PartialEq)]
pub enum SceneSource {
    /// The built-in scene with this index.
    BuiltIn(usize),
    File(PathBuf),
}

#[derive(Clone, Debug)]
pub enum Picture {
    Photo(PathBuf, Photo),
    /// A scene, whose start is still to be drawn.
    Start(SceneSource, Box<Document>),
}

/// What goes with a slide, and is not seen on it.
#[derive(Clone, Debug, Default)]
pub struct Speech {
    pub notes: String,
    /// What is spoken as the slide opens, in place of its own words.
    pub say: Option<String>,
    /// The author's recording, in place of the voice.
    pub audio: Option<PathBuf>,
}

#[derive(Clone, Debug)]
pub enum LoadedSlide {
    Text(TextPage, Option<Picture>),
    Scene {
        source: SceneSource,
        document: Box<Document>,
        pauses: Vec<u32>,
    },
}

/// A checked talk. Its scenes have the talk's and the slides' choices in them.
#[derive(Clone, Debug)]
pub struct TalkFile {
    pub title: String,
    pub language: Option<String>,
    /// The theme of the text slides.
    pub theme: Theme,
    /// The size, frame rate and quality of the whole.
    pub video: Video,
    pub slides: Vec<(LoadedSlide, Speech)>,
    pub logo: Option<Photo>,
    pub path: Option<PathBuf>,
    name: String,
    pub text: Arc<str>,
    /// The flags that lie over every scene.
    pub overrides: Overrides,
    /// A scene as the window has it, in place of its file.
    pub edited: Option<(SceneSource, Document)>,
}

impl TalkFile {
    pub fn built_in(name: &str, overrides: &Overrides) -> Option<Result<Self, Problem>> {
        let talk = BUILT_IN.into_iter().find(|talk| talk.name == name)?;
        Some(Self::read(name, talk.text, None, overrides))
    }

    pub fn open(path: &Path, overrides: &Overrides) -> Result<Self, Problem> {
        let text = files::read_text(path)?;
        Self::read(&path.display().to_string(), &text, Some(path), overrides)
    }

    /// The `overrides` lie over every scene.
    pub fn read(
        name: &str,
        text: &str,
        path: Option<&Path>,
        overrides: &Overrides,
    ) -> Result<Self, Problem> {
        let talk: Talk = notation::parse(&KIND, name, text)?;
        let mut file = Self {
            title: talk.title.clone(),
            language: talk.language.clone(),
            theme: overrides.theme.or(talk.view.theme).unwrap_or(Theme::Day),
            video: Video::default(),
            slides: Vec::new(),
            logo: None,
            path: path.map(Path::to_owned),
            name: name.to_owned(),
            text: text.into(),
            overrides: overrides.clone(),
            edited: None,
        };
        talk.video.adjust(&mut file.video);
        file.check(&talk)
            .map_err(|fault| fault.located(name, text))?;
        file.video.logo.clone_from(&talk.video.logo);
        file.logo = super::logo(&file.video, file.folder(), file.theme)
            .map_err(|fault| fault.located(name, text))?;
        file.load_slides(&talk)?;
        Ok(file)
    }

    /// A copy of the talk that has the unsaved edits `edited`, in place of any earlier ones.
    pub fn with_edits(&self, edited: Option<(SceneSource, Document)>) -> Result<Self, Problem> {
        let mut file = Self {
            edited,
            ..self.clone()
        };
        file.load_slides(&notation::parse(&KIND, &self.name, &self.text)?)?;
        Ok(file)
    }

    fn load_slides(&mut self, talk: &Talk) -> Result<(), Problem> {
        let slides = talk.slides.iter().enumerate();
        self.slides = slides
            .map(|(index, slide)| self.load(talk, index, slide))
            .collect::<Result<_, _>>()?;
        Ok(())
    }

    fn check(&self, talk: &Talk) -> Result<(), Fault> {
        let at = |name: &'static str, problem: Problem| Fault::new(&[Key::Field(name)], problem);
        KIND.check_version(talk.version.into())
            .map_err(|problem| at("version", problem))?;
        check_language(talk.language.as_deref())?;
        if talk.slides.is_empty() {
            let hint = r#"add `Scene(source: "typical")`"#;
            let problem = Problem::new("the talk has no slides").hint(hint);
            return Err(at("slides", problem));
        } else if talk.slides.len() > limits::SLIDES {
            let limit = grouped(limits::SLIDES as u64);
            let message = format!("the talk has more slides than the limit of {limit}");
            let problem = Problem::new(message).hint("split it into several talks");
            return Err(at("slides", problem));
        }
        check_video(&self.video).map_err(|fault| fault.inside(Key::Field("video")))
    }

    /// A problem with a slide, pointing at `path` within it unless it has a place of its own.
    pub fn located(&self, slide: usize, path: &[Key], problem: Problem) -> Problem {
        if problem.place.is_some() {
            return problem;
        }
        let path = [&[Key::Field("slides"), Key::Item(slide)], path].concat();
        Fault::new(&path, problem).located(&self.name, &self.text)
    }

    /// The scenes, each with the index of its slide.
    pub fn sources(&self) -> impl Iterator<Item = (usize, &SceneSource)> {
        (0..self.slides.len()).filter_map(|index| Some((index, self.scene_of(index)?.0)))
    }

    /// A slide's scene, with all that the talk lays over it.
    pub fn scene_of(&self, slide: usize) -> Option<(&SceneSource, &Document)> {
        match &self.slides.get(slide)?.0 {
            LoadedSlide::Scene {
                source, document, ..
            } => Some((source, document)),
            LoadedSlide::Text(..) => None,
        }
    }

    /// Every file that it is made of.
    pub fn paths(&self) -> Vec<PathBuf> {
        let mut paths: Vec<PathBuf> = self.path.iter().cloned().collect();
        paths.extend(self.video.logo.iter().map(|logo| self.folder().join(logo)));
        for (loaded, _) in &self.slides {
            match loaded {
                LoadedSlide::Text(_, None) => {}
                LoadedSlide::Text(_, Some(Picture::Photo(path, _))) => paths.push(path.clone()),
                LoadedSlide::Text(_, Some(Picture::Start(source, document)))
                | LoadedSlide::Scene {
                    source, document, ..
                } => {
                    if let SceneSource::File(path) = source {
                        paths.push(path.clone());
                    }
                    let named = [&document.scene.rule, &document.scene.video.logo]
                        .into_iter()
                        .flatten();
                    paths.extend(named.map(|name| document.folder.join(name)));
                }
            }
        }
        paths
    }

    pub fn documents_mut(&mut self) -> impl Iterator<Item = &mut Document> {
        self.slides
            .iter_mut()
            .filter_map(|(loaded, _)| match loaded {
                LoadedSlide::Scene { document, .. } => Some(&mut **document),
                LoadedSlide::Text(..) => None,
            })
    }
}
